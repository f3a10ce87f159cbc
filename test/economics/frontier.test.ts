import fc from "fast-check";
import { expect, test } from "vitest";
import { bestAt, netBenefit, rankStrategies } from "../../src/economics/frontier.js";

const named = (pairs) => pairs.map(([cost, effect], i) => ({ name: `s${i}`, cost, effect }));
const tables = fc
  .array(fc.tuple(fc.integer({ min: -3, max: 6 }), fc.integer({ min: -3, max: 6 })), { minLength: 1, maxLength: 12 })
  .map(named);

/** The definitions themselves, in whole numbers. */
function bruteForce(own, all) {
  if (
    all.some(
      (other) =>
        other.cost <= own.cost && other.effect >= own.effect && (other.cost < own.cost || other.effect > own.effect),
    )
  )
    return "dominated";
  const beatenByMix = (a, b) =>
    a.effect < own.effect &&
    own.effect < b.effect &&
    a.cost * (b.effect - own.effect) + b.cost * (own.effect - a.effect) < own.cost * (b.effect - a.effect);
  return all.some((a) => all.some((b) => beatenByMix(a, b))) ? "extendedly dominated" : "frontier";
}

test("the frontier matches a brute-force search on random tables with ties", () => {
  fc.assert(
    fc.property(tables, fc.integer({ min: 0, max: 8 }), (table, threshold) => {
      const ranked = rankStrategies(table);
      expect(ranked).toHaveLength(table.length);
      for (const row of ranked) {
        expect(row.status).toBe(bruteForce(row, table));
        const before = ranked.findLast(({ status, cost }) => status === "frontier" && cost < row.cost);
        expect(row.icer).toBe(
          row.status === "frontier" && before ? (row.cost - before.cost) / (row.effect - before.effect) : null,
        );
      }
      expect(netBenefit(bestAt(ranked, threshold), threshold) + 0).toBe(
        Math.max(...table.map((row) => netBenefit(row, threshold) + 0)),
      );
    }),
    { numRuns: 2000 },
  );
});

test("of near ties, only the cheapest of the most effective is on the frontier", () => {
  const ranked = rankStrategies(
    named([
      [163771, 6.48273],
      [164848.7, 6.52861],
      [163765.1, 6.52861],
    ]),
  );
  expect(ranked.filter(({ status }) => status === "frontier").map(({ name }) => name)).toEqual(["s2"]);
});

test("differences within the solver's accuracy make no ICER", () => {
  const ranked = rankStrategies(
    named([
      [0, 0],
      [100, 50],
      [100.0001, 50.00000001],
    ]),
    [0, 1e-3, 1e-3].map((size) => ({ cost: size, effect: size })),
  );
  expect(ranked[2]).toMatchObject({ icer: 2, sameAs: "s1" });
});
