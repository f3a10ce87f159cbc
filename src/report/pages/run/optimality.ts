import { InputError } from "../../../input/error.js";
import { familiesOf } from "../../../study/accounts/members.js";
import { listed, moment, someOf, spoken } from "../../../study/words.js";
import { type Block, type Cell, paragraph, type Table, withoutEmptyColumns } from "../../report.js";
import { derivationOf, derivationSections } from "../derive/page.js";
import type { Cast, Member } from "./styled-plans.js";

/** Readers take the fall of a control towards the end for advice to stop. */
export function horizonNotes({ lead, all }: Cast): Block[] {
  const shaped = all.filter(({ plan }) => plan.horizon?.controls.length);
  const { plan, scenario } = lead;
  const others = shaped.filter((member) => member !== lead);
  const blocks = shaped.includes(lead) ? horizonNote(lead) : [];
  if (plan.horizon && blocks.length === 0) {
    const check = `counting effects until ${moment(plan.horizon.longerEnd)} gives much the same plan`;
    blocks.push(paragraph(`The end of the horizon does not shape "${plan.name}": ${check}.`));
  } else if (!plan.horizon && plan.status === "optimal" && !scenario.system.source.data.objective?.terminal) {
    if (scenario.controls.some(({ to, schedule }) => !schedule && to === scenario.end)) {
      const effect =
        "so the plan has no reason to spend on what comes later, and its last part may understate the need";
      blocks.push(paragraph(`Nothing after ${moment(scenario.end)} counts, ${effect}.`));
    }
  }
  if (others.length === 0) return blocks;
  const title = `The end of the horizon ${shaped.includes(lead) ? "also " : ""}shapes ${someOf(
    others.map(({ plan }) => `"${plan.name}"`),
    2,
  )}`;
  return [...blocks, { kind: "fold", title, blocks: others.flatMap(horizonNote) }];
}

function horizonNote({ scenario, plan: { name, horizon } }: Member): Block[] {
  if (!horizon) return [];
  const { controls, solved, longerEnd, lines } = horizon;
  const changes = controls.map(({ label, from, level, longer }) =>
    longer === null
      ? `${label} falls away from ${moment(from)}`
      : `${label} would be ${spoken(longer, 2)} and not ${spoken(Math.abs(level) < 1e-4 * Math.abs(longer) ? 0 : level, 2)} from ${moment(from)}`,
  );
  const opening = `The end of the horizon ${solved ? "" : "probably "}shapes "${name}", because nothing after ${moment(scenario.end)} counts`;
  const evidence = solved
    ? `If effects counted until ${moment(longerEnd)}, on average ${listed(changes)}`
    : `In it, ${listed(changes)}`;
  return [
    paragraph(`${opening}. ${evidence}. A later end, with decisions that keep their times, mends that.`, true),
    ...linesBlocks(lines),
  ];
}

/** Readers take a target that is met for one that is kept. */
export function lapseNotes({ all }: Cast): Block[] {
  return all.flatMap(({ plan: { name, objective, lapse } }): Block[] => {
    if (!lapse) return [];
    const { targets, kept, lines } = lapse;
    const losses = targets.map(
      ({ name, at, limit, worst, worstAt }) =>
        `"${name}" holds at ${moment(at)}, but is ${spoken(worst)} against a limit of ${spoken(limit)} at ${moment(worstAt)}`,
    );
    const outcome =
      kept?.status === "optimal"
        ? ` The objective would then be ${spoken(kept.objective, 4)}, not ${spoken(objective, 4)}.`
        : kept
          ? " That is infeasible here: the controls also need more room, or a later end to their decisions."
          : "";
    const cure = `To keep a target, limit it with "always" and "from" in place of "value" and "at".${outcome}`;
    return [
      paragraph(`"${name}" meets a target and then loses it: ${someOf(losses, 2)}. ${cure}`, true),
      ...linesBlocks(lines),
    ];
  });
}

const linesBlocks = (lines: string): Block[] => [
  paragraph("These are the lines for its file:"),
  { kind: "code", lines: lines.split("\n") },
];

export function evidenceTable({ all }: Cast): Table {
  const rough = (value: number | null | undefined): Cell =>
    typeof value === "number" ? Number(value.toPrecision(2)) : null;
  const rows = all.map(({ scenario, plan: { name, status, objective, sweeps, evidence, replay } }): Cell[] => [
    name,
    status,
    scenario.system.source.data.objective ? objective : null,
    sweeps,
    ...[evidence?.residual, replay?.difference, evidence?.complementarity, evidence?.breach, evidence?.meshError].map(
      rough,
    ),
    evidence?.steps ?? null,
    evidence?.starts
      ? `${evidence.starts.objectives.length}, ${evidence.starts.agree ? "all agree" : "they disagree"}`
      : evidence
        ? "only one tried"
        : null,
  ]);
  const titles = [
    "Scenario",
    "Status",
    "Objective",
    "Sweeps",
    "Minimum condition",
    "Replay difference",
    "Complementarity",
    "Worst breach",
    "Mesh error",
    "RK4 steps",
    "Starting plans",
  ];
  return withoutEmptyColumns({
    kind: "table",
    id: "evidence",
    title: "Solutions",
    digits: 7,
    columns: titles,
    rows,
    brief: [0, 1, 2, 3, 4, titles.length - 1],
    note: "Errors are shares of the objective or of the limit. Starting plans that agree are a sign that no very different plan is better; --starts tries more.",
  });
}

export function optimalityFold({ lead }: Cast): Block[] {
  const { system } = lead.scenario;
  const { states } = system.model;
  if (!lead.plan.evidence || states.length > 300 || familiesOf(system, states).length > 20) return [];
  try {
    const blocks = derivationSections(derivationOf(lead.scenario)).flatMap(({ title, blocks }) => [
      paragraph(`${title}.`),
      ...blocks,
    ]);
    return [{ kind: "fold", title: `The optimality system of "${lead.plan.name}"`, blocks }];
  } catch (error) {
    if (error instanceof InputError) return [paragraph(`The optimality system is not shown: ${error.message}`)];
    throw error;
  }
}
