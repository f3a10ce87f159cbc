import { slug } from "../../report/escape.js";
import type { PlannerData, Reply, State } from "../protocol.js";
import { button, byId, element, pngOf, save } from "./dom.js";
import { type FieldGroups, fieldGroups } from "./fields.js";
import { HandEditor } from "./hand-editor.js";
import { Link } from "./link.js";
import { Results } from "./results.js";
import { TextEditor } from "./text-editor.js";

const isWide = (): boolean => matchMedia("(min-width: 1000px)").matches;

const stateOf = (
  { documents, combinations, notes, selected }: Omit<PlannerData, "models">,
  pinned: State["pinned"] = [],
): State => ({
  documents,
  combinations,
  notes,
  selected,
  shared: {},
  own: documents.map(() => ({ settings: {}, off: [] })),
  pinned,
  hand: null,
});

/** Turns a report into a planner: holds the state, and passes it between the fields, the worker and the results. */
class Planner {
  private state: State;
  /** Until the first change, the page keeps the results that it was saved with, and solving only warms the worker up. */
  private touched = false;
  private trouble = "";
  /** Why the fields do not make a state, if they do not. */
  private problem = "";
  private showValues: FieldGroups["showValues"] = () => {};
  private readonly link: Link;
  private readonly results = new Results((id, asPicture) => this.guard(() => this.download(id, asPicture)));
  private readonly status = element("p", { id: "status", role: "status" });
  private readonly chooser = element("select", { id: "selected" });
  private readonly fields = element("div");
  private readonly handButton = button("Design by hand", () => this.setHand({}));
  private readonly hand = new HandEditor(
    (control, levels) => this.setHand({ ...this.state.hand, [control]: levels }),
    element(
      "div",
      { className: "actions" },
      button("Pin this schedule", () => this.guard(() => this.pin(true))),
      button("Download this schedule", () => this.guard(() => this.saveScenario(true))),
      button("Back to the optimum", () => this.setHand({})),
      button("Close", () => this.setHand(null)),
    ),
  );
  private readonly text = new TextEditor({
    decode: (name, bytes) => this.link.call("decode", name, bytes),
    apply: async (files) => {
      const document = await this.link.call("open", this.state, files);
      await this.load(
        stateOf({ documents: [document], combinations: false, notes: [], selected: 0 }, this.state.pinned),
      );
    },
  });

  constructor(data: PlannerData, code: string) {
    this.state = stateOf(data);
    this.link = new Link(code, data.models, (reply) => this.receive(reply));
    this.chooser.onchange = (): Promise<void> =>
      this.guard(() => this.load({ ...this.state, selected: this.chooser.selectedIndex, hand: null }));
    const actions = [
      this.handButton,
      button("Pin this variation", () => this.guard(() => this.pin(false))),
      button("Edit as text", () =>
        this.guard(async () => this.text.open((await this.link.call("scenario", this.state, false)).yaml)),
      ),
      button("Download scenario", () => this.guard(() => this.saveScenario(false))),
      button("Download results", () => this.guard(() => this.download("result", false))),
      button("Reset", () => this.guard(() => this.load(stateOf(data)))),
    ];
    const body = element(
      "div",
      { className: "sheet" },
      element("label", { htmlFor: "selected" }, "Scenario to vary"),
      this.chooser,
      this.fields,
      element("div", { className: "actions" }, ...actions),
    );
    const panel = element("details", { open: isWide() }, element("summary", {}, "What if?"), body);
    document.body.prepend(
      element("aside", { id: "planner", ariaLabel: "Planner" }, panel, this.status),
      this.text.root,
    );
    document.body.classList.add("live");
    byId("answer").after(this.hand.root);
    void this.guard(() => this.load(this.state, false));
  }

  private async load(state: State, isChange = true): Promise<void> {
    this.state = state;
    if (isChange) this.changed();
    const form = await this.link.call("form", state);
    this.chooser.replaceChildren(
      ...state.documents.map(({ name }, i) => element("option", { selected: i === state.selected }, String(name))),
    );
    const { groups, showValues } = fieldGroups(form, state, {
      changed: () => this.changed(),
      invalid: (problem) => this.refuse(problem),
    });
    this.fields.replaceChildren(...groups);
    this.showValues = showValues;
    this.handButton.disabled = form.controls.length === 0;
    if (!this.touched) this.say("preparing", "Move a slider, and the plans are solved again.");
    if (!this.touched) this.link.solve(state);
  }

  private changed(): void {
    [this.touched, this.problem] = [true, ""];
    this.results.markStale(this.hand.root);
    this.say("solving", "Solving…");
    this.link.solve(this.state, this.results.inView);
  }

  private refuse(problem: string): void {
    this.problem = problem;
    this.link.abandon();
    this.results.markStale(this.hand.root);
    this.say("error", `${problem} The faded results are for earlier inputs.`);
  }

  private receive(reply: Reply): void {
    if (reply.kind === "error") this.refuse(reply.message);
    else if (reply.kind === "done")
      this.say(
        "current",
        this.touched ? `Up to date.${this.trouble}` : "Move a slider, and the plans are solved again.",
      );
    else if (!this.touched) return;
    else if (reply.kind === "progress") this.say("solving", `Solving ${reply.activity}…`);
    else if (reply.kind === "drafted") this.say("checking", "Solved. Checking from other starting plans…");
    else if (reply.kind === "section") this.results.showSection(reply.index, reply.html);
    else {
      const unsound = reply.statuses.find((status) => status !== "optimal" && status !== "simulated");
      const opens = this.hand.root.hidden && reply.hand;
      this.trouble = unsound
        ? ` A plan ${unsound === "failed" ? "failed" : `is ${unsound}`}; the top of the report says why.`
        : "";
      this.results.showOpening(reply.html);
      this.showValues(new Map(reply.values));
      this.hand.show(reply.hand);
      this.hand.root.ariaBusy = null;
      if (opens) this.goToHand();
    }
  }

  private goToHand(): void {
    // On a phone the open panel would cover the bars.
    (byId("planner").firstElementChild as HTMLDetailsElement).open = isWide();
    this.hand.root.querySelector("input")?.focus();
    this.hand.root.scrollIntoView();
  }

  private say(phase: "preparing" | "solving" | "checking" | "current" | "error", message: string): void {
    this.status.dataset.phase = phase;
    this.status.textContent = message;
  }

  private setHand(levels: State["hand"]): void {
    this.state.hand = levels;
    this.changed();
  }

  /** What is saved must be what the fields show. */
  private get validState(): State {
    if (this.problem) throw new Error(`${this.problem} Mend that first.`);
    return this.state;
  }

  private async pin(byHand: boolean): Promise<void> {
    const { document } = await this.link.call("scenario", this.validState, byHand);
    this.state.pinned.push({ ...document, name: `Pinned ${this.state.pinned.length + 1}, ${document.name}` });
    this.changed();
  }

  private async saveScenario(byHand: boolean): Promise<void> {
    const { yaml, document } = await this.link.call("scenario", this.validState, byHand);
    save(`${slug(String(document.name)) || "scenario"}.yaml`, yaml);
  }

  private async download(id: string, asPicture: boolean): Promise<void> {
    const { extension, text } = await this.link.call("file", this.validState, id);
    if (asPicture) save(`${id}.png`, await pngOf(text));
    else save(`${id}.${extension}`, text);
  }

  private async guard(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.say("error", (error as Error).message);
    }
  }
}

const packed = Uint8Array.from(atob(byId("planner-worker").textContent ?? ""), (letter) => letter.charCodeAt(0));
void new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip")))
  .text()
  .then((code) => new Planner(JSON.parse(byId("planner-data").textContent ?? ""), code));
