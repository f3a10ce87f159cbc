// A worker of the planner. It solves the newest variation that it has been sent, and sends the report in parts.
import { r0InFormulas } from "../analysis/r0/in-formulas.js";
import { InputError } from "../input/error.js";
import { useLanguage } from "../language/language.js";
import { say, worded } from "../language/messages.js";
import { deriveR0With } from "../model/reproduction-number.js";
import { openingHtml, sectionHtml } from "../report/html.js";
import { studyParts } from "../report/pages/run/page.js";
import { headlineRanges } from "../report/pages/run/ranges.js";
import { standaloneFiles } from "../scenario/files/standalone.js";
import { Engine, type Outcome } from "./engine.js";
import { downloadOf } from "./files/download.js";
import { PageFiles, readStudy } from "./files/read-study.js";
import { gainSentence, gainsSection } from "./gains-page.js";
import type { BuiltInModels, Calls, Reply, ReportPart, Request, StatedStudy } from "./protocol.js";
import type { WhatIf } from "./variation.js";

/**
 * In milliseconds: the rest after which the sections out of view are drafted, the time between two reports of progress,
 * and how long a draft goes on after a newer variation has come, so that the charts follow a slider that never rests.
 */
const PAUSE = { outOfView: 150, progress: 500, superseded: 300 };

deriveR0With(r0InFormulas);

let opened: { study: StatedStudy; models: BuiltInModels; engine?: Engine };
let newest = 0;

/** Made on first use, so that a fault in it is the answer to a request. */
function engine(): Engine {
  opened.engine ??= new Engine(opened.study);
  return opened.engine;
}

const reply = (message: Reply): void => postMessage(message);

/** Lets waiting messages in; a timer would add its minimum delay. */
function breathe(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Nothing, if a newer variation takes over. */
async function solve(id: number, variation: WhatIf, thorough: boolean): Promise<Outcome | undefined> {
  const began = performance.now();
  let reported = began;
  const onSweep = (scenario: string, sweeps: number): void => {
    if (performance.now() - reported < PAUSE.progress) return;
    reported = performance.now();
    reply({ id, kind: "progress", scenario, sweeps });
  };
  const steps = engine().solve(variation, { thorough, onSweep });
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
    if (!thorough && performance.now() - began < PAUSE.superseded) continue;
    reply({ id, kind: "step" });
    await breathe();
    if (id !== newest) return undefined;
  }
}

/** The report's parts, each made when it is asked for. */
function partsOf({ study, focus, gains, isDraft }: Outcome, { changes }: WhatIf): Map<ReportPart, () => string> {
  const changed = changes.flatMap(({ input: { target } }) => (target.kind === "parameter" ? target.name : []));
  const ranges = isDraft
    ? undefined
    : headlineRanges(study, { settings: [...(opened.study.settings ?? []), ...changed] });
  const { opening, sections } = studyParts(study, focus.length > 0 ? focus : undefined, ranges);
  return new Map<ReportPart, () => string>([
    ["opening", () => openingHtml({ ...opening, sections: [] })],
    ...[...sections, () => gainsSection(gains)].map((section, i) => [i, () => sectionHtml(section())] as const),
  ]);
}

/** Sends what is in view, and then the rest. Returns false if a newer variation takes over. */
async function send(id: number, outcome: Outcome, variation: WhatIf, inView: number[]): Promise<boolean> {
  const parts = partsOf(outcome, variation);
  const sendPart = (part: ReportPart): void => reply({ id, kind: "part", part, html: parts.get(part)?.() ?? "" });
  const first: ReportPart[] = [...inView, "opening"];
  for (const part of first) sendPart(part);
  if (outcome.isDraft) await new Promise((resolve) => setTimeout(resolve, PAUSE.outOfView));
  for (const part of [...parts.keys()].filter((other) => !first.includes(other))) {
    await breathe();
    if (id !== newest) return false;
    sendPart(part);
  }
  return true;
}

async function follow({ id, variation, thorough, inView }: Request & { kind: "solve" }): Promise<void> {
  newest = id;
  await breathe();
  const began = performance.now();
  const outcome = id === newest && (await solve(id, variation, thorough));
  if (!outcome) return;
  reply({ id, kind: "pace", solveMs: performance.now() - began });
  if (!inView) {
    // The first change then finds the code that writes the report compiled.
    for (const part of [...partsOf(outcome, variation).values()].slice(0, 2)) part();
    return reply({ id, kind: "done" });
  }
  const summary = {
    statuses: outcome.study.result.scenarios.map(({ status }) => status),
    hand: outcome.hand?.design ?? null,
    gain: gainSentence(outcome.gains),
    values: engine().values(variation),
  };
  reply({ id, kind: "summary", summary });
  if (await send(id, outcome, variation, inView)) reply({ id, kind: outcome.isDraft ? "drafted" : "done" });
}

const calls: Calls = {
  form: (selected) => engine().form(selected),
  download: (variation, what) => downloadOf(engine(), variation, what, new PageFiles(opened.models)),
  text: ({ selected, changes }) =>
    standaloneFiles(engine().scenario(selected, changes), "scenario", new PageFiles(opened.models)).map(
      ([path, content]) => ({ path, content, isSingle: true }),
    ),
  read({ selected, changes }, userFiles, selection) {
    const files = new PageFiles(opened.models, userFiles);
    const study = readStudy(files, selection, () => engine().scenario(selected, changes));
    return { study, accounts: [...files.accounts].map(worded) };
  },
};

async function answer(request: Extract<Request, { id: number }>): Promise<void> {
  const { id } = request;
  try {
    if (request.kind === "solve") await follow(request);
    else reply({ id, kind: "done", value: (calls[request.call] as (...args: unknown[]) => unknown)(...request.args) });
  } catch (error) {
    const message = error instanceof InputError ? error.message : say("planner.status.fault", { error: String(error) });
    reply({ id, kind: "error", message });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("id" in data) return void answer(data);
  newest = 0;
  if (data.kind === "drop") return;
  useLanguage(data.language);
  opened = { study: data.study, models: data.models };
});
