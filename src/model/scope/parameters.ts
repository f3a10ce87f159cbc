import { variable } from "../../expression/tree.js";
import { arrayOf, type ExpressionArray } from "../strata/expression-array.js";
import { type Axes, axesPicked } from "../strata/lattice.js";
import { type CellValue, type MemberValue, type Reader, readEntry, settingsOf } from "./entries.js";
import type { Expander } from "./expander.js";
import type { Declaration, Reference } from "./names.js";

/** Makes the copies of each parameter. What else shapes them must be known before any formula is expanded. */
export class Parameters {
  /** The value of each copy. */
  readonly settings = new Map<string, CellValue>();
  /** Strata that a parameter has from the `by` of a control, a fit or a distribution. */
  readonly further = new Map<string, Axes>();
  private readonly exceptions = new Map<string, MemberValue[]>();
  private readonly controls = new Map<string, Reference[]>();

  constructor(private readonly scope: Expander) {}

  stratify(name: string, axes: Axes): void {
    if (axes) this.further.set(name, (this.further.get(name) ?? 0) | axes);
  }

  except(name: string, exception: MemberValue): void {
    append(this.exceptions, name, exception);
  }

  control(reference: Reference): void {
    this.stratify(reference.name, axesPicked(reference.picks));
    append(this.controls, reference.name, reference);
  }

  workOut(declaration: Declaration): ExpressionArray {
    const { scope } = this;
    const { lattice, controlled, varying } = scope;
    const { name, entry, path } = declaration;
    const read: Reader = (formula, at) => scope.constants(formula, at);
    const base = readEntry(entry, path, scope, read);
    const axes = base.axes | (this.further.get(name) ?? 0);
    const names = lattice.suffixes(axes).map((suffix) => name + suffix);
    for (const { picks } of this.controls.get(name) ?? [])
      for (const cell of lattice.select(axes, picks)) controlled.add(names[cell]);
    let varies = false;
    const cells = settingsOf(base, this.exceptions.get(name) ?? [], axes, scope, read).map((setting, cell) => {
      const { formula, path: formulaPath, source, expression, schedule } = setting;
      const copy = names[cell];
      this.settings.set(copy, setting);
      if (axes)
        scope.declarations.set(copy, {
          ...declaration,
          name: copy,
          formula,
          formulaPath,
          source,
          copyOf: { name, cell },
        });
      else declaration.formula = formula;
      if (schedule || controlled.has(copy)) varying.add(copy);
      const follows = !varying.has(copy) && expression.op !== "number" && scope.varyingIn(expression) !== undefined;
      varies ||= follows || varying.has(copy);
      return follows ? expression : variable(copy);
    });
    return { ...arrayOf(axes, cells), given: base.axes, varies };
  }
}

export function append<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
