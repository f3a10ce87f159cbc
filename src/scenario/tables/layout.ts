// Where a table has the members of each stratum: down a column, or across the header, as statistics offices publish.
import { memberKey } from "../../model/lattice.js";
import type { ValueEntry } from "../../model/schema.js";
import { folded, isTotalName, some, textOf, type Value } from "../../table/cells.js";
import { warnOfScaleIn } from "../../table/layout/captions.js";
import { type Header, matcher, titleOf, type Wanted } from "../../table/layout/header.js";
import { IDENTIFIER, kindsOf } from "../../table/layout/kinds.js";
import { named, type Table } from "../../table/table.js";
import { speaksOfTime } from "../../table/time/columns.js";
import { type Column, type Opened, tableOf, wanted } from "./entry.js";

export interface Layout {
  table: Table;
  /** For each stratum, the column of its members; -1 for the one across the header. */
  columns: number[];
  /** The column of values for each member of that one. */
  across?: number[];
}

const HOW = "Each stratum needs a column with all its members; one stratum may have them across the header instead.";

const placeIn = (stratum: Column, title: Value[]): number | undefined => stratum.placeOf(textOf(title.at(-1)));

function liesAcross(stratum: Column, titles: Value[][]): boolean {
  const places = new Set(titles.flatMap((title) => placeIn(stratum, title) ?? []));
  // Half are enough, so that a misspelt member is named as such. A row of a long table has one.
  return places.size >= Math.max(2, stratum.members.length / 2) && matcher(titles)(stratum.titles).length === 0;
}

/** `values` is the column that a long table must have. */
export function layoutOf(opened: Opened, by: Column[], entry: ValueEntry, values?: Wanted): Layout {
  const isCrossed = ({ titles, next }: Header): boolean =>
    next !== undefined && by.some((stratum) => liesAcross(stratum, titles));
  const needed = [...by.map(wanted), ...(values ? [values] : [])].map((column) => ({ ...column, unless: isCrossed }));
  const table = tableOf(opened, needed, entry);
  const down = by.map((stratum) => table.find(stratum.titles) ?? columnWith(table, stratum, by));
  const axis = by.findIndex((stratum, i) => down[i] === undefined && liesAcross(stratum, table.titles));
  const columns = by.map((stratum, i) => (i === axis ? -1 : (down[i] ?? table.column(wanted(stratum), () => HOW))));
  for (const column of columns) if (column >= 0) warnOfScaleIn(table, table.header[column]);
  return { table, columns, across: axis < 0 ? undefined : columnsAcross(table, by[axis], columns, entry) };
}

/** The one column that has every member, whatever its header. Two strata with members such as yes and no need theirs. */
function columnWith(table: Table, stratum: Column, by: Column[]): number | undefined {
  if (by.some((other) => other !== stratum && other.placeOf(stratum.members[0]) !== undefined)) return undefined;
  const found = [...table.header.keys()].filter((column) => {
    if (!kindsOf(table, column).includes("text")) return false;
    const texts = new Set(table.rows.map((row) => table.text(row, column)));
    return new Set([...texts].flatMap((text) => stratum.placeOf(text) ?? [])).size === stratum.members.length;
  });
  return found.length === 1 ? found[0] : undefined;
}

function columnsAcross(table: Table, stratum: Column, labels: number[], entry: ValueEntry): number[] {
  const { titles, header, head } = table;
  const groupOf = (column: number): string => titleOf(titles[column].slice(0, -1));
  const filters = Object.keys(entry.where ?? {}).map((name) => table.column(named(name)));
  const free = [...header.keys()].filter((column) => !labels.includes(column) && !filters.includes(column));
  const group = entry.column?.toString();
  const chosen =
    group === undefined
      ? free
      : matcher(free.map((column) => titles[column].slice(0, -1)))([group]).map((i) => free[i]);
  const columns = stratum.members.map((member, place) => {
    const found = chosen.filter((column) => placeIn(stratum, titles[column]) === place);
    if (found.length === 1) return found[0];
    const groups = [...new Set(found.map((column) => `"${groupOf(column)}"`))];
    const problem =
      groups.length > 1
        ? `"${member}" stands under ${some(groups)}. Name one with "column".`
        : found.length > 1
          ? `a second column for "${member}". Remove one.`
          : chosen.length === 0
            ? `the members of ${stratum.name} stand across the header, and not under "${group}". Remove "column".`
            : `the members of ${stratum.name} stand across the header, but "${member}" has no column. Add one, or correct its spelling.`;
    throw table.error(head, found[1] ?? labels.find((column) => column >= 0) ?? 0, problem);
  });
  const groups = new Set(columns.map(groupOf));
  const strays = chosen.filter((column) => {
    const name = textOf(titles[column].at(-1));
    const isAside =
      isTotalName(name) || IDENTIFIER.test(folded(name)) || speaksOfTime(name) || stratum.others?.has(memberKey(name));
    return (
      !columns.includes(column) && groups.has(groupOf(column)) && !isAside && kindsOf(table, column).includes("number")
    );
  });
  if (strays.length > 0) {
    const problem = `passed over, as no member of ${stratum.name}: ${some(strays.map((column) => `"${header[column]}"`))}.`;
    table.notes.push(table.error(head, strays[0], problem).message);
  }
  table.taken.add(`${stratum.name} across the header`);
  return columns;
}
