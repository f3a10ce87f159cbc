import { InputError } from "../input/error.js";
import type { Text } from "../language/messages.js";
import { asKey, folded, isMissing, isTotalName, isWords, type Row, type Spelling } from "./cells.js";
import { countRows, datedRows, onePerPatient } from "./count.js";
import { readTable } from "./io/read.js";
import { warnOfScale } from "./layout/captions.js";
import { type Header, titleOf, type Wanted } from "./layout/header.js";
import { IDENTIFIER, kindsOf } from "./layout/kinds.js";
import { columnsBeside, isWide, timesAcross, undated, wideColumns } from "./layout/wide.js";
import { type DecimalMark, numberReader } from "./numbers/numbers.js";
import { named, numbersNamed, type Table, type Where } from "./table.js";
import type { Clock, Moment, TimeUnit } from "./time/clock.js";
import { datedColumns, sampleOf, speaksOfTime, TIME, timeColumns } from "./time/columns.js";
import type { Counted } from "./time/dates.js";
import { anyPartsOf, partsOf } from "./time/periods.js";
import type { TimeOptions } from "./time/spelling.js";
import { isSummary, showTime, stepOf, type Time, type Timed, timesDown } from "./time/times.js";
import { windowOf, withoutSummaries } from "./time/window.js";
import { ofOneLength, partsToAdd, type Reading } from "./totals/addition.js";

/** Which part of a table is a series. Columns that are not named are found by their usual headers. */
export interface SeriesQuery extends TimeOptions {
  /** One column, or a year column with its quarter, its week, its month, or its month and day. */
  time?: string[];
  value?: string;
  where?: Where;
  /** Rows with one time are added up if they seem parts of one whole; `true` adds them always, `false` never. */
  sum?: boolean;
  /** Count the rows in each such period, in place of reading `value`. */
  count?: Counted;
  /** Further columns to read for the same times, such as the ends of a range. */
  also?: string[];
  /** The window, as years, dates or plain times. Values outside it are null, and are not checked. */
  from?: string | number;
  to?: string | number;
  sheet?: string;
  decimal?: DecimalMark;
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
  const hasTime = (header: Header): boolean =>
    (!query.count && isWide(header)) ||
    header.titles.some(
      (title, column) =>
        speaksOfTime(titleOf(title)) &&
        isWords(title.at(-1)) &&
        !partsOf(title.at(-1)) &&
        anyPartsOf(header.next?.cells[column]),
    );
  const wanted = [
    ...(query.time?.map(named) ?? [{ ...TIME, unless: hasTime }]),
    ...(query.count ? [] : [{ ...value, unless: isWide }]),
    ...Object.keys(query.where ?? {}).map(named),
  ];
  const table = readTable(bytes, file, wanted, query.sheet, option);
  const stated = query.time?.map((name) => table.column(named(name)));
  const found = query.count ? counted(table, stated, query, query.count) : measured(table, stated, value, query, clock);

  const known = [...found.values].filter(([, value]) => value !== null).sort(([a], [b]) => a.first - b.first);
  if (known.length > 0) {
    const [first, last] = [known[0][0], known[known.length - 1][0]];
    const total = known
      .reduce((sum, [, value]) => sum + (value ?? 0), 0)
      .toLocaleString("en-US", { maximumSignificantDigits: 10 });
    const step = stepOf(first) ?? "day";
    const noun = step === "day" ? "time" : step === "half" ? "half-year" : step;
    table.taken.add(
      `${known.length} ${noun}${known.length > 1 ? "s" : ""} from ${showTime(first)} to ${showTime(last)}, by ${found.by}`,
    );
    table.taken.add(`${total} in all`);
  }
  const moments = [...found.values.keys()].map(({ moment }) => moment);
  return {
    moments,
    values: [...found.values.values()],
    also: found.also,
    unit: found.unit,
    notes: table.notes,
    account: table.account(),
  };
}

interface Found extends Pick<Observations, "also" | "unit"> {
  values: Map<Time, number | null>;
  /** Where the times come from, in words. */
  by: string;
}

const titlesOf = (table: Table, columns: number[]): string[] => columns.map((column) => `"${table.header[column]}"`);
const timesIn = (table: Table, stated?: number[]): number[] => {
  const columns = stated ?? table.remember("times", () => timeColumns(table));
  return columns.length > 0 ? columns : [table.column(TIME)];
};

function counted(table: Table, stated: number[] | undefined, query: SeriesQuery, step: Counted): Found {
  const usual = timesIn(table, stated);
  // A list often has the year or the quarter beside the date.
  const dates =
    stated || sampleOf(table, usual[usual.length - 1])?.[0]?.day
      ? []
      : datedColumns(table).filter((column) => sampleOf(table, column)?.[0]?.day);
  const columns = dates.length === 1 ? dates : usual;
  if (anyPartsOf(table.titles[columns[0]].at(-1))?.day)
    throw new InputError(
      "the list has no header, so its first row would not be counted. Put the names of the columns above it.",
      { file: table.file, line: table.head.line },
    );
  // A list may end with the number of its rows.
  const isTally = (row: Row): boolean =>
    row === table.rows.at(-1) && row.cells.some(isTotalName) && !anyPartsOf(row.cells[columns[0]])?.year;
  const listed = table.where(query.where, true).filter((row) => !isSummary(row, columns) && !isTally(row));
  const rows = datedRows(table, onePerPatient(table, listed), columns);
  const { entries } = timesDown(table, rows, columns, columns[0], { unit: "year", start: 0, end: -1 }, query);
  table.read.add(`a count of rows for each ${step}`);
  const counts = table.header.find(
    (title, column) => [...CASES, ...AMOUNTS].includes(folded(title)) && kindsOf(table, column).includes("number"),
  );
  if (counts) table.notes.push(`${table.file}: each row counts as one, whatever stands under "${counts}".`);
  return { values: countRows(table, entries, step, windowOf(query)), by: titlesOf(table, columns).join(" and ") };
}

function measured(table: Table, stated: number[] | undefined, wanted: Wanted, query: SeriesQuery, clock: Clock): Found {
  const { value, decimal } = query;
  const own =
    value === undefined
      ? (table.find(CASES, undated(table), "value") ?? table.find(AMOUNTS, undated(table), "value"))
      : undefined;
  const exact =
    value !== undefined && table.header.some((title) => folded(title) === folded(value) && !isTotalName(title));
  const isMargin = own === undefined || isTotalName(table.titles[own].at(-1));
  let run = isMargin && !exact ? wideColumns(table, value, CASES) : undefined;
  const isOther = own !== undefined && run?.[0].measure.some((word) => !CASES.includes(word));
  if (isOther && (stated ?? timeColumns(table, undated(table))).length > 0) run = undefined;
  // With times as columns, a value may name a row.
  let { where } = query;
  if (!run && value !== undefined && table.find([value]) === undefined) {
    const column = table.header.findIndex((_, i) =>
      table.rows.some(({ cells }) => isWords(cells[i]) && folded(cells[i]) === folded(value)),
    );
    run = column < 0 ? undefined : wideColumns(table, undefined, CASES);
    if (run) where = { ...where, [table.header[column]]: value };
  }
  if (run && query.also?.length)
    throw new InputError("a range cannot be read where the times are columns. Give the table a row for each time.", {
      file: table.file,
    });

  const columns = run ? (stated ?? columnsBeside(table, run)) : timesIn(table, stated);
  const places = run?.map(({ column }) => column) ?? [
    own ?? table.column(wanted, () => lineListAdvice(table, columns)),
  ];
  if (!run && IDENTIFIER.test(folded(table.header[places[0]])))
    throw table.error(
      table.head,
      places[0],
      `these numbers name rows, and adding them up means nothing. To count the rows, use ${table.option("count", "month")}.`,
    );
  for (const column of run ? columns : columns.slice(0, -1)) table.fillDown(column);
  if (
    !run &&
    columns.length === 1 &&
    table.header.some((_, column) => kindsOf(table, column).includes("text") && column !== columns[0])
  )
    if (!isMissing(table.rows[0].cells[columns[0]]) && isMissing(table.rows[1]?.cells[columns[0]]))
      table.fillDown(columns[0]);
  const rows = withoutSummaries(table, table.where(where), columns, places);
  const { entries, unit }: Timed = run
    ? timesAcross(table, rows, run, columns, query)
    : timesDown(table, rows, columns, places[0], clock, query);

  const read = numberReader(table, places, decimal);
  const within = windowOf(query);
  const readings = entries
    .filter(({ time }) => within(time))
    .map((entry): Reading => {
      const { row, column } = entry;
      if (row.merged?.includes(column) || (row.spans?.[column] ?? 1) > 1)
        throw table.error(
          row,
          column,
          "one value is merged over several cells, and cannot be shared out among them. Give each its own.",
        );
      return { ...entry, value: read(row, column) };
    });
  const groups = partsToAdd(
    table,
    ofOneLength(table, readings, columns, query.period),
    new Set([...columns, ...places]),
    {
      sum: query.sum,
      where,
    },
  );
  // Times outside the window stay, without a value, because the first of all is the origin.
  const filled = new Set(entries.flatMap(({ row, column, time }) => (run && isMissing(row.cells[column]) ? [] : time)));
  const [first, last] = [Math.min, Math.max].map((pick) =>
    [...filled].reduce((end, time) => pick(end, time.first), -pick(Infinity, -Infinity)),
  );
  const times = [...new Set(entries.map(({ time }) => time))].filter(
    (time) => (groups.has(time) || !within(time)) && time.first >= first && time.first <= last,
  );
  const added = (values: (number | null)[] = [null]): number | null =>
    values.reduce((sum, part) => (sum === null || part === null ? null : sum + part));

  const gaps = times.flatMap((time) => groups.get(time)?.filter(({ value }) => value === null) ?? []);
  if (gaps.length > 0) {
    const more = gaps.length > 1 ? ` So are the times of ${gaps.length - 1} more such cells.` : "";
    table.notes.push(
      table.error(gaps[0].row, gaps[0].column, `the value is missing, so its time is left out.${more}`).message,
    );
  }
  warnOfRunningTotal(table, places[0]);
  warnOfScale(table, places[0], rows);
  const also = query.also?.map((name) => {
    const readAlso = numberReader(table, table.column(numbersNamed(name)), decimal);
    return times.map((time) => added(groups.get(time)?.map(({ row }) => readAlso(row))));
  });
  const values = new Map(times.map((time) => [time, added(groups.get(time)?.map(({ value }) => value))]));
  return { values, also, unit, by: [...(run ? ["the header"] : []), ...titlesOf(table, columns)].join(" and ") };
}

const lineListAdvice = (table: Table, [column]: number[]): string =>
  table.rows.some(({ cells }) => partsOf(cells[column])?.day) ||
  table.rows.length > new Set(table.rows.map(({ cells }) => cells[column])).size * 2
    ? `If each row is a patient, count them with ${table.option("count", "month")}.`
    : "";

function warnOfRunningTotal(table: Table, column: number): void {
  const title = table.header[column];
  if (/\b(cum|cumulative|kumulatif|akumulasi|ytd)\b/.test(folded(title)))
    table.notes.push(
      `${table.file}: "${title}" seems to be a running total, and is read as it stands. New cases are its differences.`,
    );
}
