import { isSound } from "../../../control/plan.js";
import { own } from "../../../input/source.js";
import type { Text } from "../../../language/messages.js";
import { worded } from "../../../language/messages.js";
import { headlineOutcomes } from "../../../study/accounts/brief.js";
import type { Study } from "../../../study/study.js";
import { capitalised, isHarm, money, percent, spoken, unitsOf, withUnit } from "../../../study/words.js";
import { type Block, type Cell, everyColumn, paragraph, type Report, type Section, type Table } from "../../report.js";
import { assumptionBlocks, contextOf, studyTitle } from "./assumptions.js";
import { briefBlocks, briefWarnings, leadingAnswer } from "./brief.js";
import { controlsFigure, convergenceFigure, costFigure, reproductionFigure, trajectoryFigures } from "./charts.js";
import { limitsFigure } from "./limit-charts.js";
import { limitDetails, limitsTable, windowsTable } from "./limits.js";
import { memberBlocks } from "./members.js";
import { evidenceTable, horizonNotes, lapseNotes, optimalityFold } from "./optimality.js";
import { planeFigure, rankingTable } from "./ranking.js";
import { robustBlocks } from "./robust.js";
import { type Cast, castOf, hasControls } from "./styled-plans.js";
import { programmeTable, spendingFigure } from "./yearly-plan.js";

const METHOD = [
  "Each optimal plan comes from Pontryagin forward-backward sweeps. The states run forwards by the classical Runge-Kutta method (RK4), the adjoints, which are derived symbolically from the model, run backwards, and the controls move towards the minimum of the Hamiltonian H. The grid is refined until its error estimates are met.",
  "A plan is called optimal only if the sweeps converged, the minimum condition holds, every limit is kept between grid points too, and an independent integrator (odex) reproduces its results. Optimality is local: no nearby plan is better, but a very different one may be. Solving from several starting plans (--starts) tests that.",
  "The best strategy is the one with the highest net benefit at the threshold, which need not have the lowest ICER. All results follow from the assumptions above, and are no better than they are.",
];

/** The opening of a study's report, and its sections as functions, so that the live page can show the first before making the rest. */
export function studyParts(
  study: Study,
  focus?: string[],
): { opening: Omit<Report, "sections">; sections: (() => Section)[] } {
  const { result, scenarios } = study;
  const cast = castOf(study, focus);
  const { lead, all, drawn } = cast;
  const units = unitsOf(scenarios[0]);
  const ranked = drawn.filter((member) => cast.ranked.includes(member));
  const planned = drawn.filter((member) => member !== all[0] && hasControls(member.plan));
  const statusQuo = drawn.filter((member) => member === all[0]);

  const whole = focus ? castOf(study) : cast;
  const featured = leadingAnswer(whole);

  const plan = (): Block[] => [
    ...(drawn.includes(lead)
      ? controlsFigure([...new Set([...statusQuo, lead])], "controls", `Control profiles of "${lead.label}"`)
      : []),
    ...windowsTable(cast),
    ...horizonNotes(cast),
    ...lapseNotes(cast),
    ...limitsTable(cast),
    ...robustBlocks(cast),
    ...limitDetails(cast),
    ...limitsFigure(cast),
  ];
  const comparison = (): Block[] => {
    if (result.comparison.length < 2) return [];
    const styles = new Map(ranked.map(({ plan, style }) => [plan.name, style]));
    return [
      rankingTable(result.comparison, result.best, units),
      ...(featured ? [paragraph(result.answer, true)] : []),
      planeFigure(result.comparison, styles, units, result.threshold, all[0].plan.totals.cost),
      ...costFigure(ranked, units),
      ...costTable(cast, units.currency),
    ];
  };
  const programme = (): Block[] => [
    ...spendingFigure(lead),
    ...(lead.plan.status === "failed" ? [] : [programmeTable(lead)]),
    ...planned.flatMap((member): Block[] =>
      member === lead ? [] : [{ kind: "fold", title: member.label, blocks: [programmeTable(member)] }],
    ),
    ...(planned.length > 1
      ? controlsFigure(drawn, "controls-compared", "Control profiles of all plans", cast.omission)
      : []),
  ];
  const sections: Record<string, () => Block[]> = {
    "In brief": () => briefBlocks(cast, featured ? whole.lead : undefined),
    "The plan": plan,
    "Cost and effect": comparison,
    "Health outcomes": () => [...outcomeTable(cast), ...trajectoryFigures(cast), ...reproductionFigure(cast)],
    [lead.scenario.system.spending.size > 0 ? "Where the money goes" : "By member"]: () => memberBlocks(cast),
    "Carrying it out": programme,
    "Evidence of optimality": () => [evidenceTable(cast), ...convergenceFigure(cast), ...optimalityFold(cast)],
    Assumptions: () => assumptionBlocks(scenarios),
    Method: () => METHOD.map((text) => paragraph(text)),
  };
  return {
    opening: {
      title: studyTitle(scenarios),
      answer: featured ?? result.answer,
      context: contextOf(scenarios),
      keyFigures: keyFigures(study, whole, featured !== undefined),
      warnings: [...studyWarnings(study), ...briefWarnings(whole)],
    },
    sections: Object.entries(sections).map(([title, blocks]) => () => ({ title, blocks: blocks() })),
  };
}

export function studyReport(study: Study): Report {
  const { opening, sections } = studyParts(study);
  return { ...opening, sections: sections.map((section) => section()) };
}

function studyWarnings({ result }: Study): Text[] {
  const unsound = new Set(result.scenarios.filter((plan) => !isSound(plan)).map(({ name }) => name));
  return [
    ...result.scenarios.flatMap(({ name, status, message, warnings }) => [
      ...(message ? [`"${name}" ${status === "failed" ? "failed" : `is ${status}`}. ${worded(message ?? "")}`] : []),
      ...warnings.map((warning) => `"${name}": ${worded(warning)}`),
    ]),
    ...result.unranked
      .filter(({ name }) => !unsound.has(name))
      .map(({ name, reason }) => `"${name}" is not ranked, because ${reason}.`),
    ...result.notes,
  ];
}

function keyFigures({ result, scenarios }: Study, { lead, all }: Cast, featured: boolean): Report["keyFigures"] {
  const row = result.comparison.find(({ name }) => name === lead.plan.name);
  if (!row || !(row.name === result.best || featured || (!result.best && all.length === 2)) || lead === all[0])
    return [];
  const units = unitsOf(scenarios[0]);
  const extra = row.cost - all[0].plan.totals.cost;
  const outcomes = headlineOutcomes(scenarios).flatMap((name) => {
    const averted = own(lead.plan.averted, name);
    if (!averted || name === units.burden) return [];
    const share = percent(Math.abs(averted / all[0].plan.totals[name]), 2);
    return [{ value: spoken(Math.abs(averted)), label: `${name} ${averted > 0 ? "averted" : "more"} (${share})` }];
  });
  return [
    ...outcomes,
    { value: spoken(row.effect), label: `${units.burden} averted, discounted` },
    {
      value: money(Math.abs(extra), units),
      label: extra < 0 ? "saved, discounted" : "more than the status quo, discounted",
    },
    ...(row.acer !== null && row.acer > 0
      ? [{ value: money(row.acer, units), label: `for each ${units.oneBurden} averted, on average` }]
      : []),
  ];
}

function outcomeTable({ all }: Cast): Table[] {
  const labels = new Map(
    all.flatMap(({ scenario: { system } }) =>
      system.scope.ofKind("outcome").map(({ name, label }) => [name, label ?? capitalised(name)] as const),
    ),
  );
  const names = [...labels.keys()].filter((name) => all.some(({ plan }) => own(plan.totals, name)));
  if (names.length === 0) return [];
  const table = (part: "totals" | "averted", title: string, members: Cast["all"]): Table => {
    const shown = part === "totals" ? names : names.filter(isHarm);
    const columns = ["Scenario", ...shown.map((name) => labels.get(name) as string)];
    const rows = members.map(({ plan, label }) => [label, ...shown.map((name) => own(plan[part], name) ?? null)]);
    return {
      kind: "table",
      id: `outcome-${part}`,
      title,
      columns,
      rows,
      inMillions: true,
      note: "Over the whole horizon, not discounted.",
    };
  };
  const others = all.slice(1).filter(({ plan }) => plan.averted);
  const tables = [table("totals", "Outcomes", all), table("averted", "Averted against the status quo", others)];
  const [last, ...rest] = tables.filter(({ rows }) => rows.length > 0).reverse();
  return [...rest, { ...last, brief: everyColumn(last.columns).slice(0, 5) }];
}

function costTable({ all }: Cast, currency: string): Table[] {
  const members = all.filter(
    ({ scenario, plan }) => scenario.economics?.currency === currency && plan.status !== "failed",
  );
  const items = [...new Set(members.flatMap(({ plan }) => Object.keys(plan.costs)))];
  const rows = members.map(({ plan, label }): Cell[] => [
    label,
    ...items.map((item) => own(plan.costs, item) ?? null),
    plan.totals.cost,
  ]);
  return items.length > 0
    ? [
        {
          kind: "table",
          id: "costs",
          inMillions: true,
          title: "Discounted cost by item",
          columns: ["Scenario", ...[...items, "total"].map((item) => withUnit(capitalised(item), currency))],
          rows,
        },
      ]
    : [];
}
