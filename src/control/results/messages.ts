// The search deals in facts. This file alone words them, for a plan's `message` and `warnings`.
import { ACCEPT, type ConstraintResult, type Evidence, type FailedCheck, type Replay } from "../plan.js";
import type { Problem } from "../problem.js";

export const STARTS_DISAGREE = "The starting plans do not all end at one optimum. This is the best that was found.";

/** Limits by member can be hundreds. */
const MAX_NAMED = 5;

const figure = (value: number | null): string => (value ?? Number.NaN).toExponential(1);

export function failedCheckMessage(failedCheck: FailedCheck, evidence: Evidence, { equations }: Problem): string {
  switch (failedCheck) {
    case "concave":
      return (
        "H is not convex in a control, and other levels give a lower H. The best plan may switch ever faster between " +
        'two levels; a stepped control ("every") has a true optimum.'
      );
    case "illScaled":
      return (
        "The controls move a limit's quantity by less than a millionth of it, which is too little to hold it by. " +
        "Subtract the part that cannot change from both the quantity and the limit."
      );
    case "breach":
      return `A limit is breached by ${figure(evidence.breach)} of its value.`;
    case "complementarity":
      return `The multipliers do not match the limits that bind (${figure(evidence.complementarity)}).`;
    case "stepError":
      return `Halving the RK4 step still changes the result by ${figure(evidence.stepError)}.`;
    case "meshError":
      return `Controls with more nodes could still save ${figure(evidence.meshError)} of the objective.`;
  }
  const facts = `did not converge: the minimum condition is off by ${figure(evidence.residual)}.`;
  if (evidence.method === "textbook") {
    const stillFalling = evidence.history.objective
      .slice(-10)
      .every((objective, i, last) => i === 0 || objective < last[i - 1]);
    return `The textbook sweep ${facts} Use a ${stillFalling ? "larger" : "smaller"} damping, or the default method.`;
  }
  const advice = equations.hasKinks
    ? "The optimum may sit on the kink of a min, max or abs. Write a capacity as a constraint, or use a smooth formula such as K*x/(K + x)."
    : "Try more starting plans or tighter bounds, and check that every limit can be met with some room.";
  return `The sweep ${facts} ${advice}`;
}

export function replayMessage({ breach, difference }: Replay): string {
  const cause =
    (breach ?? 0) > ACCEPT.breach
      ? `a limit is breached by ${figure(breach)}`
      : `its results differ by ${figure(difference)}`;
  return `An independent replay with odex does not confirm this plan: ${cause}.`;
}

export const missedMessage = (subject: string, missed: ConstraintResult[]): string =>
  `${subject} does not meet ${shortfalls(missed, "it reaches")}.`;

/** `limits` are those of the plan that comes nearest. */
export function infeasibleMessage(limits: (ConstraintResult & { scope?: string })[]): string {
  const missed = limits.filter(({ met }) => !met);
  const failing = missed.length > 0 ? missed : limits;
  const others = failing.length < limits.length ? " within the other limits" : "";
  return `No plan meets ${shortfalls(failing, `the nearest that can be reached${others} is`)}.`;
}

function shortfalls(limits: (ConstraintResult & { scope?: string })[], verb: string): string {
  const named = limits.slice(0, MAX_NAMED).map(({ name, side, limit, reached, scope = "" }) => {
    const digits = Math.min(9, Math.max(4, 2 - Math.floor(Math.log10(Math.abs(reached / limit - 1)))) || 4);
    // Rounded away from the limit, so that the figure can be typed back in as one that is met.
    const unit = 10 ** (Math.floor(Math.log10(Math.abs(reached) || 1)) + 1 - digits);
    const reachable = unit * (side === "max" ? Math.ceil(reached / unit - 1e-3) : Math.floor(reached / unit + 1e-3));
    const show = (value: number, maximumSignificantDigits: number): string =>
      value.toLocaleString("en-US", { maximumSignificantDigits });
    return `"${name}" (${side === "max" ? "at most" : "at least"} ${show(limit, 9)}${scope}): ${verb} ${show(reachable, digits)}`;
  });
  const more = limits.length - named.length;
  return [...named, ...(more > 0 ? [`${more} more ${more > 1 ? "limits" : "limit"}`] : [])].join("; nor ");
}
