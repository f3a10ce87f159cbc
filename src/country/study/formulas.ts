// The files of a study that hold its formulas, so that those which an analyst edits need none.
import { say } from "../../language/messages.js";
import { DISCOUNT } from "../data/demography.js";
import type { Regions } from "../data/regions.js";
import { STATES } from "./calibration.js";
import type { Inputs } from "./inputs.js";
import { PROGRAMME_NAMES, type ProgrammeName } from "./programmes.js";
import { yamlText } from "./write.js";

/** The programmes whose spending the plans choose. No adult vaccine is licensed. */
const CHOSEN = PROGRAMME_NAMES.filter((name) => name !== "vaccine");

const each = <T>(names: readonly ProgrammeName[], entry: (name: ProgrammeName) => T): Record<string, T> =>
  Object.fromEntries(names.map((name) => [name, entry(name)]));

/** What programmes.csv says that a programme spends, whatever a plan or a setting makes of it. */
const present = (name: ProgrammeName): string => `${name}Now`;

const assumed = (): string => say("country.source.assumption");

export function formulaFiles(inputs: Inputs): Record<string, string> {
  const { regions } = inputs;
  return {
    "formulas/programmes.yaml": programmesText(inputs),
    ...(regions && { "formulas/regions.yaml": regionsText(regions) }),
    "formulas/as-now.yaml": asNowText(regions),
    "formulas/optimised.yaml": optimisedText(regions),
  };
}

function programmesText({ burden, programmes, finance }: Inputs): string {
  const doubt = (sd: number | string, distribution = "lognormal"): object => ({ distribution, sd, source: assumed() });
  return yamlText(
    `Hands the fitted country over to the programmes of programmes.csv, which take the place of the fit's care and prevention.
Diagnosis is priced by the people who are tested. Most of them have no TB, so the same money goes on buying about the
same speed of diagnosis as the epidemic rises or falls.`,
    {
      extends: "../calibration/fitted.yaml",
      programmes: { file: "../programmes.csv" },
      parameters: {
        budgetCare: 0,
        ...Object.fromEntries(
          ["recognised", "contactsProtected", "hivProtected"].map((name) => [
            name,
            { value: 0, source: say("model.country.source.noProgramme") },
          ]),
        ),
        ...Object.fromEntries(
          PROGRAMME_NAMES.map((name) => [
            present(name),
            { file: "../programmes.csv", column: "Spending", where: { Programme: name } },
          ]),
        ),
        presentSpending: {
          value: PROGRAMME_NAMES.map(present).join(" + "),
          label: say("model.country.presentSpending"),
          source: finance.spending.source,
        },
        funding: Object.keys(finance.funding.value).join(" + "),
        notifications: { ...burden.notified, label: say("model.country.notifications") },
        tests: {
          value: programmes.tests,
          label: say("model.country.tests"),
          source: say("model.country.source.tests"),
        },
        symptomaticNow: programmes.symptomatic,
        symptomatic: { value: "symptomaticNow", label: say("model.country.symptomatic"), source: assumed() },
        caseloadShare: { value: 0.25, label: say("model.country.caseloadShare"), unit: "share", source: assumed() },
        needShare: 1,
        startIll: "sum(I0 + H0)",
        presentCoverage: "diagnosis_saturation * tanh(tests / (symptomatic * diagnosis_saturation))",
        careEffect: "(1 - offBudget) / presentCoverage",
        reported: { value: "notifications / (careNow * startIll)", source: burden.notified.source },
      },
      definitions: {
        withSymptoms: "symptomatic * needShare * (1 - caseloadShare + caseloadShare * sum(I + H, age) / startIll)",
      },
      brief: { year: "firstYear + 8" },
      economics: { currency: "USD", discount: DISCOUNT, burden: "dalys" },
      uncertainty: {
        offBudget: { distribution: "uniform", min: "0.2 * offBudget", max: "1.8 * offBudget", source: assumed() },
        symptomatic: doubt("0.35 * symptomatic"),
        caseloadShare: doubt(0.1, "beta"),
        screening_unitCost: doubt("0.5 * screening_unitCost"),
        screening_sigma: doubt("0.3 * screening_sigma"),
        recentContacts: doubt(0.07, "beta"),
        hivPrevention_hivProtected: doubt(0.1, "beta"),
        wrongDrugs: doubt(0.15, "beta"),
        disability: { distribution: "beta", sd: 0.059, source: "Global Burden of Disease" },
      },
    },
  );
}

function regionsText({ kind: by, members }: Regions): string {
  const column = (name: string): object => ({ by, file: "../tables/regions.csv", column: name });
  const spread = (name: ProgrammeName): string => (name === "hivPrevention" ? "share" : "patientShare");
  return yamlText(
    `Spreads the fitted country over its regions, so that each starts with its share of the cases and of the notifications.
It is all formulas, so every draw of the posterior is matched too, and a new table needs no new fit. S0, cases0 and the
like are the country's values at the start. Regions have the country's ages and HIV, and do not infect each other.`,
    {
      extends: "programmes.yaml",
      strata: { [by]: { file: "../tables/regions.csv" } },
      programmes: each(PROGRAMME_NAMES, (name) => ({ by, spending: `${present(name)} * ${spread(name)}` })),
      parameters: {
        residents: column("population"),
        regionCases: column("cases"),
        regionNotified: column("notifications"),
        ...(members[0].success && { regionSuccess: column("success"), success: "min(regionSuccess, 1 - fatality)" }),
        share: "residents / sum(residents)",
        caseShare: "regionCases / sum(regionCases)",
        patientShare: "regionNotified / sum(regionNotified)",

        careGap: { value: 0.5, label: say("model.country.careGap"), unit: "share", source: assumed() },
        needShare: "caseShare^careGap * patientShare^(1 - careGap)",
        presentCoverage:
          "diagnosis_saturation * tanh(tests * patientShare / (symptomatic * needShare * diagnosis_saturation))",
        careEffect: "(1 - offBudget) / sum(caseShare * presentCoverage)",
        careHere: "careNow * (offBudget + careEffect * presentCoverage)",
        cure: "1 - (1 - resistance) * stillIll * (1 - success - fatality)",
        illness: "(careNow * sum(patientShare * cure) + selfCure + tbDeath) / (careHere * cure + selfCure + tbDeath)",
        startIll: "sum(I1 + H1, age)",
        reported: "notifications * patientShare / (careHere * startIll)",

        // More cases a head are in equal parts more infection and more disease among the infected.
        load: "caseShare / share",
        N0: STATES.map((state) => `${state}0`).join(" + "),
        F1: "share * sqrt(load) * F0",
        A1: "caseShare * A0",
        I1: "caseShare * illness * I0",
        H1: "caseShare * illness * H0",
        D1: "caseShare * D0",
        T1: "caseShare * illness * careHere / careNow * T0",
        R1: "caseShare * R0",
        others: "share * N0 - F1 - A1 - I1 - H1 - D1 - T1 - R1",
        S1: "others * (S0 / (S0 + L0))^sqrt(load)",
        L1: "others - S1",
        riskOfAge: "(cases0 - relapse * R0) / (early * F0 + late * L0)",
        regionRisk: "caseShare * sum(cases0 - relapse * R0) / sum(riskOfAge * (early * F1 + late * L1), age)",
        pressure: "mix(mixing, adult * (silentSpread * A1 + I1 + hivSpread * H1 + D1) / (share * N0))",
        turnover:
          "sum((settling + regionRisk * riskOfAge * early) * F1, age) / sum((settling + riskOfAge * early) * F0)",
        regionSpread: "turnover * sum(infections0) / sum(beta * pressure * (S1 + reinfection * (L1 + R1)), age)",
      },
      initial: { ...Object.fromEntries(STATES.map((state) => [state, `${state}1`])), P: 0 },
      uncertainty: { careGap: { distribution: "uniform", min: 0, max: 1, source: assumed() } },
    },
  );
}

const asNowText = (regions?: Regions): string =>
  yamlText("Every programme grows or shrinks in the same proportion.", {
    extends: "../status-quo.yaml",
    controls: each(CHOSEN, (name) => ({
      by: regions?.kind,
      interpolation: "step",
      time: ["firstYear"],
      value: [`${name} * funding / presentSpending`],
    })),
  });

/** About how many are eligible, without the states, which a bound may not use, or drawn values, which would move it. */
function eligibleNow(name: ProgrammeName, regions?: Regions): string {
  const patients = regions ? "notifications * patientShare" : "notifications";
  return {
    diagnosis: regions ? "symptomaticNow * max(caseShare, patientShare)" : "symptomaticNow",
    secondLine: `resistance * ${patients}`,
    screening: "riskGroup * share * sum(adult * people)",
    contacts: `household * ${patients}`,
    hivPrevention: "art * hiv * share * sum(hivByAge * people) / courseLasts",
    vaccine: "share * sum(adult * people)",
  }[name];
}

function optimisedText(regions?: Regions): string {
  const window = { from: "firstYear", to: "lastDecided + 1", every: 1 };
  const price = (name: ProgrammeName): string => (name === "screening" ? "screeningPrice" : `${name}_unitCost`);
  const kept = (name: ProgrammeName): string => (name === "secondLine" ? "keptSecondLine" : "kept");
  return yamlText(
    `The fewest DALYs for a yearly budget. The last year's spending then goes on. A programme may shrink at any speed, and
its least spending shrinks with the budget, so that every budget has a plan. Its most is twice the cost of all who are
eligible, beyond which money buys next to nothing.`,
    {
      extends: "../status-quo.yaml",
      parameters: {
        cut: 0,
        screeningPrice: { file: "../programmes.csv", column: "Unit cost", where: { Programme: "screening" } },
        budget: { value: "(1 - cut) * funding", label: say("model.country.budget") },
        afford: "min(1, budget / presentSpending)",
        growth: `max(scaleUp * presentSpending, funding - presentSpending)${regions ? " * max(share, caseShare, patientShare)" : ""}`,
      },
      controls: each(CHOSEN, (name) => ({
        by: regions?.kind,
        ...window,
        min: `${kept(name)} * afford * ${name}`,
        max: `max(${name}, min(budget, 2 * ${price(name)} * ${eligibleNow(name, regions)}))`,
        rise: "growth",
      })),
      objective: { running: "dalys", discount: DISCOUNT },
      constraints: [{ name: "budget", total: "cost", ...window, max: "budget" }],
    },
  );
}
