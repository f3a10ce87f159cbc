import { expect, test } from "vitest";
import { analysisOf } from "../../../src/analysis/analyse.js";
import { expectNear, load, scenarioFrom } from "../../helpers.js";

test("the paths of a closed epidemic keep its first integral, and end without infection", () => {
  const { states, paths } = analysisOf(
    scenarioFrom({
      states: { S: 990, I: 10, R: 0 },
      infected: ["I"],
      equations: { S: "-0.003*S*I", I: "0.003*S*I - I", R: "I" },
      newInfections: { I: "0.003*S*I" },
    }),
  ).portrait();
  expect(states).toEqual(["S", "I"]);
  const integral = ([S, I]) => S + I - Math.log(S) / 0.003;
  for (const path of paths) {
    for (const point of path) expectNear(integral(point), integral(path[0]), 2e-3);
    expect(path.at(-1)[1]).toBeLessThan(1e-3);
  }
});

test("all paths of a stiff model reach its stable equilibrium, in the plane that is asked for", () => {
  const { portrait } = analysisOf(load("seidr"));
  for (const path of portrait(["E", "D"]).paths) {
    expectNear(path.at(-1)[0], 9_368_625, 1e-3);
    expectNear(path.at(-1)[1], 5_855_390.7, 1e-3);
  }
  expect(() => portrait(["S", "Z"])).toThrow('"Z" is not a state');
  expect(() => portrait(["S"])).toThrow("two states");
});
