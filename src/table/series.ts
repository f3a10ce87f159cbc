// A value for each time: from a column, from a column for each time, or by counting rows.
import { extent, sum } from "d3-array";
import { InputError } from "../input/error.js";
import type { Text } from "../language/messages.js";
import { figure } from "../language/numbers.js";
import { asKey, folded, isMissing, isTotalName, isWords, type Spelling } from "./cells.js";
import { countRows, datedRows, onePerPatient } from "./count.js";
import type { TableOptions } from "./keys.js";
import type { Header, Wanted } from "./layout/header.js";
import { columnTitle, IDENTIFIER } from "./layout/names.js";
import { warnOfScale } from "./numbers/captions.js";
import { numberReader } from "./numbers/reader.js";
import { readTable } from "./read.js";
import { type InputTable, named, numbersNamed } from "./table.js";
import type { Clock, Moment, TimeUnit } from "./time/clock.js";
import { datedColumns, sampleOf, speaksOfTime, TIME_HEADER, timeColumns } from "./time/columns.js";
import type { Counted } from "./time/dates.js";
import { anyPartsOf, partsOf } from "./time/periods.js";
import type { TimeOptions } from "./time/spelling.js";
import { showTime, stepOf, type Time, timesDown } from "./time/times.js";
import { columnsBeside, type Dated, isWide, timesAcross, undated, wideColumns } from "./time/wide.js";
import { timeWindowOf, type Window } from "./time/window.js";
import { type Observation, ofOneLength, partsToAdd } from "./totals/addition.js";
import { withoutSummaries } from "./totals/totals.js";

/**
 * Which part of a table is a series. Columns that are not named are found by their usual headers.
 * Values outside the window are null, and are not checked.
 */
export interface SeriesQuery extends TableOptions, TimeOptions, Window {
  /** One column, or a year column with its quarter, its week, its month, or its month and day. */
  time?: string[];
  value?: string;
  /** Rows with one time are added up if they seem parts of one whole; `true` adds them always, `false` never. */
  sum?: boolean;
  /** Count the rows in each such period, in place of reading `value`. */
  count?: Counted;
  /** Further columns to read for the same times, such as the ends of a range. */
  also?: string[];
}

/** In the order of the file; a missing value is null. */
export interface Observations {
  moments: Moment[];
  values: (number | null)[];
  /** The values of each column of `also`. */
  also?: (number | null)[][];
  /** The unit of times that are plain numbers, if the table names one. */
  unit?: TimeUnit;
  notes: Text[];
  /** What was read, in one line. */
  account?: string;
}

const CASES = [
  "cases",
  "kasus",
  "jumlah kasus",
  "new cases",
  "kasus baru",
  "total cases",
  "total kasus",
  "number of cases",
  "incidence",
  "notifications",
  "tb",
];
/** These may be of anything, so they come second. */
const AMOUNTS = ["count", "value", "jumlah", "total", "nilai"];

export function readSeries(
  bytes: Uint8Array,
  file: string,
  query: SeriesQuery,
  clock: Clock,
  option: Spelling = asKey,
): Observations {
  if (query.count && (query.value !== undefined || query.also?.length))
    throw new InputError(`${option("count")} counts rows, and reads no column of values. Leave out one of the two.`, {
      file,
    });
  const value: Wanted =
    query.value === undefined
      ? { role: "case", names: [...CASES, ...AMOUNTS], option: "value", kind: "number" }
      : numbersNamed(query.value);
  const hasTimeColumn = ({ titles, next }: Header): boolean =>
    titles.some(
      (title, column) =>
        speaksOfTime(columnTitle(title)) &&
        isWords(title.at(-1)) &&
        !partsOf(title.at(-1)) &&
        anyPartsOf(next?.cells[column]),
    );
  // "time: year" also names years that run across the header.
  const times = query.time?.map((name) => ({
    ...named(name),
    unless: speaksOfTime(name) && !query.count ? isWide : undefined,
  }));
  const wanted = [
    ...(times ?? [
      { ...TIME_HEADER, unless: (header: Header) => (!query.count && isWide(header)) || hasTimeColumn(header) },
    ]),
    ...(query.count ? [] : [{ ...value, unless: isWide }]),
  ];
  const table = readTable(bytes, file, wanted, query, option);
  const { values, by, ...found } = query.count
    ? counted(table, query, query.count)
    : measured(table, value, query, clock);

  const known = [...values.keys()].filter((time) => values.get(time) !== null).sort((a, b) => a.first - b.first);
  if (query.from !== undefined || query.to !== undefined) table.taken.add("without the times outside the window");
  if (known.length > 0) {
    const step = stepOf(known[0]) ?? "day";
    const noun = `${step === "day" ? "time" : step === "half" ? "half-year" : step}${known.length > 1 ? "s" : ""}`;
    table.taken.add(
      `${known.length} ${noun} from ${showTime(known[0])} to ${showTime(known[known.length - 1])}, by ${by.join(" and ")}`,
    );
    table.taken.add(`${figure(sum(values.values()), 10)} in all`);
  }
  const moments = [...values.keys()].map(({ moment }) => moment);
  return { moments, values: [...values.values()], ...found, notes: table.notes, account: table.account() };
}

interface Found extends Pick<Observations, "also" | "unit"> {
  values: Map<Time, number | null>;
  /** Where the times come from, in words. */
  by: string[];
}

const titlesOf = (table: InputTable, columns: number[]): string[] =>
  columns.map((column) => `"${table.header[column]}"`);

function timesIn(table: InputTable, stated?: string[]): number[] {
  const columns = stated?.map((name) => table.column(named(name))) ?? table.remember("times", () => timeColumns(table));
  return columns.length > 0 ? columns : [table.column(TIME_HEADER)];
}

function counted(table: InputTable, query: SeriesQuery, step: Counted): Found {
  const usual = timesIn(table, query.time);
  // A list often has the year or the quarter beside the date.
  const hasDays = (column: number): boolean => sampleOf(table, column)?.[0]?.day !== undefined;
  const dates = query.time || hasDays(usual[usual.length - 1]) ? [] : datedColumns(table).filter(hasDays);
  const columns = dates.length === 1 ? dates : usual;
  if (anyPartsOf(table.titles[columns[0]].at(-1))?.day)
    throw new InputError(
      `the list has no header, so its first row would not be counted. Put the names of the columns above it, or write ${table.option("header", "none")}.`,
      { file: table.file, line: table.head.line },
    );
  const chosen = table.where(query.where, true);
  // A list may end with the number of its rows.
  const tally = chosen.slice(-1).filter(({ cells }) => cells.some(isTotalName) && !anyPartsOf(cells[columns[0]])?.year);
  const summaries = new Set([
    ...chosen.filter(({ cells }) => columns.some((column) => isTotalName(cells[column]))),
    ...tally,
  ]);
  table.passOver([...summaries], "totals");
  const rows = datedRows(
    table,
    onePerPatient(
      table,
      chosen.filter((row) => !summaries.has(row)),
    ),
    columns,
  );
  const { entries } = timesDown(table, rows, columns, columns[0], { unit: "year", start: 0, end: -1 }, query);
  table.read.add(`a count of rows for each ${step}`);
  const title = table.header.find(
    (name, column) => [...CASES, ...AMOUNTS].includes(folded(name)) && table.holds(column, "number"),
  );
  if (title) table.warn("table.countsAsOne", { title });
  return { values: countRows(table, entries, step, timeWindowOf(query, query.fiscal)), by: titlesOf(table, columns) };
}

/** The values stand in one `column`, or in a `run` of columns with times for titles. There, `value` may name a row. */
function valuesIn(
  table: InputTable,
  { value, where, time }: SeriesQuery,
): { column?: number; run?: Dated[] } & Pick<SeriesQuery, "where"> {
  const isApart = undated(table);
  const mayHoldValues = (column: number): boolean =>
    isApart(column) && (table.columns.every(isApart) || !table.holds(column, "text"));
  const column =
    value === undefined
      ? (table.find(CASES, mayHoldValues, "value") ?? table.find(AMOUNTS, mayHoldValues, "value"))
      : undefined;
  const isTitle = (title: string, column: number): boolean =>
    folded(title) === folded(value) && !isTotalName(title) && !table.holds(column, "text");
  if (value !== undefined && table.header.some(isTitle)) return { where };
  if (column !== undefined && !isTotalName(table.titles[column].at(-1))) return { column, where };
  const run = wideColumns(table, value, CASES);
  const isOther = column !== undefined && run?.[0].measure.some((word) => !CASES.includes(word));
  if (isOther && (time ?? timeColumns(table, isApart)).length > 0) return { column, where };
  if (run || value === undefined) return { column, run, where };
  // The corner may name the measure of the whole table.
  const own = table.find([value]);
  if (own !== undefined)
    return { run: table.holds(own, "text") ? wideColumns(table, undefined, CASES) : undefined, where };
  const labels = table.columns.find((i) =>
    table.rows.some(({ cells }) => isWords(cells[i]) && folded(cells[i]) === folded(value)),
  );
  const rows = labels === undefined ? undefined : wideColumns(table, undefined, CASES);
  return rows ? { run: rows, where: { ...where, [table.header[labels as number]]: value } } : { where };
}

function measured(table: InputTable, wanted: Wanted, query: SeriesQuery, clock: Clock): Found {
  const { column, run, where } = valuesIn(table, query);
  if (run && query.also?.length)
    throw new InputError("a range cannot be read where the times are columns. Give the table a row for each time.", {
      file: table.file,
    });
  const beside = query.time?.flatMap((name) => table.find([name], undated(table)) ?? []) ?? [];
  const columns = !run ? timesIn(table, query.time) : beside.length > 0 ? beside : columnsBeside(table, run);
  const byCount = table.option("count", "month");
  const isList = (): boolean =>
    table.rows.some(({ cells }) => partsOf(cells[columns[0]])?.day) ||
    table.rows.length > 2 * new Set(table.rows.map(({ cells }) => cells[columns[0]])).size;
  const places = run?.map((dated) => dated.column) ?? [
    column ?? table.column(wanted, () => (isList() ? `If each row is a patient, count them with ${byCount}.` : "")),
  ];
  const title = table.header[places[0]];
  if (!run && IDENTIFIER.test(folded(title)))
    throw table.error(
      table.head,
      places[0],
      `these numbers name rows, and adding them up means nothing. To count the rows, use ${byCount}.`,
    );
  // The finest time may be written once only where other labels tell its rows apart.
  const [first, second] = table.rows.slice(0, 2).map(({ cells }) => isMissing(cells[columns[0]]));
  const isOnce =
    columns.length === 1 &&
    !first &&
    second &&
    table.columns.some((other) => other !== columns[0] && table.holds(other, "text"));
  for (const time of run || isOnce ? columns : columns.slice(0, -1)) table.fillDown(time);
  const rows = withoutSummaries(table, table.where(where), columns, places[0]);
  const { entries, unit } = run
    ? timesAcross(table, rows, run, columns, query)
    : timesDown(table, rows, columns, places[0], clock, query);

  const read = numberReader(table, places);
  const within = timeWindowOf(query, query.fiscal);
  const observations = entries
    .filter(({ time }) => within(time))
    .map(({ row, column, time }): Observation => {
      if (row.merged?.includes(column) || (row.spans?.[column] ?? 1) > 1)
        throw table.error(
          row,
          column,
          "one value is merged over several cells, and cannot be shared out among them. Give each its own.",
        );
      return { row, column, time, value: read(row, column) };
    });
  const groups = partsToAdd(
    table,
    ofOneLength(table, observations, columns, query.period),
    [...columns, ...places],
    query.sum,
  );
  // Times outside the window stay, without a value, because the first of all is the origin.
  const [start = 0, end = -1] = extent(entries, ({ row, column, time }) =>
    run && isMissing(row.cells[column]) ? undefined : time.first,
  );
  const times = [...new Set(entries.map(({ time }) => time))].filter(
    (time) => (groups.has(time) || !within(time)) && time.first >= start && time.first <= end,
  );
  const added = (values: (number | null)[] = [null]): number | null => (values.includes(null) ? null : sum(values));

  const [gap, ...more] = times.flatMap((time) => groups.get(time)?.filter(({ value }) => value === null) ?? []);
  if (gap) table.warn("table.missing", { more: more.length }, gap.row, gap.column);
  if (/\b(cum|cumulative|kumulatif|akumulasi|ytd)\b/.test(folded(title))) table.warn("table.runningTotal", { title });
  warnOfScale(table, places[0], rows);
  const also = query.also?.map((name) => {
    const readAlso = numberReader(table, table.column(numbersNamed(name)));
    return times.map((time) => added(groups.get(time)?.map(({ row }) => readAlso(row))));
  });
  const values = new Map(times.map((time) => [time, added(groups.get(time)?.map(({ value }) => value))]));
  return { values, also, unit, by: [...(run ? ["the header"] : []), ...titlesOf(table, columns)] };
}
