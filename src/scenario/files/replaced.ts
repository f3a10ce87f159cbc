// What stands at the place of a setting, so that the user can be told what the setting erases.
import { finder } from "../../expression/tree.js";
import type { Stated } from "../../model/scope/entries.js";
import type { Schedule } from "../controls/schedule.js";
import type { Scenario } from "../scenario.js";
import { settingPath } from "./edit.js";

/** One member's value. */
export interface Replaced {
  /** Names the value, whichever spelling led to it. */
  target: string;
  /** At the start. Absent for a formula of the time. */
  level?: number;
  varies?: boolean;
  /** Whether it is defined by a control, or by a parameter that a programme changes. */
  follows?: boolean;
}

const changes = (schedule?: Schedule): boolean => new Set(schedule?.value).size > 1;

export function replacedBy(scenario: Scenario, setting: string): Replaced[] {
  const { system, values } = scenario;
  const { scope, strata } = system;
  const path = settingPath(scenario, setting) ?? [];
  const [section, key, part] = [path[0], path[1], String(path.at(-1))];
  const copies = (): string[] => strata.copiesOf(String(key)).map(({ name }) => name);
  const formula = (target: string, stated: object, own?: string): Replaced => {
    const found = (stated as Record<string, Stated | undefined>)[part];
    const course = found && values.overTime(found, new Map(), own);
    return course?.op === "number" ? { target, level: course.value } : { target, varies: Boolean(course) };
  };
  if (section === "initial")
    return copies().map((name) => ({ target: `initial.${name}`, level: values.initial(name) }));
  if (section === "parameters") {
    const controlIn = finder((name) => scope.controlled.has(name));
    return copies().map((name) => {
      const stated = scope.varying.has(name) ? undefined : scope.parameters.settings.get(name);
      const follows =
        scope.followers.has(strata.originOf(name).name) || Boolean(stated && controlIn(stated.expression));
      return { target: name, level: values.parameter(name), varies: changes(values.background(name)), follows };
    });
  }
  if (section === "controls") {
    const chosen = new Set(copies());
    return system.controls.flatMap(({ name, stated }, i) => {
      if (!chosen.has(name)) return [];
      const [target, { schedule }] = [`controls.${name}.${part}`, scenario.controls[i]];
      return part === "value"
        ? { target, level: schedule?.value[0], varies: changes(schedule) }
        : formula(target, stated, name);
    });
  }
  if (section === "campaigns") {
    const listed = system.campaigns.find(({ name }) => name === key)?.at;
    return [{ target: path.join("."), varies: part === "every" && (listed?.length ?? 0) > 1 }];
  }
  if (section !== "constraints") return [];
  const by = scope.axesBy(system.source.data.constraints?.[Number(key)].by, path);
  const picks = path[2] === "except" ? scope.lattice.readPicks(String(path[3]), () => by) : "";
  const members = typeof picks === "string" ? [] : Object.entries(scope.lattice.at(picks));
  return system.constraints
    .filter(
      (limit) => limit.path[1] === key && members.every(([stratum, member]) => limit.origin.at[stratum] === member),
    )
    .map(({ name, stated }) => formula(`constraints.${key}.${name}.${part}`, stated));
}
