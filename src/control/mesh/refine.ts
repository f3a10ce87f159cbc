// Mesh refinement by equidistribution. Cutting an interval with the error e into p pieces leaves about e / p², so the fewest
// nodes for a given total have p in proportion to ∛e. RK4's error falls with the fourth power of the step.

import { type Grid, subdivide } from "../../integrate/grid.js";
import { fitSteps } from "../../integrate/step-control.js";
import { hasAlwaysLimit, hasLimits, isSmall, ivpOf, JUMP_WIDTH, type Problem, piecesFor } from "../problem.js";
import type { ErrorEstimate } from "./estimate.js";

/** What the grid is refined towards, all relative. ACCEPT says what is still good enough. */
const AIM = {
  stepError: 2e-5,
  meshError: 2e-5,
  /** An `always` limit makes the estimate of the mesh error several times too high. */
  limitedMeshError: 1e-4,
  breach: 3e-4,
  smoothingError: 1e-5,
};
/** Nodes cost a large problem with limits their cube, so its mesh aims this much wider: still well within what is accepted. */
const DEARER = { meshError: 2, limitedMeshError: 3 };
/** A switch is drawn no wider than this share of the horizon. */
const SWITCH_WIDTH = 1 / 100;
/** Step errors above which more nodes would be placed blindly, and a plan that has yet to converge gets more steps. */
const GROSS = { forNodes: 1e-2, forSteps: 1e-3 };
/** A smaller error over one interval would be lost in rounding. */
const LEAST_STEP_TOLERANCE = 1e-12;
/** A control switches in an interval if it crosses this share of its range there. */
const SWITCH = 0.3;
const MAX_INTERVALS = 2000;
const MAX_PIECES = 8;

const total = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Decides where a grid needs more nodes or more steps. */
export class Refiner {
  /** The error allowed over one interval; it tightens while the error over the horizon stays too large. */
  stepTolerance: number = AIM.stepError;

  constructor(private readonly problem: Problem) {}

  /** A finer grid, or nothing if this one will do. Until the plan has `converged`, only gross errors count. */
  refine(estimate: ErrorEstimate, converged: boolean): Grid | undefined {
    const { grid } = estimate.fine;
    let finer = grid;
    if (converged && estimate.stepError < GROSS.forNodes) {
      finer = this.addChecks(finer, estimate);
      if (grid.steps.length < MAX_INTERVALS) finer = this.addNodes(finer, estimate);
    }
    if (estimate.stepError > (converged ? AIM.stepError : GROSS.forSteps)) finer = this.addSteps(finer, estimate);
    return total(finer.steps) > total(grid.steps) || finer.steps.length > grid.steps.length ? finer : undefined;
  }

  isTooSmooth({ smoothingError }: ErrorEstimate): boolean {
    return smoothingError > AIM.smoothingError;
  }

  private addSteps(grid: Grid, { fine, stepError }: ErrorEstimate): Grid {
    const ivp = { ...ivpOf(this.problem, fine.schedules()), floor: fine.scales.floor };
    const wanted = total(fine.grid.steps) * Math.min(2, (stepError / AIM.stepError) ** 0.2);
    const errors: number[] = [];
    let finer = fitSteps(ivp, grid, this.stepTolerance, errors);
    while (total(finer.steps) < wanted && this.stepTolerance > LEAST_STEP_TOLERANCE) {
      this.stepTolerance /= 3;
      finer = fitSteps(ivp, finer, this.stepTolerance, errors);
    }
    return finer;
  }

  /** More steps, and so more checks, where an `always` limit is breached between them. */
  private addChecks({ nodes, steps }: Grid, { reaches, fine }: ErrorEstimate): Grid {
    const atSteps = fine.rows.reduce((worst, { excess, ramp }) => (ramp ? worst : Math.max(worst, excess)), 0);
    const watched = reaches.filter((_, i) => this.problem.constraints[i].kind === "always");
    const checked = steps.map((count, k) => {
      const breach = watched.reduce((worst, { parts }) => Math.max(worst, parts[k]), 0) - atSteps;
      return breach > AIM.breach ? Math.ceil(count * Math.min(4, Math.sqrt((3 * breach) / AIM.breach))) : count;
    });
    return { nodes, steps: checked };
  }

  /** More nodes where the controls could do better with them, and where a switch is blurred. */
  private addNodes(grid: Grid, { meshErrors, meshError, residual, fine }: ErrorEstimate): Grid {
    const { controls, equations, start, end } = this.problem;
    const aim = hasAlwaysLimit(this.problem) ? "limitedMeshError" : "meshError";
    const tolerance = AIM[aim] * (isSmall(this.problem) || !hasLimits(this.problem) ? 1 : DEARER[aim]);
    // An error no larger than the residual may be the residual itself, which nodes would never mend.
    const isCoarse = meshError > Math.max(tolerance, residual);
    if (!isCoarse && !equations.nonlinearities.includes("linear")) return grid;
    const roots = meshErrors.map(Math.cbrt);
    const spread = isCoarse ? Math.sqrt(total(roots) / (0.5 * tolerance)) : 0;
    const switching = controls
      .slice(0, equations.forms.continuous)
      .flatMap(({ min, max, rise, fall }, j) =>
        equations.nonlinearities[j] === "linear" ? [{ j, range: max - min, rise, fall }] : [],
      );
    const { levels, free } = fine;
    const { slots } = fine.unknowns;
    const pieces = roots.map((root, k): number => {
      const share = (grid.nodes[k + 1] - grid.nodes[k]) / (end - start);
      if (share < 4 * JUMP_WIDTH) return 1;
      const switches = switching.some(({ j, range, rise, fall }) => {
        const change = levels[slots[2 * free * k + free + j]] - levels[slots[2 * free * k + j]];
        return Math.abs(change) > SWITCH * range && (change > 0 ? rise : fall) === Infinity;
      });
      const worst = spread > 0 && meshErrors.every((error) => error <= meshErrors[k]);
      return Math.max(
        worst ? 2 : 1,
        Math.min(MAX_PIECES, Math.round(root * spread)) || 1,
        switches ? piecesFor(share / SWITCH_WIDTH) : 1,
      );
    });
    return subdivide(grid, pieces);
  }
}
