// Sample average approximation (Shapiro, Dentcheva and Ruszczyński, 2009, chapter 5): min (1/N) Σ J(u, θᵢ) over one plan u.
// Each draw θᵢ becomes a block of states, and the blocks share their controls, so the solver for strata does the rest.
import { total } from "../expression/terms.js";
import {
  add,
  constant,
  type Expression,
  multiply,
  ONE,
  substituter,
  subtract,
  TIME,
  variable,
} from "../expression/tree.js";
import type { Constraint } from "../scenario/controls/constraint.js";
import type { Control } from "../scenario/controls/control.js";
import { constantSchedule, type Schedule } from "../scenario/controls/schedule.js";
import { Equations } from "./kernels/equations.js";
import { type Problem, plainControl } from "./problem.js";
import { limitsOf } from "./sweep/limits.js";

/** A bound this near to a parameter, as a share of it, is that parameter in other arithmetic. */
const SAME_LEVEL = 1e-6;

export interface Ensemble {
  problem: Problem;
  /** For each constraint of one draw, its places among the ensemble's: one for each draw, or one for their mean. */
  places: number[][];
}

/** One problem for all the `draws` of the `central` one. A constraint holds in each draw if `inEach` says so, and otherwise on average. */
export function ensembleOf(central: Problem, draws: Problem[], inEach: boolean[]): Ensemble {
  const { forms } = central.equations;
  const free = central.controls.slice(0, forms.free).map((control, j) =>
    tightest(
      control,
      draws.map(({ controls }) => controls[j]),
    ),
  );
  const shared = new Set([TIME.name, ...free.map(({ name }) => name)]);
  const fixed: Control[] = [];
  const following = (name: string, schedule: Schedule): Expression => {
    fixed.push(plainControl(central, { name, schedule, idle: 0, min: -Infinity, max: Infinity }));
    return variable(name);
  };
  // Outside its window a control is its parameter, which may itself be drawn.
  const outside = free.map((control, j) => {
    const isDrawn = draws.some(
      ({ controls }) =>
        JSON.stringify(uncontrolledSchedule(controls[j])) !== JSON.stringify(uncontrolledSchedule(control)),
    );
    const closes = control.after === "reset" && control.to < central.end;
    if (!isDrawn || !(closes || control.from > central.start)) return undefined;
    const [time, value] = [
      [central.start - 1, control.from, control.to],
      [1, 0, Number(closes)],
    ];
    return following(`@outside ${control.name}`, { interpolation: "step", time, value });
  });

  const copies = draws.map(({ controls }, i) => {
    const own = (name: string): string => `@${i} ${name}`;
    for (const { name, schedule } of controls) if (schedule) following(own(name), schedule);
    const levels = new Map(
      free.flatMap(({ name }, j): [string, Expression][] => {
        const [mask, level] = [outside[j], variable(name)];
        return mask
          ? [
              [
                name,
                add(
                  level,
                  multiply(mask, subtract(following(own(`${name} itself`), uncontrolledSchedule(controls[j])), level)),
                ),
              ],
            ]
          : [];
      }),
    );
    return { own, copy: substituter(({ name }) => (shared.has(name) ? levels.get(name) : variable(own(name)))) };
  });
  const mean = (expression: Expression): Expression =>
    multiply(constant(1 / draws.length), total(copies.map(({ copy }) => ({ weight: ONE, node: copy(expression) }))));

  let count = 0;
  const limits = forms.constraints.map((form, c) => {
    const each = draws.map(({ constraints }) => constraints[c]);
    return inEach[c]
      ? each.map((constraint, i) => ({ constraint, form: { ...form, expression: copies[i].copy(form.expression) } }))
      : [{ constraint: averaged(each), form: { ...form, expression: mean(form.expression) } }];
  });
  const controls = [...free, ...fixed];
  const equations = new Equations({
    ...forms,
    states: copies.flatMap(({ own }) => forms.states.map(own)),
    rates: copies.flatMap(({ copy }) => forms.rates.map(copy)),
    parameters: copies.flatMap(({ own }) => forms.parameters.map(own)),
    controls: controls.map(({ name }) => name),
    running: mean(forms.running),
    terminal: mean(forms.terminal),
    constraints: limits.flat().map(({ form }) => form),
    accounts: [],
  });
  const problem: Problem = {
    ...central,
    equations,
    parameters: Float64Array.from(draws.flatMap(({ parameters }) => [...parameters])),
    initial: draws.flatMap(({ initial }) => initial),
    controls,
    constraints: limits.flat().map(({ constraint }) => constraint),
    breakpoints: [...new Set(draws.flatMap(({ breakpoints }) => breakpoints))],
  };
  return { problem, places: limits.map((own) => own.map(() => count++)) };
}

const uncontrolledSchedule = ({ background, idle, from }: Control): Schedule =>
  background ?? constantSchedule(from, idle);

/** One plan must keep to the bounds of every draw. A bound at the parameter's own value only says "from today's level", which is the stated one. */
function tightest(control: Control, each: Control[]): Control {
  const asStated = (own: Control, side: "min" | "max"): number =>
    Math.abs(own[side] - own.idle) <= SAME_LEVEL * Math.abs(own.idle) ? control[side] : own[side];
  const narrowest = (ranges: number[][]): [number, number] =>
    ranges.reduce<[number, number]>(
      ([low, high], [min, max]) => [Math.max(low, min), Math.min(high, max)],
      [-Infinity, Infinity],
    );
  const [min, max] = narrowest(each.map((own) => [asStated(own, "min"), asStated(own, "max")]));
  const [rise, fall] = (["rise", "fall"] as const).map((side) =>
    each.reduce((least, own) => Math.min(least, own[side]), Infinity),
  );
  const boundsAt = (time: number, within?: number): [number, number] =>
    narrowest(each.map((own) => own.boundsAt?.(time, within) ?? [own.min, own.max]));
  return { ...control, min, max, rise, fall, boundsAt: each.some((own) => own.boundsAt) ? boundsAt : undefined };
}

function averaged(each: Constraint[]): Constraint {
  const meanOf = (ranges: number[][]): [number, number] =>
    ranges.reduce<[number, number]>(
      ([low, high], [min, max]) => [low + min / each.length, high + max / each.length],
      [0, 0],
    );
  const [min, max] = meanOf(each.map((own) => [own.min, own.max]));
  const limitsAt = (time: number, within?: number): [number, number] =>
    meanOf(each.map((own) => limitsOf(own, time, within)));
  return { ...each[0], min, max, limitsAt: each.some((own) => own.limitsAt) ? limitsAt : undefined };
}
