import { groupBy } from "../../../input/group.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { INITIAL } from "../../../scenario/values.js";
import { type Interval, intervalOf } from "../../../statistics/summary.js";
import {
  capitalised,
  chance,
  figure,
  isHarm,
  magnitudeOf,
  money,
  spoken,
  unitsOf,
  withUnit,
} from "../../../study/words.js";
import type { UncertaintyResult } from "../../../uncertainty/result.js";
import type { Sample } from "../../../uncertainty/sample.js";
import { BAND_DRAWS } from "../../../uncertainty/simulate-draws.js";
import { type Block, briefTable, type Cell, paragraph, type Report, type Table } from "../../report.js";
import { csvLine } from "../../tables.js";
import { assumptionBlocks, contextOf, studyTitle } from "../run/assumptions.js";
import { acceptabilityFigure, bandFigures, cloudFigure, type Scene, sensitivityFigures } from "./charts.js";
import { informationBlocks, worthStudying } from "./information.js";

const MAX_DRAWN = 10;

/** 3.7 (2.58 to 5.46) billion */
function ranged(interval: Interval | null | undefined): Cell {
  if (!interval) return null;
  const { mean, low, high } = interval;
  if (low === high) return spoken(mean);
  const [unit, word] = magnitudeOf(Math.max(-low, high));
  return `${figure(mean / unit, 3)} (${figure(low / unit, 3)} to ${figure(high / unit, 3)}) ${word}`.trim();
}

export function uncertaintyReport(result: UncertaintyResult, sample: Sample, scenarios: Scenario[]): Report {
  const { strategies } = result;
  const byBenefit = [...strategies.keys()]
    .slice(1)
    .sort((a, b) => (strategies[b].netBenefit?.mean ?? b) - (strategies[a].netBenefit?.mean ?? a));
  const drawn = [0, ...byBenefit.slice(0, MAX_DRAWN - 1)].sort((a, b) => a - b);
  const scene: Scene = { result, sample, scenarios, units: unitsOf(scenarios[0]), drawn, lead: byBenefit[0] ?? 0 };
  const method =
    `${figure(result.draws, 9)} draws by Latin hypercube with seed ${result.seed}, the same for every strategy. Each plan is optimised once, at the stated values, and then held fixed, as a decision would be. ` +
    `${sample.job.joint ? `The parameters in ${sample.job.joint.file} are drawn together, a row at a time, and any others independently` : "Parameters are drawn independently"}. Ranges hold the middle 95% of the draws; bands over time use the first ${BAND_DRAWS}. They cover the listed parameters only, not the structure of the model.`;
  const sections: Record<string, Block[]> = {
    "The decision": [decisionTable(scene), ...limitsTable(scene), ...cloudFigure(scene), ...acceptabilityFigure(scene)],
    "What could happen": [
      ...outcomeTable(scene),
      ...regretTable(scene),
      ...bandFigures(scene),
      ...failureTable(result),
    ],
    "What is worth studying": informationBlocks(scene),
    "What matters most": [...sensitivityFigures(scene), ...prccFold(result)],
    "Assumptions and method": [distributionTable(scene), ...assumptionBlocks(scenarios), paragraph(method)],
  };
  return {
    title: `How sure is it? ${studyTitle(scenarios)}`,
    context: contextOf(scenarios),
    answer: answerOf(scene),
    warnings: result.warnings,
    sections: Object.entries(sections)
      .filter(([, blocks]) => blocks.length > 0)
      .map(([title, blocks]) => ({ title, blocks })),
  };
}

function answerOf(scene: Scene): string {
  const { result, units, lead } = scene;
  const best = result.strategies.find(({ name }) => name === result.best);
  const planned = best && best !== result.strategies[0] ? best : result.strategies[lead];
  const keeps =
    planned.probabilityAllMet === null
      ? ""
      : ` Held fixed, "${planned.name}" keeps all its limits in ${chance(planned.probabilityAllMet)} of the draws.`;
  if (best && result.strategies.length > 1) {
    const opening = `At ${money(result.threshold ?? 0, units)} per ${units.oneBurden} averted, "${best.name}" has the highest expected net benefit`;
    return `${opening}, and is best in ${chance(best.probabilityBest ?? 0)} of the draws. Removing all doubt would be worth ${money(result.evpi ?? 0, units)} at most.${worthStudying(scene)}${keeps}`;
  }
  if (planned.effect && lead > 0)
    return `"${planned.name}" averts ${ranged(planned.effect)} ${units.burden}. Without a threshold no strategy can be called best.${keeps}`;
  const [name, interval] =
    lead > 0
      ? ["objective", planned.objective]
      : (Object.entries(planned.outcomes)[0] ?? ["objective", planned.objective]);
  return `Under "${planned.name}", the mean and 95% range of ${name === "objective" ? "the objective" : name} are ${ranged(interval)}.${keeps}`;
}

function decisionTable({ result, units }: Scene): Table {
  const priced = result.strategies[0].cost !== null;
  const titles = priced
    ? [
        withUnit("Cost", units.currency),
        `${capitalised(units.burden)} averted`,
        withUnit("Net benefit", units.currency),
        "Chance of being best",
      ]
    : ["Objective"];
  const rows = result.strategies.map(({ name, cost, effect, netBenefit, probabilityBest, objective }): Cell[] => [
    name,
    ...(priced
      ? [...[cost, effect, netBenefit].map(ranged), probabilityBest === null ? null : chance(probabilityBest)]
      : [ranged(objective)]),
  ]);
  const highlight = result.strategies.findIndex(({ name }) => name === result.best);
  return {
    kind: "table",
    id: "strategies",
    title: "Means with 95% ranges",
    columns: ["Strategy", ...titles],
    rows,
    highlight,
    brief: priced ? [0, 1, 2, 4] : [0, 1],
  };
}

function limitsTable({ result, scenarios }: Scene): Table[] {
  const rows = result.strategies.flatMap(({ name, constraints }, s) =>
    [...groupBy(constraints, (limit) => scenarios[s].system.strata.originOf(limit.name).name).values()].map(
      (copies): Cell[] => {
        const worst = copies.reduce((a, b) => (b.probabilityMet < a.probabilityMet ? b : a));
        return [
          name,
          copies.length > 1 ? `${worst.name}, the least sure of ${copies.length}` : worst.name,
          chance(worst.probabilityMet),
        ];
      },
    ),
  );
  const note =
    'A plan that only just meets a limit at the stated values misses it in about half the draws, or more if it must hold in every period. To plan for a stated chance, add "robust: { draws: 200 }" to the scenario and "chance: 0.9" to the limit.';
  return rows.length > 0
    ? [
        briefTable({
          id: "limits",
          title: "The chance of keeping each limit",
          columns: ["Strategy", "Limit", "Kept in"],
          rows,
          note,
        }),
      ]
    : [];
}

function outcomeTable({ result, scenarios }: Scene): Table[] {
  const rows = result.strategies.flatMap(({ name, outcomes, averted }, s) =>
    Object.keys(outcomes).map((outcome): Cell[] => [
      name,
      scenarios[s].system.scope.declarations.get(outcome)?.label ?? outcome,
      ranged(outcomes[outcome]),
      s > 0 && isHarm(outcome) ? ranged(averted[outcome]) : null,
    ]),
  );
  if (result.r0) rows.unshift([result.strategies[0].name, "R0", ranged(result.r0), null]);
  return rows.length > 0
    ? [
        {
          kind: "table",
          id: "outcomes",
          title: "Outcomes, with 95% ranges",
          columns: ["Strategy", "Outcome", "Total", "Averted"],
          rows,
        },
      ]
    : [];
}

function regretTable({ result }: Scene): Table[] {
  const rows = result.strategies.flatMap(({ name, reoptimised: again }): Cell[][] =>
    again
      ? [
          [
            name,
            ranged(again.regret),
            ranged(again.regretWithinLimits),
            again.optimal,
            again.infeasible,
            again.unconverged,
          ],
        ]
      : [],
  );
  const note =
    "Regret is how much higher the fixed plan's objective is than the optimum for the draw. It can be negative where the fixed plan breaks a limit.";
  return rows.length > 0
    ? [
        briefTable({
          id: "regret",
          title: "Optimised again for each draw",
          digits: 9,
          columns: ["Strategy", "Regret", "Regret where it keeps its limits", "Optimal", "Infeasible", "Unconverged"],
          rows,
          note,
        }),
      ]
    : [];
}

function failureTable({ failed }: UncertaintyResult): Table[] {
  const rows = failed.examples.map(({ draw, message }) => [draw, message]);
  return rows.length > 0
    ? [
        {
          kind: "table",
          id: "failures",
          title: `${failed.count} failed draws`,
          digits: 9,
          columns: ["Draw", "Cause"],
          rows,
          note: "draws.csv lists them all.",
        },
      ]
    : [];
}

function prccFold({ prcc }: UncertaintyResult): Block[] {
  const rows = prcc.flatMap(({ output, strategy, parameters }) =>
    Object.entries(parameters).map(([name, found]): Cell[] => [output, strategy, name, found.prcc, found.p]),
  );
  const table: Table = {
    kind: "table",
    id: "prcc-values",
    title: "Partial rank correlations",
    digits: 3,
    columns: ["Result", "Strategy", "Parameter", "PRCC", "p"],
    rows,
  };
  return rows.length > 0 ? [{ kind: "fold", title: "Every PRCC, with its p-value", blocks: [table] }] : [];
}

function distributionTable({ sample }: Scene): Table {
  const { parameters, columns, joint } = sample.runner.draws;
  const drawn = parameters.flatMap(({ name, copies, source = "" }) =>
    [...new Set(copies[0].distributions)].flatMap((found): Cell[][] => {
      if (!found) return [];
      const shape =
        found.distribution === "uniform"
          ? `${figure(found.min)} to ${figure(found.max)}`
          : `mean ${figure(found.mean)}, sd ${figure(found.sd)}`;
      const others = copies.length > 1 ? ` for ${copies[0].name}; all ${copies.length} move together` : "";
      return [[name, found.distribution, shape + others, source]];
    }),
  );
  const tabled = columns
    .filter(({ name, whole, carried }) => !carried && (name === whole || !name.startsWith(INITIAL)))
    .map(({ name, values }): Cell[] => [name, "joint draws", ranged(intervalOf(values)), joint?.file ?? ""]);
  const rows = [...drawn, ...tabled];
  return {
    kind: "table",
    id: "distributions",
    title: "Uncertain parameters",
    columns: ["Parameter", "Distribution", "Shape", "Source"],
    rows,
  };
}

/** The draws as CSV, a few lines at a time. The first three files have a row for each good draw, as dampack and BCEA take them. */
export function drawFiles(sample: Sample, scenarios: Scenario[]): Record<string, Iterable<string>> {
  const { draws, columns } = sample.runner;
  const [base] = columns.strategies;
  const names = scenarios.map(({ name }) => name);
  function* lines(header: string[], chosen: readonly number[], row: (draw: number) => Cell[]): Generator<string> {
    yield csvLine(header);
    for (let i = 0; i < chosen.length; i += 1000)
      yield chosen
        .slice(i, i + 1000)
        .map((draw) => csvLine(row(draw)))
        .join("");
  }
  const failures = new Map(sample.failures.map(({ draw, message }) => [draw, message]));
  // A starting state by stratum may have thousands of columns, and is in the table already.
  const tabled = draws.columns.filter(({ name, whole }) => name === whole || !name.startsWith(INITIAL));
  const values = (draw: number): number[] => [
    ...draws.parameters.map((_, j) => sample.at(draw, j)),
    ...tabled.map((column) => column.values[draws.rowOf(draw)]),
  ];
  const parameterNames = [...draws.parameters, ...tabled].map(({ name }) => name);
  return {
    "draws-cost.csv": lines(names, sample.kept, (draw) => columns.strategies.map(({ cost }) => sample.at(draw, cost))),
    "draws-effect.csv": lines(names, sample.kept, (draw) =>
      columns.strategies.map(({ burden }) => sample.at(draw, base.burden) - sample.at(draw, burden)),
    ),
    "draws-parameters.csv": lines(parameterNames, sample.kept, values),
    "draws.csv": lines(
      ["draw", ...parameterNames, "R0", "failure"],
      Array.from({ length: sample.job.draws }, (_, draw) => draw),
      (draw) => [draw + 1, ...values(draw), sample.at(draw, columns.r0), failures.get(draw) ?? null],
    ),
  };
}
