// Partial rank correlation. With C the rank correlations among the inputs, c theirs with the output, and b = C⁻¹c,
//   PRCC_j = b_j / √(b_j² + (1 - b·c) C⁻¹_jj),
// which is the correlation of what the other inputs leave unexplained of input j and of the output.
import jStat from "jstat";
import { inverse, Matrix } from "ml-matrix";
import { ranksOf } from "./summary.js";
import { dot } from "./vectors.js";

export interface PartialCorrelation {
  prcc: number;
  /** Two-sided, by Student's t. */
  p: number;
}

/** It keeps the inverse finite where inputs are in step. */
const RIDGE = 1e-12;
/** An input with a larger variance inflation factor follows from the others. */
const COLLINEAR = 1e9;
/** An output that the inputs explain wholly still gives correlations of ±1, and not 0 / 0. */
const LEAST_UNEXPLAINED = 1e-14;

/** Ranks, shifted and scaled so that the dot product of two is their rank correlation. */
function unitRanks(values: Float64Array): Float64Array {
  const ranks = ranksOf(values).map((rank) => rank - (values.length + 1) / 2);
  const norm = Math.sqrt(dot(ranks, ranks));
  return ranks.map((rank) => (norm ? rank / norm : 0));
}

/** Prepares the PRCC of any output with each input. An input whose ranks follow from the others' has none. */
export function partialRankCorrelation(inputs: Float64Array[]): (output: Float64Array) => (number | undefined)[] {
  const ranks = inputs.map(unitRanks);
  const precision = inverse(new Matrix(ranks.map((a, i) => ranks.map((b, j) => (i === j ? 1 + RIDGE : dot(a, b))))))
    .to2DArray()
    .map((row) => Float64Array.from(row));
  return (output) => {
    const outputRanks = unitRanks(output);
    const plain = Float64Array.from(ranks, (input) => dot(input, outputRanks));
    const slopes = Float64Array.from(precision, (row) => dot(row, plain));
    const unexplained = Math.max(LEAST_UNEXPLAINED, 1 - dot(slopes, plain));
    return Array.from(slopes, (slope, j) =>
      precision[j][j] > COLLINEAR ? undefined : slope / Math.sqrt(slope * slope + unexplained * precision[j][j]),
    );
  };
}

/** `draws` is how many independent values the input has. */
export const prccPValue = (prcc: number, draws: number, inputs: number): number =>
  jStat.beta.cdf(1 - prcc * prcc, Math.max(1, draws - 1 - inputs) / 2, 0.5);
