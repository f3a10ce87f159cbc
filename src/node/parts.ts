import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { range } from "d3-array";
import { InputError } from "../input/error.js";
import { levelAt } from "../scenario/controls/schedule.js";
import type { DrawJob } from "../uncertainty/draws/simulate.js";
import type { Job } from "../uncertainty/job.js";
import { type CommandOptions, checkpoint } from "./deliver.js";
import { diskError, isFolder, VERSION } from "./disk.js";
import { computeParts, type Work } from "./pool.js";
import { rename } from "./rename.js";

export interface ParallelOptions extends CommandOptions {
  /** By default one for each core, or a single one for short work. */
  threads?: number;
  /** Puts the parts in `out` together, and computes none. */
  merge?: boolean;
}

/** One of `count` equal shares of the work; `index` counts from 1. */
export interface Shard {
  index: number;
  count: number;
}

const digest = (data: string | Uint8Array): Buffer => createHash("sha256").update(data).digest();

/** Two versions of Node may round a power or a logarithm differently. A job's inputs are told apart to this many digits. */
const INPUT_DIGITS = 12;
/** Plans are solved again on each machine. Levels that differ by less than this share of a control's largest are one plan's. */
const SAME_PLAN = 1e-4;
/** At this many times. */
const PLAN_SAMPLES = 8;

/** What a part's file says of itself, as a line of JSON that any version of Node can read. */
interface Header {
  node: string;
  /** Some levels of each control of the plans that the part was computed with. */
  levels: number[][];
}

function levelsOf({ plans = [] }: Job & Partial<Pick<DrawJob, "plans">>): Header["levels"] {
  return plans
    .flatMap((plan) => Object.values(plan))
    .map((schedule) => {
      const [first, last] = [schedule.time[0], schedule.time[schedule.time.length - 1]];
      // The offset keeps the times off the round numbers at which schedules jump.
      return range(PLAN_SAMPLES).map((k) =>
        levelAt(schedule, first + ((k + Math.SQRT1_2) / PLAN_SAMPLES) * (last - first)),
      );
    });
}

function areAlike(own: Header["levels"], other: Header["levels"]): boolean {
  return own.every((levels, j) => {
    const tolerance = SAME_PLAN * Math.max(...levels.map(Math.abs), SAME_PLAN);
    return levels.every((level, k) => Math.abs(level - other[j]?.[k]) <= tolerance);
  });
}

/** The finished parts of one job in a folder. File names carry a hash of the inputs, and each file a hash of its content. */
class PartStore<Part> {
  private readonly folder: string;
  private readonly prefix: string;
  private readonly header: Header;
  /** Why whole parts of this job could not be used. */
  private readonly objections = new Set<string>();

  constructor(out: string, job: Job) {
    this.folder = join(out, "parts");
    const inputs = JSON.stringify([VERSION, { ...job, plans: undefined }], (_, value) =>
      typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(INPUT_DIGITS)) : value,
    );
    this.prefix = digest(inputs).toString("hex", 0, 8);
    this.header = { node: process.version, levels: levelsOf(job) };
  }

  /** Undefined if the part is missing, damaged or of no use here. */
  read(index: number): Part | undefined {
    const bytes = this.intact(index);
    if (!bytes) return undefined;
    const end = bytes.indexOf("\n");
    const { node, levels }: Header = JSON.parse(bytes.toString("utf8", 0, end));
    const origin = `Some were computed under Node ${node}`;
    const advice = `Run the shards and the merge on one kind of machine, with one version of Node; this is ${process.version}.`;
    if (!areAlike(this.header.levels, levels)) {
      this.objections.add(`${origin}, where rounding led the solver to other plans than here. ${advice}`);
      return undefined;
    }
    try {
      return deserialize(bytes.subarray(end + 1));
    } catch {
      this.objections.add(`${origin}, in a format that this version cannot read. ${advice}`);
      return undefined;
    }
  }

  private intact(index: number): Buffer | undefined {
    try {
      const file = readFileSync(this.path(index));
      const [hash, bytes] = [file.subarray(0, 32), file.subarray(32)];
      return digest(bytes).equals(hash) ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  write(index: number, part: Part): void {
    const bytes = Buffer.concat([Buffer.from(`${JSON.stringify(this.header)}\n`), serialize(part)]);
    const unfinished = `${this.path(index)}.${process.pid}.tmp`;
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(unfinished, Buffer.concat([digest(bytes), bytes]));
      rename(unfinished, this.path(index));
    } catch (error) {
      throw diskError(error, this.folder);
    }
  }

  /** Also takes the unfinished files that a killed run of this job left. */
  clear(): void {
    for (const name of this.names()) if (name.startsWith(this.prefix)) rmSync(join(this.folder, name), { force: true });
    if (isFolder(this.folder) && this.names().length === 0) rmdirSync(this.folder);
  }

  incomplete(missing: number[], total: number): InputError {
    const foreign = this.names().filter((name) => name.endsWith(".part") && !name.startsWith(this.prefix)).length;
    const others =
      foreign > 0
        ? ` ${foreign} parts here come from other inputs: other files, options, seed or version of tbplan.`
        : "";
    const list =
      missing
        .slice(0, 8)
        .map((index) => index + 1)
        .join(", ") + (missing.length > 8 ? ", …" : "");
    const [advice = "Run the shards again with the same arguments; finished parts are not computed twice."] =
      this.objections;
    return new InputError(`${missing.length} of ${total} parts are missing or damaged (${list}).${others} ${advice}`, {
      file: this.folder,
    });
  }

  private names(): string[] {
    return isFolder(this.folder) ? readdirSync(this.folder) : [];
  }

  private path(index: number): string {
    return join(this.folder, `${this.prefix}-${String(index + 1).padStart(4, "0")}.part`);
  }
}

const allOf = ({ parts }: Job): number[] => Array.from({ length: parts }, (_, index) => index);

/** Gets every part, from `out` where an earlier run finished it, and passes them to `finish`. A whole run then clears its parts away. */
export async function withAllParts<Part, Result>(
  work: Work<Part>,
  options: ParallelOptions,
  finish: (parts: Part[]) => Promise<Result>,
): Promise<Result> {
  if (options.merge && options.out === undefined)
    throw new InputError("merging needs the folder that the shards wrote to.");
  const store = options.out === undefined ? undefined : new PartStore<Part>(options.out, work.job);
  const parts = allOf(work.job).map((index) => store?.read(index));
  const missing = allOf(work.job).filter((index) => !parts[index]);
  if (options.merge && store && missing.length > 0) throw store.incomplete(missing, parts.length);
  await computeParts(work, missing, options, (index, part) => {
    store?.write(index, part);
    parts[index] = part;
  });
  await checkpoint(options);
  const result = await finish(parts as Part[]);
  if (!options.merge) store?.clear();
  return result;
}

export interface ShardResult {
  /** How many parts this shard has, and how many of them were not yet finished. */
  parts: number;
  computed: number;
}

export async function computeShard<Part>(
  work: Work<Part>,
  { index, count }: Shard,
  options: ParallelOptions & { out: string },
): Promise<ShardResult> {
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count))
    throw new InputError(`there is no shard ${index} of ${count}. Count from 1, as in 1/4.`);
  const store = new PartStore<Part>(options.out, work.job);
  const own = allOf(work.job).filter((part) => part % count === index - 1);
  const missing = own.filter((part) => !store.read(part));
  await computeParts(work, missing, options, (part, content) => store.write(part, content));
  return { parts: own.length, computed: missing.length };
}
