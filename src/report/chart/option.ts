// Every chart is an ECharts option, made here: for the files, for a page without scripts, and live in the page.
import type { EChartsOption } from "echarts";
import { BarChart, CustomChart, HeatmapChart, LineChart, MapChart, ScatterChart } from "echarts/charts";
import { GridSimpleComponent, TitleComponent, VisualMapContinuousComponent } from "echarts/components";
import { use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import type { Panel } from "../report.js";
import { FONT } from "../style.js";
import type { Size } from "./axes.js";
import { barsOption } from "./bars.js";
import { heatMapOption, matrixOption } from "./cells.js";
import { mapOption } from "./map.js";
import { plotOption } from "./plot.js";
import type { Look } from "./series.js";

use([SVGRenderer, GridSimpleComponent, TitleComponent, VisualMapContinuousComponent]);
use([LineChart, ScatterChart, BarChart, CustomChart, HeatmapChart, MapChart]);

function ownOption(panel: Panel, size: Size, look: Look): EChartsOption {
  switch (panel.kind) {
    case "plot":
      return plotOption(panel, size, look);
    case "bars":
      return barsOption(panel, size, look);
    case "heat":
      return heatMapOption(panel, size, look);
    case "matrix":
      return matrixOption(panel, size, look);
    case "map":
      return mapOption(panel, size, look);
  }
}

export const optionOf = (panel: Panel, size: Size, look: Look): EChartsOption => ({
  animation: false,
  progressive: 0,
  textStyle: { fontFamily: FONT },
  ...ownOption(panel, size, look),
});
