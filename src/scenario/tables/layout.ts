// Where a table has the members of each stratum: down a column, or across the header, as statistics offices publish.
import { someOf } from "../../language/messages.js";
import type { ValueEntry } from "../../model/schema.js";
import { agesOf } from "../../table/ages.js";
import { firstFew, folded, isTotalName, quotedCell, textOf, type Value } from "../../table/cells.js";
import type { Header, Wanted } from "../../table/layout/header.js";
import { columnTitle, IDENTIFIER, matcher } from "../../table/layout/names.js";
import { warnOfScaleIn } from "../../table/numbers/captions.js";
import { type InputTable, named } from "../../table/table.js";
import { speaksOfTime } from "../../table/time/columns.js";
import { isYear } from "../../table/time/periods.js";
import { type Opened, tableOf } from "./entry.js";
import { finerProblem, isOther, labelsOf, type TableStratum } from "./labels.js";

export interface Layout {
  table: InputTable;
  /** For each stratum, the column of its members; -1 for the one across the header. */
  columns: number[];
  /** For each member of that one, the columns of its values: one, or those of its finer age groups. */
  across?: number[][];
}

const HOW = "Each stratum needs a column with all its members; one stratum may have them across the header instead.";

const wanted = ({ name, titles }: TableStratum): Wanted => ({ role: name, names: [...new Set(titles)] });
/** A member is the last part of a title, but for a year under it. */
const levelIn = (stratum: TableStratum, title: Value[]): number =>
  title.length > 1 && isYear(Number(title.at(-1))) && stratum.placeOf(textOf(title.at(-1))) === undefined ? -2 : -1;
export const labelIn = (stratum: TableStratum, title: Value[]): string => textOf(title.at(levelIn(stratum, title)));
const groupIn = (stratum: TableStratum, title: Value[]): Value[] => title.toSpliced(levelIn(stratum, title), 1);
const countIn = (stratum: TableStratum, labels: string[]): number =>
  new Set(labelsOf(stratum, labels).places.values()).size;

/** Half of the members are enough, so that a misspelt one is named as such. A row of a long table has one. */
export function liesAcross(stratum: TableStratum, titles: Value[][]): boolean {
  const labels = titles.map((title) => labelIn(stratum, title));
  const hasAges = stratum.members.every(agesOf) && labels.filter(agesOf).length > 2;
  return hasAges || countIn(stratum, labels) >= Math.max(2, stratum.members.length / 2);
}

/** The columns that have every member. */
export const columnsWith = (table: InputTable, stratum: TableStratum, columns: number[]): number[] =>
  columns.filter(
    (column) =>
      countIn(
        stratum,
        table.rows.map((row) => table.text(row, column)),
      ) === stratum.members.length,
  );

/** `values` is the column that a long table must have. */
export function layoutOf(opened: Opened, by: TableStratum[], entry: ValueEntry, values?: Wanted): Layout {
  const isCrossed = ({ titles, next }: Header): boolean =>
    next !== undefined &&
    by.some((stratum) => liesAcross(stratum, titles) && matcher(titles)(stratum.titles).length === 0);
  const needed = [...by.map(wanted), ...(values ? [values] : [])].map((column) => ({ ...column, unless: isCrossed }));
  const table = tableOf(opened, needed, entry);
  const texts = table.columns.filter((column) => table.holds(column, "text"));
  const down = by.map((stratum) => {
    const column = table.find(
      stratum.titles,
      (column) => table.titles[column].length === 1 || !liesAcross(stratum, table.titles),
    );
    // Two strata with members such as yes and no need their headers.
    if (
      column !== undefined ||
      by.some((other) => other !== stratum && other.placeOf(stratum.members[0]) !== undefined)
    )
      return column;
    const found = columnsWith(table, stratum, texts);
    return found.length === 1 ? found[0] : undefined;
  });
  const axis = by.findIndex((stratum, i) => down[i] === undefined && liesAcross(stratum, table.titles));
  const columns = by.map((stratum, i) => (i === axis ? -1 : (down[i] ?? table.column(wanted(stratum), () => HOW))));
  for (const column of columns) if (column >= 0) warnOfScaleIn(table, table.header[column]);
  return { table, columns, across: axis < 0 ? undefined : columnsAcross(table, by[axis], columns, entry) };
}

function columnsAcross(table: InputTable, stratum: TableStratum, down: number[], entry: ValueEntry): number[][] {
  const { titles, header, head } = table;
  const groupOf = (column: number): string => columnTitle(groupIn(stratum, titles[column]));
  const taken = [...down, ...Object.keys(entry.where ?? {}).map((name) => table.column(named(name)))];
  const free = table.columns.filter((column) => !taken.includes(column));
  const group = entry.column?.toString();
  const chosen =
    group === undefined
      ? free
      : matcher(free.map((column) => groupIn(stratum, titles[column])))([group]).map((i) => free[i]);
  const fail = (problem: string, column = Math.max(0, ...down)): never => {
    throw table.error(head, column, problem);
  };
  const lead = `the members of ${stratum.name} stand across the header`;
  if (chosen.length === 0) fail(`${lead}, and not under "${group}". Remove "column".`);
  const labels = labelsOf(
    stratum,
    chosen.map((column) => labelIn(stratum, titles[column])),
  );
  const columns = stratum.members.map((member, place) => {
    const found = chosen.filter((column) => labels.places.get(labelIn(stratum, titles[column])) === place);
    const groups = [...new Set(found.map(groupOf))];
    const spelling = agesOf(member) ? "finer age groups that fill it exactly" : "correct its spelling";
    if (found.length === 0) fail(`${lead}, but "${member}" has no column. Add one, or ${spelling}.`);
    if (groups.length > 1)
      fail(`"${member}" stands under ${firstFew(groups.map(quotedCell))}. Name one with "column".`, found[1]);
    if (found.length > (labels.finer.get(place)?.length ?? 1))
      fail(`a second column for "${member}". Remove one, or name its letter with "ignore".`, found[1]);
    return found;
  });
  const finer = !entry.sum && finerProblem(stratum, labels);
  if (finer) fail(finer);
  const read = columns.flat();
  const strays = chosen.filter((column) => {
    const name = labelIn(stratum, titles[column]);
    const isAside = isTotalName(name) || IDENTIFIER.test(folded(name)) || speaksOfTime(name) || isOther(stratum, name);
    return (
      !read.includes(column) &&
      read.some((own) => groupOf(own) === groupOf(column)) &&
      !isAside &&
      table.holds(column, "number")
    );
  });
  if (strays.length > 0)
    table.warn(
      "table.strayColumns",
      { stratum: stratum.name, titles: someOf(strays.map((column) => quotedCell(header[column]))) },
      head,
      strays[0],
    );
  table.taken.add(`${stratum.name} across the header`);
  return columns;
}
