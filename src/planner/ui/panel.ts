import { say } from "../../language/messages.js";
import { element } from "../../report/browser/element.js";
import type { Download } from "../protocol.js";
import { actions, button, removeButton, setOptions } from "./dom.js";
import type { UndoHistory, Workspace } from "./work.js";

export interface PanelEvents {
  chooseStudy(index: number): void;
  removeStudy(): void;
  chooseScenario(index: number): void;
  undo(): void;
  redo(): void;
  reset(): void;
  design(): void;
  pin(): void;
  edit(): void;
  download(what: Download): void;
}

const isWide = (): boolean => matchMedia("(min-width: 1000px)").matches;

function studyName({ study, files }: Workspace, index: number): string {
  if (index === 0) return say("planner.study.saved");
  const { study: title, name } = study.documents[study.selected];
  return say(files ? "planner.study.own" : "planner.study.earlier", { number: index, name: String(title ?? name) });
}

/** The "What if?" panel, around the parts that it is given. */
export class Sidebar {
  readonly root: HTMLElement;
  /** What the changes do, in a sentence. */
  readonly gain = element("p", { id: "gain" });
  /** What became of her work, or of her last request. */
  readonly notice = element("p", { id: "notice", role: "status" });
  readonly designButton: HTMLButtonElement;
  private readonly details: HTMLDetailsElement;
  private readonly studyRow: HTMLElement;
  private readonly studies = element("select", { id: "study" });
  private readonly scenarios = element("select", { id: "selected" });
  private readonly buttons: Record<"undo" | "redo" | "remove", HTMLButtonElement>;

  constructor(events: PanelEvents, parts: HTMLElement[], status: HTMLElement) {
    this.studies.onchange = (): void => events.chooseStudy(this.studies.selectedIndex);
    this.scenarios.onchange = (): void => events.chooseScenario(this.scenarios.selectedIndex);
    this.buttons = {
      undo: button(say("planner.undo"), events.undo),
      redo: button(say("planner.redo"), events.redo),
      remove: removeButton(say("planner.study.remove"), events.removeStudy),
    };
    this.designButton = button(say("planner.hand.open"), () => {
      // On a phone the open panel would cover the bars.
      this.details.open = isWide();
      events.design();
    });
    const downloads = (["scenario", "study", "results"] as const).map((what) =>
      button(say("planner.download", { what }), () => events.download(what)),
    );
    const chooser = (select: HTMLElement, label: string, ...beside: HTMLElement[]): HTMLElement =>
      element("div", { className: "choice" }, element("label", { htmlFor: select.id }, label), select, ...beside);
    this.studyRow = chooser(this.studies, say("planner.study"), this.buttons.remove);
    const sheet = element(
      "div",
      { className: "sheet" },
      actions(this.buttons.undo, this.buttons.redo, button(say("planner.reset"), events.reset)),
      this.studyRow,
      chooser(this.scenarios, say("planner.scenario")),
      ...parts,
      actions(
        this.designButton,
        button(say("planner.pin.variation"), events.pin),
        button(say("planner.text.open"), events.edit),
      ),
      actions(...downloads),
    );
    this.details = element("details", { open: isWide() }, element("summary", {}, say("planner.title")), sheet);
    const foot = element("div", { className: "foot" }, this.gain, this.notice, status);
    this.root = element("aside", { id: "planner", ariaLabel: say("planner.name") }, this.details, foot);
  }

  show({ past, future, present: { workspaces, current } }: UndoHistory): void {
    const { study, variation } = workspaces[current];
    setOptions(this.studies, workspaces.map(studyName), current);
    const names = study.documents.map(({ name }) => String(name));
    setOptions(this.scenarios, names, variation.selected);
    this.studyRow.hidden = workspaces.length === 1;
    this.buttons.remove.disabled = current === 0;
    this.buttons.undo.disabled = past.length === 0;
    this.buttons.redo.disabled = future.length === 0;
  }
}
