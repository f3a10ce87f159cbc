// Generated code holds only numbers and identifiers made here: no user's text ever reaches it.
import { Memo } from "../input/memo.js";
import { Tape, unbound } from "./tape.js";
import { type Expression, fold, inOrder, type Operator, TIME } from "./tree.js";

interface Value {
  code: string;
  /** How many loops deep the value changes; 0 for what depends on parameters alone. */
  level: number;
}

/** Turns expressions into straight-line JavaScript, computing each value once and outside every loop it can leave. */
export class Emitter {
  private readonly bound = new Map<string, Value>();
  private readonly known = new Map<string, Value>();
  private readonly statements: string[][] = [[], [], []];
  private readonly parameterIndex: Map<string, number>;

  /** The code reads `parameters` from an array `p`. */
  constructor(parameters: readonly string[]) {
    this.parameterIndex = new Map(parameters.map((name, i) => [name, i]));
  }

  bind(name: string, code: string, level = 1): void {
    this.bound.set(name, { code, level });
  }

  /** Binds each name to `prefix` followed by its position. */
  bindAll(names: readonly string[], prefix: string, level = 1): void {
    for (const [i, name] of names.entries()) this.bind(name, `${prefix}${i}`, level);
  }

  /** The code for each expression, valid after the statements of every level. */
  emit(expressions: readonly Expression[]): string[] {
    const values = fold<Value>(expressions, (node, args) => {
      if (node.op === "number") return { code: `(${node.value})`, level: 0 };
      if (node.op === "name") return this.bound.get(node.name) ?? this.parameter(node.name);
      const level = Math.max(...args.map((arg) => arg.level));
      return this.store(operation(node.op, args[0].code, args[1]?.code), level);
    });
    return values.map((value) => value.code);
  }

  level(depth: number): string {
    return this.statements[depth].join("\n");
  }

  private parameter(name: string): Value {
    return this.store(`p[${this.parameterIndex.get(name) ?? unbound(name)}]`, 0);
  }

  private store(code: string, level: number): Value {
    let value = this.known.get(code);
    if (!value) {
      value = { code: `v${this.known.size}`, level };
      this.known.set(code, value);
      this.statements[level].push(`const ${value.code} = ${code};`);
    }
    return value;
  }
}

function operation(op: Operator, a: string, b: string | undefined): string {
  if (op === "neg") return `-${a}`;
  if (op === "step") return `${a} > 0 ? 1 : 0`;
  if (op === "^") return b === "(2)" ? `${a} * ${a}` : b === "(3)" ? `${a} * ${a} * ${a}` : `${a} ** ${b}`;
  return op.length === 1 ? `${a} ${op} ${b}` : `Math.${op}(${b ? `${a}, ${b}` : a})`;
}

const functions = new Memo<unknown>(256);

/** Scenarios that differ only in their numbers share one function, and so the engine's work on it. */
export function instantiate<F>(signature: string, body: string): F {
  const source = `"use strict"; return function (${signature}) {\n${body}\n};`;
  return functions.get(source, () => new Function(source)()) as F;
}

/** One line of code for each of `count` indices. */
export const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");

/** Past this many operations, generated code would be too long for the engine to optimise, and a tape is faster. */
const MAX_INLINE = 2500;

export const fitsInline = (expressions: readonly Expression[]): boolean => operationCount(expressions) <= MAX_INLINE;

/** The number of operations. */
export const operationCount = (expressions: readonly Expression[]): number =>
  inOrder(expressions).reduce((count, node) => count + Number("args" in node), 0);

/** Writes the value of each expression to `out`. */
export type PointFunction = (
  time: number,
  variables: ArrayLike<number>,
  parameters: Float64Array,
  out: Float64Array,
) => void;

export function compilePoint(
  expressions: readonly Expression[],
  variables: readonly string[],
  parameters: readonly string[],
): PointFunction {
  if (!fitsInline(expressions)) return fromTape(new Tape(expressions, variables, parameters), variables.length);
  const emitter = new Emitter(parameters);
  emitter.bind(TIME.name, "t");
  for (const [i, name] of variables.entries()) emitter.bind(name, `z[${i}]`);
  const results = emitter.emit(expressions);
  const stores = lines(results.length, (i) => `out[${i}] = ${results[i]};`);
  return instantiate("t, z, p, out", `${emitter.level(0)}\n${emitter.level(1)}\n${stores}`);
}

function fromTape(tape: Tape, count: number): PointFunction {
  const { values, results } = tape;
  return (time, variables, parameters, out) => {
    values[0] = time;
    for (let i = 0; i < count; i++) values[1 + i] = variables[i];
    tape.load(parameters);
    tape.run();
    for (let i = 0; i < results.length; i++) out[i] = values[results[i]];
  };
}
