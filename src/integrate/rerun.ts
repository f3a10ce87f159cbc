import { type Grid, halved } from "./grid.js";
import { integrate } from "./integrate.js";
import { stepDoublingError } from "./step-control.js";
import { type InitialValueProblem, Trajectory } from "./trajectory.js";

/** The kept grid is fitted to this share of the tolerance, so that it serves most other numbers too. */
const MARGIN = 1 / 3;

/**
 * Integrates one problem again and again with other numbers. Every run is checked by step doubling. One that the kept grid
 * is too coarse for is tried at half the step, and then gets a grid of its own, so no result depends on the runs before it.
 */
export class Rerun {
  /** Each with half the step of the one before. */
  private readonly runs: Trajectory[];

  constructor(
    ivp: InitialValueProblem,
    private readonly least: Grid,
    private readonly tolerance: number,
    private readonly keeps: "nodes" | "steps" = "nodes",
  ) {
    const { grid } = integrate(ivp, least, MARGIN * tolerance);
    this.runs = [new Trajectory(ivp, grid, "nodes"), new Trajectory(ivp, halved(grid), keeps)];
  }

  /** The trajectory is valid until the next call. `least` is given if its nodes may have moved. */
  run(ivp: InitialValueProblem, least = this.least): Trajectory {
    const { nodes } = this.least;
    const isMoved = least.nodes.length !== nodes.length || least.nodes.some((node, k) => node !== nodes[k]);
    return (isMoved ? undefined : this.onKeptGrid(ivp)) ?? integrate(ivp, least, this.tolerance).trajectory;
  }

  private onKeptGrid(ivp: InitialValueProblem): Trajectory | undefined {
    const { runs, tolerance } = this;
    const [coarse, fine] = runs;
    coarse.parameters = ivp.parameters;
    coarse.states.set(ivp.initial);
    coarse.follow(ivp.schedules, coarse.schedules);
    if (stepDoublingError(coarse, this.like(coarse, fine).run(coarse)) <= tolerance) return fine;
    runs[2] ??= new Trajectory(ivp, halved(fine.grid), this.keeps);
    return stepDoublingError(fine, this.like(fine, runs[2]).run()) <= tolerance ? runs[2] : undefined;
  }

  private like(coarse: Trajectory, fine: Trajectory): Trajectory {
    fine.copyProblem(coarse);
    fine.keeps = this.keeps;
    return fine;
  }
}
