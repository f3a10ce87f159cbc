import { writtenSizes } from "../../expression/simplify.js";
import { constant, type Expression, substitute } from "../../expression/tree.js";
import { groupBy } from "../../input/group.js";
import type { Stated } from "../../model/scope/scope.js";
import type { Axes, Picks } from "../../model/strata/lattice.js";
import type { ConstraintFormulas } from "../../scenario/controls/constraint-formulas.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import type {} from "../../scenario/system.js";
import { copiesOf, plainName } from "../dynamics/copies.js";
import type { Indexed } from "./indexed.js";
import type { FormulaReader } from "./reader.js";

/** Each side is absent where there is no limit. */
interface Range {
  min?: Expression;
  max?: Expression;
  /** Whether one of them changes over time. */
  varies: boolean;
}

export interface ControlTerms extends Range {
  name: string;
  symbol: string;
  min: Expression;
  max: Expression;
  /** The copies that are optimised, if not all are. */
  only?: string[];
  /** Each is absent where it is that of the horizon. */
  from?: Expression;
  to?: Expression;
  after: "hold" | "reset";
  /** The parameter's own value or course, which holds outside the window and is where a limited change starts from. */
  idle: Expression;
  /** The length of a period, for a stepped control. */
  every?: Expression;
  rise?: Expression;
  fall?: Expression;
}

export interface LimitTerms extends Range {
  kind: ConstraintFormulas["kind"];
  /** The time of a value, or the start and end of a window. */
  times: Expression[];
  isWholeHorizon: boolean;
  /** For a total with several periods: the end of the first. */
  firstEnd?: Expression;
}

/** A longer formula for a bound gets a name. */
const MAX_BOUND = 60;

/** What a scenario states about controls and limits, once for all their copies: as a number, a formula, or else a name. */
export class Statements {
  private readonly courses = new Map<string, Schedule | undefined>();

  constructor(
    private readonly scenario: Scenario,
    private readonly indexed: Indexed,
    private readonly reader: FormulaReader,
  ) {}

  initial(state: string): number | undefined {
    const { system, values } = this.scenario;
    const [first, ...others] = copiesOf(system, state).map((copy) => values.initial(copy));
    return others.every((value) => value === first) ? first : undefined;
  }

  controls(): ControlTerms[] {
    const { system, controls, start, end } = this.scenario;
    const optimised = controls.flatMap((control, i) =>
      control.schedule ? [] : { ...control, form: system.controls[i] },
    );
    return [...groupBy(optimised, ({ name }) => plainName(system, name))].map(([name, copies]) => {
      const axes = system.scope.axesOf(name);
      const number = (
        key: "from" | "to" | "rise" | "fall" | "every" | "idle",
        unless?: number,
      ): Expression | undefined => {
        const values = copies.map((copy) => copy[key]);
        return values.every((value) => value === unless) ? undefined : this.common(values, `${name}_${key}`, axes);
      };
      // In its own bounds, a control's name is the parameter's value.
      const own = this.unused(`${name}_0`);
      const ownValue = this.indexed.declare(own, axes);
      const idle = copies.some(({ background }) => background) ? undefined : number("idle");
      if (idle?.op !== "number" && copies.some(({ background }) => background))
        this.courses.set(own, same(copies.map(({ background }) => background)));
      const [min, max] = (["min", "max"] as const).map((side) =>
        this.side(
          copies.map((copy) => ({
            value: copy[side],
            varies: Boolean(copy.boundsAt),
            stated: copy.form.stated[side],
            picks: this.picksOf(copy.name),
          })),
          `${name}_${side}`,
          axes,
          (other) => (other === name ? (idle?.op === "number" ? idle : ownValue) : undefined),
        ),
      ) as Expression[];
      const [from, to, rise, fall] = [
        number("from", start),
        number("to", end),
        number("rise", Infinity),
        number("fall", Infinity),
      ];
      return {
        name,
        symbol: this.indexed.symbol(name),
        min,
        max,
        varies: copies.some(({ boundsAt }) => boundsAt),
        only: copies.length < copiesOf(system, name).length ? copies.map((copy) => copy.name) : undefined,
        from,
        to,
        after: copies[0].after,
        idle: idle?.op === "number" ? idle : from || to || rise || fall ? this.indexed.shown(ownValue, axes) : ownValue,
        every: number("every"),
        rise,
        fall,
      };
    });
  }

  limits(): (LimitTerms & { form: ConstraintFormulas; axes: Axes })[] {
    const { system, constraints, start, end } = this.scenario;
    const all = constraints.map((constraint, i) => ({ ...constraint, form: system.constraints[i] }));
    return [...groupBy(all, ({ form }) => `${form.path}`).values()].map((copies, i) => {
      const [{ form, kind, marks }] = copies;
      const picks = copies.map((copy) => system.scope.lattice.picksAt(copy.form.origin.at));
      const axes = [...picks[0].keys()].reduce((others, axis) => others | (1 << axis), 0);
      const time = (of: (copy: (typeof copies)[number]) => number, name: string): Expression =>
        this.common(copies.map(of), `${name}_${i + 1}`, axes);
      const [min, max] = (["min", "max"] as const).map((side) =>
        this.side(
          copies.map((copy, k) => ({
            value: copy[side],
            varies: Boolean(copy.limitsAt),
            stated: copy.form.stated[side],
            picks: picks[k],
          })),
          `${side}_${i + 1}`,
          axes,
        ),
      );
      return {
        form,
        axes,
        kind,
        min,
        max,
        varies: copies.some(({ limitsAt }) => limitsAt),
        times:
          kind === "value"
            ? [time((copy) => copy.marks[0], "at")]
            : [time(({ from }) => from, "from"), time(({ to }) => to, "to")],
        isWholeHorizon: copies.every(({ from, to }) => from === start && to === end),
        firstEnd: marks.length > 2 ? time((copy) => copy.marks[1], "next") : undefined,
      };
    });
  }

  /** The functions of time among the names that have been printed. */
  given(): { symbol: string; schedule?: Schedule }[] {
    const { system, values, controls } = this.scenario;
    const byName = new Map(controls.map((control) => [control.name, control]));
    return [...this.indexed.printed].flatMap((name) => {
      const isParameter =
        system.scope.declarations.get(name)?.kind === "parameter" && !system.scope.campaigns.has(name);
      const copies = isParameter ? system.scope.copies(name).map((copy) => copy.name) : [];
      const schedules = copies.map((copy) => (byName.has(copy) ? byName.get(copy)?.schedule : values.background(copy)));
      const isOptimised = copies.some((copy) => byName.has(copy) && !byName.get(copy)?.schedule);
      if (!this.courses.has(name) && (isOptimised || !schedules.some(Boolean))) return [];
      return { symbol: this.indexed.symbol(name), schedule: isParameter ? same(schedules) : this.courses.get(name) };
    });
  }

  private picksOf(copy: string): Picks {
    const { scope, strata } = this.scenario.system;
    return scope.lattice.picksAt(strata.originOf(copy).at);
  }

  private unused(name: string): string {
    return this.scenario.system.scope.declarations.has(name) ? this.unused(`${name}x`) : name;
  }

  private common(values: (number | undefined)[], name: string, axes: Axes): Expression {
    const isOne = values.every((value) => value === values[0]);
    return isOne
      ? constant(values[0] as number)
      : this.indexed.shown(this.indexed.declare(this.unused(name), axes), axes);
  }

  private side(
    copies: { value: number; varies: boolean; stated?: Stated; picks: Picks }[],
    name: string,
    axes: Axes,
    replace: (name: string) => Expression | undefined = () => undefined,
  ): Expression | undefined {
    const { scope } = this.scenario.system;
    if (copies.every(({ stated }) => !stated)) return undefined;
    const moves = copies.some(
      ({ varies, stated }) =>
        varies && stated && (scope.varyingIn(stated.expression) ?? scope.timeIn(stated.expression)),
    );
    if (!moves && copies.every(({ value }) => value === copies[0].value)) return constant(copies[0].value);
    const isShort = copies.every(({ stated }) => stated && writtenSizes([stated.expression])[0] <= MAX_BOUND);
    const general =
      isShort && this.reader.general(copies.map(({ picks, stated }) => [picks, (stated as Stated).expression]));
    const formula = general
      ? substitute(general, (node) => replace(node.name))
      : this.indexed.declare(this.unused(name), axes);
    return this.indexed.shown(formula, axes);
  }
}

const same = ([first, ...others]: (Schedule | undefined)[]): Schedule | undefined =>
  others.every((other) => JSON.stringify(other) === JSON.stringify(first)) ? first : undefined;
