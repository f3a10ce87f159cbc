// No English is left in an Indonesian report. The user's own text here is Indonesian, so any English is ours.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze, derive, fit, icer, run, scan, takeoff, uncertainty } from "../../src/index.js";
import { en } from "../../src/language/en/index.js";
import { id } from "../../src/language/id/index.js";
import { inLanguage } from "../../src/language/language.js";
import { Disk } from "../../src/node/disk.js";
import { solveStudy } from "../../src/node/solve-study.js";
import { page } from "../../src/report/html.js";
import { studyReport } from "../../src/report/pages/run/page.js";
import { folderWith, load } from "../helpers.js";

const wordsIn = (text) => text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
/** Without ICU's syntax, and without the keys and commands that are quoted. */
const proseOf = (entry) => entry.replace(/\{\w+(, \w+)*,?\}?|[\w=]+ \{|"[^"{]*"|--[\w-]+/g, " ");
const INDONESIAN = new Set(Object.values(id).flatMap((entry) => wordsIn(proseOf(entry))));
const ENGLISH = new Set(Object.values(en).flatMap((entry) => wordsIn(proseOf(entry))));
for (const word of INDONESIAN) ENGLISH.delete(word);

const TEXT_KEYS = /"(?:title|label|name|caption|note|text)":"((?:[^"\\]|\\.)*)"/g;

/** The pieces of a page's text that have an English word, apart from the names in the model's formulas. */
function englishIn(html, scenario) {
  const { scope, strata } = scenario.system;
  const names = [...scope.declarations.keys(), ...strata.dimensions.flatMap(({ name, members }) => [name, ...members])];
  const own = new Set([...names.flatMap(wordsIn), "cost", "sum", "min", "max"]);
  const main = /<main>[\s\S]*<\/main>/.exec(html)[0];
  const charts = [...main.matchAll(TEXT_KEYS)].map(([, text]) => text);
  const labels = [...main.matchAll(/(?:aria-label|title)="([^"]*)"/g)].map(([, text]) => text);
  const shown = main.replace(/<(script|math|pre)\b[\s\S]*?<\/\1>/g, "").split(/<[^>]*>/);
  const isEnglish = (text) =>
    wordsIn(text.replace(/&#34;[a-z. -]+&#34;|--[\w-]+|^\w+(\.\S+)+|^(\w+: [\w.]+(; |$))+$/g, "")).some(
      (word) => ENGLISH.has(word) && !own.has(word),
    );
  return [...new Set([...shown, ...charts, ...labels].filter(isEnglish))];
}

function planOn(model) {
  const { scope, model: built } = load(model).system;
  const [lever] = [...scope.levers.values()].slice(-1);
  const infected = scope
    .declared("state")
    .map(({ name }) => name)
    .find((name) => /^I/.test(name));
  return {
    model,
    name: "Rencana",
    time: { start: 2025, end: built.timeUnit === "year" ? 2031 : 2026 },
    controls: { [lever]: { min: 0, max: 0.9, every: 2, rise: 0.5 } },
    objective: { running: `${infected} + cost` },
    economics: { currency: "IDR", threshold: 5, burden: infected, costs: { obat: `0.1 * ${lever}^2 * ${infected}` } },
  };
}

test.each([...new Disk().builtInModels().keys()])("the study of a plan on %s", async (model) => {
  const scenario = load(join(folderWith({ "a.yaml": planOn(model) }), "a.yaml"));
  const study = await solveStudy(new Disk(), [scenario], { horizon: true });
  const html = inLanguage("id", () => page(studyReport(study), { script: "", style: "", draw: () => undefined }));
  expect(englishIn(html, scenario)).toEqual([]);
});

const folder = () =>
  folderWith({
    "a.yaml": {
      ...planOn("seidr"),
      controls: { treatment: { min: 0.5, max: 2, every: 2 }, vaccination: { min: 0, max: 0.5, every: 2 } },
      constraints: [{ name: "anggaran", total: "cost", every: 2, max: 1e5 }],
      uncertainty: {
        gamma: { distribution: "uniform", min: 0.4, max: 0.6 },
        mu: { distribution: "uniform", min: 0.01, max: 0.02 },
      },
    },
    "fit.yaml": {
      model: "seidr",
      name: "Kalibrasi",
      time: { start: 2020, end: 2024 },
      fit: {
        parameters: { gamma: { min: 0.1, max: 2 } },
        series: [{ name: "sakit", model: "I", time: [2021, 2022, 2023, 2024], value: [3.2e5, 2.9e5, 2.8e5, 2.7e5] }],
      },
    },
    "t.csv": "strategy,cost,effect\nSatu,0,0\nDua,10,2\nTiga,30,3\nEmpat,25,2.2\n",
  });

test.each(
  Object.entries({
    run: (at, options) => run([at("a.yaml")], { ...options, combinations: true }),
    analyze: (_, options) => analyze("seidr", options),
    derive: (at, options) => derive(at("a.yaml"), options),
    uncertainty: (at, options) => uncertainty([at("a.yaml")], { ...options, draws: 30, threads: 1 }),
    scan: (at, options) => scan(at("a.yaml"), { ...options, vary: { anggaran: [5e4, 1e5] }, threads: 1 }),
    fit: (at, options) => fit(at("fit.yaml"), { ...options, samples: 100, starts: 2, threads: 1 }),
    takeoff: (_, options) => takeoff({ ...options, rate: 0.1 }),
    icer: (at, options) => icer(at("t.csv"), { ...options, threshold: 8 }),
  }),
)("the page of %s", async (_, command) => {
  const cwd = folder();
  const at = (name) => join(cwd, name);
  await command(at, { lang: "id", out: at("out") });
  const html = readFileSync(at("out/report.html"), "utf8");
  expect(html).toContain('<html lang="id">');
  expect(englishIn(html, load("seidr"))).toEqual([]);
});
