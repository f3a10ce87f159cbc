// A control whose slope is limited turns at a node, though the best time may lie beside it. The multiplier p of its slope
// has p' = ∂H/∂u, and must be positive on a full rise and negative on a full fall.
// Where p crosses zero inside such an interval, turning there would save about ∫ |p| dt × the change of slope.
import { MOMENTS } from "../kernels/adjoint.js";
import { JUMP_WIDTH } from "../problem.js";
import type { Sweep } from "../sweep/sweep.js";

/** A slope is at its limit, or a level at its bound, within this share. */
const TOUCHING = 1e-3;

/** Adds to `gains` what the objective could gain in each interval if slope-limited controls turned inside it. */
export function addJunctionErrors(sweep: Sweep, gains: Float64Array): void {
  const { rows, unknowns, moments, free, problem } = sweep;
  const { slots, lower, upper, ranges } = unknowns;
  const { nodes, intervals } = sweep.trajectory;
  for (const { ramp, excess, factor, multiplier, interval: k } of rows) {
    if (!ramp || ramp.control >= problem.equations.forms.continuous || excess < -TOUCHING) continue;
    const { control: j, before, after, length } = ramp;
    if (restsOnBound(sweep, before, after)) continue;
    const change = moments[MOMENTS * (free * k + j)];
    // Beside a level that rests on its bound, p must have come to zero; if not, the arc should reach into that interval.
    for (let side = -1; side <= 1; side += 2) {
      let next = k + side;
      // The instant in which another control jumps is passed over.
      while (nodes[next + 1] - nodes[next] < 4 * JUMP_WIDTH * (problem.end - problem.start)) next += side;
      if (next < 0 || next >= intervals) continue;
      const [left, right] = [slots[2 * free * next + j], slots[2 * free * next + free + j]];
      const isLoose = left !== right && lower[left] < upper[left] && lower[right] < upper[right];
      const remaining = Math.abs(factor) * multiplier + (side * Math.sign(factor) * change) / 2;
      if (!isLoose || !(remaining > 0) || !restsOnBound(sweep, left, right)) continue;
      const reach = Math.min(1, remaining / Math.abs(moments[MOMENTS * (free * next + j)]));
      gains[next] += (remaining / 2) * reach * (nodes[next + 1] - nodes[next]) * Math.abs(sweep.slope(j, k));
    }
    const wrong = Math.abs(change) / 2 - Math.abs(factor) * multiplier;
    // The end of the interval at which p has the wrong sign.
    const beside = factor * change < 0 ? k + 1 : k - 1;
    if (!(wrong > 0) || beside < 0 || beside >= intervals) continue;
    const turn = Math.min(Math.abs(sweep.slope(j, beside) - sweep.slope(j, k)), ranges[after] / length);
    gains[k] += ((wrong * wrong) / (2 * Math.abs(change))) * length * turn;
  }
}

/** Whether two levels of one control lie on the same bound. */
function restsOnBound({ levels, unknowns: { lower, upper, ranges } }: Sweep, a: number, b: number): boolean {
  const near = TOUCHING * ranges[a];
  return (
    Math.max(levels[a] - lower[a], levels[b] - lower[b]) < near ||
    Math.max(upper[a] - levels[a], upper[b] - levels[b]) < near
  );
}
