// The value of a parameter, an initial state or a fixed control: one formula, values by member, or a time series.
import { constant, type Expression } from "../../expression/tree.js";
import { suggest } from "../../input/error.js";
import { describePath, isMap, type Path } from "../../input/source.js";
import { type Formula, type Nested, TABLE_KEYS, type ValueEntry } from "../schema.js";
import { type ExpressionArray, type Matrix, wholeAxes } from "../strata/expression-array.js";
import { type Axes, axesPicked, type Picks } from "../strata/lattice.js";
import { looksLikeDate } from "./dates.js";
import type { Expander } from "./expander.js";
import type { Declaration } from "./names.js";

/** An expanded formula, with the place to blame for its value. */
export interface Stated {
  expression: Expression;
  path: Path;
}

/** The formulas of a time series or a fixed schedule. */
export interface ScheduleFormulas {
  interpolation?: "linear" | "step";
  time: Stated[];
  value: Stated[];
  path: Path;
}

/** What an entry says for one cell. The formula of a time series is its first value. */
export interface CellValue extends Stated {
  formula: Formula;
  source?: string;
  schedule?: ScheduleFormulas;
}

/** Something with strata, that can be read in a cell of any strata that include them. */
export interface ByCell<T> {
  axes: Axes;
  /** The strata that each of its terms has. */
  whole: Axes;
  at(axes: Axes, cell: number): T;
}

export type Reader = (formula: Formula, path: Path) => ExpressionArray;

export function statedBy(array: ExpressionArray, path: Path, { lattice }: Expander): ByCell<Stated> {
  const at = (axes: Axes, cell: number): Stated => ({
    expression: array.cells[lattice.project(axes, array.axes)[cell]],
    path,
  });
  return { axes: array.axes, whole: wholeAxes(array), at };
}

export function timeBy(formula: Formula, path: Path, scope: Expander): ByCell<Stated> {
  if (typeof formula === "string" && looksLikeDate(formula))
    scope.fail(
      path,
      `is "${formula}", which could be a date or a sum. Write a date as year-month-day (2035-01-31), and arithmetic with spaces.`,
    );
  return statedBy(scope.constants(formula, path), path, scope);
}

const isFormula = (value: unknown): value is Formula => typeof value === "number" || typeof value === "string";

export function readEntry(written: Formula | ValueEntry, path: Path, scope: Expander, read: Reader): ByCell<CellValue> {
  const entry = typeof written === "object" ? written : { value: written };
  checkKeys(entry, path, scope);
  const { lattice } = scope;
  const listed = scope.axesIn(entry.by, [...path, "by"]);
  if (new Set(listed).size < listed.length)
    scope.fail([...path, "by"], "names a stratum twice, which only the matrix of a parameter may.");
  const by = scope.axesBy(entry.by, [...path, "by"]);
  const times = (entry.time as Formula[] | undefined)?.map((time, i) => timeBy(time, [...path, "time", i], scope));
  const level = (value: Nested, at: Path): ByCell<Stated> & { formula: Formula } => {
    if (isFormula(value)) return { ...statedBy(read(value, at), at, scope), formula: value };
    const advice = times ? "" : ' For values by member add "by", and for a time series "time".';
    return scope.fail(at, `must be a number or an expression.${value === null ? "" : advice}`);
  };

  /** For each cell of `by`, its one level, or a level for each time. */
  const leaves: (ReturnType<typeof level> | undefined)[][] = [];
  const descend = (value: Nested, at: Path, depth: number, cell: number): void => {
    const isSeries = times && Array.isArray(value) && value.every((item) => item === null || isFormula(item));
    if (isSeries && (depth === listed.length || times.length > 1 || value.length === 1)) {
      if (value.length !== times.length)
        scope.fail(at, `has ${value.length} levels for ${times.length} times. Give one level for each time.`);
      if (value.every((item) => item === null)) scope.fail(at, "has no level.");
      fill(
        value.map((item, i) => (item === null ? undefined : level(item, [...at, i]))),
        depth,
        cell,
      );
    } else if (depth === listed.length || typeof value !== "object" || value === null) {
      if (times && depth === 0 && times.length > 1)
        scope.fail(at, `must be a list, with a level for each of the ${times.length} times.`);
      fill([level(value, at)], depth, cell);
    } else {
      const stride = lattice.stride(by, listed[depth]);
      for (const [i, [item, key]] of byMember(value, listed[depth], at, scope).entries())
        descend(item, [...at, key], depth + 1, cell + i * stride);
      if (Array.isArray(value)) checkFlat(value, listed.slice(depth), at, scope);
    }
  };
  const parts = [...(times ?? [])];
  let whole = -1;
  const fill = (levels: (typeof leaves)[number], depth: number, cell: number): void => {
    const open = listed.slice(depth).reduce((axes, axis) => axes | (1 << axis), 0);
    for (const offset of lattice.project(open, by)) leaves[cell + offset] = levels;
    for (const part of levels) {
      if (part?.axes) parts.push(part);
      if (part && part.formula !== 0) whole &= part.whole;
    }
  };
  descend(entry.value as Nested, typeof written === "object" ? [...path, "value"] : path, 0, 0);

  const source = entry.source?.toString();
  const at = (axes: Axes, cell: number): CellValue => {
    const levels = leaves[lattice.project(axes, by)[cell]];
    const first = levels.find(Boolean) as ReturnType<typeof level>;
    const setting = { ...first.at(axes, cell), formula: first.formula, source };
    if (!times) return setting;
    const time = levels.flatMap((part, i) => (part ? times[i].at(axes, cell) : []));
    const value = levels.flatMap((part) => part?.at(axes, cell) ?? []);
    return { ...setting, schedule: { interpolation: entry.interpolation, time, value, path } };
  };
  return { axes: parts.reduce((axes, part) => axes | part.axes, by), whole: by | whole, at };
}

function checkKeys(entry: ValueEntry, path: Path, scope: Expander): void {
  const stray = TABLE_KEYS.find((key) => entry[key] !== undefined);
  if (stray === "file") scope.fail([...path, stray], "cannot be read here. Write the values in the scenario.");
  if (stray) scope.fail([...path, stray], 'goes with "file". Name the table, or remove this key.');
  if (entry.value === undefined)
    throw scope.source.missing(
      path,
      `${describePath(path)} needs "value": a number or an expression. Or name a table with "file".`,
    );
  if (entry.time !== undefined && !Array.isArray(entry.time))
    scope.fail([...path, "time"], 'must be a list of times, unless a "file" is given.');
  if (entry.interpolation && !entry.time)
    scope.fail([...path, "interpolation"], 'goes with "time". Add the times, or remove it.');
}

/** A flat list for several strata runs over the first. Its writer may have meant another, or totals to be shared out. */
function checkFlat(list: Nested[], [axis, ...open]: number[], path: Path, scope: Expander): void {
  const isConstant = (item: Nested): boolean => isFormula(item) && scope.parse(item, path).op === "number";
  if (open.length === 0 || !list.every(isConstant) || new Set(list).size < 2) return;
  const { dimensions } = scope.lattice;
  const { name, members } = dimensions[axis];
  const example = `{ ${members[0]}: ${list[0]}, … }`;
  const rival = open.find((other) => dimensions[other].members.length === list.length);
  if (rival !== undefined)
    scope.fail(
      path,
      `is one list, which could run over ${name} or over ${dimensions[rival].name}. Nest a list in each item, or name the members, as in ${example}.`,
    );
  const others = open.map((other) => dimensions[other].name);
  scope.warn(path, "slip.flatList", { path: describePath(path), stratum: name, others, example });
}

/** A list or map with an item for each member, in the members' order and each with its key. */
function byMember(value: Nested, axis: number, path: Path, scope: Expander): [Nested, string | number][] {
  const { name, members } = scope.lattice.dimensions[axis];
  if (Array.isArray(value)) {
    if (value.length === members.length) return value.map((item, i) => [item, i]);
    const some = `${members.slice(0, 6).join(", ")}${members.length > 6 ? ", …" : ""}`;
    scope.fail(
      path,
      `has ${value.length} values, but ${name} has ${members.length} members (${some}). Give one for each.`,
    );
  }
  if (!isMap(value)) return scope.fail(path, `must be a list or a map, with a value for each ${name}.`);
  const items: [Nested, string][] = [];
  for (const [key, item] of Object.entries(value)) {
    const place = scope.lattice.member(axis, key);
    const fail = (problem: string): never => {
      throw scope.source.error([...path, key], `in ${describePath(path)}, "${key}" ${problem}`);
    };
    if (place === undefined) return fail(`is not a member of ${name}. ${suggest(key, members)}`);
    if (items[place]) fail(`is "${members[place]}" a second time. Remove one of the two.`);
    items[place] = [item as Nested, key];
  }
  const missing = members.find((_, i) => !items[i]);
  if (missing !== undefined) scope.fail(path, `has no value for the ${name} "${missing}". Give one for each member.`);
  return items;
}

/** An entry whose key names members, such as `beta[Aceh]`. */
export interface MemberValue {
  key: string;
  picks: Picks;
  entry: Formula | ValueEntry;
  path: Path;
}

/** The setting of each cell of `axes`: that of the last exception that covers it, or else of the entry. */
export function settingsOf(
  base: ByCell<CellValue>,
  exceptions: MemberValue[],
  axes: Axes,
  scope: Expander,
  read: Reader,
): CellValue[] {
  const { lattice } = scope;
  const settings = Array.from({ length: lattice.size(axes) }, (_, cell) => base.at(axes, cell));
  for (const { key, picks, entry, path } of exceptions) {
    const [absent] = lattice.names(axesPicked(picks) & ~axes);
    if (absent)
      throw scope.source.error(
        path,
        `there is no "${key}": its value is the same for every ${absent}. Give it "by: ${absent}".`,
      );
    const exception = readEntry(entry, path, scope, read);
    scope.refuseOpen(exception.axes & ~axes, path);
    for (const cell of lattice.select(axes, picks)) settings[cell] = exception.at(axes, cell);
  }
  return settings;
}

/** Numbers become constants, so that zeros cost nothing. */
export function readMatrix({ entry, path }: Declaration, scope: Expander): Matrix {
  const { by, value, time } = entry as ValueEntry;
  checkKeys(entry as ValueEntry, path, scope);
  const [axis, ...others] = scope.axesIn(by, [...path, "by"]);
  if (others.length > 1 || time)
    scope.fail(
      path,
      "is a matrix, which has one stratum twice, no other, and no times. Multiply mix(…) by what else varies.",
    );
  const at = [...path, "value"];
  const size = scope.lattice.count(axis);
  const odd = Array.isArray(value) ? value.findIndex((row) => Array.isArray(row) && row.length !== size) : -1;
  if (odd >= 0) {
    const found = `has ${(value as Nested[][])[odd].length} values, but ${scope.lattice.dimensions[axis].name} has ${size} members`;
    scope.fail([...at, odd], `${found}. A matrix is square, with a row and a column for each member.`);
  }
  const rows = byMember(value as Nested, axis, at, scope).map(([row, i]) =>
    byMember(row, axis, [...at, i], scope).flatMap(([weight, key], j): Matrix["rows"][number] => {
      if (typeof weight === "number") return weight === 0 ? [] : [[j, constant(weight)]];
      const place = [...at, i, key];
      return isFormula(weight)
        ? [[j, scope.fixed(weight, place)]]
        : scope.fail(place, "must be a number or an expression.");
    }),
  );
  return { axis, rows };
}
