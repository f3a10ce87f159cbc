// A draw changes numbers and no formula. So the way from any overrides to all parameters and initial values is laid out
// once, as a list of operations on the cells of one array, with the same arithmetic as `evaluate`.
import { ARITHMETIC, type Expression, type Name, type Operator, variable } from "../expression/tree.js";
import type { System } from "./system.js";

export const INITIAL = "initial.";

/** The commonest operations are done in place. A name copies its formula's cell, unless it is overridden. */
const [OTHER, TIMES, PLUS, MINUS, OVER, NAME, SERIES] = [0, 1, 2, 3, 4, 5, 6];
const CODES: Partial<Record<Operator | "name", number>> = { "*": TIMES, "+": PLUS, "-": MINUS, "/": OVER, name: NAME };

const sheets = new WeakMap<System, Worksheet>();

export function worksheetOf(system: System): Worksheet {
  if (!sheets.has(system)) sheets.set(system, new Worksheet(system));
  return sheets.get(system) as Worksheet;
}

/** The formulas of bounds, limits, windows and fixed schedules. */
function settingsOf({ controls, constraints, targets, fixedSchedules }: System): Expression[] {
  return [
    ...[...controls, ...constraints, ...targets].flatMap(({ stated }) => Object.values(stated)),
    ...[...fixedSchedules.values()].flatMap(({ time, value }) => [...time, ...value]),
  ].flatMap((stated) => stated?.expression ?? []);
}

export class Worksheet {
  /** The cell of each parameter, and of each initial value under its key. The time has one too, which stays NaN. */
  readonly cells = new Map<string, number>();
  /** In the order of the system's parameters, without the hidden ones, and of its states. */
  readonly parameters: Int32Array;
  readonly initial: Int32Array;
  /** The cell of each formula and of each of its parts. */
  private readonly formulas = new Map<Expression, number>();
  /** The last result of each job that `Values.reusing` was given, with the cells that it read. */
  readonly results = new Map<
    string,
    { start: number; end: number; cells: Float64Array; reads: number[]; result: unknown }
  >();
  private readonly states: System["initial"];
  private readonly nodes: Expression[] = [];
  private readonly constants: Float64Array;
  /** Four numbers for each operation: its code, its cell, and those of its arguments. */
  private readonly operations: Int32Array;

  constructor(system: System) {
    const { scope, model, seriesFormulas, initial } = system;
    this.states = initial;
    const { cells, formulas, nodes } = this;
    const inputsOf = (node: Expression): readonly Expression[] => {
      if (node.op !== "name") return node.op === "number" ? [] : node.args;
      const form = seriesFormulas.get(node.name);
      if (form) return [...form.time, ...form.value].map(({ expression }) => expression);
      const declaration = scope.declarations.get(node.name);
      if (declaration?.kind === "parameter") return [scope.meaning(declaration)];
      const start = initial.get(node.name);
      return start ? [start.expression] : [];
    };
    const named = [scope.ofKind("parameter"), model.states].map((all) => all.map(({ name }) => variable(name)));
    const operations: number[] = [];
    for (const pending: Expression[] = [...named.flat(), ...settingsOf(system)].reverse(); pending.length > 0; ) {
      const node = pending[pending.length - 1];
      const inputs = this.cellOf(node) === undefined ? inputsOf(node) : undefined;
      const waiting = pending.length;
      for (const input of inputs ?? []) if (this.cellOf(input) === undefined) pending.push(input);
      if (pending.length > waiting) continue;
      pending.pop();
      if (!inputs) continue;
      const cell = nodes.push(node) - 1;
      if (node.op === "name") cells.set(this.keyOf(node.name), cell);
      else formulas.set(node, cell);
      if (node.op === "number" || inputs.length === 0) continue;
      const code = node.op === "name" && seriesFormulas.has(node.name) ? SERIES : (CODES[node.op] ?? OTHER);
      operations.push(code, cell, this.cellOf(inputs[0]) as number, this.cellOf(inputs[inputs.length - 1]) as number);
    }
    [this.parameters, this.initial] = named.map((all) => Int32Array.from(all, (name) => this.cellOf(name) as number));
    this.operations = Int32Array.from(operations);
    this.constants = Float64Array.from(nodes, (node) => (node.op === "number" ? node.value : Number.NaN));
  }

  cellOf(formula: Expression): number | undefined {
    return formula.op === "name" ? this.cells.get(this.keyOf(formula.name)) : this.formulas.get(formula);
  }

  /** The cells with only the constants and the overrides in them. All others are NaN. */
  blank(overrides: ReadonlyMap<string, number>): Float64Array {
    const numbers = this.constants.slice();
    for (const [key, value] of overrides) {
      const cell = this.cells.get(key);
      if (cell !== undefined) numbers[cell] = value;
    }
    return numbers;
  }

  /** Works out the other cells. `atStart` gives the value of a time series, once those of its formulas are there. */
  fill(numbers: Float64Array, atStart: (series: string) => number): void {
    const { operations, nodes } = this;
    for (let at = 0; at < operations.length; at += 4) {
      const code = operations[at];
      const cell = operations[at + 1];
      const a = numbers[operations[at + 2]];
      const b = numbers[operations[at + 3]];
      if (code === TIMES) numbers[cell] = a * b;
      else if (code === PLUS) numbers[cell] = a + b;
      else if (code === MINUS) numbers[cell] = a - b;
      else if (code === OVER) numbers[cell] = a / b;
      else if (code === OTHER) numbers[cell] = ARITHMETIC[nodes[cell].op as Operator](a, b);
      else if (Number.isNaN(numbers[cell])) numbers[cell] = code === SERIES ? atStart((nodes[cell] as Name).name) : a;
    }
  }

  private keyOf(name: string): string {
    return this.states.has(name) ? INITIAL + name : name;
  }
}
