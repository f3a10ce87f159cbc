// All that the engine takes as a time series: the user's own, campaigns, and those that delays need.
import { laterRoundsOf, roundsOf } from "./controls/rounds.js";
import { roundsSchedule, type Schedule } from "./controls/schedule.js";
import { delayedSchedule } from "./delays.js";
import type { Values } from "./values.js";

export interface TimeSeries {
  name: string;
  schedule: Schedule;
}

/** In the order of `system.series`. The delays of the optimised controls are exact for `plan`. */
export function seriesOf(values: Values, plan?: Record<string, Schedule>): TimeSeries[] {
  const rounds = roundsOf(values);
  const later = laterRoundsOf(rounds, values);
  return values.system.series.map((name) => {
    const times = rounds.get(name) ?? later.get(name);
    if (times) return { name, schedule: roundsSchedule(times, values.start, values.end) };
    return { name, schedule: values.series(name) ?? delayedSchedule(name, values, plan) };
  });
}
