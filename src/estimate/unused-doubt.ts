// What a scenario's `uncertainty` says that its fit does not use.

import { groupBy } from "../input/group.js";
import type { Scenario } from "../scenario/scenario.js";
import { INITIAL } from "../scenario/values.js";
import { quantile } from "../statistics/distributions.js";
import { few } from "../study/words.js";
import type { Series } from "./data.js";
import { Predictor } from "./predict.js";
import { dependenceNotes, distributionOf, type Stated, statedUncertainty } from "./priors.js";
import { type Changes, presentValue } from "./quantities.js";
import type { FitResult } from "./result.js";

export function unusedDoubt(scenario: Scenario, series: Series[], { parameters, sampling }: FitResult): string[] {
  const stated = [...statedUncertainty(scenario).values()];
  const isFitted = ({ name }: Stated): boolean => Object.hasOwn(parameters, name);
  const priors = stated.filter(isFitted);
  const estimates: Changes = Object.entries(parameters).map(([name, { value }]) => [name, value]);
  // The doubt about the first state is carried forward, with a note of its own.
  const others = stated.filter((each) => !isFitted(each) && !each.name.startsWith(INITIAL));
  const held = shaping(scenario, series, estimates, others);
  const notes = sampling ? dependenceNotes(priors, estimates) : [];
  if (!sampling && priors.length > 0)
    notes.push(
      `What "uncertainty" says of ${few(priors.map(({ name }) => name))} is a prior, which counts only with --samples. This fit leaves it out, and fitted.yaml passes it on without narrowing it.`,
    );
  if (held.length > 0)
    notes.push(
      `The fit holds ${few(held)} at the stated value, so its intervals leave out that uncertainty. To count it, list it under fit.parameters and use --samples.`,
    );
  return notes;
}

/** The uncertain numbers that move a fitted series. */
function shaping(scenario: Scenario, series: Series[], estimates: Changes, entries: Stated[]): string[] {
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
  return [...groupBy(entries, ({ key }) => key)].flatMap(([key, copies]) =>
    valuesWith(key)?.some((value, i) => Math.abs(value - usual[i]) > 1e-5 * Math.abs(usual[i]))
      ? copies.map(({ name }) => name)
      : [],
  );
}
