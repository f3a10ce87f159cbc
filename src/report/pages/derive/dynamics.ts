// What campaigns and delays add to the optimality system.

import type { OptimalitySystem } from "../../../analysis/optimality/system.js";
import { add, type Expression, isConstant, subtract, variable } from "../../../expression/tree.js";
import { say, sentences, someOf } from "../../../language/messages.js";
import { moment } from "../../../language/numbers.js";
import { at, partial, script } from "./signs.js";
import { EQUALS, type FormulaGroup, phrase, sign, symbol } from "./typeset.js";

const TIME = variable("t");
/** More rounds than this are counted and not listed. */
const MAX_LISTED = 8;

/** The delayed formulas, or the advanced ones through which they act on the adjoints and controls. */
export function shiftGroup({ shifts, symbols }: OptimalitySystem, ahead: boolean, end: Expression): FormulaGroup {
  return {
    title: say(ahead ? "delay.advanced" : "delay.delayed"),
    lines: shifts
      .filter((shift) => shift.ahead === ahead)
      .map(({ symbol: name, inner, lag }) =>
        phrase(
          "delay.term",
          {
            term: [at(name, TIME), EQUALS, inner],
            time: (ahead ? add : subtract)(TIME, lag),
            last: subtract(end, lag),
          },
          { ahead },
        ),
      ),
    note: say(ahead ? "delay.advancedNote" : "delay.delayedNote", { H: symbols.hamiltonian }),
  };
}

export function roundGroup({ rounds, symbols }: OptimalitySystem): FormulaGroup[] {
  if (!rounds) return [];
  const { campaigns, hamiltonian, states } = rounds;
  const G = symbols.roundHamiltonian;
  const leap = (name: string, first: string, second: string) => [
    at(name, TIME, first),
    sign("-"),
    at(name, TIME, second),
    EQUALS,
  ];
  return [
    {
      title: say("rounds.title"),
      lines: [
        ...campaigns.map(({ name, times }) =>
          phrase(
            "rounds.times",
            { campaign: symbol(name) },
            { count: times.length, times: someOf(times.map(moment), MAX_LISTED) },
          ),
        ),
        [script(G), EQUALS, hamiltonian],
        ...states.flatMap(({ symbol: name, jump }) => (isConstant(jump, 0) ? [] : [[...leap(name, "+", "-"), jump]])),
        ...states.flatMap(({ symbol: name, adjoint, adjointJump }) =>
          isConstant(adjointJump, 0) ? [] : [[...leap(adjoint, "-", "+"), partial(G, name), EQUALS, adjointJump]],
        ),
      ],
      note: sentences(say("rounds.note", { G }), campaigns.length > 1 && say("rounds.several")),
    },
  ];
}
