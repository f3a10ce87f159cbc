// What all charts share: text, axes and the form of a tooltip.
import { ticks } from "d3-array";
import { say } from "../../language/messages.js";
import { compact, figure, moment, spoken } from "../../language/numbers.js";
import { extent } from "../extent.js";
import type { Axis } from "../report.js";
import { powerOfTen, richChartText, richHtml } from "../rich-text.js";
import { FONT, INK, MUTED } from "../style.js";
import { shortened, textWidth, wrapped } from "../text-size.js";

export interface Size {
  width: number;
  height: number;
}

export const FONT_SIZE = { tick: 12, label: 13 };
/** What an axis along the bottom takes of a panel's height. */
export const AXIS_HEIGHT = 46;

export function textStyle(fontSize: number, color = INK): object {
  const script = { fontSize: Math.round(0.75 * fontSize) };
  const rich = {
    sub: { ...script, verticalAlign: "bottom", padding: [0, 0, -2, 0] },
    sup: { ...script, verticalAlign: "top", padding: [-2, 0, 0, 0] },
  };
  return { fontSize, color, fontFamily: FONT, fontWeight: "normal", rich };
}

const AXIS_LINES = {
  axisLine: { show: true, onZero: false, lineStyle: { color: MUTED } },
  axisTick: { show: true, lineStyle: { color: MUTED } },
  splitLine: { show: false },
};

export const withMinus = (text: string): string => text.replace("-", "−");

/** A value as a tooltip gives it. */
export const reading = (value: number, axis?: Axis): string =>
  axis?.time ? moment(Number(value.toFixed(2)) || Number(value.toPrecision(3))) : spoken(value);

/** A tooltip's HTML: a heading, and a line for each value with its series' colour. */
export function tooltipHtml(heading: string, lines: [name: string, value: string, colour?: string][]): string {
  const rows = lines.map(
    ([name, value, colour = "transparent"]) => `<div style="border-color:${colour}">${richHtml(name)}: ${value}</div>`,
  );
  return lines.length > 0 ? `<strong>${richHtml(heading)}</strong>${rows.join("")}` : "";
}

export const TOOLTIP = { className: "tooltip", confine: true, transitionDuration: 0, hideDelay: 0 };

/** A log axis spans no more than so many powers of ten, unless its `min` says otherwise. */
const MAX_DECADES = 12;

/** The ends of a log axis: whole powers of ten around the positive values. */
export function logRange(axis: Axis, values: number[]): [number, number] {
  const [low, high] = extent(values.filter((value) => value > 0));
  if (low > high) return [1, 10];
  const most = Math.floor(Math.log10(high)) + 1;
  const least = Math.floor(Math.log10(Math.max(low, axis.min ?? 10 ** (most - MAX_DECADES))));
  return [Number(`1e${Math.min(least, most - 1)}`), Number(`1e${most}`)];
}

/** A label with a further unit put before its own: "Cost (10⁶ USD)". */
function labelWith(label: string, extra: string, room: number): string {
  const [, name = label, unit] = /^(.*) \(([^()]{1,24})\)$/.exec(label) ?? [];
  const ending = ` (${[extra, unit].filter(Boolean).join(" ")})`;
  return shortened(name, room - textWidth(ending, FONT_SIZE.label), FONT_SIZE.label) + ending;
}

/** ECharts cannot put ticks among smaller numbers, so they are drawn as zero. */
const SMALLEST = 1e-15;

interface Placing {
  /** The length of the axis, in pixels. */
  length: number;
  upright?: boolean;
  /** On paper, large and small numbers have a power of ten in the label, where the page has "12M". */
  print: boolean;
}

/** How an axis writes its ticks, and the power of ten that they leave to its label. */
function notationOf(axis: Axis, values: number[], print: boolean): { exponent: number; write(value: number): string } {
  if (axis.time) return { exponent: 0, write: moment };
  if (axis.log) {
    const [min, max] = logRange(axis, values);
    const isPlain = min >= 0.01 && max <= 1000;
    return { exponent: 0, write: (value) => (isPlain ? figure(value) : powerOfTen(Math.round(Math.log10(value)))) };
  }
  const largest = largestOn(axis, values);
  const isPlain = largest < SMALLEST || (largest >= 5e-3 && largest < (print ? 1e4 : 1e15));
  const exponent = isPlain ? 0 : 3 * Math.floor(Math.log10(largest) / 3 + 1e-9);
  return {
    exponent,
    write: (value) => withMinus(print || exponent ? figure(value / 10 ** exponent, 7) : compact(value)),
  };
}

function largestOn({ min, max }: Axis, values: number[]): number {
  const [low, high] = extent(values);
  return Math.max(0, -(min ?? low), max ?? high);
}

/** An axis's type and ends. Those that are left open, ECharts chooses. */
function scaleOf(axis: Axis, values: number[]): { type: "log" | "value"; min?: number; max?: number; scale?: boolean } {
  const [low, high] = extent(values);
  if (axis.log) {
    const [min, max] = logRange(axis, values);
    return { type: "log", min, max };
  }
  if (!axis.time && largestOn(axis, values) < SMALLEST) return { type: "value", min: low < 0 ? -1 : 0, max: 1 };
  // Rounding errors must not be magnified to fill the axis, nor open a range below zero.
  const isFlat = high - low <= 1e-9 * Math.abs(high);
  const min = axis.min ?? (!axis.tight && low < 0 && low > -1e-6 * high ? 0 : undefined);
  const isOrdered = (min ?? -Infinity) < (axis.max ?? Infinity);
  return { type: "value", ...(isOrdered && { min, max: axis.max }), scale: (axis.tight || axis.time) && !isFlat };
}

/**
 * An axis of numbers for ECharts, and how far its text reaches from its line. `values` are all that will be drawn along it.
 * ECharts could find that room itself, but takes a fifth of a chart's time to do so.
 */
export function numberAxis(
  axis: Axis,
  values: number[],
  { length, upright, print }: Placing,
): { option: object; room: number } {
  const { exponent, write } = notationOf(axis, values, print);
  const scale = scaleOf(axis, values);
  const longest = upright ? 1.8 * length : length + 40;
  const stated = axis.log ? `${axis.label}, ${say("chart.logScale")}` : axis.label;
  const label = exponent ? labelWith(stated, powerOfTen(exponent), longest) : stated;
  const lines = wrapped(label, upright ? length + 20 : longest, FONT_SIZE.label, upright ? 2 : 1);
  const splitNumber = Math.max(2, Math.round(length / (upright ? 45 : 75)));
  const [low, high] = extent(scale.scale ? values : [0, ...values]);
  const round = ticks(scale.min ?? low, scale.max ?? high, splitNumber);
  // ECharts may take finer steps than these, with one more digit.
  const tickWidth =
    Math.max(24, ...round.map((value) => (axis.log ? 0 : textWidth(write(value), FONT_SIZE.tick)))) + 10;
  // Left to itself, ECharts would count years in threes.
  const times = axis.time &&
    round.length > 1 && { customValues: high - low >= 4 ? round.filter(Number.isInteger) : round };
  const option = {
    ...AXIS_LINES,
    ...scale,
    name: lines.map(richChartText).join("\n"),
    nameLocation: "middle",
    nameGap: upright ? tickWidth + 10 : 27,
    nameMoveOverlap: false,
    nameTextStyle: { ...textStyle(FONT_SIZE.label), lineHeight: 15 },
    splitNumber,
    axisTick: { ...AXIS_LINES.axisTick, ...times },
    axisLabel: {
      ...textStyle(FONT_SIZE.tick, MUTED),
      ...times,
      hideOverlap: true,
      formatter: (value: number) => richChartText(write(value)),
    },
  };
  return { option, room: Math.ceil(upright ? tickWidth + 13 + 15 * lines.length : AXIS_HEIGHT) };
}

/** Up to so many rows have two lines for their labels, and up to so many one. Of more, only some are named. */
const [ROOMY, LABELLED] = [16, 60];

export const rowHeight = (count: number): number =>
  count <= ROOMY ? 32 : count <= LABELLED ? 15 : Math.min(7.5, 750 / count);

/** One row in so many has a label. */
export const labelStride = (count: number): number => Math.ceil(15 / rowHeight(count));

/** An axis with a row for each name, from the top down, and the room that it takes on the left. */
export function rowAxis(names: string[], width: number): { axis: object; left: number } {
  const isRoomy = names.length <= ROOMY;
  const size = isRoomy ? 12 : 11;
  const stride = labelStride(names.length);
  const labels = names.map((name, i) => (i % stride === 0 ? wrapped(name, 0.4 * width, size, isRoomy ? 2 : 1) : []));
  const axis = {
    ...AXIS_LINES,
    type: "category",
    inverse: true,
    // Places, because two rows may have one name.
    data: names.map((_, i) => String(i)),
    axisTick: { show: stride > 1, alignWithLabel: true },
    axisLabel: {
      ...textStyle(size),
      lineHeight: 13,
      interval: stride - 1,
      formatter: (place: string) => labels[Number(place)].map(richChartText).join("\n"),
    },
  };
  return { axis, left: Math.ceil(Math.max(10, ...labels.flat().map((label) => textWidth(label, size)))) + 16 };
}
