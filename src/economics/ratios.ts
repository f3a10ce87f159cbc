// The measures that papers on optimal control give beside the ICER. Each sets one strategy against no control:
//   ACER = extra cost / burden averted
//   infection-averted ratio = infections averted / recoveries
//   efficiency index = 100 × (1 - burden / burden without control)

export interface Ratios {
  acer: number | null;
  infectionAvertedRatio: number | null;
  /** In percent. */
  efficiencyIndex: number | null;
}

/** Null where the denominator is unknown, or not above zero. */
export const ratio = (numerator: number | undefined, denominator: number | undefined): number | null =>
  numerator !== undefined && denominator !== undefined && denominator > 0 ? numerator / denominator : null;

export const efficiencyIndex = (averted: number, withoutControl: number | undefined): number | null =>
  ratio(100 * averted, withoutControl);
