import type { SolverMemory } from "../control/solve.js";
import { Memo } from "../input/memo.js";
import { hasOptimisedControls, type Scenario } from "../scenario/scenario.js";
import { ledgerOf } from "../study/accounts/ledger.js";
import type { StudyPlan } from "../study/study.js";
import { type Checks, studyPlan } from "../uncertainty/plan-job.js";
import { planFor } from "../uncertainty/robust.js";

/** Above this many states a cold start takes seconds, and `run` tries no other starting plans. */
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
 * Solves scenarios, and remembers their plans. A draft starts from the last plan of the same name and its curvature, and
 * is not checked. A finished plan is solved and checked as `run` does it, from a cold start unless it is large.
 */
export class Plans {
  private readonly known: Memo<StudyPlan>;
  private readonly memories = new Map<string, SolverMemory>();

  constructor(capacity: number) {
    this.known = new Memo(capacity);
  }

  /** `compiled` is the same scenario under a system whose code exists already. */
  of(scenario: Scenario, asked: Checks, { thorough, onSweep }: Solving, compiled = scenario): Found {
    const { name, system } = scenario;
    // A robust plan takes so long that it is solved only once.
    const isRobust = system.source.data.robust !== undefined;
    const isDraft = !thorough && !isRobust;
    const checks = hasOptimisedControls(scenario) ? asked : {};
    let isNew = false;
    const plan = this.known.get([problemKey(scenario), isDraft || checks], () => {
      const isWarm = isDraft || (isLarge(scenario) && !isRobust);
      const memory = (isWarm && this.memories.get(name)) || {};
      const count = (sweeps: number): void => onSweep?.(name, sweeps);
      this.memories.set(name, memory);
      isNew = true;
      if (!isDraft) return studyPlan(scenario, checks, count, memory);
      const draft = planFor(compiled, undefined, { onSweep: count, memory });
      // The report asks for the accounts next, and finds them made.
      if (compiled !== scenario) ledgerOf(compiled, draft);
      return draft;
    });
    return { plan: { ...plan, name }, isDraft, isNew };
  }
}
