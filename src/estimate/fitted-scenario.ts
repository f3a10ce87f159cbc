import { withChanges } from "../scenario/edit.js";
import { type Scenario, withValues } from "../scenario/scenario.js";
import { INITIAL } from "../scenario/values.js";
import type { FitResult } from "./calibrate.js";

const rounded = (value: number, digits = 10): number => Number(value.toPrecision(digits));

/** The scenario with the fitted parameters, starting from the fitted state. */
export function fittedScenario(scenario: Scenario, { parameters, state, unidentifiable }: FitResult): Scenario {
  const { data } = scenario.system.source;
  const estimates = Object.entries(parameters).filter(([name]) => !name.startsWith(INITIAL));
  const caveat = (name: string): string => {
    const { value, low, high } = parameters[name];
    if (unidentifiable.includes(name)) return "; the data do not determine it";
    return low < high && (value === low || value === high) ? "; it ended on a bound" : "";
  };
  const values = new Map<string, { value: number; source: string }>(
    estimates.map(([name, { value, low, high }]) => [
      name,
      {
        value: rounded(value),
        source: `Fitted; 95% interval ${rounded(low, 4)} to ${rounded(high, 4)}${caveat(name)}`,
      },
    ]),
  );
  // A schedule that is over by the new start is a plain value from then on.
  const { controls } = withValues(
    scenario,
    estimates.map(([name, { value }]) => [name, value]),
  );
  const over = controls.filter(({ schedule }) => schedule?.time.every((time) => time <= state.time));
  for (const { name, idle, schedule } of over) {
    const last = schedule?.value.at(-1) ?? idle;
    if (last !== idle) values.set(name, { value: rounded(last), source: "The last level of its schedule in the fit" });
  }
  const end = scenario.end > state.time ? scenario.end : state.time + (scenario.end - scenario.start);
  const stillAhead = (data.constraints ?? []).filter(
    (_, i) => scenario.constraints[i].kind !== "value" || scenario.constraints[i].marks[0] >= state.time,
  );
  return withChanges(scenario, {
    name: `${scenario.name}, fitted`,
    parameters: Object.fromEntries(values),
    controls: over.length < controls.length ? Object.fromEntries(over.map(({ name }) => [name, null])) : null,
    initial: Object.fromEntries(Object.entries(state.values).map(([name, value]) => [name, rounded(value)])),
    time: { start: state.time, end },
    constraints: stillAhead.length > 0 ? stillAhead : null,
    fit: null,
  });
}
