// HIV prevalence at ages 15 to 49 and antiretroviral coverage, as shares, from published series.
import { mean } from "d3-array";
import { message, say } from "../../language/messages.js";
import { type Country, interpolate, pointsAcross, type Sourced, type YearValue, yearValuesOf } from "./country.js";

export interface Hiv {
  prevalence: Sourced<YearValue[]>;
  art: Sourced<YearValue[]>;
}

/** The values of the model tb-hiv, with which a missing prevalence is worked out from TB patients' HIV. */
const RISK = { untreated: 20, onArt: 0.35 };
/** A series that ends more than this many years early is named, as its last value is held. */
const MAY_LAG = 2;

export function hivOf(country: Country): Hiv {
  const art = artOf(country);
  const published = [
    { value: yearValuesOf(country.years("hiv"), (get) => Number(get("percent_15_49")) / 100), source: "WHO (UNAIDS)" },
    worldBank(country, "SH.DYN.AIDS.ZS"),
  ];
  return { art, prevalence: newest(country, published, "country.gap.hivEnds") ?? prevalenceFromTb(country, art.value) };
}

function worldBank(country: Country, indicator: string): Sourced<YearValue[]> {
  const series = country.extracts("worldBank").flatMap(({ file, header, rows }) => {
    const column = header.includes("series code") ? "series code" : "indicator code";
    const row = rows.find((candidate) => candidate.text(column) === indicator);
    const points = row ? pointsAcross(header, row).filter(({ year }) => year <= country.lastYear) : [];
    if (points.length > 0) country.used.add(file);
    return [points.map(({ year, value }) => ({ year, value: Math.min(value / 100, 1) }))];
  });
  return {
    value: series.sort((a, b) => endOf(b) - endOf(a))[0] ?? [],
    source: say("country.source.worldBank", { indicator }),
  };
}

const endOf = (points: YearValue[]): number => points.at(-1)?.year ?? 0;

function newest(
  country: Country,
  candidates: Sourced<YearValue[]>[],
  gap: "country.gap.hivEnds" | "country.gap.artEnds",
): Sourced<YearValue[]> | undefined {
  const [best] = candidates.toSorted((a, b) => endOf(b.value) - endOf(a.value));
  const last = best.value.at(-1);
  if (last && last.year < country.lastYear - MAY_LAG) country.gaps.push(message(gap, { ...last }));
  return last && best;
}

/** Known TB patients are treated for HIV more often than others with HIV, by about this factor (an assumption). */
const PATIENTS_EXCESS = 1.25;

function artOf(country: Country): Sourced<YearValue[]> {
  const published = newest(country, [worldBank(country, "SH.HIV.ARTC.ZS")], "country.gap.artEnds");
  if (published) return published;
  const patients = yearValuesOf(country.years("notifications"), (get) => {
    const share = Number(get("newrel_art") ?? get("hiv_art")) / Number(get("newrel_hivpos") ?? get("hivtest_pos"));
    return Number.isFinite(share) ? Math.min(share, 1) / PATIENTS_EXCESS : undefined;
  });
  if (patients.length === 0) return country.standIn([{ year: country.lastYear, value: 0 }], "country.gap.artNone");
  const before = { year: Math.min(2003, patients[0].year - 1), value: 0 };
  return country.standIn([before, ...smoothed(patients)], "country.gap.art");
}

function prevalenceFromTb(country: Country, art: YearValue[]): Sourced<YearValue[]> {
  const shares = yearValuesOf(
    country.years("estimates"),
    (get) => Number(get("e_inc_tbhiv_num")) / Number(get("e_inc_num")),
  );
  if (shares.length === 0) return country.standIn([{ year: country.lastYear, value: 0 }], "country.gap.hivNone");
  const points = shares.map(({ year, value }) => {
    const risk = RISK.untreated * (1 - interpolate(art, year) * (1 - RISK.onArt));
    return { year, value: value / (value + (1 - Math.min(value, 1)) * risk) };
  });
  return country.standIn(smoothed(points), "country.gap.hiv");
}

/** A mean over five years, since reports of single years jump about. */
const smoothed = (points: YearValue[]): YearValue[] =>
  points.map(({ year }) => ({
    year,
    value: mean(
      points.filter((point) => Math.abs(point.year - year) <= 2),
      ({ value }) => value,
    ) as number,
  }));
