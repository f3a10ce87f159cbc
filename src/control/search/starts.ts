import { constantSchedule, type Schedule } from "../../scenario/controls/schedule.js";
import { interiorLevel, isSmall, isSmooth, type Problem } from "../problem.js";
import type { Start } from "./descend.js";

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** After the three constant plans: the part of the window in which a start makes its whole effort. */
const EFFORTS = [
  [0, 0.2],
  [0.75, 1],
  [0, 0.5],
  [0, 0.07],
  [0.35, 0.65],
];

/** This many starts hold one of each kind: middling, each bound, early effort and late effort. */
export const KINDS = 5;

/**
 * Starting plan number `index`: a middling level, low, high, bursts of effort, and then levels that wander over the
 * whole range. They are the same on every run.
 */
export function startingPlan(problem: Problem, index: number): Start {
  // A large problem with limits pays dearly for each sweep and each RK4 step, so it starts near today's levels.
  const isDear = !isSmall(problem) && !isSmooth(problem);
  const schedules = problem.controls.map((control, j): Schedule => {
    const { schedule, min, max, idle, from, to } = control;
    if (schedule) return schedule;
    const within = (share: number): number => min + share * (max - min);
    const at = (share: number): number => from + share * (to - from);
    const today = Math.min(max, Math.max(min, idle));
    const usual = isDear ? today + 0.2 * (interiorLevel(control) - today) : interiorLevel(control);
    if (index < 3) return constantSchedule(from, [usual, within(0.02), within(0.98)][index]);
    const burst = EFFORTS[index - 3];
    if (burst) {
      const [rest, effort] =
        today - min <= max - today
          ? [today + 0.02 * (max - today), within(0.98)]
          : [today - 0.02 * (today - min), within(0.02)];
      const [opens, closes] = burst.map(at);
      return {
        interpolation: "step",
        time: [from, opens, closes + Number(closes === to)],
        value: [rest, effort, rest],
      };
    }
    const time = [0, 1 / 3, 2 / 3, 1].map(at);
    const value = time.map((_, knot) => within(0.02 + 0.96 * ((GOLDEN * (index + 7 * j + 3 * knot + 1) ** 2) % 1)));
    return { interpolation: "linear", time, value };
  });
  // A wide barrier would pull every start to the middle.
  return { schedules, gap: index === 0 ? 0.1 : 1e-3 };
}
