import type { Share } from "../../../study/accounts/allocation.js";
import { headlineOutcomes } from "../../../study/accounts/brief.js";
import type { MemberAccount } from "../../../study/accounts/ledger.js";
import { familiesOf } from "../../../study/accounts/members.js";
import { capitalised } from "../../../study/words.js";
import { key, line, pairs, timeAxis } from "../../marks.js";
import { type Block, type Figure, type Mark, type Plot, paragraph } from "../../report.js";
import { GUIDE } from "../../style.js";
import { controlPanels } from "./charts.js";
import { type Cast, legendOf, type Member } from "./styled-plans.js";
import { accountTable, outcomeLabel } from "./yearly-plan.js";

/** Each member adds about 15 KB to the page. */
const MAX_MEMBERS = 600;

/** An outcome's mean rate in each period, as steps. */
function outcomeSteps({ scenario, style }: Member, account: MemberAccount | undefined, name: string): Mark[] {
  const index = [...scenario.system.model.outcomes.keys()].indexOf(name);
  const steps = account?.periods.flatMap(({ start, end, outcomes }) => {
    const rate = outcomes[index] / (end - start);
    return pairs([start, end], [rate, rate]);
  });
  return steps?.some(([, rate]) => rate) ? [line(steps, style)] : [];
}

/** One member's own profiles and table at a time. */
export function memberChooser({ lead, all }: Cast, stratum: string, id: string, shares: Share[]): Block[] {
  if (shares.length > MAX_MEMBERS) return [paragraph(`The table of each ${stratum} is in the CSV files.`)];
  const { scenario } = lead;
  const members = shares[0].before ? [all[0], lead] : [lead];
  const differ = familiesOf(scenario.system, scenario.controls).some(({ axes }) => axes.includes(stratum));
  const controls = differ ? controlPanels(members, stratum) : [];
  const outcomes = headlineOutcomes([scenario]);
  const legend = [...legendOf(members), ...(differ ? [key("Bounds", GUIDE)] : [])];
  const options = shares.map(({ account, before }, m) => {
    const health = outcomes.map(
      (name): Plot => ({
        kind: "plot",
        title: outcomeLabel(scenario, name),
        x: timeAxis(scenario),
        y: { label: `Per ${scenario.system.model.timeUnit}` },
        marks: [...outcomeSteps(all[0], before, name), ...outcomeSteps(lead, account, name)],
      }),
    );
    const panels = [...(controls[m] ?? []), ...health.filter(({ marks }) => marks.length > 0)];
    const caption = differ ? "Its controls and outcomes." : "Its outcomes.";
    const figure: Figure = { kind: "figure", id: "", title: account.name, caption, legend, panels };
    const table = accountTable(scenario, account, "", account.name);
    return { name: account.name, blocks: panels.length > 0 ? [figure, table] : [table] };
  });
  return [{ kind: "chooser", id: `choose-${id}`, label: `${capitalised(stratum)} to show`, options }];
}
