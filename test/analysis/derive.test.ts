import { expect, test } from "vitest";
import { parse } from "../../src/expression/parse.js";
import { evaluate, TIME } from "../../src/expression/tree.js";
import { derive } from "../../src/index.js";
import { randomStream } from "../../src/statistics/random.js";
import { expectNear, fileWith, LQ, load, problem } from "../helpers.js";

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
