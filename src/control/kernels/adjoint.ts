// The backward sweep: the exact adjoint of the RK4 step, which is itself an RK4 pass over λ' = -∂H/∂x (Hager, 2000).
// So the gradient is that of the objective as computed, and a line search can trust it. From the last stage to the first:
//   Aₛ = bₛ h λ + aₛ h gₛ₊₁,   gₛ = ∂H/∂x at (Xₛ, Aₛ),   and after the four stages λ += Σ gₛ.
import { finiteGradient, gradient } from "../../expression/differentiate.js";
import { dependents } from "../../expression/terms.js";
import {
  add,
  apply,
  constant,
  type Expression,
  isConstant,
  multiply,
  namesIn,
  sum,
  variable,
} from "../../expression/tree.js";
import { type Assignment, type Kernel, Program } from "../../expression/wasm/program.js";
import { clear, DEPTH, increase, intervalSize, type OdeForms, Stages } from "../../integrate/rk4.js";

/** For each interval and free control: ∫ θ^p ∂H/∂u dt for p = 0 to 3, where θ runs from 0 to 1; then ∫ ∂²H/∂u² dt. */
export const MOMENTS = 5;

export interface AdjointData {
  /** For each interval, the weight of each integrand in H. */
  weights: Float64Array;
  /** What the terminal cost and the limits add to the adjoint at the end of each step. */
  jumps: Float64Array;
  /** The adjoint λ just before the end of each step, and at the start. */
  adjoints: Float64Array;
  moments: Float64Array;
  /** Whether second derivatives are likely to follow, which need the adjoints inside the steps. */
  keepsStageAdjoints: boolean;
}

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
  const partials = finiteGradient(value, states, names);
  const curvatures = names.map((name, j) => gradient(partials[states.length + j], [name], "steep")[0]);
  const nonlinearities = names.map((name, j): Nonlinearity => {
    const moving = [...dependents([partials[states.length + j]], new Set([name]))];
    if (moving.length === 0) return "linear";
    if (moving.some(isSingular)) return "singular";
    return isConstant(curvatures[j], 0) || namesIn(curvatures[j]).has(name) ? "general" : "quadratic";
  });
  return { adjoints, weights, partials, curvatures, nonlinearities };
}

const isSingular = (node: Expression): boolean =>
  node.op === "sqrt" ||
  node.op === "log" ||
  (node.op === "/" && node.args[1].op === "name") ||
  (node.op === "^" && !(node.args[1].op === "number" && Number.isInteger(node.args[1].value)));

/** In the heap, an interval has a vector for each weight, and then for each moment. */
export const weightsAndMoments = ({ weights, curvatures }: Hamiltonian): number =>
  2 * (weights.length + MOMENTS * curvatures.length);

/**
 * Takes the parameters, the last interval, the number of intervals, the last stage, the last interval's weights, the last
 * step's jumps, room for the last stage's adjoints, and the bytes from there to the stage before. Adjoints replace the jumps.
 */
export function compileAdjoint(forms: OdeForms, h: Hamiltonian): Kernel {
  const program = new Program();
  const [parameters, interval, intervals, stage, weights, end, stageAdjoints, stride] = program.takes(8);
  const stages = new Stages(program, forms, parameters, interval, -1);
  const { share, weight, toNext } = stages;
  const n = forms.states.length;
  const [adjoints, partials, changes] = [0, 1, 2].map(() => forms.states.map(() => program.variable()));
  const atEnd = forms.states.map((_, i) => program.vector(end, 2 * i));
  const atStage = forms.states.map((_, i) => program.vector(stageAdjoints, 2 * i));
  program.bind(forms.states, (i) => program.vector(stage, 2 * i, DEPTH.stage));
  program.bind(h.adjoints, (i) => atStage[i]);
  program.bind(h.weights, (q) => multiply(weight, program.vector(weights, 2 * q, DEPTH.interval)));
  const integrands = h.curvatures.flatMap((curvature, j) => [
    ...[0, 1, 2, 3].map((p) => multiply(apply("^", share, constant(p)), h.partials[n + j])),
    curvature,
  ]);
  const moments = integrands.map((_, m) => program.vector(weights, 2 * (h.weights.length + m)));

  program.assign([...adjoints, ...partials, ...changes].map(clear));
  program.loop(intervals, () => {
    program.assign(moments.map(clear));
    stages.eachStep(() => {
      program.assign(
        adjoints.flatMap((adjoint, i): Assignment[] => {
          const reached = add(add(adjoint, changes[i]), atEnd[i]);
          return [[adjoint, reached], [atEnd[i], reached], clear(changes[i])];
        }),
      );
      stages.eachStage(() => {
        program.assign(
          atStage.map((own, i) => [own, add(multiply(weight, adjoints[i]), multiply(toNext, partials[i]))]),
        );
        program.assign([
          ...partials.flatMap((partial, i): Assignment[] => [
            [partial, h.partials[i]],
            increase(changes[i], h.partials[i]),
          ]),
          ...moments.map((moment, m) => increase(moment, integrands[m])),
        ]);
        program.advance(stage, -2 * n);
        program.advance(stageAdjoints, stride);
      });
      program.advance(end, -2 * n);
    });
    program.advance(interval, -intervalSize(forms));
    program.advance(weights, -weightsAndMoments(h));
  });
  program.assign(atEnd.map((first, i) => [first, add(adjoints[i], changes[i])]));
  return program.compile();
}
