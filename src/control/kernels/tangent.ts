// The tangent of the RK4 step, S' = f_x S + f_u, and the curvature Σ Sᵀ H_zz S over its stages: the exact second-order
// model of one interval that differential dynamic programming needs (Jacobson and Mayne, 1970).
import { instantiate, lines } from "../../expression/compile.js";
import { directional } from "../../expression/differentiate.js";
import { add, constant, type Expression, isConstant, multiply, variable } from "../../expression/tree.js";
import { type OdeForms, type RunData, stageCode } from "../../integrate/rk4.js";
import { type AdjointData, hamiltonian } from "./adjoint.js";

/**
 * The variables of one interval, in order: the states, the running totals of limits, each free control
 * at the interval's start, each continuous control at its end, and the new level of each stepped control whose change is limited.
 */
export interface IntervalLayout {
  states: number;
  /** Where the totals end, the starting levels, the ends of the continuous controls, and all. */
  dynamic: number;
  carried: number;
  sloped: number;
  width: number;
}

export interface TangentData {
  /** For each interval and variable: the derivatives of the states and totals at the interval's end. */
  transitions: Float64Array;
  /** For each interval: the lower triangle of the Lagrangian's Hessian in a square of side `width`. */
  hessians: Float64Array;
  /** For each step and variable: the derivatives of the states at the step's end. Empty if no limit needs them. */
  sensitivities: Float64Array;
  /** Zeroed room for (4 × states + width - dynamic) × width numbers. */
  scratch: Float64Array;
}

export type TangentKernel = (run: RunData, adjoint: AdjointData, data: TangentData) => void;

/** Carries the derivative by each of an interval's variables through its RK4 stages, and gathers exact curvature. */
export function compileTangent(
  forms: OdeForms,
  { states: n, dynamic, carried, sloped, width }: IntervalLayout,
): TangentKernel {
  const { emitter, open, interval, stage } = stageCode(forms);
  const [free, continuous, totals] = [carried - dynamic, sloped - carried, dynamic - n];
  const { partials, adjoints, weights } = hamiltonian(forms, free);
  /** The variable that is the level of a stepped control. */
  const held = (j: number): number => (j < width - carried ? carried : dynamic) + j;
  const names = [...forms.states, ...forms.controls.slice(0, free)];
  const direction = names.map((name) => `@d${name}`);
  emitter.bindAll(adjoints, "A");
  emitter.bindAll(weights, "W");
  emitter.bindAll(direction, "d", 2);
  const along = (from: number, to: number): Map<string, Expression> =>
    new Map(names.slice(from, to).map((name, i) => [name, variable(direction[from + i])]));
  const code = emitter.emit(directional([...forms.rates, ...forms.integrands.slice(1)], along(0, n + free)));
  const byStates = directional(partials, along(0, n));
  const byControls = directional(partials.slice(n), along(n, n + free));
  // The rows of the controls are added to their mirror image, so they hold half of the curvature in the controls alone.
  const bends = byStates.map((bend, i) => (i < n ? bend : add(bend, multiply(constant(0.5), byControls[i - n]))));
  const bendCode = emitter.emit(bends);
  const bent = (i: number): boolean => !isConstant(bends[i], 0);
  const bentStates = forms.states.map((_, i) => i).filter(bent);
  const block = n * width;
  // Scratch holds four blocks, a row of states for each variable: the step's start, the stage, the sum, and H'' times the stage.
  // The Hessian's rows for the controls follow.
  const [start, staged, summed, curved] = [0, 1, 2, 3].map(
    (part) => (i: number) => `scratch[column + ${part * block + i}]`,
  );
  const level = (j: number): string =>
    j < continuous ? `c === ${dynamic + j} ? 1 - share : c === ${carried + j} ? share : 0` : `c === ${held(j)} ? 1 : 0`;
  const controlRow = (row: number, weight: string, j: number): string =>
    `scratch[${4 * block + (row - dynamic) * width} + c] += ${weight} * ${bendCode[n + j]};`;
  const controlRows = (j: number): string =>
    j < continuous
      ? controlRow(dynamic + j, "(1 - share)", j) + controlRow(carried + j, "share", j)
      : controlRow(held(j), "1", j);
  const eachVariable = `for (let c = 0; c < ${width}; c++) {
    if (c === ${n}) c += ${totals};
    const column = ${n} * c;
    ${lines(n, (i) => `const d${i} = ${staged(i)};`)}
    ${lines(free, (j) => `const d${n + j} = ${level(j)};`)}
    ${emitter.level(2)}
    ${lines(n, (i) => `${summed(i)} += b * ${code[i]}; ${staged(i)} = ${start(i)} + toNext * ${code[i]};`)}
    ${lines(totals, (q) => `transitions[transition + ${dynamic} * c + ${n + q}] += b * ${code[n + q]};`)}
    ${bentStates.map((i) => `${curved(i)} = ${bendCode[i]};`).join("\n")}
    ${lines(free, (j) => (bent(n + j) ? controlRows(j) : ""))}
    for (let other = 0, column = 0, row = hessian + ${width} * c; other <= c; other++, column += ${n}) {
      hessians[row + other] += ${bentStates.map((i) => `d${i} * ${curved(i)}`).join(" + ") || 0};
    }
  }`;
  const closeInterval = `for (let row = ${dynamic}, at = ${4 * block}; row < ${width}; row++) {
    for (let c = 0; c < ${width}; c++, at++) {
      hessians[hessian + (c < row ? ${width} * row + c : ${width} * c + row)] += (c === row ? 2 : 1) * scratch[at];
      scratch[at] = 0;
    }
  }
  for (let c = 0, column = 0; c < ${width}; c++, column += ${n}) {
    ${lines(n, (i) => `transitions[transition + ${dynamic} * c + ${i}] = ${start(i)};`)}
  }`;
  return instantiate(
    "run, adjoint, data",
    `${open}
    const { weights, stageAdjoints } = adjoint, { transitions, hessians, sensitivities, scratch } = data;
    const keepSteps = sensitivities.length > 0;
    ${emitter.level(0)}
    hessians.fill(0);
    transitions.fill(0);
    for (let k = 0; k < nodes.length - 1; k++) {
      ${interval}
      const hessian = ${width * width} * k, transition = ${width * dynamic} * k;
      ${lines(weights.length, (q) => `const w${q} = weights[${weights.length} * k + ${q}];`)}
      for (let i = 0; i < ${block}; i++) scratch[i] = 0;
      for (let i = 0; i < ${n}; i++) scratch[${n + 1} * i] = 1;
      for (let step = first; step < last; step++) {
        for (let i = 0; i < ${block}; i++) scratch[${block} + i] = scratch[${2 * block} + i] = scratch[i];
        for (let stage = 0; stage < 4; stage++) {
          ${stage}
          ${lines(n, (i) => `const X${i} = stages[at + ${i}], A${i} = stageAdjoints[at + ${i}];`)}
          ${lines(weights.length, (q) => `const W${q} = b * w${q};`)}
          ${emitter.level(1)}
          ${eachVariable}
        }
        for (let i = 0; i < ${block}; i++) scratch[i] = scratch[${2 * block} + i];
        if (keepSteps) for (let i = 0; i < ${block}; i++) sensitivities[${block} * step + i] = scratch[i];
      }
      ${closeInterval}
    }`,
  );
}
