import { isSound } from "../../../control/plan.js";
import { inLanguage } from "../../../language/language.js";
import { message, say } from "../../../language/messages.js";
import { localised } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { controlsOf } from "../../../study/accounts/members.js";
import { capitalised, unitsOf, withUnit } from "../../../study/words.js";
import { type Profile, type ScanPoint, type ScanResult, settingsAt } from "../../../uncertainty/scan.js";
import { type Cell, everyColumn, paragraph, type Report, type Table } from "../../report.js";
import { assumptionBlocks } from "../run/assumptions.js";
import { curveFigures, meansCaption, profileFigures } from "./figures.js";

/** Points without a plan that are named one by one. */
const MAX_NAMED = 5;

export function scanReport(scenario: Scenario, result: ScanResult, profiles: Profile[]): Report {
  const unsolved = result.points.filter((point) => !isSound(point));
  const overTime = profileFigures(scenario, profiles, result.points.length);
  return {
    title: say("scan.title", { name: result.name, parameters: result.parameters }),
    answer: answerOf(scenario, result),
    warnings: [
      ...result.warnings,
      ...unsolved
        .slice(0, MAX_NAMED)
        .map(({ values, status, message: reason = "" }) =>
          message("scan.unsolved", { where: settingsAt(values), status: message("status", { status }), reason }),
        ),
      ...(unsolved.length > MAX_NAMED ? [message("scan.moreUnsolved", { count: unsolved.length - MAX_NAMED })] : []),
    ],
    sections: [
      { title: say("scan.shifts"), blocks: [...curveFigures(scenario, result), pointTable(scenario, result)] },
      ...(overTime.length > 0 ? [{ title: say("scan.overTime"), blocks: overTime }] : []),
      { title: say("scan.assumptions"), blocks: [...assumptionBlocks([scenario]), paragraph(say("scan.method"))] },
    ],
  };
}

function answerOf(scenario: Scenario, { points }: ScanResult): string {
  const solved = points.filter(isSound);
  if (solved.length === 0) return say("scan.noPlans", { count: points.length });
  const [first, last] = [solved[0], solved[solved.length - 1]];
  const change = say(first.effect === null ? "scan.objectiveAnswer" : "scan.effectAnswer", {
    count: solved.length,
    burden: unitsOf(scenario).burden,
    first: first.effect ?? first.objective,
    firstAt: settingsAt(first.values),
    last: last.effect ?? last.objective,
    lastAt: settingsAt(last.values),
  });
  const count = points.length - solved.length;
  return count > 0 ? `${change} ${say("scan.gaps", { count, points: points.length })}` : change;
}

function pointTable(scenario: Scenario, result: ScanResult): Table {
  const shown = cellsOf(scenario, result, false);
  return {
    kind: "table",
    id: "scan",
    title: say("scan.everyPoint"),
    inMillions: true,
    ...shown,
    note: scenario.controls.length > 0 ? meansCaption(result.points) : undefined,
    brief: everyColumn(shown.columns),
    data: inLanguage("en", () => cellsOf(scenario, result, true)),
  };
}

/** The page has the means over the time of decision. The file has those over the horizon, and then these if they differ. */
function cellsOf(
  scenario: Scenario,
  { points, parameters }: ScanResult,
  forFile: boolean,
): Pick<Table, "columns" | "rows"> {
  const { system } = scenario;
  const { currency, burden } = unitsOf(scenario);
  type Column = [title: string, read: (point: ScanPoint) => Cell];
  const priced: Column[] = [
    [withUnit(say("scan.cost"), currency), ({ cost }) => cost],
    [capitalised(say("scan.averted", { burden })), ({ effect }) => effect],
  ];
  const valued: Column[] = [[withUnit(say("scan.netBenefit"), currency), ({ netBenefit }) => netBenefit]];
  const means = (
    code: "scan.mean" | "scan.meanDecided",
    read: (point: ScanPoint) => ScanPoint["meanLevels"],
  ): Column[] =>
    controlsOf(system).map(({ name, label }) => [
      say(code, { name: localised(system, label) }),
      (point) => read(point)[name],
    ]);
  const isPartial = points.some(({ decided }) => decided.from !== scenario.start || decided.to !== scenario.end);
  const numbers: Column[] = [
    [say("scan.objective"), ({ objective }) => objective],
    ...(system.burden ? priced : []),
    ...means("scan.mean", (point) => (forFile ? point : point.decided).meanLevels),
    ...(points.some(({ netBenefit }) => netBenefit !== null) ? valued : []),
    ...(forFile && isPartial ? means("scan.meanDecided", ({ decided }) => decided.meanLevels) : []),
  ];
  return {
    columns: [...parameters, say("scan.status"), ...numbers.map(([title]) => title)],
    rows: points.map((point) => [
      ...Object.values(point.values),
      say("status", { status: point.status }),
      ...numbers.map(([, read]) => (isSound(point) ? read(point) : null)),
    ]),
  };
}
