import { inTheLongRun, refuseHeld } from "../../analysis/dynamics/vector-field.js";
import { nextGeneration } from "../../analysis/r0/reproduction.js";
import { basisWarnings } from "../../analysis/warnings.js";
import type { Growth } from "../../estimate/growth.js";
import { fitGrowth } from "../../estimate/growth.js";
import { type TakeoffResult, takeoffOf } from "../../estimate/takeoff.js";
import { InputError } from "../../input/error.js";
import type { English } from "../../language/english.js";
import type { Text } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import { type TimeUnit, YEARS_PER_UNIT } from "../../model/schema.js";
import { takeoffReport } from "../../report/pages/takeoff/page.js";
import { fixedControlNotes, settingsAmong, variationNotes } from "../../study/checks/settings.js";
import { asFlag } from "../../table/cells.js";
import { readSeries, type SeriesQuery } from "../../table/series.js";
import { type Clock, earliest, momentOf, showMoment, timeReader } from "../../table/time/clock.js";
import { type CommandOptions, deliver } from "../deliver.js";
import { Disk } from "../disk.js";

export interface TakeoffOptions extends CommandOptions, Omit<SeriesQuery, "also"> {
  /** A built-in model, a model file or a scenario; seirs by default. */
  model?: string;
  /** A table of new cases, or else a growth rate per unit of the model's time. */
  table?: string;
  rate?: number;
  /** Fit the running total of the cases, which overstates growth. */
  cumulative?: boolean;
  /** The transmission parameter, if it is not to be found from the model. */
  parameter?: string;
  /** Values for other parameters; every combination gets a row. */
  vary?: Record<string, number[]>;
}

/** R0 and the transmission parameter from the exponential growth of a case series. */
export async function takeoff(options: TakeoffOptions): Promise<English<TakeoffResult>> {
  const { table, rate, model = "seirs", set = {} } = options;
  if ((table === undefined) === (rate === undefined))
    throw new InputError("give either a table of cases or a growth rate, as in: tbplan takeoff --rate 0.1291");
  const disk = new Disk();
  const scenario = disk.scenario(model, set, true);
  const { growth, notes } =
    table === undefined
      ? { growth: rate as number, notes: [] }
      : growthIn(disk.bytes(table), table, scenario.system.model.timeUnit, options);
  for (const name of Object.keys(options.vary ?? {})) refuseHeld(scenario, name);
  const found = takeoffOf(scenario, growth, options.vary ?? {}, options.parameter);
  const warnings = [
    ...scenario.system.source.notes,
    ...disk.generalNotes,
    ...fixedControlNotes(scenario, Object.keys(set)),
    ...variationNotes(scenario, options.vary ?? {}, set),
    ...settingsAmong(scenario, Object.keys(set), [found.parameter]).map((name) =>
      message("takeoff.setButEstimated", { name }),
    ),
    ...notes,
    ...basisWarnings(nextGeneration(inTheLongRun(scenario)), scenario),
    ...found.warnings,
  ];
  const result = { ...found, warnings };
  return deliver(result, options, {
    command: "takeoff",
    disk,
    report: () => takeoffReport(scenario, result),
  });
}

function growthIn(
  bytes: Uint8Array,
  file: string,
  unit: TimeUnit,
  options: TakeoffOptions,
): { growth: Growth; notes: Text[] } {
  // An empty horizon makes every year and date a date; a yearly model keeps the calendar's years.
  const clock: Clock = { unit, start: unit === "year" ? 1500 : 0, end: -1 };
  const { moments, values, notes, account, unit: stated } = readSeries(bytes, file, options, clock, asFlag);
  options.onRead?.(account as string);
  const first = earliest(moments);
  const perStated = first || !stated ? 1 : YEARS_PER_UNIT[stated] / YEARS_PER_UNIT[unit];
  const clockTime = timeReader(clock, first);
  // The reader has applied the window, but for a plain time among dates.
  const [from, to] = (["from", "to"] as const).map((side) => {
    const typed = options[side];
    const moment = typed === undefined ? undefined : momentOf(typed, clock);
    const fits =
      typeof moment === "object"
        ? first || moments.length === 0 || /^\d{4}$/.test(String(typed))
        : moment !== undefined;
    if (typed !== undefined && !fits) throw new InputError(`--${side} ${typed} is not a time like those of the table.`);
    return first && typeof moment === "number" ? moment : undefined;
  });
  const points = moments
    .map((moment, i) => ({ time: perStated * clockTime(moment), value: values[i] }))
    .filter(({ time }) => time >= (from ?? -Infinity) && time <= (to ?? Infinity))
    .sort((a, b) => a.time - b.time);
  const known = points.flatMap(({ time, value }) => (value === null ? [] : [{ time, value }]));
  const isGap = ({ time, value }: (typeof points)[number]): boolean =>
    value === null && time > known[0]?.time && time < known[known.length - 1].time;
  if (options.cumulative && points.some(isGap))
    throw new InputError("a running total cannot pass over a missing value. Choose a window without one.", { file });
  if (!first && !stated) notes.push(message("takeoff.plainTimes", { units: message("time.units", { unit }) }));
  const basis = options.cumulative ? "cumulative" : "incidence";
  const growth = fitGrowth(
    known.map(({ time }) => time),
    known.map(({ value }) => value),
    basis,
  );
  return { notes, growth: { ...growth, origin: first && unit !== "year" ? showMoment(first) : undefined } };
}
