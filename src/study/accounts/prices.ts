// What a little more room in a limit is worth, from its shadow price.
import type { ConstraintResult } from "../../control/plan.js";
import type { Scenario } from "../../scenario/scenario.js";

/** A limit in one place: for one member, in one period. */
export interface Priced {
  limit: number;
  price: number;
}

/** The fall in the objective if every limit is eased by `step`, or by 1% of itself where `step` is absent. */
export interface Easing {
  step?: number;
  gain: number;
}

/** A round amount near 1% of a limit, for which the slope still holds. */
export const stepFor = (limit: number): number => 10 ** Math.floor(Math.log10(Math.abs(limit) || 1) - 1.5);

/** Limits of one size are eased by one round amount, and limits of many sizes in proportion. */
export function easingOf(places: readonly Priced[], together: boolean): Easing {
  const sizes = places.map(({ limit }) => Math.abs(limit)).filter(Number.isFinite);
  const [least, most] = [Math.min, Math.max].map((pick) => sizes.reduce((a, b) => pick(a, b), sizes[0] ?? 0));
  const step = together || most - least <= 1e-9 * most ? stepFor(least || most) : undefined;
  const gainOf = ({ limit, price }: Priced): number => (price ? Math.abs(price * (step ?? 0.01 * limit)) : 0);
  return { step, gain: places.reduce((total, place) => total + gainOf(place), 0) };
}

export const placesOf = (result: ConstraintResult): Priced[] => result.periods ?? [result];

/** Whether the objective is this quantity and nothing else. */
export function minimises({ system }: Scenario, name: unknown): boolean {
  const { objective } = system.source.data;
  return !objective?.terminal && String(objective?.running).trim() === String(name).trim();
}
