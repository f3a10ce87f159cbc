import type { AnalysisResult } from "../../analysis/analyse.js";
import type { Eigenvalue } from "../../analysis/eigen.js";
import { inTheLongRun } from "../../analysis/field.js";
import type { R0Curves } from "../../analysis/r0-curves.js";
import type { Equilibrium } from "../../analysis/stability.js";
import type { LeverThreshold } from "../../analysis/thresholds.js";
import type { Scenario } from "../../scenario/scenario.js";
import { capitalised, counted, figure } from "../../study/words.js";
import { type Block, briefTable, paragraph, type Report, type Table } from "../report.js";
import { bifurcationFigure, contourFigure, curveFigure, elasticityFigure } from "./analysis-charts.js";
import { parameterTable } from "./assumptions.js";
import { flowDiagram } from "./flow-diagram.js";

const METHOD =
  "R0 is the spectral radius of F V⁻¹ at the disease-free state, where F holds the derivatives of new infections and V those of all other movement among the infected (van den Driessche and Watmough, 2002). " +
  "Endemic equilibria are found by following their branch from R0 = 1 and by Newton's method from scattered guesses; one that lies on neither path could be missed. " +
  "Stability is local. Where the model conserves a sum of states, such as a closed population, the Jacobian leaves out one of them.";

const VERDICTS: Record<Equilibrium["verdict"], string> = {
  stable: "stable",
  neutral: "stable against infection, though not isolated",
  marginal: "marginal: the linearisation cannot decide",
  unstable: "unstable",
};

export function analysisReport(given: Scenario, result: AnalysisResult & R0Curves): Report {
  const scenario = inTheLongRun(given);
  const { model } = scenario.system;
  const { states, F, V } = result.nextGeneration;
  const elasticities = Object.entries(result.sensitivity).sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  const levers = result.levers.map((lever) => [
    lever.lever,
    lever.parameter,
    lever.level,
    lever.critical,
    leverFinding(lever),
  ]);
  const sections: Record<string, Block[]> = {
    Model: flowDiagram(model),
    "Basic reproduction number": [
      paragraph(`R0 = ${figure(result.r0, 7)}, the spectral radius of F V⁻¹.`, true),
      matrixTable("matrix-f", "F: new infections", states, F),
      matrixTable("matrix-v", "V: other movement among the infected", states, V),
      ...elasticityFigure(scenario, result),
      {
        kind: "fold",
        title: "Elasticities as a table",
        blocks: [
          briefTable({
            id: "elasticities",
            title: "Elasticity of R0",
            columns: ["Parameter", "Elasticity"],
            rows: elasticities,
          }),
        ],
      },
    ],
    "What brings R0 to 1": [
      ...(levers.length > 0
        ? [
            briefTable({
              id: "levers",
              title: "Each lever alone",
              columns: ["Lever", "Parameter", "Now", "R0 = 1 at", "Finding"],
              rows: levers,
            }),
          ]
        : []),
      ...curveFigure(scenario, result, result),
      ...contourFigure(scenario, result),
    ],
    Equilibria: [
      equilibriumTable(result),
      ...bifurcationFigure(scenario, result),
      ...result.equilibria.map((equilibrium, i) => stabilityFold(equilibrium, nameOf(result, i), i)),
    ],
    "Assumptions and method": [
      ...(model.citation ? [paragraph(model.citation)] : []),
      parameterTable([scenario]),
      paragraph(METHOD),
    ],
  };
  return {
    title: `Analysis: ${result.name}`,
    answer: answerOf(result),
    warnings: result.warnings,
    sections: Object.entries(sections).map(([title, blocks]) => ({ title, blocks })),
  };
}

function answerOf({ r0, equilibria }: AnalysisResult): string {
  const endemic = equilibria.slice(1);
  const stable = endemic.filter((equilibrium) => equilibrium.stable).length;
  const spread =
    Math.abs(r0 - 1) < 1e-9
      ? "the model is on the threshold"
      : r0 > 1
        ? "a few cases can start an epidemic"
        : "a few cases cannot start an epidemic";
  const found =
    endemic.length === 0
      ? "No endemic equilibrium was found."
      : endemic.length === 1
        ? `There is one endemic equilibrium, and it is ${endemic[0].verdict}.`
        : `There are ${endemic.length} endemic equilibria, of which ${stable} ${stable === 1 ? "is" : "are"} stable.`;
  return `R0 = ${figure(r0, 7)}, so ${spread}. ${found}`;
}

function leverFinding({ critical, highest, r0AtZero, r0AtHighest }: LeverThreshold): string {
  if (critical !== null) return `R0 is below 1 ${r0AtZero < 1 ? "under" : "above"} that level`;
  if (r0AtZero < 1) return "R0 is below 1 even without it";
  if (Number.isNaN(r0AtHighest)) return "no level that was tried suffices";
  return `no level suffices: R0 is ${figure(r0AtHighest)} ${highest === null ? "in the limit" : `at ${highest}`}`;
}

const matrixTable = (id: string, title: string, states: string[], rows: number[][]): Table => ({
  ...briefTable({
    id,
    title,
    digits: 6,
    columns: ["State", ...states],
    rows: rows.map((row, i) => [states[i], ...row]),
  }),
  ...(states.length > 8 && { brief: undefined }),
});

function nameOf({ equilibria }: AnalysisResult, index: number): string {
  return capitalised(equilibria[index].kind) + (index > 0 && equilibria.length > 2 ? ` ${index}` : "");
}

function equilibriumTable(result: AnalysisResult): Table {
  const { equilibria } = result;
  const rows = Object.keys(equilibria[0].state).map((name) => [
    name,
    ...equilibria.map(({ state }) => (Object.hasOwn(state, name) ? state[name] : null)),
  ]);
  const columns = ["State", ...equilibria.map(({ verdict }, i) => `${nameOf(result, i)} (${verdict})`)];
  return briefTable({ id: "equilibria", title: "Equilibria", digits: 8, columns, rows });
}

const complex = ({ real, imaginary }: Eigenvalue): string =>
  figure(real, 6) + (imaginary ? ` ${imaginary < 0 ? "-" : "+"} ${figure(Math.abs(imaginary), 6)}i` : "");

function polynomialText(coefficients: number[]): string {
  const terms = coefficients.map((coefficient, i) => {
    const power = coefficients.length - 1 - i;
    const variable = power === 0 ? "" : power === 1 ? "s" : `s^${power}`;
    return i === 0 ? variable : `${coefficient < 0 ? "-" : "+"} ${figure(Math.abs(coefficient), 6)} ${variable}`;
  });
  return terms.join(" ").trim();
}

function stabilityFold(
  { verdict, eigenvalues, jacobian, characteristicPolynomial, routhHurwitz }: Equilibrium,
  name: string,
  index: number,
): Block {
  const blocks: Block[] = [
    paragraph(`${name}: ${VERDICTS[verdict]}. Eigenvalues: ${eigenvalues.map(complex).join("; ")}.`, true),
  ];
  if (characteristicPolynomial && routhHurwitz) {
    const { rows, unstableRoots, axisRoots } = routhHurwitz;
    const roots = `${counted(unstableRoots, "root")} with a positive real part${axisRoots > 0 ? `, ${axisRoots} on the imaginary axis` : ""}`;
    blocks.push(
      paragraph(`Characteristic polynomial: ${polynomialText(characteristicPolynomial)}`, true),
      briefTable({
        id: `routh-hurwitz-${index}`,
        title: `Routh-Hurwitz array: ${roots}`,
        digits: 6,
        columns: ["Row", ...rows[0].map((_, j) => `Column ${j + 1}`)],
        rows: rows.map((row, i) => [`s^${rows.length - 1 - i}`, ...rows[0].map((_, j) => row[j] ?? null)]),
      }),
    );
  }
  blocks.push({ ...matrixTable(`jacobian-${index}`, "Jacobian", jacobian.states, jacobian.rows), brief: undefined });
  return { kind: "fold", title: `${name} equilibrium: ${VERDICTS[verdict]}`, open: true, blocks };
}
