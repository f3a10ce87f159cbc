// Starts the planner of a report, with the work that the browser has kept for it.
import { LANGUAGES, useLanguage } from "../../language/language.js";
import { say } from "../../language/messages.js";
import { unpack } from "../packing.js";
import type { PlannerData } from "../protocol.js";
import { byId } from "./dom.js";
import { Planner } from "./planner.js";
import { Storage } from "./storage.js";
import { historyOf, type UndoHistory, underReport, workspaceOf } from "./work.js";

async function workerAddress(): Promise<string> {
  const letters = atob(byId("planner-worker").textContent ?? "");
  const packed = new Uint8Array(letters.length).map((_, i) => letters.charCodeAt(i));
  const code = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
}

/** The length of a text, and its 32-bit FNV-1a hash. */
function fingerprintOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return `${text.length} ${hash}`;
}

async function start(): Promise<void> {
  useLanguage(LANGUAGES.find((language) => language === document.documentElement.lang) ?? "en");
  const json = byId("planner-data").textContent ?? "";
  const { documents, models, ...rest }: PlannerData = JSON.parse(json);
  const report = workspaceOf({ ...rest, documents: unpack(documents) }, { fingerprint: fingerprintOf(json) });
  const fitted = (history: UndoHistory): UndoHistory =>
    history.present.workspaces[0].fingerprint === report.fingerprint
      ? history
      : historyOf(underReport(history.present, report));

  const onWritten = (isKept: boolean): void => {
    byId("planner").dataset.kept = String(isKept);
    if (!isKept) planner.notify(say("planner.notice.notKept"));
  };
  const [address, storage] = await Promise.all([workerAddress(), Storage.open(onWritten)]);
  const stored = await storage.read();
  const history = stored ? fitted(stored) : historyOf({ workspaces: [report], current: 0 });
  const planner: Planner = new Planner(history, { address, models }, (next) => {
    delete byId("planner").dataset.kept;
    storage.write(next);
  });
  // The same report may be open in two tabs, and neither may write over what the other has done.
  addEventListener("focus", async () => {
    const newer = await storage.read();
    if (newer) planner.adopt(fitted(newer));
  });
}

void start();
