const BLOCK = 1 << 15;
let block = new ArrayBuffer(0);
let used = 0;

/** A zeroed array. Small ones are cut from a shared block, because each buffer of its own costs about a microsecond. */
export function doubles(length: number): Float64Array {
  if (length > BLOCK / 8) return new Float64Array(length);
  if (used + 8 * length > block.byteLength) {
    block = new ArrayBuffer(8 * BLOCK);
    used = 0;
  }
  used += 8 * length;
  return new Float64Array(block, used - 8 * length, length);
}

export function integers(length: number): Int32Array {
  const { buffer, byteOffset } = doubles((length + 1) >> 1);
  return new Int32Array(buffer, byteOffset, length);
}

export function copy(values: ArrayLike<number>): Float64Array {
  const result = doubles(values.length);
  result.set(values);
  return result;
}
