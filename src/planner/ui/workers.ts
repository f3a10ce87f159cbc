import type { Reply, StatedStudy } from "../protocol.js";
import type { WhatIf } from "../variation.js";
import { Link, type OnReply, type WorkerSource } from "./link.js";

/** Where a draft is this slow, it waits for the input to rest, so that no time goes to the values on the way. */
const SLOW = { solveMs: 400, restMs: 250 };

/** The rest after which a draft is checked. */
const CHECK_AFTER_MS = 150;

/**
 * One worker drafts plans as a slider moves, and a second solves them as `tbplan run` does once it rests. A solve cannot
 * be interrupted, so with one worker the checks would hold up the next move.
 */
export class Workers {
  readonly drafter: Link;
  readonly checker: Link;
  private variation?: WhatIf;
  private isSlow = false;
  /** The worker that gave the last finished plans, and so has them at hand. */
  finisher: Link;
  private next?: { timer: ReturnType<typeof setTimeout>; draft?: () => void };

  constructor(
    source: WorkerSource,
    private readonly inView: () => number[],
    private readonly onReply: OnReply,
  ) {
    this.drafter = new Link(source, (reply, isCurrent) => this.receiveDraft(reply, isCurrent));
    this.checker = new Link(source, onReply);
    this.finisher = this.checker;
  }

  open(study: StatedStudy): void {
    for (const link of [this.drafter, this.checker]) link.open(study);
  }

  /** Solves without showing anything, so that the first change has a plan to start from. */
  prepare(variation: WhatIf): void {
    this.variation = undefined;
    this.drafter.solve(variation, false);
  }

  solve(variation: WhatIf): void {
    clearTimeout(this.next?.timer);
    this.variation = variation;
    this.checker.abandon();
    this.drafter.outdate();
    const draft = (): void => this.drafter.solve(variation, false, this.inView());
    this.next = { timer: setTimeout(() => this.hurry(), SLOW.restMs), draft };
    if (!this.isSlow) this.hurry();
  }

  /** The input has come to rest. */
  hurry(): void {
    if (!this.next?.draft) return;
    clearTimeout(this.next.timer);
    this.next.draft();
    this.next = undefined;
  }

  abandon(): void {
    clearTimeout(this.next?.timer);
    this.next = undefined;
    for (const link of [this.drafter, this.checker]) link.abandon();
  }

  private receiveDraft(reply: Reply, isCurrent: boolean): void {
    const { variation } = this;
    if (reply.kind === "pace") this.isSlow = reply.solveMs > SLOW.solveMs;
    if (isCurrent && variation && reply.kind === "done") this.finisher = this.drafter;
    if (isCurrent && variation && reply.kind === "drafted") {
      this.finisher = this.checker;
      this.next = { timer: setTimeout(() => this.checker.solve(variation, true, this.inView()), CHECK_AFTER_MS) };
    }
    this.onReply(reply, isCurrent);
  }
}
