// The charts of two scenarios side by side. The page makes them, because a study has too many pairs to hold them all.
import { say } from "../language/messages.js";
import { curveAt } from "./chart/view.js";
import type { Bars, Block, Figure, Mark, Plot, Point, SideBySide, Table } from "./report.js";
import { COLOURS, GUIDE, INK } from "./style.js";

/** A difference below this share of the two values is rounding. */
const ROUNDING = 1e-6;

const minus = (a: number, b: number): number => (Math.abs(a - b) <= ROUNDING * Math.abs(a) ? 0 : a - b);

/** One curve less another, on both sides of each point of either. */
export function differenceOf(first: Point[], second: Point[]): Point[] {
  const times = [...new Set([...first, ...second].map(([time]) => time))].sort((a, b) => a - b);
  return times.flatMap((time) => {
    const sides = (["before", "after"] as const).map((side) =>
      minus(curveAt(first, time, side), curveAt(second, time, side)),
    );
    return [...new Set(sides)].filter(Number.isFinite).map((value): Point => [time, value]);
  });
}

/** A scenario without a round at some time has nothing then. */
function differenceByRound(first: Point[], second: Point[]): Point[] {
  const [mine, theirs] = [new Map(first), new Map(second)];
  const times = [...new Set([...mine.keys(), ...theirs.keys()])].sort((a, b) => a - b);
  return times.map((time) => [time, minus(mine.get(time) ?? 0, theirs.get(time) ?? 0)]);
}

export function pairBlocks({ x, quantities, byMember, scenarios }: SideBySide, chosen: number[]): Block[] {
  const [one, other] = chosen.map((place) => scenarios[place]);
  const names = { first: one.name, second: other.name };
  const shared = quantities.flatMap(({ title, label, kind }, q) => {
    const [mine, theirs] = [one.curves[q], other.curves[q]];
    const plot = (marks: Mark[]): Plot => ({ kind: "plot", title, x, y: { label }, marks });
    return mine && theirs ? { plot, kind, mine, theirs } : [];
  });
  const both = shared.map(({ plot, kind, mine, theirs }) =>
    plot([
      { kind, points: theirs, style: { colour: COLOURS[1], dash: "dashed" }, name: other.name },
      { kind, points: mine, style: { colour: COLOURS[0] }, name: one.name },
    ]),
  );
  const differences = shared.map(({ plot, kind, mine, theirs }) => {
    const points = (kind === "stems" ? differenceByRound : differenceOf)(mine, theirs);
    return plot([
      { kind: "line", points: [...points.slice(0, 1), ...points.slice(-1)].map(([time]) => [time, 0]), style: GUIDE },
      { kind, points, style: { colour: INK } },
    ]);
  });
  const members = byMember.flatMap(({ title, label, members }, q) => {
    const [mine, theirs] = [one.byMember[q], other.byMember[q]];
    if (!mine || !theirs) return [];
    const rows = members.map((name, m) => ({
      name,
      mine: mine[m],
      theirs: theirs[m],
      change: minus(mine[m], theirs[m]),
    }));
    return { title, label, rows: rows.sort((a, b) => b.change - a.change) };
  });
  const bars = members.map(
    ({ title, label, rows }): Bars => ({
      kind: "bars",
      title,
      x: { label },
      categories: rows.map(({ name }) => name),
      series: [
        { name: say("pair.more"), colour: COLOURS[0], values: rows.map(({ change }) => Math.max(0, change)) },
        { name: say("pair.less"), colour: COLOURS[1], values: rows.map(({ change }) => Math.min(0, change)) },
      ],
    }),
  );
  const tables = members.map(
    ({ title, label, rows }): Table => ({
      kind: "table",
      id: "",
      title,
      note: `${label}.`,
      columns: [say("pair.member"), one.name, other.name, say("pair.change")],
      rows: rows.map(({ name, mine, theirs, change }) => [name, mine, theirs, change]),
    }),
  );
  const figure = (title: string, caption: string, panels: Figure["panels"]): Figure[] =>
    panels.length > 0 ? [{ kind: "figure", id: "", title, caption, panels }] : [];
  return [
    ...figure(say("pair.title", names), say("pair.caption"), both),
    ...figure(say("pair.difference"), say("pair.minus", names), differences),
    ...figure(say("pair.byMember"), say("pair.minus", names), bars),
    ...(tables.length > 0 ? [{ kind: "fold" as const, title: say("pair.members"), blocks: tables }] : []),
  ];
}
