import type { Point } from "./report.js";

/** Well under a pixel, as a share of the line's own extent. */
const TOLERANCE = 4e-4;

/** Drops the points that a line would pass through anyway (Ramer-Douglas-Peucker). */
export function thin(points: Point[]): Point[] {
  if (points.length < 8 || points.some(([x, y]) => !Number.isFinite(x + y))) return points;
  const [width, height] = [0, 1].map((axis) => {
    const [low, high] = extent(points.map((point) => point[axis]));
    return high - low || 1;
  });
  const keep = new Uint8Array(points.length);
  keep[0] = keep[points.length - 1] = 1;
  for (const pending = [[0, points.length - 1]]; pending.length > 0; ) {
    const [from, to] = pending.pop() as number[];
    const [x, y] = points[from];
    const [dx, dy] = [(points[to][0] - x) / width, (points[to][1] - y) / height];
    let [furthest, distance] = [0, TOLERANCE * Math.hypot(dx, dy)];
    for (let i = from + 1; i < to; i++) {
      const off = Math.abs(((points[i][0] - x) / width) * dy - ((points[i][1] - y) / height) * dx);
      if (off > distance) [furthest, distance] = [i, off];
    }
    if (furthest === 0) continue;
    keep[furthest] = 1;
    pending.push([from, furthest], [furthest, to]);
  }
  return points.filter((_, i) => keep[i]);
}

/** The least and greatest finite value. */
export function extent(values: Iterable<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}
