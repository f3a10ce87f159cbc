// The mesh error: ∫ (H - min H) dt between the nodes, with ∂H/∂u in each interval rebuilt from its moments.
import { nodeAt } from "../../integrate/grid.js";
import { doubles } from "../../integrate/pool.js";
import { MOMENTS } from "../kernels/adjoint.js";
import { possibleFall } from "../sweep/residual.js";
import type { Sweep } from "../sweep/sweep.js";
import { addJunctionErrors } from "./junctions.js";

/** How many places in an interval the minimum condition is tried at. */
const SAMPLES = 8;

/** The minimum condition between nodes: by how much H could fall in each interval if the controls were free to bend. */
export function meshErrors(fine: Sweep, coarse: Sweep, residual: number): number[] {
  const { problem, scale } = fine;
  const { nodes, intervals } = fine.trajectory;
  const { continuous } = problem.equations.forms;
  if (continuous === 0) return new Array(intervals).fill(0);
  fine.backward();
  const falls = doubles(intervals);
  const pressed = pressure(fine, falls);
  if (fine.unknowns.ramps.length > 0) addJunctionErrors(fine, falls);
  for (let j = 0; j < continuous; j++) addBends(fine, coarse, j, pressed, falls);
  // More nodes would not mend what the sweeps have yet to gain, which a barrier spreads evenly over time.
  const unconverged = (1.5 * residual) / (problem.end - problem.start);
  const errors: number[] = [];
  for (let k = 0; k < intervals; k++)
    errors.push(Math.max(0, falls[k] / scale - (nodes[k + 1] - nodes[k]) * unconverged));
  return errors;
}

/** Adds to `falls` what control j could gain by bending inside each interval of its window. */
function addBends(fine: Sweep, coarse: Sweep, j: number, pressed: Float64Array, falls: Float64Array): void {
  const { problem, free, levels, moments, gradient } = fine;
  const { slots, spans } = fine.unknowns;
  const { nodes, intervals } = fine.trajectory;
  const { from, to, min, max, rise, fall, boundsAt } = problem.controls[j];
  for (let k = nodeAt(nodes, from), closes = nodeAt(nodes, to); k < closes; k++) {
    const length = nodes[k + 1] - nodes[k];
    const share = length / (problem.end - problem.start);
    const left = slots[2 * free * k + j];
    // The halved step shifts ∂H/∂u a little everywhere; that is step error, which more nodes would not mend.
    const shift = (share * (gradient[left] - coarse.gradient[left])) / spans[left];
    const tilt = (share * (gradient[left + 1] - coarse.gradient[left + 1])) / spans[left + 1] - shift;
    const at = MOMENTS * (free * k + j);
    const m0 = moments[at] - shift - tilt / 2;
    const m1 = moments[at + 1] - shift / 2 - tilt / 3;
    const m2 = moments[at + 2] - shift / 3 - tilt / 4;
    const m3 = moments[at + 3] - shift / 4 - tilt / 5;
    const curvature = moments[at + 4];
    // A bend must keep to the limits on the slope: at most a full rise and then a full fall.
    const slope = fine.slope(j, k);
    let bend = length / (1 / Math.max(0, rise - slope) + 1 / Math.max(0, fall + slope));
    // A limit's multiplier sits at single instants, so ∂H/∂u saws about zero: allow only the bend that the neighbours suggest.
    if (pressed[k]) {
      const before = k > 0 ? Math.abs(slope - fine.slope(j, k - 1)) : 0;
      const after = k < intervals - 1 ? Math.abs(slope - fine.slope(j, k + 1)) : 0;
      bend = Math.min(bend, (Math.max(before, after) * length) / 6);
    }
    // With curvature, follow ∂H/∂u as a parabola. Without, that would overstate a singular arc: try two cubic bumps.
    const pointwise = curvature > 0 && !pressed[k];
    const count = pointwise ? SAMPLES : 2;
    for (let i = 0; i < count; i++) {
      const place = pointwise ? (i + 0.5) / count : (i + 1) / 3;
      const level = levels[left] + place * (levels[left + 1] - levels[left]);
      const bounds = boundsAt?.(nodes[k] + place * length);
      const down = Math.min(bend, Math.max(0, level - (bounds ? bounds[0] : min)));
      const up = Math.min(bend, Math.max(0, (bounds ? bounds[1] : max) - level));
      if (pointwise) {
        const push =
          m0 + 3 * (2 * m1 - m0) * (2 * place - 1) + 5 * (6 * m2 - 6 * m1 + m0) * (6 * place * (place - 1) + 1);
        falls[k] += possibleFall(push, curvature, down, up) / count;
      } else falls[k] += possibleFall(3 * (i === 0 ? m1 - 2 * m2 + m3 : m2 - m3), 0.15 * curvature, down, up);
    }
  }
}

/** Marks the intervals in which an `always` limit binds, and adds to `falls` the worth of the room that is left unused there. */
function pressure({ rows, problem, trajectory, scale }: Sweep, falls: Float64Array): Float64Array {
  const pressed = doubles(trajectory.intervals + 1);
  // The rows of one limit in one interval lie together, with its two sides in turn.
  for (let first = 0, next = 0; first < rows.length; first = next) {
    const { constraint, interval } = rows[first];
    while (next < rows.length && rows[next].constraint === constraint && rows[next].interval === interval) next++;
    if (problem.constraints[constraint]?.kind !== "always") continue;
    for (let side = -1; side <= 1; side += 2) {
      let [price, room, count] = [0, 0, 0];
      for (let r = first; r < next; r++) {
        const { multiplier, excess, weight, factor, probe } = rows[r];
        if (side * factor < 0) continue;
        const atNode = probe?.share === 1;
        if (multiplier > -excess * scale * weight) pressed[interval] = pressed[interval + Number(atNode)] = 1;
        if (!atNode) price += multiplier;
        room += Math.max(0, -excess);
        count++;
      }
      if (pressed[interval] && count > 0) falls[interval] += (price * room) / count;
    }
  }
  return pressed;
}
