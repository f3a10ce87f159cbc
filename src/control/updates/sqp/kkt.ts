// The Newton equations of the quadratic programme,   (B + D) x + Jᵀ y = a,   J x - E y = b,   with D and E diagonal.
// A row that lies within one part is folded into that part's matrix, which gets a Cholesky factor. What the parts share,
// levels and rows such as a budget, is left in a small Schur complement (Gondzio and Grothey, 2007).

import { LIMITS } from "../../../input/limits.js";
import { SimulationError } from "../../../integrate/failure.js";
import { message } from "../../../language/messages.js";
import type { GradientBlock } from "./jacobian.js";
import type { Partition } from "./partition.js";

/** A pivot is kept above this share of its diagonal entry, which rounding alone can cancel. */
const LEAST_PIVOT = 1e-14;
/** A limit on change spans about this many levels at most. */
const SHORT = 8;

interface KktBlock {
  unknowns: Int32Array;
  own: number;
  hessian: Float64Array;
  local: { row: number; piece: GradientBlock }[];
  coupling: GradientBlock[];
  /** For the shared levels and then the coupling rows: the place in the Schur complement. */
  border: number[];
  /** The rows of the Cholesky factor and, under them, the border's rows divided by it. */
  factor: Float64Array;
  /** Where each row stops being zero. */
  starts: Int32Array;
  work: Float64Array;
}

export class Kkt {
  private readonly blocks: KktBlock[];
  private readonly coupling: number[] = [];
  private readonly shared: Int32Array;
  private readonly schur: Float64Array;
  private readonly reduced: Float64Array;
  private dualDiagonal: Float64Array = new Float64Array(0);

  constructor({ parts, shared }: Partition, hessians: Float64Array[], rows: GradientBlock[][], room: Float64Array[]) {
    this.shared = shared;
    const local = parts.map((): KktBlock["local"] => []);
    const coupling = parts.map((): GradientBlock[] => []);
    const border = parts.map(() => [...shared.keys()]);
    for (const [row, pieces] of rows.entries()) {
      if (pieces.length === 1) local[pieces[0].part].push({ row, piece: pieces[0] });
      else {
        for (const piece of pieces) {
          coupling[piece.part].push(piece);
          border[piece.part].push(shared.length + this.coupling.length);
        }
        this.coupling.push(row);
      }
    }
    if (this.coupling.length > LIMITS.tiedLevels)
      throw new SimulationError(message("plan.tooManyRows", { count: this.coupling.length, limit: LIMITS.tiedLevels }));
    this.blocks = parts.map(({ unknowns, own }, p) => {
      const height = own + border[p].length;
      if (!(room[p]?.length >= (height + 1) * unknowns.length))
        room[p] = new Float64Array((height + 1) * unknowns.length);
      const [factor, work] = [room[p].subarray(unknowns.length), room[p].subarray(0, unknowns.length)];
      return {
        unknowns,
        own,
        hessian: hessians[p],
        local: local[p].sort(byExtent),
        coupling: coupling[p],
        border: border[p],
        factor,
        starts: new Int32Array(height),
        work,
      };
    });
    this.reduced = new Float64Array(shared.length + this.coupling.length);
    this.schur = new Float64Array(this.reduced.length ** 2);
  }

  /** `primalDiagonal` is D, by unknown, and `dualDiagonal` is E, by row. */
  factorise(primalDiagonal: Float64Array, dualDiagonal: Float64Array): void {
    const { schur, shared, coupling } = this;
    const size = this.reduced.length;
    this.dualDiagonal = dualDiagonal;
    schur.fill(0);
    for (let i = 0; i < size; i++)
      schur[size * i + i] = i < shared.length ? primalDiagonal[shared[i]] : -dualDiagonal[coupling[i - shared.length]];
    for (const block of this.blocks) {
      assemble(block, primalDiagonal, dualDiagonal);
      this.eliminate(block);
    }
    // L D Lᵀ needs no pivoting here: the levels' pivots are positive and the rows' negative.
    for (let i = 0; i < size; i++) {
      const row = size * i;
      for (let j = 0; j < i; j++) schur[row + j] -= dot(schur, row, size * j, 0, j);
      let pivot = schur[row + i];
      for (let j = 0; j < i; j++) {
        const ratio = schur[row + j] / schur[size * j + j];
        pivot -= ratio * schur[row + j];
        schur[row + j] = ratio;
      }
      const least = LEAST_PIVOT * Math.abs(schur[row + i]);
      schur[row + i] = i < shared.length ? Math.max(pivot, least) : Math.min(pivot, -least);
    }
  }

  /** Replaces a by x, and b by y. */
  solve(a: Float64Array, b: Float64Array): void {
    const { schur, reduced, shared, coupling, dualDiagonal, blocks } = this;
    const size = reduced.length;
    for (const { local, unknowns } of blocks)
      for (const { row, piece } of local) addPiece(a, unknowns, piece, b[row] / dualDiagonal[row]);
    for (let i = 0; i < size; i++) reduced[i] = i < shared.length ? a[shared[i]] : b[coupling[i - shared.length]];
    for (const { unknowns, own, border, factor, starts, work } of blocks) {
      for (let i = 0; i < starts.length; i++) {
        let total = 0;
        for (let j = starts[i], row = unknowns.length * i, end = Math.min(i, own); j < end; j++)
          total += factor[row + j] * work[j];
        if (i < own) work[i] = (a[unknowns[i]] - total) * factor[unknowns.length * i + i];
        else reduced[border[i - own]] -= total;
      }
    }
    for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) reduced[i] -= schur[size * i + j] * reduced[j];
    for (let i = 0; i < size; i++) reduced[i] /= schur[size * i + i];
    for (let i = size - 1; i >= 0; i--) for (let j = 0; j < i; j++) reduced[j] -= schur[size * i + j] * reduced[i];
    for (let i = 0; i < size; i++) {
      if (i < shared.length) a[shared[i]] = reduced[i];
      else b[coupling[i - shared.length]] = reduced[i];
    }
    for (const { unknowns, own, border, factor, starts, work, local } of blocks) {
      for (let i = starts.length - 1; i >= 0; i--) {
        const row = unknowns.length * i;
        const value = i < own ? work[i] * factor[row + i] : reduced[border[i - own]];
        if (i < own) a[unknowns[i]] = value;
        for (let j = starts[i], end = Math.min(i, own); j < end; j++) work[j] -= factor[row + j] * value;
      }
      for (const { row, piece } of local) b[row] = (pieceTimes(piece, unknowns, a) - b[row]) / dualDiagonal[row];
    }
  }

  /** Factors the part's own levels, keeping the inverse of each pivot, and passes what is left to the Schur complement. */
  private eliminate({ unknowns, own, border, factor, starts }: KktBlock): void {
    const { schur } = this;
    const [width, size] = [unknowns.length, this.reduced.length];
    for (let i = 0; i < starts.length; i++) {
      const [row, start] = [width * i, starts[i]];
      substitute(factor, width, row, start, Math.min(i, own));
      if (i < own) {
        const diagonal = factor[row + i];
        factor[row + i] = 1 / Math.sqrt(Math.max(diagonal - dot(factor, row, row, 0, i), LEAST_PIVOT * diagonal));
      }
      for (let j = own; j <= i; j++) {
        const entry = j < width ? factor[row + j] : 0;
        schur[size * border[i - own] + border[j - own]] +=
          entry - dot(factor, row, width * j, Math.max(start, starts[j]), own);
      }
    }
  }
}

/** Short rows first, then by where they start. */
const byExtent = ({ piece: a }: KktBlock["local"][number], { piece: b }: KktBlock["local"][number]): number =>
  Number(a.end - a.start > SHORT) - Number(b.end - b.start > SHORT) || a.start - b.start;

function assemble(
  { unknowns, own, hessian, local, coupling, factor, starts }: KktBlock,
  primalDiagonal: Float64Array,
  dualDiagonal: Float64Array,
): void {
  const width = unknowns.length;
  factor.set(hessian);
  for (let i = 0; i < own; i++) factor[width * i + i] += primalDiagonal[unknowns[i]];
  // Rows of like extent go four at a time, which quarters the stores.
  let next = 0;
  for (; next + 3 < local.length; next += 4) {
    const start = Math.min(
      local[next].piece.start,
      local[next + 1].piece.start,
      local[next + 2].piece.start,
      local[next + 3].piece.start,
    );
    const end = Math.max(
      local[next].piece.end,
      local[next + 1].piece.end,
      local[next + 2].piece.end,
      local[next + 3].piece.end,
    );
    const a = local[next].piece.values;
    const b = local[next + 1].piece.values;
    const c = local[next + 2].piece.values;
    const d = local[next + 3].piece.values;
    for (let i = start; i < end; i++) {
      const ai = a[i] / dualDiagonal[local[next].row];
      const bi = b[i] / dualDiagonal[local[next + 1].row];
      const ci = c[i] / dualDiagonal[local[next + 2].row];
      const di = d[i] / dualDiagonal[local[next + 3].row];
      for (let j = start, at = width * i; j <= i; j++) factor[at + j] += ai * a[j] + bi * b[j] + ci * c[j] + di * d[j];
    }
  }
  for (; next < local.length; next++) {
    const { values, start, end } = local[next].piece;
    for (let i = start; i < end; i++) {
      const scaled = values[i] / dualDiagonal[local[next].row];
      for (let j = start, at = width * i; j <= i; j++) factor[at + j] += scaled * values[j];
    }
  }
  for (let c = 0; c < coupling.length; c++) {
    factor.set(coupling[c].values, width * (width + c));
    starts[width + c] = coupling[c].start;
  }
}

/** Forward substitution in one row, four columns at a time, which saves loads and keeps four sums going at once. */
function substitute(factor: Float64Array, width: number, row: number, start: number, end: number): void {
  let j = start;
  for (; j + 3 < end; j += 4) {
    const first = width * j;
    const second = first + width;
    const third = second + width;
    const fourth = third + width;
    let a = factor[row + j];
    let b = factor[row + j + 1];
    let c = factor[row + j + 2];
    let d = factor[row + j + 3];
    for (let k = start; k < j; k++) {
      const known = factor[row + k];
      a -= known * factor[first + k];
      b -= known * factor[second + k];
      c -= known * factor[third + k];
      d -= known * factor[fourth + k];
    }
    a *= factor[first + j];
    b = (b - a * factor[second + j]) * factor[second + j + 1];
    c = (c - a * factor[third + j] - b * factor[third + j + 1]) * factor[third + j + 2];
    factor[row + j] = a;
    factor[row + j + 1] = b;
    factor[row + j + 2] = c;
    factor[row + j + 3] =
      (d - a * factor[fourth + j] - b * factor[fourth + j + 1] - c * factor[fourth + j + 2]) * factor[fourth + j + 3];
  }
  for (; j < end; j++)
    factor[row + j] = (factor[row + j] - dot(factor, row, width * j, start, j)) * factor[width * j + j];
}

function dot(matrix: Float64Array, first: number, second: number, from: number, to: number): number {
  let total = 0;
  for (let k = from; k < to; k++) total += matrix[first + k] * matrix[second + k];
  return total;
}

export function pieceTimes({ values, start, end }: GradientBlock, unknowns: Int32Array, vector: Float64Array): number {
  let total = 0;
  for (let i = start; i < end; i++) total += values[i] * vector[unknowns[i]];
  return total;
}

export function addPiece(
  vector: Float64Array,
  unknowns: Int32Array,
  { values, start, end }: GradientBlock,
  factor: number,
): void {
  for (let i = start; i < end; i++) vector[unknowns[i]] += factor * values[i];
}
