import type { Expression } from "../../expression/tree.js";
import { LIMITS } from "../../input/limits.js";
import { describePath, type Path } from "../../input/source.js";
import { type ByCell, type Stated, statedBy, timeBy } from "../../model/scope/entries.js";
import type { Scope } from "../../model/scope/scope.js";
import { cellsOver } from "../../model/strata/expression-array.js";
import { type At, type Axes, axesPicked } from "../../model/strata/lattice.js";
import type { ConstraintEntry } from "../schema/scenario.js";

const PARTS = ["min", "max", "every", "at", "from", "to"] as const;
type Part = (typeof PARTS)[number];

export interface ConstraintFormulas {
  name: string;
  /** The name in the file, and the members of this copy. */
  origin: { name: string; at: At };
  kind: "always" | "total" | "value";
  expression: Expression;
  entry: ConstraintEntry;
  path: Path;
  stated: Partial<Record<Part, Stated>>;
}

/** The formulas for each entry of the list at `section` and each member of its `by`. */
export function constraintFormulas(entries: ConstraintEntry[], section: Path, scope: Scope): ConstraintFormulas[] {
  const strata = entries.map(({ by }, i) => scope.axesBy(by, [...section, i, "by"]));
  const count = strata.reduce((total, axes) => total + scope.lattice.size(axes), 0);
  if (count > LIMITS.constraints)
    scope.fail(
      section,
      `has ${count} limits in all strata, more than the limit of ${LIMITS.constraints}. Use fewer strata in "by".`,
    );
  return entries.flatMap((entry, i) => copiesOf(entry, strata[i], [...section, i], scope));
}

function copiesOf(entry: ConstraintEntry, by: Axes, path: Path, scope: Scope): ConstraintFormulas[] {
  const { lattice } = scope;
  const kind = kindOf(entry, path, scope);
  const refuseOpen = (axes: Axes, at: Path): void =>
    scope.refuseOpen(axes & ~by, at, `add "by: ${lattice.names(axes & ~by)[0]}" for a limit on each`);
  const partsOf = (written: Pick<ConstraintEntry, Part>, within: Path): [Part, ByCell<Stated>][] =>
    PARTS.flatMap((key): [Part, ByCell<Stated>][] => {
      const [formula, at] = [written[key], [...within, key]];
      if (formula === undefined) return [];
      const part = ["at", "from", "to"].includes(key)
        ? timeBy(formula, at, scope)
        : statedBy(scope.constants(formula, at, key !== "every"), at, scope);
      refuseOpen(part.axes, at);
      return [[key, part]];
    });

  const [formula, at] = [entry[kind] ?? 0, [...path, kind]];
  const array = kind === "total" ? scope.amount(formula, at, by) : scope.broadcast(scope.parse(formula, at), at);
  refuseOpen(array.axes, at);
  if (kind !== "total") scope.refuseRounds(array, at);
  const parts = partsOf(entry, path);
  const differing = parts.reduce((axes, [, part]) => (kind === "total" ? axes : axes | part.axes), array.axes);
  const [lacked] = lattice.names(by & ~differing);
  if (lacked) {
    const cause =
      scope.costItems.length > 0 && /\bcost\b/.test(String(formula))
        ? ' "cost" has only the strata that all its items share: limit the items that have it.'
        : "";
    scope.fail(
      at,
      `is the same for every ${lacked}, so each member's limit would count the whole.${cause || ` Remove "by", or use names that have the stratum.`}`,
    );
  }

  const name = String(entry.name ?? formula);
  const copies = cellsOver(array, by, lattice).map(
    (expression, cell): ConstraintFormulas => ({
      name: name + lattice.suffixes(by)[cell],
      origin: { name, at: lattice.at(lattice.picksOf(by, cell)) },
      kind,
      expression,
      entry,
      path,
      stated: Object.fromEntries(parts.map(([key, part]) => [key, part.at(by, cell)])),
    }),
  );
  for (const [members, limits] of Object.entries(entry.except ?? {})) {
    const within = [...path, "except", members];
    const picks = lattice.readPicks(members, () => by);
    if (typeof picks === "string") throw scope.source.error(within, `in ${describePath(within)}, ${picks}`);
    if (axesPicked(picks) & ~by) scope.fail(within, 'names a member of a stratum that is not in "by".');
    for (const [key, part] of partsOf(limits, within))
      for (const cell of lattice.select(by, picks)) copies[cell].stated[key] = part.at(by, cell);
  }
  return copies;
}

function kindOf(entry: ConstraintEntry, path: Path, { source }: Scope): ConstraintFormulas["kind"] {
  const fail = (problem: string, ...key: string[]): never => {
    throw source.error([...path, ...key], problem);
  };
  const kinds = (["always", "total", "value"] as const).filter((kind) => entry[kind] !== undefined);
  if (kinds.length !== 1) fail('a constraint needs exactly one of "always", "total" and "value".');
  const [kind] = kinds;
  if (entry.min === undefined && entry.max === undefined)
    throw source.missing(path, 'a constraint needs "min", "max" or both.');
  if (entry.at !== undefined && kind !== "value")
    fail(`"at" goes with "value", not with "${kind}". For a window, write "from" and "to".`, "at");
  if (entry.every !== undefined && kind !== "total") fail(`"every" goes with "total", not with "${kind}".`, "every");
  for (const key of ["from", "to"] as const) {
    if (entry[key] !== undefined && kind === "value")
      fail(`"${key}" goes with "always" or "total". A "value" is limited at one time, "at".`, key);
  }
  return kind;
}
