// The places where a formula is worked out before the model runs, and what may stand in each.
import { finder } from "../../expression/tree.js";
import { type Data, describePath } from "../../input/source.js";
import type { ScheduleFormulas, Stated } from "../../model/scope/entries.js";
import type { System } from "../system.js";

export type Role =
  | "horizon"
  | "discount"
  | "threshold"
  | "limit"
  | "bound"
  | "ramp"
  | "window"
  | "period"
  | "schedule"
  | "series"
  | "initial";

export interface ConstantUse extends Stated {
  role: Role;
  /** The control, constraint or time series that it belongs to. */
  owner?: string;
}

const ROLES: Record<string, Role> = {
  rise: "ramp",
  fall: "ramp",
  from: "window",
  to: "window",
  at: "window",
  every: "period",
};

function constantUsesOf({
  source,
  scope,
  horizon,
  controls,
  constraints,
  seriesFormulas,
  campaigns,
}: System): ConstantUse[] {
  const places: ConstantUse[] = horizon.map((time) => ({ ...time, role: "horizon" }));
  const { objective, economics } = source.data;
  for (const [section, role, formula] of [
    ["objective", "discount", objective?.discount],
    ["economics", "discount", economics?.discount],
    ["economics", "threshold", economics?.threshold],
  ] as const) {
    if (formula !== undefined)
      places.push({ expression: scope.fixed(formula, [section, role]), path: [section, role], role });
  }
  const addSchedule = (schedule: ScheduleFormulas | undefined, role: Role, owner: string): void => {
    for (const stated of schedule ? [...schedule.time, ...schedule.value] : [])
      if (stated.expression.op !== "number") places.push({ ...stated, role, owner });
  };
  for (const { name, at = [], every, from, to } of campaigns)
    for (const stated of [...at, every, from, to])
      if (stated) places.push({ ...stated, role: stated === every ? "period" : "window", owner: name });
  for (const [name, schedule] of seriesFormulas) addSchedule(schedule, "series", name);
  for (const { name, stated, schedule, optimised } of controls) {
    addSchedule(schedule, "schedule", name);
    for (const [key, part] of optimised ? Object.entries(stated) : [])
      places.push({ ...part, role: ROLES[key] ?? "bound", owner: name });
  }
  for (const { name, stated } of constraints)
    for (const [key, part] of Object.entries(stated))
      places.push({ ...part, role: ROLES[key] ?? "limit", owner: name });
  return places;
}

/** Why one number cannot be drawn or fitted for a parameter or its copy, if it cannot; continues a sentence that starts with its name. */
export function whyNotOneNumber({ scope, seriesFormulas }: System, name: string): string | undefined {
  const advice = "Multiply it by a new parameter, and vary that.";
  if (seriesFormulas.has(name)) return `is a time series, which one number would flatten. ${advice}`;
  if (scope.followers.has(scope.declarations.get(name)?.copyOf?.name ?? name))
    return `follows a parameter that a programme changes, so another value for it would change nothing. ${advice}`;
  const setting = scope.varying.has(name) ? undefined : scope.parameters.settings.get(name);
  const leader = setting && scope.varyingIn(setting.expression);
  return leader && `follows "${leader}", which varies in time, so another value for it would change nothing. ${advice}`;
}

/** Refuses what varies where one number is needed, and an optimised control in a limit or in another's bound. */
export function checkConstants(system: System): void {
  const { scope, source, controls, seriesFormulas } = system;
  checkEvidence(system);
  const optimised = new Set(controls.filter((control) => control.optimised).map(({ name }) => name));
  for (const { expression, path, role, owner } of constantUsesOf(system)) {
    if (!scope.varyingIn(expression)) continue;
    const followsTime = role === "limit" || role === "bound";
    // In its own entry, a control's name is the parameter's stated value.
    const isOwn = (name: string): boolean =>
      path[0] === "controls" && name === owner && (followsTime || !seriesFormulas.has(name));
    const name = finder((other) => (followsTime ? optimised : scope.varying).has(other) && !isOwn(other))(expression);
    if (name === undefined) continue;
    const problem = followsTime
      ? `uses "${name}", which is optimised. Move it to the limited side of a constraint, as in { always: x - ${name}, max: 0 }; for its present value, use a parameter of another name.`
      : `must be one number, but uses "${name}", which is ${scope.controlled.has(name) ? "a control" : "a time series"}. Use a parameter that does not vary.`;
    throw source.error(path, `${describePath(path)} ${problem}`);
  }
}

/** The settings of a distribution or a fit. A control in them is its parameter's value; a series has none to give. */
function checkEvidence({ source, scope, seriesFormulas }: System): void {
  if (seriesFormulas.size === 0) return;
  const { uncertainty = {}, fit } = source.data;
  const seriesIn = finder((name) => seriesFormulas.has(name));
  for (const [section, entries] of [
    [["uncertainty"], uncertainty],
    [["fit", "parameters"], fit?.parameters ?? {}],
  ] as const) {
    for (const [key, entry] of Object.entries<Data>(entries)) {
      for (const part of ["mean", "sd", "min", "mode", "max"]) {
        const [formula, path] = [entry[part], [...section, key, part]];
        const name =
          typeof formula === "string" &&
          scope.broadcast(scope.parseOwn(formula, path), path).cells.map(seriesIn).find(Boolean);
        if (name)
          scope.fail(
            path,
            `must be one number, but uses "${name}", which is a time series. Use a parameter that does not vary.`,
          );
      }
    }
  }
}
