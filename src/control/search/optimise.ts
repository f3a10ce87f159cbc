import { SimulationError } from "../../integrate/failure.js";
import { constantSchedule } from "../../scenario/controls/schedule.js";
import type { SolverOptions } from "../../scenario/schema/scenario.js";
import { ACCEPT, type Evidence, type FailedCheck } from "../plan.js";
import { eased, hasAlwaysLimit, type Problem } from "../problem.js";
import { binds, priceOf, rowsByLimit } from "../results/prices.js";
import { complementarity, minimumResidual } from "../sweep/residual.js";
import { type Descent, descend, operationsOf, type Start } from "./descend.js";
import { hasIllScaledLimit } from "./ill-scaled.js";
import { minimiseHamiltonian } from "./minimum-condition.js";
import { MET, type Nearest, nearestPlan } from "./nearest.js";
import { KINDS, startingPlan } from "./starts.js";

export interface Candidate {
  descent: Descent;
  evidence: Evidence;
  /** Why the plan cannot be called optimal, if it cannot. */
  failedCheck?: FailedCheck;
}

export type Optimum = { sweeps: number } & ({ best: Candidate } | { nearest: Nearest });

export interface SearchOptions extends SolverOptions {
  /** Try a starting plan of each kind where that is cheap, unless `starts` says how many. */
  explore?: boolean;
}

/** About a second's worth of operations. Counted, not timed, so that the result is the same on every machine. */
const CHEAP = 1e9;
/** Starting plans that are tried before giving up. */
const FALLBACKS = 3;
/** The room that a limit at the edge of what can be met is given, as a share of it. */
const TRACE = 1e-6;
/** Starts agree when their objectives are this close. */
const AGREEMENT = 3e-4;

/** The best plan from the starts that the options ask for, or the nearest one if none meets the limits. */
export function optimise(problem: Problem, options: SearchOptions, warm?: Start): Optimum {
  const search = new Search(problem, options);
  const mayRetry = options.method !== "textbook" && options.maxSweeps === undefined;
  let wanted = options.starts ?? 1;
  if (warm) search.tryFrom(warm);
  for (let index = 0; index < wanted && (wanted > 1 || !search.best); index++) {
    search.tryFrom(startingPlan(problem, index));
    const mayExplore = index === 0 && options.explore && options.starts === undefined && mayRetry;
    if (mayExplore && search.best && (KINDS - 1) * operationsOf(search.best.descent) < CHEAP) wanted = KINDS;
  }
  for (let index = wanted; index < FALLBACKS && !search.best && !search.stuck; index++) {
    if (mayRetry || search.candidates.length === 0) search.tryFrom(startingPlan(problem, index));
  }
  if (search.candidates.length === 0) search.tryFrom(idleStart(problem));
  if (search.candidates.length === 0) throw search.failure;

  const { stuck } = search;
  if (!search.best && stuck && (mayRetry || stuck.progress === "infeasible")) {
    const nearest = nearestPlan(problem, stuck);
    search.sweeps += nearest.sweeps;
    if (nearest.converged && nearest.shortfall > MET) return { sweeps: search.sweeps, nearest };
    if (nearest.converged && !search.tryAtTheEdge(nearest, stuck)) return { sweeps: search.sweeps, nearest };
  }

  const best = search.best ?? search.leastFlawed;
  if (wanted > 1) {
    const { objective, scale, scales } = best.descent.estimate.fine;
    // A start that was only explored, and got nowhere, is no evidence either way unless it did better.
    const isEvidence = ({ failedCheck, evidence, descent }: Candidate): boolean =>
      options.starts !== undefined ||
      !failedCheck ||
      (evidence.breach <= ACCEPT.breach && descent.sweep.objective < objective - AGREEMENT * scale);
    const objectives = search.candidates
      .filter(isEvidence)
      .map(({ failedCheck, descent }) => (failedCheck ? null : descent.estimate.fine.objective + scales.fixed));
    const agree = objectives.every(
      (other) => other !== null && Math.abs(other - objective - scales.fixed) <= AGREEMENT * scale,
    );
    if (objectives.length > 1) best.evidence.starts = { objectives, agree };
  }
  return { sweeps: search.sweeps, best };
}

function idleStart({ controls, start }: Problem): Start {
  const clipped = controls.map(
    ({ schedule, idle, min, max }) => schedule ?? constantSchedule(start, Math.min(max, Math.max(min, idle))),
  );
  return { schedules: clipped, gap: 1e-3 };
}

class Search {
  readonly candidates: Candidate[] = [];
  sweeps = 0;
  failure?: SimulationError;

  constructor(
    private readonly problem: Problem,
    private readonly options: SolverOptions,
  ) {}

  get best(): Candidate | undefined {
    const objective = ({ descent }: Candidate): number => descent.estimate.fine.objective;
    return this.candidates.filter(({ failedCheck }) => !failedCheck).sort((a, b) => objective(a) - objective(b))[0];
  }

  get leastFlawed(): Candidate {
    const badness = ({ evidence }: Candidate): number => evidence.residual + evidence.breach + evidence.stepError;
    return this.candidates.reduce((best, other) => (badness(other) < badness(best) ? other : best));
  }

  /** A descent that ended outside the limits. */
  get stuck(): Descent | undefined {
    return this.candidates.find(
      ({ descent, evidence }) => descent.progress === "infeasible" || evidence.breach > ACCEPT.breach,
    )?.descent;
  }

  tryFrom(first: Start, problem = this.problem): void {
    try {
      let candidate = this.assess(problem, first);
      for (let jump = 0; jump < 5 && candidate.jump && this.options.method !== "textbook"; jump++) {
        const next = this.assess(problem, candidate.jump);
        if (!(next.descent.sweep.objective < candidate.descent.sweep.objective)) break;
        candidate = next;
      }
      this.candidates.push(candidate);
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      this.failure ??= error;
    }
  }

  /**
   * Solves where the limits can only just be met, with a trace of room for the barrier. Returns false if that trace
   * decides the result, as with a target of zero for something that only decays towards it.
   */
  tryAtTheEdge(nearest: Nearest, { sweep }: Descent): boolean {
    const room = sweep.scales.units.map((unit) => (nearest.shortfall + TRACE) * unit);
    this.tryFrom({ ...nearest, gap: 1e-3, feasible: true }, eased(this.problem, room));
    const { best } = this;
    if (!best) return true;
    const found = best.descent.sweep;
    if (hasIllScaledLimit(found, room)) {
      best.failedCheck = "illScaled";
      return true;
    }
    const rows = rowsByLimit(found);
    const worth = room.reduce((total, amount, i) => total + amount * Math.abs(priceOf(rows[i].filter(binds))), 0);
    return worth <= ACCEPT.breach * found.scale;
  }

  /** Descends and weighs the evidence. `jump` is a plan with a lower H that the slope did not lead to. */
  private assess(problem: Problem, start: Start): Candidate & { jump?: Start } {
    const descent = descend(problem, start, this.options);
    const { sweep, estimate, history, method } = descent;
    this.sweeps += history.objective.length;
    const lower = minimiseHamiltonian(sweep);
    const evidence: Evidence = {
      method,
      history: { ...history, objective: history.objective.map((objective) => objective + sweep.scales.fixed) },
      residual: minimumResidual(sweep) + lower.saving,
      complementarity: complementarity(sweep),
      breach: estimate.breach,
      stepError: estimate.stepError,
      meshError: estimate.meshError,
      intervals: estimate.fine.trajectory.intervals,
      steps: estimate.fine.trajectory.stepCount,
      scale: sweep.scale,
    };
    if (!(lower.saving > ACCEPT.residual) || descent.progress !== "converged")
      return { descent, evidence, failedCheck: failedCheckOf(descent, evidence) };
    const failedCheck = "concave";
    return { descent, evidence, failedCheck, jump: { schedules: lower.schedules, nodes: sweep.grid.nodes, gap: 1e-4 } };
  }
}

function failedCheckOf({ progress, sweep }: Descent, evidence: Evidence): FailedCheck | undefined {
  const { residual, complementarity, breach, stepError, meshError } = evidence;
  // Rounding or a kink can stop the steps when there is nothing left to gain.
  const settled =
    progress === "converged" || (progress !== "infeasible" && residual + complementarity <= ACCEPT.stalled);
  if (!settled || !(residual <= ACCEPT.residual)) return "residual";
  if (!(breach <= ACCEPT.breach)) return "breach";
  if (hasIllScaledLimit(sweep)) return "illScaled";
  if (!(complementarity <= ACCEPT.residual)) return "complementarity";
  if (!(stepError <= ACCEPT.stepError)) return "stepError";
  return meshError <= (hasAlwaysLimit(sweep.problem) ? ACCEPT.breach : ACCEPT.residual) ? undefined : "meshError";
}
