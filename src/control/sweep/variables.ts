import { SimulationError } from "../../integrate/failure.js";
import { nodeAt } from "../../integrate/grid.js";
import { doubles, integers } from "../../integrate/pool.js";
import { message } from "../../language/messages.js";
import type { Control } from "../../scenario/controls/control.js";
import { levelAt, type Schedule } from "../../scenario/controls/schedule.js";
import { isRamped, type Problem } from "../problem.js";

/** Two levels that follow one another in a control whose change is limited. */
export interface Ramp {
  control: number;
  /** -1 for the parameter's own value. */
  before: number;
  after: number;
  /** The time that the change may take. */
  length: number;
  interval: number;
}

/**
 * The levels that a plan consists of, on one set of nodes: one for each period of a stepped control, and for each node of
 * a continuous one. Outside its window, a control has levels whose bounds meet. Each control's levels lie together, in order of time.
 */
export class DecisionVariables {
  /** For each interval: the unknown of every free control at its start, then at its end. */
  readonly slots: Int32Array;
  /** Each control's first unknown; then the number of unknowns. */
  readonly firsts: number[] = [0];
  readonly levels: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The width of the control's bounds, which is never zero. */
  readonly ranges: Float64Array;
  /** The share of the horizon that each unknown governs. */
  readonly spans: Float64Array;
  /** The unknowns whose bounds leave a choice. */
  readonly loose: Int32Array;
  readonly ramps: Ramp[] = [];
  /** The controls in which a limit on the change leaves some level no choice. */
  readonly pinnedByRamp = new Set<number>();
  /** A level holds from its time until its end; for a node of a continuous control, those are the same. */
  private readonly times: Float64Array;
  private readonly ends: Float64Array;
  private readonly sloped: boolean[] = [];
  private count = 0;

  /** The levels are read from `schedules`, and moved within their bounds. */
  constructor(
    private readonly problem: Problem,
    private readonly nodes: readonly number[],
    schedules: readonly Schedule[],
  ) {
    const { free } = problem.equations.forms;
    this.slots = integers(2 * free * (nodes.length - 1));
    let room = 0;
    for (let j = 0; j < free; j++) room += mostLevels(problem, problem.controls[j], nodes.length);
    this.levels = doubles(room);
    this.lower = doubles(room);
    this.upper = doubles(room);
    this.ranges = doubles(room);
    this.spans = doubles(room);
    this.times = doubles(room);
    this.ends = doubles(room);
    for (let j = 0; j < free; j++) {
      this.place(j, schedules[j]);
      this.firsts.push(this.count);
    }
    if (this.count < room) {
      const used = (values: Float64Array): Float64Array => values.subarray(0, this.count);
      [this.levels, this.lower, this.upper] = [this.levels, this.lower, this.upper].map(used);
      [this.ranges, this.spans] = [this.ranges, this.spans].map(used);
    }
    const loose = integers(this.count);
    let found = 0;
    for (let i = 0; i < this.count; i++) if (this.lower[i] < this.upper[i]) loose[found++] = i;
    this.loose = loose.subarray(0, found);
  }

  timeOf(unknown: number): number {
    return this.times[unknown];
  }

  /** The parameter's own value at the time of one of its control's levels. */
  idleAt({ background, idle }: Control, unknown: number): number {
    return background ? levelAt(background, this.timeOf(unknown)) : idle;
  }

  /** Slows each change to this share of what its limits allow. */
  applyRampLimits(levels: Float64Array, share = 1): Float64Array {
    for (const { control, before, after, length } of this.ramps) {
      const { idle, rise, fall } = this.problem.controls[control];
      const from = before < 0 ? idle : levels[before];
      const reached = Math.min(from + share * rise * length, Math.max(from - share * fall * length, levels[after]));
      levels[after] = Math.min(this.upper[after], Math.max(this.lower[after], reached));
    }
    return levels;
  }

  /** The schedule of every control over the whole horizon, with the free ones at `levels`. */
  schedules(levels: Float64Array = this.levels): Schedule[] {
    const { times, ends, firsts, sloped } = this;
    return this.problem.controls.map(({ schedule }, j): Schedule => {
      if (schedule) return schedule;
      const time: number[] = [];
      const value: number[] = [];
      for (let i = firsts[j]; i < firsts[j + 1]; i++) {
        if (i === firsts[j] || times[i] !== time[time.length - 1] || levels[i] !== levels[i - 1]) {
          time.push(times[i]);
          value.push(levels[i]);
        }
        if (sloped[j] && ends[i] > times[i]) {
          time.push(ends[i]);
          value.push(levels[i]);
        }
      }
      return { interpolation: sloped[j] ? "linear" : "step", time, value };
    });
  }

  /** Makes the levels of control j, and gives each interval the two that it lies between. */
  private place(j: number, schedule: Schedule): void {
    const { nodes, slots, levels, spans, problem } = this;
    const control = problem.controls[j];
    const { periods, background, idle } = control;
    const { free } = problem.equations.forms;
    const opens = nodeAt(nodes, control.from);
    const closes = nodeAt(nodes, control.to);
    const reach = isRamped(control) ? new ReachableRange(control) : undefined;
    this.sloped[j] = !periods;
    for (let k = 0, period = 0, right = -1; k < nodes.length - 1; k++) {
      const from = nodes[k];
      const to = nodes[k + 1];
      const middle = (from + to) / 2;
      let left = right;
      if (k < opens || (k >= closes && control.after === "reset")) {
        const first = background ? levelAt(background, from, middle) : idle;
        const last = background ? levelAt(background, to, middle) : idle;
        if (k === 0 || k === closes || levels[left] !== first) left = this.add(from, first, first, first);
        right = last === first ? left : this.add(to, last, last, last);
        this.sloped[j] ||= last !== first;
      } else if (k < closes && !periods) {
        if (k === opens) {
          left = this.choose(control, from, levelAt(schedule, from, middle), middle, middle);
          if (reach) this.limitChange(reach, { control: j, before: -1, after: left, length: 0, interval: k });
        }
        const next = k + 1 < closes ? (to + nodes[k + 2]) / 2 : middle;
        right = this.choose(control, to, levelAt(schedule, to, middle), middle, next);
        if (reach) this.limitChange(reach, { control: j, before: left, after: right, length: to - from, interval: k });
      } else if (k < closes && periods && period < periods.length - 1 && k >= nodeAt(nodes, periods[period])) {
        const before = period > 0 ? left : -1;
        left = right = this.choose(control, periods[period++], levelAt(schedule, middle), middle, middle);
        if (reach)
          this.limitChange(reach, { control: j, before, after: left, length: control.every ?? 0, interval: k });
      }
      if (left === right) this.ends[left] = to;
      spans[left] += (to - from) / (problem.end - problem.start) / 2;
      spans[right] += (to - from) / (problem.end - problem.start) / 2;
      slots[2 * free * k + j] = left;
      slots[2 * free * k + free + j] = right;
    }
    for (let i = this.firsts[j]; i < this.count; i++) {
      levels[i] = Math.min(this.upper[i], Math.max(this.lower[i], levels[i]));
      this.ranges[i] = control.max - control.min || 1;
    }
  }

  private add(time: number, level: number, lower: number, upper: number): number {
    const i = this.count++;
    this.times[i] = this.ends[i] = time;
    this.levels[i] = level;
    this.lower[i] = lower;
    this.upper[i] = upper;
    return i;
  }

  /** Adds a level that is to be chosen. At a jump of a bound, a continuous control keeps to both sides of it. */
  private choose({ boundsAt, min, max }: Control, time: number, level: number, within: number, next: number): number {
    if (!boundsAt) return this.add(time, level, min, max);
    const [first, second] = [boundsAt(time, within), boundsAt(time, next)];
    const [lower, upper] = [Math.max(first[0], second[0]), Math.min(first[1], second[1])];
    return lower <= upper ? this.add(time, level, lower, upper) : this.add(time, level, first[0], first[1]);
  }

  /** Narrows the bounds of the level after a ramp to what can be reached, and keeps the ramp if it holds anything back. */
  private limitChange(reach: ReachableRange, ramp: Ramp): void {
    const { lower, upper } = this;
    const { control, before, after, length } = ramp;
    const hadChoice = lower[after] < upper[after];
    [lower[after], upper[after]] = reach.next(lower[after], upper[after], length, this.times[after]);
    if (length === 0) return;
    if (hadChoice && lower[after] === upper[after]) this.pinnedByRamp.add(control);
    if (lower[after] < upper[after] || (before >= 0 && lower[before] < upper[before])) this.ramps.push(ramp);
  }
}

/** Exact for a control that is free throughout. Outside its window, it may follow a background that jumps at every node. */
const mostLevels = ({ start, end }: Problem, { from, to, periods }: Control, nodes: number): number =>
  (periods ? periods.length - 1 : nodes) + (from > start || to < end ? 2 * nodes : 0);

/** Bounds that differ by this share of their size are one. */
const ROUNDING = 1e-12;

/** The levels that a control can have reached from its parameter's value. */
class ReachableRange {
  private low: number;
  private high: number;

  constructor(private readonly control: Control) {
    this.low = this.high = control.idle;
  }

  /** The bounds of the next level. They stay as wide as they are stated, unless only one level is left, so that the price falls on the ramp. */
  next(min: number, max: number, length: number, time: number): [number, number] {
    const { name, rise, fall } = this.control;
    const rounding = ROUNDING * Math.max(Math.abs(min), Math.abs(max));
    this.low = Math.max(min, fall === Infinity ? min : this.low - fall * length);
    this.high = Math.min(max, rise === Infinity ? max : this.high + rise * length);
    if (this.low > this.high + rounding) throw new SimulationError(message("plan.outOfReach", { name, time }));
    if (this.high - this.low <= rounding) return [this.low, this.low];
    return length === 0 ? [this.low, this.high] : [min, max];
  }
}
