// Who gains and who loses: a changed scenario against the same scenario as it was stated.
import { isSound } from "../control/plan.js";
import { message, type Text } from "../language/messages.js";
import { headlineOutcomes } from "../study/accounts/brief.js";
import {
  type Account,
  decisionSpan,
  ledgerOf,
  outcomeOver,
  type Span,
  spent,
  yearlyOver,
} from "../study/accounts/ledger.js";
import { otherEconomics, otherSetting } from "../study/checks/assumptions.js";
import type { Solved } from "./plans.js";

/** Differences below this share of an amount are within the solver's tolerance, and count as none. */
const RESOLUTION = 1e-5;

export interface MemberGain {
  /** Over the horizon: the discounted burden, and each of `outcomes`, that is averted. */
  burden: number;
  outcomes: number[];
  /** What more is spent over `span`. */
  spending: number;
}

export interface GainsAndLosses {
  outcomes: string[];
  span: Span;
  whole: MemberGain;
  strata: { stratum: string; members: (MemberGain & { name: string })[] }[];
  /** Whether the epidemic or its prices changed too, and not the plan alone. */
  hasOtherAssumptions: boolean;
}

export type Gains = Solved & (GainsAndLosses | { obstacle: Text });

const less = (from: number, amount: number): number =>
  Math.abs(from - amount) > RESOLUTION * Math.abs(from) ? from - amount : 0;

export function gainsOf(before: Solved, after: Solved, hasOtherAssumptions: boolean): Gains {
  const { scenario } = after;
  const unsound = [after, before].find(({ plan }) => !isSound(plan));
  if (unsound) {
    const status = message("status", { status: unsound.plan.status });
    return { ...after, obstacle: message("planner.gains.unsound", { isSaved: unsound === before, status }) };
  }
  if (otherSetting(scenario, before.scenario) ?? otherEconomics(scenario, before.scenario))
    return { ...after, obstacle: message("planner.gains.otherSetting") };
  const [then, now] = [ledgerOf(before.scenario, before.plan), ledgerOf(scenario, after.plan)];
  if ("failure" in then) return { ...after, obstacle: then.failure };
  if ("failure" in now) return { ...after, obstacle: now.failure };

  const span = decisionSpan([before.scenario, scenario]);
  const outcomes = headlineOutcomes([scenario]);
  const gain = (was: Account, is: Account): MemberGain => ({
    burden: less(was.burden, is.burden),
    outcomes: outcomes.map((name) => less(outcomeOver(before.scenario, was, name), outcomeOver(scenario, is, name))),
    spending: less(yearlyOver(is, spent, span), yearlyOver(was, spent, span)),
  });
  const strata = [...now.members].map(([stratum, accounts]) => ({
    stratum,
    members: accounts.map((account, m) => ({
      name: account.name,
      ...gain(then.members.get(stratum)?.[m] as Account, account),
    })),
  }));
  strata.sort((a, b) => b.members.length - a.members.length);
  return { ...after, outcomes, span, whole: gain(then.whole, now.whole), strata, hasOtherAssumptions };
}
