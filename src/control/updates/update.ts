import type { Schedule } from "../../scenario/controls/schedule.js";

/** `stalled`: no step lowers the objective. `paused`: the sweeps allowed for this call are used up. */
export type UpdateStatus = "converged" | "stalled" | "paused" | "infeasible";

/** A way to move the levels between sweeps. `advance` may be called again with a tighter tolerance. */
export interface Update {
  advance(tolerance: number, maxSweeps: number): UpdateStatus;
  /** Where to go on from on a finer grid, which will disturb the objective by about this share. */
  resumeFrom(disturbance: number): WarmStart;
  /** For an update that stays off the bounds: for each level, how near to a bound only the method itself can be holding it. */
  boundMargins?(tolerance: number): Float64Array;
}

/** A plan to sweep from, and what the updates that handle limits need to know of it. */
export interface WarmStart {
  schedules: Schedule[];
  /** How far from optimal the plan is taken to be, as a share of the objective. */
  gap: number;
  /** The price of overstepping each limit. */
  penalties?: Float64Array;
  /** The plan is known to meet the limits, so they are priced high from the first sweep. */
  feasible?: boolean;
}

/** The first price of overstepping a limit by its whole size, as a multiple of the objective. */
export const PENALTY = { usual: 10, feasibleStart: 1e4 };
/** A limit that is still overstepped at this multiple of the objective cannot be met from here. */
export const MAX_PENALTY = 1e6;
