// The colours of heat maps, matrices and maps, with their key.
import { quantileSorted } from "d3-array";
import type { EChartsOption } from "echarts";
import { compact } from "../../language/numbers.js";
import { extent } from "../extent.js";
import type { Axis } from "../report.js";
import { richChartText } from "../rich-text.js";
import { MUTED } from "../style.js";
import { shortened } from "../text-size.js";
import { FONT_SIZE, type Size, textStyle, withMinus } from "./axes.js";

/** Ever darker, so that the order holds in black and white. */
const SEQUENTIAL = ["#f7fae2", "#a5d8b9", "#41a6c4", "#1f5fa8", "#0b2559"];
/** Orange below zero and blue above it, which colour-blind readers tell apart. */
const DIVERGING = ["#8c3500", "#f0a35e", "#f7f7f7", "#6bb3d6", "#0b2559"];

export const KEY_HEIGHT = 50;

/** The values within Tukey's far fences. One city with ten times the spending would leave all the rest in one shade. */
export function withoutOutliers(values: number[]): number[] {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const [low, high] = [0.25, 0.75].map((share) => quantileSorted(sorted, share) ?? 0);
  const fence = 3 * (high - low);
  const isSpread = sorted.length >= 10 && fence > 0.1 * Math.abs(high);
  return isSpread ? sorted.filter((value) => value >= low - fence && value <= high + fence) : sorted;
}

export interface Shades {
  min: number;
  max: number;
  /** Whether a value is below zero by more than a rounding error. */
  isLoss(value: number): boolean;
  /** The key at the foot of the panel, which also colours the series by its first dimension. */
  key: EChartsOption;
}

/** The key spans the values in `spanned`, and marks an end that others pass. With a loss among them, zero is its middle. */
export function shadesOf(axis: Axis, values: number[], { width }: Size, spanned = values): Shades {
  const [least, most] = extent(values);
  const isLoss = (value: number): boolean => value < -1e-6 * Math.max(most, -least);
  const diverges = isLoss(axis.min ?? least);
  const [low, high] = least > most ? [0, 1] : extent(spanned);
  const reach = Math.max(high, -low) || -least;
  const min = axis.min ?? (diverges ? -reach : axis.tight && low < high ? Math.max(0, low) : 0);
  const max = axis.max ?? (diverges ? reach : high > min ? high : min + 1);
  const slack = 1e-5 * (max - min);
  const end = (value: number, sign: string): string => sign + withMinus(compact(value, 3));
  const visualMap = {
    type: "continuous" as const,
    min,
    max,
    dimension: 0,
    orient: "horizontal" as const,
    left: "center",
    bottom: 18,
    itemWidth: 10,
    itemHeight: Math.min(200, width - 150),
    text: [end(max, most > max + slack ? "≥ " : ""), end(min, least < min - slack ? "≤ " : "")],
    textStyle: textStyle(FONT_SIZE.tick, MUTED),
    inRange: { color: diverges ? DIVERGING : SEQUENTIAL },
    hoverLink: false,
  };
  const text = richChartText(shortened(axis.label, width - 16, FONT_SIZE.label));
  const title = { text, left: "center", bottom: 0, padding: 4, textStyle: textStyle(FONT_SIZE.label) };
  return { min, max, isLoss, key: { visualMap, title } };
}
