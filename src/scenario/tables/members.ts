// The members that a table lists, and the rows that belong to each.
import { group } from "d3-array";
import { InputError, suggest } from "../../input/error.js";
import { someOf } from "../../language/messages.js";
import type { StratumEntry } from "../../model/schema.js";
import { memberKey } from "../../model/strata/lattice.js";
import { quotedCell, type Row } from "../../table/cells.js";
import { type InputTable, named } from "../../table/table.js";
import { withoutTotals } from "../../table/totals/totals.js";
import { type Opened, type Reading, readingOf, tableOf } from "./entry.js";
import { finerProblem, isOther, type Labels, labelsOf, notAMember, type TableStratum } from "./labels.js";

/** In the order in which they first appear: a long table names each several times. */
export function membersIn(
  opened: Opened,
  title: string,
  entry: StratumEntry,
): Reading<string[]> & { others: Set<string> } {
  const table = tableOf(opened, [named(title)], entry);
  const column = table.column(named(title));
  const members = new Map<string, string>();
  for (const row of withoutTotals(table, table.where(), [column])) {
    const text = table.text(row, column);
    if (text === "")
      throw table.error(row, column, 'this row names no member. Fill it in, or leave it out with "skip".');
    if (!members.has(memberKey(text))) members.set(memberKey(text), text);
    else if (table.header.length === 1)
      throw table.error(row, column, `"${text}" a second time. Remove or rename one of the two.`);
  }
  const others = new Set(
    table.grid.rows.map((row) => memberKey(table.text(row, column))).filter((key) => key && !members.has(key)),
  );
  return {
    ...readingOf([...members.values()], table, `${members.size} members from "${table.header[column]}"`),
    others,
  };
}

/** The chosen rows of each combination of members, as lists nested in the order of `by`. */
export class Groups {
  private readonly rows: Map<string, Row[]>;
  private readonly labels: Labels[];

  /** The column -1 is for the stratum across the header, whose members share their rows. */
  constructor(
    private readonly table: InputTable,
    private readonly by: TableStratum[],
    private readonly columns: number[],
    { sum, advice }: { sum?: boolean; advice?: string },
  ) {
    const rows = table.where();
    const labels = by.map((stratum, i) =>
      labelsOf(
        stratum,
        rows.map((row) => table.text(row, columns[i])),
      ),
    );
    const placesOf = (row: Row): (number | undefined)[] =>
      columns.map((column, i) => (column < 0 ? 0 : labels[i].places.get(table.text(row, column))));
    this.labels = labels;
    this.rows = group(rows, (row) => String(placesOf(row)));
    for (const [i, stratum] of by.entries()) {
      const problem = !sum && finerProblem(stratum, labels[i], advice);
      if (problem) throw table.error(table.head, columns[i], problem);
    }

    let strays = rows.filter((row) => placesOf(row).includes(undefined));
    const takeOut = (fits: (label: string, i: number) => boolean): Row[] => {
      const found = group(strays, (row) => columns.some((column, i) => fits(table.text(row, column), i)));
      strays = found.get(false) ?? [];
      return found.get(true) ?? [];
    };
    table.passOver(
      takeOut((label, i) => isOther(by[i], label)),
      "not among the members",
    );
    const names = someOf(labels.flatMap(({ overlapping }) => [...overlapping].map(quotedCell)));
    table.leaveOut(
      takeOut((label, i) => labels[i].overlapping.has(label)),
      "table.overlappingAges",
      { names },
    );
    if (strays.length === 0) return;
    const parts = new Set(
      withoutTotals(
        table,
        rows,
        columns.filter((column) => column >= 0),
        [],
        new Set(strays),
      ),
    );
    const stray = strays.find((row) => parts.has(row));
    if (!stray) return;
    const i = placesOf(stray).indexOf(undefined);
    const cure = 'Rows that are not needed can be left out with "where" or "skip".';
    throw table.error(stray, columns[i], `${notAMember(table.text(stray, columns[i]), by[i])} ${cure}`);
  }

  /** `place` is that of the member across the header. */
  nested<T>(leaf: (rows: Row[], described: string, place: number) => T, places: number[] = []): T | T[] {
    const { by, table, columns } = this;
    if (places.length < by.length)
      return by[places.length].members.map((_, i) => this.nested(leaf, [...places, i]) as T);
    const describe = (names: string[]): string =>
      by.flatMap(({ name }, i) => (columns[i] < 0 ? [] : `${name} "${names[i]}"`)).join(" and ");
    const names = by.map(({ members }, i) => members[places[i]]);
    const missing = (lacking: string[], advice = ""): InputError =>
      new InputError(`there is no row for ${describe(lacking)}. Add one: each member needs a value.${advice}`, {
        file: table.file,
      });
    const rows = this.rows.get(String(places.map((place, i) => (columns[i] < 0 ? 0 : place))));
    if (!rows) throw missing(names, this.lookAlike(places));
    for (const [i, { finer }] of this.labels.entries()) {
      const gap = finer.get(places[i])?.find((label) => !rows.some((row) => table.text(row, columns[i]) === label));
      if (gap) throw missing(names.with(i, gap));
    }
    return leaf(rows, describe(names), places[columns.indexOf(-1)] ?? 0);
  }

  /** Where members come from the table itself, a misspelt one is a member too, and has the row that is missing. */
  private lookAlike(places: number[]): string {
    for (const [i, { members }] of this.by.entries()) {
      const advice = suggest(members[places[i]], members.toSpliced(places[i], 1));
      const twin = members.findIndex((other) => advice === `Did you mean "${other}"?`);
      const [row] = this.rows.get(String(places.with(i, twin))) ?? [];
      const count = [...this.rows.keys()].filter((key) => key.split(",")[i] === String(twin)).length;
      if (row && count < this.by.reduce((size, other, k) => (k === i ? size : size * other.members.length), 1))
        return ` Line ${row.line} has "${members[twin]}": if that is the same, spell them alike.`;
    }
    return "";
  }
}
