import { currentLanguage } from "../../language/language.js";
import { say } from "../../language/messages.js";
import type { BuiltInModels, Calls, Reply, Request, StatedStudy } from "../protocol.js";
import type { Variation } from "../variation.js";

/** A new worker has lost its compiled code and its last plans, so only a plan that has taken this long is cut short. */
const WORTH_RESTARTING_MS = 8000;

/** Where solving is this slow, it waits for the input to rest, so that no time goes to the values on the way. */
const SLOW = { solveMs: 400, restMs: 250 };

/** The page's side of the worker. */
export class Link {
  private readonly address: string;
  private worker: Worker;
  private study?: StatedStudy;
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private lastId = 0;
  /** The variations whose replies are wanted: only the newest is current, but earlier ones show a slider's way. */
  private wanted = { from: 0, newest: 0 };
  /** When the worker last finished anything, if it has work. */
  private busySince?: number;
  private isSlow = false;
  private resting?: { timer: ReturnType<typeof setTimeout>; request: Request };

  constructor(
    code: string,
    private readonly models: BuiltInModels,
    private readonly onReply: (reply: Reply, isCurrent: boolean) => void,
  ) {
    this.address = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    this.worker = this.start();
  }

  /** Makes `study` the one that later requests are about. */
  open(study: StatedStudy): void {
    if (study === this.study) return;
    this.study = study;
    this.abandon();
    this.restartIfStuck();
    this.introduce(this.worker);
  }

  solve(variation: Variation, inView?: number[]): void {
    clearTimeout(this.resting?.timer);
    this.wanted.newest = ++this.lastId;
    const request: Request = { kind: "solve", id: this.lastId, variation, inView };
    this.resting = { timer: setTimeout(() => this.hurry(), SLOW.restMs), request };
    if (!this.isSlow) this.hurry();
  }

  /** The input has come to rest. */
  hurry(): void {
    if (!this.resting) return;
    const { timer, request } = this.resting;
    clearTimeout(timer);
    this.resting = undefined;
    this.restartIfStuck();
    this.busySince ??= performance.now();
    this.worker.postMessage(request);
  }

  /** Drops the replies to all variations so far. */
  abandon(): void {
    clearTimeout(this.resting?.timer);
    this.resting = undefined;
    this.wanted = { from: this.lastId + 1, newest: 0 };
  }

  call<Name extends keyof Calls>(call: Name, ...args: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    const id = ++this.lastId;
    this.worker.postMessage({ kind: "call", id, call, args } satisfies Request);
    return new Promise((resolve, reject) =>
      this.waiting.set(id, { resolve: resolve as (value: unknown) => void, reject }),
    );
  }

  private restartIfStuck(): void {
    if (!this.busySince || performance.now() - this.busySince < WORTH_RESTARTING_MS || this.waiting.size > 0) return;
    this.worker.terminate();
    this.busySince = undefined;
    this.worker = this.start();
    this.introduce(this.worker);
  }

  private introduce(worker: Worker): void {
    const { study, models } = this;
    if (study) worker.postMessage({ kind: "open", study, models, language: currentLanguage() } satisfies Request);
  }

  private start(): Worker {
    const worker = new Worker(this.address);
    worker.onerror = ({ message }): void =>
      this.onReply({ id: 0, kind: "error", message: say("planner.status.stopped", { error: message }) }, true);
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.receive(data);
    return worker;
  }

  private receive(reply: Reply): void {
    const call = this.waiting.get(reply.id);
    if (call) {
      this.waiting.delete(reply.id);
      if (reply.kind === "error") call.reject(new Error(reply.message));
      else if (reply.kind === "done") call.resolve(reply.value);
      return;
    }
    if (this.busySince && reply.kind !== "progress") this.busySince = performance.now();
    if ((reply.kind === "done" || reply.kind === "error") && reply.id >= this.wanted.newest) this.busySince = undefined;
    if (reply.kind === "pace") this.isSlow = reply.solveMs > SLOW.solveMs;
    if (reply.id >= this.wanted.from) this.onReply(reply, reply.id === this.wanted.newest);
  }
}
