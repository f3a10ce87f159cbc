import type { Expression } from "../../expression/tree.js";
import { LIMITS } from "../../input/limits.js";
import type { Path } from "../../input/source.js";
import type { Model } from "../../model/model.js";
import type { Formula } from "../../model/schema.js";
import {
  type ByCell,
  readEntry,
  type ScheduleFormulas,
  type Stated,
  statedBy,
  timeBy,
} from "../../model/scope/entries.js";
import { append } from "../../model/scope/parameters.js";
import type { Scope } from "../../model/scope/scope.js";
import type { Axes, Picks } from "../../model/strata/lattice.js";
import { controlOver } from "../files/layers.js";
import type { ControlEntry, ScenarioDocument } from "../schema/scenario.js";
import { isFixed } from "./background.js";
import { drivenFlows } from "./people-reached.js";

const PARTS = ["min", "max", "every", "rise", "fall", "from", "to"] as const;

export interface ControlFormulas {
  name: string;
  /** The lever's name or a label, for people. */
  label: string;
  optimised: boolean;
  entry: ControlEntry;
  path: Path;
  stated: Partial<Record<(typeof PARTS)[number], Stated>>;
  schedule?: ScheduleFormulas;
  /** People reached per unit of time, where that is known. */
  peopleReached?: Expression;
  /** Present if it has a level for each round of these. */
  campaigns?: string[];
}

/** An entry under `controls`: for a whole parameter, or for the members that its key names. */
interface Layer {
  picks: Picks;
  entry: ControlEntry;
  path: Path;
}

type Section = "controls" | "statusQuo";

/** Tells the scope which parameters are controls, and which strata they get from that. */
export function declareControls(document: ScenarioDocument, scope: Scope): void {
  for (const [key, entry] of Object.entries(document.controls ?? {})) {
    const reference = scope.reference("parameter", key, ["controls", key]);
    scope.parameters.control(reference);
    if (!isFixed(entry)) scope.delays.optimised.add(reference.name);
    if (typeof entry === "object")
      scope.parameters.stratify(reference.name, scope.axesBy(entry.by, ["controls", key, "by"]));
  }
}

/** The formulas of each copy. Optimised controls come first. */
export function controlFormulas(document: ScenarioDocument, model: Model, scope: Scope): ControlFormulas[] {
  if (scope.controlled.size > LIMITS.controls)
    scope.fail(
      ["controls"],
      `has ${scope.controlled.size} controls in all strata, more than the limit of ${LIMITS.controls}. Use fewer strata in "by".`,
    );
  const driven = drivenFlows(model, scope);
  const formulas = [...layersOf("controls", document, scope)].flatMap(([name, layers]) => {
    const { lattice } = scope;
    const axes = scope.axesOf(name);
    const suffixes = lattice.suffixes(axes);
    const covering = new Map<number, number[]>();
    for (const [i, { picks }] of layers.entries())
      for (const cell of lattice.select(axes, picks)) append(covering, cell, i);
    const makers = new Map<string, ReturnType<typeof formulasReader>>();
    return suffixes.flatMap((suffix, cell) => {
      const chosen = covering.get(cell);
      if (!chosen) return [];
      const make =
        makers.get(String(chosen)) ??
        formulasReader(
          name,
          chosen.map((i) => layers[i]),
          axes,
          scope,
        );
      makers.set(String(chosen), make);
      const control = make(cell);
      return {
        ...control,
        name: name + suffix,
        label: control.label + suffix,
        peopleReached: control.peopleReached ?? driven.get(name + suffix),
      };
    });
  });
  return formulas.sort((a, b) => Number(b.optimised) - Number(a.optimised));
}

/** The status quo is built from these schedules later, as its controls. */
export function checkStatusQuo(document: ScenarioDocument, scope: Scope): void {
  for (const [name, layers] of layersOf("statusQuo", document, scope)) {
    for (const { entry, path } of layers) {
      if (!isFixed(entry))
        throw scope.source.error(
          path,
          `nothing is optimised in the status quo. Give "${name}" a level, or "time" and "value".`,
        );
      checkEntry(name, entry, (key) => [...path, key], path, scope);
      readEntry(entry, path, scope, (formula, at) => scope.constants(formula, at));
    }
  }
}

/** By parameter, with the entry for all members first. A level is a schedule with one time. */
function layersOf(section: Section, document: ScenarioDocument, scope: Scope): Map<string, Layer[]> {
  const layers = new Map<string, Layer[]>();
  const time = [document.time.start ?? 0];
  for (const [key, written] of Object.entries(document[section] ?? {})) {
    const path = [section, key];
    const { name, picks } = scope.reference("parameter", key, path);
    const level = (value: Formula): ControlEntry => ({ time, value: [value] });
    const entry =
      typeof written !== "object"
        ? level(written)
        : written.by && written.value !== undefined
          ? { time, ...written }
          : written;
    append(layers, name, { picks, entry, path });
  }
  for (const list of layers.values()) list.sort((a, b) => a.picks.size - b.picks.size);
  return layers;
}

/** Reads the formulas of some layers once, for all the cells that they cover. */
function formulasReader(
  name: string,
  layers: Layer[],
  axes: Axes,
  scope: Scope,
): (cell: number) => Omit<ControlFormulas, "name"> {
  const entry = layers.map((layer) => layer.entry).reduce((base, layer) => controlOver(base, layer));
  const { path } = layers[layers.length - 1];
  const pathOf = (key: keyof ControlEntry): Path => [
    ...(layers.findLast((layer) => key in layer.entry)?.path ?? path),
    key,
  ];
  const optimised = !isFixed(entry);
  checkEntry(name, entry, pathOf, path, scope);
  const within = <T>(part: ByCell<T>, at: Path): ByCell<T> => {
    const open = part.axes & ~axes;
    scope.refuseOpen(open, at, `give the control "by: ${scope.lattice.names(open)[0]}"`);
    return part;
  };
  const parts = PARTS.flatMap((key) => {
    const [formula, at] = [entry[key], pathOf(key)];
    if (formula === undefined) return [];
    const isTime = key === "from" || key === "to";
    const part = isTime
      ? timeBy(formula, at, scope)
      : statedBy(scope.constants(formula, at, key === "min" || key === "max"), at, scope);
    return [[key, within(part, at)] as const];
  });
  const levels = optimised
    ? undefined
    : within(
        readEntry(entry, pathOf("value").slice(0, -1), scope, (formula, at) => scope.constants(formula, at)),
        pathOf("value"),
      );
  const programme = scope.calls.get(`reached(${name})`);
  const people = entry.reaches ?? programme;
  const reaches = people === undefined ? undefined : scope.amount(people, pathOf("reaches"), axes);
  const [lacked] = reaches ? scope.lattice.names(axes & ~reaches.axes) : [];
  if (lacked)
    scope.fail(
      pathOf("reaches"),
      `is the same for every ${lacked}, so those people would be counted for each. Write what one member's level reaches.`,
    );
  const lever = [...scope.levers].find(([, parameter]) => parameter === name)?.[0];
  return (cell) => ({
    label: String(entry.label ?? (programme && scope.declarations.get(name)?.label) ?? lever ?? name),
    optimised,
    entry,
    path,
    stated: Object.fromEntries(parts.map(([key, part]) => [key, part.at(axes, cell)])),
    schedule: levels?.at(axes, cell).schedule,
    peopleReached: reaches?.cells[cell],
  });
}

function checkEntry(
  name: string,
  entry: ControlEntry,
  pathOf: (key: keyof ControlEntry) => Path,
  path: Path,
  { source }: Scope,
): void {
  const needed = isFixed(entry) ? (["time", "value"] as const) : (["min", "max"] as const);
  const missing = needed.find((key) => entry[key] === undefined);
  if (missing) {
    const advice = 'Give "min" and "max" to optimise it, or "time" and "value" to fix its schedule.';
    throw source.missing(path, `the control "${name}" needs "${missing}". ${advice}`);
  }
  const idle = (["rise", "fall", "from", "to", "after"] as const).find((key) => entry[key] !== undefined);
  if (idle && isFixed(entry)) {
    const advice = 'Remove it, or give "min" and "max" in place of the schedule.';
    throw source.error(pathOf(idle), `"${idle}" has no effect on "${name}", whose schedule is fixed. ${advice}`);
  }
  if (entry.after !== undefined && entry.to === undefined)
    throw source.error(pathOf("after"), `"after" says what "${name}" does after "to". Add "to", or remove "after".`);
}
