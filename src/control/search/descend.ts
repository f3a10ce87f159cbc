import type { Grid } from "../../integrate/grid.js";
import { fitSteps } from "../../integrate/step-control.js";
import type { Control } from "../../scenario/controls/control.js";
import type { SolverOptions } from "../../scenario/schema/scenario.js";
import { type ErrorEstimate, estimateErrors, fineSweep } from "../mesh/estimate.js";
import { Refiner } from "../mesh/refine.js";
import type { Evidence } from "../plan.js";
import { baseGrid, fitsRiccati, hasAlwaysLimit, isRamped, isSmall, isSmooth, ivpOf, type Problem } from "../problem.js";
import { hasPricedSlackLimit } from "../results/prices.js";
import { type History, worstExcess } from "../sweep/residual.js";
import { rescale, startingScales } from "../sweep/scales.js";
import { Sweep } from "../sweep/sweep.js";
import { DecisionVariables } from "../sweep/variables.js";
import { InteriorUpdate } from "../updates/interior/interior.js";
import { QuasiNewtonUpdate } from "../updates/quasi-newton.js";
import { SqpUpdate } from "../updates/sqp/sqp.js";
import { TextbookUpdate } from "../updates/textbook.js";
import type { Update, UpdateStatus, WarmStart } from "../updates/update.js";
import { polished } from "./polish.js";

type Method = Evidence["method"];

/** Where the sweeps from one starting plan ended. */
export interface Descent {
  progress: UpdateStatus;
  method: Method;
  sweep: Sweep;
  estimate: ErrorEstimate;
  history: History;
}

export interface Start extends WarmStart {
  nodes?: number[];
}

/** For each method: the first mesh, the residuals at which the grid is looked at, and when to give up. */
const METHODS = {
  "quasi-Newton": { intervals: 40, looks: [1e-7, 1e-9], maxSweeps: 1000 },
  "interior-point": { intervals: 20, looks: [1e-5, 1e-7], maxSweeps: 1000 },
  SQP: { intervals: 10, looks: [3e-3, 1e-4, 1e-6], maxSweeps: 400 },
  textbook: { intervals: 100, looks: [1e-9], maxSweeps: 2000 },
};
/** The grid is also looked at after this many sweeps, in case it is what holds them up. */
const SWEEPS_PER_LOOK = 60;
const MAX_GRIDS = 40;
const TIGHTEST = 1e-12;

/** Sweeps from one starting plan, refining the grid until the error estimates are met. */
export function descend(problem: Problem, start: Start, options: SolverOptions): Descent {
  const history: History = { objective: [], residual: [] };
  const refiner = new Refiner(problem);
  let method = chooseMethod(problem, options);
  const tried = new Set([method]);
  const least = firstGrid(problem, start, method, options);
  let from: WarmStart = admissible(problem, start, least);
  let grid = fitSteps(ivpOf(problem, from.schedules), least, refiner.stepTolerance);
  const scales = startingScales(problem, grid, from.schedules);

  for (let grids = 1; ; grids++) {
    const { looks, maxSweeps } = METHODS[method];
    const sweepsLeft = (): number => (options.maxSweeps ?? maxSweeps) - history.objective.length - 1;
    const sweep = new Sweep(problem, grid, from.schedules, scales);
    const update = createUpdate(method, sweep, history, from, options);
    for (let tolerance = looks[grids > 1 && looks.length > 2 ? 1 : 0]; ; ) {
      const progress = update.advance(tolerance, Math.min(SWEEPS_PER_LOOK, sweepsLeft()));
      const converged = progress === "converged";
      const rescaled = rescale(sweep, history);
      if (sweepsLeft() > 0 && progress !== "infeasible" && (rescaled < 0.5 || (rescaled > 2 && !converged))) continue;

      const estimate = estimateErrors(sweep);
      const descent = { progress, method, sweep, estimate, history };
      if (sweepsLeft() <= 0) return descent;
      const finer = grids < MAX_GRIDS ? refiner.refine(estimate, converged) : undefined;
      if (finer) {
        [grid, from] = [finer, update.resumeFrom(estimate.disturbance)];
        break;
      }
      const next = fallback(problem, descent);
      if (next && !tried.has(next)) {
        [method, from] = [next, { schedules: sweep.schedules(), gap: 1e-3 }];
        tried.add(next);
        break;
      }
      if (progress === "paused") continue;
      if (!converged) return descent;

      const tighter = tighterTolerance(descent, tolerance);
      if (tighter === undefined) {
        const levels = polished(sweep, update.boundMargins?.(tolerance));
        return levels ? { ...descent, estimate: { ...estimate, fine: fineSweep(sweep, levels) } } : descent;
      }
      tolerance = tighter;
      for (const [r, row] of sweep.rows.entries()) row.bias += estimate.fine.rows[r].excess - row.excess;
    }
  }
}

/** A starting plan within the controls' windows and limits on change; well within them, if it is only a guess. */
function admissible(problem: Problem, start: Start, { nodes }: Grid): Start {
  const isHeldBack = (control: Control): boolean =>
    !control.schedule && (isRamped(control) || control.from > problem.start || control.to < problem.end);
  if (!problem.controls.some(isHeldBack)) return start;
  const first = new DecisionVariables(problem, nodes, start.schedules);
  return { ...start, schedules: first.schedules(first.applyRampLimits(first.levels, start.gap > 0.01 ? 0.5 : 1)) };
}

/** The residual to aim for next, if the plan is not yet good enough. */
function tighterTolerance({ method, sweep, estimate, history }: Descent, reached: number): number | undefined {
  // Sweeping on cannot bring a plan nearer than its mesh allows. A barrier goes on, to close in on the bounds.
  const goesOn = method === "interior-point" || method === "textbook";
  const enough = goesOn ? 0 : Math.min(1e-5, (hasAlwaysLimit(sweep.problem) ? 0.1 : 0.03) * estimate.meshError);
  const left = Math.max(history.residual.at(-1) as number, method === "SQP" ? worstExcess(sweep) : 0);
  if (!goesOn && left <= enough) return undefined;
  const next = METHODS[method].looks.find((look) => look < reached);
  if (next !== undefined) return method === "SQP" && enough < reached ? Math.max(next, enough) : next;
  return reached > TIGHTEST && hasPricedSlackLimit(sweep) ? reached / 100 : undefined;
}

function chooseMethod(problem: Problem, options: SolverOptions): Method {
  if (options.method === "textbook") return "textbook";
  if (isSmooth(problem)) return "quasi-Newton";
  return isSmall(problem) ? "interior-point" : "SQP";
}

/** The method to go on with where this one has not converged. */
function fallback(problem: Problem, { method, progress, history }: Descent): Method | undefined {
  if (progress === "converged" || progress === "infeasible" || method === "textbook") return undefined;
  if (method === "quasi-Newton") return isSmall(problem) ? "interior-point" : "SQP";
  if (method === "SQP") {
    const slow = progress === "stalled" || history.objective.length > 2 * SWEEPS_PER_LOOK;
    return slow && fitsRiccati(problem) ? "interior-point" : undefined;
  }
  // SQP needs no second derivatives, which a root of a control lacks at zero.
  return progress === "stalled" && problem.equations.nonlinearities.includes("singular") ? "SQP" : undefined;
}

function createUpdate(method: Method, sweep: Sweep, history: History, from: WarmStart, options: SolverOptions): Update {
  if (method === "textbook") return new TextbookUpdate(sweep, history, options.damping ?? 0.5);
  if (method === "quasi-Newton") return new QuasiNewtonUpdate(sweep, history);
  return method === "SQP" ? new SqpUpdate(sweep, history, from) : new InteriorUpdate(sweep, history, from);
}

/** About how many arithmetic operations a descent took. */
export function operationsOf({ method, sweep, history }: Descent): number {
  const { size, layout } = sweep.problem.equations;
  const passes = method === "interior-point" ? 3 * layout.width : method === "SQP" ? 100 : 10;
  return history.objective.length * 4 * sweep.trajectory.stepCount * (size + 10 * layout.states) * passes;
}

function firstGrid(problem: Problem, start: Start, method: Method, options: SolverOptions): Grid {
  const { nodes } = baseGrid(problem, METHODS[method].intervals, start.nodes);
  // A control that is linear between nodes could hide an oscillation from checks at the nodes alone.
  const least = hasAlwaysLimit(problem) ? 2 : 1;
  const steps = nodes.slice(1).map((node, k) => {
    const share = (node - nodes[k]) / (problem.end - problem.start);
    return Math.max(share > 1e-5 ? least : 1, Math.ceil(share * (options.steps ?? 0) - 1e-9));
  });
  return { nodes, steps };
}
