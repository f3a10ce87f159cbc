import type { EChartsOption, SeriesOption } from "echarts";
import type { Bars } from "../report.js";
import { AXIS_HEIGHT, numberAxis, reading, rowAxis, rowHeight, type Size, TOOLTIP, tooltipHtml } from "./axes.js";
import type { Look } from "./series.js";
import { ROW_MARGIN } from "./size.js";

const MARGIN = { ...ROW_MARGIN, bottom: AXIS_HEIGHT };

export function barsOption(bars: Bars, { width }: Size, look: Look): EChartsOption {
  const { x, categories, series, base = 0, unstacked } = bars;
  const { axis, left } = rowAxis(categories, width);
  const sides = categories.flatMap((_, i) =>
    [-1, 1].map((side) => series.map(({ values }) => values[i] - base).filter((length) => side * length > 0)),
  );
  const ends = sides.flatMap((lengths) => (unstacked ? lengths : lengths.reduce((a, b) => a + b, 0)));
  const overlap = unstacked && sides.every(({ length }) => length < 2);
  const numbers = numberAxis(x, [base, ...ends.map((end) => base + end)], {
    length: width - left - MARGIN.right,
    print: look.print,
  });
  const formatter = (found: unknown): string => {
    const [{ dataIndex: i }] = found as { dataIndex: number }[];
    const shown = series.filter(({ values }) => values[i] !== base || series.length === 1 || unstacked);
    return tooltipHtml(
      categories[i],
      shown.map(({ name, colour, values }) => [name ?? x.label, reading(values[i]), colour]),
    );
  };
  return {
    grid: { ...MARGIN, left, outerBoundsMode: "none" },
    xAxis: { ...numbers.option, ...(base !== 0 && { startValue: base }) },
    yAxis: axis,
    series: series.map(
      ({ colour, values }): SeriesOption => ({
        type: "bar",
        data: values.map((value) => (Number.isFinite(value) ? value : null)),
        stack: unstacked ? undefined : "all",
        barGap: overlap ? "-100%" : 0,
        barCategoryGap: rowHeight(categories.length) < 10 ? 0 : "25%",
        barMaxWidth: 18,
        large: true,
        largeThreshold: 100,
        itemStyle: { color: look.fill({ colour }) },
        emphasis: { disabled: true },
      }),
    ),
    ...(!look.print && { tooltip: { ...TOOLTIP, trigger: "axis", axisPointer: { type: "shadow" }, formatter } }),
  };
}
