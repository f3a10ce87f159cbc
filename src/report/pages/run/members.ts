// Where the money goes and what it buys, by the members of each stratum.
import type { Region } from "../../../input/geojson.js";
import { type Allocation, allocationOf, type Kept, perHead, type Share } from "../../../study/accounts/allocation.js";
import { decisionSpan, ledgerOf, type Span } from "../../../study/accounts/ledger.js";
import { controlsOf } from "../../../study/accounts/members.js";
import { capitalised, isHarm, money, someOf, spoken, unitsOf, withUnit } from "../../../study/words.js";
import { labelStride } from "../../chart/axes.js";
import { slug } from "../../escape.js";
import { key, timeAxis } from "../../marks.js";
import type { Bars, Block, Cell, Choropleth, Figure, HeatMap, Table } from "../../report.js";
import { paragraph } from "../../report.js";
import { COLOURS, colourOf } from "../../style.js";
import { spanInWords } from "./brief.js";
import { controlTitle } from "./charts.js";
import { memberChooser } from "./member-chooser.js";
import type { Cast, Member } from "./styled-plans.js";
import { outcomeLabel } from "./yearly-plan.js";

const MAX_HEAT_MAPS = 12;

/** What the blocks of one stratum share. */
interface View extends Allocation {
  lead: Member;
  stratum: string;
  /** Ends the names of its files. */
  id: string;
  span: Span;
  /** Whether health is told as gained against the status quo. */
  compared: boolean;
  hasSpending: boolean;
  health?: { label: string; note: string; of(share: Share): number };
}

/** The stratum with most members is shown, and any others are folded. */
export function memberBlocks(cast: Cast): Block[] {
  const { lead, all, ranked } = cast;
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
      ...spendingBars(view),
      ...healthBars(view),
      ...heatMaps(view),
      { kind: "fold" as const, title: `The figures by ${stratum}`, blocks: [shareTable(view)] },
      ...memberChooser(cast, stratum, view.id, allocation.shares),
    ];
    return place === 0 ? blocks : [{ kind: "fold", title: `By ${stratum}`, blocks }];
  });
}

/** The burden if it can be told by member, or else the first outcome that can. */
function healthOf({ scenario }: Member, shares: Share[], compared: boolean, sameBurden: boolean): View["health"] {
  const averted = compared ? " averted" : "";
  const outcomes = [...scenario.system.model.outcomes.keys()].flatMap((name, i) =>
    isHarm(name)
      ? { label: outcomeLabel(scenario, name) + averted, note: "not discounted", of: (s: Share) => s.outcomes[i] }
      : [],
  );
  const label = capitalised(unitsOf(scenario).burden) + averted;
  const burden = { label, note: "discounted", of: (share: Share) => share.burden };
  return [...(sameBurden ? [burden] : []), ...outcomes].find(({ of }) => shares.some((share) => of(share)));
}

const descending = (shares: Share[], amount: (share: Share) => number): Share[] =>
  shares.toSorted((a, b) => Number(Number.isNaN(amount(a))) - Number(Number.isNaN(amount(b))) || amount(b) - amount(a));

const spentPerHead = (share: Share): number => perHead(share.spent, share);
const yearly = ({ span }: View): string => (span.years ? " a year" : "");

function findings(view: View, brief: boolean): Block[] {
  const { shares, lead, health, unassigned, stratum } = view;
  const units = unitsOf(lead.scenario);
  const range = (amount: (share: Share) => number, say: (value: number) => string): string => {
    const sorted = descending(shares, amount).filter((share) => Number.isFinite(amount(share)));
    const [most, least] = [sorted[0], sorted[sorted.length - 1]];
    if (!most) return "nothing that can be told";
    return say(amount(most)) === say(amount(least))
      ? `${say(amount(most))} in each`
      : `from ${say(amount(least))} (${least.account.name}) to ${say(amount(most))} (${most.account.name})`;
  };
  const parts = [
    view.hasSpending && `Spending a head${yearly(view)}: ${range(spentPerHead, (value) => money(value, units))}.`,
    health && `${health.label} for each 1,000 people: ${range((s) => perHead(health.of(s), s, 1000), spoken)}.`,
    view.hasSpending && unassigned && `A further ${money(unassigned, units)}${yearly(view)} belongs to no ${stratum}.`,
  ].filter(Boolean);
  return parts.length > 0 ? [paragraph([`"${lead.label}", by ${stratum}.`, ...parts].join(" "), brief)] : [];
}

/** Bars in total and per head, each sorted by its own length. */
function sortedBars(
  { shares }: View,
  labels: [total: string, perHead: string],
  people: number,
  colours: string[],
  parts: (share: Share) => number[],
): Bars[] {
  return labels.flatMap((label, relative): Bars[] => {
    const scaled = (share: Share): number[] =>
      parts(share).map((part) => (relative ? perHead(part, share, people) : part));
    const sorted = descending(shares, (share) => scaled(share).reduce((a, b) => a + b));
    if (Number.isNaN(scaled(sorted[0])[0])) return [];
    const series = colours.map((colour, i) => ({ colour, values: sorted.map((share) => scaled(share)[i]) }));
    const title = relative ? "Per head" : "In total";
    return [{ kind: "bars", title, x: { label }, categories: sorted.map(({ account }) => account.name), series }];
  });
}

const HEADS = "Heads are counted at the start.";

function unnamedRows({ shares }: View): string {
  const stride = labelStride(shares.length);
  return stride > 1 ? ` Of the ${shares.length} rows, one in ${stride} is named.` : "";
}

function spendingBars(view: View): Figure[] {
  if (!view.hasSpending) return [];
  const { scenario } = view.lead;
  const items = [...scenario.system.spending.keys()];
  const { currency } = unitsOf(scenario);
  const labels: [string, string] = [
    withUnit(`Spent${yearly(view)}`, currency),
    withUnit(`Spent a head${yearly(view)}`, currency),
  ];
  const colours = items.map((_, i) => colourOf(i));
  return [
    {
      kind: "figure",
      id: `spending-${view.id}`,
      title: `Spending by ${view.stratum}`,
      caption: `${capitalised(spanInWords(view.span))}, not discounted. ${HEADS}${unnamedRows(view)}`,
      legend: items.map((item, i) => key(capitalised(item), { colour: colours[i] }, "area")),
      panels: sortedBars(view, labels, 1, colours, ({ spending }) => spending),
    },
  ];
}

function healthBars(view: View): Figure[] {
  const { health, compared, stratum } = view;
  if (!health) return [];
  const labels: [string, string] = [health.label, `${health.label} per 1,000 people`];
  return [
    {
      kind: "figure",
      id: `health-${view.id}`,
      title: `${compared ? "Health gained" : health.label} by ${stratum}`,
      caption: `Over the whole horizon${compared ? ", against the status quo" : ""}, ${health.note}. ${HEADS}${unnamedRows(view)}`,
      legend: [],
      panels: sortedBars(view, labels, 1000, [COLOURS[0]], (share) => [health.of(share)]),
    },
  ];
}

function mapFigure(view: View, regions: Region[]): Block[] {
  const { shares, health, stratum, lead } = view;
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
  const spending = withUnit(`Spent a head${yearly(view)}`, unitsOf(lead.scenario).currency);
  const panels = [
    ...(view.hasSpending ? [panel("Spending", spending, spentPerHead)] : []),
    ...(health ? [panel(health.label, "Per 1,000 people", (share) => perHead(health.of(share), share, 1000))] : []),
  ];
  const mapped = new Set(regions.map(({ name }) => name));
  const absent = [...byName.keys()].filter((name) => !mapped.has(name));
  const spare = [...mapped].filter((name) => !byName.has(name)).map((name) => name || "one without a name");
  const unmatched = [
    ...(absent.length > 0 ? [`The map has no region for ${someOf(absent, 20)}.`] : []),
    ...(spare.length > 0 ? [`On the map, no ${stratum} matches ${someOf(spare, 20)}, drawn hatched.`] : []),
  ];
  const [id, title] = [`map-${view.id}`, `Map by ${stratum}`];
  return [
    ...(panels.length > 0 ? [{ kind: "figure" as const, id, title, caption: HEADS, legend: [], panels }] : []),
    ...(unmatched.length > 0 ? [paragraph(unmatched.join(" "), true)] : []),
  ];
}

function heatMaps(view: View): Figure[] {
  const { lead, stratum, shares, hasSpending } = view;
  const { system } = lead.scenario;
  const rows = hasSpending ? descending(shares, spentPerHead) : shares;
  const { periods } = rows[0].account;
  const panels = controlsOf(system).flatMap(({ name, label, axes, copies }, j): HeatMap[] => {
    if (!axes.includes(stratum)) return [];
    const { from, to } = lead.scenario.controls[copies[0].index];
    const decided = [...periods.keys()].filter((p) => periods[p].end > from && periods[p].start < to);
    return [
      {
        kind: "heat",
        title: controlTitle(lead.scenario, name, label),
        x: timeAxis(lead.scenario),
        colour: { label: withUnit("Level", system.scope.declarations.get(name)?.unit) },
        categories: rows.map(({ account }) => account.name),
        marks: [periods[decided[0]].start, ...decided.map((p) => periods[p].end)],
        values: rows.map(({ account }) => decided.map((p) => account.periods[p].levels[j])),
      },
    ];
  });
  if (panels.length === 0) return [];
  const order = hasSpending ? " Those with most spending a head come first." : "";
  const caption = `The mean level in each period in which it is decided.${order}${unnamedRows(view)}`;
  const title = `Controls by ${stratum}`;
  return [
    { kind: "figure", id: `controls-${view.id}`, title, caption, legend: [], panels: panels.slice(0, MAX_HEAT_MAPS) },
  ];
}

function shareTable(view: View): Table {
  const { lead, shares, stratum, compared, hasSpending, health } = view;
  const { scenario } = lead;
  const { currency } = unitsOf(scenario);
  const all: [title: string, cell: (share: Share) => number][] = [["People", ({ account }) => account.heads]];
  if (hasSpending) {
    all.push(
      [withUnit(`Spent${yearly(view)}`, currency), (share) => share.spent],
      [withUnit("Under the status quo", currency), (share) => share.spentBefore],
      [withUnit(`Spent a head${yearly(view)}`, currency), spentPerHead],
    );
  }
  if (health?.note === "discounted") all.push([`${health.label}, discounted`, health.of]);
  if (health) all.push([`${health.label} per 1,000 people`, (share) => perHead(health.of(share), share, 1000)]);
  for (const [i, name] of [...scenario.system.model.outcomes.keys()].entries()) {
    const title = outcomeLabel(scenario, name) + (compared ? " averted" : "");
    if (!compared || isHarm(name)) all.push([title, ({ outcomes }) => outcomes[i]]);
  }
  const columns = all.filter(([, cell]) => shares.some((share) => cell(share)));
  return {
    kind: "table",
    id: `figures-${view.id}`,
    title: `${lead.label}, by ${stratum}`,
    note: `Spending is ${spanInWords(view.span)}; health is over the whole horizon. ${HEADS}`,
    columns: [capitalised(stratum), ...columns.map(([title]) => title)],
    rows: shares.map((share): Cell[] => [share.account.name, ...columns.map(([, cell]) => cell(share))]),
    inMillions: true,
  };
}
