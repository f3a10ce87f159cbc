// A study's files as text, in the style that a person would write.
import Papa from "papaparse";
import { Document, isScalar, visit } from "yaml";

/** The published figures have no more digits than this. */
const DIGITS = 4;

const roundedForFile = (value: number): number => Number(value.toPrecision(DIGITS));

/** Block style, with lists of plain values on one line. Keys whose value is undefined are left out. */
export function yamlText(comment: string, data: object): string {
  const document = new Document(data, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every((item) => isScalar(item) && String(item.value).length < 40);
    },
    Scalar(_, scalar) {
      if (typeof scalar.value === "number" && !isYear(scalar.value)) scalar.value = roundedForFile(scalar.value);
    },
  });
  const text = document.toString({ lineWidth: 120, flowCollectionPadding: false });
  return `${comment.replace(/^/gm, "# ")}\n${text}`;
}

/** The middle of a year has five digits. */
const isYear = (value: number): boolean => value > 1900 && value < 2200 && Number.isInteger(2 * value);

export function csvText(rows: Record<string, string | number | undefined>[]): string {
  const data = rows.map((row) =>
    Object.values(row).map((cell) =>
      typeof cell === "number" && !Number.isInteger(cell) ? roundedForFile(cell) : cell,
    ),
  );
  return `${Papa.unparse({ fields: Object.keys(rows[0]), data }, { newline: "\n", escapeFormulae: true })}\n`;
}
