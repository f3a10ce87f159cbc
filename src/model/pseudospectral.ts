// The pseudospectral reduction of a delay (Breda, Diekmann, Gyllenberg, Scarabel and Vermiglio, 2016). The past of a
// formula x, y(t, s) = x(t - s d) for s from 0 to 1, moves by ∂y/∂t = -(1/d) ∂y/∂s with y(t, 0) = x(t). A state holds
// y at each of m nodes, and ∂y/∂s is that of the polynomial through them and x:
//   y_i' = -(1/d) Σ_j D_ij y_j,   y_0 = x,   x(t - d) ≈ y_m.
// The nodes are Radau's and not Chebyshev's. The reduction is then the Padé approximant (m - 1, m) of exp(-z d): it is
// stable for every m, and has the order 2m - 1.

export interface Reduction {
  /** s_1 to s_m; the last is 1. */
  nodes: number[];
  /** A row of D for each node, with the column of s_0 = 0 first. */
  derivative: number[][];
  /** Radau's quadrature on the nodes. By it, a line holds exactly what has gone in and not yet come out. */
  quadrature: number[];
}

/** Bisection gets from one node's bracket to rounding in fewer steps than this. */
const HALVINGS = 60;

export function reductionOf(count: number): Reduction {
  const all = [0, ...radauNodes(count)];
  const weights = all.map(
    (s, i) => 1 / all.reduce((product, other, j) => (j === i ? product : product * (s - other)), 1),
  );
  const derivative = all.slice(1).map((s, row) => {
    const entries = all.map((other, j) => (j === row + 1 ? 0 : weights[j] / weights[row + 1] / (s - other)));
    // A constant has no slope, so each row adds up to 0.
    return entries.with(row + 1, -entries.reduce((total, entry) => total + entry, 0));
  });
  const nodes = all.slice(1);
  return { nodes, derivative, quadrature: nodes.map((s) => s / (count * legendre(count, s)[0]) ** 2) };
}

/** Legendre's polynomials P_(m-1) and P_m on [0, 1]. */
function legendre(count: number, s: number): [number, number] {
  let [previous, current] = [1, 2 * s - 1];
  for (let n = 1; n < count; n++)
    [previous, current] = [current, ((2 * n + 1) * (2 * s - 1) * current - n * previous) / (n + 1)];
  return [previous, current];
}

/** The roots of P_m - P_(m-1). Even angles separate them. */
function radauNodes(count: number): number[] {
  const difference = (s: number): number => {
    const [previous, current] = legendre(count, s);
    return current - previous;
  };
  const inner = Array.from({ length: count - 1 }, (_, i) => {
    let [low, high] = [i + 0.25, i + 1.25].map((turn) => (1 - Math.cos((Math.PI * turn) / count)) / 2);
    const sign = Math.sign(difference(low));
    for (let step = 0; step < HALVINGS; step++) {
      const middle = (low + high) / 2;
      if (Math.sign(difference(middle)) === sign) low = middle;
      else high = middle;
    }
    return low;
  });
  return [...inner, 1];
}
