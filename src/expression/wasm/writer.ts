import type { Bytes } from "./binary.js";
import type { Vector } from "./graph.js";

/** A value that was last used within this many operations is taken from its local; an older one is read from memory again. */
const RECENT = 40;

/**
 * Writes the instructions of some statements. The engine moves arithmetic down to the next store, and leaves loads where they
 * are. So long code stores every value that it names: otherwise the loads pile up, and the registers overflow.
 */
export class Writer {
  locals = 0;
  private clock = 0;
  private readonly held = new Map<Vector, { local: number; used: number }>();

  /** `placeOf` gives the load that stands for a value, if it is in memory. */
  constructor(
    readonly code: Bytes,
    private readonly firstLocal: number,
    private readonly placeOf: (value: Vector) => Vector | undefined,
  ) {}

  /** Computes a value for later statements. */
  keep(value: Vector, place?: Vector): void {
    if (place) this.code.scalar("get", place.pointer);
    this.push(value);
    this.hold(value, place ? "tee" : "set");
    if (place) this.write(place);
  }

  store(value: Vector, place: Vector): void {
    this.code.scalar("get", place.pointer);
    this.push(value);
    this.write(place);
  }

  private write({ op, number }: Vector): void {
    if (op === "load") this.code.vector("store").offset(number);
    else this.code.vector("storeLane").offset(number).byte(0);
  }

  private hold(value: Vector, op: "set" | "tee"): void {
    const local = this.held.get(value)?.local ?? this.firstLocal + this.locals++;
    this.held.set(value, { local, used: this.clock });
    this.code.scalar(op, local);
  }

  private push(value: Vector): void {
    const { code } = this;
    const [held, place] = [this.held.get(value), this.placeOf(value)];
    if (held && (!place || this.clock - held.used <= RECENT)) {
      held.used = this.clock;
      code.scalar("get", held.local);
    } else if (place) {
      code.scalar("get", place.pointer).vector(place.op).offset(place.number);
      this.hold(value, "tee");
    } else {
      for (const arg of value.args) this.push(arg);
      if (value.op === "splat") code.double(value.number);
      if (value.op === "shiftLeft" || value.op === "shiftRight") code.integer(value.number);
      code.vector(value.op);
      this.clock++;
    }
  }
}
