import type { Plan } from "../../control/plan.js";
import { say } from "../../language/messages.js";
import { isFixed } from "../../scenario/controls/background.js";
import type { Control } from "../../scenario/controls/control.js";
import { constantSchedule, type Schedule, spliced } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import { decisionMarks, levelsIn, meanByPeople } from "../../study/accounts/levels.js";
import { type Choice, choicesOf } from "../../study/choices.js";
import { statedBackground, withControls, writtenControls } from "../../study/status-quo.js";
import { choiceLabel } from "../labels.js";
import type { Solved } from "../plans.js";
import type { HandControl } from "../protocol.js";
import { type HandLevels, type HandPeriod, levelsByHand } from "../variation.js";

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

/** A control's periods within its window. For a control by stratum, the bounds and the optimum are means over the members. */
function periodsOf({ scenario, plan }: Solved, choice: Choice): HandPeriod[] {
  const marks = decisionMarks(scenario, choice.copies[0]);
  const mean = meanByPeople(scenario, choice);
  return standingOf(choice, plan, marks).map(({ min, max, best }, p) => ({
    from: marks[p],
    to: marks[p + 1],
    min: mean(min),
    max: mean(max),
    optimum: mean(best),
  }));
}

export const handControls = (optimum: Solved): HandControl[] =>
  choicesOf(optimum.scenario).map((choice) => ({
    name: choice.name,
    label: choiceLabel(optimum.scenario, choice),
    rules: rulesOf(optimum.scenario, choice),
    periods: periodsOf(optimum, choice),
  }));

/** What holds for a control beside its bounds, in words. */
function rulesOf({ start, end, system }: Scenario, { copies }: Choice): string {
  const [first] = copies;
  const { from, to, after } = first;
  const pace = (side: "rise" | "fall"): string | false => {
    if (copies.some((copy) => copy[side] !== first[side])) return say("planner.rule.paceByMember", { side });
    const facts = { side, limit: first[side], unit: say("time.unit", { unit: system.model.timeUnit }) };
    return first[side] < Infinity && say(first[side] === 0 ? "planner.rule.still" : "planner.rule.pace", facts);
  };
  return [
    copies.length > 1 && say("planner.rule.mean", { count: copies.length }),
    from > start && say("planner.rule.before", { time: from }),
    to < end && say("planner.rule.after", { time: to, after }),
    pace("rise"),
    pace("fall"),
  ]
    .filter(Boolean)
    .join(" ");
}

/** The scenario with its optimised controls fixed at the levels by hand. */
export function handScenario(optimum: Solved, hand: HandLevels, name: string): Scenario {
  const { scenario, plan } = optimum;
  const forms = new Map(scenario.system.controls.map((form) => [form.name, form.entry]));
  const fixed = choicesOf(scenario).flatMap((choice) => {
    const marks = decisionMarks(scenario, choice.copies[0]);
    const periods = periodsOf(optimum, choice);
    const means = levelsByHand(hand, choice.name, periods);
    const levels = standingOf(choice, plan, marks).map((standing, p) => {
      if (standing.best.length === 1) return [means[p]];
      // Every member goes the same share of its way to its bound.
      const side = means[p] < periods[p].optimum ? "min" : "max";
      const share = (means[p] - periods[p].optimum) / (periods[p][side] - periods[p].optimum) || 0;
      return standing.best.map((from, j) => from + share * (standing[side][j] - from));
    });
    return choice.copies.map((copy, j) => {
      const { label, reaches } = forms.get(copy.name) ?? {};
      const steps: Schedule = { interpolation: "step", time: marks.slice(0, -1), value: levels.map((all) => all[j]) };
      const entry = { label, reaches, min: copy.min, max: copy.max, ...withinWindow(scenario, copy, steps) };
      return [copy.name, Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined))];
    });
  });
  const others = Object.entries(writtenControls(scenario)).filter(([, entry]) => isFixed(entry));
  // A schedule may not win by being less safe than was asked, so it keeps the draws that judge a `chance`.
  const asksChance = scenario.system.source.data.constraints?.some(({ chance }) => chance !== undefined);
  return withControls(scenario, Object.fromEntries([...fixed, ...others]), {
    name,
    description: null,
    question: null,
    against: null,
    statusQuo: statedBackground(scenario),
    ...(!asksChance && { robust: null }),
  });
}

/** `steps` within a control's window, and the parameter's own course outside it. */
function withinWindow({ start, end }: Scenario, control: Control, steps: Schedule): Schedule {
  const { from, to, after, idle, background = constantSchedule(start, idle) } = control;
  const begun = from > start ? spliced(background, from, steps) : steps;
  return to < end && after === "reset" ? spliced(begun, to, background) : begun;
}
