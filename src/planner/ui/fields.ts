import { say } from "../../language/messages.js";
import { element } from "../../report/browser/element.js";
import { type Field, type Form, GROUPS, type Group, type Switch } from "../protocol.js";
import { type Change, keyOf } from "../variation.js";
import { detailsElement } from "./dom.js";
import { type NumberEvents, NumberInput } from "./number-input.js";
import type { NamedChange } from "./work.js";

export interface FieldEvents extends Pick<NumberEvents, "refused"> {
  /** Without `change`, the input is again as it was stated. */
  changed(key: string, change?: NamedChange): void;
  /** A slider has been let go. */
  rested(): void;
}

type Follower = (changes: Map<string, Change>, values: Map<string, number>) => void;

/** A switch for each control of a scenario, then its sliders by group. */
export class Fields {
  readonly root = element("div");
  private followers: Follower[] = [];
  private readonly isOpen = new Map<Group, boolean>();

  constructor(private readonly events: FieldEvents) {}

  build({ fields, switches }: Form): void {
    this.followers = [];
    const groups = GROUPS.filter((group) => fields.some((field) => field.group === group)).map((group, i) => {
      const rows = fields.flatMap((field, index) => (field.group === group ? this.row(field, index) : []));
      const details = detailsElement(say("planner.group", { group }), this.isOpen.get(group) ?? i === 0, ...rows);
      details.ontoggle = (): unknown => this.isOpen.set(group, details.open);
      return details;
    });
    const legend = element("legend", {}, say("planner.switches"));
    const board = element("fieldset", {}, legend, ...switches.map((control) => this.switch(control)));
    this.root.replaceChildren(...(switches.length > 0 ? [board] : []), ...groups);
  }

  /** `values` are for the fields without a change, since their formulas may use those with one. */
  show(changes: Change[], values: Map<string, number>): void {
    const byKey = new Map(changes.map((change) => [keyOf(change.input), change]));
    for (const follow of this.followers) follow(byKey, values);
  }

  private switch(control: Switch): HTMLElement {
    const key = keyOf(control.input);
    const box = element("input", { type: "checkbox", role: "switch" });
    box.onchange = (): void => this.events.changed(key, box.checked ? undefined : { ...control, value: null });
    this.followers.push((changes) => {
      box.checked = !changes.has(key);
    });
    return element("label", { className: "switch" }, box, control.label);
  }

  private row(field: Field, index: number): HTMLElement {
    const { input, label, alsoIn, unit, min, max, step, value: stated } = field;
    const [key, target] = [keyOf(input), JSON.stringify(input.target)];
    const entered = (value: number | null): void =>
      this.events.changed(key, value === null && stated === null ? undefined : { input, label, alsoIn, stated, value });
    const box = new NumberInput(label, field.isOptional ?? false, { entered, refused: this.events.refused });
    box.root.id = `field-${index}`;
    const slider = element("input", {
      type: "range",
      min: `${min}`,
      max: `${max}`,
      step: `${step}`,
      ariaLabel: say("planner.field.slider", { label }),
    });
    slider.oninput = (): void => {
      box.overwrite(slider.valueAsNumber);
      entered(slider.valueAsNumber);
    };
    slider.onchange = (): void => this.events.rested();
    let shown: number | null | undefined;
    this.followers.push((changes, values) => {
      const change = changes.get(key);
      const value = change ? change.value : (values.get(target) ?? stated);
      box.follow(value);
      if (value !== shown) slider.valueAsNumber = value ?? max;
      shown = value;
    });
    const units = unit ? [element("small", {}, ` (${unit})`)] : [];
    const caption = element("label", { htmlFor: box.root.id }, label, ...units);
    return element("div", { className: "field" }, caption, slider, box.root);
  }
}
