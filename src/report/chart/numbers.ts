import type { Cell, Figure, Panel, Table } from "../report.js";

const COLUMNS = ["panel", "series", "category", "x", "y", "low", "high", "x label", "y label"];

type Row = [series: Cell, category: Cell, x: Cell, y: Cell, low?: Cell, high?: Cell];

function rowsOf(panel: Panel): Row[] {
  switch (panel.kind) {
    case "plot":
      return panel.marks.flatMap((mark): Row[] => {
        const name = mark.name ?? null;
        if (mark.kind === "band") return mark.low.map(([x, low], i) => [name, null, x, null, low, mark.high[i]?.[1]]);
        return (mark.kind === "areas" ? mark.outlines.flat() : mark.points).map(([x, y]) => [name, null, x, y]);
      });
    case "bars":
      return panel.series.flatMap(({ name, values }) =>
        values.map((value, i): Row => [name ?? null, panel.categories[i], null, value]),
      );
    case "heat":
      return panel.values.flatMap((row, r) =>
        row.map((value, p): Row => [null, panel.categories[r], panel.marks[p], value]),
      );
    case "matrix":
      return panel.values.flatMap((row, r) =>
        row.map((value, c): Row => [panel.columns[c], panel.rows[r], null, value]),
      );
    case "map":
      return panel.regions.map(({ name, value }) => [null, name, null, value]);
  }
}

function labelsOf(panel: Panel): [x: Cell, y: Cell] {
  if (panel.kind === "plot") return [panel.x.label, panel.y.label];
  if (panel.kind === "bars") return [null, panel.x.label];
  return [panel.kind === "heat" ? panel.x.label : null, panel.colour.label];
}

/** The numbers that a figure draws, in long form, without the columns that it has no use for. */
export function numbersOf({ title, panels }: Figure): Pick<Table, "columns" | "rows"> {
  const rows = panels.flatMap((panel) =>
    rowsOf(panel).map(([series, category, x, y, low = null, high = null]) => [
      ...[panel.title ?? title, series, category, x, y, low, high],
      ...labelsOf(panel),
    ]),
  );
  const isUsed = (_: unknown, c: number): boolean => used[c];
  const used = COLUMNS.map((_, c) => rows.some((row) => row[c] !== null));
  return { columns: COLUMNS.filter(isUsed), rows: rows.map((row) => row.filter(isUsed)) };
}
