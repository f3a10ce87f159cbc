// The facts of a grant application, year by year over `brief.period`.
import type { Plan } from "../../control/plan.js";
import type { Expression } from "../../expression/tree.js";
import { own } from "../../input/source.js";
import { constantSchedule, periodMarks, spliced } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import { totalsAlong } from "./ledger.js";
import { reachedBy } from "./programmes.js";
import { totalsUnder } from "./variations.js";

type Strategy = { scenario: Scenario; plan: Plan };

/** Each has an amount for each year of the grant, not discounted. */
export interface GrantYears {
  /** By cost item, by programme, and by outcome. */
  spending: Map<string, number[]>;
  reached: Map<string, number[]>;
  outcomes: Map<string, number[]>;
  funding: { source: string; item?: string; amounts: number[] }[];
}

/** The start of each year of the grant, and the end of the last. */
export const grantMarks = ([first, last]: [number, number]): number[] => periodMarks(first, last + 1, 1);

export function grantYears({ scenario, plan }: Strategy, marks: number[]): GrantYears {
  const { system } = scenario;
  const parts: [string, Expression][][] = [
    [...system.spending],
    system.programmes.map((programme) => [programme.name, reachedBy(system, programme)]),
    [...system.model.outcomes],
    system.funding.map(({ source, amount }) => [source, amount]),
  ];
  const totals = totalsAlong(scenario, plan, parts.flat(), marks);
  const [spending, reached, outcomes, funding] = parts.map((part) =>
    part.map(([name]) => [name, totals.shift() as number[]] as const),
  );
  return {
    spending: new Map(spending),
    reached: new Map(reached),
    outcomes: new Map(outcomes),
    funding: system.funding.map(({ source, item }, i) => ({ source, item, amounts: funding[i][1] })),
  };
}

/** A plan's totals if each of its controls goes back to the status quo's level at `end`. */
export function totalsIfStopped({ scenario, plan }: Strategy, statusQuo: Strategy, end: number): Plan["totals"] {
  const controls = Object.entries(plan.controls).map(([name, schedule]) => {
    const { values, system } = statusQuo.scenario;
    // The status quo may lack the plan's strata, and the plan then has its parameter's own value to go back to.
    const source = system.scope.declarations.has(name) ? values : scenario.values;
    const usual =
      own(statusQuo.plan.controls, name) ?? source.background(name) ?? constantSchedule(end, source.parameter(name));
    return [name, spliced(schedule, end, usual)] as const;
  });
  const marks = controls.flatMap(([, { time }]) => time).filter((time) => time < scenario.end);
  return totalsUnder(scenario, plan, [{ controls: Object.fromEntries(controls) }], marks)[1];
}
