import type { ConstraintRow } from "../../sweep/rows.js";
import type { Sweep } from "../../sweep/sweep.js";

/** Rows closer than this share of the horizon differ by rounding. */
const SAME_TIME = 1e-9;

/** Gives the rows of a finer grid the multipliers of a coarser one: each is shared among the new rows since the one before it. */
export function inheritMultipliers(coarse: Sweep, fine: Sweep): void {
  const [before, after] = [bySide(coarse), bySide(fine)];
  const instant = SAME_TIME * (fine.problem.end - fine.problem.start);
  for (const [side, rows] of after) {
    let next = 0;
    for (const { row, time } of before.get(side) ?? []) {
      const first = next;
      while (next < rows.length && rows[next].time <= time + instant) next++;
      const heirs = rows.slice(first === next ? Math.max(0, first - 1) : first, Math.max(1, next));
      for (const heir of heirs) heir.row.multiplier += row.multiplier / heirs.length;
    }
  }
}

function bySide({ rows, grid: { nodes } }: Sweep): Map<number, { row: ConstraintRow; time: number }[]> {
  const sides = new Map<number, { row: ConstraintRow; time: number }[]>();
  for (const row of rows) {
    const side = 2 * row.constraint + Number(row.factor > 0);
    const time = nodes[row.interval] + (row.probe?.share ?? 1) * (nodes[row.interval + 1] - nodes[row.interval]);
    if (!sides.has(side)) sides.set(side, []);
    sides.get(side)?.push({ row, time });
  }
  return sides;
}
