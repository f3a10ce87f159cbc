// The numbers of one series as they are given: as lists in the scenario, or in a table.
import { InputError, suggest } from "../input/error.js";
import { isMap } from "../input/source.js";
import type { Scenario } from "../scenario/scenario.js";
import type { SeriesEntry } from "../scenario/schema/evidence.js";
import type { At } from "../scenario/strata.js";
import { folded } from "../table/cells.js";
import { TABLE_OPTIONS } from "../table/keys.js";
import { type Observations, readSeries } from "../table/series.js";
import { type Clock, type Moment, momentOf } from "../table/time/clock.js";
import { memberCopiesOf } from "./quantities.js";

export type ReadBytes = (path: string) => Uint8Array;

const TABLE_KEYS = [...TABLE_OPTIONS, "sum", "count", "period", "fiscal", "dates"] as const;

/** One entry of `fit.series`. */
export class SeriesReader {
  readonly clock: Clock;
  private bytes?: Uint8Array;

  constructor(
    private readonly scenario: Scenario,
    readonly entry: SeriesEntry,
    readonly path: (string | number)[],
    private readonly readBytes: ReadBytes,
  ) {
    this.clock = { unit: scenario.system.model.timeUnit, start: scenario.start, end: scenario.end };
    if ((entry.low === undefined) !== (entry.high === undefined))
      this.fail(entry.low === undefined ? "high" : "low", 'is one end of a range. Give both "low" and "high".');
  }

  fail(key: string, problem: string): never {
    return this.scenario.values.fail([...this.path, key], problem);
  }

  moment(key: string, value: string | number): Moment {
    return (
      momentOf(value, this.clock) ??
      this.fail(key, `has "${value}", which is not a time. Write a number, or a date such as 2020-01-31.`)
    );
  }

  /** With a range, `also` has its low and high ends. */
  read(at: At): Observations {
    return this.entry.file === undefined ? this.fromLists(at) : this.fromTable(this.entry.file, at);
  }

  private fromLists(at: At): Observations {
    const { entry, clock } = this;
    const { time } = entry;
    const idle = TABLE_KEYS.find((key) => entry[key] !== undefined);
    if (idle) this.fail(idle, 'says how to read a table, and there is none. Add "file", or remove it.');
    if (!Array.isArray(time)) return this.fail("value", 'must be a list, as must "time", unless a "file" is given.');
    const [values, ...also] = (entry.low === undefined ? ["value"] : ["value", "low", "high"]).map((key) => {
      const list = this.listAt(key as "value", at);
      if (!Array.isArray(list) || list.some((item) => item !== null && typeof item !== "number"))
        return this.fail(key, 'must be a list of numbers, as must "time", unless a "file" is given.');
      if (list.length !== time.length)
        this.fail(key, `has ${list.length} values for ${time.length} times. Write null for a missing value.`);
      return list as (number | null)[];
    });
    const plain =
      time.every((item) => typeof item === "number") && time.some((item) => item >= clock.start && item <= clock.end);
    return {
      moments: time.map((item) => (plain ? (item as number) : this.moment("time", item))),
      values,
      also,
      notes: [],
    };
  }

  /** Lists by member are nested in the order of `by`, or are maps. */
  private listAt(key: "value" | "low" | "high", at: At): unknown {
    return [this.entry.by ?? []].flat().reduce((given: unknown, stratum) => {
      const members = memberCopiesOf(this.scenario.system, stratum);
      if (Array.isArray(given) && given.length === members.length) return given[members.indexOf(at[stratum])];
      if (!isMap(given))
        return this.fail(key, `needs a list of values for each of the ${members.length} members of ${stratum}.`);
      const stray = Object.keys(given).find((name) => !members.some((member) => folded(member) === folded(name)));
      if (stray !== undefined)
        this.fail(key, `has "${stray}", which is no member of ${stratum}. ${suggest(stray, members)}`);
      const found = Object.entries(given).find(([name]) => folded(name) === folded(at[stratum]));
      return found
        ? found[1]
        : this.fail(key, `has no values for "${at[stratum]}". Write null for each that is missing.`);
    }, this.entry[key]);
  }

  private fromTable(file: string, at: At): Observations {
    const { entry, scenario, path, clock } = this;
    const [value, low, high] = (["value", "low", "high"] as const).map((key) =>
      typeof entry[key] === "object"
        ? this.fail(key, 'must name a column of the file, as must "time".')
        : entry[key]?.toString(),
    );
    const time = entry.time === undefined ? undefined : [entry.time].flat().map(String);
    if (time && time.length > 3)
      this.fail("time", "must name one column of the file, or up to three such as [year, month].");
    const counted = (["value", "low"] as const).find((key) => entry.count && entry[key] !== undefined);
    if (counted) this.fail(counted, 'has no place beside "count", which counts the rows. Remove one of the two.');
    try {
      this.bytes ??= this.readBytes(file);
    } catch (error) {
      throw error instanceof InputError
        ? scenario.system.source.error([...path, "file"], `cannot read ${error.message}`)
        : error;
    }
    const also = low === undefined || high === undefined ? undefined : [low, high];
    return readSeries(this.bytes, file, { ...entry, time, value, also, where: { ...entry.where, ...at } }, clock);
  }
}
