// One live ECharts chart.
import { BrushComponent, GridComponent, ToolboxComponent, TooltipComponent } from "echarts/components";
import { type EChartsType, init, use } from "echarts/core";
import { optionOf } from "../chart/option.js";
import type { Look } from "../chart/series.js";
import { heightOf } from "../chart/size.js";
import { timesSpanned } from "../chart/view.js";
import type { Panel } from "../report.js";

use([GridComponent, TooltipComponent, BrushComponent, ToolboxComponent]);

/** A shorter drag, in pixels, is a click. */
const LEAST_DRAG = 6;

const BRUSH = { brush: { xAxisIndex: 0, seriesIndex: [], transformable: false }, toolbox: { show: false } };

export class LivePanel {
  private chart?: EChartsType;

  constructor(
    private readonly box: HTMLElement,
    private readonly plotHeight: (width: number) => number,
    private readonly onZoom: (period: [number, number]) => void,
  ) {}

  /** Makes room for the chart, so that the page does not jump when it is drawn. */
  reserve(panel: Panel, width: number): void {
    this.box.style.height = `${heightOf(panel, width, this.plotHeight(width))}px`;
  }

  get width(): number {
    return this.box.clientWidth;
  }

  draw(panel: Panel, look: Look, width: number): void {
    const size = { width, height: heightOf(panel, width, this.plotHeight(width)) };
    this.chart ??= this.created(size);
    if (this.chart.getWidth() !== width) this.chart.resize(size);
    // A finger must still scroll the page, so only a mouse zooms by dragging.
    const zooms = timesSpanned(panel) && matchMedia("(pointer: fine)").matches;
    this.chart.setOption({ ...optionOf(panel, size, look), ...(zooms && BRUSH) }, true);
    if (zooms)
      this.chart.dispatchAction({ type: "takeGlobalCursor", key: "brush", brushOption: { brushType: "lineX" } });
  }

  dispose(): void {
    this.chart?.dispose();
    this.chart = undefined;
  }

  private created(size: { width: number; height: number }): EChartsType {
    const chart = init(this.box, null, { ...size, renderer: "svg" });
    chart.on("brushEnd", (event) => {
      const [area] = (event as { areas: { range: number[]; coordRange: [number, number] }[] }).areas;
      // ECharts is still in the midst of the event.
      setTimeout(() => {
        if (chart.isDisposed()) return;
        chart.dispatchAction({ type: "brush", areas: [] });
        if (area && area.range[1] - area.range[0] >= LEAST_DRAG) this.onZoom(area.coordRange);
      });
    });
    return chart;
  }
}
