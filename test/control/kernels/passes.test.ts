// Holds the vector kernels to RK4 written out plainly, on random models in blocks.
import fc from "fast-check";
import { expect, test } from "vitest";
import { MOMENTS } from "../../../src/control/kernels/adjoint.js";
import { Equations } from "../../../src/control/kernels/equations.js";
import { parse } from "../../../src/expression/parse.js";
import { evaluator, substitute, TIME, variable, ZERO } from "../../../src/expression/tree.js";
import { Trajectory } from "../../../src/integrate/trajectory.js";

const STATES = ["x0", "x1", "x2", "x3", "x4", "x5", "x6"];
const NODES = [0, 0.3, 0.4, 1];
const STEPS = [2, 1, 3];

/** Smooth and bounded, so that differences can stand for derivatives. */
const { formula } = fc.letrec((tie) => {
  const part = fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...STATES, "u", "shared", "p", "q", "t", "0.7"),
    tie("formula"),
  );
  const shapes = [
    "A + B",
    "A - B",
    "A * B * p",
    "p * A / q - B",
    "p * A - B - q * A",
    "A / (2 + B^2)",
    "tanh(A) * exp(-B^2)",
    "log(1 + A^2) - sqrt(1 + B^2)",
    "sin(A) * cos(B)",
    "(1 + A^2)^(-p) * B",
    "min(A, 1e6) + max(B, -1e6) * abs(p - 9) / 9",
  ];
  const filled = ([shape, a, b]) => shape.replace(/[AB]/g, (letter) => `(${letter === "A" ? a : b})`);
  return { formula: fc.tuple(fc.constantFrom(...shapes), part, part).map(filled) };
});

const models = fc.record({
  blocks: fc.constantFrom(1, 2, 3, 4, 5, 7),
  rates: fc.array(formula, { minLength: STATES.length, maxLength: STATES.length }),
  cost: formula,
  hasRound: fc.boolean(),
});

const number = (i) => 0.6 + 0.4 * Math.sin(7 * i + 1);
const numbers = (length, from) => Float64Array.from({ length }, (_, i) => number(from + i));

/** Each block has its own states, parameters and control, and all share one control. A ring ties a block's states. */
function build({ blocks, rates, cost, hasRound }) {
  const each = (make) => Array.from({ length: blocks }, (_, b) => make(b)).flat();
  const own = (text, b) =>
    substitute(parse(text), ({ name }) =>
      name === "t" ? TIME : name === "shared" ? undefined : variable(`${name} ${b}`),
    );
  const controls = ["shared", ...each((b) => `u ${b}`)];
  const total = (text) => each((b) => own(text, b)).reduce((a, b) => ({ op: "+", args: [a, b] }));
  const equations = new Equations({
    states: each((b) => STATES.map((name) => `${name} ${b}`)),
    rates: each((b) => rates.map((rate, i) => own(`tanh(${rate}) - 0.1 * u * ${STATES.at(i - 1)}`, b))),
    controls,
    parameters: each((b) => [`p ${b}`, `q ${b}`]),
    continuous: controls.length,
    paired: controls.length,
    free: controls.length,
    running: total(cost),
    terminal: ZERO,
    keepsConstants: true,
    constraints: [{ name: "limit", kind: "total", expression: total("u * x0") }],
    accounts: [],
  });
  const ode = equations.optimising;
  const schedules = controls.map(() => ({ interpolation: "step", time: [0], value: [0] }));
  const initial = [...numbers(blocks * STATES.length, 100)];
  const run = new Trajectory(
    { ode, parameters: numbers(2 * blocks, 0), initial, schedules },
    { nodes: NODES, steps: STEPS },
  );
  run.levels.set(numbers(run.levels.length, 200));
  run.isRound[2] = Number(hasRound);
  run.keeps = "stages";
  return { equations, run: run.run() };
}

function plainly({ ode: { forms }, parameters, levels, states, stateCount, controlCount, isRound }) {
  const formulas = [...forms.rates, ...forms.integrands];
  const rates = (k, share, x) => {
    const level = (j) =>
      (1 - share) * levels[2 * controlCount * k + j] + share * levels[controlCount * (2 * k + 1) + j];
    const values = new Map([
      [TIME.name, NODES[k] + share * (NODES[k + 1] - NODES[k])],
      ...forms.states.map((name, i) => [name, x[i]]),
      ...forms.controls.map((name, j) => [name, level(j)]),
      ...forms.parameters.map((name, i) => [name, parameters[i]]),
    ]);
    return formulas.map(evaluator((name) => values.get(name)));
  };
  let x = formulas.map((_, i) => (i < stateCount ? states[i] : 0));
  const along = (slope, by) => x.map((value, i) => value + by * slope[i]);
  for (const [k, steps] of STEPS.entries()) {
    const h = (NODES[k + 1] - NODES[k]) / steps;
    if (isRound[k]) x = along(rates(k, 0, x), h * steps);
    for (let step = 0; step < steps && !isRound[k]; step++) {
      const k1 = rates(k, step / steps, x);
      const k2 = rates(k, (step + 0.5) / steps, along(k1, h / 2));
      const k3 = rates(k, (step + 0.5) / steps, along(k2, h / 2));
      const k4 = rates(k, (step + 1) / steps, along(k3, h));
      x = along(
        k1.map((_, i) => k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]),
        h / 6,
      );
    }
  }
  return x;
}

const finalStates = (run) => [...run.states.subarray(-run.stateCount)];

/** The central difference of what `read` gives, when the numbers at `places` move together. */
function difference(run, array, places, read) {
  const [ahead, behind] = [1e-5, -1e-5].map((by) => {
    const before = array.slice();
    for (const place of places) array[place] += by;
    const values = read(run.run());
    array.set(before);
    return values;
  });
  run.run();
  return ahead.map((value, i) => (value - behind[i]) / 2e-5);
}

function expectClose(found, expected, tolerance) {
  const size = Math.max(1, ...expected.map(Math.abs));
  expect(Math.max(...expected.map((value, i) => Math.abs(found[i] - value)))).toBeLessThan(tolerance * size);
}

/** The backward sweep of the cost, plus 0.3 of the limited total, plus a weighted sum of the final states. */
function sweepBack(equations, run) {
  const { stateCount, controlCount, intervals, states } = run;
  const data = {
    weights: Float64Array.from(STEPS.flatMap(() => [1, 0.3])),
    jumps: new Float64Array(states.length),
    adjoints: new Float64Array(states.length),
    moments: new Float64Array(MOMENTS * controlCount * intervals),
    keepsStageAdjoints: false,
  };
  data.jumps.set(numbers(stateCount, 300), states.length - stateCount);
  equations.adjoint(run, data);
  const moment = (k, j, p) => data.moments[MOMENTS * (controlCount * k + j) + p];
  const byLevels = (k) =>
    [0, 1].flatMap((side) =>
      Array.from({ length: controlCount }, (_, j) => (side ? moment(k, j, 1) : moment(k, j, 0) - moment(k, j, 1))),
    );
  return { data, byLevels };
}

const lagrangian = (run) => [
  finalStates(run).reduce((total, x, i) => total + number(300 + i) * x, run.total(0) + 0.3 * run.total(1)),
];

test("the forward pass is plain RK4, and the backward pass its gradient, for any number of blocks", () => {
  const check = (model) => {
    const { equations, run } = build(model);
    expect(run.ode.blocks).toHaveLength(model.blocks > 2 ? model.blocks : 1);
    expectClose([...finalStates(run), run.total(0), run.total(1)], plainly(run), 1e-13);
    const { data, byLevels } = sweepBack(equations, run);
    const by = (array, length) => Array.from({ length }, (_, i) => difference(run, array, [i], lagrangian)[0]);
    expectClose(data.adjoints, by(run.states, run.stateCount), 1e-7);
    expectClose([...STEPS.keys()].flatMap(byLevels), by(run.levels, run.levels.length), 1e-7);
  };
  fc.assert(fc.property(models, check), { seed: 22, numRuns: 14, endOnFailure: true });
});

test("the tangent pass gives the first and second derivatives of an interval", () => {
  const check = (model) => {
    const { equations, run } = build({ ...model, blocks: 1 + (model.blocks % 3) });
    const { states: n, dynamic, width } = equations.layout;
    const results = {
      transitions: new Float64Array(run.intervals * width * dynamic),
      hessians: new Float64Array(run.intervals * width * width),
      sensitivities: new Float64Array(run.stepCount * width * n),
    };
    equations.tangent(run, sweepBack(equations, run).data, results);
    // The last interval's model holds all the curvature in its levels, since what follows it is linear.
    const k = run.intervals - 1;
    for (let c = dynamic; c < width; c++) {
      const by = (read) => difference(run, run.levels, [2 * run.controlCount * k + c - dynamic], read);
      const moved = by(() => [...finalStates(run), run.total(1)]);
      expectClose(results.transitions.subarray(dynamic * (width * k + c)), moved, 1e-7);
      expectClose(results.sensitivities.subarray(n * (width * (run.stepCount - 1) + c)), moved.slice(0, n), 1e-7);
      const bent = by(() => sweepBack(equations, run).byLevels(k)).slice(0, c - dynamic + 1);
      expectClose(results.hessians.subarray(width * (width * k + c) + dynamic), bent, 1e-7);
    }
    for (let i = 0; i < n; i++) {
      const moved = difference(run, run.states, [i], () => [...run.states.subarray(n * STEPS[0], n * (STEPS[0] + 1))]);
      expectClose(results.transitions.subarray(dynamic * i), moved, 1e-7);
    }
  };
  fc.assert(fc.property(models, check), { seed: 23, numRuns: 6, endOnFailure: true });
});
