// The frontier as papers reach it, step by step. With the strategies in order of effect,
//   ICER(i) = (cost(i) - cost(i - 1)) / (effect(i) - effect(i - 1)).
// The first step removes those that are dominated, and each later one those whose ICER is above the next.
import { max, pairs } from "d3-array";
import type { Ranked, Strategy } from "./frontier.js";

export interface Comparison extends Strategy {
  /** Against the strategy before; null for the first, and where both have one effect. */
  icer: number | null;
  /** Why this step removes it, and the strategy that shows so. */
  removed?: { as: "dominated" | "extendedly dominated"; by: string };
}

/** The last step removes nothing, and is the frontier. A strategy that is the same as another takes no part. */
export function eliminationSteps(ranked: readonly Ranked[]): Comparison[][] {
  const steps: Comparison[][] = [];
  let left = ranked.filter(({ sameAs }) => sameAs === undefined).sort((a, b) => a.effect - b.effect || a.cost - b.cost);
  for (;;) {
    const icers = [
      null,
      ...pairs(left, (a, b) => (a.effect === b.effect ? null : (b.cost - a.cost) / (b.effect - a.effect))),
    ];
    const beaten = [...left.keys()].filter((i) => left[i].status !== "frontier");
    // The ranking has the last word, since it treats differences within the solver's error as ties.
    const [out = []] = [
      beaten.filter((i) => left[i].status === "dominated"),
      beaten.filter((i) => (icers[i] ?? 0) > (icers[i + 1] ?? Infinity)),
      beaten,
    ].filter(({ length }) => length > 0);
    steps.push(
      left.map((row, i): Comparison => {
        const { name, cost, effect, status } = row;
        if (status === "frontier" || !out.includes(i)) return { name, cost, effect, icer: icers[i] };
        const by = status === "dominated" ? dominatorOf(row, ranked) : (left[i + 1] ?? left[i - 1]);
        return { name, cost, effect, icer: icers[i], removed: { as: status, by: by.name } };
      }),
    );
    if (out.length === 0) return steps;
    left = left.filter((_, i) => !out.includes(i));
  }
}

/** Of the strategies that cost no more, which the ranking lists first, the one that does most. */
const dominatorOf = (row: Ranked, ranked: readonly Ranked[]): Ranked =>
  ranked.slice(0, ranked.indexOf(row)).reduce((best, other) => (other.effect > best.effect ? other : best));

/** A reader who recomputes an ICER should get this many of its figures. */
const RECOMPUTED = 5;
const LEAST_DIGITS = 7;
const MOST_DIGITS = 15;

/** The significant figures that costs and effects need, since their differences lose the figures that they share. */
export function digitsFor(steps: Comparison[][]): number {
  const lost = steps.flatMap((step) =>
    pairs(step).flatMap(([a, b]) =>
      (["cost", "effect"] as const).map((key) =>
        a[key] === b[key] ? 0 : Math.log10((Math.abs(a[key]) + Math.abs(b[key])) / Math.abs(a[key] - b[key])),
      ),
    ),
  );
  return Math.min(MOST_DIGITS, Math.max(LEAST_DIGITS, RECOMPUTED + 1 + Math.ceil(max(lost) ?? 0)));
}
