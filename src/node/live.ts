// What a report needs to be a live planner.

import { readFileSync } from "node:fs";
import { pack } from "../planner/packing.js";
import type { PlannerData } from "../planner/protocol.js";
import type { Live } from "../report/html.js";
import { shownStudy } from "../report/pages/run/shown.js";
import { standaloneDocument } from "../scenario/files/standalone.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Study } from "../study/study.js";
import { type Disk, packageFile } from "./disk.js";

export function plannerOf(
  given: Scenario[],
  study: Study,
  ofRun: Pick<PlannerData, "combinations" | "notes" | "settings">,
  disk: Disk,
): Live {
  const lead = shownStudy(study).lead.plan.name;
  const data: PlannerData = {
    documents: pack(given.map((scenario) => standaloneDocument(scenario, disk))),
    ...ofRun,
    selected: Math.max(
      0,
      given.findLastIndex(({ name }) => lead === name || lead.startsWith(`${name}: `)),
    ),
    models: [...disk.builtInModels()].map(([name, path]) => [name, disk.read(path)]),
  };
  const built = (name: string, encoding: "utf8" | "base64"): string =>
    readFileSync(packageFile("dist", "planner", name), encoding);
  return {
    script: built("main.js", "utf8"),
    worker: built("worker.js.gz", "base64"),
    style: built("planner.css", "utf8"),
    data,
  };
}
