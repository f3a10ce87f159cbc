// Births, deaths, ageing and contacts in the model's three age groups.
import { range, sum } from "d3-array";
import { say } from "../../language/messages.js";
import { amount, type Country, interpolate, pointsAcross, type Sourced, type YearValue } from "./country.js";
import { AGE_GROUPS, type Band, type Census, OLDEST, peopleInBands, populationOf } from "./population.js";

export interface Demography {
  /** Every five years. The lists are by age group. */
  years: { year: number; people: number[]; deathRates: number[]; ageing: number[]; births: number }[];
  sources: { people: string; deathRates: string; births: string };
  yearsLost: Sourced<number[]>;
  /** The row is oneself. A younger adult's contacts with adults add up to 1. */
  mixing: Sourced<number[][]>;
}

export const DISCOUNT = 0.03;
/** The usual age of a death from TB in each group (an assumption). */
const AGES_AT_DEATH = [4, 38, 68];
/** Where no contacts are published: a child's, against an adult's (an assumption). */
const CHILD_CONTACTS = 0.6;

type DeathRate = (year: number, age: number) => number;

export function demographyOf(country: Country, start: number, end: number): Demography {
  const deathRate = deathRateOf(country);
  const survivalIn = (year: number): ((age: number) => number) => {
    const rates = range(OLDEST).map((age) => deathRate.value(year, age));
    return (age) => Math.exp(-sum(rates.slice(0, Math.floor(age))));
  };
  const survival = survivalIn(country.lastYear);
  const population = populationOf(country, range(start, end + 5, 5), survival);
  const births = birthsOf(country, population.value);
  const years = population.value.map(({ year, bands }) => {
    const ages = singleAges(bands, survivalIn(year));
    const people = byGroup(ages);
    const deaths = byGroup(ages.map((count, age) => count * deathRate.value(year, age)));
    return {
      year,
      people,
      deathRates: deaths.map((count, i) => count / people[i]),
      ageing: AGE_GROUPS.slice(1).map((age, i) => Math.sqrt(ages[age - 1] * ages[age]) / people[i]),
      births: interpolate(births.value, year),
    };
  });
  const yearsLost = AGES_AT_DEATH.map((from) =>
    sum(range(from, OLDEST), (age) => survival(age) / survival(from) / (1 + DISCOUNT) ** (age - from + 0.5)),
  );
  const present = population.value.findLast(({ year }) => year <= country.lastYear) as Census;
  return {
    years,
    sources: { people: population.source, deathRates: deathRate.source, births: births.source },
    yearsLost: { value: yearsLost, source: deathRate.source },
    mixing: mixingOf(country, singleAges(present.bands, survival)),
  };
}

const groupOf = (age: number): number => AGE_GROUPS.findLastIndex((first) => first <= age);

const byGroup = (byAge: number[]): number[] =>
  AGE_GROUPS.map((_, group) => sum(byAge, (value, age) => (groupOf(age) === group ? value : 0)));

/** The people of each single age. Within a band they thin out as survival does. */
const singleAges = (bands: Band[], survival: (age: number) => number): number[] =>
  bands.flatMap(({ from, value }, i) => {
    const weights = range(from, bands[i + 1]?.from ?? OLDEST).map(survival);
    return weights.map((weight) => (value * weight) / sum(weights));
  });

function deathRateOf(country: Country): Sourced<DeathRate> {
  const extract = country.extracts("deathRates").at(-1);
  const periods = extract?.header.filter((title) => /^\d{4}-\d{4}$/.test(title)) ?? [];
  const bands = (extract?.rows ?? [])
    .map((row) => ({
      from: Number.parseInt(row.text("age"), 10),
      points: periods
        .map((title) => ({ year: (Number(title.slice(0, 4)) + Number(title.slice(5))) / 2, value: amount(row, title) }))
        .filter((point): point is YearValue => point.value !== undefined),
    }))
    .sort((a, b) => b.from - a.from);
  const isRate = ({ points }: { points: YearValue[] }): boolean =>
    points.length > 0 && points.every(({ value }) => value < 2);
  if (!extract || bands.at(-1)?.from !== 0 || !(bands[0].from >= 65) || !bands.every(isRate))
    // Siler's law of mortality, for a life expectancy of about 70 years.
    return country.standIn(
      (_, age) => 0.025 * Math.exp(-age) + 0.001 + 6e-5 * Math.exp(0.09 * age),
      "country.gap.deathRates",
    );
  country.used.add(extract.file);
  return {
    value: (year, age) => interpolate((bands.find(({ from }) => from <= age) ?? bands[0]).points, year),
    source: say("country.source.un"),
  };
}

/** Any table may have years across its header, so one is taken for births only if it is within this factor of the infants. */
const NEAR_INFANTS = 1.6;

function birthsOf(country: Country, censuses: Census[]): Sourced<YearValue[]> {
  const infants = censuses.map(({ year, bands }) => ({
    year,
    value: peopleInBands(bands.filter(({ from }) => from < 5)) / 5,
  }));
  for (const { file, header, rows } of country.extracts("births").toReversed()) {
    const points = pointsAcross(header, rows[0]);
    const isNear = ({ year, value }: YearValue): boolean =>
      Math.abs(Math.log(interpolate(points, year) / value)) < Math.log(NEAR_INFANTS);
    if (rows.length > 1 || points.length === 0 || !infants.slice(0, 2).every(isNear)) continue;
    country.used.add(file);
    return { value: points, source: say("country.source.un") };
  }
  return country.standIn(infants, "country.gap.births");
}

function mixingOf(country: Country, ages: number[]): Sourced<number[][]> {
  const people = byGroup(ages);
  const relative = (contacts: number[][]): number[][] =>
    contacts.map((row) => row.map((count) => count / (contacts[1][1] + contacts[1][2])));
  const extract = country.extracts("contacts").at(-1);
  if (!extract) {
    const proportionate = [CHILD_CONTACTS, 1, 1].map((activity) => people.map((count) => activity * count));
    return country.standIn(relative(proportionate), "country.gap.contacts", { code: country.code });
  }
  country.used.add(extract.file);
  const titles = extract.header.slice(1);
  const firstAges = titles.map((title) => Number.parseInt(title, 10));
  const contacts = AGE_GROUPS.map(() => AGE_GROUPS.map(() => 0));
  for (const [i, row] of extract.rows.entries()) {
    const own = groupOf(firstAges[i]);
    const weight = sum(ages.slice(firstAges[i], firstAges[i + 1])) / people[own];
    for (const [j, title] of titles.entries()) {
      const count = amount(row, title);
      if (count === undefined) throw row.error(title, "the value is missing. Fill it in; write 0 for none.");
      contacts[own][groupOf(firstAges[j])] += weight * count;
    }
  }
  return { value: relative(contacts), source: "Prem et al. (2021)" };
}
