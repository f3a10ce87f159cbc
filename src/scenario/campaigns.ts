// A campaign is a rate that is zero between rounds and adds up to 1 at each. The engine takes it as a time series.

import { directional } from "../expression/differentiate.js";
import { isName, normaliseName } from "../expression/parse.js";
import { type Expression, namesIn, ONE, substituter, ZERO } from "../expression/tree.js";
import { LIMITS } from "../input/limits.js";
import { describePath, type Path } from "../input/source.js";
import type { CampaignEntry, Formula } from "../model/schema.js";
import { type Stated, statedBy, timeBy } from "../model/scope/entries.js";
import type { Scope } from "../model/scope/scope.js";
import type { ControlFormulas } from "./controls/control-formulas.js";
import type { ScenarioDocument } from "./schema/scenario.js";

export interface CampaignFormulas {
  name: string;
  label?: string;
  path: Path;
  /** Either `at`, or `every` with its window. */
  at?: Stated[];
  every?: Stated;
  from?: Stated;
  to?: Stated;
}

/** A scenario's entry changes the model's key by key; its `at` replaces an interval, and its `every` a list. */
function entriesOf({ model, campaigns }: ScenarioDocument): Map<string, { entry: CampaignEntry; paths: Path[] }> {
  const found = new Map<string, { entry: CampaignEntry; paths: Path[] }>();
  for (const [i, section] of [["model", "campaigns"], ["campaigns"]].entries()) {
    for (const [key, written] of Object.entries([model.campaigns, campaigns][i] ?? {})) {
      const { entry: earlier = {}, paths = [] } = found.get(normaliseName(key)) ?? {};
      const kept = written.at
        ? { label: earlier.label }
        : written.every === undefined
          ? earlier
          : { ...earlier, at: undefined };
      found.set(normaliseName(key), { entry: { ...kept, ...written }, paths: [[...section, key], ...paths] });
    }
  }
  return found;
}

export function declareCampaigns(document: ScenarioDocument, scope: Scope): void {
  for (const [
    name,
    {
      paths: [path],
    },
  ] of entriesOf(document)) {
    if (!isName(name)) scope.fail(path, "needs another name. Use letters, digits and _, starting with a letter.");
    const taken = scope.declarations.get(name);
    if (taken) scope.fail(path, `is already declared in ${describePath(taken.path.slice(0, -1))}. Rename one.`);
    scope.declareInternal("parameter", name, path);
    scope.campaigns.add(name);
    scope.varying.add(name);
  }
}

/** Once all other formulas are read. */
export function campaignFormulas(document: ScenarioDocument, scope: Scope): CampaignFormulas[] {
  return [...entriesOf(document)].map(([name, { entry, paths }]) => {
    const [path] = paths;
    const pathOf = (key: keyof CampaignEntry): Path => {
      const isOwn = path[0] !== "model" && key in (document.campaigns?.[path[1]] ?? {});
      return [...(isOwn ? path : paths[paths.length - 1]), key];
    };
    const stated = (formula: Formula, at: Path): Stated => {
      const part =
        at.at(-1) === "every" ? statedBy(scope.constants(formula, at), at, scope) : timeBy(formula, at, scope);
      scope.refuseOpen(part.axes, at, "give those members a campaign of their own");
      return part.at(0, 0);
    };
    const window = (["every", "from", "to"] as const).filter((key) => entry[key] !== undefined);
    if (entry.at && window.length > 0)
      scope.fail(pathOf(window[0]), 'does not go with "at", which lists the times. Keep one.');
    if (!entry.at && entry.every === undefined)
      throw scope.source.missing(
        path,
        `the campaign "${name}" needs "every", the time between rounds, or "at", a list of their times.`,
      );
    if (!scope.used.has(name)) scope.warn(path, "campaign.unused", { name });
    if ((entry.at?.length ?? 0) > LIMITS.periods)
      scope.fail(pathOf("at"), `has more rounds than the limit of ${LIMITS.periods}.`);
    return {
      name,
      label: entry.label?.toString(),
      path,
      at: entry.at?.map((time, i) => stated(time, [...pathOf("at"), i])),
      ...Object.fromEntries(window.map((key) => [key, stated(entry[key] as Formula, pathOf(key))])),
    };
  });
}

/** Gives formulas as they are between rounds. */
export const betweenRounds = (campaigns: ReadonlySet<string>): ((formula: Expression) => Expression) =>
  substituter(({ name }) => (campaigns.has(name) ? ZERO : undefined));

/**
 * Gives each optimised control that stands only beside campaigns their names, so that it has a level for each round.
 * `rates` are all that is added up over time.
 */
export function markRoundControls(controls: ControlFormulas[], rates: Expression[], scope: Scope): void {
  if (scope.campaigns.size === 0) return;
  const between = namesIn(...rates.map(betweenRounds(scope.campaigns)));
  const beside = [...scope.campaigns].map(
    (campaign) => [campaign, namesIn(...directional(rates, new Map([[campaign, ONE]])))] as const,
  );
  for (const control of controls) {
    const { name, optimised, stated, path } = control;
    const campaigns = beside.flatMap(([campaign, names]) => (names.has(name) ? campaign : []));
    if (!optimised || campaigns.length === 0 || stated.every) continue;
    if (between.has(name))
      scope.fail(
        path,
        `acts in the rounds of "${campaigns[0]}" and also between them. For a level in each round, multiply every term that has "${name}" by "${campaigns[0]}", its cost too; or give it "every".`,
      );
    const ramp = stated.rise ?? stated.fall;
    if (ramp)
      scope.fail(
        ramp.path,
        `is a change in a unit of time, and "${name}" has a level for each round. Remove it, or give "every".`,
      );
    control.campaigns = campaigns;
  }
}
