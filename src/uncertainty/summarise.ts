import { rankStrategies } from "../economics/frontier.js";
import { FORMAT_VERSION } from "../model/schema.js";
import { hasOptimisedControls, type Scenario } from "../scenario/scenario.js";
import {
  type Interval,
  intervalOf,
  mean,
  type PartialCorrelation,
  partialRankCorrelation,
} from "../statistics/summary.js";
import { decide } from "./decision.js";
import {
  AGAIN,
  BAND_STATES,
  bandTimes,
  controlBandTimes,
  type DrawJob,
  type DrawPart,
  type DrawRunner,
} from "./simulate-draws.js";

/** Intervals over time, for each name. */
export interface Bands {
  time: number[];
  of: Record<string, Interval[]>;
}

export interface UncertainStrategy {
  name: string;
  /** Null without `economics`; `probabilityBest` and `netBenefit` also without a threshold. */
  meanCost: number | null;
  meanEffect: number | null;
  probabilityBest: number | null;
  cost: Interval | null;
  effect: Interval | null;
  netBenefit: Interval | null;
  objective: Interval;
  outcomes: Record<string, Interval>;
  averted: Record<string, Interval>;
  /** The chance that the fixed plan keeps each of its limits, and all of them. */
  constraints: { name: string; probabilityMet: number }[];
  probabilityAllMet: number | null;
  trajectories: Bands;
  /** With `reoptimise`. Regret is the fixed plan's objective less the draw's optimum; breaking a limit can make it negative. */
  reoptimised?: {
    optimal: number;
    infeasible: number;
    unconverged: number;
    regret: Interval | null;
    /** Over the draws in which the fixed plan keeps its limits. */
    regretWithinLimits: Interval | null;
    controls: Bands;
  };
}

export interface UncertaintyResult {
  format: typeof FORMAT_VERSION;
  draws: number;
  seed: number;
  /** Draws in which any strategy failed. They are left out for all, so that the rest stay paired. */
  failed: { count: number; examples: { draw: number; message: string }[] };
  threshold: number | null;
  /** The strategy with the highest expected net benefit. */
  best: string | null;
  /** The status quo comes first. */
  strategies: UncertainStrategy[];
  evpi: number | null;
  /** Over a range of thresholds; `probabilityBest` is in the order of `strategies`. */
  acceptability: { threshold: number; probabilityBest: number[]; best: string; evpi: number }[];
  r0: Interval | null;
  /** `strategy` is null for R0. */
  prcc: { output: string; strategy: string | null; parameters: Record<string, PartialCorrelation> }[];
  /** One strategy's net benefit with each parameter alone at its 2.5th and 97.5th percentile. */
  tornado: { strategy: string; base: number; bars: { parameter: string; low: number; high: number }[] } | null;
  /** Scenarios that were left out, and why. */
  excluded: { name: string; reason: string; unsound: boolean }[];
  warnings: string[];
}

/** @internal The draws of a job, by column. */
export class Sample {
  readonly failures: DrawPart["failures"];
  /** The numbers of the draws that did not fail. */
  readonly kept: number[];

  constructor(
    readonly job: DrawJob,
    readonly runner: DrawRunner,
    readonly parts: DrawPart[],
  ) {
    this.failures = parts.flatMap(({ failures }) => failures);
    const failed = new Set(this.failures.map(({ draw }) => draw));
    this.kept = Array.from({ length: job.draws }, (_, draw) => draw).filter((draw) => !failed.has(draw));
  }

  at(draw: number, column: number): number {
    const { partSize } = this.job;
    return this.parts[Math.floor(draw / partSize)].rows[(draw % partSize) * this.runner.columns.width + column];
  }

  column(column: number): Float64Array {
    return new Float64Array(this.kept.length).map((_, i) => this.at(this.kept[i], column));
  }

  /** The first column less the second. */
  difference(first: number, second: number): Float64Array {
    return this.column(first).map((value, i) => value - this.at(this.kept[i], second));
  }
}

const THRESHOLDS = 60;

/** @internal */
export function summarise(
  sample: Sample,
  scenarios: Scenario[],
  threshold: number | null,
): Omit<UncertaintyResult, "excluded"> {
  const { job, runner, failures, kept } = sample;
  const { strategies: columns, r0: r0Column } = runner.columns;
  const priced = scenarios[0].system.burden !== undefined;
  const costs = columns.map(({ cost }) => sample.column(cost));
  const effects = columns.map(({ burden }) => sample.difference(columns[0].burden, burden));
  const decision = priced && threshold !== null ? decide(costs, effects, threshold) : undefined;
  const r0 = sample.column(r0Column);
  const hasR0 = r0.every(Number.isFinite);

  const enough = kept.length >= runner.parameters.length + 4;
  const correlate = enough ? partialRankCorrelation(runner.parameters.map((_, j) => sample.column(j))) : undefined;
  const prcc: UncertaintyResult["prcc"] = [];
  const described = (output: string, strategy: string | null, values: Float64Array): Interval => {
    const interval = intervalOf(values);
    // An output that only rounding moves has no correlations.
    const found = interval.high - interval.low > 1e-9 * Math.abs(interval.mean) ? correlate?.(values) : undefined;
    if (found)
      prcc.push({
        output,
        strategy,
        parameters: Object.fromEntries(runner.parameters.map(({ name }, j) => [name, found[j]])),
      });
    return interval;
  };

  const outcomesOf = (s: number): string[] => [...scenarios[s].system.model.outcomes.keys()];
  const strategies = scenarios.map(({ name, constraints }, s): UncertainStrategy => {
    const at = columns[s];
    const met = constraints.map((_, i) => sample.column(at.limits + i));
    const [cost, effect] = [costs[s], effects[s]].map((values) => (priced ? intervalOf(values) : null));
    const shared = outcomesOf(s).flatMap((outcome, i) =>
      outcomesOf(0).includes(outcome)
        ? [{ outcome, own: at.outcomes + i, base: columns[0].outcomes + outcomesOf(0).indexOf(outcome) }]
        : [],
    );
    return {
      name,
      meanCost: cost?.mean ?? null,
      meanEffect: effect?.mean ?? null,
      probabilityBest: decision?.probabilityBest[s] ?? null,
      cost,
      effect,
      netBenefit: decision
        ? described(
            "net benefit",
            name,
            effects[s].map((value, i) => decision.threshold * value - (costs[s][i] - costs[0][i])),
          )
        : null,
      objective: priced
        ? intervalOf(sample.column(at.objective))
        : described("objective", name, sample.column(at.objective)),
      outcomes: Object.fromEntries(
        outcomesOf(s).map((outcome, i) => [outcome, described(outcome, name, sample.column(at.outcomes + i))]),
      ),
      averted: Object.fromEntries(
        shared.map(({ outcome, own, base }) => [outcome, intervalOf(sample.difference(base, own))]),
      ),
      constraints: constraints.map((constraint, i) => ({ name: constraint.name, probabilityMet: mean(met[i]) })),
      probabilityAllMet:
        met.length > 0 ? mean(met[0].map((_, i) => Number(met.every((column) => column[i] === 1)))) : null,
      ...curvesOf(sample, scenarios[s], s),
    };
  });

  const warnings =
    failures.length > 0
      ? [
          `${failures.length} of ${job.draws} draws failed and are left out, which may bias the rest. Draw ${failures[0].draw + 1}: ${failures[0].message}`,
        ]
      : [];
  for (const { name, reoptimised } of strategies) {
    if (reoptimised?.unconverged)
      warnings.push(
        `"${name}" could not be optimised again in ${reoptimised.unconverged} draws; its regret and bands leave them out.`,
      );
  }
  const lead = strategies.slice(1).toSorted((a, b) => (b.netBenefit?.mean ?? 0) - (a.netBenefit?.mean ?? 0))[0];
  return {
    format: FORMAT_VERSION,
    draws: job.draws,
    seed: job.seed,
    failed: {
      count: failures.length,
      examples: failures.slice(0, 20).map(({ draw, message }) => ({ draw: draw + 1, message })),
    },
    threshold,
    best: decision ? scenarios[decision.best].name : null,
    strategies,
    evpi: decision?.evpi ?? null,
    acceptability: (priced && scenarios.length > 1 ? thresholdsFor(strategies, threshold) : []).map((each) => {
      const found = decide(costs, effects, each);
      return { ...found, best: scenarios[found.best].name };
    }),
    r0: hasR0 ? described("R0", null, r0) : null,
    prcc,
    tornado: decision && lead ? tornadoOf(runner, strategies.indexOf(lead), lead.name, decision.threshold) : null,
    warnings,
  };
}

/** From 0 to twice the threshold or, without one, past the dearest step of the frontier. */
function thresholdsFor(strategies: UncertainStrategy[], threshold: number | null): number[] {
  const frontier = rankStrategies(
    strategies.map(({ name, meanCost, meanEffect }) => ({ name, cost: meanCost ?? 0, effect: meanEffect ?? 0 })),
  );
  const top = 2 * (threshold || Number(Math.max(...frontier.map(({ icer }) => icer ?? 0)).toPrecision(1)) || 1);
  return Array.from({ length: THRESHOLDS + 1 }, (_, i) => (top * i) / THRESHOLDS);
}

function curvesOf(
  sample: Sample,
  scenario: Scenario,
  s: number,
): Pick<UncertainStrategy, "trajectories" | "reoptimised"> {
  const curves = sample.parts.flatMap((part) => part.curves.map((byStrategy) => byStrategy[s]));
  const bands = (names: string[], time: number[], offset: number): Bands => {
    const long = curves.filter(({ length }) => length >= offset + names.length * time.length);
    const of = names.map((name, i) => [
      name,
      time.map((_, k) => intervalOf(long.map((curve) => curve[offset + i * time.length + k]))),
    ]);
    return { time, of: Object.fromEntries(long.length > 0 ? of : []) };
  };
  const states = scenario.system.model.states.slice(0, BAND_STATES).map(({ name }) => name);
  const trajectories = bands(states, bandTimes(scenario), 0);
  if (!sample.job.reoptimise || !hasOptimisedControls(scenario)) return { trajectories };

  const { again, objective, limits } = sample.runner.columns.strategies[s];
  const statuses = sample.column(again);
  const count = (status: number): number => statuses.filter((found) => found === status).length;
  const regrets = sample.difference(objective, again + 1);
  const regretWhere = (counts: (draw: number) => boolean): Interval | null => {
    const kept = regrets.filter((_, i) => statuses[i] === AGAIN.optimal && counts(sample.kept[i]));
    return kept.length > 0 ? intervalOf(kept) : null;
  };
  const free = scenario.controls.filter(({ schedule }) => !schedule).map(({ name }) => name);
  const controls = bands(free, controlBandTimes(scenario), states.length * trajectories.time.length);
  return {
    trajectories,
    reoptimised: {
      optimal: count(AGAIN.optimal),
      infeasible: count(AGAIN.infeasible),
      unconverged: count(AGAIN.unconverged),
      regret: regretWhere(() => true),
      regretWithinLimits: regretWhere((draw) => scenario.constraints.every((_, i) => sample.at(draw, limits + i))),
      controls,
    },
  };
}

function tornadoOf(runner: DrawRunner, s: number, strategy: string, threshold: number): UncertaintyResult["tornado"] {
  const { parameters, columns } = runner;
  const [own, base] = [columns.strategies[s], columns.strategies[0]];
  const benefit = (varied?: number, p?: number): number => {
    const row = new Float64Array(columns.width);
    const failure = runner.fill(
      runner.changesAt(
        parameters.map((_, j) => (j === varied ? p : undefined)),
        row,
      ),
      row,
    );
    return failure ? Number.NaN : threshold * (row[base.burden] - row[own.burden]) - (row[own.cost] - row[base.cost]);
  };
  const bars = parameters.map(({ name }, j) => ({ parameter: name, low: benefit(j, 0.025), high: benefit(j, 0.975) }));
  return { strategy, base: benefit(), bars: bars.sort((a, b) => Math.abs(b.high - b.low) - Math.abs(a.high - a.low)) };
}
