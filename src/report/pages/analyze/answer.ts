import type { AnalysisResult } from "../../../analysis/analyse.js";
import { message, say, sentences } from "../../../language/messages.js";
import { figure } from "../../../language/numbers.js";
import type { TimeUnit } from "../../../model/schema.js";

/** More strains than this are neither listed nor given a chart each. */
export const MAX_LISTED = 4;
/** R0 is 1 but for rounding. */
const ROUNDING = 1e-9;

export function answerOf(result: AnalysisResult, timeUnit: TimeUnit): string {
  const { r0, period, population, strains } = result;
  const shown = (value: number): string => figure(value, period ? 5 : 7);
  const side = Math.abs(r0 - 1) < ROUNDING ? "on" : r0 > 1 ? "above" : "below";
  const basis = { grows: "share", shrinks: "cases", "dies out": "start", settles: "none" }[
    population?.fate ?? "settles"
  ];
  const [unit, units] = [say("time.unit", { unit: timeUnit }), say("time.units", { unit: timeUnit })];
  const each = strains.map(({ r0, infected }) => say("answer.strain", { r0, states: infected }));
  const other =
    population && "growth" in population && (basis === "share" ? population.r0OfCases : population.r0OfShare);
  return sentences(
    say("answer.r0", {
      r0: shown(r0),
      basis,
      periodic: Boolean(period),
      every: message("answer.period", { period: Number((period ?? 0).toPrecision(6)), unit, units }),
      outcome: message(basis === "share" ? "answer.share" : "answer.spread", { side }),
    }),
    population &&
      (population.fate === "dies out"
        ? say("answer.runsOut")
        : population.growth === 0
          ? say("answer.slowGrowth")
          : say("answer.growth", {
              basis,
              unit,
              growth: Math.abs(population.growth),
              r0: Number.isNaN(other) ? "none" : shown(Number(other)),
            })),
    strains.length > MAX_LISTED &&
      say("answer.manyStrains", { count: strains.length, above: strains.filter(({ r0 }) => r0 > 1).length }),
    strains.length > 1 &&
      strains.length <= MAX_LISTED &&
      say("answer.strains", { count: strains.length, each: each.join("; ") }),
    memberFinding(result),
    endemicFinding(result),
  ) as string;
}

function memberFinding({ members }: AnalysisResult): string | undefined {
  if (!members) return undefined;
  const [top, bottom] = [1, -1].map((side) => members.reduce((a, b) => (side * (b.r0 - a.r0) > 0 ? b : a)));
  const [highest, lowest] = [top, bottom].map(({ at }) => Object.values(at).join(", "));
  const above = members.filter(({ r0 }) => r0 > 1).length;
  return say("answer.members", { highest, lowest, above, count: members.length, r0: bottom.r0 });
}

function endemicFinding({ equilibria, endemicSought, block }: AnalysisResult): string | undefined {
  if (!endemicSought) return undefined;
  const endemic = equilibria.slice(1);
  return say("answer.endemic", {
    count: endemic.length,
    stable: endemic.filter(({ stable }) => stable).length,
    verdict: message("equilibria.verdict", { verdict: endemic[0]?.verdict }),
    where: block ? message("answer.inBlock", { members: Object.values(block).join(", ") || "none" }) : "",
  });
}
