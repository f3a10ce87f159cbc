// Programmes from one table, with a row for each programme and effect.
import { ExpressionError, isName, parse } from "../../expression/parse.js";
import { InputError } from "../../input/error.js";
import type { TableFiles } from "../../input/files.js";
import { type Data, type Path, Source, withEntry } from "../../input/source.js";
import { validate } from "../../input/validate.js";
import { message } from "../../language/messages.js";
import { columnLetters, isBlank, isMissing, isTotalName, once, type Row } from "../../table/cells.js";
import { readTable } from "../../table/io/read.js";
import { numberReader } from "../../table/numbers/numbers.js";
import type { Table } from "../../table/table.js";
import { type ProgrammeTable, programmeTable } from "../schema/programmes.js";
import { QUANTITIES } from "./expand.js";

/** The headers of each column, in English and Indonesian. */
const HEADERS = {
  programme: ["programme", "program", "programmes", "name", "nama"],
  spending: ["spending", "belanja", "pengeluaran"],
  unitCost: ["unit cost", "unitCost", "biaya satuan"],
  eligible: ["eligible", "sasaran"],
  saturation: ["saturation", "saturasi"],
  parameter: ["parameter"],
  effect: ["effect", "efek"],
  by: ["by"],
  group: ["group", "kelompok"],
  label: ["label"],
  source: ["source", "sumber"],
};
type Key = keyof typeof HEADERS;

/** The programmes of the table that `entry` names, as a file of their own in which each entry remembers its cell. */
export function programmesIn(entry: Source, files: TableFiles): Source {
  const { file: written, sheet, decimal } = validate(programmeTable, entry).data;
  const file = files.resolve(entry.file, written);
  let bytes: Uint8Array;
  try {
    bytes = files.bytes(file);
  } catch (error) {
    throw error instanceof InputError ? entry.error(["file"], `cannot read ${error.message}`) : error;
  }
  const table = readTable(bytes, file, [{ role: "programme", names: HEADERS.programme }], sheet?.toString());
  const reader = new ProgrammeRows(table, decimal);
  const programmes = reader.read();
  table.taken.add(`the programmes ${Object.keys(programmes).join(", ")}`);
  files.accounts.add(table.account());
  return reader.places.holding({ programmes }, [...table.notes, ...reader.unread()]);
}

class ProgrammeRows {
  readonly places: Source<null>;
  private readonly columns = new Map<Key, number>();
  private readonly stated = new Map<string, { value: unknown; line: number }>();
  private readonly numbers = once((column: number) => numberReader(this.table, column, this.decimal));
  private programmes: unknown = {};

  constructor(
    private readonly table: Table,
    private readonly decimal: ProgrammeTable["decimal"],
  ) {
    this.places = new Source(table.file, null);
    for (const [key, names] of Object.entries(HEADERS)) {
      const column = table.find(names, (other) => ![...this.columns.values()].includes(other));
      if (column !== undefined) this.columns.set(key as Key, column);
    }
  }

  read(): Data {
    const { table } = this;
    const first = this.columns.get("programme") as number;
    const rows = this.rowsAsWritten();
    let name = "";
    for (const row of rows) {
      const text = table.text(row, first);
      if (isTotalName(text) && !this.filled(row, "unitCost") && !this.filled(row, "parameter")) {
        table.taken.add(`without the total in row ${row.line}`);
        continue;
      }
      name = text || name;
      if (!isName(name))
        throw table.error(
          row,
          first,
          `"${name}" cannot be a name. Use letters, digits and _, and put the rest under "Label".`,
        );
      if (text && !this.stated.has(name)) this.put([name], {}, row, first);
      for (const key of [...QUANTITIES, "by", "group", "label", "source"] as const) {
        const column = this.filled(row, key);
        if (column) this.put([name, key], this.valueOf(row, column.at, key), row, column.at);
      }
      this.readEffect(row, name);
    }
    return this.programmes as Data;
  }

  /** Columns that are filled and that mean nothing here: one may be a misspelt "Saturation". */
  unread(): ReturnType<typeof message>[] {
    const { file, header, head, rows } = this.table;
    const known = new Set(this.columns.values());
    const columns = header.filter(
      (title, i) =>
        !known.has(i) &&
        !/^(no\.?|notes?|comments?|catatan|keterangan)$/i.test(title) &&
        rows.some(({ cells }) => !isBlank(cells[i])),
    );
    return columns.length > 0 ? [message("programme.unreadColumns", { columns }, { file, line: head.line })] : [];
  }

  /** The reader repeats a label down the blank cells beneath it. Here a blank means that nothing is stated. */
  private rowsAsWritten(): Row[] {
    const repeated = [...this.columns.values()].filter((column) => {
      const trial = this.table.copy();
      trial.taken.clear();
      if (typeof trial.rows[0].cells[column] === "string") trial.fillDown(column);
      return trial.taken.size > 0;
    });
    return this.table.rows.map((row, i, rows) => ({
      ...row,
      cells: row.cells.map((cell, column) =>
        repeated.includes(column) && cell === rows[i - 1]?.cells[column] ? null : cell,
      ),
    }));
  }

  private readEffect(row: Row, name: string): void {
    const [target, effect] = [this.filled(row, "parameter"), this.filled(row, "effect")];
    if (target && effect) {
      const path = [name, "effects", this.table.text(row, target.at)];
      const earlier = this.stated.get(path.join("."));
      if (earlier)
        throw this.table.error(row, target.at, `row ${earlier.line} has this effect of "${name}" already. Keep one.`);
      this.put(path, this.valueOf(row, effect.at, "effect"), row, effect.at, target.at);
    } else if (target ?? effect) {
      const blank = this.columns.get(target ? "effect" : "parameter") ?? ((target ?? effect)?.at as number);
      throw this.table.error(
        row,
        blank,
        'an effect needs both a "Parameter" and an "Effect". Fill in both, or neither.',
      );
    }
  }

  private filled(row: Row, key: Key): { at: number } | undefined {
    const at = this.columns.get(key);
    return at === undefined || isMissing(row.cells[at]) ? undefined : { at };
  }

  private valueOf(row: Row, column: number, key: Key): unknown {
    const { table } = this;
    const text = table.text(row, column);
    if (key === "by") return text.split(/\s*[,;]\s*/);
    if (key === "group" || key === "label" || key === "source") return text;
    if (typeof row.cells[column] === "string" && isFormula(text)) return text;
    const number = this.numbers(column)(row) as number;
    if (table.header[column].includes("%") && Math.abs(number) > 1)
      throw table.error(
        row,
        column,
        `this would be read as ${number}. For a percentage, write ${number}% in the cell.`,
      );
    return number;
  }

  /** Further rows of a programme may repeat its entries, and add to its source. */
  private put(path: Path, value: unknown, row: Row, column: number, keyColumn = column): void {
    const { table } = this;
    const earlier = this.stated.get(path.join("."));
    if (earlier && String(earlier.value) === String(value)) return;
    if (earlier && path[1] !== "source")
      throw table.error(
        row,
        column,
        `"${path[0]}" has ${earlier.value} here in row ${earlier.line}. A programme's rows differ only in their effects; for values by member, write the entry in the scenario.`,
      );
    const merged = earlier ? `${earlier.value}; ${value}` : value;
    this.stated.set(path.join("."), { value: merged, line: row.line });
    this.programmes = withEntry(this.programmes, path, merged);
    const cell = (at: number): string =>
      `cell ${columnLetters(at)}${row.line}${table.sheet ? ` of sheet "${table.sheet}"` : ""} (${table.header[at]})`;
    this.places.mark(["programmes", ...path], (offset) => ({
      file: table.file,
      line: row.line,
      cell: cell(offset === undefined ? keyColumn : column),
    }));
  }
}

/** "2.5 * I" and "1/3" are formulas. "1.000", "Rp5000" and "5 million" are left to the reader of numbers. */
function isFormula(text: string): boolean {
  if (/^(rp|idr|usd)\d/i.test(text)) return false;
  if (/.[*/^]./.test(text) || /\p{L}\s*[-+]|[-+]\s+\p{L}/u.test(text.replace(/\de[-+]\d/gi, "0"))) return true;
  try {
    return parse(text).op !== "number";
  } catch (error) {
    if (error instanceof ExpressionError) return false;
    throw error;
  }
}
