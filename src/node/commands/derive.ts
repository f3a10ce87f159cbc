import { optimalitySystem } from "../../analysis/optimality/system.js";
import { print } from "../../expression/print.js";
import { FORMAT_VERSION } from "../../model/schema.js";
import { clippedLaw } from "../../report/pages/derive/controls.js";
import { derivationOf, derivationReport } from "../../report/pages/derive/page.js";
import { documentLatex, documentText } from "../../report/pages/derive/typeset.js";
import { type CommandOptions, deliver } from "../deliver.js";
import { Disk } from "../disk.js";

export interface DeriveOptions extends CommandOptions {
  /** Give `onSummary` the LaTeX in place of the text. */
  latex?: boolean;
}

/** Formulas are in the notation of model files, so they can be parsed back. With strata they have indices: I[a, p], sum(x, a). */
export interface DeriveResult {
  format: typeof FORMAT_VERSION;
  name: string;
  /** With strata: the stratum that each index letter runs over. */
  indices?: Record<string, string>;
  /** With delays, delay(x, d) is x at t - d, and advance(x, d) is x at t + d, or 0 if that is after the end. */
  definitions: Record<string, string>;
  hamiltonian: string;
  /** By state: its rate, its adjoint's symbol, the adjoint's rate, and the adjoint's value at the end. */
  states: Record<string, { rate: string; adjoint: string; adjointRate: string; final: string }>;
  /** `slope` is ∂H/∂u, the switching function of a linear control; `law` is the clipped closed form of a quadratic one. */
  controls: Record<string, { kind: "quadratic" | "linear" | "concave" | "general"; slope: string; law: string | null }>;
  /** With campaigns: the Hamiltonian of a round, and by state its jump and that of its adjoint, backwards in time. */
  rounds?: { hamiltonian: string; states: Record<string, { jump: string; adjointJump: string }> };
  text: string;
  latex: string;
}

/** The optimality system of a scenario: Hamiltonian, adjoint equations, transversality conditions and control laws. */
export async function derive(path: string, options: DeriveOptions = {}): Promise<DeriveResult> {
  const disk = new Disk();
  const scenario = disk.scenario(path, options.set);
  if (!scenario.system.source.data.objective)
    throw scenario.system.source.error(
      [],
      'there is nothing to derive without an objective. Add "objective" and "controls".',
    );
  const system = optimalitySystem(scenario);
  const { indices, definitions, shifts, hamiltonian, states, laws, rounds } = system;
  const document = (write: typeof documentText): string => {
    const { title, groups } = derivationOf(scenario, system);
    return write(title, groups);
  };
  const result: DeriveResult = {
    format: FORMAT_VERSION,
    name: scenario.name,
    ...(indices.length > 0 && { indices: Object.fromEntries(indices.map(({ letter, stratum }) => [letter, stratum])) }),
    definitions: Object.fromEntries([
      ...definitions.map(([name, meaning]) => [name, print(meaning)]),
      ...shifts.map(({ symbol, inner, lag, ahead }) => [
        symbol,
        `${ahead ? "advance" : "delay"}(${print(inner)}, ${print(lag)})`,
      ]),
    ]),
    hamiltonian: print(hamiltonian),
    states: Object.fromEntries(
      states.map(({ name, rate, adjoint, adjointRate, final }) => [
        name,
        { rate: print(rate), adjoint, adjointRate: print(adjointRate), final: print(final) },
      ]),
    ),
    controls: Object.fromEntries(
      laws.map((law) => [
        law.name,
        {
          kind: law.kind,
          slope: print(law.slope),
          law: law.kind === "quadratic" ? print(clippedLaw(law, law.unclipped)) : null,
        },
      ]),
    ),
    ...(rounds && {
      rounds: {
        hamiltonian: print(rounds.hamiltonian),
        states: Object.fromEntries(
          rounds.states.map(({ name, jump, adjointJump }) => [
            name,
            { jump: print(jump), adjointJump: print(adjointJump) },
          ]),
        ),
      },
    }),
    text: document(documentText),
    latex: document(documentLatex),
  };
  return deliver(result, options, {
    command: "derive",
    disk,
    text: () => document(options.latex ? documentLatex : documentText),
    report: () => derivationReport(scenario, system),
    files: () => [
      ["optimality-system.txt", document(documentText)],
      ["optimality-system.tex", document(documentLatex)],
    ],
  });
}
