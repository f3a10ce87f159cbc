// Lines, dots, stems and bands against two axes of numbers.
import { group, ticks } from "d3-array";
import type { CustomSeriesRenderItemAPI, EChartsOption, SeriesOption } from "echarts";
import simplify from "simplify-js";
import { say } from "../../language/messages.js";
import { extent } from "../extent.js";
import type { Axis, Mark, Plot, Point, Style } from "../report.js";
import { DASH_PATTERNS, FAINT } from "../style.js";
import { AXIS_HEIGHT, logRange, numberAxis, reading, type Size, TOOLTIP, tooltipHtml } from "./axes.js";
import { type Look, outlineOf } from "./series.js";
import { curveAt, isCurve, isLayer, pointsIn } from "./view.js";

const MARGIN = { top: 10, right: 22, bottom: AXIS_HEIGHT };
/** More dots than this are a cloud, and are not read one by one. */
const MAX_READ_DOTS = 150;
/** The pointer reads curves at about so many places. */
const STOPS = 200;
const MARKERS_ON_A_LINE = 6;
const UNREAD = { silent: true, tooltip: { show: false } };

export function plotOption(plot: Plot, { width, height }: Size, look: Look): EChartsOption {
  const points = plot.marks.flatMap(pointsIn);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const { print } = look;
  const yAxis = numberAxis(plot.y, ys, { length: height - MARGIN.top - MARGIN.bottom, upright: true, print });
  const left = yAxis.room;
  const xAxis = numberAxis(plot.x, xs, { length: width - left - MARGIN.right, print });
  const floors = [plot.x, plot.y].map((axis, i) => (axis.log ? logRange(axis, i ? ys : xs)[0] : -Infinity));
  const thinned = thinner(plot, points, { width, height }, floors);
  const marks = plot.marks.flatMap((mark) => seriesOf(mark, plot, look, thinned, floors));
  const option = {
    grid: { ...MARGIN, left, outerBoundsMode: "none" as const },
    xAxis: xAxis.option,
    yAxis: yAxis.option,
  };
  if (print) return { ...option, series: marks };
  const { probe, formatter } = curveReader(plot);
  return {
    ...option,
    series: [...marks, probe],
    tooltip: { ...TOOLTIP, trigger: probe.data.length > 0 ? "axis" : "item", formatter },
  };
}

/** Drops the points that a line would pass through anyway, to a tenth of a pixel. */
function thinner(
  { x, y }: Plot,
  all: Point[],
  { width, height }: Size,
  floors: number[],
): (points: Point[]) => Point[] {
  const [across, up] = [x, y].map((axis, i) => {
    const scaled = (point: Point): number => (axis.log ? Math.log(Math.max(point[i], floors[i])) : point[i]);
    const [low, high] = extent(all.map(scaled));
    return (point: Point): number => ((i ? height : width) * (scaled(point) - low)) / (high - low || 1);
  });
  return (points) => {
    const pixels = points.map((point) => ({ x: across(point), y: up(point), point }));
    return (simplify(pixels, 0.1, true) as typeof pixels).map(({ point }) => point);
  };
}

function seriesOf(
  mark: Mark,
  plot: Plot,
  look: Look,
  thinned: (points: Point[]) => Point[],
  floors: number[],
): SeriesOption[] {
  const { style } = mark;
  const isFinitePoint = ([x, y]: Point): boolean => Number.isFinite(x + y);
  const isPlaced = (point: Point): boolean => isFinitePoint(point) && point[0] >= floors[0] && point[1] >= floors[1];
  if (mark.kind === "band" || mark.kind === "areas") {
    const outlines = mark.kind === "band" ? [[...mark.low, ...mark.high.toReversed()]] : mark.outlines;
    const raised = ([x, y]: Point): Point => [Math.max(x, floors[0]), Math.max(y, floors[1])];
    return outlines.map((outline) => polygon(thinned(outline.filter(isFinitePoint).map(raised)), style, look));
  }
  const placed = mark.points.filter(isPlaced);
  if (mark.kind === "line") {
    // A point that has no place breaks the line.
    const runs: Point[][] = [[]];
    for (const point of mark.points) isPlaced(point) ? runs[runs.length - 1].push(point) : runs.push([]);
    const symbol = look.marker(style);
    return [
      lines(runs.filter((run) => run.length > 1).map(thinned), style),
      ...(symbol ? [scatter(markerPlaces(placed), { colour: style.colour, symbol, width: 7 })] : []),
    ];
  }
  const formatter = ({ value: [x, y] }: { value: Point }): string =>
    tooltipHtml(mark.name ?? "", [
      [plot.x.label, reading(x, plot.x)],
      [plot.y.label, reading(y, plot.y)],
    ]);
  const isRead = !look.print && placed.length <= MAX_READ_DOTS && style.colour !== "#fff";
  const heads = scatter(placed, mark.kind === "stems" ? { ...style, width: 8 } : style);
  const stems = placed.map(([x, y]): Point[] => [
    [x, Math.max(0, floors[1])],
    [x, y],
  ]);
  return [
    ...(mark.kind === "stems" ? [lines(stems, { colour: style.colour })] : []),
    { ...heads, ...(isRead && { silent: false, tooltip: { trigger: "item", formatter } }) } as SeriesOption,
  ];
}

function lines(runs: Point[][], { colour, dash = "solid", width = 2, opacity = 1 }: Style): SeriesOption {
  return {
    ...UNREAD,
    type: "line",
    data: runs.flatMap((run, i) => (i > 0 ? [[Number.NaN, Number.NaN], ...run] : run)),
    symbol: "none",
    // Clipping makes a PNG three times slower, and marks lie within their axes.
    clip: false,
    // Bounds and limits lie under the curves that keep to them.
    z: width <= 1 || opacity < 1 ? 1.5 : 2,
    lineStyle: { color: colour, width, opacity, join: "round", type: dash === "solid" ? dash : DASH_PATTERNS[dash] },
    emphasis: { disabled: true },
  };
}

function scatter(points: Point[], { colour, symbol, width = 11, opacity = 1 }: Style): SeriesOption {
  const outline = outlineOf(symbol);
  const paint = symbol === "ring" ? { color: "#fff", borderColor: colour, borderWidth: 2 } : { color: colour };
  return {
    ...UNREAD,
    type: "scatter",
    data: points,
    symbol: outline ? `path://${outline}` : "circle",
    symbolSize: outline && symbol !== "square" ? 1.2 * width : width,
    symbolKeepAspect: true,
    large: !outline,
    largeThreshold: MAX_READ_DOTS + 1,
    clip: false,
    z: 2,
    itemStyle: { ...paint, opacity },
    emphasis: { disabled: true },
  };
}

function polygon(outline: Point[], style: Style, look: Look): SeriesOption {
  const [xs, ys] = [0, 1].map((axis) => extent(outline.map((point) => point[axis])));
  return {
    ...UNREAD,
    type: "custom",
    // The one item is the outline's box, for the axes to make room for.
    data: outline.length > 2 ? [[...xs, ...ys]] : [],
    encode: { x: [0, 1], y: [2, 3] },
    z: 1,
    renderItem: (_: unknown, api: CustomSeriesRenderItemAPI) => ({
      type: "polygon",
      shape: { points: outline.map((point) => api.coord(point)) },
      style: { fill: look.fill(style), opacity: style.opacity ?? 1 },
    }),
  };
}

function markerPlaces(points: Point[]): Point[] {
  const shares = Array.from({ length: MARKERS_ON_A_LINE }, (_, i) => (i + 0.5) / MARKERS_ON_A_LINE);
  if (!isCurve(points)) return shares.flatMap((share) => points.slice(share * points.length).slice(0, 1));
  const [from, to] = [points[0][0], points[points.length - 1][0]];
  return shares.map((share) => from + share * (to - from)).map((x) => [x, curveAt(points, x)]);
}

/** Where curves are read: at their own points if those are few, or else at round values. */
function stopsOf(axis: Axis, curves: Point[][]): number[] {
  const own = [...new Set(curves.flat().map(([x]) => x))].sort((a, b) => a - b);
  if (own.length === 0 || axis.log || (!axis.time && (own.length <= STOPS / 4 || own.every(Number.isInteger))))
    return own;
  return ticks(own[0], own[own.length - 1], STOPS);
}

/** What each curve is at x, by the name of its series. A line comes before its band: "12 (10 to 15)". */
export function valuesAt({ marks, y }: Plot, x: number): [name: string, value: string, colour: string][] {
  const read = marks
    .toSorted((a, b) => Number(a.kind === "band") - Number(b.kind === "band"))
    .flatMap((mark) => {
      const values = edgesOf(mark).map((points) => curveAt(points, x));
      if (values.length === 0 || !values.every(Number.isFinite)) return [];
      const [low, high] = values.map((value) => reading(value));
      const text = isLayer(mark) ? reading(values[1] - values[0]) : high ? say("range", { low, high }) : low;
      return { name: mark.name ?? y.label, text, mark };
    });
  const order = marks.map(({ name }) => name ?? y.label);
  return [...group(read, ({ name }) => name)]
    .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))
    .map(([name, parts]) => {
      const texts = parts.map(({ text, mark }, i) =>
        i === 0 ? text : mark.kind === "band" ? ` (${text})` : `; ${text}`,
      );
      return [name, texts.join(""), parts[0].mark.style.colour];
    });
}

/** The curves that the pointer reads in a mark. An unnamed guide has none. */
function edgesOf(mark: Mark): Point[][] {
  const edges = mark.kind === "band" ? [mark.low, mark.high] : mark.kind === "line" ? [mark.points] : [];
  return (mark.name || mark.style.colour !== FAINT) && edges.every(isCurve) ? edges : [];
}

/** ECharts reads only at a series' own points, so an unseen series has a point at each place where curves are to be read. */
function curveReader(plot: Plot): { probe: SeriesOption & { data: Point[] }; formatter(found: unknown): string } {
  const curves = plot.marks.flatMap(edgesOf);
  const level = extent(curves.flat().map(([, y]) => y))[1];
  const data = stopsOf(plot.x, curves).map((x): Point => [x, level]);
  return {
    probe: { type: "line", data, symbol: "none", lineStyle: { opacity: 0 }, emphasis: { disabled: true } },
    formatter(found) {
      const [x] = ([found].flat()[0] as { value: Point }).value;
      return tooltipHtml(`${plot.x.label}: ${reading(x, plot.x)}`, valuesAt(plot, x));
    },
  };
}
