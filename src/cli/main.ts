#!/usr/bin/env node
// A solve is synchronous, and no signal handler runs beside it. So the command gets a thread of its own, and this one
// stays free to show progress and to stop it.
import { isMainThread, Worker } from "node:worker_threads";
import { EXIT, faultNote, type ToShell, terminals } from "./channel.js";
import { Meter } from "./meter.js";

/** How long a thread that is stuck in a system call is waited for. */
const GRACE_MS = 1000;

function supervise(): void {
  const meter = new Meter(process.stderr);
  const worker = new Worker(new URL(import.meta.url), { argv: process.argv.slice(2), workerData: terminals() });
  let folder: string | undefined;
  let ending: Promise<void> | undefined;

  const end = async (code: number, note: string): Promise<void> => {
    meter.stop();
    process.stderr.write(`${note}\n`);
    process.exitCode = code;
    await worker.terminate();
    if (folder !== undefined) (await import("../node/staging.js")).clearUnfinished(folder);
  };
  worker.on("message", (message: ToShell) => {
    if ("folder" in message) ({ folder } = message);
    else if (ending) return;
    else if ("progress" in message) meter.show(message.progress);
    else {
      meter.clear();
      process[message.stream].write(message.text);
    }
  });
  worker.on("error", (error: NodeJS.ErrnoException) => {
    const tooLarge =
      "This job needs more memory than Node allows. Make it smaller, or allow more, as with NODE_OPTIONS=--max-old-space-size=8000.";
    ending ??=
      error.code === "ERR_WORKER_OUT_OF_MEMORY" ? end(EXIT.badInput, tooLarge) : end(EXIT.bug, faultNote(error));
  });
  worker.on("exit", (code) => {
    meter.stop();
    if (!ending) process.exitCode = code;
  });
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.once(signal, async () => {
      setTimeout(() => process.kill(process.pid, signal), GRACE_MS);
      ending ??= end(
        EXIT.interrupted,
        "Stopped. No results are left half written; the same command goes on from any parts that were finished.",
      );
      await ending;
      process.exit();
    });
  }
  process.stdout.on("error", ({ code }: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe early.
    if (code === "EPIPE") return;
    const cause = code === "ENOSPC" ? "the disk is full" : `the system reports ${code}`;
    ending ??= end(
      EXIT.badInput,
      `Standard output could not be written, because ${cause}. What was printed is incomplete.`,
    );
  });
  // There is nowhere left to say that this one failed.
  process.stderr.on("error", () => {});
}

if (isMainThread) supervise();
else await import("./program.js");
