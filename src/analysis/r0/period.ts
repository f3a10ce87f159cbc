// The period in which a model's seasons and campaigns all repeat, and the steps on which it is integrated. Seasons are
// sines and cosines of the time. A campaign with an interval is taken to go on for ever, and each round is a step of its own.

import type { Scenario } from "../../scenario/scenario.js";
import { ParameterSetting } from "../dynamics/setting.js";
import type { VectorField } from "../dynamics/vector-field.js";
import { largestIn, norm1 } from "../numerics/matrices.js";
import { pseudoRandom } from "../numerics/random.js";

export interface ForcingStep {
  /** Its middle. */
  time: number;
  length: number;
  /** For a step of no length: the campaigns that have a round then. */
  rounds?: string[];
}

export interface ForcingPeriod {
  length: number;
  /** The second has steps half as long as the first. */
  grids: ForcingStep[][];
}

/** The most turns of the fastest wave, or rounds of the most frequent campaign, in one period. */
const MAX_TURNS = 24;
/** Papers round their frequencies, as in 0.5236 and 1.0472, by about this share. */
const ROUNDED = 1e-4;
/** The most times that the steps of a smooth wave are halved, for a season with corners or a short peak. */
const MAX_HALVINGS = 5;
/** The error in a rate's mean over the period, as a share of its size: that sought, and the most on the finest grid. */
const ERROR = { sought: 3e-6, most: 1e-3 };
/** After a round the uninfected recover at their own pace, and a step spans at most this share of it. */
const RECOVERY = 0.25;

const known = new WeakMap<Scenario, Map<VectorField, number>>();

/** The scenario as it stands decides how fine the grids are, so that R0 is smooth in the parameters. */
export function periodIn(field: VectorField, setting: ParameterSetting): ForcingPeriod | undefined {
  const cycle = cycleIn(field, setting);
  if (!cycle) return undefined;
  const byField = known.get(setting.scenario) ?? new Map<VectorField, number>();
  known.set(setting.scenario, byField);
  const halvings = byField.get(field) ?? halvingsFor(field, new ParameterSetting(setting.scenario));
  byField.set(field, halvings);

  const { length, steps, campaigns } = cycle;
  const { start } = setting.scenario;
  // Times are counted in whole billionths of the period, so that rounds which fall together are seen to.
  const [TICKS, rounds] = [1e9, new Map<number, string[]>([[0, []]])];
  for (const { name, every, from } of campaigns) {
    const count = Math.round(length / every);
    for (let k = 0; k < count; k++) {
      const tick = ((Math.round(TICKS * ((from - start) / length + k / count)) % TICKS) + TICKS) % TICKS;
      rounds.set(tick, [...(rounds.get(tick) ?? []), name]);
    }
  }
  const ticks = [...rounds.keys()].sort((a, b) => a - b);
  const grids = [1, 2].map((fineness) =>
    ticks.flatMap((tick, k): ForcingStep[] => {
      const [time, share] = [start + (length * tick) / TICKS, ((ticks[k + 1] ?? TICKS) - tick) / TICKS];
      const count = Math.ceil(steps * share) * 2 ** halvings * fineness;
      const h = (length * share) / count;
      const between = Array.from({ length: count }, (_, i) => ({ time: time + (i + 0.5) * h, length: h }));
      return rounds.get(tick)?.length ? [{ time, length: 0, rounds: rounds.get(tick) }, ...between] : between;
    }),
  );
  return { length, grids };
}

/** Those that have an interval, and move somebody. An override of a campaign's name stops it. */
export function repeatingCampaigns(
  field: VectorField,
  setting: ParameterSetting,
): { name: string; every: number; from: number }[] {
  const { values, system } = setting;
  return system.campaigns.flatMap(({ name, every, from }) => {
    if (!every || !field.parameters.includes(name) || values.overrides.has(name)) return [];
    const moved = field.during(setting, { time: values.start, rounds: [name] }).rates(anyState(field, setting));
    if (field.active.every((i) => moved[i] === 0)) return [];
    return { name, every: values.number(every), from: from ? values.number(from) : values.start };
  });
}

function anyState(field: VectorField, setting: ParameterSetting): number[] {
  const size = norm1(field.initial(setting)) || 1;
  return field.all.map((i) => (size * (0.1 + pseudoRandom(i, 0))) / field.all.length);
}

function refuse({ system }: ParameterSetting, which: string, advice: string): never {
  throw system.source.error(["model"], `R0 is not computed for ${which}. ${advice}`);
}

/** The shortest time in which all the waves and campaigns repeat. */
function cycleIn(field: VectorField, setting: ParameterSetting) {
  const waves = field.structure.frequencies?.values(0, [], setting.numbers(field.parameters)) ?? [];
  const campaigns = repeatingCampaigns(field, setting);
  const lengths = [
    ...waves.map((frequency) => (2 * Math.PI) / Math.abs(frequency)),
    ...campaigns.map(({ every }) => every),
  ];
  const shortest = Math.min(...lengths);
  if (shortest === Infinity) return undefined;
  for (let turns = 1; turns <= MAX_TURNS && shortest > 0; turns++) {
    const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) <= ROUNDED * count;
    if (lengths.every((length) => isWhole((turns * shortest) / length)))
      return { length: turns * shortest, steps: 48 + 16 * turns, campaigns };
  }
  const which = `${campaigns.length > 0 ? "campaigns and " : ""}seasons that do not all repeat within ${MAX_TURNS} turns of the fastest`;
  return refuse(setting, which, "Give them a common period, or leave out the fastest.");
}

/** A grid follows the seasons if it gives the mean of every rate as a far finer one does. */
function halvingsFor(field: VectorField, setting: ParameterSetting): number {
  const cycle = cycleIn(field, setting);
  if (!cycle) return 0;
  const state = anyState(field, setting);
  const parameters = setting.numbers(field.parameters);
  const meansOn = (steps: number): { mean: number; size: number }[] => {
    const means = [...field.formulas, ...field.infections].map(() => ({ mean: 0, size: 0 }));
    for (let step = 0; step < steps; step++) {
      const time = setting.scenario.start + ((step + 0.5) * cycle.length) / steps;
      for (const [i, rate] of field.structure.compiled.values(time, state, parameters).entries()) {
        means[i].mean += rate / steps;
        means[i].size += Math.abs(rate) / steps;
      }
    }
    return means;
  };
  // An odd number, so that it shares no points with the grids that it judges.
  const exact = meansOn(cycle.steps * 2 ** (MAX_HALVINGS + 1) + 1);
  const errorWith = (halvings: number): number =>
    meansOn(cycle.steps * 2 ** halvings).reduce(
      (worst, { mean }, i) => Math.max(worst, Math.abs(mean - exact[i].mean) / exact[i].size || 0),
      0,
    );
  const free = state.map((value, i) => (field.infected.includes(i) ? 0 : value));
  const pace = cycle.campaigns.length > 0 ? largestIn(field.jacobian(setting, free, field.uninfected)) : 0;
  const least = Math.max(0, Math.ceil(Math.log2((pace * cycle.length) / (RECOVERY * cycle.steps))));
  for (let halvings = least; halvings < MAX_HALVINGS; halvings++)
    if (errorWith(halvings) <= ERROR.sought && errorWith(halvings + 1) <= ERROR.sought) return halvings;
  if (errorWith(MAX_HALVINGS) <= ERROR.most) return MAX_HALVINGS;
  return refuse(
    setting,
    "seasons that change so suddenly",
    "Spread each peak or jump over at least a hundredth of the period.",
  );
}
