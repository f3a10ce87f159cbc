import { inflateRawSync } from "node:zlib";

/** Deflated bytes unpacked, or nothing if that gives more than `most`. zlib is several times as fast as JavaScript. */
export function inflate(packed: Uint8Array, expected: number, most: number): Uint8Array | undefined {
  try {
    // One chunk that is large enough saves a copy.
    return inflateRawSync(packed, { chunkSize: expected + (1 << 16), maxOutputLength: Math.max(1, most) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return undefined;
    throw error;
  }
}
