// Whether two scenarios can be compared, and what the reader should know if they are.

import { type Expression, namesIn, sameExpression, sum, ZERO } from "../../expression/tree.js";
import { own } from "../../input/source.js";
import type { Message, Text } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import { isMatrix } from "../../model/scope/names.js";
import type { Scenario } from "../../scenario/scenario.js";
import { isUsers } from "../accounts/members.js";
import { backgroundOf, idleAtStart, writtenControls } from "../status-quo.js";

const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));

/** Whether two scenarios have the same of something that is plain data. */
const alike = (one: Scenario, other: Scenario, pick: (scenario: Scenario) => unknown): boolean =>
  JSON.stringify(pick(one)) === JSON.stringify(pick(other));

/** Whether an expression is the same in two scenarios. Texts are compared first, since a model by stratum is large. */
function sameFormula(
  one: Scenario,
  other: Scenario,
  text: (document: Scenario["system"]["source"]["data"]) => unknown,
  expression: (scenario: Scenario) => Expression,
): boolean {
  const written = ({ system: { source, scope, strata } }: Scenario): unknown => [
    text(source.data),
    strata.dimensions.map(({ members }) => members),
    [...scope.declared("definition"), ...scope.declared("outcome")].map(({ name, formula }) => [name, formula]),
  ];
  return alike(one, other, written) || sameExpression(expression(one), expression(other));
}

const ratesOf = ({ system }: Scenario): Expression => sum(system.model.states.map(({ rate }) => rate));

export function differingParameters(scenario: Scenario, reference: Scenario): string[] {
  const theirs = new Map(reference.system.parameters.map((name, i) => [name, reference.parameters[i]]));
  return scenario.system.parameters.filter(
    (name, i) => !name.startsWith("@") && !near(scenario.parameters[i], theirs.get(name) ?? scenario.parameters[i]),
  );
}

/** The parameters that are time series in either, and do not run the same course in both. */
function differingSeries(scenario: Scenario, reference: Scenario): string[] {
  const names = new Set([scenario, reference].flatMap(({ system }) => [...system.seriesFormulas.keys()]));
  return [...names].filter((name) => isUsers(name) && !alike(scenario, reference, ({ values }) => values.series(name)));
}

/** The background schedules of either that the other does not follow. */
function differingSchedules(scenario: Scenario, reference: Scenario): string[] {
  const written = writtenControls(scenario);
  const [mine, theirs] = [scenario, reference].map(
    ({ controls }) => new Map(controls.map(({ name, schedule }) => [name, JSON.stringify(schedule)])),
  );
  const background = Object.entries(backgroundOf(scenario))
    .filter(([key, entry]) => JSON.stringify(entry) === JSON.stringify(own(written, key)))
    .flatMap(([key]) => scenario.system.strata.copiesOf(key).map(({ name }) => name));
  return [
    ...[...theirs.keys()].filter((name) => !mine.has(name)),
    ...background.filter((name) => mine.get(name) !== theirs.get(name)),
  ];
}

/** The prices, formulas, background and parameters other than levers that differ. Each may be an intervention, or another assumption. */
export function otherAssumptions(scenario: Scenario, reference: Scenario): Text[] {
  const { scope, spending, burden, strata } = scenario.system;
  let used: Set<string> | undefined;
  const mattering = (names: string[]): string[] => {
    if (names.length > 0) used ??= namesIn(ratesOf(scenario), ...spending.values(), burden ?? ZERO);
    return [...new Set(names.filter((name) => used?.has(name)).map((name) => strata.originOf(name).name))];
  };
  const levers = new Set(scope.levers.values());
  const series = mattering(differingSeries(scenario, reference));
  const parameters = mattering(differingParameters(scenario, reference).filter((name) => !scope.controlled.has(name)));
  const matrices = scope
    .declared("parameter")
    .filter(isMatrix)
    .map(({ name }) => name)
    .filter((name) => !alike(scenario, reference, ({ system }) => system.scope.declarations.get(name)?.entry));
  const items = [...reference.system.spending.keys()].filter(
    (item) =>
      !sameFormula(
        scenario,
        reference,
        ({ economics }) => own(economics?.costs, item),
        ({ system }) => system.spending.get(item) ?? ZERO,
      ),
  );
  // The price of a new tool is no other assumption, unless it is also paid without the tool.
  const newItems = [...spending].flatMap(([item, cost]) =>
    reference.system.spending.has(item) || idleAtStart(scenario)(cost) === 0 ? [] : item,
  );
  const sameModel = sameFormula(
    scenario,
    reference,
    ({ model, strata }) => [model.flows, model.equations, model.strata, strata],
    ({ system }) => sum(system.model.states.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(({ rate }) => rate)),
  );
  const outcomes = [...reference.system.model.outcomes.keys()].filter(
    (name) =>
      scenario.system.model.outcomes.has(name) &&
      !sameFormula(
        scenario,
        reference,
        () => name,
        ({ system }) => system.model.outcomes.get(name) ?? ZERO,
      ),
  );
  return [
    ...parameters.filter((name) => !levers.has(name) && !series.includes(name)),
    ...matrices,
    ...series.map((name) => message("differs.series", { name })),
    ...mattering(differingSchedules(scenario, reference)).map((name) => message("differs.schedule", { name })),
    ...[...items, ...newItems].map((name) => message("differs.cost", { name })),
    ...(sameModel ? outcomes.map((name) => message("differs.formula", { name })) : [message("differs.equations")]),
  ];
}

/** Why a scenario's outcomes cannot be set against the reference's, if they cannot. */
export function otherSetting(scenario: Scenario, reference: Scenario): Message | undefined {
  const horizon = ({ start, end, system }: Scenario): Message =>
    message("unranked.span", { start, end, units: message("time.units", { unit: system.model.timeUnit }) });
  if (!alike(scenario, reference, horizon))
    return message("unranked.horizon", { own: horizon(scenario), other: horizon(reference) });
  const [mine, other] = [scenario, reference].map(
    ({ system, initial }) =>
      new Map(system.model.states.flatMap(({ name, hidden }, i) => (hidden ? [] : [[name, initial[i]]]))),
  );
  const state = [...mine.keys(), ...other.keys()].find((name) => !near(mine.get(name) ?? 0, other.get(name) ?? 0));
  if (state === undefined) return undefined;
  const stated = (values: typeof mine): Text => values.get(state)?.toString() ?? message("unranked.absent");
  return message("unranked.population", { state, own: stated(mine), other: stated(other) });
}

/** Why a scenario's cost and effect cannot be set against the reference's, if they cannot. */
export function otherEconomics(scenario: Scenario, reference: Scenario): Message | undefined {
  const [mine, other] = [scenario.economics, reference.economics];
  const [burden, otherBurden] = [scenario.system.burden, reference.system.burden];
  if (!mine || !other || !burden || !otherBurden) {
    if (!burden === !otherBurden) return undefined;
    return message("unranked.noBurden", { own: !burden });
  }
  if (mine.currency.toUpperCase() !== other.currency.toUpperCase()) {
    const unstated = message("unranked.unstated");
    return message("unranked.currency", { own: mine.currency || unstated, other: other.currency || unstated });
  }
  if (mine.discount !== other.discount)
    return message("unranked.discount", { own: mine.discount, other: other.discount });
  const same = sameFormula(
    scenario,
    reference,
    ({ economics }) => economics?.burden,
    ({ system }) => system.burden ?? ZERO,
  );
  return same && !isReweighted(scenario, reference, burden) ? undefined : message("unranked.burden");
}

/** Whether two scenarios' objectives measure the same thing: one formula, with the same weights and discounting. */
export function sameObjective(scenario: Scenario, reference: Scenario): boolean {
  const [mine, theirs] = [scenario, reference].map(({ system }) => sum([system.running, system.terminal]));
  return (
    !otherSetting(scenario, reference) &&
    sameExpression(mine, theirs) &&
    alike(scenario, reference, ({ system, values }) => values.of(system.source.data.objective?.discount ?? 0, [])) &&
    !isReweighted(scenario, reference, mine)
  );
}

/** A weight that only a measure uses is part of its definition. */
function isReweighted(scenario: Scenario, reference: Scenario, measure: Expression): boolean {
  const differing = [...differingParameters(scenario, reference), ...differingSeries(scenario, reference)];
  const weights = differing.length > 0 ? namesIn(measure) : new Set();
  const suspects = differing.filter((name) => weights.has(name));
  const dynamic =
    suspects.length > 0 ? namesIn(ratesOf(scenario), ...scenario.system.model.outcomes.values()) : weights;
  return suspects.some((name) => !dynamic.has(name));
}
