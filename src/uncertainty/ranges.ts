// Rough ranges for what a plan gains against the status quo, from a small seeded set of draws.

import { quantile } from "d3-array";
import type { Plan } from "../control/plan.js";
import { InputError } from "../input/error.js";
import { message, type Text } from "../language/messages.js";
import type { Scenario } from "../scenario/scenario.js";
import { Draws, uncertainParameters } from "./draws/draws.js";
import { jointOf } from "./draws/joint.js";
import type { DrawJob } from "./draws/simulate.js";
import { DrawRunner } from "./draws/simulate.js";
import { drawnSettings } from "./draws/warnings.js";

type Range = [low: number, high: number];

export interface Ranges {
  draws: number;
  /** By outcome, not discounted. */
  averted: Record<string, Range>;
  /** Discounted: the burden averted and the further cost. */
  effect: Range;
  extra: Range;
  /** Absent unless the plan gains health in every draw. */
  acer?: Range;
}

export interface RangeOptions {
  /** Reads a table of draws that the scenario does not hold itself. */
  read?: Parameters<typeof jointOf>[1];
  /** The names that were set. A draw that overrules one would give the range of another question. */
  settings?: string[];
}

/** So few draws say little about the tails beyond this. */
export const RANGE_SHARE = 0.9;
const DRAWS = { small: 100, large: 40 };
const LARGE_STATES = 200;
const SEED = 1;
/** With a greater share of failed draws, the rest would be biased. */
const MOST_FAILED = 0.05;

/** `strategies` are the status quo and the plan. Undefined if nothing is uncertain. */
export function rangesOf(
  strategies: { scenario: Scenario; plan: Plan }[],
  { read, settings = [] }: RangeOptions = {},
): Ranges | { failure: Text } | undefined {
  const scenarios = strategies.map(({ scenario }) => scenario);
  try {
    const joint = jointOf(scenarios, read);
    if (!joint && uncertainParameters(scenarios).length === 0) return undefined;
    const count = scenarios[1].initial.length > LARGE_STATES ? DRAWS.large : DRAWS.small;
    const draws = new Draws(scenarios, count, SEED, joint).check();
    const [overruled] = drawnSettings(draws, settings);
    if (overruled) return { failure: message("key.refused", { why: overruled }) };
    const plans = strategies.map(({ plan }) => plan.controls);
    const job = {
      kind: "draws",
      documents: [],
      plans,
      draws: count,
      seed: SEED,
      joint,
      partSize: count,
      parts: 1,
      reoptimise: false,
    } satisfies DrawJob;
    return summarised(new DrawRunner(job, scenarios, draws), scenarios);
  } catch (error) {
    if (error instanceof InputError) return { failure: message("key.refused", { why: error.message }) };
    throw error;
  }
}

function summarised(runner: DrawRunner, scenarios: Scenario[]): Ranges | { failure: Text } {
  const { draws } = runner.job;
  const rows = Array.from({ length: draws }, () => new Float64Array(runner.columns.width)).filter(
    (row, draw) => !runner.fill(runner.draws.changes(draw, row), row),
  );
  const failed = draws - rows.length;
  if (failed > MOST_FAILED * draws) return { failure: message("key.noRanges", { failed, draws }) };
  const range = (of: (row: Float64Array) => number): Range =>
    [1 - RANGE_SHARE, 1 + RANGE_SHARE].map((share) => quantile(rows, share / 2, of)) as Range;
  const [before, after] = runner.columns.strategies;
  const [theirs, mine] = scenarios.map(({ system }) => [...system.model.outcomes.keys()]);
  const effect = (row: Float64Array): number => row[before.burden] - row[after.burden];
  const extra = (row: Float64Array): number => row[after.cost] - row[before.cost];
  const averted = mine.flatMap((name, i) =>
    theirs.includes(name)
      ? [[name, range((row) => row[before.outcomes + theirs.indexOf(name)] - row[after.outcomes + i])]]
      : [],
  );
  return {
    draws: rows.length,
    averted: Object.fromEntries(averted),
    effect: range(effect),
    extra: range(extra),
    acer: rows.every((row) => effect(row) > 0) ? range((row) => extra(row) / effect(row)) : undefined,
  };
}
