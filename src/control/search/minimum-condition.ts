// Pontryagin's minimum is over the whole range of a control, and a gradient sees only the slope. So where H need not be
// convex, levels across the range are tried for one that lies below the tangent:
//   H(u) + min(0, H'(u) (v - u)) - H(v) > 0.
// For a continuous control that disproves optimality. For a stepped one, H is added up over its period, and it is a hint.
import { nodeAt } from "../../integrate/grid.js";
import { doubles } from "../../integrate/pool.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import { MOMENTS } from "../kernels/adjoint.js";
import { ACCEPT } from "../plan.js";
import { isRamped } from "../problem.js";
import { limitsOf } from "../sweep/limits.js";
import type { Sweep } from "../sweep/sweep.js";

export interface LowerHamiltonian {
  /** The share of the objective by which other levels of continuous controls lower H. */
  saving: number;
  /** Whether H was seen to have a second minimum in a stepped control, as under an S-shaped return. */
  isNonconvex: boolean;
  /** Plans to descend from again: with all the better levels, and then with fewer and fewer of the best. */
  plans: Schedule[][];
  /** Plans with one level moved to another minimum of its H, those that raise H least first. */
  flips(): Schedule[][];
}

/** Another level for one unknown, and the share of the objective by which it lowers H. */
interface Move {
  unknown: number;
  level: number;
  gain: number;
}

/** The shares of the range that are tried. An amount of money often has a generous bound, so there are more near the lower one. */
const TRIALS = [0, 1 / 256, 1 / 64, 1 / 32, ...Array.from({ length: 16 }, (_, i) => (i + 1) / 16)];
/** The slope of H is a difference over this share of the range. */
const NUDGE = 1e-7;
/** A limit's price makes H a poor guide only for the levels that are nearly as good either way. */
const MAX_FLIPS = 10;

export function minimiseHamiltonian(sweep: Sweep): LowerHamiltonian {
  const { problem, free, moments } = sweep;
  const { nonlinearities, forms } = problem.equations;
  const moves: Move[] = [];
  const rivals: Move[] = [];
  let [saving, isNonconvex] = [0, false];
  for (let j = 0; j < free; j++) {
    const isConvex =
      nonlinearities[j] === "linear" ||
      (nonlinearities[j] === "quadratic" &&
        !sweep.grid.steps.some((_, k) => moments[MOMENTS * (free * k + j) + 4] < 0));
    const isContinuous = j < forms.continuous;
    // A level whose change is limited cannot be chosen instant by instant.
    if (isConvex || (isContinuous && isRamped(problem.controls[j]))) continue;
    let depth = 0;
    for (const [unknown, at] of (isContinuous ? slicesAtNodes : slicesOverPeriods)(sweep, j)) {
      const { move, rival, dent } = scan(sweep, unknown, at);
      if (move.gain > 0) moves.push(move);
      if (rival && !isContinuous) rivals.push(rival);
      if (isContinuous) saving += move.gain;
      else depth += dent;
    }
    isNonconvex ||= depth > ACCEPT.residual;
  }
  const planWith = (taken: Move[]): Schedule[] => {
    const levels = sweep.levels.slice();
    for (const { unknown, level } of taken) levels[unknown] = level;
    return sweep.schedules(levels);
  };
  for (const list of [moves, rivals]) list.sort((a, b) => b.gain - a.gain);
  const plans: Schedule[][] = [];
  for (let count = moves.length; count > 0; count = saving > ACCEPT.residual ? 0 : count >> 1) {
    const taken = moves.slice(0, count);
    if (!(taken.reduce((total, { gain }) => total + gain, 0) > ACCEPT.residual)) break;
    plans.push(planWith(taken));
  }
  return { saving, isNonconvex, plans, flips: () => rivals.slice(0, MAX_FLIPS).map((rival) => planWith([rival])) };
}

interface Scan {
  /** The level that lies furthest below the tangent. */
  move: Move;
  /** The lowest level beyond a hump in H. */
  rival?: Move;
  /** How far H rises at most above a chord between its trials: zero if it is convex. */
  dent: number;
}

function scan({ levels, unknowns, problem, scale }: Sweep, unknown: number, at: Slice): Scan {
  const [level, min, max] = [levels[unknown], unknowns.lower[unknown], unknowns.upper[unknown]];
  const weight = (unknowns.spans[unknown] * (problem.end - problem.start)) / scale;
  const nudge = (level > (min + max) / 2 ? -NUDGE : NUDGE) * (max - min);
  const present = at(level, false);
  const slope = (at(level + nudge, false) - present) / nudge;
  const others = TRIALS.map((share) => min + (max - min) * share);
  const rises = others.map((other) => weight * (at(other, true) - present));
  const found: Scan = { move: { unknown, level, gain: 0 }, dent: 0 };
  for (let i = 0; i < others.length; i++) {
    const gain = weight * Math.min(0, slope * (others[i] - level)) - rises[i];
    if (gain > found.move.gain) found.move = { unknown, level: others[i], gain };
    if (i === 0 || i === others.length - 1 || rises[i] === Infinity) continue;
    const along = (TRIALS[i] - TRIALS[i - 1]) / (TRIALS[i + 1] - TRIALS[i - 1]);
    found.dent = Math.max(found.dent, rises[i] - rises[i - 1] - along * (rises[i + 1] - rises[i - 1]) || 0);
  }
  const above = others.findLastIndex((other) => other <= level) + 1;
  for (const way of [-1, 1])
    for (let i = way > 0 ? above : above - 1, hump = 0; i >= 0 && i < others.length; i += way) {
      if (rises[i] < hump - NUDGE && -rises[i] > (found.rival?.gain ?? -Infinity))
        found.rival = { unknown, level: others[i], gain: -rises[i] };
      hump = Math.max(hump, rises[i]);
    }
  return found;
}

/** H as a function of one level; infinite, if `checked`, where that breaks a limit on controls. */
type Slice = (level: number, checked: boolean) => number;

function* slicesAtNodes(sweep: Sweep, j: number): Generator<[number, Slice]> {
  const { problem, trajectory, free } = sweep;
  const { slots, lower, upper } = sweep.unknowns;
  const hamiltonianAt = hamiltonianIn(sweep, j);
  const [first, last] = [problem.controls[j].from, problem.controls[j].to].map((t) => nodeAt(trajectory.nodes, t));
  // The last level of a window also holds after it.
  for (let node = first; node <= (last < trajectory.intervals ? last - 1 : last); node++) {
    const k = Math.max(first, node - 1);
    const unknown = slots[2 * free * k + (node === first ? 0 : free) + j];
    if (lower[unknown] < upper[unknown]) yield [unknown, hamiltonianAt(k, trajectory.firstStep[node])];
  }
}

/** H at the middle step of each period stands for the whole of it. */
function* slicesOverPeriods(sweep: Sweep, j: number): Generator<[number, Slice]> {
  const { trajectory, free } = sweep;
  const { firstStep, intervals } = trajectory;
  const { slots, lower, upper } = sweep.unknowns;
  const hamiltonianAt = hamiltonianIn(sweep, j);
  for (let first = 0, next = 0; first < intervals; first = next) {
    const unknown = slots[2 * free * first + j];
    while (next < intervals && slots[2 * free * next + j] === unknown) next++;
    const k = (first + next) >> 1;
    if (lower[unknown] < upper[unknown])
      yield [unknown, hamiltonianAt(k, (next - first) % 2 ? (firstStep[k] + firstStep[k + 1]) >> 1 : firstStep[k])];
  }
}

/** The part of H that control j is in, after any step. */
function hamiltonianIn(
  { problem, trajectory, adjoints, weights }: Sweep,
  j: number,
): (k: number, step: number) => Slice {
  const { stateCount, controlCount, parameters } = trajectory;
  const { optimising, limited, optimisedIntegrands } = problem.equations;
  const variable = stateCount + j;
  const blocks = optimising.blocks.filter(({ controls }) => controls.includes(j));
  const limits = problem.constraints.flatMap((constraint, index) => {
    const term = limited[index];
    return constraint.kind === "always" && typeof term !== "number" && term.variables.includes(variable)
      ? [{ constraint, term }]
      : [];
  });
  const point = doubles(stateCount + controlCount);
  return (k, step) => {
    const time = trajectory.sample(k, step, point);
    const inForce = limits.filter(({ constraint }) => time >= constraint.from && time <= constraint.to);
    const breaksLimit = (): boolean =>
      inForce.some(({ constraint, term }) => {
        const [[min, max], value] = [limitsOf(constraint, time), term.sample(trajectory, k, step).valueAt(point)];
        return value > max || value < min;
      });
    return (level, checked) => {
      point[variable] = level;
      if (checked && breaksLimit()) return Infinity;
      let value = 0;
      for (const block of blocks) {
        const { states, integrands } = block;
        const out = block.rhs(time, point, parameters);
        for (let i = 0; i < states.length; i++) value += adjoints[stateCount * step + states[i]] * out[i];
        for (let q = 0; q < integrands.length; q++)
          value += weights[optimisedIntegrands * k + integrands[q]] * out[states.length + q];
      }
      return value;
    };
  };
}
