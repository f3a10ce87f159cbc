// A descent with its evidence, which decides whether its plan may be called optimal.
import type { SolverOptions } from "../../scenario/schema/scenario.js";
import { ACCEPT, type Evidence, type FailedCheck } from "../plan.js";
import { hasAlwaysLimit, type Problem } from "../problem.js";
import { complementarity, minimumResidual } from "../sweep/residual.js";
import { type Descent, descend, type Start } from "./descend.js";
import { hasIllScaledLimit } from "./ill-scaled.js";
import { type LowerHamiltonian, minimiseHamiltonian } from "./minimum-condition.js";

export interface Candidate {
  descent: Descent;
  evidence: Evidence;
  /** Why the plan cannot be called optimal, if it cannot. */
  failedCheck?: FailedCheck;
  lower: LowerHamiltonian;
}

export const objectiveOfCandidate = ({ descent }: Candidate): number => descent.estimate.exact.objective;

export function candidateFrom(problem: Problem, start: Start, options: SolverOptions): Candidate {
  const descent = descend(problem, start, options);
  const { sweep, estimate, history, method } = descent;
  const lower = minimiseHamiltonian(sweep);
  const evidence: Evidence = {
    method: method.name,
    history: { ...history, objective: history.objective.map((objective) => objective + sweep.scales.fixed) },
    residual: minimumResidual(sweep) + lower.saving,
    complementarity: complementarity(sweep),
    breach: estimate.breach,
    stepError: estimate.stepError,
    meshError: estimate.meshError,
    ...(estimate.smoothingError > 0 && { smoothingError: estimate.smoothingError }),
    intervals: estimate.fine.trajectory.intervals,
    steps: estimate.fine.trajectory.stepCount,
    scale: sweep.scale,
  };
  const isConcave = lower.saving > ACCEPT.residual && descent.progress === "converged";
  return { descent, evidence, lower, failedCheck: isConcave ? "concave" : failedCheckOf(descent, evidence) };
}

function failedCheckOf({ progress, sweep, estimate }: Descent, evidence: Evidence): FailedCheck | undefined {
  const { residual, complementarity, breach, stepError, meshError } = evidence;
  // Rounding can stop the steps when there is nothing left to gain.
  const settled =
    progress === "converged" || (progress !== "infeasible" && residual + complementarity <= ACCEPT.stalled);
  if (!settled || !(residual <= ACCEPT.residual)) return "residual";
  if (!(breach <= ACCEPT.breach)) return "breach";
  if (hasIllScaledLimit(sweep)) return "illScaled";
  if (!(complementarity <= ACCEPT.residual)) return "complementarity";
  if (!(stepError <= ACCEPT.stepError)) return "stepError";
  if (!(estimate.smoothingError <= ACCEPT.residual)) return "smoothingError";
  return meshError <= (hasAlwaysLimit(sweep.problem) ? ACCEPT.breach : ACCEPT.residual) ? undefined : "meshError";
}
