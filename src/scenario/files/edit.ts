import { InputError, suggest } from "../../input/error.js";
import { type Data, isMap, own, type Path, type Source, setIn, withEntry } from "../../input/source.js";
import { isMatrix, plainKey, type Reference } from "../../model/scope/names.js";
import { axesPicked } from "../../model/strata/lattice.js";
import { effectName, quantityName } from "../programmes/expand.js";
import { buildScenario, type Scenario } from "../scenario.js";
import type { ScenarioDocument } from "../schema/scenario.js";
import type { System } from "../system.js";
import { laidOver } from "./layers.js";

/** Values to change, by parameter, lever or constraint name, or by dotted path such as `time.end`. */
export type Settings = Record<string, number | string>;

const CAMPAIGN_TIMES = ["every", "from", "to"];
const SECTIONS = ["time", "objective", "economics", "solver"];

/** A variation of a scenario, with `changes` merged in as `extends` would. */
export function withChanges(scenario: Scenario, changes: Data): Scenario {
  const { source } = scenario.system;
  return buildScenario(source.holding(laidOver(source.data, { name: scenario.name, ...changes })));
}

/** Where in a scenario a setting belongs, if it has a place. */
export function settingPath({ system }: Scenario, name: string): Path | undefined {
  const { scope, source, strata } = system;
  // A member's name may have dots.
  const [section, ...rest] = name.match(/(\[[^\]]*\]|[^.])+/g) ?? [""];
  const declared = (key: string, kind: string): boolean => {
    const found = scope.read(key);
    if (typeof found === "string" || scope.declarations.get(found.name)?.kind !== kind) return false;
    if (scope.campaigns.has(found.name) || found.name.startsWith("@")) return false;
    return (axesPicked(found.picks) & ~scope.axesOf(found.name)) === 0;
  };
  const spelt = (key: string): string => {
    const found = scope.read(key) as Reference;
    return found.name + scope.lattice.brackets(found.picks);
  };
  if (declared(name, "parameter")) return ["parameters", spelt(name)];
  if (name === "threshold" && source.data.economics) return ["economics", name];
  if (section === "parameters" && declared(rest.join("."), "parameter")) return [section, spelt(rest[0])];
  if (section === "initial" && declared(rest.join("."), "state")) return [section, spelt(rest[0])];
  if (section === "controls" && rest.length === 2) {
    const isControl =
      declared(rest[0], "parameter") && strata.copiesOf(rest[0]).every((copy) => scope.controlled.has(copy.name));
    return isControl ? [section, spelt(rest[0]), rest[1]] : undefined;
  }
  const [campaign, part] = section === "campaigns" && rest.length === 2 ? rest : [section, rest.join(".")];
  if (scope.campaigns.has(campaign) && CAMPAIGN_TIMES.includes(part)) return ["campaigns", campaign, part];
  // A programme's numbers are parameters.
  const [programme, ...entry] = section === "programmes" ? rest : [section, ...rest];
  if (own(source.data.programmes, programme) && entry.length > 0) {
    const moved = entry[0] === "effects" ? effectName(programme, entry[1]) : quantityName(programme, entry[0]);
    if (declared(moved, "parameter")) return ["parameters", moved];
  }
  if (section === "constraints") return limitPath(system, rest.slice(0, -1).join("."), rest.at(-1));
  const stated = section === "solver" || section in source.data;
  return SECTIONS.includes(section) && rest.length > 0 && stated ? [section, ...rest] : limitPath(system, name);
}

/** A constraint is known by its name, with or without members, or with a `side` by its number in the file. */
function limitPath({ constraints, scope }: System, key: string, side?: string): Path | undefined {
  const whole =
    constraints.find(({ origin }) => origin.name === key) ??
    (side ? constraints.find(({ path }) => `${Number(path[1]) + 1}` === key) : undefined);
  const found = whole ?? constraints.find(({ origin }) => origin.name === plainKey(key));
  if (!found) return undefined;
  const limit = side ?? (found.entry.max === undefined ? "min" : "max");
  if (whole) return [...found.path, limit];
  const by = scope.axesBy(found.entry.by, found.path);
  const picks = scope.lattice.readPicks(key.slice(key.indexOf("[") + 1, key.lastIndexOf("]")), () => by);
  if (typeof picks === "string" || axesPicked(picks) & ~by) return undefined;
  return [...found.path, "except", scope.lattice.brackets(picks).slice(1, -1), limit];
}

/** Applies each setting to every scenario that has a place for it. One that fits none is an error. */
export function applySettings(scenarios: Scenario[], settings: Settings): Scenario[] {
  for (const name of Object.keys(settings)) {
    if (!scenarios.some((scenario) => settingPath(scenario, name))) refuseSetting(name, scenarios);
  }
  return scenarios.map((scenario) => {
    let source: Source<ScenarioDocument> = scenario.system.source;
    for (const [name, value] of Object.entries(settings)) {
      const path = settingPath(scenario, name);
      if (!path) continue;
      // The bounds of a plan's control are not meant for the schedule that it has in the status quo.
      const isBound = path[0] === "controls" && path[2] !== "value";
      if (isBound && !optimises(scenario, path[1]) && scenarios.some((other) => optimises(other, path[1]))) continue;
      source = source.holding(withSetting(source.data, path, value, scenario.system) as ScenarioDocument);
      for (const at of [path, [...path, "value"]]) source.mark(at, () => ({ file: `${name}=${value}` }));
    }
    return source === scenario.system.source ? scenario : buildScenario(source);
  });
}

const optimises = ({ controls }: Scenario, key: Path[number]): boolean =>
  controls.some(({ name, schedule }) => !schedule && plainKey(name) === plainKey(String(key)));

function refuseSetting(name: string, scenarios: Scenario[]): never {
  const [section, key] = name.split(".");
  if (key && SECTIONS.includes(section))
    throw new InputError(`"${name}" cannot be set, because no scenario has "${section}". Add that to the file.`);
  const choices = scenarios.flatMap(({ system: { scope, constraints } }) => [
    ...scope.declared("parameter").map((parameter) => parameter.name),
    ...scope.levers.keys(),
    ...[...scope.campaigns].flatMap((campaign) => CAMPAIGN_TIMES.map((part) => `${campaign}.${part}`)),
    ...constraints.map(({ origin }) => origin.name),
    ...scope.declared("state").map((state) => `initial.${state.name}`),
  ]);
  const stem = plainKey(name);
  const members = stem !== name && choices.includes(stem) ? scenarios[0].system.scope.read(name) : undefined;
  const advice =
    typeof members === "string"
      ? `In its brackets, ${members}`
      : members
        ? `"${stem}" is the same for those members. Give it "by" in the file.`
        : suggest(stem, choices);
  throw new InputError(`no parameter or limit is named "${name}". ${advice}`);
}

/** A plain name sets all its copies, and so overrules what the file says of single members. */
function withSetting(document: ScenarioDocument, path: Path, value: number | string, { scope }: System): unknown {
  const [section, key, part] = path.map(String);
  if (section === "constraints" && path.length === 3) {
    const { except } = document.constraints?.[Number(key)] ?? {};
    const kept = Object.entries(except ?? {}).map(([members, limits]) => [members, without(limits, part)]);
    return setIn(
      except ? withEntry(document, [path[0], path[1], "except"], Object.fromEntries(kept)) : document,
      path,
      value,
    );
  }
  if (section === "campaigns") return laidOver(document, { campaigns: { [key]: { [part]: value } } });
  if (section !== "parameters" && section !== "initial" && section !== "controls") return setIn(document, path, value);
  const entries: Data = document[section] ?? {};
  const isCopy = (other: string): boolean => other !== key && scope.canonical(plainKey(other)) === key;
  if (section === "controls") {
    const copies = Object.keys(entries).filter(isCopy);
    const keys =
      own(entries, key) === undefined && copies.length > 0
        ? copies
        : [key, ...copies.filter((other) => isMap(entries[other]) && part in entries[other])];
    return keys.reduce((data: unknown, other) => setIn(data, [section, other, part], value), document);
  }
  const declaration = scope.declarations.get(key);
  if (declaration && isMatrix(declaration))
    throw new InputError(
      `"${key}" is a matrix, and cannot be set to one value. Multiply mix(${key}, …) by a parameter, and set that.`,
    );
  const before = own(entries, key);
  const { label, unit } = isMap(before) ? before : ({} as Data);
  const by = scope.lattice.names(scope.axesOf(key));
  const entry =
    isMap(before) || by.length > 0
      ? {
          value,
          ...(by.length > 0 && { by }),
          ...(label !== undefined && { label }),
          ...(unit !== undefined && { unit }),
        }
      : value;
  const others = Object.entries(entries).filter(
    ([other]) => !isCopy(other) && (other !== key || plainKey(key) === key),
  );
  return { ...document, [section]: Object.fromEntries([...others, [key, entry]]) };
}

const without = (map: Data, key: string): Data =>
  Object.fromEntries(Object.entries(map).filter(([other]) => other !== key));
