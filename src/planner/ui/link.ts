import type { Calls, PlannerData, Reply, State } from "../protocol.js";

/** The page's side of the worker. Replies to any but the newest state are dropped. */
export class Link {
  private readonly worker: Worker;
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private lastId = 0;
  private newestState = 0;

  constructor(code: string, models: PlannerData["models"], onReply: (reply: Reply) => void) {
    this.worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
    this.worker.postMessage({ models });
    this.worker.onerror = ({ message }): void =>
      onReply({ id: 0, kind: "error", message: `The planner stopped: ${message}. Reload the page.` });
    this.worker.onmessage = ({ data: reply }: MessageEvent<Reply>): void => {
      const call = this.waiting.get(reply.id);
      this.waiting.delete(reply.id);
      if (reply.id === this.newestState) onReply(reply);
      else if (reply.kind === "error") call?.reject(new Error(reply.message));
      else if (reply.kind === "done") call?.resolve(reply.value);
    };
  }

  solve(state: State, inView: number[] = []): void {
    this.newestState = ++this.lastId;
    this.worker.postMessage({ id: this.newestState, state, inView });
  }

  abandon(): void {
    this.newestState = 0;
  }

  call<Name extends keyof Calls>(call: Name, ...args: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    const id = ++this.lastId;
    this.worker.postMessage({ id, call, args });
    return new Promise((resolve, reject) =>
      this.waiting.set(id, { resolve: resolve as (value: unknown) => void, reject }),
    );
  }
}
