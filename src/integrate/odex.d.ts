// odex ships sources that fail strict checks, and no declarations: tsconfig.json points here instead.
declare class Solver {
  constructor(size: number);
  relativeTolerance: number | number[];
  absoluteTolerance: number | number[];
  initialStepSize: number;
  maxSteps: number;
  /** `outcome` is 0 when the end was reached. */
  solve(
    rhs: (time: number, state: number[]) => number[],
    start: number,
    state: number[],
    end: number,
  ): { y: number[]; outcome: number };
}

export { Solver };
