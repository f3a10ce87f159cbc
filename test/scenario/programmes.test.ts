import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { solve } from "../../src/control/solve.js";
import { evaluate, TIME } from "../../src/expression/tree.js";
import { documentOf, scenarioOf } from "../../src/scenario/files/document.js";
import { withValues } from "../../src/scenario/scenario.js";
import { expectNear, load } from "../helpers.js";
import { open, refusal, warnings } from "./refusal.js";

const fixture = (name) => `test/fixtures/programmes/${name}`;
const BASE = parse(readFileSync(fixture("base.yaml"), "utf8"));
const DIAGNOSIS = { spending: 1e6, unitCost: 250, eligible: "2.5 * I", saturation: 0.9, effects: { gamma: 2.5 } };
const withDiagnosis = (changes = {}, rest = {}) => ({
  ...BASE,
  programmes: { diagnosis: { ...DIAGNOSIS, ...changes } },
  ...rest,
});
const COVERAGE = 0.9 * Math.tanh(1e6 / (250 * 2.5 * 4000 * 0.9));

/** A formula's total at the start, or at another time with the initial states. */
function atStart({ system, values }, formula, time = values.start) {
  const expression = typeof formula === "string" ? system.scope.amount(formula, []).cells[0] : formula;
  return evaluate(expression, (name) =>
    name === TIME.name ? time : system.initial.has(name) ? values.initial(name) : values.parameter(name),
  );
}

test("two programmes, in YAML or a table, reach IPOPT's optimum for the problem written out", () => {
  for (const name of ["two.yaml", "table.yaml"]) expectNear(solve(load(fixture(name))).objective, 1011.3986, 1e-4);
});

test("programmes equal the same problem written out, with and without strata", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const pair = (min, max) => fc.tuple(between(min, max), between(min, max));
  const programme = fc.record({
    spending: pair(0, 2e6),
    unitCost: between(5, 500),
    share: between(0.1, 3),
    state: fc.constantFrom("S", "E", "I"),
    saturation: between(0.1, 1),
    byProvince: fc.boolean(),
    effects: fc.dictionary(fc.constantFrom("gamma", "tau", "k"), between(0, 2), { minKeys: 1 }),
  });
  const property = fc.property(
    fc.array(programme, { minLength: 1, maxLength: 3 }),
    fc.boolean(),
    (drawn, hasStrata) => {
      const strata = hasStrata ? { strata: { province: ["north", "south"], age: ["young", "old"] } } : {};
      const initial = hasStrata
        ? {
            I: {
              by: ["province", "age"],
              value: [
                [100, 900],
                [3000, 40],
              ],
            },
          }
        : {};
      const { gamma, tau, k, ...parameters } = BASE.model.parameters;
      const definitions = { ...BASE.model.definitions, gamma, tau, k };
      const programmes = {};
      for (const [i, { spending, unitCost, share, state, saturation, byProvince, effects }] of drawn.entries()) {
        const by = hasStrata && byProvince;
        const eligible = `${share} * ${state}`;
        programmes[`p${i}`] = {
          ...(by && { by: "province" }),
          spending: by ? spending : spending[0],
          unitCost,
          eligible,
          saturation,
          effects,
        };
        parameters[`p${i}`] = by ? { by: "province", value: spending } : spending[0];
        const people = by ? `sum(${eligible}, age)` : `sum(${eligible})`;
        for (const [name, effect] of Object.entries(effects))
          definitions[name] += ` + ${effect} * ${saturation} * tanh(p${i} / (${unitCost} * ${people} * ${saturation}))`;
      }
      const costs = Object.fromEntries(Object.keys(programmes).map((name) => [name, name]));
      const common = { ...strata, initial, time: { end: 2 } };
      const [short, long] = [
        { ...common, model: BASE.model, programmes },
        { ...common, model: { ...BASE.model, parameters, definitions }, economics: { costs } },
      ].map((document) => solve(scenarioOf(document)));
      for (const [name, total] of Object.entries(long.totals)) expectNear(short.totals[name], total, 1e-6);
      for (const [name, course] of Object.entries(long.states))
        expectNear(short.states[name].at(-1), course.at(-1), 1e-6);
    },
  );
  fc.assert(property, { seed: 23, numRuns: 12 });
});

describe("what a programme means", () => {
  test("coverage and reached stand in any formula, beside the user's own names", () => {
    const definitions = { coverage: "2 * coverage(diagnosis)", diagnosis_reached: 7, cost: 3 };
    const scenario = open(withDiagnosis({}, { definitions }));
    expectNear(atStart(scenario, "coverage"), 2 * COVERAGE, 1e-12);
    expectNear(atStart(scenario, "reached(diagnosis)"), 10_000 * COVERAGE, 1e-12);
    expect([atStart(scenario, "diagnosis_reached"), atStart(scenario, "cost")]).toEqual([7, 3]);
  });

  test("no money reaches nobody, and nor does money for nobody", () => {
    expect(solve(open(withDiagnosis(), { diagnosis: 0 })).totals.treated).toBe(0);
    for (const diagnosis of [0, 1e6])
      expect(atStart(open(withDiagnosis(), { diagnosis, "initial.I": 0 }), "reached(diagnosis)")).toBe(0);
  });

  test("its numbers are set like parameters, and the document alone gives the same scenario", () => {
    const scenario = open(withDiagnosis(), { diagnosis_unitCost: 500, diagnosis: 2e6, diagnosis_gamma: 1 });
    expectNear(atStart(scenarioOf(documentOf(scenario)), "gamma"), COVERAGE, 1e-12);
  });

  test("a draw that has no meaning is refused", () =>
    expect(() => withValues(open(withDiagnosis()), [["diagnosis_unitCost", -1]])).toThrow(
      '"unitCost" of the programme',
    ));

  test("effects, initial values and bounds use a parameter's own value, and other parameters follow the programme", () => {
    const scenario = open(
      withDiagnosis(
        { effects: { beta: "-0.5 * contacts", half: 1 } },
        {
          definitions: { contacts: "beta", twice: "2 * half" },
          parameters: { half: "beta / 2" },
          initial: { R: "contacts" },
        },
      ),
    );
    const beta = 9 * (1 - 0.5 * COVERAGE);
    expectNear(atStart(scenario, "beta"), beta, 1e-12);
    expectNear(atStart(scenario, "twice"), beta + 2 * COVERAGE, 1e-12);
    expect(scenario.values.initial("R")).toBe(9);
  });

  test("spending may be a time series, a table or a formula of the time", () => {
    const files = (spending) => ({
      "plan.yaml": withDiagnosis({ spending }),
      "s.csv": "year,diagnosis\n2026,0\n2041,2000000\n",
    });
    for (const spending of [
      { time: [2026, 2041], value: [0, 2e6] },
      { file: "s.csv", time: "year" },
      "2e6 * (t - 2026) / 15",
    ])
      expectNear(solve(open(files(spending))).totals.cost, 15e6, 1e-6);
  });

  test("the later of two files wins under either spelling, and can remove a programme", () => {
    const base = withDiagnosis();
    const under = (plan) =>
      open({
        "base.yaml": base,
        "more.yaml": { extends: "base.yaml", parameters: { diagnosis: 5 } },
        "plan.yaml": plan,
      });
    expect(atStart(under({ extends: "more.yaml" }), "cost")).toBe(5);
    expect(atStart(under({ extends: "more.yaml", programmes: { diagnosis: { spending: 6 } } }), "cost")).toBe(6);
    expect(under({ extends: "more.yaml", programmes: { diagnosis: null } }).system.spending.size).toBe(0);
  });

  test("a programme may have the name of the lever that it pulls", () => {
    const programmes = { treatment: { ...DIAGNOSIS, effects: { treatment: 1 } } };
    const { system } = open({ model: "seidr", time: { end: 1 }, programmes, controls: { treatment: 5 } });
    expect([system.controls[0].name, system.programmes[0].effects[0].parameter]).toEqual(["treatment", "gamma"]);
  });
});

describe("a table of programmes", () => {
  const HEAD = "Programme,Spending,Unit cost,Eligible,Saturation,Parameter,Effect\n";
  const files = (rows, head = HEAD, more = {}) => ({
    "plan.yaml": { ...BASE, programmes: { file: "p.csv", ...more } },
    "p.csv": head + rows,
  });

  test("has a row for each effect, and lies under what the file writes out", () => {
    const scenario = open(
      files('diagnosis,"1,000,000",9,2.5 * I,90%,gamma,2.5\n,,,,,tau,1/4\n', HEAD, { diagnosis: { unitCost: 250 } }),
    );
    expectNear(atStart(scenario, "gamma + tau"), 2.75 * COVERAGE, 1e-12);
  });

  test.each([
    ["diagnosis,-5,250,I,1,gamma,2", /p.csv:2: cell B2 .*"spending" .* is -5/],
    ["diagnosis,5,0,I,1,gamma,2", /cell C2 .*"unitCost" .* is 0/],
    ["diagnosis,5,about 9,I,1,gamma,2", /cell C2 .*not a number/],
    ["diagnosis,5,,I,1,gamma,2", /p.csv:2: .*needs "unitCost"/],
    ["diagnosis,5,9,2 * J,1,gamma,2", /cell D2 .*unknown name "J"/],
    ["diagnosis,5,9,I,90,gamma,2", /cell E2 .*0.9 for 90%/],
    ["diagnosis,5,9,I,1,gama,2", /cell F2 .*Did you mean "gamma"/],
    ["diagnosis,5,9,I,1,gamma,", /cell G2 .*needs both/],
    ["diagnosis,5,9,I,1,gamma,2 * x", /cell G2 .*unknown name "x"/],
    ["case finding,5,9,I,1,gamma,2", /cell A2 .*cannot be a name/],
    ["beta,5,9,I,1,gamma,2", /cell A2 .*parameter of the model/],
    ["diagnosis,5,9,I,1,gamma,2\ndiagnosis,6,9,I,1,tau,2", /cell B3 .*has 5 here in row 2/],
  ])("%s is refused by cell", (rows, expected) => expect(refusal(files(rows))).toMatch(expected));

  test("names a column that it does not read", () => {
    expect(warnings(files("diagnosis,5,9,I,0.5,gamma,2", HEAD.replace("Saturation", "Saturaton"))).join()).toMatch(
      /not read: Saturaton/,
    );
  });
});

test.each([
  [withDiagnosis({}, { parameters: { diagnosis: 1 } }), /also given by programmes.diagnosis.spending/],
  [withDiagnosis({}, { definitions: { x: "coverage(diagnose)" } }), /Did you mean "coverage\(diagnosis\)"/],
  [withDiagnosis({ eligible: "gamma * I" }), /a cycle/],
  [withDiagnosis({}, { controls: { diagnosis: -1 } }), /goes down to -1/],
  [withDiagnosis({}, { economics: { costs: { diagnosis: "I" } } }), /a cost item already/],
  [withDiagnosis({}, { brief: { period: [2039, 2041] } }), /outside the horizon/],
  [
    withDiagnosis({}, { brief: { period: [2027, 2029], funding: { Fund: { diagnose: 1 } } } }),
    /Did you mean "diagnosis"/,
  ],
])("fault %# is refused", (document, expected) => expect(refusal(document)).toMatch(expected));

test.each([
  [withDiagnosis({ effects: {} }), /changes nothing/],
  [withDiagnosis({ effects: { fast: -0.3 } }), /take "fast" to -0.19/],
  [withDiagnosis({ by: "place" }, { strata: { place: ["a", "b"] } }), /"spending" .* repeated in each place/],
  [withDiagnosis({}, { economics: { costs: { tests: "diagnosis" } } }), /a second time/],
])("slip %# is warned of", (document, expected) => expect(warnings(document).join()).toMatch(expected));
