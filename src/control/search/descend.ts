import { SimulationError } from "../../integrate/failure.js";
import type { Grid } from "../../integrate/grid.js";
import { fitSteps } from "../../integrate/step-control.js";
import { Trajectory } from "../../integrate/trajectory.js";
import type { Control } from "../../scenario/controls/control.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import type { SolverOptions } from "../../scenario/schema/scenario.js";
import { type ErrorEstimate, estimateErrors, finerRuns } from "../mesh/estimate.js";
import { Refiner } from "../mesh/refine.js";
import { baseGrid, hasAlwaysLimit, isRamped, ivpOf, JUMP_WIDTH, type Problem, piecesFor } from "../problem.js";
import { hasPricedSlackLimit } from "../results/prices.js";
import { type History, worstExcess } from "../sweep/residual.js";
import { rescale, startingScales } from "../sweep/scales.js";
import { type Scales, Sweep } from "../sweep/sweep.js";
import { DecisionVariables } from "../sweep/variables.js";
import { GAP, type Method, type Update, type UpdateStatus, type WarmStart } from "../updates/update.js";
import { isTextbook, methodsFor } from "./methods.js";
import { polished } from "./polish.js";
import { hasCorners, smoothing } from "./smoothing.js";

/** Where the sweeps from one starting plan ended. */
export interface Descent {
  progress: UpdateStatus;
  method: Method;
  update: Update;
  /** The residual that it last aimed for. */
  tolerance: number;
  /** The band in which corners were last rounded. */
  width: number;
  /** Of the smoothed problem, if there is one. */
  sweep: Sweep;
  estimate: ErrorEstimate;
  history: History;
}

export interface Start extends WarmStart {
  /** Nodes that the first grid is to have and, if it has no others, the steps between them. */
  nodes?: number[];
  steps?: number[];
  /** The band in which corners are rounded at first. */
  width?: number;
}

/** A start from where a descent ended, for a problem of the same shape whose optimum lies about `gap` away. */
export const resumed = ({ update, sweep, width }: Descent, gap: number): Start => ({
  ...update.resumeFrom(gap),
  ...sweep.grid,
  width,
});

/** The errors are also estimated after this many sweeps, in case the grid is what holds them up. */
const SWEEPS_PER_ESTIMATE = 60;
const MAX_GRIDS = 40;
/** A smaller residual would be lost in rounding. */
const TIGHTEST = 1e-12;
/** A change of scale by this factor changes what the tolerance means, so the sweeps go on before anything is judged. */
const RESCALED = 2;
/** Sweeping on cannot bring a plan nearer than its mesh allows, so a residual of this share of the mesh error will do, up to `most`. */
const BELOW_MESH = { share: 0.03, underAlwaysLimit: 0.1, most: 1e-5 };
/**
 * The band in which corners are rounded, as a share of their size. After a sharper `cut` the plan would lie far outside the
 * new band. Within one band, a `residual` of this share of its smoothing error will do.
 */
const BAND = { first: 0.1, cut: 0.25, least: 1e-8, residual: 0.3 };

export function descend(problem: Problem, start: Start, options: SolverOptions): Descent {
  return new Descender(problem, start, options).run();
}

/** For a problem of the solver's own making, whose failure says nothing of the user's model. */
export function tryDescent(problem: Problem, start: Start): Descent | undefined {
  try {
    return descend(problem, start, {});
  } catch (error) {
    if (error instanceof SimulationError) return undefined;
    throw error;
  }
}

class Descender {
  private readonly history: History = { objective: [], residual: [] };
  private readonly refiner: Refiner;
  private readonly smoothed: (width: number) => Problem;
  private readonly scales: Scales;
  /** The present method, and those still to be tried. */
  private readonly methods: Method[];
  private grid: Grid;
  private grids = 1;
  /** What the smoothing error will be in the new band. */
  private nextSmoothingError = 0;
  /** The plan in the band before. */
  private wider?: Schedule[];
  private readonly resumes: boolean;
  private width: number;
  private from: WarmStart;
  /** The sweeps that had been made when the method took over, or the band last narrowed. */
  private sweepsBefore = 0;

  constructor(
    problem: Problem,
    start: Start,
    private readonly options: SolverOptions,
  ) {
    this.width = start.width ?? BAND.first;
    this.resumes = start.steps !== undefined;
    this.refiner = new Refiner(problem);
    this.methods = methodsFor(problem, options, hasCorners(problem));
    const least = firstGrid(problem, start, this.methods[0], options);
    this.from = admissible(problem, start, least);
    const ivp = ivpOf(problem, this.from.schedules);
    this.grid = fitSteps(ivp, least, this.refiner.stepTolerance);
    this.scales = startingScales(problem, this.grid, this.from.schedules);
    this.smoothed = isTextbook(options)
      ? () => problem
      : smoothing(problem, () => new Trajectory(ivp, this.grid).run());
    // Where both sides of a corner are small, a wide band can take a formula out of its domain.
    while (hasCorners(problem) && this.width > BAND.least && !this.isDefinedAtStart()) this.width *= BAND.cut;
  }

  private isDefinedAtStart(): boolean {
    const sweep = new Sweep(this.smoothed(this.width), this.grid, this.from.schedules, this.scales);
    sweep.forward();
    return Number.isFinite(sweep.rows.reduce((total, { excess }) => total + excess, sweep.objective));
  }

  run(): Descent {
    for (;;) {
      const descent = this.onOneGrid();
      if (descent) return descent;
    }
  }

  private get isFirstGrid(): boolean {
    return this.grids === 1 && !this.resumes;
  }

  private get sweepsLeft(): number {
    return (
      (this.options.maxSweeps ?? this.sweepsBefore + this.methods[0].maxSweeps) - this.history.objective.length - 1
    );
  }

  /** Returns nothing if there is a new grid, band or method to go on with. */
  private onOneGrid(): Descent | undefined {
    const { history, from, width } = this;
    const [method] = this.methods;
    const sweep = new Sweep(this.smoothed(width), this.grid, from.schedules, this.scales);
    const update = method.create(sweep, history, from, this.options);
    let estimate: ErrorEstimate | undefined;
    const first = (this.isFirstGrid && method.firstTolerance) || method.tolerances[0];
    for (let tolerance = Math.max(first, BAND.residual * this.nextSmoothingError); ; ) {
      const progress = update.advance(tolerance, Math.min(SWEEPS_PER_ESTIMATE, this.sweepsLeft));
      const factor = rescale(sweep, history);
      const rescaled = factor < 1 / RESCALED || (factor > RESCALED && progress !== "converged");
      if (rescaled && this.sweepsLeft > 0 && progress !== "infeasible") continue;

      estimate = estimateErrors(sweep, estimate);
      const descent = { progress, method, update, tolerance, width, sweep, estimate, history };
      if (this.sweepsLeft <= 0) return descent;
      if (this.refine(descent) || this.handOver(descent)) return undefined;
      if (progress === "paused") continue;
      if (progress !== "converged") return descent;

      const tighter = tighterTolerance(descent);
      if (tighter === undefined) return withPolish(descent);
      tolerance = tighter;
      for (const [r, row] of sweep.rows.entries()) row.bias += estimate.fine.rows[r].excess - row.excess;
    }
  }

  /** Moves to a finer grid or a narrower band, if either is needed. */
  private refine({ estimate, progress, update }: Descent): boolean {
    if (this.grids >= MAX_GRIDS) return false;
    const finer = this.refiner.refine(estimate, progress === "converged");
    const narrows = progress !== "paused" && this.width > BAND.least && this.refiner.isTooSmooth(estimate);
    if (!finer && !narrows) return false;
    if (narrows) [this.width, this.sweepsBefore] = [BAND.cut * this.width, this.history.objective.length];
    this.grid = finer ?? this.grid;
    this.grids++;
    const from = update.resumeFrom(estimate.disturbance);
    this.nextSmoothingError = narrows ? Math.min(GAP.rough, BAND.cut * estimate.smoothingError) : 0;
    this.from = narrows && this.wider ? { ...from, schedules: extrapolated(this.wider, from.schedules) } : from;
    if (narrows) this.wider = from.schedules;
    return true;
  }

  private handOver({ progress, method, sweep, history }: Descent): boolean {
    const isSlow = progress === "paused" && history.objective.length - this.sweepsBefore > method.patience;
    if (this.methods.length === 1 || !(isSlow || progress === "stalled")) return false;
    this.methods.shift();
    this.sweepsBefore = history.objective.length;
    this.grids++;
    this.from = { schedules: sweep.schedules(), gap: GAP.similar };
    return true;
  }
}

/** A level at a corner lies at a fixed share of the band, so it moves in proportion to the width. */
const extrapolated = (wider: Schedule[], present: Schedule[]): Schedule[] =>
  present.map((schedule, j) =>
    wider[j].time.length === schedule.time.length
      ? { ...schedule, value: schedule.value.map((level, i) => level + BAND.cut * (level - wider[j].value[i])) }
      : schedule,
  );

function firstGrid(problem: Problem, start: Start, method: Method, options: SolverOptions): Grid {
  const intervals = method.intervals[problem.equations.forms.continuous > 0 ? "continuous" : "stepped"];
  const { nodes } = baseGrid(problem, intervals, start.nodes);
  if (start.steps?.length === nodes.length - 1) return { nodes, steps: start.steps };
  // A control that is linear between nodes could hide an oscillation from checks at the nodes alone.
  const least = hasAlwaysLimit(problem) ? 2 : 1;
  const steps = nodes.slice(1).map((node, k) => {
    const share = (node - nodes[k]) / (problem.end - problem.start);
    return Math.max(share > 10 * JUMP_WIDTH ? least : 1, piecesFor(share * (options.steps ?? 0)));
  });
  return { nodes, steps };
}

/** A starting plan within the controls' windows and limits on change; well within them, if it is only a guess. */
function admissible(problem: Problem, start: Start, { nodes }: Grid): Start {
  const isHeldBack = (control: Control): boolean =>
    !control.schedule && (isRamped(control) || control.from > problem.start || control.to < problem.end);
  if (!problem.controls.some(isHeldBack)) return start;
  const first = new DecisionVariables(problem, nodes, start.schedules);
  const share = start.gap > GAP.rough ? 0.5 : 1;
  return { ...start, schedules: first.schedules(first.applyRampLimits(first.levels, share)) };
}

/** The residual to aim for next, if the plan is not yet good enough. */
function tighterTolerance({ method, tolerance, sweep, estimate, history }: Descent): number | undefined {
  const share = hasAlwaysLimit(sweep.problem) ? BELOW_MESH.underAlwaysLimit : BELOW_MESH.share;
  const enough = method.runsToTheEnd ? 0 : Math.min(BELOW_MESH.most, share * estimate.meshError);
  if (!method.runsToTheEnd && Math.max(history.residual.at(-1) as number, worstExcess(sweep)) <= enough)
    return undefined;
  const next = method.tolerances.find((own) => own < tolerance);
  if (next !== undefined) return enough < tolerance ? Math.max(next, enough) : next;
  return tolerance > TIGHTEST && hasPricedSlackLimit(sweep) ? tolerance / 100 : undefined;
}

/** Puts the polished levels into the finer runs, which the plan is read from. */
function withPolish(descent: Descent): Descent {
  const { sweep, update, tolerance, estimate } = descent;
  const levels = polished(sweep, update.boundMargins?.(tolerance));
  if (levels) finerRuns(sweep, levels, estimate);
  return descent;
}

/** About how many arithmetic operations a descent took. */
export function operationsOf({ method, sweep, history }: Descent): number {
  const { size, layout } = sweep.problem.equations;
  const stages = 4 * sweep.trajectory.stepCount * history.objective.length;
  return stages * (size + 10 * layout.states) * method.workPerStage(sweep.problem);
}
