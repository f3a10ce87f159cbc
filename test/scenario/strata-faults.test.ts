import { join } from "node:path";
import { expect, test } from "vitest";
import { validate } from "../../src/index.js";
import { worded } from "../../src/language/messages.js";
import { lineUp } from "../../src/study/line-up.js";
import { folderWith } from "../helpers.js";
import { open, refusal, warnings } from "./refusal.js";

const BASE = `model:
  states: { S: people, I: 0.01 * people }
  parameters: { people: { by: [age, province], value: 100 }, beta: 1, u: 0 }
  definitions: { N: S + I }
  flows: [{ from: S, to: I, rate: beta * S * I / N, infection: true }, { from: I, rate: u * I }]
strata: { age: [0-14, 15+], province: [Aceh, Bali, Papua] }
time: { end: 1 }
`;
const plan = (text, files = {}) => ({ "base.yaml": BASE, "plan.yaml": `extends: base.yaml\n${text}\n`, ...files });
const fromTable = (rows) =>
  plan("parameters: { beta: { by: province, file: t.csv } }", { "t.csv": `province,beta\n${rows}\n` });
const MIXING = "definitions: { met: 'mix(c, I)' }\nparameters: { c: { by: [age, age], ";
const matrix = (text) => plan(`${MIXING}file: t.csv } }`, { "t.csv": text });

test.each([
  [
    plan("strata: { province: { file: t.csv } }", { "t.csv": "province\nAceh\nBali\naceh\n" }),
    't.csv:4: cell A4 (province): "aceh" a second time',
  ],
  [
    plan("strata: { province: { file: t.csv } }\nparameters: { people: { by: [age, province], file: t.csv } }", {
      "t.csv": "province,age,people\nAceh,0-14,1\nAcch,15+,20\nBali,0-14,300\nBali,15+,4000\n",
    }),
    'no row for age "0-14" and province "Acch". Add one: each member needs a value. Line 2 has "Aceh"',
  ],
  [fromTable("Aceh,1\nBali,2"), 't.csv: there is no row for province "Papua"'],
  [
    fromTable("Aceh,1\nBail,2\nPapua,4"),
    't.csv:3: cell A3 (province): "Bail" is not a member of province. Did you mean "Bali"?',
  ],
  [
    fromTable("Aceh,1\nBali,2\nPapua,4\nACEH,9"),
    't.csv:5: cell A5 (province): a second row for province "Aceh"; the first is line 2',
  ],
  [fromTable("Aceh,1\nBali,\nPapua,4"), "t.csv:3: cell B3 (beta): the value is missing"],
  [matrix("age,0-14\n0-14,1\n15+,2\n"), 'no column for age "15+". A matrix is square'],
  [matrix("age,0-14,15+\n0-14,1,2\n"), 'no row for age "15+"'],
  [matrix("age,0-14,15-\n0-14,1,2\n15+,3,4\n"), 'cell C1 (15-): "15-" is not a member of age. Did you mean "15+"?'],
  [
    plan(`${MIXING}value: [[1, 2], [3]] } }`),
    "plan.yaml:3:52: parameters.c.value[2] has 1 values, but age has 2 members. A matrix is square",
  ],
  [plan(`${MIXING}value: [[1, 2], [3, 4]] }, beta: c }`), 'uses the matrix "c" as a number'],
  [plan("definitions: { met: 'mix(beta, I)' }"), '"beta" is not a matrix'],
  [
    plan("parameters: { beta: { by: province, value: [1, 2] } }"),
    "plan.yaml:2:37: parameters.beta.value has 2 values, but province has 3 members",
  ],
  [plan("parameters: { beta: { by: province, value: { Aceh: 1, Bali: 2 } } }"), 'no value for the province "Papua"'],
  [
    plan("parameters: { beta: { by: age, value: { 0-14: 1, 15: 2 } } }"),
    '"15" is not a member of age. Did you mean "15+"?',
  ],
  [
    plan("parameters: { beta: { by: provinces, value: 1 } }"),
    'unknown stratum "provinces" in parameters.beta.by. Did you mean "province"?',
  ],
  [plan("parameters: { 'beta[Aceh]': 2 }"), 'Give it "by: province"'],
  [plan("strata: { age: [young, Young] }"), 'has "Young" a second time'],
  [plan("strata: { age: { ageing: [1/15, 1/50] } }"), "has 2 rates, but age has 2 members. Give 1"],
  [
    plan("objective: { running: 'I[Acch]' }"),
    'plan.yaml:2:24: in objective.running, "Acch" is no member of a stratum. Did you mean "Aceh"?',
  ],
  [plan("objective: { running: 'I[Aceh, Bali]' }"), "two members of province"],
  [plan("objective: { running: 'sum(I, ages)' }"), '"ages" is not a stratum'],
  [
    plan("objective: { running: 0.5 * (cost + I) }\neconomics: { costs: { a: I, b: 9 } }"),
    '"cost" would be counted once for each age',
  ],
  [plan("definitions: { harm: I + 100 }\neconomics: { burden: harm }"), '"100" would be counted once for each age'],
  [plan("definitions: { all: sum(2 * (I + sum(S))) }"), '"sum(S)" would be counted once for each age'],
  [plan("constraints: [{ always: I / N, max: 1 }]"), "has a value for each age and province, where one is needed"],
  [plan("constraints: [{ value: I, by: age, max: 1 }]"), 'add "by: province" for a limit on each'],
  [plan("constraints: [{ total: I, max: people }]"), "constraints[1].max has a value for each age and province"],
  [
    plan("constraints: [{ total: cost, by: age, max: 1 }]\neconomics: { costs: { a: I, b: 9 } }"),
    "only the strata that all its items share",
  ],
  [plan("controls: { u: { min: 0, max: people } }"), 'give the control "by: age"'],
  [
    plan("model: { flows: [{ to: 'S[0-14]', rate: N }, { from: I, rate: I }] }"),
    "flows[1].rate has a value for each age",
  ],
  [plan("strata: { age: { members: [15+, 0-14], ageing: [1/15] } }"), 'would move people from "15+" to "0-14"'],
  [plan("parameters: { 'people[Aceh]': 2, 'people[aceh]': 3 }"), '"people[aceh]" is "people[Aceh]" a second time'],
  [matrix("age,0-14,15+\n14-May,1,2\n15+,3,4\n"), "may have taken an age group for a date"],
  [plan("time: { end: people }"), "time.end has a value for each"],
  [plan("initial: { I: people - 101 }"), "is -1 for I[0-14, Aceh], a negative head count"],
  [plan(`strata: { a: [${[...Array(200).keys()]}], b: [${[...Array(200).keys()]}] }`), "the limit is 60000 states"],
])("a fault names its cell or line, and the cure: %#", (files, message) => expect(refusal(files)).toContain(message));

test("a setting names the member at fault", () => {
  expect(refusal(plan(""), { "people[Acch]": 1 })).toContain('Did you mean "Aceh"?');
  expect(refusal(plan(""), { "beta[Aceh]": 1 })).toContain('Give it "by"');
});

test.each([
  [
    "initial: { S: 1000 }",
    "plan.yaml:2:12: the initial head count of S is repeated in each age and province, so it counts 6 times",
  ],
  [
    "model: { flows: [{ to: 'S[0-14]', rate: 50 }, { from: I, rate: I }] }",
    "a flow of births is repeated in each province, so it counts 3 times",
  ],
  [
    "model: { flows: null, infected: [I], equations: { S: 50 - S, I: -I } }",
    "an inflow is repeated in each age and province",
  ],
  ["objective: { running: 1e5 * I / N }", "adds up the ratio"],
  ["strata: { age: { ageing: [15] } }", 'people stay in "0-14" for 0.067 years, and it spans 15'],
  ["strata: { age: [0-4, 0-14, 15+] }", '"0-4" and "0-14" overlap'],
  ["strata: { province: [Aceh, Bali, Total] }", '"Total" is a member like the others'],
])("%s gets a warning", (text, message) => expect(warnings(plan(text))).toEqual([expect.stringContaining(message)]));

test("what is meant gets none", () => {
  const text = `initial: { S: { by: [age, province], value: 1000 }, I: 0, "I[Bali, 15+]": 1 }
controls: { u: { by: province, min: 0, max: 1 } }
objective: { running: "9 * (u - 0.1) + (1 + u) * (beta + 2) * I + sum(I / N) + sum(I) / sum(N)" }`;
  expect(warnings(plan(text))).toEqual([]);
});

test("a stratum that is cut down by where passes over the other members' rows", () => {
  const text =
    "strata: { province: { file: t.csv, where: { island: Java } } }\nparameters: { beta: { by: province, file: t.csv } }";
  const { system, values } = open(
    plan(text, { "t.csv": "province,island,beta\nAceh,Sumatra,1\nBanten,Java,2\nJakarta,Java,7\n" }),
  );
  expect([system.strata.dimensions[1].members, values.parameter("beta[Jakarta]")]).toEqual([["Banten", "Jakarta"], 7]);
});

test("a setting that flattens a course in time says so", async () => {
  const said = async (set) => (await validate([join(folderWith(files), "plan.yaml")], { set })).warnings;
  const files = plan("parameters: { season: { time: [0, 1], value: [1, 2] }, beta: 2 * season }");
  for (const name of ["season", "beta"])
    expect(await said({ [name]: 3, u: 1 })).toContainEqual(expect.stringContaining(`"${name}" varies in time`));
  expect((await said({ u: 1 })).join()).not.toContain("varies");
});

test("a status quo that counts a cost once, where the plan counts it for each member, is told the cure", () => {
  const scenario = (text, cost = "5 * u^2") =>
    open(plan(`parameters: { u: 0.2 }\neconomics: { burden: I, costs: { care: ${cost} } }\n${text}`));
  const controlled = "name: Plan\ncontrols: { u: { by: province, min: 0, max: 1 } }\nobjective: { running: I }";
  const notes = (text, cost = undefined) =>
    lineUp([scenario(`name: Status quo\n${text}`, cost), scenario(controlled, cost)]).notes.map(worded);
  expect(notes("")).toEqual([
    expect.stringMatching(/"Plan" adds up the cost of care over each province.*"stratified: { u: \[province\] }"/),
  ]);
  expect(notes("stratified: { u: [province] }")).toEqual([]);
  expect(notes("", "5 * u * I")).toEqual([]);
});

test.each([
  ["Population (thousands)\nprovince,beta\nAceh,1\nBali,2\nPapua,4", "states a scale, which is not applied"],
  ["province,year,beta\nAceh,2020,1\nAceh,2021,1\nBali,2020,2\nPapua,2020,4", "several years are added up"],
])("a table that may mean other values gets a warning: %#", (table, message) => {
  const files = plan("parameters: { beta: { by: province, file: t.csv, sum: true } }", { "t.csv": table });
  expect(warnings(files)).toEqual([expect.stringContaining(message)]);
});

test("age groups match in other spellings, also when written once above their rows", () => {
  const { values } = open(
    plan("parameters: { beta: { by: [age, province], file: t.csv } }", {
      "t.csv": "age,province,beta\n00 to 14,Aceh,1\n,Bali,2\n,Papua,4\n15 +,Aceh,8\n,Bali,16\n,Papua,32\n",
    }),
  );
  expect(["beta[0-14, Papua]", "beta[15+, Bali]"].map((name) => values.parameter(name))).toEqual([4, 16]);
});

test.each([
  ["sum(p, strain) / sum(1, strain)", /"1" is the same for every strain, so the sum counts it once, and not 2 times/],
  ["sum(p) / sum(1)", /"1" is the same for every strain/],
  ["sum(p + 3, strain)", /"3" is the same/],
  ["sum(S, strain)", /"S" is the same/],
  ["sum(I / (S + I))", /divides by "S \+ I", which has a value for each strain/],
  ["sum(I) / sum(S + I, strain) + sum(I / (p + I))", /^$/],
])("%s is told %s", (formula, note) => {
  const model = {
    strata: { strain: ["ds", "mdr"] },
    states: { S: { strata: [], value: 1 }, I: 1 },
    parameters: { p: { by: "strain", value: [1, 2] } },
    equations: { S: formula, I: 0 },
  };
  expect(warnings({ model, time: { end: 1 } }).join()).toMatch(note);
});

test("members keep the spelling of their codes, and ages named by their first year have widths", () => {
  const file = (strata, more = "") =>
    `model: { states: { x: 1 }, equations: { x: 0 } }\ntime: { end: 1 }\nstrata: ${strata}\n${more}`;
  const { values } = open(file("{ d: [07, 11.10] }", "initial: { x: { by: d, value: { 7: 1, 11.10: 2 } } }"));
  expect([values.initial("x[07]"), values.initial("x[11.10]")]).toEqual([1, 2]);
  expect(warnings(file("{ age: { members: [0, 5, 15], ageing: [5, 10] } }")).join()).toContain("it spans 5");
});
