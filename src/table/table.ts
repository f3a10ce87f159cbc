import { InputError, suggest } from "../input/error.js";
import { groupBy } from "../input/group.js";
import type { Text } from "../language/messages.js";
import {
  asKey,
  columnLetters,
  folded,
  isBlank,
  isMissing,
  isTotalName,
  isWords,
  once,
  quoted,
  type Reading,
  type Row,
  type Spelling,
  some,
  textOf,
  type Value,
} from "./cells.js";
import { bodyOf, isWrittenOnce } from "./layout/body.js";
import { type Header, locate, matcher, titleOf, type Wanted } from "./layout/header.js";
import { suggestion, totalOf } from "./layout/kinds.js";
import { partsOf } from "./time/periods.js";

export const named = (name: string): Wanted => ({ role: name, names: [name] });
export const numbersNamed = (name: string): Wanted => ({ ...named(name), kind: "number" });

/** For each column, the value or values of the rows to keep. */
export type Where = Record<string, string | number | (string | number)[]>;

const CENTRAL = /^(mean|best|central|point|base case|rata-rata)?( ?estimate)?$/;
const SAMPLE = 200;

/** The rows under a header, with what is needed to name a cell in a message. */
export class Table {
  readonly header: string[];
  /** For each column, the cells of its header from the top down. */
  readonly titles: Value[][];
  readonly rows: Row[];
  /** The text around the rows: titles, headings and footnotes. */
  readonly captions: string[];
  readonly separator?: string;
  readonly sheet?: string;
  readonly unknownDisplay?: boolean;
  /** What was assumed or passed over, for the user to see. */
  readonly notes: Text[] = [];
  /** For `account`: the columns that were read, and phrases about the rest. */
  readonly read = new Set<string>();
  readonly taken = new Set<string>();
  /** The last row of the header. */
  readonly head: Row;
  private readonly hiddenColumns: number[];
  private readonly match: (names: string[]) => number[];
  private readonly learnt = new Map<string, unknown>();
  private readonly noted = new Set<string>();

  constructor(
    readonly file: string,
    readings: Reading[],
    wanted: Wanted[],
    readonly option: Spelling = asKey,
  ) {
    const { reading, header } = this.choose(readings, wanted);
    this.titles = header.titles;
    this.header = header.titles.map((parts) => (wanted.length > 0 ? titleOf(parts) : textOf(parts.at(-1))));
    this.head = reading.rows[header.last];
    this.separator = reading.separator;
    this.sheet = reading.sheet;
    this.unknownDisplay = reading.unknownDisplay;
    this.hiddenColumns = reading.hiddenColumns ?? [];
    this.match = matcher(header.titles);

    const needed = wanted.flatMap(({ names }) => this.match(names));
    const { rows, asides, another } = bodyOf(reading.rows, header, wanted.length > 0 ? [-1, ...needed] : []);
    this.rows = rows;
    this.captions = [...reading.rows.slice(0, header.first), ...asides.slice(0, SAMPLE)].map(({ cells }) =>
      textOf(cells.join(" ")),
    );
    const columns = wanted.flatMap((column) => (column.unless ? [] : this.column(column)));
    this.check(asides, another, wanted);
    for (const column of this.header.keys()) {
      const cell = rows[0].cells[column];
      if (isWords(cell) && !partsOf(cell)) this.fillDown(column, columns.includes(column));
    }
  }

  private choose(readings: Reading[], wanted: Wanted[]): { reading: Reading; header: Header } {
    const located = locate(readings, wanted);
    const [best, second] = located.filter(({ reading }) => !reading.hidden);
    const hidden = located.find(({ reading, whole }) => reading.hidden && whole)?.reading.sheet;
    const fail = (problem: string): never => {
      throw new InputError(problem, { file: this.file, line: best?.reading.rows[best.header.last].line ?? 1 });
    };
    if (hidden !== undefined && !best?.whole)
      fail(
        `only the hidden sheet "${hidden}" has the columns that are needed${best ? `, and "${best.reading.sheet}" has ${some(best.header.titles.map((parts) => quoted(titleOf(parts))))}` : ""}. Name the columns${wanted.some(({ option }) => option) ? ` (${wanted.flatMap(({ option }) => (option ? this.option(option) : [])).join(", ")})` : ""}, or read it with ${this.option("sheet", hidden)}.`,
      );
    if (!best) fail("the table is empty, or has no header. Put the names of the columns above them.");
    if (second?.whole && second.reading.sheet !== undefined) {
      const sheets = located.flatMap(({ reading, whole }) => (whole && !reading.hidden ? `"${reading.sheet}"` : []));
      fail(`the sheets ${some(sheets)} could each be the table. Choose one with ${this.option("sheet")}.`);
    }
    if (hidden !== undefined) this.note("hidden sheet", `${this.file}: the hidden sheet "${hidden}" is passed over.`);
    return best;
  }

  private check(asides: Row[], another: Row | undefined, wanted: Wanted[]): void {
    const { file, rows, separator, header } = this;
    if (rows.length === 0) throw new InputError("there are no rows under the header.", { file, line: this.head.line });
    const long = separator && rows.find(({ cells }) => cells.findLastIndex((cell) => !isBlank(cell)) >= header.length);
    if (long) {
      const advice = `Put quotes around any value that contains "${separator}".`;
      throw this.error(
        long,
        header.length,
        `the row has ${long.cells.length} cells under ${header.length} headers. ${advice}`,
      );
    }
    // These notes quote no cell, because the rows may be patients'.
    const lines = asides.flatMap(({ line, cells }) => (/^#/.test(String(cells[0])) ? [] : String(line)));
    if (lines.length > 0)
      this.notes.push(
        `${file}:${lines[0]}: passed over as a note or a heading: ${lines.length > 1 ? "rows" : "row"} ${some(lines)}.`,
      );
    if (!another) return;
    const match = matcher(another.cells.map((cell) => [cell]));
    if (wanted.length > 0 && wanted.every(({ names }) => match(names).length > 0))
      throw this.error(
        another,
        0,
        "a second table starts here, and could be the one to read. Give each a sheet or a file of its own.",
      );
    this.notes.push(`${file}:${another.line}: a second table starts here, and is passed over.`);
  }

  /** Where a column's label is written once for several rows, gives it to each. */
  fillDown(column: number, tell = true): void {
    const { rows } = this;
    const filled = this.remember(`filled ${column}`, () => isWrittenOnce(rows, column) && this.fill(column));
    if (filled && tell) this.taken.add(`blank cells of "${this.header[column]}" as the cell above`);
  }

  private fill(column: number): boolean {
    const { rows } = this;
    this.learnt.clear();
    for (const [i, row] of rows.entries()) {
      if (isBlank(row.cells[column]))
        rows[i] = { ...row, cells: Object.assign([...row.cells], { [column]: rows[i - 1].cells[column] }) };
    }
    return true;
  }

  /** The column with one of these names. Of several, the one that is filled and shown, or that is their total. */
  find(names: string[], allowed = (_column: number): boolean => true, option?: string): number | undefined {
    let columns = this.match(names).filter(allowed);
    const differ = (column: number): boolean => this.rows.some(({ cells }) => cells[column] !== cells[columns[0]]);
    const preferences: ((column: number) => boolean)[] = [
      (column) => this.rows.some(({ cells }) => !isBlank(cells[column])),
      (column) => !this.hiddenColumns.includes(column),
      (column) => column === columns[0] || differ(column),
      (column) => this.titles[column].some((part) => isTotalName(part) && !names.includes(folded(part))),
      (column) => this.titles[column].length > 1 && CENTRAL.test(folded(this.titles[column].at(-1))),
      (column) => column === totalOf(this, columns),
    ];
    for (const prefers of preferences)
      if (columns.length > 1 && columns.some(prefers)) columns = columns.filter(prefers);
    if (columns.length < 2) return columns[0];
    const titles = [...new Set(columns.map((column) => `"${this.header[column]}"`))];
    throw this.error(
      this.head,
      columns[1],
      titles.length > 1
        ? `${some(titles)} could each be the column. Name one ${option ? `with ${this.option(option)}` : "in full"}.`
        : `two columns are named ${titles[0]}. Rename one.`,
    );
  }

  column(wanted: Wanted, advice?: () => string): number {
    const { role, names, option } = wanted;
    const column = this.find(names, undefined, option);
    if (column !== undefined) return column;
    const problem =
      names.length === 1
        ? `no column is named "${names[0]}".`
        : `no ${role} column, such as "${names.includes(role) ? role : (names.find((name) => name.startsWith(role)) ?? names[0])}".${option ? ` Name it with ${this.option(option)}.` : ""}`;
    const where = this.sheet === undefined ? "" : `sheet "${this.sheet}": `;
    const [row] = matcher(this.rows.slice(0, SAMPLE).map(({ cells }) => [cells[0]]))(names);
    const hint =
      row === undefined
        ? suggestion(this, wanted)
        : `Row ${this.rows[row].line} is called so: if the table lies on its side, exchange its rows and columns.`;
    throw new InputError(where + [problem, hint, advice?.()].filter(Boolean).join(" "), {
      file: this.file,
      line: this.head.line,
    });
  }

  /** What is learnt about the cells is kept for later readings of the same table. */
  remember<T>(key: string, learn: () => T): T {
    if (!this.learnt.has(key)) this.learnt.set(key, learn());
    return this.learnt.get(key) as T;
  }

  /** The same table for another reading, with notes and an account of its own. */
  copy(): Table {
    const own = { notes: [...this.notes], read: new Set(), taken: new Set(this.taken), noted: new Set(this.noted) };
    return Object.assign(Object.create(Table.prototype), this, own);
  }

  /** A cell as a name: as it is written, without padding. */
  text(row: Row, column: number): string {
    return textOf(row.cells[column]);
  }

  /** The rows that have the given values, whatever their case or padding. */
  where(conditions: Where = {}, discreet = false): Row[] {
    let { rows } = this;
    for (const [name, wanted] of Object.entries(conditions)) {
      const column = this.column(named(name));
      const values = [wanted].flat();
      const index = (): Map<Value, Row[]> => groupBy(rows, ({ cells }) => cells[column]);
      const key = this.remember("keys", () => once(folded));
      const groups = rows === this.rows ? this.remember(`index ${column}`, index) : index();
      const kept = new Set<Value>();
      for (const value of values) {
        const text = folded(value);
        // A spreadsheet keeps the code 008 as the number 8.
        const isEqualNumber = (cell: Value): boolean =>
          (typeof value === "number" || typeof cell === "number") &&
          !isMissing(cell) &&
          Number(key(cell)) === Number(value);
        const found = [...groups.keys()].filter((cell) => key(cell) === text || isEqualNumber(cell));
        if (found.length === 0) {
          const choices =
            discreet && groups.size > rows.length / 3 ? "" : suggest(String(value), [...groups.keys()].map(textOf));
          throw new InputError(`no row has "${value}" under "${this.header[column]}". ${choices}`.trim(), {
            file: this.file,
          });
        }
        for (const cell of found) kept.add(cell);
      }
      rows = [...kept].flatMap((cell) => groups.get(cell) ?? []).sort((a, b) => a.line - b.line);
      this.taken.add(`rows with ${this.header[column]} = ${values.join(" or ")}`);
    }
    return rows;
  }

  /** Says so, once, if a cell that is read is one that the user does not see. */
  use(row: Row, column: number): void {
    const place = `${this.file}: in sheet "${this.sheet}",`;
    if (row.hidden && !this.noted.has("hidden row")) {
      const lines = this.rows.flatMap(({ hidden, line }) => (hidden ? String(line) : []));
      const rows = lines.length > 1 ? `rows ${some(lines)} are` : `row ${lines[0]} is`;
      this.note(
        "hidden row",
        `${place} ${rows} hidden. A hidden row is read like any other; delete it to leave it out.`,
      );
    }
    if (this.hiddenColumns.includes(column))
      this.note(
        "hidden column",
        `${place} column ${columnLetters(column)} (${this.header[column]}) is hidden, and is read all the same.`,
      );
  }

  /** Keeps the first note on each matter. */
  note(matter: string, text: string): void {
    if (!this.noted.has(matter)) this.notes.push(text);
    this.noted.add(matter);
  }

  /** One line that says what was taken, so that a misread is seen at once. */
  account(): string {
    const phrases = [some([...this.read]), ...this.taken].filter(Boolean);
    return `Read ${this.file}${this.sheet ? `, sheet "${this.sheet}"` : ""}: ${phrases.join("; ") || `${this.rows.length} rows`}.`;
  }

  error(row: Row, column: number, problem: string): InputError {
    const cell = `cell ${columnLetters(column)}${row.line}${this.sheet ? ` of sheet "${this.sheet}"` : ""}${this.header[column] ? ` (${this.header[column]})` : ""}`;
    return new InputError(`${cell}: ${problem}`, { file: this.file, line: row.line });
  }
}
