import { documentOf, scenarioOf } from "../../scenario/files/document.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { ScenarioDocument } from "../../scenario/schema/scenario.js";
import { measuredIn, type Series } from "../data.js";
import type { BestFit } from "../fit/best-fit.js";
import { type ErrorGroup, Likelihood } from "../fit/likelihood.js";
import type { Unknowns } from "../fit/unknowns.js";
import { Z_95 } from "../noise.js";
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
  /** The best fit. */
  best: number[];
}

export const chainJob = (scenario: Scenario, series: Series[], { likelihood, best }: BestFit): ChainJob => ({
  kind: "chains",
  documents: [{ ...documentOf(scenario), fit: scenario.system.source.data.fit }],
  parts: CHAINS,
  series: series.map(({ expression: _, ...data }) => data),
  unknowns: likelihood.unknowns,
  groups: likelihood.groups.map(withLeastSpread),
  best: best.point,
});

/** The integrator need only err far less than the data do. */
const TOLERANCE = { ofError: 0.002, least: 1e-7, most: 1e-4 };

function toleranceFor(groups: ErrorGroup[]): number {
  const errors = groups.flatMap(({ ranges, data, spread, overdispersion }) =>
    ranges
      ? data.map((value, i) => (ranges.high[i] - ranges.low[i]) / (2 * Z_95 * Math.abs(value)))
      : overdispersion === undefined
        ? spread
        : data.map((count) => Math.sqrt(1 / count + overdispersion)),
  );
  return Math.max(
    TOLERANCE.least,
    errors.reduce((least, error) => Math.min(least, TOLERANCE.ofError * error), TOLERANCE.most),
  );
}

export class ChainRunner {
  readonly target: Target;

  constructor(job: ChainJob, scenario = scenarioOf(job.documents[0])) {
    const measured = measuredIn(scenario).flat();
    const series = job.series.map((data, s) => ({ ...data, expression: measured[s].expression }));
    const fitted = series.filter(({ test }) => !test);
    this.target = new Target(
      new Likelihood(scenario, fitted, job.unknowns, job.groups, toleranceFor(job.groups)),
      job.best,
    );
  }

  part(round: Round): Chain {
    return advance(this.target, round);
  }
}
