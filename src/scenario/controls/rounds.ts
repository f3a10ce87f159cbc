// The times of a campaign's rounds.
import { LIMITS } from "../../input/limits.js";
import type { CampaignFormulas } from "../campaigns.js";
import type { Values } from "../values.js";
import { ROUND_WIDTH } from "./schedule.js";

/** Times that differ by less than this share of the horizon are one: the grid gives each round an interval of its own. */
const SAME_TIME = 10 * ROUND_WIDTH;

/** What the times of rounds are worked out with. */
export type RoundInputs = Pick<Values, "start" | "end" | "number" | "fail">;

export const shortestGap = (times: number[]): number =>
  times.reduce((gap, time, i) => (i > 0 ? Math.min(gap, time - times[i - 1]) : gap), Infinity);

/** In order. Rounds before the start have been, and there is none at `to` or at the end. */
export function statedRounds({ name, at, every, from, to }: CampaignFormulas, values: RoundInputs): number[] {
  const { start, end } = values;
  const near = SAME_TIME * (end - start);
  const within = (times: number[], last: number): number[] =>
    times
      .filter((time) => time > start - near && time < last - near)
      .map((time) => (time < start + near ? start : time));
  if (!every) {
    const listed = (at ?? [])
      .map((stated) => ({ ...stated, time: values.number(stated) }))
      .sort((a, b) => a.time - b.time);
    const twice = listed.find(({ time }, i) => i > 0 && time - listed[i - 1].time < near);
    if (twice) values.fail(twice.path, `is ${twice.time} a second time. "${name}" has one round at a time.`);
    return within(
      listed.map(({ time }) => time),
      end,
    );
  }
  const interval = values.number(every);
  if (interval <= 0) values.fail(every.path, `is ${interval}. The time between rounds must be above 0.`);
  const [first, last] = [from ? values.number(from) : start, Math.min(end, to ? values.number(to) : end)];
  const [past, count] = [start - near, last].map((time) => Math.max(0, Math.ceil((time - first) / interval)));
  if (count - past > LIMITS.periods)
    values.fail(every.path, `gives more rounds than the limit of ${LIMITS.periods}. Use a longer interval.`);
  return within(
    Array.from({ length: Math.max(0, count - past) }, (_, i) => first + (past + i) * interval),
    last,
  );
}

/** By campaign. Rounds of two campaigns that fall together but for rounding get the very same time. */
export function roundsOf(values: Values): Map<string, number[]> {
  const near = SAME_TIME * (values.end - values.start);
  const known: number[] = [];
  const shared = (time: number): number => known.find((other) => Math.abs(other - time) < near) ?? time;
  return new Map(
    values.system.campaigns.map((campaign) => {
      const times = statedRounds(campaign, values).map(shared);
      known.push(...times);
      return [campaign.name, times];
    }),
  );
}

/** The same for the later copies of rounds that delays need. */
export function laterRoundsOf(rounds: Map<string, number[]>, values: Values): Map<string, number[]> {
  const near = SAME_TIME * (values.end - values.start);
  const known = [...rounds.values()].flat();
  const later = new Map<string, number[]>();
  for (const [name, series] of values.system.scope.delays.series) {
    if (series.kind !== "rounds") continue;
    const { of, link, links, path } = series;
    const [times, lag] = [rounds.get(of) ?? [], values.number({ expression: series.lag, path })];
    if (lag / links > shortestGap(times))
      values.fail(
        path,
        `has a delay of ${lag}, which spans many more rounds of "${of}" than it does in the file. State a longer delay there.`,
      );
    const shifted = times.map((time) => time + (lag * link) / links).filter((time) => time < values.end - near);
    later.set(
      name,
      shifted.map((time) => known.find((other) => Math.abs(other - time) < near) ?? time),
    );
    known.push(...(later.get(name) as number[]));
  }
  return later;
}

/** A list's rounds outside the horizon, and a campaign with none in it, may be on another clock. */
export function noteLostRounds(values: Values): void {
  const { scope, campaigns } = values.system;
  const rounds = roundsOf(values);
  for (const { name, at, path } of values.hasOwnClock ? campaigns : []) {
    const count = rounds.get(name)?.length ?? 0;
    if (at ? count < at.length : count === 0)
      scope.warn(path, "campaign.outside", { name, count, start: values.start, end: values.end });
  }
}
