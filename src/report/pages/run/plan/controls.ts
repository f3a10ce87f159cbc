// Control profiles.

import { group } from "d3-array";
import { UNICODE } from "../../../../expression/print.js";
import { quoted, say, sentences } from "../../../../language/messages.js";
import type { Schedule } from "../../../../scenario/controls/schedule.js";
import { levelAt } from "../../../../scenario/controls/schedule.js";
import { localised, unitOf } from "../../../../scenario/localised.js";
import type { Scenario } from "../../../../scenario/scenario.js";
import { boundsOf, controlsOf, levelsOf } from "../../../../study/accounts/members.js";
import { capitalised, isSymbol, itemLabel, titleOf, unitsOf, withUnit } from "../../../../study/words.js";
import { pointsIn } from "../../../chart/view.js";
import { extent } from "../../../extent.js";
import { line, scheduleCorners, timeAxis } from "../../../marks.js";
import type { Axis, Figure, Mark, Plot, Point } from "../../../report.js";
import { GUIDE } from "../../../style.js";
import { listedFew, type ShownPlan } from "../shown.js";

const MAX_PANELS = 30;
/** A bound this many times the levels stands for "unlimited", and would flatten the profile. */
const FAR_BOUND = 10;

export function sharedTime(plans: readonly ShownPlan[]): Axis {
  const [min, max] = extent(plans.flatMap(({ scenario }) => [scenario.start, scenario.end]));
  return { ...timeAxis(plans[0].scenario), min, max };
}

/** Each name that some plan has, with the first scenario that has it. */
export function namesAmong(
  plans: readonly ShownPlan[],
  names: (scenario: Scenario) => Iterable<string>,
): [string, Scenario][] {
  const found = new Map<string, Scenario>();
  for (const { scenario } of plans) for (const name of names(scenario)) if (!found.has(name)) found.set(name, scenario);
  return [...found];
}

export const firstOf = (shown: number, all: number): string | false =>
  all > shown && say("figure.firstOf", { shown, all });

export const isProgramme = ({ system }: Scenario, name: string): boolean =>
  system.programmes.some((other) => other.name === name);

/** What a control is called within a sentence. */
export function controlLabel(scenario: Scenario, name: string): string {
  if (isProgramme(scenario, name)) return itemLabel(scenario, name);
  return localised(scenario.system, controlsOf(scenario.system).find((other) => other.name === name)?.label ?? name);
}

export function controlTitle(scenario: Scenario, name: string): string {
  const [label, symbol] = [controlLabel(scenario, name), UNICODE.name(name)];
  if (isProgramme(scenario, name)) return capitalised(label);
  return label === name ? titleOf(scenario, name) : capitalised(label) + (isSymbol(symbol) ? `, ${symbol}` : "");
}

/** The times of a control's rounds, if it acts only in a campaign. */
export const roundsIn = ({ system, controls }: Scenario, name: string): number[] | undefined =>
  controls[controlsOf(system).find((other) => other.name === name)?.copies[0].index ?? -1]?.rounds;

/** A control's corners or, if it acts in rounds, its level in each. `planned` is a scenario that controls it. */
export function profileOf(scenario: Scenario, name: string, schedule: Schedule, planned: Scenario): Point[] {
  const rounds = roundsIn(scenario, name) ?? roundsIn(planned, name);
  return (
    rounds?.map((time) => [time, levelAt(schedule, time)]) ?? scheduleCorners(schedule, scenario.start, scenario.end)
  );
}

export function levelLabel(scenario: Scenario, name: string): string {
  if (roundsIn(scenario, name)) {
    const [amount, unit] = isProgramme(scenario, name)
      ? [say("brief.spent"), unitsOf(scenario).currency]
      : [say("controls.level"), unitOf(scenario.system, name)];
    return withUnit(say("controls.eachRound", { amount }), unit);
  }
  if (!isProgramme(scenario, name)) return withUnit(say("controls.level"), unitOf(scenario.system, name));
  const unit = say("time.unit", { unit: scenario.system.model.timeUnit });
  return withUnit(say("unit.per", { amount: say("brief.spent"), unit }), unitsOf(scenario).currency);
}

/** Each different line once, with the plans that have it. */
export function withOwners(lines: { owner: ShownPlan; points: Point[] }[]): { owners: ShownPlan[]; points: Point[] }[] {
  const alike = group(lines, ({ points }) => `${points}`);
  return [...alike.values()].map((same) => ({
    owners: [...new Set(same.map(({ owner }) => owner))],
    points: same[0].points,
  }));
}

function boundMarks(bounds: { owner: ShownPlan; points: Point[] }[], planned: number): Mark[] {
  return withOwners(bounds).map(({ owners, points }) => {
    const names = listedFew(
      owners.map(({ label }) => quoted(label)),
      1,
    );
    const isShared = owners.length === planned;
    const style = isShared ? GUIDE : { ...GUIDE, colour: owners[0].style.colour, opacity: 0.7 };
    return line(points, style, isShared && planned > 1 ? say("controls.allBounds") : say("controls.bounds", { names }));
  });
}

/** A panel for each control: one set for the whole population, or one for each member of `stratum`. */
export function controlPanels(plans: readonly ShownPlan[], stratum?: string): Plot[][] {
  const familyIn = ({ system }: Scenario, name: string) => controlsOf(system).find((found) => found.name === name);
  const controls = namesAmong(plans, ({ system }) => controlsOf(system).map(({ name }) => name));
  const x = sharedTime(plans);
  const byControl = controls.slice(0, MAX_PANELS).map(([name, first]) => {
    const levels = plans.flatMap((shown, i) => {
      const { scenario, plan } = shown;
      const known = scenario.system.scope.declarations.get(name)?.kind === "parameter";
      // A scenario that leaves the control alone lies on the status quo's line, which is drawn once.
      const isDrawn = familyIn(scenario, name) || (known && (i === 0 || scenario.controls.length === 0));
      return isDrawn ? { ...shown, schedules: levelsOf(scenario, plan, name, stratum) } : [];
    });
    const bounds = plans.flatMap((owner) => {
      const window = owner.scenario.controls[familyIn(owner.scenario, name)?.copies[0].index ?? -1];
      return window ? boundsOf(owner.scenario, name, stratum).map((schedules) => ({ owner, window, schedules })) : [];
    });
    const planned = new Set(bounds.map(({ owner }) => owner)).size;
    return levels[0].schedules.map((_, m): Plot => {
      const kind = roundsIn(first, name) ? "stems" : "line";
      const curves = levels.map(
        ({ scenario, style, label, schedules }): Mark => ({
          kind,
          name: label,
          style,
          points: profileOf(scenario, name, schedules[m], first),
        }),
      );
      const size = Math.max(...extent(curves.flatMap(pointsIn).map(([, value]) => Math.abs(value))));
      const near = bounds
        .map(({ owner, window, schedules }) => ({
          owner,
          points: scheduleCorners(schedules[m], window.from, window.to),
        }))
        .filter(({ points }) => size === 0 || points.every(([, bound]) => Math.abs(bound) <= FAR_BOUND * size));
      const marks = [...curves, ...boundMarks(near, planned)];
      return { kind: "plot", title: controlTitle(first, name), x, y: { label: levelLabel(first, name) }, marks };
    });
  });
  return byControl[0]?.map((_, m) => byControl.map((panels) => panels[m])) ?? [];
}

export function controlsFigure(plans: readonly ShownPlan[], id: string, title: string, note = ""): Figure[] {
  const [panels] = plans.length > 0 ? controlPanels(plans) : [];
  if (!panels) return [];
  const families = plans.flatMap(({ scenario }) =>
    controlsOf(scenario.system).map((family) => ({ ...family, isMoney: isProgramme(scenario, family.name) })),
  );
  const over = (code: "controls.added" | "controls.averaged", wanted: boolean): string | false => {
    const strata = [...new Set(families.flatMap(({ axes, isMoney }) => (isMoney === wanted ? axes : [])))];
    return strata.length > 0 && say(code, { strata });
  };
  const count = new Set(families.map(({ name }) => name)).size;
  const caption = sentences(
    say("controls.caption"),
    over("controls.added", true),
    over("controls.averaged", false),
    note,
    firstOf(panels.length, count),
  );
  return [{ kind: "figure", id, title, caption, panels }];
}
