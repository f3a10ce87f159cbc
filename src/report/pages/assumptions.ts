import type { Scenario } from "../../scenario/scenario.js";
import { figure, percent, unitsOf } from "../../study/words.js";
import { type Block, type Cell, paragraph, type Table } from "../report.js";

/** Every parameter with its value and source; where scenarios differ, the first one's, and who differs. */
export function parameterTable(scenarios: readonly Scenario[]): Table {
  const rows = new Map<string, { cells: Cell[]; others: string[] }>();
  for (const { system, values, name: scenarioName } of scenarios) {
    for (const { name, label, unit, source } of system.scope.ofKind("parameter")) {
      const value = values.parameter(name);
      const row = rows.get(name) ?? { cells: [name, label ?? "", value, unit ?? "", source ?? ""], others: [] };
      if (row.cells[2] !== value) row.others.push(`${figure(value, 7)} in ${scenarioName}`);
      rows.set(name, row);
    }
  }
  const all = [...rows.values()].map(({ cells, others }) => [
    ...cells,
    others.slice(0, 8).join("; ") + (others.length > 8 ? "; …" : ""),
  ]);
  const titles = ["Parameter", "Meaning", "Value", "Unit", "Source", "Otherwise"];
  const filled = [...titles.keys()].filter((column) => all.some((row) => row[column] !== ""));
  return {
    kind: "table",
    id: "parameters",
    title: "Parameters",
    digits: 7,
    columns: filled.map((c) => titles[c]),
    rows: all.map((row) => filled.map((c) => row[c])),
  };
}

export function assumptionBlocks(scenarios: readonly Scenario[]): Block[] {
  const [first] = scenarios;
  const models = new Set(
    scenarios.map(({ system: { model } }) => `Model: ${model.name}.${model.citation ? ` ${model.citation}` : ""}`),
  );
  const { timeUnit, states } = first.system.model;
  const setting = [`The horizon runs from ${first.start} to ${first.end}, in ${timeUnit}s.`];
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
      rows: states.map(({ name, label }, i) => [name, label ?? "", first.initial[i]]),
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
    ...tables.filter(({ rows }) => rows.length > 0),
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
