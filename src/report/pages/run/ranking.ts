import type { Ranked } from "../../../economics/frontier.js";
import type { Compared } from "../../../study/study.js";
import { capitalised, type Units, withUnit } from "../../../study/words.js";
import { dots, key, line, pairs } from "../../marks.js";
import type { Cell, Figure, Mark, Point, Style, Table } from "../../report.js";
import { COLOURS, FAINT, GUIDE, INK, scenarioStyle } from "../../style.js";
import { extent } from "../../thin.js";

type Row = Ranked & Partial<Compared>;

function statusInWords({ status, sameAs, acer }: Row): string {
  if (sameAs !== undefined) return `${status}, same as ${sameAs}`;
  return status === "frontier" && (acer ?? 0) < 0 ? "frontier, saves money" : status;
}

/** Every strategy with its status; a column that no row has a value in is left out. */
export function rankingTable(rows: readonly Row[], units: Units, best: string | null, averted: boolean): Table {
  const per = units.currency && `${units.currency}/${units.oneBurden}`;
  const all: [title: string, cell: (row: Row) => Cell | undefined, brief: boolean][] = [
    ["Strategy", ({ name }) => name, true],
    [withUnit("Cost", units.currency), ({ cost }) => cost, true],
    [averted ? `${capitalised(units.burden)} averted` : "Effect", ({ effect }) => effect, true],
    [withUnit("ICER", per), ({ icer }) => icer, true],
    [withUnit("ACER", per), ({ acer }) => acer, false],
    ["Infections averted per recovery", ({ infectionAvertedRatio }) => infectionAvertedRatio, false],
    [withUnit("Net benefit", units.currency), ({ netBenefit }) => netBenefit, true],
    ["Status", statusInWords, true],
  ];
  const columns = all.filter(
    ([title, cell]) => title.startsWith("ICER") || rows.some((row) => (cell(row) ?? null) !== null),
  );
  return {
    kind: "table",
    id: "comparison",
    title: "Cost-effectiveness",
    columns: columns.map(([title]) => title),
    rows: rows.map((row) => columns.map(([, cell]) => cell(row) ?? null)),
    brief: columns.flatMap(([, , brief], i) => (brief ? i : [])),
    digits: averted ? 4 : 7,
    inMillions: averted,
    highlight: rows.findIndex(({ name }) => name === best),
    note:
      "The ICER is the price of each further unit of effect over the next cheaper strategy on the frontier. " +
      "A dominated strategy costs more than another and does no more; an extendedly dominated one is beaten by a mix of two others." +
      (averted ? " Costs and effects are discounted; ACER and net benefit are against the status quo." : ""),
  };
}

/** Dots on a grid this fine already overlap. */
const GRID = 100;
/** For a cloud of strategies, which would swallow the named ones in black and white. */
const PALE = "#d5dae0";

/** One of the points in each square of the grid, so that a large table makes a small picture. */
function thinned(points: Point[]): Point[] {
  if (points.length <= 10 * GRID) return points;
  const [x, y] = [0, 1].map((axis) => {
    const [low, high] = extent(points.map((point) => point[axis]));
    return (point: Point): number => Math.round((GRID * (point[axis] - low)) / (high - low || 1));
  });
  return [...new Map(points.map((point) => [x(point) * (GRID + 1) + y(point), point])).values()];
}

/** From the origin, as far as the points reach. */
export function thresholdLine(points: Point[], threshold: number | null): Mark[] {
  if (!threshold) return [];
  const [effect, cost] = [0, 1].map((axis) => extent(points.map((point) => point[axis]))[1]);
  const reach = Math.min(effect, cost / threshold);
  return reach > 0 ? [line(pairs([0, reach], [0, reach * threshold]), GUIDE)] : [];
}

/** A look for each strategy of a short table; of a long one, for the best and some spread along the frontier. */
export function strategyStyles(rows: readonly Ranked[], best: string | null): Map<string, Style> {
  const room = COLOURS.length;
  const efficient = rows.length <= room ? rows : rows.filter(({ status }) => status === "frontier");
  const stride = efficient.length <= room ? 1 : Math.ceil(efficient.length / (room - 1));
  const named = efficient.filter(({ name }, i) => i % stride === 0 || name === best);
  return new Map(named.map(({ name }, i) => [name, scenarioStyle(i + 1)]));
}

/** The cost-effectiveness plane. Strategies without a style are grey; `origin` is the cost to measure from. */
export function planeFigure(
  rows: readonly Ranked[],
  styles: Map<string, Style>,
  units: Units,
  threshold: number | null,
  origin?: number,
): Figure {
  const place = ({ effect, cost }: Ranked): Point => [effect, cost - (origin ?? 0)];
  const frontier: Style = { colour: INK, width: 1.5 };
  const others: Style = { colour: rows.length > 10 * GRID ? PALE : FAINT, width: 7 };
  const unnamed = rows.filter(({ name }) => !styles.has(name));
  const named = [...styles].flatMap(([name, style]) =>
    rows.filter((row) => row.name === name).map((row) => ({ row, style })),
  );
  const marks = [
    dots(thinned(unnamed.map(place)), others),
    line(rows.filter(({ status }) => status === "frontier").map(place), frontier),
    ...named.map(({ row, style }) => dots([place(row)], style)),
  ];
  const legend = [
    ...named.map(({ row, style }) => key(row.name, style, "dot")),
    ...(unnamed.length > 0 ? [key("Others", others, "dot")] : []),
    ...(rows.some(({ icer }) => icer !== null) ? [key("Frontier", frontier)] : []),
  ];
  const guide = origin === undefined ? [] : thresholdLine(rows.map(place), threshold);
  if (guide.length > 0) legend.push(key("Threshold", GUIDE));
  const x = {
    label: origin === undefined ? "Effect" : `${capitalised(units.burden)} averted`,
    tight: origin === undefined,
  };
  const y = {
    label: withUnit(origin === undefined ? "Cost" : "Cost above the status quo", units.currency),
    tight: origin === undefined,
  };
  return {
    kind: "figure",
    id: "cost-effectiveness-plane",
    title: "Cost-effectiveness plane",
    caption:
      "Further right does more, and lower costs less. The frontier joins the strategies that no other, or mix of others, beats.",
    legend,
    panels: [{ kind: "plot", x, y, marks: [...guide, ...marks] }],
  };
}
