import { say } from "../../../../language/messages.js";
import type { Share } from "../../../../study/accounts/allocation.js";
import { headlineOutcomes } from "../../../../study/accounts/brief.js";
import type { MemberAccount } from "../../../../study/accounts/ledger.js";
import { familiesOf } from "../../../../study/accounts/members.js";
import { capitalised, outcomeLabel } from "../../../../study/words.js";
import { line, pairs, timeAxis } from "../../../marks.js";
import { type Block, type Figure, heading, type Mark, type Plot, paragraph } from "../../../report.js";
import { controlPanels } from "../plan/controls.js";
import { accountTable } from "../plan/yearly-plan.js";
import type { ShownPlan, ShownStudy } from "../shown.js";

/** Each member adds about 20 KB to the page. */
const MAX_MEMBERS = 600;

/** An outcome's mean rate in each period, as steps. */
function outcomeSteps({ scenario, style, label }: ShownPlan, account: MemberAccount | undefined, name: string): Mark[] {
  const index = [...scenario.system.model.outcomes.keys()].indexOf(name);
  const steps = account?.periods.flatMap(({ start, end, outcomes }) => {
    const rate = outcomes[index] / (end - start);
    return pairs([start, end], [rate, rate]);
  });
  return steps?.some(([, rate]) => rate) ? [line(steps, style, label)] : [];
}

/** One member's own profiles and table at a time. */
export function memberChooser({ lead, all }: ShownStudy, stratum: string, id: string, shares: Share[]): Block[] {
  if (shares.length > MAX_MEMBERS) return [paragraph(say("members.inFiles", { stratum }))];
  const { scenario } = lead;
  const plans = shares[0].before ? [all[0], lead] : [lead];
  const differ = familiesOf(scenario.system, scenario.controls).some(({ axes }) => axes.includes(stratum));
  const controls = differ ? controlPanels(plans, stratum) : [];
  const outcomes = headlineOutcomes([scenario]);
  const options = shares.map(({ account, before }, m) => {
    const health = outcomes.map(
      (name): Plot => ({
        kind: "plot",
        title: outcomeLabel(scenario, name),
        x: timeAxis(scenario),
        y: { label: say("members.per", { unit: say("time.unit", { unit: scenario.system.model.timeUnit }) }) },
        marks: [...outcomeSteps(all[0], before, name), ...outcomeSteps(lead, account, name)],
      }),
    );
    const panels = [...(controls[m] ?? []), ...health.filter(({ marks }) => marks.length > 0)];
    const caption = say("members.caption", { controls: differ });
    const figure: Figure = { kind: "figure", id: "", title: account.name, caption, panels };
    const table = accountTable(scenario, account, "", account.name);
    return { name: account.name, blocks: panels.length > 0 ? [figure, table] : [table] };
  });
  const label = say("members.choose", { stratum: capitalised(stratum) });
  return [heading(say("members.own", { stratum })), { kind: "chooser", id: `choose-${id}`, label, options }];
}
