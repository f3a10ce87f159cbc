import type { AnalysisResult } from "../../../analysis/analyse.js";
import type { Equilibrium } from "../../../analysis/equilibria/stability.js";
import type { Eigenvalue } from "../../../analysis/numerics/eigen.js";
import { capitalised, counted, figure } from "../../../study/words.js";
import { type Block, briefTable, paragraph, type Table } from "../../report.js";

const VERDICTS: Record<Equilibrium["verdict"], string> = {
  stable: "stable",
  neutral: "stable against infection, though not isolated",
  marginal: "marginal: the linearisation cannot decide",
  unstable: "unstable",
};

export const matrixTable = (id: string, title: string, states: string[], rows: number[][]): Table => ({
  ...briefTable({
    id,
    title,
    digits: 6,
    columns: ["State", ...states],
    rows: rows.map((row, i) => [states[i], ...row]),
  }),
  ...(states.length > 8 && { brief: undefined }),
});

/** The table of equilibria, then `between`, then the stability of each. */
export function equilibriumBlocks(result: AnalysisResult, between: Block[]): Block[] {
  if (result.equilibria.length === 0) return [];
  const folds = result.equilibria.map((equilibrium, i) => stabilityFold(result, equilibrium, i));
  return [equilibriumTable(result), ...between, ...folds];
}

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
  const { population, period } = result;
  const note =
    population && population.fate !== "dies out"
      ? "The shares of the states are at rest, and are given at the population's present size."
      : period
        ? "As it is at the start of each period."
        : undefined;
  const title = result.endemicSought ? "Equilibria" : "Disease-free state";
  return briefTable({ id: "equilibria", title, digits: 8, columns, rows, note });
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
  result: AnalysisResult,
  { verdict, eigenvalues, jacobian, characteristicPolynomial, routhHurwitz }: Equilibrium,
  index: number,
): Block {
  const name = nameOf(result, index);
  const isSmall = eigenvalues.length <= 20;
  const values = result.period
    ? "Leading Floquet exponent"
    : result.endemicSought
      ? "Eigenvalues"
      : "Eigenvalues of F - V";
  const blocks: Block[] = [
    paragraph(`${name}: ${VERDICTS[verdict]}. ${values}: ${eigenvalues.map(complex).join("; ")}.`, isSmall),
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
  blocks.push({
    ...matrixTable(`jacobian-${index}`, result.endemicSought ? "Jacobian" : "F - V", jacobian.states, jacobian.rows),
    brief: undefined,
  });
  return { kind: "fold", title: `${name} equilibrium: ${VERDICTS[verdict]}`, open: isSmall, blocks };
}
