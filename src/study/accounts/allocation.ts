// Where a plan's money goes and what it buys, by the members of one stratum.
import type { Scenario } from "../../scenario/scenario.js";
import { type Account, type Ledger, type MemberAccount, outcomeOver, type Span, spent, yearlyOver } from "./ledger.js";

export interface Kept {
  scenario: Scenario;
  ledger: Ledger;
}

export interface Share {
  account: MemberAccount;
  /** The same member under the status quo, where the two can be compared. */
  before?: MemberAccount;
  /** Over the span: by item, in all, and under the status quo. */
  spending: number[];
  spent: number;
  spentBefore: number;
  /** Over the horizon: discounted burden, and each outcome. Averted if there is a status quo, or else the amount itself. */
  burden: number;
  outcomes: number[];
}

export interface Allocation {
  shares: Share[];
  /** What is spent over the span that belongs to no member. */
  unassigned: number;
}

export function allocationOf({ scenario, ledger }: Kept, stratum: string, span: Span, statusQuo?: Kept): Allocation {
  const { spending, model } = scenario.system;
  const earlier = new Map(statusQuo?.ledger.members.get(stratum)?.map((account) => [account.name, account]));
  const shares = (ledger.members.get(stratum) ?? []).map((account): Share => {
    const before = earlier.get(account.name);
    const gain = (amount: (of: Scenario, account: Account) => number): number => {
      if (!statusQuo) return amount(scenario, account);
      return before ? amount(statusQuo.scenario, before) - amount(scenario, account) : Number.NaN;
    };
    return {
      account,
      before,
      spending: [...spending.keys()].map((_, i) => yearlyOver(account, (period) => period.spending[i], span)),
      spent: yearlyOver(account, spent, span),
      spentBefore: before ? yearlyOver(before, spent, span) : Number.NaN,
      burden: gain((_, { burden }) => burden),
      outcomes: [...model.outcomes.keys()].map((name) => gain((of, kept) => outcomeOver(of, kept, name))),
    };
  });
  const whole = yearlyOver(ledger.whole, spent, span);
  const rest = shares.reduce((left, share) => left - share.spent, whole);
  return { shares, unassigned: Math.abs(rest) > 1e-6 * Math.abs(whole) ? rest : 0 };
}

/** An amount for so many people; NaN where there are none. */
export const perHead = (amount: number, { account: { heads } }: Share, people = 1): number =>
  heads > 0 ? (people * amount) / heads : Number.NaN;
