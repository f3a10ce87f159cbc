import { say } from "../../language/messages.js";
import { embeddedIn } from "../embedded.js";
import { toCsv } from "../tables.js";
import { addTools, matches, saveButton } from "./controls.js";
import { element } from "./element.js";

/** A table with more rows can be searched. */
const SHORT = 12;
/** So many columns fit across a page at 8 points, beside the first. */
const PRINTED_COLUMNS = 8;

export class TableElement extends HTMLElement {
  connectedCallback(): void {
    if (this.querySelector(".tools")) return;
    const rows = [...this.querySelectorAll<HTMLElement>("tbody tr")];
    const oninput = (): void => {
      for (const row of rows)
        row.hidden = !matches([...row.children].map((cell) => cell.textContent).join(" "), search.value);
    };
    const search = element("input", {
      type: "search",
      placeholder: say("page.search"),
      ariaLabel: say("page.search"),
      oninput,
    });
    addTools(this, [
      ...(rows.length > SHORT ? [search] : []),
      ...(this.querySelector("script") ? [saveButton(this, "CSV", () => toCsv(embeddedIn(this)))] : []),
    ]);
  }

  /** A table too wide for paper is printed in parts, each with the first column. */
  preparePrint(): void {
    const table = this.querySelector("table") as HTMLTableElement;
    const others = table.rows[0].cells.length - 1;
    if (others <= PRINTED_COLUMNS || this.querySelector(".in-parts")) return;
    const count = Math.ceil(others / PRINTED_COLUMNS);
    const parts = Array.from({ length: count }, (_, part) => {
      const copy = table.cloneNode(true) as HTMLTableElement;
      for (const row of copy.rows)
        for (const [c, cell] of [...row.cells].slice(1).entries())
          if (Math.floor((c * count) / others) !== part) cell.remove();
      return copy;
    });
    table.parentElement?.before(element("div", { className: "in-parts" }, ...parts));
  }
}
