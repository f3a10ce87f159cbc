import { groupBy } from "../../input/group.js";
import type { Vector } from "./graph.js";

/** Computes a value, and stores it at `target`. Without one, the value is kept for later statements. */
export interface Statement {
  value: Vector;
  target?: Vector;
  /** Its number of instructions. */
  size: number;
}

/** A longer statement is cut in two, so that its values fit the registers and its recursion the stack. */
const MAX_STATEMENT = 32;

/**
 * Orders the work of some stores, so that each value is computed once, just before its first use.
 * A value that `isReady` needs no work.
 */
export function schedule(
  stores: readonly [target: Vector, value: Vector][],
  isReady: (value: Vector) => boolean,
): Statement[] {
  const uses = new Map<Vector, number>();
  const order: Omit<Statement, "size">[] = [];
  const use = (value: Vector): boolean => {
    if (isReady(value)) return false;
    const before = uses.get(value) ?? 0;
    uses.set(value, before + 1);
    return before === 0;
  };
  for (const [target, root] of stores) {
    for (const path = use(root) ? [{ value: root, next: 0 }] : []; path.length > 0; ) {
      const last = path[path.length - 1];
      const arg = last.value.args[last.next++];
      if (!arg) order.push(path.pop() as typeof last);
      else if (use(arg)) path.push({ value: arg, next: 0 });
    }
    order.push({ value: root, target });
  }

  const inlined = new Map<Vector, number>();
  const statements: Statement[] = [];
  for (const { value, target } of order) {
    const size = (target ? [value] : value.args).reduce((total, arg) => total + (inlined.get(arg) ?? 1), 1);
    if (target || uses.get(value) !== 1 || size > MAX_STATEMENT) statements.push({ value, target, size });
    else inlined.set(value, size);
  }
  return statements;
}

/** Runs of statements with about `size` instructions each. */
export function inParts(statements: readonly Statement[], size: number): Statement[][] {
  let total = 0;
  const partOf = (statement: Statement): number => {
    total += statement.size;
    return Math.floor(total / size);
  };
  return [...groupBy(statements, partOf).values()];
}
