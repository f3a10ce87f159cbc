// Programmes from one table, with a row for each programme and effect.
import { ExpressionError, isDate, isName, parse } from "../../expression/parse.js";
import { InputError } from "../../input/error.js";
import type { TableFiles } from "../../input/files.js";
import { type Data, type Path, Source, withEntry } from "../../input/source.js";
import { checkedAgainst } from "../../input/validate.js";
import { type Message, message } from "../../language/messages.js";
import { folded } from "../../table/cells.js";
import type { TableOptions } from "../../table/keys.js";
import { type Records, readRecords, type TableRecord } from "../../table/records.js";
import { programmeTable } from "../schema/programmes.js";
import { QUANTITIES } from "./expand.js";

/** The headers of each column, in English and Indonesian, without spaces. */
const HEADERS = {
  programme: ["programme", "program", "name"],
  spending: ["spending", "belanja"],
  unitCost: ["unitcost", "biayasatuan"],
  eligible: ["eligible", "sasaran"],
  saturation: ["saturation", "saturasi"],
  parameter: ["parameter"],
  effect: ["effect", "efek"],
  by: ["by"],
  campaign: ["campaign", "kampanye"],
  group: ["group", "kelompok"],
  label: ["label"],
  source: ["source", "sumber"],
  remark: ["no", "note", "notes", "comment", "comments", "catatan", "keterangan"],
};
type Key = keyof typeof HEADERS;

function keyOf(title: string): Key | undefined {
  const letters = folded(title).replace(/\(.*\)|\P{L}/gu, "");
  return (Object.keys(HEADERS) as Key[]).find((key) => HEADERS[key].includes(letters));
}

/** The programmes of the table that `entry` names, as a file of their own in which each entry remembers its cell. */
export function programmesIn(entry: Source, files: TableFiles): Source {
  const { file: written, ...options } = checkedAgainst(programmeTable, entry).data;
  const file = files.resolve(entry.file, written);
  let bytes: Uint8Array;
  try {
    bytes = files.bytes(file);
  } catch (error) {
    throw error instanceof InputError ? entry.error(["file"], `cannot read ${error.message}`) : error;
  }
  const table = recordsIn(bytes, file, options);
  const rows = new ProgrammeRows(table, file);
  const { skip, where, ...layout } = options;
  const programmes = rows.read(skip === undefined && where === undefined ? table : recordsIn(bytes, file, layout));
  files.accounts.add(table.account());
  return rows.places.holding({ programmes }, [...table.notes, ...rows.unread()]);
}

/** The header is the row that has any of the names for the first column. */
function recordsIn(bytes: Uint8Array, file: string, options: TableOptions): Records {
  const refusals: unknown[] = [];
  for (const title of HEADERS.programme) {
    try {
      return readRecords(bytes, file, [title], options);
    } catch (error) {
      refusals.push(error);
    }
  }
  throw refusals[0];
}

class ProgrammeRows {
  readonly places: Source<null>;
  private readonly titles = new Map<Key, string>();
  private readonly stated = new Map<string, { value: unknown; line: number }>();
  private programmes: unknown = {};

  constructor(
    private readonly table: Records,
    private readonly file: string,
  ) {
    this.places = new Source(file, null);
    for (const title of table.header) {
      const key = keyOf(title);
      if (key && !this.titles.has(key)) this.titles.set(key, title);
    }
  }

  /** `whole` is the table before any row was left out. A row without a name goes with the programme above it there. */
  read(whole: Records): Data {
    const first = this.titles.get("programme") ?? this.table.header[0];
    let name = "";
    const lines = new Set(this.table.records.map(({ line }) => line));
    let isKept = true;
    for (const row of whole.records) {
      if (row.text(first)) [name, isKept] = [row.text(first), lines.has(row.line)];
      if (!isKept) continue;
      if (/^(total|jumlah)$/i.test(name) && !this.filled(row, "unitCost"))
        throw row.error(first, `a total is no programme. Leave it out with "skip: ${name}".`);
      if (!isName(name))
        throw row.error(
          first,
          `"${name}" cannot be a name. Use letters, digits and _, and put the rest under "Label".`,
        );
      if (!this.stated.has(name)) this.put([name], {}, row, first);
      for (const key of [...QUANTITIES, "by", "campaign", "group", "label", "source"] as const) {
        const title = this.filled(row, key);
        if (title) this.put([name, key], cellValue(row, title, key), row, title);
      }
      this.readEffect(row, name);
    }
    return this.programmes as Data;
  }

  /** Columns that mean nothing here: one may be a misspelt "Saturation". */
  unread(): Message[] {
    const read = [...this.titles.values()];
    const columns = this.table.header.filter((title) => title && !read.includes(title) && keyOf(title) !== "remark");
    return columns.length > 0 ? [message("programme.unreadColumns", { columns }, { file: this.file })] : [];
  }

  private readEffect(row: TableRecord, name: string): void {
    const [target, effect] = [this.filled(row, "parameter"), this.filled(row, "effect")];
    if (target && effect) {
      const path = [name, "effects", row.text(target)];
      const earlier = this.stated.get(path.join("."));
      if (earlier) throw row.error(target, `row ${earlier.line} has this effect of "${name}" already. Keep one.`);
      this.put(path, cellValue(row, effect, "effect"), row, effect, target);
    } else if (target ?? effect) {
      const blank = this.titles.get(target ? "effect" : "parameter") ?? target ?? effect;
      throw row.error(blank as string, 'an effect needs both a "Parameter" and an "Effect". Fill in both, or neither.');
    }
  }

  /** The header of a column, if the row has something under it. */
  private filled(row: TableRecord, key: Key): string | undefined {
    const title = this.titles.get(key);
    return title === undefined || /^[-–—]?$/.test(row.text(title)) ? undefined : title;
  }

  /** Further rows of a programme may repeat its entries, and add to its source. */
  private put(path: Path, value: unknown, row: TableRecord, title: string, keyTitle = title): void {
    const earlier = this.stated.get(path.join("."));
    if (earlier && String(earlier.value) === String(value)) return;
    if (earlier && path[1] !== "source")
      throw row.error(
        title,
        `"${path[0]}" has ${earlier.value} here in row ${earlier.line}. A programme's rows differ only in their effects; for values by member, write the entry in the scenario.`,
      );
    const merged = earlier ? `${earlier.value}; ${value}` : value;
    this.stated.set(path.join("."), { value: merged, line: row.line });
    this.programmes = withEntry(this.programmes, path, merged);
    this.places.mark(["programmes", ...path], (offset) => row.place(offset === undefined ? keyTitle : title));
  }
}

function cellValue(row: TableRecord, title: string, key: Key): unknown {
  const text = row.text(title);
  if (key === "by") return text.split(/\s*[,;]\s*/);
  if (key === "campaign" || key === "group" || key === "label" || key === "source" || isFormula(text)) return text;
  const number = row.number(title);
  if (number === null) throw row.error(title, "the value is missing. Fill it in.");
  if (title.includes("%") && Math.abs(number) > 1)
    throw row.error(title, `this would be read as ${number}. For a percentage, write ${number}% in the cell.`);
  return number;
}

/** "2.5 * I" and "1/3" are formulas. "1.000", "Rp5000" and "5 million" are left to the reader of numbers. */
function isFormula(text: string): boolean {
  if (/^(rp|idr|usd)\d|^n\/?a$/i.test(text) || isDate(text)) return false;
  if (/.[*/^]./.test(text)) return true;
  try {
    return parse(text).op !== "number";
  } catch (error) {
    if (error instanceof ExpressionError) return false;
    throw error;
  }
}
