// The part of WebAssembly's binary format that the kernels need (WebAssembly Core Specification 2.0, chapter 5).

const SCALAR = {
  block: 0x02,
  loop: 0x03,
  end: 0x0b,
  branchIf: 0x0d,
  call: 0x10,
  get: 0x20,
  set: 0x21,
  tee: 0x22,
  loadDouble: 0x2b,
  integer: 0x41,
  double: 0x44,
  isZero: 0x45,
  add: 0x6a,
  subtract: 0x6b,
  truncate: 0xaa,
} as const;

/** On vectors of two doubles. A comparison gives a mask, with all bits set in the lanes where it holds. */
const VECTOR = {
  load: 0x00,
  loadBoth: 0x0a,
  store: 0x0b,
  splat: 0x14,
  equal: 0x47,
  less: 0x49,
  and: 0x4e,
  or: 0x50,
  xor: 0x51,
  select: 0x52,
  storeLane: 0x5b,
  round: 0x94,
  shiftLeft: 0xcb,
  shiftRight: 0xcd,
  addBits: 0xce,
  subtractBits: 0xd1,
  abs: 0xec,
  neg: 0xed,
  sqrt: 0xef,
  "+": 0xf0,
  "-": 0xf1,
  "*": 0xf2,
  "/": 0xf3,
  min: 0xf4,
  max: 0xf5,
  /** Faster than min and max, and NaN only if the first argument is. */
  atMost: 0xf6,
  atLeast: 0xf7,
} as const;

export type VectorOp = keyof typeof VECTOR;

const [INTEGER_TYPE, VECTOR_TYPE, FUNCTION_TYPE, VECTOR_PREFIX] = [0x7f, 0x7b, 0x60, 0xfd];
export const NO_RESULT = 0x40;

const double = new DataView(new ArrayBuffer(8));

export class Bytes {
  private buffer = new Uint8Array(64);
  private length = 0;

  get view(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): this {
    if (this.length === this.buffer.length) this.makeRoom(1);
    this.buffer[this.length++] = value;
    return this;
  }

  append(bytes: ArrayLike<number>): this {
    this.makeRoom(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** In LEB128: seven bits to a byte, the lowest first. */
  unsigned(value: number): this {
    return value < 0x80 ? this.byte(value) : this.byte((value & 0x7f) | 0x80).unsigned(value >>> 7);
  }

  signed(value: number): this {
    const isLast = value >= -0x40 && value < 0x40;
    return isLast ? this.byte(value & 0x7f) : this.byte((value & 0x7f) | 0x80).signed(value >> 7);
  }

  scalar(op: keyof typeof SCALAR, index?: number): this {
    this.byte(SCALAR[op]);
    return index === undefined ? this : this.unsigned(index);
  }

  integer(value: number): this {
    return this.scalar("integer").signed(value);
  }

  double(value: number): this {
    double.setFloat64(0, value, true);
    this.scalar("double");
    for (let i = 0; i < 8; i++) this.byte(double.getUint8(i));
    return this;
  }

  vector(op: VectorOp): this {
    return this.byte(VECTOR_PREFIX).unsigned(VECTOR[op]);
  }

  /** What follows a load or a store: the alignment of a double, and the distance from the address in doubles. */
  offset(doubles: number): this {
    return this.byte(3).unsigned(8 * doubles);
  }

  sized({ view }: Bytes): this {
    return this.unsigned(view.length).append(view);
  }

  private makeRoom(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** A function without a result. Its variables are its integers, of which the first are its arguments, and then its vectors. */
export interface FunctionCode {
  arguments: number;
  integers: number;
  vectors: number;
  code: Bytes;
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const KIND = { function: 0, memory: 2 };

const name = (text: string): number[] => [text.length, ...Array.from(text, (letter) => letter.charCodeAt(0))];

/** A module that imports `heap.memory`, and exports its last function as `run`. */
export function encodeModule(functions: readonly FunctionCode[]): Uint8Array<ArrayBuffer> {
  const module = new Bytes().append(HEADER);
  const section = <T>(id: number, entries: readonly T[], write: (out: Bytes, entry: T, i: number) => void): void => {
    const out = new Bytes().unsigned(entries.length);
    for (const [i, entry] of entries.entries()) write(out, entry, i);
    module.byte(id).sized(out);
  };
  section(SECTION.types, functions, (out, { arguments: count }) =>
    out.append([FUNCTION_TYPE, count, ...new Array(count).fill(INTEGER_TYPE), 0]),
  );
  section(SECTION.imports, ["memory"], (out, field) =>
    out.append([...name("heap"), ...name(field), KIND.memory, 0, 0]),
  );
  section(SECTION.functions, functions, (out, _, i) => out.unsigned(i));
  section(SECTION.exports, ["run"], (out, field) =>
    out.append([...name(field), KIND.function]).unsigned(functions.length - 1),
  );
  section(SECTION.code, functions, (out, { arguments: count, integers, vectors, code }) => {
    const body = new Bytes()
      .append([2, integers - count, INTEGER_TYPE])
      .unsigned(vectors)
      .byte(VECTOR_TYPE);
    out.sized(body.append(code.view).scalar("end"));
  });
  return module.view;
}
