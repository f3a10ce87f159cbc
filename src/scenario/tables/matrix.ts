// A matrix from a table: square, or with a row for each pair of members. A row of the matrix is oneself.
import { InputError } from "../../input/error.js";
import type { Nested, ValueEntry } from "../../model/schema.js";
import { agesOf } from "../../table/ages.js";
import { folded, isMissing, isTotalName, isWords, type Row, textOf, type Value } from "../../table/cells.js";
import type { Header } from "../../table/layout/header.js";
import { columnTitle } from "../../table/layout/names.js";
import { type InputTable, named, numbersNamed } from "../../table/table.js";
import { type Opened, type Reading, readingOf, tableOf } from "./entry.js";
import { finerProblem, isOther, labelsOf, notAMember, type TableStratum } from "./labels.js";
import { columnsWith, labelIn, liesAcross } from "./layout.js";
import { Groups } from "./members.js";
import { cellReader, onlyRow } from "./values.js";

const SQUARE = "A matrix is square, with a row and a column for each member.";
const BY_POPULATION = "A matrix cannot be added up without the size of each group: give it in the model's groups.";

/** How contact surveys head the side of those who were asked, and the side of those whom they met. */
const ONESELF = /\b(part|participants?|contactors?|respondents?|responden|peserta|ego|own|individuals?|from)\b/;
const MET =
  /\b(cnt|co?n?tactees?|contact(ed)? (age|group)|(age|group) of (the )?contacts?|alter|(umur|usia) kontak)\b|^(contact|to)$/;

/** Whether two headings say that the second is oneself; nothing where they do not tell. */
function isSecondOneself(headings: string[]): boolean | undefined {
  const [first, second] = headings.map((heading) => {
    const words = folded(heading)
      .replace(/\P{L}+/gu, " ")
      .trim();
    return Number(ONESELF.test(words)) - Number(MET.test(words));
  });
  return first === second ? undefined : second > first;
}

/** The values as the table has them, and the headings of its rows and its columns. */
interface Written {
  values: number[][];
  headings: string[];
}

export function matrixIn(opened: Opened, stratum: TableStratum, entry: ValueEntry): Reading<{ value: Nested }> {
  const stray = (["time", "sum"] as const).find((key) => entry[key]);
  if (stray) throw opened.fail(`a matrix is read whole, with one value for each pair of members. Remove "${stray}".`);
  const title = entry.column?.toString();
  const isPair = (row?: Row): boolean => (row?.cells.filter((cell) => isLabel(cell)).length ?? 0) > 1;
  const isLabel = (cell: Value): boolean => agesOf(cell) !== undefined || stratum.placeOf(textOf(cell)) !== undefined;
  // The header has the members, or stands over rows that each have two of them.
  const fits = ({ titles, next, last }: Header): boolean =>
    last < 0 || liesAcross(stratum, titles) || (title === undefined && isPair(next));
  const table = tableOf(opened, [{ ...numbersNamed(title ?? ""), unless: fits }], entry);
  const filters = Object.keys(entry.where ?? {}).map((name) => table.column(named(name)));
  const columns = table.columns.filter(
    (column) =>
      !filters.includes(column) && table.rows.some(({ cells }) => !isMissing(cells[column]) || table.header[column]),
  );
  const isSquare = liesAcross(stratum, table.titles);
  if (isSquare && title !== undefined)
    throw opened.fail(
      'a matrix is read whole, with the members above its columns and before its rows. Remove "column".',
    );
  const pair = isSquare
    ? []
    : columnsWith(
        table,
        stratum,
        columns.filter((column) => table.header[column] !== title),
      );
  const { values, headings } =
    table.head.cells.length === 0
      ? bare(table, stratum, columns)
      : title !== undefined || pair.length > 1
        ? long(table, stratum, pair, columns, title)
        : square(table, stratum, columns);

  const stated = isSecondOneself(headings);
  const [rows, others] = headings;
  if (entry.transpose === undefined && stated && isSquare) table.warn("table.transposed", {});
  if (entry.transpose === undefined && stated === undefined && pair.length > 1)
    table.warn("table.pairOrder", { rows, others });
  const turned = entry.transpose ?? stated;
  const value = turned ? values.map((_, i) => values.map((row) => row[i])) : values;
  const size = `a matrix of ${values.length} by ${values.length} members of ${stratum.name}`;
  const side = pair.length > 1 ? `, with "${turned ? others : rows}" as its rows` : turned ? ", transposed" : "";
  return readingOf({ value }, table, size + side);
}

/** Numbers alone are in the order of the members. */
function bare(table: InputTable, { name, members }: TableStratum, columns: number[]): Written {
  const rows = table.where();
  if (rows.length !== members.length || columns.length !== members.length)
    throw new InputError(
      `there are ${rows.length} rows of ${columns.length} cells, and ${name} has ${members.length} members. ${SQUARE}`,
      { file: table.file },
    );
  const readers = columns.map((column) => cellReader(table, column));
  return { values: rows.map((row) => readers.map((read) => read(row))), headings: ["", ""] };
}

function long(table: InputTable, stratum: TableStratum, pair: number[], columns: number[], title?: string): Written {
  if (pair.length !== 2)
    throw table.error(
      table.head,
      0,
      `a matrix with a row for each pair needs two columns that each have all the members of ${stratum.name}, and there ${pair.length === 1 ? "is 1" : `are ${pair.length}`}.`,
    );
  const numbers = columns.filter(
    (column) => !pair.includes(column) && table.header[column] && table.holds(column, "number"),
  );
  if (title === undefined && numbers.length !== 1)
    throw table.error(table.head, numbers[1] ?? 0, 'name the column of the matrix\'s values with "column".');
  const read = cellReader(table, title === undefined ? numbers[0] : table.column(numbersNamed(title)));
  const values = new Groups(table, [stratum, stratum], pair, { advice: BY_POPULATION }).nested((found, described) =>
    read(onlyRow(table, found, pair[0], described, 'Choose one country or setting with "where".')),
  );
  return { values: values as unknown as number[][], headings: pair.map((column) => table.header[column]) };
}

/** The members name the rows, in the first column, and the other columns. Either may be in any order. */
function square(table: InputTable, stratum: TableStratum, all: number[]): Written {
  const { head, titles, file } = table;
  const labels = labelsOf(
    stratum,
    all.map((column) => labelIn(stratum, titles[column])),
  );
  if (labels.places.size === 0)
    throw new InputError(
      `the matrix has no labels: no member of ${stratum.name} stands above a column. Put the members above its columns and before its rows or, if it is in their order, write "header: none".`,
      { file, line: head.line },
    );
  const finer = finerProblem(stratum, labels, BY_POPULATION);
  if (finer) throw table.error(head, 0, finer);
  const beside = all.filter((column) => !labels.places.has(labelIn(stratum, titles[column])));
  const stub =
    table.find(stratum.titles, (column) => beside.includes(column)) ?? columnsWith(table, stratum, beside)[0] ?? all[0];
  const columns: number[] = [];
  for (const column of all.filter((column) => column !== stub)) {
    const label = labelIn(stratum, titles[column]);
    const place = labels.places.get(label);
    if (place === undefined && (isOther(stratum, label) || isTotalName(label) || !table.holds(column, "number")))
      continue;
    if (place === undefined)
      throw table.error(
        head,
        column,
        `${label ? notAMember(label, stratum) : "this column has no title."} ${SQUARE} Leave out other columns with "ignore".`,
      );
    if (columns[place] !== undefined) throw table.error(head, column, `a second column for "${label}". ${SQUARE}`);
    columns[place] = column;
  }
  const missing = stratum.members.find((_, i) => columns[i] === undefined);
  if (missing !== undefined) {
    const cause = labels.places.has(labelIn(stratum, titles[stub])) ? " The first column must name the rows." : "";
    throw new InputError(`there is no column for ${stratum.name} "${missing}". ${SQUARE}${cause}`, {
      file,
      line: head.line,
    });
  }
  const readers = columns.map((column) => cellReader(table, column));
  const values = new Groups(table, [stratum], [stub], { advice: BY_POPULATION }).nested((found, described) => {
    const row = onlyRow(table, found, stub, described, SQUARE);
    return readers.map((read) => read(row));
  });
  return { values: values as number[][], headings: headingsOf(table, stub, columns[0]) };
}

/** A side may be named above or before its labels, in a corner such as "contact \ participant", or in a caption. */
function headingsOf({ header, titles, head, grid, rows, captions }: InputTable, stub: number, first: number): string[] {
  const [corner, across] = header[stub].split(/[\\/]/);
  const above = grid.rows.findLast(
    ({ line, cells }) => line < head.line && isMissing(cells[stub]) && isMissing(cells[0]),
  );
  const clauses = captions.flatMap((caption) => caption.split(/[,;.]| and | dan /));
  const about = (side: RegExp): string[] => clauses.filter((clause) => side.test(clause));
  return [
    [corner, ...rows[0].cells.slice(0, stub).filter(isWords), ...about(/\b(rows?|baris)\b/i)],
    [across, columnTitle(titles[first].slice(0, -1)) || above?.cells.join(" "), ...about(/\b(columns?|kolom)\b/i)],
  ].map((parts) => parts.join(" "));
}
