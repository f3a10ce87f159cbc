import type { SolverMemory } from "../control/solve.js";
import { Memo } from "../input/memo.js";
import { hasOptimisedControls, type Scenario } from "../scenario/scenario.js";
import type { StudyPlan } from "../study/study.js";
import { type Checks, studyPlan } from "../uncertainty/plan-job.js";

/** Above this many states a solve takes too long to be done twice, and `run` tries no other starting plans. */
const SMALL_STATES = 100;

export const isLarge = ({ initial }: Scenario): boolean => initial.length > SMALL_STATES;

/** All that shapes a plan. The threshold only ranks plans, and a study's table of draws never changes. */
function problemKey({ system }: Scenario): unknown {
  const { name, description, question, against, samples, economics, ...problem } = system.source.data;
  return [problem, { ...economics, threshold: undefined }];
}

export interface Solved {
  scenario: Scenario;
  plan: StudyPlan;
}

interface Found {
  plan: StudyPlan;
  isDraft: boolean;
  /** Whether it had to be solved. */
  isNew: boolean;
}

export interface Solving {
  /** Whether a draft will not do. */
  thorough: boolean;
  onSweep?(scenario: string, sweeps: number): void;
}

/**
 * Solves scenarios, and remembers their plans. A draft starts from the last plan of the same name and its curvature.
 * A small plan is then solved again exactly as `run` solves it; for a large one the warm start is final.
 */
export class Plans {
  private readonly known: Memo<{ draft?: StudyPlan; final?: StudyPlan }>;
  private readonly memories = new Map<string, SolverMemory>();

  constructor(capacity: number) {
    this.known = new Memo(capacity);
  }

  of(scenario: Scenario, asked: Checks, { thorough, onSweep }: Solving): Found {
    const { name, system } = scenario;
    const isFixed = !hasOptimisedControls(scenario);
    const checks = isFixed ? {} : asked;
    let isNew = false;
    const plans = this.known.get([problemKey(scenario), checks], () => ({}));
    const solve = (withChecks: Checks, isWarm: boolean): StudyPlan => {
      const memory = (isWarm && this.memories.get(name)) || {};
      this.memories.set(name, memory);
      isNew = true;
      return studyPlan(scenario, withChecks, (sweeps) => onSweep?.(name, sweeps), memory);
    };
    if (system.source.data.robust || isFixed) plans.final ??= solve(checks, false);
    else if (isLarge(scenario) || thorough) plans.final ??= solve(checks, isLarge(scenario));
    else if (!plans.final) plans.draft ??= solve({}, true);
    return { plan: { ...((plans.final ?? plans.draft) as StudyPlan), name }, isDraft: !plans.final, isNew };
  }
}
