import { element } from "./element.js";

/** Shows one section at a time, where the report asks for that. The tabs follow the sections as the planner replaces them. */
export function showTabs(): void {
  const [contents, findings] = ["contents", "findings"].map((id) => document.getElementById(id) as HTMLElement);
  if (!contents.hasAttribute("data-tabs")) return;
  const update = (): void => {
    const sections = [...findings.querySelectorAll(":scope > section:not([hidden])")];
    const current = sections.find(({ id }) => `#${id}` === location.hash) ?? sections[0];
    while (contents.children.length > sections.length) contents.lastElementChild?.remove();
    for (const [i, section] of sections.entries()) {
      const link = contents.children[i] ?? contents.appendChild(element("a"));
      const ariaCurrent = section === current ? "page" : null;
      Object.assign(link, { href: `#${section.id}`, textContent: section.firstChild?.textContent, ariaCurrent });
      section.classList.toggle("away", section !== current);
    }
  };
  contents.addEventListener("click", (event) => {
    const link = (event.target as Element).closest("a");
    if (!link) return;
    event.preventDefault();
    history.pushState(null, "", link.hash);
    update();
    // A reader who is far down one section starts the next at its top.
    const top = findings.getBoundingClientRect().top - contents.offsetHeight;
    if (top < 0) scrollBy(0, top);
  });
  addEventListener("popstate", update);
  new MutationObserver(update).observe(findings, { childList: true });
  update();
}
