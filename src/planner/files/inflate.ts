// What `#inflate` means in a browser.
import { Inflate } from "fflate";

/** Deflate packs about a thousand to one at most, so a piece of this size unpacks to no more than 17 MB. */
const PIECE_BYTES = 1 << 14;

/** Deflated bytes unpacked, or nothing if that gives more than `most`. */
export function inflate(packed: Uint8Array, _expected: number, most: number): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate((piece) => {
    pieces.push(piece);
    size += piece.length;
  });
  for (let from = 0; from < packed.length; from += PIECE_BYTES) {
    stream.push(packed.subarray(from, from + PIECE_BYTES), from + PIECE_BYTES >= packed.length);
    if (size > most) return undefined;
  }
  const whole = new Uint8Array(size);
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  return whole;
}
