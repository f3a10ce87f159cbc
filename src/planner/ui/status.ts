import { say } from "../../language/messages.js";
import { element } from "../../report/browser/element.js";

export type Phase = "preparing" | "solving" | "checking" | "current" | "error";

/** The line that says whether the results are those of the inputs. A refused input outranks any news from the worker. */
export class StatusLine {
  readonly root = element("p", { id: "status", role: "status" });
  /** By the box that holds the refused text. */
  private readonly refusals = new Map<Element, string>();
  private news: { phase: Phase; text: string } = { phase: "preparing", text: "" };

  /** Why the results are not those of the inputs on the screen, if they cannot become so. */
  get problem(): string | undefined {
    return this.refusal ?? (this.news.phase === "error" ? this.news.text : undefined);
  }

  get phase(): Phase {
    return this.problem ? "error" : this.news.phase;
  }

  get refusal(): string | undefined {
    return this.refusals.values().next().value;
  }

  tell(phase: Phase, text: string): void {
    this.news = { phase, text };
    this.draw();
  }

  refuse(box: Element, problem?: string): void {
    if (problem) this.refusals.set(box, problem);
    else this.refusals.delete(box);
    this.draw();
  }

  /** Forgets the refusals of boxes that are gone. */
  forgetRemoved(): void {
    for (const box of this.refusals.keys()) if (!box.isConnected) this.refusals.delete(box);
    this.draw();
  }

  private draw(): void {
    const { problem, news } = this;
    this.root.dataset.phase = this.phase;
    this.root.textContent = problem ? say("planner.status.error", { problem }) : news.text;
  }
}
