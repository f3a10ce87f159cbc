import { type Data, isMap, mergeData, own, Source } from "../../input/source.js";
import { TABLE_KEYS } from "../../model/schema.js";
import { plainKey } from "../../model/scope/names.js";
import { programmeParameters } from "../programmes/expand.js";
import { DISTRIBUTION_KEYS } from "../schema/evidence.js";

/** The inherited keys of an entry that a layer's own choice makes meaningless. */
type Outdated = (entry: Data, inherited: Data) => string[];

const SERIES = ["time", "interpolation"];

/** A value, a time series and a table each replace the others; the label and unit stay. */
const quantity: Outdated = (entry, inherited) => {
  const states = (key: string): boolean => entry[key] !== undefined && entry[key] !== null;
  if (states("file")) return "file" in inherited ? [] : ["value", "source", ...SERIES];
  if (!states("value")) return [];
  if ("file" in inherited) return ["source", "time", ...TABLE_KEYS, ...(states("time") ? [] : SERIES)];
  const otherStrata = states("by") && String(entry.by) !== String(inherited.by);
  const isSeries = states("time") || (typeof entry.value === "object" && !otherStrata);
  return [...(otherStrata ? ["value"] : []), ...(isSeries ? [] : SERIES)];
};

/** Bounds replace a fixed schedule, and a fixed schedule replaces what only shapes an optimised one. */
const control: Outdated = (entry) => {
  if (entry.value !== undefined && entry.value !== null) return ["rise", "fall", "from", "to", "after"];
  if (entry.to === null) return ["after"];
  return "min" in entry && "max" in entry && !("time" in entry) ? ["value", ...SERIES] : [];
};

/** Another distribution keeps the inherited numbers that it takes, and their source only if it takes them all. */
const distribution: Outdated = (entry, inherited) => {
  const taken = own<readonly string[]>(DISTRIBUTION_KEYS, String(entry.distribution).toLowerCase());
  const dropped = Object.values(DISTRIBUTION_KEYS)
    .flat()
    .filter((key) => taken && key in inherited && !taken.includes(key));
  return dropped.length > 0 ? [...dropped, "source"] : [];
};

const stratum: Outdated = (entry) => (entry.file ? ["members"] : entry.members ? [...TABLE_KEYS] : []);

const campaign: Outdated = (entry) => (entry.at ? ["every", "from", "to"] : entry.every ? ["at"] : []);

const SECTIONS: Record<string, Outdated> = {
  strata: stratum,
  parameters: quantity,
  states: quantity,
  initial: quantity,
  campaigns: campaign,
  controls: control,
  uncertainty: distribution,
};

/** Whether an entry for a whole name overrules those that were inherited for single members. */
const overrules = (section: string, entry: unknown): boolean =>
  section !== "uncertainty" &&
  (!isMap(entry) || "value" in entry || "file" in entry || ("min" in entry && "max" in entry));

/** The changes that make `base` ready for `layer`, as `mergeData` takes them. */
function outdatedIn(base: Data, layer: Data): Data {
  const changes: Data = {};
  if (isMap(base.model) && isMap(layer.model)) changes.model = outdatedIn(base.model, layer.model);
  if (isMap(layer.samples) && "file" in layer.samples) changes.samples = null;
  for (const [section, outdated] of Object.entries(SECTIONS)) {
    const [entries, inherited] = [layer[section], base[section]];
    if (!isMap(entries) || !isMap(inherited)) continue;
    const trimmed = Object.entries(inherited).flatMap(([key, before]): [string, unknown][] => {
      const [entry, whole] = [own(entries, key), own(entries, plainKey(key))];
      if (plainKey(key) !== key && whole !== undefined && overrules(section, whole)) return [[key, null]];
      if (!isMap(entry)) return [];
      if (Array.isArray(before)) return entry.file ? [] : [[key, { members: before }]];
      if (isMap(before)) return [[key, removing(outdated(entry, before))]];
      // A plain value stays when a layer only describes it, or gives it strata.
      return outdated === quantity && !("value" in entry || "file" in entry) ? [[key, { value: before }]] : [];
    });
    changes[section] = Object.fromEntries(trimmed);
  }
  // A programme that is removed takes its parameters and its cost item with it.
  for (const [name, entry] of Object.entries(isMap(base.programmes) ? base.programmes : {})) {
    if (layer.programmes !== null && !(isMap(layer.programmes) && own(layer.programmes, name) === null)) continue;
    changes.parameters = { ...(changes.parameters as Data), ...removing(programmeParameters(name, entry)) };
    if (isMap(base.economics) && isMap(base.economics.costs))
      changes.economics = { costs: { ...((changes.economics as Data)?.costs as Data), [name]: null } };
  }
  return changes;
}

const removing = (keys: string[]): Data => Object.fromEntries(keys.map((key) => [key, null]));

/** What `extends` does: merges a layer in, without what it replaces. */
export const laidOver = (base: Data, layer: Data): Data => mergeData(mergeData(base, outdatedIn(base, layer)), layer);

/** The same for the entry of one control. */
export const controlOver = (base: Data, layer: Data): Data =>
  mergeData(mergeData(base, removing(control(layer, base))), layer);

export function layOver(base: Source, layer: Source): Source {
  const merged = new Source(layer.file, laidOver(base.data, layer.data));
  merged.adopt(base, [], []);
  merged.adopt(layer, [], []);
  return merged;
}
