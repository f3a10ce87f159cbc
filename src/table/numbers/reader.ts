// Reads the numbers of a column, which has one decimal mark, one currency and one scale.
import { folded, isMissing, isWords, once, quotedCell, type Row, type Value } from "../cells.js";
import { IDENTIFIER } from "../layout/names.js";
import type { InputTable } from "../table.js";
import { currencyIn, displayOf, type ScaleContext, scaleIn } from "./scale.js";
import {
  type DecimalMark,
  EITHER,
  markShownBy,
  PLAIN_NUMBER,
  parseDigits,
  type WrittenNumber,
  written,
} from "./written.js";

const REMARKS = /^(|notes?|remarks?|comments?|catatan|keterangan)$/;
const INDONESIAN =
  /\b(biaya|strategi|skenario|intervensi|anggaran|efek|efektivitas|dalam|jumlah|kasus|tahun|nama|dicegah|provinsi)\b/;

/** For a column of costs or effects, where a letter such as "m" is a scale. */
export interface Amounts {
  /** The scale that the user stated in place of the header's, and the option for that. */
  scale?: number;
  option: string;
  /** A title or a footnote that gives the column's scale. */
  caption?: string;
}

/** Reads the numbers of a column, or of columns that are one series. A missing value is null, never zero. */
export function numberReader(
  table: InputTable,
  place: number | number[],
  amounts?: Amounts,
): (row: Row, column?: number) => number | null {
  const columns = [place].flat();
  const mark = table.options.decimal ?? table.remember(`mark ${columns}`, () => decimalMark(table, columns));
  const currency = table.remember(`currency ${columns}`, () => currencyOf(table, columns));
  const split = table.remember(`split ${columns}`, () => splitNumberIn(table, columns));
  if (split) table.warn("table.splitNumber", { value: split.value }, split.row, split.column);
  const title = table.header[columns[0]];
  const setting: ScaleContext = {
    amounts: amounts !== undefined,
    rupiah: currency === "IDR",
    indonesian: INDONESIAN.test(folded(table.header.slice(0, 50).join(" "))),
  };
  const factorIn = (text: string, row: Row, column: number, letters = setting.amounts): number => {
    const { factor, doubt } = scaleIn(text, { ...setting, amounts: letters });
    if (!doubt) return factor;
    if (amounts?.scale !== undefined) return amounts.scale;
    const advice = amounts
      ? `State it, as in ${table.option(amounts.option, "1e6")}.`
      : "Write it as a word, such as million.";
    throw table.error(row, column, `${quotedCell(text)} ${doubt}. ${advice}`);
  };
  const scale = amounts?.scale ?? factorIn(`${title} ${amounts?.caption ?? ""}`.trim(), table.head, columns[0]);
  if (scale !== 1 && table.grid.unknownDisplay && amounts?.scale === undefined)
    throw table.error(
      table.head,
      columns[0],
      "this file displays some numbers in thousands or millions, so the scale may already be in them. Save it as .xlsx.",
    );
  const times = scale === 1 ? "" : ` × ${scale.toLocaleString("en-US")}`;
  table.read.add(`"${title}"${columns.length > 1 ? ` to "${table.header[columns[columns.length - 1]]}"` : ""}${times}`);
  const display = once(displayOf);

  /** A scale in a cell stands in place of the header's, and must agree with it. */
  const scaled = (number: number, own: number, row: Row, column: number): number => {
    if (own !== 1 && scale !== 1 && own !== scale)
      throw table.error(row, column, "the cell has another scale than its header. Keep one of them.");
    if (own !== 1) table.taken.add(`cells of "${title}" by their own scale`);
    const factor = own === 1 ? scale : own;
    return factor === 1 ? number : Number((number * factor).toPrecision(15));
  };

  const read = (row: Row, column: number): number | null => {
    const value = row.cells[column];
    if (isMissing(value)) return null;
    if (table.grid.sheet !== undefined) table.use(row, column);
    if (mark === "." && typeof value === "string" && PLAIN_NUMBER.test(value))
      return scaled(Number(value), 1, row, column);
    if (typeof value === "number") {
      const format = row.formats?.[column];
      if (!format) return scaled(value, 1, row, column);
      const { divisor, words } = display(format);
      if (divisor === 1) return scaled(value, words ? factorIn(words, row, column) : 1, row, column);
      // A header speaks of the number as it is displayed.
      if (scale >= divisor && amounts?.scale === undefined) table.taken.add(`"${title}" as displayed`);
      return scale >= divisor && amounts?.scale === undefined
        ? value * (scale / divisor)
        : value * (amounts?.scale ?? 1);
    }
    const { digits, suffix, aside }: WrittenNumber = typeof value === "string" ? written(value) : { digits: "" };
    const number = parseDigits(digits, mark);
    const own =
      !suffix || suffix === "%" || Number.isNaN(number)
        ? 1
        : factorIn(suffix, row, column, setting.amounts || currency !== undefined);
    if (!Number.isFinite(number) || (suffix && suffix !== "%" && own === 1))
      throw table.error(row, column, `${quotedCell(value)} is not a number. ${adviceOn(value, mark)}`);
    if (aside === "interval") table.taken.add(`"${title}" without its intervals`);
    if (aside === "mark") table.warn("table.markedValue", { value: quotedCell(value) }, row, column);
    if (suffix !== "%") return scaled(number, own, row, column);
    table.taken.add(`percentages of "${title}" as shares of 1`);
    return Number((number / 100).toPrecision(15));
  };

  // Beside 10% and 40%, a plain 20 has lost its sign.
  const seen: { percentage?: Row; plain?: [Row, number] } = {};
  return (row, column = columns[0]) => {
    const number = read(row, column);
    const cell = row.formats?.[column] ?? row.cells[column];
    if (typeof cell === "string" && cell.endsWith("%")) seen.percentage ??= row;
    else if (Math.abs(number ?? 0) > 1) seen.plain ??= [row, column];
    if (seen.percentage && seen.plain)
      throw table.error(
        ...seen.plain,
        `this is a plain number, and line ${seen.percentage.line} has a percentage. Write all one way.`,
      );
    return number;
  };
}

/**
 * An unquoted 120,500 fills two cells, and may spill into a spare column unseen. It shows where the second cell
 * starts with a zero, or where the row ends with a number in a column that other rows lack, or use for words.
 */
function splitNumberIn(table: InputTable, columns: number[]): { row: Row; column: number; value: string } | undefined {
  const { rows, header } = table;
  if (table.grid.separator !== ",") return undefined;
  const last = header.length - 1;
  const isSpare =
    !columns.includes(last) &&
    (REMARKS.test(folded(header[last])) || rows.some(({ cells }) => cells.length === last || isWords(cells[last])));
  for (const column of new Set(columns.flatMap((read) => [read - 1, read]))) {
    const isSplit = ({ cells }: Row): boolean =>
      /^\d{3}(\.\d+)?$/.test(`${cells[column + 1]}`) && /^\D{0,4}[1-9]\d{0,2}$/.test(`${cells[column]}`);
    const row = rows.find(
      (row) =>
        isSplit(row) && (`${row.cells[column + 1]}`[0] === "0" || (isSpare && PLAIN_NUMBER.test(`${row.cells[last]}`))),
    );
    if (row && !IDENTIFIER.test(folded(header[column + 1])))
      return { row, column, value: `${row.cells[column]},${row.cells[column + 1]}` };
  }
  return undefined;
}

function adviceOn(value: Value, mark: DecimalMark): string {
  if (value instanceof Date) return "A spreadsheet may have taken it for a date; type it again.";
  if (/^=/.test(String(value)))
    return "It is a formula with no saved result. Open the file in a spreadsheet, and save it.";
  return (markShownBy(value) ?? mark) === mark
    ? "Correct it."
    : `The decimal mark is "${mark}" elsewhere; write all numbers one way.`;
}

/** The one currency that the cells have, by their signs or their formats. */
function currencyOf(table: InputTable, columns: number[]): string | undefined {
  const displayed = once((format: string) => currencyIn(displayOf(format).words));
  let first: { code: string; line: number } | undefined;
  for (const row of table.rows) {
    for (const column of columns) {
      const [cell, format] = [row.cells[column], row.formats?.[column]];
      const code =
        typeof cell === "string"
          ? !PLAIN_NUMBER.test(cell) && /\d/.test(cell) && currencyIn(cell)
          : format && displayed(format);
      if (!code) continue;
      first ??= { code, line: row.line };
      if (code !== first.code)
        throw table.error(
          row,
          column,
          `this is in ${code}, and line ${first.line} in ${first.code}. Convert all to one currency.`,
        );
    }
  }
  return first?.code;
}

const CELLS_ELSEWHERE = 20_000;

function decimalMark(table: InputTable, columns: number[]): DecimalMark {
  const { rows } = table;
  const values = rows.flatMap(({ cells }) => columns.map((column) => cells[column]));
  const own = markShownBy(values.find(markShownBy));
  if (own) return own;
  const texts = values.map((value) => (typeof value === "string" ? written(value).digits : ""));
  const doubtful = texts.findIndex((text) => EITHER.test(text));
  if (doubtful < 0) return ".";
  const [row, column] = [rows[Math.floor(doubtful / columns.length)], columns[doubtful % columns.length]];
  const [value, option] = [quotedCell(values[doubtful]), table.option("decimal")];

  // Decimals that keep a trailing zero would also be written on a whole number.
  const sign = texts[doubtful].includes(".") ? "." : ",";
  const looksGrouped =
    texts.some((text) => /^-?[1-9]\d{0,2}$/.test(text)) &&
    texts.some((text) => EITHER.test(text) && text.endsWith("0"));
  const near = rows.slice(0, Math.ceil(CELLS_ELSEWHERE / table.header.length));
  const elsewhere = new Set(near.flatMap(({ cells }) => cells.flatMap((cell) => markShownBy(cell) ?? [])));
  const usual = table.grid.separator === "," && !(looksGrouped && sign === ".") ? "." : undefined;
  const mark = elsewhere.size === 1 ? [...elsewhere][0] : usual;
  if (mark && !(looksGrouped && mark === sign)) {
    const number = String(parseDigits(texts[doubtful], mark));
    if (elsewhere.size !== 1) table.warn("table.decimalMark", { value, number, option }, row, column);
    return mark;
  }
  const readings = `${texts[doubtful].replace(sign, "")} or ${texts[doubtful].replace(sign, ".")}`;
  throw table.error(row, column, `${value} could be ${readings}. State the decimal mark with ${option}.`);
}
