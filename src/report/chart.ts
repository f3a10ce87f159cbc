import { BarChart, CustomChart, LineChart, ScatterChart } from "echarts/charts";
import { GridComponent } from "echarts/components";
import { init, setPlatformAPI, use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { figure } from "../study/words.js";
import { printable } from "./escape.js";
import type { Axis, Bars, Mark, Panel, Plot, Point } from "./report.js";
import { DASH_PATTERNS, FONT, INK, MUTED } from "./style.js";
import { shortened, textWidth, wrapped } from "./text-size.js";
import { extent } from "./thin.js";

use([LineChart, ScatterChart, BarChart, CustomChart, GridComponent, SVGRenderer]);
// The same layout in Node and in every browser.
setPlatformAPI({
  measureText: (text, font) => ({ width: textWidth(text, Number(/([\d.]+)px/.exec(font ?? "")?.[1] ?? 12)) }),
});

export interface Size {
  width: number;
  height: number;
}

type Option = Record<string, unknown>;

const FONT_SIZE = 13;
const SUFFIXES: [number, string][] = [
  [1e12, "tn"],
  [1e9, "bn"],
  [1e6, "M"],
  [1e3, "k"],
];

/** The content of one panel as SVG elements. */
export function drawPanel(panel: Panel, size: Size): string {
  const chart = init(null, null, { renderer: "svg", ssr: true, ...size });
  try {
    chart.setOption({
      animation: false,
      textStyle: { fontFamily: FONT },
      ...(panel.kind === "plot" ? plotOption(panel, size) : barsOption(panel, size)),
    });
    return chart
      .renderToSVGString()
      .replace(/^<svg[^>]*>|<\/svg>$|<(style|defs)[\s\S]*?<\/\1>/g, "")
      .replace(/<[^>]+>/g, (tag) => tag.replace(/ (ecmeta_\w+|class|clip-path|pointer-events)="[^"]*"/g, ""));
  } finally {
    chart.dispose();
  }
}

/** Round ends and a round tick spacing that cover the values. */
function scaleOf(axis: Axis, values: number[], ticks: number): { min: number; max: number; step: number } {
  let [low, high] = extent(axis.log ? values.filter((value) => value > 0) : values);
  if (low > high) [low, high] = [axis.log ? 1 : 0, 1];
  if (axis.log)
    return { min: 10 ** Math.floor(Math.log10(low)), max: 10 ** (Math.floor(Math.log10(high)) + 1), step: 0 };
  if (!axis.tight) [low, high] = [Math.min(0, low), Math.max(0, high)];
  if (low < 0 && low > -1e-6 * high) low = 0;
  [low, high] = [axis.min ?? low, axis.max ?? high];
  if (high - low <= 1e-9 * Math.abs(high))
    [low, high] = [low - 0.1 * Math.abs(low), high + (0.1 * Math.abs(high) || 1)];
  const rough = (high - low) / ticks;
  const step =
    [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(rough))).find((round) => round >= rough * 0.999) ??
    rough;
  return {
    min: axis.min ?? step * Math.floor(low / step + 1e-6),
    max: axis.max ?? step * Math.ceil((high + 0.02 * (high - low) * Number(high !== 0)) / step),
    step,
  };
}

function axisOption(
  axis: Axis,
  values: number[],
  ticks: number,
  room: number,
  base = 0,
): Option & { labelWidth: number } {
  const { min, max, step } = scaleOf(axis, values, ticks);
  const largest = Math.max(Math.abs(min), Math.abs(max));
  const [unit, suffix] = (!axis.time &&
    largest >= 1e4 &&
    largest < 1e15 &&
    SUFFIXES.find(([least]) => largest >= least)) || [1, ""];
  const format = (shifted: number): string => {
    const value = Math.abs(shifted + base) < 1e-9 * step ? 0 : shifted + base;
    if (axis.log) return value >= 0.01 && value <= 1000 ? figure(value) : `1e${Math.round(Math.log10(value))}`;
    return axis.time ? String(Number(value.toPrecision(9))) : value === 0 ? "0" : figure(value / unit, 7) + suffix;
  };
  const first = Math.ceil(min / step - 1e-6);
  const decades = Math.round(Math.log10(max / min));
  const places = axis.log
    ? Array.from({ length: decades + 1 }, (_, i) => max / 10 ** i).filter(
        (_, i) => i % Math.ceil(decades / ticks) === 0,
      )
    : Array.from(
        { length: Math.floor(max / step + 1e-6) - first + 1 },
        (_, i) => Math.min(max, Math.max(min, (first + i) * step)) - base,
      );
  return {
    type: axis.log ? "log" : "value",
    min: min - base,
    max: max - base,
    name: shortened(printable(axis.label), room, FONT_SIZE),
    nameLocation: "middle",
    nameMoveOverlap: false,
    nameTextStyle: { color: INK, fontSize: FONT_SIZE },
    axisLine: { show: true, onZero: false, lineStyle: { color: MUTED } },
    axisTick: { show: true, customValues: places },
    axisLabel: { color: MUTED, fontSize: FONT_SIZE - 1, customValues: places, formatter: format },
    splitLine: { show: false },
    labelWidth: Math.max(...places.map((place) => textWidth(format(place), FONT_SIZE - 1))),
  };
}

/** Nothing is clipped, which makes a PNG three times faster: marks must lie within any limits given to an axis. */
function plotOption({ x, y, marks }: Plot, { width, height }: Size): Option {
  const points = marks.flatMap((mark) =>
    mark.kind === "label" ? [] : mark.kind === "areas" ? mark.outlines.flat() : mark.points,
  );
  const xAxis = axisOption(
    x,
    points.map((point) => point[0]),
    Math.round(width / 75),
    width - 70,
  );
  const yAxis = axisOption(
    y,
    points.map((point) => point[1]),
    6,
    height - 30,
  );
  const gap = Math.max(26, yAxis.labelWidth) + 16;
  return {
    grid: { left: gap + 18, right: 22, top: 10, bottom: 46, outerBoundsMode: "none" },
    xAxis: { ...xAxis, nameGap: 28 },
    yAxis: { ...yAxis, nameGap: gap },
    series: marks.map((mark, z) => ({
      silent: true,
      clip: false,
      z: z + 2,
      emphasis: { disabled: true },
      ...seriesOf(mark),
    })),
  };
}

function seriesOf(mark: Mark): Option {
  if (mark.kind === "label") {
    const label = {
      show: true,
      formatter: () => printable(mark.text),
      color: INK,
      fontSize: 11,
      backgroundColor: "#fff",
      padding: 2,
      opacity: 1,
    };
    return { type: "scatter", data: [mark.at], symbolSize: 1, itemStyle: { color: "#fff" }, label };
  }
  const { colour, dash = "solid", symbol = "circle", width, opacity = 1 } = mark.style;
  if (mark.kind === "line") {
    const lineStyle = {
      color: colour,
      width: width ?? 2,
      opacity,
      type: dash === "solid" ? dash : DASH_PATTERNS[dash],
      join: "round",
    };
    return { type: "line", data: mark.points, showSymbol: false, lineStyle };
  }
  if (mark.kind === "dots") {
    const fill = symbol === "ring" ? { color: "#fff", borderColor: colour, borderWidth: 2 } : { color: colour };
    const shape = { ring: "circle", square: "rect" }[symbol as string] ?? symbol;
    const size = (width ?? 11) * (symbol === "diamond" || symbol === "triangle" ? 1.2 : 1);
    return {
      type: "scatter",
      data: mark.points,
      symbol: shape,
      symbolSize: size,
      progressive: 0,
      itemStyle: { ...fill, opacity },
    };
  }
  const renderItem = (_: unknown, api: { coord(point: Point): number[] }): Option => ({
    type: "group",
    children: mark.outlines.map((outline) => ({
      type: "polygon",
      shape: { points: outline.map((point) => api.coord(point)) },
      style: { fill: colour, opacity },
    })),
  });
  return { type: "custom", data: [mark.outlines[0]?.[0] ?? [0, 0]], renderItem };
}

function barsOption({ x, categories, series, base = 0, overlaid }: Bars, { width }: Size): Option {
  const labels = categories.map((category) => wrapped(printable(category), 0.4 * width, FONT_SIZE - 1, 2));
  const left = Math.max(...labels.flat().map((label) => textWidth(label, FONT_SIZE - 1))) + 16;
  const ends = categories.flatMap((_, i) => {
    const values = series.map(({ values }) => values[i] - base);
    const stacks = [1, -1].map((sign) => values.reduce((total, value) => total + (sign * value > 0 ? value : 0), 0));
    return [0, ...(overlaid ? values : stacks)].map((value) => value + base);
  });
  return {
    grid: { left, right: 26, top: 6, bottom: 46, outerBoundsMode: "none" },
    xAxis: { ...axisOption(x, ends, Math.round((width - left) / 70), width - left + 40, base), nameGap: 28 },
    yAxis: {
      type: "category",
      inverse: true,
      data: labels.map((_, i) => i),
      axisTick: { show: false },
      axisLine: { lineStyle: { color: MUTED } },
      axisLabel: {
        color: INK,
        fontSize: FONT_SIZE - 1,
        interval: 0,
        formatter: (i: string) => labels[Number(i)].join("\n"),
      },
    },
    series: series.map(({ colour, values }) => ({
      type: "bar",
      silent: true,
      stack: overlaid ? undefined : "all",
      barGap: "-100%",
      barMaxWidth: 18,
      data: values.map((value) => value - base),
      itemStyle: { color: colour },
    })),
  };
}
