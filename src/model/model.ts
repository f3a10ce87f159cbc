import { normaliseName } from "../expression/parse.js";
import { type Expression, isConstant } from "../expression/tree.js";
import { LIMITS } from "../input/limits.js";
import { type Flow, type IndexedFlow, Rates } from "./flows.js";
import type { ModelDocument, TimeUnit, ValueEntry } from "./schema.js";
import type { Declaration, Description } from "./scope/names.js";
import type { Scope } from "./scope/scope.js";
import type { Stratum } from "./strata/dimensions.js";
import { checkMembers } from "./strata/members.js";

export type { Flow };

export interface State extends Description {
  name: string;
  /** dx/dt with definitions expanded, and as it is written; under strata, both are expanded. */
  rate: Expression;
  written: Expression;
  /** What going below zero means: a failure for a head count, a warning where the file does not say. */
  negative: "fails" | "warns" | "allowed";
  /** It holds the past of a delayed formula. Such states come last, and no result shows them. */
  hidden?: boolean;
}

/** A model as it is written, for all members at once. */
export interface IndexedModel {
  states: string[];
  infected: string[];
  flows: IndexedFlow[];
  equations: Map<string, Expression>;
  newInfections: Map<string, Expression>;
  /** By stratum, the rate at which each member but the last moves on. */
  ageing: Map<string, Expression[]>;
}

/** A model written out: its states are copies, and its outcomes are totals for the whole population. */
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
  indexed: IndexedModel;
}

export function declareModel(document: ModelDocument, scope: Scope): void {
  scope.declareAll("state", document.states, ["model", "states"]);
  scope.declareAll("parameter", document.parameters, ["model", "parameters"]);
  scope.declareAll("definition", document.definitions, ["model", "definitions"]);
  scope.declareAll("outcome", document.outcomes, ["model", "outcomes"]);
  for (const [lever, target] of Object.entries(document.levers ?? {})) {
    const path = ["model", "levers", lever];
    const { name, picks } = scope.reference("parameter", target, path);
    if (picks.size > 0) scope.fail(path, `names members, but a lever is a whole parameter. Write "${name}".`);
    scope.levers.set(normaliseName(lever), name);
  }
  const count = scope.declared("state").reduce((total, { entry, path }) => {
    const listed = (entry as ValueEntry).strata;
    return (
      total + scope.lattice.size(listed === undefined ? scope.lattice.all : scope.axesBy(listed, [...path, "strata"]))
    );
  }, 0);
  if (count > LIMITS.states)
    scope.fail(
      ["model", "states"],
      `has ${count} states in all strata, more than the limit of ${LIMITS.states}. Use fewer members.`,
    );
}

/** Turns flows or equations into one rate for each state. Every name must be declared by now. */
export function buildModel(document: ModelDocument, strata: Stratum[], scope: Scope): Model {
  const { lattice } = scope;
  const countsHeads = Boolean(document.flows?.length || document.infected?.length);
  const gathered = new Rates(document, scope, countsHeads);
  const declared = scope.declared("state");
  const still = declared.find(({ name }) => !gathered.rates.has(name));
  if (still) {
    const advice = `Add one; write "${still.name}: 0" under "equations" if it is constant.`;
    throw scope.source.error(still.path, `the state "${still.name}" has no flow or equation. ${advice}`);
  }
  const timeUnit = document.timeUnit ?? "year";
  for (const stratum of strata) {
    gathered.age(stratum);
    checkMembers(stratum, timeUnit, scope);
  }
  const expanded = (written: Expression): Expression => (lattice.all ? written : scope.expand(written));

  const copies = inBlocks(declared, scope);
  const states = copies.map(({ name, label, unit, source, entry, copyOf = { name, cell: 0 } }): State => {
    const written = (gathered.rates.get(copyOf.name) as Expression[])[copyOf.cell];
    const { signed } = entry as ValueEntry;
    const negative = signed ? "allowed" : countsHeads || signed === false ? "fails" : "warns";
    return { name, label, unit, source, written, rate: expanded(written), negative };
  });
  const carriers = (document.infected ?? []).map((key, i) => scope.narrowing("state", key, ["model", "infected", i]));
  const infected = new Set(
    carriers.flatMap(({ name, picks }) => {
      const axes = scope.axesOf(name);
      return Array.from(lattice.select(axes, picks), (cell) => name + lattice.suffixes(axes)[cell]);
    }),
  );
  const newInfections = [...gathered.infections].flatMap(([state, cells]) => {
    const suffixes = lattice.suffixes(scope.axesOf(state));
    return cells.flatMap((rate, cell): [string, Expression][] =>
      lattice.all && isConstant(rate, 0) ? [] : [[state + suffixes[cell], expanded(rate)]],
    );
  });

  return {
    name: String(document.name ?? "Model"),
    citation: document.citation?.toString(),
    timeUnit,
    states,
    flows: gathered.flows,
    infected: lattice.all ? states.map(({ name }) => name).filter((name) => infected.has(name)) : [...infected],
    newInfections: new Map(newInfections),
    outcomes: new Map(
      scope
        .ofKind("outcome")
        .map(({ name, formula, formulaPath }) => [name, scope.amount(formula, formulaPath).cells[0]]),
    ),
    indexed: {
      states: declared.map(({ name }) => name),
      infected: [...new Set(carriers.map(({ name }) => name))],
      flows: gathered.indexed,
      equations: gathered.equations,
      newInfections: gathered.newInfections,
      ageing: gathered.ageing,
    },
  };
}

/** The copies of the states, member by member of the outermost stratum; a state that lacks a stratum follows its members. */
function inBlocks(declared: Declaration[], scope: Scope): Declaration[] {
  const { lattice } = scope;
  const ranked = declared.flatMap(({ name }) => {
    const axes = scope.axesOf(name);
    const rankOf = (cell: number): number =>
      lattice.order.reduce(
        (rank, axis) =>
          rank * (lattice.count(axis) + 1) +
          (axes & (1 << axis) ? lattice.place(axes, cell, axis) : lattice.count(axis)),
        0,
      );
    return scope.copies(name).map((copy, cell) => ({ copy, rank: rankOf(cell) }));
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ copy }) => copy);
}
