// What every command has to say, as data. The page, the terminal and the files are all made from it.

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
}

export type Point = [x: number, y: number];
export type Dash = "solid" | "dashed" | "dotted" | "dash-dot";
export type Symbol = "circle" | "square" | "triangle" | "diamond" | "ring";

export interface Style {
  colour: string;
  dash?: Dash;
  symbol?: Symbol;
  width?: number;
  opacity?: number;
}

export type Mark =
  | { kind: "line"; points: Point[]; style: Style }
  | { kind: "dots"; points: Point[]; style: Style }
  | { kind: "areas"; outlines: Point[][]; style: Style }
  | { kind: "label"; at: Point; text: string };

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
  series: { colour: string; values: number[] }[];
  base?: number;
  /** Lay the series over each other instead. */
  overlaid?: boolean;
}

export type Panel = Plot | Bars;

export interface LegendEntry {
  label: string;
  shape: "line" | "dot" | "area";
  style: Style;
}

export interface Figure {
  kind: "figure";
  /** Names the figure's files. */
  id: string;
  title: string;
  caption: string;
  legend: LegendEntry[];
  panels: Panel[];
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
}

export interface Fold {
  kind: "fold";
  title: string;
  open?: boolean;
  blocks: Block[];
}

export type Block = Table | Figure | Drawing | Paragraph | Formulas | Fold;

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
  keyFigures?: { value: string; label: string }[];
  warnings: string[];
  sections: Section[];
}

export const paragraph = (text: string, brief = false): Paragraph => ({ kind: "text", text, brief });

export const everyColumn = (columns: readonly unknown[]): number[] => columns.map((_, i) => i);

/** A table that the terminal shows whole. */
export const briefTable = (table: Omit<Table, "kind" | "brief">): Table => ({
  kind: "table",
  ...table,
  brief: everyColumn(table.columns),
});

export function blocksOf(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => (block.kind === "fold" ? blocksOf(block.blocks) : block));
}

export const allBlocks = (report: Report): Block[] => blocksOf(report.sections.flatMap(({ blocks }) => blocks));
