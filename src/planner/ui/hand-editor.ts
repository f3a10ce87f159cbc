import { say } from "../../language/messages.js";
import { figure, moment } from "../../language/numbers.js";
import { element } from "../../report/browser/element.js";
import type { HandControl, HandDesign } from "../protocol.js";
import { type HandLevels, levelsByHand, withLevel } from "../variation.js";
import { type NumberEvents, NumberInput } from "./number-input.js";

export interface HandEvents extends Pick<NumberEvents, "refused"> {
  /** Edits with one `gesture` are one step to undo. */
  drawn(levels: HandLevels, gesture: string): void;
}

/** An arrow key moves a level by this share of its range. */
const KEY_STEP = 1 / 20;
const COLUMN_PIXELS = 46;
const SHOWN_DIGITS = 3;

/** One control's bars to drag, and a number to type under each. */
class Row {
  readonly root: HTMLElement;
  private readonly columns: { bar: HTMLElement; fill: HTMLElement; mark: HTMLElement; box: NumberInput }[];
  private readonly min: number;
  private readonly max: number;
  private hand: HandLevels = {};

  constructor(
    private control: HandControl,
    private readonly events: HandEvents,
  ) {
    const { label, rules, periods } = control;
    this.min = Math.min(...periods.map(({ min }) => min));
    this.max = Math.max(...periods.map(({ max }) => max));
    this.columns = periods.map(({ min, max }, p) => {
      const [fill, mark, allowed] = [element("i"), element("b"), element("span")];
      allowed.style.inset = `calc(100% - ${this.height(max)}) 0 ${this.height(min)}`;
      return { bar: element("div", { className: "bar" }, allowed, fill, mark), fill, mark, box: this.box(p) };
    });
    const numbers = this.columns.map(({ box }, p) =>
      element("div", {}, box.root, element("span", {}, moment(periods[p].from))),
    );
    const sheet = element("div", {}, this.bars(), element("div", { className: "levels" }, ...numbers));
    const letters = Math.max(...[this.min, this.max].map((level) => figure(level, SHOWN_DIGITS).length));
    sheet.style.minWidth = `${Math.max(COLUMN_PIXELS, 7 * letters) * periods.length}px`;
    this.root = element(
      "div",
      { className: "schedule" },
      element("h3", {}, say("planner.hand.row", { label, min: this.min, max: this.max })),
      ...(rules ? [element("p", {}, rules)] : []),
      element("div", { className: "sideways" }, sheet),
    );
  }

  show(control: HandControl, hand: HandLevels): void {
    [this.control, this.hand] = [control, hand];
    for (const [p, level] of this.levels.entries()) {
      const { fill, mark, box } = this.columns[p];
      fill.style.height = this.height(level);
      mark.style.bottom = this.height(control.periods[p].optimum);
      box.follow(level, this.text(level));
      box.root.ariaValueNow = String(level);
    }
  }

  private get levels(): number[] {
    return levelsByHand(this.hand, this.control.name, this.control.periods);
  }

  private height(level: number): string {
    return `${(100 * (level - this.min)) / (this.max - this.min || 1)}%`;
  }

  /** The solver leaves a level a hair above a bound of zero. */
  private text(level: number): string {
    return figure(Math.abs(level) < 1e-6 * (this.max - this.min) ? 0 : level, SHOWN_DIGITS);
  }

  private set(p: number, level: number, gesture: string): void {
    const { name, periods } = this.control;
    const within = Math.min(periods[p].max, Math.max(periods[p].min, level));
    this.events.drawn(withLevel(this.hand, name, periods, p, within), `${name} ${gesture}`);
  }

  private setAndShow(p: number, level: number, gesture: string): void {
    this.set(p, level, gesture);
    this.columns[p].box.overwrite(this.levels[p], this.text(this.levels[p]));
  }

  private box(p: number): NumberInput {
    const { from, min, max } = this.control.periods[p];
    const label = say("planner.hand.level", { label: this.control.label, time: from });
    const entered = (level: number | null): void => {
      // A bound that is shown rounded may be typed back.
      const isWithin = (value: number): boolean =>
        (value >= min && value <= max) || [min, max].some((bound) => this.text(bound) === this.text(value));
      if (isWithin(level as number)) this.set(p, level as number, `box ${p}`);
      else box.refuse(say("planner.hand.outside", { label, min, max }));
    };
    const box = new NumberInput(label, false, { entered, refused: this.events.refused });
    Object.assign(box.root, { role: "spinbutton", ariaLabel: label, ariaValueMin: min, ariaValueMax: max });
    box.root.onkeydown = (event): void => {
      const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!direction) return;
      event.preventDefault();
      const level = this.levels[p] + direction * KEY_STEP * (this.max - this.min);
      this.setAndShow(p, Number(level.toPrecision(6)), `box ${p}`);
    };
    return box;
  }

  private bars(): HTMLElement {
    const bars = element("div", { className: "bars", ariaHidden: "true" }, ...this.columns.map(({ bar }) => bar));
    let stroke: { began: number; period?: number } | undefined;
    const drag = ({ clientX, clientY }: PointerEvent): void => {
      if (!stroke) return;
      const { left, bottom, width, height } = bars.getBoundingClientRect();
      const { length } = this.columns;
      const period = Math.min(length - 1, Math.max(0, Math.floor(((clientX - left) / width) * length)));
      const level = Number(
        (this.min + ((bottom - clientY) / height) * (this.max - this.min)).toPrecision(SHOWN_DIGITS),
      );
      // A quick stroke passes bars between two of its events.
      const from = stroke.period === undefined ? period : stroke.period + Math.sign(period - stroke.period);
      for (let p = Math.min(from, period); p <= Math.max(from, period); p++)
        this.setAndShow(p, level, `stroke ${stroke.began}`);
      stroke.period = period;
    };
    bars.onpointerdown = (event): void => {
      if (event.button !== 0) return;
      bars.setPointerCapture(event.pointerId);
      stroke = { began: event.timeStamp };
      drag(event);
    };
    bars.onpointermove = drag;
    bars.onlostpointercapture = (): void => {
      stroke = undefined;
    };
    return bars;
  }
}

/**
 * The editor of a schedule by hand. It is docked to the window, and its findings have a box of their own, so that
 * nothing that a solve adds to the page can move the bars under the pointer.
 */
export class HandEditor {
  readonly root = element("section", { id: "by-hand", hidden: true, ariaLabel: say("planner.hand.title") });
  readonly findings = element("div", { className: "findings", tabIndex: 0 });
  private readonly grids = element("div", { className: "grids" });
  private rows: Row[] = [];
  private controls: HandControl[] = [];
  /** The periods and bounds that the rows were built for. */
  private shape = "";

  constructor(
    private readonly events: HandEvents,
    actions: HTMLElement,
  ) {
    const heading = element("div", { className: "heading" }, element("h2", {}, say("planner.hand.title")), actions);
    this.root.append(heading, this.findings, this.grids);
  }

  /** Without a design, the rows go until the next one arrives. */
  showDesign(design: HandDesign | null): void {
    this.controls = design?.controls ?? [];
    const shape = JSON.stringify(this.controls, (key, value) => (key === "optimum" ? undefined : value));
    if (shape !== this.shape) {
      this.shape = shape;
      this.rows = this.controls.map((control) => new Row(control, this.events));
      this.grids.replaceChildren(...this.rows.map(({ root }) => root), element("p", {}, say("planner.hand.help")));
    }
    const figures = (design?.findings ?? []).map(({ label, value }) =>
      element("div", {}, element("dt", {}, label), element("dd", {}, value)),
    );
    const broken = (design?.broken ?? []).map((text) => element("li", {}, text));
    this.findings.replaceChildren(element("dl", {}, ...figures), element("ul", { className: "broken" }, ...broken));
  }

  showLevels(hand: HandLevels): void {
    for (const [j, row] of this.rows.entries()) row.show(this.controls[j], hand);
  }
}
