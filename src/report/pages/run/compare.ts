// What differs between scenarios, and any two of them side by side.

import { group } from "d3-array";
import { say } from "../../../language/messages.js";
import { figure, moment } from "../../../language/numbers.js";
import { labelOf } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { headlineOutcomes } from "../../../study/accounts/brief.js";
import {
  type Account,
  decisionSpan,
  ledgerOf,
  outcomeOver,
  spent,
  yearlyOver,
} from "../../../study/accounts/ledger.js";
import { controlsOf, levelsOf } from "../../../study/accounts/members.js";
import type { Difference } from "../../../study/differences.js";
import { differencesOf } from "../../../study/differences.js";
import { outcomeLabel, spread, unitsOf, withUnit } from "../../../study/words.js";
import { columnLetters } from "../../../table/cells.js";
import { pointsIn } from "../../chart/view.js";
import { type Block, type Cell, heading, type Point, type SideBySide, type Table } from "../../report.js";
import { outcomePanels, statePanels } from "./health.js";
import {
  controlsFigure,
  controlTitle,
  levelLabel,
  namesAmong,
  profileOf,
  roundsIn,
  sharedTime,
} from "./plan/controls.js";
import { hasControls, type ShownPlan, type ShownStudy } from "./shown.js";

/** More scenarios than this make a table and a page too large to use. */
const MAX_COMPARED = 40;
const MAX_QUANTITIES = { controls: 12, trajectories: 6 };
/** A longer list is summed up. */
const SHORT_LIST = 60;

/** A list that is summed up gets a letter, so that two different ones never look the same. */
function cellsOf(values: unknown[]): Cell[] {
  const texts = values.map((value) => JSON.stringify(value));
  const lists = [...new Set(texts.filter((_, i) => Array.isArray(values[i])))];
  return values.map((value, i) => {
    if (!Array.isArray(value)) return typeof value === "number" ? value : value === undefined ? null : String(value);
    const items = value.flat(2);
    const written = items.map((item) => (typeof item === "number" ? String(item) : item)).join(", ");
    if (written.length <= SHORT_LIST && items.every((item) => typeof item !== "object")) return written;
    const numeric = items.every((item) => typeof item === "number");
    const letter = columnLetters(lists.indexOf(texts[i]));
    return say("differs.list", { count: items.length, numeric, range: numeric ? spread(items) : "", letter });
  });
}

/** Keys of one entry that some scenarios have alike, and the others lack, are one difference: that entry is there or not. */
function joined(differences: Difference[]): Difference[] {
  const keyOf = ({ path, values }: Difference): string => {
    const isAlike = new Set(values.flatMap((value) => JSON.stringify(value) ?? [])).size === 1;
    return JSON.stringify(
      isAlike && path.length === 3 ? [path[0], path[1], values.map((value) => value === undefined)] : path,
    );
  };
  return [...group(differences, keyOf).values()].map((parts) => {
    if (parts.length === 1) return parts[0];
    const cells = parts.map(({ values }) => cellsOf(values));
    const textOf = (s: number): string => parts.map(({ path }, p) => `${path[2]}: ${cells[p][s]}`).join("; ");
    return {
      path: parts[0].path.slice(0, 2),
      values: parts[0].values.map((value, s) => (value === undefined ? value : textOf(s))),
    };
  });
}

function differencesTable(plans: ShownPlan[]): Table[] {
  const differences = differencesOf(plans.map(({ scenario }) => scenario));
  const meaningOf = ([section, key = ""]: string[]): string =>
    ["parameters", "initial", "definitions", "uncertainty"].includes(section)
      ? (plans.map(({ scenario: { system } }) => labelOf(system, system.scope.canonical(key))).find(Boolean) ?? "")
      : "";
  // A year is no amount, and has no separator.
  const isTime = (path: string[]): boolean => /^(start|end|from|to|at|year)$/.test(path[path.length - 1]);
  const rows = joined(differences).map(({ path, values }) => [
    withUnit(path.join("."), meaningOf(path)),
    ...cellsOf(values).map((cell) =>
      typeof cell === "number" ? (isTime(path) ? moment(cell) : figure(cell, 7)) : cell,
    ),
  ]);
  const columns = [say("differs.input"), ...plans.map(({ label }) => label)];
  const data = { columns, rows: differences.map(({ path, values }) => [path.join("."), ...cellsOf(values)]) };
  const about = { id: "differences", title: say("differs.title"), note: say("differs.note") };
  return rows.length > 0 ? [{ kind: "table", ...about, columns, rows, data }] : [];
}

type Quantity = SideBySide["quantities"][number] & { curves: (Point[] | null)[] };

function quantitiesOf(plans: ShownPlan[]): Quantity[] {
  const controls = namesAmong(plans, ({ system }) => controlsOf(system).map(({ name }) => name)).map(
    ([name, first]): Quantity => {
      const curves = plans.map(({ scenario, plan }) =>
        scenario.system.scope.declarations.get(name)?.kind === "parameter"
          ? profileOf(scenario, name, levelsOf(scenario, plan, name)[0], first)
          : null,
      );
      return {
        title: controlTitle(first, name),
        label: levelLabel(first, name),
        kind: roundsIn(first, name) ? "stems" : "line",
        curves,
      };
    },
  );
  const outcomes = [...outcomePanels(plans).values()];
  const trajectories = (outcomes.length > 0 ? outcomes : [...statePanels(plans).values()]).map(
    ({ title = "", y, marks }) => ({
      title,
      label: y.label,
      kind: "line" as const,
      curves: plans.map(({ label }) => marks.filter(({ name }) => name === label).map(pointsIn)[0] ?? null),
    }),
  );
  return [...trajectories.slice(0, MAX_QUANTITIES.trajectories), ...controls.slice(0, MAX_QUANTITIES.controls)];
}

type ByMember = SideBySide["byMember"][number] & { values: (number[] | null)[] };

/** Spending and the headline outcomes, for the members of each stratum. */
function byMemberOf(plans: ShownPlan[], lead: Scenario): ByMember[] {
  const span = decisionSpan([lead]);
  const amounts = [
    {
      name: say("yearly.spending"),
      label: withUnit(say("overview.spent", { yearly: Boolean(span.years) }), unitsOf(lead).currency),
      of: (_: Scenario, account: Account): number => yearlyOver(account, spent, span),
    },
    ...headlineOutcomes([lead]).map((outcome) => ({
      name: outcomeLabel(lead, outcome),
      label: say("column.total"),
      of: (scenario: Scenario, account: Account): number => outcomeOver(scenario, account, outcome),
    })),
  ];
  const strata = lead.system.strata.dimensions.toSorted((a, b) => b.members.length - a.members.length);
  return strata.flatMap(({ name: stratum, members }) =>
    amounts.flatMap(({ name, label, of }) => {
      const values = plans.map(({ scenario, plan }) => {
        const ledger = ledgerOf(scenario, plan);
        const accounts = "failure" in ledger ? [] : (ledger.members.get(stratum) ?? []);
        const isAlike =
          accounts.length === members.length && accounts.every((account, m) => account.name === members[m]);
        return isAlike ? accounts.map((account) => of(scenario, account)) : null;
      });
      const title = say("members.by", { name, stratum });
      return values.some((all) => all?.some(Boolean)) ? { title, label, members, values } : [];
    }),
  );
}

function sideBySide({ drawable, lead }: ShownStudy): Block[] {
  const plans = [...new Set([...drawable.slice(0, MAX_COMPARED), ...drawable.filter((shown) => shown === lead)])];
  if (plans.length < 2) return [];
  const [quantities, byMember] = [quantitiesOf(plans), byMemberOf(plans, lead.scenario)];
  const pair: SideBySide = {
    kind: "side-by-side",
    x: sharedTime(plans),
    quantities: quantities.map(({ title, label, kind }) => ({ title, label, kind })),
    byMember: byMember.map(({ title, label, members }) => ({ title, label, members })),
    scenarios: plans.map(({ label }, s) => ({
      name: label,
      curves: quantities.map(({ curves }) => curves[s]),
      byMember: byMember.map(({ values }) => values[s]),
    })),
    chosen: [Math.max(1, plans.indexOf(lead)), 0],
  };
  return [heading(say("differs.pair")), pair];
}

export function compareBlocks(study: ShownStudy): Block[] {
  const { all, drawn, omission } = study;
  const planned = drawn.filter((shown) => shown !== all[0] && hasControls(shown.plan));
  return [
    ...(planned.length > 1 ? controlsFigure(drawn, "controls-compared", say("controls.compared"), omission) : []),
    ...(all.length > 1 ? differencesTable(all.slice(0, MAX_COMPARED)) : []),
    ...sideBySide(study),
  ];
}
