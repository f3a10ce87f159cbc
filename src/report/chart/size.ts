// How much room panels take, so that a page can be laid out before its charts are drawn.
import { ringsOf } from "../../input/outline.js";
import { extent } from "../extent.js";
import type { Figure, MatrixChart, Panel } from "../report.js";
import { textWidth } from "../text-size.js";
import { AXIS_HEIGHT, rowHeight, type Size } from "./axes.js";
import { KEY_HEIGHT } from "./shades.js";

export const ROW_MARGIN = { top: 8, right: 26 };
export const COLUMN_LABEL = { size: 11, width: 110 };
export const MAP_MARGIN = 8;
const MAX_MAP_HEIGHT = 420;

/** The room for a matrix's upright column labels. */
export const footOf = ({ columns }: MatrixChart): number =>
  Math.min(COLUMN_LABEL.width, Math.max(...columns.map((name) => textWidth(name, COLUMN_LABEL.size)))) + 16;

/** `plotHeight` is for a panel whose content does not set its height. */
export function heightOf(panel: Panel, width: number, plotHeight: number): number {
  const rows = ({ length }: string[]): number => Math.ceil(ROW_MARGIN.top + length * rowHeight(length));
  switch (panel.kind) {
    case "plot":
      return plotHeight;
    case "bars":
      return rows(panel.categories) + AXIS_HEIGHT;
    case "heat":
      return rows(panel.categories) + AXIS_HEIGHT + KEY_HEIGHT;
    case "matrix":
      return Math.ceil(rows(panel.rows) + footOf(panel) + KEY_HEIGHT);
    case "map": {
      const points = panel.regions.flatMap(({ outline }) => ringsOf(outline).flat());
      const [across, down] = [0, 1].map((axis) => Math.max(1, extent(points.map((point) => point[axis]))[1]));
      const height = Math.min(MAX_MAP_HEIGHT, ((width - 2 * MAP_MARGIN) * down) / across);
      return Math.ceil(height + 2 * MAP_MARGIN + KEY_HEIGHT);
    }
  }
}

export function columnsOf({ panels, compact }: Figure): number {
  if (compact) return panels.length > 6 || panels.length === 4 ? 4 : 3;
  return Math.min(
    panels.length,
    panels.length === 4 || panels.every(({ kind }) => kind !== "plot" && kind !== "heat") ? 2 : 3,
  );
}

/** A panel's size in a file and on paper. Two of the narrow ones fit across a page, with text of 8 points. */
export function printedSize(panel: Panel, { panels }: Figure): Size {
  const isWide = panels.length === 1 || panel.kind === "map" || panel.kind === "matrix";
  const width = isWide ? 520 : panel.kind === "bars" ? 400 : 360;
  return { width, height: heightOf(panel, width, isWide ? 350 : 260) };
}
