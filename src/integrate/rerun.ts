import { type Grid, halved } from "./grid.js";
import { integrate } from "./integrate.js";
import { stepDoublingError } from "./step-control.js";
import { type Course, Trajectory } from "./trajectory.js";

/**
 * Integrates one problem again and again with other numbers. Every run is checked by step doubling; one that the
 * kept grid is too coarse for gets a grid of its own, so no result depends on the runs before it.
 */
export class Rerun {
  private readonly coarse: Trajectory;
  private readonly fine: Trajectory;

  constructor(
    ivp: Course,
    private readonly least: Grid,
    private readonly tolerance: number,
  ) {
    const { grid } = integrate(ivp, least, tolerance / 8);
    this.coarse = new Trajectory(ivp, grid);
    this.fine = new Trajectory(ivp, halved(grid));
  }

  /** The trajectory is valid until the next call. `ivp.schedules` count only if `newSchedules`; `least` is given if its nodes may have moved. */
  run(ivp: Course, newSchedules: boolean, least = this.least): Trajectory {
    const { nodes } = this.least;
    if (least.nodes.length !== nodes.length || least.nodes.some((node, k) => node !== nodes[k]))
      return integrate(ivp, least, this.tolerance).trajectory;
    for (const trajectory of [this.coarse, this.fine]) {
      trajectory.parameters = ivp.parameters;
      trajectory.states.set(ivp.initial);
      if (newSchedules) for (let k = 0; k < trajectory.intervals; k++) trajectory.follow(ivp.schedules, k);
      trajectory.run();
    }
    return stepDoublingError(this.coarse, this.fine) <= this.tolerance
      ? this.fine
      : integrate(ivp, this.least, this.tolerance).trajectory;
  }
}
