import { InputError } from "../input/error.js";
import { own, type Path, type Source } from "../input/source.js";
import { checkedAgainst } from "../input/validate.js";
import { YEARS_PER_UNIT } from "../model/schema.js";
import { buildSystem } from "./build-system.js";
import { type Constraint, evaluateConstraint } from "./controls/constraint.js";
import { type Control, checkRateLimits, evaluateControls, noteUnkeptBounds } from "./controls/control.js";
import { noteLostRounds } from "./controls/rounds.js";
import type { Schedule } from "./controls/schedule.js";
import { withScopeNotes } from "./declare.js";
import { checkLags } from "./delays.js";
import { checkPeriod } from "./grant.js";
import { checkProgrammeValues } from "./programmes/check.js";
import { withProgrammeCosts, withProgrammeParameters } from "./programmes/expand.js";
import { type SolverOptions, scenarioSchema } from "./schema/scenario.js";
import type { TimeSeries } from "./series.js";
import { seriesOf } from "./series.js";
import { HIDDEN, type System } from "./system.js";
import { INITIAL, type Overrides, Values } from "./values.js";
import { type Worksheet, worksheetOf } from "./worksheet.js";

/** @internal */
export type { Constraint, Control };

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
  /** @internal In the order of `system.series`. */
  readonly series: TimeSeries[];
  /** @internal */
  readonly constraints: Constraint[];
  /** @internal */
  readonly targets: Constraint[];
  /** @internal */
  readonly economics?: Economics;
  /** @internal */
  readonly solver: SolverOptions;
}

/** @internal */
export function buildScenario(source: Source<unknown>): Scenario {
  const system = buildSystem(
    checkedAgainst(scenarioSchema, withProgrammeCosts(withProgrammeParameters(source as Source))),
  );
  const scenario = evaluateSystem(system, new Map());
  checkPeriod(system.source.data, scenario.start, scenario.end, system.scope);
  checkRateLimits(scenario.controls, scenario.values);
  noteLostRounds(scenario.values);
  noteUnkeptBounds(scenario.controls, scenario.values);
  if (scenario.solver.damping !== undefined && scenario.solver.method !== "textbook")
    system.scope.warn(["solver", "damping"], "slip.damping");
  system.source = withScopeNotes(system.source, system.scope);
  return scenario;
}

/** @internal The same formulas with other numbers; compiles nothing. A plain name stands for all its copies. */
export function withValues({ system, values }: Scenario, overrides: Iterable<readonly [string, number]>): Scenario {
  const sheet = worksheetOf(system);
  const merged = new Map(values.overrides);
  for (const [key, value] of overrides) {
    const prefix = key.startsWith(INITIAL) ? INITIAL : "";
    if (prefix && system.scope.r0?.restsOnInitial)
      throw new InputError(
        `"R0" stands in a formula and depends on the initial values, so "${key}" cannot vary. Write the initial values with a parameter, and vary that.`,
      );
    const name = key.slice(prefix.length);
    const isOne = system.strata.dimensions.length === 0 || sheet.cells.has(key);
    for (const copy of isOne ? [{ name }] : system.strata.copiesOf(name)) merged.set(prefix + copy.name, value);
  }
  return evaluateSystem(system, merged, sheet);
}

/** @internal */
export const hasOptimisedControls = (scenario: Scenario): boolean =>
  scenario.controls.some(({ schedule }) => !schedule);

/** @internal The schedules of `system.variables` after the states, given those of the optimised controls. */
export const schedulesOf = (scenario: Scenario, controls: Record<string, Schedule>): Schedule[] => [
  ...scenario.controls.map(({ name, schedule }) => own(controls, name) ?? (schedule as Schedule)),
  ...withDelaysExactFor(scenario, controls).series.map(({ schedule }) => schedule),
];

/** @internal Whether an optimised control is delayed. */
export const hasDelayedChoices = ({ system }: Scenario): boolean =>
  [...system.scope.delays.series.values()].some(({ kind }) => kind === "plan");

/** @internal The same scenario, with these schedules shifted exactly. Only a departure from them is delayed approximately. */
export const withDelaysExactFor = (scenario: Scenario, controls: Record<string, Schedule>): Scenario =>
  hasDelayedChoices(scenario) ? { ...scenario, series: seriesOf(scenario.values, controls) } : scenario;

function evaluateSystem(system: System, overrides: Overrides, sheet?: Worksheet): Scenario {
  const { name, objective, economics, solver = {} } = system.source.data;
  const values: Values = new Values(system, overrides, sheet);
  const { start, end } = values;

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
  checkLags(values);
  const controls = values.reusing("controls", (each) => evaluateControls(system.controls, each));
  checkShares(system, controls, values);
  checkProgrammeValues(controls, values);
  const threshold = values.optional(economics?.threshold, ["economics", "threshold"]);
  if (threshold !== undefined && threshold < 0) values.fail(["economics", "threshold"], "cannot be negative.");

  return {
    name: String(name ?? system.source.file.replace(/^.*[/\\]|\.\w+$/g, "")),
    start,
    end,
    system,
    values,
    parameters: values.parameters(hidden),
    initial: initialState(system, values),
    controls,
    series: seriesOf(values),
    constraints: values.reusing("constraints", (each) =>
      system.constraints.map((form) => evaluateConstraint(form, each)),
    ),
    targets: system.targets.map((form) => evaluateConstraint(form, values)),
    economics: economics && { currency: String(economics.currency ?? ""), discount: yearly("economics"), threshold },
    solver,
  };
}

/** A share of 50 is a percentage, and would send a negative number of people somewhere. */
function checkShares({ shares, controls: forms }: System, controls: Control[], values: Values): void {
  if (shares.length === 0) return;
  const positions = new Map(controls.map(({ name }, i) => [name, i]));
  const check = (levels: number[], path: Path): void => {
    if (levels.some((level) => Number.isFinite(level) && (level > 1 || level < 0)))
      values.fail(path, "is a share, so it must be from 0 to 1. Write 50% as 0.5.");
  };
  for (const { name, formulaPath } of shares) {
    check(values.series(name)?.value ?? [values.parameter(name)], formulaPath);
    const i = positions.get(name);
    if (i !== undefined)
      check([controls[i].min, controls[i].max, ...(controls[i].schedule?.value ?? [])], forms[i].path);
  }
}

function initialState({ model }: System, values: Values): number[] {
  return values.initialValues().map((value, i) => {
    const { name, negative } = model.states[i];
    if (value < 0 && negative === "fails") {
      values.fail(
        values.initialFormula(name).path,
        `is ${value}${name.endsWith("]") ? ` for ${name}` : ""}, a negative head count. If the state can be negative, mark it "signed: true".`,
      );
    }
    return value;
  });
}
