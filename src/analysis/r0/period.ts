import type { Scenario } from "../../scenario/scenario.js";
import type { VectorField } from "../field.js";
import { norm1 } from "../numerics/matrices.js";
import { pseudoRandom } from "../numerics/random.js";
import { Setting } from "../setting.js";
import { MAX_HARMONIC, type Season, seasonOf } from "./floquet.js";

/** The most times that the steps of a smooth wave are halved, for a season with corners or a short peak. */
const MAX_HALVINGS = 5;
/** The error in a rate's mean over the period, as a share of its size: that sought, and the most on the finest grid. */
const ERROR = { sought: 3e-6, most: 1e-3 };

const known = new WeakMap<Scenario, Map<VectorField, number>>();

/** The period, and a grid that follows the seasons. The scenario as it stands decides, so that R0 is smooth in the parameters. */
export function seasonIn(field: VectorField, setting: Setting): Season | undefined {
  const season = wavesIn(field, setting);
  if (!season) return undefined;
  const byField = known.get(setting.scenario) ?? new Map<VectorField, number>();
  known.set(setting.scenario, byField);
  const halvings = byField.get(field) ?? halvingsFor(field, new Setting(setting.scenario));
  byField.set(field, halvings);
  return { ...season, steps: season.steps * 2 ** halvings };
}

function refuse({ system }: Setting, which: string, advice: string): never {
  throw system.source.error(["model"], `R0 is not computed for seasons that ${which}. ${advice}`);
}

function wavesIn(field: VectorField, setting: Setting): Season | undefined {
  const season = seasonOf(field.structure.frequencies?.values(0, [], setting.numbers(field.parameters)) ?? []);
  if (season?.period !== Infinity) return season;
  const advice = "Give the sines and cosines a common period, or leave out the fastest.";
  return refuse(setting, `do not all repeat within ${MAX_HARMONIC} turns of the fastest`, advice);
}

/** A grid follows the seasons if it gives the mean of every rate as a far finer one does. */
function halvingsFor(field: VectorField, setting: Setting): number {
  const season = wavesIn(field, setting);
  if (!season) return 0;
  const size = norm1(field.initial(setting)) || 1;
  const state = field.all.map((i) => (size * (0.1 + pseudoRandom(i, 0))) / field.all.length);
  const parameters = setting.numbers(field.parameters);
  const meansOn = (steps: number): { mean: number; size: number }[] => {
    const means = [...field.formulas, ...field.infections].map(() => ({ mean: 0, size: 0 }));
    for (let step = 0; step < steps; step++) {
      const time = setting.scenario.start + ((step + 0.5) * season.period) / steps;
      for (const [i, rate] of field.structure.compiled.values(time, state, parameters).entries()) {
        means[i].mean += rate / steps;
        means[i].size += Math.abs(rate) / steps;
      }
    }
    return means;
  };
  // An odd number, so that it shares no points with the grids that it judges.
  const exact = meansOn(season.steps * 2 ** (MAX_HALVINGS + 1) + 1);
  const errorWith = (halvings: number): number =>
    meansOn(season.steps * 2 ** halvings).reduce(
      (worst, { mean }, i) => Math.max(worst, Math.abs(mean - exact[i].mean) / exact[i].size || 0),
      0,
    );
  for (let halvings = 0; halvings < MAX_HALVINGS; halvings++)
    if (errorWith(halvings) <= ERROR.sought && errorWith(halvings + 1) <= ERROR.sought) return halvings;
  if (errorWith(MAX_HALVINGS) <= ERROR.most) return MAX_HALVINGS;
  return refuse(setting, "change so suddenly", "Spread each peak or jump over at least a hundredth of the period.");
}
