// The parts of a page whose content the reader picks. Her choice outlasts a new solution of the planner.
import { say } from "../../language/messages.js";
import { blocksHtml } from "../blocks.js";
import { embeddedIn } from "../embedded.js";
import type { Block, Chooser, SideBySide } from "../report.js";
import { pairBlocks } from "../side-by-side.js";
import { matches } from "./controls.js";
import { element } from "./element.js";

const choices = new Map<string, string>();

/** A list of names with its label. It starts at the name last chosen under `key`, or else at `first`. */
function menu(
  key: string,
  label: string,
  names: string[],
  first: number,
  show: () => void,
): [HTMLElement, HTMLSelectElement] {
  const onchange = (): void => {
    choices.set(key, names[select.selectedIndex]);
    show();
  };
  const select = element("select", { id: key, onchange }, ...names.map((name) => element("option", {}, name)));
  const chosen = names.indexOf(choices.get(key) as string);
  select.selectedIndex = chosen < 0 ? first : chosen;
  return [element("label", { htmlFor: key }, label), select];
}

function fill(owner: HTMLElement, blocks: Block[]): void {
  (owner.querySelector(".chosen") as Element).innerHTML = blocksHtml(blocks);
}

/** One member's page at a time, found by a search or from a list. */
export class ChooserElement extends HTMLElement {
  connectedCallback(): void {
    if (this.querySelector(".selection")) return;
    const { id, label, options } = embeddedIn<Chooser>(this);
    const names = options.map(({ name }) => name);
    const show = (): void => fill(this, options[select.selectedIndex].blocks);
    const [caption, select] = menu(id, label, names, 0, show);
    const noMatch = element("span", { role: "status" });
    const oninput = (): void => {
      const found = names.filter((name) => matches(name, search.value));
      for (const [i, option] of [...select.options].entries())
        option.hidden = found.length > 0 && !found.includes(names[i]);
      noMatch.textContent = found.length > 0 ? "" : say("page.noMatch");
      if (found.length === 0 || !search.value) return;
      // The shortest is the nearest: "Papua" and not "West Papua".
      select.selectedIndex = names.indexOf(found.reduce((a, b) => (b.length < a.length ? b : a)));
      select.dispatchEvent(new Event("change"));
    };
    const search = element("input", {
      type: "search",
      placeholder: say("page.search"),
      ariaLabel: `${say("page.search")}: ${label}`,
      oninput,
    });
    this.prepend(element("p", { className: "selection" }, caption, select, search, noMatch));
    if (select.selectedIndex > 0) show();
  }
}

export class PairElement extends HTMLElement {
  connectedCallback(): void {
    if (this.querySelector(".selection")) return;
    const pair = embeddedIn<SideBySide>(this);
    const names = pair.scenarios.map(({ name }) => name);
    const show = (): void =>
      fill(
        this,
        pairBlocks(
          pair,
          menus.map(([, select]) => select.selectedIndex),
        ),
      );
    const menus = (["first", "second"] as const).map((which, i) =>
      menu(`pair-${which}`, say(`pair.${which}`), names, pair.chosen[i], show),
    );
    this.prepend(element("p", { className: "selection" }, ...menus.flat()));
    show();
  }
}
