import { decodeText } from "../input/decode.js";
import { InputError } from "../input/error.js";
import type { Files } from "../input/files.js";
import { Memo } from "../input/memo.js";
import { figureSvg } from "../report/chart/picture.js";
import { studyParts } from "../report/pages/run/page.js";
import { blocksOf } from "../report/report.js";
import { toCsv } from "../report/tables.js";
import { documentOf, scenarioOf, scenarioYaml } from "../scenario/files/document.js";
import { type Settings, settingPath } from "../scenario/files/edit.js";
import { readScenario } from "../scenario/files/load.js";
import { assemble } from "../scenario/files/read.js";
import { hasOptimisedControls, type Scenario } from "../scenario/scenario.js";
import { lineUp, withNotes } from "../study/line-up.js";
import { backgroundOf, statusQuoOf, withoutControls } from "../study/status-quo.js";
import { conclude, type Study, type StudyPlan } from "../study/study.js";
import { type Checks, checksOf, studyPlan } from "../uncertainty/plan-job.js";
import { adjusted, adjustedBy, sameParameter } from "./adjust.js";
import { formOf } from "./form/form.js";
import { handLevels, handScenario } from "./hand.js";
import { handFindings } from "./hand-findings.js";
import type { Calls, Form, HandDesign, PlannerData, State } from "./protocol.js";

type OnSweep = (scenario: Scenario, sweeps: number) => void;

/** Above this many states nothing is solved twice, so a draft would be no quicker. */
const SMALL_STATES = 100;

const ALL_CHECKS: Checks = { explore: true, horizon: true };

/**
 * Computes what the page shows, with the code of the command line. Every plan is solved from scratch, so the two agree.
 * A draft is solved from one starting plan, and does not look into the end of the horizon.
 */
export class Engine implements Calls {
  private readonly scenarios = new Memo<Scenario>(100);
  private readonly plans = new Memo<{ draft?: StudyPlan; final?: StudyPlan }>(100);

  constructor(private readonly models: PlannerData["models"]) {}

  study(
    state: State,
    thorough = true,
    onSweep?: OnSweep,
  ): { study: Study; parts: ReturnType<typeof studyParts>; hand: HandDesign | null; isDraft: boolean } {
    const edited = state.documents.map((_, index) => this.edited(state, index));
    const selected = edited[state.selected];
    let isDraft = false;
    const planOf = (scenario: Scenario, checks: Checks): StudyPlan => {
      const { draft, final } = this.solved(scenario, checks, thorough, onSweep);
      isDraft ||= !final;
      return (final ?? draft) as StudyPlan;
    };
    const optimum = state.hand && hasOptimisedControls(selected) ? planOf(selected, ALL_CHECKS) : undefined;
    const controls = optimum && handLevels(selected, optimum, state.hand ?? {});
    const byHand = optimum && controls && handScenario(selected, optimum, controls);
    const extras = [...state.pinned.map((document) => this.built(document)), ...(byHand ? [byHand] : [])];
    const lined = lineUp(edited, state.combinations, extras, (scenario, name) => this.statusQuo(scenario, name));
    const checks = checksOf(lined.scenarios, edited);
    const plans = lined.scenarios.map((scenario, i) => planOf(scenario, checks[i]));
    const study = conclude(withNotes(lined, state.notes ?? []), plans);
    const focus = lined.scenarios
      .map(({ name }) => name)
      .filter((name) => name === selected.name || name.startsWith(`${selected.name}: `));
    const hand =
      optimum && controls ? { controls, ...handFindings(selected, plans[plans.length - 1], optimum, plans[0]) } : null;
    return { study, parts: studyParts(study, focus.length > 0 ? focus : undefined), hand, isDraft };
  }

  /** What each field would show if it followed the others. */
  values(state: State): [string, number][] {
    const settings = Object.keys({ ...state.shared, ...state.own[state.selected].settings });
    const mayMove = settings.some((name) => name.startsWith("parameters.") || adjustedBy(name));
    const { fields } = mayMove ? formOf(this.edited(state, state.selected)) : { fields: [] };
    return fields.flatMap(({ name, value, multiplies }) =>
      value === null || multiplies || adjustedBy(name) ? [] : [[name, value]],
    );
  }

  form(state: State): Form {
    return formOf(this.built(state.documents[state.selected]));
  }

  scenario(state: State, byHand: boolean): ReturnType<Calls["scenario"]> {
    const selected = this.edited(state, state.selected);
    const optimum = byHand ? this.solved(selected, ALL_CHECKS, true).final : undefined;
    const scenario = optimum
      ? handScenario(selected, optimum, handLevels(selected, optimum, state.hand ?? {}))
      : selected;
    return { yaml: scenarioYaml(scenario, this.files([])), document: documentOf(scenario) };
  }

  /** The first of `texts`, or what builds on it if it is no scenario by itself. A model alone is put into the selected scenario. */
  open(state: State, texts: [string, string][]): ReturnType<Calls["open"]> {
    const files = this.files(texts);
    const read = texts.map(([name]) => assemble(name, files));
    const tops = read.filter(({ files: [name] }) => !read.some((other) => other.files.includes(name, 1)));
    const whole = read.find(({ isModel, source }, i) => i === 0 && !isModel && source.data.controls);
    const top = whole ?? tops.find(({ isModel }) => !isModel);
    if (top) return documentOf(readScenario(top.files[0], files));
    const { model } = documentOf(readScenario(tops[0].files[0], files, true));
    const current = documentOf(this.edited(state, state.selected));
    try {
      return documentOf(scenarioOf({ ...current, model }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `the model is valid, but does not fit the present scenario: ${error.message} Open a scenario together with it.`,
        { file: tops[0].files[0] },
      );
    }
  }

  decode(name: string, bytes: Uint8Array): string {
    return decodeText(bytes, name);
  }

  file(state: State, id: string): ReturnType<Calls["file"]> {
    const { study, parts } = this.study(state);
    for (const section of id === "result" ? [] : parts.sections) {
      for (const block of blocksOf(section().blocks)) {
        if (block.kind === "figure" && block.id === id) return { extension: "svg", text: figureSvg(block) };
        if (block.kind === "table" && block.id === id) return { extension: "csv", text: toCsv(block) };
      }
    }
    if (id !== "result") throw new InputError("that chart or table is not part of the present result.");
    return { extension: "json", text: JSON.stringify(study.result) };
  }

  private built(document: State["documents"][number]): Scenario {
    return this.scenarios.get(document, () => scenarioOf(document));
  }

  /** A change of the plan's own controls or limits leaves it as it is. */
  private statusQuo(scenario: Scenario, name?: string): Scenario {
    const key = { ...documentOf(scenario), name, controls: backgroundOf(scenario), constraints: null };
    return this.scenarios.get([key], () => statusQuoOf(scenario, name));
  }

  private solved(
    scenario: Scenario,
    checks: Checks,
    thorough: boolean,
    report?: OnSweep,
  ): { draft?: StudyPlan; final?: StudyPlan } {
    const plans = this.plans.get([documentOf(scenario), checks], () => ({}));
    const onSweep = (sweeps: number): void => report?.(scenario, sweeps);
    const isLarge = scenario.initial.length > SMALL_STATES || scenario.system.source.data.robust;
    if (thorough || isLarge || !checks.explore) plans.final ??= studyPlan(scenario, checks, onSweep);
    else if (!plans.final) plans.draft ??= studyPlan(scenario, {}, onSweep);
    return plans;
  }

  private edited({ documents, selected, shared, own }: State, index: number): Scenario {
    const original = this.built(documents[index]);
    const reference = this.built(documents[selected]);
    // A scenario that sets a parameter differently on purpose keeps its own value.
    const follows = ([name]: [string, unknown]): boolean => {
      const shaped = adjustedBy(name);
      if (shaped) return sameParameter(original, reference, shaped);
      const [section, parameter] = settingPath(original, name) ?? [];
      if (section !== "parameters" || !settingPath(reference, name)) return section !== undefined;
      return sameParameter(original, reference, String(parameter));
    };
    const settings: Settings = {
      ...Object.fromEntries(Object.entries(shared).filter(follows)),
      ...own[index].settings,
    };
    const { off } = own[index];
    return this.scenarios.get([documents[index], settings, off], () => {
      const scenario = adjusted(original, settings);
      return off.length > 0 ? withoutControls(scenario, off, backgroundOf(scenario)) : scenario;
    });
  }

  /** A page has no folders, so files are found by name. */
  private files(texts: [string, string][]): Files {
    const builtIn = new Map(this.models.map(([name]) => [name, `built-in ${name}`]));
    const all = new Map([...this.models.map(([name, text]): [string, string] => [`built-in ${name}`, text]), ...texts]);
    return {
      read: (path) => {
        const text = all.get(path);
        if (text === undefined)
          throw new InputError("no such file is open. Open it together with this one.", { file: path });
        return text;
      },
      resolve: (_from, target) => target.replace(/^.*[/\\]/, ""),
      builtInModels: () => builtIn,
    };
  }
}
