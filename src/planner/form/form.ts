import type { Scenario } from "../../scenario/scenario.js";
import { choicesOf } from "../../study/choices.js";
import { hasInput, inputOf } from "../changes.js";
import { choiceLabel } from "../labels.js";
import { type Form, GROUPS, type Switch } from "../protocol.js";
import type { InputKey, SharedInput } from "../variation.js";
import { addDecision, addParameters, addPrices } from "./assumption-fields.js";
import { FormBuilder } from "./builder.js";
import { addCampaigns, addControls, addLimits } from "./plan-fields.js";

function fieldsOf(scenario: Scenario): FormBuilder["fields"] {
  const form = new FormBuilder(scenario);
  // Parameters come last, because each goes to the group of what uses it.
  for (const add of [addLimits, addControls, addCampaigns, addDecision, addPrices, addParameters]) add(form);
  return form.fields.sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group));
}

/** What can be changed about one scenario of a study without typing a formula. */
export function formOf(scenario: Scenario, study: Scenario[]): Form {
  const placed = (target: InputKey): Omit<Switch, "label"> => {
    const input = inputOf(scenario, target) as SharedInput;
    return {
      input,
      alsoIn: study.flatMap((other) => (other !== scenario && hasInput(other, input) ? other.name : [])),
    };
  };
  return {
    fields: fieldsOf(scenario).map(({ target, ...field }) => ({ ...field, ...placed(target) })),
    switches: choicesOf(scenario).map((choice) => ({
      label: choiceLabel(scenario, choice),
      ...placed({ kind: "switch", name: choice.name }),
    })),
  };
}

/** The value of each field that is no factor, by its target as JSON. */
export const fieldValues = (scenario: Scenario): [string, number][] =>
  fieldsOf(scenario).flatMap(({ target, value }) =>
    value === null || target.isFactor ? [] : [[JSON.stringify(target), value]],
  );
