// The calibration of the model tb-hiv to one country. Every fitted value has a prior, so none is set by its bounds.
import { max, range } from "d3-array";
import { say } from "../../language/messages.js";
import type { WhoEstimate } from "../data/burden.js";
import { interpolate } from "../data/country.js";
import type { Inputs } from "./inputs.js";
import { PROGRAMMES } from "./programmes.js";
import { yamlText } from "./write.js";

/** A fitted value: the mean and the standard deviation of its lognormal prior, and its bounds. */
type Prior = [mean: number, sd: number, min: number, max: number];

const NATURAL_HISTORY: Record<string, Prior> = {
  beta: [7.5, 2.2, 1.5, 20],
  late: [0.001, 0.0005, 0.0001, 0.006],
  onset: [1.3, 0.5, 0.25, 5],
  tbDeath: [0.17, 0.07, 0.015, 0.7],
  dueToTb: [0.5, 0.15, 0.05, 1],
  childRisk: [0.8, 0.5, 0.02, 6],
  hivRisk: [20, 8, 2, 100],
};
/** Where HIV has had at least this share of the cases, its part in the trend and in the deaths is fitted too. */
const MUCH_HIV = 0.1;
const WITH_MUCH_HIV: Record<string, Prior> = { artRisk: [0.33, 0.1, 0.05, 1], hivDeath: [0.8, 0.3, 0.1, 3] };
const CARE_NOW: Prior = [1.6, 0.8, 0.15, 7];
const CARE_UNDER_COVID: Prior = [0.8, 0.3, 0.15, 2];
/** Diagnosis and progression are random walks: each corner is a factor on its neighbour. Diagnosis has mostly improved. */
const CARE_BEFORE: Prior = [0.85, 0.25, 0.12, 2.5];
const riskAfter = (years: number): Prior => [1, 0.06 * Math.sqrt(years), 0.3, 3];

/** The most years between the corners of diagnosis, and of progression. */
const SPACING = { care: 7, risk: 10 };
const COVID = { before: 2020, from: 2020.5, to: 2021.5, over: 2022.5 };

/** A quantity that follows straight lines between fitted levels. */
interface Course {
  time: number[];
  value: (string | number)[];
  levels: Record<string, { prior: Prior; label: string }>;
}

export const STATES = [..."SFLAIHDTR"];

export function calibrationText(inputs: Inputs): string {
  const { country, burden, demography, hiv, care, programmes, end } = inputs;
  const { firstYear, cases, hivCases } = burden;
  const hivShare = max(hivCases, ({ year, value }) => value / interpolate(cases, year)) ?? 0;
  const [diagnosis, risk] = [diagnosisCourse(firstYear, country.lastYear), riskCourse(firstYear, country.lastYear)];
  const levels = Object.entries({ ...diagnosis.levels, ...risk.levels });
  const first = cases[0].value;
  const priors: [string, Prior][] = Object.entries({
    startCases: [first, 0.4 * first, first / 5, 5 * first] as Prior,
    ...NATURAL_HISTORY,
    ...(hivShare >= MUCH_HIV && WITH_MUCH_HIV),
    ...Object.fromEntries(levels.map(([name, { prior }]) => [name, prior])),
  });
  const table = (file: string, column: string, source: string, by?: string): object => ({
    by,
    file: `../tables/${file}.csv`,
    time: "year",
    column,
    source,
  });
  const scaledUp = (years: number, level: number): object => ({
    time: [country.lastYear - years, country.lastYear],
    value: [0, level],
    source: say("model.country.source.scaledUp"),
  });
  const { reached: _, ...treatment } = care;
  const { sources } = demography;
  return yamlText(
    `The model against the country's history. From the study's folder,
  tbplan fit calibration/calibration.yaml --samples 200 --seed 1 --out calibration
writes fitted.yaml and the posterior's draws beside this file. Fit again after any change here or in its tables.`,
    {
      name: country.name,
      model: "tb-hiv",
      time: { start: firstYear, end },
      parameters: {
        ...treatment,
        startPeople: { by: "age", value: demography.years[0].people, source: sources.people },
        people: table("population", "people", sources.people, "age"),
        mu: table("population", "death_rate", sources.deathRates, "age"),
        births: table("births", "births", sources.births),
        growingUp: table("births", "ageing_at_15", sources.people),
        growingOld: table("births", "ageing_at_55", sources.people),
        yearsLost: { by: "age", ...demography.yearsLost },
        mixing: { by: ["age", "age"], ...demography.mixing },
        startHiv: { value: interpolate(hiv.prevalence.value, firstYear), source: hiv.prevalence.source },
        hiv: table("hiv", "prevalence", hiv.prevalence.source),
        art: table("hiv", "art", hiv.art.source),
        recognised: scaledUp(18, programmes.coverage.secondLine),
        contactsProtected: scaledUp(6, PROGRAMMES.contacts.effect * programmes.coverage.contacts),
        hivProtected: scaledUp(10, PROGRAMMES.hivPrevention.effect * programmes.coverage.hivPrevention),
        startCases: { value: first, source: `WHO, ${firstYear}` },
        startCare: diagnosis.value[0],
        gamma: { time: diagnosis.time, value: diagnosis.value, source: say("model.country.source.corners") },
        riskTrend: { time: risk.time, value: risk.value, source: say("model.country.source.corners") },
        ...Object.fromEntries(levels.map(([name, { prior, label }]) => [name, { value: prior[0], label }])),
      },
      uncertainty: Object.fromEntries(
        priors.map(([name, [mean, sd]]) => [name, { distribution: "lognormal", mean, sd }]),
      ),
      fit: {
        parameters: Object.fromEntries(priors.map(([name, [, , min, max]]) => [name, { min, max }])),
        series: seriesOf(inputs, hivShare >= MUCH_HIV),
        carry: {
          ...Object.fromEntries(STATES.map((state) => [`${state}0`, state])),
          ...(inputs.regions && { cases0: "cases", infections0: "infections" }),
        },
      },
    },
  );
}

/** Even steps of at most `spacing`, in whole years, without the first. */
function corners(from: number, to: number, spacing: number): number[] {
  const count = Math.ceil((to - from) / spacing);
  return range(1, count + 1).map((i) => Math.round(from + ((to - from) * i) / count));
}

/** Counted back from the present, which matters most. */
function diagnosisCourse(first: number, last: number): Course {
  const hasCovid = first < COVID.before - 1 && last >= COVID.before;
  const past = hasCovid ? corners(first, COVID.before, SPACING.care) : corners(first, last, SPACING.care).slice(0, -1);
  const years = [first, ...past];
  const names = years.map((year) => `care${year}`);
  const value = names.map((_, i) => ["careNow", ...names.slice(i).reverse()].join(" * "));
  const underCovid = hasCovid ? [COVID.from, COVID.to] : [];
  return {
    time: [...years, ...underCovid, hasCovid ? Math.max(last, COVID.over) : last],
    value: [...value, ...underCovid.map(() => `${value.at(-1)} * covidCare`), "careNow"],
    levels: {
      careNow: { prior: CARE_NOW, label: say("model.country.careNow") },
      ...(hasCovid && { covidCare: { prior: CARE_UNDER_COVID, label: say("model.country.covidCare") } }),
      ...Object.fromEntries(
        years.map((year, i) => [
          names[i],
          { prior: CARE_BEFORE, label: say("country.label.careIn", { year, next: years[i + 1] ?? last }) },
        ]),
      ),
    },
  };
}

function riskCourse(first: number, last: number): Course {
  const hasCovid = first < COVID.before - 1 && last > COVID.before + 1;
  const years = hasCovid ? [...corners(first, COVID.before, SPACING.risk), last] : corners(first, last, SPACING.risk);
  const time = [first, ...years];
  const names = years.map((year) => `risk${year}`);
  return {
    time,
    value: [1, ...names.map((_, i) => names.slice(0, i + 1).join(" * "))],
    levels: Object.fromEntries(
      years.map((year, i) => [
        names[i],
        { prior: riskAfter(year - time[i]), label: say("country.label.riskIn", { year, before: time[i] }) },
      ]),
    ),
  };
}

/** Patients who are treated, for each one notified: some are treated unreported, and some who are notified have no TB. */
const TREATED = { low: 0.8, high: 1.4 };

const PREVALENCE = "1e5 * sum(adult * prevalent) / sum(adult * N)";

function seriesOf({ country, burden }: Inputs, muchHiv: boolean): object[] {
  const yearly = (name: string, model: string, column: string): object => ({
    name,
    model,
    over: 1,
    file: "../tables/history.csv",
    time: "year",
    value: column,
    low: `${column}_low`,
    high: `${column}_high`,
    source: "WHO",
  });
  const listed = (name: string, model: string, estimates: WhoEstimate[], source: string, over?: number): object[] =>
    estimates.length === 0
      ? []
      : [
          {
            name,
            model,
            over,
            time: estimates.map(({ year }) => year + (over ? 0 : 0.5)),
            value: estimates.map(({ value }) => value),
            low: estimates.map(({ low }) => low),
            high: estimates.map(({ high }) => high),
            source,
          },
        ];
  const { value, source } = burden.notified;
  const treated = { year: country.lastYear, value, low: TREATED.low * value, high: TREATED.high * value };
  const withHiv = say("country.series.hiv");
  return [
    yearly("cases", "sum(cases)", "cases"),
    yearly("TB deaths", "sum(deaths)", "deaths"),
    ...(muchHiv
      ? [yearly(withHiv, "sum(hivCases)", "hiv_cases")]
      : listed(withHiv, "sum(hivCases)", burden.hivCases.slice(-1), "WHO", 1)),
    ...listed(say("country.series.children"), "cases[0-14]", burden.childCases ? [burden.childCases] : [], "WHO", 1),
    ...listed(say("country.series.treated"), "sum(treated)", [treated], say("country.source.treated", { source }), 1),
    ...listed(say("country.series.survey"), PREVALENCE, burden.surveys.slice(-1), say("model.country.source.survey")),
    // Earlier surveys used less sensitive tests, and WHO's estimates rest on the last. They are shown, but not fitted.
    ...listed(
      say("country.series.earlier"),
      PREVALENCE,
      burden.surveys.slice(0, -1),
      say("model.country.source.survey"),
    ).map((series) => ({ ...series, test: true })),
  ];
}
