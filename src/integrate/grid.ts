/** Intervals between `nodes`, each with its number of equal RK4 steps. */
export interface Grid {
  nodes: number[];
  steps: number[];
}

/** Times closer than this share of the horizon are one node. */
const SAME_TIME = 1e-9;

/** An interval may be this share too long, so that rounding adds no node. */
const OVERLONG = 0.01;

/** Nodes at every mark within the horizon, and between them enough to make at least `intervals` intervals. */
export function nodesThrough(start: number, end: number, marks: readonly number[], intervals: number): number[] {
  const gap = SAME_TIME * (end - start);
  const inside = marks.filter((mark) => mark > start + gap && mark < end - gap).sort((a, b) => a - b);
  const nodes = [start];
  for (const mark of [...inside, end]) {
    const from = nodes[nodes.length - 1];
    if (mark - from <= gap) continue;
    const pieces = Math.ceil(((mark - from) / (end - start)) * intervals - OVERLONG);
    for (let piece = 1; piece < pieces; piece++) nodes.push(from + ((mark - from) * piece) / pieces);
    nodes.push(mark);
  }
  return nodes;
}

/** The index of the node nearest to `time`. */
export function nodeAt(nodes: ArrayLike<number>, time: number): number {
  let low = 0;
  let high = nodes.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (nodes[middle] <= time) low = middle;
    else high = middle;
  }
  return time - nodes[low] <= nodes[high] - time ? low : high;
}

export const halved = ({ nodes, steps }: Grid): Grid => ({ nodes, steps: steps.map((count) => 2 * count) });

/** Cuts interval k into `pieces[k]` equal intervals, with steps no longer than before. */
export function subdivide({ nodes, steps }: Grid, pieces: readonly number[]): Grid {
  const finer: Grid = { nodes: [nodes[0]], steps: [] };
  for (const [k, count] of pieces.entries()) {
    for (let piece = 1; piece <= count; piece++) {
      finer.nodes.push(piece === count ? nodes[k + 1] : nodes[k] + ((nodes[k + 1] - nodes[k]) * piece) / count);
      finer.steps.push(Math.ceil(steps[k] / count));
    }
  }
  return finer;
}

export const oneStepEach = (nodes: number[]): Grid => ({ nodes, steps: nodes.slice(1).map(() => 1) });
