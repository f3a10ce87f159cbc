// The damped sweep of Lenhart and Workman (2007): u ← u + damping × (argmin H - u).

import { type History, sweepBack } from "../sweep/residual.js";
import type { Sweep } from "../sweep/sweep.js";
import type { Method, Update, UpdateStatus, WarmStart } from "./update.js";

export const TEXTBOOK: Method = {
  name: "textbook",
  create: (sweep, history, _from, { damping = 0.5 }) => new TextbookUpdate(sweep, history, damping),
  intervals: { continuous: 100, stepped: 100 },
  tolerances: [1e-9],
  runsToTheEnd: true,
  patience: Infinity,
  maxSweeps: 2000,
  workPerStage: () => 10,
};

class TextbookUpdate implements Update {
  constructor(
    private readonly sweep: Sweep,
    private readonly history: History,
    private readonly damping: number,
  ) {}

  resumeFrom(disturbance: number): WarmStart {
    return { schedules: this.sweep.schedules(), gap: disturbance };
  }

  advance(tolerance: number, maxSweeps: number): UpdateStatus {
    const { sweep } = this;
    const { levels, gradient, curvature } = sweep;
    const { lower, upper } = sweep.unknowns;
    sweep.forward();
    for (let count = 1; ; count++) {
      const residual = sweepBack(sweep, this.history);
      if (residual <= tolerance) return "converged";
      if (Number.isNaN(residual)) return "stalled";
      if (count >= maxSweeps) return "paused";
      for (let i = 0; i < levels.length; i++) {
        const move = gradient[i] === 0 ? 0 : -gradient[i] / Math.max(curvature[i], 0);
        levels[i] += this.damping * (Math.min(upper[i], Math.max(lower[i], levels[i] + move)) - levels[i]);
      }
      sweep.forward();
    }
  }
}
