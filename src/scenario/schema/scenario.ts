import { type Static, type TInteger, type TOptional, Type } from "@sinclair/typebox";
import { LIMITS } from "../../input/limits.js";
import {
  by,
  choice,
  closed,
  dynamicsKeys,
  formula,
  formulaOr,
  header,
  initialValue,
  interpolation,
  mapOf,
  modelSchema,
  nested,
  parameter,
  quantity,
  strata,
  text,
} from "../../model/schema.js";
import { briefKeys } from "./brief.js";
import { evidenceKeys } from "./evidence.js";
import { programmes } from "./programmes.js";

const { Optional: optional } = Type;

const discount = optional(formula("The rate per year, such as 0.03."));

const control = closed({
  by,
  min: optional(formula("The lowest level.")),
  max: optional(formula("The highest level.")),
  every: optional(formula("The length of a period with one level; without it the level varies freely.")),
  rise: optional(formula("The most that the level may rise in a unit of time.")),
  fall: optional(formula("The most that the level may fall in a unit of time.")),
  from: optional(formula("When it is first optimised; before, the parameter's value holds.")),
  to: optional(formula("When it is last optimised.")),
  after: optional(choice(["hold", "reset"], 'After "to", the last level holds, or the parameter\'s value returns.')),
  interpolation,
  time: optional(Type.Array(formula("A time."), { minItems: 1, description: "The times of a fixed schedule." })),
  value: optional(nested('The levels of a fixed schedule, as a list; with "by", a list for each member.')),
  label: optional(text("What reports call it.")),
  reaches: optional(formula("People reached per unit of time; by default the flows that it drives.")),
});

const constraint = closed({
  name: optional(text("What reports call it.")),
  by,
  always: optional(formula("An expression that is limited at every instant.")),
  total: optional(formula("A rate whose total is limited, overall or in every period.")),
  value: optional(formula("An expression that is limited at one time.")),
  at: optional(formula("The time of a value; the end by default.")),
  every: optional(formula("The length of each period of a total.")),
  from: optional(formula("When the limit starts to hold.")),
  to: optional(formula("When it ends.")),
  min: optional(formula("The lower limit.")),
  max: optional(formula("The upper limit.")),
  except: optional(
    mapOf(
      closed({ min: optional(formula("The lower limit.")), max: optional(formula("The upper limit.")) }),
      "Other limits for some members.",
    ),
  ),
  chance: optional(
    Type.Number({
      exclusiveMinimum: 0,
      exclusiveMaximum: 1,
      description: "Under robust: the share of draws in which the limit must hold.",
    }),
  ),
});

const count = (maximum: number, description: string): TOptional<TInteger> =>
  optional(Type.Integer({ minimum: 1, maximum, description }));

/** A scenario once `extends` is merged and the model is read in. */
export const scenarioSchema = closed({
  ...header,
  study: optional(text("The title of the report. Unlike the name, it passes to files that extend this one.")),
  model: Type.Unsafe<Static<typeof modelSchema>>({
    ...modelSchema,
    type: ["object", "string"],
    description: 'A built-in name such as "seidr", a path, or the model itself.',
  }),
  strata,
  stratified: optional(
    mapOf(Type.Array(Type.String()), 'Strata that a parameter has whatever its value, as a control\'s "by" gives it.'),
  ),
  parameters: optional(mapOf(parameter, "Other values for the model's parameters, and new parameters.")),
  initial: optional(mapOf(initialValue, "Other initial values for the model's states.")),
  definitions: optional(mapOf(quantity, "Names for expressions.")),
  ...dynamicsKeys,
  programmes,
  time: closed(
    { start: optional(formula("The first time; 0 by default.")), end: formula("The last time, in the model's unit.") },
    "The horizon, such as { start: 2025, end: 2045 }.",
  ),
  controls: optional(
    mapOf(formulaOr(control), "Parameters that vary in time, by name or lever.", { maxProperties: LIMITS.controls }),
  ),
  statusQuo: optional(
    mapOf(
      formulaOr(control),
      "The fixed schedules that go on without the plan; by default those of an extended status quo.",
    ),
  ),
  objective: optional(
    closed(
      { running: optional(formula("A rate to add up.")), terminal: optional(formula("A value at the end.")), discount },
      'What to minimise, as "running", "terminal" or both.',
    ),
  ),
  constraints: optional(Type.Array(constraint, { maxItems: LIMITS.constraints })),
  economics: optional(
    closed({
      currency: optional(text("The unit of the costs.")),
      discount,
      threshold: optional(formula("What averting one unit of burden is worth.")),
      burden: optional(formula("A rate; the effect of a plan is the discounted burden that it averts.")),
      costs: optional(mapOf(formula("Money per unit of time."), 'Cost items; their sum is the name "cost".')),
    }),
  ),
  solver: optional(
    closed({
      method: optional(choice(["auto", "textbook"], "textbook is the damped sweep that papers use.")),
      damping: optional(
        Type.Number({
          exclusiveMinimum: 0,
          maximum: 1,
          description: "The textbook sweep's weight on the new control.",
        }),
      ),
      steps: count(LIMITS.steps, "The least number of RK4 steps."),
      maxSweeps: count(100_000, "Give up after this many sweeps."),
      delayPoints: count(64, "The states that hold the past of each delayed formula; 6 to 24 by default."),
      starts: count(LIMITS.starts, "Solve from this many starting plans and keep the best."),
    }),
  ),
  ...evidenceKeys,
  ...briefKeys,
});

export type ScenarioDocument = Static<typeof scenarioSchema>;
export type ControlEntry = Static<typeof control>;
export type ConstraintEntry = Static<typeof constraint>;
export type SolverOptions = NonNullable<ScenarioDocument["solver"]>;
