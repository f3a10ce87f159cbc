import { isSound } from "../../../control/plan.js";
import { replaced } from "../../../language/english.js";
import { type Code, listed, say, someOf, type Text } from "../../../language/messages.js";
import { localised } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { statedBrief } from "../../../study/accounts/brief.js";
import { otherSetting } from "../../../study/checks/assumptions.js";
import { choicesOf } from "../../../study/choices.js";
import type { Study, StudyPlan, StudyResult } from "../../../study/study.js";
import { slug } from "../../escape.js";
import type { Style } from "../../report.js";
import { scenarioStyle } from "../../style.js";

/** A scenario as the report shows it. Its style is the same in every chart. */
export interface ShownPlan {
  scenario: Scenario;
  plan: StudyPlan;
  /** Unique, and fit for a file name. */
  id: string;
  label: string;
  style: Style;
}

export interface ShownStudy {
  result: StudyResult;
  all: ShownPlan[];
  /** Those with a trajectory on the status quo's clock. */
  drawable: ShownPlan[];
  /** Those that the charts have room for. */
  drawn: ShownPlan[];
  /** Those whose cost and effect can be set against the status quo's. */
  ranked: ShownPlan[];
  /** The plan that the report is mostly about. */
  lead: ShownPlan;
  /** Says which were left out of the charts, if any were. */
  omission: string;
}

const MAX_DRAWN = 10;

export const hasControls = (plan: StudyPlan): boolean => Object.keys(plan.controls).length > 0;

/** A subset of controls is named after them, so in another language its name changes with theirs. */
function namesIn({ scenarios }: Study): Map<string, string> {
  const names = scenarios.map((scenario): [string, string] => {
    const labels = choicesOf(scenario).map(({ label }) => label);
    const [made, shown] = [labels, labels.map((label) => localised(scenario.system, label))].map(
      (all) => `: ${all.join(" + ")}`,
    );
    return [scenario.name, scenario.name.endsWith(made) ? scenario.name.slice(0, -made.length) + shown : scenario.name];
  });
  return new Map(names.filter(([name, shown]) => name !== shown));
}

const renamed = (result: StudyResult, names: Map<string, string>): StudyResult =>
  names.size > 0 ? (replaced(result, (value) => names.get(value as string)) as StudyResult) : result;

/** The first few of some names, as the language lists them. */
export const listedFew = (names: readonly Text[], most?: number): string => listed(someOf(names, most));

export const titles = (...codes: Code[]): string[] => codes.map((code) => say(code));

/** `focus` names the scenarios from which the lead is to be chosen, if not from all. */
export function shownStudy(study: Study, focus?: string[]): ShownStudy {
  const names = namesIn(study);
  const result = renamed(study.result, names);
  const { scenarios } = study;
  const all = result.scenarios.map((plan, i) => ({
    scenario: scenarios[i],
    plan,
    id: `${i + 1}-${slug(scenarios[i].name)}`.replace(/-$/, ""),
    label: isSound(plan) ? plan.name : `${plan.name} (${say("status", { status: plan.status })})`,
    style: scenarioStyle(i),
  }));
  const rows = new Map(result.comparison.map((row) => [row.name, row]));
  const featured = statedBrief(scenarios).plan?.toString();
  const planned = all.filter(({ plan, scenario }, i) => focus?.includes(scenario.name) ?? (i > 0 && hasControls(plan)));
  const lead =
    planned.find(({ plan }) => plan.name === featured) ??
    planned.find(({ plan }) => plan.name === result.best) ??
    planned.findLast(({ plan }) => plan.status === "optimal") ??
    planned[0] ??
    all[0];
  const interest = ({ plan, scenario }: ShownPlan): number =>
    plan === all[0].plan || plan === lead.plan
      ? 4
      : plan.name === result.best || plan.name === featured || scenario.name === focus?.at(-1)
        ? 3
        : rows.get(plan.name)?.status === "frontier"
          ? 2
          : Number(rows.has(plan.name));
  const onOneClock = ({ scenario }: ShownPlan): boolean =>
    !otherSetting(scenario, scenarios[0]) ||
    (scenario.system.model.timeUnit === scenarios[0].system.model.timeUnit &&
      scenario.start < scenarios[0].end &&
      scenario.end > scenarios[0].start);
  const drawable = all.filter((member) => member.plan.time.length > 0 && onOneClock(member));
  const chosen = new Set(drawable.toSorted((a, b) => interest(b) - interest(a)).slice(0, MAX_DRAWN));
  const drawn = drawable.filter((member) => chosen.has(member));
  if (all.length > MAX_DRAWN)
    for (const [i, member] of drawn.entries()) member.style = scenarioStyle(i + Number(drawn[0] !== all[0]));

  const solid = drawn.find(({ style }) => style.dash === "solid");
  if (lead !== all[0] && solid) [solid.style.dash, lead.style.dash] = [lead.style.dash, "solid"];
  const omission = drawn.length < all.length ? say("figure.omitted", { drawn: drawn.length, all: all.length }) : "";
  const ranked = all.filter(({ plan }) => rows.has(plan.name));
  return { result, all, drawable, drawn, ranked, lead, omission };
}
