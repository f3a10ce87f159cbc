import { VECTOR, type VectorOp } from "./binary.js";

/** A vector of two doubles that a kernel reads or computes. */
export interface Value {
  readonly id: number;
  /** A constant is a `splat`. */
  readonly op: VectorOp;
  readonly args: readonly Value[];
  /** A constant's value, a shift's distance, or how many doubles after its pointer a load reads. */
  readonly number: number;
  readonly pointer: number;
  /** How many loops deep it changes. */
  readonly depth: number;
}

export type Operand = Value | number;

const COMMUTES = new Set<VectorOp>(["+", "*"]);

/** The values of a kernel, each made once (value numbering; Cocke and Schwartz, 1970). */
export class Graph {
  private readonly known = new Map<string, Value>();

  value(operand: Operand): Value {
    if (typeof operand !== "number") return operand;
    return this.make(Object.is(operand, -0) ? "#-0" : `#${operand}`, "splat", [], operand, 0, 0);
  }

  load(op: "load" | "loadBoth", pointer: number, offset: number, depth: number): Value {
    return this.make(`${op} ${pointer} ${offset} ${depth}`, op, [], offset, pointer, depth);
  }

  apply(op: VectorOp, ...operands: Operand[]): Value {
    const args = operands.map((operand) => this.value(operand));
    if (COMMUTES.has(op)) args.sort((a, b) => a.depth - b.depth || a.id - b.id);
    let [key, depth] = [`${VECTOR[op]}`, 0];
    for (const arg of args) {
      key += ` ${arg.id}`;
      depth = Math.max(depth, arg.depth);
    }
    return this.make(key, op, args, 0, 0, depth);
  }

  shift(op: "shiftLeft" | "shiftRight", value: Value, bits: number): Value {
    return this.make(`${op} ${value.id} ${bits}`, op, [value], bits, 0, value.depth);
  }

  add(a: Operand, b: Operand): Value {
    return this.apply("+", a, b);
  }

  subtract(a: Operand, b: Operand): Value {
    return this.apply("-", a, b);
  }

  multiply(a: Operand, b: Operand): Value {
    return this.apply("*", a, b);
  }

  divide(a: Operand, b: Operand): Value {
    return this.apply("/", a, b);
  }

  choose(mask: Value, ifSet: Operand, otherwise: Operand): Value {
    return this.apply("select", ifSet, otherwise, mask);
  }

  /** NaN stays NaN. */
  clamp(value: Value, low: number, high: number): Value {
    return this.apply("atMost", this.apply("atLeast", value, low), high);
  }

  private make(key: string, op: VectorOp, args: Value[], number: number, pointer: number, depth: number): Value {
    let value = this.known.get(key);
    if (!value) {
      value = { id: this.known.size, op, args, number, pointer, depth };
      this.known.set(key, value);
    }
    return value;
  }
}
