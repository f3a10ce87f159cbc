import { isSound } from "../../control/plan.js";
import { InputError } from "../../input/error.js";
import { own } from "../../input/source.js";
import type { Study } from "../../study/study.js";
import { capitalised, isHarm, money, percent, spoken, unitsOf, withUnit } from "../../study/words.js";
import { type Block, type Cell, everyColumn, paragraph, type Report, type Section, type Table } from "../report.js";
import { assumptionBlocks, contextOf, studyTitle } from "./assumptions.js";
import { type Cast, castOf } from "./cast.js";
import { derivationOf, derivationSections } from "./derivation.js";
import { limitsFigure, limitsTable } from "./limits.js";
import { programmeTable, spendingFigure } from "./programme.js";
import { planeFigure, rankingTable } from "./ranking.js";
import {
  controlsFigure,
  convergenceFigure,
  costFigure,
  reproductionFigure,
  trajectoryFigures,
} from "./study-charts.js";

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
  const ranked = drawn.filter(({ plan }) => result.comparison.some(({ name }) => name === plan.name));
  const planned = drawn.filter(({ plan }) => Object.keys(plan.controls).length > 0);
  const statusQuo = drawn.filter((member) => member === all[0]);

  const plan = (): Block[] => [
    ...(drawn.includes(lead)
      ? controlsFigure([...new Set([...statusQuo, lead])], "controls", `Control profiles of "${lead.label}"`)
      : []),
    ...horizonNote(cast),
    ...limitsTable(cast),
    ...limitsFigure(cast),
  ];
  const comparison = (): Block[] => {
    if (result.comparison.length < 2) return [];
    const styles = new Map(ranked.map(({ plan, style }) => [plan.name, style]));
    return [
      rankingTable(result.comparison, units, result.best, true),
      planeFigure(result.comparison, styles, units, result.threshold, all[0].plan.totals.cost),
      ...costFigure(ranked, units),
      ...costTable(cast, units.currency),
    ];
  };
  const programme = (): Block[] => [
    ...spendingFigure(lead),
    ...[lead, ...planned.filter((member) => member !== lead)].flatMap((member): Block[] =>
      programmeTable(member).map((table) =>
        member === lead ? table : { kind: "fold", title: member.label, blocks: [table] },
      ),
    ),
    ...(planned.length > 1
      ? controlsFigure(drawn, "controls-compared", "Control profiles of all plans", cast.omission)
      : []),
  ];
  const sections: Record<string, () => Block[]> = {
    "The plan": plan,
    "Cost and effect": comparison,
    "Health outcomes": () => [...outcomeTable(cast), ...trajectoryFigures(cast), ...reproductionFigure(cast)],
    "Carrying it out": programme,
    "Evidence of optimality": () => [evidenceTable(cast), ...convergenceFigure(cast), ...optimalityFold(cast)],
    Assumptions: () => assumptionBlocks(scenarios),
    Method: () => METHOD.map((text) => paragraph(text)),
  };
  return {
    opening: {
      title: studyTitle(scenarios),
      answer: result.answer,
      context: contextOf(scenarios),
      keyFigures: keyFigures(study, castOf(study)),
      warnings: studyWarnings(study),
    },
    sections: Object.entries(sections).map(([title, blocks]) => () => ({ title, blocks: blocks() })),
  };
}

export function studyReport(study: Study): Report {
  const { opening, sections } = studyParts(study);
  return { ...opening, sections: sections.map((section) => section()) };
}

function studyWarnings({ result }: Study): string[] {
  const unsound = new Set(result.scenarios.filter((plan) => !isSound(plan)).map(({ name }) => name));
  return [
    ...result.scenarios.flatMap(({ name, status, message, warnings }) => [
      ...(message ? [`"${name}" ${status === "failed" ? "failed" : `is ${status}`}. ${message}`] : []),
      ...warnings.map((warning) => `"${name}": ${warning}`),
    ]),
    ...result.unranked
      .filter(({ name }) => !unsound.has(name))
      .map(({ name, reason }) => `"${name}" is not ranked, because ${reason}.`),
    ...result.notes,
  ];
}

function keyFigures({ result, scenarios }: Study, { lead, all }: Cast): Report["keyFigures"] {
  const row = result.comparison.find(({ name }) => name === lead.plan.name);
  if (!row || row.name !== result.best || lead === all[0]) return [];
  const units = unitsOf(scenarios[0]);
  const extra = row.cost - all[0].plan.totals.cost;
  const outcomes = ["cases", "deaths"].flatMap((name) => {
    const averted = own(lead.plan.averted, name);
    return averted && name !== units.burden
      ? [{ value: spoken(averted), label: `${name} averted (${percent(averted / all[0].plan.totals[name], 2)})` }]
      : [];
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

/** Readers take the fall of every control towards the end for advice to stop. */
function horizonNote({ lead: { scenario, plan } }: Cast): Block[] {
  if (plan.status !== "optimal" || scenario.system.source.data.objective?.terminal) return [];
  const effect = "so the plan has no reason to spend on what comes later, and its last part understates what is needed";
  return [
    paragraph(`Nothing after ${scenario.end} counts, ${effect}. A longer horizon or a terminal cost mends that.`),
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

function evidenceTable({ all }: Cast): Table {
  const rough = (value: number | null | undefined): Cell =>
    typeof value === "number" ? Number(value.toPrecision(2)) : null;
  const rows = all.map(({ scenario, plan: { name, status, objective, sweeps, evidence, replay } }): Cell[] => [
    name,
    status,
    scenario.system.source.data.objective ? objective : null,
    sweeps,
    ...[evidence?.residual, replay?.difference, evidence?.complementarity, evidence?.breach, evidence?.meshError].map(
      rough,
    ),
    evidence?.steps ?? null,
    evidence?.starts
      ? `${evidence.starts.objectives.length}, ${evidence.starts.agree ? "all agree" : "they disagree"}`
      : null,
  ]);
  const titles = [
    "Scenario",
    "Status",
    "Objective",
    "Sweeps",
    "Minimum condition",
    "Replay difference",
    "Complementarity",
    "Worst breach",
    "Mesh error",
    "RK4 steps",
    "Starting plans",
  ];
  const filled = everyColumn(titles).filter((column) => rows.some((row) => row[column] !== null));
  return {
    kind: "table",
    id: "evidence",
    title: "Solutions",
    digits: 7,
    columns: filled.map((column) => titles[column]),
    rows: rows.map((row) => filled.map((column) => row[column])),
    brief: filled.flatMap((column, i) => (column < 5 || column === titles.length - 1 ? i : [])),
    note: "Errors are shares of the objective or of the limit.",
  };
}

function optimalityFold({ lead }: Cast): Block[] {
  if (!lead.plan.evidence || lead.scenario.initial.length > 20) return [];
  try {
    const blocks = derivationSections(derivationOf(lead.scenario)).flatMap(({ title, blocks }) => [
      paragraph(`${title}.`),
      ...blocks,
    ]);
    return [{ kind: "fold", title: `The optimality system of "${lead.plan.name}"`, blocks }];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
