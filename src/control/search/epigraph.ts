import { compilePoint } from "../../expression/compile.js";
import {
  apply,
  type Expression,
  fold,
  namesIn,
  negate,
  sameExpression,
  subtract,
  variable,
} from "../../expression/tree.js";
import { doubles } from "../../integrate/pool.js";
import type { Trajectory } from "../../integrate/trajectory.js";
import type { Constraint } from "../../scenario/controls/constraint.js";
import type { Control } from "../../scenario/controls/control.js";
import { Equations, type ProblemForms } from "../kernels/equations.js";
import { type Problem, plainControl } from "../problem.js";
import type { Sweep } from "../sweep/sweep.js";
import type { Start } from "./descend.js";

/** A min, max or abs of something that the controls can move, and the control that stands in for it. */
interface Kink {
  name: string;
  /** 1 if the stand-in must lie above both sides, -1 if below. */
  sign: number;
  sides: Expression[];
  original: Expression;
}

const MAX_KINKS = 12;

/**
 * Sweeps cannot settle on a kink. So each max(a, b) becomes a control v with the limits v ≥ a and v ≥ b, and likewise
 * min and abs. That only widens the choice, so a plan that does as well under the true equations is optimal for them too.
 * The stand-ins come first among the controls.
 */
export function epigraphForm(stalled: Sweep): { problem: Problem; start: Start } | undefined {
  const { problem, trajectory } = stalled;
  const { forms } = problem.equations;
  const { kinks, smooth } = replaceKinks(forms);
  if (kinks.length === 0 || kinks.length > MAX_KINKS) return undefined;

  const series = valuesAtNodes(
    kinks.map(({ original }) => original),
    forms,
    trajectory,
  );
  const standIns = kinks.map(({ name }, i): Control => {
    const [low, high] = [Math.min(...series[i]), Math.max(...series[i])];
    const room = 3 * Math.max(-low, high) || 1;
    return plainControl(problem, { name, idle: 0, min: low - room, max: high + room });
  });
  const sides = kinks.flatMap(({ name, sign, sides }) =>
    sides.map((side) => (sign > 0 ? subtract(variable(name), side) : subtract(side, variable(name)))),
  );
  const limit: Constraint = {
    name: "",
    kind: "always",
    min: 0,
    max: Infinity,
    marks: [],
    from: problem.start,
    to: problem.end,
  };
  const equations = new Equations({
    ...smooth,
    controls: [...kinks.map(({ name }) => name), ...forms.controls],
    continuous: forms.continuous + kinks.length,
    paired: forms.paired + kinks.length,
    free: forms.free + kinks.length,
    constraints: [...smooth.constraints, ...sides.map((expression) => ({ ...limit, expression }))],
    accounts: [],
  });
  const schedules = kinks.map(({ sign }, i) => ({
    interpolation: "linear" as const,
    time: trajectory.grid.nodes,
    value: series[i].map((value) => value + 0.01 * sign * (standIns[i].max - standIns[i].min)),
  }));
  return {
    problem: {
      ...problem,
      equations,
      controls: [...standIns, ...problem.controls],
      constraints: [...problem.constraints, ...sides.map(() => limit)],
    },
    start: { schedules: [...schedules, ...stalled.schedules()], gap: 1e-2 },
  };
}

function replaceKinks(forms: ProblemForms): { kinks: Kink[]; smooth: ProblemForms } {
  const { rates, running, terminal, constraints, states, controls, free } = forms;
  const movable = new Set([...states, ...controls.slice(0, free)]);
  const kinks: Kink[] = [];
  const [smoothRunning, smoothTerminal, ...rest] = fold<Expression>(
    [running, terminal, ...rates, ...constraints.map(({ expression }) => expression)],
    (node, args) => {
      if (!("args" in node)) return node;
      if (!["min", "max", "abs"].includes(node.op) || ![...namesIn(node)].some((name) => movable.has(name)))
        return apply(node.op, ...args);
      // The same kink in two equations, as when people leave one state for another, needs one stand-in.
      const known = kinks.find(({ original }) => sameExpression(original, node));
      const name = known?.name ?? `@kink${kinks.length}`;
      if (!known)
        kinks.push({
          name,
          sign: node.op === "min" ? -1 : 1,
          sides: node.op === "abs" ? [args[0], negate(args[0])] : args,
          original: node,
        });
      return variable(name);
    },
  );
  const smoothConstraints = constraints.map((constraint, i) => ({ ...constraint, expression: rest[rates.length + i] }));
  return {
    kinks,
    smooth: {
      ...forms,
      running: smoothRunning,
      terminal: smoothTerminal,
      rates: rest.slice(0, rates.length),
      constraints: smoothConstraints,
    },
  };
}

function valuesAtNodes(
  expressions: Expression[],
  { states, controls, parameters }: ProblemForms,
  trajectory: Trajectory,
): number[][] {
  const evaluate = compilePoint(expressions, [...states, ...controls], parameters);
  const [point, out] = [doubles(states.length + controls.length), doubles(expressions.length)];
  const series = expressions.map((): number[] => []);
  for (let node = 0; node <= trajectory.intervals; node++) {
    evaluate(
      trajectory.sample(Math.max(0, node - 1), trajectory.firstStep[node], point),
      point,
      trajectory.parameters,
      out,
    );
    for (const [i, values] of series.entries()) values.push(out[i]);
  }
  return series;
}
