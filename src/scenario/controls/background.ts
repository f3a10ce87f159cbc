import { type Data, isMap, own, type Source } from "../../input/source.js";
import { plainKey } from "../../model/scope/names.js";

/** "Status quo" or "Baseline", alone or with years or a remark in brackets; not "Baseline plus screening". */
export const namesStatusQuo = (name: string): boolean =>
  /^\s*(the )?(status.?quo|base.?line)( scenario)?[\s\d,:–-]*(\(.*\))?\s*$/i.test(name);

/** Whether a control's entry fixes its levels, as a number, a formula or a schedule. */
export const isFixed = (entry: unknown): boolean => !isMap(entry) || "value" in entry || "time" in entry;

/** Whether a control's entry is a schedule with times of its own, and not one level throughout. */
export const isSchedule = (entry: unknown): boolean => isMap(entry) && "time" in entry;

/**
 * Records under `statusQuo` the schedules that a file inherits as its background: all those of a base that is named as
 * the status quo, or else those that are no levers and to which `layer` adds controls of its own.
 */
export function withBackground(base: Source, parent: Source | undefined, layer: Source, levers: Data): Source {
  if (!parent || !isMap(base.data.controls)) return base;
  const inherited = base.data.controls;
  const stated = isMap(layer.data.controls) ? layer.data.controls : {};
  const name = String(parent.data.name ?? parent.file.replace(/^.*[/\\]|\.\w+$/g, ""));
  const entries = Object.entries(inherited);
  if (namesStatusQuo(name) && entries.every(([, entry]) => isFixed(entry))) return recording(base, inherited);

  const adds = Object.entries(stated).some(([key, entry]) => entry !== null && own(inherited, key) === undefined);
  const kept = entries.filter(
    ([key, entry]) =>
      isSchedule(entry) && own(stated, key) === undefined && !Object.values(levers).includes(plainKey(key)),
  );
  return adds && kept.length > 0 && !("statusQuo" in base.data) ? recording(base, Object.fromEntries(kept)) : base;
}

function recording(base: Source, statusQuo: Data): Source {
  const source = base.holding({ ...base.data, statusQuo });
  source.adopt(base, ["controls"], ["statusQuo"]);
  return source;
}
