// Castillo-Chavez and Song's a and b as formulas. J w = 0 and v J = 0 are solved by elimination, which leaves one equation
// of each unused: that is R0 = 1.

import { differentiate, directional } from "../../expression/differentiate.js";
import { type Expression, ONE, substitute, variable, ZERO } from "../../expression/tree.js";
import { Elimination } from "../algebra/elimination.js";
import type { Fraction } from "../algebra/fractions.js";
import { EFFORT, NoFormula } from "../algebra/fractions.js";
import { freeSymbols } from "../algebra/names.js";
import { MAX_SYMBOLS, shortest, sizeOf } from "../algebra/symbols.js";
import type { Branches } from "../equilibria/bifurcation.js";
import { centreManifold } from "../equilibria/centre-manifold.js";
import { attempt } from "../r0/reproduction.js";
import { sumOfProducts, weightOf } from "./linear.js";
import { type Groundwork, symbolsAt, transmissionFor } from "./notation.js";
import { derivativesWhenFree } from "./stability.js";
import { agrees, valuesWith } from "./trials.js";

/** All hold where the transmission `parameter` has its `critical` value. */
export interface BifurcationFormulas<T = Expression> {
  parameter: string;
  critical: T;
  /** By the name of each part, such as w_S. */
  eigenvectors: Record<string, T>;
  /** In the parameters, or in the eigenvectors' parts where that would be too long. */
  a: T;
  b: T;
}

export function bifurcationFormulas(
  { continuation }: Branches,
  groundwork: Groundwork,
): BifurcationFormulas | undefined {
  const { equations, now, copies } = continuation;
  const { field } = equations;
  const threshold = groundwork.thresholds.find(({ parameter }) => `${copies}` === parameter);
  if (!threshold) return undefined;
  const { parameter } = threshold;
  const states = field.active.map((i) => field.names[i]);
  const free = freeSymbols(now.setting.system);
  const [right, left] = [free("w", "x", "y"), free("v", "l", "z")];
  const [w, v] = [right, left].map((stem) => states.map((name) => `${stem}_${name}`));

  const first = symbolsAt(field, now.setting, valuesWith(now.setting, groundwork.thresholds));
  const solved = transmissionFor(first, threshold, ONE);
  const critical = solved && first.within(() => first.written(solved));
  if (!critical) return undefined;
  const samples = groundwork.trials.points.toReversed().flatMap((point) => {
    const value = valuesWith(point.setting, groundwork.thresholds)(critical);
    const settingAt = (level: number) => point.setting.with([[parameter, level]]);
    const found = attempt(() => centreManifold(equations, point, settingAt, value), undefined);
    if (!found) return [];
    const parts = field.active.flatMap((i, k): [string, number][] => [
      [w[k], found.w[i]],
      [v[k], found.v[i]],
    ]);
    return { ...found, at: valuesWith(settingAt(value), groundwork.thresholds, new Map(parts)) };
  });
  if (samples.length < groundwork.trials.points.length) return undefined;

  // Parts that are 0 or 1 are so by the model's structure, or by the choice of scale.
  const [{ at }] = samples;
  const [W, V] = [w, v].map((names) =>
    names.map(variable).map((part) => (at(part) === 0 ? ZERO : at(part) === 1 ? ONE : part)),
  );
  const { jacobian, whenFree } = derivativesWhenFree(equations, groundwork);
  const along = new Map(states.map((name, k) => [name, W[k]]));
  const rates = field.active.map((i) => field.formulas[i]);
  const sums = [
    whenFree(sumOfProducts(V, directional(directional(rates, along), along))),
    differentiate(
      sumOfProducts(
        V,
        jacobian.map((row) => sumOfProducts(row, W)),
      ),
      parameter,
    ),
  ];
  const symbols = symbolsAt(field, now.setting, at);
  const found = symbols.within(() => {
    const unknowns = [...W, ...V].filter((part) => part.op === "name");
    const atoms = unknowns.map((part) => symbols.atomFor(part));
    const elimination = new Elimination(symbols, atoms);
    const system = symbols.read([
      ...jacobian.map((row) => sumOfProducts(row, W)),
      ...equations.conserved.map(({ weights }) => sumOfProducts(weights.map(weightOf), W)),
      ...states.map((_, j) =>
        sumOfProducts(
          V,
          jacobian.map((row) => row[j]),
        ),
      ),
    ]);
    elimination.solve(system.map((each) => symbols.sealed(each, atoms)));
    if (elimination.open.size > 0) throw new NoFormula();
    const atCritical = new Map([[parameter, symbols.read([critical])[0]]]);
    const write = (fraction: Fraction): Expression =>
      shortest([symbols.rewritten(fraction), symbols.rewritten(fraction, atCritical)]) as Expression;
    const parts = new Map(unknowns.map(({ name }, i) => [name, write(elimination.values[i])]));
    const [a, b] = sums.map((formula) => {
      const byParts = symbols.tidied(formula);
      const whole = symbols.within(() => write(symbols.read([substitute(byParts, ({ name }) => parts.get(name))])[0]));
      return whole && sizeOf(whole) <= MAX_SYMBOLS / 4 ? whole : byParts;
    });
    const all = [...W, ...V].map(
      (part, i) => [[...w, ...v][i], substitute(part, ({ name }) => parts.get(name))] as const,
    );
    return { parameter, critical, eigenvectors: Object.fromEntries(all), a, b };
  }, 3 * EFFORT);
  const holds = (formulas: BifurcationFormulas): boolean =>
    samples.every(
      (sample) =>
        agrees(sample.at(threshold.formula), 1) &&
        agrees(sample.at(formulas.a), sample.a) &&
        agrees(sample.at(formulas.b), sample.b) &&
        Object.entries(formulas.eigenvectors).every(([name, part]) =>
          agrees(sample.at(part), sample.at(variable(name))),
        ),
    );
  return found &&
    holds(found) &&
    [found.a, ...Object.values(found.eigenvectors)].every((each) => sizeOf(each) <= MAX_SYMBOLS)
    ? found
    : undefined;
}
