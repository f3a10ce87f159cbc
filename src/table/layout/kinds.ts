// What a column holds, judged from its first cells.
import { suggest } from "../../input/error.js";
import { folded, isMissing, type Value } from "../cells.js";
import { guessedNumbers } from "../numbers/numbers.js";
import type { Table } from "../table.js";
import { anyPartsOf } from "../time/periods.js";
import { sumAmongColumns } from "../totals/sums.js";
import type { Wanted } from "./header.js";

type Kind = NonNullable<Wanted["kind"]>;

/** Numbers that name or place a row, and measure nothing. */
export const IDENTIFIER =
  /(^| )(id|no|nr|nomor|nik|kode|code|index|iso|lat(itude)?|lon(gitude)?)\.?$|^(id|kode|iso|nomor) |^(#|)$/;
const SAMPLE = 200;

/** What most of a column's cells are; nothing where it is empty. Years are both times and numbers. */
export const kindsOf = (table: Table, column: number): Kind[] =>
  table.remember(`kinds ${column}`, () => kindsIn(table, column));

function kindsIn(table: Table, column: number): Kind[] {
  const cells: Value[] = [];
  for (const row of table.rows) if (!isMissing(row.cells[column]) && cells.push(row.cells[column]) === SAMPLE) break;
  const mostly = (count: number): boolean => count > 0.7 * cells.length;
  const numbers = mostly(guessedNumbers(cells).filter(Number.isFinite).length);
  const times = mostly(
    cells.map((cell) => anyPartsOf(cell)).filter((parts) => parts && parts.number === undefined).length,
  );
  if (cells.length === 0) return [];
  return numbers ? (times ? ["time", "number"] : ["number"]) : times ? ["time"] : ["text"];
}

/** The sentence after "no such column". It offers only columns of the wanted kind. */
export function suggestion(table: Table, { role, names, kind }: Wanted): string {
  const titleWords = (column: number): string[] => folded(table.header[column]).split(/[^\p{L}]+/u);
  const fits = (column: number): boolean => {
    const kinds = kind ? kindsOf(table, column) : [];
    const title = folded(table.header[column]);
    if (kind !== "number") return title !== "" && (!kind || kinds.includes(kind));
    const isTime =
      /^(year|tahun|month|bulan|week|minggu|quarter|triwulan|day|date|tanggal|time|period|periode|t)$/.test(title);
    const isDerived =
      names.length > 1 &&
      /^(age|umur|usia|icer|acer|nmb|c\/e)$|\b(incr?|incremental|diff)\b.*(cost|eff|qaly|c\/e)|diff\.?$/.test(title);
    return kinds.includes(kind) && !isTime && !isDerived && !IDENTIFIER.test(title);
  };
  const columns = [...table.header.keys()].filter(fits);
  if (columns.length === 0) return "";
  if (names.length > 1) {
    const akin = columns.filter((column) => titleWords(column).some((word) => names.includes(word)));
    const likely = akin.length > 0 ? akin : columns;
    const best = likely.length === 1 ? likely[0] : kind === "number" ? totalOf(table, likely) : undefined;
    if (best !== undefined) return `Did you mean "${table.header[best]}"?`;
  }
  return suggest(
    names.length > 1 ? role : names[0],
    columns.map((column) => table.header[column]),
  );
}

/** The one of these columns that is the sum of the others. */
export function totalOf(table: Table, columns: number[]): number | undefined {
  const rows = table.rows.slice(0, SAMPLE);
  return columns[sumAmongColumns(columns.map((column) => guessedNumbers(rows.map(({ cells }) => cells[column]))))];
}
