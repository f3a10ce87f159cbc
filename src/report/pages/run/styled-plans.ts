import { isSound } from "../../../control/plan.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { statedBrief } from "../../../study/accounts/brief.js";
import { otherSetting } from "../../../study/checks/assumptions.js";
import type { Study, StudyPlan } from "../../../study/study.js";
import { slug } from "../../escape.js";
import { key } from "../../marks.js";
import type { LegendEntry, Style } from "../../report.js";
import { scenarioStyle } from "../../style.js";

/** A scenario as the report shows it. Its style is the same in every chart. */
export interface Member {
  scenario: Scenario;
  plan: StudyPlan;
  /** Unique, and fit for a file name. */
  id: string;
  label: string;
  style: Style;
}

export interface Cast {
  all: Member[];
  /** Those that the charts have room for. */
  drawn: Member[];
  /** Those whose cost and effect can be set against the status quo's, and the price put on effect. */
  ranked: Member[];
  threshold: number | null;
  /** The plan that the report is mostly about. */
  lead: Member;
  /** Says which were left out of the charts, if any were. */
  omission: string;
}

const MAX_DRAWN = 10;

export const hasControls = (plan: StudyPlan): boolean => Object.keys(plan.controls).length > 0;

/** `focus` names the scenarios from which the lead is to be chosen, if not from all. */
export function castOf({ scenarios, result }: Study, focus?: string[]): Cast {
  const all = result.scenarios.map((plan, i) => ({
    scenario: scenarios[i],
    plan,
    id: `${i + 1}-${slug(plan.name)}`.replace(/-$/, ""),
    label: isSound(plan) ? plan.name : `${plan.name} (${plan.status})`,
    style: scenarioStyle(i),
  }));
  const rows = new Map(result.comparison.map((row) => [row.name, row]));
  const featured = statedBrief(scenarios).plan?.toString();
  const interest = ({ plan }: Member): number =>
    plan === all[0].plan
      ? 4
      : plan.name === result.best || plan.name === featured || plan.name === focus?.at(-1)
        ? 3
        : rows.get(plan.name)?.status === "frontier"
          ? 2
          : Number(rows.has(plan.name));
  const onOneClock = ({ scenario }: Member): boolean =>
    !otherSetting(scenario, scenarios[0]) ||
    (scenario.system.model.timeUnit === scenarios[0].system.model.timeUnit &&
      scenario.start < scenarios[0].end &&
      scenario.end > scenarios[0].start);
  const drawable = all.filter((member) => member.plan.time.length > 0 && onOneClock(member));
  const chosen = new Set(drawable.toSorted((a, b) => interest(b) - interest(a)).slice(0, MAX_DRAWN));
  const drawn = drawable.filter((member) => chosen.has(member));
  if (all.length > MAX_DRAWN)
    for (const [i, member] of drawn.entries()) member.style = scenarioStyle(i + Number(drawn[0] !== all[0]));

  const planned = all.filter(({ plan }, i) => focus?.includes(plan.name) ?? (i > 0 && hasControls(plan)));
  const lead =
    planned.find(({ plan }) => plan.name === featured) ??
    planned.find(({ plan }) => plan.name === result.best) ??
    planned.findLast(({ plan }) => plan.status === "optimal") ??
    planned[0] ??
    all[0];
  const solid = drawn.find(({ style }) => style.dash === "solid");
  if (lead !== all[0] && solid) [solid.style.dash, lead.style.dash] = [lead.style.dash, "solid"];
  const omission =
    drawn.length < all.length
      ? ` ${drawn.length} of the ${all.length} scenarios are drawn; the CSV files have them all.`
      : "";
  const ranked = all.filter(({ plan }) => rows.has(plan.name));
  return { all, drawn, ranked, threshold: result.threshold, lead, omission };
}

export const legendOf = (members: readonly Member[]): LegendEntry[] =>
  members.map(({ label, style }) => key(label, style));
