import { type Child, element } from "../../report/browser/element.js";

export const button = (label: string, onclick: () => unknown): HTMLButtonElement =>
  element("button", { type: "button", onclick }, label);

export const detailsElement = (title: string, open: boolean, ...children: Child[]): HTMLDetailsElement =>
  element("details", { open }, element("summary", {}, title), ...children);

export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

export const actions = (...children: Child[]): HTMLElement => element("div", { className: "actions" }, ...children);

/** A cross, with a name for those who cannot see it. */
export const removeButton = (label: string, onclick: () => unknown): HTMLButtonElement =>
  element("button", { type: "button", className: "remove", ariaLabel: label, title: label, onclick }, "×");

export function setOptions(select: HTMLSelectElement, names: string[], selected: number): void {
  if (names.join("\n") !== [...select.options].map(({ value }) => value).join("\n"))
    select.replaceChildren(...names.map((value) => element("option", { value }, value)));
  select.selectedIndex = selected;
}
