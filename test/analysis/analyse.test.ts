import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { analyse } from "../../src/analysis/analyse.js";
import { routhArray } from "../../src/analysis/equilibria/routh-hurwitz.js";
import { polynomialOf } from "../../src/analysis/equilibria/stability.js";
import { eigenvaluesOf } from "../../src/analysis/numerics/eigen.js";
import { r0With } from "../../src/analysis/r0/reproduction.js";
import { withValues } from "../../src/scenario/scenario.js";
import { expectNear, load, scenarioFrom } from "../helpers.js";

const paper = (name) => analyse(load(`scenarios/papers/${name}.yaml`));
const expectState = (found, expected) => {
  for (const [name, value] of Object.entries(expected)) expectNear(found.state[name], value, 1e-6);
};

// The values were computed with SciPy from each paper's equations.
test.each([
  ["seidr-low", 10.395107695, 1, { S: 6576452.0, E: 9368625.0, I: 2342156.3, D: 5855390.7, R: 28123835 }],
  ["seidr-high", 7.209331576, 1, {}],
  ["seidr-high-few-births", 0.720933158, 0, { S: 5604462.5, R: 1432127.7 }],
  [
    "sveir-endemic",
    10.43486121,
    1,
    { S: 6558833.5, V: 1925385.1, E: 9397842.3, I: 2349460.6, Res: 5873651.4, R: 26104841 },
  ],
  ["sveir-disease-free", 0.74534723, 0, { S: 6844051.8, V: 192538.5 }],
  ["seirs-bima", 3.184492419, 1, {}],
  ["sitr-makassar", 0.2842105, 0, {}],
  ["sitr-second-set", 0.390244, 0, { S: 4 }],
])("%s has R0 = %d and its known stable equilibrium", (name, r0, stable, state) => {
  const result = paper(name);
  expectNear(result.r0, r0, 1e-6);
  expect(result.equilibria.map((equilibrium) => equilibrium.stable)).toEqual(stable ? [false, true] : [true]);
  expectState(result.equilibria[stable], state);
  for (const { routhHurwitz, stable } of result.equilibria) expect(routhHurwitz.stable).toBe(stable);
  expect(result.warnings).toEqual([]);
});

test("the backward bifurcation of seirs shows both endemic equilibria", () => {
  const { r0, equilibria, bifurcation, warnings } = paper("seirs-backward");
  expectNear(r0, 0.757962, 1e-6);
  expect(equilibria.map(({ kind, stable }) => [kind, stable])).toEqual([
    ["disease-free", true],
    ["endemic", false],
    ["endemic", true],
  ]);
  expectState(equilibria[1], { I: 0.888586 });
  expectState(equilibria[2], { I: 9087.243 });
  expect(bifurcation.kind).toBe("backward");
  expect(warnings[0]).toContain("R0 < 1 does not mean elimination");
});

const CLOSED_FORMS = {
  seidr: (p) =>
    (p.beta * p.epsilon * (p.mu * (1 - p.eta) + p.rho) * p.lambda) /
    (p.mu * (p.mu + p.rho) * (p.epsilon + p.mu + p.tau) * (p.alpha + p.gamma + p.sigma + p.mu)),
  sveir: (p) =>
    (p.beta * p.lambda * (p.theta + p.mu - p.mu * p.xi) * p.epsilon) /
    (p.mu * (p.theta + p.mu) * (p.epsilon + p.mu) * (p.alpha + p.gamma + p.sigma + p.mu)),
  seit: (p) => (p.beta_s * p.c * p.k) / ((p.mu + p.d + p.r_i) * (p.mu + p.k + p.r_e)),
  seirs: (p) => (p.beta * p.gamma) / ((p.tau + p.mu) * (p.gamma + p.mu)),
  sitr: (p) => (p.beta * p.b) / (p.mu * (p.alpha + p.mu)),
};

function randomParameters(scenario) {
  const factor = fc.integer({ min: 30, max: 135 }).map((percent) => percent / 100);
  return fc.record(
    Object.fromEntries(
      scenario.system.scope
        .ofKind("parameter")
        .map(({ name }) => [name, factor.map((by) => by * scenario.values.parameter(name))]),
    ),
  );
}

test.each(Object.entries(CLOSED_FORMS))(
  "R0 of %s, and its elasticities, match the closed form",
  (model, closedForm) => {
    const scenario = load(model);
    fc.assert(
      fc.property(randomParameters(scenario), (p) =>
        expectNear(r0With(scenario, Object.entries(p)), closedForm(p), 1e-9),
      ),
    );
    const { sensitivity, levers } = analyse(scenario);
    const p = Object.fromEntries(Object.keys(sensitivity).map((name) => [name, scenario.values.parameter(name)]));
    for (const name of Object.keys(p)) {
      expect(sensitivity[name]).toBeCloseTo(
        Math.log(closedForm({ ...p, [name]: p[name] * 1.00001 }) / closedForm({ ...p, [name]: p[name] / 1.00001 })) /
          (2 * Math.log(1.00001)),
        7,
      );
    }
    const { parameter, critical } = levers.find(({ lever }) => lever === "treatment");
    if (model === "sitr") expect(critical).toBeNull();
    else expectNear(closedForm({ ...p, [parameter]: critical }), 1, 1e-9);
  },
);

test("the endemic equilibrium of seit matches its closed form", () => {
  const scenario = load("seit");
  fc.assert(
    fc.property(randomParameters(scenario), (drawn) => {
      const p = { ...drawn, beta_t: drawn.beta_s, c: 3 * drawn.c };
      const [r0, a] = [CLOSED_FORMS.seit(p), p.mu + p.d + p.r_i + p.k];
      const { equilibria } = analyse(withValues(scenario, Object.entries(p)));
      expect(equilibria).toHaveLength(r0 > 1 ? 2 : 1);
      if (r0 <= 1) return;
      const N = (a * r0 * p.Lambda) / (p.d * p.k * (r0 - 1) + p.mu * a * r0);
      const I = (p.k * (r0 - 1) * N) / (a * r0);
      expectState(equilibria[1], { I, E: ((p.mu + p.d + p.r_i) * I) / p.k });
    }),
    { numRuns: 25 },
  );
});

test("no level of vaccination suffices in seidr", () => {
  expect(analyse(load("seidr")).levers[0]).toMatchObject({ lever: "vaccination", critical: null, highest: 1 });
});

describe("users' models", () => {
  const sir = {
    states: { S: 990, I: 10, R: 0 },
    infected: ["I"],
    parameters: { b: 0.0003, g: 0.1, w: 0.05 },
    newInfections: { I: "b*S*I" },
  };
  const analysed = (model) => analyse(scenarioFrom(model));

  test("a closed population keeps its size", () => {
    const { r0, equilibria } = analysed({ ...sir, equations: { S: "w*R - b*S*I", I: "b*S*I - g*I", R: "g*I - w*R" } });
    expectNear(r0, 3, 1e-9);
    expectState(equilibria[1], { S: 1000 / 3, I: 2000 / 9, R: 4000 / 9 });
    expect(equilibria.map(({ verdict }) => verdict)).toEqual(["unstable", "stable"]);
    const withoutWaning = analysed({ ...sir, equations: { S: "-b*S*I", I: "b*S*I - g*I", R: "g*I" } });
    expect([withoutWaning.r0, withoutWaning.equilibria.length]).toEqual([expect.closeTo(3, 9), 1]);
  });

  test("a pathogen is not returned to the susceptibles, and later stages of infection are", () => {
    const { r0, equilibria } = analysed({
      states: { S: 900, E: 40, I: 60, W: 5e4 },
      infected: ["E", "I", "W"],
      parameters: { b: 1e-4, k: 0.5, g: 0.2, shed: 0.1, decay: 0.05 },
      equations: { S: "g*I - b*S*W", E: "b*S*W - k*E", I: "k*E - g*I", W: "shed*I - decay*W" },
      newInfections: { E: "b*S*W" },
    });
    expectState(equilibria[0], { S: 1000 });
    expectNear(r0, 1, 1e-9);
  });

  test("new infections that are not those of the equations are pointed out, and negative ones refused", () => {
    const model = { ...sir, equations: { S: "-b*S*I/2", I: "b*S*I/2 - g*I", R: "g*I" } };
    expect(analysed(model).warnings.join()).toContain("R0 is probably wrong");
    expect(() => analysed({ ...model, parameters: { b: -1, g: 1 } })).toThrow("negative");
  });

  test("logistic births settle at their capacity", () => {
    expectNear(
      analysed({ ...sir, equations: { S: "0.2*S*(1 - S/5000) - b*S*I", I: "b*S*I - g*I", R: "g*I - w*R" } }).r0,
      15,
      1e-8,
    );
  });

  test("each of two strains has an equilibrium, and only the fitter one's is stable", () => {
    const { r0, equilibria } = analysed({
      states: { S: 0.9, A: 0.05, B: 0.05 },
      infected: ["A", "B"],
      parameters: { a: 4, b: 2 },
      equations: { S: "1 - S - a*S*A - b*S*B", A: "a*S*A - A", B: "b*S*B - B" },
      newInfections: { A: "a*S*A", B: "b*S*B" },
    });
    expectNear(r0, 4, 1e-9);
    expect(equilibria.map(({ stable }) => stable)).toEqual([false, false, true]);
    expectState(equilibria[1], { S: 0.5, A: 0, B: 0.5 });
    expectState(equilibria[2], { S: 0.25, A: 0.75, B: 0 });
  });

  test.each([
    [{ infected: undefined }, "infected: [E, I]"],
    [{ newInfections: undefined }, "newInfections"],
    [{ equations: { S: "1 - w*S - b*S*I", I: "2 + b*S*I - g*I", R: 0 } }, 'people enter "I"'],
    [{ equations: { S: "0.01*S - b*S*I", I: "b*S*I - g*I", R: 0 } }, "no disease-free state"],
    [{ equations: { S: "-b*S*I", I: "b*S*I", R: 0 } }, "would never end"],
  ])("a model with %j is told what to add", (changes, advice) => {
    expect(() => analysed({ ...sir, equations: { S: "-b*S*I", I: "b*S*I - g*I", R: "g*I" }, ...changes })).toThrow(
      advice,
    );
  });

  test("an elasticity that moves another parameter says so", () => {
    const { sensitivity, warnings } = analysed({
      ...sir,
      parameters: { N0: 1000, mu: 0.02, A: "mu*N0", b: 0.001, g: 0.48 },
      equations: { S: "A - b*S*I - mu*S", I: "b*S*I - (g + mu)*I", R: "g*I - mu*R" },
    });
    expect([sensitivity.mu, warnings]).toEqual([expect.closeTo(-0.04, 8), [expect.stringContaining("A = μ·N₀")]]);
  });

  test("more doses than people are named as the cause", () => {
    expect(() => analyse(load("test/fixtures/analysis/doses.yaml"))).toThrow('"S" runs out and goes below zero');
  });
});

describe("Routh-Hurwitz", () => {
  test("agrees with known roots, with zero pivots and zero rows among them", () => {
    const root = fc.record({ real: fc.integer({ min: -2, max: 2 }), imaginary: fc.integer({ min: 0, max: 2 }) });
    fc.assert(
      fc.property(fc.array(root, { minLength: 1, maxLength: 4 }), (roots) => {
        const count = (kind) => roots.filter(kind).reduce((total, { imaginary }) => total + (imaginary ? 2 : 1), 0);
        expect(routhArray(polynomialOf(roots))).toMatchObject({
          unstableRoots: count(({ real }) => real > 0),
          axisRoots: count(({ real }) => real === 0),
        });
      }),
      { numRuns: 3000 },
    );
  });

  test("agrees with the eigenvalues of random polynomials' companion matrices", () => {
    let zeroPivots = 0;
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -2, max: 3 }), { minLength: 1, maxLength: 7 }), (rest) => {
        const roots = eigenvaluesOf(
          new Matrix(rest.map((_, i) => rest.map((c, j) => (i === 0 ? -c : Number(j === i - 1))))),
        );
        fc.pre(roots.every(({ real }) => Math.abs(real) > 1e-3));
        zeroPivots += Number(rest[0] === 0 || rest[0] * rest[1] === rest[2]);
        expect(routhArray([1, ...rest])).toMatchObject({
          unstableRoots: roots.filter(({ real }) => real > 0).length,
          axisRoots: 0,
        });
      }),
      { numRuns: 2000 },
    );
    expect(zeroPivots).toBeGreaterThan(100);
  });
});

test("eigenvalues are found for matrices on which ml-matrix alone never returns", () => {
  expect(
    eigenvaluesOf(
      new Matrix([
        [0, 0, 1],
        [0, 0, 1],
        [-1, -1, 0],
      ]),
    )
      .map(({ imaginary }) => Math.abs(imaginary))
      .sort(),
  ).toEqual([0, Math.SQRT2, Math.SQRT2].map((value) => expect.closeTo(value, 12)));
  expect(
    eigenvaluesOf(
      new Matrix([
        [1, Number.NaN],
        [2, 3],
      ]),
    )[0].real,
  ).toBeNaN();
});
