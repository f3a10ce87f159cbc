// Fetches WHO's files. This is the only use of the network.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type FileKind, recognised, WHO_DATA } from "../country/data/files.js";
import { InputError } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import { type Message, message } from "../language/messages.js";
import { diskError } from "./disk.js";
import { rename } from "./rename.js";

/** The name of a data set is added to it. TBPLAN_WHO_URL gives another, such as a mirror's. */
const ADDRESS = "https://extranet.who.int/tme/generateCSV.asp?ds=";

/** WHO's names. No study can be written without the first. */
const DATA_SETS: Record<string, FileKind> = {
  estimates: "estimates",
  estimates_age_sex: "casesByAge",
  mdr_rr_estimates: "resistance",
  notifications: "notifications",
  outcomes: "outcomes",
  budget: "budget",
  expenditure_utilisation: "spending",
};

export interface Connection {
  address?: string;
  /** A server that sends nothing for this long is given up on. So is one that takes twenty times as long in all. */
  patienceMs?: number;
}

/** Keeps each file in `folder`, where one that is there already is not fetched again. Returns what failed. */
export async function download(
  folder: string,
  { address = process.env.TBPLAN_WHO_URL || ADDRESS, patienceMs = 30_000 }: Connection = {},
): Promise<Message[]> {
  const fetchOne = async ([name, kind]: [string, FileKind]): Promise<Message[]> => {
    const [file, url] = [join(folder, `who-${name}.csv`), address + name];
    if (isOfKind(kind, () => readFileSync(file))) return [];
    const body = await fetched(url, patienceMs);
    if (typeof body !== "string" && isOfKind(kind, () => body)) {
      keep(body, folder, file);
      return [];
    }
    const isPage = typeof body !== "string" && /^\W*<[!?a-z]/i.test(body.subarray(0, 200).toString());
    const cause =
      typeof body === "string" ? body : `the server sent ${isPage ? "a web page" : "something else"}, not the table`;
    if (kind !== "estimates") return [message("country.download.failed", { url, cause })];
    throw new InputError(
      `cannot download ${url}: ${cause}. Try again later, or get the files from ${WHO_DATA} and name their folder with --data.`,
    );
  };
  const [first, ...others] = Object.entries(DATA_SETS);
  await fetchOne(first);
  return (await Promise.all(others.map(fetchOne))).flat();
}

function isOfKind(kind: FileKind, bytes: () => Uint8Array): boolean {
  try {
    const table = recognised({ name: kind, bytes });
    return table?.kind === kind && table.rows.length > 0;
  } catch (error) {
    if (diskError(error, kind) instanceof InputError) return false;
    throw error;
  }
}

/** The body, or why there is none. */
async function fetched(url: string, patienceMs: number): Promise<Buffer | string> {
  const control = new AbortController();
  const [silence, overall] = [1, 20].map((times) => setTimeout(() => control.abort(), times * patienceMs));
  try {
    const response = await fetch(url, { signal: control.signal });
    if (!response.ok) return `the server answered with the status ${response.status}`;
    const pieces: Uint8Array[] = [];
    let size = 0;
    for await (const piece of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      silence.refresh();
      size += piece.length;
      if (size > LIMITS.tableBytes) return `it is larger than the limit of ${LIMITS.tableBytes / 1e6} MB`;
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  } catch (error) {
    if (control.signal.aborted) return "the server stopped answering";
    const { cause, message: text } = error as Error & { cause?: NodeJS.ErrnoException };
    return `the connection failed (${cause?.code ?? text})`;
  } finally {
    clearTimeout(silence);
    clearTimeout(overall);
    control.abort();
  }
}

/** By way of another name, so that no file is ever half written. */
function keep(bytes: Uint8Array, folder: string, file: string): void {
  const partial = `${file}.${process.pid}.part`;
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(partial, bytes, { flag: "wx" });
    try {
      rename(partial, file);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch (error) {
    throw diskError(error, file);
  }
}
