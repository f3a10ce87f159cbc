// The method of steps for delayed equations (Bellman, 1961): over a time no longer than the shortest delay, all that is
// delayed is already known, and the equations are ordinary ones.
import { compilePoint, type PointFunction } from "../expression/compile.js";
import { type Expression, folder, namesIn } from "../expression/tree.js";
import { groupBy } from "../input/group.js";
import { levelAt } from "../scenario/controls/schedule.js";
import { nodesThrough } from "./grid.js";
import type { InitialValueProblem } from "./trajectory.js";

/** The state `output` stands for `formula` at t - `lag`, or for `history` if that is before the start. */
export interface Delay {
  output: string;
  lag: number;
  /** It may have the outputs of earlier delays. */
  formula: Expression;
  history: Expression;
}

/** Delays of one length, whose formulas have only outputs that are less deeply nested than their own. */
interface Group {
  lag: number;
  nesting: number;
  outputs: number[];
  formulas: PointFunction;
  histories: PointFunction;
  point: Float64Array;
  out: Float64Array;
}

/** A step is remembered at Chebyshev points, as shares of its length. Thirteen keep the accuracy of odex's own output. */
const POINTS = Array.from({ length: 13 }, (_, j) => (1 - Math.cos((Math.PI * j) / 12)) / 2);
/** The barycentric weights of those points (Berrut and Trefethen, 2004). */
const WEIGHTS = POINTS.map((_, j) => (-1) ** j * (j === 0 || j === POINTS.length - 1 ? 0.5 : 1));

export class Past {
  /** The states that are remembered. */
  readonly states: number[];
  private readonly groups: Group[];
  private readonly steps: { from: number; length: number; values: number[][] }[] = [];

  constructor(
    private readonly ivp: InitialValueProblem,
    private readonly start: number,
    delays: readonly Delay[],
  ) {
    const { states, controls, parameters } = ivp.ode.forms;
    const places = new Map(states.map((name, i) => [name, i]));
    const nestings = new Map<string, number>();
    const deepest = folder<number>((node, args) =>
      node.op === "name" ? (nestings.get(node.name) ?? 0) : Math.max(0, ...args),
    );
    for (const { output, formula } of delays) nestings.set(output, 1 + deepest(formula));
    const used = [...namesIn(...delays.map(({ formula }) => formula))];
    this.states = used.flatMap((name) => (nestings.has(name) ? [] : (places.get(name) ?? [])));
    this.groups = [...groupBy(delays, ({ lag, output }) => `${lag} ${nestings.get(output)}`).values()].map((alike) => ({
      lag: alike[0].lag,
      nesting: nestings.get(alike[0].output) as number,
      outputs: alike.map(({ output }) => places.get(output) as number),
      formulas: compilePoint(
        alike.map(({ formula }) => formula),
        [...states, ...controls],
        parameters,
      ),
      histories: compilePoint(
        alike.map(({ history }) => history),
        states,
        parameters,
      ),
      point: new Float64Array(states.length + controls.length),
      out: new Float64Array(alike.length),
    }));
  }

  /** The nodes, with one wherever a delay repeats another, and none further apart than a delay. */
  nodesThrough(nodes: number[]): number[] {
    const [{ start }, end] = [this, nodes[nodes.length - 1]];
    const lags = [...new Set(this.groups.map(({ lag }) => lag))];
    const marks = [0, ...lags].flatMap((lag) => nodes.map((time) => time + lag));
    return nodesThrough(start, end, marks, (1.02 * (end - start)) / Math.min(...lags));
  }

  /** Adds a step, within which `stateAt` gives a state by the share of the step that has gone. */
  remember(from: number, length: number, stateAt: (state: number, share: number) => number): void {
    this.steps.push({ from, length, values: POINTS.map((share) => this.states.map((i) => stateAt(i, share))) });
  }

  /** Writes the outputs at a time to `point`. `within` picks the side of a jump. */
  recall(time: number, within: number, point: Float64Array, below = Infinity): void {
    const { parameters, initial, schedules } = this.ivp;
    for (const { lag, nesting, outputs, formulas, histories, point: earlier, out } of this.groups) {
      if (nesting >= below) continue;
      if (within - lag < this.start) histories(time - lag, initial, parameters, out);
      else {
        this.interpolate(time - lag, earlier);
        for (const [j, schedule] of schedules.entries())
          earlier[initial.length + j] = levelAt(schedule, time - lag, within - lag);
        this.recall(time - lag, within - lag, earlier, nesting);
        formulas(time - lag, earlier, parameters, out);
      }
      for (const [i, output] of outputs.entries()) point[output] = out[i];
    }
  }

  private interpolate(time: number, point: Float64Array): void {
    const { steps, states } = this;
    if (states.length === 0) return;
    let low = 0;
    for (let high = steps.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (steps[middle].from <= time) low = middle;
      else high = middle;
    }
    const { from, length, values } = steps[low];
    const share = Math.min(1, Math.max(0, (time - from) / length));
    const isPoint = POINTS.includes(share);
    const weights = POINTS.map((at, j) => (isPoint ? Number(at === share) : WEIGHTS[j] / (share - at)));
    const total = weights.reduce((a, b) => a + b);
    for (const [place, i] of states.entries())
      point[i] = weights.reduce((sum, weight, j) => sum + weight * values[j][place], 0) / total;
  }
}
