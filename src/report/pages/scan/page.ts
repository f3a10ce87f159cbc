import { UNICODE } from "../../../expression/print.js";
import { worded } from "../../../language/messages.js";
import { settingPath } from "../../../scenario/files/edit.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { controlsOf } from "../../../study/accounts/members.js";
import { capitalised, spoken, unitsOf, withUnit } from "../../../study/words.js";
import type { ScanPoint, ScanResult } from "../../../uncertainty/scan.js";
import { band, dots, key, line } from "../../marks.js";
import {
  type Cell,
  type Figure,
  type Mark,
  type Plot,
  type Point,
  paragraph,
  type Report,
  type Table,
} from "../../report.js";
import { COLOURS, colourOf, LIMIT, scenarioStyle } from "../../style.js";
import { extent } from "../../thin.js";
import { assumptionBlocks } from "../run/assumptions.js";

const isSolved = ({ status }: ScanPoint): boolean => status === "optimal" || status === "simulated";

export function scanReport(scenario: Scenario, result: ScanResult): Report {
  const { points, parameters } = result;
  const unsolved = points.filter((point) => !isSolved(point));
  const where = ({ values }: ScanPoint): string =>
    Object.entries(values)
      .map(([name, value]) => `${name} = ${spoken(value, 4)}`)
      .join(", ");
  const method =
    "Each point is solved again, starting from the plan of its neighbour, and replayed with odex. Effects are against the status quo at the same values.";
  return {
    title: `${result.name}: varying ${parameters.join(" and ")}`,
    answer: answerOf(scenario, result, where),
    warnings: [
      ...result.warnings,
      ...unsolved
        .slice(0, 5)
        .map((point) => `At ${where(point)} the plan is ${point.status}. ${worded(point.message ?? "")}`),
      ...(unsolved.length > 5 ? [`${unsolved.length - 5} more points have no plan.`] : []),
    ],
    sections: [
      { title: "How the best plan shifts", blocks: [...figuresOf(scenario, result), pointTable(scenario, result)] },
      { title: "Assumptions and method", blocks: [...assumptionBlocks([scenario]), paragraph(method)] },
    ],
  };
}

function answerOf(scenario: Scenario, { points }: ScanResult, where: (point: ScanPoint) => string): string {
  const solved = points.filter(isSolved);
  if (solved.length === 0) return `None of the ${points.length} points has a plan that can be acted on.`;
  const [first, last] = [solved[0], solved[solved.length - 1]];
  const value = ({ effect, objective }: ScanPoint): string => spoken(effect ?? objective);
  const change = `${first.effect === null ? "The objective is" : "The best plan averts"} ${value(first)}${first.effect === null ? "" : ` ${unitsOf(scenario).burden}`} at ${where(first)}`;
  const gaps =
    solved.length < points.length
      ? ` At ${points.length - solved.length} of the ${points.length} points there is no plan.`
      : "";
  return `${change}${last === first ? "" : `, and ${value(last)} at ${where(last)}`}.${gaps}`;
}

function figuresOf(scenario: Scenario, { points, parameters: [across, between] }: ScanResult): Figure[] {
  const units = unitsOf(scenario);
  const { scope } = scenario.system;
  const [section, index] = settingPath(scenario, across) ?? [];
  const limit = section === "constraints" ? scenario.system.source.data.constraints?.[index as number] : undefined;
  const declared = scope.declarations.get(scope.canonical(across));
  const [min, max] = extent(points.map(({ values }) => values[across]));
  const x = {
    label: withUnit(declared?.label ?? capitalised(across), limit?.total === "cost" ? units.currency : declared?.unit),
    ...(min < max && { min, max }),
  };
  const seconds = [...new Set(points.map(({ values }) => values[between]))];
  const groups = seconds
    .filter((_, i) => i % Math.ceil(seconds.length / COLOURS.length) === 0)
    .map((second, i) => ({
      second,
      style: scenarioStyle(i + 1),
      points: points
        .filter(({ values }) => values[between] === second)
        .sort((a, b) => a.values[across] - b.values[across]),
    }));
  const unsolved = points.filter((point) => !isSolved(point));

  const panel = (title: string, label: string, read: (point: ScanPoint) => number): Plot => {
    const marks = groups.flatMap((group): Mark[] => {
      // NaN breaks the line where there is no plan.
      const curve = group.points.map(
        (point): Point => [point.values[across], isSolved(point) ? read(point) : Number.NaN],
      );
      return [
        line(curve, group.style),
        dots(curve.length <= 30 ? curve.filter(([, y]) => Number.isFinite(y)) : [], { ...group.style, width: 6 }),
      ];
    });
    return {
      kind: "plot",
      title,
      x,
      y: { label },
      marks: [
        ...marks,
        dots(
          unsolved.map(({ values }) => [values[across], 0]),
          { ...LIMIT, width: 10 },
        ),
      ],
    };
  };
  const legend = [
    ...(between ? groups.map(({ second, style }) => key(`${between} = ${spoken(second, 4)}`, style)) : []),
    ...(unsolved.length > 0 ? [key("No plan", LIMIT, "dot")] : []),
  ];
  const priced = scenario.system.burden !== undefined;
  const results = priced
    ? [
        panel("Health gained", `${capitalised(units.burden)} averted`, ({ effect }) => effect ?? Number.NaN),
        panel("Cost", withUnit("Discounted cost", units.currency), ({ cost }) => cost ?? Number.NaN),
      ]
    : [panel("Objective", "Objective", ({ objective }) => objective)];
  const levels = controlsOf(scenario.system)
    .slice(0, 12)
    .map(({ name, label }) =>
      panel(
        capitalised(label),
        withUnit(`Mean ${UNICODE.name(name)}`, scope.declarations.get(name)?.unit),
        ({ meanLevels }) => meanLevels[name],
      ),
    );

  const items = [...scenario.system.costs.keys()];
  const solved = between ? [] : groups[0].points.filter(isSolved);
  const stacked = (count: number): number[] =>
    solved.map(({ costs }) => items.slice(0, count).reduce((total, item) => total + costs[item], 0));
  const layers = items.map((_, i) =>
    band(
      solved.map(({ values }) => values[across]),
      stacked(i),
      stacked(i + 1),
      { colour: colourOf(i), opacity: 1 },
    ),
  );
  const mix: Plot[] =
    solved.length > 1 && items.length > 0
      ? [{ kind: "plot", x, y: { label: withUnit("Discounted cost", units.currency) }, marks: layers }]
      : [];
  const figures: Figure[] = [
    {
      kind: "figure",
      id: "scan-curve",
      title: `The best plan at each ${across}`,
      caption: priced ? "Health and cost are discounted, and counted over the whole horizon." : "Lower is better.",
      legend,
      panels: results,
    },
    {
      kind: "figure",
      id: "scan-levels",
      title: "The mix of controls",
      caption: "Each control's mean level over the horizon.",
      legend,
      panels: levels,
    },
    {
      kind: "figure",
      id: "scan-spending",
      title: "Where the money goes",
      caption: "Cost by item, stacked.",
      legend: items.map((item, i) => key(capitalised(item), { colour: colourOf(i) }, "area")),
      panels: mix,
    },
  ];
  return figures.filter(({ panels }) => panels.length > 0);
}

function pointTable(scenario: Scenario, { points, parameters }: ScanResult): Table {
  const units = unitsOf(scenario);
  const priced = scenario.system.burden !== undefined;
  const valued = points.some(({ netBenefit }) => netBenefit !== null);
  const results = priced ? [withUnit("Cost", units.currency), `${capitalised(units.burden)} averted`] : [];
  const columns = [
    ...parameters,
    "Status",
    "Objective",
    ...results,
    ...controlsOf(scenario.system).map(({ label }) => `Mean ${label}`),
    ...(valued ? [withUnit("Net benefit", units.currency)] : []),
  ];
  const rows = points.map((point): Cell[] => {
    const numbers = [
      point.objective,
      ...(priced ? [point.cost, point.effect] : []),
      ...controlsOf(scenario.system).map(({ name }) => point.meanLevels[name]),
      ...(valued ? [point.netBenefit] : []),
    ];
    return [
      ...Object.values(point.values),
      point.status,
      ...numbers.map((number) => (isSolved(point) ? number : null)),
    ];
  });
  return {
    kind: "table",
    id: "scan",
    title: "Every point",
    inMillions: true,
    columns,
    rows,
    brief: [...columns.keys()].slice(0, 9),
  };
}
