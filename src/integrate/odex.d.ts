// odex ships sources that fail strict checks, and no declarations: tsconfig.json points here instead.
declare class Solver {
  constructor(size: number);
  relativeTolerance: number | number[];
  absoluteTolerance: number | number[];
  initialStepSize: number;
  maxSteps: number;
  denseOutput: boolean;
  denseComponents: number[];
  /** `outcome` is 0 when the end was reached. */
  solve(
    rhs: (time: number, state: number[]) => ArrayLike<number>,
    start: number,
    state: number[],
    end: number,
    /** Follows each step. With dense output, `stateAt` is valid until the next. */
    onStep: (
      count: number,
      from: number,
      to: number,
      state: number[],
      stateAt?: (i: number, time: number) => number,
    ) => void,
  ): { y: number[]; outcome: number };
}

export { Solver };
