// The solver as the library gives it: with sentences in place of messages.

import type { Plan } from "../../control/plan.js";
import { replay as replayPlan } from "../../control/replay.js";
import type { English } from "../../language/english.js";
import type { Scenario } from "../../scenario/scenario.js";
import { solve as solvePlan } from "../../uncertainty/robust.js";
import { published } from "../published.js";

/** The best plan for a scenario: for its stated values or, under `robust`, for its draws. */
export const solve = (scenario: Scenario): English<Plan> => published(solvePlan(scenario));

/** Runs a plan's schedules through odex, an independent integrator, and records whether the results agree. */
export const replay = (scenario: Scenario, plan: English<Plan>): English<Plan> => published(replayPlan(scenario, plan));
