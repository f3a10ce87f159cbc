// What a scenario's `uncertainty` says that its fit does not use.

import { group } from "d3-array";
import type { Message } from "../../language/messages.js";
import type { Scenario } from "../../scenario/scenario.js";
import { INITIAL } from "../../scenario/values.js";
import { quantile } from "../../statistics/distributions.js";
import type { Series } from "../data.js";
import { Predictor } from "../predict.js";
import { dependenceNotes, distributionOf, type StatedDistribution, statedUncertainty } from "../priors.js";
import { type Changes, presentValue } from "../quantities.js";
import type { FitResult } from "../result.js";
import { about } from "../warn.js";

/** A series that changes by less than this share has not been moved, but for the integrator's error. */
const MOVED = 1e-5;

export function unusedUncertainty(
  scenario: Scenario,
  series: Series[],
  { parameters, sampling }: FitResult,
): Message[] {
  const stated = [...statedUncertainty(scenario).values()];
  const isFitted = ({ name }: StatedDistribution): boolean => Object.hasOwn(parameters, name);
  const priors = stated.filter(isFitted);
  const estimates: Changes = Object.entries(parameters).map(([name, { value }]) => [name, value]);
  // The uncertainty of the first state is carried forward, with a note of its own.
  const others = stated.filter((each) => !isFitted(each) && !each.name.startsWith(INITIAL));
  const held = shaping(scenario, series, estimates, others);
  return [
    ...dependenceNotes(priors, estimates),
    ...about("fit.priorNotNarrowed", sampling ? [] : priors.map(({ name }) => name)),
    ...about("fit.heldUncertain", held),
  ];
}

/** The uncertain numbers that move a fitted series. */
function shaping(scenario: Scenario, series: Series[], estimates: Changes, entries: StatedDistribution[]): string[] {
  if (entries.length === 0) return [];
  const names = [...estimates.map(([name]) => name), ...entries.map(({ name }) => name)];
  const fitted = series.filter(({ test }) => !test);
  const predictor = new Predictor(scenario, names, fitted);
  const valuesWith = (moved?: string): number[] | undefined => {
    const levels = entries.map((entry) => {
      const present = presentValue(scenario, entry.name) as number;
      return entry.key === moved ? quantile(distributionOf(entry, present), 0.9) : present;
    });
    return predictor.at([...estimates.map(([, value]) => value), ...levels])?.flat();
  };
  const usual = valuesWith() ?? [];
  return [...group(entries, ({ key }) => key)].flatMap(([key, copies]) =>
    valuesWith(key)?.some((value, i) => Math.abs(value - usual[i]) > MOVED * Math.abs(usual[i]))
      ? copies.map(({ name }) => name)
      : [],
  );
}
