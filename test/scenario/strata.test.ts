import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, inOrder } from "../../src/expression/tree.js";
import { solve } from "../../src/index.js";
import { Disk } from "../../src/node/disk.js";
import { documentOf, scenarioOf, scenarioYaml } from "../../src/scenario/files/document.js";
import { withChanges } from "../../src/scenario/files/edit.js";
import { withValues } from "../../src/scenario/scenario.js";
import { expectNear } from "../helpers.js";
import { open } from "./refusal.js";

const range = (count) => [...Array(count).keys()];

/** Ages by regions, with contacts, travel through the air, ageing, a series and a control by region. */
function indexed({ ages, regions, people, contacts, travel, ageing, shed }) {
  return {
    model: {
      strata: { age: { members: range(ages).map((a) => `age ${a}`), ageing } },
      states: { S: "people - I", I: "0.1 * people", air: { strata: ["region"], value: 0 } },
      parameters: {
        people: { by: ["age", "region"], value: people },
        contacts: { by: ["age", "age"], value: contacts },
        u: 0.2,
      },
      definitions: { N: "S + I", force: "mix(contacts, I / N) + mix(travel, air) / 100" },
      flows: [
        { to: "S[age 0]", rate: "0.02 * sum(N, age)" },
        { from: "S", to: "I", rate: "force * S", infection: true },
        { from: "I", to: "S", rate: "u * I" },
        { to: "air", rate: "shed * sum(I, age)" },
        { from: "air", rate: "air" },
      ],
      outcomes: { harm: "I + 3 * air + 7" },
    },
    strata: { region: range(regions).map((r) => `R${r}`) },
    parameters: {
      travel: { by: ["region", "region"], value: travel },
      shed: { by: "region", time: [0, 2], value: shed.map((level) => [level, 0]) },
    },
    time: { end: 2 },
    controls: { u: { by: "region", min: 0, max: 2, every: 1 } },
    objective: { running: "cost + 2 * I" },
    constraints: [{ name: "cap", by: "region", total: "u * I", max: "0.2 * sum(people, age)" }],
    economics: { burden: "I", costs: { care: "u^2 * N", office: "5 * u^2" } },
  };
}

/** The same, equation by equation. */
function writtenOut({ ages, regions, people, contacts, travel, ageing, shed }) {
  const over = (count, term) => `(${range(count).map(term).join(" + ")})`;
  const everywhere = (term) => over(regions, (r) => over(ages, (a) => term(a, r)));
  const [states, equations, parameters, controls] = [{}, {}, {}, {}];
  const N = (a, r) => `(S${a}_${r} + I${a}_${r})`;
  for (const r of range(regions)) {
    for (const a of range(ages)) {
      const force = `${over(ages, (b) => `${contacts[a][b]} * I${b}_${r} / ${N(b, r)}`)} + ${over(regions, (q) => `${travel[r][q]} * air${q} / 100`)}`;
      const net = `(${force}) * S${a}_${r} - u${r} * I${a}_${r}`;
      const older = (x) =>
        `${a > 0 ? ageing[a - 1] : 0} * ${x}${Math.max(0, a - 1)}_${r} - ${ageing[a] ?? 0} * ${x}${a}_${r}`;
      Object.assign(states, { [`S${a}_${r}`]: 0.9 * people[a][r], [`I${a}_${r}`]: 0.1 * people[a][r] });
      equations[`S${a}_${r}`] = `${a === 0 ? 0.02 : 0} * ${over(ages, (b) => N(b, r))} - (${net}) + ${older("S")}`;
      equations[`I${a}_${r}`] = `${net} + ${older("I")}`;
    }
    states[`air${r}`] = 0;
    equations[`air${r}`] = `${shed[r]} * (1 - t / 2) * ${over(ages, (a) => `I${a}_${r}`)} - air${r}`;
    parameters[`u${r}`] = 0.2;
    controls[`u${r}`] = { min: 0, max: 2, every: 1 };
  }
  const sick = everywhere((a, r) => `I${a}_${r}`);
  return {
    model: {
      states,
      equations,
      parameters,
      outcomes: { harm: `${sick} + ${over(regions, (r) => `3 * air${r}`)} + 7` },
    },
    time: { end: 2 },
    controls,
    objective: { running: `cost + 2 * ${sick}` },
    constraints: range(regions).map((r) => ({
      total: over(ages, (a) => `u${r} * I${a}_${r}`),
      max: `0.2 * ${over(ages, (a) => people[a][r])}`,
    })),
    economics: {
      burden: sick,
      costs: { care: everywhere((a, r) => `u${r}^2 * ${N(a, r)}`), office: over(regions, (r) => `5 * u${r}^2`) },
    },
  };
}

const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const tenths = fc.nat(6).map((n) => n / 10);
const shapes = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 4 })).chain(([ages, regions]) =>
  fc.record({
    ages: fc.constant(ages),
    regions: fc.constant(regions),
    people: list(list(fc.integer({ min: 10, max: 99 }), regions), ages),
    contacts: list(list(tenths, ages), ages),
    travel: list(list(tenths, regions), regions),
    ageing: list(tenths, ages - 1),
    shed: list(tenths, regions),
  }),
);
const SMALL = {
  ages: 2,
  regions: 3,
  people: [
    [10, 20, 30],
    [40, 50, 60],
  ],
  contacts: [
    [1, 0.5],
    [0, 2],
  ],
  travel: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  ageing: [0.2],
  shed: [0.1, 0.2, 0.3],
};

const plainName = (name) => name.replace(/\[age (\d), R(\d)\]/, "$1_$2").replace(/\[R(\d)\]/, "$1");

/** The value of an expression at the start, with each control at its parameter's value. */
const atStart = ({ values, system }, expression) =>
  evaluate(expression, (name) =>
    name === "@time" ? 0 : system.initial.has(name) ? values.initial(name) : values.parameter(name),
  );

test("a stratified model has the formulas of the same model written out", () => {
  fc.assert(
    fc.property(shapes, (shape) => {
      const [mine, plain] = [indexed(shape), writtenOut(shape)].map((document) =>
        scenarioOf({ name: "", ...document }),
      );
      // Any point will do, as long as no two states have one value.
      const point = (name) =>
        1 + [...plainName(name)].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 997, 0) / 100;
      const formulas = ({ system, values, initial, constraints }) => {
        const at = (expression) =>
          evaluate(expression, (name) =>
            name === "@time" ? 0 : /^(S|I|air|u)/.test(name) ? point(name) : values.parameter(name),
          );
        const states = system.model.states.map(({ name, rate }, i) => [plainName(name), at(rate), initial[i]]).sort();
        const totals = [system.running, system.burden, ...system.model.outcomes.values(), ...system.costs.values()];
        return [
          ...states.flatMap(([, ...numbers]) => numbers),
          ...[...totals, ...system.constraints.map(({ expression }) => expression)].map(at),
          ...constraints.map(({ max }) => max),
        ];
      };
      const [found, expected] = [formulas(mine), formulas(plain)];
      expect(found).toHaveLength(expected.length);
      for (const [i, value] of found.entries()) expect(value).toBeCloseTo(expected[i], 9);
    }),
    { seed: 11, numRuns: 40 },
  );
});

test("and the same best plan", () => {
  const [mine, plain] = [indexed(SMALL), writtenOut(SMALL)].map((document) => solve(open(document)));
  expect([mine.status, Object.keys(mine.controls), mine.constraints[1].name]).toEqual([
    "optimal",
    ["u[R0]", "u[R1]", "u[R2]"],
    "cap[R1]",
  ]);
  expectNear(mine.objective, plain.objective, 1e-6);
  expectNear(mine.totals.harm, plain.totals.harm, 1e-4);
});

test.each(
  [...new Disk().builtInModels().keys()].filter(
    (name) => open({ model: name, time: { end: 1 } }).system.strata.dimensions.length === 0,
  ),
)("identical members of %s each give the unstratified result", (model) => {
  const plain = solve(open({ model, time: { end: 2 }, controls: { treatment: 0.3 } }));
  const split = solve(
    open({
      model,
      time: { end: 2 },
      strata: { side: ["east", "west"] },
      controls: { treatment: { by: "side", value: 0.3 } },
    }),
  );
  for (const [name, course] of Object.entries(plain.states))
    expectNear(split.states[`${name}[west]`].at(-1), course.at(-1), 1e-6);
  for (const [name, total] of Object.entries(plain.totals)) expectNear(split.totals[name], 2 * total, 1e-6);
});

test("the written-out model grows in proportion to the members, sums over all of them included", () => {
  const size = (count) => {
    const { system } = scenarioOf({
      model: {
        states: { x: 1 },
        parameters: { p: { by: "place", value: range(count) } },
        equations: { x: "p / sum(p) * sum(x) - x" },
      },
      strata: { place: range(count) },
      time: { end: 1 },
    });
    return inOrder(system.model.states.map(({ rate }) => rate)).length;
  };
  expect(size(2000)).toBeLessThan(10.1 * size(200));
});

describe("names and totals", () => {
  const scenario = open(indexed(SMALL));
  const { strata, model } = scenario.system;

  test("states come region by region, named in the order in which the strata were declared", () => {
    expect(model.states.slice(0, 6).map(({ name }) => name)).toEqual([
      "S[age 0, R0]",
      "I[age 0, R0]",
      "S[age 1, R0]",
      "I[age 1, R0]",
      "air[R0]",
      "S[age 0, R1]",
    ]);
    expect(strata.originOf("I[age 1, R2]")).toEqual({ name: "I", at: { age: "age 1", region: "R2" } });
    expect(strata.copiesOf("I[r1]").map(({ name }) => name)).toEqual(["I[age 0, R1]", "I[age 1, R1]"]);
    expect([strata.axesOf("cost"), strata.axesOf("cap"), strata.axesOf("contacts")]).toEqual([
      ["region"],
      ["region"],
      ["age"],
    ]);
  });

  test("ageing is no infection", () => {
    expectNear(atStart(scenario, model.newInfections.get("I[age 1, R0]")), 2 * 0.1 * 36, 1e-12);
  });

  test("a control reaches its own members", () =>
    expectNear(atStart(scenario, scenario.system.controls[1].peopleReached), 0.2 * 7, 1e-12));

  test("an amount splits by member, with what belongs to none apart", () => {
    const parts = (formula, by) =>
      strata
        .split(formula, by)
        .map(({ at, expression }) => [Object.values(at)[0], Number(atStart(scenario, expression).toFixed(9))]);
    expect(parts("harm", ["region"])).toEqual([
      ["R0", 5],
      ["R1", 7],
      ["R2", 9],
      [undefined, 7],
    ]);
    expect(parts("cost", ["age"])).toEqual([
      ["age 0", 2.4],
      ["age 1", 6],
      [undefined, 0.6],
    ]);
    expect(strata.each("sum(I, age) / sum(N, age)")).toHaveLength(3);
  });

  test("a variation without the control adds its cost up over the same members", () => {
    const idle = withChanges(scenario, { controls: null, constraints: null });
    expectNear(atStart(idle, idle.system.spending.get("office")), 3 * 5 * 0.04, 1e-12);
  });

  test("a setting names one copy, some, or all", () => {
    const people = ({ values }) => strata.copiesOf("people").map(({ name }) => values.parameter(name));
    const set = (settings) => open(indexed(SMALL), settings);
    expect(people(set({ "people[r1, AGE 0]": 1, "people[R2]": 2 }))).toEqual([10, 40, 1, 50, 2, 2]);
    expect(people(set({ "people[R2]": 2, people: 5 }))).toEqual([5, 5, 5, 5, 5, 5]);
    expect(
      people(
        withValues(scenario, [
          ["people", 5],
          ["people[R0]", 6],
        ]),
      ),
    ).toEqual([6, 6, 5, 5, 5, 5]);
    const changed = set({ "initial.I[age 0, R0]": 4, "controls.u[R1].max": 1, "cap[R2]": 9, "shed[R0]": 1 });
    expect(changed.initial.slice(0, 4)).toEqual([6, 4, 36, 4]);
    expect(changed.controls.map(({ max }) => max)).toEqual([2, 1, 2]);
    expect(changed.constraints.map(({ max }) => max)).toEqual([10, 14, 9]);
    expect(changed.system.series).toEqual(["shed[R1]", "shed[R2]"]);
    expect(set({ "cap[R2]": 9, cap: 8 }).constraints.map(({ max }) => max)).toEqual([8, 8, 8]);
  });

  test("a plan can be pasted back in, over the controls or in their place", () => {
    const plan = solve(scenario);
    for (const controls of [{ ...indexed(SMALL).controls, ...plan.controls }, plan.controls])
      expectNear(solve(open({ ...indexed(SMALL), controls })).objective, plan.objective, 1e-6);
  });
});

test("members with commas, dots and twins in other strata can be picked", () => {
  const { values } = open(
    {
      model: {
        states: { x: 1 },
        parameters: { p: { by: ["hiv", "diabetes", "place"], value: 0 } },
        equations: { x: "p" },
      },
      strata: { hiv: ["no", "yes"], diabetes: ["no", "yes"], place: ["Korea, Republic of", "Kab. Bogor"] },
      time: { end: 1 },
    },
    { "p[yes, no, Korea, Republic of]": 1, "parameters.p[diabetes = yes, Kab. Bogor]": 2 },
  );
  const names = ["p[yes, no, Korea, Republic of]", "p[no, yes, Korea, Republic of]", "p[no, yes, Kab. Bogor]"];
  expect(names.map((name) => values.parameter(name))).toEqual([1, 0, 2]);
});

test("sum and mix may still be the user's names", () => {
  const model = {
    states: { x: 0 },
    parameters: { sum: 2, mix: { by: "g", value: [1, 3] } },
    equations: { x: "sum * sum(mix)" },
  };
  expectNear(solve(open({ model, strata: { g: ["a", "b"] }, time: { end: 1 } })).states["x[a]"].at(-1), 8, 1e-12);
});

test("tables in any order, case and padding give the values of the lists", () => {
  const document = indexed(SMALL);
  const scenario = open({
    "plan.yaml": {
      ...document,
      strata: { region: { file: "people.csv" } },
      parameters: {
        people: { by: ["age", "region"], file: "people.csv" },
        contacts: { by: ["age", "age"], file: "contacts.csv" },
        travel: document.parameters.travel,
        shed: { by: "region", file: "shed.csv", time: "t" },
      },
    },
    "people.csv":
      "Census\n\nRegion,Age,People\nR0, AGE 1,40\n r0,age 0,10\nR1,age 0,20\nR1,age 1,50\nR2,age 1,60\nR2,age 0,30\nTotal,,210\n",
    "contacts.csv": ",age 1,Age 0,Remarks\nage 1,2,0,from a survey\nage 0,0.5,1,assumed\n",
    "shed.csv": "region,t,shed\nR2,0,0.3\nR1,0,0.2\nR0,0,0.1\nr0,2,0\nR1,1,0.1\nR1,2,0\nR2,2,0\n",
  });
  const { objective } = solve(open(document));
  for (const copy of [
    scenario,
    scenarioOf(JSON.parse(JSON.stringify(documentOf(scenario)))),
    open(scenarioYaml(scenario, new Disk())),
  ])
    expectNear(solve(copy).objective, objective, 1e-6);
});
