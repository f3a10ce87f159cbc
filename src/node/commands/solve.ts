// The solver as the library gives it: with sentences in place of messages.
import type { Plan } from "../../control/plan.js";
import { replay as replayPlan } from "../../control/replay.js";
import { type English, inEnglish } from "../../language/english.js";
import type { Scenario } from "../../scenario/scenario.js";
import { solve as solvePlan } from "../../uncertainty/robust.js";

/** The best plan for a scenario: for its stated values or, under `robust`, for its draws. */
export const solve = (scenario: Scenario): English<Plan> => inEnglish(solvePlan(scenario));

/** Runs a plan's schedules through odex, an independent integrator, and records whether the results agree. */
export const replay = (scenario: Scenario, plan: English<Plan>): English<Plan> => inEnglish(replayPlan(scenario, plan));
