import { pairKey } from "../listing.js";
import type { VectorOp } from "./binary.js";

/** A vector of two doubles that a kernel reads or computes. */
export interface Vector {
  readonly id: number;
  /** A constant is a `splat`. */
  readonly op: VectorOp;
  readonly args: readonly Vector[];
  /** A constant's value, a shift's distance, or how many doubles after its pointer a load reads. */
  readonly number: number;
  readonly pointer: number;
  /** How many loops deep it changes. */
  readonly depth: number;
}

export type Operand = Vector | number;

/** The values of a kernel, each made once (value numbering; Cocke and Schwartz, 1970). */
export class Graph {
  private readonly known = new Map<VectorOp, Map<number | string, Vector>>();
  private count = 0;

  value(operand: Operand): Vector {
    if (typeof operand !== "number") return operand;
    return this.make(Object.is(operand, -0) ? "-0" : operand, "splat", [], operand, 0, 0);
  }

  load(op: "load" | "loadBoth", pointer: number, offset: number, depth: number): Vector {
    return this.make(pairKey(offset, pairKey(pointer, depth)), op, [], offset, pointer, depth);
  }

  /** A product or a sum has the argument that changes less often first. */
  apply(op: VectorOp, first: Operand, second?: Operand): Vector {
    const a = this.value(first);
    if (second === undefined) return this.make(a.id, op, [a], 0, 0, a.depth);
    const b = this.value(second);
    if ((op === "+" || op === "*") && (a.depth - b.depth || a.id - b.id) > 0) return this.apply(op, b, a);
    return this.make(pairKey(a.id, b.id), op, [a, b], 0, 0, Math.max(a.depth, b.depth));
  }

  shift(op: "shiftLeft" | "shiftRight", value: Vector, bits: number): Vector {
    return this.make(pairKey(value.id, bits), op, [value], bits, 0, value.depth);
  }

  add(a: Operand, b: Operand): Vector {
    return this.apply("+", a, b);
  }

  subtract(a: Operand, b: Operand): Vector {
    return this.apply("-", a, b);
  }

  multiply(a: Operand, b: Operand): Vector {
    return this.apply("*", a, b);
  }

  divide(a: Operand, b: Operand): Vector {
    return this.apply("/", a, b);
  }

  choose(mask: Vector, ifSet: Operand, otherwise: Operand): Vector {
    const args = [this.value(ifSet), this.value(otherwise), mask];
    return this.make(
      args.map(({ id }) => id).join(),
      "select",
      args,
      0,
      0,
      Math.max(...args.map(({ depth }) => depth)),
    );
  }

  /** NaN stays NaN. */
  clamp(value: Vector, low: number, high: number): Vector {
    return this.apply("atMost", this.apply("atLeast", value, low), high);
  }

  private make(
    key: number | string,
    op: VectorOp,
    args: Vector[],
    number: number,
    pointer: number,
    depth: number,
  ): Vector {
    const alike = this.known.get(op) ?? new Map<number | string, Vector>();
    if (alike.size === 0) this.known.set(op, alike);
    let value = alike.get(key);
    if (!value) {
      value = { id: this.count++, op, args, number, pointer, depth };
      alike.set(key, value);
    }
    return value;
  }
}
