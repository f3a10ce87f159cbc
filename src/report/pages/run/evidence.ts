// Why the plans can be trusted.
import { InputError } from "../../../input/error.js";
import { say } from "../../../language/messages.js";
import { familiesOf } from "../../../study/accounts/members.js";
import { line } from "../../marks.js";
import {
  type Block,
  type Cell,
  type Figure,
  heading,
  type Plot,
  type Point,
  paragraph,
  type Table,
  withoutEmptyColumns,
} from "../../report.js";
import { derivationOf, derivationSections } from "../derive/page.js";
import type { ShownStudy } from "./shown.js";

/** An optimality system with more states than this is too long to read. */
const MAX_STATES = { written: 20, inAllStrata: 300 };
const MAX_POINTS = 400;

function evidenceTable({ all }: ShownStudy): Table {
  const rough = (value: number | null | undefined): Cell =>
    typeof value === "number" ? Number(value.toPrecision(2)) : null;
  const rows = all.map(({ scenario, plan: { name, status, objective, sweeps, evidence, replay } }): Cell[] => [
    name,
    say("status", { status }),
    scenario.system.source.data.objective ? objective : null,
    sweeps,
    ...[evidence?.residual, replay?.difference, evidence?.complementarity, evidence?.breach, evidence?.meshError].map(
      rough,
    ),
    evidence?.steps ?? null,
    evidence?.starts
      ? say("evidence.agree", { count: evidence.starts.objectives.length, agree: evidence.starts.agree })
      : evidence
        ? say("evidence.oneStart")
        : null,
  ]);
  const titles = [
    "status",
    "objective",
    "sweeps",
    "residual",
    "replay",
    "complementarity",
    "breach",
    "mesh",
    "steps",
    "starts",
  ] as const;
  return withoutEmptyColumns({
    kind: "table",
    id: "evidence",
    title: say("evidence.title"),
    digits: 7,
    columns: [say("column.scenario"), ...titles.map((title) => say(`evidence.${title}`))],
    rows,
    brief: [0, 1, 2, 3, 4, titles.length],
    note: say("evidence.note"),
  });
}

function convergenceFigure({ drawn }: ShownStudy): Figure[] {
  const marks = drawn.flatMap(({ plan: { evidence }, style, label }) => {
    const points = (evidence?.history.residual ?? []).map(
      (residual, i): Point => [i + 1, Math.min(1e6, Math.max(residual, 1e-12))],
    );
    return evidence
      ? line(
          points.filter((_, i) => i % Math.ceil(points.length / MAX_POINTS) === 0),
          style,
          label,
        )
      : [];
  });
  const plot: Plot = {
    kind: "plot",
    x: { label: say("evidence.sweep") },
    y: { label: say("evidence.residualAxis"), log: true },
    marks,
  };
  const about = { id: "convergence", title: say("evidence.convergence"), caption: say("evidence.convergenceCaption") };
  return marks.length > 0 ? [{ kind: "figure", ...about, panels: [plot] }] : [];
}

function optimalityFold({ lead: { scenario, plan } }: ShownStudy): Block[] {
  const { system } = scenario;
  const { states } = system.model;
  if (
    !plan.evidence ||
    states.length > MAX_STATES.inAllStrata ||
    familiesOf(system, states).length > MAX_STATES.written
  )
    return [];
  try {
    const blocks = derivationSections(derivationOf(scenario)).flatMap(({ title, blocks }) => [
      paragraph(`${title}.`),
      ...blocks,
    ]);
    return [{ kind: "fold", title: say("evidence.system", { name: plan.name }), blocks }];
  } catch (error) {
    if (error instanceof InputError) return [paragraph(say("evidence.noSystem", { why: error.message }))];
    throw error;
  }
}

export const evidenceBlocks = (study: ShownStudy): Block[] => [
  evidenceTable(study),
  ...convergenceFigure(study),
  ...optimalityFold(study),
  heading(say("method.heading")),
  ...(["sweeps", "optimal", "best"] as const).map((part) => paragraph(say(`method.${part}`))),
];
