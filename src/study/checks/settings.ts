// A setting that is accepted may still do less than its name suggests.
import { plainKey } from "../../model/names.js";
import { type Settings, settingPath } from "../../scenario/files/edit.js";
import { isUsed } from "../../scenario/files/load.js";
import { hasOptimisedControls, type Scenario } from "../../scenario/scenario.js";

/** `scenarios` are as their files have them, before the settings of these `names`. */
export function settingNotes(scenarios: Scenario[], names: string[]): string[] {
  const notes = scenarios.flatMap((scenario) => [
    ...meaningNotes(scenario, names),
    ...names.flatMap((name) => controlNote(scenario, name) ?? []),
  ]);
  return [...new Set(notes)];
}

/** A formula among the `settings` may be what uses a parameter. */
export function unusedNotes(scenarios: Scenario[], settings: Settings): string[] {
  const isIdleIn = (scenario: Scenario, setting: string): boolean => {
    const [section, key] = settingPath(scenario, setting) ?? [];
    const name = plainKey(String(key));
    return (
      !section || (section === "parameters" && !isUsed(scenario, name) && !mentions(Object.values(settings), name))
    );
  };
  return Object.keys(settings)
    .filter((setting) =>
      scenarios.every((scenario) => isIdleIn(scenario, setting) && !meaningNote(scenario, setting, [])),
    )
    .map((setting) => `No formula uses "${setting}", so setting it changes nothing.`);
}

/** Where one number replaces values that differ by member, or between scenarios. */
export function levellingNotes(scenarios: Scenario[], settings: Settings): string[] {
  const cure = "multiply it by a new parameter and set that";
  const differ = (values: unknown[]): boolean => new Set(values).size > 1;
  return Object.entries(settings).flatMap(([name, value]) => {
    const stated = scenarios.map((scenario) => statedValues(scenario, name)).filter(({ length }) => length > 0);
    if (!Number.isFinite(Number(value))) return [];
    if (stated.some(differ))
      return `"${name}" differs by member, and ${name}=${value} gives each of them that value. To keep their differences, ${cure}.`;
    return differ(stated.map(([first]) => first))
      ? `"${name}" differs between the scenarios, and ${name}=${value} gives them all that value. To keep their differences, ${cure}.`
      : [];
  });
}

/** What a setting replaces, in each member. */
function statedValues(scenario: Scenario, setting: string): number[] {
  const [section, key] = settingPath(scenario, setting) ?? [];
  if (section !== "parameters" && section !== "initial") return [];
  const { system, values } = scenario;
  return system.strata
    .copiesOf(String(key))
    .map(({ name }) => (section === "initial" ? values.initial(name) : values.parameter(name)));
}

/** Where a name could also mean something else. */
export const meaningNotes = (scenario: Scenario, names: string[]): string[] =>
  names.flatMap((name) => meaningNote(scenario, name, names) ?? []);

/** For an analysis, which takes an optimised control at its parameter's value, but a fixed one from its schedule. */
export function fixedControlNotes(scenario: Scenario, names: string[]): string[] {
  const controls = scenario.controls.filter(({ schedule }) => schedule);
  return names.flatMap((name) => controlNote({ ...scenario, controls }, name) ?? []);
}

/** The settings that name the same thing as one of `keys`, however each is spelt. */
export function settingsAmong(scenario: Scenario, names: string[], keys: string[]): string[] {
  const placeOf = (name: string): string => String(settingPath(scenario, name));
  const places = new Set(keys.map(placeOf));
  return names.filter((name) => settingPath(scenario, name) && places.has(placeOf(name)));
}

const mentions = (formulas: unknown[], name: string): boolean =>
  formulas
    .join(" ")
    .split(/[^\p{L}\p{M}\d_]+/u)
    .includes(name);

function meaningNote(scenario: Scenario, name: string, names: string[]): string | undefined {
  const [section, key, part] = settingPath(scenario, name) ?? [];
  const { constraints = [], economics, objective } = scenario.system.source.data;
  if (section === "parameters") {
    const limit = constraints.find((entry) => entry.name === name);
    if (limit && !mentions([limit.min, limit.max], name))
      return `"${name}" is both a parameter and a limit, and the parameter is meant. For the limit, write constraints.${name}.${limit.max === undefined ? "min" : "max"}.`;
  }
  if (section === "constraints") {
    const stated = constraints[Number(key)].name;
    const namesakes = constraints.flatMap((entry, i) => (entry.name === stated ? i + 1 : []));
    if (stated !== undefined && namesakes.length > 1 && name.includes(String(stated)))
      return `${namesakes.length} limits are named "${stated}", and only the first is meant. Give each its own name, or its number, as in constraints.${namesakes[1]}.${part === "min" ? part : "max"}.`;
  }
  if (section === "economics" && key === "threshold" && hasOptimisedControls(scenario)) {
    const parameter = String(economics?.threshold).trim();
    const isKept = scenario.system.scope.declarations.has(parameter) && !names.includes(parameter);
    if (isKept && mentions([objective?.running, objective?.terminal], parameter))
      return `Plans are judged at the threshold that was set, but still made for the parameter "${parameter}" in their objective. To change both, set "${parameter}" itself.`;
  }
  return undefined;
}

function controlNote(scenario: Scenario, setting: string): string | undefined {
  const [section, key] = settingPath(scenario, setting) ?? [];
  if (section !== "parameters") return undefined;
  const { system, controls } = scenario;
  const name = setting.replace(/^parameters\./, "");
  const copies = new Set(system.strata.copiesOf(String(key)).map((copy) => copy.name));
  const found = controls.filter((control) => copies.has(control.name));
  if (found.length === 0) return undefined;
  const opening = `"${name}" is a control, so setting it changes only its level where it is not controlled`;
  return found.some(({ schedule }) => !schedule)
    ? `${opening}, as in the status quo. Its bounds are controls.${name}.min and .max.`
    : `${opening}. To move its fixed schedule, write the levels with a parameter, and set that.`;
}
