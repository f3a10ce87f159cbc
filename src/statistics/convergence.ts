// Whether Markov chains agree, and how many independent draws they are worth (Vehtari, Gelman, Simpson, Carpenter and
// Bürkner 2021). Chains are split in half and their values replaced by normal scores. With W the variance within the
// halves and V that of all,  R-hat = √(V / W)  and  ESS = draws / (1 + 2 Σ ρ_t),  summed by Geyer's initial monotone sequence.
import jStat from "jstat";
import { mean, quantileOfSorted, ranksOf } from "./summary.js";
import { dot } from "./vectors.js";

/** Chains that remember further than this have too few effective draws in any case. */
const MAX_LAG = 400;

function variances(chains: Float64Array[]): { centred: Float64Array[]; within: number; overall: number } {
  const { length } = chains[0];
  const means = chains.map(mean);
  const centred = chains.map((chain, c) => chain.map((value) => value - means[c]));
  const within = mean(centred.map((chain) => dot(chain, chain) / (length - 1)));
  const centre = mean(means);
  const between = means.reduce((total, value) => total + (value - centre) ** 2, 0) / (chains.length - 1);
  return { centred, within, overall: (within * (length - 1)) / length + between };
}

function effectiveSize(chains: Float64Array[]): number {
  const { centred, within, overall } = variances(chains);
  const { length } = chains[0];
  if (!(overall > 0)) return 1;
  const correlation = (lag: number): number =>
    1 - (within - mean(centred.map((chain) => dot(chain.subarray(lag), chain) / length))) / overall;
  let [time, last] = [-1, Infinity];
  for (let lag = 0; lag + 1 < Math.min(length, MAX_LAG); lag += 2) {
    last = Math.min(last, correlation(lag) + correlation(lag + 1));
    if (last < 0) break;
    time += 2 * last;
  }
  const draws = chains.length * length;
  return draws / Math.max(time, 1 / Math.log10(draws));
}

let lastScores = new Float64Array();

/** Blom's scores of `count` ranks, by twice the rank, as ties make halves. All parameters of a round need the same ones. */
function normalScores(count: number): Float64Array {
  if (lastScores.length !== 2 * count + 1)
    lastScores = new Float64Array(2 * count + 1).map((_, i) =>
      jStat.normal.inv((Math.max(2, i) / 2 - 0.375) / (count + 0.25), 0, 1),
    );
  return lastScores;
}

/** R-hat of chains that do not move at all, and yet differ. */
const STUCK = 1e6;

/** `ess` is the smallest of those of the bulk and of the two 5% tails. The chains are equally long. */
export function convergence(chains: ArrayLike<number>[]): { rhat: number; ess: number } {
  const half = chains[0].length >> 1;
  const all = new Float64Array(2 * half * chains.length).map(
    (_, i) => chains[Math.floor(i / (2 * half))][i % (2 * half)],
  );
  const split = (values: Float64Array): Float64Array[] =>
    Array.from({ length: 2 * chains.length }, (_, c) => values.subarray(c * half, (c + 1) * half));
  const table = normalScores(all.length);
  const scores = (values: Float64Array): Float64Array[] => split(ranksOf(values).map((rank) => table[2 * rank]));
  const sorted = all.toSorted();
  const [low, median, high] = [0.05, 0.5, 0.95].map((share) => quantileOfSorted(sorted, share));
  const bulk = scores(all);
  const ratios = [bulk, scores(all.map((value) => Math.abs(value - median)))].map((halves) => {
    const { within, overall } = variances(halves);
    return Math.min(STUCK, Math.sqrt(overall / within) || STUCK);
  });
  const tails = [low, high].map((end) => split(all.map((value) => Number(value <= end))));
  return { rhat: Math.max(...ratios), ess: Math.min(...[bulk, ...tails].map(effectiveSize)) };
}
