import { expect, test } from "vitest";
import { optimalitySystem } from "../../../src/analysis/optimality/system.js";
import { gradient } from "../../../src/expression/differentiate.js";
import { splitIndices } from "../../../src/expression/latex.js";
import { add, constant, evaluate, evaluator, multiply, sum, TIME } from "../../../src/expression/tree.js";
import { derive } from "../../../src/index.js";
import { randomStream } from "../../../src/statistics/random.js";
import { fileWith, scenarioFrom } from "../../helpers.js";

const CONTACTS = [
  [2, 0.5, 0],
  [1, 3, 0.7],
  [0.2, 1.5, 1],
];
const TRAVEL = [
  [0.9, 0.1],
  [0.3, 0.7],
];

const COUNTRY = {
  model: {
    strata: { age: { members: ["young", "adult", "old"], ageing: ["1/5", "g"] }, hiv: ["no", "yes"] },
    states: { S: 900, I: 10, R: 5, air: { strata: ["place"], value: 1 }, D: { strata: [], value: 0 } },
    infected: ["I", "air"],
    parameters: {
      beta: { by: "place", value: [0.4, 0.7] },
      mu: { by: "age", value: [0.01, 0.02, 0.1] },
      contacts: { by: ["age", "age"], value: CONTACTS },
      travel: { by: ["place", "place"], value: TRAVEL },
      g: 0.03,
      h: 0.01,
      u: 0.1,
      v: 0.2,
      mask: 0,
      cure: "0.5 + 2 * u",
      uptake: { by: "age", value: ["v", "0.5 * v^2", 0] },
    },
    definitions: {
      N: "S + I + R",
      force: "beta * mix(travel, mix(contacts, (1 - mask) * sum(I, hiv) / sum(N, hiv))) + 1e-4 * air",
    },
    flows: [
      { to: "S[young, no]", rate: "0.02 * sum(N, age, hiv)" },
      { from: "S", to: "I", rate: "force * S", infection: true },
      { from: "S[no]", to: "S[yes]", rate: "h * S[no] * (1 + I[yes] / N[yes])" },
      { from: "S", to: "R", rate: "uptake * S" },
      { from: "I", to: "R", rate: "cure * I / (1 + 0.001 * sum(I))" },
      { from: "I", to: "D", rate: "mu * I" },
      { from: "R[old]", to: "S", rate: "0.01 * R[old]" },
      { to: "air", rate: "sum(0.3 * I, age, hiv)" },
      { from: "air", rate: "2 * air" },
    ],
    outcomes: { cases: "force * S" },
  },
  strata: { place: ["east", "west"] },
  time: { end: 10 },
  controls: { u: { by: "place", min: 0, max: "2 * beta" }, v: { min: 0, max: 1 }, mask: { by: "age", min: 0, max: 1 } },
  economics: { costs: { care: "50 * u^2 * N", masks: "9 * mask^2 * N", office: "400 * u^2" } },
  objective: { running: "cases + 0.01 * cost + 300 * v^2", terminal: "D + I^2", discount: 0.03 },
  constraints: [
    { total: "cost", by: "place", max: "1e3 * beta" },
    { always: "sum(I, hiv, place) / sum(N, hiv, place)", by: "age", max: 0.2 },
    { value: "sum(I[adult])^2", at: 4, max: 9 },
    { value: "air", by: "place", max: 9 },
  ],
};

const EQUATIONS = {
  model: {
    states: { x: 1, y: 2 },
    parameters: { u: 0, k: { by: "age", value: [1, 2, 3] }, contacts: { by: ["age", "age"], value: CONTACTS } },
    equations: { x: "u - x * mix(contacts, y^2) + sum(u * y)^2", y: "k * x[young] - y / sum(x + k)" },
  },
  strata: { age: { members: ["young", "adult", "old"], ageing: ["0.1 + u", 0.2] } },
  time: { end: 1 },
  controls: { u: { by: "age", min: 0, max: 1 } },
  objective: { running: "x^2 + u^2" },
};

/** Evaluates indexed formulas by their own rules, for the members that the letters stand for. */
function interpreter({ indices, definitions, symbols }, numberOf) {
  const membersOf = (letter) => indices.find((index) => index.letter === letter[0]).members;
  const isLetter = (index) => /^[a-z]'*$/.test(index);
  const assignments = (letters) =>
    letters.reduce(
      (all, letter) => all.flatMap((at) => membersOf(letter).map((member) => ({ ...at, [letter]: member }))),
      [{}],
    );
  const memberFor = (index, at) => {
    const [, letter, step] = /^([a-z]'*)([+-]1)$/.exec(index) ?? [];
    return letter ? membersOf(letter)[membersOf(letter).indexOf(at[letter]) + Number(step)] : (at[index] ?? index);
  };
  const named = (text, at) => {
    const [plain, written] = splitIndices(text);
    const members = written.map((index) => memberFor(index, at));
    if (members.includes(undefined)) return 0;
    if (plain === symbols.is) return Number(members[0] === members[1]);
    for (const [key, meaning] of definitions) {
      const [name, pattern] = splitIndices(key);
      if (name === plain && pattern.every((index, i) => isLetter(index) || index === members[i]))
        return read(meaning, Object.fromEntries(pattern.map((index, i) => [index, members[i]])));
    }
    const place = (member) => indices.map((index) => index.members.indexOf(member)).find((i) => i >= 0);
    const matrix = { contacts: CONTACTS, travel: TRAVEL }[plain];
    if (matrix) return matrix[place(members[0])][place(members[1])];
    return numberOf(members.length > 0 ? `${plain}[${members.join(", ")}]` : plain);
  };
  const read = (node, at) => {
    if (node.body)
      return assignments(node.over).reduce((total, more) => total + read(node.body, { ...at, ...more }), 0);
    if (node.op === "name") return named(node.name, at);
    return node.args
      ? evaluate({ op: node.op, args: node.args.map((arg) => constant(read(arg, at))) }, Number)
      : node.value;
  };
  /** Each copy of a symbol, with the value of a formula there. */
  return (symbol, formula) => {
    const [plain, letters] = splitIndices(symbol);
    return assignments(letters).map((at) => [
      letters.length > 0 ? `${plain}[${letters.map((letter) => at[letter]).join(", ")}]` : plain,
      read(formula, at),
    ]);
  };
}

test.each(Object.entries({ COUNTRY, EQUATIONS }))(
  "the indexed system of %s is that of the model written out",
  (name, file) => {
    const scenario = scenarioFrom(file);
    const { system, parameters } = scenario;
    const derived = optimalitySystem(scenario);
    const random = randomStream(name);
    const point = new Map(system.parameters.map((parameter, i) => [parameter, parameters[i]]));
    for (const variable of [TIME.name, ...system.variables]) point.set(variable, 0.2 + random());
    const numberOf = (key) => {
      if (!point.has(key) && /^(lambda|nu)_/.test(key)) point.set(key, 4 * random() - 2);
      return point.get(key) ?? Number.NaN;
    };
    const copies = interpreter(derived, numberOf);
    const value = evaluator(numberOf);
    const expectAll = (found, expected) => {
      for (const [copy, number] of found) expect(number, copy).toBeCloseTo(value(expected(copy)), 8);
    };

    // The written-out side: H from the solver's own expressions, with a derivative for each copy.
    const priced = (keep) =>
      sum(
        system.constraints.flatMap(({ expression, path, name: copy }, i) => {
          const members = splitIndices(copy.replace(system.constraints[i].origin.name, "limit"))[1];
          const multiplier = `nu_${path[1] + 1}${members.length > 0 ? `[${members.join(", ")}]` : ""}`;
          return keep(scenario.constraints[i]) ? multiply(constant(numberOf(multiplier)), expression) : [];
        }),
      );
    const rates = new Map(system.model.states.map((state) => [state.name, state.rate]));
    const gains = [...rates].map(([state, rate]) => multiply(constant(numberOf(`lambda_${state}`)), rate));
    const H = sum([system.running, ...gains, priced(({ kind }) => kind !== "value")]);
    const final = add(
      system.terminal,
      priced(({ kind, marks }) => kind === "value" && marks[0] === scenario.end),
    );
    const midway = priced(({ kind, marks }) => kind === "value" && marks[0] < scenario.end);
    const slope =
      (of, sign = 1) =>
      (copy) =>
        multiply(constant(sign), gradient(of, [copy])[0]);

    expectAll(copies("H", derived.hamiltonian), () => H);
    const jumps = new Map(derived.limits.flatMap((limit) => limit.jumps));
    for (const state of derived.states) {
      expectAll(copies(state.symbol, state.rate), (copy) => rates.get(copy));
      expectAll(copies(state.symbol, state.adjointRate), slope(H, -1));
      expectAll(copies(state.symbol, state.final), slope(final));
      expectAll(copies(state.symbol, jumps.get(state.adjoint) ?? constant(0)), slope(midway));
    }
    expect(derived.states.flatMap(({ symbol }) => copies(symbol, constant(0)))).toHaveLength(rates.size);
    for (const law of derived.laws) {
      expectAll(copies(law.symbol, law.slope), slope(H));
      expectAll(copies(law.symbol, law.max), (copy) =>
        constant(scenario.controls.find((each) => each.name === copy).max),
      );
      if (law.kind !== "quadratic") continue;
      for (const [copy, level] of copies(law.symbol, law.unclipped))
        expect(
          evaluate(slope(H)(copy), (key) => (key === copy ? level : numberOf(key))),
          copy,
        ).toBeCloseTo(0, 7);
    }
    expect(derived.laws.map(({ kind }) => kind)).toEqual(
      file === COUNTRY ? ["quadratic", "quadratic", "quadratic"] : ["general"],
    );
  },
);

test("there is one equation for each state, however many members there are", async () => {
  const members = Array.from({ length: 300 }, (_, i) => `District ${i}`);
  const { states, text, indices } = await derive(
    fileWith({
      model: "seirs",
      strata: { district: members },
      time: { end: 5 },
      controls: { treatment: { by: "district", min: 0, max: 1 } },
      objective: { running: "I + 40 * tau^2" },
    }),
  );
  expect(indices).toEqual({ i: "district" });
  expect(Object.keys(states)).toEqual(["S", "E", "I", "R"]);
  expect(text).toContain("τ[i]* = min(1, max(0, I[i]·(λ_I[i] - λ_R[i])/80))");
  expect(text.length).toBeLessThan(3000);
});
