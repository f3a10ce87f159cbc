// R0 may stand in a formula. Its own formula comes from the analysis, which is a later layer and hands it in.
import type { Expression } from "../expression/tree.js";
import type { Source } from "../input/source.js";

export interface DerivedR0 {
  /** Expanded: of the parameters, the controls and the time. */
  formula: Expression;
  /** Whether the initial values are built into it, as a closed population's total is. */
  restsOnInitial: boolean;
}

type Derivation = (source: Source<unknown>) => DerivedR0;

let derivation: Derivation | undefined;

export function deriveR0With(derive: Derivation): void {
  derivation = derive;
}

export const reproductionNumberOf = (source: Source<unknown>): DerivedR0 | undefined => derivation?.(source);
