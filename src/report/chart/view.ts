// A figure as the reader has set it. The live chart, the saved picture and the saved numbers all start from here.
import { bisector } from "d3-array";
import { extent } from "../extent.js";
import type { Figure, HeatMap, Mark, Panel, Plot, Point } from "../report.js";

export interface View {
  /** The names of the series that are hidden. */
  hidden: string[];
  /** The time that is zoomed in on. */
  period?: [from: number, to: number];
  /** Absent until the reader has switched it. */
  log?: boolean;
}

export function pointsIn(mark: Mark): Point[] {
  if (mark.kind === "band") return [...mark.low, ...mark.high];
  return mark.kind === "areas" ? mark.outlines.flat() : mark.points;
}

/** Whether the points go from left to right, so that each x has one value. */
export const isCurve = (points: Point[]): boolean =>
  points.length > 1 &&
  points[0][0] < points[points.length - 1][0] &&
  points.every(([x], i) => i === 0 || x >= points[i - 1][0]);

const byX = bisector((point: Point) => point[0]);

/** A curve's value at x, on the given side of a jump; NaN beyond its ends. */
export function curveAt(points: Point[], x: number, side: "before" | "after" = "after"): number {
  const slack = 1e-12 * Math.abs(x);
  const [first, next] = [byX.left(points, x - slack), byX.right(points, x + slack)];
  if (first < next) return points[side === "after" ? next - 1 : first][1];
  if (first === 0 || first === points.length) return Number.NaN;
  const [[x0, y0], [x1, y1]] = [points[first - 1], points[first]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** The times that a panel spans, if it runs over time. */
export function timesSpanned(panel: Panel): [number, number] | undefined {
  if (panel.kind === "heat") return [panel.marks[0], panel.marks[panel.marks.length - 1]];
  if (panel.kind !== "plot" || !panel.x.time) return undefined;
  const [from, to] = extent(panel.marks.flatMap(pointsIn).map(([time]) => time));
  return from < to ? [panel.x.min ?? from, panel.x.max ?? to] : undefined;
}

function markWithin(mark: Mark, from: number, to: number): Mark {
  const inside = (points: Point[]): Point[] => points.filter(([x]) => x >= from && x <= to);
  const cut = (points: Point[]): Point[] => {
    if (!isCurve(points)) return inside(points);
    const edge = (x: number, side: "before" | "after"): Point[] =>
      x >= points[0][0] && x <= points[points.length - 1][0] ? [[x, curveAt(points, x, side)]] : [];
    return [...edge(from, "after"), ...points.filter(([x]) => x > from && x < to), ...edge(to, "before")];
  };
  if (mark.kind === "band") return { ...mark, low: cut(mark.low), high: cut(mark.high) };
  if (mark.kind === "areas") {
    const clamped = ([x, y]: Point): Point => [Math.min(to, Math.max(from, x)), y];
    return { ...mark, outlines: mark.outlines.map((outline) => outline.map(clamped)) };
  }
  return { ...mark, points: (mark.kind === "line" ? cut : inside)(mark.points) };
}

export const isLayer = (mark: Mark): mark is Mark & { kind: "band" } =>
  mark.kind === "band" && (mark.style.opacity ?? 1) === 1;

/** The marks that are shown. The layers of a stack sink by those below them that are hidden. */
function shownMarks(marks: Mark[], hidden: string[]): Mark[] {
  const gone: (Mark & { kind: "band" })[] = [];
  const sunk = (points: Point[]): Point[] =>
    points.map(([x, y], i) => [x, gone.reduce((level, { low, high }) => level - (high[i][1] - low[i][1]), y)]);
  return marks.flatMap((mark): Mark[] => {
    if (mark.name && hidden.includes(mark.name)) {
      if (isLayer(mark)) gone.push(mark);
      return [];
    }
    const sinks = isLayer(mark) && gone.length > 0 && gone.every(({ low }) => low.length === mark.low.length);
    return [sinks ? { ...mark, low: sunk(mark.low), high: sunk(mark.high) } : mark];
  });
}

/** Whether a log axis would lose nothing but zeros. */
export function allowsLog(panel: Panel): boolean {
  if (panel.kind !== "plot") return false;
  const [low, high] = extent(panel.marks.flatMap(pointsIn).map(([, y]) => y));
  return high > 0 && low > -1e-6 * high;
}

function plotInView(plot: Plot, { hidden, period, log }: View): Plot {
  const marks = shownMarks(plot.marks, hidden);
  const isSwitched = log !== undefined && log !== (plot.y.log ?? false) && (!log || allowsLog(plot));
  const y = isSwitched ? { label: plot.y.label, tight: plot.y.tight, log } : plot.y;
  if (!period) return { ...plot, y, marks };
  const [min, max] = period;
  return { ...plot, x: { ...plot.x, min, max }, y, marks: marks.map((mark) => markWithin(mark, min, max)) };
}

function heatMapWithin(map: HeatMap, [from, to]: [number, number]): HeatMap {
  const kept = [...map.marks.slice(1).keys()].filter((p) => map.marks[p + 1] > from && map.marks[p] < to);
  const marks = [from, ...kept.map((p) => Math.min(to, map.marks[p + 1]))];
  return { ...map, marks, values: map.values.map((row) => kept.map((p) => row[p])) };
}

function panelInView(panel: Panel, view: View): Panel {
  const [whole, asked] = [timesSpanned(panel), view.period];
  const [from, to] = whole && asked ? [Math.max(whole[0], asked[0]), Math.min(whole[1], asked[1])] : [0, 0];
  const period: View["period"] = from < to ? [from, to] : undefined;
  if (panel.kind === "plot") return plotInView(panel, { ...view, period });
  if (panel.kind === "bars")
    return { ...panel, series: panel.series.filter(({ name }) => !name || !view.hidden.includes(name)) };
  return panel.kind === "heat" && period ? heatMapWithin(panel, period) : panel;
}

export const figureInView = (figure: Figure, view: View): Figure => ({
  ...figure,
  panels: figure.panels.map((panel) => panelInView(panel, view)),
});
