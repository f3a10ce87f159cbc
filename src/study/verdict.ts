import { isSound, type Plan } from "../control/plan.js";
import { bestAt, type Ranked } from "../economics/frontier.js";
import { worded } from "../language/messages.js";
import { listed, money, percent, spoken, type Units } from "./words.js";

/** One sentence on which strategy is best and why. Without a threshold it names no winner. */
export function rankingVerdict(
  ranked: readonly Ranked[],
  threshold: number | undefined,
  units: Units,
  statusQuo?: Ranked,
): string {
  const frontier = ranked.filter(({ status, sameAs }) => status === "frontier" && sameAs === undefined);
  const per = `per ${units.oneBurden}${statusQuo ? " averted" : ""}`;
  if (ranked.length === 1) return `"${ranked[0].name}" is the only strategy, so there is nothing to rank it against.`;
  if (threshold === undefined) {
    if (frontier.length === 1)
      return `"${frontier[0].name}" is the only efficient strategy: no other costs less or does more.`;
    const steps = frontier
      .slice(0, 6)
      .map(({ name, icer }) => `"${name}"${icer === null ? "" : ` (${money(icer, units)} ${per})`}`);
    if (frontier.length > 6) steps.push(`${frontier.length - 6} more`);
    return `Without a threshold no strategy can be called best; the efficient ones, from the cheapest up, are ${listed(steps)}.`;
  }

  const best = bestAt(ranked, threshold) as Ranked;
  const opening = `At ${money(threshold, units)} ${per}, "${best.name}" is best`;
  const next: Ranked | undefined = frontier[frontier.indexOf(best) + 1];
  if (next && Math.abs((next.icer ?? 0) - threshold) <= 1e-9 * threshold) {
    return `At ${money(threshold, units)} ${per}, "${best.name}" and "${next.name}" tie for the highest net benefit; the first costs less and the second does more.`;
  }
  if (!statusQuo || best === statusQuo || best.sameAs === statusQuo.name) {
    const reason = next
      ? `the next step up, "${next.name}", costs ${money(next.icer ?? 0, units)} ${per}`
      : "nothing does more";
    return `${opening}: it has the highest net benefit, and ${reason}.`;
  }
  const extra = best.cost - statusQuo.cost;
  const health = `${best.effect < 0 ? "adds" : "averts"} ${spoken(Math.abs(best.effect))} ${units.burden}`;
  const price =
    extra === 0
      ? "at the same cost"
      : extra > 0
        ? `for ${money(extra, units)} more`
        : `and saves ${money(-extra, units)}`;
  return `${opening}: against the status quo it ${health} ${price}, the highest net benefit (${money(threshold * best.effect - extra, units)}).`;
}

/** The sentence for a study that has nothing to rank. */
export function plainVerdict(
  plans: readonly Plan[],
  comparable: (plan: Plan) => boolean,
  hasEconomics: boolean,
): string {
  const [statusQuo, ...others] = plans;
  const unsound = plans.find((plan) => !isSound(plan));
  if (unsound && !others.some(isSound))
    return `"${unsound.name}" is ${unsound.status === "failed" ? "not solved" : unsound.status}. ${worded(unsound.message ?? "")}`;
  const optimal = others.filter(({ status }) => status === "optimal");
  if (optimal.length === 1) {
    const [plan] = optimal;
    const change = (plan.objective - statusQuo.objective) / Math.abs(statusQuo.objective);
    const share =
      Math.abs(change) < 0.999 ? `${percent(Math.abs(change))} ${change < 0 ? "below" : "above"}` : "against";
    const relation =
      Math.abs(change) < 1e-5
        ? "the same as the status quo's"
        : `${share} the status quo's ${spoken(statusQuo.objective, 5)}`;
    const against = comparable(plan) && !Number.isNaN(change) ? `, ${relation}` : "";
    return `"${plan.name}" is optimal, with an objective of ${spoken(plan.objective, 5)}${against}.`;
  }
  if (others.length === 0)
    return `"${statusQuo.name}" is simulated; there is nothing to optimise or to compare it with.`;
  const reason = hasEconomics
    ? "they cannot be compared with the status quo"
    : 'ranking needs "economics", with costs and a burden';
  return `${plans.filter(isSound).length} scenarios are solved but not ranked: ${reason}.`;
}
