import type { Plan } from "../control/plan.js";
import { type Problem, problemOf } from "../control/problem.js";
import { objectiveOf } from "../control/results/accounts.js";
import { type LimitValue, limitScale, measure } from "../control/sweep/limits.js";
import { SimulationError } from "../integrate/failure.js";
import { type Scenario, withValues } from "../scenario/scenario.js";
import { Draws, nothingUncertain } from "./draws/draws.js";
import { HeldPlan } from "./draws/held-plan.js";
import { jointOf } from "./draws/joint.js";

/** How a plan does in each draw. */
export interface DrawResults {
  /** Of the draws that could be simulated. */
  objectives: number[];
  /** By constraint. A draw that could not be simulated has an infinite breach, and no reach. */
  breaches: Float64Array[];
  reaches: LimitValue[][];
}

/** A set of draws to try plans on. */
export class DrawSet {
  /** For each constraint, the least that its breach was measured against. */
  readonly sizes: number[];
  readonly draws: Draws;
  private readonly drawn: Scenario[];

  constructor(
    private readonly scenario: Scenario,
    readonly count: number,
    seed: number,
  ) {
    this.draws = new Draws([scenario], count, seed, jointOf([scenario]));
    if (this.draws.parameters.length + this.draws.columns.length === 0) throw nothingUncertain(scenario);
    this.draws.check();
    this.drawn = Array.from({ length: count }, (_, draw) => withValues(scenario, this.draws.changes(draw)[0]));
    this.sizes = scenario.constraints.map(() => 0);
  }

  /** The draws as problems that share the scenario's equations. */
  problems(): Problem[] {
    const { equations } = problemOf(this.scenario);
    const times = ({ constraints }: Scenario): string =>
      JSON.stringify(constraints.map(({ from, to, marks }) => [from, to, marks]));
    const { source } = this.scenario.system;
    return this.drawn.map((drawn) => {
      const problem = problemOf(drawn);
      if (problem.equations !== equations)
        throw source.error(
          ["robust"],
          "in some draws the bounds of a control meet, and in others they do not. Keep them apart.",
        );
      if (times(drawn) !== times(this.scenario))
        throw source.error(
          ["constraints"],
          'under "robust", the times of a limit (at, from, to, every) cannot be uncertain. Write numbers there.',
        );
      return problem;
    });
  }

  judge(controls: Plan["controls"]): DrawResults {
    const held = new HeldPlan(this.scenario, controls, { intervals: 10 });
    let failure: SimulationError | undefined;
    const results: DrawResults = {
      objectives: [],
      breaches: this.sizes.map(() => new Float64Array(this.count).fill(Infinity)),
      reaches: this.sizes.map(() => []),
    };
    for (const [draw, drawn] of this.drawn.entries()) {
      try {
        const { problem, trajectory } = held.follow(drawn);
        results.objectives.push(objectiveOf(problem, trajectory));
        for (const c of this.sizes.keys()) {
          const size = limitScale(problem, trajectory, c);
          const reach = measure(problem, trajectory, c, size);
          this.sizes[c] = Math.max(this.sizes[c], size);
          results.breaches[c][draw] = reach.breach;
          results.reaches[c].push({ ...reach, parts: [] });
        }
      } catch (error) {
        if (!(error instanceof SimulationError)) throw error;
        failure ??= error;
      }
    }
    if (results.objectives.length === 0) throw failure;
    return results;
  }
}
