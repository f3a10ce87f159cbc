// The years of a grant, and who pays.
import type { Expression } from "../expression/tree.js";
import { suggest } from "../input/error.js";
import type { Formula } from "../model/schema.js";
import type { Scope } from "../model/scope/scope.js";
import type { ScenarioDocument } from "./schema/scenario.js";

/** Money per unit of time from one source, for all members together and not discounted. */
export interface Funding {
  source: string;
  /** The programme or other cost item for which it is earmarked. */
  item?: string;
  amount: Expression;
}

export function fundingOf({ brief, economics }: ScenarioDocument, scope: Scope): Funding[] {
  const items = Object.keys(economics?.costs ?? {});
  return Object.entries(brief?.funding ?? {}).flatMap(([source, entry]) => {
    const path = ["brief", "funding", source];
    if (!brief?.period)
      scope.fail(["brief", "funding"], 'goes with "period". Add the years, as in "period: [2027, 2029]".');
    const amount = (formula: Formula, ...key: string[]): Expression =>
      scope.amount(formula, [...path, ...key]).cells[0];
    if (typeof entry !== "object") return { source, amount: amount(entry) };
    return Object.entries(entry).map(([item, formula]) =>
      items.includes(item)
        ? { source, item, amount: amount(formula, item) }
        : scope.fail(
            [...path, item],
            `is no programme or cost item. ${suggest(item, items)} For amounts by year, name a parameter that is a time series.`,
          ),
    );
  });
}

/** Both years are included, so the last must end within the horizon. */
export function checkPeriod({ brief, model }: ScenarioDocument, start: number, end: number, scope: Scope): void {
  if (!brief?.period) return;
  const [[first, last], path] = [brief.period, ["brief", "period"]];
  if ((model.timeUnit ?? "year") !== "year") scope.fail(path, "is in years, and the model is not. Remove it.");
  if (last < first) scope.fail(path, `runs from ${first} back to ${last}. Write the first year, then the last.`);
  if (first < start || last + 1 > end)
    scope.fail(
      path,
      `runs from ${first} to the end of ${last}, outside the horizon, ${start} to ${end}. Move one of them.`,
    );
}
