// Matches the names that a user gives, or the usual ones, against the titles of columns.
import { FOOTNOTE_MARK, folded, textOf, type Value } from "../cells.js";
import { withoutUnit } from "../numbers/scale.js";

/** Numbers that name or place a row, and measure nothing. */
export const IDENTIFIER =
  /(^| )(id|no|nr|nomor|nik|kode|code|index|iso|lat(itude)?|lon(gitude)?)\.?$|^(id|kode|iso|nomor) |^(#|)$/;

const LONGEST_TITLE = 300;

/** A title has a part for each row of the header. */
export const columnTitle = (parts: Value[]): string => parts.map(textOf).join(" ");

const words = (text: string): string =>
  folded(text)
    .replace(/[^\p{L}\p{N}+%]+/gu, " ")
    .trim();
const stem = (text: string): string => words(withoutUnit(text.replace(/[([].*[)\]]/s, " ").replace(FOOTNOTE_MARK, "")));

/** Finds the columns whose title is one of some names; failing that, the same without its unit, or some of its parts. */
export function matcher(titles: Value[][]): (names: string[]) => number[] {
  const exact = titles.map((parts) => [folded(columnTitle(parts))]);
  const loose = titles.map((parts) =>
    [...new Set(parts.flatMap((part, i) => [textOf(part), columnTitle(parts.slice(i))]))].flatMap((text) =>
      text.length > LONGEST_TITLE ? [] : [words(text), stem(text)],
    ),
  );
  const among = (spellings: string[][], names: string[]): number[] | undefined => {
    const name = names.find((name) => name !== "" && spellings.some((spelt) => spelt.includes(name)));
    return name === undefined ? undefined : [...spellings.keys()].filter((column) => spellings[column].includes(name));
  };
  return (names) => among(exact, names.map(folded)) ?? among(loose, names.map(words)) ?? [];
}
