import { LIMITS } from "../../input/limits.js";
import { button, element } from "./dom.js";

export interface TextActions {
  decode(name: string, bytes: Uint8Array): Promise<string>;
  /** Rejects with the located error of the files. */
  apply(files: [string, string][]): Promise<void>;
}

/** A dialog in which scenario and model files are typed or opened. */
export class TextEditor {
  readonly root = element("dialog", { ariaLabel: "Scenario as text" });
  private readonly text = element("textarea", { spellcheck: false, wrap: "off", ariaLabel: "Text of the file" });
  private readonly chooser = element("select", { ariaLabel: "File" });
  private readonly problem = element("p", { className: "broken", role: "alert" });
  private files = new Map<string, string>();

  constructor(private readonly actions: TextActions) {
    const picker = element("input", { type: "file", multiple: true, accept: ".yaml,.yml,.json" });
    picker.onchange = (): Promise<void> => this.attempt(() => this.read([...(picker.files ?? [])]));
    this.chooser.onchange = (): void => this.showFile(this.chooser.value);
    this.text.oninput = (): unknown => this.files.set(this.chooser.value, this.text.value);
    const solve = async (): Promise<void> => {
      await actions.apply(
        [...this.files].sort(([a], [b]) => Number(b === this.chooser.value) - Number(a === this.chooser.value)),
      );
      this.root.close();
    };
    this.root.append(
      element("h2", {}, "Scenario as text"),
      element(
        "p",
        {},
        "Solving starts a new study from this scenario and its status quo. Open a scenario together with the files that it names.",
      ),
      element("div", { className: "actions" }, this.chooser, element("label", {}, "Open files ", picker)),
      this.text,
      this.problem,
      element(
        "div",
        { className: "actions" },
        button("Solve this", () => this.attempt(solve)),
        button("Close", () => this.root.close()),
      ),
    );
  }

  open(yaml: string): void {
    this.setFiles([["scenario.yaml", yaml]]);
    this.root.showModal();
  }

  private async read(chosen: File[]): Promise<void> {
    const large = chosen.find(({ size }) => size > LIMITS.fileBytes);
    if (large) throw new Error(`${large.name}: larger than the limit of ${LIMITS.fileBytes / 1e6} MB.`);
    const texts = chosen.map(
      async (file): Promise<[string, string]> => [
        file.name,
        await this.actions.decode(file.name, new Uint8Array(await file.arrayBuffer())),
      ],
    );
    if (texts.length > 0) this.setFiles(await Promise.all(texts));
  }

  private setFiles(files: [string, string][]): void {
    this.files = new Map(files);
    this.chooser.replaceChildren(...files.map(([name]) => element("option", { value: name }, name)));
    this.problem.textContent = "";
    this.showFile(files[0][0]);
  }

  private showFile(name: string): void {
    this.chooser.value = name;
    this.text.value = this.files.get(name) ?? "";
  }

  /** Shows an error, and selects the line that it points to. */
  private async attempt(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      const { message } = error as Error;
      const [, file, line] = /^(.+?):(\d+)/.exec(message) ?? [];
      this.problem.textContent = message;
      if (!this.files.has(file)) return;
      this.showFile(file);
      const lines = this.text.value.split("\n");
      const from = lines.slice(0, Number(line) - 1).reduce((total, { length }) => total + length + 1, 0);
      this.text.focus();
      this.text.setSelectionRange(from, from + (lines[Number(line) - 1]?.length ?? 0));
    }
  }
}
