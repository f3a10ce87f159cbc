// What goes on without a plan. A scenario's controls are the plan's own, or the background that it shares with the status quo.

import { solve } from "../control/solve.js";
import { type Expression, evaluate, namesIn, sum, TIME } from "../expression/tree.js";
import { type Data, isMap, own } from "../input/source.js";
import type { Message } from "../language/messages.js";
import { distinct, message } from "../language/messages.js";
import { plainKey } from "../model/scope/names.js";
import { isFixed, isSchedule } from "../scenario/controls/background.js";
import { withChanges } from "../scenario/files/edit.js";
import { buildScenario, type Scenario } from "../scenario/scenario.js";
import { parameterOf } from "./choices.js";

/** A scenario's controls as they are written, so that a control by stratum is one. */
export const writtenControls = ({ system }: Scenario): Data => system.source.data.controls ?? {};

const inheritedBy = ({ system }: Scenario): Data => system.source.data.statusQuo ?? {};

const hasBounds = (entry: unknown): boolean => isMap(entry) && "min" in entry && "max" in entry;

const isLever = (scenario: Scenario, key: string): boolean =>
  [...scenario.system.scope.levers.values()].includes(parameterOf(scenario, key));

/** The controls that are plainly decisions: those that have bounds, are levers or are constants, or failing those, are paid for. */
export function ownControls(scenario: Scenario): string[] {
  const inherited = inheritedBy(scenario);
  const stated = Object.entries(writtenControls(scenario)).filter(
    ([key, entry]) => JSON.stringify(entry) !== JSON.stringify(own(inherited, key)),
  );
  const keys = stated.map(([key]) => key);
  const plain = stated.filter(
    ([key, entry]) =>
      !isSchedule(entry) || hasBounds(entry) || isLever(scenario, key) || own(inherited, key) !== undefined,
  );
  const decided = new Set(plain.map(([key]) => parameterOf(scenario, key)));
  if (plain.length > 0 || stated.length === 0) return keys.filter((key) => decided.has(parameterOf(scenario, key)));
  const { spending, model, strata } = scenario.system;
  const [priced, acting] = [namesIn(...spending.values()), namesIn(sum(model.states.map(({ rate }) => rate)))];
  const paid = keys.filter((key) => strata.copiesOf(key).some(({ name }) => priced.has(name) && acting.has(name)));
  return paid.length === 0 && Object.keys(inherited).length > 0 ? keys : paid;
}

/** The schedules of the status quo: those inherited from one, and any others that stand beside the plan's own controls. */
export function backgroundOf(scenario: Scenario): Data {
  const decisions = new Set(ownControls(scenario));
  const beside = Object.entries(writtenControls(scenario)).filter(([key]) => decisions.size > 0 && !decisions.has(key));
  return { ...inheritedBy(scenario), ...Object.fromEntries(beside) };
}

/** The value of `statusQuo` for a variation, whose other controls may no longer show what is background. */
export function statedBackground(scenario: Scenario): Data | null {
  const background = backgroundOf(scenario);
  return Object.keys(background).length > 0 ? background : null;
}

/** The scenario with other controls, each entry taken whole. */
export function withControls(scenario: Scenario, controls: Data, changes: Data = {}): Scenario {
  const { source } = scenario.system;
  const kept = Object.entries({ ...source.data, name: scenario.name, controls, ...changes });
  return buildScenario(source.holding(Object.fromEntries(kept.filter(([, value]) => value !== null))));
}

/** The scenario without some parameters as optimised controls. Each goes back to its schedule in `background`, or to its value. */
export function withoutControls(scenario: Scenario, names: string[], background: Data, name = scenario.name): Scenario {
  const isLeft = ([key]: [string, unknown]): boolean => names.includes(parameterOf(scenario, key));
  const kept = Object.entries(writtenControls(scenario)).filter((entry) => !isLeft(entry) || isFixed(entry[1]));
  return withControls(scenario, Object.fromEntries([...Object.entries(background).filter(isLeft), ...kept]), {
    name,
    statusQuo: statedBackground(scenario),
  });
}

/** Evaluates expressions at the start, with each control at its parameter's value. */
export function idleAtStart({
  system,
  parameters,
  initial,
  start,
  values,
}: Scenario): (expression: Expression) => number {
  const known = new Map([
    [TIME.name, start],
    ...system.parameters.map((name, i) => [name, parameters[i]] as const),
    ...system.model.states.map(({ name }, i) => [name, initial[i]] as const),
  ]);
  return (expression) => evaluate(expression, (name) => known.get(name) ?? values.parameter(name));
}

/** Above this many states, an objective is tried at the start alone. */
const SIMULATED_STATES = 100;

function hasObjective(scenario: Scenario): boolean {
  const { system, initial } = scenario;
  if (initial.length <= SIMULATED_STATES) return solve(scenario).status !== "failed";
  return Number.isFinite(idleAtStart(scenario)(sum([system.running, system.terminal])));
}

/** The scenario without its plan and its limits, and with its background. */
export function statusQuoOf(scenario: Scenario, name = "Status quo"): Scenario {
  const plain = withControls(scenario, backgroundOf(scenario), { name, constraints: null, robust: null });
  // An objective such as log(u) may have no value without the controls, and the comparison does not need it.
  return !plain.system.source.data.objective || hasObjective(plain) ? plain : withChanges(plain, { objective: null });
}

/** What the status quo that was made from `scenario` kept and dropped, unless that goes without saying. */
export function backgroundNote(scenario: Scenario): Message[] {
  const background = backgroundOf(scenario);
  const entries = Object.entries(writtenControls(scenario));
  const named = (keys: string[]): string[] => distinct(keys.map(plainKey));
  const kept = Object.keys(background);
  const dropped = entries.filter(([key]) => own(background, key) === undefined);
  const optimises = entries.some(([, entry]) => !isFixed(entry));
  const doubtful = dropped.some(([, entry]) => isSchedule(entry) || (optimises && isFixed(entry)));
  if (kept.length === 0 && !doubtful) return [];
  const facts = { plan: scenario.name, kept: named(kept), dropped: named(dropped.map(([key]) => key)) };
  return [message("study.background", { ...facts, keeps: kept.length > 0, drops: dropped.length > 0 })];
}
