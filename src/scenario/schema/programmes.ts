import { type Static, Type } from "@sinclair/typebox";
import { by, closed, mapOf, parameter, text } from "../../model/schema.js";
import { tableKeys } from "../../table/keys.js";

const { Optional: optional } = Type;

const entry = (description: string): typeof parameter => ({ ...parameter, description });

const programme = closed({
  spending: entry("Money per unit of time."),
  unitCost: entry("The cost of reaching one person."),
  eligible: entry("The people per unit of time whom it could reach."),
  saturation: optional(entry("The greatest coverage, from 0 to 1; 1 by default.")),
  effects: optional(mapOf(parameter, "What full coverage adds to each parameter, such as { gamma: 2.5 }.")),
  by,
  campaign: optional(
    Type.String({ description: "The campaign in whose rounds it runs. Spending and eligible are then for one round." }),
  ),
  group: optional(text("Its heading in a budget.")),
  label: optional(text("What reports call it.")),
  source: optional(text("Where its figures come from.")),
});

export type ProgrammeEntry = Static<typeof programme>;

export const programmes = optional(
  mapOf(programme, 'What money buys, by the name of each programme; or "file", a table of them.'),
);

/** The keys under `programmes` that name a table, and no programme. */
export const programmeTable = closed({
  file: Type.String({ description: "A CSV, TSV or workbook with a row for each programme and effect." }),
  ...tableKeys,
});
