import { currentLanguage } from "../../language/language.js";
import { say } from "../../language/messages.js";
import type { BuiltInModels, Calls, Reply, Request, StatedStudy } from "../protocol.js";
import type { WhatIf } from "../variation.js";

/** A new worker has lost its compiled code and its last plans, so only a plan that has taken this long is cut short. */
const WORTH_RESTARTING_MS = 8000;

export interface WorkerSource {
  /** The URL of the worker's code. */
  address: string;
  models: BuiltInModels;
}

/** A reply that is not current is to an earlier variation, on a slider's way to the newest. */
export type OnReply = (reply: Reply, isCurrent: boolean) => void;

/** The page's side of one worker, which starts when it is first needed. */
export class Link {
  private worker?: Worker;
  private study?: StatedStudy;
  private isIntroduced = false;
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private lastId = 0;
  /** The variations whose replies are wanted. */
  private wanted = { from: 0, newest: 0 };
  /** When the worker was first heard to be on the plan that it is solving. */
  private solvingSince?: number;

  constructor(
    private readonly source: WorkerSource,
    private readonly onReply: OnReply,
  ) {}

  /** Makes `study` the one that later requests are about. */
  open(study: StatedStudy): void {
    if (study === this.study) return;
    [this.study, this.isIntroduced] = [study, false];
    this.abandon();
  }

  solve(variation: WhatIf, thorough: boolean, inView?: number[]): void {
    this.wanted.newest = ++this.lastId;
    this.post({ kind: "solve", id: this.lastId, variation, thorough, inView });
  }

  /** What is being solved is no longer the newest, though it may still be shown. */
  outdate(): void {
    this.wanted.newest = 0;
  }

  /** Drops all variations so far. */
  abandon(): void {
    this.wanted = { from: this.lastId + 1, newest: 0 };
    this.worker?.postMessage({ kind: "drop" } satisfies Request);
  }

  call<Name extends keyof Calls>(call: Name, ...args: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    const id = ++this.lastId;
    this.post({ kind: "call", id, call, args });
    return new Promise((resolve, reject) =>
      this.waiting.set(id, { resolve: resolve as (value: unknown) => void, reject }),
    );
  }

  private post(request: Request): void {
    const isStuck = performance.now() - (this.solvingSince ?? Infinity) > WORTH_RESTARTING_MS;
    const isUnwanted = request.kind === "solve" || this.wanted.newest === 0;
    if (!this.worker || (isStuck && isUnwanted && this.waiting.size === 0)) this.start();
    const { study, source, worker } = this;
    if (study && !this.isIntroduced)
      worker?.postMessage({
        kind: "open",
        study,
        models: source.models,
        language: currentLanguage(),
      } satisfies Request);
    this.isIntroduced = true;
    worker?.postMessage(request);
  }

  private start(): void {
    this.worker?.terminate();
    [this.worker, this.isIntroduced, this.solvingSince] = [new Worker(this.source.address), false, undefined];
    this.worker.onerror = ({ message }): void =>
      this.onReply({ id: 0, kind: "error", message: say("planner.status.stopped", { error: message }) }, true);
    this.worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.receive(data);
  }

  private receive(reply: Reply): void {
    this.solvingSince = reply.kind === "progress" ? (this.solvingSince ?? performance.now()) : undefined;
    const call = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    if (call && reply.kind === "error") call.reject(new Error(reply.message));
    else if (call && reply.kind === "done") call.resolve(reply.value);
    else if (reply.id >= this.wanted.from) this.onReply(reply, reply.id === this.wanted.newest);
  }
}
