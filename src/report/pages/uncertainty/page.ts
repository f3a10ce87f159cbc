import type { Code } from "../../../language/messages.js";
import { say, sentences } from "../../../language/messages.js";
import { localised } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { chance, money, unitsOf } from "../../../study/words.js";
import type { Sample } from "../../../uncertainty/draws/sample.js";
import { BAND_DRAWS } from "../../../uncertainty/draws/simulate.js";
import type { UncertaintyResult } from "../../../uncertainty/result.js";
import { byPromise } from "../../../uncertainty/results/summarise.js";
import { type Block, paragraph, type Report } from "../../report.js";
import { assumptionBlocks, contextOf, studyTitle } from "../run/assumptions.js";
import { acceptabilityFigure, bandFigures, cloudFigure, type Scene } from "./charts.js";
import { informationBlocks, worthStudying } from "./information.js";
import { sensitivityBlocks } from "./sensitivity.js";
import {
  decisionTable,
  distributionTable,
  failureTable,
  limitChancesTable,
  outcomeTable,
  ranged,
  regretTable,
} from "./tables.js";

const MAX_DRAWN = 10;

export function uncertaintyReport(result: UncertaintyResult, sample: Sample, scenarios: Scenario[]): Report {
  const plans = byPromise(result.strategies);
  const drawn = [0, ...plans.slice(0, MAX_DRAWN - 1)].sort((a, b) => a - b);
  const scene: Scene = { result, sample, scenarios, units: unitsOf(scenarios[0]), drawn, lead: plans[0] ?? 0 };
  const { joint } = sample.job;
  const method = sentences(
    say("drawsPage.sampling", { count: result.draws, seed: String(result.seed) }),
    joint ? say("drawsPage.jointly", { file: joint.file }) : say("drawsPage.independently"),
    say("drawsPage.ranges", { count: BAND_DRAWS }),
  );
  const sections: [Code, Block[]][] = [
    [
      "drawsPage.decision",
      [decisionTable(scene), limitChancesTable(scene), ...cloudFigure(scene), ...acceptabilityFigure(scene)],
    ],
    ["drawsPage.possible", [outcomeTable(scene), regretTable(scene), ...bandFigures(scene), failureTable(scene)]],
    ["drawsPage.information", informationBlocks(scene)],
    ["drawsPage.sensitivity", sensitivityBlocks(scene)],
    ["fitPage.method", [distributionTable(scene), ...assumptionBlocks(scenarios), paragraph(method)]],
  ];
  const hasContent = (block: Block): boolean => block.kind !== "table" || block.rows.length > 0;
  return {
    title: say("drawsPage.title", { study: studyTitle(scenarios) }),
    context: contextOf(scenarios),
    answer: answerOf(scene),
    warnings: result.warnings,
    sections: sections
      .map(([code, blocks]) => ({ title: say(code), blocks: blocks.filter(hasContent) }))
      .filter(({ blocks }) => blocks.length > 0),
  };
}

function answerOf(scene: Scene): string {
  const { result, units, lead, scenarios } = scene;
  const best = result.strategies.find(({ name }) => name === result.best);
  const planned = best && best !== result.strategies[0] ? best : result.strategies[lead];
  const { name, probabilityAllMet, effect, outcomes, objective } = planned;
  const keeps = probabilityAllMet !== null && say("drawsPage.keepsLimits", { name, chance: chance(probabilityAllMet) });
  if (best && result.strategies.length > 1) {
    const [threshold, evpi] = [result.threshold, result.evpi].map((amount) => money(amount ?? 0, units));
    const facts = {
      threshold,
      unit: units.oneBurden,
      name: best.name,
      chance: chance(best.probabilityBest ?? 0),
      evpi,
    };
    return sentences(say("drawsPage.best", facts), worthStudying(scene), keeps);
  }
  if (effect && lead > 0)
    return sentences(say("drawsPage.noThreshold", { name, effect: ranged(effect), burden: units.burden }), keeps);
  const [outcome] = lead > 0 ? [] : Object.keys(outcomes);
  const found = outcome
    ? say("drawsPage.outcomeRange", {
        name,
        outcome: localised(scenarios[lead].system, outcome),
        range: ranged(outcomes[outcome]),
      })
    : say("drawsPage.objectiveRange", { name, range: ranged(objective) });
  return sentences(found, keeps);
}
