// Which member of a stratum each label of a table stands for.
import { suggest } from "../../input/error.js";
import { memberKey } from "../../model/strata/lattice.js";
import { ageGroups, agesOf, groupsFilling } from "../../table/ages.js";
import { firstFew, quotedCell } from "../../table/cells.js";

/** A stratum, as a table has it. */
export interface TableStratum {
  name: string;
  members: string[];
  /** The headers that it may stand under. */
  titles: string[];
  placeOf(text: string): number | undefined;
  /** The keys of the members that the stratum's own `where` left out. */
  others?: Set<string>;
}

export interface Labels {
  /** The place of each label's member. */
  places: Map<string, number>;
  /** For each member that the table has only in finer age groups, their labels. */
  finer: Map<number, string[]>;
  /** Age groups that count people whom the members count already, as 0-14 does beside 0-4 and 5-14. */
  overlapping: Set<string>;
}

/** A member goes by its name; failing that, an age group goes by the fewest groups that fill it. */
export function labelsOf({ members, placeOf }: TableStratum, texts: Iterable<string>): Labels {
  const labels = [...new Set(texts)];
  const places = new Map(
    labels.flatMap((label) =>
      [placeOf(label)].flatMap((place) => (place === undefined ? [] : [[label, place] as const])),
    ),
  );
  const finer = new Map<number, string[]>();
  // Plain numbers on both sides may be codes.
  const [wholes, groups] = [members, labels].some((list) => list.some(agesOf))
    ? [ageGroups(members), ageGroups(labels)]
    : [[], []];
  const named = new Set(places.values());
  for (const whole of wholes) {
    const place = members.indexOf(whole.label);
    const parts = named.has(place) ? [] : (groupsFilling(whole, groups) ?? []);
    for (const part of parts) places.set(part, place);
    if (parts.length > 1) finer.set(place, parts);
  }
  const isComplete = new Set(places.values()).size === members.length;
  const spare = groups.filter(
    ({ label, from, end }) =>
      isComplete && !places.has(label) && wholes.some((whole) => from < whole.end && end > whole.from),
  );
  return { places, finer, overlapping: new Set(spare.map(({ label }) => label)) };
}

export const isOther = ({ others }: TableStratum, label: string): boolean => others?.has(memberKey(label)) ?? false;

/** Only the user knows whether finer groups hold counts, which add up, or rates. */
export function finerProblem({ name, members }: TableStratum, { finer }: Labels, advice?: string): string | undefined {
  const [[place, parts] = []] = finer;
  const cure =
    advice ?? 'If they are counts, add them up with "sum: true". Rates must be averaged by population first.';
  return parts && `${name} "${members[place ?? 0]}" is made of ${firstFew(parts.map(quotedCell))} here. ${cure}`;
}

export function notAMember(label: string, { name, members }: TableStratum): string {
  if (label === "") return `this names no ${name}. Fill it in.`;
  const [ages] = ageGroups([label]);
  const whole = ages && ageGroups(members).find(({ from, end }) => from <= ages.from && ages.end <= end);
  if (whole)
    return `"${label}" is not a member of ${name}, but a part of "${whole.label}". Finer age groups must fill a member exactly.`;
  const isDate = members.some(agesOf) && /^\d{4}-\d\d-\d\d$|^\d\d?-\p{L}{3}$|^\p{L}{3}-\d\d$/u.test(label);
  const advice = isDate
    ? "A spreadsheet may have taken an age group for a date; format the column as text, and type it again."
    : suggest(label, members);
  return `"${label}" is not a member of ${name}. ${advice}`;
}
