// A parameter's course in time, from a table.

import { group } from "d3-array";
import type { Text } from "../../language/messages.js";
import type { Nested, ValueEntry } from "../../model/schema.js";
import type { Row } from "../../table/cells.js";
import { folded } from "../../table/cells.js";
import { readSeries } from "../../table/series.js";
import { type Clock, momentOf, timeReader } from "../../table/time/clock.js";
import { FIRST_YEAR } from "../../table/time/dates.js";
import { wideColumns } from "../../table/time/wide.js";
import { type Opened, type Reading, spelling, tableOf } from "./entry.js";
import type { TableStratum } from "./labels.js";
import { layoutOf } from "./layout.js";
import { Groups } from "./members.js";

/** A series for each combination of members, on the times of them all; null where one has no value. */
export function seriesIn(
  opened: Opened,
  by: TableStratum[],
  title: string,
  entry: ValueEntry,
  clock: Clock,
): Reading<{ time: number[]; value: Nested }> {
  const { where, sum = false } = entry;
  const time = entry.time === undefined ? undefined : [entry.time].flat().map(String);
  const layout = by.length > 0 ? layoutOf(opened, by, entry) : undefined;
  // With times as columns, no column has the values.
  const query = {
    ...entry,
    time,
    value:
      entry.column === undefined && wideColumns(layout?.table ?? tableOf(opened, [], entry), undefined, [])
        ? undefined
        : title,
    sum,
  };
  const origin = entry.origin === undefined ? undefined : momentOf(entry.origin, { ...clock, end: clock.start });
  if (entry.origin !== undefined && typeof origin !== "object")
    throw opened.fail('"origin" must be a date, such as 2020-01-01.');
  const timeOf = timeReader(typeof origin === "object" ? { ...clock, origin } : clock, undefined);
  const notes: Text[] = [];
  const times = new Set<number>();
  let account: string | undefined;
  const read = (conditions: ValueEntry["where"], value = query.value): Map<number, number> => {
    const found = readSeries(opened.bytes, opened.file, { ...query, value, where: conditions }, clock, spelling);
    const isDated = found.moments.some((moment) => typeof moment === "object");
    if (isDated && !origin && (clock.unit !== "year" || clock.start < FIRST_YEAR))
      throw opened.fail(
        'the table has dates, and the model does not count calendar years. Give "origin", the date that is time 0.',
      );
    if (!isDated && found.unit && found.unit !== clock.unit)
      throw opened.fail(
        `the table counts ${found.unit}s, and the model ${clock.unit}s. Give dates, or a year column and a month column.`,
      );
    const points = found.moments.flatMap((moment, i): [number, number][] =>
      found.values[i] === null ? [] : [[timeOf(moment), found.values[i]]],
    );
    if (points.length === 0)
      throw opened.fail(
        `${opened.file} has no values${conditions ? ` for ${Object.values(conditions).join(", ")}` : ""}.`,
      );
    for (const [knot] of points) times.add(knot);
    notes.push(...found.notes);
    account ??= found.account;
    return new Map(points);
  };

  let courses: unknown;
  if (!layout) courses = read(where);
  else {
    const { table, columns, across } = layout;
    const groups = new Groups(table, by, columns, entry);
    notes.push(...table.notes);
    const spellings = (rows: Row[]): ValueEntry["where"] =>
      Object.fromEntries(
        columns
          .filter((column) => column >= 0)
          .map((column) => [table.header[column], [...new Set(rows.map((row) => table.text(row, column)))]]),
      );
    /** Finer groups add up to a member only at times that all of them have. */
    const refuseGaps = (chosen: ValueEntry["where"], labels: ValueEntry["where"] = {}): void => {
      for (const [column, written] of across ? [] : Object.entries(labels)) {
        const finer = [...group([written].flat(), (label) => folded(String(label))).values()];
        const parts = finer.length > 1 ? finer.map((alike) => read({ ...chosen, [column]: alike })) : [];
        const all = [...new Set(parts.flatMap((part) => [...part.keys()]))];
        const lacking = parts.findIndex((part) => part.size < all.length);
        if (lacking < 0) continue;
        const time = all.find((knot) => !parts[lacking].has(knot));
        throw opened.fail(
          `${opened.file} has no value for "${finer[lacking][0]}" at ${time}, so its sum would be too small. Add that row.`,
        );
      }
    };
    courses = groups.nested((rows, _, place) => {
      const chosen = { ...where, ...spellings(rows) };
      if (entry.sum) refuseGaps(chosen, spellings(rows));
      const [first, ...finer] = across?.[place].map((column) => read(chosen, table.header[column])) ?? [read(chosen)];
      const known = [...first].filter(([knot]) => finer.every((part) => part.has(knot)));
      return new Map(
        known.map(([knot, value]) => [knot, finer.reduce((all, part) => all + (part.get(knot) ?? 0), value)]),
      );
    });
    account &&= `${account} Likewise for each other ${by.map(({ name }) => name).join(" and ")}.`;
  }
  const knots = [...times].sort((a, b) => a - b);
  const aligned = (node: unknown): Nested =>
    Array.isArray(node) ? node.map(aligned) : knots.map((knot) => (node as Map<number, number>).get(knot) ?? null);
  return { value: { time: knots, value: aligned(courses) }, notes, account };
}
