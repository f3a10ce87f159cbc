import { type Static, type TOptional, type TUnsafe, Type } from "@sinclair/typebox";
import { LIMITS } from "../../input/limits.js";
import type { Source } from "../../input/source.js";
import { calendarKeys, choice, closed, formula, mapOf, text } from "../../model/schema.js";
import { tableKeys } from "../../table/keys.js";
import { COUNTED } from "../../table/time/dates.js";

const { Optional: optional } = Type;

const cell = Type.Unsafe<string | number | (string | number)[]>({
  type: ["string", "number", "array"],
  items: { type: ["string", "number"] },
});

const names = (description: string): TUnsafe<string | string[]> =>
  Type.Unsafe({ type: ["string", "array"], items: { type: "string" }, description });

const numbers = (description: string): TOptional<TUnsafe<unknown>> =>
  optional(
    Type.Unsafe({
      type: ["string", "number", "array", "object"],
      items: { type: ["number", "null", "array"] },
      description: `${description}: a column, or a list.`,
    }),
  );

const series = closed({
  name: optional(text("What reports call it.")),
  model: formula("What the data measure, as an expression of the model."),
  over: optional(formula("Each value is the total of a period of this length, starting at its time.")),
  file: optional(Type.String({ description: "A CSV, TSV or workbook to read from." })),
  ...tableKeys,
  sum: optional(Type.Boolean({ description: "Whether rows with the same time are added up." })),
  count: optional(choice(COUNTED, "Count the rows of a line list in each such period.")),
  ...calendarKeys,
  time: optional(
    Type.Unsafe<string | number | (string | number)[]>({
      ...cell,
      description: "The time column, columns such as [year, month], or a list of times.",
    }),
  ),
  value: numbers("The data"),
  low: numbers("The lower end of each value's 95% range"),
  high: numbers("The upper end of each value's 95% range"),
  by: optional(names("The strata whose members each have a series.")),
  test: optional(Type.Boolean({ description: "Keep it out of the fit, and show it as a test of the fit." })),
  from: optional(text("The first time to use.")),
  to: optional(text("The last time to use.")),
  noise: optional(
    choice(
      ["relative", "absolute", "count"],
      "How the error grows with the value. Small counts are Poisson or negative binomial.",
    ),
  ),
  source: optional(text("Where the data come from.")),
});

/** The numbers that each distribution takes. */
export const DISTRIBUTION_KEYS = {
  normal: ["mean", "sd"],
  lognormal: ["mean", "sd"],
  gamma: ["mean", "sd"],
  beta: ["mean", "sd"],
  uniform: ["min", "max"],
  triangular: ["min", "mode", "max"],
  "truncated-normal": ["mean", "sd", "min", "max"],
} as const;

const distribution = closed({
  distribution: choice(
    Object.keys(DISTRIBUTION_KEYS) as (keyof typeof DISTRIBUTION_KEYS)[],
    "The kind of distribution.",
  ),
  mean: optional(formula("The mean; the parameter's value by default.")),
  sd: optional(formula("The standard deviation.")),
  min: optional(formula("The lower end of a uniform, triangular or truncated-normal distribution.")),
  mode: optional(formula("The peak of a triangular distribution; the parameter's value by default.")),
  max: optional(formula("The upper end of a uniform, triangular or truncated-normal distribution.")),
  by: optional(names("The strata whose members are drawn apart; otherwise they move together.")),
  source: optional(text("Where it comes from.")),
});

/** Joint draws as they were read, with the place of each cell. */
export interface DrawTable {
  file: string;
  headerLine: number;
  lines: number[];
  columns: { title: string; letters: string; values: number[] }[];
}

const samplesFile = closed(
  {
    file: Type.String({ description: "A table with a row for each draw." }),
    ...tableKeys,
    signed: optional(names("The parameters that may be negative.")),
    table: optional(Type.Unsafe<DrawTable>({ type: "object", description: "Filled in when the file is read." })),
  },
  "A table of joint draws, with a column for each parameter or initial.X.",
);
const samples = Type.Unsafe<string | Static<typeof samplesFile>>({ ...samplesFile, type: ["string", "object"] });

const levels = Type.Unsafe<number | number[]>({ type: ["number", "array"], items: { type: "number" } });

const fitRecord = closed(
  {
    time: Type.Array(Type.Number(), {
      minItems: 1,
      description: "The times of the values below, from the fitted start on.",
    }),
    parameters: optional(mapOf(levels, "What was fitted, what follows from it, and the time series.")),
    initial: optional(mapOf(Type.Number(), "The fitted state, added up over its strata.")),
    totals: optional(mapOf(levels, "The states and outcomes that the data measure, as the fitted model goes on.")),
  },
  "Written by fit. A study is told where its status quo differs from this.",
);

/** The keys of a scenario that say what is known of its parameters. */
export const evidenceKeys = {
  fit: optional(
    closed({
      parameters: mapOf(
        closed({
          min: formula("The lowest value."),
          max: formula("The highest value."),
          by: optional(names("The strata whose members each get a value.")),
        }),
        "What to estimate, such as { beta: { min: 0, max: 1 } }; initial.E is an initial value.",
        { minProperties: 1, maxProperties: 50 },
      ),
      series: Type.Array(series, { minItems: 1, description: "The data to fit." }),
      carry: optional(
        mapOf(formula("An expression."), "New parameters of fitted.yaml: each one's value at its start."),
      ),
    }),
  ),
  fitted: optional(fitRecord),
  uncertainty: optional(mapOf(distribution, "The distribution of each uncertain parameter.")),
  samples: optional(samples),
  carried: optional(names("The parameters that a fit passed on as part of its starting state.")),
  groups: optional(mapOf(names("Parameters."), "Uncertain parameters that one study would settle together.")),
  robust: optional(
    closed(
      {
        draws: optional(
          Type.Integer({ minimum: 2, maximum: LIMITS.draws, description: "How many draws to plan for." }),
        ),
        seed: optional(Type.Integer({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER, description: "Their seed." })),
      },
      "Find one plan for many draws, such as { draws: 200, seed: 1 }.",
    ),
  ),
};

export type FitRecord = Static<typeof fitRecord>;
export type SeriesEntry = Static<typeof series>;
export type DistributionEntry = Static<typeof distribution>;
export type SamplesEntry = Static<typeof samplesFile>;
export type WithSamples = Source<{ samples?: string | SamplesEntry }>;

export const samplesEntry = ({ data: { samples } }: WithSamples): SamplesEntry | undefined =>
  typeof samples === "string" ? { file: samples } : samples;
