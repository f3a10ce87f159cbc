import { figure, spoken } from "../../study/words.js";
import type { Axis } from "../report.js";
import { powerOfTen } from "../rich-text.js";
import { INK, MUTED } from "../style.js";
import { shortened, textWidth, wrapped } from "../text-size.js";
import { extent } from "../thin.js";
import { px, textAt } from "./pen.js";

export const TICK_SIZE = 12;
const LABEL_SIZE = 13;
/** What an axis along the bottom takes of a panel's height. */
export const AXIS_HEIGHT = 46;

export interface Scale {
  min: number;
  max: number;
  ticks: { value: number; text: string }[];
  /** The axis's label within a width, with any power of ten that the ticks leave out. */
  label(room: number): string;
  /** Where a value lies, from 0 to 1. */
  share(value: number): number;
}

/** The least of 1, 2 and 5 times a power of ten that is as large as `rough`. */
export const roundStep = (rough: number): number =>
  [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(rough))).find((step) => step >= rough * 0.999) ??
  rough;

/** A value as the pointer reads it. */
export const reading = (value: number, axis?: Axis): string =>
  axis?.time ? String(Number(value.toFixed(2)) || Number(value.toPrecision(3))) : spoken(value);

/** Round ends and about `count` round ticks that cover the values. */
export function scaleOf(axis: Axis, values: Iterable<number>, count: number, print: boolean): Scale {
  if (axis.log) return logScale(axis, values, count);
  let [low, high] = extent(values);
  if (low > high) [low, high] = [0, 1];
  if (!axis.tight) [low, high] = [Math.min(0, low), Math.max(0, high)];
  if (low < 0 && low > -1e-6 * high) low = 0;
  [low, high] = [axis.min ?? low, axis.max ?? high];
  const flat = high - low <= 1e-9 * Math.abs(high) + 1e-300;
  if (flat) [low, high] = [low - 0.1 * Math.abs(low), high + (high > 1e-300 || high < 0 ? 0.1 * Math.abs(high) : 1)];
  const step = roundStep((high - low) / Math.max(2, count));
  const fixed: Partial<Axis> = flat ? {} : axis;
  const min = fixed.min ?? step * Math.floor(low / step + 1e-6);
  const max = fixed.max ?? step * Math.ceil((high + 0.02 * (high - low) * Number(high !== 0 && !flat)) / step);

  const largest = Math.max(Math.abs(min), Math.abs(max));
  const thousands = Math.floor(Math.log10(largest) / 3 + 1e-9);
  const exponent = axis.time || (largest < 1e4 && largest >= 5e-3) ? 0 : 3 * thousands;
  const suffix = (!print && exponent > 0 && ["", "k", "M", "bn", "tn"][thousands]) || "";
  const first = Math.ceil(min / step - 1e-6);
  const ticks = Array.from({ length: Math.floor(max / step + 1e-6) - first + 1 }, (_, i) => {
    const value = (first + i) * step;
    const text = axis.time ? String(Number(value.toPrecision(9))) : figure(value / 10 ** exponent, 9);
    return { value, text: value === 0 ? "0" : text.replace("-", "−") + suffix };
  });
  const label = (room: number): string => {
    if (exponent === 0 || suffix) return shortened(axis.label, room, LABEL_SIZE);
    const [, name = axis.label, unit] = /^(.*) \(([^()]{1,24})\)$/.exec(axis.label) ?? [];
    const ending = ` (${powerOfTen(exponent)}${unit ? ` ${unit}` : ""})`;
    return shortened(name, room - textWidth(ending, LABEL_SIZE), LABEL_SIZE) + ending;
  };
  return { min, max, ticks, label, share: (value) => (value - min) / (max - min) };
}

function logScale(axis: Axis, values: Iterable<number>, count: number): Scale {
  const [low, high] = extent([...values].filter((value) => value > 0));
  const least = low > high ? 0 : Math.floor(Math.log10(Math.max(low, axis.min ?? 0)));
  const most = Math.max(least, low > high ? 0 : Math.floor(Math.log10(high))) + 1;
  const stride = Math.ceil((most - least) / Math.max(2, count));
  const plain = least >= -2 && most <= 3;
  const ticks = Array.from({ length: Math.floor((most - least) / stride) + 1 }, (_, i) => {
    const exponent = most - i * stride;
    return { value: 10 ** exponent, text: plain ? figure(10 ** exponent) : powerOfTen(exponent) };
  });
  return {
    min: 10 ** least,
    max: 10 ** most,
    ticks,
    label: (room) => shortened(axis.label, room, LABEL_SIZE),
    share: (value) => (Math.log10(value) - least) / (most - least),
  };
}

const ruled = (path: string, ticks: string[], anchor: string): string =>
  `<path d="${path}" fill="none" stroke="${MUTED}"/><g font-size="${TICK_SIZE}" fill="${MUTED}" text-anchor="${anchor}">${ticks.join("")}</g>`;

const TITLE = `font-size="${LABEL_SIZE}" fill="${INK}" text-anchor="middle"`;

/** An axis at height `y`, in a panel of the given width. */
export function bottomAxis(scale: Scale, left: number, right: number, y: number, width: number): string {
  const places = scale.ticks.map(({ value }) => px(left + scale.share(value) * (right - left)));
  const ticks = scale.ticks.map(({ text }, i) => textAt(places[i], y + 19, text, TICK_SIZE));
  const label = scale.label(width - 16);
  const middle = Math.min((left + right) / 2, width - 8 - textWidth(label, LABEL_SIZE) / 2);
  const path = `M${px(left)} ${px(y)}H${px(right)}${places.map((x) => `M${x} ${px(y)}v5`).join("")}`;
  return ruled(path, ticks, "middle") + textAt(middle, y + 39, label, LABEL_SIZE, TITLE);
}

/** An axis up the left side, and how far in it stands. A long label takes two lines. */
export function leftAxis(scale: Scale, top: number, bottom: number): { svg: string; left: number } {
  const room = bottom - top + 2 * top;
  const lines = wrapped(scale.label(1.8 * room), room, LABEL_SIZE, 2);
  const widest = Math.max(26, ...scale.ticks.map(({ text }) => textWidth(text, TICK_SIZE)));
  const left = px(widest + 19 + 15 * lines.length);
  const places = scale.ticks.map(({ value }) => px(bottom - scale.share(value) * (bottom - top)));
  const ticks = scale.ticks.map(({ text }, i) => textAt(left - 8, places[i] + 4, text, TICK_SIZE));
  const label = lines.map((line, i) =>
    textAt(-(top + bottom) / 2, 17 + 15 * i, line, LABEL_SIZE, `${TITLE} transform="rotate(-90)"`),
  );
  const path = `M${left} ${top}V${bottom}${places.map((y) => `M${left} ${y}h-5`).join("")}`;
  return { svg: ruled(path, ticks, "end") + label.join(""), left };
}
