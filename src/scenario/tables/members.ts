// The members that a table lists, and the rows that belong to each.
import { InputError, suggest } from "../../input/error.js";
import { memberKey } from "../../model/lattice.js";
import { append } from "../../model/parameters.js";
import type { StratumEntry } from "../../model/schema.js";
import { agesOf } from "../../table/ages.js";
import type { Row } from "../../table/cells.js";
import { named, type Table } from "../../table/table.js";
import { withoutTotals } from "../../table/totals/totals.js";
import { type Column, type Opened, type Reading, readingOf, tableOf } from "./entry.js";

/** In the order in which they first appear: a long table names each several times. */
export function membersIn(
  opened: Opened,
  title: string,
  entry: StratumEntry,
): Reading<string[]> & { others: Set<string> } {
  const table = tableOf(opened, [named(title)], entry);
  const column = table.column(named(title));
  const members = new Map<string, string>();
  for (const row of withoutTotals(table, table.where(entry.where), [column])) {
    const text = table.text(row, column);
    if (text === "") throw table.error(row, column, "this row names no member. Fill it in, or remove the row.");
    if (!members.has(memberKey(text))) members.set(memberKey(text), text);
    else if (table.header.length === 1)
      throw table.error(row, column, `"${text}" a second time. Remove or rename one of the two.`);
  }
  const others = new Set(
    table.rows.map((row) => memberKey(table.text(row, column))).filter((key) => !members.has(key)),
  );
  return {
    ...readingOf([...members.values()], table, `${members.size} members from "${table.header[column]}"`),
    others,
  };
}

/** The rows of each combination of members, as lists nested in the order of `by`. */
export class Groups {
  /** The stratum across the header, whose members share their rows; or -1. */
  private readonly across: number;
  private readonly rows = new Map<string, Row[]>();

  constructor(
    private readonly table: Table,
    private readonly by: Column[],
    rows: Row[],
    columns: number[],
  ) {
    this.across = columns.indexOf(-1);
    const placesOf = (row: Row): (number | undefined)[] =>
      by.map((stratum, i) => (i === this.across ? 0 : stratum.placeOf(table.text(row, columns[i]))));
    const isOther = (row: Row): boolean =>
      by.some(({ others }, i) => others?.has(memberKey(table.text(row, columns[i]))));
    const strays = new Set<Row>();
    for (const row of rows) {
      const places = placesOf(row);
      if (!places.includes(undefined)) append(this.rows, String(places), row);
      else if (!isOther(row)) strays.add(row);
    }
    const labels = columns.filter((column) => column >= 0);
    const stray = strays.size > 0 ? withoutTotals(table, rows, labels).find((row) => strays.has(row)) : undefined;
    if (stray) {
      const i = placesOf(stray).indexOf(undefined);
      throw table.error(stray, columns[i], notAMember(table.text(stray, columns[i]), by[i]));
    }
  }

  /** `place` is that of the member across the header. */
  nested<T>(leaf: (rows: Row[], described: string, place: number) => T, places: number[] = []): T | T[] {
    const { by, table } = this;
    if (places.length < by.length)
      return by[places.length].members.map((_, i) => this.nested(leaf, [...places, i]) as T);
    const described = by
      .flatMap(({ name, members }, i) => (i === this.across ? [] : `${name} "${members[places[i]]}"`))
      .join(" and ");
    const rows = this.rows.get(String(places.map((place, i) => (i === this.across ? 0 : place))));
    if (rows) return leaf(rows, described, places[this.across] ?? 0);
    const problem = `there is no row for ${described}. Add one: each member needs a value.${this.lookAlike(places)}`;
    throw new InputError(problem, { file: table.file });
  }

  /** Where members come from the table itself, a misspelt one is a member too, and has the row that is missing. */
  private lookAlike(places: number[]): string {
    for (const [i, { members }] of this.by.entries()) {
      const member = members[places[i]];
      const advice = suggest(
        member,
        members.filter((other) => other !== member),
      );
      const twin = members.findIndex((other) => advice === `Did you mean "${other}"?`);
      const [row] = this.rows.get(String(places.with(i, twin))) ?? [];
      const count = (place: number): number =>
        [...this.rows.keys()].filter((key) => key.split(",")[i] === String(place)).length;
      if (row && count(twin) < this.by.reduce((size, other, k) => (k === i ? size : size * other.members.length), 1))
        return ` Line ${row.line} has "${members[twin]}": if that is the same, spell them alike.`;
    }
    return "";
  }
}

function notAMember(text: string, { name, members }: Column): string {
  if (text === "") return `this names no ${name}. Fill it in.`;
  const advice =
    /^\d{4}-\d\d-\d\d$|^\d\d?-\p{L}{3}$|^\p{L}{3}-\d\d$/u.test(text) && members.some(agesOf)
      ? "A spreadsheet may have taken an age group for a date; format the column as text, and type it again."
      : `${suggest(text, members)} Rows that are not needed can be left out with "where".`;
  return `"${text}" is not a member of ${name}. ${advice}`;
}
