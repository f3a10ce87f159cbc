// The sentence that answers a study.
import { isSound, type Plan } from "../control/plan.js";
import { bestAt, type Ranked } from "../economics/frontier.js";
import { type Message, message, someOf, type Text } from "../language/messages.js";
import { moneyText, type Units } from "./words.js";

/** Which strategy is best and why. Without a threshold it names no winner. */
export function rankingVerdict(
  ranked: readonly Ranked[],
  threshold: number | undefined,
  units: Units<Text>,
  statusQuo?: Ranked,
): Message {
  const frontier = ranked.filter(({ status, sameAs }) => status === "frontier" && sameAs === undefined);
  const per = (amount: number): Message =>
    message("verdict.per", { price: moneyText(amount, units), unit: units.oneBurden, averted: Boolean(statusQuo) });
  if (ranked.length === 1) return message("verdict.only", { name: ranked[0].name });
  if (threshold === undefined) {
    if (frontier.length === 1) return message("verdict.onlyEfficient", { name: frontier[0].name });
    const steps = frontier.map(({ name, icer }) =>
      icer === null ? message("quoted", { name }) : message("verdict.step", { name, price: per(icer) }),
    );
    return message("verdict.noThreshold", { steps: someOf(steps, 6) });
  }

  const best = bestAt(ranked, threshold) as Ranked;
  const facts = { price: per(threshold), name: best.name };
  const next: Ranked | undefined = frontier[frontier.indexOf(best) + 1];
  if (next && Math.abs((next.icer ?? 0) - threshold) <= 1e-9 * threshold)
    return message("verdict.tie", { ...facts, next: next.name });
  if (!statusQuo || best === statusQuo || best.sameAs === statusQuo.name)
    return next
      ? message("verdict.bestBefore", { ...facts, next: next.name, nextPrice: per(next.icer ?? 0) })
      : message("verdict.best", facts);
  const extra = best.cost - statusQuo.cost;
  return message("verdict.bestPlan", {
    ...facts,
    adds: best.effect < 0,
    effect: Math.abs(best.effect),
    unit: units.burden,
    cost: extra === 0 ? "same" : extra > 0 ? "more" : "less",
    extra: moneyText(Math.abs(extra), units),
    benefit: moneyText(threshold * best.effect - extra, units),
  });
}

/** For a study that has nothing to rank. */
export function plainVerdict(
  plans: readonly Plan[],
  comparable: (plan: Plan) => boolean,
  hasEconomics: boolean,
): Message {
  const [statusQuo, ...others] = plans;
  const unsound = plans.find((plan) => !isSound(plan));
  if (unsound && !others.some(isSound))
    return message("verdict.unsound", { name: unsound.name, status: unsound.status, why: unsound.message ?? "" });
  const optimal = others.filter(({ status }) => status === "optimal");
  if (optimal.length === 1) {
    const [{ name, objective }] = optimal;
    const change = (objective - statusQuo.objective) / Math.abs(statusQuo.objective);
    const relation = comparable(optimal[0]) && !Number.isNaN(change) ? relationOf(change) : "none";
    return message("verdict.optimal", {
      name,
      objective,
      relation,
      share: Math.abs(change),
      usual: statusQuo.objective,
    });
  }
  if (others.length === 0) return message("verdict.simulated", { name: statusQuo.name });
  return message("verdict.unranked", { count: plans.filter(isSound).length, hasEconomics });
}

/** A change of 100% or more says less than the two numbers do. */
function relationOf(change: number): string {
  if (Math.abs(change) < 1e-5) return "same";
  return Math.abs(change) >= 0.999 ? "far" : change < 0 ? "below" : "above";
}
