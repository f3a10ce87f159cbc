// What is wrong with a programme, or likely to be a slip.

import { type Expression, evaluate, isConstant, TIME } from "../../expression/tree.js";
import { own, type Path } from "../../input/source.js";
import type { Formula } from "../../model/schema.js";
import { wordsIn } from "../../model/scope/names.js";
import type { Scope } from "../../model/scope/scope.js";
import { cellsOver, wholeAxes } from "../../model/strata/expression-array.js";
import type { Control } from "../controls/control.js";
import type { ScenarioDocument } from "../schema/scenario.js";
import type { Values } from "../values.js";
import type { Programme } from "./programme.js";

/** Once all formulas are read: the strata of each entry, and whether the programme is paid for once and does anything. */
export function checkProgrammes(programmes: Programme[], { economics }: ScenarioDocument, scope: Scope): void {
  const { lattice } = scope;
  for (const { name, by, unitCost, saturation, eligible, effects } of programmes) {
    const path = ["programmes", name];
    const axes = scope.axesBy(by, path);
    const spread = (formula: Formula, key: string): ReturnType<Scope["broadcast"]> =>
      scope.broadcast(scope.parse(formula, [...path, key]), [...path, key]);
    const [spending, people] = [spread(name, "spending"), spread(eligible, "eligible")];
    const isNone = (cell: Expression): boolean =>
      isConstant(cell.op === "name" ? (scope.parameters.settings.get(cell.name)?.expression ?? cell) : cell, 0);
    for (const [key, part] of Object.entries({ spending, eligible: people })) {
      const lacked = axes & ~wholeAxes(part);
      if (lacked && !part.cells.every(isNone))
        scope.warn([...path, key], "programme.repeated", {
          name,
          key,
          strata: lattice.names(lacked),
          count: lattice.size(lacked),
        });
    }
    for (const [key, formula] of Object.entries({ unitCost, saturation })) {
      const open = spread(formula, key).axes & ~axes;
      scope.refuseOpen(open, [...path, key], `give the programme "by: ${lattice.names(open)[0]}"`);
    }
    if (effects.length === 0 && !scope.used.has(`coverage(${name})`) && !scope.used.has(`reached(${name})`))
      scope.warn(path, "programme.idle", { name });
    for (const { parameter, path: at } of effects)
      if (!scope.used.has(scope.effective.get(parameter) as string))
        scope.warn(at, "programme.idleEffect", { name, parameter });

    if (!wordsIn(own(economics?.costs, name)).includes(name))
      scope.fail(
        ["economics", "costs", name],
        "has the name of a programme, whose spending is a cost item already. Rename it.",
      );
    for (const [item, cost] of Object.entries(economics?.costs ?? {}))
      if (item !== name && String(cost).trim() === name)
        scope.warn(["economics", "costs", item], "programme.paidTwice", { name, item });
  }
}

/** Refuses numbers that have no meaning. A formula is tried at the start, and a time series at each of its times. */
export function checkProgrammeValues(controls: Control[], values: Values): void {
  const { scope, programmes, initial, controls: stated } = values.system;
  const atStart = (cell: Expression): number =>
    evaluate(cell, (name) =>
      name === TIME.name ? values.start : initial.has(name) ? values.initial(name) : values.parameter(name),
    );
  const levelsOf = (formula: Formula, path: Path): number[][] =>
    scope
      .broadcast(scope.parse(formula, path), path)
      .cells.map((cell) => (cell.op === "name" && values.series(cell.name)?.value) || [atStart(cell)]);
  const isStated = values.overrides.size === 0;
  for (const programme of programmes) {
    const { name } = programme;
    const check = (
      key: string,
      formula: Formula,
      holds: (level: number, all: number[]) => boolean,
      advice: string,
    ): void => {
      const path = ["programmes", name, key];
      for (const levels of levelsOf(formula, path)) {
        const wrong = levels.find((level) => !holds(level, levels));
        if (wrong === undefined) continue;
        const moved = scope.declarations.get(String(formula));
        const at = moved?.kind === "parameter" ? moved.path : path;
        throw scope.source.error(at, `"${key}" of the programme "${name}" is ${wrong}. ${advice}`);
      }
    };
    check("spending", name, (level) => level >= 0, "Write 0 or more.");
    check("unitCost", programme.unitCost, (level) => level > 0, "Write the cost of reaching one person, above 0.");
    // A draw leaves this out, as it may be a long sum of states.
    if (isStated) check("eligible", programme.eligible, (level) => level >= 0, "Write a number of people, 0 or more.");
    check(
      "saturation",
      programme.saturation,
      (level, all) => level <= 1 && (level > 0 || (level === 0 && all.length > 1)),
      "Write the greatest coverage as a share above 0 and up to 1: 0.9 for 90%.",
    );
  }
  if (programmes.length === 0 || !isStated) return;
  const names = new Set(programmes.map(({ name }) => name));
  for (const [i, { name, min, schedule }] of controls.entries()) {
    const lowest = schedule ? Math.min(...schedule.value) : min;
    if (lowest < 0 && names.has(scope.declarations.get(name)?.copyOf?.name ?? name))
      values.fail(stated[i].path, `goes down to ${lowest}, and is a programme's spending. Write 0 or more.`);
  }
  warnOfRanges(values, atStart);
}

/** Effects add up, so at their greatest coverage they may take a rate below 0, or a share above 1. */
function warnOfRanges({ system: { scope, programmes, shares } }: Values, atStart: (cell: Expression) => number): void {
  const { lattice } = scope;
  const effects = programmes.flatMap(({ saturation, effects }) => effects.map((effect) => ({ saturation, ...effect })));
  for (const parameter of new Set(effects.map((effect) => effect.parameter))) {
    const together = effects.filter((effect) => effect.parameter === parameter);
    const [{ path }] = together;
    const axes = scope.axesOf(scope.effective.get(parameter) as string);
    const numbers = (formula: Formula): number[] => {
      const spread = scope.broadcast(scope.parse(formula, path), path);
      return cellsOver(spread, axes | spread.axes, lattice).map(atStart);
    };
    const added = together.map(({ saturation, size }) => numbers(`(${saturation}) * (${size})`));
    const isShare = shares.some(({ name }) => name === scope.copies(parameter)[0].name);
    const reach = numbers(parameter).flatMap((level, cell) =>
      [Math.min, Math.max].flatMap((side) =>
        level < 0 ? [] : added.reduce((total, sizes) => total + side(0, sizes[cell]), level),
      ),
    );
    const level = reach.find((end) => end < -ROUNDING || (isShare && end > 1 + ROUNDING));
    if (level !== undefined) scope.warn(path, "programme.outOfRange", { parameter, level });
  }
}

/** Effects that take a parameter exactly to 0 or 1 may pass it by this. */
const ROUNDING = 1e-12;
