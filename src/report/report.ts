// What every command has to say, as data. The page, the terminal and the files are all made from it.

import type { Region } from "../input/outline.js";
import type { Text } from "../language/messages.js";

export type Cell = string | number | null;

export interface Table {
  kind: "table";
  /** Names the table's file or sheet. */
  id: string;
  title: string;
  columns: string[];
  rows: Cell[][];
  note?: string;
  /** Significant figures on the page and in the terminal; 4 by default. Files keep them all. */
  digits?: number;
  /** Show large columns in millions. Only for tables in which each column has one unit. */
  inMillions?: boolean;
  /** The row to draw the eye to. */
  highlight?: number;
  /** The columns that the terminal shows; it passes over a table without them. */
  brief?: number[];
  /** What its file holds, where the cells that are shown put numbers into words. */
  data?: { columns: string[]; rows: Cell[][] };
}

export type Point = [x: number, y: number];
export type Dash = "solid" | "dashed" | "dotted" | "dash-dot" | "long-dash" | "dash-dot-dot";
export type Symbol =
  "circle" | "square" | "triangle" | "diamond" | "wedge" | "plus" | "cross" | "star" | "arrow" | "ring";

export interface Style {
  colour: string;
  dash?: Dash;
  symbol?: Symbol;
  width?: number;
  opacity?: number;
}

export type Mark = {
  /** The series that it belongs to, in the legend and the tooltip. Without a name it is the panel's own quantity. */
  name?: string;
  style: Style;
} & (
  | { kind: "line"; points: Point[] }
  | { kind: "dots"; points: Point[] }
  /** Dots on upright lines from zero, for what happens at an instant. */
  | { kind: "stems"; points: Point[] }
  /** An opaque band is a layer of a stack, and is read as its thickness; any other as its range. */
  | { kind: "band"; low: Point[]; high: Point[] }
  | { kind: "areas"; outlines: Point[][] }
);

export interface Axis {
  label: string;
  min?: number;
  max?: number;
  /** Times are written out in full: 2025, not 2k. */
  time?: boolean;
  log?: boolean;
  /** Fit the data, where an axis would otherwise reach to zero. */
  tight?: boolean;
}

export interface Plot {
  kind: "plot";
  title?: string;
  x: Axis;
  y: Axis;
  marks: Mark[];
}

/** Horizontal bars, stacked by series, each from `base`. */
export interface Bars {
  kind: "bars";
  title?: string;
  x: Axis;
  categories: string[];
  series: { name?: string; colour: string; values: number[] }[];
  base?: number;
  /** Start every series from `base` instead. Two that go the same way share the row. */
  unstacked?: boolean;
}

/** A value for each row in each period, as a colour. */
export interface HeatMap {
  kind: "heat";
  title?: string;
  x: Axis;
  colour: Axis;
  categories: string[];
  /** The boundaries of the periods. */
  marks: number[];
  /** By category, then by period. */
  values: number[][];
}

/** A value for each row and column, as a colour and in figures. */
export interface MatrixChart {
  kind: "matrix";
  title?: string;
  colour: Axis;
  rows: string[];
  columns: string[];
  /** By row, then by column. NaN leaves a cell empty. */
  values: number[][];
}

/** A value for each region, as a colour; NaN leaves a region blank. */
export interface Choropleth {
  kind: "map";
  title?: string;
  colour: Axis;
  regions: (Region & { value: number })[];
}

export type Panel = Plot | Bars | HeatMap | MatrixChart | Choropleth;

export interface LegendEntry {
  label: string;
  shape: "line" | "dot" | "area";
  style: Style;
}

export interface Figure {
  kind: "figure";
  /** Names the figure's files. Without one it is for the page alone. */
  id: string;
  title: string;
  caption: string;
  panels: Panel[];
  /** Smaller panels, so that all fit on one screen. */
  compact?: boolean;
}

/** A picture that is not a chart. */
export interface Drawing {
  kind: "drawing";
  id: string;
  title: string;
  caption: string;
  svg: string;
}

export interface Paragraph {
  kind: "text";
  text: string;
  brief?: boolean;
}

export interface Formulas {
  kind: "formulas";
  /** MathML. */
  lines: string[];
  /** What the terminal shows; it passes over formulas without it. */
  text?: string;
}

export interface Fold {
  kind: "fold";
  title: string;
  open?: boolean;
  blocks: Block[];
}

/** Shows the blocks of one option at a time. They are for the page alone, and get no files. */
export interface Chooser {
  kind: "chooser";
  id: string;
  label: string;
  options: { name: string; blocks: Block[] }[];
}

/** Any two scenarios side by side. The page makes the charts of the two that the reader picks. */
export interface SideBySide {
  kind: "side-by-side";
  x: Axis;
  /** What is drawn over time, and what is drawn for each member of a stratum. */
  quantities: { title: string; label: string; kind: "line" | "stems" }[];
  byMember: { title: string; label: string; members: string[] }[];
  scenarios: { name: string; curves: (Point[] | null)[]; byMember: (number[] | null)[] }[];
  /** The places in `scenarios` of the two that are shown first. */
  chosen: [number, number];
}

export interface Heading {
  kind: "heading";
  text: string;
}

export interface List {
  kind: "list";
  /** `lead` opens an item, in bold. */
  items: { lead?: string; text: string }[];
  brief?: boolean;
}

/** Lines to copy into a file. */
export interface CodeBlock {
  kind: "code";
  lines: string[];
}

export type Block =
  Table | Figure | Drawing | Paragraph | Heading | List | CodeBlock | Formulas | Fold | Chooser | SideBySide;

export interface Section {
  title: string;
  blocks: Block[];
}

export interface Report {
  title: string;
  /** The finding, in a sentence or two. */
  answer: string;
  /** What the reader should bear in mind with the answer. */
  context?: string;
  /** Headline numbers. */
  keyFigures?: { value: string; label: string; range?: string }[];
  /** The gravest thing to bear in mind with them. */
  caveat?: string;
  /** Show one section at a time. */
  tabs?: boolean;
  warnings: Text[];
  sections: Section[];
}

export const paragraph = (text: string, brief = false): Paragraph => ({ kind: "text", text, brief });

export const heading = (text: string): Heading => ({ kind: "heading", text });

export const everyColumn = (columns: readonly unknown[]): number[] => columns.map((_, i) => i);

/** A table that the terminal shows whole. */
export const briefTable = (table: Omit<Table, "kind" | "brief">): Table => ({
  kind: "table",
  ...table,
  brief: everyColumn(table.columns),
});

/** A table without the columns that are empty in every row. */
export function withoutEmptyColumns(table: Table): Table {
  const { columns, rows, brief } = table;
  const filled = everyColumn(columns).filter((c) => rows.some((row) => row[c] !== null && row[c] !== ""));
  return {
    ...table,
    columns: filled.map((c) => columns[c]),
    rows: rows.map((row) => filled.map((c) => row[c])),
    brief: brief && filled.flatMap((c, i) => (brief.includes(c) ? i : [])),
  };
}

export function blocksOf(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => (block.kind === "fold" ? blocksOf(block.blocks) : block));
}

export const allBlocks = (report: Report): Block[] => blocksOf(report.sections.flatMap(({ blocks }) => blocks));
