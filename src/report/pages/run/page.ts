// The report of `run`, tab by tab.

import { greatest } from "d3-array";
import { say, type Text, worded } from "../../../language/messages.js";
import type { Study } from "../../../study/study.js";
import type { Ranges } from "../../../uncertainty/ranges.js";
import { RANGE_SHARE } from "../../../uncertainty/ranges.js";
import type { Fold } from "../../report.js";
import { type Block, paragraph, type Report, type Section } from "../../report.js";
import { assumptionBlocks, contextOf, studyTitle } from "./assumptions.js";
import { compareBlocks } from "./compare.js";
import { driverBlocks } from "./drivers.js";
import { evidenceBlocks } from "./evidence.js";
import { outcomeTables, reproductionFigure, strategyFigure, trajectoryFigures } from "./health.js";
import { memberBlocks } from "./members/members.js";
import { costBlocks } from "./money/costs.js";
import { grantBlocks } from "./money/grant.js";
import { programmeBlocks } from "./money/programmes.js";
import { briefBlocks, leadingAnswer } from "./overview/brief.js";
import { gravestCaveat, keyFigures, studyWarnings } from "./overview/opening.js";
import { overviewFigure } from "./overview/overview.js";
import { controlsFigure } from "./plan/controls.js";
import { horizonNotes, lapseNotes } from "./plan/horizon.js";
import { limitsFigure } from "./plan/limit-charts.js";
import { limitDetails, limitsTable, windowsTable } from "./plan/limits.js";
import { robustBlocks } from "./plan/robust.js";
import { periodTable, spendingFigure } from "./plan/yearly-plan.js";
import { hasControls, type ShownPlan, type ShownStudy, shownStudy } from "./shown.js";

function planBlocks(study: ShownStudy): Block[] {
  const { lead, drawn } = study;
  const [statusQuo] = study.all;
  const planned = drawn.filter((shown) => shown !== statusQuo && hasControls(shown.plan));
  const pair = [...new Set([statusQuo, lead])].filter((shown) => drawn.includes(shown));
  // Papers draw each of their strategies. A study by stratum has too many controls for that.
  const drawsEach =
    planned.length > 1 && drawn.includes(statusQuo) && lead.scenario.system.strata.dimensions.length === 0;
  const own = (shown: ShownPlan): Block[] => [
    ...(drawsEach ? [strategyFigure(statusQuo, shown)] : []),
    ...(shown === lead ? [] : [periodTable(shown)]),
  ];
  return [
    ...(drawn.includes(lead) ? controlsFigure(pair, "controls", say("controls.title", { plan: lead.label })) : []),
    ...horizonNotes(study),
    ...lapseNotes(study),
    ...spendingFigure(lead),
    ...(lead.plan.status === "failed" ? [] : [periodTable(lead)]),
    ...windowsTable(study),
    ...limitsTable(study),
    ...robustBlocks(study),
    ...limitDetails(study),
    ...limitsFigure(study),
    ...planned
      .map((shown): Fold => ({ kind: "fold", title: shown.label, blocks: own(shown) }))
      .filter(({ blocks }) => blocks.length > 0),
  ];
}

/**
 * The opening of a study's report, and its sections as functions, so that the live page can show the first before making the rest.
 * `focus` names the scenarios that the reader is working on, and `found` comes from `headlineRanges`.
 */
export function studyParts(
  study: Study,
  focus?: string[],
  found?: Ranges | { failure: Text },
): { opening: Omit<Report, "sections">; sections: (() => Section)[] } {
  const { scenarios } = study;
  const shown = shownStudy(study, focus);
  const whole = focus ? shownStudy(study) : shown;
  const featured = leadingAnswer(whole);
  const [ranges, noRanges] = found && "failure" in found ? [undefined, [found.failure]] : [found, []];
  const notes = [contextOf(scenarios), ranges && say("key.method", { share: RANGE_SHARE, draws: ranges.draws })];
  const stratum = greatest(shown.lead.scenario.system.strata.dimensions, ({ members }) => members.length)?.name ?? "";
  const sections: [string, () => Block[]][] = [
    [
      say("tab.overview"),
      () => [
        ...overviewFigure(shown),
        ...notes.flatMap((note) => (note ? paragraph(note) : [])),
        ...briefBlocks(shown, featured ? whole.lead : undefined),
      ],
    ],
    [say("tab.plan"), () => planBlocks(shown)],
    [say("tab.programmes"), () => programmeBlocks(shown)],
    [say("tab.grant"), () => grantBlocks(shown)],
    [say("tab.compare"), () => compareBlocks(shown)],
    [say("tab.cost"), () => costBlocks(shown, featured !== undefined)],
    [say("tab.health"), () => [...trajectoryFigures(shown), ...outcomeTables(shown), ...reproductionFigure(shown)]],
    [say("tab.members", { stratum }), () => memberBlocks(shown)],
    [say("tab.assumptions"), () => [...driverBlocks(shown), ...assumptionBlocks(scenarios)]],
    [say("tab.evidence"), () => evidenceBlocks(shown)],
  ];
  return {
    opening: {
      title: studyTitle(scenarios),
      answer: featured ?? worded(whole.result.answer),
      keyFigures: keyFigures(whole, ranges),
      caveat: gravestCaveat(whole, ranges),
      warnings: [...studyWarnings(whole), ...noRanges],
      tabs: true,
    },
    sections: sections.map(([title, blocks]) => () => ({ title, blocks: blocks() })),
  };
}

export function studyReport(study: Study, ranges?: Ranges | { failure: Text }): Report {
  const { opening, sections } = studyParts(study, undefined, ranges);
  return { ...opening, sections: sections.map((section) => section()) };
}
