import { UNICODE } from "../../../expression/print.js";
import { say } from "../../../language/messages.js";
import { figure } from "../../../language/numbers.js";
import { isMatrix } from "../../../model/scope/names.js";
import type { Declaration } from "../../../model/scope/scope.js";
import { constantSchedule, type Schedule } from "../../../scenario/controls/schedule.js";
import { labelOf, localised, unitOf } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { familiesOf, meanSchedules } from "../../../study/accounts/members.js";
import { spread, titleOf, unitsOf, withUnit } from "../../../study/words.js";
import { line, scheduleCorners, timeAxis } from "../../marks.js";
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
import { listedFew, titles } from "./shown.js";

const MAX_SERIES = 12;
const UNFOLDED_ROWS = 30;

/** A parameter's one number, or the range that it takes over members and time. */
function levelInWords({ system: { strata, scope }, values, start, end }: Scenario, name: string): number | string {
  if (isMatrix(scope.declarations.get(name) as Declaration)) return say("inputs.matrix");
  const levels = strata.copiesOf(name).map((copy) => {
    const course = values.background(copy.name);
    return course ? scheduleCorners(course, start, end).map(([, level]) => level) : [values.parameter(copy.name)];
  });
  const all = levels.flat();
  if (all.every((level) => level === all[0])) return all[0];
  const axes = [...new Set(strata.axesOf(name))];
  const inTime = levels.some((course) => course.some((level) => level !== course[0]));
  return [
    spread(all),
    ...(axes.length > 0 ? [say("inputs.by", { strata: axes })] : []),
    ...(inTime ? [say("inputs.overTime")] : []),
  ].join(", ");
}

/** Every parameter with its value and source; where scenarios differ, the first one's, and who differs. */
export function parameterTable(scenarios: readonly Scenario[]): Table {
  const rows = new Map<string, { cells: Cell[]; others: string[] }>();
  for (const scenario of scenarios) {
    const shown = (text = ""): string => localised(scenario.system, text);
    for (const { name, label, unit, source } of scenario.system.scope.declared("parameter")) {
      const value = levelInWords(scenario, name);
      const row = rows.get(name) ?? { cells: [name, shown(label), value, shown(unit), shown(source)], others: [] };
      if (row.cells[2] !== value)
        row.others.push(
          say("inputs.in", { value: typeof value === "number" ? figure(value, 7) : value, name: scenario.name }),
        );
      rows.set(name, row);
    }
  }
  const all = [...rows.values()].map(({ cells, others }) => [
    ...cells,
    others.slice(0, 8).join("; ") + (others.length > 8 ? "; …" : ""),
  ]);
  const columns = titles(
    "inputs.parameter",
    "column.meaning",
    "column.value",
    "inputs.unit",
    "inputs.source",
    "inputs.otherwise",
  );
  return withoutEmptyColumns({
    kind: "table",
    id: "parameters",
    title: say("inputs.parameters"),
    digits: 7,
    columns,
    rows: all,
  });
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
    const stated = [...system.seriesFormulas.keys()].map((name) => ({ name }));
    for (const { name, axes } of familiesOf(system, stated)) {
      const courseOf = (copy: string): Schedule =>
        values.series(copy) ?? constantSchedule(start, values.parameter(copy));
      const points = scheduleCorners(meanSchedules(scenario, name, courseOf)[0], start, end);
      if (seen.has(`${name} ${points}`) || (!panels.has(name) && panels.size === MAX_SERIES)) continue;
      seen.add(`${name} ${points}`);
      shown.add(s);
      averaged ||= axes.length > 0;
      const label = withUnit(UNICODE.name(name), unitOf(system, name));
      const x = { ...timeAxis(scenario), min: undefined, max: undefined, tight: true };
      const panel = panels.get(name) ?? { kind: "plot", title: titleOf(scenario, name), x, y: { label }, marks: [] };
      const sameClock = panel.marks.length > 0 && start === panel.x.min && end === panel.x.max;
      panel.x = panel.marks.length === 0 || sameClock ? timeAxis(scenario) : x;
      panel.marks.push(line(points, styleOf(s), scenario.name));
      panels.set(name, panel);
    }
  }
  if (panels.size === 0) return [];
  const caption = say("inputs.seriesCaption", { several: shown.size > 1, averaged });
  return [{ kind: "figure", id: "series", title: say("inputs.series"), caption, panels: [...panels.values()] }];
}

export function assumptionBlocks(scenarios: readonly Scenario[]): Block[] {
  const [first] = scenarios;
  const models = new Set(
    scenarios
      .filter(({ system }) => system.source.data.model.name !== undefined)
      .map(({ system }) =>
        say("inputs.model", {
          name: localised(system, system.model.name),
          citation: localised(system, system.model.citation ?? ""),
        }).trim(),
      ),
  );
  const { timeUnit, states } = first.system.model;
  const setting = [
    say("inputs.horizon", { start: first.start, end: first.end, units: say("time.units", { unit: timeUnit }) }),
  ];
  for (const { name, members } of first.system.strata.dimensions)
    setting.push(say("inputs.stratum", { name, count: members.length, members: listedFew(members, 8) }));
  if (first.economics)
    setting.push(say("inputs.discount", { unit: unitsOf(first).burden, rate: first.economics.discount }));

  const formulas = new Map<string, { cells: string[]; users: string[] }>();
  for (const { system, name } of scenarios) {
    const { objective = {}, economics = {}, definitions = {} } = system.source.data;
    const entries = [
      ...Object.entries(objective).map(([part, formula]) => [say("inputs.objective", { part }), formula]),
      ...Object.entries(economics.costs ?? {}).map(([item, formula]) => [
        say("inputs.cost", { item: localised(system, item) }),
        formula,
      ]),
      ...(economics.burden === undefined ? [] : [[say("inputs.burden"), economics.burden]]),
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
    users.length === scenarios.length
      ? say("column.all")
      : users.slice(0, 8).join("; ") + (users.length > 8 ? "; …" : "");
  const tables: Table[] = [
    {
      kind: "table",
      id: "formulas",
      title: say("inputs.formulas"),
      columns: titles("inputs.quantity", "inputs.formula", "column.scenarios"),
      rows: [...formulas.values()].map(({ cells, users }) => [...cells, usedBy(users)]),
    },
    parameterTable(scenarios),
    {
      kind: "table",
      id: "initial-state",
      title: say("inputs.initial"),
      digits: 7,
      columns: titles("inputs.state", "column.meaning", "column.value"),
      rows: familiesOf(first.system, states).map(({ name, copies }) => [
        name,
        labelOf(first.system, name) ?? "",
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
  const { system } = scenarios[0];
  const { model } = system;
  const stated = scenarios.find(({ system }) => system.source.data.study)?.system.source.data.study;
  return String(
    stated ??
      (scenarios.length <= 2 || model.name === "Model"
        ? scenarios[scenarios.length - 1].name
        : localised(system, model.name)),
  );
}

/** The first description in a study, which is the status quo's if it has one. */
export const contextOf = (scenarios: readonly Scenario[]): string | undefined =>
  scenarios.find(({ system }) => system.source.data.description)?.system.source.data.description?.toString();
