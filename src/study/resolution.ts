// How far two plans' costs or effects must differ for the difference to be real.
import type { Plan } from "../control/plan.js";
import type { Resolution } from "../economics/frontier.js";

/** As shares of a total. */
const NOISE = { optimal: 1e-5, simulated: 1e-8 };
/** A tie in cost may hide no more than this share of the worth of a plan's effect, and the other way round. */
const HIDDEN = 1e-3;

/** The solver's errors are shares of what a plan can change, which may be a sliver of the whole. */
function noiseIn({ status, evidence, objective }: Plan): number {
  if (status !== "optimal") return NOISE.simulated;
  const movable = evidence && evidence.scale < Math.abs(objective) ? evidence.scale / Math.abs(objective) : 1;
  return Math.max(NOISE.simulated, movable * NOISE.optimal);
}

export function resolutionOf(plan: Plan, statusQuo: Plan, threshold?: number): Resolution {
  const [cost, effect] = (["cost", "burden"] as const).map((key) => {
    const size = Math.abs(plan.totals[key]);
    const [noise, change] = [noiseIn(plan) * size, Math.abs(plan.totals[key] - statusQuo.totals[key])];
    return { noise, least: NOISE.simulated * size, change: change > noise ? change : Infinity };
  });
  if (!threshold) return { cost: cost.noise, effect: effect.noise };
  // Otherwise a large overhead, or a burden that no plan touches, could decide which plan is best.
  const capped = ({ noise, least }: typeof cost, worth: number): number =>
    Math.max(least, Math.min(noise, HIDDEN * worth));
  return { cost: capped(cost, threshold * effect.change), effect: capped(effect, cost.change / threshold) };
}
