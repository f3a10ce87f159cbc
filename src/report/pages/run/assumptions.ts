import { UNICODE } from "../../../expression/print.js";
import { isMatrix } from "../../../model/names.js";
import type { Declaration } from "../../../model/scope.js";
import { constantSchedule, type Schedule } from "../../../scenario/controls/schedule.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { familiesOf, meanSchedules } from "../../../study/accounts/members.js";
import { figure, listed, percent, someOf, spread, titleOf, unitsOf, withUnit } from "../../../study/words.js";
import { key, line, scheduleCorners, timeAxis } from "../../marks.js";
import {
  type Block,
  type Cell,
  type Figure,
  type Plot,
  paragraph,
  type Style,
  type Table,
  withoutEmptyColumns,
} from "../../report.js";
import { INK, scenarioStyle } from "../../style.js";

const MAX_SERIES = 12;
const UNFOLDED_ROWS = 30;

/** A parameter's one number, or the range that it takes over members and time. */
function levelInWords({ system: { strata, scope }, values, start, end }: Scenario, name: string): number | string {
  if (isMatrix(scope.declarations.get(name) as Declaration)) return "a matrix";
  const levels = strata.copiesOf(name).map((copy) => {
    const course = values.background(copy.name);
    return course ? scheduleCorners(course, start, end).map(([, level]) => level) : [values.parameter(copy.name)];
  });
  const all = levels.flat();
  if (all.every((level) => level === all[0])) return all[0];
  const axes = [...new Set(strata.axesOf(name))];
  const inTime = levels.some((course) => course.some((level) => level !== course[0]));
  return [spread(all), ...(axes.length > 0 ? [`by ${listed(axes)}`] : []), ...(inTime ? ["over time"] : [])].join(", ");
}

/** Every parameter with its value and source; where scenarios differ, the first one's, and who differs. */
export function parameterTable(scenarios: readonly Scenario[]): Table {
  const rows = new Map<string, { cells: Cell[]; others: string[] }>();
  for (const scenario of scenarios) {
    for (const { name, label, unit, source } of scenario.system.scope.declared("parameter")) {
      const value = levelInWords(scenario, name);
      const row = rows.get(name) ?? { cells: [name, label ?? "", value, unit ?? "", source ?? ""], others: [] };
      if (row.cells[2] !== value)
        row.others.push(`${typeof value === "number" ? figure(value, 7) : value} in ${scenario.name}`);
      rows.set(name, row);
    }
  }
  const all = [...rows.values()].map(({ cells, others }) => [
    ...cells,
    others.slice(0, 8).join("; ") + (others.length > 8 ? "; …" : ""),
  ]);
  const columns = ["Parameter", "Meaning", "Value", "Unit", "Source", "Otherwise"];
  return withoutEmptyColumns({ kind: "table", id: "parameters", title: "Parameters", digits: 7, columns, rows: all });
}

/** The time series that the files state. A scenario has a line of its own only where it differs from those before it. */
function seriesFigure(scenarios: readonly Scenario[]): Figure[] {
  const panels = new Map<string, Plot>();
  const seen = new Set<string>();
  const shown = new Set<number>();
  const styleOf = (s: number): Style => (s === 0 ? { colour: INK } : scenarioStyle(s));
  let averaged = false;
  for (const [s, scenario] of scenarios.entries()) {
    const { system, values, start, end } = scenario;
    const stated = [...system.seriesForms.keys()].map((name) => ({ name }));
    for (const { name, axes } of familiesOf(system, stated)) {
      const courseOf = (copy: string): Schedule =>
        values.series(copy) ?? constantSchedule(start, values.parameter(copy));
      const points = scheduleCorners(meanSchedules(scenario, name, courseOf)[0], start, end);
      if (seen.has(`${name} ${points}`) || (!panels.has(name) && panels.size === MAX_SERIES)) continue;
      seen.add(`${name} ${points}`);
      shown.add(s);
      averaged ||= axes.length > 0;
      const label = withUnit(UNICODE.name(name), system.scope.declarations.get(name)?.unit);
      const x = { ...timeAxis(scenario), min: undefined, max: undefined, tight: true };
      const panel = panels.get(name) ?? { kind: "plot", title: titleOf(scenario, name), x, y: { label }, marks: [] };
      const sameClock = panel.marks.length > 0 && start === panel.x.min && end === panel.x.max;
      panel.x = panel.marks.length === 0 || sameClock ? timeAxis(scenario) : x;
      panel.marks.push(line(points, styleOf(s)));
      panels.set(name, panel);
    }
  }
  if (panels.size === 0) return [];
  const legend = [...shown].map((s) => key(scenarios[s].name, styleOf(s)));
  const caption = [
    "They are part of the world, not of a plan.",
    ...(shown.size > 1 ? ["A scenario is drawn only where it differs from those before it."] : []),
    ...(averaged ? ["One that differs by member is averaged, weighted by people."] : []),
  ].join(" ");
  const title = "Inputs that change over time";
  return [
    {
      kind: "figure",
      id: "series",
      title,
      caption,
      legend: shown.size > 1 ? legend : [],
      panels: [...panels.values()],
    },
  ];
}

export function assumptionBlocks(scenarios: readonly Scenario[]): Block[] {
  const [first] = scenarios;
  const models = new Set(
    scenarios.map(({ system: { model } }) => `Model: ${model.name}.${model.citation ? ` ${model.citation}` : ""}`),
  );
  const { timeUnit, states } = first.system.model;
  const setting = [`The horizon runs from ${first.start} to ${first.end}, in ${timeUnit}s.`];
  for (const { name, members } of first.system.strata.dimensions)
    setting.push(`The stratum ${name} has ${members.length} members: ${someOf(members, 8)}.`);
  if (first.economics)
    setting.push(`Costs and ${unitsOf(first).burden} are discounted at ${percent(first.economics.discount)} a year.`);

  const formulas = new Map<string, { cells: string[]; users: string[] }>();
  for (const { system, name } of scenarios) {
    const { objective = {}, economics = {}, definitions = {} } = system.source.data;
    const entries = [
      ...Object.entries(objective).map(([part, formula]) => [`Objective, ${part}`, formula]),
      ...Object.entries(economics.costs ?? {}).map(([item, formula]) => [`Cost of ${item}`, formula]),
      ...(economics.burden === undefined ? [] : [["Burden", economics.burden]]),
      ...Object.entries(definitions).map(([defined, formula]) => [
        defined,
        typeof formula === "object" ? formula.value : formula,
      ]),
    ].map((cells) => cells.map(String));
    for (const cells of entries) {
      const entry = formulas.get(`${cells}`) ?? { cells, users: [] };
      formulas.set(`${cells}`, entry).get(`${cells}`)?.users.push(name);
    }
  }
  const usedBy = (users: string[]): string =>
    users.length === scenarios.length ? "All" : users.slice(0, 8).join("; ") + (users.length > 8 ? "; …" : "");
  const tables: Table[] = [
    {
      kind: "table",
      id: "formulas",
      title: "Formulas",
      columns: ["Quantity", "Formula", "Scenarios"],
      rows: [...formulas.values()].map(({ cells, users }) => [...cells, usedBy(users)]),
    },
    parameterTable(scenarios),
    {
      kind: "table",
      id: "initial-state",
      title: "Initial state",
      digits: 7,
      columns: ["State", "Meaning", "Value"],
      rows: familiesOf(first.system, states).map(({ name, copies }) => [
        name,
        first.system.scope.declarations.get(name)?.label ?? "",
        copies.reduce((total, { index }) => total + first.initial[index], 0),
      ]),
    },
  ];
  const described = new Map(
    scenarios.flatMap(({ name, system }) =>
      system.source.data.description ? [[String(system.source.data.description), name]] : [],
    ),
  );
  return [
    ...[...described]
      .slice(0, 12)
      .map(([description, name]) => paragraph(`${name.replace(/: [^:]*$/, "")}: ${description}`)),
    ...[...models].slice(0, 12).map((model) => paragraph(model)),
    paragraph(setting.join(" ")),
    ...seriesFigure(scenarios),
    ...tables
      .filter(({ rows }) => rows.length > 0)
      .map(withoutEmptyColumns)
      .map(
        (table): Block =>
          table.rows.length > UNFOLDED_ROWS ? { kind: "fold", title: table.title, blocks: [table] } : table,
      ),
  ];
}

export function studyTitle(scenarios: readonly Scenario[]): string {
  const { model } = scenarios[0].system;
  const stated = scenarios.find(({ system }) => system.source.data.study)?.system.source.data.study;
  return String(
    stated ?? (scenarios.length <= 2 || model.name === "Model" ? scenarios[scenarios.length - 1].name : model.name),
  );
}

/** The first description in a study, which is the status quo's if it has one. */
export const contextOf = (scenarios: readonly Scenario[]): string | undefined =>
  scenarios.find(({ system }) => system.source.data.description)?.system.source.data.description?.toString();
