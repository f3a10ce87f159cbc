import { Memo } from "../input/memo.js";
import { drawPanel, type Size } from "./chart.js";
import { escapeMarkup } from "./escape.js";
import type { Figure, LegendEntry, Panel } from "./report.js";
import { DASH_PATTERNS, FONT, INK } from "./style.js";
import { shortened, textWidth } from "./text-size.js";

export interface DrawnPanel extends Size {
  title?: string;
  svg: string;
}

const drawn = new Memo<string>(200);

function sizeOf(panel: Panel, count: number): Size {
  const width = count === 1 ? 520 : panel.kind === "plot" ? 360 : 410;
  return { width, height: panel.kind === "bars" ? 60 + 32 * panel.categories.length : count > 1 ? 260 : 350 };
}

/** Draws a figure's panels. The page and the files need the same ones, and the live page redraws few, so they are remembered. */
export function drawPanels({ panels }: Figure): DrawnPanel[] {
  return panels.map((panel) => {
    const size = sizeOf(panel, panels.length);
    const svg = drawn.get([size, panel], () => drawPanel(panel, size));
    return { ...size, title: panel.title, svg };
  });
}

export const SWATCH = { width: 28, height: 14 };

export function swatch({ shape, style }: LegendEntry): string {
  const { colour, dash = "solid", symbol = "circle", width = 2, opacity = 1 } = style;
  if (shape === "area") return `<rect x="7" y="1" width="14" height="12" fill="${colour}" opacity="${opacity}"/>`;
  if (shape === "line")
    return `<path d="M0 7H28" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${DASH_PATTERNS[dash].join(" ") || "none"}"/>`;
  if (symbol === "ring") return `<circle cx="14" cy="7" r="5" fill="#fff" stroke="${colour}" stroke-width="2"/>`;
  if (symbol === "circle") return `<circle cx="14" cy="7" r="5.5" fill="${colour}"/>`;
  const outline = {
    square: "M9 2h10v10H9z",
    triangle: "M14 1l6.5 12h-13z",
    diamond: "M14 0.5l6.5 6.5l-6.5 6.5l-6.5 -6.5z",
  }[symbol];
  return `<path d="${outline}" fill="${colour}"/>`;
}

export const columnsFor = (count: number): number => (count === 4 ? 2 : Math.min(3, count));

/** A figure as one SVG for a paper: lettered panels, and the legend below. */
export function figureSvg(figure: Figure): string {
  const panels = drawPanels(figure);
  const columns = Math.min(columnsFor(panels.length), panels[0].width > 400 ? 2 : 3);
  const titleHeight = panels.some(({ title }) => title) ? 28 : 6;
  const cell = { width: panels[0].width, height: Math.max(...panels.map(({ height }) => height)) + titleHeight };
  const width = columns * cell.width;
  const parts = panels.map(({ title, svg }, i) => {
    const letter = panels.length > 1 && panels.length <= 26 ? `(${String.fromCharCode(97 + i)}) ` : "";
    const heading = escapeMarkup(shortened(letter + (title ?? ""), (cell.width - 20) / 1.07, 14));
    const text = title ? `<text x="12" y="20" font-size="14" font-weight="bold">${heading}</text>` : "";
    const place = `${(i % columns) * cell.width} ${Math.floor(i / columns) * cell.height}`;
    return `<g transform="translate(${place})">${text}<g transform="translate(0 ${titleHeight})">${svg}</g></g>`;
  });

  let [x, y] = [16, Math.ceil(panels.length / columns) * cell.height + 8];
  for (const entry of figure.legend) {
    const label = shortened(entry.label, width - 70, 13);
    const room = SWATCH.width + 6 + textWidth(label, 13);
    if (x > 16 && x + room > width - 8) [x, y] = [16, y + 21];
    parts.push(
      `<g transform="translate(${x.toFixed(1)} ${y})">${swatch(entry)}<text x="${SWATCH.width + 6}" y="11.5" font-size="13">${escapeMarkup(label)}</text></g>`,
    );
    x += room + 18;
  }
  return svgDocument({ width, height: y + (figure.legend.length > 0 ? 24 : 0) }, figure.title, parts.join("\n"));
}

export function svgDocument({ width, height }: Size, title: string, body: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" fill="${INK}">
<title>${escapeMarkup(title)}</title>
<rect width="${width}" height="${height}" fill="#fff"/>
${body}
</svg>
`;
}
