import { effectiveReproduction } from "../analysis/r0/effective.js";
import { affordable, r0With } from "../analysis/reproduction.js";
import type { Plan } from "../control/plan.js";
import { InputError } from "../input/error.js";
import { Memo } from "../input/memo.js";
import type { Scenario } from "../scenario/scenario.js";
import { pointsOf } from "./observe.js";

type Curve = [time: number, value: number][];

/** Among those susceptible at each time, and as if the levels of that time were kept; or why there is neither. */
export type ReproductionCurves = { effective: Curve; basic: Curve } | { reason: string };

const POINTS = { wanted: 40, least: 8 };
/** With more, merely setting up the matrices would hold up the report. */
const MAX_STATES = 300;

/** The reproduction number along a plan, which is one of `among` that share the work. The model must name its infected states. */
export function reproductionCurves(scenario: Scenario, plan: Plan, among: number): ReproductionCurves {
  const { variables, model } = scenario.system;
  const first = model.states.length;
  try {
    const count = first > MAX_STATES ? 0 : Math.floor(affordable(scenario, 3 * POINTS.wanted * among) / among);
    if (count < POINTS.least) return { reason: '"tbplan analyze" gives it, but a curve would take too long' };
    const points = sampled(pointsOf(scenario, plan), first, count);
    const at = effectiveReproduction(scenario);
    const known = new Memo<number>(points.length);
    const r0At = (levels: number[]): number =>
      known.get(levels, () =>
        r0With(
          scenario,
          levels.map((level, j) => [variables[first + j], level]),
        ),
      );
    const finite = (curve: Curve): Curve => curve.filter(([, value]) => Number.isFinite(value));
    const effective = finite(points.map(({ time, point }) => [time, at(time, point)]));
    const basic = finite(points.map(({ time, point }) => [time, r0At(point.slice(first))]));
    return effective.length + basic.length > 0 ? { effective, basic } : { reason: "it is not defined for this model" };
  } catch (error) {
    if (error instanceof InputError) return { reason: error.message.replace(/\.$/, "") };
    throw error;
  }
}

/** Evenly spread points and, if `most` allows, both sides of any marked change in a control. */
function sampled<T extends { point: number[] }>(points: T[], firstControl: number, most: number): T[] {
  const stride = Math.ceil(points.length / Math.min(most, POINTS.wanted));
  const changes = (i: number): boolean =>
    i + 1 < points.length &&
    points[i].point.some(
      (value, j) => j >= firstControl && Math.abs(points[i + 1].point[j] - value) > 0.05 * Math.abs(value),
    );
  const isEven = (_: T, i: number): boolean => i % stride === 0 || i === points.length - 1;
  const withChanges = points.filter((point, i) => isEven(point, i) || changes(i) || (i > 0 && changes(i - 1)));
  return withChanges.length <= most ? withChanges : points.filter(isEven);
}
