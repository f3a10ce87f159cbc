export interface Strategy {
  name: string;
  cost: number;
  /** More is better. */
  effect: number;
}

export interface Ranked extends Strategy {
  status: "frontier" | "dominated" | "extendedly dominated";
  /** Extra cost for each extra unit of effect over the next cheaper strategy on the frontier. */
  icer: number | null;
  /** An earlier strategy with the same cost and effect, whose status and ICER this one shares. */
  sameAs?: string;
}

/** How far off a strategy's cost and effect may be. Differences within that are ties. */
export interface Resolution {
  cost: number;
  effect: number;
}

/** The efficient frontier with strong and extended dominance, in order of cost. */
export function rankStrategies(strategies: readonly Strategy[], resolutions?: readonly Resolution[]): Ranked[] {
  const [costs, effects] = (["cost", "effect"] as const).map((key) =>
    withTies(
      strategies.map((strategy) => strategy[key]),
      resolutions?.map((resolution) => resolution[key]),
    ),
  );
  const points = strategies
    .map(({ name, cost, effect }, i) => {
      const row: Ranked = { name, cost, effect, icer: null, status: "dominated" };
      return { row, cost: costs[i], effect: effects[i] };
    })
    .sort((a, b) => a.cost - b.cost || b.effect - a.effect);
  type Point = (typeof points)[number];
  const slope = (from: Point, to: Point): number => (to.cost - from.cost) / (to.effect - from.effect);

  const hull: Point[] = [];
  const twins: [Ranked, Ranked][] = [];
  let original: Point | undefined;
  for (const point of points) {
    if (point.cost === original?.cost && point.effect === original.effect) {
      twins.push([point.row, original.row]);
      continue;
    }
    original = point;
    if (hull.length > 0 && point.effect <= hull[hull.length - 1].effect) continue;
    // Strategies on one straight line all stay, whatever rounding does to their ICERs.
    while (
      hull.length > 1 &&
      slope(hull[hull.length - 2], hull[hull.length - 1]) > slope(hull[hull.length - 1], point) * (1 + 1e-10)
    ) {
      (hull.pop() as Point).row.status = "extendedly dominated";
    }
    hull.push(point);
  }
  for (const [i, point] of hull.entries())
    Object.assign(point.row, { status: "frontier", icer: i ? slope(hull[i - 1], point) : null });
  for (const [twin, { name, status, icer }] of twins) Object.assign(twin, { status, icer, sameAs: name });
  return points.map(({ row }) => row);
}

/** Gives values that cannot be told apart the value of the most exact among them. */
function withTies(values: number[], resolutions?: number[]): number[] {
  if (!resolutions) return values;
  const tied = [...values];
  const anchors: number[] = [];
  for (const i of [...values.keys()].sort((a, b) => resolutions[a] - resolutions[b])) {
    const anchor = anchors.find((other) => Math.abs(values[other] - values[i]) <= resolutions[other] + resolutions[i]);
    if (anchor === undefined) anchors.push(i);
    else tied[i] = values[anchor];
  }
  return tied;
}

export const netBenefit = ({ cost, effect }: Omit<Strategy, "name">, threshold: number): number =>
  threshold * effect - cost;

/** The strategy with the highest net benefit: the last on the frontier whose ICER is below the threshold. */
export function bestAt<T extends Ranked>(ranked: readonly T[], threshold: number): T | undefined {
  return ranked.findLast(
    ({ status, icer, sameAs }) => status === "frontier" && sameAs === undefined && (icer === null || icer < threshold),
  );
}
