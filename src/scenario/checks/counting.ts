// A term such as 5 * tau^2 is added up over the strata of tau, which a control's `by` gives it in one file alone.

import { type Expression, evaluate, namesIn, TIME } from "../../expression/tree.js";
import type { Message } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import { levelAt } from "../controls/schedule.js";
import type { Scenario } from "../scenario.js";

/** Warns where the same cost or burden counts once in one scenario, and once for each member in the other. */
export const countingNotes = (one: Scenario, other: Scenario): Message[] => [
  ...undercounted(one, other),
  ...undercounted(other, one),
];

function undercounted(coarse: Scenario, fine: Scenario): Message[] {
  const [few, many] = [coarse.system, fine.system];
  const lacking = [...many.scope.parameters.further].filter(
    ([name, axes]) => few.scope.declarations.has(name) && axes & ~few.scope.axesOf(name),
  );
  const members = ({ system }: Scenario): string =>
    JSON.stringify(system.scope.lattice.dimensions.map(({ name, members }) => [name, members]));
  if (lacking.length === 0 || members(coarse) !== members(fine)) return [];

  const [mine, theirs] = [few.source.data.economics, many.source.data.economics];
  const amounts: [string | undefined, Expression?, Expression?][] = Object.entries(mine?.costs ?? {}).flatMap(
    ([item, formula]) =>
      formula === theirs?.costs?.[item] ? [[item, few.spending.get(item), many.spending.get(item)]] : [],
  );
  if (mine?.burden === theirs?.burden) amounts.push([undefined, few.burden, many.burden]);
  const settings = [coarse.start, coarse.end].map((time) => valuesAt(time, coarse, fine));

  return amounts.flatMap(([item, once, each]) => {
    if (!once || !each) return [];
    const used = new Set([...namesIn(each)].map((name) => many.scope.declarations.get(name)?.copyOf?.name));
    const causes = lacking.filter(([name]) => used.has(name));
    const differs = (lookUp: (name: string) => number): boolean =>
      Math.abs(evaluate(each, lookUp) / evaluate(once, lookUp) - 1) > 1e-9;
    if (causes.length === 0 || !settings.some(differs)) return [];
    const { lattice } = many.scope;
    const strata = lattice.names(causes.reduce((all, [, axes]) => all | axes, 0));
    const cure = causes.map(([name, axes]) => `${name}: [${lattice.names(axes).join(", ")}]`).join(", ");
    const amount = item === undefined ? "burden" : "cost";
    return message("slip.counting", {
      fine: fine.name,
      coarse: coarse.name,
      amount,
      item,
      strata,
      cure: `stratified: { ${cure} }`,
      file: few.source.file,
    });
  });
}

/** The initial state of `coarse` and its levels at a time, by its own names or by those of their copies in `fine`. */
function valuesAt(time: number, coarse: Scenario, fine: Scenario): (name: string) => number {
  const { scope, parameters, model } = coarse.system;
  const values = new Map([
    [TIME.name, time],
    ...parameters.map((name, i) => [name, coarse.parameters[i]] as const),
    ...model.states.map(({ name }, i) => [name, coarse.initial[i]] as const),
    ...[...coarse.series, ...coarse.controls].flatMap(({ name, schedule }) =>
      schedule ? [[name, levelAt(schedule, time)] as const] : [],
    ),
  ]);
  const coarser = (copy: string): string => {
    const { name, at } = fine.system.strata.originOf(copy);
    const axes = scope.axesOf(name);
    return name + scope.lattice.suffixes(axes)[scope.lattice.select(axes, scope.lattice.picksAt(at))[0]];
  };
  return (name) => values.get(name) ?? values.get(coarser(name)) ?? Number.NaN;
}
