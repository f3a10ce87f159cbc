// A setting that is accepted may do less than its name suggests, or erase more.
import { distinct, type Message, message } from "../../language/messages.js";
import { plainKey, wordsIn } from "../../model/scope/names.js";
import { applySettings, type Settings, settingPath } from "../../scenario/files/edit.js";
import { isUsed } from "../../scenario/files/load.js";
import { type Replaced, replacedBy } from "../../scenario/files/replaced.js";
import { hasOptimisedControls, type Scenario } from "../../scenario/scenario.js";

/** For commands that solve. `scenarios` are as their files have them, before the settings of these `names`. */
export const settingNotes = (scenarios: Scenario[], names: string[]): Message[] =>
  distinct(
    scenarios.flatMap((scenario) => [
      ...meaningNotes(scenario, names),
      ...names.flatMap((name) => controlNote(scenario, name) ?? []),
    ]),
  );

/** For every command: what the settings flatten or overrule, found by comparing the scenarios before and after. */
export function overrulingNotes(before: Scenario[], after: Scenario[], settings: Settings): Message[] {
  const names = Object.keys(settings);
  return names.flatMap((name, i) => {
    const later = names.slice(i + 1).find((other) => before.some((scenario) => covers(scenario, other, name)));
    if (later) return message("setting.overruled", { name, later });
    const isIdle = (scenario: Scenario, s: number): boolean => {
      const [section, key] = settingPath(scenario, name) ?? [];
      const isUnused = section === "parameters" && !isUsed(after[s], plainKey(String(key)));
      return !section || (isUnused && !meaningNote(scenario, name, []));
    };
    return before.every(isIdle)
      ? message("setting.unused", { name })
      : flatteningNotes(before, after, name, settings[name]);
  });
}

/** For a command that varies settings: the same, and the names of `set` that it overrules. `scenario` has those applied. */
export function variationNotes(
  scenario: Scenario,
  vary: Record<string, readonly number[]>,
  set: Settings = {},
): Message[] {
  const varied = Object.keys(vary);
  const first = Object.fromEntries(varied.map((name) => [name, vary[name][0]]));
  return [
    ...meaningNotes(scenario, varied),
    ...overrulingNotes([scenario], applySettings([scenario], first), first),
    ...settingsAmong(scenario, Object.keys(set), varied).map((name) => message("setting.setAndVaried", { name })),
  ];
}

function flatteningNotes(before: Scenario[], after: Scenario[], name: string, value: Settings[string]): Message[] {
  const [was, is] = [before, after].map((list) =>
    list.flatMap((scenario, s) => (settingPath(before[s], name) ? [replacedBy(scenario, name)] : [])),
  );
  const differ = (values: Replaced[]): boolean => new Set(values.map(({ level }) => level)).size > 1;
  const isLost = (has: (values: Replaced[]) => boolean): boolean => was.some((values, s) => has(values) && !has(is[s]));
  const isNumber = Number.isFinite(Number(value));
  const lost = {
    overTime: isLost((values) => values.some(({ varies }) => varies)),
    unlinked: isLost((values) => values.some(({ follows }) => follows)),
    byMember: isLost(differ),
    byScenario: isNumber && !was.some(differ) && differ(was.flatMap((values) => values.slice(0, 1))),
  };
  const kinds = (Object.keys(lost) as (keyof typeof lost)[]).filter((kind) => lost[kind]);
  return kinds.map((kind) => message(`setting.${kind}`, { name, setting: `${name}=${value}` }));
}

/** Whether one setting replaces all that another sets, however each is spelt. */
function covers(scenario: Scenario, wide: string, narrow: string): boolean {
  const [outer, inner] = [wide, narrow].map((name) => settingPath(scenario, name));
  if (!outer || !inner) return false;
  if (String(outer) === String(inner)) return true;
  const targets = new Set(replacedBy(scenario, wide).map(({ target }) => target));
  const covered = replacedBy(scenario, narrow);
  return covered.length > 0 && covered.length <= targets.size && covered.every(({ target }) => targets.has(target));
}

/** Where a name could also mean something else. */
const meaningNotes = (scenario: Scenario, names: string[]): Message[] =>
  names.flatMap((name) => meaningNote(scenario, name, names) ?? []);

/** For an analysis, which takes an optimised control at its parameter's value, but a fixed one from its schedule. */
export function fixedControlNotes(scenario: Scenario, names: string[]): Message[] {
  const controls = scenario.controls.filter(({ schedule }) => schedule);
  return names.flatMap((name) => controlNote({ ...scenario, controls }, name) ?? []);
}

/** The settings that one of `keys` replaces. */
export const settingsAmong = (scenario: Scenario, names: string[], keys: string[]): string[] =>
  names.filter((name) => keys.some((key) => covers(scenario, key, name)));

const mentions = (formulas: unknown[], name: string): boolean => formulas.flatMap(wordsIn).includes(name);

function meaningNote(scenario: Scenario, name: string, names: string[]): Message | undefined {
  const [section, key, part] = settingPath(scenario, name) ?? [];
  const { constraints = [], economics, objective } = scenario.system.source.data;
  if (section === "parameters") {
    const limit = constraints.find((entry) => entry.name === name);
    if (limit && !mentions([limit.min, limit.max], name))
      return message("setting.parameterAndLimit", {
        name,
        path: `constraints.${name}.${limit.max === undefined ? "min" : "max"}`,
      });
  }
  if (section === "constraints") {
    const stated = constraints[Number(key)].name;
    const namesakes = constraints.flatMap((entry, i) => (entry.name === stated ? i + 1 : []));
    const path = `constraints.${namesakes[1]}.${part === "min" ? part : "max"}`;
    if (stated !== undefined && namesakes.length > 1 && name.includes(String(stated)))
      return message("setting.namesakes", { count: namesakes.length, name: String(stated), path });
  }
  if (section === "economics" && key === "threshold" && hasOptimisedControls(scenario)) {
    const parameter = String(economics?.threshold).trim();
    const isKept = scenario.system.scope.declarations.has(parameter) && !names.includes(parameter);
    if (isKept && mentions([objective?.running, objective?.terminal], parameter))
      return message("setting.threshold", { name: parameter });
  }
  return undefined;
}

function controlNote(scenario: Scenario, setting: string): Message | undefined {
  const [section, key] = settingPath(scenario, setting) ?? [];
  if (section !== "parameters") return undefined;
  const copies = new Set(scenario.system.strata.copiesOf(String(key)).map((copy) => copy.name));
  const found = scenario.controls.filter((control) => copies.has(control.name));
  if (found.length === 0) return undefined;
  const code = found.some(({ schedule }) => !schedule) ? "setting.optimisedControl" : "setting.fixedControl";
  return message(code, { name: setting.replace(/^parameters\./, "") });
}
