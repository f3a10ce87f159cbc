import type { Axis } from "../report.js";
import { px } from "./pen.js";
import { AXIS_HEIGHT, bottomAxis, scaleOf } from "./scale.js";

/** Ever darker, so that the order holds in black and white. */
const ANCHORS = [
  [247, 250, 226],
  [165, 216, 185],
  [65, 166, 196],
  [31, 95, 168],
  [11, 37, 89],
];

const SHADES = Array.from({ length: 25 }, (_, i) => {
  const [from, to = from] = ANCHORS.slice(Math.floor(i / 6));
  const channels = from.map((value, c) => Math.round(value + ((to[c] - value) * (i % 6)) / 6));
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
});

export const KEY_HEIGHT = AXIS_HEIGHT + 16;

/** The values within Tukey's far fences. One city with ten times the spending would leave all the rest in one shade. */
export function withoutOutliers(values: number[]): number[] {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const [low, high] = [0.25, 0.75].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  const reach = 3 * (high - low);
  const isSpread = sorted.length >= 10 && reach > 0.1 * Math.abs(high);
  return isSpread ? sorted.filter((value) => value >= low - reach && value <= high + reach) : sorted;
}

/** A colour for each value, and the key to them at the foot of a panel. It spans those in `spanned`, and marks an end that others pass. */
export function shadesOf(
  axis: Axis,
  values: number[],
  { width, height }: { width: number; height: number },
  print: boolean,
  spanned = values,
): { shade(value: number): string; key: string } {
  const scale = scaleOf(axis, spanned, 4, print);
  const [first, last] = [scale.ticks[0], scale.ticks[scale.ticks.length - 1]];
  if (values.some((value) => scale.share(value) < -1e-5)) first.text = `≤ ${first.text}`;
  if (values.some((value) => scale.share(value) > 1 + 1e-5)) last.text = `≥ ${last.text}`;
  const [left, right, y] = [width / 2 - 120, width / 2 + 120, height - AXIS_HEIGHT];
  const step = (right - left) / SHADES.length;
  const strips = SHADES.map(
    (colour, i) => `<path d="M${px(left + i * step)} ${y}v-10H${right}v10z" fill="${colour}"/>`,
  );
  return {
    shade: (value) => SHADES[Math.max(0, Math.min(SHADES.length - 1, Math.floor(scale.share(value) * SHADES.length)))],
    key: strips.join("") + bottomAxis(scale, left, right, y, width),
  };
}
