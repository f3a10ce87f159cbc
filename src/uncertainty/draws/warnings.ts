// What a reader should know about how the draws meet the plans.

import { group } from "d3-array";
import { dependenceNotes, distributionIn, statedUncertainty } from "../../estimate/priors.js";
import { presentValue, thatMove } from "../../estimate/quantities.js";
import { about, few } from "../../estimate/warn.js";
import type { Message, Text } from "../../language/messages.js";
import { message, quoted } from "../../language/messages.js";
import { plainKey } from "../../model/scope/names.js";
import { hasOptimisedControls, type Scenario } from "../../scenario/scenario.js";
import { quantile } from "../../statistics/distributions.js";
import { parametersAffecting } from "./bounds.js";
import type { Draws } from "./draws.js";
import type { DrawRunner } from "./simulate.js";

/** With fewer draws, a chance of a half is uncertain by more than a tenth. */
const FEW_DRAWS = 100;
/** A stated value may pass its draws by this share, as a file rounds it. */
const ROUNDING = 1e-6;

export function drawWarnings(runner: DrawRunner): Message[] {
  const { count, joint, scenarios } = runner.draws;
  return [
    ...outlyingValueWarnings(runner.draws),
    ...overruledWarnings(runner.draws),
    ...controlled(runner.draws),
    ...(runner.job.reoptimise && !scenarios.some(hasOptimisedControls) ? [message("draws.nothingToOptimise")] : []),
    ...runner.boundMovers.flatMap((names, s) =>
      about("draws.uncertainBounds", names.map(plainKey), { strategy: scenarios[s].name }),
    ),
    ...(count < FEW_DRAWS ? [message("draws.few", { count })] : []),
    ...(joint && joint.rows < Math.min(count, FEW_DRAWS)
      ? [message("draws.fewRows", { file: joint.file, rows: joint.rows })]
      : []),
  ];
}

/** A plan is optimised at the stated values, so one that its own draws all but rule out is likely a slip. */
export function outlyingValueWarnings(
  { parameters, columns, scenarios, joint }: Draws,
  consequence: Text = message("draws.judgedByOther"),
): Message[] {
  const outside = (name: string, s: number, low: number, high: number): boolean => {
    const value = presentValue(scenarios[s], name);
    const rounding = ROUNDING * Math.abs(value ?? 0);
    return value !== undefined && (value < low - rounding || value > high + rounding);
  };
  const drawn = parameters.filter(({ copies }) =>
    copies.some(({ name, distributions }) =>
      distributions.some((given, s) => given && outside(name, s, quantile(given, 0.005), quantile(given, 0.995))),
    ),
  );
  const tabled = columns.filter(({ copies, values }) => {
    const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
    return copies.some((name) => scenarios.some((_, s) => outside(name, s, low, high)));
  });
  return [
    ...about(
      "draws.outsideDistribution",
      drawn.map(({ whole }) => whole),
      { consequence },
    ),
    ...about(
      "draws.outsideTable",
      tabled.map(({ whole }) => whole),
      { file: joint?.file, consequence },
    ),
  ];
}

/** What the files say that the draws do not follow. */
export function overruledWarnings(draws: Draws): Message[] {
  const { scenarios, parameters, columns, joint } = draws;
  const tabled = new Set(columns.flatMap(({ copies }) => copies));
  const probes = draws.probes();
  const seen = new Set<string>();
  const byScenario = scenarios.map((scenario) => {
    const entries = [...statedUncertainty(scenario).values()].filter(({ key }) => !seen.has(key));
    for (const { key } of entries) seen.add(key);
    return entries;
  });
  const twice = byScenario.flat().filter(({ name }) => tabled.has(name));
  const varies = (names: string[], s: number): boolean =>
    new Set(names.flatMap((name) => presentValue(scenarios[s], name) ?? [])).size > 1;
  const copies = group(parameters, ({ whole }) => whole);
  const levelled = [
    ...columns.filter((column) => scenarios.some((_, s) => varies(column.copies, s))).map(({ whole }) => whole),
    ...[...copies.keys()].filter((whole) => {
      const all = copies.get(whole)?.flatMap((parameter) => parameter.copies) ?? [];
      const names = all.map(({ name }) => name);
      return scenarios.some(
        (_, s) =>
          varies(names, s) && new Set(all.map(({ distributions }) => JSON.stringify(distributions[s]))).size === 1,
      );
    }),
  ];
  return [
    ...about(
      "draws.tableOverrules",
      twice.map(({ name }) => name),
      { file: joint?.file },
    ),
    ...about("draws.membersAlike", levelled),
    ...byScenario.flatMap((entries, s) =>
      dependenceNotes(
        entries.filter(({ name }) => !tabled.has(name)),
        probes[s][0],
      ),
    ),
  ];
}

/** A plan's levels replace the parameter, and so its uncertainty too. */
function controlled(draws: Draws): Message[] {
  const probes = draws.probes();
  const found = draws.scenarios.flatMap((scenario, s) => {
    const shared = new Set(draws.scenarios[0].controls.map(({ name }) => name));
    const own = [...scenario.controls.keys()].filter((j) => !shared.has(scenario.controls[j].name));
    const idle = parametersAffecting(scenario, probes[s], ({ controls }) =>
      own.map((j) => [controls[j].idle, controls[j].background]),
    );
    const followed = parametersAffecting(scenario, probes[s], ({ controls }) =>
      own.map((j) => controls[j].schedule?.value.at(-1)),
    );
    return idle
      .filter((name) => !followed.includes(name))
      .map((name) => ({ name: plainKey(name), strategy: quoted(scenario.name) }));
  });
  return about(
    "draws.controlled",
    found.map(({ name }) => name),
    { strategies: few(found.map(({ strategy }) => strategy)) },
  );
}

/** A table knows nothing of a setting, and nor does a distribution that states its own centre. */
export function drawnSettings({ scenarios, columns, joint }: Draws, settings: string[]): Message[] {
  const tabled = new Set(columns.flatMap(({ whole, copies }) => [whole, ...copies]));
  const warningFor = (scenario: Scenario, setting: string): Message | undefined => {
    const key = scenario.system.scope.canonical(setting.replace(/^parameters\./, ""));
    if (tabled.has(key)) return message("draws.setButTabled", { setting, file: joint?.file });
    const stated = [...statedUncertainty(scenario).values()].find(({ name, whole }) => name === key || whole === key);
    if (!stated) return undefined;
    const nudged = 0.99 * (presentValue(scenario, stated.name) || 1);
    const isFollowed =
      thatMove(scenario, [[stated.name, nudged]], (varied) => distributionIn(varied, stated)).length > 0;
    return isFollowed ? undefined : message("draws.setButDistributed", { setting });
  };
  return settings.flatMap((setting) =>
    scenarios.flatMap((scenario) => warningFor(scenario, setting) ?? []).slice(0, 1),
  );
}
