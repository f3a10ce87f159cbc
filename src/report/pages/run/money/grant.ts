// What a grant application needs: need, funding and the gap, yearly targets, and what the money averts.

import { greatest, sum } from "d3-array";
import { isSound } from "../../../../control/plan.js";
import { own } from "../../../../input/source.js";
import { say } from "../../../../language/messages.js";
import { moment } from "../../../../language/numbers.js";
import { headlineOutcomes, statedBrief } from "../../../../study/accounts/brief.js";
import { type GrantYears, grantMarks, grantYears, totalsIfStopped } from "../../../../study/accounts/grant.js";
import { ledgerOf } from "../../../../study/accounts/ledger.js";
import { otherEconomics } from "../../../../study/checks/assumptions.js";
import {
  capitalised,
  inSentence,
  isHarm,
  itemLabel,
  money,
  outcomeLabel,
  unitsOf,
  withUnit,
} from "../../../../study/words.js";
import { type Block, everyColumn, paragraph, type Table, withoutEmptyColumns } from "../../../report.js";
import { type ShownPlan, type ShownStudy, titles } from "../shown.js";

type Funded = ShownPlan & { years: GrantYears };

const totalSpent = ({ years }: Funded): number => sum([...years.spending.values()].flat());

/** For each cost item and year, what each source gives. Money that is not earmarked follows the spending of `plan` that is left. */
function fundingByItem({ years: { spending, funding } }: Funded, sources: string[]): Map<string, number[][]> {
  const given = (year: number, item?: string, source?: string): number =>
    sum(funding, (part) => (part.item === item && (source ?? part.source) === part.source ? part.amounts[year] : 0));
  const left = (item: string, year: number): number =>
    Math.max(0, (spending.get(item)?.[year] ?? 0) - given(year, item));
  const bySource = (item: string, year: number): number[] => {
    // No more is handed out than the plan spends.
    const whole = Math.max(
      sum(spending.keys(), (other) => left(other, year)),
      given(year),
    );
    return sources.map(
      (source) => given(year, item, source) + (given(year, undefined, source) * left(item, year)) / (whole || 1),
    );
  };
  return new Map([...spending].map(([item, amounts]) => [item, amounts.map((_, year) => bySource(item, year))]));
}

/** A gap below this share of the need is the solver's tolerance on a budget. */
const LEAST_GAP = 1e-4;

const gapOf = (need: number, funded: number): number =>
  Math.abs(need - funded) <= LEAST_GAP * need ? 0 : need - funded;

function moneyTables(lead: Funded, need: Funded, years: string[]): Table[] {
  const { currency } = unitsOf(lead.scenario);
  const { funding } = lead.years;
  const sources = [...new Set(funding.map(({ source }) => source))];
  const headings = [
    say("grant.need"),
    ...(sources.length > 0 ? [...sources, ...titles("grant.all", "grant.gap")] : []),
  ];
  const cells = (needed: number, given: number[]): number[] =>
    sources.length > 0 ? [needed, ...given, sum(given), gapOf(needed, sum(given))] : [needed];
  const columns = headings.map((title) => withUnit(title, currency));
  const yearly = years.map((_, y) =>
    cells(
      sum(need.years.spending.values(), (amounts) => amounts[y]),
      sources.map((source) => sum(funding, (part) => (part.source === source ? part.amounts[y] : 0))),
    ),
  );
  const byItem = fundingByItem(lead, sources);
  const items = new Map(
    [need, lead].flatMap(({ scenario, years }) => [...years.spending.keys()].map((item) => [item, scenario] as const)),
  );
  const rows = [...items].flatMap(([item, scenario]) => {
    const { group = null } = scenario.system.programmes.find(({ name }) => name === item) ?? {};
    const amounts = years.map((_, y) =>
      cells(need.years.spending.get(item)?.[y] ?? 0, byItem.get(item)?.[y] ?? sources.map(() => 0)),
    );
    return amounts.flat().some(Boolean)
      ? years.map((year, y) => [capitalised(itemLabel(scenario, item)), group, year, ...amounts[y]])
      : [];
  });
  return [
    {
      kind: "table",
      id: "grant-funding",
      title: say("grant.funding"),
      note: say("grant.fundingNote", { plan: need.plan.name }),
      columns: [say("time.year"), ...columns],
      rows: [
        ...years.map((year, y) => [year, ...yearly[y]]),
        [say("column.total"), ...columns.map((_, c) => sum(yearly, (row) => row[c]))],
      ],
      highlight: years.length,
      inMillions: true,
    },
    withoutEmptyColumns({
      kind: "table",
      id: "grant-programmes",
      title: say("grant.byProgramme"),
      note: sources.length > 0 ? say("grant.byProgrammeNote", { plan: lead.plan.name }) : undefined,
      columns: [...titles("programmes.name", "programmes.group", "time.year"), ...columns],
      rows,
      inMillions: true,
    }),
  ];
}

const UNUSED = 1e-7;

function targetsTable(plans: Funded[], years: string[]): Table {
  const rows = plans.flatMap(({ scenario, label, years: { spending, reached, outcomes } }) => {
    // The solver leaves an unused programme a hair above zero.
    const isUsed = (name: string, y: number): boolean =>
      (spending.get(name)?.[y] ?? 0) > UNUSED * sum(spending.values(), (all) => all[y]);
    const people = [...reached].map(
      ([name, amounts]) =>
        [
          say("brief.reached", { name: inSentence(itemLabel(scenario, name)) }),
          amounts.map((people, y) => (isUsed(name, y) ? people : 0)),
        ] as const,
    );
    const results = [...outcomes].map(([name, amounts]) => [outcomeLabel(scenario, name), amounts] as const);
    return [...people, ...results]
      .filter(([, amounts]) => amounts.some(Boolean))
      .map(([name, amounts]) => [label, name, ...amounts]);
  });
  const columns = [...titles("column.scenario", "grant.indicator"), ...years];
  return {
    kind: "table",
    id: "grant-targets",
    title: say("grant.targets"),
    note: say("grant.targetsNote"),
    columns,
    rows,
    digits: 3,
  };
}

function effectTable(plans: Funded[], statusQuo: Funded, [first, last]: [number, number]): Table {
  const rows = plans.flatMap((shown) => {
    const { scenario, plan, label, years } = shown;
    const stopped = totalsIfStopped(shown, statusQuo, last + 1);
    const outcomes = headlineOutcomes([scenario]).filter(
      (name) => isHarm(name) && own(plan.averted, name) !== undefined,
    );
    return outcomes.map((name) => [
      label,
      outcomeLabel(scenario, name),
      sum(statusQuo.years.outcomes.get(name) ?? []) - sum(years.outcomes.get(name) ?? []),
      own(plan.averted, name) ?? null,
      statusQuo.plan.totals[name] - stopped[name],
    ]);
  });
  const facts = { first, last, end: statusQuo.scenario.end };
  const columns = [
    ...titles("column.scenario", "grant.indicator"),
    ...(["within", "lifetime", "stopped"] as const).map((when) => say(`grant.${when}`, facts)),
  ];
  return {
    kind: "table",
    id: "grant-effect",
    title: say("grant.effect"),
    note: say("grant.effectNote"),
    columns,
    rows,
    digits: 3,
    brief: everyColumn(columns),
  };
}

/** The need is the plan that `brief.need` names; or else, with funding, the one that spends most; or else the report's own. */
export function grantBlocks({ all, lead: featured, drawable }: ShownStudy): Block[] {
  const periodOf = ({ scenario }: ShownPlan): [number, number] | undefined =>
    scenario.system.period ?? all[0].scenario.system.period;
  const lead = [featured, ...all].find(periodOf) ?? featured;
  const period = periodOf(lead);
  if (!period || !isSound(lead.plan)) return [];
  const [first, last] = period;
  if (first < lead.scenario.start || last + 1 > lead.scenario.end)
    return [paragraph(say("grant.outside", { first, last, plan: lead.plan.name }), true)];
  const marks = grantMarks(period);
  const years = marks.slice(0, -1).map(moment);
  const isComparable = ({ scenario, plan }: ShownPlan): boolean =>
    isSound(plan) && Boolean(plan.averted && lead.plan.averted) && !otherEconomics(scenario, lead.scenario);
  const plans = drawable
    .filter((shown) => (shown === lead || isComparable(shown)) && !("failure" in ledgerOf(shown.scenario, shown.plan)))
    .map((shown): Funded => ({ ...shown, years: grantYears(shown, marks) }));
  const [statusQuo, funded] = [all[0], lead].map((shown) => plans.find(({ plan }) => plan === shown.plan));
  if (!funded) return [];
  if (funded.years.funding.length === 0 && statusQuo) funded.years.funding = statusQuo.years.funding;
  const funding = sum(funded.years.funding.flatMap(({ amounts }) => amounts));
  const dearest = greatest(plans, totalSpent) as Funded;
  const name = statedBrief(all.map(({ scenario }) => scenario)).need?.toString();
  const named = plans.find(({ plan }) => plan.name === name);
  const usual =
    funded.years.funding.length > 0 && gapOf(totalSpent(dearest), totalSpent(funded)) > 0 ? dearest : funded;
  const need = named ?? usual;
  const units = unitsOf(lead.scenario);
  const gap = gapOf(totalSpent(need), funding);
  const summary = say("grant.summary", {
    first,
    last,
    plan: need.plan.name,
    need: money(totalSpent(need), units),
    funded: funded.years.funding.length > 0,
    funding: money(funding, units),
    short: gap >= 0,
    gap: money(Math.abs(gap), units),
  });
  const shown = [...new Set([funded, need])];
  const effects = statusQuo
    ? [
        effectTable(
          shown.filter((plan) => plan !== statusQuo),
          statusQuo,
          period,
        ),
      ]
    : [];
  return [
    ...(name !== undefined && !named ? [paragraph(say("grant.noNeed", { name }), true)] : []),
    paragraph(summary, true),
    ...[...moneyTables(funded, need, years), targetsTable(shown, years), ...effects].filter(
      ({ rows }) => rows.length > 0,
    ),
  ];
}
