import { describe, expect, test } from "vitest";
import { analyse } from "../../../src/analysis/analyse.js";
import { parse } from "../../../src/expression/parse.js";
import { evaluate } from "../../../src/expression/tree.js";
import { randomStream } from "../../../src/statistics/random.js";
import { expectNear, load, scenarioFrom } from "../../helpers.js";

const at = (values) => (text) => evaluate(parse(text), (name) => values[name] ?? Number.NaN);
const parametersOf = ({ system, values }) =>
  Object.fromEntries(system.scope.ofKind("parameter").map(({ name }) => [name, values.parameter(name)]));

/** The positive roots of a polynomial of degree one or two. */
function rootsOf([a, b, c]) {
  const spread = Math.sqrt(b * b - 4 * a * c);
  return [(-b - spread) / (2 * a), (-b + spread) / (2 * a)].filter((root) => root > 0);
}

test.each([
  ["seidr", "beta", 1],
  ["sveir", "beta", 1],
  ["sitr", "beta", 1],
  ["seit", "c", 2],
  ["seirs", "beta", 2],
])("the endemic equilibrium of %s brings its equations to rest, far from the present values", (model, beta, degree) => {
  const scenario = load(model);
  const { r0Formula, formulas } = analyse(scenario);
  const [{ unknown, value, polynomial, states }] = formulas.endemicSolutions;
  expect([polynomial?.length ?? 2, formulas.endemic !== undefined]).toEqual([degree + 1, degree === 1]);
  const random = randomStream(model);
  for (let trial = 0; trial < 5; trial++) {
    const p = Object.fromEntries(Object.keys(parametersOf(scenario)).map((name) => [name, 0.05 + 0.9 * random()]));
    p[beta] *= 3 / at(p)(r0Formula);
    p.R0 = 3;
    const points = (value ? [at(p)(value)] : rootsOf(polynomial.map(at(p))))
      .map((root) => ({ ...p, [unknown]: root }))
      .map((known) => ({
        ...known,
        ...Object.fromEntries(Object.entries(states).map(([name, text]) => [name, at(known)(text)])),
      }))
      .filter((point) => Object.values(point).every((each) => each > 0));
    expect(points).toHaveLength(1);
    for (const { name, rate } of scenario.system.model.states) {
      expect(evaluate(rate, (key) => points[0][key])).toBeCloseTo(0, 9);
      if (value) expectNear(at(p)(formulas.endemic[name]), points[0][name], 1e-9);
    }
  }
});

test("each strain's equilibrium is in terms of the strains' reproduction numbers", () => {
  const { formulas } = analyse(
    scenarioFrom({
      states: { S: 9, I: 1, J: 1 },
      infected: ["I", "J"],
      parameters: { A: 1, mu: 0.1, b: 0.2, c: 0.03, k: 0.1 },
      equations: { S: "A - b*S*I - c*S*J - mu*S", I: "b*S*I - (mu + k)*I", J: "c*S*J + k*I - mu*J" },
      newInfections: { I: "b*S*I", J: "c*S*J" },
    }),
  );
  expect(formulas.endemicSolutions).toMatchObject([
    { unknown: expect.any(String) },
    { value: "mu*(R_2 - 1)/c", states: { I: "0" } },
  ]);
});

test("an equation with no polynomial is not passed off as solved", () => {
  const infection = "b*S*I*exp(-m*I)";
  const { equilibria, formulas } = analyse(
    scenarioFrom({
      states: { S: 9, I: 1 },
      infected: ["I"],
      parameters: { b: 2, m: 0.3 },
      equations: { S: `1 - ${infection} - S`, I: `${infection} - I` },
      newInfections: { I: infection },
    }),
  );
  expect([equilibria.length, formulas.endemicSolutions, formulas.endemic]).toEqual([2, [], undefined]);
});

describe("the disease-free state", () => {
  test("has the characteristic polynomial that the paper factors", () => {
    const { factors } = analyse(load("seit")).formulas.stability;
    expect(factors.map(({ coefficients }) => coefficients)).toEqual([
      ["mu"],
      ["mu"],
      ["2*mu + k + d + r_e + r_i", "(1 - R0)*(mu + d + r_i)*(mu + k + r_e)"],
    ]);
  });

  test("meets the Routh-Hurwitz conditions of a quartic exactly where R0 is below 1", () => {
    const scenario = load("scenarios/xdr/model.yaml");
    const { r0, formulas } = analyse(scenario);
    const { coefficients, names, conditions } = formulas.stability.factors.at(-1);
    expect(names).toHaveLength(4);
    const p = parametersOf(scenario);
    for (const R0 of [0.1, 0.99, 1.01, 9]) {
      const values = coefficients.map(at({ ...p, R0, β: (p.β * R0) / r0 }));
      const named = at(Object.fromEntries(names.map((name, i) => [name, values[i]])));
      expect(conditions.every(({ formula }) => named(formula) > 0)).toBe(R0 < 1);
    }
  });
});

test("the formula of a changes sign where SymPy has it", () => {
  const scenario = load("test/fixtures/analysis/reinfection.yaml");
  const { critical, a } = analyse(scenario).formulas.bifurcation;
  const p = parametersOf(scenario);
  const signAt = (share) => Math.sign(at({ ...p, p: share, β: at(p)(critical) })(a));
  expect([0.3224, 0.3225].map(signAt)).toEqual([-1, 1]);
});

describe("the invariant region", () => {
  const regionOf = (equations) =>
    analyse(
      scenarioFrom({
        states: { S: 9, I: 1 },
        infected: ["I"],
        parameters: { A: 1, mu: 0.1, m: 0.3, b: 0.2, g: 0.5 },
        equations: { S: "A - b*S*I - mu*S", I: "b*S*I - (mu + g)*I", ...equations },
        newInfections: { I: "b*S*I" },
      }),
    ).formulas.region;

  test.each([
    [{}, "A/mu"],
    [{ I: "b*S*I - m*I" }, "A/min(mu, m)"],
    [{ I: "b*S*I - mu*I - g*I/(1 + I)" }, "A/mu"],
    [{ S: "g*I - b*S*I", I: "b*S*I - g*I" }, undefined],
  ])("with %j is bounded by %s", (equations, limit) => {
    expect(regionOf(equations).regions.map(({ bound }) => bound?.limit)).toEqual([limit]);
  });

  test("is not claimed where a state can go below zero", () => {
    expect(regionOf({ S: "A - b*S*I - mu*S - m*I" })).toEqual({ regions: [] });
  });
});
