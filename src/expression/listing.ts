import { type Expression, folder } from "./tree.js";

/** The nodes of any number of expressions by number, each after its arguments. Walks over numbers need no look-ups. */
export class Listing {
  readonly nodes: Expression[] = [];
  /** The first and last argument of each node, or -1. */
  readonly first: number[] = [];
  readonly last: number[] = [];
  /** The last walk that reached each node. */
  private readonly reached: number[] = [];
  private walks = 0;

  /** Lists the expression's nodes if they are new. */
  readonly numberOf = folder<number>((node, args) => {
    this.first.push(args[0] ?? -1);
    this.last.push(args[1] ?? args[0] ?? -1);
    this.reached.push(0);
    return this.nodes.push(node) - 1;
  });

  /** Like `inOrder`. */
  below(roots: readonly Expression[], enters?: (node: number) => boolean): number[] {
    const { first, last, reached } = this;
    const walk = ++this.walks;
    const ordered: number[] = [];
    // A complement stands for a node whose arguments are done.
    for (const pending = roots.map(this.numberOf).reverse(); pending.length > 0; ) {
      const node = pending.pop() as number;
      if (node < 0) ordered.push(~node);
      else if (reached[node] !== walk) {
        reached[node] = walk;
        if (first[node] < 0 || enters?.(node) === false) ordered.push(node);
        else pending.push(~node, last[node], first[node]);
      }
    }
    return ordered;
  }
}

/** One number for two whole numbers (Szudzik, 2006). It is small if they are, and a small number is the fastest key. */
export const pairKey = (a: number, b: number): number => (a >= b ? a * a + a + b : b * b + a);
