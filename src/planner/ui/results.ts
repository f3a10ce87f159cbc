import { say } from "../../language/messages.js";
import { element } from "../../report/browser/element.js";
import type { ReportPart } from "../protocol.js";
import { byId } from "./dom.js";

/** The report on the page. Each part is marked stale from the moment an input changes until its new content arrives. */
export class Results {
  private readonly opening = byId("answer");
  private readonly findings = byId("findings");
  private readonly shown = new Map<ReportPart, string>();

  constructor() {
    // On paper, this stands in place of stale results.
    this.opening.dataset.stale = say("planner.status.stale");
  }

  /** The sections that are on the screen. */
  get inView(): number[] {
    return [...this.findings.children].flatMap((section, index) => {
      const { top, bottom } = section.getBoundingClientRect();
      return bottom > 0 && top < innerHeight ? index : [];
    });
  }

  markStale(): void {
    for (const part of [this.opening, ...this.findings.children]) part.ariaBusy = "true";
  }

  /** A part that is not current is from a variation on the way to the present one, and stays marked. */
  show(part: ReportPart, html: string, isCurrent: boolean): void {
    // What has not changed stays, with its charts.
    if (html !== this.shown.get(part)) {
      if (part === "opening") this.opening.innerHTML = html;
      else this.replaceSection(part, html);
      this.shown.set(part, html);
    }
    (part === "opening" ? this.opening : this.findings.children[part]).ariaBusy = isCurrent ? null : "true";
  }

  /** The last section, on what the changes do, is not in the saved report. */
  private replaceSection(index: number, html: string): void {
    const old = this.findings.children[index] ?? this.findings.appendChild(element("section", { hidden: true }));
    const opened = [...old.querySelectorAll("details[open] > summary")].map(({ textContent }) => textContent);
    const section = element("template", { innerHTML: html }).content.firstElementChild as Element;
    for (const fold of section.querySelectorAll("details"))
      fold.open ||= opened.includes(fold.firstElementChild?.textContent ?? "");
    old.replaceWith(section);
  }
}
