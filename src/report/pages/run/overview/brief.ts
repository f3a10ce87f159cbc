// A study's first page, in money, people and lives.

import { isSound } from "../../../../control/plan.js";
import { own } from "../../../../input/source.js";
import { message, quoted, say, sentences, type Text } from "../../../../language/messages.js";
import { moment, spoken } from "../../../../language/numbers.js";
import type { Scenario } from "../../../../scenario/scenario.js";
import {
  type Headlines,
  headlineOutcomes,
  headlinesOf,
  headlineYear,
  statedBrief,
} from "../../../../study/accounts/brief.js";
import { decisionSpan, type Span } from "../../../../study/accounts/ledger.js";
import { controlsOf } from "../../../../study/accounts/members.js";
import {
  capitalised,
  inSentence,
  isHarm,
  itemLabel,
  money,
  outcomeLabel,
  unitsOf,
  withUnit,
} from "../../../../study/words.js";
import { FIRST_YEAR } from "../../../../table/time/dates.js";
import { type Block, type Cell, everyColumn, heading, paragraph, type Table } from "../../../report.js";
import { controlLabel, namesAmong } from "../plan/controls.js";
import { robustInWords } from "../plan/robust.js";
import type { ShownPlan, ShownStudy } from "../shown.js";

export function spanInWords({ from, to, years }: Span): string {
  const calendar = from >= FIRST_YEAR && years === to - from && Number.isInteger(from) && Number.isInteger(to);
  return say("span.words", { yearly: Boolean(years), calendar, from, to, last: to - 1 });
}

export const spanNote = (span: Span): string => say("span.undiscounted", { span: capitalised(spanInWords(span)) });

/** A scenario that is set against another without a question is listed under its name. */
function questionOf({ scenario }: ShownPlan): string | undefined {
  const { question, against } = scenario.system.source.data;
  return question?.toString() ?? (against === undefined ? undefined : `${scenario.name}.`);
}
const againstOf = ({ scenario }: ShownPlan): string | undefined => scenario.system.source.data.against?.toString();

/** An added status quo and a subset of controls carry their file's question, which belongs to the last that has it. */
const askedIn = (all: ShownPlan[]): ShownPlan[] =>
  all.filter(
    (shown, i) =>
      (i > 0 || shown.scenario.system.source.data.question) &&
      questionOf(shown) &&
      all.findLast((other) => questionOf(other) === questionOf(shown)) === shown,
  );

/** Differences below these shares are not worth a word. */
const SAME = { spending: 1e-3, outcome: 1e-5 };

/** The scenarios of a study with economics, each with its headline figures. */
class Brief {
  readonly scenarios: Scenario[];
  readonly span: Span;
  readonly outcomes: string[];
  readonly year?: number;
  private readonly known = new Map<ShownPlan, Headlines | undefined>();

  constructor(readonly study: ShownStudy) {
    const { drawn, ranked } = study;
    this.scenarios = drawn.map(({ scenario }) => scenario);
    const comparable = drawn.filter((shown) => ranked.includes(shown) || ranked.length < 2);
    this.span = decisionSpan(comparable.map(({ scenario }) => scenario));
    this.outcomes = headlineOutcomes(this.scenarios);
    this.year = headlineYear(this.scenarios);
  }

  of(shown: ShownPlan): Headlines | undefined {
    if (!this.known.has(shown)) this.known.set(shown, headlinesOf(shown.scenario, shown.plan, this));
    return this.known.get(shown);
  }

  /** What a plan spends and does, against the scenario that it names or the status quo. */
  answer(shown: ShownPlan): string {
    const { all, ranked } = this.study;
    const { plan, scenario } = shown;
    const mine = this.of(shown);
    if (!isSound(plan) || !mine) return say("brief.noAnswer", { name: plan.name, status: plan.status });
    const units = unitsOf(scenario);
    const spends = { name: plan.name, amount: money(mine.spent, units), yearly: Boolean(this.span.years) };
    const named = all.find((other) => other !== shown && other.plan.name === againstOf(shown));
    const rival = named && ranked.includes(named) ? named : all[0];
    const theirs = rival !== shown && ranked.includes(shown) ? this.of(rival) : undefined;
    if (!theirs) return say("brief.spends", spends);
    const extra = mine.spent - theirs.spent;
    const changes = this.outcomes.flatMap((outcome, i) => {
      const [change, usual] = [mine.totals[i] - theirs.totals[i], theirs.totals[i]];
      const name = inSentence(outcomeLabel(scenario, outcome));
      if (Number.isNaN(change) || !isHarm(outcome)) return [];
      if (Math.abs(change) <= SAME.outcome * Math.abs(usual)) return message("brief.same", { name });
      return message("brief.change", {
        name,
        change: Math.abs(change),
        fewer: change < 0,
        hasShare: usual > 0,
        share: Math.abs(change) / usual,
      });
    });
    return say("brief.answer", {
      ...spends,
      cost: Math.abs(extra) <= SAME.spending * Math.abs(mine.spent) ? "same" : extra > 0 ? "more" : "less",
      extra: money(Math.abs(extra), units),
      rival: rival === all[0] ? message("brief.statusQuo") : quoted(rival.plan.name),
      hasChanges: changes.length > 0,
      end: scenario.end,
      changes,
    });
  }
}

export const isCompared = ({ ranked, lead }: ShownStudy): boolean => ranked.length > 1 && ranked.includes(lead);

/** The opening sentence, if the files say which plan the study is about. */
export function leadingAnswer(study: ShownStudy): string | undefined {
  const { plan } = statedBrief(study.all.map(({ scenario }) => scenario));
  if (!isCompared(study) || study.lead.plan.name !== plan?.toString()) return undefined;
  return sentences(questionOf(study.lead), new Brief(study).answer(study.lead));
}

/** Names in the files that no scenario of this run has. */
export function briefWarnings({ all }: ShownStudy): Text[] {
  const names = new Set(all.map(({ plan }) => plan.name));
  const { plan } = statedBrief(all.map(({ scenario }) => scenario));
  const missing = askedIn(all).flatMap((shown) => {
    const against = againstOf(shown);
    return against === undefined || names.has(against)
      ? []
      : message("study.noSuchRival", { name: shown.plan.name, against });
  });
  // One file of a study is often run alone.
  const lacksPlan = plan !== undefined && !names.has(String(plan)) && all.length > 2;
  return [...missing, ...(lacksPlan ? [message("study.noSuchPlan", { name: String(plan) })] : [])];
}

/** `answered` is the scenario whose answer already opens the page. */
export function briefBlocks(study: ShownStudy, answered?: ShownPlan): Block[] {
  const { caveats = [], scenario } = statedBrief(study.all.map((shown) => shown.scenario));
  const asked = askedIn(study.all);
  const list: Block = { kind: "list", items: caveats.map((text) => ({ text: String(text) })), brief: true };
  const limits = caveats.length > 0 ? [heading(say("brief.caveats")), list] : [];
  if (study.drawn.length === 0 || !(isCompared(study) || asked.length > 0 || scenario.system.source.data.brief))
    return limits;
  const brief = new Brief(study);
  const rows = study.drawn.flatMap((shown) => [brief.of(shown)].flatMap((facts) => (facts ? { shown, facts } : [])));
  const answers = asked
    .filter(({ scenario }) => scenario !== answered?.scenario)
    .map((shown) => ({ lead: questionOf(shown) as string, text: brief.answer(shown) }));
  return [
    ...(answers.length > 0 ? [{ kind: "list" as const, items: answers, brief: true }] : []),
    ...[moneyTable, healthTable, targetTable]
      .map((table) => table(brief, rows))
      .filter(({ columns }) => columns.length > 1),
    ...[robustInWords(study.lead)].flatMap((text) => (text ? paragraph(text) : [])),
    ...limits,
  ];
}

type Row = { shown: ShownPlan; facts: Headlines };
type Column = [title: string, cell: (row: Row) => Cell | undefined];

function tableOf({ study }: Brief, rows: Row[], all: Column[], about: Pick<Table, "id" | "title" | "note">): Table {
  const columns = all.filter(([, cell]) => rows.some((row) => cell(row)));
  return {
    kind: "table",
    ...about,
    digits: 3,
    inMillions: true,
    columns: [say("column.scenario"), ...columns.map(([title]) => title)],
    rows: rows.map((row) => [row.shown.label, ...columns.map(([, cell]) => cell(row) ?? null)]),
    highlight: rows.findIndex(({ shown }) => shown === study.lead),
  };
}

function moneyTable(brief: Brief, all: Row[]): Table {
  const { currency } = unitsOf(brief.study.all[0].scenario);
  const rows = all.filter(({ shown }) => unitsOf(shown.scenario).currency.toUpperCase() === currency.toUpperCase());
  const plans = rows.map(({ shown }) => shown);
  const reached = new Map(rows.map(({ facts }) => [facts, facts.reached()]));
  const items = namesAmong(plans, ({ system }) => system.spending.keys());
  const controls = namesAmong(plans.toReversed(), ({ system }) => controlsOf(system).map(({ name }) => name));
  const columns: Column[] = [
    [withUnit(say("brief.spent"), currency), ({ facts }) => facts.spent],
    ...(items.length > 1 ? items : []).map(
      ([item, first]): Column => [
        withUnit(say("brief.on", { item: inSentence(itemLabel(first, item)) }), currency),
        ({ facts }) => facts.spending.get(item),
      ],
    ),
    ...controls.map(
      ([name, first]): Column => [
        say("brief.reached", { name: inSentence(controlLabel(first, name)) }),
        ({ facts }) => reached.get(facts)?.get(name),
      ],
    ),
  ];
  const title = say("brief.money", { yearly: Boolean(brief.span.years) });
  return tableOf(brief, rows, columns, { id: "brief-money", title, note: spanNote(brief.span) });
}

function healthTable(brief: Brief, rows: Row[]): Table {
  const { outcomes, year, study } = brief;
  const [{ scenario }] = study.all;
  const labels = outcomes.map((name) => outcomeLabel(scenario, name));
  const columns: Column[] = [
    ...labels.map(
      (name, i): Column =>
        year === undefined
          ? [name, ({ facts }) => facts.totals[i]]
          : [say("brief.inYear", { name, year }), ({ facts }) => facts.inYear[i]],
    ),
    ...labels.map(
      (name, i): Column => [
        say("column.averted", { name }),
        ({ shown }) => (isHarm(outcomes[i]) ? own(shown.plan.averted, outcomes[i]) : null),
      ],
    ),
  ];
  const note = say("brief.healthNote", { totals: year === undefined, start: scenario.start, end: scenario.end });
  return tableOf(brief, rows, columns, { id: "brief-health", title: say("brief.health"), note });
}

function targetTable(brief: Brief, rows: Row[]): Table {
  const stated = new Map(rows.flatMap(({ shown }) => shown.scenario.targets.map((target) => [target.name, target])));
  const columnsOf = (write: (found: Headlines["targets"][number]) => Cell): Column[] =>
    [...stated].map(([name, target]) => {
      const aim = (["min", "max"] as const).flatMap((side) =>
        Number.isFinite(target[side]) ? say(`limit.${side}`, { amount: spoken(target[side]) }) : [],
      );
      const [time] = target.marks;
      const cell = ({ facts }: Row): Cell => facts.targets.filter((found) => found.name === name).map(write)[0] ?? null;
      return [say("brief.target", { name, aim, dated: !name.includes(moment(time)), time }), cell];
    });
  const none = rows.every(({ facts }) => facts.targets.every(({ met }) => !met));
  const about = { id: "brief-targets", title: say("brief.targets"), note: say("brief.targetNote", { none }) };
  const table = tableOf(
    brief,
    rows,
    columnsOf((found) => say("brief.targetCell", found)),
    about,
  );
  const [values, met] = [columnsOf(({ value }) => value), columnsOf((found) => Number(found.met))];
  const columns = values.flatMap((column, i): Column[] => [column, [`${[...stated.keys()][i]}: met`, met[i][1]]]);
  const data = {
    columns: [table.columns[0], ...columns.map(([title]) => title)],
    rows: rows.map((row) => [row.shown.label, ...columns.map(([, cell]) => cell(row) ?? null)]),
  };
  return { ...table, data, brief: everyColumn(table.columns) };
}
