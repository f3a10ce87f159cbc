// R0 in a limit or an objective. The solver needs it as an expression of the controls, which it can differentiate. That
// is the closed formula where there is one, and otherwise the next-generation method written out step by step. Either
// is checked against the numbers, at random parameters and at the controls' bounds.

import { operationCount } from "../../expression/compile.js";
import { type Expression, substitute, TIME } from "../../expression/tree.js";
import { type Source, withEntry } from "../../input/source.js";
import type { DerivedR0 } from "../../model/reproduction-number.js";
import { buildScenario } from "../../scenario/scenario.js";
import { HIDDEN } from "../../scenario/system.js";
import { INITIAL } from "../../scenario/values.js";
import { plainName, plainNamesAmong } from "../dynamics/copies.js";
import { saturatedProgrammes } from "../dynamics/programmes.js";
import { ParameterSetting } from "../dynamics/setting.js";
import { thresholdFormulas } from "../formulas/formulas.js";
import { largest } from "../formulas/r0.js";
import { agrees, Trials, valuesWith } from "../formulas/trials.js";
import { unrolledR0 } from "../formulas/unrolled.js";
import { pseudoRandom } from "../numerics/random.js";
import { generationOf, type NextGeneration } from "./next-generation.js";
import { attempt, generationsOf } from "./reproduction.js";

/** The solver works R0 out at every step of every sweep. */
const MAX_OPERATIONS = 60_000;
/** The shares of the way from the controls' lower bounds to their upper ones at which R0 is checked. */
const LEVELS = [0.01, 0.5, 0.99];

export function r0InFormulas(source: Source<unknown>): DerivedR0 {
  // A parameter of that name lets the scenario be built without its R0.
  const scenario = buildScenario(source.holding(withEntry(source.data, ["parameters", "R0"], 1)));
  const { model, campaigns } = scenario.system;
  const refuse = (cause: string, advice = 'Write a formula of your own under "definitions".'): never => {
    throw source.error(["model"], `"R0" cannot stand in a formula here, because ${cause}. ${advice}`);
  };
  const used = plainNamesAmong(model.states.map(({ rate }) => rate));
  if (used.has("R0"))
    refuse("the equations use it, and it follows from them", 'Declare a parameter "R0" for a value of your own.');
  const scanning = 'Find the level that brings it to 1 with "tbplan analyze", and limit that.';
  if (campaigns.some(({ name, every }) => every && used.has(name)))
    refuse("under campaigns it is known only as a number", scanning);

  const [leaping] = saturatedProgrammes(scenario.system).filter((name) =>
    scenario.controls.some((control) => plainName(scenario.system, control.name) === name),
  );
  if (leaping)
    refuse(
      `any spending on "${leaping}" is enough for the first few cases, so R0 does not depend on the amount`,
      "Limit the cases instead, or make the rate that it changes the control.",
    );

  const blocks = generationsOf(new ParameterSetting(scenario));
  let operations = 0;
  const formulas = blocks.map((now) => {
    const points = checkpoints(now);
    const holds = (formula: Expression): boolean =>
      points.every(({ setting, r0 }) =>
        agrees(valuesWith(setting, [], new Map([[HIDDEN.start, scenario.start]]))(formula), r0, 1),
      );
    const cycles = now.field.structure.cycles.flatMap(({ spreads }, cycle) => (spreads ? cycle : []));
    const closed = blocks.length === 1 ? thresholdFormulas(now, [cycles]) : undefined;
    if (closed?.r0 && closed.zero.length === 0 && holds(closed.r0)) return closed.r0;
    if (now.period) refuse("with these seasons it is known only as a number", scanning);
    const unrolled = unrolledR0(now, MAX_OPERATIONS - operations);
    operations += unrolled ? operationCount([unrolled]) : Infinity;
    if (!unrolled || operations > MAX_OPERATIONS)
      return refuse(`its formula takes more than the limit of ${MAX_OPERATIONS} operations`, scanning);
    return holds(unrolled)
      ? unrolled
      : refuse("no one formula gives it over the whole range of the parameters and controls", scanning);
  });
  const restsOnInitial = blocks.some(({ field, setting, r0 }) => {
    const moved = field.stated.map(
      (name, i) => [INITIAL + name, (1 + pseudoRandom(i, 0)) * setting.values.initial(name)] as const,
    );
    return !agrees(
      attempt(() => generationOf(field, setting.with(moved)).r0, Number.NaN),
      r0,
    );
  });
  return {
    formula: substitute(largest(formulas), ({ name }) => (name === HIDDEN.start ? TIME : undefined)),
    restsOnInitial,
  };
}

function checkpoints(now: NextGeneration): NextGeneration[] {
  const { field, setting } = now;
  const controls = setting.scenario.controls.filter(({ name }) => field.parameters.includes(name));
  const atLevels = LEVELS.flatMap((share) => {
    const levels = controls.flatMap(({ name, min, max, schedule }) => {
      const [low, high] = schedule ? [Math.min(...schedule.value), Math.max(...schedule.value)] : [min, max];
      return Number.isFinite(high - low) ? [[name, low + share * (high - low)] as const] : [];
    });
    return attempt(() => [generationOf(field, setting.with(levels))], []);
  });
  return [...new Trials(now, []).points, ...atLevels];
}
