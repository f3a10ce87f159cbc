import { isShare } from "../../analysis/r0/thresholds.js";
import { distributionOf, statedUncertainty } from "../../estimate/priors.js";
import { type Changes, presentValue } from "../../estimate/quantities.js";
import type { InputError } from "../../input/error.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Distribution, quantile } from "../../statistics/distributions.js";
import { latinColumn } from "../../statistics/random.js";
import { mean } from "../../statistics/summary.js";
import { refuseMovedTimes } from "./bounds.js";
import { type Joint, type JointColumn, ratesOf } from "./joint.js";

/** One uncertain parameter, or the copies of one that move together. Every strategy takes the same quantile in a draw. */
export interface Uncertain {
  name: string;
  /** Its name without members. */
  whole: string;
  /** For each of its numbers, by strategy; absent where a strategy has no such number. Equal ones are one object. */
  copies: { name: string; distributions: (Distribution | undefined)[] }[];
  source?: string;
  refuse(problem: string): InputError;
}

/** The uncertain parameters that any of the scenarios states, but for those that a table draws. */
export function uncertainParameters(scenarios: readonly Scenario[], joint?: Joint): Uncertain[] {
  const stated = scenarios.map(statedUncertainty);
  const tabled = new Set(joint?.columns.flatMap(({ copies }) => copies));
  const found = new Map<string, Uncertain>();
  for (const name of new Set(stated.flatMap((entries) => [...entries.keys()]))) {
    if (tabled.has(name)) continue;
    const [first] = stated.flatMap((entries) => entries.get(name) ?? []);
    const refuse = (problem: string): InputError =>
      first.scenario.system.source.error(
        ["uncertainty", first.key],
        `the uncertainty of "${first.together}": ${problem}`,
      );
    const values = scenarios.map((scenario) => presentValue(scenario, name));
    const distinct = new Map<string, Distribution>();
    const distributions = values.map((value, s) => {
      if (value === undefined) return undefined;
      const distribution = distributionOf(stated[s].get(name) ?? first, value);
      const id = JSON.stringify(distribution);
      return distinct.get(id) ?? distinct.set(id, distribution).get(id);
    });
    const reference = values.findIndex((value) => value !== undefined);
    const erased = values.findIndex(
      (value, s) => value !== undefined && value !== values[reference] && distributions[s] === distributions[reference],
    );
    if (erased >= 0) {
      const clash = `"${scenarios[erased].name}" sets it to ${values[erased]} and "${scenarios[reference].name}" to ${values[reference]}, and one distribution would erase the difference.`;
      throw refuse(`${clash} Leave out "mean", so that each uses its own value, or give each its own distribution.`);
    }
    const { together, whole, entry } = first;
    const uncertain = found.get(together) ?? {
      name: together,
      whole,
      copies: [],
      source: entry.source?.toString(),
      refuse,
    };
    uncertain.copies.push({ name, distributions });
    found.set(together, uncertain);
  }
  return [...found.values()];
}

/** The values of a study's uncertain numbers in each draw. A parameter's column depends on its name and the seed alone. */
export class Draws {
  readonly parameters: Uncertain[];
  readonly columns: JointColumn[];
  private readonly quantiles: Float64Array[];
  /** The table's rows in a seeded order. Draws go through it again and again, so all rows count alike. */
  private readonly order: Float64Array;
  /** For each strategy, the numbers of the table that it has. */
  private readonly tabled: { name: string; column: number }[][];

  constructor(
    readonly scenarios: readonly Scenario[],
    readonly count: number,
    seed: number,
    readonly joint?: Joint,
  ) {
    this.parameters = uncertainParameters(scenarios, joint);
    this.columns = joint?.columns ?? [];
    this.quantiles = this.parameters.map(({ name }) => latinColumn(count, `${seed} ${name}`));
    const rows = joint?.rows ?? 1;
    this.order = latinColumn(rows, `${seed} @rows`).map((share) => Math.floor(share * rows));
    this.tabled = scenarios.map((scenario) =>
      this.columns.flatMap(({ copies }, column) =>
        copies.flatMap((name) => (presentValue(scenario, name) === undefined ? [] : { name, column })),
      ),
    );
  }

  /** The row of the table that a draw takes. */
  rowOf(draw: number): number {
    return this.order[draw % this.order.length];
  }

  /** The mean of each column of the table. */
  middle(): number[] {
    return this.columns.map(({ values }) => mean(values));
  }

  /** Each strategy's values in a draw. `noted` receives each parameter's value, or the mean of its copies. */
  changes(draw: number, noted?: Float64Array): Changes[] {
    const row = this.rowOf(draw);
    return this.changesAt(
      this.quantiles.map((column) => column[draw]),
      this.columns.map(({ values }) => values[row]),
      noted,
    );
  }

  /** The same at given quantiles of the parameters, and values of the table's columns. Without one a number stays as it is. */
  changesAt(quantiles: (number | undefined)[], cells: number[] = [], noted?: Float64Array): Changes[] {
    const changes = this.tabled.map(
      (own): Changes => (cells.length > 0 ? own.map(({ name, column }) => [name, cells[column]]) : []),
    );
    for (const [j, { copies }] of this.parameters.entries()) {
      const p = quantiles[j];
      if (p === undefined) continue;
      const values = new Map<Distribution, number>();
      const firsts = copies.map(({ name, distributions }) => {
        let first: number | undefined;
        for (const [s, distribution] of distributions.entries()) {
          if (!distribution) continue;
          const value = values.get(distribution) ?? quantile(distribution, p);
          values.set(distribution, value);
          changes[s].push([name, value]);
          first ??= value;
        }
        return first ?? Number.NaN;
      });
      if (noted) noted[j] = mean(firsts);
    }
    return changes;
  }

  /** Refuses draws that make a rate, a price or a head count negative, a share larger than 1, or move what a plan fixes. */
  check(): this {
    const rates = this.scenarios.map(ratesOf);
    for (const [j, { copies, refuse }] of this.parameters.entries()) {
      const extremes = [Math.min, Math.max].map((pick) => this.quantiles[j].reduce((a, b) => pick(a, b)));
      for (const { name, distributions } of copies) {
        for (const [s, distribution] of distributions.entries()) {
          if (!distribution) continue;
          const [lowest, highest] = extremes.map((p) => quantile(distribution, p));
          const present = presentValue(this.scenarios[s], name) ?? 0;
          const meantSigned = present < 0 || ("mean" in distribution ? distribution.mean <= 0 : !rates[s].has(name));
          if (lowest < 0 && !meantSigned)
            throw refuse(
              `a draw makes it negative (${lowest.toPrecision(3)}). Use a gamma, lognormal or truncated-normal distribution, or a narrower one.`,
            );
          if (highest > 1 && present <= 1 && isShare(this.scenarios[s], name))
            throw refuse(`a draw makes this share larger than 1 (${highest.toPrecision(3)}). Use a beta distribution.`);
        }
      }
    }
    refuseMovedTimes(this.scenarios, this.probes());
    return this;
  }

  /** By strategy, a low and a high value of every uncertain number: enough to see what they move. */
  probes(): Changes[][] {
    const sides = [Math.min, Math.max].map((pick) =>
      this.changesAt(
        this.quantiles.map((column) => column.reduce((a, b) => pick(a, b))),
        this.columns.map(({ values }) => values.reduce((a, b) => pick(a, b))),
      ),
    );
    return this.scenarios.map((_, s) => [...sides, this.changes(0)].map((side) => side[s]));
  }
}

export const nothingUncertain = ({ system }: Scenario): InputError =>
  system.source.error(
    [],
    'nothing is uncertain. Add distributions, as in "uncertainty: { beta: { distribution: lognormal, sd: 2e-8 } }", or a table of draws as "samples".',
  );
