// Step doubling sees only what its stages land on. A pulse in t that is narrower than their spacing is found by
// interval arithmetic: wherever a formula could go well beyond its samples, the time is halved and looked at again.
import { type Enclosure, enclose, hull } from "../expression/intervals.js";
import { type Expression, inOrder, TIME } from "../expression/tree.js";

/** Each cell is sampled in quarters, as an interval with two RK4 steps is. */
const CELLS = 16;
const QUARTERS = [0, 0.25, 0.5, 0.75, 1];
/** A formula hides something if it goes beyond its samples by this share of its whole range. */
const UNSEEN_SHARE = 0.1;
/** A pulse narrower than 4e-9 of the horizon is not looked for, and a formula that never settles is given up on. */
const MAX_DEPTH = 24;
const MAX_CELLS = 20_000;
/** They find a kink to 1e-15 of the horizon. */
const BISECTIONS = 44;
/** A formula that varies by less than this share of its size is constant. */
const ROUNDING = 1e-12;

interface Cell {
  from: number;
  to: number;
  /** The range of each watched formula over the cell's samples. */
  seen: Enclosure[];
  depth: number;
  parent?: Cell;
}

/** Bounds on every node between two times. */
type Bounds = (from: number, to: number) => Enclosure[];

/** The formulas within a system that depend on the time and the parameters alone. */
export class TimeSignals {
  private readonly nodes: Expression[];
  private readonly args: number[][];
  /** The nodes that can turn. A sum or product of them can hide a pulse that none has by itself. */
  private readonly watched: number[];

  constructor(roots: readonly Expression[], variables: ReadonlySet<string>) {
    const [moving, timed, bent] = [new Set<Expression>(), new Set<Expression>(), new Set<Expression>()];
    for (const node of inOrder(roots)) {
      const any = (set: Set<Expression>): boolean => "args" in node && node.args.some((arg) => set.has(arg));
      if (node.op === "name" ? variables.has(node.name) : any(moving)) moving.add(node);
      else if (node.op === "name" ? node.name === TIME.name : any(timed)) {
        timed.add(node);
        const scales =
          (node.op === "*" && !node.args.every((arg) => timed.has(arg))) ||
          (node.op === "/" && !timed.has(node.args[1]));
        if (any(bent) || !(scales || ["name", "+", "-", "neg", "exp"].includes(node.op))) bent.add(node);
      }
    }
    this.nodes = inOrder([...bent]);
    const index = new Map(this.nodes.map((node, i) => [node, i]));
    this.args = this.nodes.map((node) => ("args" in node ? node.args.map((arg) => index.get(arg) as number) : []));
    this.watched = [...bent].map((node) => index.get(node) as number);
  }

  /** The nodes that a grid needs: enough for its stages to land on every pulse, and one on every kink. */
  breakpoints(start: number, end: number, parameter: (name: string) => number): number[] {
    if (this.watched.length === 0) return [];
    const leaves = this.nodes.map((node) =>
      node.op === "number"
        ? node.value
        : node.op === "name" && node.name !== TIME.name
          ? parameter(node.name)
          : undefined,
    );
    const bounds: Bounds = (from, to) => {
      const ranges: Enclosure[] = [];
      for (const [i, node] of this.nodes.entries()) {
        const [a, b] = this.args[i];
        ranges.push("args" in node ? enclose(node.op, ranges[a], ranges[b]) : [leaves[i] ?? from, leaves[i] ?? to]);
      }
      return ranges;
    };
    const search = new PulseSearch(
      (from, to) => {
        const all = bounds(from, to);
        return this.watched.map((i) => all[i]);
      },
      start,
      end,
    );
    return [...search.cuts(), ...this.kinks(bounds, search.times())];
  }

  /** Where the argument of an abs changes sign, or those of a min or max cross. The inner ones come first, and lead to the outer. */
  private kinks(bounds: Bounds, sampled: number[]): number[] {
    const kinks: number[] = [];
    for (const i of this.watched) {
      if (!["abs", "min", "max"].includes(this.nodes[i].op)) continue;
      const [a, b] = this.args[i];
      const isAbove = (time: number): boolean => {
        const values = bounds(time, time);
        return values[a][0] > (values[b]?.[0] ?? 0);
      };
      const times = [...sampled, ...kinks].sort((x, y) => x - y);
      const sides = times.map(isAbove);
      for (let k = 1; k < times.length; k++) {
        if (sides[k] === sides[k - 1]) continue;
        let [low, high] = [times[k - 1], times[k]];
        for (let n = 0; n < BISECTIONS; n++) {
          if (isAbove((low + high) / 2) === sides[k]) high = (low + high) / 2;
          else low = (low + high) / 2;
        }
        kinks.push(high);
      }
    }
    return kinks;
  }
}

class PulseSearch {
  private readonly cells: Cell[] = [];
  /** The range of each formula so far; one that has only shown zeros is searched to the end. */
  private extents: Enclosure[] = [];

  constructor(
    private readonly bounds: Bounds,
    private readonly start: number,
    private readonly end: number,
  ) {
    for (let i = 0; i < CELLS; i++) this.sampleCell(this.at(4 * i), this.at(4 * i + 4));
    for (const cell of this.cells) {
      const { from, to, seen, depth } = cell;
      if (depth >= MAX_DEPTH || this.cells.length > MAX_CELLS || !this.exceeds(bounds(from, to), seen)) continue;
      this.sampleCell(from, (from + to) / 2, cell);
      this.sampleCell((from + to) / 2, to, cell);
    }
  }

  times(): number[] {
    return [...new Set(this.cells.flatMap(({ from, to }) => QUARTERS.map((share) => from + share * (to - from))))];
  }

  cuts(): Set<number> {
    const cuts = new Set<number>();
    // Bounds overstate, so a cell is cut only if samples inside it bore them out.
    for (const { seen, parent } of this.cells) {
      for (let above = parent; above; above = above.parent) {
        if (this.exceeds(seen, above.seen))
          for (const time of [above.from, (above.from + above.to) / 2, above.to]) cuts.add(time);
      }
    }
    // A first sample may land on a pulse by luck, where the stages of another grid would not.
    const samples = Array.from({ length: 4 * CELLS + 1 }, (_, i) => this.bounds(this.at(i), this.at(i)));
    for (let i = 1; i < 4 * CELLS; i++) {
      const sides = [Math.max(0, i - 2), Math.min(4 * CELLS, i + 2)];
      const around = samples[i].map((_, w) => hull(...sides.map((side) => samples[side][w][0])));
      if (this.exceeds(samples[i], around)) for (const sample of [i, ...sides]) cuts.add(this.at(sample));
    }
    return cuts;
  }

  private at(sample: number): number {
    return this.start + ((this.end - this.start) * sample) / (4 * CELLS);
  }

  private sampleCell(from: number, to: number, parent?: Cell): void {
    const samples = QUARTERS.map((share) => from + share * (to - from)).map((time) => this.bounds(time, time));
    const seen = samples[0].map((_, w) => hull(...samples.map((sample) => sample[w][0])));
    this.cells.push({ from, to, seen, depth: parent ? parent.depth + 1 : 0, parent });
    this.extents = seen.map((range, w) =>
      Number.isFinite(range[1] - range[0]) ? hull(...range, ...(this.extents[w] ?? [])) : this.extents[w],
    );
  }

  private exceeds(found: Enclosure[], seen: Enclosure[]): boolean {
    return found.some(([low, high], w) => {
      const [least, most] = this.extents[w] ?? [0, 0];
      const allowed = UNSEEN_SHARE * (most - least) + ROUNDING * Math.abs(most);
      return high > seen[w][1] + allowed || low < seen[w][0] - allowed;
    });
  }
}
