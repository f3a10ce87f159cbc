/** A control's level over time. `step`: value[i] holds from time[i]. `linear`: a time given twice is a jump. */
export interface Schedule {
  interpolation: "linear" | "step";
  time: number[];
  value: number[];
}

export const constantSchedule = (time: number, value: number): Schedule => ({
  interpolation: "step",
  time: [time],
  value: [value],
});

/** The level at `time`, on the piece of the schedule that holds at `within`; this picks the side of a jump. */
export function levelAt({ interpolation, time: times, value }: Schedule, time: number, within = time): number {
  let low = -1;
  for (let high = times.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (times[middle] <= within) low = middle;
    else high = middle;
  }
  if (low < 0) return value[0];
  if (interpolation === "step" || low === times.length - 1) return value[low];
  const share = (time - times[low]) / (times[low + 1] - times[low]);
  return share >= 1 ? value[low + 1] : value[low] + share * (value[low + 1] - value[low]);
}

/** The boundaries of periods of length `every`; the last period may be short. */
export function periodMarks(start: number, end: number, every = end - start): number[] {
  const count = Math.max(1, Math.ceil((end - start) / every - 1e-7));
  return [...Array.from({ length: count }, (_, i) => start + i * every), end];
}
