// Shares present spending out over the programmes, with unit costs at which it buys what is reached now.
// Spending x reaches E s tanh(x / (u E s)) of E eligible people, for a unit cost u and a saturation s.
import { sum } from "d3-array";
import { say } from "../../language/messages.js";
import type { Burden, WhoEstimate } from "../data/burden.js";
import type { Care } from "../data/care.js";
import { type Country, interpolate } from "../data/country.js";
import type { Finance } from "../data/finance.js";
import type { Hiv } from "../data/hiv.js";

/** Whom each programme could reach in the model tb-hiv, and what it adds to a parameter there. All are assumptions. */
export const PROGRAMMES = {
  diagnosis: { eligible: "withSymptoms", saturation: 0.9, parameter: "budgetCare", effect: "careEffect" },
  secondLine: { eligible: "resistantPatients", saturation: 0.95, parameter: "recognised", effect: 1 },
  screening: { eligible: "adultsAtRisk", saturation: 0.8, parameter: "sigma", effect: 0.5 },
  contacts: { eligible: "householdContacts", saturation: 0.9, parameter: "contactsProtected", effect: 0.7 },
  hivPrevention: { eligible: "dueOnArt", saturation: 0.9, parameter: "hivProtected", effect: 0.35 },
  vaccine: { eligible: "unvaccinated", saturation: 0.4, parameter: "nu", effect: 1 },
} as const;

export type ProgrammeName = keyof typeof PROGRAMMES;
export const PROGRAMME_NAMES = Object.keys(PROGRAMMES) as ProgrammeName[];

export interface PricedProgramme {
  spending: number;
  unitCost: number;
  source: string;
}

export interface Programmes {
  rows: Record<ProgrammeName, PricedProgramme>;
  /** The coverage now, of those whose past the calibration needs. */
  coverage: Record<keyof Care["reached"], number>;
  /** People a year who could be tested for TB, and whom present spending pays for. */
  symptomatic: number;
  tests: number;
}

/** Assumptions. A "visit" is a share of the cost of treating a patient, so that it follows the country's prices. */
const ASSUMED = {
  /** People with symptoms for each case. Where three cases in four are notified, diagnosis can then get half as fast again. */
  testsPerPatient: 10,
  screening: { test: 3, visit: 0.01, foundPerIncidence: 4 },
  course: { drugs: 20, cheapest: 8, contactVisit: 0.1, hivVisit: 0.02 },
  vaccine: { doses: 5, visit: 0.025 },
  secondLineToFirst: 15,
  /** As `courseLasts` and `hivByAge` in the model. */
  courseLasts: 5,
  hivByAge: [0.15, 1, 0.4],
};
/** Only endless spending reaches saturation, so a reported coverage counts up to this share of it. */
const NEAR_SATURATION = 0.9;
/** The most of present spending that is put down to second-line care, and to each kind of prevention. */
const MOST = { secondLine: 0.5, contacts: 0.12, hivPrevention: 0.12 };

export function programmesOf(
  country: Country,
  { cases, notified }: Burden,
  care: Care,
  hiv: Hiv,
  finance: Finance,
  people: number[],
): Programmes {
  const total = finance.spending.value;
  const incidence = (cases.at(-1) as WhoEstimate).value;
  const patientCost = finance.modelled.firstLine ?? total / notified.value;
  const [prevalence, art] = [hiv.prevalence, hiv.art].map(({ value }) => interpolate(value, country.lastYear));
  const eligible = {
    secondLine: care.resistance.value * notified.value,
    contacts: care.household.value * notified.value,
    hivPrevention: (art * prevalence * sum(people, (count, i) => count * ASSUMED.hivByAge[i])) / ASSUMED.courseLasts,
  };
  const coverageOf = (name: keyof typeof eligible): number =>
    eligible[name] &&
    Math.min(care.reached[name].value / eligible[name], NEAR_SATURATION * PROGRAMMES[name].saturation);
  /** From the spending if that is reported, and else from the unit cost. */
  const priced = (name: keyof typeof eligible, unitCost: number, reported?: number): PricedProgramme => {
    const { saturation } = PROGRAMMES[name];
    const units = eligible[name] * saturation * Math.atanh(coverageOf(name) / saturation);
    const spending = units && Math.min(reported || units * unitCost, MOST[name] * total);
    const facts = { reached: care.reached[name].value, source: care.reached[name].source };
    return {
      spending,
      unitCost: units ? spending / units : unitCost,
      source: reported
        ? say("country.source.reported", { ...facts, spent: finance.spending.source })
        : say("country.source.priced", facts),
    };
  };

  // The reported price is often that of the dearest regimen, and would spend more on drugs than was spent.
  const { price = ASSUMED.course.drugs, spent = Infinity } = finance.preventiveDrugs;
  const courses = care.reached.contacts.value + care.reached.hivPrevention.value;
  const drugs = Math.min(price, Math.max(spent / courses, ASSUMED.course.cheapest));
  const others = {
    secondLine: priced(
      "secondLine",
      finance.modelled.secondLine ?? ASSUMED.secondLineToFirst * patientCost,
      finance.secondLine,
    ),
    contacts: priced("contacts", drugs + ASSUMED.course.contactVisit * patientCost),
    hivPrevention: priced("hivPrevention", drugs + ASSUMED.course.hivVisit * patientCost),
  };
  const spending = total - sum(Object.values(others), (other) => other.spending);
  const tests = ASSUMED.testsPerPatient * notified.value;
  const { test, visit, foundPerIncidence } = ASSUMED.screening;
  const treatingFound = (((foundPerIncidence * incidence) / sum(people)) * spending) / notified.value;
  const vaccineCost = ASSUMED.vaccine.doses + ASSUMED.vaccine.visit * patientCost;
  return {
    rows: {
      diagnosis: {
        spending,
        unitCost: spending / tests,
        source: say("country.source.diagnosis", { spent: finance.spending.source, tests: ASSUMED.testsPerPatient }),
      },
      screening: {
        spending: 0,
        unitCost: test + visit * patientCost + treatingFound,
        source: say("model.country.source.screening"),
      },
      vaccine: { spending: 0, unitCost: vaccineCost, source: say("model.country.source.vaccine") },
      ...others,
    },
    coverage: {
      secondLine: coverageOf("secondLine"),
      contacts: coverageOf("contacts"),
      hivPrevention: coverageOf("hivPrevention"),
    },
    symptomatic: ASSUMED.testsPerPatient * Math.max(incidence, notified.value),
    tests,
  };
}
