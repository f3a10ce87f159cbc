// A number as one cell writes it: with its currency, its scale, its interval or a footnote's mark.
import { FOOTNOTE_MARK, type Row, type Value } from "../cells.js";
import { CURRENCY, scaleIn } from "./scale.js";

export type DecimalMark = "." | ",";

/** 1.234 or 1,234: a thousand and more, or one and a bit. */
export const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const PATTERNS: Record<DecimalMark, RegExp> = {
  ".": /^[-+]?((\d+|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ",": /^[-+]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?|,\d+)(e[-+]?\d+)?$/i,
};
export const PLAIN_NUMBER = /^-?\d{1,99}(\.\d+)?(e[-+]?\d\d?)?$/;
const SIGN_AT_END = new RegExp(`^([-(]?)\\s*${CURRENCY}\\s*|\\s*(?:${CURRENCY}|rupiah)$`, "gi");
const LONGEST = 200;

/** A number as it is written, apart from what stands around it. */
export interface WrittenNumber {
  digits: string;
  /** A word, letter or sign after it: "juta", "k", "%". */
  suffix?: string;
  /** An interval or a footnote's mark. */
  aside?: "interval" | "mark";
}

export function written(cell: string): WrittenNumber {
  if (PLAIN_NUMBER.test(cell) || cell.length > LONGEST) return { digits: cell };
  // Raised digits go first, since normalising would join them to the number.
  const unmarked = cell.trim().replace(FOOTNOTE_MARK, "");
  const text = unmarked
    .normalize("NFKC")
    .replace(/^'|[\u200B\uFEFF]/g, "")
    .replace(/^="(.*)"$/, "$1")
    .replace(/[−–]/g, "-")
    .replace(/(?<=\d)·(?=\d)/g, ".")
    // A scale after an interval holds for the value too.
    .replace(/^([^([]*\d) ?([([][^([]*\d[)\]]) ?(\p{L}{2,})$/u, "$1 $3 $2");
  const [, value = text, aside] =
    /^(.*?\d.*?)\s*((?:±|\+\/-).*\d.*|\(.*\d.*\)|\[.*\d.*\]|[([][a-z][)\]])$/is.exec(text) ?? [];
  const [, digits, suffix] = /^(.*?)(?:(?<=\d)\s*(%|\p{L}+)\.?)?$/su.exec(
    value
      .replace(SIGN_AT_END, "$1")
      .replace(/^\((.*)\)$/, "-$1")
      .replace(/(?<=\d)([.,])-+$/, (_, mark) => `${mark}00`)
      .replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, ""),
  ) as string[];
  // "(5 million)" beside a number is a second amount, and no interval.
  if (aside && /\d\s*[a-z]+\W*$/i.test(aside) && !suffix && !/ci|ui|cri/i.test(aside)) return { digits: text };
  return {
    digits,
    suffix: /^([qd]aly|ly)s?$/i.test(suffix) ? undefined : suffix,
    aside: aside && /\d/.test(aside) ? "interval" : aside || unmarked !== cell.trim() ? "mark" : undefined,
  };
}

export const parseDigits = (digits: string, mark: DecimalMark): number =>
  PATTERNS[mark].test(digits) ? Number(digits.replaceAll(mark === "." ? "," : ".", "").replace(",", ".")) : Number.NaN;

/** The mark that a cell can only be read with, if there is one. */
export function markShownBy(value: Value | undefined): DecimalMark | undefined {
  if (typeof value !== "string" || !/[.,]/.test(value)) return undefined;
  const { digits, suffix } = written(value);
  const [point, comma] = [PATTERNS["."].test(digits), PATTERNS[","].test(digits)];
  // Nobody counts thousandths of a rupiah.
  if (point && comma && !suffix && /^\W*(rp|idr)/i.test(value) && EITHER.test(digits))
    return digits.includes(".") ? "," : ".";
  // Nor of a dollar, with a comma.
  if (point && comma && !suffix && /\$/.test(value) && /,/.test(digits) && EITHER.test(digits)) return ".";
  return point === comma ? undefined : point ? "." : ",";
}

/** Cells as numbers by a guess that says nothing, to learn what a column is like; NaN where there is none. */
export function guessedNumbers(cells: (Value | undefined)[]): number[] {
  const shown = cells.find(markShownBy);
  return cells.map((cell) => {
    if (typeof cell !== "string") return typeof cell === "number" ? cell : Number.NaN;
    const { digits, suffix } = written(cell);
    if (suffix && suffix !== "%" && scaleIn(suffix, { amounts: true, rupiah: false, indonesian: false }).factor === 1)
      return Number.NaN;
    return parseDigits(digits, markShownBy(shown) ?? (digits.includes(".") ? "," : "."));
  });
}

export const hasNumbers = ({ cells }: Row): boolean => guessedNumbers(cells).some(Number.isFinite);
