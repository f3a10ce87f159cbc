import { type Static, type TObject, type TProperties, type TSchema, type TUnsafe, Type } from "@sinclair/typebox";
import { LIMITS } from "../input/limits.js";
import type { Region } from "../input/outline.js";
import { matrixKeys, TABLE_OPTIONS, tableKeys } from "../table/keys.js";
import { type TimeUnit, YEARS_PER_UNIT } from "../table/time/clock.js";
import { STEPS } from "../table/time/dates.js";

export const FORMAT_VERSION = 1;
export { type TimeUnit, YEARS_PER_UNIT };

/** A number, or the text of an expression. */
export type Formula = number | string;

export const formula = (description: string): TUnsafe<Formula> =>
  Type.Unsafe<Formula>({ type: ["number", "string"], description });

export const text = (description: string): TUnsafe<string | number> =>
  Type.Unsafe<string | number>({ type: ["string", "number"], description });

export const choice = <const T extends string>(values: readonly T[], description: string): TUnsafe<T> =>
  Type.Unsafe<T>({ enum: values, description });

export const closed = <P extends TProperties>(properties: P, description?: string): TObject<P> =>
  Type.Object(properties, { additionalProperties: false, description });

export const mapOf = <S extends TSchema>(
  values: S,
  description: string,
  limits: object = {},
): TUnsafe<Record<string, Static<S>>> =>
  Type.Unsafe({ type: "object", additionalProperties: values, description, ...limits });

/** A formula, or the map that it is short for. One list of types gives clearer errors than `anyOf`. */
export const formulaOr = <S extends TObject>(long: S): TUnsafe<Formula | Static<S>> =>
  Type.Unsafe({ ...long, type: ["number", "string", "object"] });

const { Optional: optional } = Type;

const described = {
  value: formula("A number or an expression."),
  label: optional(text("What reports call it.")),
  unit: optional(text("Its unit, for axes and tables.")),
  source: optional(text("Where it comes from.")),
};
export const quantity = formulaOr(closed(described));
export type Quantity = Static<typeof quantity>;

/** A formula; or lists or maps of them, by member and then by time. In a time series, null is a gap. */
export type Nested = Formula | null | Nested[] | { [member: string]: Nested };

export const nested = (description: string): TUnsafe<Nested> =>
  Type.Unsafe<Nested>({ type: ["number", "string", "array", "object"], description });

export const interpolation = optional(choice(["linear", "step"], "How a schedule runs between its times."));

export const by = optional(
  Type.Unsafe<string | string[]>({
    type: ["string", "array"],
    items: { type: "string" },
    description: "A stratum, or a list of them.",
  }),
);

const member = text("A member.");

/** The keys of an entry that say how its table is read. */
export const TABLE_KEYS = [
  "file",
  "column",
  ...TABLE_OPTIONS,
  "transpose",
  "sum",
  "dates",
  "period",
  "fiscal",
  "origin",
] as const;

export const decimal = optional(choice([".", ","], "The table's decimal mark, where it is ambiguous."));

export const calendarKeys = {
  dates: optional(choice(["dmy", "mdy"], "The order of day and month, where it is ambiguous.")),
  period: optional(choice(STEPS, "What the numbers of the time column count, where it is ambiguous.")),
  fiscal: optional(Type.Integer({ minimum: 1, maximum: 12, description: "The month in which a fiscal year starts." })),
  origin: optional(text("The date that is time 0 in the model.")),
};

const table = {
  file: optional(Type.String({ description: "A CSV, TSV or workbook to read from." })),
  column: optional(text("The column to read; by default the one of this name.")),
  ...tableKeys,
};

const byMember = {
  ...described,
  value: optional(nested('A number or an expression; with "by" or "time", a list or a map of them.')),
  by,
  ...table,
  sum: optional(Type.Boolean({ description: "Whether rows for the same member and time are added up." })),
};

const parameterEntry = closed({
  ...byMember,
  time: optional(
    Type.Unsafe<string | Formula[]>({
      type: ["array", "string"],
      items: formula("A time."),
      minItems: 1,
      description: "The times of a time series, or the table's column of them.",
    }),
  ),
  interpolation,
  ...calendarKeys,
  ...matrixKeys,
});

const stateEntry = closed({
  ...byMember,
  signed: optional(Type.Boolean({ description: "May be negative." })),
  strata: by,
});

export const parameter = formulaOr(parameterEntry);
export const initialValue = formulaOr(closed(byMember));

/** The long form of a parameter, a state or an initial value. */
export type ValueEntry = Static<typeof parameterEntry> & Static<typeof stateEntry>;

const stratum = closed({
  members: optional(Type.Array(member, { description: "The members, in order." })),
  ...table,
  ageing: optional(
    Type.Array(formula("A rate."), { description: "For each member but the last, the rate of moving on to the next." }),
  ),
  map: optional(
    Type.Unsafe<string | Region[]>({
      type: ["string", "array"],
      items: closed({ name: Type.String(), outline: Type.String() }),
      description: "A GeoJSON file with the outline of each member.",
    }),
  ),
});

export type StratumEntry = Static<typeof stratum>;
export type StrataDocument = Record<string, StratumEntry | (string | number)[]>;

export const strata = optional(
  mapOf(
    Type.Unsafe<StrataDocument[string]>({ ...stratum, type: ["object", "array"], items: member }),
    "Groups that every state is split into, such as { age: [0-14, 15+] }.",
  ),
);

const campaign = closed({
  every: optional(formula("The time from one round to the next.")),
  from: optional(formula("The time of the first round; the start by default.")),
  to: optional(formula("Rounds stop before this time; the end by default.")),
  at: optional(Type.Array(formula("A time."), { description: "The times of the rounds." })),
  label: optional(text("What reports call it.")),
});

export type CampaignEntry = Static<typeof campaign>;

/** The keys that a model and a scenario both have for what happens in rounds or after a delay. */
export const dynamicsKeys = {
  campaigns: optional(mapOf(campaign, "Names for what is done in rounds, such as { round: { every: 2 } }.")),
  history: optional(
    mapOf(
      formulaOr(closed({ value: byMember.value, by })),
      "Each state before the start, for delays; its initial value by default.",
    ),
  ),
};

export const header = {
  $schema: optional(Type.String()),
  format: optional(Type.Integer({ minimum: 1, description: "The version of the file format; 1 by default." })),
  name: optional(text("What reports call it.")),
  description: optional(text("A sentence or two for reports.")),
  extends: optional(
    Type.String({ description: "A file to start from: maps merge, other values replace, null removes." }),
  ),
};

export const modelSchema = closed({
  ...header,
  citation: optional(text("Where the model was published.")),
  timeUnit: optional(choice(Object.keys(YEARS_PER_UNIT) as TimeUnit[], "The unit of time of every rate.")),
  strata,
  states: mapOf(formulaOr(stateEntry), "Each state with its initial value, such as { S: 990, I: 10 }.", {
    minProperties: 1,
    maxProperties: LIMITS.states,
  }),
  infected: optional(Type.Array(Type.String(), { description: "The states that carry infection, for R0." })),
  parameters: optional(mapOf(parameter, "Each parameter with its value.")),
  definitions: optional(mapOf(quantity, "Names for expressions, such as { N: S + I }.")),
  ...dynamicsKeys,
  flows: optional(
    Type.Array(
      closed({
        from: optional(Type.String({ description: "The state left; none for a birth." })),
        to: optional(Type.String({ description: "The state entered; none for a death." })),
        rate: formula("People per unit of time."),
        infection: optional(Type.Boolean({ description: "Whether this flow is new infection, for R0." })),
        label: optional(text("What the flow is.")),
      }),
    ),
  ),
  equations: optional(mapOf(formula("The state's rate of change."), "Each state's derivative, instead of flows.")),
  newInfections: optional(mapOf(formula("New infections per unit of time."), "Goes with equations, for R0.")),
  outcomes: optional(mapOf(quantity, "Rates that are added up over the horizon.")),
  levers: optional(mapOf(Type.String(), "Common names for parameters, such as { vaccination: eta }.")),
});

export type ModelDocument = Static<typeof modelSchema>;
