// The named series of a figure: its legend, and how they are told apart without colour.
import type { Figure, LegendEntry, Mark, Panel, Symbol as Shape, Style } from "../report.js";
import { COLOURS, DASH_PATTERNS, INK, SHAPES } from "../style.js";

const SHAPE_OF: Record<Mark["kind"], LegendEntry["shape"]> = {
  line: "line",
  dots: "dot",
  stems: "dot",
  band: "area",
  areas: "area",
};

function entriesOf(panel: Panel): LegendEntry[] {
  if (panel.kind === "bars")
    return panel.series.flatMap(({ name, colour }) => (name ? { label: name, shape: "area", style: { colour } } : []));
  if (panel.kind !== "plot") return [];
  return panel.marks.flatMap(({ name, kind, style }) => (name ? { label: name, shape: SHAPE_OF[kind], style } : []));
}

/** One entry for each name. A series with a line and other marks is shown by its line. */
export function legendOf({ panels }: Pick<Figure, "panels">): LegendEntry[] {
  const entries = new Map<string, LegendEntry>();
  for (const entry of panels.flatMap(entriesOf)) {
    const known = entries.get(entry.label);
    if (!known || (entry.shape === "line" && known.shape !== "line")) entries.set(entry.label, entry);
  }
  return [...entries.values()];
}

/** Polygons by their corners, radius and turn. Every second corner of a star is drawn in to `waist`. */
const POLYGONS: Record<Shape, [corners: number, radius: number, turn: number, waist?: number] | null> = {
  circle: null,
  ring: null,
  square: [4, 1.3, 0.5],
  triangle: [3, 1.4, 0],
  diamond: [4, 1.2, 0],
  wedge: [3, 1.4, 0.5],
  plus: [8, 1.5, 0, 0.36],
  cross: [8, 1.5, 1, 0.36],
  star: [10, 1.5, 0, 0.45],
  arrow: [3, 1.4, 0.75],
};

/** A symbol's outline about the origin, for a nominal radius of 5; none for a round one. */
export function outlineOf(symbol: Shape = "circle"): string | undefined {
  const polygon = POLYGONS[symbol];
  if (!polygon) return undefined;
  const [count, radius, turn, waist = 1] = polygon;
  const corners = Array.from({ length: count }, (_, i) => {
    const [angle, length] = [(2 * Math.PI * (i + turn)) / count, 5 * radius * (i % 2 ? waist : 1)];
    return `${(length * Math.sin(angle)).toFixed(2)} ${(-length * Math.cos(angle)).toFixed(2)}`;
  });
  return `M${corners.join("L")}z`;
}

/** White lines over each colour of the palette after the first, in a tile of 8 by 8. */
const HATCHES = [
  "M-1 1l2-2M0 8l8-8M7 9l2-2",
  "M3 4h2",
  "M-1 7l2 2M0 0l8 8M7-1l2 2",
  "M0 4h8",
  "M4 0v8",
  "M0 4h8M4 0v8",
  "M0 0l8 8M0 8l8-8",
  "M0 2h4M4 6h4",
];

/** The patterns that `Look.fill` refers to. The legend uses them too, which it could not do with ECharts' decals. */
export const HATCH_PATTERNS = `<defs>${HATCHES.map((path, i) => {
  const colour = COLOURS[i + 1];
  return `<pattern id="hatch-${colour.slice(1)}" width="8" height="8" patternUnits="userSpaceOnUse"><rect x="-1" y="-1" width="10" height="10" fill="${colour}"/><path d="${path}" stroke="#fff" stroke-width="1.3"/></pattern>`;
}).join("")}</defs>`;

export const SWATCH = { width: 32, height: 14 };

/** How one figure is drawn. For print, whatever only colour tells apart also gets a hatching or a symbol. */
export class Look {
  constructor(
    readonly legend: readonly LegendEntry[],
    readonly print: boolean,
  ) {}

  fill({ colour, opacity = 1 }: Style): string {
    const solid = this.legend.filter(({ shape, style }) => shape === "area" && (style.opacity ?? 1) === 1);
    const isHatched =
      this.print &&
      opacity === 1 &&
      solid.length > 1 &&
      COLOURS.indexOf(colour) > 0 &&
      solid.some(({ style }) => style.colour === colour);
    return isHatched ? `url(#hatch-${colour.slice(1)})` : colour;
  }

  /** The symbol along a line whose dashes an earlier line of the legend has too. Symbols would bury a hairline. */
  marker({ colour, dash = "solid", width = 2 }: Style): Shape | undefined {
    if (!this.print || width <= 1) return undefined;
    const alike = this.legend
      .filter(({ shape, style }) => shape === "line" && (style.dash ?? "solid") === dash)
      .map(({ style }) => style.colour)
      .filter((other) => other === INK || COLOURS.includes(other));
    const place = [...new Set(alike)].indexOf(colour);
    return place > 0 ? SHAPES[(place - 1) % SHAPES.length] : undefined;
  }

  /** A legend entry's sample, as the inside of an SVG of the size SWATCH. */
  swatch({ shape, style }: LegendEntry): string {
    const { colour, dash = "solid", width = 2, opacity = 1 } = style;
    const symbolOf = (symbol: Shape | undefined, scale: number): string => {
      const paint = symbol === "ring" ? `fill="#fff" stroke="${colour}" stroke-width="2"` : `fill="${colour}"`;
      const outline = outlineOf(symbol);
      return `<${outline ? `path d="${outline}"` : 'circle r="5"'} ${paint} transform="translate(16 7.5) scale(${scale})"/>`;
    };
    if (shape === "area")
      return `<rect x="8" y="1" width="16" height="12" fill="${this.fill(style)}" opacity="${opacity}"/>`;
    if (shape === "dot") return symbolOf(style.symbol, 1);
    const marker = this.marker(style);
    const dashes = DASH_PATTERNS[dash].join(" ") || "none";
    return `<path d="M0 7.5H32" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dashes}" opacity="${opacity}"/>${marker ? symbolOf(marker, 0.7) : ""}`;
  }
}
