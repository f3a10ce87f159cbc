// The panel's lists of what the user has changed and pinned.
import { say } from "../../language/messages.js";
import { element } from "../../report/browser/element.js";
import { keyOf, type Pin } from "../variation.js";
import { removeButton } from "./dom.js";
import { showNumber } from "./number-input.js";
import type { NamedChange } from "./work.js";

/** A list with a heading, which is hidden while it is empty. */
class Listing {
  readonly root = element("div", { className: "listing", hidden: true });
  protected readonly list = element("ul");

  constructor(id: string, title: string) {
    this.root.id = id;
    this.root.append(element("h2", {}, title), this.list);
  }

  protected fill(items: HTMLElement[]): void {
    this.root.hidden = items.length === 0;
    this.list.replaceChildren(...items);
  }
}

function describe({ label, stated, value }: NamedChange): string {
  if (stated === undefined) return say("planner.change.off", { label });
  const [before, after] = [stated, value].map((number) => showNumber(number) || say("planner.field.none"));
  return say("planner.change.value", { label, before, after });
}

export class ChangeList extends Listing {
  constructor(private readonly onTakeBack: (key: string) => void) {
    super("changes", say("planner.changes"));
  }

  show(changes: NamedChange[]): void {
    const item = (change: NamedChange): HTMLElement => {
      const { input, label, alsoIn } = change;
      const names = alsoIn.map((name) => say("quoted", { name }));
      const reach = names.length > 0 ? [element("small", {}, say("planner.change.alsoIn", { names }))] : [];
      const undo = removeButton(say("planner.change.remove", { label }), () => this.onTakeBack(keyOf(input)));
      return element("li", {}, element("span", {}, describe(change), ...reach), undo);
    };
    this.fill(changes.map(item));
  }
}

export class PinList extends Listing {
  private pins: Pin[] = [];

  constructor(private readonly onPins: (pins: Pin[]) => void) {
    super("pins", say("planner.pins"));
  }

  show(pins: Pin[]): void {
    // Rows are kept while their number stays, so that a click beside a name that was just typed is not lost.
    if (pins.length !== this.pins.length) this.fill(pins.map((_, index) => this.item(index)));
    this.pins = pins;
    for (const [index, { name }] of pins.entries()) {
      const [box, remove] = this.list.children[index].children as unknown as [HTMLInputElement, HTMLElement];
      if (box !== document.activeElement) box.value = name;
      remove.ariaLabel = remove.title = say("planner.pin.remove", { name });
    }
  }

  private item(index: number): HTMLElement {
    const ariaLabel = say("planner.pin.rename", { number: index + 1 });
    const box = element("input", { type: "text", ariaLabel, maxLength: 100 });
    box.onchange = (): void => {
      const pin = this.pins[index];
      box.value = box.value.trim() || pin.name;
      this.onPins(this.pins.with(index, { ...pin, name: box.value }));
    };
    return element(
      "li",
      {},
      box,
      removeButton("", () => this.onPins(this.pins.toSpliced(index, 1))),
    );
  }
}
