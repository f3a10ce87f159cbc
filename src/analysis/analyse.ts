import { print } from "../expression/print.js";
import type { English } from "../language/english.js";
import { inEnglish } from "../language/english.js";
import type { Text } from "../language/messages.js";
import { FORMAT_VERSION } from "../model/schema.js";
import type { Scenario } from "../scenario/scenario.js";
import { originOf } from "./dynamics/copies.js";
import { ParameterSetting } from "./dynamics/setting.js";
import { inTheLongRun } from "./dynamics/vector-field.js";
import type { Bifurcation } from "./equilibria/bifurcation.js";
import { AT_THRESHOLD } from "./equilibria/bifurcation.js";
import { equilibriaOf, MAX_STATES } from "./equilibria/equilibria.js";
import type { PhasePortrait } from "./equilibria/phase-portrait.js";
import { phasePortrait } from "./equilibria/phase-portrait.js";
import type { Equilibrium } from "./equilibria/stability.js";
import { type AnalysisFormulas, formulasOf, mapFormulas } from "./formulas/formulas.js";
import { refuseMismatch } from "./r0/conditions.js";
import { generationOf, type NextGeneration } from "./r0/next-generation.js";
import { attempt, generationsOf, highest } from "./r0/reproduction.js";
import { type MemberR0, Outbreaks, type Strain, sharedMembers } from "./r0/strains.js";
import { type LeverThreshold, transmissionIn } from "./r0/thresholds.js";
import { warningsOf } from "./warnings.js";

/** A population that does not settle when nobody is infected. */
export type Population =
  /** `r0` is that of the share if it grows, and that of the cases if it shrinks; `growth` is per unit of time. */
  | { fate: "grows" | "shrinks"; growth: number; r0OfCases: number; r0OfShare: number }
  /** `r0` is that among the people at the start. */
  | { fate: "dies out" };

export interface AnalysisResult {
  format: typeof FORMAT_VERSION;
  name: string;
  /** The highest of any strain in any member. */
  r0: number;
  /** In the notation of model files and in the parameters alone; absent where none was found. */
  r0Formula?: string;
  /** Present with seasons or campaigns, where `r0` is the periodic one. */
  period?: number;
  /** Present with delays: `eigenvalues` are then the leading characteristic roots, and Jacobians leave the delays out. */
  delayed?: true;
  population?: Population;
  strains: Strain[];
  /** Present where members do not mix. */
  members?: MemberR0[];
  /** Present where blocks of members are independent: that with the highest R0, which the matrices and equilibria describe. */
  block?: MemberR0["at"];
  nextGeneration: { states: string[]; F: number[][]; V: number[][] };
  formulas?: AnalysisFormulas<string>;
  /** The elasticity of R0 to each parameter. */
  sensitivity: Record<string, number>;
  /** The disease-free one first, then by rising number infected. */
  equilibria: Equilibrium[];
  /** False with seasons or campaigns, in a population that does not last, and in a very large model. */
  endemicSought: boolean;
  levers: LeverThreshold[];
  /** Null if there are no endemic equilibria to follow. */
  bifurcation: Bifurcation | null;
  warnings: Text[];
}

/** @internal */
export const analyse = (scenario: Scenario): English<AnalysisResult> => inEnglish(analysisOf(scenario).result);

/** @internal The result, its formulas as expressions for typesetting, and a way to draw its paths. */
export interface Analysis {
  result: AnalysisResult;
  formulas?: AnalysisFormulas;
  portrait(states?: string[]): PhasePortrait | undefined;
}

/** @internal */
export function analysisOf(given: Scenario): Analysis {
  const setting = new ParameterSetting(inTheLongRun(given));
  const blocks = generationsOf(setting);
  const leading = highest(blocks);
  const { r0, field, F, V, period } = leading;
  const outbreaks = new Outbreaks(blocks);
  const followed = field.names.length <= MAX_STATES.classified;
  const transmission = followed ? transmissionIn(leading) : undefined;
  const { search, ...found } = equilibriaOf(leading, transmission);
  const growth = found.equilibria[0]?.eigenvalues[0].real;
  if (Math.abs(r0 - 1) > AT_THRESHOLD && (r0 - 1) * growth < 0) refuseMismatch(setting, growth);
  if (field.names.length > MAX_STATES.followed) outbreaks.leftOut.add(followed ? "diagram" : "equilibria");

  const block =
    blocks.length > 1 ? sharedMembers(field.names.map((name) => originOf(setting.system, name))) : undefined;
  const formulas = formulasOf(
    leading,
    outbreaks.strains.map(({ sources }) =>
      sources.flatMap(({ block, cycle }) => (blocks[block] === leading ? cycle : [])),
    ),
    search,
  );
  const texts = formulas && mapFormulas(formulas, (formula) => print(formula));
  const { members } = outbreaks;
  const result: AnalysisResult = {
    format: FORMAT_VERSION,
    name: setting.scenario.name,
    r0,
    // The formula of one block is not that of the whole.
    r0Formula: block ? undefined : texts?.r0,
    period: period?.length,
    delayed: field.delayed && true,
    population: populationOf(leading),
    strains: outbreaks.strains.map(({ infected, sources }, i) => ({
      infected,
      r0: highest(sources).r0,
      r0Formula: block ? undefined : texts?.strains[i].r0,
      sensitivity: outbreaks.sensitivity(sources),
      levers: outbreaks.levers(sources),
    })),
    members: members.length > 0 ? members : undefined,
    block,
    nextGeneration: { states: field.infected.map((i) => field.names[i]), F, V },
    formulas: texts,
    sensitivity: outbreaks.sensitivity(outbreaks.sources),
    ...found,
    levers: outbreaks.levers(outbreaks.sources),
    warnings: [],
  };
  const circumstances = { given, transmission, sensitivity: result.sensitivity, leftOut: [...outbreaks.leftOut] };
  result.warnings = [...setting.system.source.notes, ...warningsOf(found, leading, circumstances)];
  return { result, formulas, portrait: (states) => phasePortrait(leading, search, states) };
}

function populationOf({ field, setting, population: { fate, growth } }: NextGeneration): Population | undefined {
  if (fate === "settles") return undefined;
  if (fate === "dies out") return { fate };
  const [r0OfCases, r0OfShare] = (["cases", "share"] as const).map((basis) =>
    attempt(() => generationOf(field, setting, basis).r0, Number.NaN),
  );
  return { fate, growth, r0OfCases, r0OfShare };
}
