import { type Expression, namesIn, sum, ZERO } from "../../expression/tree.js";
import { say } from "../../language/messages.js";
import type { Declaration, Stated } from "../../model/scope/scope.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Field, Group } from "../protocol.js";
import type { InputKey } from "../variation.js";

export type SliderRange = Pick<Field, "min" | "max" | "step">;
export type FieldCaption = Pick<Field, "group" | "label" | "unit" | "isOptional"> & { target: InputKey };

/** A slider from zero to a round number near three times the value. */
export function rangeFor(value: number | null, isFraction = false): SliderRange {
  const reach = isFraction ? 1 : Number((3 * Math.abs(value ?? 3000) || 1).toPrecision(1));
  return { min: (value ?? 0) < 0 ? -reach : 0, max: reach, step: 10 ** Math.floor(Math.log10(reach) - 2) };
}

/** The one number in a list, if they are all the same. */
export const single = (values: number[]): number | undefined =>
  values.every((value) => value === values[0]) ? values[0] : undefined;

/** The fields of a scenario so far. Parameters go by their names without members. */
export class FormBuilder {
  readonly fields: (FieldCaption & SliderRange & Pick<Field, "value">)[] = [];
  /** The group of each parameter that only a limit, a bound or a price uses. */
  readonly groupOf = new Map<string, Group>();
  /** The parameters of the epidemic, and those of everything that scenarios are compared by. */
  readonly dynamic: Set<string>;
  readonly common: Set<string>;
  readonly controlled: Set<string>;
  /** A slider over the horizon. */
  readonly times: SliderRange;

  constructor(readonly scenario: Scenario) {
    const { system, start, end } = scenario;
    const { model, spending, burden, initial, scope, strata } = system;
    const starting = [...initial.values()].map(({ expression }) => expression ?? ZERO);
    this.dynamic = this.parametersBehind([...model.states.map(({ rate }) => rate), ...starting]);
    const measures = this.parametersBehind([...spending.values(), ...model.outcomes.values(), burden ?? ZERO]);
    this.common = new Set([...this.dynamic, ...measures]);
    this.controlled = new Set([...scope.controlled].map((name) => strata.originOf(name).name));
    this.times = { min: start, max: end, step: end - start >= 4 ? 1 : (end - start) / 10 };
  }

  /** The parameters in some expressions, with those that they are made from. */
  parametersBehind(expressions: Expression[]): Set<string> {
    const { scope, seriesFormulas } = this.scenario.system;
    const found = new Map<string, Declaration>();
    for (let next = expressions; next.length > 0; ) {
      const fresh = [...namesIn(sum(next))].flatMap((name) => {
        const declaration = scope.declarations.get(name);
        return declaration?.kind === "parameter" && !found.has(name) ? declaration : [];
      });
      for (const declaration of fresh) found.set(declaration.name, declaration);
      next = fresh.flatMap(
        (declaration) =>
          seriesFormulas.get(declaration.name)?.value.map(({ expression }) => expression) ?? scope.meaning(declaration),
      );
    }
    return new Set([...found.values()].map(({ name, copyOf }) => copyOf?.name ?? name));
  }

  add(heading: FieldCaption, value: number | null, range = rangeFor(value)): void {
    this.fields.push({ ...heading, value, ...range });
  }

  addFactor(heading: FieldCaption, unit = say("planner.unit.factor")): void {
    this.add({ ...heading, target: { ...heading.target, isFactor: true }, unit }, 1);
  }

  /**
   * A formula of parameters that nothing else uses is changed through those, unless it needs a field to be emptied.
   * Any other gets a field for its `value`, or a factor if it has no single value.
   */
  offer(stated: Stated | undefined, value: number | undefined, heading: FieldCaption, range?: SliderRange): void {
    if (!stated) return;
    const { scope, strata } = this.scenario.system;
    const names = [...new Set([...namesIn(stated.expression)].map((name) => strata.originOf(name).name))];
    const isOwn = (name: string): boolean =>
      scope.declarations.has(name) &&
      !this.controlled.has(name) &&
      (heading.group === "decision" || !this.common.has(name));
    for (const name of names.filter(isOwn)) if (!this.groupOf.has(name)) this.groupOf.set(name, heading.group);
    if (names.length > 0 && names.every(isOwn) && !heading.isOptional) return;
    if (value === undefined) this.addFactor(heading);
    else this.add(heading, value, range);
  }
}
