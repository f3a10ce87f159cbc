import { say } from "../../language/messages.js";
import { figure, separators } from "../../language/numbers.js";
import { element } from "../../report/browser/element.js";

/** A number as the page's language writes it, or NaN. The other mark may only group thousands, so 1,5 is never 15. */
export function readNumber(text: string): number {
  const { group, decimal } = separators();
  const [, sign, whole, fraction = "", exponent = ""] =
    new RegExp(`^([-+−]?)([1-9]\\d{0,2}(?:[${group}]\\d{3})+|\\d*)(?:[${decimal}](\\d*))?(e[-+]?\\d+)?$`, "i").exec(
      text.trim(),
    ) ?? [];
  if (!whole && !fraction) return Number.NaN;
  const number = Number(`${sign === "−" ? "-" : sign}${whole.replaceAll(group, "")}.${fraction}${exponent}`);
  return Number.isFinite(number) ? number : Number.NaN;
}

/** Six figures, or all those before the decimal mark. */
export const showNumber = (value: number | null): string =>
  value === null ? "" : figure(value, Math.min(15, Math.max(6, Math.ceil(Math.log10(Math.abs(value))))));

export interface NumberEvents {
  /** Null if it is optional and empty. */
  entered(value: number | null): void;
  /** Why its text is no number, or nothing once it is one again. */
  refused(box: Element, problem?: string): void;
}

/** A box for a number, which keeps what the user typed for as long as it means the value. */
export class NumberInput {
  readonly root = element("input", { type: "text", inputMode: "decimal", autocomplete: "off" });
  private isRefused = false;

  constructor(
    label: string,
    isOptional: boolean,
    private readonly events: NumberEvents,
  ) {
    if (isOptional) this.root.placeholder = say("planner.field.none");
    this.root.oninput = (): void => {
      const text = this.root.value;
      const value = isOptional && text.trim() === "" ? null : readNumber(text);
      this.refuse(Number.isNaN(value) ? say("planner.field.notNumber", { label, text }) : undefined);
      if (!this.isRefused) events.entered(value);
    };
  }

  /** Shows a value, unless the user is typing or has something to mend. */
  follow(value: number | null, text = showNumber(value)): void {
    if (!this.isRefused && this.root !== document.activeElement && readNumber(this.root.value) !== value)
      this.root.value = text;
  }

  overwrite(value: number | null, text = showNumber(value)): void {
    this.root.value = text;
    this.refuse(undefined);
  }

  refuse(problem?: string): void {
    if (!problem && !this.isRefused) return;
    this.isRefused = problem !== undefined;
    this.root.ariaInvalid = String(this.isRefused);
    this.events.refused(this.root, problem);
  }
}
