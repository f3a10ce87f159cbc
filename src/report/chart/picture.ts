// Charts as SVG text, for files and for paper.
import { init, setPlatformAPI } from "echarts/core";
import type { Figure, Panel } from "../report.js";
import { FONT } from "../style.js";
import { svgDocument, textAt } from "../svg.js";
import { shortened, textWidth } from "../text-size.js";
import type { Size } from "./axes.js";
import { optionOf } from "./option.js";
import { HATCH_PATTERNS, Look, legendOf, SWATCH } from "./series.js";
import { columnsOf, printedSize } from "./size.js";

// The same widths everywhere give the same picture everywhere.
setPlatformAPI({
  measureText: (text, font = "") => ({ width: textWidth(text, Number(/([\d.]+)px/.exec(font)?.[1] ?? 12)) }),
});

export interface Picture extends Size {
  /** The inside of an SVG element. */
  svg: string;
}

/** Patterns need ids of their own in a page or a file, and the same ones on every run. */
const idPrefix = (svg: string): string => {
  let hash = 0;
  for (let i = 0; i < svg.length; i++) hash = (Math.imul(hash, 31) + svg.charCodeAt(i)) | 0;
  return `c${(hash >>> 0).toString(36)}`;
};

/** Without what only a live chart needs. Users' text cannot match, because its quotes and brackets are escaped. */
function trimmed(svg: string): string {
  const lean = svg
    .replace(/^<svg[^>]*>\s*<rect[^>]*><\/rect>|<style\s*>[\s\S]*?<\/style>|<\/svg>$/g, "")
    .replace(/ (class|ecmeta_\w+|pointer-events)="[^"]*"|font-family:[^;"]*;/g, "")
    // Not every program that reads SVG knows the shorthand for a font.
    .replace(/ style="font: [^"]*?([\d.]+)px[^"]*"/g, ' font-size="$1"')
    .replaceAll("></path>", "/>")
    .replaceAll("\n", "");
  const ids = /(?<= id="|="url\(#)zr\d+/g;
  return lean.replace(ids, idPrefix(lean.replace(ids, "")));
}

function draw(panel: Panel, size: Size, look: Look): Picture {
  const chart = init(null, null, { ...size, renderer: "svg", ssr: true });
  try {
    chart.setOption(optionOf(panel, size, look));
    return { ...size, svg: `<g font-family="${FONT}">${trimmed(chart.renderToSVGString())}</g>` };
  } finally {
    chart.dispose();
  }
}

/** A figure's files and its page have the same pictures. */
const drawn = new WeakMap<Figure, Picture[]>();

export function picturesOf(figure: Figure): Picture[] {
  const look = new Look(legendOf(figure), true);
  const pictures = drawn.get(figure) ?? figure.panels.map((panel) => draw(panel, printedSize(panel, figure), look));
  drawn.set(figure, pictures);
  return pictures;
}

/** A figure as one SVG for a paper: lettered panels, and the legend below. */
export function figureSvg(figure: Figure): string {
  const look = new Look(legendOf(figure), true);
  const pictures = picturesOf(figure);
  const columns = Math.min(3, columnsOf(figure), pictures.length);
  const titleHeight = figure.panels.some(({ title }) => title) ? 28 : 6;
  const cell = {
    width: Math.max(...pictures.map(({ width }) => width)),
    height: Math.max(...pictures.map(({ height }) => height)) + titleHeight,
  };
  const width = columns * cell.width;
  const parts = pictures.map(({ svg }, i) => {
    const { title } = figure.panels[i];
    const letter = pictures.length > 1 && pictures.length <= 26 ? `(${String.fromCharCode(97 + i)}) ` : "";
    const heading = shortened(letter + (title ?? ""), (cell.width - 20) / 1.1, 14);
    const text = title ? textAt(12, 20, heading, 14, 'font-size="14" font-weight="bold"') : "";
    const place = `${(i % columns) * cell.width} ${Math.floor(i / columns) * cell.height}`;
    return `<g transform="translate(${place})">${text}<g transform="translate(0 ${titleHeight})">${svg}</g></g>`;
  });

  let [x, y] = [16, Math.ceil(pictures.length / columns) * cell.height + 8];
  for (const entry of look.legend) {
    const label = shortened(entry.label, width - 70, 13);
    const room = SWATCH.width + 6 + textWidth(label, 13);
    if (x > 16 && x + room > width - 8) [x, y] = [16, y + 21];
    const text = textAt(SWATCH.width + 6, 11.5, label, 13, 'font-size="13"');
    parts.push(`<g transform="translate(${x.toFixed(1)} ${y})">${look.swatch(entry)}${text}</g>`);
    x += room + 18;
  }
  const body = parts.join("\n");
  const height = y + (look.legend.length > 0 ? 24 : 0);
  return svgDocument({ width, height }, figure.title, (body.includes('"url(#hatch') ? HATCH_PATTERNS : "") + body);
}
