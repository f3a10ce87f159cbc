import { inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { analyse } from "../../../src/analysis/analyse.js";
import { eigenvaluesOf } from "../../../src/analysis/numerics/eigen.js";
import { firstRoot } from "../../../src/analysis/numerics/roots.js";
import { nextGeneration, r0With } from "../../../src/analysis/r0/reproduction.js";
import { parse } from "../../../src/expression/parse.js";
import { evaluate } from "../../../src/expression/tree.js";
import { InputError } from "../../../src/input/error.js";
import { withValues } from "../../../src/scenario/scenario.js";
import { randomStream } from "../../../src/statistics/random.js";
import { expectNear, load, scenarioFrom } from "../../helpers.js";

const example = (name, settings) => load(`test/fixtures/analysis/${name}.yaml`, settings);
const r0Of = (model) => nextGeneration(scenarioFrom(model)).r0;

const SIR = {
  states: { S: 990, I: 10, R: 0 },
  infected: ["I"],
  parameters: { b: 0.6, g: 0.2, mu: 0.02, p: 0.02, u: 0 },
  definitions: { N: "S + I + R" },
  newInfections: { I: "b*S*I/N" },
  equations: { S: "20 - b*S*I/N - mu*S", I: "b*S*I/N - (g + mu)*I", R: "g*I - mu*R" },
};
const sirWith = (equations, more) => ({ ...SIR, equations: { ...SIR.equations, ...equations }, ...more });

describe("the conditions of the next-generation method", () => {
  test("relapse from a state that is not listed is refused at its flow, and is right once it is listed", () => {
    expect(() => analyse(example("relapse"))).toThrow(/relapse.yaml:10:.*enter "I" through "R".*"infected"/);
    const { model } = example("relapse").system.source.data;
    expectNear(r0Of({ ...model, infected: ["E", "I", "R"] }), 0.1 / 0.12 / (1.02 - 0.05 / 0.07), 1e-12);
  });

  test("a pathogen that multiplies by itself is named", () => {
    expect(() => analyse(example("two-growing"))).toThrow('"B1" does not empty');
  });

  test.each([
    ["an infectious state that is not listed", sirWith({ I: "b*S*(I + R)/N - g*I" }), 'through "R"'],
    ["a root of the infected", sirWith({ I: "b*S*I/N - g*sqrt(I)" }), '"I" has no finite slope'],
    [
      "a flow out of an empty state",
      sirWith({ R: "-g*I - mu*R" }, { infected: ["I", "R"] }),
      '"I" takes people out of "R"',
    ],
    [
      "a loop that gains people",
      sirWith({ I: "b*S*I/N - g*I + 3*R", R: "g*I - R" }, { infected: ["I", "R"] }),
      '"R" does not empty',
    ],
    [
      "an uninfected state that would invade",
      sirWith({ S: "20 - b*S*I/N - mu*S - 0.001*S*R", R: "0.001*S*R - 0.1*R" }),
      '"R" moves away',
    ],
    [
      "growth under mass action",
      sirWith({ S: "0.05*N - b*S*I - mu*S", I: "b*S*I - g*I" }, { newInfections: { I: "b*S*I" } }),
      "transmission changes with its size",
    ],
    ["seasons with no common period", sirWith({ I: "b*S*I/N - g*I*(3 + cos(t) + cos(pi*t))" }), "common period"],
  ])("%s is refused with its cause", (_, model, cause) => expect(() => r0Of(model)).toThrow(cause));
});

// The values are from SciPy: the divisor of F at which the monodromy matrix has a spectral radius of 1.
describe("seasons", () => {
  test("a disease that dies out has an R0 below 1, though transmission starts at its peak", () => {
    const { r0, period, equilibria, r0Formula, warnings } = analyse(example("seasonal"));
    expectNear(r0, 0.87724, 1e-5);
    expect([period, equilibria[0].verdict, r0Formula, warnings]).toEqual([1, "stable", undefined, []]);
  });

  const seir = (parameters, season, cure) => ({
    states: { S: 1, E: 0, I: 1e-3 },
    infected: ["E", "I"],
    parameters,
    newInfections: { E: `b*(${season})*S*I` },
    equations: { S: "mu - mu*S", E: `b*(${season})*S*I - (k + mu)*E`, I: `k*E - (${cure} + mu)*I` },
  });
  test.each([
    ["a fast disease", seir({ b: 0.3, k: 0.1, mu: 4e-5 }, "1 + 0.8*cos(2*pi*t/365)", 0.2), 1.37733776],
    [
      "two harmonics and a seasonal cure",
      seir({ b: 6, k: 2, mu: 0.02 }, "1 + 0.5*cos(2*pi*t) + 0.3*sin(4*pi*t)", "3*(1 + 0.5*sin(2*pi*t))"),
      2.04871321,
    ],
    [
      "mosquitoes that are born in season",
      {
        states: { S: 99, I: 1, M: 500, W: 0 },
        infected: ["I", "W"],
        newInfections: { I: "0.03*S*W", W: "0.002*M*I" },
        equations: {
          S: "I - 0.03*S*W",
          I: "0.03*S*W - I",
          M: "2000*(1 + 0.9*cos(pi*t/6)) - 0.002*M*I - 2*M",
          W: "0.002*M*I - 2*W",
        },
      },
      1.64779106,
    ],
  ])("%s", (_, model, r0) => expectNear(r0Of(model), r0, 2e-6));

  // With one infected state, R0 is that of the mean season: 1/π for half a wave, and I₀(x) e⁻ˣ for the peak.
  const inSeason = (season) => {
    const infection = `b*${season}*S*I/N`;
    return scenarioFrom(sirWith({ I: `${infection} - (g + mu)*I` }, { newInfections: { I: infection } }));
  };
  test.each([
    ["max(0, cos(2*pi*t - 1))", 1 / Math.PI],
    ["exp(5000*(cos(2*pi*t - 1) - 1))", (1 + 1 / 40_000) / Math.sqrt(2 * Math.PI * 5000)],
  ])("the grid follows %s", (season, mean) =>
    expectNear(nextGeneration(inSeason(season)).r0, (mean * 0.6) / 0.22, 1e-5),
  );

  test("a peak too short for any grid is refused", () => {
    expect(() => nextGeneration(inSeason("exp(5e6*(cos(2*pi*t - 1) - 1))"))).toThrow("change so suddenly");
  });

  test("a squared wave has the formula of its mean", () => {
    expect(analyse(inSeason("2*sin(pi*t)^2")).r0Formula).toBe("b/(g + mu)");
  });

  test("with one infected state it is the R0 of the mean season, and has that formula", () => {
    const result = analyse(inSeason("(1 + 0.5*sin(2*pi*t + 1))"));
    expectNear(result.r0, 0.6 / 0.22, 1e-8);
    expect(result.r0Formula).toBe("b/(g + mu)");
  });

  test("a trend and a time series are taken at the start, and that is said", () => {
    const model = sirWith({ I: "b*S*I/N - (g*(1 + 0.01*t) + mu)*I" });
    const { r0, warnings } = analyse(
      scenarioFrom({ model, time: { start: 10, end: 30 }, parameters: { b: { time: [0, 20], value: [0.6, 1] } } }),
    );
    expectNear(r0, 0.8 / 0.24, 1e-12);
    expect(warnings.join()).toMatch(/at the start, t = 10, so .*at the start, t = 10: b = 0.8/);
  });
});

describe("populations that do not settle", () => {
  test("a growing one has an R0 for the share and another for the cases", () => {
    const { r0, population, equilibria } = analyse(example("growing"));
    expectNear(r0, 5.5965, 1e-5);
    expectNear(population.r0OfCases, 6.8188, 1e-5);
    expectNear(population.growth, 0.025 - 0.016, 1e-9);
    expect(equilibria.map(({ verdict }) => verdict)).toEqual(["unstable", "stable"]);
  });

  test("the endemic shares are those of the closed form, and the share can fall while cases rise", () => {
    const growing = scenarioFrom(sirWith({ S: "p*N - b*S*I/N - mu*S" }), { p: 0.1 });
    const { r0, r0Formula, equilibria } = analyse(growing);
    expect([r0, r0Formula]).toEqual([expect.closeTo(2, 9), "b/(g + p)"]);
    expectNear(equilibria[1].state.S, 500, 1e-8);
    expectNear(r0With(growing, [["b", 0.25]]), 0.25 / 0.3, 1e-9);
  });

  test("immigration fades beside growth, and a shrinking population counts cases", () => {
    const model = sirWith({ S: "20 + p*N - b*S*I/N - mu*S" });
    expectNear(analyse(scenarioFrom(model, { p: 0.1 })).r0, 2, 1e-8);
    const { r0, population } = analyse(scenarioFrom(sirWith({ S: "p*N - b*S*I/N - mu*S" }), { p: 0.01 }));
    expect([r0, population.r0OfShare]).toEqual([0.6 / 0.22, 0.6 / 0.21].map((value) => expect.closeTo(value, 9)));
  });

  test("rounding does not unsettle a population whose shares, or whose births and deaths, balance", () => {
    const random = randomStream("balance");
    const sis = (births) => ({
      ...SIR,
      states: { S: 990, I: 10 },
      definitions: { N: "S + I" },
      equations: { S: `${births} - b*S*I/N - mu*S + g*I`, I: SIR.equations.I },
    });
    const [growing, steady] = ["p*N", "u*mu*N + (1 - u)*mu*N"].map((births) => scenarioFrom(sis(births)));
    for (let trial = 0; trial < 30; trial++) {
      const [p, mu, u] = [0.03 + 0.05 * random(), 0.02 * random(), random()];
      const values = Object.entries({ p, mu, u });
      expectNear(nextGeneration(withValues(growing, values)).r0, 0.6 / (0.2 + p), 1e-9);
      const { r0, population } = nextGeneration(withValues(steady, values));
      expectNear(r0, 0.6 / (0.2 + mu), 1e-9);
      expect(population.fate).toBe("settles");
    }
  });

  test("births without deaths give no rate of growth, and leave the mix of the births", () => {
    const { r0, population } = analyse(scenarioFrom(sirWith({ S: "15 - b*S*I/N", R: "5 + g*I" })));
    expectNear(r0, (0.75 * 0.6) / 0.22, 1e-8);
    expect(population).toMatchObject({ fate: "grows", growth: 0 });
  });

  test("hosts that outgrow their vectors have no one R0", () => {
    const model = {
      states: { S: 99, I: 1, M: 500, W: 0 },
      infected: ["I", "W"],
      definitions: { N: "S + I" },
      newInfections: { I: "S*W/N", W: "M*I/N" },
      equations: { S: "0.02*N - S*W/N", I: "S*W/N - I", M: "500 - M*I/N - M", W: "M*I/N - W" },
    };
    expect(() => r0Of(model)).toThrow('grows for ever while "M" does not');
  });

  test("one that runs out has the R0 of the start, and says so", () => {
    const { r0, population, r0Formula } = analyse(example("vaccination-sink", { υ: 0.01 }));
    expect([r0, population, r0Formula]).toEqual([2, { fate: "dies out" }, "β/γ"]);
    expect(analyse(example("vaccination-sink")).levers[0].critical).toBe(0);
  });

  test("logistic growth from a few founders reaches its capacity", () => {
    const model = sirWith({ S: "0.2*S*(1 - S/1e9) - b*S*I", I: "b*S*I - g*I" }, { newInfections: { I: "b*S*I" } });
    expectNear(nextGeneration(scenarioFrom(model, { b: 6e-10 })).r0, 3, 1e-9);
  });
});

test("each disease has its own R0, elasticities and levers", () => {
  const { r0, strains } = analyse(example("coinfection"));
  const [tb, hiv] = strains;
  const mu = 0.005551;
  expect(strains.map(({ infected }) => infected)).toEqual([
    ["L", "I"],
    ["J1", "A"],
  ]);
  expectNear(tb.r0, 0.53564, 1e-5);
  expectNear(hiv.r0, 2.842228, 1e-6);
  expect(r0).toBe(hiv.r0);
  expect([tb.sensitivity.bc, tb.sensitivity.ls, hiv.sensitivity.bc, hiv.sensitivity.ls]).toEqual([1, 0, 0, 1]);
  expectNear(tb.levers[0].critical, 0.8 / (mu + 1.72) - mu - 0.08, 1e-9);
  expect(hiv.levers[0].critical).toBeNull();
});

describe("thresholds", () => {
  test("one is found just short of where the host dies out", () => {
    expectNear(analyse(example("culling")).levers[0].critical, 2.25 / 14.5, 1e-9);
  });

  test("and short of where a function ends, or in a narrow dip", () => {
    expectNear(
      firstRoot((x) => (x > 3.01 ? Number.NaN : 3 - x), 0, 1e7),
      3,
      1e-12,
    );
    expectNear(
      firstRoot((x) => (x - 3) ** 2 - 1e-4, 0, 1e7),
      2.99,
      1e-10,
    );
  });
});

/** Linear moves and bilinear infections, with a fault now and then; and its Jacobian at the disease-free state, built apart. */
function randomModel(random) {
  const below = (count) => Math.floor(random() * count);
  const [healthy, ill] = [1 + below(3), 1 + below(5)];
  const names = Array.from({ length: healthy + ill }, (_, i) => (i < healthy ? `S${i}` : `I${i}`));
  const [parameters, flows] = [{}, []];
  const rate = (scale = 1) => {
    const name = `k${Object.keys(parameters).length}`;
    parameters[name] = Number((scale * 10 ** (1.5 * random() - 1.2)).toPrecision(3));
    return name;
  };
  const J = Matrix.zeros(names.length, names.length);
  const move = (from, to, by = from) => {
    const k = rate();
    flows.push({ from: names[from], to: names[to], rate: `${k}*${names[by]}` });
    if (from !== undefined) J.set(from, by, J.get(from, by) - parameters[k]);
    if (to !== undefined) J.set(to, by, J.get(to, by) + parameters[k]);
  };
  const anyIll = () => healthy + below(ill);
  for (const i of names.keys()) {
    move(i, undefined);
    for (const j of names.keys()) if (i !== j && (i >= healthy || j < healthy) && random() < 0.35) move(i, j);
  }
  // Shedding or multiplying, relapse from a state that is not listed, and a flow that the wrong state drives.
  if (random() < 0.3) move(undefined, anyIll(), anyIll());
  const relapses = healthy > 1 && random() < 0.15;
  if (relapses) move(healthy - 1, anyIll());
  if (random() < 0.1) move(anyIll(), undefined, anyIll());
  const births = rate(100);
  flows.push({ to: "S0", rate: births });
  const well = [...names.keys()].slice(0, healthy);
  const rest = inverse(J.selection(well, well)).mul(-parameters[births]).getColumn(0);
  const size = rest.reduce((a, b) => a + b);
  for (let count = 1 + below(3); count > 0; count--) {
    const [from, to, by, perHead] = [below(healthy), anyIll(), anyIll(), random() < 0.5];
    const k = rate(perHead ? 8 : 8 / size);
    const term = `${k}*${names[from]}*${names[by]}${perHead ? "/N" : ""}`;
    flows.push({ from: names[from], to: names[to], rate: term, infection: true });
    const slope = (parameters[k] * rest[from]) / (perHead ? size : 1);
    J.set(to, by, J.get(to, by) + slope).set(from, by, J.get(from, by) - slope);
  }
  const states = Object.fromEntries(names.map((name) => [name, 10]));
  const model = { states, infected: names.slice(healthy), parameters, definitions: { N: names.join(" + ") }, flows };
  return { model, leading: eigenvaluesOf(J)[0].real };
}

test("on random models R0 - 1 has the sign of the leading eigenvalue, or the model is refused by a state's name", () => {
  const random = randomStream("compartments");
  const tally = { above: 0, below: 0, refused: 0, formulas: 0, analysed: 0 };
  const count = 100;
  for (let trial = 0; trial < count; trial++) {
    const { model, leading } = randomModel(random);
    const scenario = scenarioFrom(model);
    try {
      const isWhole = trial % 10 === 0;
      const { r0, r0Formula } = isWhole ? analyse(scenario) : nextGeneration(scenario);
      expect(Math.sign(r0 - 1), JSON.stringify(model)).toBe(Math.sign(leading));
      tally[r0 > 1 ? "above" : "below"]++;
      tally.analysed += Number(isWhole);
      tally.formulas += Number(r0Formula !== undefined);
      if (r0Formula)
        expectNear(
          evaluate(parse(r0Formula), (name) => model.parameters[name]),
          r0,
          1e-7,
        );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message, JSON.stringify(model)).toMatch(/R0 is not defined, because .*"[SI]\d"/);
      tally.refused++;
    }
  }
  expect(Math.min(tally.above, tally.below, tally.refused)).toBeGreaterThan(count / 10);
  expect(tally.formulas).toBeGreaterThan(tally.analysed / 2);
});

describe("a closed population with many infected at the start", () => {
  const closed = (force, more = []) => ({
    states: { x: 1, S: 600, I: 400 },
    infected: ["I"],
    parameters: { b: 2 },
    definitions: { force },
    flows: [{ from: "S", to: "I", rate: "force * S", infection: true }, { from: "I", to: "S", rate: "I" }, ...more],
  });
  const asEquations = ({ flows: _, ...model }) => ({
    ...model,
    equations: { x: "1 - x", S: "I - force * S", I: "force * S - I" },
    newInfections: { I: "force * S" },
  });
  const contact = [{ to: "x", rate: "1 - x" }];

  test.each([
    ["a season that starts without transmission", "b * sin(pi * t)^2 * I / 1000", 1],
    ["a state that multiplies transmission", "b * x^2 * I / 1000", 2],
  ])("keeps its size with %s", (_, force, r0) => {
    for (const model of [closed(force, contact), asEquations(closed(force))]) expectNear(r0Of(model), r0, 1e-6);
  });

  test("cases go back to the susceptibles, though reinfection leads straight to them", () => {
    const flows = [
      { from: "S", to: "E", rate: "force * S", infection: true },
      { from: "R", to: "I", rate: "force * R / 10", infection: true },
      { from: "E", to: "I", rate: "E" },
      { from: "I", to: "R", rate: "I" },
    ];
    const states = { S: 600, E: 0, I: 300, R: 100 };
    expectNear(r0Of({ ...closed("b * I / 1000"), states, infected: ["E", "I"], flows }), 2 * (0.9 + 0.01), 1e-9);
  });

  test("a route of infection that is not marked is named", () => {
    const warningsWith = (infection) =>
      analyse(
        scenarioFrom(closed("b * I / 1000", [...contact, { from: "S", to: "I", rate: "S * I / 2000", infection }])),
      ).warnings;
    expect(warningsWith(false)).toEqual([expect.stringContaining('from "S" to "I" infects people')]);
    expect(warningsWith(true)).toEqual([]);
  });
});
