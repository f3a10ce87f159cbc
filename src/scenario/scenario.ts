import { LIMITS } from "../input/limits.js";
import type { Path, Source } from "../input/source.js";
import { validate } from "../input/validate.js";
import { YEARS_PER_UNIT } from "../model/schema.js";
import { periodMarks, type Schedule } from "./schedule.js";
import { type SolverOptions, scenarioSchema } from "./schema.js";
import { buildSystem, type ConstraintForm, type ControlForm, HIDDEN, type System } from "./system.js";
import { type Overrides, Values } from "./values.js";

export interface Control {
  name: string;
  label: string;
  /** The parameter's own value: the level when the control is left out. */
  idle: number;
  /** Infinite for a fixed schedule that states no bounds. */
  min: number;
  max: number;
  /** Present for a fixed control. */
  schedule?: Schedule;
  /** Present for a stepped control: the boundaries of its periods. */
  periods?: number[];
}

export interface Constraint {
  name: string;
  kind: ConstraintForm["kind"];
  min: number;
  max: number;
  /** The boundaries of a total's periods, the time of a value, or nothing. */
  marks: number[];
}

export interface Economics {
  currency: string;
  discount: number;
  threshold?: number;
}

/** A checked scenario with all its numbers worked out, ready to solve. */
export interface Scenario {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** @internal */
  readonly system: System;
  /** @internal */
  readonly values: Values;
  /** @internal In the order of `system.parameters`. */
  readonly parameters: Float64Array;
  /** @internal */
  readonly initial: number[];
  /** @internal */
  readonly controls: Control[];
  /** @internal */
  readonly constraints: Constraint[];
  /** @internal */
  readonly economics?: Economics;
  /** @internal */
  readonly solver: SolverOptions;
}

/** @internal */
export function buildScenario(source: Source<unknown>): Scenario {
  return evaluateSystem(buildSystem(validate(scenarioSchema, source)), new Map());
}

/** @internal The same formulas with other numbers; compiles nothing. */
export function withValues(scenario: Scenario, overrides: Iterable<readonly [string, number]>): Scenario {
  return evaluateSystem(scenario.system, new Map([...scenario.values.overrides, ...overrides]));
}

/** @internal */
export const hasOptimisedControls = (scenario: Scenario): boolean =>
  scenario.controls.some(({ schedule }) => !schedule);

type Horizon = { start: number; end: number };

function evaluateSystem(system: System, overrides: Overrides): Scenario {
  const { name, time, objective, economics, solver = {} } = system.source.data;
  const values: Values = new Values(system, overrides);
  const start = values.of(time.start ?? 0, ["time", "start"]);
  const end = values.of(time.end, ["time", "end"]);
  if (end <= start)
    values.fail(["time", "end"], `is ${end}, which is not after the start, ${start}. Give a later end.`);

  const yearly = (section: "objective" | "economics"): number => {
    const rate = values.of({ objective, economics }[section]?.discount ?? 0, [section, "discount"]);
    if (Math.abs(rate) >= 1) values.fail([section, "discount"], `is ${rate}. Write a rate as a fraction: 0.03 for 3%.`);
    return rate;
  };
  const perUnit = (rate: number): number => Math.log1p(rate) * YEARS_PER_UNIT[system.model.timeUnit];
  const hidden = new Map<string, number>([
    [HIDDEN.start, start],
    [HIDDEN.objectiveRate, perUnit(yearly("objective"))],
    [HIDDEN.economicsRate, perUnit(yearly("economics"))],
  ]);
  checkShares(system, values);
  const threshold = values.optional(economics?.threshold, ["economics", "threshold"]);
  if (threshold !== undefined && threshold < 0) values.fail(["economics", "threshold"], "cannot be negative.");

  return {
    name: String(name ?? system.source.file.replace(/^.*[/\\]|\.\w+$/g, "")),
    start,
    end,
    system,
    values,
    parameters: new Float64Array(system.parameters.map((key) => hidden.get(key) ?? values.parameter(key))),
    initial: initialState(system, values),
    controls: system.controls.map((form) => evaluateControl(form, values, { start, end })),
    constraints: system.constraints.map((form, i) =>
      evaluateConstraint(form, ["constraints", i], values, { start, end }),
    ),
    economics: economics && { currency: String(economics.currency ?? ""), discount: yearly("economics"), threshold },
    solver,
  };
}

/** A share of 50 is a percentage, and would send a negative number of people somewhere. */
function checkShares({ shares, controls }: System, values: Values): void {
  for (const { name, formulaPath } of shares) {
    const { min, max, value = [] } = controls.find((control) => control.name === name)?.entry ?? {};
    const levels = [min, max, ...value].flatMap((level) => values.optional(level, ["controls", name]) ?? []);
    const wrong = [values.parameter(name), ...levels].findIndex((level) => level > 1 || level < 0);
    if (wrong >= 0)
      values.fail(
        wrong === 0 ? formulaPath : ["controls", name],
        "is a share, so it must be from 0 to 1. Write 50% as 0.5.",
      );
  }
}

function initialState({ source, scope, model }: System, values: Values): number[] {
  const { initial } = source.data;
  for (const key of Object.keys(initial ?? {})) scope.expect("state", key, ["initial", key]);
  return model.states.map(({ name, negative }) => {
    const value = values.initial(name);
    if (value < 0 && negative === "fails") {
      values.fail(
        values.initialFormula(name).path,
        `is ${value}, a negative head count. If the state can be negative, mark it "signed: true".`,
      );
    }
    return value;
  });
}

function bounds(entry: ControlForm["entry"] | ConstraintForm["entry"], path: Path, values: Values): [number, number] {
  const min = values.optional(entry.min, [...path, "min"]) ?? -Infinity;
  const max = values.optional(entry.max, [...path, "max"]) ?? Infinity;
  if (min > max) values.fail([...path, "min"], `is ${min}, above the max of ${max}. Swap or correct them.`);
  return [min, max];
}

function periods(every: number, path: Path, values: Values, { start, end }: Horizon): number[] {
  if (every <= 0) values.fail(path, `is ${every}. A period must be longer than 0.`);
  if ((end - start) / every > LIMITS.periods) {
    values.fail(path, `gives more periods than the limit of ${LIMITS.periods}. Use longer periods.`);
  }
  return periodMarks(start, end, every);
}

function evaluateControl({ name, label, entry, optimised }: ControlForm, values: Values, horizon: Horizon): Control {
  const path = ["controls", name];
  const [min, max] = bounds(entry, path, values);
  const control = { name, label, min, max, idle: values.parameter(name) };
  if (!optimised) return { ...control, schedule: fixedSchedule(entry, path, values, horizon, control.idle) };
  const every = values.optional(entry.every, [...path, "every"]);
  return every === undefined ? control : { ...control, periods: periods(every, [...path, "every"], values, horizon) };
}

function fixedSchedule(
  entry: ControlForm["entry"],
  path: Path,
  values: Values,
  horizon: Horizon,
  idle: number,
): Schedule {
  const [time, value] = (["time", "value"] as const).map((key) =>
    (entry[key] ?? []).map((formula, i) => values.of(formula, [...path, key, i])),
  );
  if (time.length !== value.length) {
    values.fail(
      [...path, "value"],
      `has ${value.length} levels for ${time.length} times. Give one level for each time.`,
    );
  }
  const backwards = time.findIndex((t, i) => i > 0 && t < time[i - 1]);
  if (backwards >= 0)
    values.fail([...path, "time", backwards], "is before the time in front of it. List times in order.");
  const outside =
    time[0] > horizon.end ||
    (time.length > 1 && time[time.length - 1] < horizon.start - (horizon.end - horizon.start) * 10);
  if (outside) {
    const advice = "Use the same clock as time.start and time.end.";
    values.fail([...path, "time"], `lies outside the horizon, ${horizon.start} to ${horizon.end}. ${advice}`);
  }
  const interpolation = entry.interpolation ?? (time.length > 1 ? "linear" : "step");
  const waits = interpolation === "step" && time[0] > horizon.start;
  return waits
    ? { interpolation, time: [horizon.start, ...time], value: [idle, ...value] }
    : { interpolation, time, value };
}

function evaluateConstraint(
  { name, kind, entry }: ConstraintForm,
  path: Path,
  values: Values,
  horizon: Horizon,
): Constraint {
  const { start, end } = horizon;
  const [min, max] = bounds(entry, path, values);
  if (kind === "always") return { name, kind, min, max, marks: [] };
  if (kind === "total") {
    const every = values.of(entry.every ?? end - start, [...path, "every"]);
    return { name, kind, min, max, marks: periods(every, [...path, "every"], values, horizon) };
  }
  const at = values.of(entry.at ?? end, [...path, "at"]);
  if (at < start || at > end)
    values.fail(
      [...path, "at"],
      `is ${at}, so "${name}" lies outside the horizon, ${start} to ${end}. Move one of them.`,
    );
  return { name, kind, min, max, marks: [at] };
}
