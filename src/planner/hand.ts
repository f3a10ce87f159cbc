import type { Plan } from "../control/plan.js";
import { own } from "../input/source.js";
import { isFixed } from "../scenario/controls/background.js";
import type { Control } from "../scenario/controls/control.js";
import { constantSchedule, type Schedule, spliced } from "../scenario/controls/schedule.js";
import type { Scenario } from "../scenario/scenario.js";
import { decisionMarks, levelsIn, meanByPeople } from "../study/accounts/levels.js";
import { type Choice, choicesOf } from "../study/choices.js";
import { statedBackground, withControls, writtenControls } from "../study/status-quo.js";
import { capitalised, figure, moment } from "../study/words.js";
import type { HandControl } from "./protocol.js";

/** A stepped control has the bounds of a period's start. For one that varies freely, those of the middle stand for it. */
function boundsIn({ periods, boundsAt, min, max }: Control, from: number, to: number): [number, number] {
  return boundsAt?.(periods ? from : (from + to) / 2) ?? [min, max];
}

/** For each period, each copy's bounds and its level in the optimum. */
function standingOf({ copies }: Choice, optimum: Plan, marks: number[]): Record<"min" | "max" | "best", number[]>[] {
  const levels = copies.map((copy) => (optimum.status === "failed" ? [] : levelsIn(optimum, copy, marks)));
  return marks.slice(1).map((to, p) => {
    const bounds = copies.map((copy) => boundsIn(copy, marks[p], to));
    const best = bounds.map(([min, max], j) => Math.min(max, Math.max(min, levels[j][p] ?? copies[j].idle)));
    return { min: bounds.map(([min]) => min), max: bounds.map(([, max]) => max), best };
  });
}

/**
 * The levels that the user has set, and the optimum's wherever they have set none. Each control has its own window and
 * periods. For a control by stratum they are means over the members.
 */
export function handLevels(scenario: Scenario, optimum: Plan, typed: Record<string, number[]>): HandControl[] {
  return choicesOf(scenario).map((choice) => {
    const { name, label, copies } = choice;
    const marks = decisionMarks(scenario, copies[0]);
    const mean = meanByPeople(scenario, choice);
    const periods = standingOf(choice, optimum, marks).map((standing, p) => {
      const [min, max, best] = [standing.min, standing.max, standing.best].map(mean);
      const level = Math.min(max, Math.max(min, own(typed, name)?.[p] ?? best));
      return { label: moment(marks[p]), min, max, optimum: best, level };
    });
    return { name, label: capitalised(label), rules: rulesOf(scenario, choice), periods };
  });
}

/** What holds for a control beside its bounds, in words. */
function rulesOf({ start, end, system }: Scenario, { copies }: Choice): string {
  const [{ from, to, after, rise, fall }] = copies;
  const pace = (verb: string, key: "rise" | "fall", limit: number): string | false =>
    limit < Infinity &&
    (copies.some((copy) => copy[key] !== limit)
      ? `How fast it may ${verb} differs by member.`
      : limit === 0
        ? `It may not ${verb}.`
        : `It may ${verb} by ${figure(limit)} a ${system.model.timeUnit}.`);
  return [
    copies.length > 1 &&
      `A bar is the mean of ${copies.length} members, which all move from their optimum towards their bounds.`,
    from > start && `Before ${moment(from)} it stays as it is.`,
    to < end && `From ${moment(to)} ${after === "hold" ? "the last level holds" : "it goes back to where it was"}.`,
    pace("rise", "rise", rise),
    pace("fall", "fall", fall),
  ]
    .filter(Boolean)
    .join(" ");
}

/** The scenario with its optimised controls fixed at these levels. */
export function handScenario(scenario: Scenario, optimum: Plan, drawn: HandControl[]): Scenario {
  const forms = new Map(scenario.system.controls.map((form) => [form.name, form.entry]));
  const fixed = choicesOf(scenario).flatMap((choice, c) => {
    const marks = decisionMarks(scenario, choice.copies[0]);
    const mean = meanByPeople(scenario, choice);
    const levels = standingOf(choice, optimum, marks).map(({ min, max, best }, p) => {
      const { level, optimum } = drawn[c].periods[p];
      if (best.length === 1) return [level];
      // Every member goes the same share of its way to its bound.
      const bound = level < optimum ? min : max;
      const share = (level - optimum) / (mean(bound) - optimum) || 0;
      return best.map((from, j) => from + share * (bound[j] - from));
    });
    return choice.copies.map((copy, j) => {
      const { label, reaches } = forms.get(copy.name) ?? {};
      const steps: Schedule = { interpolation: "step", time: marks.slice(0, -1), value: levels.map((all) => all[j]) };
      const entry = { label, reaches, min: copy.min, max: copy.max, ...withinWindow(scenario, copy, steps) };
      return [copy.name, Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined))];
    });
  });
  const others = Object.entries(writtenControls(scenario)).filter(([, entry]) => isFixed(entry));
  const statusQuo = statedBackground(scenario);
  return withControls(scenario, Object.fromEntries([...fixed, ...others]), {
    name: "By hand",
    description: null,
    statusQuo,
    robust: null,
  });
}

/** `steps` within a control's window, and the parameter's own course outside it. */
function withinWindow({ start, end }: Scenario, control: Control, steps: Schedule): Schedule {
  const { from, to, after, idle, background = constantSchedule(start, idle) } = control;
  const begun = from > start ? spliced(background, from, steps) : steps;
  return to < end && after === "reset" ? spliced(begun, to, background) : begun;
}
