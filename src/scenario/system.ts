import { differentiate } from "../expression/differentiate.js";
import {
  apply,
  type Expression,
  isConstant,
  multiply,
  namesIn,
  negate,
  subtract,
  sum,
  TIME,
  variable,
} from "../expression/tree.js";
import { InputError } from "../input/error.js";
import type { Source } from "../input/source.js";
import { buildModel, declareModel, type Model } from "../model/model.js";
import { type Declaration, Scope } from "../model/scope.js";
import type { ConstraintEntry, ControlEntry, ScenarioDocument } from "./schema.js";

/** Numbers that compiled code reads like parameters, so that changing them compiles nothing. */
export const HIDDEN = { start: "@start", objectiveRate: "@objectiveRate", economicsRate: "@economicsRate" } as const;

export interface ControlForm {
  name: string;
  /** The lever's name or a label, for people. */
  label: string;
  optimised: boolean;
  entry: ControlEntry;
  /** People reached per unit of time, where that is known. */
  reach?: Expression;
}

export interface ConstraintForm {
  name: string;
  kind: "always" | "total" | "value";
  expression: Expression;
  entry: ConstraintEntry;
}

/** The formulas of a scenario without its numbers. Variations share one, and the code compiled from it. */
export interface System {
  source: Source<ScenarioDocument>;
  scope: Scope;
  model: Model;
  parameters: string[];
  /** The parameters whose unit says that they are shares. */
  shares: Declaration[];
  /** Optimised controls come first. */
  controls: ControlForm[];
  /** The states, then the controls. */
  variables: string[];
  /** Discounted, as are `costs` and `burden`. */
  running: Expression;
  terminal: Expression;
  constraints: ConstraintForm[];
  costs: Map<string, Expression>;
  burden?: Expression;
  /** Cost items without discounting: what a budget pays. */
  spending: Map<string, Expression>;
}

export function buildSystem(source: Source<ScenarioDocument>): System {
  const document = source.data;
  const scope = declareNames(source);
  const controlNames = Object.keys(document.controls ?? {}).map((key) =>
    scope.expect("parameter", key, ["controls", key]),
  );
  for (const name of controlNames) scope.controlled.add(name);

  const { objective = {}, economics = {} } = document;
  const spending = new Map(
    Object.entries(economics.costs ?? {}).map(([item, cost]) => [
      item,
      scope.dynamic(cost, ["economics", "costs", item]),
    ]),
  );
  const model = buildModel(document.model, scope);
  for (const declaration of scope.declarations.values()) if (declaration.kind !== "state") scope.meaning(declaration);

  const controls = Object.entries(document.controls ?? {})
    .map(([key, entry], i) => controlForm(controlNames[i], key, entry, model, scope, document))
    .sort((a, b) => Number(b.optimised) - Number(a.optimised));
  const objectiveWeight = discountFactor(HIDDEN.objectiveRate, objective.discount);
  const economicsWeight = discountFactor(HIDDEN.economicsRate, economics.discount);
  const burden = economics.burden === undefined ? undefined : scope.dynamic(economics.burden, ["economics", "burden"]);
  const system: System = {
    source,
    scope,
    model,
    parameters: [...scope.ofKind("parameter").map(({ name }) => name), ...Object.values(HIDDEN)],
    shares: scope.ofKind("parameter").filter(({ unit }) => /^(share|fraction|proportion)\b/i.test(unit ?? "")),
    controls,
    variables: [...model.states, ...controls].map(({ name }) => name),
    running: objectiveWeight(scope.dynamic(objective.running ?? 0, ["objective", "running"])),
    terminal: objectiveWeight(scope.dynamic(objective.terminal ?? 0, ["objective", "terminal"])),
    constraints: (document.constraints ?? []).map((entry, i) => constraintForm(entry, i, scope)),
    costs: new Map([...spending].map(([item, cost]) => [item, economicsWeight(cost)])),
    burden: burden && economicsWeight(burden),
    spending,
  };
  checkControlsMatter(system);
  return system;
}

function declareNames(source: Source<ScenarioDocument>): Scope {
  const { model, parameters, definitions, economics } = source.data;
  const scope = new Scope(source);
  declareModel(model, scope);
  scope.declareAll("parameter", parameters, ["parameters"]);
  scope.declareAll("definition", definitions, ["definitions"]);
  if (economics?.costs) {
    const clash = scope.declarations.get("cost");
    if (clash) throw source.error(clash.path, '"cost" is the sum of economics.costs. Rename this one.');
    const total = Object.values(economics.costs).map((cost) => `(${cost})`);
    scope.declare("definition", "cost", total.join(" + ") || 0, ["economics", "costs"]);
  }
  return scope;
}

/** Weights by (1 + r)^-(years since the start), written as exp(-rate (t - start)). */
function discountFactor(rate: string, stated: unknown): (expression: Expression) => Expression {
  const factor = apply("exp", multiply(negate(variable(rate)), subtract(TIME, variable(HIDDEN.start))));
  return (expression) => (stated ? multiply(factor, expression) : expression);
}

function controlForm(
  name: string,
  key: string,
  written: NonNullable<ScenarioDocument["controls"]>[string],
  model: Model,
  scope: Scope,
  document: ScenarioDocument,
): ControlForm {
  const entry = typeof written === "object" ? written : { time: [document.time.start ?? 0], value: [written] };
  const optimised = !entry.time && !entry.value;
  const missing = (optimised ? (["min", "max"] as const) : (["time", "value"] as const)).find(
    (k) => entry[k] === undefined,
  );
  if (missing) {
    const advice = 'Give "min" and "max" to optimise it, or "time" and "value" to fix its schedule.';
    throw scope.source.error(["controls", key], `the control "${name}" needs "${missing}". ${advice}`);
  }
  const lever = [...scope.levers].find(([, parameter]) => parameter === name)?.[0];
  const reach =
    entry.reaches === undefined
      ? drivenFlows(name, model, scope)
      : scope.dynamic(entry.reaches, ["controls", key, "reaches"]);
  return { name, label: String(entry.label ?? lever ?? name), optimised, entry, reach };
}

/** The part of the flows that is proportional to a control: τE of τE + kE, and nothing of (1 - η)λ. */
function drivenFlows(control: string, model: Model, scope: Scope): Expression | undefined {
  const shares = model.flows.flatMap(({ written, infection }) => {
    const slope = differentiate(scope.expand(written), control);
    return infection || !isPlainProduct(slope) || namesIn(slope).has(control)
      ? []
      : [multiply(variable(control), slope)];
  });
  return shares.length > 0 ? sum(shares) : undefined;
}

function isPlainProduct(slope: Expression): boolean {
  if (slope.op === "number") return slope.value > 0;
  if (slope.op === "*" || slope.op === "/") return slope.args.every(isPlainProduct);
  return slope.op !== "neg";
}

function constraintForm(entry: ConstraintEntry, index: number, scope: Scope): ConstraintForm {
  const path = ["constraints", index];
  const fail = (problem: string, ...key: string[]): never => {
    throw scope.source.error([...path, ...key], problem);
  };
  const kinds = (["always", "total", "value"] as const).filter((kind) => entry[kind] !== undefined);
  if (kinds.length !== 1) fail('a constraint needs exactly one of "always", "total" and "value".');
  const [kind] = kinds;
  if (entry.min === undefined && entry.max === undefined) fail('a constraint needs "min", "max" or both.');
  if (entry.at !== undefined && kind !== "value") fail(`"at" goes with "value", not with "${kind}".`, "at");
  if (entry.every !== undefined && kind !== "total") fail(`"every" goes with "total", not with "${kind}".`, "every");
  const formula = entry[kind] ?? 0;
  return { name: String(entry.name ?? formula), kind, expression: scope.dynamic(formula, [...path, kind]), entry };
}

function checkControlsMatter({ source, model, controls, running, terminal, constraints }: System): void {
  const optimised = controls.filter((control) => control.optimised);
  if (optimised.length === 0) return;
  if (!source.data.objective || (isConstant(running, 0) && isConstant(terminal, 0) && constraints.length === 0)) {
    const advice = 'Add what to minimise, such as "objective: { running: I + 1000 * u^2 }".';
    throw new InputError(`there are controls to optimise, but no objective. ${advice}`, source.locate(["controls"]));
  }
  const rates = model.states.map(({ rate }) => rate);
  const used = namesIn(running, terminal, ...rates, ...constraints.map(({ expression }) => expression));
  const idle = optimised.find(({ name }) => !used.has(name));
  if (idle) {
    const problem = `the control "${idle.name}" changes nothing: no equation, objective or constraint uses it.`;
    throw source.error(["controls", idle.name], `${problem} Use it, or remove it.`);
  }
}
