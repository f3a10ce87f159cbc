import { operationCount } from "../../expression/compile.js";
import { additiveTerms, magnitude, separate } from "../../expression/terms.js";
import { type Expression, isConstant, ZERO } from "../../expression/tree.js";
import type { OdeBlock } from "../../integrate/block.js";
import { Ode, type OdeForms } from "../../integrate/ode.js";
import type { Trajectory } from "../../integrate/trajectory.js";
import { type AdjointData, NONLINEARITIES, type Nonlinearity } from "./adjoint.js";
import { BlockAdjoint } from "./block-adjoint.js";
import { type Places, PointTerm } from "./point-term.js";
import { compileStepBack, type StepBack } from "./step-back.js";
import { type IntervalLayout, Tangent, type TangentData } from "./tangent.js";

export interface ProblemForms extends Omit<OdeForms, "integrands" | "integrandNames"> {
  /** The controls are ordered continuous, stepped with a limit on their change, stepped, fixed. These count the first one, two and three kinds. */
  continuous: number;
  paired: number;
  free: number;
  running: Expression;
  terminal: Expression;
  /** The objective's constant terms are there to set its scale, so the optimiser is to see them. */
  keepsConstants?: boolean;
  constraints: { name: string; kind: "always" | "total" | "value"; expression: Expression }[];
  /** Integrands that are reported but not optimised, with what messages call them. */
  accounts: [string, Expression][];
}

/** The compiled formulas of a control problem. Each part is compiled when it is first needed. */
export class Equations {
  /** The terminal cost, without the terms that no plan can change. */
  readonly terminal: PointTerm;
  /** For each constraint: its function, or the number of its integrand. */
  readonly limited: (PointTerm | number)[];
  readonly layout: IntervalLayout;
  private readonly places: Places;
  private readonly optimisingForms: OdeForms;
  private readonly accountingForms: OdeForms;
  /** The terms of the objective that no plan can change. A large one would drown the rest in rounding, so it is added afterwards. */
  private readonly fixed: { running: boolean; terminal?: PointTerm };
  private readonly adjoints = new Map<OdeForms, BlockAdjoint[]>();
  private readonly sizes = new Map<number, { gross: PointTerm; net: PointTerm }>();
  private readonly differences: boolean[] = [];
  private readonly parts: Partial<{
    optimising: Ode;
    accounting: Ode;
    tangent: Tangent;
    stepBack: StepBack;
    nonlinearities: Nonlinearity[];
    size: number;
  }> = {};

  constructor(readonly forms: ProblemForms) {
    const { states, controls, parameters, free, constraints } = forms;
    const indexed = (names: string[]): Map<string, number> => new Map(names.map((name, i) => [name, i]));
    this.places = {
      variables: indexed([...states, ...controls]),
      parameters: indexed(parameters),
      states: states.length,
      free,
    };
    const [[running, fixedRunning], [terminal, fixedTerminal]] = [forms.running, forms.terminal].map((part) =>
      free === 0 || forms.keepsConstants ? [part, ZERO] : separate(part, this.movable),
    );
    this.terminal = new PointTerm(terminal, this.places);
    this.fixed = {
      running: !isConstant(fixedRunning, 0),
      terminal: isConstant(fixedTerminal, 0) ? undefined : new PointTerm(fixedTerminal, this.places),
    };

    const integrands: [string, Expression][] = [["objective.running", running]];
    this.limited = constraints.map(({ name, kind, expression }) =>
      kind === "total"
        ? integrands.push([`the limit "${name}"`, expression]) - 1
        : new PointTerm(expression, this.places),
    );
    const integrating = (named: [string, Expression][]): OdeForms => ({
      ...forms,
      integrands: named.map(([, expression]) => expression),
      integrandNames: named.map(([name]) => name),
    });
    const last: [string, Expression][] = this.fixed.running ? [["objective.running", fixedRunning]] : [];
    this.optimisingForms = integrating(integrands);
    this.accountingForms = integrating([...integrands, ...forms.accounts, ...last]);

    const dynamic = states.length + integrands.length - 1;
    const carried = dynamic + free;
    this.layout = {
      states: states.length,
      dynamic,
      carried,
      sloped: carried + forms.continuous,
      width: carried + forms.paired,
    };
  }

  /** The number of integrands that the optimiser sees; the accounts follow them. */
  get optimisedIntegrands(): number {
    return this.optimisingForms.integrands.length;
  }

  get keepsAccounts(): boolean {
    return this.accountingForms.integrands.length > this.optimisedIntegrands;
  }

  /** Integrates the running cost and each limited total. */
  get optimising(): Ode {
    this.parts.optimising ??= new Ode(this.optimisingForms);
    return this.parts.optimising;
  }

  /** Integrates those, then the accounts. */
  get accounting(): Ode {
    this.parts.accounting ??= this.keepsAccounts ? new Ode(this.accountingForms) : this.optimising;
    return this.parts.accounting;
  }

  get hasFixedPart(): boolean {
    return this.fixed.running || this.fixed.terminal !== undefined;
  }

  /** The part of the objective that no plan can change, along a trajectory that keeps the accounts. */
  fixedPart(trajectory: Trajectory): number {
    const { running, terminal } = this.fixed;
    return (running ? trajectory.total(trajectory.integrandCount - 1) : 0) + (terminal?.finalValue(trajectory) ?? 0);
  }

  /** The backward sweep of some blocks of `optimising` that have one shape. */
  adjointOf(blocks: readonly OdeBlock[]): BlockAdjoint {
    const { forms } = blocks[0].kernel;
    let free = 0;
    for (const { controls } of blocks) while (free < controls.length && controls[free] < this.forms.free) free++;
    const known = this.adjoints.get(forms) ?? [];
    known[free] ??= new BlockAdjoint(forms, free);
    this.adjoints.set(forms, known);
    return known[free];
  }

  /** The backward sweep of the whole problem. */
  adjoint(trajectory: Trajectory, data: AdjointData): void {
    data.moments.fill(0);
    for (const pair of this.optimising.pairs)
      this.adjointOf(pair.blocks).contribute(pair, trajectory, data, this.forms.free);
  }

  /** The second-order model of each interval, around the last backward sweep. */
  tangent(trajectory: Trajectory, data: AdjointData, results: TangentData): void {
    const { whole } = this.optimising;
    this.parts.tangent ??= new Tangent(whole, this.adjointOf(whole.blocks), this.layout);
    this.parts.tangent.run(trajectory, data, results);
  }

  get stepBack(): StepBack {
    this.parts.stepBack ??= compileStepBack(this.layout);
    return this.parts.stepBack;
  }

  /** Whether a constraint limits a difference, which may be far smaller than its terms. */
  isDifference(index: number): boolean {
    this.differences[index] ??= additiveTerms(this.forms.constraints[index].expression, () => undefined).some(
      ({ weight, node }) => [weight, node].some((factor) => factor.op === "number" && factor.value < 0),
    );
    return this.differences[index];
  }

  /** A constraint's expression with every term counted as positive, and as it is. */
  sizesOf(index: number): { gross: PointTerm; net: PointTerm } {
    const { expression } = this.forms.constraints[index];
    const found = this.sizes.get(index) ?? {
      gross: new PointTerm(magnitude(expression), this.places),
      net: new PointTerm(expression, this.places),
    };
    this.sizes.set(index, found);
    return found;
  }

  /** The operations in one evaluation of the rates and the optimised integrands. */
  get size(): number {
    this.parts.size ??= this.optimising.blocks.reduce(
      (total, { kernel: { forms } }) => total + operationCount([...forms.rates, ...forms.integrands]),
      0,
    );
    return this.parts.size;
  }

  get nonlinearities(): Nonlinearity[] {
    if (!this.parts.nonlinearities) {
      const nonlinearities = new Array<Nonlinearity>(this.forms.free).fill("linear");
      for (const block of this.optimising.blocks) {
        for (const [j, shape] of this.adjointOf([block]).hamiltonian.nonlinearities.entries())
          if (NONLINEARITIES.indexOf(shape) > NONLINEARITIES.indexOf(nonlinearities[block.controls[j]]))
            nonlinearities[block.controls[j]] = shape;
      }
      this.parts.nonlinearities = nonlinearities;
    }
    return this.parts.nonlinearities;
  }

  /** The states and the free controls. */
  private get movable(): Set<string> {
    return new Set([...this.forms.states, ...this.forms.controls.slice(0, this.forms.free)]);
  }
}
