import type { Ranked } from "../../../../economics/frontier.js";
import { currentLanguage, inLanguage } from "../../../../language/language.js";
import { say } from "../../../../language/messages.js";
import { capitalised, type Units, withUnit } from "../../../../study/words.js";
import { extent } from "../../../extent.js";
import { dots, line, pairs } from "../../../marks.js";
import { briefTable, type Cell, type Figure, type Mark, type Point, type Style, type Table } from "../../../report.js";
import { COLOURS, FAINT, GUIDE, INK, scenarioStyle } from "../../../style.js";

type Row = Ranked & { acer?: number | null; netBenefit?: number | null };

/** With `units`, effects are burden averted against the status quo. Without, they are a table's own. */
export const headingsOf = (units?: Units): Record<"strategy" | "cost" | "effect", string> & { per?: string } => ({
  strategy: say("ranking.strategy"),
  cost: withUnit(say("ranking.cost"), units?.currency),
  effect: units ? capitalised(say("ranking.averted", { burden: units.burden })) : say("ranking.effect"),
  per: units?.currency && `${units.currency}/${units.oneBurden}`,
});

function statusInWords({ status, sameAs, acer }: Row, isStudy: boolean): string {
  const words = say("ranking.status", { status: status.split(" ")[0] });
  if (sameAs !== undefined) return say("ranking.sameAs", { status: words, other: sameAs });
  return isStudy && status === "frontier" && (acer ?? 0) < 0 ? say("ranking.saves") : words;
}

function cellsOf(rows: readonly Row[], units?: Units): Pick<Table, "columns" | "rows"> {
  const { strategy, cost, effect, per } = headingsOf(units);
  const benefit = rows.some(({ netBenefit }) => typeof netBenefit === "number");
  return {
    columns: [
      ...[strategy, cost, effect, withUnit("ICER", per)],
      ...(benefit ? [withUnit(say("ranking.netBenefit"), units?.currency)] : []),
      say("ranking.statusTitle"),
    ],
    rows: rows.map((row): Cell[] => [
      ...[row.name, row.cost, row.effect, row.icer],
      ...(benefit ? [row.netBenefit ?? null] : []),
      statusInWords(row, units !== undefined),
    ]),
  };
}

/** Every strategy with its status. Programs read its file, so that is in English. */
export const rankingTable = (rows: readonly Row[], best: string | null, units?: Units): Table => ({
  ...briefTable({ id: "comparison", title: say("ranking.title"), ...cellsOf(rows, units) }),
  data: currentLanguage() === "en" ? undefined : inLanguage("en", () => cellsOf(rows, units)),
  digits: units ? 4 : 7,
  inMillions: units !== undefined,
  highlight: rows.findIndex(({ name }) => name === best),
  note: say("ranking.note", { discounted: units !== undefined }),
});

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
  return reach > 0 ? [line(pairs([0, reach], [0, reach * threshold]), GUIDE, say("plane.threshold"))] : [];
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
  units?: Units,
  threshold: number | null = null,
  origin?: number,
): Figure {
  const place = ({ effect, cost }: Ranked): Point => [effect, cost - (origin ?? 0)];
  const frontier: Style = { colour: INK, width: 1.5 };
  const others: Style = { colour: rows.length > 10 * GRID ? PALE : FAINT, width: 7 };
  const unnamed = rows.filter(({ name }) => !styles.has(name));
  const named = [...styles].flatMap(([name, style]) =>
    rows.filter((row) => row.name === name).map((row) => ({ row, style })),
  );
  const efficient = rows.filter(({ status }) => status === "frontier").map(place);
  const marks = [
    ...thresholdLine(rows.map(place), threshold),
    ...(unnamed.length > 0 ? [dots(thinned(unnamed.map(place)), others, say("plane.others"))] : []),
    ...(efficient.length > 1 ? [line(efficient, frontier, say("plane.frontier"))] : []),
    ...named.map(({ row, style }) => dots([place(row)], style, row.name)),
  ];
  const { cost, effect } = headingsOf(units);
  const tight = origin === undefined;
  const y = { label: tight ? cost : withUnit(say("plane.extraCost"), units?.currency), tight };
  return {
    kind: "figure",
    id: "cost-effectiveness-plane",
    title: say("plane.title"),
    caption: say("plane.caption"),
    panels: [{ kind: "plot", x: { label: effect, tight }, y, marks }],
  };
}
