// The charts with a row for each category: bars and heat maps.
import { printable } from "../escape.js";
import type { Bars, HeatMap } from "../report.js";
import { INK, MUTED } from "../style.js";
import { textWidth, wrapped } from "../text-size.js";
import { type Drawn, type Pen, px, type Readout, type Size, textAt } from "./pen.js";
import { AXIS_HEIGHT, bottomAxis, reading, scaleOf } from "./scale.js";
import { KEY_HEIGHT, shadesOf } from "./shades.js";

const [TOP, RIGHT] = [8, 26];
/** Up to so many rows have two lines for their labels, and up to so many one. Of more, only some are named. */
const [ROOMY, LABELLED] = [16, 60];

const rowHeight = (count: number): number =>
  count <= ROOMY ? 32 : count <= LABELLED ? 15 : Math.min(7.5, 750 / count);

/** One row in so many has a label. */
export const labelStride = (count: number): number => Math.ceil(15 / rowHeight(count));

export const heightOfRows = ({ kind, categories }: Bars | HeatMap): number =>
  Math.ceil(TOP + categories.length * rowHeight(categories.length) + AXIS_HEIGHT + (kind === "heat" ? KEY_HEIGHT : 8));

interface Rows {
  left: number;
  bottom: number;
  height: number;
  svg: string;
  down: [number, string][];
}

function rowsOf(categories: string[], width: number): Rows {
  const count = categories.length;
  const height = rowHeight(count);
  const size = count <= ROOMY ? 12 : 11;
  const middle = (i: number): number => TOP + (i + 0.5) * height;
  const stride = labelStride(count);
  const labels = categories.map((name, i) =>
    i % stride === 0 ? wrapped(printable(name), 0.4 * width, size, count <= ROOMY ? 2 : 1) : [],
  );
  const left = px(Math.max(10, ...labels.flat().map((label) => textWidth(label, size))) + 16);
  const texts = labels.flatMap((lines, i) =>
    lines.map((line, l) => textAt(left - 8, middle(i) + 4 + 13 * (l - (lines.length - 1) / 2), line, size)),
  );
  const ticks = labels.map(({ length }, i) => (length > 0 ? `M${left} ${px(middle(i))}h-5` : "")).join("");
  return {
    left,
    bottom: TOP + count * height,
    height,
    svg: `<g font-size="${size}" fill="${INK}" text-anchor="end">${texts.join("")}</g>${stride > 1 ? `<path d="${ticks}" stroke="${MUTED}"/>` : ""}`,
    down: categories.map((name, i) => [px(middle(i)), name]),
  };
}

/** A rectangle as part of a path. Rows may be under a pixel high, so their edges are finer, and meet exactly. */
function box(from: number, to: number, y: number, height: number): string {
  const [top, bottom] = [y, y + height].map((edge) => Math.round(16 * edge) / 16);
  return `M${px(from)} ${top}H${px(to)}V${bottom}H${px(from)}z`;
}

export function drawBars({ x, categories, series, base = 0, unstacked }: Bars, { width }: Size, pen: Pen): Drawn {
  const { left, bottom, height, svg, down } = rowsOf(categories, width);
  const reached = categories.map(() => [base, base]);
  const spans = series.map(({ values }) =>
    values.map((value, i) => {
      const side = Number(value > base);
      const from = unstacked ? base : reached[i][side];
      if (Number.isFinite(value)) reached[i][side] = from + value - base;
      return [from, from + value - base];
    }),
  );
  const scale = scaleOf(x, [base, ...spans.flat(2)], Math.round((width - left) / 70), pen.print);
  const across = (value: number): number => left + scale.share(value) * (width - RIGHT - left);
  const thickness = categories.length > LABELLED ? height : Math.min(18, height - 4);
  const bars = series.map(({ colour }, s) => {
    const boxes = spans[s].map(([from, to], i) => {
      if (!(Math.abs(to - from) > 0)) return "";
      const sharing = unstacked ? [...spans.keys()].filter((k) => (spans[k][i][1] - base) * (to - base) > 0) : [s];
      const part = thickness / sharing.length;
      return box(across(from), across(to), TOP + (i + 0.5) * height - thickness / 2 + sharing.indexOf(s) * part, part);
    });
    return `<path d="${boxes.join("")}" ${pen.fill({ colour })}/>`;
  });
  const spine = `<path d="M${px(across(base))} ${TOP}V${px(bottom)}" stroke="${MUTED}"/>`;
  const read = series.map(({ colour, values }): Readout["series"][number] => [
    pen.nameOf({ colour }, "area") ?? x.label,
    colour,
    values.map((value) => (value === base && series.length > 1 ? "" : reading(value))),
  ]);
  return {
    svg: svg + bars.join("") + spine + bottomAxis(scale, left, width - RIGHT, bottom, width),
    readout: { down, series: read },
  };
}

export function drawHeatMap({ x, colour, categories, marks, values }: HeatMap, size: Size, pen: Pen): Drawn {
  const { left, bottom, height, svg, down } = rowsOf(categories, size.width);
  const right = size.width - RIGHT;
  const scale = scaleOf({ ...x, min: marks[0], max: marks.at(-1) }, [], Math.round((right - left) / 65), pen.print);
  const edges = marks.map((mark) => left + scale.share(mark) * (right - left));
  const { shade, key } = shadesOf(colour, values.flat(), size, pen.print);
  const paths = new Map<string, string>();
  for (const [i, row] of values.entries()) {
    const shades = row.map((value) => (Number.isFinite(value) ? shade(value) : "none"));
    for (let from = 0, to = 1; to <= row.length; to++) {
      if (shades[to] === shades[from]) continue;
      paths.set(shades[from], (paths.get(shades[from]) ?? "") + box(edges[from], edges[to], TOP + i * height, height));
      from = to;
    }
  }
  const cells = [...paths].map(([fill, path]) => `<path d="${path}" fill="${fill}"/>`);
  const period = (p: number): string =>
    x.label === "Year" && marks[p + 1] - marks[p] === 1
      ? reading(marks[p], x)
      : `${reading(marks[p], x)} to ${reading(marks[p + 1], x)}`;
  return {
    svg: `${svg}<g shape-rendering="crispEdges">${cells.join("")}</g>${bottomAxis(scale, left, right, bottom, size.width)}${key}`,
    readout: {
      across: marks.slice(1).map((_, p) => [px((edges[p] + edges[p + 1]) / 2), period(p)]),
      down,
      series: [[colour.label, "", values.flat().map((value) => reading(value))]],
    },
  };
}
