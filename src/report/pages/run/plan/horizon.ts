// Notes on what a plan does late: near the end of the horizon, and after a target's date.
import { message, quoted, say } from "../../../../language/messages.js";
import { type Block, paragraph } from "../../../report.js";
import { listedFew, type ShownPlan, type ShownStudy } from "../shown.js";
import { controlLabel } from "./controls.js";

const linesFold = (lines: string): Block => ({
  kind: "fold",
  title: say("horizon.lines"),
  blocks: [{ kind: "code", lines: lines.split("\n") }],
});

/** Readers take the fall of a control towards the end for advice to stop. */
export function horizonNotes({ lead, all }: ShownStudy): Block[] {
  const shaped = all.filter(({ plan }) => plan.horizon?.controls.length);
  const { plan, scenario } = lead;
  const others = shaped.filter((shown) => shown !== lead);
  const blocks = shaped.includes(lead) ? horizonNote(lead) : [];
  if (plan.horizon && blocks.length === 0)
    blocks.push(paragraph(say("horizon.unshaped", { name: plan.name, end: plan.horizon.longerEnd })));
  const decidesToTheEnd = scenario.controls.some(({ to, schedule }) => !schedule && to === scenario.end);
  if (!plan.horizon && plan.status === "optimal" && !scenario.system.source.data.objective?.terminal && decidesToTheEnd)
    blocks.push(paragraph(say("horizon.unknown", { end: scenario.end })));
  if (others.length === 0) return blocks;
  const title = say("horizon.others", {
    also: shaped.includes(lead),
    names: listedFew(
      others.map(({ plan }) => quoted(plan.name)),
      2,
    ),
  });
  return [...blocks, { kind: "fold", title, blocks: others.flatMap(horizonNote) }];
}

function horizonNote({ scenario, plan: { name, horizon } }: ShownPlan): Block[] {
  if (!horizon) return [];
  const { controls, solved, longerEnd, lines } = horizon;
  const changes = controls.map(({ name, from, level, longer }) => {
    const facts = { name: controlLabel(scenario, name), from };
    return longer === null
      ? message("horizon.falls", facts)
      : message("horizon.longer", { ...facts, longer, level: Math.abs(level) < 1e-4 * Math.abs(longer) ? 0 : level });
  });
  return [
    paragraph(say("horizon.shapes", { name, solved, end: scenario.end, longerEnd, changes }), true),
    linesFold(lines),
  ];
}

/** Readers take a target that is met for one that is kept. */
export function lapseNotes({ all }: ShownStudy): Block[] {
  return all.flatMap(({ plan: { name, objective, lapse } }): Block[] => {
    if (!lapse) return [];
    const { targets, kept, lines } = lapse;
    const losses = listedFew(
      targets.map((target) => message("lapse.target", target)),
      2,
    );
    const later = kept?.status === "optimal" ? kept.objective : 0;
    return [
      paragraph(say("lapse.note", { name, losses, kept: kept?.status, later, now: objective }), true),
      linesFold(lines),
    ];
  });
}
