import {
  constant,
  type Expression,
  evaluate,
  evaluator,
  namesIn,
  substitute,
  substituter,
  TIME,
} from "../expression/tree.js";
import { LIMITS } from "../input/limits.js";
import { describePath, type Path } from "../input/source.js";
import type { Formula } from "../model/schema.js";
import type { CellValue, ScheduleFormulas, Stated } from "../model/scope/entries.js";
import type { Declaration } from "../model/scope/scope.js";
import type { At } from "../model/strata/lattice.js";
import { FIRST_YEAR } from "../table/time/dates.js";
import { constantSchedule, levelAt, type Schedule, spliced, tabulated } from "./controls/schedule.js";
import type { System } from "./system.js";
import { INITIAL, type Worksheet } from "./worksheet.js";

/** Numbers that replace those of the files: by parameter name, or `initial.` and a state's name. */
export type Overrides = ReadonlyMap<string, number>;

export { INITIAL };

/** Evaluates a system's formulas under a set of overrides. An override of a time series makes it a constant. */
export class Values {
  readonly start: number;
  readonly end: number;
  private readonly known: Map<string, number>;
  private readonly backgrounds = new Map<string, Schedule | undefined>();
  private readonly trail: string[] = [];
  /** The cells of the worksheet. What is not a finite number there is worked out from its formula, which finds the fault. */
  private readonly cells?: Float64Array;
  private reads?: Set<number>;
  private readonly evaluate = evaluator((name) =>
    this.system.scope.declarations.get(name)?.kind === "state" ? this.initial(name) : this.parameter(name),
  );
  /** Leaves only the time, the controls and the time series. */
  private readonly withNumbers = substituter(({ name }) =>
    name === TIME.name || this.system.scope.varying.has(name) ? undefined : constant(this.parameter(name)),
  );

  constructor(
    readonly system: System,
    readonly overrides: Overrides,
    /** Gives all values at once, for a system that is evaluated again and again. */
    private readonly sheet?: Worksheet,
    /** The same values, already worked out. */
    filled?: Values,
  ) {
    this.known = new Map(overrides);
    const [start, end] = filled ? [filled.start, filled.end] : system.horizon.map((time) => this.number(time));
    [this.start, this.end] = [start, end];
    if (end <= start)
      this.fail(["time", "end"], `is ${end}, which is not after the start, ${start}. Give a later end.`);
    const [dated] = system.scope.dates;
    if (dated && start < FIRST_YEAR && this.hasOwnClock)
      this.fail(dated, `has a date, but the clock starts at ${start}. Give time.start as a year or a date.`);
    this.cells = filled?.cells ?? sheet?.blank(overrides);
    if (this.cells && !filled) sheet?.fill(this.cells, (name) => this.parameter(name));
  }

  /** In the order of `system.parameters`, which has the `hidden` ones too. */
  parameters(hidden: ReadonlyMap<string, number>): Float64Array {
    const names = this.system.parameters;
    const values = new Float64Array(names.length);
    for (let i = 0; i < names.length; i++)
      values[i] = this.cell(this.sheet?.parameters[i]) ?? hidden.get(names[i]) ?? this.parameter(names[i]);
    return values;
  }

  initialValues(): number[] {
    return this.system.model.states.map(({ name }, i) => this.cell(this.sheet?.initial[i]) ?? this.initial(name));
  }

  /** What `compute` gives. Under a worksheet, that is its last result if none of the numbers that it read has changed. */
  reusing<T>(key: string, compute: (values: Values) => T): T {
    const { system, overrides, sheet, cells, start, end } = this;
    if (!sheet || !cells || [...overrides.keys()].some((name) => system.seriesFormulas.has(name))) return compute(this);
    const last = sheet.results.get(key);
    if (last?.start === start && last.end === end && last.reads.every((at) => Object.is(last.cells[at], cells[at])))
      return last.result as T;
    // Values that have remembered nothing yet read all that the result rests on.
    const fresh = new Values(system, overrides, sheet, this);
    fresh.reads = new Set();
    const result = compute(fresh);
    sheet.results.set(key, { start, end, cells, reads: [...fresh.reads], result });
    return result;
  }

  /** A parameter's own value; for a time series, that at the start. */
  parameter(name: string): number {
    let value = this.cell(this.sheet?.cells.get(name)) ?? this.known.get(name);
    if (value === undefined) {
      const { scope } = this.system;
      const declaration = scope.declarations.get(name);
      if (!declaration) throw new Error(`Undeclared parameter ${name}`);
      const series = this.series(name);
      value = series
        ? levelAt(series, this.start)
        : this.number({ expression: scope.meaning(declaration), path: declaration.formulaPath }, name);
      this.known.set(name, value);
    }
    return value;
  }

  /** `name` is whose value it is, for a message about a copy. */
  number({ expression, path }: Stated, name = ""): number {
    const value =
      expression.op === "number"
        ? expression.value
        : (this.cell(this.sheet?.cellOf(expression)) ?? this.evaluate(expression));
    return Number.isFinite(value) ? value : this.finite(path, value, name.endsWith("]") ? ` for ${name}` : "");
  }

  /** A constant formula, for the members `at`. A control or a time series in it is the parameter's own value. */
  of(formula: Formula, path: Path, at?: At): number {
    return typeof formula === "number"
      ? formula
      : this.number({ expression: this.system.scope.fixed(formula, path, at), path });
  }

  optional(formula: Formula | undefined, path: Path, at?: At): number | undefined {
    return formula === undefined ? undefined : this.of(formula, path, at);
  }

  /** A state's initial value. Its formula may use those of other states, as in S: N - I. */
  initial(name: string): number {
    const known = this.cell(this.sheet?.cells.get(INITIAL + name)) ?? this.known.get(INITIAL + name);
    if (known !== undefined) return known;
    const stated = this.initialFormula(name);
    if (this.trail.includes(name))
      this.fail(stated.path, `depends on itself: ${[...this.trail, name].join(" → ")}. Give one of these a number.`);
    if (this.trail.push(name) > LIMITS.nesting)
      this.fail(stated.path, `rests on a chain of states past the limit of ${LIMITS.nesting}.`);
    const value = this.number(stated, name);
    this.trail.pop();
    this.known.set(INITIAL + name, value);
    return value;
  }

  initialFormula(name: string): CellValue {
    return this.system.initial.get(name) as CellValue;
  }

  /** The schedule of a parameter that is a time series. */
  series(name: string): Schedule | undefined {
    return this.system.seriesFormulas.has(name) ? this.background(name) : undefined;
  }

  /** The schedule of a parameter without any control, if it is a time series or follows one. */
  background(name: string): Schedule | undefined {
    if (this.system.seriesFormulas.size === 0) return undefined;
    if (!this.backgrounds.has(name)) this.backgrounds.set(name, this.workOutBackground(name));
    return this.backgrounds.get(name);
  }

  /** The schedule of a fixed control. Until a first step, the parameter's own value holds. */
  fixed(name: string): Schedule | undefined {
    const form = this.system.fixedSchedules.get(name);
    if (!form) return undefined;
    const { start, end } = this;
    const schedule = this.schedule(form);
    const [first, last] = [schedule.time[0], schedule.time[schedule.time.length - 1]];
    if (first > end || (schedule.time.length > 1 && last < start - (end - start) * 10)) this.refuseClock(form);
    if (schedule.interpolation !== "step" || first <= start) return schedule;
    return spliced(this.background(name) ?? constantSchedule(start, this.parameter(name)), first, schedule);
  }

  /** An expression of the time and of the names that it adds to `schedules`. In it, `own` is the parameter and not the control. */
  overTime({ expression }: Stated, schedules: Map<string, Schedule>, own?: string): Expression {
    const level = this.system.scope.varyingIn(expression) ? undefined : this.cell(this.sheet?.cellOf(expression));
    if (level !== undefined) return constant(level);
    return substitute(this.withNumbers(expression), ({ name }) => {
      if (name === TIME.name) return undefined;
      const schedule = (name === own ? undefined : this.fixed(name)) ?? this.background(name);
      if (!schedule) return constant(this.parameter(name));
      if (schedule.value.every((level) => level === schedule.value[0])) return constant(schedule.value[0]);
      schedules.set(name, schedule);
      return undefined;
    });
  }

  /** Refuses the entry at `path`; `problem` continues a sentence that starts with its name. */
  fail(path: Path, problem: string): never {
    throw this.system.source.error(path, `${describePath(path)} ${problem}`);
  }

  finite(path: Path, value: number, when = ""): number {
    return Number.isFinite(value)
      ? value
      : this.fail(path, `is ${value}${when}. Look for a division by zero or the root of a negative number.`);
  }

  private cell(at: number | undefined): number | undefined {
    if (at === undefined) return undefined;
    const value = this.cells?.[at];
    this.reads?.add(at);
    return Number.isFinite(value) ? value : undefined;
  }

  /** A model that is opened without a scenario is given a horizon, which stands in no file. */
  get hasOwnClock(): boolean {
    return this.system.source.locate(["time"]).line !== undefined;
  }

  private workOutBackground(name: string): Schedule | undefined {
    const { scope, seriesFormulas } = this.system;
    const [form, override] = [seriesFormulas.get(name), this.overrides.get(name)];
    if (override !== undefined) return form && constantSchedule(this.start, override);
    if (form) {
      const schedule = this.schedule(form);
      const [first, last] = [schedule.time[0], schedule.time[schedule.time.length - 1]];
      const otherClock =
        this.start < FIRST_YEAR
          ? first >= FIRST_YEAR && first > this.end
          : last < FIRST_YEAR && schedule.time.length > 1;
      if (otherClock && this.hasOwnClock) this.refuseClock(form);
      return schedule;
    }
    const formula = scope.meaning(scope.declarations.get(name) as Declaration);
    if (!scope.varyingIn(formula)) return undefined;
    const meaning = this.withNumbers(formula);
    const inputs = [...namesIn(meaning)].flatMap((other) => this.background(other) ?? []);
    const level = (time: number, within: number): number =>
      evaluate(meaning, (other) => {
        const schedule = this.background(other);
        return schedule ? levelAt(schedule, time, within) : this.parameter(other);
      });
    return inputs.length > 0 ? tabulated(level, inputs) : undefined;
  }

  private schedule(form: ScheduleFormulas): Schedule {
    const [time, value] = [form.time, form.value].map((list) => list.map((stated) => this.number(stated)));
    const backwards = time.findIndex((t, i) => i > 0 && t < time[i - 1]);
    if (backwards >= 0) this.fail(form.time[backwards].path, "is before the time in front of it. List times in order.");
    return { interpolation: form.interpolation ?? (time.length > 1 ? "linear" : "step"), time, value };
  }

  private refuseClock({ path }: ScheduleFormulas): never {
    const advice = "Use the same clock as time.start and time.end.";
    return this.fail([...path, "time"], `lies outside the horizon, ${this.start} to ${this.end}. ${advice}`);
  }
}
