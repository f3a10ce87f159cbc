import { tickStep } from "d3-array";
import { say } from "../../language/messages.js";
import { stillHtml } from "../blocks.js";
import { numbersOf } from "../chart/numbers.js";
import { figureSvg, picturesOf } from "../chart/picture.js";
import { Look, legendOf } from "../chart/series.js";
import { allowsLog, figureInView, timesSpanned, type View } from "../chart/view.js";
import { embeddedIn } from "../embedded.js";
import { extent } from "../extent.js";
import type { Figure } from "../report.js";
import { toCsv } from "../tables.js";
import { addTools, pictureButtons, saveButton, titleIn } from "./controls.js";
import { element } from "./element.js";
import { LivePanel } from "./panel.js";

/** By figure, so that a reader's view outlasts a new solution of the planner. */
const views = new Map<string, View>();

/** Charts are drawn when they come within so many pixels of the screen. */
const AHEAD = 200;

/** A figure in which the reader can hide and single out series, zoom in time, switch the axis, and save what she sees. */
export class FigureElement extends HTMLElement {
  private figure!: Figure;
  private view!: View;
  private panels: LivePanel[] = [];
  /** Each brings a control up to date with the view. */
  private readonly updates: (() => void)[] = [];
  private drawnWidth = 0;
  private isStillStale = false;
  private readonly observers = [
    new IntersectionObserver(() => this.draw(), { rootMargin: `${AHEAD}px` }),
    new ResizeObserver(() => this.draw()),
  ];

  connectedCallback(): void {
    if (!this.figure) this.setUp();
    for (const observer of this.observers) observer.observe(this);
  }

  disconnectedCallback(): void {
    for (const observer of this.observers) observer.disconnect();
    for (const panel of this.panels) panel.dispose();
    this.drawnWidth = 0;
  }

  preparePrint(): void {
    const stills = [...this.querySelectorAll(".panels .still")];
    if (!this.isStillStale && stills[0].firstChild) return;
    for (const [i, picture] of picturesOf(this.inView()).entries()) stills[i].innerHTML = stillHtml(picture);
    this.isStillStale = false;
  }

  private inView(): Figure {
    return figureInView(this.figure, this.view);
  }

  private setUp(): void {
    this.figure = embeddedIn(this);
    const key = this.dataset.id ?? titleIn(this);
    this.view = views.get(key) ?? { hidden: [] };
    views.set(key, this.view);
    const plotHeight = (width: number): number =>
      Math.round(this.figure.compact && this.panels.length > 3 ? 180 : Math.max(220, 0.62 * width));
    this.panels = [...this.querySelectorAll<HTMLElement>(".panel")].map(
      (box) => new LivePanel(box, plotHeight, (period) => this.change({ period: rounded(period) })),
    );
    this.wireLegend();
    addTools(this, [
      ...this.periodTools(),
      ...this.logTool(),
      ...pictureButtons(this, () => figureSvg(this.inView())),
      saveButton(this, "CSV", () => toCsv(numbersOf(this.inView()))),
    ]);
    for (const update of this.updates) update();
  }

  private change(change: Partial<View>): void {
    Object.assign(this.view, change);
    for (const update of this.updates) update();
    [this.drawnWidth, this.isStillStale] = [0, true];
    this.draw();
  }

  private draw(): void {
    const { width } = this.panels[0];
    if (width === 0 || width === this.drawnWidth) return;
    for (const [i, panel] of this.figure.panels.entries()) this.panels[i].reserve(panel, width);
    const { top, bottom } = this.getBoundingClientRect();
    if (bottom < -AHEAD || top > innerHeight + AHEAD) return;
    const look = new Look(legendOf(this.figure), false);
    for (const [i, panel] of this.inView().panels.entries()) this.panels[i].draw(panel, look, width);
    this.drawnWidth = width;
  }

  private wireLegend(): void {
    const names = legendOf(this.figure).map(({ label }) => label);
    let beforeClicks: string[] = [];
    for (const [i, button] of this.querySelectorAll<HTMLButtonElement>(".legend button").entries()) {
      const [name, others] = [names[i], names.toSpliced(i, 1)];
      button.onclick = ({ detail, shiftKey }) => {
        if (detail < 2) beforeClicks = this.view.hidden;
        const hidden = beforeClicks;
        const isAlone = !hidden.includes(name) && others.every((other) => hidden.includes(other));
        const toggled = hidden.includes(name) ? hidden.filter((other) => other !== name) : [...hidden, name];
        this.change({ hidden: detail < 2 && !shiftKey ? toggled : isAlone ? [] : others });
      };
      this.updates.push(() => button.setAttribute("aria-pressed", String(!this.view.hidden.includes(name))));
    }
  }

  private periodTools(): HTMLElement[] {
    const whole = extent(this.figure.panels.flatMap((panel) => timesSpanned(panel) ?? []));
    if (!(whole[0] < whole[1])) return [];
    const onchange = (): void => {
      const [from, to] = fields.map(({ valueAsNumber }, end) =>
        Number.isNaN(valueAsNumber) ? whole[end] : valueAsNumber,
      );
      const period: View["period"] = [Math.max(from, whole[0]), Math.min(to, whole[1])];
      this.change({ period: period[0] < period[1] ? period : this.view.period });
    };
    const fields = whole.map(() =>
      element("input", { type: "number", step: "any", title: say("chart.zoomHint"), onchange }),
    );
    const onclick = (): void => this.change({ period: undefined });
    const reset = element("button", { type: "button", onclick }, say("chart.wholePeriod"));
    this.updates.push(() => {
      for (const [end, time] of (this.view.period ?? whole).entries())
        fields[end].value = String(Number(time.toPrecision(7)));
      reset.hidden = !this.view.period;
    });
    return [
      reset,
      element("label", {}, say("chart.from"), fields[0]),
      element("label", {}, say("chart.to"), fields[1]),
    ];
  }

  private logTool(): HTMLElement[] {
    const { panels } = this.figure;
    if (!panels.some(allowsLog)) return [];
    const isLog = (): boolean => this.view.log ?? panels.some((panel) => panel.kind === "plot" && panel.y.log);
    const button = element(
      "button",
      { type: "button", onclick: () => this.change({ log: !isLog() }) },
      say("chart.log"),
    );
    this.updates.push(() => button.setAttribute("aria-pressed", String(isLog())));
    return [button];
  }
}

/** A dragged period, with round ends. */
function rounded([from, to]: [number, number]): [number, number] {
  const step = tickStep(from, to, 20);
  const [start, end] = [from, to].map((time) => Number((step * Math.round(time / step)).toPrecision(12)));
  return [start, end];
}

export class DrawingElement extends HTMLElement {
  connectedCallback(): void {
    const svg = (): string => new XMLSerializer().serializeToString(this.querySelector(".drawing svg") as Element);
    if (!this.querySelector(".tools")) addTools(this, pictureButtons(this, svg));
  }
}
