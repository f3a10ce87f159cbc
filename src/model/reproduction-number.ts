// R0 may stand in a formula. Its own formula comes from the analysis, which is a later layer and hands it in.
import type { Expression } from "../expression/tree.js";
import type { Source } from "../input/source.js";

type Derivation = (source: Source<unknown>) => Expression;

let derivation: Derivation | undefined;

/** `derive` gives an expanded formula of the parameters, the controls and the time. */
export function deriveR0With(derive: Derivation): void {
  derivation = derive;
}

export const reproductionNumberOf = (source: Source<unknown>): Expression | undefined => derivation?.(source);
