// The scenario files that an analyst edits: her money, her years and her questions.
import { sum } from "d3-array";
import { say, worded } from "../../language/messages.js";
import type { Funder } from "../data/finance.js";
import { defaultGrantPeriod, type Inputs } from "./inputs.js";
import { yamlText } from "./write.js";

/** The End TB Strategy's falls from 2015: in the rate of cases, and in the number of deaths. */
const END_TB = [
  { year: 2030, cases: 0.8, deaths: 0.9 },
  { year: 2035, cases: 0.9, deaths: 0.95 },
];

export function planFiles(inputs: Inputs): Record<string, string> {
  const { country, finance } = inputs;
  const bestUse = say("country.plan.bestUse");
  const plan = (name: "asNow" | "bestUse" | "cut" | "need"): object => ({
    name: say(`country.plan.${name}`),
    question: say(`country.question.${name}`),
  });
  const share = (value: number, label: string): object => ({
    value,
    label,
    unit: "share",
    source: say("model.country.source.policy"),
  });
  return {
    "status-quo.yaml": statusQuoText(inputs),
    "1-as-now.yaml": yamlText("What the expected funding buys if nothing is reallocated.", {
      extends: "formulas/as-now.yaml",
      ...plan("asNow"),
    }),
    "2-best-use.yaml": yamlText("The rules for sharing money out. The plans after this one keep them.", {
      extends: "formulas/optimised.yaml",
      ...plan("bestUse"),
      // Against a status quo that has more money, the best use would look harmful.
      ...(fundingOf(inputs) < finance.spending.value && {
        question: say("country.question.reallocation"),
        against: say("country.plan.asNow"),
      }),
      description: say("country.bestUse.description"),
      parameters: {
        lastDecided: { value: defaultGrantPeriod(country)[1] + 3, label: say("model.country.lastDecided") },
        scaleUp: { value: 0.5, label: say("model.country.scaleUp"), source: say("model.country.source.policy") },
        keptSecondLine: share(1, say("model.country.keptSecondLine")),
        kept: share(0.5, say("model.country.kept")),
      },
    }),
    "3-cut.yaml": yamlText("For another budget, copy this file and change its name, its question and its cut.", {
      extends: "2-best-use.yaml",
      ...plan("cut"),
      against: bestUse,
      parameters: { cut: { value: "1/3", label: say("model.country.cut"), unit: "share" } },
    }),
    "4-full-need.yaml": yamlText("The budget that the national plan requires, in USD a year.", {
      extends: "2-best-use.yaml",
      ...plan("need"),
      description: say("country.need.description"),
      against: bestUse,
      parameters: { budget: { ...finance.need, value: Math.max(finance.need.value, fundingOf(inputs)) } },
    }),
  };
}

const fundingOf = ({ finance }: Inputs): number => sum(Object.values(finance.funding.value));

function statusQuoText(inputs: Inputs): string {
  const { country, burden, finance, regions } = inputs;
  const [firstYear, lastYear] = defaultGrantPeriod(country);
  const funders = Object.entries(finance.funding.value) as [Funder, number][];
  const { in2015 } = burden;
  return yamlText(
    `Your years, your expected funding in USD a year, and your targets. Present spending is in programmes.csv.
Change firstYear and period together. When you replace a stand-in, remove its caveat.`,
    {
      extends: regions ? "formulas/regions.yaml" : "formulas/programmes.yaml",
      name: "Status quo",
      study: say("country.study", { country: country.name }),
      description: say("country.description", { from: burden.firstYear, to: country.lastYear }),
      parameters: {
        firstYear: { value: firstYear, label: say("model.country.firstYear") },
        ...Object.fromEntries(
          funders.map(([funder, value]) => [
            funder,
            { value, label: say(`model.country.funder.${funder}`), source: finance.funding.source },
          ]),
        ),
        offBudget: { value: 0.1, source: say("country.source.assumption") },
      },
      brief: {
        plan: say("country.plan.bestUse"),
        need: say("country.plan.need"),
        period: [firstYear, lastYear],
        funding: Object.fromEntries(funders.map(([funder]) => [say(`model.country.funder.${funder}`), funder])),
        targets:
          in2015 &&
          END_TB.filter(({ year }) => year > country.lastYear + 1).flatMap(({ year, cases, deaths }) => [
            {
              name: say("country.target.cases", { year }),
              value: "incidence",
              at: year,
              max: (1 - cases) * in2015.rate,
            },
            {
              name: say("country.target.deaths", { year }),
              value: "sum(deaths)",
              at: year,
              max: (1 - deaths) * in2015.deaths,
            },
          ]),
        caveats: [...caveatsOf(inputs), ...country.gaps.map(worded)],
      },
    },
  );
}

/** Expected funding that is further than this factor from present spending may only be counted in another way. */
const SURPRISING = 1.5;
/** Cases per 100,000 below which many patients were infected in another country. */
const LOW_INCIDENCE = 20;

/** The report shows the first beside its answer. */
function caveatsOf(inputs: Inputs): string[] {
  const { burden, finance, regions } = inputs;
  const [spending, funding] = [finance.spending.value, fundingOf(inputs)];
  return [
    ...(burden.rate < LOW_INCIDENCE ? [say("country.caveat.rare", { rate: burden.rate })] : []),
    ...(funding > SURPRISING * spending ? [say("country.caveat.rise", { spending, funding })] : []),
    ...(funding < spending / SURPRISING ? [say("country.caveat.fall", { spending, funding })] : []),
    say("country.caveat.assumptions"),
    ...(finance.need.value < 1.01 * funding ? [say("country.caveat.noGap")] : []),
    ...(finance.fundingYear ? [say("country.caveat.fundingYear", { year: finance.fundingYear })] : []),
    say("country.caveat.future"),
    say("country.caveat.leftOut"),
    ...(regions ? [say("country.caveat.regions")] : []),
  ];
}
