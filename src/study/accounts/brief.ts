// The facts of a study's first page: for each plan, the money, the people reached, the outcomes and the targets.
import { balancedSum, type Expression, namesIn, TIME } from "../../expression/tree.js";
import { own } from "../../input/source.js";
import { YEARS_PER_UNIT } from "../../model/schema.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { StudyPlan } from "../study.js";
import { isHarm } from "../words.js";
import { ledgerOf, outcomeOver, type Span, spent, totalsAlong, yearlyOver } from "./ledger.js";
import { controlsOf } from "./members.js";

type Stated = NonNullable<Scenario["system"]["source"]["data"]["brief"]>;

/** Each key of `brief` from the first scenario that states it, with the scenario whose names `year` and `outcomes` use. */
export function statedBrief(scenarios: readonly Scenario[]): Stated & { scenario: Scenario } {
  const briefOf = ({ system }: Scenario): Stated => system.source.data.brief ?? {};
  const stating = scenarios.filter(({ system }) => system.source.data.brief);
  const scenario = stating.find((each) => briefOf(each).year ?? briefOf(each).outcomes) ?? stating[0] ?? scenarios[0];
  const { year, outcomes } = briefOf(scenario);
  return { ...Object.assign({}, ...stating.toReversed().map(briefOf)), year, outcomes, scenario };
}

/** The outcomes that were asked for; or cases and deaths; or the first two that can be averted. */
export function headlineOutcomes(scenarios: readonly Scenario[]): string[] {
  const { outcomes, scenario } = statedBrief(scenarios);
  const { model, scope } = scenario.system;
  const usual = ["cases", "deaths"].filter((name) => model.outcomes.has(name));
  const others = [...model.outcomes.keys()].filter(isHarm).slice(0, 2);
  return outcomes?.map((name) => scope.canonical(name)) ?? (usual.length > 0 ? usual : others);
}

/** The year whose outcomes are shown, if one is stated. */
export function headlineYear(scenarios: readonly Scenario[]): number | undefined {
  const { year, scenario } = statedBrief(scenarios);
  const { values, start, end, system } = scenario;
  const from = values.optional(year, ["brief", "year"]);
  if (from !== undefined && (from < start || from + 1 / YEARS_PER_UNIT[system.model.timeUnit] > end))
    values.fail(["brief", "year"], `is ${from}, which is not a whole year within the horizon, ${start} to ${end}.`);
  return from;
}

export interface Headlines {
  /** Over the span: in all, by cost item, and the people that each control reaches. The last may take a simulation. */
  spent: number;
  spending: Map<string, number>;
  reached(): Map<string, number>;
  /** By outcome: over the horizon, and in the stated year. */
  totals: number[];
  inYear: number[];
  targets: { name: string; value: number; met: boolean }[];
}

/** Whom a scenario reaches through parameters that only other scenarios control, by those scenarios' formulas. */
function reachedAnyway(
  scenario: Scenario,
  plan: StudyPlan,
  span: Span,
  others: readonly Scenario[],
): [string, number][] {
  const { system, values } = scenario;
  const known = new Set([...system.variables, ...system.parameters, TIME.name]);
  const seen = new Set(controlsOf(system).map(({ name }) => name));
  const [none, rates]: [[string, number][], [string, Expression][]] = [[], []];
  for (const { name, copies } of others.flatMap((other) => controlsOf(other.system))) {
    const reach = copies.flatMap(({ item }) => item.peopleReached ?? []);
    if (seen.has(name) || reach.length === 0 || system.scope.declarations.get(name)?.kind !== "parameter") continue;
    seen.add(name);
    const unused = system.strata
      .copiesOf(name)
      .every(({ name }) => !values.background(name) && !values.parameter(name));
    const rate = balancedSum(reach);
    if (unused) none.push([name, 0]);
    else if ([...namesIn(rate)].every((used) => known.has(used))) rates.push([name, rate]);
  }
  const [from, to] = [Math.max(span.from, scenario.start), Math.min(span.to, scenario.end)];
  const years = span.years ? (span.years * (to - from)) / (span.to - span.from) : 1;
  const totals = totalsAlong(scenario, plan, rates, [from, to]);
  return [...none, ...rates.map(([name], i): [string, number] => [name, totals[i][0] / years])];
}

export function headlinesOf(
  scenario: Scenario,
  plan: StudyPlan,
  { span, outcomes, year, scenarios }: { span: Span; outcomes: string[]; year?: number; scenarios: Scenario[] },
): Headlines | undefined {
  const ledger = ledgerOf(scenario, plan);
  if ("failure" in ledger) return undefined;
  const { system, targets } = scenario;
  const { whole } = ledger;
  const reached = controlsOf(system).flatMap(({ name }, j): [string, number][] =>
    whole.periods[0].reached[j] === null ? [] : [[name, yearlyOver(whole, (period) => period.reached[j] ?? 0, span)]],
  );
  const spending = [...system.spending.keys()].map((item, i): [string, number] => [
    item,
    yearlyOver(whole, (period) => period.spending[i], span),
  ]);
  const length = 1 / YEARS_PER_UNIT[system.model.timeUnit];
  return {
    spent: yearlyOver(whole, spent, span),
    spending: new Map(spending),
    reached: () => new Map([...reached, ...reachedAnyway(scenario, plan, span, scenarios)]),
    totals: outcomes.map((name) => own(plan.totals, name) ?? Number.NaN),
    inYear: year === undefined ? [] : outcomes.map((name) => outcomeOver(scenario, whole, name, year, year + length)),
    targets: targets.map(({ name, min, max }, i) => {
      const value = ledger.targets[i];
      const slack = 1e-3 * Math.abs(value);
      return { name, value, met: value >= min - slack && value <= max + slack };
    }),
  };
}
