import type { AnalysisResult } from "../../../analysis/analyse.js";
import { inTheLongRun } from "../../../analysis/field.js";
import type { R0Curves } from "../../../analysis/r0-curves.js";
import type { LeverThreshold } from "../../../analysis/thresholds.js";
import { UNICODE } from "../../../expression/print.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { controlsOf } from "../../../study/accounts/members.js";
import { capitalised, counted, figure, listed, percent } from "../../../study/words.js";
import { type Block, briefTable, heading, paragraph, type Report, type Table } from "../../report.js";
import { extent } from "../../thin.js";
import { type FormulaGroup, partBlocks } from "../derive/typeset.js";
import { parameterTable } from "../run/assumptions.js";
import { bifurcationFigure, contourFigure, curveFigure, elasticityFigure, memberFigure } from "./charts.js";
import { equilibriumBlocks, matrixTable } from "./equilibria.js";
import { flowDiagram } from "./flow-diagram.js";
import { type FormulaParts, strainSymbol } from "./formulas.js";

const METHOD =
  "R0 is the spectral radius of F V⁻¹ at the disease-free state, where F holds the derivatives of new infections and V those of all other movement among the infected. The model meets the conditions under which that is a threshold (van den Driessche and Watmough, 2002). " +
  "Endemic equilibria are found by following their branch from R0 = 1 and by Newton's method from pseudoRandom guesses; one that lies on neither path could be missed. " +
  "Stability is local. Where the model conserves a sum of states, such as a closed population, the Jacobian leaves out one of them.";
const SEASONAL_METHOD =
  "With seasons, R0 is the number by which new infections must be divided for a small outbreak to neither grow nor shrink over a whole period (Bacaër and Guernaoui, 2006; Wang and Zhao, 2008). The R0 of the mean season can differ from it, either way.";

/** More strains than this do not get a chart each. */
const MAX_CHARTED = 4;

export function analysisReport(given: Scenario, result: AnalysisResult & R0Curves, formulas: FormulaParts): Report {
  const scenario = inTheLongRun(given);
  const { model } = scenario.system;
  const { states, F, V } = result.nextGeneration;
  const titled = (part?: FormulaGroup, brief = false): Block[] =>
    part ? [heading(part.title), ...partBlocks(part, brief)] : [];
  const strains = strainsOf(result);
  const matrices = [
    matrixTable("matrix-f", "F: new infections", states, F),
    matrixTable("matrix-v", "V: other movement among the infected", states, V),
  ];
  const ofBlock = result.block
    ? [
        paragraph(
          `The disease-free state, F, V and the equilibria are those of ${Object.values(result.block).join(", ") || "the block"}, where R0 is highest.`,
          true,
        ),
      ]
    : [];
  const sections: Record<string, Block[]> = {
    Model: flowDiagram(model),
    "Basic reproduction number": [
      ...partBlocks(formulas.r0, true),
      ...memberBlocks(result),
      ...ofBlock,
      ...titled(formulas.diseaseFree, true),
      ...titled(formulas.matrices, true),
      {
        kind: "fold",
        title: `F and V as numbers${result.period ? ", averaged over the period" : ""}`,
        blocks: matrices,
      },
    ],
    "What R0 depends on": [
      ...strains
        .slice(0, MAX_CHARTED)
        .flatMap(({ name, sensitivity }, i) => elasticityFigure(scenario, sensitivity, name, i)),
      ...elasticityTable(result),
      ...formulas.elasticities.map(
        (part): Block => ({ kind: "fold", title: `${part.title} as formulas`, blocks: partBlocks(part) }),
      ),
    ],
    "What brings R0 to 1": [
      ...leverTable(scenario, result),
      ...curveFigure(scenario, result, result),
      ...contourFigure(scenario, result),
    ],
    Equilibria: [
      ...ofBlock.map((block) => ({ ...block, brief: false })),
      ...equilibriumBlocks(result, bifurcationFigure(scenario, result)),
    ],
    "Assumptions and method": [
      ...(model.citation ? [paragraph(model.citation)] : []),
      parameterTable([scenario]),
      paragraph(METHOD),
      ...(result.period ? [paragraph(SEASONAL_METHOD)] : []),
    ],
  };
  return {
    title: `Analysis: ${result.name}`,
    answer: answerOf(result, model.timeUnit),
    warnings: result.warnings,
    sections: Object.entries(sections).map(([title, blocks]) => ({ title, blocks })),
  };
}

/** Each strain under its symbol, or the whole model if it has no more than one. */
function strainsOf(result: AnalysisResult): (Pick<AnalysisResult, "sensitivity" | "levers"> & { name: string })[] {
  if (result.strains.length < 2) return [{ ...result, name: "R0" }];
  return result.strains.map((strain, i) => ({ ...strain, name: UNICODE.name(strainSymbol(result, i)) }));
}

function answerOf(result: AnalysisResult, unit: string): string {
  const { r0, period, population, strains, members } = result;
  const r = (value: number): string => figure(value, period ? 5 : 7);
  const spread =
    Math.abs(r0 - 1) < 1e-9
      ? "the model is on the threshold"
      : population?.fate === "grows"
        ? `the infected share ${r0 > 1 ? "grows" : "falls"} from a few cases`
        : `a few cases ${r0 > 1 ? "can" : "cannot"} start an epidemic`;
  const which = [
    period &&
      `over the seasons, which repeat every ${period === 1 ? unit : counted(Number(period.toPrecision(6)), unit)}`,
    population?.fate === "dies out" && "among the susceptibles at the start",
    population?.fate === "grows" && "for the infected share of the population",
    population?.fate === "shrinks" && "for the number of cases",
  ].filter(Boolean);
  const sentences = [`R0 = ${r(r0)}${which.length > 0 ? ` ${which.join(", ")}` : ""}, so ${spread}.`];
  if (population?.fate === "dies out") sentences.push("The population runs out, so in the limit R0 is 0.");
  else if (population?.growth === 0) sentences.push("The population grows, but by an ever smaller share.");
  else if (population) {
    const [what, other] =
      population.fate === "grows"
        ? ["number of cases", population.r0OfCases]
        : ["infected share", population.r0OfShare];
    const pace = `The population ${population.fate} by ${percent(Math.abs(population.growth))} a ${unit}`;
    sentences.push(Number.isNaN(other) ? `${pace}.` : `${pace}; for the ${what}, R0 is ${r(other)}.`);
  }
  if (strains.length > 1) {
    const each = strains.map((strain) => `${figure(strain.r0)} through ${listed(strain.infected)}`);
    const all =
      strains.length > MAX_CHARTED
        ? `, ${strains.filter((strain) => strain.r0 > 1).length} of them above 1`
        : `: ${each.join("; ")}`;
    sentences.push(`It is the highest of ${strains.length} strains or diseases${all}.`);
  }
  if (members) {
    const [top, bottom] = [1, -1].map((side) => members.reduce((a, b) => (side * (b.r0 - a.r0) > 0 ? b : a)));
    const [first, last] = [top, bottom].map(({ at }) => Object.values(at).join(", "));
    const above = members.filter((member) => member.r0 > 1).length;
    sentences.push(
      `That is in ${first}; it is above 1 in ${above} of ${members.length} members, and lowest in ${last}, at ${figure(bottom.r0)}.`,
    );
  }
  return [...sentences, ...endemicFinding(result)].join(" ");
}

function endemicFinding({ equilibria, endemicSought, block }: AnalysisResult): string[] {
  if (!endemicSought) return [];
  const endemic = equilibria.slice(1);
  const stable = endemic.filter((equilibrium) => equilibrium.stable).length;
  const where = block ? ` in ${Object.values(block).join(", ") || "the block with the highest R0"}` : "";
  if (endemic.length === 0) return [`No endemic equilibrium was found${where}.`];
  if (endemic.length === 1) return [`There is one endemic equilibrium${where}, and it is ${endemic[0].verdict}.`];
  return [
    `There are ${endemic.length} endemic equilibria${where}, of which ${stable} ${stable === 1 ? "is" : "are"} stable.`,
  ];
}

function memberBlocks(result: AnalysisResult): Block[] {
  if (!result.members) return [];
  const strata = [...new Set(result.members.flatMap(({ at }) => Object.keys(at)))];
  const rows = result.members.map(({ at, r0 }) => [
    ...strata.map((name) => (Object.hasOwn(at, name) ? at[name] : null)),
    r0,
  ]);
  const table = briefTable({ id: "members", title: "R0 by member", columns: [...strata.map(capitalised), "R0"], rows });
  return [...memberFigure(result), { kind: "fold", title: "R0 by member as a table", blocks: [table] }];
}

function elasticityTable(result: AnalysisResult): Block[] {
  const strains = strainsOf(result);
  const rows = Object.keys(result.sensitivity)
    .map((name) => ({ name, values: strains.map(({ sensitivity }) => sensitivity[name]) }))
    .sort((a, b) => Math.max(...b.values.map(Math.abs)) - Math.max(...a.values.map(Math.abs)))
    .map(({ name, values }) => [name, ...values]);
  if (rows.length === 0) return [];
  const columns = ["Parameter", ...(strains.length > 1 ? strains.map(({ name }) => name) : ["Elasticity"])];
  const table = briefTable({ id: "elasticities", title: "Elasticity of R0", columns, rows });
  return [{ kind: "fold", title: "Elasticities as a table", blocks: [table] }];
}

function leverTable(scenario: Scenario, result: AnalysisResult): Table[] {
  const several = result.strains.length > 1;
  const rows = [{ ...result, name: "R0" }, ...(several ? strainsOf(result) : [])].flatMap(({ name, levers }) =>
    levers.map((lever) => [
      lever.lever,
      lever.parameter,
      ...(several ? [name] : []),
      lever.level,
      lever.critical,
      leverFinding(lever, name) + beyondBound(scenario, lever),
    ]),
  );
  const columns = ["Lever", "Parameter", ...(several ? ["For", "Now", "1 at"] : ["Now", "R0 = 1 at"]), "Finding"];
  const note = result.members && "A lever is set to one level in all members. Where it now differs, the mean is given.";
  return rows.length > 0 ? [briefTable({ id: "levers", title: "Each lever alone", columns, rows, note })] : [];
}

/** A level that brings R0 to 1 is of no use if the control may not go so far. */
function beyondBound({ system, controls }: Scenario, { parameter, critical }: LeverThreshold): string {
  const copies = controlsOf(system).find(({ name }) => name === parameter)?.copies ?? [];
  const bounds = copies.map(({ index }) => controls[index]).flatMap(({ schedule, max }) => (schedule ? [] : max));
  const [, bound] = extent(bounds);
  return bounds.length > 0 && critical !== null && bound > 0 && critical > bound
    ? `, beyond its bound of ${figure(bound)}`
    : "";
}

function leverFinding({ critical, highest, r0AtZero, r0AtHighest }: LeverThreshold, r0: string): string {
  if (critical === 0 && r0AtZero > 1) return "any level uses up the susceptibles, but only in the long run";
  if (critical !== null) {
    const side = r0AtZero < 1 ? "under" : "above";
    return `${r0} is below 1 ${r0AtZero < 1 === r0AtHighest < 1 && !Number.isNaN(r0AtHighest) ? `just ${side}` : side} that level`;
  }
  if (r0AtZero < 1) return `${r0} is below 1 even without it`;
  if (r0AtZero === r0AtHighest) return `it has no effect on ${r0}`;
  if (Number.isNaN(r0AtHighest)) return "no level that was tried suffices";
  return `no level suffices: ${r0} is ${figure(r0AtHighest)} ${highest === null ? "in the limit" : `at ${highest}`}`;
}
