import { Memo } from "../input/memo.js";
import { say } from "../language/messages.js";
import { documentOf, scenarioOf } from "../scenario/files/document.js";
import { hasOptimisedControls, type Scenario } from "../scenario/scenario.js";
import { otherAssumptions } from "../study/checks/assumptions.js";
import { lineUp, withNotes } from "../study/line-up.js";
import { backgroundOf, statusQuoOf } from "../study/status-quo.js";
import { conclude, type Study } from "../study/study.js";
import { type Checks, checksOf } from "../uncertainty/plan-job.js";
import { hasInput, underStatedSystem, varied } from "./changes.js";
import { fieldValues, formOf } from "./form/form.js";
import { type Gains, gainsOf } from "./gains.js";
import { handFindings, heldToRamps } from "./hand/findings.js";
import { handControls, handScenario } from "./hand/schedule.js";
import { isLarge, Plans, type Solved, type Solving } from "./plans.js";
import type { Form, HandDesign, StatedStudy } from "./protocol.js";
import type { Change, HandLevels, WhatIf } from "./variation.js";

const ALL_CHECKS: Checks = { explore: true, horizon: true, marginal: true };

/** How many variations are remembered beside the study's own scenarios. A large one takes tens of megabytes. */
const REMEMBERED = { small: 100, large: 12 };

export interface Outcome {
  study: Study;
  /** The names under which the selected scenario, or its schedule by hand, appears in the study. */
  focus: string[];
  /** The study's own scenarios with the changes, and the pins. */
  given: Scenario[];
  pins: Solved[];
  hand?: Solved & { design: HandDesign };
  gains?: Gains;
  isDraft: boolean;
}

/** Work that pauses after each plan, so that its caller can drop it. */
export type Steps<T> = Generator<void, T>;

export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

type Solve = (scenario: Scenario, checks?: Checks) => Steps<Solved>;

/** Solves the variations of one study, with the code of the command line. */
export class Engine {
  private readonly stated: Scenario[];
  private readonly scenarios: Memo<Scenario>;
  private readonly plans: Plans;
  private readonly compiled = new WeakMap<Scenario, Scenario>();

  constructor(private readonly study: StatedStudy) {
    this.stated = study.documents.map(scenarioOf);
    const capacity = 2 * this.stated.length + (this.stated.some(isLarge) ? REMEMBERED.large : REMEMBERED.small);
    this.scenarios = new Memo(capacity);
    this.plans = new Plans(capacity);
  }

  form(selected: number): Form {
    return formOf(this.stated[selected], this.stated);
  }

  /** What each field would show if it followed the changes of the others. */
  values({ selected, changes }: WhatIf): [string, number][] {
    const mayMove = changes.some(({ input }) => ["parameter", "knot", "threshold", "end"].includes(input.target.kind));
    return mayMove ? fieldValues(this.scenario(selected, changes)) : [];
  }

  /** One of the study's scenarios, with those of the changes that are meant for it. */
  scenario(index: number, changes: Change[]): Scenario {
    const stated = this.stated[index];
    const own = changes.filter(({ input }) => hasInput(stated, input)).map(({ input, value }) => ({ input, value }));
    if (own.length === 0) return stated;
    return this.scenarios.get([index, own], () => {
      const scenario = varied(stated, own);
      this.compiled.set(scenario, underStatedSystem(stated, scenario, own));
      return scenario;
    });
  }

  *solve({ selected, changes, pins, schedules, isDesigning }: WhatIf, solving: Solving): Steps<Outcome> {
    const { plans, compiled } = this;
    let isDraft = false;
    const solve: Solve = function* (scenario, checks = ALL_CHECKS) {
      const found = plans.of(scenario, checks, solving, compiled.get(scenario));
      isDraft ||= found.isDraft;
      if (found.isNew) yield;
      return { scenario, plan: found.plan };
    };
    const given = this.stated.map((_, index) => this.scenario(index, changes));
    const chosen = given[selected];
    // The stated plan comes first, since the changed one starts from it.
    const before = chosen === this.stated[selected] ? undefined : yield* solve(this.stated[selected]);

    const pinned: Solved[] = [];
    for (const { name, scenario, changes, hand } of pins) {
      const optimum = yield* solve(this.scenario(scenario, changes));
      const found = hand ? yield* this.byHand(optimum, hand, solve) : optimum;
      pinned.push(this.asPin(found, name, chosen));
    }
    const hand =
      isDesigning && hasOptimisedControls(chosen) ? yield* this.design(chosen, schedules[selected], solve) : undefined;
    const extras = hand ? [...pinned, hand] : pinned;
    const lined = lineUp(
      given,
      this.study.combinations,
      extras.map(({ scenario }) => scenario),
      (scenario, name) => this.statusQuo(scenario, name),
    );
    const own = lined.scenarios.slice(0, lined.scenarios.length - extras.length);
    const solved: Solved[] = [];
    for (const [i, checks] of checksOf(own, given).entries()) solved.push(yield* solve(own[i], checks));
    const named = [...solved, ...extras].map(({ plan }, i) => ({ ...plan, name: lined.scenarios[i].name }));
    const isChosen = (name: string): boolean => name === chosen.name || name.startsWith(`${chosen.name}: `);
    const after = solved.find(({ scenario }) => scenario.system === chosen.system);
    return {
      study: conclude(withNotes(lined, this.study.notes), named),
      focus: hand ? [named[named.length - 1].name] : own.map(({ name }) => name).filter(isChosen),
      given,
      pins: pinned,
      hand,
      gains: before && after && gainsOf(before, after, this.changesAssumptions(selected, changes)),
      isDraft,
    };
  }

  /** A control that is switched off is a change of plan, though it also leaves a parameter at another value. */
  private changesAssumptions(index: number, changes: Change[]): boolean {
    const kinds = changes.map(({ input }) => input.target.kind);
    if (!kinds.some((kind) => ["parameter", "knot", "price"].includes(kind))) return false;
    const withAllControls = changes.filter((_, i) => kinds[i] !== "switch");
    return otherAssumptions(this.scenario(index, withAllControls), this.stated[index]).length > 0;
  }

  private *byHand(optimum: Solved, levels: HandLevels, solve: Solve): Steps<Solved> {
    const { scenario, plan } = yield* solve(handScenario(optimum, levels, say("planner.hand.name")), {});
    return { scenario, plan: heldToRamps(optimum.scenario, plan) };
  }

  private *design(scenario: Scenario, levels: HandLevels | undefined, solve: Solve): Steps<Outcome["hand"]> {
    const optimum = yield* solve(scenario);
    const found = yield* this.byHand(optimum, levels ?? {}, solve);
    const statusQuo = yield* solve(this.statusQuo(scenario), {});
    return { ...found, design: { controls: handControls(optimum), ...handFindings(found.plan, optimum, statusQuo) } };
  }

  /** A pin keeps its plan, and is ranked at the present threshold like all the others. */
  private asPin({ scenario, plan: { horizon: _, ...plan } }: Solved, name: string, present: Scenario): Solved {
    const { question, against, description, ...document } = documentOf(scenario);
    const threshold = present.economics?.threshold;
    const { threshold: __, ...economics } = document.economics ?? {};
    const ranked = threshold === undefined ? economics : { ...economics, threshold };
    const pinned = { ...document, name, ...(document.economics && { economics: ranked }) };
    return { scenario: this.scenarios.get({ ...pinned, samples: null }, () => scenarioOf(pinned)), plan };
  }

  /** A change of the plan's own controls or limits leaves it as it is. */
  private statusQuo(scenario: Scenario, name?: string): Scenario {
    const key = { ...documentOf(scenario), name, controls: backgroundOf(scenario), constraints: null, samples: null };
    return this.scenarios.get([key], () => statusQuoOf(scenario, name));
  }
}
