// What the model is fitted to: WHO's estimates with their ranges, notifications and prevalence surveys.
import { InputError } from "../../input/error.js";
import { message } from "../../language/messages.js";
import { type Country, fromWho, type Sourced, type Year } from "./country.js";
import { WHO_DATA } from "./files.js";

export interface WhoEstimate {
  year: number;
  value: number;
  low: number;
  high: number;
}

export interface Burden {
  firstYear: number;
  cases: WhoEstimate[];
  deaths: WhoEstimate[];
  hivCases: WhoEstimate[];
  childCases?: WhoEstimate;
  surveys: WhoEstimate[];
  /** Cases per 100,000, and notifications, in the last year. */
  rate: number;
  notified: Sourced;
  /** The base of the End TB targets. */
  in2015?: { rate: number; deaths: number };
}

/** WHO's series begin here. */
const FIRST_YEAR = 2000;
/** A trend needs some years, and a model without chance needs some cases. */
const LEAST = { years: 5, cases: 100 };
/** WHO rounds to two figures, and gives registered deaths almost no range. No model follows a year more closely than this. */
const LEAST_RANGE = 0.05;

export function burdenOf(country: Country): Burden {
  const years = country.years("estimates").filter(({ year }) => year >= FIRST_YEAR);
  const twice = years.find(({ year }, i) => year === years[i - 1]?.year);
  if (twice) throw twice.row.error("year", `${country.name} has two rows for ${twice.year}. Remove one.`);
  const [cases, deaths, hivCases] = ["e_inc_num", "e_mort_num", "e_inc_tbhiv_num"].map((column) =>
    years.flatMap((year) => estimateIn(year, column, `${column}_lo`, `${column}_hi`)),
  );
  const place = { file: [...country.used][0] };
  if ((years.at(-1)?.get("e_inc_num") ?? Infinity) < LEAST.cases)
    throw new InputError(
      `${country.name} has fewer than ${LEAST.cases} estimated cases a year. Chance then rules the epidemic, and this model leaves chance out.`,
      place,
    );
  if (Math.min(cases.length, deaths.length) < LEAST.years)
    throw new InputError(
      `${country.name} has WHO's estimates of cases (e_inc_num) for ${cases.length} years and of deaths (e_mort_num) for ${deaths.length}, with their ranges. A fit needs ${LEAST.years} of each. Look for a newer file at ${WHO_DATA}`,
      place,
    );
  const now = cases.at(-1) as WhoEstimate;
  const base = years.find(
    ({ year, get }) => year === 2015 && get("e_inc_num") && get("e_pop_num") && get("e_mort_num"),
  );
  return {
    firstYear: cases[0].year,
    cases,
    deaths: deaths.filter(({ year }) => year >= cases[0].year),
    hivCases: hivCases.filter(({ year }) => year >= cases[0].year),
    childCases: childCasesOf(country),
    surveys: surveysOf(country, cases[0].year),
    rate: (1e5 * now.value) / Number(years.at(-1)?.get("e_pop_num")),
    notified: notifiedOf(country, years.at(-1) as Year, now.value),
    in2015: base && {
      rate: (1e5 * Number(base.get("e_inc_num"))) / Number(base.get("e_pop_num")),
      deaths: Number(base.get("e_mort_num")),
    },
  };
}

function estimateIn({ year, get, row }: Year, ...columns: [string, string, string]): WhoEstimate[] {
  const [value, low, high] = columns.map(get);
  if (!value || low === undefined || high === undefined) return [];
  if (low > value || high < value)
    throw row.error(columns[0], `${value} lies outside its range, ${low} to ${high}. Correct the row.`);
  // A small count also varies by chance, with a variance equal to itself.
  const margin = Math.min(value, Math.max(LEAST_RANGE * value, 2 * Math.sqrt(value)));
  return [{ year, value, low: Math.min(low, value - margin), high: Math.max(high, value + margin) }];
}

/** WHO's own range for ages 0 to 14: the ranges of subgroups cannot be added up. */
function childCasesOf(country: Country): WhoEstimate | undefined {
  const wanted = { age_group: "0-14", sex: "a", risk_factor: "all" };
  const found = country
    .years("casesByAge")
    .filter(({ row }) => Object.entries(wanted).every(([column, text]) => row.text(column) === text))
    .flatMap((year) => estimateIn(year, "best", "lo", "hi"))
    .at(-1);
  if (!found) country.gaps.push(message("country.gap.children"));
  return found;
}

function surveysOf(country: Country, firstYear: number): WhoEstimate[] {
  const surveys = country
    .years("surveys")
    .filter(({ year }) => year >= firstYear)
    .flatMap((year) => estimateIn(year, "per_100k_adults", "low", "high"));
  if (surveys.length === 0) country.gaps.push(message("country.gap.survey"));
  return surveys;
}

/** The share of cases that is taken to be notified where no file says. */
const USUAL_DETECTION = 0.7;

function notifiedOf(country: Country, last: Year, cases: number): Sourced {
  const counted = country.latest("notifications", ["c_newinc"]);
  const fromRate = (Number(last.get("c_newinc_100k")) * Number(last.get("e_pop_num"))) / 1e5;
  if (counted && (counted.year === last.year || !fromRate))
    return fromWho(Number(counted.get("c_newinc")), counted.year);
  return fromRate ? fromWho(fromRate, last.year) : country.standIn(USUAL_DETECTION * cases, "country.gap.notified");
}
