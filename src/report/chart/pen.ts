import type { LegendEntry, Point, Symbol as Shape, Style } from "../report.js";
import { richSvg } from "../rich-text.js";
import { COLOURS, DASH_PATTERNS, INK, SHAPES } from "../style.js";

export interface Size {
  width: number;
  height: number;
}

/** What a chart says under the pointer. Each value list runs along `across`, row by row of `down`. */
export interface Readout {
  /** Places in pixels, each with its heading. */
  across?: [number, string][];
  down?: [number, string][];
  series: [name: string, colour: string, values: string[]][];
}

export interface Drawn {
  svg: string;
  readout?: Readout;
}

export const px = (value: number): number => Math.round(10 * value) / 10;

export const pathThrough = (points: readonly Point[]): string =>
  `M${points.map(([x, y]) => `${px(x)} ${px(y)}`).join(" ")}`;

export const textAt = (x: number, y: number, text: string, size: number, attributes = ""): string =>
  `<text x="${px(x)}" y="${px(y)}"${attributes && ` ${attributes}`}>${richSvg(text, size)}</text>`;

export const opacityOf = ({ opacity = 1 }: Style): string => (opacity < 1 ? ` opacity="${opacity}"` : "");

export function strokeOf(style: Style): string {
  const { colour, dash = "solid", width = 2 } = style;
  const dashes = dash === "solid" ? "" : ` stroke-dasharray="${DASH_PATTERNS[dash].join(" ")}"`;
  return `fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round"${dashes}${opacityOf(style)}`;
}

/** Polygons by their corners, reach and turn. Every second corner of a star is drawn in to `waist`. */
const POLYGONS: Record<
  Exclude<Shape, "circle" | "ring">,
  [corners: number, reach: number, turn: number, waist?: number]
> = {
  square: [4, 1.3, 0.5],
  triangle: [3, 1.4, 0],
  diamond: [4, 1.2, 0],
  wedge: [3, 1.4, 0.5],
  plus: [8, 1.5, 0, 0.36],
  cross: [8, 1.5, 1, 0.36],
  star: [10, 1.5, 0, 0.45],
  arrow: [3, 1.4, 0.75],
};

export function symbolAt([x, y]: Point, style: Style, attributes = ""): string {
  const { colour, symbol = "circle", width = 11 } = style;
  const r = width / 2;
  const paint = symbol === "ring" ? `fill="#fff" stroke="${colour}" stroke-width="2"` : `fill="${colour}"`;
  const rest = `${paint}${opacityOf(style)}${attributes}/>`;
  if (symbol === "circle" || symbol === "ring") return `<circle cx="${px(x)}" cy="${px(y)}" r="${r}" ${rest}`;
  const [sides, reach, turn, waist = 1] = POLYGONS[symbol];
  const corners = Array.from({ length: sides }, (_, i): Point => {
    const angle = (2 * Math.PI * (i + turn)) / sides;
    const length = reach * r * (i % 2 ? waist : 1);
    return [x + length * Math.sin(angle), y - length * Math.cos(angle)];
  });
  return `<path d="${pathThrough(corners)}z" ${rest}`;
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

/** How one figure is drawn. For print, whatever only colour tells apart also gets a hatching or a symbol. */
export class Pen {
  private readonly hatched: string[];

  constructor(
    private readonly legend: readonly LegendEntry[],
    readonly print: boolean,
  ) {
    const filled = legend.filter(({ shape, style }) => shape === "area" && COLOURS.includes(style.colour));
    const colours = filled.flatMap(({ style }) => ((style.opacity ?? 1) < 1 ? [] : style.colour));
    this.hatched = print && colours.length > 1 ? COLOURS.slice(1).filter((colour) => colours.includes(colour)) : [];
  }

  get definitions(): string {
    const patterns = this.hatched.map(
      (colour) =>
        `<pattern id="hatch-${colour.slice(1)}" width="8" height="8" patternUnits="userSpaceOnUse"><rect x="-1" y="-1" width="10" height="10" fill="${colour}"/><path d="${HATCHES[COLOURS.indexOf(colour) - 1]}" stroke="#fff" stroke-width="1.3"/></pattern>`,
    );
    return patterns.length > 0 ? `<defs>${patterns.join("")}</defs>` : "";
  }

  fill(style: Style): string {
    const hatched = this.hatched.includes(style.colour) && (style.opacity ?? 1) === 1;
    return `fill="${hatched ? `url(#hatch-${style.colour.slice(1)})` : style.colour}"${opacityOf(style)}`;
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

  /** What the legend calls a mark of this style. */
  nameOf(style: Style, shape: LegendEntry["shape"]): string | undefined {
    const sameColour = this.legend.filter((entry) => entry.style.colour === style.colour);
    const sameShape = sameColour.filter((entry) => entry.shape === shape);
    const part = shape === "dot" ? "symbol" : "dash";
    return (sameShape.find((entry) => entry.style[part] === style[part]) ?? sameShape[0] ?? sameColour[0])?.label;
  }
}
