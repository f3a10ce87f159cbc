// How often a plan keeps its limits, on draws that it was not made for.

import { ACCEPT, type ConstraintResult } from "../control/plan.js";
import type { Shortfall } from "../control/results/messages.js";
import { MET } from "../control/search/nearest.js";
import type { Scenario } from "../scenario/scenario.js";
import { mean } from "../statistics/summary.js";
import { type DrawResults, DrawSet } from "./draw-set.js";

export const USUAL = { draws: 200, seed: 1 };
/** The larger samples, for moving the limits and for the last check, have this many draws, or this many states in all if that is fewer. */
const LARGER = { draws: 4000, states: 100_000 };

/** A chance is met if it falls short by no more than sampling explains, or than a reader would notice. */
const SAMPLING = { standardErrors: 3, least: 0.01 };

export const chancesOf = ({ system }: Scenario): (number | undefined)[] =>
  system.constraints.map(({ entry }) => entry.chance);

/** The larger samples, by their order after the one that is planned for. */
export function largerDrawSet(scenario: Scenario, order: number): DrawSet {
  const { draws = USUAL.draws, seed = USUAL.seed } = scenario.system.source.data.robust ?? {};
  const count = Math.min(LARGER.draws, Math.floor(LARGER.states / scenario.initial.length));
  return new DrawSet(scenario, Math.max(draws, count), seed + order);
}

/** Whether a share of the draws lies further below what was asked than sampling explains. */
export const fallsShort = (share: number, asked: number, draws: number): boolean =>
  share < asked - Math.max(SAMPLING.least, SAMPLING.standardErrors * Math.sqrt((asked * (1 - asked)) / draws));

/** What a plan reaches on average, or in the share of draws that was asked. */
export function shortfalls(scenario: Scenario, { reaches }: DrawResults): Shortfall[] {
  return chancesOf(scenario).map((chance, c) => {
    const sorted = reaches[c].toSorted((a, b) => a.breach - b.breach);
    const typical = sorted[Math.max(0, Math.ceil((chance ?? 0.5) * sorted.length) - 1)];
    const [limit, reached, breach] = (["limit", "reached", "breach"] as const).map((key) =>
      chance === undefined ? mean(sorted.map((reach) => reach[key])) : typical[key],
    );
    const over = chance ?? "average";
    const { name } = scenario.constraints[c];
    return { name, side: typical.side, limit, reached, met: breach <= ACCEPT.breach, binding: false, price: 0, over };
  });
}

/** A limit that is missed in the draws is not met, whatever the stated values give. */
export const withShortfalls = (stated: ConstraintResult[], inDraws: Shortfall[]): ConstraintResult[] =>
  stated.map((result, c) => {
    const { met, side, limit, reached } = inDraws[c];
    return met ? result : { ...result, met, side, limit, reached };
  });

export const shareHeld = (breaches: Float64Array): number =>
  breaches.filter((breach) => breach <= MET).length / breaches.length;
