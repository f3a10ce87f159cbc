// What a reader should know about how the draws meet the plans.

import { dependenceNotes, distributionIn, statedUncertainty } from "../estimate/priors.js";
import { presentValue, thatMove } from "../estimate/quantities.js";
import { groupBy } from "../input/group.js";
import { plainKey } from "../model/names.js";
import { hasOptimisedControls, type Scenario } from "../scenario/scenario.js";
import { quantile } from "../statistics/distributions.js";
import { few } from "../study/words.js";
import { parametersAffecting } from "./drawn-bounds.js";
import type { Draws } from "./draws.js";
import type { DrawRunner } from "./simulate-draws.js";

export function cautions(runner: DrawRunner): string[] {
  const { count, joint, scenarios } = runner.draws;
  return [
    ...offCentre(runner.draws),
    ...overruled(runner.draws),
    ...controlled(runner.draws),
    ...(runner.job.reoptimise && !scenarios.some(hasOptimisedControls)
      ? ["No strategy has a control to optimise, so --reoptimise has no effect."]
      : []),
    ...runner.boundMovers.flatMap((names, s) =>
      names.length > 0
        ? `A bound, rise or fall of the controls of "${runner.draws.scenarios[s].name}" is uncertain, through ${few(names.map(plainKey))}. The plan is held fixed even in draws that do not allow it; they count as breaking a limit.`
        : [],
    ),
    ...(count < 100
      ? [`With only ${count} draws, the chances and ranges are rough. Use 1,000 or more for a decision.`]
      : []),
    ...(joint && joint.rows < Math.min(count, 100)
      ? [
          `${joint.file} has only ${joint.rows} rows, which the draws use again and again, so the chances and ranges are rough.`,
        ]
      : []),
  ];
}

/** A plan is optimised at the stated values, so one that its own draws all but rule out is likely a slip. */
export function offCentre(
  { parameters, columns, scenarios, joint }: Draws,
  consequence = "Plans are made with the one and judged with the other.",
): string[] {
  const outside = (name: string, s: number, low: number, high: number): boolean => {
    const value = presentValue(scenarios[s], name);
    const rounding = 1e-6 * Math.abs(value ?? 0);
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
    { strays: drawn, place: "its distribution" },
    { strays: tabled, place: `its draws in ${joint?.file}` },
  ].flatMap(({ strays, place }) =>
    strays.length > 0
      ? `The stated value of ${few(strays.map(({ whole }) => whole))} lies outside ${place}. ${consequence}`
      : [],
  );
}

/** What the files say that the draws do not follow. */
export function overruled(draws: Draws): string[] {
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
  const copies = groupBy(parameters, ({ whole }) => whole);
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
    ...(twice.length > 0
      ? [
          `${joint?.file} gives the draws of ${few(twice.map(({ name }) => name))}, so what "uncertainty" says of it is not used.`,
        ]
      : []),
    ...(levelled.length > 0
      ? [
          `The stated value of ${few(levelled)} differs by member, and its draws treat all members alike. To keep their differences, multiply it by a new parameter and draw that.`,
        ]
      : []),
    ...byScenario.flatMap((entries, s) =>
      dependenceNotes(
        entries.filter(({ name }) => !tabled.has(name)),
        probes[s][0],
      ),
    ),
  ];
}

/** A plan's levels replace the parameter, and so the doubt about it too. */
function controlled(draws: Draws): string[] {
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
      .map((name) => ({ name: plainKey(name), strategy: `"${scenario.name}"` }));
  });
  if (found.length === 0) return [];
  const [names, strategies] = [few(found.map(({ name }) => name)), few(found.map(({ strategy }) => strategy))];
  return [
    `What is drawn for ${names} is a control in ${strategies}, whose levels replace it. Only the status quo feels those draws, so the effect includes that difference. To keep the doubt in both, control an addition to the parameter instead.`,
  ];
}

/** A table knows nothing of a setting, and nor does a distribution that states its own centre. */
export function drawnSettings({ scenarios, columns, joint }: Draws, settings: string[]): string[] {
  const tabled = new Set(columns.flatMap(({ whole, copies }) => [whole, ...copies]));
  const sourceOf = (scenario: Scenario, setting: string): string | undefined => {
    const key = scenario.system.scope.canonical(setting.replace(/^parameters\./, ""));
    if (tabled.has(key)) return joint?.file;
    const stated = [...statedUncertainty(scenario).values()].find(({ name, whole }) => name === key || whole === key);
    if (!stated) return undefined;
    const nudged = 0.99 * (presentValue(scenario, stated.name) || 1);
    const isFollowed =
      thatMove(scenario, [[stated.name, nudged]], (varied) => distributionIn(varied, stated)).length > 0;
    return isFollowed ? undefined : "a distribution that does not follow its value";
  };
  return settings.flatMap((setting) => {
    const [source] = scenarios.flatMap((scenario) => sourceOf(scenario, setting) ?? []);
    return source ? `"${setting}" is set, but every draw takes it from ${source}: the draws stay as they were.` : [];
  });
}
