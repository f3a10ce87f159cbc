// What the panel calls a scenario's controls and parameters.
import { localised } from "../scenario/localised.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Choice } from "../study/choices.js";
import { capitalised } from "../study/words.js";

export const choiceLabel = ({ system }: Scenario, { label }: Choice): string => capitalised(localised(system, label));
