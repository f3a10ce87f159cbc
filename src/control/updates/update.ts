import type { Schedule } from "../../scenario/controls/schedule.js";
import type { SolverOptions } from "../../scenario/schema/scenario.js";
import type { Evidence } from "../plan.js";
import type { Problem } from "../problem.js";
import type { History } from "../sweep/residual.js";
import type { Sweep } from "../sweep/sweep.js";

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

/** What an update can do and what it needs. The search knows an update by this alone. */
export interface Method {
  name: Evidence["method"];
  create(sweep: Sweep, history: History, from: WarmStart, options: SolverOptions): Update;
  /** The intervals of its first grid, with any continuous control and with none. */
  intervals: { continuous: number; stepped: number };
  /** The residuals at which the errors of the grid are estimated, from the loosest. */
  tolerances: number[];
  /** A looser one for the first grid, for an update whose sweeps are too dear to spend on a grid that will not last. */
  firstTolerance?: number;
  /** It goes on to its last tolerance even where the mesh allows no better plan, as a barrier must to close in on the bounds. */
  runsToTheEnd: boolean;
  /** After this many sweeps without converging, it hands its plan to the next method, if there is one. */
  patience: number;
  maxSweeps: number;
  /** About how many evaluations of the model a sweep costs for each RK4 stage. */
  workPerStage(problem: Problem): number;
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

/** The `gap` of a plan that is a mere guess, of a rough one, of a similar problem's optimum, and of one that is all but optimal. */
export const GAP = { guess: 0.1, rough: 1e-2, similar: 1e-3, near: 1e-4 };

/** The first price of overstepping a limit by its whole size, as a multiple of the objective. */
export const PENALTY = { usual: 10, feasibleStart: 1e4 };
/** A limit that is still overstepped at this multiple of the objective cannot be met from here. */
export const MAX_PENALTY = 1e6;
/** An update that prices a row at this share of its penalty cannot get inside it. */
export const LEANING = 0.4;
/** Armijo's condition: a step must gain this share of what its slope promises. */
export const ARMIJO = 1e-4;
