// Keeps a report's history in the browser, under the report's address. IndexedDB takes workbooks as they are, keeps what
// several steps share only once, and works for a page that is opened from a disk.
import type { UndoHistory } from "./work.js";

/** A new shape of `UndoHistory` needs a new name, or a migration. */
const STORE = "work-1";

/** A browser may never answer, and the planner must start all the same. */
const PATIENCE_MS = 3000;

const settled = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = (): void => resolve(request.result);
    request.onerror = (): void => reject(request.error);
  });

async function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open(`tbplan-${STORE}`);
  request.onupgradeneeded = (): unknown => request.result.createObjectStore(STORE);
  return settled(request);
}

export class Storage {
  private readonly key = location.pathname;
  /** Tells this tab's last write from another tab's. */
  private revision?: number;
  private waiting?: UndoHistory;
  private isWriting = false;

  private constructor(
    private readonly database: IDBDatabase | undefined,
    private readonly onWritten: (isKept: boolean) => void,
  ) {
    addEventListener("pagehide", () => this.flush());
  }

  static async open(onWritten: (isKept: boolean) => void): Promise<Storage> {
    const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
    return new Storage(await Promise.race([openDatabase().catch(() => undefined), late]), onWritten);
  }

  /** What is stored, unless this tab has it already. */
  async read(): Promise<UndoHistory | undefined> {
    const known = this.revision;
    try {
      const request = this.database?.transaction(STORE).objectStore(STORE).get(this.key);
      const stored: { history: UndoHistory; revision: number } | undefined = request && (await settled(request));
      if (!stored || stored.revision === known || this.revision !== known || this.waiting) return undefined;
      this.revision = stored.revision;
      return stored.history;
    } catch {
      return undefined;
    }
  }

  /** A slider makes many steps while one is being written, and only the last of them matters. */
  write(history: UndoHistory): void {
    this.waiting = history;
    if (!this.isWriting) this.flush();
  }

  private flush(): void {
    if (!this.waiting) return;
    const history = { ...this.waiting, editing: undefined };
    this.waiting = undefined;
    const end = (isKept: boolean): void => {
      this.isWriting = false;
      if (this.waiting) this.flush();
      else this.onWritten(isKept);
    };
    try {
      const transaction = (this.database as IDBDatabase).transaction(STORE, "readwrite");
      const [before, revision] = [this.revision, Math.random()];
      transaction.objectStore(STORE).put({ history, revision }, this.key);
      transaction.oncomplete = (): void => end(true);
      transaction.onabort = (): void => {
        // What is still stored is this tab's older work, and must not pass for another tab's newer work.
        this.revision = before;
        end(false);
      };
      transaction.commit();
      [this.revision, this.isWriting] = [revision, true];
    } catch {
      end(false);
    }
  }
}
