import {
  apply,
  type Expression,
  inOrder,
  isConstant,
  multiply,
  negate,
  subtract,
  TIME,
  variable,
} from "../expression/tree.js";
import type { Source } from "../input/source.js";
import { buildModel } from "../model/model.js";
import type { Formula } from "../model/schema.js";
import { type ScheduleFormulas, type Stated, timeBy } from "../model/scope/entries.js";
import { strataIn } from "../model/strata/dimensions.js";
import { betweenRounds, campaignFormulas, markRoundControls } from "./campaigns.js";
import { checkConstants } from "./checks/constants.js";
import { constraintFormulas } from "./controls/constraint-formulas.js";
import { checkStatusQuo, controlFormulas } from "./controls/control-formulas.js";
import { declareNames } from "./declare.js";
import { addDelayStates, declareHistory, withContentsDelivered } from "./delays.js";
import { fundingOf } from "./grant.js";
import { initialFormulas } from "./initial-values.js";
import { checkProgrammes } from "./programmes/check.js";
import { declareProgrammes } from "./programmes/declare.js";
import type { ScenarioDocument } from "./schema/scenario.js";
import { Strata } from "./strata.js";
import { HIDDEN, type System } from "./system.js";

export function buildSystem(source: Source<ScenarioDocument>): System {
  const document = source.data;
  const { objective = {}, economics = {}, time, brief } = document;
  const scope = declareNames(source);
  const programmes = declareProgrammes(document, scope);
  declareHistory(document, scope);
  const amount = (formula: Formula, ...path: string[]): Expression => scope.amount(formula, path).cells[0];
  const spending = new Map(
    Object.entries(economics.costs ?? {}).map(([item, cost]) => [item, amount(cost, "economics", "costs", item)]),
  );
  const model = buildModel(document.model, strataIn(document), scope);
  for (const declaration of scope.declared()) scope.check(declaration);

  const parameters = scope.ofKind("parameter");
  const controls = controlFormulas(document, model, scope);
  const constraints = constraintFormulas(document.constraints ?? [], ["constraints"], scope);
  const seriesFormulas = schedulesIn(
    parameters.map(({ name }) => ({ name, schedule: scope.parameters.settings.get(name)?.schedule })),
  );
  const objectiveWeight = discountFactor(HIDDEN.objectiveRate, objective.discount);
  const economicsWeight = discountFactor(HIDDEN.economicsRate, economics.discount);
  const moment = (formula: Formula, ...path: string[]): Stated => {
    const { axes, at } = timeBy(formula, path, scope);
    scope.refuseOpen(axes, path);
    return at(0, 0);
  };
  const system: System = {
    source,
    scope,
    model,
    strata: new Strata(scope, constraints),
    parameters: [...parameters.map(({ name }) => name), ...Object.values(HIDDEN)],
    shares: parameters.filter(({ unit }) => /^(share|fraction|proportion)\b/i.test(unit ?? "")),
    initial: initialFormulas(document, model, scope),
    controls,
    series: [],
    seriesFormulas,
    fixedSchedules: schedulesIn(controls),
    horizon: [moment(time.start ?? 0, "time", "start"), moment(time.end, "time", "end")],
    variables: [],
    running: objectiveWeight(amount(objective.running ?? 0, "objective", "running")),
    terminal: objectiveWeight(amount(objective.terminal ?? 0, "objective", "terminal")),
    constraints,
    targets: constraintFormulas(brief?.targets ?? [], ["brief", "targets"], scope),
    costs: new Map([...spending].map(([item, cost]) => [item, economicsWeight(cost)])),
    burden:
      economics.burden === undefined ? undefined : economicsWeight(amount(economics.burden, "economics", "burden")),
    spending,
    campaigns: [],
    delays: scope.delays.lines,
    programmes,
    period: brief?.period,
    funding: fundingOf(document, scope),
  };
  for (const [i, key] of (brief?.outcomes ?? []).entries()) scope.expect("outcome", key, ["brief", "outcomes", i]);
  if (brief?.year !== undefined) moment(brief.year, "brief", "year");
  for (const key of [document.carried ?? []].flat()) scope.expect("parameter", key, ["carried"]);
  scope.refuseRounds(scope.amount(objective.terminal ?? 0, ["objective", "terminal"]), ["objective", "terminal"]);
  completeDynamics(system);
  checkStatusQuo(document, scope);
  checkProgrammes(programmes, document, scope);
  checkConstants(system);
  checkControlsMatter(system);
  return system;
}

/** Delays and campaigns may stand in any formula, so their states and series are known last. */
function completeDynamics(system: System): void {
  const { source, scope, model, controls, constraints, seriesFormulas, running } = system;
  system.campaigns = campaignFormulas(source.data, scope);
  const contents = addDelayStates(system);
  const smooth = betweenRounds(scope.campaigns);
  const atEnd = (value: Expression): Expression =>
    contents.size > 0 ? smooth(withContentsDelivered(value, contents, model)) : value;
  system.terminal = atEnd(system.terminal);
  for (const limit of constraints)
    if (limit.kind === "value" && !limit.stated.at) limit.expression = atEnd(limit.expression);
  const totals = constraints.flatMap(({ kind, expression }) => (kind === "total" ? expression : []));
  markRoundControls(controls, [...model.states.map(({ rate }) => rate), running, ...totals], scope);
  const stated = [...seriesFormulas.keys()].filter((name) => !scope.controlled.has(name));
  system.series = [...stated, ...scope.campaigns, ...scope.delays.series.keys()];
  system.variables = [...model.states, ...controls].map(({ name }) => name).concat(system.series);
}

const schedulesIn = (stated: { name: string; schedule?: ScheduleFormulas }[]): Map<string, ScheduleFormulas> =>
  new Map(stated.flatMap(({ name, schedule }) => (schedule ? [[name, schedule]] : [])));

/** Weights by (1 + r)^-(years since the start), written as exp(-rate (t - start)). */
function discountFactor(rate: string, stated: unknown): (expression: Expression) => Expression {
  const factor = apply("exp", multiply(negate(variable(rate)), subtract(TIME, variable(HIDDEN.start))));
  return (expression) => (stated ? multiply(factor, expression) : expression);
}

function checkControlsMatter({ source, strata, model, controls, running, terminal, constraints }: System): void {
  const optimised = controls.filter((control) => control.optimised);
  if (optimised.length === 0) return;
  if (!source.data.objective || (isConstant(running, 0) && isConstant(terminal, 0) && constraints.length === 0)) {
    const advice = 'Add what to minimise, such as "objective: { running: I + 1000 * u^2 }".';
    throw source.missing(["controls"], `there are controls to optimise, but no objective. ${advice}`);
  }
  const rates = model.states.map(({ rate }) => rate);
  const roots = [running, terminal, ...rates, ...constraints.map(({ expression }) => expression)];
  const used = new Set(inOrder(roots).flatMap((node) => (node.op === "name" ? node.name : [])));
  // Some members' levels may change nothing, as long as others' do.
  const matters = new Set(optimised.flatMap(({ name }) => (used.has(name) ? strata.originOf(name).name : [])));
  const idle = optimised.find(({ name }) => !matters.has(strata.originOf(name).name));
  if (idle) {
    const problem = `the control "${idle.name}" changes nothing: no equation, objective or constraint uses it.`;
    throw source.error(idle.path, `${problem} Use it, or remove it.`);
  }
}
