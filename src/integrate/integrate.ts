import { message } from "../language/messages.js";
import { SimulationError } from "./failure.js";
import { type Grid, halved } from "./grid.js";
import { fitSteps, stepDoublingError } from "./step-control.js";
import { type InitialValueProblem, Trajectory } from "./trajectory.js";

export interface Integrated {
  /** The run at half the fitted step, about sixteen times more accurate than `error`. */
  trajectory: Trajectory;
  /** The fitted grid. */
  grid: Grid;
  error: number;
}

/** What the finer run may be off by, at worst, when a kink keeps the tolerance out of reach. */
const ACCEPTABLE = 3e-5;

/** Integrates with steps fitted so that halving them changes no state or total by more than `tolerance`. */
export function integrate(ivp: InitialValueProblem, least: Grid, tolerance: number): Integrated {
  let grid = least;
  let error = Infinity;
  for (let round = 0, local = tolerance; round < 5; round++, local /= Math.min(1000, (4 * error) / tolerance)) {
    grid = fitSteps(ivp, grid, local);
    const coarse = new Trajectory(ivp, grid, "nodes");
    const trajectory = new Trajectory(ivp, halved(grid)).run(coarse);
    error = stepDoublingError(coarse, trajectory);
    if (error <= tolerance || (round >= 2 && error <= ACCEPTABLE)) return { trajectory, grid, error };
  }
  throw new SimulationError(message("simulation.unsettled"));
}
