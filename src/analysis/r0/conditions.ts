// R0 - 1 has the sign of a small outbreak's growth only under conditions A1 to A5 of van den Driessche and Watmough
// (2002). A model that breaks one is refused, with the state or flow that does.

import type { Path } from "../../input/source.js";
import { plainName } from "../dynamics/copies.js";
import type { ParameterSetting } from "../dynamics/setting.js";
import type { VectorField } from "../dynamics/vector-field.js";
import { conservedWeights } from "../equilibria/invariants.js";
import type { MatrixRows } from "../numerics/matrices.js";
import { innerProduct, largestIn, norm1 } from "../numerics/matrices.js";
import type { SteadyState } from "./steady-state.js";

/** A rate this small beside the population is rounding. */
const ROUNDING = 1e-13;

/** The flow between two states, or else the equation of the second, or else the list of the infected. */
function placeOf({ system }: ParameterSetting, from: string | undefined, to: string): Path {
  const { flows = [], equations = {} } = system.source.data.model;
  const [left, entered] = [from, to].map((name) => name && plainName(system, name));
  const flow = flows.findIndex((each) => each.from === left && each.to === entered);
  if (flow >= 0) return ["model", "flows", flow];
  return entered && Object.hasOwn(equations, entered) ? ["model", "equations", entered] : ["model", "infected"];
}

function refuse(setting: ParameterSetting, path: Path, cause: string, advice: string): never {
  throw setting.system.source.error(path, `R0 is not defined, because ${cause}. ${advice}`);
}

/** A4: no state that counts as uninfected leads to infection. `derivatives` are those of the field by every state. */
export function checkUnlisted(
  { names, infected, uninfected }: VectorField,
  setting: ParameterSetting,
  derivatives: MatrixRows,
): void {
  for (const i of infected) {
    const source = uninfected.find((j) => Math.abs(derivatives[i][j]) > 0);
    if (source === undefined) continue;
    const plain = plainName(setting.system, names[source]);
    refuse(
      setting,
      placeOf(setting, names[source], names[i]),
      `people enter "${names[i]}" through "${names[source]}", which is not listed under "infected"`,
      `If "${plain}" carries infection, as it does if its people relapse or infect others, add it there. If "${plainName(setting.system, names[i])}" carries none, take it out. If these are imported cases, set their rate to 0 for the analysis.`,
    );
  }
}

/** A4: where nobody is infected, nobody becomes so. */
export function checkNoInflow(field: VectorField, setting: ParameterSetting, state: number[], rates: number[]): void {
  const size = norm1(state);
  const fed = field.infected.find((i) => Math.abs(rates[i]) > ROUNDING * size);
  if (fed === undefined) return;
  const name = field.names[fed];
  const advice = "Give that inflow a parameter, and set it to 0 for the analysis.";
  refuse(setting, placeOf(setting, undefined, name), `people enter "${name}" even when nobody is infected`, advice);
}

/** A1 and A2: no negative infections, and nobody leaves an empty state. */
export function checkSigns(
  { names, infected }: VectorField,
  setting: ParameterSetting,
  F: MatrixRows,
  V: MatrixRows,
): void {
  for (let i = 0; i < F.length; i++) {
    for (let j = 0; j < F.length; j++) {
      if (F[i][j] >= 0 && Number.isFinite(V[i][j]) && (i === j || V[i][j] <= 0)) continue;
      const [to, by] = [names[infected[i]], names[infected[j]]];
      if (!Number.isFinite(V[i][j])) {
        const advice =
          "Look for a root or a power below 1 of an infected state, or a division by a state that is then zero.";
        refuse(
          setting,
          placeOf(setting, by, to),
          `the rate of "${to}" has no finite slope where nobody is infected`,
          advice,
        );
      }
      if (F[i][j] < 0) {
        const advice = "Check the signs of the parameters, and that shares are at most 1.";
        refuse(
          setting,
          ["model", "infected"],
          `the new infections that "${by}" causes in "${to}" are negative`,
          advice,
        );
      }
      const advice = `A flow out of "${to}" must be zero when "${to}" is. Check its sign, and that the new infections are written as the equation has them.`;
      refuse(setting, placeOf(setting, by, to), `"${by}" takes people out of "${to}" even when that is empty`, advice);
    }
  }
}

/** A5, among the infected: without new infections, they die away. */
export function refuseEndless({ names }: VectorField, setting: ParameterSetting, state: number): never {
  const advice = `Give it a way out, such as recovery or death, or count what multiplies it among the new infections. List under "infected" only states that carry infection.`;
  const cause = `an infection would never end: "${names[state]}" does not empty even without new infections`;
  return refuse(setting, placeOf(setting, undefined, names[state]), cause, advice);
}

/** A5, among the uninfected: they return to the disease-free state. */
export function refuseUnsettled(
  { names }: VectorField,
  setting: ParameterSetting,
  { runaway, negative }: SteadyState,
  grows: boolean,
): never {
  if (negative !== undefined && runaway === undefined && !grows) {
    const advice = `A flow out of it must be zero when it is empty: write a number of doses as min(doses, rate * ${plainName(setting.system, names[negative])}), or give fewer.`;
    const cause = `even without infection "${names[negative]}" runs out and goes below zero`;
    throw setting.system.source.error(["model"], `the model has no disease-free state: ${cause}. ${advice}`);
  }
  const cause = grows
    ? "without infection its population grows for ever, and transmission changes with its size, so R0 has no one value"
    : runaway === undefined
      ? "without infection its population does not settle"
      : `even without infection "${names[runaway]}" moves away from any state of rest that it is near`;
  const advice = grows
    ? "Write infection as beta*S*I/N, or add births and deaths that balance."
    : 'Add births and deaths that balance, such as a constant inflow and a death rate on every state. Check too that shares are at most 1, and that "infected" lists only states that carry infection.';
  throw setting.system.source.error(["model"], `the model has no disease-free state: ${cause}. ${advice}`);
}

/** Transmission that needs a state which the population outgrows fades away, as when hosts multiply and vectors do not. */
export function refuseOutgrown({ names }: VectorField, setting: ParameterSetting, state: number): never {
  const cause = `the population grows for ever while "${names[state]}" does not, so transmission changes with its size`;
  return refuse(setting, ["model"], cause, "Add births and deaths that balance, or let all of it grow alike.");
}

export function refuseRounds({ system }: ParameterSetting, [name]: string[], fault: string): never {
  const path = system.campaigns.find((campaign) => campaign.name === name)?.path ?? ["model"];
  throw system.source.error(
    path,
    `R0 is not defined, because the rounds of "${name}" ${fault}. Check what it multiplies.`,
  );
}

/** A round takes at most everybody out of a state. */
export function checkRound(
  { names }: VectorField,
  setting: ParameterSetting,
  rounds: string[],
  derivatives: MatrixRows,
): void {
  const emptied = names.find((_, i) => derivatives[i][i] < -1 - ROUNDING);
  if (emptied) refuseRounds(setting, rounds, `move more people than "${emptied}" has`);
}

/** Delays can be left out of R0 only where all stands still. */
export function refuseDelayed(
  { delayed }: VectorField,
  { system }: ParameterSetting,
  fault: "periodic" | "unsettled" | "closed",
): never {
  const [where, advice] = {
    periodic: [
      "together with seasons or campaigns",
      "Write the delay as a stage of its own, or switch those off with --set.",
    ],
    unsettled: ["in a population that does not settle", "Add births and deaths that balance."],
    closed: [
      "that holds people for whom nothing else accounts",
      "Give those who wait a state, with births and deaths.",
    ],
  }[fault];
  throw system.source.error(delayed?.lines[0].path ?? ["model"], `R0 is not computed for a delay ${where}. ${advice}`);
}

/** A sum that is conserved without the delays must be so with them, or the history would decide the equilibria. */
export function checkClosed(field: VectorField, setting: ParameterSetting): void {
  const state = field.initial(setting).map((value) => value || 1);
  const rows = field.delayed?.jacobian(setting, state, field.active) ?? [];
  for (const weights of conservedWeights(field, setting, norm1(state))) {
    const drifts = rows.map((_, j) =>
      innerProduct(
        weights,
        rows.map((row) => row[j]),
      ),
    );
    if (norm1(drifts) > Math.sqrt(ROUNDING) * largestIn(rows.slice(0, weights.length)))
      refuseDelayed(field, setting, "closed");
  }
}

/** The last guard: whatever the cause, an R0 that contradicts the stability is not given. */
export function refuseMismatch(setting: ParameterSetting, growth: number): never {
  const cause = `F V⁻¹ contradicts the disease-free state, whose leading eigenvalue is ${growth.toPrecision(3)}`;
  const advice =
    'Check that "infected" lists every state that carries infection, and that the others settle without it.';
  return refuse(setting, ["model", "infected"], cause, advice);
}
