import { expect, test } from "vitest";
import { gradient } from "../../../src/expression/differentiate.js";
import { parse } from "../../../src/expression/parse.js";
import { evaluate, evaluator, multiply, sum, TIME, variable } from "../../../src/expression/tree.js";
import { analyze, derive } from "../../../src/index.js";
import { randomStream } from "../../../src/statistics/random.js";
import { expectNear, fileWith, LQ, load, problem } from "../../helpers.js";

const STUDIES = [
  ...["seidr", "sveir", "seit", "seirs", "sitr", "xdr"].map((name) => `scenarios/${name}/optimal.yaml`),
  problem("two-strain"),
  problem("seidr-linear-costs"),
  "test/fixtures/own/saturating.yaml",
];

test.each(STUDIES)("the printed equations of %s, parsed back, are the derivatives of H", async (path) => {
  const { system, parameters, start, initial, controls } = load(path);
  const printed = await derive(path);
  const random = randomStream(path);
  for (let trial = 0; trial < 5; trial++) {
    const point = new Map(system.parameters.map((name, i) => [name, parameters[i]]));
    point.set(TIME.name, start + random()).set("t", point.get(TIME.name));
    for (const { name, min, max } of controls) point.set(name, min + random() * (max - min));
    for (const [i, { name }] of system.model.states.entries())
      point
        .set(name, (initial[i] + initial[0] / 10) * (0.5 + random()))
        .set(printed.states[name].adjoint, 200 * random() - 100);
    const read = (text) =>
      evaluate(parse(text), (name) =>
        name in printed.definitions ? read(printed.definitions[name]) : point.get(name),
      );
    // H is built here from the model's own rates, and differentiated numerically.
    const hamiltonian = (changed, by) => {
      const value = (expression) => evaluate(expression, (name) => point.get(name) * (name === changed ? 1 + by : 1));
      return system.model.states.reduce(
        (total, { name, rate }) => total + point.get(printed.states[name].adjoint) * value(rate),
        value(system.running),
      );
    };
    const slope = (name) =>
      (8 * (hamiltonian(name, 1e-3) - hamiltonian(name, -1e-3)) - hamiltonian(name, 2e-3) + hamiltonian(name, -2e-3)) /
      (12e-3 * point.get(name));
    expectNear(read(printed.hamiltonian), hamiltonian(), 1e-9);
    for (const [name, { adjointRate }] of Object.entries(printed.states))
      expectNear(read(adjointRate), -slope(name), 1e-5);
    for (const { name, min, max } of controls) {
      const { slope: text, law } = printed.controls[name];
      expectNear(read(text), slope(name), 1e-5);
      if (!law) continue;
      const lowest = (level) => point.set(name, level) && hamiltonian();
      const best = lowest(read(law));
      for (const share of [0, 0.3, 0.6, 1])
        expect(best).toBeLessThanOrEqual(lowest(min + share * (max - min)) + 1e-9 * Math.abs(best));
    }
  }
});

test("adjoints do not clash with a parameter named lambda", async () => {
  expect((await derive(problem("seidr-quadratic"))).text).toContain("dψ_S/dt = -∂H/∂S = μ·ψ_S + β·I·(ψ_S - ψ_E)");
  expect((await derive(problem("exact-lq"))).states.x).toEqual({
    rate: "u",
    adjoint: "lambda_x",
    adjointRate: "-2*x",
    final: "0",
  });
});

test("each control gets the law that fits H", async () => {
  const kind = async (running) =>
    (await derive(fileWith({ ...LQ, objective: { running, terminal: "3*x" } }))).controls.u.kind;
  expect(await Promise.all(["u^2", "x*u", "-u^2", "exp(u)"].map(kind))).toEqual([
    "quadratic",
    "linear",
    "concave",
    "general",
  ]);
});

test("a name stays text in LaTeX", async () => {
  const { latex } = await derive(fileWith({ ...LQ, name: "50% \\input{x} & $" }));
  expect(latex).toContain("50\\% \\textbackslash{}input\\{x\\} \\& \\$");
});

test.each(["0.5*D + 0.5*tanh(D)", "D*(1 - 0.01*D)", "(0.9 + 0.1*I)*(0.1 + S*D)"])(
  "95 levels of %s print in proportion, and rightly",
  async (level) => {
    const definitions = { d0: "I + u^2" };
    for (let i = 1; i < 95; i++) definitions[`d${i}`] = level.replaceAll("D", `d${i - 1}`);
    const infection = "2*S*I/(1 + d94)";
    const path = fileWith({
      model: {
        states: { S: 0.5, I: 0.1 },
        infected: ["I"],
        parameters: { u: 0 },
        definitions,
        newInfections: { I: infection },
        equations: { S: `1 - S - ${infection}`, I: `${infection} - (1 + u)*I` },
      },
      time: { end: 1 },
      controls: { u: { min: 0, max: 1 } },
      objective: { running: "d94" },
    });
    const printed = await derive(path);
    expect(printed.text.length).toBeLessThan(200_000);
    const point = { S: 0.9, I: 0.3, u: 0.2, lambda_S: 0.7, lambda_I: -1.1 };
    const read = evaluator((name) => {
      point[name] ??= read(parse(printed.definitions[name]));
      return point[name];
    });
    const { running, model } = load(path).system;
    const H = sum([running, ...model.states.map(({ name, rate }) => multiply(variable(`lambda_${name}`), rate))]);
    const [byI, byU] = gradient(H, ["I", "u"]).map((slope) => evaluate(slope, (name) => point[name]));
    expectNear(read(parse(printed.states.I.adjointRate)), -byI, 1e-8);
    expectNear(read(parse(printed.controls.u.slope)), byU, 1e-8);
    expect((await analyze(path, { vary: [{ name: "u" }] })).r0).toBeGreaterThan(0);
  },
);

test("series, windows, limits on change and varying limits are in the formulas", async () => {
  const { text, controls } = await derive(
    fileWith({
      ...LQ,
      time: { end: 10 },
      parameters: {
        price: { time: [0, 10], value: [1, -1] },
        cap: { interpolation: "step", time: [0, 4], value: [5, 3] },
      },
      controls: { u: { min: -5, max: "cap", from: 2, to: 8, after: "reset", rise: 0.5 } },
      objective: { running: "x^2 + price * u^2" },
      constraints: [{ always: "x", from: 6, max: "2 * cap" }],
    }),
  );
  expect(controls.u.law).toBe("min(cap, max(-5, -lambda_x/(2*price)))");
  for (const line of [
    "cap(t) = 5 from 0, 3 from 4",
    "-5 ≤ u ≤ cap for 2 ≤ t ≤ 8",
    "u = 0 after 8",
    "du/dt ≤ 0.5, starting from 0",
    "x ≤ 2·cap for 6 ≤ t ≤ 10",
    "where 2·price is positive",
    "dχ₁/dt = ∂H/∂u away from the bounds, with χ₁(8) = 0",
  ])
    expect(text).toContain(line);
});
