// Scales that stand outside a header: in a title, a footnote or a column of units.
import { folded, isWords, quotedCell, type Row, textOf } from "../cells.js";
import type { InputTable } from "../table.js";
import { CURRENCY, currencyIn, scaleIn } from "./scale.js";

/** A single letter is a scale only in brackets after the costs. */
const factorIn = (text: string): number =>
  scaleIn(text, { amounts: /(costs?|biaya) \(\p{L}+\)/iu.test(text), rupiah: false, indonesian: false }).factor;

/** For each column of units, the first row that has each unit. */
const unitsOf = (table: InputTable): [column: number, rows: Row[]][] =>
  table.remember("units", () =>
    table.header.flatMap((title, column): [number, Row[]][] => {
      if (!/(^| )(units?|scale|currency)$|^(satuan|mata uang)\b/.test(folded(title))) return [];
      const first = new Map<unknown, Row>();
      for (const row of table.rows) if (!first.has(row.cells[column])) first.set(row.cells[column], row);
      const isUnit = ({ cells }: Row): boolean => isWords(cells[column]) || !/[1-9]/.test(textOf(cells[column]) || "1");
      return [[column, [...first.values()].filter(isUnit)]];
    }),
  );

const AS_UNIT = new RegExp(`\\b(in|dalam|units of) ?${CURRENCY}? ?$`, "i");

/** The texts that state a scale: "Costs in millions", "(ribu jiwa)". "A budget of USD 235 million" is an amount. */
export function scalesAround(table: InputTable, rows = table.rows): string[] {
  const units = unitsOf(table).flatMap(([column, firsts]) => {
    const present = new Set(rows.map(({ cells }) => cells[column]));
    return firsts.flatMap(({ cells }) =>
      present.has(cells[column]) ? `${table.header[column]}: ${textOf(cells[column])}` : [],
    );
  });
  const withoutAmounts = (text: string): string =>
    text.replace(/(?<![\d'’])[1-9][\d.,]* ?\p{L}+/gu, (amount, at) =>
      /^(19|20)\d\d /.test(amount) || (/^1[0.,]* ?\p{L}/u.test(amount) && AS_UNIT.test(text.slice(0, at)))
        ? amount
        : " ",
    );
  return [...table.captions, ...units].filter((text) => factorIn(withoutAmounts(text)) !== 1);
}

/** Such a scale may be about another column, so for values that are not costs it is only pointed out. */
export function warnOfScale(table: InputTable, column: number, rows: Row[]): void {
  const [caption] = factorIn(table.header[column]) === 1 ? scalesAround(table, rows) : [];
  if (caption) warnOfScaleIn(table, caption);
}

export function warnOfScaleIn(table: InputTable, text: string): void {
  if (factorIn(text) !== 1) table.warn("table.scaleNotApplied", { text: text.slice(0, 80) });
}

export function refuseMixedUnits(table: InputTable): void {
  for (const [column, [first, ...others]] of unitsOf(table)) {
    const meaning = (row: Row): string => `${factorIn(table.text(row, column))} ${currencyIn(table.text(row, column))}`;
    const odd = others.find((row) => meaning(row) !== meaning(first));
    if (odd)
      throw table.error(
        odd,
        column,
        `this row is in ${quotedCell(odd.cells[column])}, and line ${first.line} in ${quotedCell(first.cells[column])}. Convert all to one unit.`,
      );
  }
}
