// Where the likelihood is flat, its maximum lies wherever the search stopped, which is often a bound. No plan should rest on that.
import { type BestFit, criticalValue, FINE, WORK_BUDGET } from "./best-fit.js";
import { waldInterval } from "./intervals.js";
import { holding, leastSquares } from "./least-squares.js";

export interface HeldFit {
  point: number[];
  /** The coordinates that are held, and whether at their stated value or in the middle of their bounds. */
  held: { coordinate: number; at: "stated" | "middle" }[];
}

/**
 * The best fit, with each parameter that the data do not inform held at its stated value, and the others fitted again.
 * Such a parameter ends on a bound or has an interval that fills its bounds, and the data do not reject the stated value
 * at 95%. If they do, or that value is itself a bound, the middle of the bounds is tried.
 */
export function holdUninformed(fit: BestFit): HeldFit {
  const { problem, linearisation, likelihood, spent } = fit;
  const { min, max } = problem.box;
  const critical = criticalValue(fit);
  const limit = spent() + WORK_BUDGET / 2;
  const budgeted = { ...problem, isOverBudget: () => spent() > limit };
  const fillsBounds = min.map((_, j) => {
    const [low, high] = waldInterval(problem, fit.best, linearisation, j, critical);
    return low === min[j] && high === max[j];
  });
  let [best, box] = [fit.best, problem.box];
  const held: HeldFit["held"] = [];
  const untried = new Set(min.keys());
  const isOnBound = (j: number): boolean => best.point[j] === min[j] || best.point[j] === max[j];
  for (;;) {
    const j = [...untried].find(isOnBound) ?? [...untried].find((other) => fillsBounds[other]);
    if (j === undefined) return { point: best.point, held };
    untried.delete(j);
    const levels = { stated: likelihood.unknowns.present[j], middle: (min[j] + max[j]) / 2 };
    for (const at of ["stated", "middle"] as const) {
      if (levels[at] === min[j] || levels[at] === max[j]) continue;
      const narrowed = holding(box, j, levels[at]);
      const refit = leastSquares(budgeted, best.point.with(j, levels[at]), FINE, narrowed);
      if (!refit || refit.deviance - best.deviance > critical ** 2) continue;
      [best, box] = [refit, narrowed];
      held.push({ coordinate: j, at });
      break;
    }
  }
}
