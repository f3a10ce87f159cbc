// A round makes a delayed formula jump, and a line would smear that. So the jumps go round the line. A hidden state
// adds them up, and the line carries the formula less that sum, which is continuous. The sum is delayed exactly: it is
// handed along a chain of states, at copies of the rounds that are each a part of the delay later.
import { directional } from "../expression/differentiate.js";
import {
  add,
  type Expression,
  isConstant,
  multiply,
  namesIn,
  ONE,
  substitute,
  subtract,
  variable,
  ZERO,
} from "../expression/tree.js";
import type { DelayLine } from "../model/delays.js";
import type { State } from "../model/model.js";
import type { Scope } from "../model/scope/scope.js";
import type { CampaignFormulas } from "./campaigns.js";
import { type RoundInputs, shortestGap, statedRounds } from "./controls/rounds.js";

/** A link must pass its value on before the next round replaces it. This leaves room for draws of the delay. */
const ROOM = 2;
/** Rounds that need a longer chain come so often that their jumps are small, and the line takes them. */
const MOST_LINKS = 24;

export interface Bypass {
  /** Hidden states that start at 0, with their rates. */
  states: [name: string, rate: Expression][];
  /** The sum of the formula's jumps so far; that sum a delay ago; and the rate of the latter. */
  jumped: Expression;
  arrived: Expression;
  arriving: Expression;
}

export function bypassOf(
  line: DelayLine,
  states: State[],
  campaigns: CampaignFormulas[],
  clock: RoundInputs,
  scope: Scope,
): Bypass {
  const bypass: Bypass = { states: [], jumped: ZERO, arrived: ZERO, arriving: ZERO };
  const used = campaigns.length > 0 ? namesIn(line.formula) : new Set();
  const inputs = used.size > 0 ? states.filter(({ name, hidden }) => !hidden && used.has(name)) : [];
  for (const campaign of inputs.length > 0 ? campaigns : []) {
    const jumps = directional(
      inputs.map(({ rate }) => rate),
      new Map([[campaign.name, ONE]]),
    );
    if (jumps.every((jump) => isConstant(jump, 0))) continue;
    const links = Math.max(
      1,
      Math.ceil(
        (ROOM * clock.number({ expression: line.lag, path: line.path })) / shortestGap(statedRounds(campaign, clock)),
      ),
    );
    if (links > MOST_LINKS) continue;
    const after = new Map(inputs.map(({ name }, i) => [name, add(variable(name), jumps[i])]));
    const step = subtract(
      substitute(line.formula, ({ name }) => after.get(name)),
      line.formula,
    );
    const names = Array.from({ length: links + 1 }, (_, link) => `${line.output}:${campaign.name}:${link}`);
    const rates = names.map((name, link) =>
      link === 0
        ? multiply(variable(campaign.name), step)
        : multiply(
            scope.delays.laterRounds({ of: campaign.name, lag: line.lag, link, links }, line.path),
            subtract(variable(names[link - 1]), variable(name)),
          ),
    );
    bypass.states.push(...names.map((name, link): [string, Expression] => [name, rates[link]]));
    bypass.jumped = add(bypass.jumped, variable(names[0]));
    bypass.arrived = add(bypass.arrived, variable(names[links]));
    bypass.arriving = add(bypass.arriving, rates[links]);
  }
  return bypass;
}
