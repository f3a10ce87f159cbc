// `--set` gives a parameter one value. A slider on a time series, or on a parameter by stratum, must keep its shape.
import { type Data, isMap } from "../input/source.js";
import { applySettings, type Settings } from "../scenario/files/edit.js";
import { buildScenario, type Scenario } from "../scenario/scenario.js";
import { parameterOf } from "../study/choices.js";

/** The settings that multiply all of a parameter's values, and that replace one value of a series. */
export const factorOn = (name: string): string => `@${name}`;
export const knotOf = (name: string, index: number): string => `@${name}@${index}`;

/** The parameter that such a setting changes. */
export const adjustedBy = (setting: string): string | undefined => /^@([^@]+)/.exec(setting)?.[1];

/** The entries that give a parameter its values, in the model or the scenario: one for all members, and any for single ones. */
function entriesOf(scenario: Scenario, name: string): [key: string, entry: unknown][] {
  const { scope, source } = scenario.system;
  const [inModel, inScenario] = [source.data.model.parameters, source.data.parameters].map((entries) =>
    Object.entries(entries ?? {})
      .filter(([key]) => parameterOf(scenario, key) === name)
      .map(([key, entry]): [string, unknown] => [scope.canonical(key), entry]),
  );
  return inScenario.some(([key]) => key === name) ? inScenario : [...new Map([...inModel, ...inScenario])];
}

/** Whether two scenarios both have a parameter, with the same values. */
export function sameParameter(one: Scenario, other: Scenario, name: string): boolean {
  const [mine, theirs] = [one, other].map(({ system: { scope }, values }) => {
    if (scope.declarations.get(name)?.kind !== "parameter") return undefined;
    const courses = scope
      .copies(name)
      .map((copy) => JSON.stringify(values.series(copy.name) ?? values.parameter(copy.name)));
    return (new Set(courses).size > 1 ? courses : courses.slice(0, 1)).join();
  });
  return mine !== undefined && mine === theirs;
}

function times(factor: number, value: unknown): unknown {
  if (value === null) return null;
  if (Array.isArray(value)) return value.map((item) => times(factor, item));
  if (isMap(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, times(factor, item)]));
  return typeof value === "number" ? Number((factor * value).toPrecision(15)) : `${factor} * (${value})`;
}

export function adjusted(scenario: Scenario, settings: Settings): Scenario {
  const entries = new Map<string, Data>();
  const plain = Object.entries(settings).filter(([setting]) => !adjustedBy(setting));
  for (const [setting, number] of Object.entries(settings)) {
    const [, name, index] = setting.split("@");
    if (!adjustedBy(setting)) continue;
    for (const [key, stated] of entriesOf(scenario, name)) {
      const written = entries.get(key) ?? stated;
      // The stated source no longer holds.
      const { source: _, ...entry } = isMap(written) ? written : ({ value: written } as Data);
      const value = index ? (entry.value as unknown[]).with(Number(index), number) : times(Number(number), entry.value);
      entries.set(key, { ...entry, value });
    }
  }
  const { source } = scenario.system;
  const parameters = { ...source.data.parameters, ...Object.fromEntries(entries) };
  const reshaped = entries.size > 0 ? buildScenario(source.holding({ ...source.data, parameters })) : scenario;
  return applySettings([reshaped], Object.fromEntries(plain))[0];
}
