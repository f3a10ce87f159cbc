// What the command's thread says to the main one.
import { parentPort, workerData } from "node:worker_threads";

export const EXIT = { badInput: 2, bug: 3, interrupted: 130 };

const STREAMS = ["stdout", "stderr"] as const;

export interface Progress {
  done: number;
  total: number;
  activity?: string;
}

export type ToShell =
  | { stream: (typeof STREAMS)[number]; text: string | Uint8Array }
  | { progress: Progress }
  /** Where the results go. */
  | { folder: string };

export const tellShell = (message: ToShell): void => parentPort?.postMessage(message);

/** What a thread cannot find out about the terminal. */
export const terminals = (): Pick<NodeJS.WriteStream, "isTTY" | "columns">[] =>
  STREAMS.map((stream) => ({ isTTY: process[stream].isTTY, columns: process[stream].columns }));

/** A thread's own streams hold their text back while it computes, and do not keep their order. */
export function sendOutputToShell(): void {
  for (const [i, stream] of STREAMS.entries()) {
    const write = (text: string | Uint8Array): boolean => {
      tellShell({ stream, text });
      return true;
    };
    Object.assign(process[stream], workerData[i], { write });
  }
}

export const faultNote = (error: unknown): string =>
  `tbplan has a fault of its own: ${error}. Please report it with your files; TBPLAN_DEBUG=1 shows where it happened.`;
