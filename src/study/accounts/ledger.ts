// A plan's accounts, period by period: for the whole population, and for each member of each stratum.

import type { Plan } from "../../control/plan.js";
import { compilePoint } from "../../expression/compile.js";
import {
  apply,
  balancedSum,
  type Expression,
  isConstant,
  multiply,
  subtract,
  TIME,
  variable,
  ZERO,
} from "../../expression/tree.js";
import { own } from "../../input/source.js";
import { SimulationError } from "../../integrate/failure.js";
import { nodeAt } from "../../integrate/grid.js";
import type { Ode } from "../../integrate/ode.js";
import type { Text } from "../../language/messages.js";
import { type Formula, YEARS_PER_UNIT } from "../../model/schema.js";
import type { Control } from "../../scenario/controls/control.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import { HIDDEN, type System } from "../../scenario/system.js";
import { odeOf } from "../observe.js";
import { pointAt, retrace } from "../retrace.js";
import { meanOver, programmeMarks } from "./levels.js";
import { controlsOf, headsIn, levelsOf, membersOf } from "./members.js";

/** One period of a plan, undiscounted. */
export interface Period {
  start: number;
  end: number;
  /** By control, its copies taken as one: the mean level, and the people reached where that is known. */
  levels: number[];
  reached: (number | null)[];
  /** By cost item, and by outcome. */
  spending: number[];
  outcomes: number[];
}

export interface Account {
  periods: Period[];
  /** Over the whole horizon, discounted. */
  burden: number;
}

export interface MemberAccount extends Account {
  name: string;
  /** People at the start. */
  heads: number;
}

export interface Ledger {
  whole: Account;
  /** By stratum. What belongs to no member is in the whole alone. */
  members: Map<string, MemberAccount[]>;
  /** The states at each boundary of the periods. */
  states: { time: number; values: Float64Array }[];
  /** The value of each of the scenario's targets, at its time. */
  targets: number[];
}

/** Where an account's amounts lie among the integrands; null for one that it lacks. */
type Places = Record<"reached" | "spending" | "outcomes" | "burden", (number | null)[]>;

interface Layout {
  ode: Ode;
  whole: Places;
  members: Map<string, Places[]>;
}

const DISCOUNT = apply("exp", multiply(variable(HIDDEN.economicsRate), subtract(variable(HIDDEN.start), TIME)));

const layouts = new WeakMap<System, Layout>();

function layoutOf(system: System): Layout {
  const { strata, spending, model, burden } = system;
  const { economics } = system.source.data;
  const integrands: [string, Expression][] = [];
  const place = (name: string, amount?: Expression): number | null =>
    amount && !isConstant(amount, 0) ? integrands.push([name, amount]) - 1 : null;
  const controls = controlsOf(system);
  const reach = (name: string, copies: (typeof controls)[number]["copies"]): number | null => {
    const parts = copies.flatMap(({ item }) => item.peopleReached ?? []);
    return place(`controls.${name}.reaches`, parts.length > 0 ? balancedSum(parts) : undefined);
  };
  const whole: Places = {
    reached: controls.map(({ name, copies }) => reach(name, copies)),
    spending: [...spending].map((entry) => place(...entry)),
    outcomes: [...model.outcomes].map((entry) => place(...entry)),
    burden: [place("burden", burden)],
  };
  const members = strata.dimensions.map(({ name: stratum, members }): [string, Places[]] => {
    const split = (formula: Formula): Map<string | undefined, Expression> =>
      new Map(strata.split(formula, [stratum]).map(({ at, expression }) => [own(at, stratum), expression]));
    const costs = Object.entries(economics?.costs ?? {}).map(([item, cost]) => [item, split(cost)] as const);
    const outcomes = [...model.outcomes.keys()].map((name) => [name, split(name)] as const);
    const burdens = split(economics?.burden ?? 0);
    const places = members.map(
      (member): Places => ({
        reached: controls.map(({ name, copies }) =>
          reach(
            name,
            copies.filter(({ at }) => at[stratum] === member),
          ),
        ),
        spending: costs.map(([name, parts]) => place(name, parts.get(member))),
        outcomes: outcomes.map(([name, parts]) => place(name, parts.get(member))),
        burden: [place("burden", multiply(DISCOUNT, burdens.get(member) ?? ZERO))],
      }),
    );
    return [stratum, places];
  });
  return { ode: odeOf(system, integrands), whole, members: new Map(members) };
}

/**
 * A solver leaves an unused control a hair above zero, which would be told as 0.0007 people. So amounts below these shares
 * count as none: of a control's largest level, of an account's people, and of the whole plan's spending in a period.
 */
const NOISE = { level: 1e-6, people: 1e-8, spending: 1e-8 };

function withoutNoise<T extends Account>(account: T, heads: number, whole: Account, scenario: Scenario): T {
  const above = (least: number, value: number): number => (Math.abs(value) < least ? 0 : value);
  const sizes = controlsOf(scenario.system).map(({ copies }, j) => {
    const { min, max } = scenario.controls[copies[0].index];
    // A control that is never used has no level to judge by.
    return Math.max(Math.min(max - min, 1), ...whole.periods.map(({ levels }) => Math.abs(levels[j])));
  });
  const periods = account.periods.map((period, p) => ({
    ...period,
    levels: period.levels.map((level, j) => above(NOISE.level * sizes[j], level)),
    reached: period.reached.map(
      (people) => people && above(NOISE.people * heads * (period.end - period.start), people),
    ),
    spending: period.spending.map((amount) => above(NOISE.spending * Math.abs(spent(whole.periods[p])), amount)),
  }));
  return { ...account, periods };
}

function keepAccounts(scenario: Scenario, plan: Plan): Ledger {
  const { system } = scenario;
  const layout = layouts.get(system) ?? layoutOf(system);
  layouts.set(system, layout);
  const marks = programmeMarks(scenario);
  const trajectory = retrace(scenario, plan, layout.ode, [
    ...marks,
    ...scenario.targets.map((target) => target.marks[0]),
  ]);
  const edges = marks.map((mark) => nodeAt(trajectory.nodes, mark));

  const accountOf = (places: Places, levels: Schedule[]): Account => ({
    periods: marks.slice(1).map((mark, p) => {
      const total = (at: number | null): number => (at === null ? 0 : trajectory.total(at, edges[p], edges[p + 1]));
      return {
        start: marks[p],
        end: mark,
        levels: levels.map((schedule) => meanOver(schedule, marks[p], mark)),
        reached: places.reached.map((at) => (at === null ? null : total(at))),
        spending: places.spending.map(total),
        outcomes: places.outcomes.map(total),
      };
    }),
    burden: places.burden[0] === null ? 0 : trajectory.total(places.burden[0]),
  });
  const controls = controlsOf(system).map(({ name }) => name);
  const whole = accountOf(
    layout.whole,
    controls.map((name) => levelsOf(scenario, plan, name)[0]),
  );
  const members = [...layout.members].map(([stratum, places]): [string, MemberAccount[]] => {
    const levels = controls.map((name) => levelsOf(scenario, plan, name, stratum));
    const heads = headsIn(scenario, [stratum]);
    const accounts = membersOf(system, stratum).map((name, m) => ({
      name,
      heads: heads({ [stratum]: name }),
      ...accountOf(
        places[m],
        levels.map((schedules) => schedules[m]),
      ),
    }));
    return [stratum, accounts.map((account) => withoutNoise(account, account.heads, whole, scenario))];
  });
  const { length } = system.model.states;
  return {
    whole: withoutNoise(whole, headsIn(scenario, [])({}), whole, scenario),
    members: new Map(members),
    states: marks.map((time) => ({ time, values: pointAt(trajectory, time).subarray(0, length) })),
    targets: scenario.targets.map(({ marks: [time] }, i) => {
      const out = new Float64Array(1);
      const evaluate = compilePoint([system.targets[i].expression], system.variables, system.parameters);
      evaluate(time, pointAt(trajectory, time), scenario.parameters, out);
      return out[0];
    }),
  };
}

/** By a plan's own array of times, which its copies share: the live page shows most plans again unchanged. */
const ledgers = new WeakMap<Plan["time"], Ledger | { failure: Text }>();

/** A plan's accounts, or why it has none. */
export function ledgerOf(scenario: Scenario, plan: Plan): Ledger | { failure: Text } {
  if (plan.status === "failed") return { failure: plan.message ?? "" };
  try {
    if (!ledgers.has(plan.time)) ledgers.set(plan.time, keepAccounts(scenario, plan));
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
    ledgers.set(plan.time, { failure: error.text });
  }
  return ledgers.get(plan.time) as Ledger | { failure: Text };
}

/** For each of some further rates, in the scenario's own names, its totals from mark to mark. The plan must have a ledger. */
export function totalsAlong(
  scenario: Scenario,
  plan: Plan,
  rates: [string, Expression][],
  marks: number[],
): number[][] {
  if (rates.length === 0) return [];
  const trajectory = retrace(scenario, plan, odeOf(scenario.system, rates), marks);
  const edges = marks.map((time) => nodeAt(trajectory.nodes, time));
  return rates.map((_, i) => edges.slice(1).map((edge, p) => trajectory.total(i, edges[p], edge)));
}

/** The total of an amount between two times. A period that lies partly between them counts in part. */
export const totalOver = (
  { periods }: Account,
  amount: (period: Period) => number,
  from = -Infinity,
  to = Infinity,
): number =>
  periods.reduce((total, period) => {
    const overlap = Math.min(to, period.end) - Math.max(from, period.start);
    return overlap > 0 ? total + (amount(period) * overlap) / (period.end - period.start) : total;
  }, 0);

/** An outcome's total, by name; NaN for a scenario without it. */
export function outcomeOver({ system }: Scenario, account: Account, name: string, from?: number, to?: number): number {
  const index = [...system.model.outcomes.keys()].indexOf(name);
  return index < 0 ? Number.NaN : totalOver(account, ({ outcomes }) => outcomes[index], from, to);
}

export const spent = ({ spending }: Period): number => spending.reduce((a, b) => a + b, 0);

/** The time in which a study's decisions are made. Amounts are told for each of its years if it has two, or else whole. */
export interface Span {
  from: number;
  to: number;
  years?: number;
}

/** A campaign's last round stands for as long a time as the one before it did. */
const decidedUntil = ({ rounds, to }: Control): number =>
  rounds && rounds.length > 1 ? Math.min(to, 2 * rounds[rounds.length - 1] - rounds[rounds.length - 2]) : to;

export function decisionSpan(scenarios: readonly Scenario[]): Span {
  const [{ start, end, system }] = scenarios;
  const optimised = scenarios.flatMap(({ controls }) => controls.filter(({ schedule }) => !schedule));
  const from = optimised.reduce((first, control) => Math.min(first, control.from), optimised.length ? end : start);
  const to = optimised.reduce((last, control) => Math.max(last, decidedUntil(control)), optimised.length ? start : end);
  const years = (to - from) * YEARS_PER_UNIT[system.model.timeUnit];
  return { from, to, years: years >= 2 ? years : undefined };
}

/** The mean is over the part of the span that the account has, as a scenario may end before others do. */
export function yearlyOver(account: Account, amount: (period: Period) => number, { from, to, years }: Span): number {
  const covered = totalOver(account, ({ start, end }) => end - start, from, to) / (to - from);
  return totalOver(account, amount, from, to) / (years ? years * covered : 1);
}
