// A programme's numbers become parameters, and its spending a cost item, so that every command can set, draw and fit them.
import { ExpressionError, isName, normaliseName, parse } from "../../expression/parse.js";
import { type Data, describePath, isMap, own, type Path, type Source } from "../../input/source.js";
import { parameter } from "../../model/schema.js";

export const QUANTITIES = ["spending", "unitCost", "eligible", "saturation"] as const;

/** The parameter for one of a programme's quantities. */
export const quantityName = (programme: string, key: string): string =>
  key === "spending" ? programme : `${programme}_${key}`;

/** The parameter for its effect on `target`. */
export const effectName = (programme: string, target: string): string =>
  `${programme}_${target}${QUANTITIES.some((key) => key === target) ? "_effect" : ""}`;

const mapAt = (node: unknown): Data => (isMap(node) ? node : {});

const ENTRY_KEYS = Object.keys(parameter.properties);

/** A list or a map by member is short for an entry with that `value`. */
const isBare = (entry: unknown): boolean =>
  Array.isArray(entry) || (isMap(entry) && !ENTRY_KEYS.some((key) => key in entry));

/** Whether an entry is a formula with names in it, which may vary with the states, and so can be no parameter. */
function hasNames(entry: unknown): boolean {
  const formula = isMap(entry) && !("by" in entry || "time" in entry) ? entry.value : entry;
  try {
    return typeof formula === "string" && parse(formula).op !== "number";
  } catch (error) {
    if (error instanceof ExpressionError) return true;
    throw error;
  }
}

/**
 * Moves each number, time series and table of the programmes to `parameters`, and leaves its name in its place.
 * Each file is treated before it is merged, so that the later of two wins under either spelling.
 */
export function withProgrammeParameters(source: Source): Source {
  const { programmes, parameters = {} } = source.data;
  if (!isMap(programmes) || !isMap(parameters)) return source;
  const result = source.holding({ ...source.data });
  const moved = new Map(Object.entries(parameters));
  const move = (entry: unknown, name: string, path: Path): unknown => {
    const isValue = isMap(entry) || Array.isArray(entry) || typeof entry === "number" || typeof entry === "string";
    if (!isValue || entry === name || (path.at(-1) !== "spending" && hasNames(entry))) return entry;
    if (moved.has(name))
      throw source.error(["parameters", name], `"${name}" is also given by ${describePath(path)}. Keep one.`);
    moved.set(name, isBare(entry) ? { value: entry } : entry);
    result.adopt(source, path, ["parameters", name]);
    if (isBare(entry)) result.adopt(source, path, ["parameters", name, "value"]);
    return name;
  };
  const expanded = Object.entries(programmes).map(([key, written]) => {
    const [name, path] = [normaliseName(key), ["programmes", key]];
    if (name !== key) result.adopt(source, path, ["programmes", name]);
    if (!isMap(written)) return [name, written];
    if (!isName(key))
      throw source.error(path, `"${key}" cannot be a name. Use letters, digits and _, and put the rest in "label".`);
    const entry = { ...written };
    for (const part of QUANTITIES)
      if (part in entry) entry[part] = move(entry[part], quantityName(name, part), [...path, part]);
    if (isMap(entry.effects)) {
      const effects = Object.entries(entry.effects).map(([target, effect]) => [
        target,
        isName(target) ? move(effect, effectName(name, normaliseName(target)), [...path, "effects", target]) : effect,
      ]);
      entry.effects = Object.fromEntries(effects);
    }
    return [name, entry];
  });
  result.data.programmes = Object.fromEntries(expanded);
  if (moved.size > 0) result.data.parameters = Object.fromEntries(moved);
  return result;
}

/** The names under which a programme's entries stand among the parameters. */
export function programmeParameters(name: string, programme: unknown): string[] {
  const entry = mapAt(programme);
  return [
    ...QUANTITIES.map((key) => [entry[key], quantityName(name, key)]),
    ...Object.entries(mapAt(entry.effects)).map(([key, effect]) => [effect, effectName(name, normaliseName(key))]),
  ].flatMap(([written, moved]) => (written === moved ? (moved as string) : []));
}

/** Once files are merged: each programme is a cost item, and its values by member run over its own `by`. */
export function withProgrammeCosts(source: Source): Source {
  const { programmes, economics = {} } = source.data;
  const names = Object.keys(mapAt(programmes));
  if (names.length === 0 || !isMap(economics) || !isMap(economics.costs ?? {})) return source;
  const result = source.holding({ ...source.data });
  const costs: Data = { ...Object.fromEntries(names.map((name) => [name, name])), ...mapAt(economics.costs) };
  const parameters = { ...mapAt(source.data.parameters) };
  for (const [name, programme] of Object.entries(mapAt(programmes))) {
    const { by, campaign } = mapAt(programme);
    for (const key of by === undefined ? [] : programmeParameters(name, programme)) {
      const entry = mapAt(own(parameters, key));
      const isSeries = "time" in entry && Array.isArray(entry.value) && !entry.value.some(Array.isArray);
      const isByMember = (typeof entry.value === "object" && !isSeries) || ("file" in entry && key === name);
      if (isByMember) parameters[key] = { by, ...entry };
    }
    // A file that was saved whole has the cost item already, and one that extends it may change the campaign.
    const stated = own(costs, name);
    const campaigns = [
      campaign,
      ...[source.data, mapAt(source.data.model)].flatMap((part) => Object.keys(mapAt(part.campaigns))),
    ];
    if (stated !== name && !campaigns.some((known) => stated === `${known} * ${name}`)) continue;
    costs[name] = typeof campaign === "string" ? `${campaign} * ${name}` : name;
    result.mark(["economics", "costs", name], () => source.locate(["programmes", name]));
  }
  Object.assign(result.data, { parameters, economics: { ...economics, costs } });
  return result;
}
