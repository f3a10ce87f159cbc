// What each programme spends, whom it reaches, and what a little more of it would buy.
import type { Plan } from "../../control/plan.js";
import type { Expression } from "../../expression/tree.js";
import { own } from "../../input/source.js";
import { spliced } from "../../scenario/controls/schedule.js";
import type { Programme } from "../../scenario/programmes/programme.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { System } from "../../scenario/system.js";
import { type Span, totalsAlong } from "./ledger.js";
import { sharesOfPeople } from "./members.js";
import { type Perturbation, totalsUnder } from "./variations.js";

/** Amounts over a span, for each of its years if it has several, and for all members together. */
export interface ProgrammeAccount {
  programme: Programme;
  spent: number;
  reached: number;
  eligible: number;
  /** The people whom any spending could reach, and what they would cost at the unit cost. They fix the cost-coverage curve. */
  reachable: number;
  fullCost: number;
}

/** The people reached in a unit of time, or in a campaign's rounds. */
export const reachedBy = ({ scope }: System, { reached }: Programme): Expression => scope.amount(reached, []).cells[0];

function rateOf({ scope }: System, { campaign }: Programme, formula: string): Expression {
  return scope.amount(campaign ? `${campaign} * (${formula})` : formula, []).cells[0];
}

export function programmeAccounts(scenario: Scenario, plan: Plan, { from, to, years = 1 }: Span): ProgrammeAccount[] {
  const { system } = scenario;
  const rates = system.programmes.flatMap((programme) => {
    const { name, eligible, saturation, unitCost } = programme;
    // The spending's own strata count the others, should the rest be the same for all members.
    const each = (formula: string): string => `(${formula} + 0 * ${name})`;
    const reachable = `(${eligible}) * (${saturation})`;
    const formulas = [name, each(`${eligible}`), each(reachable), each(`${reachable} * (${unitCost})`)];
    const rates = [reachedBy(system, programme), ...formulas.map((formula) => rateOf(system, programme, formula))];
    return rates.map((rate): [string, Expression] => [name, rate]);
  });
  const totals = totalsAlong(scenario, plan, rates, [from, to]).map(([total]) => total / years);
  return system.programmes.map((programme, p) => {
    const [reached, spent, eligible, reachable, fullCost] = totals.slice(5 * p);
    return { programme, spent, reached, eligible, reachable, fullCost };
  });
}

/** The share of those eligible that a yearly sum would reach. */
export const coverageAt = ({ reachable, eligible, fullCost }: ProgrammeAccount, spending: number): number =>
  (reachable / eligible) * Math.tanh(spending / fullCost);

/** The further money, as a share of the spending. An unused programme gets a tenth as much of its full cost. */
const MORE = 1e-3;

/** A little more for one programme from `from` on, shared among members as its money is, or else by people. */
function withMore(
  scenario: Scenario,
  plan: Plan,
  account: ProgrammeAccount,
  { from, to, years = 1 }: Span,
): Perturbation | undefined {
  const { system, values } = scenario;
  const { name } = account.programme;
  const copies = system.strata.copiesOf(name);
  const isUnused = account.spent < 1e-3 * account.fullCost;
  const rounds = scenario.series.find((series) => series.name === account.programme.campaign)?.schedule.rounds;
  const occasions = rounds ? rounds.filter((time) => time >= from && time < to).length : to - from;
  const seed = isUnused ? (0.1 * MORE * account.fullCost * years) / occasions : 0;
  const shares = sharesOfPeople(scenario, name, copies);
  const raised = (level: number, m: number): number => level * (1 + MORE) + seed * shares[m];
  if (!copies.every((copy) => own(plan.controls, copy.name)))
    return copies.some((copy) => values.background(copy.name))
      ? undefined
      : { values: copies.map((copy, m) => [copy.name, raised(values.parameter(copy.name), m)]) };
  const controls = copies.map((copy, m) => {
    const usual = plan.controls[copy.name];
    return [copy.name, spliced(usual, from, { ...usual, value: usual.value.map((level) => raised(level, m)) })];
  });
  return { controls: Object.fromEntries(controls) };
}

/** A gain below this share of the burden is rounding. */
const LEAST_GAIN = 1e-12;

/** By programme: all further discounted cost for each further unit of burden averted. Null where more money averts nothing. */
export function marginalCosts(
  scenario: Scenario,
  plan: Plan,
  accounts: ProgrammeAccount[],
  span: Span,
): (number | null)[] {
  if (!scenario.system.burden) return accounts.map(() => null);
  const variations = accounts.map((account) => withMore(scenario, plan, account, span) ?? {});
  const [usual, ...varied] = totalsUnder(scenario, plan, variations, [span.from]);
  return varied.map(({ cost, burden }) =>
    usual.burden - burden > LEAST_GAIN * Math.abs(usual.burden) ? (cost - usual.cost) / (usual.burden - burden) : null,
  );
}
