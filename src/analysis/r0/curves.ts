import { InputError, suggest } from "../../input/error.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { AnalysisResult } from "../analyse.js";
import { isParameter } from "../dynamics/copies.js";
import { ParameterSetting } from "../dynamics/setting.js";
import { inTheLongRun, refuseHeld } from "../dynamics/vector-field.js";
import { affordable, r0With } from "./reproduction.js";
import { isShare } from "./thresholds.js";

/** A parameter to vary; without a range, from 0 to past the point where R0 = 1. */
export interface Variation {
  name: string;
  from?: number;
  to?: number;
}

export interface R0Curves {
  curves: { parameter: string; values: number[]; r0: number[] }[];
  /** r0[j][i] belongs to y[j] and x[i]. */
  contour: { parameters: [string, string]; x: number[]; y: number[]; r0: number[][] } | null;
}

/** How long the curves, and the contour, may each take. */
const SECONDS = { usual: 3, asked: 30 };

export const evenly = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => Number((from + ((to - from) * i) / (count - 1 || 1)).toPrecision(14)));

/** @internal R0 against each parameter asked for, or else each lever, and against the first two at once. */
export function r0Curves(given: Scenario, { levers, sensitivity }: AnalysisResult, asked: Variation[]): R0Curves {
  for (const { name } of asked) refuseHeld(given, name);
  const scenario = inTheLongRun(given);
  const { scope } = scenario.system;
  const byEffect = levers.toSorted((a, b) => a.r0AtHighest - b.r0AtHighest).map(({ parameter }) => parameter);
  const byElasticity = Object.keys(sensitivity).sort((a, b) => Math.abs(sensitivity[b]) - Math.abs(sensitivity[a]));
  const usual = [...new Set([...byEffect, ...byElasticity])].slice(0, Math.min(6, Math.max(2, levers.length)));
  const ranges = (asked.length > 0 ? asked : usual.map((name): Variation => ({ name }))).map(
    ({ name: key, from = 0, to }) => {
      const name = scope.canonical(key);
      if (!isParameter(scenario.system, name))
        throw new InputError(`no parameter is named "${key}". ${suggest(key, Object.keys(sensitivity))}`);
      const critical = levers.find(({ parameter }) => parameter === name)?.critical ?? 0;
      const reach = Math.max(1.5 * critical, 2 * new ParameterSetting(scenario).level(name)) || 1;
      return { name, from, to: to ?? (isShare(scenario, name) ? 1 : Number(reach.toPrecision(2))) };
    },
  );
  const room = affordable(scenario, Infinity, asked.length > 0 ? SECONDS.asked : SECONDS.usual);
  const count = [41, 11].find((points) => points * ranges.length <= room);
  if (!count && asked.length > 0)
    throw new InputError("R0 takes too long at this size to draw it against a parameter. Use --set for single values.");
  if (!count) return { curves: [], contour: null };
  const curves = ranges.map(({ name, from, to }) => {
    // Closer together near the start, where a rate does the most.
    const values = evenly(0, 1, count).map((share) => from + (to - from) * share * share);
    return { parameter: name, values, r0: values.map((value) => r0With(scenario, [[name, value]])) };
  });
  const side = (scenario.initial.length > 20 ? [9] : [21, 9]).find((points) => points ** 2 <= room);
  if (ranges.length < 2 || !side) return { curves, contour: null };
  const [x, y] = ranges.map(({ from, to }) => evenly(0, 1, side).map((share) => from + (to - from) * share * share));
  const parameters: [string, string] = [ranges[0].name, ranges[1].name];
  const r0 = y.map((second) =>
    x.map((first) =>
      r0With(scenario, [
        [parameters[0], first],
        [parameters[1], second],
      ]),
    ),
  );
  return { curves, contour: { parameters, x, y, r0 } };
}
