import type { Expression } from "../expression/tree.js";
import type { Text } from "../language/messages.js";
import { distinct, message } from "../language/messages.js";
import { YEARS_PER_UNIT } from "../model/schema.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Part } from "../scenario/strata.js";
import { quantileOfSorted } from "../statistics/summary.js";
import type { Observations } from "../table/series.js";
import {
  type Clock,
  earliest,
  type Moment,
  momentOf,
  originNote,
  showMoment,
  timeReader,
} from "../table/time/clock.js";
import { type DataRanges, type Noise, possibleNoise } from "./noise.js";
import { type ReadBytes, SeriesReader } from "./observed.js";
import { copyName } from "./quantities.js";

/** One series on the model's clock, in order of time. */
export interface Series {
  name: string;
  /** Its place under `fit.series`. The members of one entry share their kind and size of noise. */
  entry: number;
  expression: Expression;
  /** The length of the period that each value is the total of. */
  over?: number;
  time: number[];
  data: number[];
  /** Each value's 95% range. */
  ranges?: DataRanges;
  /** The kinds of noise to choose from. */
  noises: Noise[];
  /** It is kept out of the fit. */
  test: boolean;
  source?: string;
}

export interface FitData {
  series: Series[];
  notes: Text[];
  /** What was taken from each table. */
  accounts: string[];
}

interface Point {
  time: number;
  value: number;
  low: number | null;
  high: number | null;
}

const YEARS = { ...YEARS_PER_UNIT, quarter: 1 / 4 };

const strataOf = ({ scope }: Scenario["system"], by: string | string[], index: number): string[] =>
  scope.lattice.names(scope.axesBy(by, ["fit", "series", index, "by"]));

/** The expressions of a scenario's series, in the order of `readFitData`. */
export const measuredIn = ({ system }: Scenario): Part[][] =>
  (system.source.data.fit?.series ?? []).map(({ model, by = [] }, index) =>
    system.strata.each(model, strataOf(system, by, index), ["fit", "series", index, "model"]),
  );

/** Reads the series of a scenario's `fit`, and keeps what lies within its horizon. */
export function readFitData(scenario: Scenario, readBytes: ReadBytes): FitData {
  const { source, model } = scenario.system;
  const entries = source.data.fit?.series;
  if (!entries) throw source.error([], 'there is nothing to fit. Add "fit", with "parameters" and "series".');
  if (entries.every(({ test }) => test))
    throw source.error(["fit", "series"], 'every series is a test, so none is left to fit. Remove "test" from one.');
  const readers = entries.map((entry, index) => new SeriesReader(scenario, entry, ["fit", "series", index], readBytes));
  const read = measuredIn(scenario).map((copies, index) =>
    copies.map(({ at, expression }) => ({ at, expression, observed: readers[index].read(at) })),
  );
  for (const [index, [{ observed }]] of read.entries()) {
    if (observed.unit && observed.unit !== model.timeUnit && !earliest(observed.moments))
      readers[index].fail(
        "time",
        `counts ${observed.unit}s, and the model ${model.timeUnit}s. Give dates, or a year column and a month column.`,
      );
  }

  const { clock } = readers[0];
  const calendar = { ...clock, origin: originOf(readers) };
  const first = earliest(read.flat().flatMap(({ observed }) => observed.moments));
  const timeOf = timeReader(calendar, first);
  const notes = [...read.flat().flatMap(({ observed }) => observed.notes), ...originNote(calendar, first)];
  if (calendar.origin && !first) notes.push(message("series.idleOrigin"));

  const series = read.flatMap((copies, index) => {
    const reader = readers[index];
    const { entry } = reader;
    const title = String(entry.name ?? entry.model);
    const counted = entry.count && YEARS[entry.count] / YEARS[model.timeUnit];
    const over = scenario.values.optional(entry.over, [...reader.path, "over"]) ?? counted;
    if (over !== undefined && over <= 0) reader.fail("over", `is ${over}. A period must be longer than 0.`);
    const members = copies.map(({ at, expression, observed }) => {
      const name = copyName(title, at);
      const points = pointsOf(reader, observed, timeOf, name, notes);
      const ranges = entry.low === undefined ? undefined : rangesOf(reader, points, name, notes);
      return { name, expression, ranges, time: points.map(({ time }) => time), data: points.map(({ value }) => value) };
    });
    notes.push(...spacingNote(scenario, title, String(entry.model), members[0].time, over));
    const noises = possibleNoise(members.flatMap(({ data, ranges }) => ranges?.low ?? data));
    if (entry.noise && !noises.includes(entry.noise))
      reader.fail("noise", `cannot be ${entry.noise} with zero or negative values. Use ${noises[0]}.`);
    const kinds: Noise[] = entry.noise ? [entry.noise] : entry.low === undefined ? noises : ["ranges"];
    const shared = { entry: index, over, noises: kinds, test: entry.test ?? false, source: entry.source?.toString() };
    return members.map((member): Series => ({ ...member, ...shared }));
  });
  const accounts = read.flatMap(([{ observed }, ...others]) =>
    observed.account
      ? observed.account + (others.length > 0 ? ` Likewise for ${others.length} more members.` : "")
      : [],
  );
  return { series, notes: distinct(notes), accounts };
}

/** The date at time 0, which all series share. */
function originOf(readers: SeriesReader[]): Clock["origin"] {
  const [first, ...others] = readers.flatMap((reader) => {
    const { entry, clock } = reader;
    if (entry.origin === undefined) return [];
    const day = momentOf(entry.origin, { ...clock, end: clock.start });
    return typeof day === "object" ? { reader, day } : reader.fail("origin", "must be a date, such as 2020-01-01.");
  });
  const other = others.find(({ day }) => showMoment(day) !== showMoment(first.day));
  other?.reader.fail(
    "origin",
    `is ${showMoment(other.day)}, and that of an earlier series ${showMoment(first.day)}. The model has one time 0: give one date.`,
  );
  return first?.day;
}

/** The values within the series' window and the horizon. */
function pointsOf(
  reader: SeriesReader,
  { moments, values, also = [] }: Observations,
  timeOf: (moment: Moment) => number,
  name: string,
  notes: Text[],
): Point[] {
  const { start, end } = reader.clock;
  const [from = -Infinity, to = Infinity] = (["from", "to"] as const).map((key) => {
    const given = reader.entry[key];
    return given === undefined ? undefined : timeOf(reader.moment(key, given));
  });
  const chosen = moments
    .flatMap((when, i): Point[] => {
      const [time, value] = [timeOf(when), values[i]];
      const [low = null, high = null] = also.map((column) => column[i]);
      return value === null || time < from || time > to ? [] : [{ time, value, low, high }];
    })
    .sort((a, b) => a.time - b.time);
  const points = chosen.filter(({ time }) => time >= start - 1e-9 && time <= end + 1e-9);
  if (points.length === 0)
    reader.fail(
      "time",
      `has no value of "${name}" within the horizon, ${start} to ${end}. Set time.start and time.end to cover the data.`,
    );
  if (points.length < chosen.length)
    notes.push(
      message("series.outside", { count: chosen.length - points.length, all: chosen.length, name, start, end }),
    );
  return points;
}

/** A value without a range takes the usual one of its series. */
function rangesOf(reader: SeriesReader, points: Point[], name: string, notes: Text[]): DataRanges {
  for (const { time, value, low, high } of points) {
    const place = `for "${name}" at ${Number(time.toPrecision(8))}`;
    if ((low === null) !== (high === null))
      reader.fail(
        low === null ? "low" : "high",
        `is missing ${place}, where the other end is given. Give both, or neither.`,
      );
    if (low === null || high === null) continue;
    if (low > value || high < value)
      reader.fail(
        low > value ? "low" : "high",
        `gives the range ${low} to ${high} ${place}, which does not hold the value, ${value}. Check the columns.`,
      );
    if (low === high)
      reader.fail(
        "low",
        `equals "high" ${place}, which would make the value exact. Widen the range, or leave it empty.`,
      );
  }
  const ranged = points.filter(({ low }) => low !== null);
  if (ranged.length === 0) reader.fail("low", `gives no range for any value of "${name}". Remove "low" and "high".`);
  if (ranged.length < points.length)
    notes.push(message("series.noRange", { count: points.length - ranged.length, all: points.length, name }));
  const relative = points.every(({ value }) => value > 0);
  const [low, high] = (["low", "high"] as const).map((side) => {
    const reaches = Float64Array.from(
      ranged,
      (point) => ((point[side] as number) - point.value) / (relative ? point.value : 1),
    );
    const usual = quantileOfSorted(reaches.sort(), 0.5);
    return points.map((point) => point[side] ?? point.value + usual * (relative ? point.value : 1));
  });
  return { low, high };
}

/** A period that does not match the spacing of the data is usually a slip of units, and is wrong by that factor. */
function spacingNote({ system }: Scenario, name: string, formula: string, time: number[], over?: number): Text[] {
  const { outcomes, timeUnit: unit } = system.model;
  const isRate = outcomes.has(system.scope.canonical(formula.trim().replace(/^sum\((\w+)[^()]*\)$/, "$1")));
  const spacing = time.reduce(
    (least, at, i) => (at > time[i - 1] ? Math.min(least, at - time[i - 1]) : least),
    Infinity,
  );
  const ratio = spacing / (over ?? 1);
  if (spacing === Infinity || (ratio > 0.7 && ratio < 2.5) || (over === undefined && !isRate)) return [];
  const units = { unit: message("time.unit", { unit }), units: message("time.units", { unit }) };
  return [message(over ? "series.spacingOver" : "series.spacingRate", { name, spacing, over, ...units })];
}
