// What every page does in the browser. Custom elements come alive wherever they are put, also by the live planner.
import { type Language, useLanguage } from "../../language/language.js";
import { ChooserElement, PairElement } from "./choosers.js";
import { DrawingElement, FigureElement } from "./figure.js";
import { TableElement } from "./table.js";
import { showTabs } from "./tabs.js";

useLanguage(document.documentElement.lang as Language);
document.documentElement.classList.add("scripted");
showTabs();
customElements.define("tb-figure", FigureElement);
customElements.define("tb-drawing", DrawingElement);
customElements.define("tb-table", TableElement);
customElements.define("tb-chooser", ChooserElement);
customElements.define("tb-pair", PairElement);

addEventListener("beforeprint", () => {
  const folds = [...document.querySelectorAll<HTMLDetailsElement>("main details:not([open])")];
  for (const fold of folds) fold.open = true;
  for (const part of document.querySelectorAll<FigureElement | TableElement>("tb-figure, tb-table"))
    part.preparePrint();
  const close = (): void => {
    for (const fold of folds) fold.open = false;
  };
  addEventListener("afterprint", close, { once: true });
});
