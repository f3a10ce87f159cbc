// Charts of coloured cells: heat maps over time, and matrices.

import { group } from "d3-array";
import type { CustomSeriesRenderItemAPI, CustomSeriesRenderItemParams, EChartsOption } from "echarts";
import { say } from "../../language/messages.js";
import { fixed } from "../../language/numbers.js";
import type { HeatMap, MatrixChart } from "../report.js";
import { richChartText } from "../rich-text.js";
import { INK } from "../style.js";
import { shortened } from "../text-size.js";
import {
  AXIS_HEIGHT,
  numberAxis,
  reading,
  rowAxis,
  rowHeight,
  type Size,
  TOOLTIP,
  textStyle,
  tooltipHtml,
  withMinus,
} from "./axes.js";
import type { Look } from "./series.js";
import { KEY_HEIGHT, shadesOf } from "./shades.js";
import { COLUMN_LABEL, footOf, ROW_MARGIN } from "./size.js";

/** A picture for a file draws all the cells of one shade as one shape, which keeps it small and quick. */
const SHADES_IN_A_FILE = 40;

interface Run {
  row: number;
  from: number;
  to: number;
  value: number;
}

/** Each row's periods, with neighbours of one value joined. */
function runsOf({ marks, values }: HeatMap, rounded: (value: number) => number): Run[] {
  const runs: Run[] = [];
  for (const [row, levels] of values.entries())
    for (const [p, value] of levels.map(rounded).entries()) {
      const last = runs.at(-1);
      if (last?.row === row && last.to === marks[p] && last.value === value) last.to = marks[p + 1];
      else if (Number.isFinite(value)) runs.push({ row, from: marks[p], to: marks[p + 1], value });
    }
  return runs;
}

export function heatMapOption(map: HeatMap, size: Size, { print }: Look): EChartsOption {
  const { x, colour, categories, marks, values } = map;
  const { axis, left } = rowAxis(categories, size.width);
  const { min, max, key } = shadesOf(colour, values.flat(), size);
  const step = (max - min) / SHADES_IN_A_FILE;
  const runs = runsOf(map, (value) => (print ? min + step * Math.round((value - min) / step) : value));
  const shapes = print ? [...group(runs, ({ value }) => value).values()] : runs.map((run) => [run]);
  const half = rowHeight(categories.length) / 2;
  const renderItem = ({ dataIndex }: CustomSeriesRenderItemParams, api: CustomSeriesRenderItemAPI) => {
    const boxes = shapes[dataIndex].map(({ row, from, to }) => {
      const [[x0, y], [x1]] = [from, to].map((time) => api.coord([time, row]));
      // The cells overlap a little, so that no seam shows.
      return `M${x0} ${y - half}H${x1 + 0.4}V${y + half + 0.4}H${x0}z`;
    });
    return { type: "path" as const, shape: { pathData: boxes.join("") }, style: { fill: api.visual("color") } };
  };
  const formatter = (found: unknown): string => {
    const [{ row, from, to, value }] = shapes[(found as { dataIndex: number }).dataIndex];
    const period = say("range", { low: reading(from, x), high: reading(to, x) });
    return tooltipHtml(`${categories[row]}, ${period}`, [[colour.label, reading(value)]]);
  };
  const times = { ...x, min: marks[0], max: marks.at(-1) };
  return {
    ...key,
    grid: { ...ROW_MARGIN, bottom: AXIS_HEIGHT + KEY_HEIGHT, left, outerBoundsMode: "none" },
    xAxis: numberAxis(times, marks, { length: size.width - left - ROW_MARGIN.right, print }).option,
    yAxis: axis,
    series: {
      type: "custom",
      data: shapes.map(([{ value, from, row }]) => [value, from, row]),
      encode: { x: 1, y: 2 },
      progressive: 0,
      renderItem,
    },
    ...(!print && { tooltip: { ...TOOLTIP, formatter } }),
  };
}

export function matrixOption(matrix: MatrixChart, size: Size, { print }: Look): EChartsOption {
  const { colour, rows, columns, values } = matrix;
  const { axis, left } = rowAxis(rows, size.width);
  const { min, max, key } = shadesOf(colour, values.flat(), size);
  const isDark = (value: number): boolean => Math.abs(value) > 0.6 * Math.max(max, -min);
  const data = values.flatMap((row, r) =>
    row.flatMap((value, c) =>
      Number.isFinite(value) ? { value: [c, r, value], label: { color: isDark(value) ? "#fff" : INK } } : [],
    ),
  );
  const cellOf = (found: unknown): number[] => (found as { value: number[] }).value;
  const formatter = (found: unknown): string => {
    const [c, r, value] = cellOf(found);
    return tooltipHtml(`${rows[r]}, ${columns[c]}`, [[colour.label, reading(value)]]);
  };
  const labelOf = (place: string): string =>
    richChartText(shortened(columns[Number(place)], COLUMN_LABEL.width, COLUMN_LABEL.size));
  return {
    ...key,
    visualMap: { ...key.visualMap, dimension: 2 },
    grid: { ...ROW_MARGIN, bottom: footOf(matrix) + KEY_HEIGHT, left, outerBoundsMode: "none" },
    xAxis: {
      type: "category",
      data: columns.map((_, i) => String(i)),
      axisLabel: { ...textStyle(COLUMN_LABEL.size), interval: 0, rotate: 90, formatter: labelOf },
    },
    yAxis: axis,
    series: {
      type: "heatmap",
      data,
      itemStyle: { borderColor: "#fff", borderWidth: 1 },
      label: {
        show: (size.width - left - ROW_MARGIN.right) / columns.length >= 30,
        fontSize: 11,
        formatter: (found) => withMinus(fixed(cellOf(found)[2], 2)),
      },
    },
    ...(!print && { tooltip: { ...TOOLTIP, formatter } }),
  };
}
