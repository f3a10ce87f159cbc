// Formulas have no indices: each operation is applied in every cell of the strata of its arguments.
import { apply, balancedSum, type Expression, isConstant, multiply, type Operation } from "../../expression/tree.js";
import { type Axes, axesPicked, type Lattice, type Picks } from "./lattice.js";

/** A formula written out, with an expression for each cell of its strata. What cells have in common is shared. */
export interface ExpressionArray {
  axes: Axes;
  cells: Expression[];
  /** The strata that it has from states and stated values, and not only through a control's `by`. */
  given: Axes;
  /** By stratum: a term that lacks it although others have it, and that a sum would count for each member. */
  lacking: readonly (Expression | undefined)[];
  /** The power of the states in it: 1 for a head count, 0 for a share. Absent without states, NaN if there is none. */
  degree?: number;
  /** Whether it uses a control or a time series. */
  varies?: boolean;
  /** Whether it uses a campaign, or R0. */
  hasRounds?: boolean;
  hasR0?: boolean;
}

export const arrayOf = (axes: Axes, cells: Expression[]): ExpressionArray => ({
  axes,
  cells,
  given: axes,
  lacking: [],
});

/** The strata that each of its terms has. */
export const wholeAxes = ({ given, lacking }: ExpressionArray): Axes =>
  lacking.reduce((axes, term, axis) => (term ? axes & ~(1 << axis) : axes), given);

/** Its expression in each cell of `axes`, which has all its strata. */
export function cellsOver(array: Pick<ExpressionArray, "axes" | "cells">, axes: Axes, lattice: Lattice): Expression[] {
  return axes === array.axes ? array.cells : Array.from(lattice.project(axes, array.axes), (cell) => array.cells[cell]);
}

export function operate(node: Operation, args: ExpressionArray[], lattice: Lattice): ExpressionArray {
  const [a, b = a] = args;
  const axes = a.axes | b.axes;
  const [left, right] = args.map((arg) => cellsOver(arg, axes, lattice));
  return {
    axes,
    cells: left.map((cell, i) => (right ? apply(node.op, cell, right[i]) : apply(node.op, cell))),
    given: a.given | b.given,
    lacking: axes ? lattice.dimensions.map((_, axis) => lackingTerm(node, a, b, axis)) : [],
    degree: degreeOf(node, a, b),
    varies: a.varies || b.varies,
    hasRounds: a.hasRounds || b.hasRounds,
    hasR0: a.hasR0 || b.hasR0,
  };
}

/** A campaign may be added and multiplied by what has none. No other function of an impulse has a meaning. */
export function isLinearInRounds({ op }: Operation, [a, b]: ExpressionArray[]): boolean {
  if (op === "*") return !(a.hasRounds && b.hasRounds);
  return op === "+" || op === "-" || op === "neg" || !(b?.hasRounds || (op !== "/" && a.hasRounds));
}

/** Multiplied out, a product lacks a stratum in some term only if both of its factors do. */
function lackingTerm(
  { op, args }: Operation,
  a: ExpressionArray,
  b: ExpressionArray,
  axis: number,
): Expression | undefined {
  const [inA, inB] = [a, b].map(({ axes }) => Boolean(axes & (1 << axis)));
  const inner = a.lacking[axis] ?? b.lacking[axis];
  if (op === "neg") return inner;
  if (op === "*") return (inA && !a.lacking[axis]) || (inB && !b.lacking[axis]) ? undefined : inner;
  if (op === "/") return inB ? undefined : a.lacking[axis];
  if (op !== "+" && op !== "-") return undefined;
  if (inA === inB) return inner;
  const short = inA ? b : a;
  // In gamma - 0.5 and 1 - eta, the constant is a level to measure from, and no amount.
  const isOffset = op === "-" && a.degree === undefined && b.degree === undefined && !short.varies;
  return isOffset || (short.axes === 0 && isConstant(short.cells[0], 0)) ? inner : args[inA ? 1 : 0];
}

function degreeOf({ op, args }: Operation, a: ExpressionArray, b: ExpressionArray): number | undefined {
  if (a.degree === undefined && b.degree === undefined) return undefined;
  const [first, second] = [a.degree ?? 0, b.degree ?? 0];
  if (op === "*") return first + second;
  if (op === "/") return first - second;
  if (op === "^" && args[1].op === "number") return first * args[1].value;
  return ["+", "-", "neg", "min", "max", "abs"].includes(op) && first === second ? first : Number.NaN;
}

function narrowed(array: ExpressionArray, axes: Axes, cells: Expression[]): ExpressionArray {
  const lacking = array.lacking.map((term, axis) => (axes & (1 << axis) ? term : undefined));
  return { ...array, axes, cells, given: array.given & axes, lacking };
}

/** Adds up over all its strata but `kept`. */
export function addedUp(array: ExpressionArray, kept: Axes, lattice: Lattice): ExpressionArray {
  const axes = array.axes & kept;
  if (axes === array.axes) return array;
  const groups = Array.from({ length: lattice.size(axes) }, (): Expression[] => []);
  for (const [cell, group] of lattice.project(array.axes, axes).entries()) groups[group].push(array.cells[cell]);
  return narrowed(
    array,
    axes,
    groups.map((terms) => balancedSum(terms)),
  );
}

export function picked(array: ExpressionArray, picks: Picks, lattice: Lattice): ExpressionArray {
  const cells = Array.from(lattice.select(array.axes, picks), (cell) => array.cells[cell]);
  return narrowed(array, array.axes & ~axesPicked(picks), cells);
}

/** A square table over one stratum. Zeros are left out of each row. */
export interface Matrix {
  axis: number;
  rows: [column: number, weight: Expression][][];
}

/** For row i, the sum over j of matrix[i, j] times the array at member j. */
export function mixed({ axis, rows }: Matrix, array: ExpressionArray, lattice: Lattice): ExpressionArray {
  const axes = array.axes | (1 << axis);
  const [inner, stride] = [cellsOver(array, axes, lattice), lattice.stride(axes, axis)];
  const cells = Array.from(lattice.project(axes, 1 << axis), (i, cell) =>
    balancedSum(rows[i].map(([j, weight]) => multiply(weight, inner[cell + (j - i) * stride]))),
  );
  return {
    ...array,
    axes,
    cells,
    given: array.given | (1 << axis),
    lacking: array.lacking.map((term, other) => (other === axis ? undefined : term)),
  };
}
