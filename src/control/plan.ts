import type { Text } from "../language/messages.js";
import type { Schedule } from "../scenario/controls/schedule.js";

export type Status = "optimal" | "simulated" | "infeasible" | "unconverged" | "failed";

/** What a plan must meet to be called optimal, each relative to the objective or to the limit. */
export const ACCEPT = { residual: 1e-4, stalled: 1e-6, breach: 1e-3, stepError: 3e-4, replay: 1e-4 } as const;

export interface ConstraintResult {
  name: string;
  binding: boolean;
  /** The change in the objective for one more unit of the limit, in every period or at every instant. */
  price: number;
  met: boolean;
  /** The limit that is nearest or broken, and the plan's value that is nearest to it. */
  limit: number;
  side: "min" | "max";
  reached: number;
  /** For a budget that binds: all further discounted cost over the further burden averted, when it is eased a little. */
  costPerEffect?: number;
  /** For a limit on each period. */
  periods?: { start: number; end: number; total: number; limit: number; price: number }[];
}

/** A limit on how fast a control may rise or fall. */
export interface RampResult {
  control: string;
  side: "rise" | "fall";
  limit: number;
  binding: boolean;
  /** The change in the objective if the level could change by one more unit in a unit of time. */
  price: number;
}

/** Why an optimised plan can be trusted. Errors are shares of `scale` or of the limit. */
export interface Evidence {
  method: "quasi-Newton" | "interior-point" | "SQP" | "textbook";
  /** One entry for each sweep. */
  history: { objective: number[]; residual: number[] };
  /** ∫ (H - min H) dt. */
  residual: number;
  /** Σ |multiplier × slack|. */
  complementarity: number;
  breach: number;
  /** The change in the results between the reported RK4 step and twice that step. */
  stepError: number;
  /** What controls with more nodes could still save. */
  meshError: number;
  /** Present if a min, max or abs was rounded off for the sweeps: how much that changes the results. */
  smoothingError?: number;
  /** Present if an optimised control is delayed: how much the objective changed when its plan was delayed exactly. */
  delayCorrection?: number;
  intervals: number;
  steps: number;
  /** The objective with its parts counted as positive, and without those that no plan can change. */
  scale: number;
  /** With several starting plans: where each ended, or null if it did not converge. */
  starts?: { objectives: (number | null)[]; agree: boolean };
}

/** Why a plan cannot be called optimal: the evidence that falls short, or an H that is lower at other levels. */
export type FailedCheck =
  "residual" | "breach" | "complementarity" | "stepError" | "meshError" | "smoothingError" | "concave" | "illScaled";

/** Something that keeps an infeasible plan from coming nearer: another limit, or a key of a control. */
export interface Obstacle {
  kind: "limit" | "min" | "max" | "rise" | "fall";
  name: string;
}

/** How a plan that was made for many draws does on fresh ones, beside the plan for the stated values. */
export interface Robustness {
  /** The draws that it was optimised on, and the fresh ones that it was then checked on. */
  draws: number;
  freshDraws: number;
  /** Present if the draws come from a table, whose rows the fresh draws use again. */
  tableRows?: number;
  meanObjective: number;
  /** Null if the stated values have no optimal plan. */
  centralMeanObjective: number | null;
  /** `asked` is null for a limit that holds on average. The others are the shares of fresh draws in which each plan keeps it. */
  limits: { name: string; asked: number | null; chance: number; centralChance: number | null }[];
}

/** The plan's schedules run again by odex. */
export interface Replay {
  /** The largest relative difference in the objective, a total or a final state; null if odex gave up. */
  difference: number | null;
  breach: number | null;
  agrees: boolean;
}

export interface Plan {
  name: string;
  status: Status;
  /** Why the status is infeasible, unconverged or failed. */
  message?: Text;
  warnings: Text[];
  /** NaN, and null in JSON, when the simulation failed. */
  objective: number;
  sweeps: number;
  time: number[];
  states: Record<string, number[]>;
  /** Present values; empty unless the plan was optimised. */
  adjoints: Record<string, number[]>;
  controls: Record<string, Schedule>;
  /** Outcomes undiscounted; `cost` and `burden` discounted. */
  totals: Record<string, number>;
  /** Discounted, by item. */
  costs: Record<string, number>;
  constraints: ConstraintResult[];
  /** Present where an optimised control has `rise` or `fall`. */
  ramps?: RampResult[];
  /** Present under `robust`. All else in the plan is what its schedules give at the stated values. */
  robust?: Robustness;
  evidence?: Evidence;
  replay?: Replay;
}

/** Whether a plan can be acted on. */
export const isSound = ({ status }: Pick<Plan, "status">): boolean => status === "optimal" || status === "simulated";
