import { Piscina } from "piscina";
import { InputError } from "../input/error.js";
import { type ScanJob, ScanRunner } from "../uncertainty/scan.js";
import { type DrawJob, DrawRunner } from "../uncertainty/simulate-draws.js";

const job: DrawJob | ScanJob = Piscina.workerData;
const runner = job.kind === "draws" ? new DrawRunner(job) : new ScanRunner(job);

export default function part(index: number): unknown {
  try {
    return runner.part(index);
  } catch (error) {
    // An error loses its class on the way between threads, but keeps its cause.
    throw error instanceof InputError ? new Error(error.message, { cause: "input" }) : error;
  }
}
