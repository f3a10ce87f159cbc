// How treatment ends, and how many people second-line care and prevention reach now.
import { sum } from "d3-array";
import { say } from "../../language/messages.js";
import type { Burden, WhoEstimate } from "./burden.js";
import { type Country, fromWho, type Sourced } from "./country.js";

export interface Care {
  success: Sourced;
  fatality: Sourced;
  resistance: Sourced;
  resistantSuccess: Sourced;
  resistantFatality: Sourced;
  /** Household contacts for each notified patient. */
  household: Sourced;
  /** People a year. */
  reached: Record<"secondLine" | "contacts" | "hivPrevention", Sourced>;
}

/** Assumptions, for what a country does not report. */
const USUAL = {
  newrel: { success: 0.85, fatality: 0.04 },
  mdr: { success: 0.65, fatality: 0.13 },
  resistance: 0.03,
  recognised: 0.5,
  household: 1.5,
};
/** The outcomes of a smaller cohort are mostly chance. */
const LEAST_COHORT = 20;

export function careOf(country: Country, { cases, notified }: Burden): Care {
  const [success, fatality] = outcomesOf(country, "newrel", "country.gap.outcomes");
  const [resistantSuccess, resistantFatality] = outcomesOf(country, "mdr", "country.gap.resistantOutcomes");
  const resistance = resistanceOf(country, cases);
  const households = country.latest("households", ["e_hh_contacts"]);
  const onArt = ["hiv_all_tpt", "hiv_elig_all_tpt", "hiv_new_tpt", "hiv_elig_new_tpt", "hiv_ipt_reg_all", "hiv_ipt"];
  return {
    success,
    fatality,
    resistance,
    resistantSuccess,
    resistantFatality,
    household: households
      ? fromWho(Number(households.get("e_hh_contacts")) / notified.value, households.year)
      : country.standIn(USUAL.household, "country.gap.household", { value: USUAL.household }),
    reached: {
      secondLine:
        started(country, "notifications", [
          ["conf_rr_nfqr_tx", "unconf_rr_nfqr_tx", "conf_rr_fqr_tx"],
          ["conf_rrmdr_tx", "unconf_rrmdr_tx"],
          ["conf_mdr_tx", "unconf_mdr_tx"],
        ]) ?? country.standIn(USUAL.recognised * resistance.value * notified.value, "country.gap.secondLine"),
      contacts:
        started(country, "households", [["newinc_con_prevtx"], ["newinc_con04_prevtx"]]) ??
        country.standIn(0, "country.gap.contactCourses"),
      hivPrevention:
        started(
          country,
          "notifications",
          onArt.map((column) => [column]),
        ) ?? country.standIn(0, "country.gap.hivCourses"),
    },
  };
}

function outcomesOf(
  country: Country,
  cohort: "newrel" | "mdr",
  gap: "country.gap.outcomes" | "country.gap.resistantOutcomes",
): [Sourced, Sourced] {
  const found = country.latest("outcomes", [`${cohort}_coh`, `${cohort}_succ`]);
  const [size, cured, died] = ["coh", "succ", "died"].map((column) => found?.get(`${cohort}_${column}`) ?? 0);
  if (found && size >= LEAST_COHORT && cured + died <= size) {
    const source = say("country.source.cohort", { year: found.year });
    return [
      { value: cured / size, source },
      { value: died / size, source },
    ];
  }
  const success = country.standIn(USUAL[cohort].success, gap, USUAL[cohort]);
  return [success, { ...success, value: USUAL[cohort].fatality }];
}

/** Above this a share of resistant cases comes from mismatched files, or from rounding. */
const MOST_RESISTANT = 0.9;

function resistanceOf(country: Country, cases: WhoEstimate[]): Sourced {
  const found = country.latest("resistance", ["e_inc_rr_num"]);
  const share = Number(found?.get("e_inc_rr_num")) / Number(cases.find(({ year }) => year === found?.year)?.value);
  return found && share <= MOST_RESISTANT
    ? fromWho(share, found.year)
    : country.standIn(USUAL.resistance, "country.gap.resistance", { value: USUAL.resistance });
}

/** WHO has changed its columns over the years, so each of `forms` is one way to report the number. The last report counts. */
function started(country: Country, kind: "notifications" | "households", forms: string[][]): Sourced | undefined {
  const reports = forms.flatMap((columns) => {
    const found = country.latest(kind, columns.slice(0, 1));
    return found ? { year: found.year, count: sum(columns, found.get) } : [];
  });
  const [last] = reports.sort((a, b) => b.year - a.year || b.count - a.count);
  return last && fromWho(last.count, last.year);
}
