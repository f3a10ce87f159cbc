import { familiesOf } from "../../../study/accounts/members.js";
import { minimises } from "../../../study/accounts/prices.js";
import { chance, figure, listed, money, percent, spoken, spread, unitsOf } from "../../../study/words.js";
import { type Block, type Cell, paragraph, withoutEmptyColumns } from "../../report.js";
import type { Cast, Member } from "./styled-plans.js";

const share = (chances: (number | null)[]): string | null =>
  chances.includes(null) ? null : spread(chances as number[], chance);

function limitsOf({ scenario, plan }: Member): { name: string; asked: string; kept: string; central: string | null }[] {
  return familiesOf(scenario.system, plan.robust?.limits ?? []).map(({ name, axes, copies }) => ({
    name: axes.length > 0 ? `${name}, by ${axes.join(" and ")}` : name,
    asked: share(copies.map(({ item }) => item.asked)) ?? "on average",
    kept: share(copies.map(({ item }) => item.chance)) as string,
    central: share(copies.map(({ item }) => item.centralChance)),
  }));
}

/** How often a plan for many draws keeps its limits, and what that costs against the plan for the stated values. */
export function robustInWords(member: Member): string | undefined {
  const { scenario, plan } = member;
  if (!plan.robust) return undefined;
  const { draws, freshDraws, tableRows, meanObjective, centralMeanObjective } = plan.robust;
  const rows = tableRows ? ` (which use the table's ${figure(tableRows, 9)} rows again)` : "";
  const limits = limitsOf(member).map(
    ({ name, kept, central }) => `"${name}" in ${kept}${central ? ` (the central plan, ${central})` : ""}`,
  );
  const made = `"${plan.name}" is one plan for ${figure(draws, 9)} draws`;
  const fresh = `${figure(freshDraws, 9)} fresh draws${rows}`;
  const checked =
    limits.length > 0 ? `${made}. Of ${fresh}, it keeps ${listed(limits)}.` : `${made}, checked on ${fresh}.`;
  if (centralMeanObjective === null) return `${checked} The stated values have no optimal plan to set it against.`;

  const units = unitsOf(scenario);
  const loss = meanObjective - centralMeanObjective;
  const amount = minimises(scenario, scenario.system.source.data.economics?.burden)
    ? `${spoken(Math.abs(loss))} ${units.burden}`
    : minimises(scenario, "cost")
      ? money(Math.abs(loss), units)
      : `${spoken(Math.abs(loss))} of the objective`;
  const relative = centralMeanObjective ? ` (${percent(Math.abs(loss / centralMeanObjective), 2)})` : "";
  const effect = loss > 0 && limits.length > 0 ? "that safety costs" : loss > 0 ? "it loses" : "it saves";
  return `${checked} Against the central plan, made for the stated values, ${effect} ${amount}${relative} on average.`;
}

export function robustBlocks({ all }: Cast): Block[] {
  const members = all.filter(({ plan }) => plan.robust);
  const rows = members.flatMap((member) =>
    limitsOf(member).map(({ name, asked, kept, central }): Cell[] => [member.plan.name, name, asked, kept, central]),
  );
  const table = withoutEmptyColumns({
    kind: "table",
    id: "chances",
    title: "How often each limit is kept",
    note: "Shares of fresh draws, which no plan was tuned on. All other figures are at the stated values, where a limit that binds shows room to spare.",
    columns: ["Scenario", "Limit", "Asked", "Kept", "Kept by the central plan"],
    rows,
  });
  return [
    ...members.map((member) => paragraph(robustInWords(member) as string, true)),
    ...(rows.length > 0 ? [table] : []),
  ];
}
