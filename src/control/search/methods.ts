// The one policy for choosing an update. A problem gets a list of methods, the cheapest that suits it first. A method that
// stalls, or runs out of patience, hands its plan to the next.
import type { SolverOptions } from "../../scenario/schema/scenario.js";
import { fitsRiccati, isSmall, isSmooth, type Problem } from "../problem.js";
import { INTERIOR_POINT } from "../updates/interior/interior.js";
import { QUASI_NEWTON } from "../updates/quasi-newton.js";
import { SQP } from "../updates/sqp/sqp.js";
import { TEXTBOOK } from "../updates/textbook.js";
import type { Method } from "../updates/update.js";

/** The textbook sweep is for reproducing a paper, so it gets the equations as they are, and no help. */
export const isTextbook = ({ method }: SolverOptions): boolean => method === "textbook";

export function methodsFor(problem: Problem, options: SolverOptions, hasCorners: boolean): Method[] {
  if (isTextbook(options)) return [TEXTBOOK];
  if (!isSmall(problem))
    return [...(isSmooth(problem) ? [QUASI_NEWTON] : []), SQP, ...(fitsRiccati(problem) ? [INTERIOR_POINT] : [])];
  // SQP needs no second derivatives, which a root lacks at zero and a corner has only within its band.
  const lacksCurvature = hasCorners || problem.equations.nonlinearities.includes("singular");
  return [
    ...(isSmooth(problem) && !hasCorners ? [QUASI_NEWTON] : []),
    INTERIOR_POINT,
    ...(lacksCurvature ? [SQP] : []),
  ];
}
