// A study's first page, in money, people and lives.
import { isSound } from "../../../control/plan.js";
import { own } from "../../../input/source.js";
import type { Scenario } from "../../../scenario/scenario.js";
import {
  type Headlines,
  headlineOutcomes,
  headlinesOf,
  headlineYear,
  statedBrief,
} from "../../../study/accounts/brief.js";
import { decisionSpan, type Span } from "../../../study/accounts/ledger.js";
import { capitalised, listed, moment, money, percent, spoken, unitsOf, withUnit } from "../../../study/words.js";
import { FIRST_YEAR } from "../../../table/time/dates.js";
import { type Block, type Cell, everyColumn, heading, paragraph, type Table } from "../../report.js";
import { driverBlocks } from "./drivers.js";
import { robustInWords } from "./robust.js";
import type { Cast, Member } from "./styled-plans.js";
import { outcomeLabel } from "./yearly-plan.js";

export function spanInWords({ from, to, years }: Span): string {
  const calendar = from >= FIRST_YEAR && years === to - from && Number.isInteger(from) && Number.isInteger(to);
  const time = calendar ? `the start of ${from} to the end of ${to - 1}` : `${moment(from)} to ${moment(to)}`;
  return `${years ? "the yearly mean" : "the total"} from ${time}`;
}

/** A scenario that is set against another without a question is listed under its name. */
function questionOf({ scenario }: Member): string | undefined {
  const { question, against } = scenario.system.source.data;
  return question?.toString() ?? (against === undefined ? undefined : `${scenario.name}.`);
}
const againstOf = ({ scenario }: Member): string | undefined => scenario.system.source.data.against?.toString();

/** An added status quo and a subset of controls carry their file's question, which belongs to the last that has it. */
const askedIn = (all: Member[]): Member[] =>
  all.filter(
    (member, i) =>
      (i > 0 || member.scenario.system.source.data.question) &&
      questionOf(member) &&
      all.findLast((other) => questionOf(other) === questionOf(member)) === member,
  );

/** The scenarios of a study with economics, each with its headline figures. */
class Brief {
  readonly scenarios: Scenario[];
  readonly span: Span;
  readonly outcomes: string[];
  readonly year?: number;
  private readonly known = new Map<Member, Headlines | undefined>();

  constructor(readonly cast: Cast) {
    const scenarios = cast.drawn.map(({ scenario }) => scenario);
    this.scenarios = scenarios;
    this.span = decisionSpan(scenarios);
    this.outcomes = headlineOutcomes(scenarios);
    this.year = headlineYear(scenarios);
  }

  of(member: Member): Headlines | undefined {
    if (!this.known.has(member)) this.known.set(member, headlinesOf(member.scenario, member.plan, this));
    return this.known.get(member);
  }

  /** What a plan spends and does, against the scenario that it names or the status quo. */
  answer(member: Member): string {
    const { all, ranked } = this.cast;
    const { plan, scenario } = member;
    const mine = this.of(member);
    if (!isSound(plan) || !mine)
      return `"${plan.name}" gives no answer: ${isSound(plan) ? "it could not be followed" : `it is ${plan.status}`}.`;
    const units = unitsOf(scenario);
    const spends = `"${plan.name}" spends ${money(mine.spent, units)}${this.span.years ? " a year" : ""}`;
    const named = all.find((other) => other !== member && other.plan.name === againstOf(member));
    const other = named && ranked.includes(named) ? named : all[0];
    const theirs = other !== member && ranked.includes(member) ? this.of(other) : undefined;
    if (!theirs) return `${spends}.`;
    const name = other === all[0] ? "the status quo" : `"${other.plan.name}"`;
    const extra = mine.spent - theirs.spent;
    const cost =
      Math.abs(extra) <= 1e-3 * Math.abs(mine.spent)
        ? `the same as ${name}`
        : `${money(Math.abs(extra), units)} ${extra > 0 ? "more" : "less"} than ${name}`;
    const changes = this.outcomes.flatMap((outcome, i) => {
      const change = mine.totals[i] - theirs.totals[i];
      const what = outcomeLabel(scenario, outcome).replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
      if (Number.isNaN(change)) return [];
      if (Math.abs(change) <= 1e-5 * Math.abs(theirs.totals[i])) return `as many ${what}`;
      const share = theirs.totals[i] > 0 ? ` (${percent(Math.abs(change) / theirs.totals[i], 2)})` : "";
      return `${spoken(Math.abs(change))} ${change < 0 ? "fewer" : "more"} ${what}${share}`;
    });
    return `${spends}, ${cost}${changes.length > 0 ? `, and by ${moment(scenario.end)} has ${listed(changes)}` : ""}.`;
  }
}

const hasBrief = ({ ranked, lead }: Cast): boolean => ranked.length > 1 && ranked.includes(lead);

/** The opening sentence, if the files say which plan the study is about. */
export function leadingAnswer(cast: Cast): string | undefined {
  const { plan } = statedBrief(cast.all.map(({ scenario }) => scenario));
  if (!hasBrief(cast) || cast.lead.plan.name !== plan?.toString()) return undefined;
  return [questionOf(cast.lead), new Brief(cast).answer(cast.lead)].filter(Boolean).join(" ");
}

/** Names in the files that no scenario of this run has. */
export function briefWarnings({ all }: Cast): string[] {
  const names = new Set(all.map(({ plan }) => plan.name));
  const { plan } = statedBrief(all.map(({ scenario }) => scenario));
  const missing = askedIn(all).flatMap((member) => {
    const against = againstOf(member);
    return against === undefined || names.has(against)
      ? []
      : `"${member.plan.name}" is set against the status quo, because "${against}" is not among the scenarios.`;
  });
  // One file of a study is often run alone.
  const lacksPlan = plan !== undefined && !names.has(String(plan)) && all.length > 2;
  return [...missing, ...(lacksPlan ? [`brief.plan names "${plan}", which is not among the scenarios.`] : [])];
}

/** `answered` is the scenario whose answer already opens the page. */
export function briefBlocks(cast: Cast, answered?: Member): Block[] {
  const { caveats = [], scenario } = statedBrief(cast.all.map((member) => member.scenario));
  const asked = askedIn(cast.all);
  const limits: Block[] =
    caveats.length > 0
      ? [
          heading("What to bear in mind"),
          { kind: "list", items: caveats.map((text) => ({ text: String(text) })), brief: true },
        ]
      : [];
  if (cast.drawn.length === 0 || !(hasBrief(cast) || asked.length > 0 || scenario.system.source.data.brief))
    return limits;
  const brief = new Brief(cast);
  const rows = cast.drawn.flatMap((member) => [brief.of(member)].flatMap((facts) => (facts ? { member, facts } : [])));
  const answers = asked
    .filter(({ plan }) => plan !== answered?.plan)
    .map((member) => ({ lead: questionOf(member) as string, text: brief.answer(member) }));
  return [
    ...(answers.length > 0 ? [{ kind: "list" as const, items: answers, brief: true }] : []),
    ...[moneyTable, healthTable, targetTable]
      .map((table) => table(brief, rows))
      .filter(({ columns }) => columns.length > 1),
    ...[robustInWords(cast.lead)].flatMap((text) => (text ? paragraph(text) : [])),
    ...(hasBrief(cast) ? driverBlocks(cast) : []),
    ...limits,
  ];
}

type Row = { member: Member; facts: Headlines };
type Column = [title: string, cell: (row: Row) => Cell | undefined];

function tableOf({ cast }: Brief, rows: Row[], all: Column[], about: Pick<Table, "id" | "title" | "note">): Table {
  const columns = all.filter(([, cell]) => rows.some((row) => cell(row)));
  return {
    kind: "table",
    ...about,
    digits: 3,
    inMillions: true,
    columns: ["Scenario", ...columns.map(([title]) => title)],
    rows: rows.map((row) => [row.member.label, ...columns.map(([, cell]) => cell(row) ?? null)]),
    highlight: rows.findIndex(({ member }) => member === cast.lead),
  };
}

function moneyTable(brief: Brief, all: Row[]): Table {
  const { currency } = unitsOf(brief.cast.all[0].scenario);
  const rows = all.filter(({ member }) => unitsOf(member.scenario).currency.toUpperCase() === currency.toUpperCase());
  const reached = new Map(rows.map(({ facts }) => [facts, facts.reached()]));
  const [items, controls] = [rows.map(({ facts }) => facts.spending), [...reached.values()].reverse()].map((maps) => [
    ...new Set(maps.flatMap((map) => [...map.keys()])),
  ]);
  const columns: Column[] = [
    [withUnit("Spent", currency), ({ facts }) => facts.spent],
    ...(items.length > 1 ? items : []).map(
      (item): Column => [withUnit(`On ${item}`, currency), ({ facts }) => facts.spending.get(item)],
    ),
    ...controls.map((label): Column => [`Reached by ${label}`, ({ facts }) => reached.get(facts)?.get(label)]),
  ];
  const title = `Money spent and people reached${brief.span.years ? " each year" : ""}`;
  const note = `${capitalised(spanInWords(brief.span))}, not discounted.`;
  return tableOf(brief, rows, columns, { id: "brief-money", title, note });
}

function healthTable(brief: Brief, rows: Row[]): Table {
  const { outcomes, year, cast } = brief;
  const [{ scenario }] = cast.all;
  const labels = outcomes.map((name) => outcomeLabel(scenario, name));
  const columns: Column[] = [
    ...labels.map(
      (label, i): Column =>
        year === undefined
          ? [label, ({ facts }) => facts.totals[i]]
          : [`${label} in ${moment(year)}`, ({ facts }) => facts.inYear[i]],
    ),
    ...labels.map((label, i): Column => [`${label} averted`, ({ member }) => own(member.plan.averted, outcomes[i])]),
  ];
  const totals = `${year === undefined ? "Totals" : "What is averted is counted"} from ${moment(scenario.start)} to ${moment(scenario.end)}`;
  const note = `${totals}, against the status quo and not discounted.`;
  return tableOf(brief, rows, columns, { id: "brief-health", title: "What it buys", note });
}

function targetTable(brief: Brief, rows: Row[]): Table {
  const stated = new Map(rows.flatMap(({ member }) => member.scenario.targets.map((target) => [target.name, target])));
  const columns = [...stated].map(([name, { min, max, marks }]): Column => {
    const aim = [
      ...(min > -Infinity ? [`at least ${spoken(min)}`] : []),
      ...(max < Infinity ? [`at most ${spoken(max)}`] : []),
    ];
    const when = name.includes(moment(marks[0])) ? "" : ` at ${moment(marks[0])}`;
    const cell = ({ facts }: Row): Cell => {
      const found = facts.targets.find((target) => target.name === name);
      return found ? `${spoken(found.value)}, ${found.met ? "met" : "missed"}` : null;
    };
    return [`${name} (${listed(aim)}${when})`, cell];
  });
  const none = rows.every(({ facts }) => facts.targets.every(({ met }) => !met));
  const note = `${none ? "No plan meets any of them. " : ""}Each is measured at its instant, and none was imposed.`;
  const table = tableOf(brief, rows, columns, { id: "brief-targets", title: "Targets", note });
  return { ...table, brief: everyColumn(table.columns) };
}
