import { levelAt, type Schedule } from "../scenario/controls/schedule.js";
import { type Grid, nodeAt } from "./grid.js";
import type { Ode } from "./ode.js";
import { doubles, integers } from "./pool.js";
import type { RunData } from "./rk4.js";

/** An initial value problem under given control schedules. */
export interface InitialValueProblem {
  ode: Ode;
  parameters: Float64Array;
  initial: readonly number[];
  schedules: readonly Schedule[];
  /** Gives up sooner than the usual limit on steps. */
  maxSteps?: number;
  /** The first integral, an objective, counts as at least this large when its error is judged. */
  floor?: number;
}

/** The states and integrals of an initial value problem on one grid. */
export class Trajectory implements RunData {
  readonly ode: Ode;
  readonly stateCount: number;
  readonly controlCount: number;
  readonly integrandCount: number;
  readonly intervals: number;
  parameters: Float64Array;
  schedules: readonly Schedule[] = [];
  hasNegative = false;
  readonly nodes: Float64Array;
  readonly firstStep: Int32Array;
  readonly isRound: Int32Array;
  readonly levels: Float64Array;
  readonly states: Float64Array;
  readonly integrals: Float64Array;

  constructor(
    ivp: InitialValueProblem,
    readonly grid: Grid,
    public keeps: RunData["keeps"] = "steps",
  ) {
    const { states, controls, integrands } = ivp.ode.forms;
    this.ode = ivp.ode;
    this.stateCount = states.length;
    this.controlCount = controls.length;
    this.integrandCount = integrands.length;
    this.intervals = grid.steps.length;
    this.parameters = ivp.parameters;
    this.nodes = doubles(this.intervals + 1);
    this.nodes.set(grid.nodes);
    this.firstStep = integers(this.intervals + 1);
    for (let k = 0; k < this.intervals; k++) this.firstStep[k + 1] = this.firstStep[k] + grid.steps[k];
    this.isRound = integers(this.intervals);
    this.levels = doubles(2 * controls.length * this.intervals);
    this.states = doubles((this.stepCount + 1) * states.length);
    this.integrals = doubles(integrands.length * this.intervals);
    this.states.set(ivp.initial);
    this.follow(ivp.schedules);
  }

  get stepCount(): number {
    return this.firstStep[this.intervals];
  }

  /** Reads the controls from their schedules, but for those that it followed `before` at the same nodes. */
  follow(schedules: readonly Schedule[], before: readonly Schedule[] = []): void {
    const { nodes, levels, controlCount, intervals, isRound } = this;
    this.schedules = schedules;
    isRound.fill(0);
    for (let j = 0; j < controlCount; j++) {
      const schedule = schedules[j];
      if (schedule === before[j] && !schedule.rounds) continue;
      for (let k = 0, at = j; k < intervals; k++, at += 2 * controlCount) {
        if (schedule.rounds) {
          levels[at] = levels[at + controlCount] = campaignRate(schedule, nodes[k], nodes[k + 1]);
          if (levels[at] > 0) isRound[k] = 1;
        } else {
          const middle = (nodes[k] + nodes[k + 1]) / 2;
          levels[at] = levelAt(schedule, nodes[k], middle);
          levels[at + controlCount] = levelAt(schedule, nodes[k + 1], middle);
        }
      }
    }
  }

  /** Takes all but the steps from a trajectory with as many intervals. */
  copyProblem({ parameters, schedules, nodes, isRound, levels, states }: Trajectory): void {
    this.parameters = parameters;
    this.schedules = schedules;
    this.nodes.set(nodes);
    this.isRound.set(isRound);
    this.levels.set(levels);
    for (let i = 0; i < this.stateCount; i++) this.states[i] = states[i];
  }

  /** The names of the campaigns that have a round in interval k, but for the hidden ones that a delay adds. */
  campaignsIn(k: number): string[] {
    const { controlCount, schedules, levels } = this;
    return this.ode.forms.controls.filter(
      (name, j) => schedules[j].rounds && !name.startsWith("@") && levels[2 * controlCount * k + j] > 0,
    );
  }

  /** `coarse` is the same problem with fewer steps, and is run too. */
  run(coarse?: Trajectory): this {
    this.ode.forward(this, 0, this.intervals, coarse);
    return this;
  }

  /** Runs it again if it has kept only its nodes. */
  withSteps(): this {
    if (this.keeps !== "nodes") return this;
    this.keeps = "steps";
    return this.run();
  }

  /** State i after `step` steps. */
  state(step: number, i: number): number {
    return this.states[this.stateCount * step + i];
  }

  /** Writes the states and controls after `step` steps, seen from interval k, to `point`; returns the time. */
  sample(k: number, step: number, point: Float64Array): number {
    const { stateCount, controlCount, firstStep, levels, states } = this;
    const share = (step - firstStep[k]) / (firstStep[k + 1] - firstStep[k]);
    for (let i = 0; i < stateCount; i++) point[i] = states[stateCount * step + i];
    for (let j = 0, at = 2 * controlCount * k; j < controlCount; j++, at++) {
      point[stateCount + j] = levels[at] + share * (levels[at + controlCount] - levels[at]);
    }
    return this.timeAt(k, step);
  }

  /** The time after `step` steps, seen from interval k. */
  timeAt(k: number, step: number): number {
    const { firstStep, nodes } = this;
    const share = (step - firstStep[k]) / (firstStep[k + 1] - firstStep[k]);
    return share === 1 ? nodes[k + 1] : nodes[k] + share * (nodes[k + 1] - nodes[k]);
  }

  /** The integral of one integrand between two nodes. */
  total(integrand: number, from = 0, to = this.intervals): number {
    let total = 0;
    for (let k = from; k < to; k++) total += this.integrals[this.integrandCount * k + integrand];
    return total;
  }

  /** The integral with each interval's part counted as positive: a size that cancelling parts do not hide. */
  absoluteTotal(integrand: number): number {
    let total = 0;
    for (let k = 0; k < this.intervals; k++) total += Math.abs(this.integrals[this.integrandCount * k + integrand]);
    return total;
  }
}

/** A round belongs to the one interval that holds its middle. The campaign's rate adds up to exactly 1 there, however it is rounded. */
function campaignRate({ rounds = [], value }: Schedule, from: number, to: number): number {
  if (rounds.length === 0) return 0;
  const width = 1 / (value[0] || value[1]);
  const middle = rounds[nodeAt(rounds, (from + to) / 2)] + width / 2;
  if (middle < from || middle >= to) return 0;
  if (to - from > 2 * width) throw new Error("A grid lacks the nodes of a round");
  return 1 / (to - from);
}
