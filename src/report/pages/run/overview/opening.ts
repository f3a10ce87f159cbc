// What stands above a study's tabs: the headline figures with their ranges, the gravest caveat, and the warnings.

import { isSound } from "../../../../control/plan.js";
import { own } from "../../../../input/source.js";
import { message, say, type Text } from "../../../../language/messages.js";
import { compact, spoken } from "../../../../language/numbers.js";
import { headlineOutcomes, statedBrief } from "../../../../study/accounts/brief.js";
import type { Compared } from "../../../../study/study.js";
import { inSentence, isHarm, money, outcomeLabel, unitsOf } from "../../../../study/words.js";
import type { Ranges } from "../../../../uncertainty/ranges.js";
import { RANGE_SHARE } from "../../../../uncertainty/ranges.js";
import type { Report } from "../../../report.js";
import { mainDriver } from "../drivers.js";
import type { ShownStudy } from "../shown.js";
import { briefWarnings } from "./brief.js";

type KeyFigure = NonNullable<Report["keyFigures"]>[number];

export function studyWarnings(study: ShownStudy): Text[] {
  const { scenarios, unranked, notes } = study.result;
  const unsound = new Set(scenarios.filter((plan) => !isSound(plan)).map(({ name }) => name));
  return [
    ...scenarios.flatMap(({ name, status, message: why, warnings }) => [
      ...(why ? [message("study.failed", { name, status, why })] : []),
      ...warnings.map((warning) => message("study.warning", { name, warning })),
    ]),
    ...unranked.filter(({ name }) => !unsound.has(name)).map((facts) => message("unranked.note", facts)),
    ...notes,
    ...briefWarnings(study),
  ];
}

/** Whether the report has one plan to set against the status quo: the best, the featured or the only one. */
export const hasHeadline = ({ result, lead, all, ranked }: ShownStudy): boolean =>
  lead !== all[0] &&
  ranked.includes(lead) &&
  (lead.plan.name === result.best ||
    lead.plan.name === statedBrief(all.map(({ scenario }) => scenario)).plan?.toString() ||
    (!result.best && all.length === 2));

export function keyFigures(study: ShownStudy, ranges?: Ranges): KeyFigure[] {
  if (!hasHeadline(study)) return [];
  const { result, lead, all } = study;
  const [{ plan: base, scenario }] = all;
  const row = result.comparison.find(({ name }) => name === lead.plan.name) as Compared;
  const units = unitsOf(scenario);
  const inMoney = (amount: number): string => money(amount, units);
  /** The label says the sign, so the figure and its range are turned to match. */
  const keyFigure = (
    value: number,
    label: string,
    ends?: number[],
    write: (value: number) => string = spoken,
  ): KeyFigure => {
    const [low, high] = (ends ?? []).map((end) => (value < 0 ? -end : end)).sort((a, b) => a - b);
    const range =
      ends && compact(low, 2) !== compact(high, 2)
        ? say("key.range", { share: RANGE_SHARE, low: compact(low, 2), high: compact(high, 2) })
        : undefined;
    return { value: write(Math.abs(value)), label, range };
  };
  const outcomes = headlineOutcomes(all.map((shown) => shown.scenario)).flatMap((name) => {
    const averted = own(lead.plan.averted, name);
    if (!averted || !isHarm(name) || name === String(scenario.system.source.data.economics?.burden).trim()) return [];
    const facts = {
      name: inSentence(outcomeLabel(scenario, name)),
      averted: averted > 0,
      share: Math.abs(averted / base.totals[name]),
    };
    return keyFigure(averted, say("key.outcome", facts), own(ranges?.averted, name));
  });
  const extra = row.cost - base.totals.cost;
  return [
    ...outcomes,
    keyFigure(row.effect, say("key.effect", { unit: units.burden, averted: row.effect >= 0 }), ranges?.effect),
    keyFigure(extra, say("key.cost", { saved: extra < 0 }), ranges?.extra, inMoney),
    ...(row.acer !== null && row.acer > 0
      ? [keyFigure(row.acer, say("key.acer", { unit: units.oneBurden }), ranges?.acer, inMoney)]
      : []),
  ];
}

/** The first caveat that the files state or, for a study with ranges, the assumption that moves the answer most. */
export function gravestCaveat(study: ShownStudy, ranges?: Ranges): string | undefined {
  const { caveats } = statedBrief(study.all.map(({ scenario }) => scenario));
  return caveats?.[0]?.toString() ?? (ranges && hasHeadline(study) ? mainDriver(study) : undefined);
}
