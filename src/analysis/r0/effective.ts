// The effective reproduction number: the cases that one case would cause if all stayed as it is at one moment, the
// force of infection included. The infected obey x' = (F - V) x exactly, where F and V hold the rates per head of
// that moment, and the number is the spectral radius of F V⁻¹. So it is R0 S / N in a simple model, it counts
// reinfection and saturated treatment, and it is 1 at an endemic equilibrium.
import { apply, type Expression, fold, substituter, variable } from "../../expression/tree.js";
import type { Scenario } from "../../scenario/scenario.js";
import { HIDDEN } from "../../scenario/system.js";
import { CompiledFormulas } from "../dynamics/compiled.js";
import { ParameterSetting } from "../dynamics/setting.js";
import { type FieldStructure, VectorField } from "../dynamics/vector-field.js";
import { innerProduct, norm1 } from "../numerics/matrices.js";
import { checkUnlisted } from "./conditions.js";
import type { InfectionJacobians } from "./floquet.js";
import { generationFactor, matricesOf } from "./next-generation.js";

/** What is left of a rate beyond its linear part is rounding below this share of the terms. */
const LINEAR = 1e-10;

const compiledForms = new WeakMap<FieldStructure, CompiledFormulas>();

/** At a point of `system.variables`. */
export function effectiveReproduction(scenario: Scenario): (time: number, point: ArrayLike<number>) => number {
  const setting = new ParameterSetting(scenario);
  const places = new Map(scenario.system.variables.map((name, i) => [name, i]));
  for (const { name } of scenario.system.campaigns) places.delete(name);
  const checked = new Set<FieldStructure>();
  const blocks = VectorField.of(scenario.system).map((field) => {
    const { stated, infected, parameters, structure } = field;
    if (!checked.has(structure)) {
      const free = field.initial(setting).map((value, i) => (infected.includes(i) ? 0 : value));
      checkUnlisted(field, setting, field.derivatives(setting, free));
      checked.add(structure);
    }
    const [states, varying] = [stated, parameters].map((list) => list.map((name) => places.get(name) ?? -1));
    const fixed = setting.numbers(parameters);
    return (time: number, point: ArrayLike<number>): number => {
      const state = field.completed(
        setting,
        states.map((place) => point[place]),
      );
      const numbers = fixed.map((value, k) => (parameters[k] === HIDDEN.start ? time : (point[varying[k]] ?? value)));
      const { F, V } = ratesPerHead(field, time, state, numbers);
      return Math.max(...structure.cycles.map(({ places }) => generationFactor(F, V, places).r0));
    };
  });
  return (time, point) => blocks.reduce((most, block) => Math.max(most, block(time, point)), 0);
}

/** F and V for a few cases among the present population, corrected for all that is not linear in the infected. */
function ratesPerHead(field: VectorField, time: number, state: number[], parameters: Float64Array): InfectionJacobians {
  const { infected, names, structure } = field;
  const x = infected.map((i) => state[i]);
  const columns = [...infected.keys()];
  const few = [...state.map((value, i) => (infected.includes(i) ? 0 : value)), ...x];
  const { F, V } = matricesOf(
    withPresentDenominators(field).derivatives(time, few, parameters, infected),
    field,
    columns,
  );
  const tangent = matricesOf(structure.compiled.derivatives(time, state, parameters, infected), field, columns);
  const values = structure.compiled.values(time, state, parameters);
  const infections = values.slice(names.length);
  const infectiousness = columns.map((j) => norm1(F.map((row) => row[j])));

  const gains = V.map((row, i) => {
    const gain = innerProduct(row, x) - (infections[i] - values[infected[i]]);
    return Math.abs(gain) > LINEAR * innerProduct(row.map(Math.abs), x) ? gain : 0;
  });
  return {
    // Further infections are put down to the infectious, in proportion.
    F: F.map((row, i) => {
      const causes = [row, infectiousness, tangent.F[i].map((rate) => Math.max(0, rate))].find(
        (each) => innerProduct(each, x) > 0,
      );
      return causes ? causes.map((rate) => (rate * infections[i]) / innerProduct(causes, x)) : row;
    }),
    // A gain comes from the states that lose people and drive it, as reinfection takes the latent to the infectious.
    // A loss, and any other gain, changes the state's own rate of leaving.
    V: V.map((row, i) => {
      const drives = row.map((rate, j) => (gains[i] > 0 && gains[j] < 0 ? Math.max(0, rate - tangent.V[i][j]) : 0));
      const sources = innerProduct(drives, x) > 0 ? drives : columns.map((j) => Number(i === j));
      return innerProduct(sources, x) > 0
        ? row.map((rate, j) => rate - (gains[i] * sources[j]) / innerProduct(sources, x))
        : row;
    }),
  };
}

/** The field with denominators, such as N, that read the infected from extra states after its own. */
function withPresentDenominators(field: VectorField): CompiledFormulas {
  const { structure, names, formulas, infections, infected, parameters } = field;
  const known = compiledForms.get(structure);
  if (known) return known;
  const extra = new Map(infected.map((i) => [names[i], variable(`@now ${names[i]}`)]));
  const present = substituter(({ name }) => extra.get(name));
  const changed = fold<Expression>([...formulas, ...infections], (node, args) => {
    if (!("args" in node)) return node;
    return node.op === "/" ? apply("/", args[0], present(node.args[1])) : apply(node.op, ...args);
  });
  const compiled = new CompiledFormulas(
    changed,
    [...names, ...[...extra.values()].map(({ name }) => name)],
    parameters,
  );
  compiledForms.set(structure, compiled);
  return compiled;
}
