import { button, byId, element } from "./dom.js";

/** The report on the page. Each part is marked stale from the moment an input changes until its new content arrives. */
export class Results {
  private readonly opening = byId("answer");
  private readonly findings = byId("findings");

  constructor(private readonly download: (id: string, asPicture: boolean) => void) {
    this.addButtons(this.findings);
  }

  /** The sections that are on the screen. */
  get inView(): number[] {
    return [...this.findings.children].flatMap((section, index) => {
      const { top, bottom } = section.getBoundingClientRect();
      return bottom > 0 && top < innerHeight ? index : [];
    });
  }

  markStale(...others: HTMLElement[]): void {
    for (const part of [this.opening, ...this.findings.children, ...others]) part.ariaBusy = "true";
  }

  showOpening(html: string): void {
    this.opening.innerHTML = html;
    this.opening.ariaBusy = null;
  }

  showSection(index: number, html: string): void {
    const old = this.findings.children[index];
    const opened = [...old.querySelectorAll("details[open] > summary")].map(({ textContent }) => textContent);
    const section = element("template", { innerHTML: html }).content.firstElementChild as HTMLElement;
    for (const fold of section.querySelectorAll("details"))
      fold.open ||= opened.includes(fold.firstElementChild?.textContent ?? "");
    this.addButtons(section);
    old.replaceWith(section);
  }

  private addButtons(within: HTMLElement): void {
    for (const figure of within.querySelectorAll<HTMLElement>("figure[data-id]")) {
      const title = figure.querySelector("strong")?.textContent ?? "";
      const buttons = (figure.querySelector("table") ? ["CSV"] : ["SVG", "PNG"]).map((format) =>
        Object.assign(
          button(format, () => this.download(figure.dataset.id ?? "", format === "PNG")),
          { ariaLabel: `Download as ${format}: ${title}` },
        ),
      );
      figure.querySelector("figcaption")?.append(element("span", { className: "downloads" }, ...buttons));
    }
  }
}
