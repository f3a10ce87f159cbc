import { documentOf, scenarioOf } from "../../scenario/files/document.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { ScenarioDocument } from "../../scenario/schema/scenario.js";
import type { BestFit } from "../best-fit.js";
import { measuredIn, type Series } from "../data.js";
import { type ErrorGroup, Misfit } from "../misfit.js";
import { REACH } from "../noise.js";
import type { Unknowns } from "../unknowns.js";
import { advance, CHAINS, type Chain, type Round } from "./chain.js";
import { Target, withLeastSpread } from "./target.js";

/** A fit as plain data, with one part for each chain. */
export interface ChainJob {
  kind: "chains";
  documents: ScenarioDocument[];
  parts: number;
  series: Omit<Series, "expression">[];
  unknowns: Unknowns;
  groups: ErrorGroup[];
  /** Where the grid is fitted, so that every thread has the same one. */
  best: number[];
}

export const chainJob = (scenario: Scenario, series: Series[], { misfit, best }: BestFit): ChainJob => ({
  kind: "chains",
  documents: [{ ...documentOf(scenario), fit: scenario.system.source.data.fit }],
  parts: CHAINS,
  series: series.map(({ expression: _, ...data }) => data),
  unknowns: misfit.unknowns,
  groups: misfit.groups.map(withLeastSpread),
  best: best.point,
});

/** The integrator need only err far less than the data do. */
function toleranceFor(groups: ErrorGroup[]): number {
  const errors = groups.flatMap(({ ranges, data, spread }) =>
    ranges ? data.map((value, i) => (ranges.high[i] - ranges.low[i]) / (2 * REACH * Math.abs(value))) : spread,
  );
  return Math.max(
    1e-7,
    errors.reduce((least, error) => Math.min(least, 0.002 * error), 1e-4),
  );
}

export class ChainRunner {
  readonly target: Target;

  constructor(job: ChainJob, scenario = scenarioOf(job.documents[0])) {
    const measured = measuredIn(scenario).flat();
    const series = job.series.map((data, s) => ({ ...data, expression: measured[s].expression }));
    const fitted = series.filter(({ test }) => !test);
    this.target = new Target(new Misfit(scenario, fitted, job.unknowns, job.groups, toleranceFor(job.groups)));
    this.target.visit(job.best);
  }

  part(round: Round): Chain {
    return advance(this.target, round);
  }
}
