// What an uncertain number does where a scenario's formulas are worked out once: in times, bounds and controls.
import { ACCEPT, type Plan } from "../../control/plan.js";
import { type Changes, thatMove } from "../../estimate/quantities.js";
import { whyNotOneNumber } from "../../scenario/checks/constants.js";
import type { Control } from "../../scenario/controls/control.js";
import { levelAt, type Schedule } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";

type Controls = Plan["controls"];

/** Of a level, as a share of its slack, so that a rise or fall of 0 can be kept. */
const ROUNDING = 1e-6;

const optimised = ({ controls }: Scenario): Control[] => controls.filter(({ schedule }) => !schedule);

/** The uncertain numbers that alter what `read` sees of a scenario, under any of the probes. */
export const parametersAffecting = (
  scenario: Scenario,
  probes: Changes[],
  read: (scenario: Scenario) => unknown,
): string[] => [...new Set(probes.flatMap((changes) => thatMove(scenario, changes, read)))];

/** One plan cannot serve draws whose horizons, or whose times of decision, differ. `probes` are by strategy. */
export function refuseMovedTimes(scenarios: readonly Scenario[], probes: Changes[][]): void {
  const places: [read: (scenario: Scenario) => unknown, problem: string][] = [
    [({ start, end }) => [start, end], "the horizon, which all draws must share"],
    [
      (scenario) => optimised(scenario).map(({ from, to, periods, rounds }) => [from, to, periods, rounds]),
      "when a control is decided (from, to, every or a campaign's rounds), which one plan fixes for all draws",
    ],
  ];
  for (const [s, scenario] of scenarios.entries()) {
    const { source } = scenario.system;
    const refuse = (name: string, problem: string): never => {
      const path = source.data.uncertainty ? ["uncertainty", name] : ["samples"];
      throw source.error(path, `"${name}" is uncertain, but in "${scenario.name}" it ${problem}`);
    };
    for (const [name] of probes[s][0]) {
      const why = whyNotOneNumber(scenario.system, name);
      if (why) refuse(name, why);
    }
    for (const [read, problem] of places)
      for (const name of parametersAffecting(scenario, probes[s], read))
        refuse(name, `sets ${problem}. Write a number there, and use scan to vary it.`);
  }
}

/** The straight pieces of a schedule within a control's window. */
function piecesOf({ from, to, periods }: Control, { time }: Schedule): [number, number][] {
  const times = periods ?? [...new Set([from, ...time.filter((at) => at > from && at < to), to])];
  return times.slice(1).map((until, k) => [times[k], until]);
}

/** The numbers that hold a plan's levels in, to see whether draws move them. */
export const controlBounds = (scenario: Scenario, plan: Controls): unknown =>
  optimised(scenario).map((control) => [
    [control.min, control.max, control.rise, control.fall],
    control.boundsAt && piecesOf(control, plan[control.name]).map(([time]) => control.boundsAt?.(time)),
  ]);

/** Whether a plan that was made for `stated` keeps the bounds, rise and fall of a draw. */
export function keepsBounds(stated: Scenario, drawn: Scenario, plan: Controls): boolean {
  return drawn.controls.every((control, j) => {
    if (control.schedule) return true;
    const { name, min, max, boundsAt, every, rise, fall } = control;
    const slack = ACCEPT.breach * (max - min);
    let before = stated.controls[j].idle;
    return piecesOf(control, plan[name]).every(([from, to]) => {
      const middle = (from + to) / 2;
      const within = [from, to].every((time) => {
        const [low, high] = boundsAt?.(time, middle) ?? [min, max];
        const level = levelAt(plan[name], time, middle);
        return level >= low - slack && level <= high + slack;
      });
      const reached = levelAt(plan[name], to, middle);
      const speed = (reached - before) / (every ?? to - from);
      const rounding = (ROUNDING * slack) / (to - from);
      before = reached;
      return (
        within && speed <= rise * (1 + ACCEPT.breach) + rounding && -speed <= fall * (1 + ACCEPT.breach) + rounding
      );
    });
  });
}
