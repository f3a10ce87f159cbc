import { say, worded } from "../language/messages.js";
import { spoken } from "../language/numbers.js";
import { type Bars, type Block, type Cell, paragraph, type Section } from "../report/report.js";
import { COLOURS } from "../report/style.js";
import { capitalised, inSentence, money, outcomeLabel, unitsOf, withUnit } from "../study/words.js";
import type { Gains, GainsAndLosses, MemberGain } from "./gains.js";
import type { Solved } from "./plans.js";

interface Measure {
  /** What is averted, in a sentence, and the heading of a column of it. */
  what: string;
  title: string;
  of(gain: MemberGain): number;
}

/** The measures of health, the chief one first. */
function healthMeasures({ scenario, outcomes }: Solved & GainsAndLosses): Measure[] {
  const { burden } = unitsOf(scenario);
  const measure = (what: string, of: Measure["of"], isDiscounted = false): Measure => ({
    what,
    title: say("planner.gains.averted", { what: capitalised(what), isDiscounted }),
    of,
  });
  return [
    ...(scenario.system.burden ? [measure(burden, (gain) => gain.burden, true)] : []),
    ...outcomes.map((name, i) => measure(inSentence(outcomeLabel(scenario, name)), (gain) => gain.outcomes[i])),
  ];
}

const directionOf = (amount: number): string => (amount > 0 ? "up" : amount < 0 ? "down" : "same");

/** What the changes do to the whole population, in a sentence or two. */
export function gainSentence(gains?: Gains): string {
  if (!gains) return "";
  if ("obstacle" in gains) return worded(gains.obstacle);
  const { scenario, whole, span } = gains;
  const health = healthMeasures(gains)
    .slice(0, 1)
    .map(({ what, of }) => ({ what, amount: spoken(Math.abs(of(whole))), direction: directionOf(of(whole)) }));
  const spending = { amount: money(Math.abs(whole.spending), unitsOf(scenario)), isYearly: span.years !== undefined };
  return [
    ...health.map((facts) => say("planner.gains.health", facts)),
    ...(scenario.system.spending.size > 0
      ? [say("planner.gains.spending", { ...spending, direction: directionOf(whole.spending) })]
      : []),
  ].join(" ");
}

function gainBlocks(gains: Solved & GainsAndLosses): Block[] {
  const { scenario, span, whole, strata } = gains;
  const { currency } = unitsOf(scenario);
  const health = healthMeasures(gains);
  const spending: Omit<Measure, "what">[] = [...scenario.system.spending].slice(0, 1).map(() => ({
    title: withUnit(say("planner.gains.spent", { isYearly: span.years !== undefined }), currency),
    of: (gain) => gain.spending,
  }));
  const measures = [...health, ...spending];
  if (measures.length === 0) return [paragraph(say("planner.gains.nothing"))];
  const row = (name: string, gain: MemberGain): Cell[] => [name, ...measures.map(({ of }) => of(gain))];
  const table = (id: string, title: string, first: string, rows: Cell[][]): Block => ({
    kind: "table",
    id,
    title,
    columns: [first, ...measures.map(({ title }) => title)],
    rows,
    digits: 3,
    note: say("planner.gains.note", { from: span.from, to: span.to }),
  });
  const byMember = strata.flatMap(({ stratum, members }, s): Block[] => {
    const ranked = members.toSorted((a, b) => measures[0].of(b) - measures[0].of(a));
    const panel = ({ title, of }: Omit<Measure, "what">): Bars => ({
      kind: "bars",
      x: { label: title },
      categories: ranked.map(({ name }) => name),
      series: [1, -1].map((sign, i) => ({
        name: say(sign > 0 ? "planner.gains.more" : "planner.gains.less"),
        colour: COLOURS[i],
        values: ranked.map((member) => (sign * of(member) > 0 ? of(member) : 0)),
      })),
    });
    const title = say("planner.gains.byMember", { stratum });
    const panels = [...health.slice(0, 1), ...spending].map(panel);
    const rows = ranked.map((member) => row(member.name, member));
    return [
      { kind: "figure", id: `gains-${s + 1}`, title, caption: say("planner.gains.caption"), panels },
      {
        kind: "fold",
        title: say("planner.gains.figures", { stratum }),
        blocks: [table(`gains-table-${s + 1}`, title, capitalised(stratum), rows)],
      },
    ];
  });
  return [
    paragraph(gainSentence(gains)),
    ...(gains.hasOtherAssumptions ? [paragraph(say("planner.gains.otherAssumptions"))] : []),
    table("gains", say("planner.gains.whole"), say("planner.gains.scenario"), [row(scenario.name, whole)]),
    ...byMember,
  ];
}

export const gainsSection = (gains?: Gains): Section => ({
  title: say("planner.gains.title"),
  blocks: !gains ? [] : "obstacle" in gains ? [paragraph(gainSentence(gains))] : gainBlocks(gains),
});
