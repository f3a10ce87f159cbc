import { isSound, type Plan } from "../control/plan.js";
import { bestAt, netBenefit, type Ranked, rankStrategies } from "../economics/frontier.js";
import type { Ratios } from "../economics/ratios.js";
import { efficiencyIndex } from "../economics/ratios.js";
import { own } from "../input/source.js";
import type { Message, Text } from "../language/messages.js";
import { message } from "../language/messages.js";
import { FORMAT_VERSION } from "../model/schema.js";
import type { Scenario } from "../scenario/scenario.js";
import { otherEconomics, otherSetting, sameObjective } from "./checks/assumptions.js";
import { withUnmet } from "./checks/fairness.js";
import type { HorizonEffect } from "./checks/horizon.js";
import type { Lapse } from "./checks/lapse.js";
import type { LineUp } from "./line-up.js";
import { resolutionOf } from "./resolution.js";
import { plainVerdict, rankingVerdict } from "./verdict.js";
import { unitTextsOf } from "./words.js";

/** `cost` is the whole discounted cost; `effect` the discounted burden averted against the status quo. */
export interface Compared extends Ranked, Ratios {
  /** threshold × effect - cost above the status quo's. */
  netBenefit: number | null;
}

export interface StudyPlan extends Plan {
  /** How much less of each outcome there is than under the status quo, where the two can be compared. */
  averted?: Record<string, number>;
  /** How the end of the horizon shapes an optimal plan; absent where that was not looked into. */
  horizon?: HorizonEffect;
  /** Present if an optimal plan meets a target and then loses it. */
  lapse?: Lapse;
}

export interface StudyResult {
  format: typeof FORMAT_VERSION;
  /** The status quo comes first. */
  scenarios: StudyPlan[];
  comparison: Compared[];
  unranked: { name: string; reason: Text }[];
  threshold: number | null;
  /** The scenario with the highest net benefit; null without a threshold. */
  best: string | null;
  answer: Text;
  notes: Text[];
}

/** @internal */
export interface Study {
  scenarios: Scenario[];
  result: StudyResult;
}

/** @internal Compares the plans of a line-up. */
export function conclude({ scenarios, statusQuo, notes, apart }: LineUp, solved: StudyPlan[]): Study {
  const base = asStatusQuo(solved[0]);
  const plans = [base, ...solved.slice(1)].map((plan, i): StudyPlan => {
    if (plan.status === "failed" || !isSound(base) || apart.has(plan.name) || otherSetting(scenarios[i], statusQuo))
      return plan;
    const shared = [...scenarios[i].system.model.outcomes.keys()].filter(
      (name) => own(base.totals, name) !== undefined,
    );
    return {
      ...plan,
      averted: Object.fromEntries(shared.map((name) => [name, base.totals[name] - plan.totals[name]])),
    };
  });
  const hasEconomics = scenarios.some(({ system }) => system.burden);
  const reasons = plans.map(
    (plan, i) =>
      (hasEconomics ? whyUnranked(plan, scenarios[i], statusQuo, base) : otherSetting(scenarios[i], statusQuo)) ??
      apart.get(plan.name),
  );
  const ranked = hasEconomics ? plans.filter((_, i) => !reasons[i]) : [];

  const stated = new Set(scenarios.flatMap(({ economics }, i) => (reasons[i] ? [] : (economics?.threshold ?? []))));
  const threshold = stated.size === 1 ? [...stated][0] : undefined;
  const comparison = compare(ranked, base, threshold);
  const best = threshold === undefined || comparison.length < 2 ? undefined : bestAt(comparison, threshold);
  const reference = comparison.find(({ name }) => name === base.name);
  const verdict =
    comparison.length > 1
      ? rankingVerdict(comparison, threshold, unitTextsOf(statusQuo), reference)
      : plainVerdict(plans, (plan) => sameObjective(scenarios[plans.indexOf(plan)], statusQuo), hasEconomics);
  const rivals = best?.name === base.name ? scenarios.filter((_, i) => i > 0 && !reasons[i]) : [];
  const answer = withUnmet(verdict, rivals, statusQuo);

  const thresholds = message("study.thresholds", {
    values: [...stated].map((amount) => message("unit.amount", { amount })),
  });
  const result: StudyResult = {
    format: FORMAT_VERSION,
    scenarios: plans,
    comparison,
    unranked: plans.flatMap(({ name }, i) => (reasons[i] ? [{ name, reason: reasons[i] }] : [])),
    threshold: threshold ?? null,
    best: best?.name ?? null,
    answer,
    notes: stated.size > 1 ? [...notes, thresholds] : notes,
  };
  return { scenarios, result };
}

/** Nothing was planned in the status quo, so others are compared with it even if its schedules miss a limit. */
function asStatusQuo(plan: Plan): Plan {
  if (plan.status !== "infeasible") return plan;
  const { message: missed = "", ...rest } = plan;
  return { ...rest, status: "simulated", warnings: [...plan.warnings, missed] };
}

function whyUnranked(plan: Plan, scenario: Scenario, statusQuo: Scenario, base: Plan): Message | undefined {
  if (!isSound(plan)) return message("unranked.status", { status: plan.status });
  if (!isSound(base)) return message("unranked.statusQuoFailed");
  if (!scenario.system.burden) return message("unranked.noBurden", { own: true });
  return otherSetting(scenario, statusQuo) ?? otherEconomics(scenario, statusQuo);
}

function compare(plans: StudyPlan[], base: Plan, threshold?: number): Compared[] {
  const strategies = plans.map(({ name, totals }) => ({
    name,
    cost: totals.cost,
    effect: base.totals.burden - totals.burden,
  }));
  const resolutions = plans.map((plan) => resolutionOf(plan, base, threshold));
  const indexOf = new Map(plans.map(({ name }, i) => [name, i]));
  return rankStrategies(strategies, resolutions).map((row) => {
    const index = indexOf.get(row.name) as number;
    const { averted, totals } = plans[index];
    const extra = row.cost - base.totals.cost;
    const ratio = (own(averted, "infections") ?? Number.NaN) / (own(totals, "recoveries") ?? Number.NaN);
    return {
      ...row,
      acer: row.effect > resolutions[index].effect ? extra / row.effect : null,
      netBenefit: threshold === undefined ? null : netBenefit({ cost: extra, effect: row.effect }, threshold),
      efficiencyIndex: efficiencyIndex(row.effect, base.totals.burden),
      infectionAvertedRatio: Number.isFinite(ratio) ? ratio : null,
    };
  });
}
