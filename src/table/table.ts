import { group } from "d3-array";
import { InputError, type Location, suggest } from "../input/error.js";
import { inLanguage } from "../language/language.js";
import { type Code, type Facts, type Message, message, someOf, worded } from "../language/messages.js";
import {
  type CellGrid,
  columnLetters,
  filledIn,
  firstFew,
  folded,
  isBlank,
  isMissing,
  isTotalName,
  isWords,
  once,
  quotedCell,
  type Row,
  rowNumbers,
  type Spelling,
  textOf,
  type Value,
} from "./cells.js";
import type { TableOptions } from "./keys.js";
import { type Body, isWrittenOnce } from "./layout/body.js";
import type { Header, Wanted } from "./layout/header.js";
import { columnTitle, IDENTIFIER, matcher } from "./layout/names.js";
import { labelsFor } from "./layout/stated.js";
import { guessedNumbers } from "./numbers/written.js";
import { anyPartsOf, partsOf, stepIn } from "./time/periods.js";
import { sumAmongColumns } from "./totals/sums.js";

export const named = (name: string): Wanted => ({ role: name, names: [name] });
export const numbersNamed = (name: string): Wanted => ({ ...named(name), kind: "number" });

const CENTRAL = /^(mean|best|central|point|base case|rata-rata)?( ?estimate)?$/;
/** So many cells tell what a column holds. */
export const SAMPLE = 200;
/** So many runs of rows are named in a note, and the rest are counted. */
const MOST_NAMED = 12;

/** The rows under a header, and the record of what was read from them and what was left out. */
export class InputTable {
  readonly header: string[];
  /** For each column, the cells of its header from the top down. */
  readonly titles: Value[][];
  /** The last row of the header. */
  readonly head: Row;
  readonly rows: Row[];
  /** The text around the rows: titles, headings and footnotes. */
  readonly captions: string[];
  readonly options: TableOptions = {};
  /** What was assumed or left out, as warnings. */
  readonly notes: Message[] = [];
  /** For `account`: the columns that were read, and phrases about the rest. */
  readonly read = new Set<string>();
  readonly taken = new Set<string>();
  private match: (names: string[]) => number[];
  private readonly learnt = new Map<string, unknown>();

  constructor(
    readonly file: string,
    readonly grid: CellGrid,
    { first, last, titles }: Header,
    readonly body: Body,
    readonly option: Spelling,
  ) {
    this.titles = titles;
    this.header = titles.map(columnTitle);
    this.head = grid.rows[last] ?? { line: 1, cells: [] };
    this.rows = body.rows;
    this.match = matcher(titles);
    const corner = first < last && filledIn(grid.rows[first]).join() === "0" ? 1 : 0;
    const around = [...grid.rows.slice(0, first + corner), ...body.asides.slice(0, SAMPLE)];
    this.captions = around.map(({ cells }) => textOf(cells.join(" ")));
  }

  /** The same table for another reading, with notes and an account of its own. */
  copy(options: TableOptions): InputTable {
    const own = { options, notes: [...this.notes], read: new Set(), taken: new Set(this.taken) };
    return Object.assign(Object.create(InputTable.prototype), this, own);
  }

  /** What is learnt about the cells is kept for later readings of the same table. */
  remember<T>(key: string, learn: () => T): T {
    if (!this.learnt.has(key)) this.learnt.set(key, learn());
    return this.learnt.get(key) as T;
  }

  /** Empties columns, so that the others keep their letters. */
  ignore(columns: number[]): void {
    if (columns.length === 0) return;
    this.taken.add(`without the columns ${firstFew(columns.map((column) => quotedCell(this.header[column])))}`);
    const ignored = new Set(columns);
    for (const column of ignored) [this.titles[column], this.header[column]] = [[], ""];
    for (const [i, row] of this.rows.entries())
      this.rows[i] = { ...row, cells: row.cells.map((cell, column) => (ignored.has(column) ? null : cell)) };
    this.match = matcher(this.titles);
  }

  /** Fills down every column of names. The account mentions those that are `read`. */
  fillLabels(read: number[]): void {
    for (const [column, cell] of this.rows[0].cells.entries())
      if (isWords(cell) && !partsOf(cell)) this.fillDown(column, read.includes(column));
  }

  /** Where a column's label is written once for several rows, gives it to each. */
  fillDown(column: number, tell = true): void {
    const { rows } = this;
    const filled = this.remember(`filled ${column}`, () => {
      if (!isWrittenOnce(rows, column)) return false;
      this.learnt.clear();
      for (const [i, row] of rows.entries())
        if (isBlank(row.cells[column]))
          rows[i] = { ...row, cells: Object.assign([...row.cells], { [column]: rows[i - 1].cells[column] }) };
      return true;
    });
    if (filled && tell) this.taken.add(`blank cells of "${this.header[column]}" as the cell above`);
  }

  get columns(): number[] {
    return [...this.header.keys()];
  }

  /** Whether most of a column's cells are of a kind. Years are both times and numbers. */
  holds(column: number, kind: NonNullable<Wanted["kind"]>): boolean {
    return this.remember(`kinds ${column}`, () => {
      const cells: Value[] = [];
      for (const row of this.rows) if (!isMissing(row.cells[column]) && cells.push(row.cells[column]) === SAMPLE) break;
      const isMost = ({ length }: unknown[]): boolean => length > 0.7 * cells.length;
      const number = isMost(guessedNumbers(cells).filter(Number.isFinite));
      const time = isMost(cells.map((cell) => anyPartsOf(cell)).filter((parts) => parts && parts.number === undefined));
      return { number, time, text: cells.length > 0 && !number && !time };
    })[kind];
  }

  /** The column with one of these names. Of several, the one that is filled and shown, or that is their total. */
  find(names: string[], allowed = (_column: number): boolean => true, option?: string): number | undefined {
    const { rows, titles } = this;
    let columns = this.match(names).filter(allowed);
    const numbersIn = (column: number): number[] =>
      guessedNumbers(rows.slice(0, SAMPLE).map(({ cells }) => cells[column]));
    const preferences: ((column: number) => boolean)[] = [
      (column) => rows.some(({ cells }) => !isBlank(cells[column])),
      (column) => !this.grid.hiddenColumns?.includes(column),
      (column) => column === columns[0] || rows.some(({ cells }) => cells[column] !== cells[columns[0]]),
      (column) => titles[column].some((part) => isTotalName(part) && !names.includes(folded(part))),
      (column) => titles[column].length > 1 && CENTRAL.test(folded(titles[column].at(-1))),
      (column) => column === columns[sumAmongColumns(columns.map(numbersIn))],
    ];
    for (const prefers of preferences)
      if (columns.length > 1 && columns.some(prefers)) columns = columns.filter(prefers);
    if (columns.length < 2) return columns[0];
    const rivals = [...new Set(columns.map((column) => `"${this.header[column]}"`))];
    throw this.error(
      this.head,
      columns[1],
      rivals.length > 1
        ? `${firstFew(rivals)} could each be the column. Name one ${option ? `with ${this.option(option)}` : "in full"}.`
        : `two columns are named ${rivals[0]}. Rename one, or leave it out, as in ${this.option("ignore", columnLetters(columns[1]))}.`,
    );
  }

  column(wanted: Wanted, advice?: () => string): number {
    const { role, names, option } = wanted;
    const column = this.find(names, undefined, option);
    if (column !== undefined) return column;
    const usual = names.includes(role) ? role : (names.find((name) => name.startsWith(role)) ?? names[0]);
    const problem =
      names.length === 1
        ? `no column is named "${names[0]}".`
        : `no ${role} column, such as "${usual}".${option ? ` Name it with ${this.option(option)}.` : ""}`;
    const { sheet } = this.grid;
    const sentences = [sheet === undefined ? "" : `sheet "${sheet}":`, problem, this.suggestion(wanted), advice?.()];
    if (this.grid.rows[0] !== this.head)
      sentences.push(`If this is not the header, give its rows with ${this.option("header")}.`);
    throw new InputError(sentences.filter(Boolean).join(" "), { file: this.file, line: this.head.line });
  }

  /** The sentence after "no such column". It offers only columns of the wanted kind. */
  private suggestion({ role, names, kind }: Wanted): string {
    const [row] = matcher(this.rows.slice(0, SAMPLE).map(({ cells }) => [cells[0]]))(names);
    if (row !== undefined)
      return `Row ${this.rows[row].line} is called so: if the table lies on its side, exchange its rows and columns.`;
    const isAmount = (title: string): boolean =>
      !IDENTIFIER.test(title) &&
      !(!title.includes(" ") && stepIn(title)) &&
      (names.length === 1 || !/^(age|umur|usia)$|\b(incr?|incremental|icer)\b/.test(title));
    const titles = this.header.filter(
      (title, column) => title && (!kind || this.holds(column, kind)) && (kind !== "number" || isAmount(folded(title))),
    );
    const akin = titles.filter((title) =>
      folded(title)
        .split(/\P{L}+/u)
        .some((word) => names.includes(word)),
    );
    const likely = akin.length > 0 ? akin : titles;
    if (names.length > 1 && likely.length === 1) return `Did you mean "${likely[0]}"?`;
    return titles.length > 0 ? suggest(names.length > 1 ? role : names[0], titles) : "";
  }

  /** A cell as a name: as it is written, without padding. */
  text(row: Row, column: number): string {
    return textOf(row.cells[column]);
  }

  /** The rows that have the given values, whatever their case or padding. An age group may be made of finer ones. */
  where(conditions = this.options.where ?? {}, discreet = false): Row[] {
    let { rows } = this;
    for (const [name, wanted] of Object.entries(conditions)) {
      const column = this.column(named(name));
      const index = (): Map<Value, Row[]> => group(rows, ({ cells }) => cells[column]);
      const groups = rows === this.rows ? this.remember(`index ${column}`, index) : index();
      const labels = [...groups.keys()];
      const kept = [wanted].flat().flatMap((value) => {
        const found = labelsFor(
          value,
          labels,
          this.remember("keys", () => once(folded)),
        );
        if (found) return found;
        const choices = discreet && groups.size > rows.length / 3 ? "" : suggest(String(value), labels.map(textOf));
        throw new InputError(`no row has "${value}" under "${this.header[column]}". ${choices}`.trim(), {
          file: this.file,
        });
      });
      rows = [...new Set(kept)].flatMap((cell) => groups.get(cell) ?? []).sort((a, b) => a.line - b.line);
      this.taken.add(`rows with ${this.header[column]} = ${[wanted].flat().join(" or ")}`);
    }
    return rows;
  }

  /** Says so if a cell that is read is one that the user does not see. */
  use(row: Row, column: number): void {
    const { sheet, hiddenColumns } = this.grid;
    if (row.hidden)
      this.warn(
        "table.hiddenRows",
        this.remember("hidden", () => ({
          sheet,
          ...factsOf(this.rows.filter(({ hidden }) => hidden)),
          option: this.option("skip"),
        })),
      );
    if (hiddenColumns?.includes(column))
      this.warn("table.hiddenColumn", { sheet, column: columnLetters(column), title: this.header[column] });
  }

  /** Warns once of each matter, at its first cell. */
  warn(code: Code, facts: Facts, row?: Row, column = 0): void {
    if (this.notes.some((note) => note.code === code || (note.facts.problem as Message)?.code === code)) return;
    const { file } = this;
    this.notes.push(
      row
        ? message(
            "table.atCell",
            { cell: this.cell(row, column), problem: message(code, facts) },
            { file, line: row.line },
          )
        : message(code, facts, { file }),
    );
  }

  /** Leaves rows out with a warning that names them and the reason. */
  leaveOut(rows: Row[], reason: Code, facts: Facts = {}): void {
    if (rows.length > 0)
      this.notes.push(message(reason, { ...facts, ...factsOf(rows) }, { file: this.file, line: rows[0].line }));
  }

  /** Leaves out rows that nobody would expect to be read. Only the account names them. */
  passOver(rows: Row[], reason: string): void {
    if (rows.length > 0)
      this.taken.add(
        `without ${rows.length > 1 ? "rows" : "row"} ${firstFew(rowNumbers(rows), MOST_NAMED)} (${reason})`,
      );
  }

  /** One line that says what was taken, so that a misread is seen at once. */
  account(): string {
    const phrases = [firstFew([...this.read]), ...this.taken].filter(Boolean);
    const { sheet } = this.grid;
    return `Read ${this.file}${sheet ? `, sheet "${sheet}"` : ""}: ${phrases.join("; ") || `${this.rows.length} rows`}.`;
  }

  /** For a refusal of rows that stand twice. */
  get blockAdvice(): string {
    const [again] = this.body.repeats;
    return again ? ` The header comes again in row ${again.line}: choose one table with ${this.option("block")}.` : "";
  }

  private cell(row: Row, column: number): Message {
    const { sheet } = this.grid;
    const title = this.header[column] ? ` (${this.header[column]})` : "";
    return message("table.cell", { cell: columnLetters(column) + row.line, inSheet: Boolean(sheet), sheet, title });
  }

  place(row: Row, column: number): Location {
    return { file: this.file, line: row.line, cell: inLanguage("en", () => worded(this.cell(row, column))) };
  }

  error(row: Row, column: number, problem: string): InputError {
    return new InputError(problem, this.place(row, column));
  }
}

const factsOf = (rows: Row[]): Facts => ({ count: rows.length, rows: someOf(rowNumbers(rows), MOST_NAMED) });
