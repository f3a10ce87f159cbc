// Starting plans that differ in kind, so that they lead to different local optima. They are the same on every run.
import type { Control } from "../../scenario/controls/control.js";
import { constantSchedule, type Schedule } from "../../scenario/controls/schedule.js";
import { interiorLevel, isSmall, isSmooth, nearRange, type Problem } from "../problem.js";
import { GAP } from "../updates/update.js";
import type { Start } from "./descend.js";

/** This many starts hold one of each kind: middling, each bound, early effort and late effort. */
export const KINDS = 5;
/** The first three are constant. */
const CONSTANT = 3;
/** The parts of its window in which a control makes its whole effort. */
const BURSTS = [
  [0, 0.2],
  [0.75, 1],
  [0, 0.5],
  [0, 0.07],
  [0.35, 0.65],
];
/** A start keeps this share of the range away from a bound, where a root has no slope and a barrier no value. */
const MARGIN = 0.02;
/** A large problem with limits pays dearly for each sweep and each RK4 step, so it starts only this far from today's levels to middling ones. */
const CAUTIOUS = 0.2;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Starting plan number `index`: a middling level, low, high, bursts of effort, and then levels scattered over the range. */
export function startingPlan(problem: Problem, index: number): Start {
  const towardsMiddle = isSmall(problem) || isSmooth(problem) ? 1 : CAUTIOUS;
  const schedules = problem.controls.map((control, j): Schedule => {
    const { schedule, from, to } = control;
    if (schedule) return schedule;
    const today = todayOf(control);
    if (index === 0) return constantSchedule(from, today + towardsMiddle * (interiorLevel(control) - today));
    // A generous bound says nothing of where the optimum lies, and a parameter's value does, unless it is zero.
    const [min, max] = index % 2 === 1 && today !== 0 ? nearRange(control) : [control.min, control.max];
    const within = (share: number): number => min + (MARGIN + (1 - 2 * MARGIN) * share) * (max - min);
    const at = (share: number): number => from + share * (to - from);
    if (index < CONSTANT) return constantSchedule(from, within(index - 1));
    if (index < CONSTANT + BURSTS.length) {
      const effort = within(Number(today - min <= max - today));
      const rest = today + MARGIN * (effort - today);
      const [opens, closes] = BURSTS[index - CONSTANT].map(at);
      return {
        interpolation: "step",
        time: [from, opens, closes + Number(closes === to)],
        value: [rest, effort, rest],
      };
    }
    const time = [0, 1 / 3, 2 / 3, 1].map(at);
    const value = time.map((_, knot) => within((GOLDEN * (index + 7 * j + 3 * knot + 1) ** 2) % 1));
    return { interpolation: "linear", time, value };
  });
  // A wide barrier would pull every start to the middle.
  return { schedules, gap: index === 0 ? GAP.guess : GAP.similar };
}

const todayOf = ({ idle, min, max }: Control): number => Math.min(max, Math.max(min, idle));

/** Every control at its parameter's own value, or as near as its bounds allow. */
export const idlePlan = ({ controls, start }: Problem): Start => ({
  schedules: controls.map((control) => control.schedule ?? constantSchedule(start, todayOf(control))),
  gap: GAP.similar,
});
