import { decodeText } from "../../input/decode.js";
import { LIMITS } from "../../input/limits.js";
import { say } from "../../language/messages.js";
import { element, save } from "../../report/browser/element.js";
import {
  findFile,
  folderOf,
  isScenarioFile,
  type Selection,
  scenarioFilesIn,
  type UserFile,
} from "../files/user-files.js";
import { actions, button, setOptions } from "./dom.js";

export interface TextEvents {
  /** Edits with one `gesture` are one step to undo. */
  edited(files: UserFile[], gesture?: string): void;
  /** Rejects with the located error of the files. */
  solve(files: UserFile[], selection: Selection): Promise<void>;
  /** The present scenario as files. */
  present(): Promise<UserFile[]>;
}

const STUDY_FILE = /\.(ya?ml|json|geojson|csv|tsv|txt|xls[xm]?|ods)$/i;

/** All files are held in memory and in the browser's storage. */
const MAX_BYTES = 5 * LIMITS.tableBytes;

/** What a folder holds beside a study: hidden files, packages, and the results of a command, which have a marker. */
function studyFilesIn(folder: File[]): File[] {
  const results = folder.flatMap(({ name, webkitRelativePath: path }) =>
    name === ".tbplan-run" ? path.slice(0, -name.length) : [],
  );
  return folder.filter(
    ({ webkitRelativePath: path }) =>
      STUDY_FILE.test(path) &&
      !/\/([.~]|node_modules\/|result\.json$)/.test(path) &&
      !results.some((start) => path.startsWith(start) && start.split("/").length > 2),
  );
}

async function userFile(file: File): Promise<UserFile> {
  const path = file.webkitRelativePath.replace(/^[^/]*\//, "") || file.name;
  const limit = /\.ya?ml$/i.test(path) ? LIMITS.fileBytes : LIMITS.tableBytes;
  if (file.size > limit) throw new Error(say("planner.files.tooLarge", { name: path, megabytes: limit / 1e6 }));
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isText = isScenarioFile(path) && file.size <= LIMITS.fileBytes;
  return { path, content: isText ? decodeText(bytes, path) : bytes, isSingle: !file.webkitRelativePath };
}

/** A dialog in which a study's files are typed or added. It passes on every edit, so closing it loses nothing. */
export class TextEditor {
  readonly root = element("dialog", { ariaLabel: say("planner.text.title") });
  private readonly text = element("textarea", { spellcheck: false, wrap: "off", ariaLabel: say("planner.text.box") });
  private readonly chooser = element("select", { ariaLabel: say("planner.text.file") });
  private readonly problem = element("p", { className: "broken", role: "alert" });
  private readonly accounts = element("ul", { className: "accounts" });
  private readonly solveAll = button(say("planner.text.solveAll"), () => this.attempt(() => this.solve(true)));
  private files: UserFile[] = [];
  /** The text that the planner wrote, as long as she has not touched it. */
  private written: UserFile[] = [];

  constructor(private readonly events: TextEvents) {
    this.chooser.onchange = (): void => this.showFile(this.chooser.value);
    this.text.oninput = (): void => {
      const { value: path, selectedIndex } = this.chooser;
      this.files = this.files.with(selectedIndex, { ...this.files[selectedIndex], content: this.text.value });
      events.edited(this.files, `text ${path}`);
    };
    this.root.append(
      element("h2", {}, say("planner.text.title")),
      element("p", {}, say("planner.text.help")),
      actions(
        this.chooser,
        this.picker(say("planner.text.addFiles"), false),
        this.picker(say("planner.text.addFolder"), true),
        button(say("planner.text.save"), () => this.saveFile()),
        button(say("planner.text.remove"), () => this.attempt(() => this.removeFile())),
      ),
      this.text,
      this.accounts,
      this.problem,
      actions(
        button(say("planner.text.solve"), () => this.attempt(() => this.solve(false))),
        this.solveAll,
        button(say("planner.text.restart"), () => this.attempt(() => this.restart())),
        button(say("planner.close"), () => this.root.close()),
      ),
    );
  }

  /** Without `files`, it starts from the present scenario. */
  async open(files?: UserFile[], accounts: string[] = []): Promise<void> {
    this.written = files ? [] : await this.events.present();
    this.accounts.replaceChildren(...accounts.map((line) => element("li", {}, line)));
    this.showFiles(files ?? this.written, this.chooser.value);
    this.root.showModal();
  }

  private picker(label: string, webkitdirectory: boolean): HTMLElement {
    const input = element("input", { type: "file", multiple: true, webkitdirectory });
    input.onchange = async (): Promise<void> => {
      const chosen = [...(input.files ?? [])];
      await this.attempt(() => this.add(webkitdirectory ? studyFilesIn(chosen) : chosen, webkitdirectory));
      input.value = "";
    };
    return element("label", { className: "picker" }, label, input);
  }

  /** A file replaces one of the same path. Scenarios replace the planner's own text, unless she has edited it. */
  private async add(chosen: File[], isFolder: boolean): Promise<void> {
    if (chosen.length === 0 && isFolder) throw new Error(say("planner.files.none"));
    const bytes = [...chosen.map(({ size }) => size), ...this.files.map(({ content }) => content.length)];
    if (bytes.reduce((a, b) => a + b) > MAX_BYTES || bytes.length > 2 * LIMITS.scenarios)
      throw new Error(say("planner.files.tooMany", { count: 2 * LIMITS.scenarios, megabytes: MAX_BYTES / 1e6 }));
    const added = (await Promise.all(chosen.map(userFile))).sort((a, b) => a.path.localeCompare(b.path));
    const scenarios = added.filter(({ path }) => isScenarioFile(path));
    const kept = this.files.filter(
      (file) => !added.some(({ path }) => path === file.path) && !(scenarios.length > 0 && this.written.includes(file)),
    );
    const shown = scenarios.find(({ path }) => !path.includes("/")) ?? scenarios[0];
    this.showFiles([...kept, ...added], shown?.path ?? this.chooser.value);
    this.events.edited(this.files);
  }

  private async removeFile(): Promise<void> {
    if (this.files.length === 1) return this.restart();
    this.showFiles(this.files.toSpliced(this.chooser.selectedIndex, 1));
    this.events.edited(this.files);
  }

  private async restart(): Promise<void> {
    this.written = await this.events.present();
    this.showFiles(this.written);
    this.events.edited(this.files);
  }

  private saveFile(): void {
    const { path, content } = this.files[this.chooser.selectedIndex];
    save(path.replace(/^.*\//, ""), content);
  }

  private async solve(withOthers: boolean): Promise<void> {
    await this.events.solve(this.files, { chosen: this.chooser.value, withOthers });
    this.root.close();
  }

  private showFiles(files: UserFile[], path = ""): void {
    this.files = files;
    const paths = files.map((file) => file.path);
    setOptions(this.chooser, paths, 0);
    this.problem.textContent = "";
    this.showFile(paths.includes(path) ? path : (scenarioFilesIn(files, "")[0] ?? paths[0]));
  }

  private showFile(path: string): void {
    this.chooser.value = path;
    this.solveAll.hidden = scenarioFilesIn(this.files, folderOf(path)).length < 2;
    const { content } = this.files[this.chooser.selectedIndex];
    this.text.readOnly = typeof content !== "string";
    this.text.value =
      typeof content === "string" ? content : say("planner.text.table", { kilobytes: content.length / 1000 });
  }

  /** Shows an error, and selects the line that it points to. */
  private async attempt(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      const { message } = error as Error;
      const [, path = "", line] = /^(.+?):(\d+)/.exec(message) ?? [];
      const file = findFile(this.files, path);
      this.problem.textContent = message;
      if (typeof file?.content !== "string") return;
      this.showFile(file.path);
      const lines = this.text.value.split("\n");
      const from = lines.slice(0, Number(line) - 1).reduce((total, { length }) => total + length + 1, 0);
      this.text.focus();
      this.text.setSelectionRange(from, from + (lines[Number(line) - 1]?.length ?? 0));
    }
  }
}
