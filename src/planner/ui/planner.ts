import { say } from "../../language/messages.js";
import { save } from "../../report/browser/element.js";
import type { Download, Reply, Summary } from "../protocol.js";
import type { HandLevels } from "../variation.js";
import { actions, button } from "./dom.js";
import { Fields } from "./fields.js";
import { HandEditor } from "./hand-editor.js";
import type { WorkerSource } from "./link.js";
import { ChangeList, PinList } from "./lists.js";
import { Sidebar } from "./panel.js";
import { Results } from "./results.js";
import { StatusLine } from "./status.js";
import { TextEditor } from "./text-editor.js";
import {
  isVaried,
  redone,
  reset,
  type SavedWork,
  stepTo,
  type UndoHistory,
  undone,
  type Workspace,
  withChange,
  withStudy,
  withVariation,
  withWorkspace,
  workspaceOf,
} from "./work.js";
import { Workers } from "./workers.js";

/** Turns a report into a planner: holds the user's work, and passes it between the panel, the worker and the results. */
export class Planner {
  /** Until there is a change, the page keeps the results that it was saved with, and solving only prepares for one. */
  private isAsSaved = true;
  private summary?: Summary;
  private formsAsked = 0;
  private readonly workers: Workers;
  private readonly results = new Results();
  private readonly status = new StatusLine();
  private readonly fields = new Fields({
    changed: (key, change) => this.step(withChange(this.work, key, change), change && key),
    refused: (box, problem) => this.refuse(box, problem),
    rested: () => this.workers.hurry(),
  });
  private readonly changes = new ChangeList((key) => this.step(withChange(this.work, key)));
  private readonly pins = new PinList((pins) => this.vary({ pins }));
  private readonly hand = new HandEditor(
    { drawn: (levels, gesture) => this.draw(levels, gesture), refused: (box, problem) => this.refuse(box, problem) },
    actions(
      button(say("planner.pin.schedule"), () => this.pin(this.levels)),
      button(say("planner.download", { what: "schedule" }), () => this.download("schedule")),
      button(say("planner.hand.clear"), () => this.draw({})),
      button(say("planner.close"), () => this.vary({ isDesigning: false })),
    ),
  );
  private readonly text = new TextEditor({
    edited: (draft, gesture) => this.step(withWorkspace(this.work, { draft }), gesture),
    present: () =>
      this.workers.drafter.call("text", this.status.problem ? { ...this.variation, changes: [] } : this.variation),
    solve: async (files, selection) => {
      const { study, accounts } = await this.workers.drafter.call("read", this.variation, files, selection);
      this.step(withStudy(this.work, workspaceOf(study, { files, accounts })));
    },
  });
  private readonly panel = new Sidebar(
    {
      chooseStudy: (current) => this.step({ ...this.work, current }),
      removeStudy: () => this.step({ workspaces: this.work.workspaces.toSpliced(this.work.current, 1), current: 0 }),
      chooseScenario: (selected) => this.vary({ selected }),
      undo: () => this.goTo(undone(this.history), true),
      redo: () => this.goTo(redone(this.history), true),
      reset: () => this.goTo(stepTo(this.history, reset(this.work)), true),
      design: () => this.variation.isDesigning || this.vary({ isDesigning: true }),
      pin: () => this.pin(),
      edit: () => this.attempt(() => this.text.open(this.space.draft ?? this.space.files, this.space.accounts)),
      download: (what) => this.download(what),
    },
    [this.fields.root, this.changes.root, this.pins.root],
    this.status.root,
  );

  constructor(
    private history: UndoHistory,
    source: WorkerSource,
    private readonly keep: (history: UndoHistory) => void,
  ) {
    this.workers = new Workers(
      source,
      () => this.results.inView,
      (reply, isCurrent) => this.receive(reply, isCurrent),
    );
    document.body.prepend(this.panel.root, this.hand.root, this.text.root);
    document.body.classList.add("live");
    this.show();
    if (!this.isAsSaved) this.notify(say("planner.notice.restored"));
  }

  notify(text: string): void {
    this.panel.notice.textContent = text;
  }

  /** Takes over the work of another tab. */
  adopt(history: UndoHistory): void {
    this.history = history;
    this.text.root.close();
    this.show();
  }

  private get work(): SavedWork {
    return this.history.present;
  }

  private get space(): Workspace {
    return this.work.workspaces[this.work.current];
  }

  private get variation(): Workspace["variation"] {
    return this.space.variation;
  }

  private get levels(): HandLevels {
    return this.variation.schedules[this.variation.selected] ?? {};
  }

  private step(next: SavedWork, gesture?: string): void {
    this.goTo(stepTo(this.history, next, gesture));
    if (gesture === undefined) this.workers.hurry();
  }

  private vary(edit: Partial<Workspace["variation"]>, gesture?: string): void {
    this.step(withVariation(this.work, edit), gesture);
  }

  private draw(levels: HandLevels, gesture?: string): void {
    const { schedules, selected } = this.variation;
    if (gesture === undefined) this.hand.showDesign(null);
    this.vary({ schedules: { ...schedules, [selected]: levels } }, gesture && `hand ${selected} ${gesture}`);
  }

  /** `afresh` drops what is typed in the boxes, as well as what was made of it. */
  private goTo(history: UndoHistory, afresh = false): void {
    const before = afresh ? undefined : this.space;
    this.history = history;
    this.notify("");
    this.keep(history);
    this.show(before);
  }

  /** Brings the page into line with the work, from that of `before`. */
  private show(before?: Workspace): void {
    const { study, variation } = this.space;
    const isOtherForm = study !== before?.study || variation.selected !== before.variation.selected;
    this.workers.open(study);
    if (isOtherForm) void this.attempt(() => this.buildForm());
    if (isOtherForm || !variation.isDesigning) this.hand.showDesign(null);
    this.status.forgetRemoved();
    this.panel.show(this.history);
    this.changes.show(variation.changes);
    this.pins.show(variation.pins);
    this.showInputs();
    if (isOtherForm || variation !== before.variation) this.solve();
  }

  private async buildForm(): Promise<void> {
    const asked = ++this.formsAsked;
    this.summary = undefined;
    this.workers.abandon();
    this.fields.root.replaceChildren();
    const form = await this.workers.drafter.call("form", this.variation.selected);
    if (asked !== this.formsAsked) return;
    this.fields.build(form);
    this.panel.designButton.disabled = form.switches.length === 0;
    this.showInputs();
  }

  private showInputs(): void {
    this.fields.show(this.variation.changes, new Map(this.summary?.values));
    this.hand.showLevels(this.levels);
    // Until the worker answers, the editor is open and empty. It closes if the scenario has nothing to design.
    this.hand.root.hidden = !this.variation.isDesigning || this.panel.designButton.disabled;
    document.body.classList.toggle("designing", !this.hand.root.hidden);
  }

  private solve(): void {
    const { study, variation } = this.space;
    this.isAsSaved &&= this.work.current === 0 && variation.selected === study.selected && !isVaried(this.space);
    if (this.isAsSaved) {
      this.status.tell("preparing", say("planner.status.preparing"));
      this.workers.prepare(variation);
      return;
    }
    this.markStale();
    this.status.tell("solving", say("planner.status.solving"));
    if (!this.status.refusal) this.workers.solve(variation);
  }

  private markStale(): void {
    this.results.markStale();
    this.hand.findings.ariaBusy = this.panel.gain.ariaBusy = "true";
  }

  /** Text that is no number leaves the results stale until it is mended, whatever else is done. */
  private refuse(box: Element, problem?: string): void {
    this.status.refuse(box, problem);
    if (!problem) return;
    this.isAsSaved = false;
    this.workers.abandon();
    this.markStale();
  }

  private receive(reply: Reply, isCurrent: boolean): void {
    if (reply.kind === "part") this.results.show(reply.part, reply.html, isCurrent);
    else if (reply.kind === "summary") this.showSummary(reply.summary, isCurrent);
    else if (!isCurrent) return;
    else if (reply.kind === "error") {
      this.markStale();
      this.status.tell("error", reply.message);
    } else if (reply.kind === "done") this.status.tell("current", this.verdict());
    else if (reply.kind === "drafted") this.status.tell("checking", say("planner.status.checking"));
    else if (reply.kind === "progress" && this.status.phase === "solving")
      this.status.tell("solving", say("planner.status.progress", { name: reply.scenario, sweeps: reply.sweeps }));
  }

  private showSummary(summary: Summary, isCurrent: boolean): void {
    this.summary = summary;
    this.panel.gain.textContent = summary.gain;
    if (this.variation.isDesigning) this.hand.showDesign(summary.hand);
    this.showInputs();
    if (isCurrent) this.hand.findings.ariaBusy = this.panel.gain.ariaBusy = null;
  }

  private verdict(): string {
    const status = this.summary?.statuses.find((status) => status !== "optimal" && status !== "simulated");
    if (status) return say("planner.status.unsound", { status });
    return say(this.isAsSaved ? "planner.status.ready" : "planner.status.current");
  }

  private pin(hand?: HandLevels): void {
    if (!this.isSettled()) return;
    const { selected: scenario, changes, pins } = this.variation;
    const of = hand ? say("planner.hand.name") : String(this.space.study.documents[scenario].name);
    const names = Array.from({ length: pins.length + 1 }, (_, i) => say("planner.pin.name", { number: i + 1, of }));
    const name = names.findLast((free) => !pins.some((pin) => pin.name === free)) as string;
    this.vary({ pins: [...pins, { name, scenario, changes, hand }] });
  }

  private download(what: Download): void {
    if (!this.isSettled()) return;
    const worker = what === "scenario" ? this.workers.drafter : this.workers.finisher;
    void this.attempt(async () => {
      const { name, content } = await worker.call("download", this.variation, what);
      save(name, content);
    });
  }

  /** What is pinned or saved must be what the fields show. */
  private isSettled(): boolean {
    if (this.status.problem) this.notify(say("planner.notice.mendFirst"));
    return !this.status.problem;
  }

  private async attempt(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.notify((error as Error).message);
    }
  }
}
