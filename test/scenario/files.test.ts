import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { solve, validate } from "../../src/index.js";
import { Disk } from "../../src/node/disk.js";
import { scenarioYaml } from "../../src/scenario/files/document.js";
import { expectNear, fileWith, folderWith, LQ, load, readJson, scenarioFrom } from "../helpers.js";
import { refusal, warnings } from "./refusal.js";

const BASE = "model: seidr\ntime: { end: 5 }\n";

describe("bad input gets its place, cause and a suggestion", () => {
  test.each([
    [
      `${BASE}objective:\n  running: I + gama\n`,
      'plan.yaml:4:16: unknown name "gama" in objective.running. Did you mean "gamma"?',
    ],
    [`${BASE}objective:\n  running: >-\n    I +\n    2 * gama\n`, "plan.yaml:6:9: unknown name"],
    [`${BASE}contrls: {}\n`, 'plan.yaml:3:1: unknown key "contrls" in the file. Did you mean "controls"?'],
    [
      `${BASE}parameters: { bata: 1 }\n`,
      'plan.yaml:3:15: "bata" is not a parameter of the model, and nothing uses it. Did you mean "beta"?',
    ],
    [`${BASE}definitions: { a: b, b: a }\n`, "a cycle in the definitions: a → b → a"],
    [
      `${BASE}controls: { eta: { min: 1, max: 0 } }\nobjective: { running: I }\n`,
      "plan.yaml:3:20: controls.eta.min is 1, above the max of 0",
    ],
    [`${BASE}controls: { eta: { min: 0, max: 1 } }\n`, "no objective"],
    [`${BASE}controls: { S: { min: 0, max: 1 } }\n`, '"S" is a state, not a parameter'],
    [`${BASE}controls: { eta: 0.1, vaccination: 0.2 }\n`, "a second time"],
    [`${BASE}controls: { eta: { time: [1, 0], value: [0, 1] } }\n`, "List times in order"],
    [`${BASE}initial: { I: 1,000 }\n`, "a comma ends a value"],
    [`${BASE}controls: { eta: 95 }\n`, "Write 50% as 0.5"],
    [`${BASE}initial: { S: 1 - I, I: S }\n`, "depends on itself: S → I → S"],
    [`${BASE}objective: { running: eta(t) }\n`, 'Write "eta" alone'],
    [`${BASE}objective: { running: β }\n`, 'Did you mean "beta"?'],
    [`${BASE}constraints: [{ total: I, max: 1, chance: 0.9 }]\n`, 'no effect without "robust"'],
    [`${BASE}initial: { I: -1 }\n`, "negative head count"],
    [`${BASE}parameters: { beta: S }\n`, "must be constant"],
    [`${BASE}parameters: { beta: 1/0 }\n`, "division by zero"],
    [`${BASE}economics: { discount: 3 }\n`, "0.03 for 3%"],
    [`${BASE}constraints: [{ value: I, at: 9, max: 1 }]\n`, "outside the horizon"],
    [`${BASE}time: { end: 6 }\n`, 'plan.yaml:3:1: duplicate key "time"'],
    ["model: seidr\ntime: { start: 5, end: 5 }\n", "plan.yaml:2:19: time.end is 5, which is not after the start"],
    ["model: seider\ntime: { end: 5 }\n", 'plan.yaml:1:1: unknown model "seider". Did you mean "seidr"?'],
    ["extends: gone.yaml\n", "plan.yaml:1:1: cannot read gone.yaml: no such file"],
    ["# nothing\n", "plan.yaml:1: the file is empty"],
    [`format: 2\n${BASE}`, "this file is in format 2"],
    [{ "plan.yaml": "extends: b.yaml\n", "b.yaml": "extends: plan.yaml\n" }, 'b.yaml:1:1: a cycle in "extends"'],
    [
      { "plan.yaml": "model: m.yaml\ntime: { end: 1 }\n", "m.yaml": "states: { x: 1 }\nequations:\n  x: -k*x\n" },
      'm.yaml:3:7: unknown name "k"',
    ],
  ])("%#", (files, message) => expect(refusal(files)).toContain(message));
});

describe("input past a limit is refused", () => {
  const many = (count, entry) => Array.from({ length: count }, (_, i) => entry(i));
  test.each([
    ["size", `${BASE}# ${"x".repeat(1.1e6)}`],
    ["nesting", `${BASE}x: ${"[".repeat(5000)}`],
    ["nesting by indentation", `${BASE}x: \n${many(300, (i) => `${" ".repeat(i + 1)}a:`).join("\n")} 1`],
    ["aliases", `a0: &a0 [1, 1]\n${many(40, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`).join("\n")}`],
    ["an alias of itself", "a: &a [*a]"],
    ["states", `${BASE}strata: { a: [${many(200, String)}], b: [${many(100, (i) => `b${i}`)}] }`],
    ["steps", `${BASE}solver: { steps: 1e9 }`],
    ["periods", `${BASE}constraints: [{ total: I, every: 1e-9, max: 1 }]`],
    ["definitions", `${BASE}definitions: { ${many(3000, (i) => `d${i}: d${i + 1}`).join(", ")}, d3000: 1 }`],
  ])("%s", (_, text) => expect(refusal(text)).toContain("limit"));

  test("but definitions that double at every level stay cheap", () => {
    const definitions = Object.fromEntries(many(60, (i) => [`d${i + 1}`, `(d${i} + d${i}) / 2`]));
    expectNear(
      solve(scenarioFrom({ ...LQ, definitions: { d0: "x^2", ...definitions }, objective: { running: "d60 + u^2" } }))
        .objective,
      Math.tanh(1),
      1e-7,
    );
  });
});

test("every usual encoding and line end gives the same scenario", () => {
  const text = "name: Café\nmodel: seidr\ntime: { end: 5 }\n";
  const little = Buffer.from(`\uFEFF${text}`, "utf16le");
  const forms = [
    `\uFEFF${text}`,
    text.replaceAll("\n", "\r\n"),
    little,
    Buffer.from(little).swap16(),
    little.subarray(2),
    Buffer.from(text, "latin1"),
    JSON.stringify(parse(text), null, "\t"),
  ];
  for (const form of forms) expect(load(fileWith(form))).toMatchObject({ name: "Café", end: 5 });
});

test("the user's names win", () => {
  const plan = solve(
    scenarioFrom(
      "time: { end: 1 }\nmodel:\n  states: { constructor: 1, __proto__: 0 }\n  parameters: { in: 1, e: 2, pi: 3, t: 4, exp: 5 }\n  equations: { constructor: 0, __proto__: in + e + pi + t + exp*exp(0)*constructor }\n",
    ),
  );
  expectNear(Object.entries(plan.states)[1][1].at(-1), 15, 1e-12);
});

test("extends merges maps, replaces lists, removes with null, and resolves paths where they are written", () => {
  const folder = folderWith({
    "base/model.yaml": { ...LQ.model, levers: { push: "u" } },
    "base/base.yaml": {
      ...LQ,
      name: "Base",
      model: "model.yaml",
      objective: { running: "x^2 + u^2", terminal: "x" },
      constraints: [{ always: "x", max: 0 }],
    },
    "plan.yaml": {
      extends: "base/base.yaml",
      controls: { push: { every: 0.5 } },
      objective: { terminal: null },
      constraints: [],
    },
  });
  const scenario = load(join(folder, "plan.yaml"));
  expect(scenario.name).toBe("plan");
  expect(scenario.system.source.data.objective).toEqual({ running: "x^2 + u^2" });
  expect(scenario.constraints).toEqual([]);
  expect(scenario.controls).toMatchObject([{ name: "u", min: -5, max: 5, periods: [0, 0.5, 1] }]);
});

test("a folder's models and unfinished bases are passed over", () => {
  const folder = folderWith({
    "model.yaml": LQ.model,
    "base.yaml": { model: "model.yaml", parameters: { w: 1 } },
    "a.yaml": { extends: "base.yaml", time: { end: "w" } },
    "package.json": "{}",
  });
  expect(new Disk().scenarios([folder]).map(({ name }) => name)).toEqual(["a"]);
});

test("settings reach parameters, levers, limits and paths, and what depends on them", () => {
  const scenario = scenarioFrom(
    {
      model: "seidr",
      time: { end: 5 },
      parameters: { delta: "gamma / 2" },
      constraints: [{ name: "cap", always: "I", max: 1 }],
    },
    { treatment: 3, cap: 7, "time.end": 9, "initial.I": "D/4e5" },
  );
  expect([scenario.values.parameter("delta"), scenario.constraints[0].max, scenario.end, scenario.initial[2]]).toEqual([
    1.5, 7, 9, 0.25,
  ]);
  expect(() => scenarioFrom(BASE, { bta: 1 })).toThrow('Did you mean "beta"?');
});

test("a scenario written out stands alone and solves the same", () => {
  const scenario = load("scenarios/indonesia/end-tb.yaml");
  expect(solve(scenarioFrom(scenarioYaml(scenario, new Disk())))).toEqual(solve(scenario));
});

test("every shipped file is valid, also to the schemas for editors", async () => {
  const [model, scenario] = ["model", "scenario"].map((name) =>
    new Ajv({ allowUnionTypes: true }).compile(readJson(`dist/schemas/${name}.schema.json`)),
  );
  for (const name of readdirSync("scenarios", { recursive: true }).filter((name) => name.endsWith(".yaml"))) {
    const data = parse(readFileSync(join("scenarios", name), "utf8"));
    // The bases of the national study leave gaps, and are checked through the files that extend them.
    if (!name.startsWith(join("national", "formulas")))
      expect((await validate([join("scenarios", name)])).valid).toHaveLength(1);
    expect((data.states ? model : scenario)(data), stringify(data)).toBe(true);
  }
  expect(scenario({ contrls: {} })).toBe(false);
});

test("a file with every key of format 1 opens", async () => {
  expect((await validate(["test/fixtures/format-1"])).valid.map(({ name }) => name)).toEqual([
    "Equations",
    "Every key",
    "Flows",
  ]);
  expect(solve(load("test/fixtures/format-1/every-key.yaml")).status).toBe("optimal");
});

test.each([
  ["Cyrillic", [0xcf, 0xeb, 0xe0, 0xed]],
  ["Chinese", [0xbc, 0xc6, 0xbb, 0xae]],
  ["Japanese", [0x83, 0x76, 0x83, 0x89, 0x83, 0x93]],
  ["UTF-8 with a stray byte", [0xc3, 0xa9, 0x20, 0xe9]],
])("a name in %s is refused, not garbled", (_, bytes) => {
  const file = Buffer.concat([Buffer.from(`${BASE}name: `), Buffer.from(bytes)]);
  expect(refusal({ "plan.yaml": file })).toMatch(/^plan.yaml:3: the encoding .* Save the file as UTF-8/);
});

test("a built-in model may be named in capitals, and a rule of dashes is Windows-1252", () => {
  const file = Buffer.from("model: SEIDR\n# \x97\x97\x97\x97\x97\nname: Preven\xe7\xe3o\ntime: { end: 1 }\n", "latin1");
  expect(load(join(folderWith({ "plan.yaml": file }), "plan.yaml")).name).toBe("Prevenção");
});

test("a missing underscore is the likeliest slip", () => {
  expect(refusal(`${BASE}definitions: { k: 1, k_X: 2, a: kX }\n`)).toContain('Did you mean "k_X"?');
});

test("a word chosen from a list may be in any letter case, and other faults keep their lines", () => {
  const parent = `${BASE}uncertainty: { beta: { distribution: Gamma, sd: 1e-8 } }\n`;
  const child = "extends: parent.yaml\nuncertainty: { beta: { distribution: UNIFORM, min: 1e-7, max: 2e-7 } }\n";
  const { system } = load(join(folderWith({ "parent.yaml": parent, "plan.yaml": child }), "plan.yaml"));
  expect(system.source.data.uncertainty.beta).toEqual({ distribution: "uniform", min: 1e-7, max: 2e-7 });
  const model = "model: { timeUnit: Day, states: { x: 1 }, equations: { x: -x } }\ntime: { end: 1 }\n";
  expect(scenarioFrom(model).system.model.timeUnit).toBe("day");
  expect(refusal(`${model}solver: { method: Fast }\n`)).toContain('plan.yaml:3:11: solver.method cannot be "Fast"');
});

test.each([
  ["0.1 * I(t - 0.5)", "delay(x, d)"],
  ["I(t-delta)", "delay(x, d)"],
  ["I[t-1]", "delay(x, d)"],
  ["I_{t-1}", "delay(x, d)"],
  ["lag(I, 2)", "delay(x, d)"],
  ["if(t > 5, 1, 0)", "conditions are not supported"],
  ["IFELSE(I > 5, 1, 0)", "conditions are not supported"],
  ["1 if t > 5 else 0", "conditions are not supported"],
  ["t > 5 ? 1 : 0", "conditions are not supported"],
  ["(t >= 5) * I", "conditions are not supported"],
  ["(t == 5) * I", "conditions are not supported"],
  ["Heaviside(t - 5)", "switches are not supported"],
  ["step(t)", "switches are not supported"],
  ["sign(I - 5)", "jumps are not supported"],
  ["floor(t)", "rounding is not supported"],
  ["t // 1", "rounding is not supported"],
  ["mod(t, 1)", "remainders are not supported"],
  ["t % 1", "remainders are not supported"],
  ["t mod 1", "remainders are not supported"],
  ["rand()", "random numbers are not supported"],
  ["log(I, 10)", "log(x) / log(base)"],
  ["log10(I)", "log(x) / log(10)"],
  ["Exp(I)", '"exp", in small letters'],
  ["e^(-t)", "write exp(x)"],
  ["dI/dt", "Derivatives cannot"],
  ["I - I(0)", "a value at one time"],
  ["I / I0", "initial value of I"],
  ["beta(t, I)", "names take no arguments"],
  ["sum(S, I)", "add names with +"],
  ["[S + I] * 2", "round brackets"],
])("the hint for %s leads to no other model", (formula, advice) => {
  const message = refusal({ model: "seidr", time: { end: 5 }, objective: { running: formula } });
  expect(message).toContain(advice);
  expect(message).not.toMatch(/Did you mean|is missing/);
});

test("a point that may separate thousands gets a warning, and a plain decimal none", () => {
  const priced = (price, currency = "USD", cost = "price * I") =>
    `${BASE}parameters: { price: ${price} }\neconomics: { currency: ${currency}, costs: { care: ${cost} } }\n`;
  expect(warnings(priced("750.000"))).toEqual([
    "plan.yaml:3:15: 750.000 in parameters.price is read as 750. If the point separates thousands, write 750000; if not, 750.",
  ]);
  expect(warnings(priced("{ value: 12.500 }"))[0]).toContain("12.500 in parameters.price.value");
  expect(warnings(priced("12.345", "Rp"))[0]).toContain("write 12345");
  expect(warnings(priced(1, "USD", "25.000 * price"))[0]).toContain("25.000 in economics.costs.care");
  for (const plain of ["12.345", "0.500", "750.0", "1750.000", "1.500e3"]) expect(warnings(priced(plain))).toEqual([]);
  expect(warnings(priced("750.000"), { price: 750000 })).toEqual([]);
  expect(refusal(priced("1.500.000"))).toContain("no thousands separators");
});

test("a comma within round brackets does not end a value in braces or in a list", () => {
  const text = `${BASE}parameters: { beta: max(1, min(2,3), 0) / 4, mu: { time: [0, max(1, 2)], value: [1, 2], label: Death (all, yearly) } }\n`;
  const { values, series, system } = scenarioFrom(text);
  expect([values.parameter("beta"), series[0].schedule.time]).toEqual([0.5, [0, 2]]);
  expect(system.scope.declarations.get("mu").label).toBe("Death (all, yearly)");
  expect(refusal(`${BASE}objective: { running: max(1, gama) }\n`)).toContain('plan.yaml:3:30: unknown name "gama"');
  expect(refusal(`${BASE}objective: { running: 2 * I[Aceh] }\n`)).toContain(
    'quotes around text with square brackets, such as "I[Aceh]"',
  );
});
