import { whyNotOneNumber } from "../../scenario/checks/constants.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Distribution, supportOf } from "../../statistics/distributions.js";
import { distributionOf, statedUncertainty } from "../priors.js";
import { type Changes, copiesFor, presentValue, thatMove } from "../quantities.js";
import type { Box } from "./least-squares.js";

/** The numbers to estimate, as plain data. */
export interface Unknowns {
  names: string[];
  box: Box;
  present: number[];
  /** Absent where the prior is flat within the box. */
  priors: (Distribution | undefined)[];
}

/** With the copies of each parameter by stratum. */
const MAX_UNKNOWNS = 200;
/** Some densities are zero or infinite at their very ends, so the box stops this share short of them. */
const EDGE = 1e-12;

/** What a scenario's `fit` estimates. Each one's entry under `uncertainty` is its prior. */
export function unknownsOf(scenario: Scenario): Unknowns {
  const { system, values } = scenario;
  refuseInstantRounds(scenario);
  const stated = statedUncertainty(scenario);
  const entries = Object.entries(system.source.data.fit?.parameters ?? {}).map(([key, bounds]) => {
    const path = ["fit", "parameters", key];
    system.scope.axesBy(bounds.by, [...path, "by"]);
    return copiesFor(system, key, path).map(({ name, at }) => {
      const why = whyNotOneNumber(system, name);
      if (why) values.fail(path, why);
      const [min, max] = (["min", "max"] as const).map((side) => values.of(bounds[side], [...path, side], at));
      if (min >= max) values.fail([...path, "min"], `is ${min}, not below the max of ${max}. Swap or correct them.`);
      const value = presentValue(scenario, name) as number;
      const given = stated.get(name);
      const prior = given && distributionOf(given, value);
      const [lowest, highest] = prior ? supportOf(prior) : [min, max];
      const [from, to] = [Math.max(min, lowest), Math.min(max, highest)];
      if (given && from >= to)
        values.fail(
          ["uncertainty", given.key],
          `is the prior of "${name}", and leaves it no room within its bounds, ${min} to ${max}. Widen one of them.`,
        );
      const edge = prior && !["uniform", "truncated-normal"].includes(prior.distribution) ? EDGE * (to - from) : 0;
      const box = { min: Math.max(from, lowest + edge), max: Math.min(to, highest - edge) };
      const present = Math.min(box.max, Math.max(box.min, value));
      return { name, path, ...box, present, prior: prior?.distribution === "uniform" ? undefined : prior };
    });
  });
  // An entry for one member wins over one for them all.
  const byName = new Map(entries.flat().map((unknown) => [unknown.name, unknown]));
  for (const unknown of entries.flat()) if (unknown.path[2].includes("[")) byName.set(unknown.name, unknown);
  const unknowns = [...byName.values()];
  if (unknowns.length > MAX_UNKNOWNS)
    values.fail(
      ["fit", "parameters"],
      `has ${unknowns.length} numbers to estimate, and the limit is ${MAX_UNKNOWNS}. Fit a factor that the members share.`,
    );

  for (const share of [0.01, -0.01]) {
    const nudged: Changes = unknowns.map(({ name, present, min, max }) => [name, present + share * (max - min)]);
    for (const name of thatMove(scenario, nudged, clockOf))
      values.fail(
        byName.get(name)?.path ?? ["fit"],
        'sets the horizon or the "over" of a series, which say what data are used, so it cannot be fitted. Write a number there.',
      );
  }
  return {
    names: unknowns.map(({ name }) => name),
    box: { min: unknowns.map(({ min }) => min), max: unknowns.map(({ max }) => max) },
    present: unknowns.map(({ present }) => present),
    priors: unknowns.map(({ prior }) => prior),
  };
}

/** A campaign has no value at an instant. */
function refuseInstantRounds({ system: { source, scope } }: Scenario): void {
  for (const [i, { model, over, count }] of source.data.fit?.series.entries() ?? []) {
    const path = ["fit", "series", i, "model"];
    if (over === undefined && !count && scope.broadcast(scope.parse(model, path), path).hasRounds)
      scope.fail(
        path,
        'uses a campaign, which has no value at an instant. Add "over", the period that each value is the total of.',
      );
  }
}

const clockOf = ({ start, end, system, values }: Scenario): unknown => [
  [start, end],
  system.source.data.fit?.series.map(({ over }, i) => values.optional(over, ["fit", "series", i, "over"])),
];
