import { add, type Expression, isConstant, multiply, subtract, variable, ZERO } from "../expression/tree.js";
import type { Path } from "../input/source.js";
import type { Formula, ModelDocument } from "./schema.js";
import type { Reference } from "./scope/names.js";
import type { Scope } from "./scope/scope.js";
import { termsOf } from "./strata/amounts.js";
import type { Stratum } from "./strata/dimensions.js";
import { addedUp, arrayOf, cellsOver, type ExpressionArray, picked, wholeAxes } from "./strata/expression-array.js";
import { type At, type Axes, axesPicked } from "./strata/lattice.js";

export interface Flow {
  from?: string;
  to?: string;
  /** Under strata, with definitions expanded. */
  written: Expression;
  infection: boolean;
  /** The stratum along which this flow moves people on. */
  ageing?: string;
}

/** A flow as it is written, for all members at once. */
export interface IndexedFlow {
  from?: { state: string; at: At };
  to?: { state: string; at: At };
  written: Expression;
  infection: boolean;
}

type Ends = [from: Reference | undefined, to: Reference | undefined];

/** Gathers flows, equations and ageing into a rate for each copy of each state. */
export class Rates {
  readonly flows: Flow[] = [];
  readonly indexed: IndexedFlow[] = [];
  /** By the name of a state, then by cell. */
  readonly rates = new Map<string, Expression[]>();
  readonly infections = new Map<string, Expression[]>();
  /** As they are written, by the name of a state. */
  readonly equations: Map<string, Expression>;
  readonly newInfections: Map<string, Expression>;
  /** By stratum, the rate at which each member but the last moves on. */
  readonly ageing = new Map<string, Expression[]>();

  constructor(
    private readonly document: ModelDocument,
    private readonly scope: Scope,
    private readonly countsHeads: boolean,
  ) {
    this.equations = this.readStated("equations", this.rates);
    this.newInfections = this.readStated("newInfections", this.infections);
    for (const [i, flow] of (document.flows ?? []).entries()) this.readFlow(flow, ["model", "flows", i]);
  }

  /** Moves every state that has the stratum on to the next member. */
  age({ name, entry: { ageing }, pathOf }: Stratum): void {
    if (!ageing) return;
    const { scope } = this;
    const { lattice } = scope;
    const [axis, path] = [lattice.axis(name), pathOf("ageing")];
    const steps = lattice.count(axis) - 1;
    if (ageing.length !== steps)
      scope.fail(
        path,
        `has ${ageing.length} rates, but ${name} has ${steps + 1} members. Give ${steps}: one for each member but the last.`,
      );
    this.ageing.set(
      name,
      ageing.map((rate, i) => scope.parse(rate, [...path, i])),
    );
    for (const [i, formula] of ageing.entries()) {
      const [here, next, at] = [new Map([[axis, i]]), new Map([[axis, i + 1]]), [...path, i]];
      if (scope.parse(formula, at) !== scope.parseOwn(formula, at) && typeof formula === "string")
        scope.fail(at, "uses a parameter that a programme changes. Write this move as a flow between members.");
      const rate = picked(scope.constants(formula, at, true), here, lattice);
      if (rate.cells.some((cell) => cell.op === "number" && !(cell.value >= 0 && cell.value < Infinity)))
        scope.fail(at, "must be a rate of 0 or more: 1/5 for a member that spans five years.");
      for (const { name: state } of scope.declared("state").filter((other) => scope.axesOf(other.name) & (1 << axis))) {
        const people = picked(scope.broadcast(variable(state), at), here, lattice);
        scope.refuseOpen(rate.axes & ~people.axes, at);
        const cells = cellsOver(rate, people.axes, lattice).map((speed, cell) => multiply(speed, people.cells[cell]));
        this.move(
          [
            { name: state, picks: here },
            { name: state, picks: next },
          ],
          arrayOf(people.axes, cells),
          { infection: false, ageing: name },
        );
      }
    }
  }

  /** Without strata, formulas stay as they are written, for printing. */
  private write(written: Expression, path: Path): ExpressionArray {
    const array = this.scope.broadcast(written, path);
    return this.scope.lattice.all ? array : arrayOf(0, [written]);
  }

  private readStated(section: "equations" | "newInfections", into: Map<string, Expression[]>): Map<string, Expression> {
    const { scope } = this;
    const stated = Object.entries(this.document[section] ?? {}).map(([key, formula]): [string, Expression] => {
      const path = ["model", section, key];
      const { name, picks } = scope.reference("state", key, path);
      if (picks.size > 0)
        scope.fail(
          path,
          `names members, but an equation holds in all of them. Write "${name}", with parameters by member.`,
        );
      const [written, axes] = [scope.parse(formula, path), scope.axesOf(name)];
      const array = this.write(written, path);
      scope.refuseOpen(array.axes & ~axes, path);
      for (const term of axes && this.countsHeads ? termsOf(written) : [])
        this.noteRepeated(term.written, axes, "inflow", path);
      into.set(name, [...cellsOver(array, axes, scope.lattice)]);
      return [name, written];
    });
    return new Map(stated);
  }

  private readFlow(flow: { from?: string; to?: string; rate: Formula; infection?: boolean }, path: Path): void {
    const { scope } = this;
    const { lattice } = scope;
    const ends = (["from", "to"] as const).map((end) =>
      flow[end] === undefined ? undefined : scope.narrowing("state", flow[end], [...path, end]),
    ) as Ends;
    const [first, second] = ends.map((end) => end && end.name + lattice.suffix(end.picks));
    if (first === second) throw scope.source.error(path, 'a flow needs "from", "to" or both, and they must differ.');
    const twice = ends.find((end) => end && this.equations.has(end.name));
    if (twice) throw scope.source.error(path, `"${twice.name}" has both an equation and a flow. Keep one.`);
    const at = [...path, "rate"];
    const [written, axes] = [scope.parse(flow.rate, at), this.open(ends[0]) | this.open(ends[1])];
    const array = this.write(written, at);
    scope.refuseOpen(array.axes & ~axes, at);
    if (axes) this.noteRepeated(written, axes, flow.from ? "flow" : "births", at);
    const infection = flow.infection ?? false;
    const [from, to] = ends.map((end) => end && { state: end.name, at: lattice.at(end.picks) });
    this.indexed.push({ from, to, written, infection });
    this.move(ends, arrayOf(axes, cellsOver(array, axes, lattice)), { infection });
  }

  /** The strata of a flow's end that its brackets leave open. */
  private open(end: Reference | undefined): Axes {
    return end ? this.scope.axesOf(end.name) & ~axesPicked(end.picks) : 0;
  }

  private move(ends: Ends, rate: ExpressionArray, kind: Pick<Flow, "infection" | "ageing">): void {
    const { scope } = this;
    const { lattice } = scope;
    const [from, to] = ends.map((end, side) => {
      if (!end) return undefined;
      const [axes, open] = [scope.axesOf(end.name), this.open(end)];
      const [cells, suffixes] = [lattice.select(axes, end.picks), lattice.suffixes(axes)];
      const amounts = addedUp(rate, open, lattice).cells;
      const infects = side === 1 && kind.infection && !this.newInfections.has(end.name);
      for (const totals of infects ? [this.rates, this.infections] : [this.rates]) {
        const sums = totals.get(end.name) ?? suffixes.map(() => ZERO);
        for (const [i, cell] of cells.entries()) sums[cell] = (side ? add : subtract)(sums[cell], amounts[i]);
        totals.set(end.name, sums);
      }
      return Array.from(lattice.project(rate.axes, open), (i) => end.name + suffixes[cells[i]]);
    });
    if (kind.ageing && !this.document.flows?.length) return;
    for (const [cell, written] of rate.cells.entries()) {
      if (from?.[cell] !== to?.[cell]) this.flows.push({ from: from?.[cell], to: to?.[cell], written, ...kind });
    }
  }

  /** A number of people that is the same for each member is probably meant for all of them together. */
  private noteRepeated(written: Expression, axes: Axes, kind: "inflow" | "births" | "flow", path: Path): void {
    const { scope } = this;
    const array = scope.broadcast(written, path);
    const isLevel = written.op === "name" && array.varies && array.axes === axes;
    const lacked =
      isLevel || isConstant(written, 0) || (array.degree !== undefined && kind === "inflow")
        ? 0
        : axes & ~wholeAxes(array);
    if (!lacked) return;
    const strata = scope.lattice.names(lacked);
    scope.warn(path, "slip.repeatedFlow", { kind, strata, count: scope.lattice.size(lacked), first: strata[0] });
  }
}
