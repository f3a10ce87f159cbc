import { Memo } from "../../input/memo.js";
import type { Copy } from "../../scenario/strata.js";
import { originOf, parametersOf } from "../dynamics/copies.js";
import type { ParameterSetting } from "../dynamics/setting.js";
import type { OmittedPart } from "../warnings.js";
import { generationOf, type NextGeneration } from "./next-generation.js";
import { attempt, effortOf, elasticities, highest } from "./reproduction.js";
import { type LeverThreshold, leversOf, leverThreshold } from "./thresholds.js";

/** A strain or disease that can spread alone, in a population that is free of the others. */
export interface Strain {
  /** The states that its own outbreak passes through. */
  infected: string[];
  r0: number;
  /** In the notation of model files and in the parameters alone; absent where none was found. */
  r0Formula?: string;
  /** The elasticity of its R0 to each parameter. */
  sensitivity: Record<string, number>;
  levers: LeverThreshold[];
}

/** Members that infect nobody else, or are infected by nobody else, have an R0 of their own. */
export interface MemberR0 {
  at: Record<string, string>;
  r0: number;
}

/** @internal One cycle of one block. A strain has one in each member where members do not mix. */
export interface CycleR0 {
  block: number;
  cycle: number;
  r0: number;
}

/** The seconds that elasticities, and levers' thresholds, may each take; the first allows the full search. */
const [AT_EASE, AT_MOST] = [4, 25];

/** @internal The R0 of a model's strains and members, and how each answers to the parameters. */
export class Outbreaks {
  /** In the order of the infected states. */
  readonly strains: { infected: string[]; sources: CycleR0[] }[];
  readonly sources: CycleR0[];
  /** What the size of the model rules out. */
  readonly leftOut = new Set<OmittedPart>();
  private readonly setting: ParameterSetting;
  private readonly varied = new Memo<number[][]>(4_000);
  private readonly derivatives = new Memo<[string, number[]][]>(16);

  constructor(private readonly blocks: NextGeneration[]) {
    this.setting = blocks[0].setting;
    this.sources = blocks.flatMap(({ field, numbers }, block) =>
      field.structure.cycles.flatMap(({ spreads }, cycle) => (spreads ? { block, cycle, r0: numbers[cycle] } : [])),
    );
    const strains = new Map<string, Outbreaks["strains"][number]>();
    for (const source of this.sources) {
      const plain = (part: "places" | "reach"): string[] => [
        ...new Set(this.statesOf(source, part).map(({ name }) => name)),
      ];
      const strain = strains.get(`${plain("places")}`) ?? { infected: plain("reach"), sources: [] };
      strains.set(`${plain("places")}`, strain);
      strain.sources.push(source);
    }
    this.strains = [...strains.values()];
  }

  get members(): MemberR0[] {
    const members = new Map<string, MemberR0>();
    for (const source of this.sources) {
      const at = sharedMembers(this.statesOf(source, "places"));
      const key = JSON.stringify(at);
      members.set(key, { at, r0: Math.max(source.r0, members.get(key)?.r0 ?? 0) });
    }
    return members.size > 1 && !members.has("{}") ? [...members.values()] : [];
  }

  /** A parameter by stratum changes in proportion in every member. */
  sensitivity(sources: CycleR0[]): Record<string, number> {
    const { setting } = this;
    const names = parametersOf(setting.system);
    const { block, cycle, r0 } = highest([{ block: 0, cycle: 0, r0: 0 }, ...sources]);
    if (r0 === 0) return Object.fromEntries(names.map((name) => [name, 0]));
    const { field } = this.blocks[block];
    if (4 * names.length * effortOf([field], setting) > AT_MOST) {
      this.leftOut.add("elasticities");
      return {};
    }
    const all = this.derivatives.get(block, () =>
      names.map((name) => [name, elasticities((varied) => generationOf(field, varied).numbers, setting, name)]),
    );
    return Object.fromEntries(all.map(([name, byCycle]) => [name, byCycle[cycle] ?? Number.NaN]));
  }

  levers(sources: CycleR0[]): LeverThreshold[] {
    const { setting, blocks } = this;
    const levers = leversOf(setting.system);
    const each =
      levers.length *
      effortOf(
        blocks.map(({ field }) => field),
        setting,
      );
    if (30 * each > AT_MOST) {
      this.leftOut.add("levers");
      return [];
    }
    return levers.map((lever) => {
      const r0At = (level: number): number => {
        const numbers = this.varied.get(`${lever[1]} ${level}`, () => {
          const varied = setting.with([[lever[1], level]]);
          return blocks.map(({ field }) => attempt(() => generationOf(field, varied).numbers, []));
        });
        return sources.reduce((most, { block, cycle }) => Math.max(most, numbers[block][cycle] ?? Number.NaN), 0);
      };
      return leverThreshold(setting, lever, r0At, 60 * each > AT_EASE ? 10 : undefined);
    });
  }

  private statesOf({ block, cycle }: CycleR0, part: "places" | "reach"): Copy[] {
    const { names, infected, structure } = this.blocks[block].field;
    return structure.cycles[cycle][part].map((place) => originOf(this.setting.system, names[infected[place]]));
  }
}

/** @internal The members that some copies all belong to. */
export const sharedMembers = (copies: Pick<MemberR0, "at">[]): MemberR0["at"] =>
  Object.fromEntries(
    Object.entries(copies[0].at).filter(([stratum, member]) => copies.every(({ at }) => at[stratum] === member)),
  );
