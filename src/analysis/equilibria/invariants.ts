// Sums of states that the equations keep, or cannot raise. A sum w·x is conserved if w·f(x) = 0 at every state x. A
// model in shares keeps s + e + i only where that is 1, and has roots elsewhere that no population can reach. Each
// property is tested at scattered states.
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import type { ParameterSetting } from "../dynamics/setting.js";
import type { VectorField } from "../dynamics/vector-field.js";
import { norm1 } from "../numerics/matrices.js";
import { pseudoRandom } from "../numerics/random.js";

/** weights · active states = total. The weight is 1 at its own `eliminated` state and 0 at those of the others. */
export interface ConservedSum {
  weights: number[];
  total: number;
  eliminated: number;
}

/** The sum of some states cannot rise past a limit. */
export interface BoundedSum {
  states: number[];
  limit: number;
}

/** A rate this small beside the others is rounding. */
const ROUNDING = 1e-12;
/** A model with up to this many states is searched for parts that are each in shares, as hosts and vectors may be. */
const MAX_SEARCHED = 10;
/** Initial shares that are typed to a digit or two may add up to this. */
const ROUGHLY = 1.05;
const SAMPLES = 40;

export function invariantsOf(
  field: VectorField,
  setting: ParameterSetting,
  initial: number[],
  diseaseFree: number[],
): { conserved: ConservedSum[]; bounded: BoundedSum[] } {
  const { active } = field;
  const totalOf = (states: number[], state: number[]): number => norm1(states.map((i) => state[i]));
  const size = norm1(initial) || 1;
  const evenly = field.all.map((i) => size * pseudoRandom(0, i));
  const usual = norm1(field.rates(setting, evenly));
  /** The rate of a sum at a scattered state where it has some value, and its rounding. */
  const rateAt = ({ states }: BoundedSum, value: number, sample: number): { rate: number; noise: number } => {
    const state = field.all.map((i) => size * pseudoRandom(sample, i) ** (1 + (sample % 8)));
    const factor = value / totalOf(states, state);
    for (const i of states) state[i] *= factor;
    const rates = field.rates(setting, state);
    return { rate: states.reduce((total, i) => total + rates[i], 0), noise: ROUNDING * (usual + norm1(rates)) };
  };
  const always = (holds: (sample: number) => boolean): boolean => [...Array(SAMPLES).keys()].every(holds);

  const parts = Array.from({ length: active.length <= MAX_SEARCHED ? 2 ** active.length - 1 : 0 }, (_, mask) =>
    active.filter((_, k) => mask & (1 << k)),
  );
  const whole = totalOf(active, diseaseFree);
  const bounded = [
    { states: active, limit: whole },
    ...(whole < 1 ? [{ states: active, limit: 1 }] : []),
    ...parts
      .filter((part) => Math.abs(totalOf(part, diseaseFree) - 1) < 1e3 * ROUNDING)
      .map((states) => ({ states, limit: 1 })),
  ].filter(
    (each) =>
      totalOf(each.states, initial) <= ROUGHLY * each.limit &&
      always((sample) => {
        const { rate, noise } = rateAt(each, each.limit, sample);
        return rate <= noise;
      }),
  );
  // A sum that has an equation of its own, as N' = μ (N₀ - N), needs no help to find its level.
  const kept = bounded.filter((each) => {
    const [a, b] = [0, 1].map((sample) => rateAt(each, 2 * each.limit, sample));
    return (
      Math.abs(a.rate - b.rate) > a.noise + b.noise &&
      always((sample) => {
        const { rate, noise } = rateAt(each, each.limit, sample);
        return rate >= -noise;
      })
    );
  });
  const rows = [
    ...conservedWeights(field, setting, size).map((weights) => [
      ...weights,
      active.reduce((total, i, k) => total + weights[k] * initial[i], 0),
    ]),
    ...kept.map(({ states, limit }) => [...active.map((i) => Number(states.includes(i))), limit]),
  ];
  return { conserved: reduced(rows, field), bounded };
}

/** The null space of the rates at enough states. */
export function conservedWeights(field: VectorField, setting: ParameterSetting, size: number): number[][] {
  const { active } = field;
  const samples = new Matrix(
    Array.from({ length: 2 * active.length + 2 }, (_, sample) => {
      const state = field.all.map((i) => (size * pseudoRandom(sample, i)) / active.length);
      const rates = field.rates(setting, state);
      return active.map((i) => rates[i]);
    }),
  );
  if (!Number.isFinite(samples.sum())) return [];
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(samples, {
    computeLeftSingularVectors: false,
  });
  return diagonal.flatMap((value, k) =>
    value <= 0.1 * ROUNDING * diagonal[0] ? [rightSingularVectors.getColumn(k)] : [],
  );
}

/** Gauss-Jordan elimination on rows of weights with their totals. It eliminates the states that a paper would. */
function reduced(rows: number[][], { active, infected }: VectorField): ConservedSum[] {
  const pivots = [...rows.keys()].map((c) => {
    const weights = rows[c].slice(0, -1);
    const largest = Math.max(...weights.map(Math.abs));
    if (largest < 1e3 * ROUNDING) return undefined;
    const usable = [...weights.keys()].filter((k) => Math.abs(weights[k]) > 0.1 * largest);
    const pivot = usable.findLast((k) => !infected.includes(active[k])) ?? usable[0];
    const unit = rows[c].map((entry) => entry / weights[pivot]);
    for (const [other, row] of rows.entries())
      rows[other] = other === c ? unit : row.map((entry, k) => entry - row[pivot] * unit[k]);
    return pivot;
  });
  return pivots.flatMap((eliminated, c) =>
    eliminated === undefined ? [] : { weights: rows[c].slice(0, -1), total: rows[c][active.length], eliminated },
  );
}
