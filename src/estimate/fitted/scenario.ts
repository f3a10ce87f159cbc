import { group } from "d3-array";
import type { Data } from "../../input/source.js";
import type { Text } from "../../language/messages.js";
import { message, quoted } from "../../language/messages.js";
import { withChanges } from "../../scenario/files/edit.js";
import { type Scenario, withValues } from "../../scenario/scenario.js";
import { INITIAL } from "../../scenario/values.js";
import { copiesFor, entryFor, presentValue, type QuantityCopy } from "../quantities.js";
import type { FitResult } from "../result.js";
import { about } from "../warn.js";
import { recordOf } from "./record.js";
import type { Restart, RestartValue } from "./restart.js";

export const rounded = (value: number, digits = 10): number => Number(value.toPrecision(digits));

/** The scenario with the fitted parameters, starting from the fitted state, and what the new start changed in it. */
export function fittedScenario(restart: Restart, result: FitResult): { fitted: Scenario; notes: Text[] } {
  const { scenario, time, passed, aliases } = restart;
  const { system } = scenario;
  const { data } = system.source;
  const estimates = Object.entries(result.parameters);
  const best = withValues(
    scenario,
    estimates.map(([name, { value }]) => [name, value]),
  );
  const values = restart.valuesAt(
    estimates.map(([name]) => name),
    estimates.map(([, { value }]) => value),
  );
  const numbers = new Map(passed.map(({ name }, i) => [name, values[i]]));
  const numberOf = (name: string): number => rounded(numbers.get(name) ?? (presentValue(best, name) as number));
  const [parameters, initial] = [new Map<string, unknown>(), new Map<string, unknown>()];
  /** Writes all copies of a quantity as one entry, in place of those for single members; or else each by its name. */
  const write = (whole: string, copies: QuantityCopy[], source?: (names: string[]) => string): void => {
    const isState = whole.startsWith(INITIAL);
    const [name, section] = isState ? [whole.slice(INITIAL.length), initial] : [whole, parameters];
    const entry = (value: Data, names: string[]): unknown =>
      source ? { ...value, time: null, interpolation: null, source: source(names) } : value.by ? value : value.value;
    if (!isState && system.scope.declarations.has(name) && copies.length < system.strata.copiesOf(name).length) {
      for (const copy of copies) section.set(copy.name, entry({ value: numberOf(copy.name) }, [copy.name]));
      return;
    }
    for (const key of Object.keys((isState ? data.initial : data.parameters) ?? {}))
      if (system.scope.canonical(key).startsWith(`${name}[`)) section.set(key, null);
    section.set(
      name,
      aliases.get(whole) ??
        entry(
          entryFor(system, copies, numberOf),
          copies.map((copy) => copy.name),
        ),
    );
  };
  const wholes = (kind: RestartValue["kind"]): [string, QuantityCopy[]][] => [
    ...group(
      passed.filter((each) => each.kind === kind),
      ({ whole }) => whole,
    ),
  ];

  const estimated = estimates.flatMap(([name]) => (name.startsWith(INITIAL) ? [] : copiesFor(system, name, [])));
  for (const [whole, copies] of group(estimated, ({ whole }) => whole))
    write(whole, copies, (names) => sourceOf(names, result));
  // A schedule that is over by the new start is a plain value from then on.
  const settled = wholes("settled");
  for (const [whole, copies] of settled) {
    const isOwn = ({ name }: QuantityCopy): boolean =>
      numberOf(name) === rounded(presentValue(best, name) as number) && !system.seriesFormulas.has(name);
    if (!copies.every(isOwn)) write(whole, copies, () => "The last level of its schedule in the fit");
  }
  const carried = wholes("carried");
  for (const [whole, copies] of carried)
    write(whole, copies, () => `The fitted ${data.fit?.carry?.[whole]} at ${time}`);
  for (const [whole, copies] of wholes("state")) write(whole, copies);

  const ahead = stillAhead(
    best,
    time,
    settled.map(([whole]) => whole),
  );
  // Rounds that count from the start must go on counting from the old one.
  const unanchored = system.campaigns.filter(({ every, from }) => every && !from);
  const restarted = withChanges(scenario, {
    name: `${scenario.name}, fitted`,
    parameters: Object.fromEntries(parameters),
    initial: Object.fromEntries(initial),
    time: { start: time, end: scenario.end > time ? scenario.end : time + (scenario.end - scenario.start) },
    ...ahead.changes,
    ...(unanchored.length > 0 && {
      campaigns: Object.fromEntries(unanchored.map(({ name }) => [name, { from: scenario.start }])),
    }),
    carried: carried.length > 0 ? carried.map(([whole]) => whole) : null,
    samples: null,
    fit: null,
    fitted: null,
  });
  const fitted = withChanges(restarted, { fitted: recordOf(scenario, Object.keys(result.parameters), restarted) });
  const dropped = data.samples ? [message("fitted.samplesDropped")] : [];
  return { fitted, notes: [...restart.notes, ...ahead.notes, ...dropped] };
}

function sourceOf([name, ...others]: string[], { parameters, unidentifiable, held, sampling }: FitResult): string {
  if (others.length > 0) return "Fitted by member; estimates.csv has the intervals";
  const { value, low, high } = parameters[name];
  const onBound = low < high && (value === low || value === high) ? "; it ended on a bound" : "";
  if (held.includes(name)) return "Assumption: the data of the fit do not inform it";
  const caveat = unidentifiable.includes(name) ? "; the data do not determine it" : onBound;
  if (sampling && !sampling.mixed) return `Fitted${caveat}`;
  return `Fitted; 95% ${sampling ? "posterior " : ""}interval ${rounded(low, 4)} to ${rounded(high, 4)}${caveat}`;
}

/** The controls and limits that reach past the new start, with their windows cut to it. */
function stillAhead(
  { system, controls, constraints }: Scenario,
  time: number,
  settled: string[],
): { changes: Data; notes: Text[] } {
  const { data } = system.source;
  const [gone, cut]: Text[][] = [[], []];
  const windowOf = (
    name: string,
    stated: { from?: unknown; to?: unknown },
    from = time,
    to = Infinity,
  ): Data | null => {
    const isOver = stated.to !== undefined && to <= time;
    const hasBegun = stated.from !== undefined && from < time;
    if (isOver || hasBegun) (isOver ? gone : cut).push(quoted(name));
    return isOver ? null : hasBegun ? { from: null } : {};
  };
  const kept = Object.entries(data.controls ?? {}).flatMap(([key, entry]): [string, Data | null][] => {
    const [{ name, whole }] = copiesFor(system, key, ["controls", key]);
    if (settled.includes(whole)) return [[key, null]];
    const { from, to } = controls.find((control) => control.name === name || control.name === whole) ?? {};
    const window = typeof entry === "object" ? windowOf(key, entry, from, to) : {};
    return window && !("from" in window) ? [] : [[key, window]];
  });
  const limits = (data.constraints ?? []).flatMap((entry, index) => {
    const first = system.constraints.findIndex(({ path }) => path[1] === index);
    const { kind, marks, from, to } = constraints[first];
    const { name } = system.constraints[first].origin;
    if (kind === "value") {
      if (entry.at === undefined || marks[0] >= time) return [entry];
      gone.push(quoted(name));
      return [];
    }
    const window = windowOf(name, entry, from, to);
    return window ? [{ ...entry, ...window }] : [];
  });
  const background = Object.keys(data.statusQuo ?? {}).filter((key) =>
    settled.includes(copiesFor(system, key, ["statusQuo", key])[0].whole),
  );
  const noneLeft = kept.filter(([, entry]) => entry === null).length === Object.keys(data.controls ?? {}).length;
  return {
    changes: {
      controls: noneLeft ? null : Object.fromEntries(kept),
      constraints: limits.length > 0 ? limits : null,
      statusQuo:
        background.length < Object.keys(data.statusQuo ?? {}).length
          ? Object.fromEntries(background.map((key) => [key, null]))
          : null,
    },
    notes: [...about("fitted.over", gone, { time }), ...about("fitted.cut", cut, { time })],
  };
}
