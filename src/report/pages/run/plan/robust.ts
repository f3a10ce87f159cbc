// Plans that were made for many draws.

import { message, say, sentences } from "../../../../language/messages.js";
import { familiesOf } from "../../../../study/accounts/members.js";
import { chance, spread } from "../../../../study/words.js";
import { type Block, type Cell, paragraph, withoutEmptyColumns } from "../../../report.js";
import { type ShownPlan, type ShownStudy, titles } from "../shown.js";
import { byStrata, objectiveAmount } from "./limits.js";

const chances = (shares: (number | null)[]): string | null =>
  shares.includes(null) ? null : spread(shares as number[], chance);

function limitsOf({
  scenario,
  plan,
}: ShownPlan): { name: string; asked: string; kept: string; central: string | null }[] {
  return familiesOf(scenario.system, plan.robust?.limits ?? []).map(({ name, axes, copies }) => ({
    name: byStrata(name, axes),
    asked: chances(copies.map(({ item }) => item.asked)) ?? say("chances.average"),
    kept: chances(copies.map(({ item }) => item.chance)) as string,
    central: chances(copies.map(({ item }) => item.centralChance)),
  }));
}

/** How often a plan keeps its limits, and what that costs against the plan for the stated values. */
export function robustInWords(shown: ShownPlan): string | undefined {
  const { scenario, plan } = shown;
  if (!plan.robust) return undefined;
  const { draws, freshDraws, tableRows, meanObjective, centralMeanObjective: usual } = plan.robust;
  const limits = limitsOf(shown).map(({ name, kept, central }) =>
    message("chances.limit", { name, kept, hasCentral: Boolean(central), central: central ?? "" }),
  );
  const fresh = message("chances.fresh", { count: freshDraws, hasRows: Boolean(tableRows), rows: tableRows });
  const checked = say("chances.checked", { name: plan.name, draws, hasLimits: limits.length > 0, fresh, limits });
  if (usual === null) return sentences(checked, say("chances.noCentral"));
  const loss = meanObjective - usual;
  const effect = loss <= 0 ? "saves" : limits.length > 0 ? "safety" : "loses";
  const amount = message("chances.amount", objectiveAmount(scenario, Math.abs(loss)));
  return sentences(
    checked,
    say("chances.cost", { effect, amount, hasShare: usual !== 0, share: Math.abs(loss / usual) }),
  );
}

export function robustBlocks({ all }: ShownStudy): Block[] {
  const plans = all.filter(({ plan }) => plan.robust);
  const rows = plans.flatMap((shown) =>
    limitsOf(shown).map(({ name, asked, kept, central }): Cell[] => [shown.plan.name, name, asked, kept, central]),
  );
  const shares = plans.flatMap(({ plan }) =>
    (plan.robust?.limits ?? []).map(({ name, asked, chance, centralChance }) => [
      plan.name,
      name,
      asked,
      chance,
      centralChance,
    ]),
  );
  const columns = titles("column.scenario", "column.limit", "column.asked", "chances.kept", "chances.central");
  const about = { id: "chances", title: say("chances.title"), note: say("chances.note") };
  const table = withoutEmptyColumns({ kind: "table", ...about, columns, rows, data: { columns, rows: shares } });
  return [
    ...plans.map((shown) => paragraph(robustInWords(shown) as string, true)),
    ...(rows.length > 0 ? [table] : []),
  ];
}
