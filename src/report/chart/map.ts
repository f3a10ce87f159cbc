import type { EChartsOption } from "echarts";
import { registerMap } from "echarts/core";
import { ringsOf } from "../../input/outline.js";
import { say } from "../../language/messages.js";
import type { Choropleth } from "../report.js";
import { MUTED } from "../style.js";
import { reading, type Size, TOOLTIP, tooltipHtml } from "./axes.js";
import type { Look } from "./series.js";
import { KEY_HEIGHT, shadesOf, withoutOutliers } from "./shades.js";
import { MAP_MARGIN } from "./size.js";

/** White would pass for the palest shade, and in black and white a loss for a gain. */
const NO_VALUE = { areaColor: "#fff", decal: { color: MUTED, dashArrayX: [1, 3], dashArrayY: [1, 3] } };
const LOSS = { decal: { color: "#0008", dashArrayX: [1, 0], dashArrayY: [1, 4], rotation: -Math.PI / 4 } };

const names = new Map<string, string>();

/** ECharts knows a map by a name, and each region here by its place. */
function registered({ regions }: Choropleth): string {
  const key = regions.map(({ outline }) => outline).join("|");
  if (!names.has(key)) {
    const features = regions.map(({ outline }, i) => ({
      type: "Feature" as const,
      properties: { name: String(i) },
      // All rings make one shape, in which a ring that winds the other way is a hole.
      geometry: {
        type: "MultiPolygon" as const,
        coordinates: ringsOf(outline).map((ring) => [ring.map(([x, y]) => [x, -y])]),
      },
    }));
    names.set(key, `map-${names.size}`);
    registerMap(names.get(key) as string, { type: "FeatureCollection", features });
  }
  return names.get(key) as string;
}

export function mapOption(map: Choropleth, size: Size, { print }: Look): EChartsOption {
  const { regions, colour } = map;
  const values = regions.map(({ value }) => value);
  const { isLoss, key } = shadesOf(colour, values, size, withoutOutliers(values));
  const formatter = (found: unknown): string => {
    const { name, value } = regions[Number((found as { name: string }).name)];
    return tooltipHtml(name, [[colour.label, Number.isFinite(value) ? reading(value) : say("chart.noValue")]]);
  };
  return {
    ...key,
    series: {
      type: "map",
      map: registered(map),
      aspectScale: 1,
      preserveAspect: true,
      left: MAP_MARGIN,
      right: MAP_MARGIN,
      top: MAP_MARGIN,
      bottom: MAP_MARGIN + KEY_HEIGHT,
      selectedMode: false,
      itemStyle: { borderColor: MUTED, borderWidth: 0.4 },
      emphasis: { label: { show: false }, itemStyle: { areaColor: "inherit", borderWidth: 1.5 } },
      data: values.map((value, i) => ({
        name: String(i),
        value,
        itemStyle: !Number.isFinite(value) ? NO_VALUE : isLoss(value) ? LOSS : {},
      })),
    },
    ...(!print && { tooltip: { ...TOOLTIP, formatter } }),
  };
}
