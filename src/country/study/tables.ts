// The tables of a country's study.
import { range } from "d3-array";
import { say } from "../../language/messages.js";
import type { WhoEstimate } from "../data/burden.js";
import { interpolate } from "../data/country.js";
import type { Inputs } from "./inputs.js";
import { PROGRAMME_NAMES, PROGRAMMES } from "./programmes.js";
import { csvText } from "./write.js";

const AGE_NAMES = ["0-14", "15-54", "55+"];

export function tablesOf({ country, burden, demography, hiv, programmes, regions }: Inputs): Record<string, string> {
  const years = range(burden.firstYear, country.lastYear + 1);
  const ranged = (name: string, estimates: WhoEstimate[], year: number): Record<string, number | undefined> => {
    const found = estimates.find((estimate) => estimate.year === year);
    return { [name]: found?.value, [`${name}_low`]: found?.low, [`${name}_high`]: found?.high };
  };
  return {
    "programmes.csv": csvText(
      PROGRAMME_NAMES.map((name) => ({
        Programme: name,
        Label: say(`model.country.programme.${name}`),
        Spending: Math.round(programmes.rows[name].spending),
        "Unit cost": programmes.rows[name].unitCost,
        Eligible: PROGRAMMES[name].eligible,
        Saturation: PROGRAMMES[name].saturation,
        Parameter: PROGRAMMES[name].parameter,
        Effect: PROGRAMMES[name].effect,
        Source: programmes.rows[name].source,
      })),
    ),
    "tables/history.csv": csvText(
      years.map((year) => ({
        year,
        ...ranged("cases", burden.cases, year),
        ...ranged("deaths", burden.deaths, year),
        ...ranged("hiv_cases", burden.hivCases, year),
      })),
    ),
    "tables/hiv.csv": csvText(
      years.map((year) => ({
        year,
        prevalence: interpolate(hiv.prevalence.value, year),
        art: interpolate(hiv.art.value, year),
      })),
    ),
    "tables/population.csv": csvText(
      demography.years.flatMap(({ year, people, deathRates }) =>
        AGE_NAMES.map((age, i) => ({ year, age, people: Math.round(people[i]), death_rate: deathRates[i] })),
      ),
    ),
    "tables/births.csv": csvText(
      demography.years.map(({ year, births, ageing }) => ({
        year,
        births: Math.round(births),
        ageing_at_15: ageing[0],
        ageing_at_55: ageing[1],
      })),
    ),
    ...(regions && {
      "tables/regions.csv": csvText(
        regions.members.map(({ name, success, ...counts }) => ({
          [regions.kind]: name,
          ...counts,
          ...(success && { success }),
        })),
      ),
    }),
  };
}
