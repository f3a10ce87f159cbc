// Smoothing with continuation (Chen and Mangasarian, 1996). Newton steps cannot settle on a corner, so each is rounded
// within a band of width w, by a cubic that has two continuous derivatives and changes nothing outside the band:
//   max(a, b) + w/6 × max(0, 1 - |a - b| / w)³,   and likewise min and abs.
// The band narrows until the plan's results under the exact equations are those under the rounded ones.
import { compilePoint } from "../../expression/compile.js";
import { dependents, magnitude } from "../../expression/terms.js";
import {
  apply,
  constant,
  type Expression,
  folder,
  multiply,
  negate,
  ONE,
  subtract,
  variable,
  ZERO,
} from "../../expression/tree.js";
import { doubles } from "../../integrate/pool.js";
import type { Trajectory } from "../../integrate/trajectory.js";
import { Equations, type ProblemForms } from "../kernels/equations.js";
import { type Problem, typicalLevel } from "../problem.js";

interface Rounded {
  equations: Equations;
  /** For each corner, the magnitudes of its two sides: first the one that depends less on the plan. */
  sides: Expression[];
}

const known = new WeakMap<Equations, Rounded | undefined>();

function roundedForm(exact: Equations): Rounded | undefined {
  if (!known.has(exact)) known.set(exact, round(exact.forms));
  return known.get(exact);
}

/** Whether a min, max or abs is applied to anything that the controls can move. */
export const hasCorners = ({ equations }: Problem): boolean => roundedForm(equations) !== undefined;

/**
 * The problem with its corners rounded, for any `width` as a share of each corner's size. `start` gives the trajectory on
 * which the sizes are measured. A problem without corners is left as it is.
 */
export function smoothing(exact: Problem, start: () => Trajectory): (width: number) => Problem {
  const rounded = roundedForm(exact.equations);
  if (!rounded) return () => exact;
  const sizes = cornerSizes(exact, rounded.sides, start());
  return (width) => {
    const bands = sizes.flatMap((size) => [(width * size) / 6, 1 / (width * size)]);
    const parameters = new Float64Array([...exact.parameters, ...bands]);
    return { ...exact, equations: rounded.equations, parameters, exact };
  };
}

function round(forms: ProblemForms): Rounded | undefined {
  const { states, rates, running, terminal, constraints } = forms;
  const roots = [running, terminal, ...rates, ...constraints.map(({ expression }) => expression)];
  const free = forms.controls.slice(0, forms.free);
  const moving = dependents(roots, new Set([...states, ...free]));
  if (![...moving].some(isCorner)) return undefined;

  const chosen = dependents(roots, new Set(free));
  const dependence = (node: Expression): number => Number(moving.has(node)) + Number(chosen.has(node));
  const sides: Expression[] = [];
  const parameters = [...forms.parameters];
  const rewrite = folder<Expression>((node, args) => {
    if (!("args" in node) || !moving.has(node)) return node;
    if (!isCorner(node)) return args.every((arg, i) => arg === node.args[i]) ? node : apply(node.op, ...args);
    const [depth, sharpness] = ["depth", "sharpness"].map((name) => variable(`@${name}${sides.length / 2}`));
    parameters.push(depth.name, sharpness.name);
    const [first, second = first] = node.args.toSorted((a, b) => dependence(a) - dependence(b));
    sides.push(magnitude(first), magnitude(second));
    const [a, b = negate(a)] = args;
    return roundedCorner(node.op === "min" ? "min" : "max", a, b, depth, sharpness);
  });
  const equations = new Equations({
    ...forms,
    rates: rates.map(rewrite),
    running: rewrite(running),
    terminal: rewrite(terminal),
    constraints: constraints.map((form) => ({ ...form, expression: rewrite(form.expression) })),
    parameters,
    accounts: [],
  });
  return { equations, sides };
}

const isCorner = ({ op }: Expression): boolean => op === "min" || op === "max" || op === "abs";

/** `depth` is w/6 and `sharpness` is 1/w. */
function roundedCorner(
  op: "min" | "max",
  a: Expression,
  b: Expression,
  depth: Expression,
  sharpness: Expression,
): Expression {
  // Not abs, so that at a tie the distance and the corner take their slopes from the same side.
  const lead = op === "max" ? subtract(a, b) : subtract(b, a);
  const distance = apply("max", lead, negate(lead));
  const nearness = apply("max", subtract(ONE, multiply(sharpness, distance)), ZERO);
  return apply(op === "max" ? "+" : "-", apply(op, a, b), multiply(depth, apply("^", nearness, constant(3))));
}

/** The two sides are equal at a corner, so its size is the median size of the first that is not zero throughout. */
function cornerSizes({ equations, controls }: Problem, sides: Expression[], trajectory: Trajectory): number[] {
  const { states, parameters, free, controls: names } = equations.forms;
  const evaluate = compilePoint(sides, [...states, ...names], parameters);
  const [point, out] = [doubles(states.length + names.length), doubles(sides.length)];
  const seen = sides.map((): number[] => []);
  for (let k = 0; k < trajectory.intervals; k++) {
    const time = trajectory.sample(k, trajectory.firstStep[k + 1], point);
    for (let j = 0, at = states.length; j < free; j++, at++)
      point[at] = Math.max(Math.abs(point[at]), typicalLevel(controls[j]));
    evaluate(time, point, trajectory.parameters, out);
    for (const [i, size] of out.entries()) if (size > 0 && size < Infinity) seen[i].push(size);
  }
  const medians = seen.map((sizes) => sizes.sort((a, b) => a - b)[sizes.length >> 1]);
  return Array.from({ length: sides.length / 2 }, (_, i) => medians[2 * i] ?? medians[2 * i + 1] ?? 1);
}
