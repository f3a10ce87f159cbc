// The first screen's charts: what to fund, what follows, and the control profiles.
import { say } from "../../../../language/messages.js";
import { decisionSpan, ledgerOf, yearlyOver } from "../../../../study/accounts/ledger.js";
import { capitalised, itemLabel, unitsOf, withUnit } from "../../../../study/words.js";
import type { Bars, Figure } from "../../../report.js";
import { headlinePanels } from "../health.js";
import { controlPanels, namesAmong } from "../plan/controls.js";
import type { ShownPlan, ShownStudy } from "../shown.js";

/** Three rows of four. */
const MAX_PANELS = 12;

function fundingBars(plans: ShownPlan[]): Bars[] {
  const lead = plans.at(-1);
  if (!lead) return [];
  const span = decisionSpan([lead.scenario]);
  const items = namesAmong(plans, ({ system }) => system.spending.keys());
  const series = plans.flatMap(({ scenario, plan, label, style }) => {
    const ledger = ledgerOf(scenario, plan);
    if ("failure" in ledger) return [];
    const places = items.map(([item]) => [...scenario.system.spending.keys()].indexOf(item));
    const values = places.map((i) => (i < 0 ? 0 : yearlyOver(ledger.whole, ({ spending }) => spending[i], span)));
    return { name: label, colour: style.colour, values };
  });
  if (!series.some(({ values }) => values.some(Boolean))) return [];
  const label = withUnit(say("overview.spent", { yearly: Boolean(span.years) }), unitsOf(lead.scenario).currency);
  const categories = items.map(([item, first]) => capitalised(itemLabel(first, item)));
  return [{ kind: "bars", title: say("overview.fund"), x: { label }, categories, series, unstacked: true }];
}

export function overviewFigure({ all: [statusQuo], drawn, lead, ranked }: ShownStudy): Figure[] {
  const plans = [...new Set([statusQuo, lead])].filter((shown) => drawn.includes(shown));
  if (plans.length === 0) return [];
  const funding = fundingBars(plans.filter((shown) => shown === lead || ranked.includes(lead)));
  const panels = [...funding, ...headlinePanels(plans, funding.length > 0 ? 2 : 3), ...(controlPanels(plans)[0] ?? [])];
  const title = plans.length > 1 ? say("overview.title", { plan: lead.label }) : say("overview.alone");
  return [{ kind: "figure", id: "", title, caption: "", compact: true, panels: panels.slice(0, MAX_PANELS) }];
}
