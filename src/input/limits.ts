/** Input past these is refused. docs/reference/limits.md states them for users. */
export const LIMITS = {
  fileBytes: 1_000_000,
  tableBytes: 20_000_000,
  tableRows: 500_000,
  nesting: 100,
  aliases: 1_000,
  values: 100_000,
  extendsDepth: 30,
  expressionTerms: 2_000,
  strata: 8,
  stratifiedTerms: 5_000_000,
  /** The squares of the points of each delayed formula, added up. */
  delayTerms: 200_000,
  states: 60_000,
  controls: 20_000,
  constraints: 20_000,
  /** In a large problem with limits: levels that are chosen together, and rows that tie members together. */
  tiedLevels: 1_500,
  /** The states that each period or instant of a limit depends on, added over all of them. */
  limitStates: 3_000_000,
  periods: 5_000,
  steps: 400_000,
  combinedControls: 8,
  scenarios: 500,
  starts: 200,
  draws: 1_000_000,
  scanPoints: 10_000,
} as const;
