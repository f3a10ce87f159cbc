import type { AnalysisResult } from "../../../analysis/analyse.js";
import type { Equilibrium } from "../../../analysis/equilibria/stability.js";
import type { Eigenvalue } from "../../../analysis/numerics/eigen.js";
import { say } from "../../../language/messages.js";
import { figure } from "../../../language/numbers.js";
import { type Block, briefTable, paragraph, type Table } from "../../report.js";

/** The terminal shows a matrix, and the page a list of eigenvalues, up to this many states. */
const MAX_SHOWN = { matrix: 8, eigenvalues: 20 };

export const matrixTable = (id: string, title: string, states: string[], rows: number[][]): Table => ({
  ...briefTable({
    id,
    title,
    digits: 6,
    columns: [say("equilibria.state"), ...states],
    rows: rows.map((row, i) => [states[i], ...row]),
  }),
  ...(states.length > MAX_SHOWN.matrix && { brief: undefined }),
});

/** The table of equilibria, then `between`, then the stability of each. */
export function equilibriumBlocks(result: AnalysisResult, between: Block[]): Block[] {
  if (result.equilibria.length === 0) return [];
  const folds = result.equilibria.map((equilibrium, i) => stabilityFold(result, equilibrium, i));
  return [equilibriumTable(result), ...between, ...folds];
}

const nameOf = ({ equilibria }: AnalysisResult, index: number): string =>
  index === 0 ? say("equilibria.free") : say("equilibria.endemic", { number: equilibria.length > 2 ? index : 0 });

function equilibriumTable(result: AnalysisResult): Table {
  const { equilibria, population, period } = result;
  const rows = Object.keys(equilibria[0].state).map((name) => [
    name,
    ...equilibria.map(({ state }) => (Object.hasOwn(state, name) ? state[name] : null)),
  ]);
  const titles = equilibria.map(({ verdict }, i) => `${nameOf(result, i)} (${say("equilibria.verdict", { verdict })})`);
  const isMoving = population && population.fate !== "dies out";
  return briefTable({
    id: "equilibria",
    title: say(result.endemicSought ? "equilibria.title" : "equilibria.diseaseFree"),
    digits: 8,
    columns: [say("equilibria.state"), ...titles],
    rows,
    note: isMoving ? say("equilibria.ofShares") : period ? say("equilibria.atPeriodStart") : undefined,
  });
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

function stabilityFold(result: AnalysisResult, equilibrium: Equilibrium, index: number): Block {
  const { eigenvalues, jacobian, characteristicPolynomial, routhHurwitz } = equilibrium;
  const facts = {
    name: nameOf(result, index),
    verdict: say("equilibria.fullVerdict", { verdict: equilibrium.verdict }),
  };
  const isSmall = eigenvalues.length <= MAX_SHOWN.eigenvalues;
  const kind = result.period ? "floquet" : result.delayed ? "delayed" : result.endemicSought ? "jacobian" : "outbreak";
  const values = eigenvalues.map(complex).join("; ");
  const blocks: Block[] = [paragraph(say("equilibria.eigenvalues", { ...facts, kind, values }), isSmall)];
  if (characteristicPolynomial && routhHurwitz) {
    const { rows, unstableRoots, axisRoots } = routhHurwitz;
    blocks.push(
      paragraph(say("stability.characteristic", { polynomial: polynomialText(characteristicPolynomial) }), true),
      briefTable({
        id: `routh-hurwitz-${index}`,
        title: say("routh.title", { unstableRoots, axisRoots }),
        digits: 6,
        columns: [say("routh.row"), ...rows[0].map((_, j) => say("routh.column", { number: j + 1 }))],
        rows: rows.map((row, i) => [`s^${rows.length - 1 - i}`, ...rows[0].map((_, j) => row[j] ?? null)]),
      }),
    );
  }
  const title = result.endemicSought ? say("equilibria.jacobian") : "F - V";
  blocks.push({ ...matrixTable(`jacobian-${index}`, title, jacobian.states, jacobian.rows), brief: undefined });
  return { kind: "fold", title: say("equilibria.fold", facts), open: isSmall, blocks };
}
