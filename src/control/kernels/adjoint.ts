// The backward sweep: the exact adjoint of the RK4 step, which is itself an RK4 pass over λ' = -∂H/∂x (Hager, 2000).
// So the gradient is that of the objective as computed, and a line search can trust it. From the last stage to the first:
//   Aₛ = bₛ h λ + aₛ h gₛ₊₁,   gₛ = ∂H/∂x at (Xₛ, Aₛ),   and after the four stages λ += Σ gₛ.
import { fitsInline, instantiate, lines } from "../../expression/compile.js";
import { differentiate, gradient } from "../../expression/differentiate.js";
import { Tape } from "../../expression/tape.js";
import { dependents } from "../../expression/terms.js";
import { type Expression, isConstant, multiply, namesIn, sum, variable } from "../../expression/tree.js";
import { enterStage, type OdeForms, type RunData, stageCode, TO_NEXT, WEIGHT } from "../../integrate/rk4.js";

/** For each interval and free control: ∫ θ^p ∂H/∂u dt for p = 0 to 3, where θ runs from 0 to 1; then ∫ ∂²H/∂u² dt. */
export const MOMENTS = 5;

export interface AdjointData {
  /** For each interval, the weight of each integrand in H. */
  weights: Float64Array;
  /** What the terminal cost and the limits add to the adjoint at the end of each step. */
  jumps: Float64Array;
  /** The adjoint λ just before the end of each step, and at the start. */
  adjoints: Float64Array;
  /** The weight of each rate at each stage: λ times the stage's share of the step. Empty unless it is wanted. */
  stageAdjoints: Float64Array;
  moments: Float64Array;
}

/** Sweeps back over the first `intervals` intervals. */
export type AdjointKernel = (run: RunData, data: AdjointData, intervals: number) => void;

/** How H depends on one control, from the simplest way up. A root or a logarithm is `singular`: it may have no derivative at a bound. */
export const NONLINEARITIES = ["linear", "quadratic", "general", "singular"] as const;
export type Nonlinearity = (typeof NONLINEARITIES)[number];

/** H = Σ λ f + Σ w L with the names of the λ and the w, and its derivatives. */
export interface Hamiltonian {
  adjoints: string[];
  weights: string[];
  /** By the states, then by the free controls. */
  partials: Expression[];
  /** By each free control twice. */
  curvatures: Expression[];
  nonlinearities: Nonlinearity[];
}

export function hamiltonian({ rates, integrands, states, controls }: OdeForms, free: number): Hamiltonian {
  const adjoints = rates.map((_, i) => `@adjoint${i}`);
  const weights = integrands.map((_, q) => `@weight${q}`);
  const factors = [...adjoints, ...weights];
  const value = sum([...rates, ...integrands].map((term, i) => multiply(variable(factors[i]), term)));
  const names = controls.slice(0, free);
  const partials = gradient(value, [...states, ...names]);
  const curvatures = names.map((name, j) => differentiate(partials[states.length + j], name));
  const nonlinearities = names.map((name, j): Nonlinearity => {
    const moving = [...dependents([partials[states.length + j]], new Set([name]))];
    if (moving.length === 0) return "linear";
    if (moving.some(isRoot)) return "singular";
    return isConstant(curvatures[j], 0) || namesIn(curvatures[j]).has(name) ? "general" : "quadratic";
  });
  return { adjoints, weights, partials, curvatures, nonlinearities };
}

const isRoot = (node: Expression): boolean =>
  node.op === "sqrt" ||
  node.op === "log" ||
  (node.op === "/" && node.args[1].op === "name") ||
  (node.op === "^" && !(node.args[1].op === "number" && Number.isInteger(node.args[1].value)));

export const compileAdjoint = (forms: OdeForms, h: Hamiltonian): AdjointKernel =>
  fitsInline([...h.partials, ...h.curvatures]) ? inlineAdjoint(forms, h) : tapeAdjoint(forms, h);

function inlineAdjoint(forms: OdeForms, { adjoints, weights, partials, curvatures }: Hamiltonian): AdjointKernel {
  const { emitter, open, interval, stage } = stageCode(forms);
  const [n, count, free] = [adjoints.length, weights.length, curvatures.length];
  emitter.bindAll(adjoints, "A");
  emitter.bindAll(weights, "W");
  const slope = emitter.emit(partials);
  const curvature = emitter.emit(curvatures);
  const moments = curvature.flatMap((bend, j) => [
    ...["", "share * ", "share2 * ", "share3 * "].map((power) => power + slope[n + j]),
    bend,
  ]);
  const oneStage = `${stage}
    const share2 = share * share, share3 = share2 * share;
    ${lines(n, (i) => `const X${i} = stages[at + ${i}], A${i} = b * l${i} + toNext * g${i};`)}
    if (keepsStages) { ${lines(n, (i) => `stageAdjoints[at + ${i}] = A${i};`)} }
    ${lines(count, (q) => `const W${q} = b * w${q};`)}
    ${emitter.level(1)}
    ${lines(n, (i) => `g${i} = ${slope[i]}; change${i} += g${i};`)}
    ${lines(moments.length, (m) => `m${m} += ${moments[m]};`)}`;
  const oneStep = `const end = ${n} * (step + 1);
    ${lines(n, (i) => `l${i} += jumps[end + ${i}]; adjoints[end + ${i}] = l${i};`)}
    ${lines(n, (i) => `let g${i} = 0, change${i} = 0;`)}
    for (let stage = 3; stage >= 0; stage--) { ${oneStage} }
    ${lines(n, (i) => `l${i} += change${i};`)}`;
  return instantiate(
    "run, data, intervals",
    `${open}
    const { weights, jumps, adjoints, stageAdjoints, moments } = data, keepsStages = stageAdjoints.length > 0;
    ${emitter.level(0)}
    ${lines(n, (i) => `let l${i} = 0;`)}
    for (let k = intervals - 1; k >= 0; k--) {
      ${interval}
      ${lines(count, (q) => `const w${q} = weights[${count} * k + ${q}];`)}
      ${lines(moments.length, (m) => `let m${m} = 0;`)}
      for (let step = last - 1; step >= first; step--) { ${oneStep} }
      ${lines(moments.length, (m) => `moments[${free * MOMENTS} * k + ${m}] = m${m};`)}
    }
    ${lines(n, (i) => `adjoints[${i}] = l${i};`)}`,
  );
}

function tapeAdjoint({ states, controls, parameters }: OdeForms, h: Hamiltonian): AdjointKernel {
  const tape = new Tape(
    [...h.partials, ...h.curvatures],
    [...states, ...h.adjoints, ...h.weights, ...controls],
    parameters,
  );
  const { values, results } = tape;
  const [n, count, free] = [states.length, h.weights.length, h.curvatures.length];
  const weighted = new Float64Array(n);
  return (run, { weights, jumps, adjoints, stageAdjoints, moments }, intervals) => {
    const { nodes, firstStep, stages } = run;
    tape.load(run.parameters);
    adjoints.fill(0, n * firstStep[intervals], n * (firstStep[intervals] + 1));
    moments.fill(0, 0, MOMENTS * free * intervals);
    for (let k = intervals - 1; k >= 0; k--) {
      const step = (nodes[k + 1] - nodes[k]) / (firstStep[k + 1] - firstStep[k]);
      for (let stage = 4 * firstStep[k + 1] - 1; stage >= 4 * firstStep[k]; stage--) {
        const [start, at, b, toNext] = [
          n * (stage >> 2),
          n * stage,
          step * WEIGHT[stage & 3],
          step * TO_NEXT[stage & 3],
        ];
        const end = start + n;
        if (toNext === 0) for (let i = 0; i < n; i++) adjoints[start + i] = adjoints[end + i] += jumps[end + i];
        // The tape still holds g of the stage after this one.
        for (let i = 0; i < n; i++)
          weighted[i] = b * adjoints[end + i] + (toNext === 0 ? 0 : toNext * values[results[i]]);
        for (let i = 0; i < n; i++) {
          values[1 + i] = stages[at + i];
          values[1 + n + i] = weighted[i];
        }
        if (stageAdjoints.length > 0) stageAdjoints.set(weighted, at);
        for (let q = 0; q < count; q++) values[1 + 2 * n + q] = b * weights[count * k + q];
        const share = enterStage(run, controls.length, k, stage, values, 1 + 2 * n + count);
        tape.run();
        for (let i = 0; i < n; i++) adjoints[start + i] += values[results[i]];
        for (let j = 0, m = MOMENTS * free * k; j < free; j++, m += MOMENTS) {
          for (let p = 0, push = values[results[n + j]]; p < 4; p++, push *= share) moments[m + p] += push;
          moments[m + 4] += values[results[n + free + j]];
        }
      }
    }
  };
}
