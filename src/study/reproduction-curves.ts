import { effectiveReproduction } from "../analysis/r0/effective.js";
import { affordable, r0With } from "../analysis/r0/reproduction.js";
import type { Plan } from "../control/plan.js";
import { InputError } from "../input/error.js";
import { Memo } from "../input/memo.js";
import type { Text } from "../language/messages.js";
import { message } from "../language/messages.js";
import { roundsOf } from "../scenario/controls/rounds.js";
import type { Scenario } from "../scenario/scenario.js";
import { pointsOf } from "./observe.js";

type Curve = [time: number, value: number][];

/** Among those susceptible at each time, and as if the levels of that time were kept; or why there is neither. */
export type ReproductionCurves = { effective: Curve; basic: Curve } | { reason: Text };

const POINTS = { wanted: 40, least: 8 };
/** With more, merely setting up the matrices would hold up the report. */
const MAX_STATES = 300;

/** The reproduction number along a plan, which is one of `among` that share the work. The model must name its infected states. */
export function reproductionCurves(scenario: Scenario, plan: Plan, among: number): ReproductionCurves {
  const { variables, model, scope } = scenario.system;
  const first = model.states.length;
  try {
    const count = first > MAX_STATES ? 0 : Math.floor(affordable(scenario, 3 * POINTS.wanted * among) / among);
    if (count < POINTS.least) return { reason: message("reproduction.tooSlow") };
    const points = sampled(pointsOf(scenario, plan), first, count);
    const at = effectiveReproduction(scenario);
    const known = new Memo<number>(points.length);
    const isLevel = (name: string): boolean => !scope.campaigns.has(name) && !scope.delays.series.has(name);
    const rounds = [...roundsOf(scenario.values)];
    const r0At = (time: number, point: number[]): number => {
      const levels = variables
        .slice(first)
        .flatMap((name, j) => (isLevel(name) ? [[name, point[first + j]] as const] : []));
      // A campaign counts from its first round to its last.
      const stopped = rounds.flatMap(([name, times]) =>
        time >= times[0] && time <= times[times.length - 1] ? [] : [[name, 0] as const],
      );
      return known.get([...levels, ...stopped], () => r0With(scenario, [...levels, ...stopped]));
    };
    const finite = (curve: Curve): Curve => curve.filter(([, value]) => Number.isFinite(value));
    const effective = finite(points.map(({ time, point }) => [time, at(time, point)]));
    const basic = finite(points.map(({ time, point }) => [time, r0At(time, point)]));
    return effective.length + basic.length > 0 ? { effective, basic } : { reason: message("reproduction.undefined") };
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
