import { isName, normaliseName } from "../../expression/parse.js";
import { LIMITS } from "../../input/limits.js";
import { describePath, type Path, type Source } from "../../input/source.js";
import { TABLE_OPTIONS } from "../../table/keys.js";
import type { StrataDocument, StratumEntry } from "../schema.js";
import { type Dimension, Lattice, memberKey } from "./lattice.js";

export interface Stratum {
  name: string;
  entry: StratumEntry;
  /** Where each of its keys stands. */
  pathOf(key: keyof StratumEntry): Path;
}

type WithStrata = { strata?: StrataDocument; model: { strata?: StrataDocument } };

/** The model's strata, then the scenario's. A scenario may give a model's stratum other members, or add to its entry. */
export function strataIn(document: WithStrata): Stratum[] {
  const strata = new Map<string, Stratum>();
  for (const [section, entries] of [
    [["model", "strata"], document.model.strata],
    [["strata"], document.strata],
  ] as const) {
    for (const [key, written] of Object.entries(entries ?? {})) {
      const [name, path] = [normaliseName(key), [...section, key]];
      const entry = Array.isArray(written) ? { members: written } : written;
      const earlier = entry.members || entry.file ? undefined : strata.get(name);
      const pathOf = (part: keyof StratumEntry): Path =>
        Array.isArray(written) ? path : earlier && !(part in entry) ? earlier.pathOf(part) : [...path, part];
      strata.set(name, { name, entry: { ...earlier?.entry, ...entry }, pathOf });
    }
  }
  return [...strata.values()];
}

export function latticeOf(source: Source<WithStrata>): Lattice {
  const strata = strataIn(source.data);
  const dimensions = strata.map((stratum) => dimensionOf(stratum, source));
  const cells = dimensions.reduce((count, { members }) => count * members.length, 1);
  if (dimensions.length > LIMITS.strata || cells > LIMITS.states) {
    const problem =
      dimensions.length > LIMITS.strata
        ? `there are more strata than the limit of ${LIMITS.strata}`
        : `the strata have ${cells} combinations, and the limit is ${LIMITS.states} states`;
    throw source.error(strata[strata.length - 1].pathOf("members"), `${problem}. Use fewer.`);
  }
  return new Lattice(dimensions);
}

function dimensionOf({ name, entry, pathOf }: Stratum, source: Source<unknown>): Dimension {
  const fail = (path: Path, problem: string): never => {
    throw source.error(path, `the stratum "${name}" ${problem}`);
  };
  const path = pathOf("members");
  if (!isName(name)) fail(path, "needs another name. Use letters, digits and _, starting with a letter.");
  if (entry.file !== undefined) fail(pathOf("file"), 'cannot be read from a file here. List its "members".');
  for (const key of ["column", ...TABLE_OPTIONS] as const) {
    if (entry[key] !== undefined)
      throw source.error(pathOf(key), `${describePath(pathOf(key))} goes with "file", in place of "members".`);
  }
  const members = (entry.members ?? []).map((member) => String(member).trim());
  if (members.length === 0)
    throw source.missing(path, `the stratum "${name}" needs "members", or a "file" that lists them.`);
  const seen = new Set<string>();
  for (const [i, member] of members.entries()) {
    if (member === "") fail([...path, i], "has a member without a name.");
    if (seen.has(memberKey(member)))
      fail([...path, i], `has "${member}" a second time. Remove or rename one of the two.`);
    seen.add(memberKey(member));
  }
  return { name, members, ...(Array.isArray(entry.map) && { map: entry.map }) };
}
