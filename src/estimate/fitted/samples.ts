// The table of draws that goes with fitted.yaml. Each row has its own starting state, so that its parameters and state agree.

import { InputError } from "../../input/error.js";
import { LIMITS } from "../../input/limits.js";
import type { Data } from "../../input/source.js";
import type { Text } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import { withChanges } from "../../scenario/files/edit.js";
import { type Scenario, withValues } from "../../scenario/scenario.js";
import { INITIAL } from "../../scenario/values.js";
import { type Distribution, quantile } from "../../statistics/distributions.js";
import { latinColumn } from "../../statistics/random.js";
import { distributionOf, type StatedDistribution, statedUncertainty } from "../priors.js";
import { type Changes, copiesFor, presentValue, thatMove } from "../quantities.js";
import type { FitResult } from "../result.js";
import { about } from "../warn.js";
import type { Restart } from "./restart.js";
import { rounded } from "./scenario.js";

export const SAMPLES_FILE = "samples.csv";

export const MAX_SAMPLES = 100_000;

export interface RestartSamples {
  /** The fitted scenario, pointing to the table if there is one. */
  scenario: Scenario;
  table?: { columns: string[]; rows: number[][] };
  notes: Text[];
}

/** Of the integrator: far less than the draws differ by. */
const TOLERANCE = 1e-6;
const DIGITS = 8;
const BYTES_PER_CELL = DIGITS + 3;
/** The rows of a table that only carries the uncertainty of an earlier start forward. */
const USUAL_ROWS = 1000;

/** As many rows as a table that can be read again may have. */
export const mostRows = ({ passed }: Restart, parameters: number): number =>
  Math.floor((0.9 * LIMITS.tableBytes) / (BYTES_PER_CELL * (passed.length + parameters)));

/** `posterior` has a row of the fitted parameters for each draw. */
export function restartSamples(
  restart: Restart,
  fitted: Scenario,
  result: FitResult,
  seed: number,
  posterior?: number[][],
): RestartSamples {
  const { scenario, passed, aliases, time } = restart;
  const estimates: Changes = Object.entries(result.parameters).map(([name, { value }]) => [name, value]);
  const best = withValues(scenario, estimates);
  const { scope } = fitted.system;
  const inUse = new Set([
    ...scope.used,
    ...Object.keys(fitted.system.source.data.model.parameters ?? {}).map((key) => scope.canonical(key)),
  ]);
  const wholeOf = (name: string): string => copiesFor(scenario.system, name, [])[0].whole;
  const survives = (name: string): boolean => inUse.has(name) || inUse.has(wholeOf(name));

  const sampled = new Set(posterior ? estimates.map(([name]) => name) : []);
  const earlier = ofTheEarlierStart(best, survives).filter(({ name }) => !sampled.has(name));
  if (!posterior && earlier.length === 0)
    return { scenario: withoutUncertain(fitted, scenario, () => false, survives), notes: [] };

  const count = posterior?.length ?? Math.min(USUAL_ROWS, mostRows(restart, estimates.length));
  const names = [...estimates.map(([name]) => name), ...earlier.map(({ name }) => name)];
  const shares = new Map(earlier.map(({ together }) => [together, latinColumn(count, `${seed} ${together}`)]));
  const read = restart.reader(names, TOLERANCE);
  const centre = estimates.map(([, value]) => value);
  read([...centre, ...earlier.map(({ distribution }) => quantile(distribution, 0.5))]);
  const found = Array.from({ length: count }, (_, i) => {
    const drawn = earlier.map(({ distribution, together }) => quantile(distribution, shares.get(together)?.[i] ?? 0.5));
    const point = [...(posterior?.[i] ?? centre), ...drawn];
    const values = read(point);
    return values && [...point, ...values];
  }).filter((row) => row !== undefined);
  if (found.length < 2)
    throw new InputError(`the draws cannot be run to t = ${time}. Choose an earlier time, or narrow "uncertainty".`);

  // A later column of one name replaces an earlier one: a last level, say, replaces the fitted value.
  const places = new Map<string, number>();
  for (const [j, name] of names.entries())
    if ((posterior || j >= estimates.length) && !name.startsWith(INITIAL) && survives(name)) places.set(name, j);
  for (const [i, { name, whole, kind }] of passed.entries()) {
    const j = names.length + i;
    const matters =
      kind === "settled" ? places.has(name) || found.some((row) => row[j] !== found[0][j]) : !aliases.has(whole);
    if (matters) places.set(name, j);
  }
  const signed = [...places].filter(([name, j]) => !name.startsWith(INITIAL) && found.some((row) => row[j] < 0));
  const tabled = new Set([...sampled, ...earlier.map(({ name }) => name)]);
  const samples =
    signed.length > 0
      ? {
          file: SAMPLES_FILE,
          signed: [
            ...new Set(signed.map(([name]) => passed.find((each) => each.name === name)?.whole ?? wholeOf(name))),
          ],
        }
      : SAMPLES_FILE;
  const columns = [...places.values()];
  return {
    scenario: withoutUncertain(fitted, scenario, (name) => tabled.has(name), survives, { samples }),
    table: { columns: [...places.keys()], rows: found.map((row) => columns.map((j) => rounded(row[j], DIGITS))) },
    notes: [
      ...about(
        "fitted.carriedForward",
        earlier.map(({ whole }) => whole),
        { start: scenario.start, time, file: SAMPLES_FILE },
      ),
      ...(found.length < count
        ? [message("fitted.drawsLeftOut", { failed: count - found.length, count, time, file: SAMPLES_FILE })]
        : []),
    ],
  };
}

/** The uncertain numbers that shape the old starting state, or that the fitted scenario no longer has. */
function ofTheEarlierStart(
  best: Scenario,
  survives: (name: string) => boolean,
): (StatedDistribution & { distribution: Distribution })[] {
  const stated = [...statedUncertainty(best).values()].map((each) => ({
    ...each,
    distribution: distributionOf(each, presentValue(best, each.name) as number),
  }));
  const shaping = new Set(
    [0.3, 0.7].flatMap((p) =>
      thatMove(
        best,
        stated.map(({ name, distribution }) => [name, quantile(distribution, p)]),
        ({ initial }) => initial,
      ),
    ),
  );
  return stated.filter(({ name }) => name.startsWith(INITIAL) || shaping.has(name) || !survives(name));
}

/** The fitted scenario without the distributions that its table replaces, and with groups only of what it still has. */
function withoutUncertain(
  fitted: Scenario,
  { system }: Scenario,
  isTabled: (name: string) => boolean,
  survives: (name: string) => boolean,
  changes: Data = {},
): Scenario {
  const { uncertainty = {}, groups = {} } = system.source.data;
  const namesOf = (key: string, path: string[]): string[] => copiesFor(system, key, path).map(({ name }) => name);
  const replaced = Object.keys(uncertainty).filter((key) => namesOf(key, ["uncertainty", key]).every(isTabled));
  const left = Object.entries(groups).map(([group, keys]) => {
    const kept = [keys]
      .flat()
      .filter((key) => key.startsWith(INITIAL) || namesOf(key, ["groups", group]).some(survives));
    return [group, kept.length > 0 ? kept : null];
  });
  return withChanges(fitted, {
    ...changes,
    uncertainty:
      replaced.length < Object.keys(uncertainty).length ? Object.fromEntries(replaced.map((key) => [key, null])) : null,
    groups: left.some(([, kept]) => kept) ? Object.fromEntries(left) : null,
  });
}
