import { group } from "d3-array";
import { InputError } from "../input/error.js";
import type { Message } from "../language/messages.js";
import { listed } from "../language/messages.js";
import { plainKey } from "../model/scope/names.js";
import type { Scenario } from "../scenario/scenario.js";
import { DISTRIBUTION_KEYS, type DistributionEntry } from "../scenario/schema/evidence.js";
import { INITIAL } from "../scenario/values.js";
import { type Distribution, impossibility } from "../statistics/distributions.js";
import { type Changes, copiesFor, presentValue, type QuantityCopy, thatMove } from "./quantities.js";
import { about } from "./warn.js";

/** What a scenario's `uncertainty` says of one number. */
export interface StatedDistribution extends QuantityCopy {
  key: string;
  entry: DistributionEntry;
  scenario: Scenario;
  /** The numbers that share this name take the same quantile in a draw. */
  together: string;
}

/** By the number's name. An entry for one member wins over one for them all. */
export function statedUncertainty(scenario: Scenario): Map<string, StatedDistribution> {
  const { system } = scenario;
  const entries = Object.entries(system.source.data.uncertainty ?? {}).map(([key, entry]) => {
    const copies = copiesFor(system, key, ["uncertainty", key]);
    const by = system.scope.lattice.names(system.scope.axesBy(entry.by, ["uncertainty", key, "by"]));
    const picked = copies[0].whole + system.scope.canonical(key.replace(INITIAL, "")).replace(/^[^[]*/, "");
    return copies.map((copy): StatedDistribution => {
      const members = Object.entries(copy.at).flatMap(([stratum, member]) => (by.includes(stratum) ? member : []));
      const shared = members.length > 0 ? `${copy.whole}[${members.join(", ")}]` : copy.whole;
      return {
        ...copy,
        key,
        entry,
        scenario,
        together: key.includes("[") && by.length === 0 ? picked : key.includes("[") ? copy.name : shared,
      };
    });
  });
  return new Map(
    entries
      .sort((a, b) => Number(a[0].key.includes("[")) - Number(b[0].key.includes("[")))
      .flat()
      .map((copy) => [copy.name, copy]),
  );
}

const PARTS = ["mean", "sd", "min", "mode", "max"] as const;
type Part = (typeof PARTS)[number];

/** `present` is the mean or the mode where none is stated. */
export function distributionOf({ entry, key, scenario, at }: StatedDistribution, present: number): Distribution {
  const { values } = scenario;
  const path = ["uncertainty", key];
  const { distribution } = entry;
  const taken: readonly Part[] = DISTRIBUTION_KEYS[distribution];
  const given = { ...entry, mean: entry.mean ?? present, mode: entry.mode ?? present };
  const needed = distribution === "truncated-normal" ? taken.slice(0, 2) : taken;
  const foreign = PARTS.find((part) => part in entry && !taken.includes(part));
  const wrong = foreign ?? needed.find((part) => !(part in given));
  if (wrong) {
    const hint = foreign && distribution === "normal" ? ' To cut it off, write "distribution: truncated-normal".' : "";
    values.fail(
      path,
      `${foreign ? "cannot have" : "needs"} "${wrong}": a ${distribution} distribution takes ${listed(taken)}.${hint}`,
    );
  }
  const numbers = taken.map((part) => [part, values.optional(given[part], [...path, part], at)]);
  const result: Distribution = { distribution, ...Object.fromEntries(numbers) };
  const cause = impossibility(result);
  return cause ? values.fail(path, `is impossible: ${cause}`) : result;
}

/** A distribution is worked out once, at the stated values. One that rests on a number in `varied` does not follow it. */
export function dependenceNotes(entries: StatedDistribution[], varied: Changes): Message[] {
  return [...group(entries, ({ key }) => key)].flatMap(([key, [stated]]) => {
    const others = varied.filter(([name]) => plainKey(name) !== stated.whole);
    const causes = thatMove(stated.scenario, others, (scenario) => distributionIn(scenario, stated));
    return about("prior.restsOn", causes.map(plainKey), { key });
  });
}

/** The entry's distribution under the values of a variation; undefined if they make it impossible. */
export function distributionIn(scenario: Scenario, stated: StatedDistribution): Distribution | undefined {
  try {
    return distributionOf({ ...stated, scenario }, presentValue(scenario, stated.name) as number);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
