// Which assumptions drive a plan's answer: a one-way sensitivity analysis against the status quo, with the plan held fixed.
import { isShare } from "../analysis/r0/thresholds.js";
import type { Plan } from "../control/plan.js";
import { accountsOf } from "../control/results/accounts.js";
import { distributionOf, statedUncertainty } from "../estimate/priors.js";
import { type Changes, presentValue } from "../estimate/quantities.js";
import { InputError } from "../input/error.js";
import { SimulationError } from "../integrate/failure.js";
import { isMatrix } from "../model/scope/names.js";
import { type Scenario, withValues } from "../scenario/scenario.js";
import { quantile } from "../statistics/distributions.js";
import { mean } from "../statistics/summary.js";
import { HeldPlan } from "./draws/held-plan.js";

/** A plan against the status quo, discounted. */
export interface Gain {
  effect: number;
  extra: number;
}

export interface Driver {
  label: string;
  unit?: string;
  source?: string;
  /** Absent where it differs by member; the ends are then multiples of each member's value. */
  value?: number;
  /** Whether the ends are those of a stated distribution. */
  stated: boolean;
  /** `turns` says that the net benefit changes sign. */
  ends: (Gain & { at: number; turns: boolean })[];
  /** The difference in net benefit between the ends. */
  swing: number;
}

export interface Drivers {
  base: Gain & { worthwhile: boolean };
  /** The largest swing first. */
  drivers: Driver[];
  /** Whether the files mark what is assumed or uncertain, or else all parameters were tried. */
  marked: boolean;
  /** Those that there was no time for, or with which the model fails. */
  untried: string[];
}

type Failure = { failure: string };
type Strategy = { scenario: Scenario; plan: Plan };

interface Candidate {
  name: string;
  stated: boolean;
  /** At each end, each strategy's values. */
  ends: Changes[][];
}

const SHIFTS = [0.75, 1.25];
const QUANTILES = [0.025, 0.975];
/** States × steps, over all runs: a few seconds if the files ask for it, and a twentieth of that if not. */
const WORK = { marked: 4e7, unmarked: 2e6 };
const TOLERANCE = 1e-3;

function uncertainCandidates(scenarios: Scenario[]): Candidate[] {
  const { fit, samples } = scenarios[1].system.source.data;
  const found = new Map<string, Candidate>();
  const stated = scenarios.map(statedUncertainty);
  for (const [copy, entry] of new Map([...stated[0], ...stated[1]])) {
    const name = entry.whole;
    // Beside a posterior, this distribution was only the prior.
    if (samples && Object.hasOwn(fit?.parameters ?? {}, name)) continue;
    const candidate = found.get(name) ?? { name, stated: true, ends: QUANTILES.map(() => scenarios.map(() => [])) };
    for (const [s, scenario] of scenarios.entries()) {
      const value = presentValue(scenario, copy);
      if (value === undefined) continue;
      const distribution = distributionOf(stated[s].get(copy) ?? entry, value);
      for (const [e, p] of QUANTILES.entries()) candidate.ends[e][s].push([copy, quantile(distribution, p)]);
    }
    found.set(name, candidate);
  }
  return [...found.values()];
}

function shifted(scenarios: Scenario[], name: string): Candidate {
  const most = isShare(scenarios[1], name) ? 1 : Infinity;
  const changes = (scenario: Scenario, shift: number): Changes =>
    presentValue(scenario, scenario.system.strata.copiesOf(name)[0]?.name) === undefined
      ? []
      : scenario.system.strata.copiesOf(name).map((copy) => {
          const value = scenario.values.parameter(copy.name);
          return [copy.name, Math.min(shift * value, Math.max(most, value))];
        });
  return { name, stated: false, ends: SHIFTS.map((shift) => scenarios.map((scenario) => changes(scenario, shift))) };
}

/** Follows one plan under other values. */
function follower({ scenario, plan }: Strategy): (changes: Changes) => Record<string, number> {
  const held = new HeldPlan(scenario, plan.controls, { tolerance: TOLERANCE });
  return (changes) => {
    const varied = withValues(scenario, changes);
    const { problem, trajectory } = held.follow(varied);
    return accountsOf(varied, problem, trajectory).totals;
  };
}

/** By a plan's own array of times, which its copies share: the live page shows most plans again unchanged. */
const known = new WeakMap<number[], { before: number[]; threshold: number | null; found: Drivers | Failure }>();

/** `strategies` are the status quo and the plan. Without a threshold, health is valued at what the plan pays for it. */
export function driversOf(strategies: Strategy[], threshold: number | null): Drivers | Failure {
  const [before, after] = strategies.map(({ plan }) => plan.time);
  const earlier = known.get(after);
  if (earlier?.before === before && earlier.threshold === threshold) return earlier.found;
  const found = attempt(() => tryEach(strategies, threshold));
  known.set(after, { before, threshold, found });
  return found;
}

function tryEach(strategies: Strategy[], threshold: number | null): Drivers {
  const scenarios = strategies.map(({ scenario }) => scenario);
  const [statusQuo, { scenario, plan }] = strategies;
  const { scope, strata } = scenario.system;
  const levers = new Set(scenario.controls.map(({ name }) => strata.originOf(name).name));
  const series = new Set(scenario.series.map(({ name }) => strata.originOf(name).name));
  const uncertain = uncertainCandidates(scenarios);
  const others = scope
    .declared("parameter")
    .filter((declaration) => !isMatrix(declaration))
    .filter(({ name }) => !levers.has(name) && !series.has(name) && !uncertain.some((other) => other.name === name));
  const assumed = others.filter(({ source }) => /^\s*assum/i.test(source ?? ""));
  const marked = uncertain.length + assumed.length > 0;
  const names = (marked ? assumed : others).map(({ name }) => name);
  const room = Math.floor(WORK[marked ? "marked" : "unmarked"] / (4 * scenario.initial.length * plan.time.length));

  const gainOf = ([before, after]: Record<string, number>[]): Gain => ({
    effect: before.burden - after.burden,
    extra: after.cost - before.cost,
  });
  const base = gainOf([statusQuo.plan.totals, plan.totals]);
  const price = threshold ?? Math.abs(base.extra / base.effect);
  const benefit = ({ effect, extra }: Gain): number => (Number.isFinite(price) ? price * effect : 0) - extra;
  const result: Drivers = { base: { ...base, worthwhile: benefit(base) > 0 }, drivers: [], marked, untried: [] };
  // Part of an arbitrary list would mislead.
  if (!marked && names.length > room) return result;

  const followers = strategies.map(follower);
  const labelOf = (name: string): string => scope.declarations.get(name)?.label ?? name;
  for (const [i, { name, stated, ends }] of [...uncertain, ...names.map((one) => shifted(scenarios, one))].entries()) {
    const present = ends[0][1].map(([copy]) => presentValue(scenario, copy) as number);
    if (present.length === 0 || (!stated && present.every((value) => value === 0))) continue;
    const value = present.every((other) => other === present[0]) ? present[0] : undefined;
    const gains =
      i < room ? attempt(() => ends.map((end) => gainOf(followers.map((run, s) => run(end[s]))))) : undefined;
    if (!gains || "failure" in gains) {
      result.untried.push(labelOf(name));
      continue;
    }
    const { unit, source } = scope.declarations.get(name) ?? {};
    result.drivers.push({
      label: labelOf(name),
      unit,
      source,
      value,
      stated,
      ends: gains.map((gain, e) => ({
        ...gain,
        at: mean(ends[e][1].map(([, level]) => level)) / (value === undefined ? mean(present) : 1),
        turns: threshold !== null && benefit(gain) > 0 !== benefit(base) > 0,
      })),
      swing: Math.abs(benefit(gains[1]) - benefit(gains[0])),
    });
  }
  result.drivers.sort((a, b) => b.swing - a.swing);
  return result;
}

function attempt<T>(run: () => T): T | Failure {
  try {
    return run();
  } catch (error) {
    if (error instanceof InputError || error instanceof SimulationError) return { failure: error.message };
    throw error;
  }
}
