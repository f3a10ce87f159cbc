// Where the money goes and what it buys, by the members of each stratum.

import { rollup } from "d3-array";
import type { Region } from "../../../../input/outline.js";
import { message, say, sentences } from "../../../../language/messages.js";
import { spoken } from "../../../../language/numbers.js";
import {
  type Allocation,
  allocationOf,
  type Kept,
  perHead,
  type Share,
} from "../../../../study/accounts/allocation.js";
import { decisionSpan, ledgerOf, type Span } from "../../../../study/accounts/ledger.js";
import { controlsOf } from "../../../../study/accounts/members.js";
import { capitalised, isHarm, itemLabel, money, outcomeLabel, unitsOf, withUnit } from "../../../../study/words.js";
import { labelStride } from "../../../chart/axes.js";
import { slug } from "../../../escape.js";
import { timeAxis } from "../../../marks.js";
import {
  type Bars,
  type Block,
  type Cell,
  type Choropleth,
  type Figure,
  type HeatMap,
  paragraph,
  type Table,
} from "../../../report.js";
import { COLOURS, colourOf } from "../../../style.js";
import { spanInWords, spanNote } from "../overview/brief.js";
import { controlTitle, levelLabel } from "../plan/controls.js";
import { listedFew, type ShownPlan, type ShownStudy } from "../shown.js";
import { memberChooser } from "./member-chooser.js";

const MAX_HEAT_MAPS = 12;

/** What the blocks of one stratum share. */
interface View extends Allocation {
  lead: ShownPlan;
  stratum: string;
  /** Ends the names of its files. */
  id: string;
  span: Span;
  /** Whether health is told as gained against the status quo. */
  compared: boolean;
  hasSpending: boolean;
  health?: { label: string; discounted: boolean; of(share: Share): number };
}

/** The stratum with most members is shown, and any others are folded. */
export function memberBlocks(study: ShownStudy): Block[] {
  const { lead, all, ranked } = study;
  const { dimensions } = lead.scenario.system.strata;
  if (dimensions.length === 0) return [];
  const [kept, base] = [lead, all[0]].map(({ scenario, plan }): Kept | undefined => {
    const ledger = ledgerOf(scenario, plan);
    return "failure" in ledger ? undefined : { scenario, ledger };
  });
  if (!kept) return [];
  const statusQuo = lead !== all[0] && lead.plan.averted ? base : undefined;
  const span = decisionSpan([lead.scenario]);
  const bySize = [...dimensions.entries()].sort(([, a], [, b]) => b.members.length - a.members.length);
  return bySize.flatMap(([index, { name: stratum, map }], place): Block[] => {
    const allocation = allocationOf(kept, stratum, span, statusQuo);
    const compared = statusQuo !== undefined;
    const view: View = {
      ...allocation,
      lead,
      stratum,
      id: `by-${/^[a-z]+$/.test(stratum) ? stratum : `${slug(stratum)}-${index + 1}`}`,
      span,
      compared,
      hasSpending: allocation.shares.some((share) => share.spent !== 0),
      health: healthOf(lead, allocation.shares, compared, !compared || ranked.includes(lead)),
    };
    const blocks = [
      ...findings(view, place === 0),
      ...(map ? mapFigure(view, map) : []),
      ...memberChooser(study, stratum, view.id, allocation.shares),
      ...spendingBars(view),
      ...healthBars(view),
      ...heatMaps(view),
      { kind: "fold" as const, title: by(say("members.figures"), view), blocks: [shareTable(view)] },
    ];
    return place === 0 ? blocks : [{ kind: "fold", title: say("tab.members", { stratum }), blocks }];
  });
}

/** The burden if it can be told by member, or else the first outcome that can. */
function healthOf({ scenario }: ShownPlan, shares: Share[], compared: boolean, sameBurden: boolean): View["health"] {
  const outcomes = [...scenario.system.model.outcomes.keys()].flatMap((name, i) =>
    isHarm(name)
      ? { label: averted(outcomeLabel(scenario, name), compared), discounted: false, of: (s: Share) => s.outcomes[i] }
      : [],
  );
  const label = averted(capitalised(unitsOf(scenario).burden), compared);
  const burden = { label, discounted: true, of: (share: Share) => share.burden };
  return [...(sameBurden ? [burden] : []), ...outcomes].find(({ of }) => shares.some((share) => of(share)));
}

const descending = (shares: Share[], amount: (share: Share) => number): Share[] =>
  shares.toSorted((a, b) => Number(Number.isNaN(amount(a))) - Number(Number.isNaN(amount(b))) || amount(b) - amount(a));

const spentPerHead = (share: Share): number => perHead(share.spent, share);
const by = (name: string, { stratum }: View): string => say("members.by", { name, stratum });
const averted = (name: string, compared: boolean): string => (compared ? say("column.averted", { name }) : name);
const perThousand = (name: string): string => say("members.perThousand", { name });

const spentLabel = ({ span, lead }: View, code: "overview.spent" | "members.perHead"): string =>
  withUnit(say(code, { yearly: Boolean(span.years) }), unitsOf(lead.scenario).currency);

function findings(view: View, brief: boolean): Block[] {
  const { shares, lead, health, unassigned, stratum, hasSpending } = view;
  const units = unitsOf(lead.scenario);
  const yearly = Boolean(view.span.years);
  const finding = (name: string, amount: (share: Share) => number, write: (value: number) => string): string => {
    const sorted = descending(shares, amount).filter((share) => Number.isFinite(amount(share)));
    if (sorted.length === 0) return say("members.finding", { name, range: message("members.unknown") });
    const ends = [sorted[sorted.length - 1], sorted[0]];
    const [least, most] = ends.map((share) => write(amount(share)));
    const [lowest, highest] = ends.map(({ account }) => account.name);
    const range =
      least === most
        ? message("members.equal", { amount: most })
        : message("members.range", { least, lowest, most, highest });
    return say("members.finding", { name, range });
  };
  const found = sentences(
    hasSpending && finding(say("members.perHead", { yearly }), spentPerHead, (value) => money(value, units)),
    health && finding(perThousand(health.label), (share) => perHead(health.of(share), share, 1000), spoken),
    hasSpending && unassigned !== 0 && say("members.unassigned", { amount: money(unassigned, units), yearly, stratum }),
  );
  return found ? [paragraph(sentences(say("members.findings", { plan: lead.label, stratum }), found), brief)] : [];
}

/** Bars in total and per head, each sorted by its own length. */
function sortedBars(
  { shares }: View,
  labels: [total: string, perHead: string],
  people: number,
  styles: { name?: string; colour: string }[],
  parts: (share: Share) => number[],
): Bars[] {
  return labels.flatMap((label, relative): Bars[] => {
    const scaled = (share: Share): number[] =>
      parts(share).map((part) => (relative ? perHead(part, share, people) : part));
    const sorted = descending(shares, (share) => scaled(share).reduce((a, b) => a + b));
    if (Number.isNaN(scaled(sorted[0])[0])) return [];
    const series = styles.map((style, i) => ({ ...style, values: sorted.map((share) => scaled(share)[i]) }));
    const title = say(relative ? "members.relative" : "members.inTotal");
    return [{ kind: "bars", title, x: { label }, categories: sorted.map(({ account }) => account.name), series }];
  });
}

function unnamedRows({ shares }: View): string | false {
  const stride = labelStride(shares.length);
  return stride > 1 && say("members.unnamed", { count: shares.length, stride });
}

function spendingBars(view: View): Figure[] {
  if (!view.hasSpending) return [];
  const { scenario } = view.lead;
  const items = [...scenario.system.spending.keys()].map((item, i) => ({
    name: capitalised(itemLabel(scenario, item)),
    colour: colourOf(i),
  }));
  const labels: [string, string] = [spentLabel(view, "overview.spent"), spentLabel(view, "members.perHead")];
  return [
    {
      kind: "figure",
      id: `spending-${view.id}`,
      title: by(say("yearly.spending"), view),
      caption: sentences(spanNote(view.span), say("members.heads"), unnamedRows(view)),
      panels: sortedBars(view, labels, 1, items, ({ spending }) => spending),
    },
  ];
}

function healthBars(view: View): Figure[] {
  const { health, compared } = view;
  if (!health) return [];
  const labels: [string, string] = [health.label, perThousand(health.label)];
  return [
    {
      kind: "figure",
      id: `health-${view.id}`,
      title: by(compared ? say("members.gained") : health.label, view),
      caption: sentences(
        say("members.healthCaption", { compared, discounted: health.discounted }),
        say("members.heads"),
        unnamedRows(view),
      ),
      panels: sortedBars(view, labels, 1000, [{ colour: COLOURS[0] }], (share) => [health.of(share)]),
    },
  ];
}

/** Where the map's regions and the members are not one to one. */
function mismatches({ shares, stratum }: View, regions: Region[]): string {
  const members = new Set(shares.map(({ account }) => account.name));
  const counts = rollup(
    regions,
    ({ length }) => length,
    ({ name }) => name,
  );
  const absent = [...members].filter((name) => !counts.has(name));
  const spare = [...counts.keys()].filter((name) => !members.has(name)).map((name) => name || say("members.nameless"));
  const several = [...members].filter((name) => (counts.get(name) ?? 0) > 1);
  return sentences(
    absent.length > 0 && say("members.absent", { names: listedFew(absent, 20) }),
    spare.length > 0 && say("members.spare", { stratum, names: listedFew(spare, 20) }),
    // Where most members have several regions, the map is simply finer than the stratum.
    several.length > 0 &&
      several.length <= members.size / 2 &&
      say("members.namesakes", { names: listedFew(several, 20) }),
  );
}

function mapFigure(view: View, regions: Region[]): Block[] {
  const { shares, health } = view;
  const byName = new Map(shares.map((share) => [share.account.name, share]));
  const panel = (title: string, label: string, amount: (share: Share) => number): Choropleth => ({
    kind: "map",
    title,
    colour: { label, tight: true },
    regions: regions.map((region) => {
      const share = byName.get(region.name);
      return { ...region, value: share ? amount(share) : Number.NaN };
    }),
  });
  const panels = [
    ...(view.hasSpending ? [panel(say("yearly.spending"), spentLabel(view, "members.perHead"), spentPerHead)] : []),
    ...(health
      ? [panel(health.label, say("members.thousand"), (share) => perHead(health.of(share), share, 1000))]
      : []),
  ];
  const hasLoss = view.compared && health && shares.some((share) => health.of(share) < 0);
  const caption = sentences(say("members.heads"), hasLoss && say("members.loss"));
  const figure: Figure = { kind: "figure", id: `map-${view.id}`, title: by(say("members.map"), view), caption, panels };
  const note = mismatches(view, regions);
  return [...(panels.length > 0 ? [figure] : []), ...(note ? [paragraph(note, true)] : [])];
}

function heatMaps(view: View): Figure[] {
  const { lead, stratum, shares, hasSpending } = view;
  const { system } = lead.scenario;
  const rows = hasSpending ? descending(shares, spentPerHead) : shares;
  const { periods } = rows[0].account;
  const panels = controlsOf(system).flatMap(({ name, axes, copies }, j): HeatMap[] => {
    if (!axes.includes(stratum)) return [];
    const { from, to } = lead.scenario.controls[copies[0].index];
    const decided = [...periods.keys()].filter((p) => periods[p].end > from && periods[p].start < to);
    return [
      {
        kind: "heat",
        title: controlTitle(lead.scenario, name),
        x: timeAxis(lead.scenario),
        colour: { label: levelLabel(lead.scenario, name) },
        categories: rows.map(({ account }) => account.name),
        marks: [periods[decided[0]].start, ...decided.map((p) => periods[p].end)],
        values: rows.map(({ account }) => decided.map((p) => account.periods[p].levels[j])),
      },
    ];
  });
  if (panels.length === 0) return [];
  const caption = sentences(say("members.heatCaption", { sorted: hasSpending }), unnamedRows(view));
  const title = by(say("members.controls"), view);
  return [{ kind: "figure", id: `controls-${view.id}`, title, caption, panels: panels.slice(0, MAX_HEAT_MAPS) }];
}

function shareTable(view: View): Table {
  const { lead, shares, stratum, compared, hasSpending, health } = view;
  const { scenario } = lead;
  const { currency } = unitsOf(scenario);
  const all: [title: string, cell: (share: Share) => number][] = [
    [say("members.people"), ({ account }) => account.heads],
  ];
  if (hasSpending) {
    all.push(
      [spentLabel(view, "overview.spent"), (share) => share.spent],
      [withUnit(say("members.before"), currency), (share) => share.spentBefore],
      [spentLabel(view, "members.perHead"), spentPerHead],
    );
  }
  if (health?.discounted) all.push([say("members.discounted", { name: health.label }), health.of]);
  if (health) all.push([perThousand(health.label), (share) => perHead(health.of(share), share, 1000)]);
  for (const [i, name] of [...scenario.system.model.outcomes.keys()].entries()) {
    const title = averted(outcomeLabel(scenario, name), compared);
    if (!compared || isHarm(name)) all.push([title, ({ outcomes }) => outcomes[i]]);
  }
  const columns = all.filter(([, cell]) => shares.some((share) => cell(share)));
  return {
    kind: "table",
    id: `figures-${view.id}`,
    title: say("column.byStrata", { name: lead.label, strata: stratum }),
    note: sentences(say("members.tableNote", { span: spanInWords(view.span) }), say("members.heads")),
    columns: [capitalised(stratum), ...columns.map(([title]) => title)],
    rows: shares.map((share): Cell[] => [share.account.name, ...columns.map(([, cell]) => cell(share))]),
    inMillions: true,
  };
}
