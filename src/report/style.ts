import type { Dash, Symbol as Shape, Style } from "./report.js";

export const INK = "#1f2933";
export const MUTED = "#59636e";
export const FAINT = "#9aa3ad";
export const FONT = "Arimo, Arial, Helvetica, sans-serif";

/** Okabe and Ito's colours without the yellow, then three of Paul Tol's: all distinct to colour-blind readers. */
export const COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#332288",
  "#882255",
  "#999933",
];

const DASHES: Dash[] = ["solid", "dashed", "dash-dot", "long-dash", "dash-dot-dot"];
export const SHAPES: Shape[] = ["circle", "square", "triangle", "diamond", "wedge", "plus", "cross", "star", "arrow"];

export const DASH_PATTERNS: Record<Dash, number[]> = {
  solid: [],
  dashed: [7, 4],
  dotted: [2, 3],
  "dash-dot": [9, 3, 2, 3],
  "long-dash": [16, 4],
  "dash-dot-dot": [9, 3, 2, 3, 2, 3],
};

export const colourOf = (index: number): string => COLOURS[index % COLOURS.length];

/** The look of the scenario at a place in the study; the status quo is at 0. Dash and symbol vary too, for print. */
export function scenarioStyle(index: number): Style {
  if (index === 0) return { colour: INK, dash: "dotted", symbol: "ring" };
  const turn = index - 1;
  return { colour: colourOf(turn), dash: DASHES[turn % DASHES.length], symbol: SHAPES[turn % SHAPES.length] };
}

export const GUIDE: Style = { colour: FAINT, dash: "dashed", width: 1 };
export const LIMIT: Style = { colour: "#b3261e", dash: "dashed", symbol: "diamond", width: 1.5 };
