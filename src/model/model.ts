import { normaliseName } from "../expression/parse.js";
import { add, type Expression, subtract, ZERO } from "../expression/tree.js";
import { own } from "../input/source.js";
import type { Formula, ModelDocument, TimeUnit } from "./schema.js";
import type { Description, Scope } from "./scope.js";

export interface State extends Description {
  name: string;
  /** dx/dt with definitions expanded, and as it is written. */
  rate: Expression;
  written: Expression;
  /** What going below zero means: a failure for a head count, a warning where the file does not say. */
  negative: "fails" | "warns" | "allowed";
}

export interface Flow {
  from?: string;
  to?: string;
  written: Expression;
  infection: boolean;
}

export interface Model {
  name: string;
  citation?: string;
  timeUnit: TimeUnit;
  states: State[];
  flows: Flow[];
  infected: string[];
  /** The rate of new infections into each state that has any. */
  newInfections: Map<string, Expression>;
  outcomes: Map<string, Expression>;
}

export function declareModel(document: ModelDocument, scope: Scope): void {
  scope.declareAll("state", document.states, ["model", "states"]);
  scope.declareAll("parameter", document.parameters, ["model", "parameters"]);
  scope.declareAll("definition", document.definitions, ["model", "definitions"]);
  scope.declareAll("outcome", document.outcomes, ["model", "outcomes"]);
  for (const [lever, target] of Object.entries(document.levers ?? {})) {
    scope.levers.set(normaliseName(lever), scope.expect("parameter", target, ["model", "levers", lever]));
  }
}

/** Turns flows or equations into one rate for each state. Every name must be declared by now. */
export function buildModel(document: ModelDocument, scope: Scope): Model {
  const flows = readFlows(document, scope);
  const rates = byState(document.equations, "equations", scope);
  const newInfections = byState(document.newInfections, "newInfections", scope);
  const stated = { rates: new Set(rates.keys()), infections: new Set(newInfections.keys()) };
  for (const [i, { from, to, written, infection }] of flows.entries()) {
    const twice = [from, to].find((state) => state && stated.rates.has(state));
    if (twice) throw scope.source.error(["model", "flows", i], `"${twice}" has both an equation and a flow. Keep one.`);
    if (from) rates.set(from, subtract(rates.get(from) ?? ZERO, written));
    if (to) rates.set(to, add(rates.get(to) ?? ZERO, written));
    if (to && infection && !stated.infections.has(to))
      newInfections.set(to, add(newInfections.get(to) ?? ZERO, written));
  }

  const infected = (document.infected ?? []).map((name, i) => scope.expect("state", name, ["model", "infected", i]));
  const countsHeads = flows.length > 0 || infected.length > 0;
  const states = Object.keys(document.states).map((key): State => {
    const name = normaliseName(key);
    const written = rates.get(name);
    if (!written) {
      const advice = `Add one; write "${name}: 0" under "equations" if it is constant.`;
      throw scope.source.error(["model", "states", key], `the state "${name}" has no flow or equation. ${advice}`);
    }
    const entry = own(document.states, key);
    const signed = typeof entry === "object" ? entry.signed : undefined;
    const negative = signed ? "allowed" : countsHeads || signed === false ? "fails" : "warns";
    const { label, unit, source } = scope.declarations.get(name) ?? {};
    return { name, label, unit, source, written, rate: scope.expand(written), negative };
  });

  return {
    name: String(document.name ?? "Model"),
    citation: document.citation?.toString(),
    timeUnit: document.timeUnit ?? "year",
    states,
    flows,
    infected: [...new Set(infected)],
    newInfections: new Map([...newInfections].map(([state, written]) => [state, scope.expand(written)])),
    outcomes: new Map(scope.ofKind("outcome").map((outcome) => [outcome.name, scope.meaning(outcome)])),
  };
}

function readFlows(document: ModelDocument, scope: Scope): Flow[] {
  return (document.flows ?? []).map((flow, i) => {
    const path = ["model", "flows", i];
    const [from, to] = (["from", "to"] as const).map((end) => {
      const state = flow[end];
      return state === undefined ? undefined : scope.expect("state", state, [...path, end]);
    });
    if (from === to) throw scope.source.error(path, 'a flow needs "from", "to" or both, and they must differ.');
    return { from, to, written: scope.parse(flow.rate, [...path, "rate"]), infection: flow.infection ?? false };
  });
}

function byState(entries: Record<string, Formula> | undefined, section: string, scope: Scope): Map<string, Expression> {
  return new Map(
    Object.entries(entries ?? {}).map(([key, formula]) => {
      const path = ["model", section, key];
      return [scope.expect("state", key, path), scope.parse(formula, path)];
    }),
  );
}
