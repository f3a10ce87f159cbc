import { InputError } from "../../input/error.js";
import { Memo } from "../../input/memo.js";

const DOUBLES_PER_PAGE = 8192;
/** 64 MB, which cost nothing until they are written. Growing makes the engine discard its optimised code. */
const FIRST_PAGES = 1024;

/** Takes addresses in bytes, and counts. */
export type Routine = (...integers: number[]) => void;

/**
 * The memory that all kernels of a thread share. It is working space only: callers copy their numbers in and their
 * results out, so nothing in it needs freeing.
 */
class Heap {
  /** Valid until the next `reserve`. */
  numbers = new Float64Array(0);
  /** The numbers below this belong to the last RK4 pass. Those above are free to any call. */
  top = 0;
  private memory?: WebAssembly.Memory;
  /** Scenarios that differ only in their numbers share one routine, and so the engine's work on it. */
  private readonly routines = new Memo<Routine>(256);

  reserve(length: number): Float64Array {
    if (length > this.numbers.length) this.grow(length);
    return this.numbers;
  }

  /** The address of free room for that many doubles. */
  frame(size: number): number {
    this.reserve(this.top + size);
    return 8 * this.top;
  }

  instantiate(bytes: Uint8Array<ArrayBuffer>): Routine {
    this.reserve(1);
    return this.routines.get(new TextDecoder("latin1").decode(bytes), () => {
      const imports = { heap: { memory: this.memory as WebAssembly.Memory } };
      return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports.run as Routine;
    });
  }

  private grow(length: number): void {
    const pages = Math.ceil((length - this.numbers.length) / DOUBLES_PER_PAGE);
    try {
      if (this.memory) this.memory.grow(pages + FIRST_PAGES / 4);
      else this.memory = new WebAssembly.Memory({ initial: Math.max(pages, FIRST_PAGES) });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new InputError(
        'there is no memory for the equations. Make the job smaller. If "ulimit -v" is set, lift it, or set NODE_OPTIONS=--disable-wasm-trap-handler.',
      );
    }
    this.numbers = new Float64Array(this.memory.buffer);
  }
}

export const heap = new Heap();
