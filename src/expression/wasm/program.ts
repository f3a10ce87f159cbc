// Writes a kernel: counted loops around assignments of formulas, on vectors of two doubles. Each value is computed once,
// and outside every loop that it can leave. The code holds only numbers: no user's text ever reaches it.
import { type Expression, folder, type Name, variable } from "../tree.js";
import { Bytes, encodeModule, type FunctionCode, NO_RESULT } from "./binary.js";
import { Graph, type Vector } from "./graph.js";
import { heap, type Routine } from "./heap.js";
import { lower } from "./lower.js";
import { inParts, type Statement, schedule } from "./schedule.js";
import { Writer } from "./writer.js";

/** An integer variable of a kernel: an address in bytes, or a count. */
export interface Register {
  readonly index: number;
}

/** The stores take effect in order, so a formula may read its own target, but none that comes before it. */
export type Assignment = [target: Name, formula: Expression];

/** A loop's body, and the values that loops inside it want to be computed at its start, each with its place. */
interface Scope {
  code: Bytes;
  wanted: Map<Vector, Vector>;
}

export interface Kernel {
  /** Its first argument is the address of its frame: room for `frameSize` doubles. */
  run: Routine;
  frameSize: number;
}

const REGISTERS = 24;
/** The depth of a place that the kernel itself writes, so that nothing computed from it leaves its statement's loop. */
const CHANGING = 99;
/** The engine's time to optimise a function grows faster than its length, so longer code is cut into several. */
const MAX_INSTRUCTIONS = 8000;
/** Longer code has more values than the processor has registers, and keeps them in its frame. */
const MAX_IN_REGISTERS = 2500;

export class Program {
  /** The address of the kernel's own variables. */
  readonly frame: Register = { index: 0 };
  private frameSize = 0;
  private registers = 1;
  private arguments = 1;
  private vectors = 0;
  private readonly graph = new Graph();
  private readonly meanings = new Map<string, () => Expression>();
  private readonly places = new Map<Expression, Vector>();
  private readonly scopes: Scope[] = [{ code: new Bytes(), wanted: new Map() }];
  private readonly functions: FunctionCode[] = [];
  private readonly lowered: (formula: Expression) => Vector = folder<Vector>((node, [a, b]) => {
    if (node.op === "number") return this.graph.value(node.value);
    if (node.op !== "name") return lower(this.graph, node.op, a, b);
    const place = this.places.get(node);
    if (place) return place;
    const meaning = this.meanings.get(node.name);
    if (!meaning) throw new Error(`Unbound name ${node.name}`);
    return this.lowered(meaning());
  });

  /** The next arguments of the kernel. They come before any other register. */
  takes(count: number): Register[] {
    this.arguments += count;
    return Array.from({ length: count }, () => this.register());
  }

  register(): Register {
    if (this.registers === REGISTERS) throw new Error("A kernel has too many registers");
    return { index: this.registers++ };
  }

  /** The two doubles that lie `offset` doubles after an address. With a `depth`, they stay as they are within that many loops. */
  vector(address: Register, offset: number, depth = CHANGING): Name {
    return this.named(this.graph.load("load", address.index, offset, depth));
  }

  /** One double, which is read into both lanes and written from the first. */
  scalar(address: Register, offset: number, depth = CHANGING): Name {
    return this.named(this.graph.load("loadBoth", address.index, offset, depth));
  }

  /** Room in the frame; returns its offset. */
  allocate(doubles: number): number {
    const offset = this.frameSize;
    this.frameSize += doubles + (doubles % 2);
    return offset;
  }

  variable(depth?: number): Name {
    return this.vector(this.frame, this.allocate(2), depth);
  }

  /** Says what names in formulas stand for. `meaning` is asked only of those that are used. */
  bind(names: readonly string[], meaning: (i: number) => Expression): void {
    for (const [i, name] of names.entries()) this.meanings.set(name, () => meaning(i));
  }

  assign(assignments: readonly Assignment[]): void {
    const stores = assignments.map(([target, formula]): [Vector, Vector] => [
      this.lowered(target),
      this.lowered(formula),
    ]);
    this.write(stores, this.code);
  }

  /** Sets an address to that many doubles after another. */
  point(address: Register, from: Register, doubles = 0): void {
    this.code.scalar("get", from.index).integer(8 * doubles);
    this.code.scalar("add").scalar("set", address.index);
  }

  /** Moves an address on by a number of doubles, or by the bytes in a register. */
  advance(address: Register, by: number | Register): void {
    if (typeof by === "number") this.point(address, address, by);
    else this.code.scalar("get", address.index).scalar("get", by.index).scalar("add").scalar("set", address.index);
  }

  /** Sets a count to a number, or adds the number to the count in `from`. */
  count(register: Register, number: number, from?: Register): void {
    this.code.integer(number);
    if (from) this.code.scalar("get", from.index).scalar("add");
    this.code.scalar("set", register.index);
  }

  /** Repeats `body` as often as a number, a register or a scalar says. Addresses move on at the body's end. */
  loop(times: number | Register | Name, body: () => void): void {
    const { code } = this;
    const left = this.register().index;
    if (typeof times === "number") code.integer(times);
    else if ("index" in times) code.scalar("get", times.index);
    else {
      const { pointer, number } = this.lowered(times);
      code.scalar("get", pointer).scalar("loadDouble").offset(number).scalar("truncate");
    }
    code.scalar("set", left).scalar("block", NO_RESULT).scalar("get", left).scalar("isZero").scalar("branchIf", 0);
    code.scalar("loop", NO_RESULT);
    this.scopes.push({ code: new Bytes(), wanted: new Map() });
    body();
    this.closeScope(code);
    code.scalar("get", left).integer(1).scalar("subtract").scalar("tee", left).scalar("branchIf", 0);
    code.scalar("end").scalar("end");
  }

  compile(): Kernel {
    const code = new Bytes();
    this.closeScope(code);
    const main = { arguments: this.arguments, integers: REGISTERS, vectors: this.vectors, code };
    return { run: heap.instantiate(encodeModule([...this.functions, main])), frameSize: this.frameSize };
  }

  private get code(): Bytes {
    return this.scopes[this.scopes.length - 1].code;
  }

  private named(place: Vector): Name {
    const name = variable("@place");
    this.places.set(name, place);
    return name;
  }

  private slot(): Vector {
    return this.graph.load("load", this.frame.index, this.allocate(2), CHANGING);
  }

  private closeScope(out: Bytes): void {
    const { code, wanted } = this.scopes[this.scopes.length - 1];
    this.write(
      [...wanted].map(([value, place]) => [place, value]),
      out,
    );
    out.append(code.view);
    this.scopes.pop();
  }

  /** Where a value of an outer loop is found. */
  private hoisted(value: Vector): Vector {
    const { wanted } = this.scopes[value.depth];
    const place = wanted.get(value) ?? this.slot();
    wanted.set(value, place);
    return place;
  }

  private write(stores: [Vector, Vector][], out: Bytes): void {
    const depth = this.scopes.length - 1;
    const statements = schedule(stores, (value) => value.args.length === 0 || value.depth < depth);
    const length = statements.reduce((total, { size }) => total + size, 0);
    const slots = new Map<Vector, Vector>();
    const placeOf = (value: Vector): Vector | undefined => {
      if (value.op === "load" || value.op === "loadBoth") return value;
      return value.depth < depth ? this.hoisted(value) : slots.get(value);
    };
    const write = (part: Statement[], code: Bytes): number => {
      const writer = new Writer(code, REGISTERS, placeOf);
      for (const { value, target } of part) {
        const slot = !target && length > MAX_IN_REGISTERS ? this.slot() : undefined;
        if (target) writer.store(value, target);
        else writer.keep(value, slot);
        if (slot) slots.set(value, slot);
      }
      return writer.locals;
    };
    if (length <= MAX_INSTRUCTIONS) this.vectors = Math.max(this.vectors, write(statements, out));
    else
      for (const part of inParts(statements, MAX_INSTRUCTIONS / 4)) {
        for (let i = 0; i < this.registers; i++) out.scalar("get", i);
        out.scalar("call", this.functions.length);
        const code = new Bytes();
        this.functions.push({ arguments: this.registers, integers: REGISTERS, vectors: write(part, code), code });
      }
  }
}
