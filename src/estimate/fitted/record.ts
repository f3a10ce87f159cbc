// What fitted.yaml records of the fit, so that a study that extends it can be told where its status quo differs.
import { greatest, mean, sum } from "d3-array";
import { type Message, message } from "../../language/messages.js";
import { levelAt } from "../../scenario/controls/schedule.js";
import { withDependents } from "../../scenario/dependents.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { FitRecord } from "../../scenario/schema/evidence.js";
import { INITIAL } from "../../scenario/values.js";
import { type Measured, Predictor } from "../predict.js";
import { about } from "../warn.js";

/** The times of comparison, as shares of the horizon. They crowd at its start, because a study's may be shorter. */
const SHARES = [0, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1];
const DIGITS = 6;
const TIME_DIGITS = 12;
/** A parameter that differs by more than the record's rounding has been replaced. */
const REPLACED = 1e-4;
/** A total that differs by more than this share departs from the fit. Spreading a country over its regions moves it less. */
const DEPARTS = 0.1;
/** Programmes reach a level through prices and head counts, which match it only roughly. */
const RESTORED = 0.15;
/** Far less than a departure. */
const TOLERANCE = 1e-4;

const differs = (a: number, b: number, share: number): boolean =>
  Math.abs(a - b) > share * Math.min(Math.abs(a), Math.abs(b));

const kindOf = ({ system }: Scenario, name: string): string | undefined => system.scope.declarations.get(name)?.kind;

/** A parameter at each time with nothing optimised, as the mean of its members. */
function levelsOf({ system, values, controls }: Scenario, name: string, times: number[]): number[] {
  const fixed = new Map(controls.map((control) => [control.name, control.schedule]));
  const copies = system.strata.copiesOf(name).map((copy) => {
    const schedule = fixed.get(copy.name) ?? values.background(copy.name);
    return times.map((time) => (schedule ? levelAt(schedule, time) : values.parameter(copy.name)));
  });
  return times.map((_, k) => mean(copies, (levels) => levels[k]) ?? Number.NaN);
}

const initialTotal = ({ system, values }: Scenario, state: string): number =>
  sum(system.strata.copiesOf(state), ({ name }) => values.initial(name));

/** States, and outcomes for each unit of time, added up over all strata. Undefined if the model cannot be run so far. */
function totalsOf(scenario: Scenario, names: string[], time: number[]): number[][] | undefined {
  const measured = names.map((name): Measured => {
    const [{ expression }] = scenario.system.strata.split(name, []);
    return { name, expression, time, over: kindOf(scenario, name) === "outcome" ? 1 : undefined };
  });
  return new Predictor(scenario, [], measured, TOLERANCE).at([]);
}

/** Whether programmes make up for a parameter's own value, and bring it back to about its fitted level. */
function isRestored(scenario: Scenario, name: string, time: number, fitted: number): boolean {
  const { scope, strata } = scenario.system;
  if (!scope.effective.has(name)) return false;
  const measured = strata.each(name).map(({ expression }) => ({ name, expression, time: [time] }));
  const level = mean(new Predictor(scenario, [], measured, TOLERANCE).at([])?.flat() ?? []);
  return level !== undefined && !differs(level, fitted, RESTORED);
}

/** `scenario` is the one that was fitted, `estimated` names what was, and `fitted` goes on from the fit. */
export function recordOf(scenario: Scenario, estimated: string[], fitted: Scenario): FitRecord {
  const { start, end, system } = fitted;
  const span = end - start;
  const offsets = SHARES.map((share) => (span >= 4 ? Math.floor(share * (span - 1)) : share * span));
  const time = [...new Set(offsets)].map((offset) => Number((start + offset).toPrecision(TIME_DIGITS)));
  const rounded = (value: number): number => Number(value.toPrecision(DIGITS));
  const wholes = (names: Iterable<string>): string[] => [
    ...new Set(Array.from(names, (name) => system.strata.originOf(name).name)),
  ];

  const shaped = withDependents(
    system,
    estimated.filter((name) => !name.startsWith(INITIAL)),
  );
  const parameters = wholes([...shaped, ...system.seriesFormulas.keys()]).flatMap((name) => {
    if (kindOf(fitted, name) !== "parameter" || name.startsWith("@")) return [];
    const levels = levelsOf(fitted, name, time).map(rounded);
    return [[name, new Set(levels).size > 1 ? levels : levels[0]]];
  });
  const states = wholes(system.model.states.flatMap(({ name, hidden }) => (hidden ? [] : name)));
  const observed = wholes(
    (scenario.system.source.data.fit?.series ?? []).flatMap(
      ({ model }) =>
        String(model)
          .match(/[\p{L}_][\p{L}\p{N}_]*/gu)
          ?.map((name) => system.scope.canonical(name)) ?? [],
    ),
  ).filter((name) => ["state", "outcome"].includes(kindOf(fitted, name) ?? ""));
  const watched = observed.length > 0 ? observed : states;
  const totals = totalsOf(fitted, watched, time) ?? [];
  return {
    time,
    parameters: Object.fromEntries(parameters),
    initial: Object.fromEntries(states.map((name) => [name, rounded(initialTotal(fitted, name))])),
    totals: Object.fromEntries(totals.map((values, i) => [watched[i], values.map(rounded)])),
  };
}

/** Where a study's status quo replaces what the fit that it extends has set, or takes another course than that fit. */
export function departuresFromFit(statusQuo: Scenario): Message[] {
  const { start, end, system } = statusQuo;
  const record = system.source.data.fitted;
  if (!record) return [];
  const { parameters = {}, initial = {}, totals = {} } = record;
  const shared = [...record.time.keys()].filter((k) => record.time[k] >= start && record.time[k] <= end);
  const times = shared.map((k) => record.time[k]);
  const recorded = (values: number | number[]): number[] => shared.map((k) => [values].flat()[k] ?? [values].flat()[0]);

  const replaced = [
    ...Object.keys(parameters).filter((name) => {
      const levels = kindOf(statusQuo, name) === "parameter" ? levelsOf(statusQuo, name, times) : [];
      const fitted = recorded(parameters[name]);
      const isOther = levels.some((level, k) => differs(level, fitted[k], REPLACED));
      return isOther && !isRestored(statusQuo, name, times[0], fitted[0]);
    }),
    ...Object.keys(initial)
      .filter((name) => kindOf(statusQuo, name) === "state")
      .filter((name) => differs(initialTotal(statusQuo, name), initial[name], DEPARTS))
      .map((name) => INITIAL + name),
  ];
  const names = Object.keys(totals).filter((name) => ["state", "outcome"].includes(kindOf(statusQuo, name) ?? ""));
  const found = (names.length > 0 && times.length > 0 && totalsOf(statusQuo, names, times)) || [];
  const gaps = found.flatMap((values, i) => {
    const fitted = recorded(totals[names[i]]);
    // A total that is dying out is judged by its size while it mattered.
    const size = Math.max(...fitted.map(Math.abs));
    return values.map((value, k) => {
      const gap = Math.abs(value - fitted[k]) / Math.max(Math.abs(fitted[k]), DEPARTS * size);
      return { name: names[i], time: times[k], value, fitted: fitted[k], gap };
    });
  });
  const widest = greatest(gaps, ({ gap }) => gap);
  return [
    ...(Number(start.toPrecision(TIME_DIGITS)) !== record.time[0]
      ? [message("fitted.otherStart", { start, time: record.time[0] })]
      : []),
    ...about("fitted.replaced", replaced),
    ...(widest && widest.gap > DEPARTS ? [message("fitted.departs", widest)] : []),
  ];
}
