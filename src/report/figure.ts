import { drawMap, heightOfMap } from "./chart/map.js";
import { type Drawn, Pen, type Size, strokeOf, symbolAt, textAt } from "./chart/pen.js";
import { drawPlot } from "./chart/plot.js";
import { drawBars, drawHeatMap, heightOfRows } from "./chart/rows.js";
import { escapeMarkup } from "./escape.js";
import type { Figure, LegendEntry, Panel } from "./report.js";
import { FONT, INK } from "./style.js";
import { shortened, textWidth } from "./text-size.js";

export interface DrawnPanel extends Size, Drawn {
  title?: string;
}

/** A page scales its panels, and their text with them, so none there is much wider than a phone. */
function widthOf({ kind }: Panel, count: number, { print }: Pen): number {
  if (print && (count === 1 || kind === "map")) return 520;
  return kind === "bars" ? 410 : count === 1 || kind === "map" ? 390 : 360;
}

function drawPanel(panel: Panel, count: number, pen: Pen): DrawnPanel {
  const width = widthOf(panel, count, pen);
  const sized = <P>(draw: (panel: P, size: Size, pen: Pen) => Drawn, which: P, height: number): DrawnPanel => ({
    title: panel.title,
    width,
    height,
    ...draw(which, { width, height }, pen),
  });
  switch (panel.kind) {
    case "plot":
      return sized(drawPlot, panel, count > 1 ? 260 : pen.print ? 350 : 290);
    case "bars":
      return sized(drawBars, panel, heightOfRows(panel));
    case "heat":
      return sized(drawHeatMap, panel, heightOfRows(panel));
    case "map":
      return sized(drawMap, panel, heightOfMap(panel, width));
  }
}

export const drawPanels = ({ panels }: Figure, pen: Pen): DrawnPanel[] =>
  panels.map((panel) => drawPanel(panel, panels.length, pen));

export const SWATCH = { width: 32, height: 14 };

export function swatch({ shape, style }: LegendEntry, pen: Pen): string {
  if (shape === "area") return `<rect x="8" y="1" width="16" height="12" ${pen.fill(style)}/>`;
  if (shape === "dot") return symbolAt([16, 7.5], { ...style, width: 10, opacity: 1 });
  const symbol = pen.marker(style);
  const marker = symbol ? symbolAt([16, 7], { colour: style.colour, symbol, width: 7 }) : "";
  return `<path d="M0 7H32" ${strokeOf(style)}/>${marker}`;
}

export const columnsFor = ({ panels }: Figure): number =>
  Math.min(panels.length, panels.length === 4 || panels[0].kind === "map" || panels[0].kind === "bars" ? 2 : 3);

/** A figure as one SVG for a paper: lettered panels, and the legend below. */
export function figureSvg(figure: Figure): string {
  const { legend = [] } = figure;
  const pen = new Pen(legend, true);
  const panels = drawPanels(figure, pen);
  const columns = columnsFor(figure);
  const titleHeight = panels.some(({ title }) => title) ? 28 : 6;
  const cell = {
    width: Math.max(...panels.map(({ width }) => width)),
    height: Math.max(...panels.map(({ height }) => height)) + titleHeight,
  };
  const width = columns * cell.width;
  const parts = panels.map(({ title, svg }, i) => {
    const letter = panels.length > 1 && panels.length <= 26 ? `(${String.fromCharCode(97 + i)}) ` : "";
    const heading = shortened(letter + (title ?? ""), (cell.width - 20) / 1.07, 14);
    const text = title ? textAt(12, 20, heading, 14, 'font-size="14" font-weight="bold"') : "";
    const place = `${(i % columns) * cell.width} ${Math.floor(i / columns) * cell.height}`;
    return `<g transform="translate(${place})">${text}<g transform="translate(0 ${titleHeight})">${svg}</g></g>`;
  });

  let [x, y] = [16, Math.ceil(panels.length / columns) * cell.height + 8];
  for (const entry of legend) {
    const label = shortened(entry.label, width - 70, 13);
    const room = SWATCH.width + 6 + textWidth(label, 13);
    if (x > 16 && x + room > width - 8) [x, y] = [16, y + 21];
    const text = textAt(SWATCH.width + 6, 11.5, label, 13, 'font-size="13"');
    parts.push(`<g transform="translate(${x.toFixed(1)} ${y})">${swatch(entry, pen)}${text}</g>`);
    x += room + 18;
  }
  const height = y + (legend.length > 0 ? 24 : 0);
  return svgDocument({ width, height }, figure.title, pen.definitions + parts.join("\n"));
}

export function svgDocument({ width, height }: Size, title: string, body: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" fill="${INK}">
<title>${escapeMarkup(title)}</title>
<rect width="${width}" height="${height}" fill="#fff"/>
${body}
</svg>
`;
}
