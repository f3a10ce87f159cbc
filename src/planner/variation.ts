// What a user has made of a study, as plain data. The page holds it, and the worker solves it.
import { own } from "../input/source.js";

/** One input of a scenario. With `isFactor`, a change multiplies what is stated, and so keeps its shape. */
export type InputKey = { isFactor?: boolean } & (
  | { kind: "parameter" | "price" | "switch"; name: string }
  /** One value of a time series. */
  | { kind: "knot"; name: string; index: number }
  | { kind: "control"; name: string; key: "min" | "max" | "rise" | "fall" | "from" | "to" }
  /** `occurrence` tells apart limits that have one name. */
  | { kind: "limit"; name: string; occurrence: number; key: "min" | "max" | "from" | "to" | "at" }
  | { kind: "campaign"; name: string; key: "every" | "from" | "to" }
  | { kind: "threshold" | "end" }
);

/** An input in all the scenarios that state the same for it, so that a plan which inherits a budget moves with it. */
export interface SharedInput {
  target: InputKey;
  stated: string;
}

export interface Change {
  input: SharedInput;
  /** Null removes a limit on rise or fall, removes the threshold, or switches a control off. */
  value: number | null;
}

export const keyOf = ({ target, stated }: SharedInput): string => JSON.stringify([target, stated]);

/** A level that was set by hand. It stays with its time, wherever the control's window goes. */
export interface HandLevel {
  from: number;
  to: number;
  level: number;
}

/** By control. Later spans lie over earlier ones, and the optimum shows where there is none. */
export type HandLevels = Record<string, HandLevel[]>;

/** A scenario as it was when it was pinned. */
export interface Pin {
  name: string;
  scenario: number;
  changes: Change[];
  hand?: HandLevels;
}

export interface WhatIf<C extends Change = Change> {
  /** The index of the scenario whose inputs are shown. */
  selected: number;
  changes: C[];
  pins: Pin[];
  /** By the index of the scenario. */
  schedules: Record<number, HandLevels>;
  /** Whether the selected scenario's schedule by hand takes part in the study. */
  isDesigning: boolean;
}

export const unvaried = <C extends Change>(selected: number): WhatIf<C> => ({
  selected,
  changes: [],
  pins: [],
  schedules: {},
  isDesigning: false,
});

export interface HandPeriod {
  from: number;
  to: number;
  min: number;
  max: number;
  optimum: number;
}

/** A control's level in each period: the one set by hand for the period's middle, within the bounds. */
export const levelsByHand = (hand: HandLevels, control: string, periods: HandPeriod[]): number[] =>
  periods.map(({ from, to, min, max, optimum }) => {
    const middle = (from + to) / 2;
    const level = own(hand, control)?.findLast((span) => span.from <= middle && middle < span.to)?.level;
    return Math.min(max, Math.max(min, level ?? optimum));
  });

/** Sets one period's level. The control's other periods stop following the optimum, and keep the levels that they show. */
export function withLevel(
  hand: HandLevels,
  control: string,
  periods: HandPeriod[],
  index: number,
  level: number,
): HandLevels {
  const levels = levelsByHand(hand, control, periods).with(index, level);
  const [start, end] = [periods[0].from, periods[periods.length - 1].to];
  const outside = (own(hand, control) ?? []).filter(({ from, to }) => from < start || to > end);
  return { ...hand, [control]: [...outside, ...periods.map(({ from, to }, p) => ({ from, to, level: levels[p] }))] };
}
