import { inTheLongRun } from "../../analysis/dynamics/vector-field.js";
import { r0With } from "../../analysis/r0/reproduction.js";
import { ACCEPT, type Plan } from "../../control/plan.js";
import { objectiveOf } from "../../control/results/accounts.js";
import { solveFrom } from "../../control/solve.js";
import { measure } from "../../control/sweep/limits.js";
import type { Changes } from "../../estimate/quantities.js";
import { tryValues } from "../../estimate/quantities.js";
import { InputError } from "../../input/error.js";
import { groupBy } from "../../input/group.js";
import { SimulationError } from "../../integrate/failure.js";
import { nodeAt } from "../../integrate/grid.js";
import type { Text } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import { checkRateLimits } from "../../scenario/controls/control.js";
import { levelAt } from "../../scenario/controls/schedule.js";
import { scenarioOf } from "../../scenario/files/document.js";
import { hasOptimisedControls, type Scenario, withValues } from "../../scenario/scenario.js";
import { mean } from "../../statistics/summary.js";
import type { Job } from "../job.js";
import { controlBounds, keepsBounds, parametersAffecting } from "./bounds.js";
import { Draws } from "./draws.js";
import { DRAW_TOLERANCE, HeldPlan } from "./held-plan.js";
import type { Joint } from "./joint.js";

/** The status quo is the first of the documents. */
export interface DrawJob extends Job {
  kind: "draws";
  /** Each strategy's schedules under the stated values. */
  plans: Plan["controls"][];
  draws: number;
  seed: number;
  joint?: Joint;
  /** The strategy whose threshold the study uses. */
  priced?: number;
  partSize: number;
  reoptimise: boolean;
}

export interface DrawPart {
  /** A row of `Columns.width` numbers for each draw. */
  rows: Float64Array;
  /** For each of the first BAND_DRAWS draws and each strategy: its states, then its re-optimised controls, at the band times. */
  curves: Float32Array[][];
  failures: { draw: number; message: Text }[];
}

/** Bands need fewer draws than the decision does, and would take most of the memory. */
export const BAND_DRAWS = 1000;
const BAND_STATES = 12;
const BAND_INTERVALS = 20;
/** With more states in all strata, R0 would take most of the time. */
const R0_STATES = 60;

/** How a draw that was optimised again ended. */
export const AGAIN = { optimal: 1, infeasible: 2, unconverged: 3, failed: 3, simulated: 3 } as const;

export const bandTimes = ({ start, end }: Scenario, intervals = BAND_INTERVALS): number[] =>
  Array.from({ length: intervals + 1 }, (_, i) => start + ((end - start) * i) / intervals);
export const controlBandTimes = (scenario: Scenario): number[] => bandTimes(scenario, 4 * BAND_INTERVALS);

/** The states that get bands, each with the places of the copies that add up to it. */
export function bandedStates({ system: { model, strata } }: Scenario): Map<string, number[]> {
  const copies = groupBy(
    [...model.states.keys()].filter((i) => !model.states[i].hidden),
    (i) => strata.originOf(model.states[i].name).name,
  );
  return new Map([...copies].slice(0, BAND_STATES));
}

/** Each optimised control at the times of its band, as the mean of its copies. */
export function meanControls(scenario: Scenario, plan: Plan["controls"]): Map<string, number[]> {
  const free = scenario.controls.filter(({ schedule }) => !schedule);
  return new Map(
    [...groupBy(free, ({ name }) => scenario.system.strata.originOf(name).name)].map(([whole, copies]) => [
      whole,
      controlBandTimes(scenario).map((time) => mean(copies.map(({ name }) => levelAt(plan[name], time)))),
    ]),
  );
}

/** Where each number lies in a draw's row: the parameters, R0, the threshold, then each strategy's results. */
export class Columns {
  readonly r0: number;
  readonly threshold: number;
  readonly strategies: {
    objective: number;
    cost: number;
    burden: number;
    outcomes: number;
    /** Whether each constraint is kept, and then whether the controls' bounds are. */
    limits: number;
    again: number;
  }[];
  readonly width: number;

  constructor(parameters: number, scenarios: readonly Scenario[], reoptimise: boolean) {
    this.r0 = parameters;
    this.threshold = parameters + 1;
    let next = parameters + 2;
    this.strategies = scenarios.map(({ system, constraints }) => {
      const [objective, outcomes] = [next, next + 3];
      const again = outcomes + system.model.outcomes.size + constraints.length + 1;
      // `again` is the status of the new optimum. Its objective follows, and whether the fixed plan was open to it.
      next = again + (reoptimise ? 3 : 0);
      return {
        objective,
        cost: objective + 1,
        burden: objective + 2,
        outcomes,
        limits: again - constraints.length - 1,
        again,
      };
    });
    this.width = next;
  }
}

/** As `analyze` has it: with fixed controls at their last levels. */
function r0Under(scenario: Scenario, changes: Changes): number {
  if (!scenario.controls.some(({ schedule }) => schedule)) return r0With(scenario, changes);
  const drawn = tryValues(scenario, changes);
  return drawn ? r0With(inTheLongRun(drawn), []) : Number.NaN;
}

/** Runs the strategies of a job under any values of the uncertain parameters. */
export class DrawRunner {
  readonly draws: Draws;
  readonly columns: Columns;
  /** By strategy, the uncertain numbers that move the bounds of its controls. */
  readonly boundMovers: string[][];
  /** Each is made when it is first needed, by when other threads are at work too. */
  private readonly held: HeldPlan[] = [];
  private readonly banded: number[][][];
  private readonly hasR0: boolean;

  constructor(
    readonly job: DrawJob,
    private readonly scenarios: Scenario[] = job.documents.map(scenarioOf),
    draws = new Draws(scenarios, job.draws, job.seed, job.joint),
  ) {
    this.draws = draws;
    this.columns = new Columns(draws.parameters.length, scenarios, job.reoptimise);
    this.banded = scenarios.map((scenario) => [...bandedStates(scenario).values()]);
    this.boundMovers = draws
      .probes()
      .map((probes, s) =>
        parametersAffecting(scenarios[s], probes, (scenario) => controlBounds(scenario, job.plans[s])),
      );
    this.hasR0 =
      (scenarios[0].system.strata.dimensions.length === 0 || scenarios[0].initial.length <= R0_STATES) &&
      Number.isFinite(r0Under(scenarios[0], []));
  }

  part(index: number): DrawPart {
    const { job, columns, scenarios } = this;
    const first = index * job.partSize;
    const count = Math.min(job.partSize, job.draws - first);
    const part: DrawPart = { rows: new Float64Array(count * columns.width).fill(Number.NaN), curves: [], failures: [] };
    for (let draw = first; draw < first + count; draw++) {
      const row = part.rows.subarray((draw - first) * columns.width, (draw - first + 1) * columns.width);
      const changes = this.draws.changes(draw, row);
      const curves: Float32Array[] | undefined = draw < BAND_DRAWS ? [] : undefined;
      if (this.hasR0) row[columns.r0] = r0Under(scenarios[0], changes[0]);
      const failure = this.fill(changes, row, curves, job.reoptimise);
      if (failure) part.failures.push({ draw, message: failure });
      else if (curves) part.curves.push(curves);
    }
    return part;
  }

  /** Writes the results of each strategy that has `changes` to `row`; returns why, if one of them fails. */
  fill(
    changes: (Changes | undefined)[],
    row: Float64Array,
    curves?: Float32Array[],
    reoptimise = false,
  ): Text | undefined {
    for (const [s, scenario] of this.scenarios.entries()) {
      if (!changes[s]) continue;
      try {
        const drawn = withValues(scenario, changes[s]);
        if (s === this.job.priced) row[this.columns.threshold] = drawn.economics?.threshold ?? Number.NaN;
        const curve = this.follow(s, drawn, row, curves !== undefined);
        if (reoptimise && hasOptimisedControls(drawn))
          curve.push(...this.optimiseAgain(s, drawn, row, curves !== undefined));
        curves?.push(Float32Array.from(curve));
      } catch (error) {
        if (!(error instanceof SimulationError || error instanceof InputError)) throw error;
        const cause = error instanceof SimulationError ? error.text : error.message;
        return message("simulation.ofScenario", { name: scenario.name, cause });
      }
    }
    return undefined;
  }

  private follow(s: number, drawn: Scenario, row: Float64Array, keepCurve: boolean): number[] {
    const { model, costs, burden } = drawn.system;
    const at = this.columns.strategies[s];
    this.held[s] ??= new HeldPlan(this.scenarios[s], this.job.plans[s], { marks: bandTimes(this.scenarios[s]) });
    const { problem, trajectory } = this.held[s].follow(drawn);
    let integrand = problem.equations.optimisedIntegrands;
    row[at.objective] = objectiveOf(problem, trajectory);
    for (let i = 0; i < model.outcomes.size; i++) row[at.outcomes + i] = trajectory.total(integrand++);
    row[at.cost] = 0;
    for (let i = 0; i < costs.size; i++) row[at.cost] += trajectory.total(integrand++);
    row[at.burden] = burden ? trajectory.total(integrand) : 0;
    for (const [i, constraint] of problem.constraints.entries()) {
      const { breach } = measure(problem, trajectory, i);
      row[at.limits + i] = Number(breach <= (constraint.kind === "always" ? ACCEPT.breach : DRAW_TOLERANCE));
    }
    const bounded = this.boundMovers[s].length === 0 || keepsBounds(this.scenarios[s], drawn, this.job.plans[s]);
    row[at.limits + drawn.constraints.length] = Number(bounded);
    if (!keepCurve) return [];
    const steps = bandTimes(drawn).map((time) => trajectory.firstStep[nodeAt(trajectory.nodes, time)]);
    return this.banded[s].flatMap((copies) =>
      steps.map((step) => copies.reduce((total, i) => total + trajectory.state(step, i), 0)),
    );
  }

  private optimiseAgain(s: number, drawn: Scenario, row: Float64Array, keepCurve: boolean): number[] {
    const { again } = this.columns.strategies[s];
    try {
      checkRateLimits(drawn.controls, drawn.values);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      row[again] = AGAIN.infeasible;
      return [];
    }
    const plan = solveFrom(drawn, this.job.plans[s], { explore: true });
    row[again] = AGAIN[plan.status];
    row[again + 1] = plan.objective;
    row[again + 2] = Number(keepsBounds(drawn, drawn, this.job.plans[s]));
    if (!keepCurve || plan.status !== "optimal") return [];
    return [...meanControls(drawn, plan.controls).values()].flat();
  }
}
