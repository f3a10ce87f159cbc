import { say } from "../../../../language/messages.js";
import { decisionSpan, ledgerOf, yearlyOver } from "../../../../study/accounts/ledger.js";
import {
  coverageAt,
  marginalCosts,
  type ProgrammeAccount,
  programmeAccounts,
} from "../../../../study/accounts/programmes.js";
import { capitalised, itemLabel, unitsOf, withUnit } from "../../../../study/words.js";
import { dots, line, upright } from "../../../marks.js";
import { type Block, type Figure, type Plot, type Point, withoutEmptyColumns } from "../../../report.js";
import { GUIDE, INK } from "../../../style.js";
import { spanNote } from "../overview/brief.js";
import { type ShownStudy, titles } from "../shown.js";

const MAX_CURVES = 12;
const CURVE_POINTS = 60;
/** At this multiple of its full cost a programme has 96% of its greatest coverage. */
const CURVE_REACH = 2;

export function programmeBlocks({ lead, all: [statusQuo], ranked }: ShownStudy): Block[] {
  const { scenario, plan } = lead;
  const { system } = scenario;
  if (system.programmes.length === 0 || "failure" in ledgerOf(scenario, plan)) return [];
  const span = decisionSpan([scenario]);
  const accounts = programmeAccounts(scenario, plan, span);
  const prices = marginalCosts(scenario, plan, accounts, span);
  const before = lead !== statusQuo && ranked.includes(lead) ? ledgerOf(statusQuo.scenario, statusQuo.plan) : undefined;
  const spentBefore = (name: string): number | null => {
    const item = [...statusQuo.scenario.system.spending.keys()].indexOf(name);
    return before && "whole" in before && item >= 0
      ? yearlyOver(before.whole, ({ spending }) => spending[item], span)
      : null;
  };
  const { currency, oneBurden } = unitsOf(scenario);
  const spentLabel = withUnit(say("overview.spent", { yearly: Boolean(span.years) }), currency);
  const titleOfProgramme = ({ programme }: ProgrammeAccount): string =>
    capitalised(itemLabel(scenario, programme.name));
  const coverageOf = ({ reached, eligible }: ProgrammeAccount): number => (100 * reached) / eligible;

  const table = withoutEmptyColumns({
    kind: "table",
    id: "programmes",
    title: say("programmes.title", { plan: lead.label }),
    note: say("programmes.note", { span: spanNote(span) }),
    columns: [
      ...titles("programmes.name", "programmes.group"),
      spentLabel,
      withUnit(say("members.before"), currency),
      ...titles("programmes.reached", "programmes.coverage"),
      withUnit(say("programmes.marginal", { unit: oneBurden }), currency),
      say("inputs.source"),
    ],
    rows: accounts.map((account, p) => {
      const { name, group = null } = account.programme;
      const source = system.scope.declarations.get(name)?.source ?? null;
      // The solver leaves an unused programme a hair above zero.
      const used = (amount: number): number => (account.spent < 1e-7 * account.fullCost ? 0 : amount);
      return [
        titleOfProgramme(account),
        group,
        used(account.spent),
        spentBefore(name),
        used(account.reached),
        used(coverageOf(account)),
        prices[p],
        source,
      ];
    }),
    digits: 3,
    inMillions: true,
    brief: [0, 2, 3, 4, 5, 6],
  });

  const curveOf = (account: ProgrammeAccount): Plot => {
    const present = spentBefore(account.programme.name);
    const most = Math.max(CURVE_REACH * account.fullCost, 1.1 * account.spent, 1.1 * (present ?? 0));
    const points = Array.from({ length: CURVE_POINTS + 1 }, (_, i): Point => {
      const spending = (most * i) / CURVE_POINTS;
      return [spending, 100 * coverageAt(account, spending)];
    });
    const marks = [
      line(points, { colour: INK, width: 1.5 }, say("programmes.curve")),
      ...(present === null ? [] : [upright(present, 0, points[CURVE_POINTS][1], GUIDE, say("programmes.present"))]),
      dots([[account.spent, coverageOf(account)]], lead.style, lead.label),
    ];
    return {
      kind: "plot",
      title: titleOfProgramme(account),
      x: { label: spentLabel },
      y: { label: say("programmes.coverage") },
      marks,
    };
  };
  const panels = accounts
    .filter(({ fullCost }) => fullCost > 0)
    .slice(0, MAX_CURVES)
    .map(curveOf);
  const caption = say("programmes.curvesCaption", { stratified: system.programmes.some(({ by }) => by.length > 0) });
  const curves: Figure = { kind: "figure", id: "cost-coverage", title: say("programmes.curves"), caption, panels };
  return panels.length > 0 ? [table, curves] : [table];
}
