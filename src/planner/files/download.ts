// The planner's work as files that the command line takes.
import { strToU8, zipSync } from "fflate";
import type { Files } from "../../input/files.js";
import { inEnglish } from "../../language/english.js";
import { say, worded } from "../../language/messages.js";
import { printable, slug } from "../../report/escape.js";
import { standaloneFiles } from "../../scenario/files/standalone.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Engine, finish, type Outcome } from "../engine.js";
import type { Solved } from "../plans.js";
import type { Calls, Download } from "../protocol.js";
import type { WhatIf } from "../variation.js";

type Saved = ReturnType<Calls["download"]>;
type Texts = [path: string, text: string][];

const stemOf = ({ name }: Scenario): string => slug(name) || "scenario";

/** The command line cannot see that a fixed schedule rises too fast, so its file says what the page found. */
function withVerdict({ scenario, plan }: Solved, stem: string, files: Files): Texts {
  const [[path, yaml], ...tables] = standaloneFiles(scenario, stem, files);
  const verdict = plan.message
    ? `# ${printable(`${say("status", { status: plan.status })}: ${worded(plan.message)}`)}\n`
    : "";
  return [[path, verdict + yaml], ...tables];
}

function zipped(stem: string, texts: Texts): Saved {
  const archive = zipSync(Object.fromEntries(texts.map(([path, text]) => [path, strToU8(text)])));
  return { name: `${stem}.zip`, content: archive as Uint8Array<ArrayBuffer> };
}

const saved = (stem: string, texts: Texts): Saved =>
  texts.length === 1 ? { name: texts[0][0], content: texts[0][1] } : zipped(stem, texts);

/** Numbers keep the scenarios in their order. Pins have a folder of their own, since `run` would rank them all. */
const studyFiles = ({ given, pins }: Outcome, files: Files): Texts => [
  ...given.flatMap((scenario, i) => standaloneFiles(scenario, `${i + 1}-${stemOf(scenario)}`, files)),
  ...pins.flatMap((pin, i) => withVerdict(pin, `pins/${i + 1}-${stemOf(pin.scenario)}`, files)),
];

export function downloadOf(engine: Engine, variation: WhatIf, what: Download, files: Files): Saved {
  if (what === "scenario") {
    const scenario = engine.scenario(variation.selected, variation.changes);
    return saved(stemOf(scenario), standaloneFiles(scenario, stemOf(scenario), files));
  }
  const outcome = finish(engine.solve(variation, { thorough: true }));
  if (what === "results") return { name: "result.json", content: JSON.stringify(inEnglish(outcome.study.result)) };
  if (what === "study" || !outcome.hand) return zipped("study", studyFiles(outcome, files));
  const stem = stemOf(outcome.hand.scenario);
  return saved(stem, withVerdict(outcome.hand, stem, files));
}
