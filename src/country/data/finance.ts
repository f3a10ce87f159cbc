// What a programme spends, expects and needs, in US dollars a year, as it reports them to WHO.
import { median, sum } from "d3-array";
import { message, say } from "../../language/messages.js";
import { amount, type Country, fromWho, type Sourced, type Year } from "./country.js";

const FUNDERS = { domestic: "domestic", globalFund: "gf", usaid: "usaid", otherGrants: "grnt" } as const;
export type Funder = keyof typeof FUNDERS | "unstated";

export interface Finance {
  spending: Sourced;
  /** The part of it for resistant TB. */
  secondLine?: number;
  funding: Sourced<Partial<Record<Funder, number>>>;
  fundingYear?: number;
  need: Sourced;
  /** Preventive drugs: the price of a course, and all that was spent on them. */
  preventiveDrugs: { price?: number; spent?: number };
  /** The full cost of treating a patient, which the TB budget may not bear. It tells the level of prices. */
  modelled: { firstLine?: number; secondLine?: number };
}

const TOTALS = {
  spending: ["spending", "exp_tot"],
  funding: ["budget", "cf_tot"],
  need: ["budget", "budget_tot"],
} as const;

/** Reported spending below this share of the same year's expected funding is taken to be incomplete. */
const INCOMPLETE = 0.5;
/** A total that is further than this factor from the median of all years is in another currency, or only a part. */
const OUTLYING = 4;
/** For each patient, where nothing is known (an assumption). */
const USUAL_COST = 300;

export function financeOf(country: Country, notified: number): Finance {
  const modelled = { firstLine: unitCost(country, "c_dstb_txO15"), secondLine: unitCost(country, "c_mdrtb_txO15") };
  // Budgets are reported a year or two ahead of the estimates.
  const budget = lastCredible(country, "funding", country.lastYear + 2);
  const present = spendingOf(country, budget, notified, modelled.firstLine ?? USUAL_COST);
  const total = budget?.get("cf_tot") ?? present.spending.value;
  const bySource = Object.entries(FUNDERS).flatMap(([funder, column]) => {
    const value = budget?.get(`cf_tot_${column}`);
    return value ? [[funder, value] as const] : [];
  });
  const unstated = total - sum(bySource, ([, value]) => value);
  const funders = Object.fromEntries(unstated > 0.005 * total ? [...bySource, ["unstated", unstated]] : bySource);
  const lastSpent = (column: string): number | undefined => country.latest("spending", [column])?.get(column);
  const required = lastCredible(country, "need", country.lastYear + 2);
  return {
    ...present,
    funding: !budget
      ? country.standIn(funders, "country.gap.funding")
      : budget.year > country.lastYear
        ? { value: funders, source: `WHO, ${budget.year}` }
        : country.standIn(funders, "country.gap.fundingOld", { year: budget.year, next: country.lastYear + 1 }),
    fundingYear: budget?.year,
    need: required
      ? fromWho(Number(required.get("budget_tot")), required.year)
      : country.standIn(2 * total, "country.gap.need"),
    preventiveDrugs: { price: lastSpent("exp_cpp_tpt"), spent: lastSpent("exp_tpt") },
    modelled,
  };
}

/** The last recent report whose total is of the country's usual size. A later one that is not is named. */
function lastCredible(country: Country, what: keyof typeof TOTALS, until: number): Year | undefined {
  const [kind, column] = TOTALS[what];
  const totals = country.years(kind, country.lastYear + 2).flatMap(({ get }) => get(column) || []);
  const usual = median(totals) as number;
  for (
    let found = country.latest(kind, [column], until);
    found;
    found = country.latest(kind, [column], found.year - 1)
  ) {
    const total = found.get(column) as number;
    if (totals.length < 3 || Math.abs(Math.log(total / usual)) <= Math.log(OUTLYING)) return found;
    const { year } = found;
    if (!country.gaps.some(({ facts }) => facts.what === what && facts.year === year))
      country.gaps.push(message("country.gap.outlier", { what, year, total, usual }));
  }
  return undefined;
}

function spendingOf(
  country: Country,
  budget: Year | undefined,
  notified: number,
  cost: number,
): Pick<Finance, "spending" | "secondLine"> {
  const spent = lastCredible(country, "spending", country.lastYear);
  const expected = lastCredible(country, "funding", country.lastYear) ?? budget;
  const [actual, funded] = [spent?.get("exp_tot") ?? 0, expected?.get("cf_tot") ?? 0];
  if (spent && actual >= INCOMPLETE * funded && spent.year >= (expected?.year ?? 0) - 2)
    return { spending: fromWho(actual, spent.year), secondLine: sum(["exp_sld", "exp_mdrmgt"], spent.get) };
  if (!expected) return { spending: country.standIn(cost * notified, "country.gap.spending", { cost }) };
  const facts = { year: expected.year, funded };
  country.gaps.push(
    spent
      ? message("country.gap.spendingLow", { ...facts, actual, spentIn: spent.year })
      : message("country.gap.spendingUnreported", facts),
  );
  return {
    spending: { value: funded, source: say("model.country.source.standIn") },
    secondLine: sum(["cf_sld", "cf_mdrmgt"], expected.get),
  };
}

function unitCost(country: Country, item: string): number | undefined {
  const extract = country.extracts("unitCosts").at(-1);
  const row = extract?.rows.find((candidate) => candidate.text("unit_cost") === item);
  if (extract && row) country.used.add(extract.file);
  return (row && amount(row, "cost.m")) || undefined;
}
