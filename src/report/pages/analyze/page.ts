import type { AnalysisResult } from "../../../analysis/analyse.js";
import { saturatedProgrammes } from "../../../analysis/dynamics/programmes.js";
import { inTheLongRun } from "../../../analysis/dynamics/vector-field.js";
import type { PhasePortrait } from "../../../analysis/equilibria/phase-portrait.js";
import { strainSymbol } from "../../../analysis/formulas/formulas.js";
import type { R0Curves } from "../../../analysis/r0/curves.js";
import type { LeverThreshold } from "../../../analysis/r0/thresholds.js";
import { UNICODE } from "../../../expression/print.js";
import { type Code, say, sentences } from "../../../language/messages.js";
import { figure } from "../../../language/numbers.js";
import { localised } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { controlsOf } from "../../../study/accounts/members.js";
import { capitalised } from "../../../study/words.js";
import { extent } from "../../extent.js";
import { type Block, briefTable, heading, paragraph, type Report, type Table } from "../../report.js";
import { type FormulaGroup, groupBlocks } from "../derive/typeset.js";
import { parameterTable } from "../run/assumptions.js";
import { answerOf, MAX_LISTED } from "./answer.js";
import { contourFigure, curveFigure, elasticityFigure, memberFigure } from "./charts.js";
import { equilibriumBlocks, matrixTable } from "./equilibria.js";
import { bifurcationFigure, portraitFigure } from "./equilibrium-charts.js";
import { flowDiagram } from "./flow-diagram.js";
import type { FormulaGroups } from "./formulas.js";

export function analysisReport(
  given: Scenario,
  result: AnalysisResult & R0Curves,
  formulas: FormulaGroups,
  portrait?: PhasePortrait,
): Report {
  const scenario = inTheLongRun(given);
  const { system } = scenario;
  const { citation, timeUnit } = system.model;
  const { block, period, bifurcation } = result;
  const { states, F, V } = result.nextGeneration;
  const titled = (group?: FormulaGroup): Block[] => (group ? [heading(group.title), ...groupBlocks(group, true)] : []);
  const matrices = [
    matrixTable("matrix-f", say("r0.matrixF"), states, F),
    matrixTable("matrix-v", say("r0.matrixV"), states, V),
  ];
  const ofBlock = (brief: boolean): Block[] =>
    block ? [paragraph(say("analysis.ofBlock", { members: Object.values(block).join(", ") || "none" }), brief)] : [];
  const hopf = bifurcation && {
    parameter: UNICODE.name(bifurcation.parameter),
    count: bifurcation.hopf.length,
    values: bifurcation.hopf.map((value) => figure(value, 6)),
    most: bifurcation.soughtUpTo,
  };
  const sections: [Code, Block[]][] = [
    ["analysis.model", [...flowDiagram(system), ...titled(formulas.region)]],
    [
      "r0.title",
      [
        ...groupBlocks(formulas.r0, true),
        ...memberBlocks(result),
        ...ofBlock(true),
        ...titled(formulas.diseaseFree),
        ...titled(formulas.matrices),
        { kind: "fold", title: say("r0.asNumbers", { periodic: Boolean(period) }), blocks: matrices },
      ],
    ],
    [
      "elasticity.section",
      [
        ...strainsOf(result)
          .slice(0, MAX_LISTED)
          .flatMap(({ name, sensitivity }, i) => elasticityFigure(scenario, sensitivity, name, i)),
        ...elasticityTable(result),
        ...formulas.elasticities.map(
          (group): Block => ({
            kind: "fold",
            title: say("formula.fold", { title: group.title }),
            blocks: groupBlocks(group),
          }),
        ),
      ],
    ],
    [
      "lever.section",
      [...leverTable(scenario, result), ...curveFigure(scenario, result, result), ...contourFigure(scenario, result)],
    ],
    [
      "equilibria.title",
      [
        ...ofBlock(false),
        ...equilibriumBlocks(result, [
          ...bifurcationFigure(scenario, result),
          ...(hopf ? [paragraph(say("bifurcation.hopf", hopf), true)] : []),
          ...portraitFigure(scenario, result, portrait),
        ]),
      ],
    ],
    ["analysis.asFormulas", formulas.equilibria.flatMap(titled)],
    [
      "analysis.assumptions",
      [
        ...(citation ? [paragraph(localised(system, citation))] : []),
        parameterTable([scenario]),
        paragraph(say("analysis.method")),
        ...(period ? [paragraph(say("analysis.periodicMethod"))] : []),
      ],
    ],
  ];
  return {
    title: say("analysis.title", { name: localised(system, result.name) }),
    answer: answerOf(result, timeUnit),
    warnings: result.warnings,
    sections: sections.map(([code, blocks]) => ({ title: say(code), blocks })),
  };
}

/** Each strain under its symbol, or the whole model if it has no more than one. */
function strainsOf(result: AnalysisResult): (Pick<AnalysisResult, "sensitivity" | "levers"> & { name: string })[] {
  const { strains } = result;
  if (strains.length < 2) return [{ ...result, name: "R0" }];
  return strains.map((strain, i) => ({ ...strain, name: UNICODE.name(strainSymbol(i, strains.length)) }));
}

function memberBlocks(result: AnalysisResult): Block[] {
  if (!result.members) return [];
  const strata = [...new Set(result.members.flatMap(({ at }) => Object.keys(at)))];
  const rows = result.members.map(({ at, r0 }) => [
    ...strata.map((name) => (Object.hasOwn(at, name) ? at[name] : null)),
    r0,
  ]);
  const table = briefTable({
    id: "members",
    title: say("r0.byMember"),
    columns: [...strata.map(capitalised), "R0"],
    rows,
  });
  return [...memberFigure(result), { kind: "fold", title: say("r0.memberTable"), blocks: [table] }];
}

function elasticityTable(result: AnalysisResult): Block[] {
  const strains = strainsOf(result);
  const rows = Object.keys(result.sensitivity)
    .map((name) => ({ name, values: strains.map(({ sensitivity }) => sensitivity[name]) }))
    .sort((a, b) => Math.max(...b.values.map(Math.abs)) - Math.max(...a.values.map(Math.abs)))
    .map(({ name, values }) => [name, ...values]);
  if (rows.length === 0) return [];
  const columns = [
    say("analysis.parameter"),
    ...(strains.length > 1 ? strains.map(({ name }) => name) : [say("elasticity.column")]),
  ];
  const table = briefTable({ id: "elasticities", title: say("elasticity.title", { r0: "R0" }), columns, rows });
  return [{ kind: "fold", title: say("elasticity.table"), blocks: [table] }];
}

function leverTable(scenario: Scenario, result: AnalysisResult): Table[] {
  const several = result.strains.length > 1;
  const rows = [{ ...result, name: "R0" }, ...(several ? strainsOf(result) : [])].flatMap(({ name, levers }) =>
    levers.map((lever) => [
      localised(scenario.system, lever.lever),
      lever.parameter,
      ...(several ? [name] : []),
      lever.level,
      lever.critical,
      leverFinding(scenario, lever, name),
    ]),
  );
  const middle: Code[] = several ? ["lever.for", "lever.now", "lever.oneAt"] : ["lever.now", "lever.critical"];
  const columns = (["lever.name", "analysis.parameter", ...middle, "lever.finding"] as const).map((code) => say(code));
  const { eliminationR0 = 1 } = result.bifurcation ?? {};
  const note = sentences(
    result.members && say("lever.byMember"),
    eliminationR0 < 1 && say("lever.notEnough", { r0: eliminationR0 }),
  );
  return rows.length > 0 ? [briefTable({ id: "levers", title: say("lever.title"), columns, rows, note })] : [];
}

function leverFinding({ system, controls }: Scenario, lever: LeverThreshold, r0: string): string {
  const { parameter, critical, highest, r0AtZero, r0AtHighest } = lever;
  if (critical === 0 && r0AtZero > 1)
    return say(saturatedProgrammes(system).includes(parameter) ? "lever.saturates" : "lever.drains");
  if (critical !== null) {
    const just = r0AtZero < 1 === r0AtHighest < 1 && !Number.isNaN(r0AtHighest);
    const finding = say("lever.crosses", { r0, just, under: r0AtZero < 1 });
    // A level that brings R0 to 1 is of no use if the control may not go so far.
    const copies = controlsOf(system).find(({ name }) => name === parameter)?.copies ?? [];
    const bounds = copies.map(({ index }) => controls[index]).flatMap(({ schedule, max }) => (schedule ? [] : max));
    const [, bound] = extent(bounds);
    return bounds.length > 0 && bound > 0 && critical > bound ? say("lever.beyond", { finding, bound }) : finding;
  }
  if (r0AtZero < 1) return say("lever.needless", { r0 });
  if (r0AtZero === r0AtHighest) return say("lever.noEffect", { r0 });
  if (Number.isNaN(r0AtHighest)) return say("lever.noneTried");
  return say("lever.none", { r0, value: r0AtHighest, isShare: highest !== null });
}
