import { range, sort } from "d3-array";
import { rankStrategies } from "../../economics/frontier.js";
import type { Changes } from "../../estimate/quantities.js";
import { about } from "../../estimate/warn.js";
import { message } from "../../language/messages.js";
import { FORMAT_VERSION } from "../../model/schema.js";
import { hasOptimisedControls, type Scenario } from "../../scenario/scenario.js";
import { type Interval, intervalOf, mean } from "../../statistics/summary.js";
import type { Sample } from "../draws/sample.js";
import { AGAIN, bandedStates, bandTimes, controlBandTimes, type DrawRunner, meanControls } from "../draws/simulate.js";
import type { Bands, UncertainStrategy, UncertaintyResult } from "../result.js";
import { decide } from "./decision.js";
import { informationOf } from "./evppi.js";
import { type Input, inputsOf } from "./inputs.js";
import { Correlations } from "./prcc.js";

const THRESHOLDS = 60;

/** @internal */
export function summarise(
  sample: Sample,
  scenarios: Scenario[],
  threshold: number | null,
): Omit<UncertaintyResult, "excluded"> {
  const { job, runner, failures } = sample;
  const { strategies: columns, r0: r0Column } = runner.columns;
  const priced = scenarios[0].system.burden !== undefined;
  const costs = columns.map(({ cost }) => sample.column(cost));
  const effects = columns.map(({ burden }) => sample.difference(columns[0].burden, burden));
  const worth = sample.column(runner.columns.threshold);
  const decision = priced && threshold !== null ? decide(costs, effects, worth) : undefined;
  const benefits =
    decision && effects.map((effect, s) => effect.map((value, i) => worth[i] * value - (costs[s][i] - costs[0][i])));
  const inputs = inputsOf(sample);
  const causes = inputs.filter(({ follows }) => !follows);
  const r0 = sample.column(r0Column);
  const hasR0 = r0.every(Number.isFinite);

  const correlations = new Correlations(causes, runner.draws.joint?.rows);
  const described = (output: string, strategy: string | null, values: Float64Array): Interval => {
    correlations.add(output, strategy, values);
    return intervalOf(values);
  };

  const outcomesOf = (s: number): string[] => [...scenarios[s].system.model.outcomes.keys()];
  const strategies = scenarios.map(({ name, constraints }, s): UncertainStrategy => {
    const at = columns[s];
    const limits = [
      ...constraints.map((limit) => limit.name),
      ...(runner.boundMovers[s].length > 0 ? [message("draws.bounds")] : []),
    ];
    const met = limits.map((_, i) => sample.column(at.limits + i));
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
      netBenefit: benefits ? described("net benefit", name, benefits[s]) : null,
      objective: priced
        ? intervalOf(sample.column(at.objective))
        : described("objective", name, sample.column(at.objective)),
      outcomes: Object.fromEntries(
        outcomesOf(s).map((outcome, i) => [outcome, described(outcome, name, sample.column(at.outcomes + i))]),
      ),
      averted: Object.fromEntries(
        shared.map(({ outcome, own, base }) => [outcome, intervalOf(sample.difference(base, own))]),
      ),
      constraints: limits.map((name, i) => ({ name, probabilityMet: mean(met[i]) })),
      probabilityAllMet:
        met.length > 0 ? mean(met[0].map((_, i) => Number(met.every((column) => column[i] === 1)))) : null,
      ...curvesOf(sample, scenarios[s], s),
    };
  });

  const information = decision && benefits && informationOf(runner.draws, inputs, benefits, decision);
  const [lead = 0] = byPromise(strategies);
  const r0Interval = hasR0 ? described("R0", null, r0) : null;
  const warnings = [
    ...failures
      .slice(0, 1)
      .map(({ draw, message: cause }) =>
        message("draws.failed", { failed: failures.length, count: job.draws, draw: draw + 1, cause }),
      ),
    ...strategies.flatMap(({ name, reoptimised }) =>
      reoptimised?.unconverged ? message("draws.unconverged", { name, count: reoptimised.unconverged }) : [],
    ),
    ...about("draws.collinear", correlations.collinear),
    ...(information?.warnings ?? []),
  ];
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
    evppi: information?.evppi ?? null,
    evppiByGroup: information?.evppiByGroup ?? null,
    roughEvppi: information?.roughEvppi ?? [],
    acceptability: (priced && scenarios.length > 1 ? thresholdsFor(strategies, threshold) : []).map((each) => {
      const found = decide(costs, effects, each);
      return { threshold: each, ...found, best: scenarios[found.best].name };
    }),
    r0: r0Interval,
    prcc: correlations.ofResults,
    prccOverTime: [...new Set([0, lead])].flatMap((s) => {
      const [{ name: strategy }, time] = [scenarios[s], bandTimes(scenarios[s])];
      return [...bandedStates(scenarios[s]).keys()].flatMap((state, i) => {
        const parameters = correlations.overTime(time.map((_, k) => sample.curveColumn(s, i * time.length + k)));
        return Object.keys(parameters).length > 0 ? { state, strategy, time, parameters } : [];
      });
    }),
    tornado: decision && lead > 0 ? tornadoOf(runner, causes, lead, scenarios[lead].name) : null,
    warnings,
  };
}

/** The places of the plans, from the highest expected net benefit down; without one, from the last up. */
export const byPromise = (strategies: UncertainStrategy[]): number[] =>
  sort(range(1, strategies.length), (s) => -(strategies[s].netBenefit?.mean ?? s));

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
  const bands = (names: string[], time: number[], offset: number): Bands => {
    const of = names.flatMap((name, i) => {
      const columns = time.map((_, k) => sample.curveColumn(s, offset + i * time.length + k));
      return columns[0].length > 0 ? [[name, columns.map(intervalOf)]] : [];
    });
    return { time, of: Object.fromEntries(of) };
  };
  const states = [...bandedStates(scenario).keys()];
  const trajectories = bands(states, bandTimes(scenario), 0);
  if (!sample.job.reoptimise || !hasOptimisedControls(scenario)) return { trajectories };

  const { again, objective, limits } = sample.runner.columns.strategies[s];
  const limitColumns = [...Array.from({ length: again - limits }, (_, i) => limits + i), again + 2];
  const statuses = sample.column(again);
  const count = (status: number): number => statuses.filter((found) => found === status).length;
  const regrets = sample.difference(objective, again + 1);
  const regretWhere = (counts: (draw: number) => boolean): Interval | null => {
    const kept = regrets.filter((_, i) => statuses[i] === AGAIN.optimal && counts(sample.kept[i]));
    return kept.length > 0 ? intervalOf(kept) : null;
  };
  const free = [...meanControls(scenario, sample.job.plans[s]).keys()];
  const controls = bands(free, controlBandTimes(scenario), states.length * trajectories.time.length);
  return {
    trajectories,
    reoptimised: {
      optimal: count(AGAIN.optimal),
      infeasible: count(AGAIN.infeasible),
      unconverged: count(AGAIN.unconverged),
      regret: regretWhere(() => true),
      regretWithinLimits: regretWhere((draw) => limitColumns.every((column) => sample.at(draw, column))),
      controls,
    },
  };
}

function tornadoOf(runner: DrawRunner, inputs: Input[], s: number, strategy: string): UncertaintyResult["tornado"] {
  const { draws, columns } = runner;
  const [own, base] = [columns.strategies[s], columns.strategies[0]];
  const benefit = (changes: Changes[]): number => {
    const row = new Float64Array(columns.width);
    const needed = changes.map((each, i) => (i === 0 || i === s || i === runner.job.priced ? each : undefined));
    if (runner.fill(needed, row)) return Number.NaN;
    return row[columns.threshold] * (row[base.burden] - row[own.burden]) - (row[own.cost] - row[base.cost]);
  };
  const bars = inputs.map(({ name, at }) => ({ parameter: name, low: benefit(at("low")), high: benefit(at("high")) }));
  return {
    strategy,
    base: benefit(draws.changesAt([], draws.middle())),
    bars: bars.sort((a, b) => Math.abs(b.high - b.low) - Math.abs(a.high - a.low)),
  };
}
