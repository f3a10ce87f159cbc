/** A number between 0 and 1 that looks random and is the same on every run. */
export const pseudoRandom = (a: number, b: number): number =>
  Math.abs(1e4 * Math.sin(12.9898 * (a + 1) + 78.233 * (b + 1))) % 1;
