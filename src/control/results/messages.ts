// The search deals in facts. This file alone turns them into a plan's `message` and `warnings`.
import { type Message, message, someOf, type Text } from "../../language/messages.js";
import { ACCEPT, type ConstraintResult, type Evidence, type FailedCheck, type Obstacle, type Replay } from "../plan.js";

/** A limit that is missed at the stated values or, under `robust`, on average or in a share of the draws. */
export type Shortfall = ConstraintResult & { over?: "average" | number };

/** Limits by member can be hundreds. */
const MAX_NAMED = 5;
/** This share of the last digit is the solver's own error, and no reason to round away. */
const NOISE = 1e-3;

export function failedCheckMessage(failedCheck: FailedCheck, evidence: Evidence): Message {
  if (failedCheck === "concave" || failedCheck === "illScaled") return message(`plan.${failedCheck}`);
  const error = evidence[failedCheck];
  if (failedCheck !== "residual" || evidence.method !== "textbook") return message(`plan.${failedCheck}`, { error });
  const falling = evidence.history.objective.slice(-10).every((value, i, last) => i === 0 || value < last[i - 1]);
  return message("plan.textbook", { error, falling });
}

export const replayMessage = ({ breach, difference }: Replay): Message =>
  (breach ?? 0) > ACCEPT.breach
    ? message("plan.replayBreach", { error: breach ?? Number.NaN })
    : message("plan.replayDiffers", { error: difference ?? Number.NaN });

export const bothMessages = (first: Text, second?: Text): Text =>
  second ? message("plan.sentences", { first, second }) : first;

export const missedMessage = (subject: "statusQuo" | "fixedPlan", missed: Shortfall[]): Message =>
  message("plan.missed", { subject, limits: shortfalls(missed, "reached") });

/** `limits` are those of the plan that comes nearest. */
export function infeasibleMessage(limits: Shortfall[], obstacles: Obstacle[]): Text {
  const missed = limits.filter(({ met }) => !met);
  const failing = missed.length > 0 ? missed : limits;
  const others = obstacles.filter(({ kind, name }) => kind !== "limit" || !failing.some((own) => own.name === name));
  const named = others.map((obstacle) => message("plan.obstacle", { ...obstacle }));
  return bothMessages(
    message("plan.infeasible", { limits: shortfalls(failing, failing.length < limits.length ? "within" : "nearest") }),
    named.length > 0 ? message("plan.obstacles", { obstacles: someOf(named, 2 * MAX_NAMED) }) : undefined,
  );
}

function shortfalls(limits: Shortfall[], verb: "reached" | "nearest" | "within"): Message {
  const named = limits
    .slice(0, MAX_NAMED)
    .map((limit) => message("plan.shortfall", { limit: limitMessage(limit), verb, reached: roundedAway(limit) }));
  if (limits.length > MAX_NAMED) named.push(message("plan.moreLimits", { count: limits.length - MAX_NAMED }));
  return named.reduceRight((rest, first) => message("plan.nor", { first, rest }));
}

const limitMessage = ({ name, side, limit, over }: Shortfall): Message =>
  message("plan.limit", {
    name,
    bound: message(`limit.${side}`, { amount: message("plan.amount", { amount: limit }) }),
    over: typeof over === "number" ? "share" : over,
    share: typeof over === "number" ? over : 0,
  });

/** With enough digits to differ from the limit, and rounded away from it, so that the figure can be typed back in as one that is met. */
function roundedAway({ side, limit, reached }: Shortfall): number {
  const digits = Math.min(9, Math.max(4, 2 - Math.floor(Math.log10(Math.abs(reached / limit - 1)))) || 4);
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(reached) || 1)) + 1 - digits);
  return unit * (side === "max" ? Math.ceil(reached / unit - NOISE) : Math.floor(reached / unit + NOISE));
}
