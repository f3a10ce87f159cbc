import { Type } from "@sinclair/typebox";
import type { Formula } from "../../model/schema.js";
import { closed, formula, mapOf, text } from "../../model/schema.js";

const { Optional: optional } = Type;

/** The keys of a scenario that shape the first page of a study's report. `question` and `against` are not inherited. */
export const briefKeys = {
  question: optional(text("The question that this scenario answers, for the report's first page.")),
  against: optional(text("The name of the scenario that its answer is set against; the status quo by default.")),
  brief: optional(
    closed(
      {
        outcomes: optional(
          Type.Array(Type.String(), { description: "The outcomes to show; cases and deaths by default." }),
        ),
        plan: optional(text("The name of the scenario that the report is mostly about; the best by default.")),
        year: optional(formula("A year whose outcomes are shown too.")),
        period: optional(
          Type.Unsafe<[number, number]>({
            type: "array",
            items: { type: "integer" },
            minItems: 2,
            maxItems: 2,
            description: "The first and last years of a grant, such as [2027, 2029].",
          }),
        ),
        need: optional(
          text(
            "The name of the scenario whose spending is a grant's need; by default the one that spends most if funding is stated, or else the report's own plan.",
          ),
        ),
        funding: optional(
          mapOf(
            Type.Unsafe<Formula | Record<string, Formula>>({
              type: ["number", "string", "object"],
              additionalProperties: formula("Money per year for this programme or cost item."),
            }),
            "Money per year by source; where it is earmarked, by programme.",
          ),
        ),
        targets: optional(
          Type.Array(
            closed({
              name: text("What the report calls it."),
              value: formula("The quantity."),
              at: formula("The time."),
              min: optional(formula("The least that meets the target.")),
              max: optional(formula("The most that meets the target.")),
            }),
            { maxItems: 20, description: "Targets that every plan is measured against. They are never imposed." },
          ),
        ),
        caveats: optional(Type.Array(text("A sentence."), { description: "Shown as they are written." })),
      },
      "What the report's first page shows.",
    ),
  ),
};
