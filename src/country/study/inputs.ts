// All that a country's study is written from.
import { sum } from "d3-array";
import { type Burden, burdenOf } from "../data/burden.js";
import { type Care, careOf } from "../data/care.js";
import { type Country, interpolate } from "../data/country.js";
import { type Demography, demographyOf } from "../data/demography.js";
import type { DataFile } from "../data/files.js";
import { type Finance, financeOf } from "../data/finance.js";
import { type Hiv, hivOf } from "../data/hiv.js";
import { AGE_GROUPS } from "../data/population.js";
import { type Regions, readRegions } from "../data/regions.js";
import { type Programmes, programmesOf } from "./programmes.js";

export interface Inputs {
  country: Country;
  burden: Burden;
  demography: Demography;
  hiv: Hiv;
  care: Care;
  finance: Finance;
  programmes: Programmes;
  regions?: Regions;
  /** Effects are counted until this year. */
  end: number;
}

/** A year's estimates appear late in the next, so a grant that is planned with them starts in the third year after it. */
export const defaultGrantPeriod = ({ lastYear }: Country): [number, number] => [lastYear + 3, lastYear + 5];

const endOf = ({ lastYear }: Country): number => Math.max(2050, lastYear + 21);

export function studyInputsOf(country: Country, regionsFile?: DataFile): Inputs {
  const burden = burdenOf(country);
  const end = endOf(country);
  const finance = financeOf(country, burden.notified.value);
  const hiv = hivOf(country);
  const care = careOf(country, burden);
  const demography = demographyOf(country, burden.firstYear, end);
  const people = AGE_GROUPS.map((_, group) =>
    interpolate(
      demography.years.map(({ year, people }) => ({ year, value: people[group] })),
      country.lastYear,
    ),
  );
  const programmes = programmesOf(country, burden, care, hiv, finance, people);
  const regions = regionsFile && readRegions(regionsFile, country, sum(people));
  return { country, burden, demography, hiv, care, finance, programmes, regions, end };
}
