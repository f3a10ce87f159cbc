import type { Expression } from "../expression/tree.js";
import type { Source } from "../input/source.js";
import type { DelayLine } from "../model/delays.js";
import type { Model } from "../model/model.js";
import type { CellValue, ScheduleFormulas, Stated } from "../model/scope/entries.js";
import type { Declaration, Scope } from "../model/scope/scope.js";
import type { CampaignFormulas } from "./campaigns.js";
import type { ConstraintFormulas } from "./controls/constraint-formulas.js";
import type { ControlFormulas } from "./controls/control-formulas.js";
import type { Funding } from "./grant.js";
import type { Programme } from "./programmes/programme.js";
import type { ScenarioDocument } from "./schema/scenario.js";
import type { Strata } from "./strata.js";

/** Numbers that compiled code reads like parameters, so that changing them compiles nothing. */
export const HIDDEN = { start: "@start", objectiveRate: "@objectiveRate", economicsRate: "@economicsRate" } as const;

/** The formulas of a scenario without its numbers. Variations share one, and the code compiled from it. */
export interface System {
  source: Source<ScenarioDocument>;
  scope: Scope;
  model: Model;
  strata: Strata;
  parameters: string[];
  /** By the name of each state. */
  initial: Map<string, CellValue>;
  /** The parameters whose unit says that they are shares. */
  shares: Declaration[];
  /** Optimised controls come first. */
  controls: ControlFormulas[];
  /** The parameters that are time series and not controls, then the campaigns, then the series that delays need. */
  series: string[];
  /** The formulas of every time series, also of those that are controls. */
  seriesFormulas: Map<string, ScheduleFormulas>;
  fixedSchedules: Map<string, ScheduleFormulas>;
  horizon: [start: Stated, end: Stated];
  /** The states, then the controls, then the series. */
  variables: string[];
  /** Discounted, as are `costs` and `burden`. */
  running: Expression;
  terminal: Expression;
  constraints: ConstraintFormulas[];
  /** What plans are measured against; never imposed. */
  targets: ConstraintFormulas[];
  costs: Map<string, Expression>;
  burden?: Expression;
  /** Cost items without discounting: what a budget pays. */
  spending: Map<string, Expression>;
  campaigns: CampaignFormulas[];
  /** Their states are among the model's, marked `hidden`. */
  delays: DelayLine[];
  programmes: Programme[];
  /** The first and last years of a grant, both included. */
  period?: [first: number, last: number];
  funding: Funding[];
}
