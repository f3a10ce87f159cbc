export type Value = string | number | Date | null;

export interface Row {
  /** The line of the file, or the row of the sheet. */
  line: number;
  cells: Value[];
  hidden?: boolean;
  /** By column: the format in which a workbook displays a number, where it is not the plain one. */
  formats?: (string | undefined)[];
  /** The columns whose cell is merged with the one above, and repeats it. */
  merged?: number[];
  /** By column: how many columns a merged cell covers. */
  spans?: number[];
}

/** The rows of a text file or of one sheet. Empty rows are left out. */
export interface CellGrid {
  rows: Row[];
  separator?: string;
  sheet?: string;
  hidden?: boolean;
  hiddenColumns?: number[];
  /** Some numbers may be displayed in thousands or millions, and `formats` does not say which. */
  unknownDisplay?: boolean;
}

/** How a message names an option: as a flag of the command line, or as a key of a scenario. */
export type Spelling = (option: string, value?: string) => string;
export const asFlag: Spelling = (option, value) =>
  `--${option}${value === undefined ? "" : /^[\w=.,+-]+$/.test(value) ? ` ${value}` : ` "${value}"`}`;
export const asKey: Spelling = (option, value) =>
  value === undefined ? `"${option}"` : `"${option}: ${value.replace(/^(.+?)=(.*)$/, "{ $1: $2 }")}"`;

/** A cell as it is written, without padding. */
export const textOf = (value: Value | undefined): string =>
  (value instanceof Date ? value.toISOString().slice(0, 10) : String(value ?? ""))
    .normalize("NFC")
    .replace(/[\u200B-\u200D\uFEFF]/g, "")
    .replace(/\s+/g, " ")
    .trim();

/** Text as it is compared: letter case, spacing and underscores do not matter. */
export const folded = (value: Value | undefined): string =>
  textOf(value).normalize("NFKC").replace(/[ _]+/g, " ").trim().toLowerCase();

export const quotedCell = (value: Value | undefined): string => `"${textOf(value).slice(0, 60)}"`;

const MISSING = /^(|na|n\/a|n\.a\.?|#n\/a|nan|null|none|no data|tidak ada data|-+|–|—|\.+|…|:|\?)$/i;

export const isBlank = (value: Value | undefined): boolean =>
  value === null || value === undefined || (typeof value === "string" && !/[^\s\u200B-\u200D]/.test(value));

export const isMissing = (value: Value | undefined): boolean =>
  isBlank(value) || (typeof value === "string" && MISSING.test(value.trim()));

export const filledIn = ({ cells }: Row): number[] => [...cells.keys()].filter((column) => !isBlank(cells[column]));

export const isComment = ({ cells }: Row): boolean =>
  /^#(\s|$)/.test(String(cells[0])) && (cells[0] !== "#" || cells.slice(1).every(isBlank));

/** Words, as in a header or a name, and not a number, an amount of money or a mark for a missing value. */
export const isWords = (value: Value | undefined): value is string =>
  typeof value === "string" &&
  /\p{L}/u.test(value) &&
  !isMissing(value) &&
  !/^\W*(us\$|usd|idr|rp)?\W*\d[\d\s.,]*(e[-+]?\d+|k|mn?|bn?|[mb]illion|juta|ribu|mil[iy]ar)?\s*([([±].*)?$/i.test(
    value,
  );

/** Signs that point to a footnote: stars, daggers and raised digits. */
export const FOOTNOTE_MARK = /(?<=\S)\s*[*†‡¹²³⁰⁴-⁹ᵃ-ᶻ⁾]+\)?$/;

const TOTAL = new RegExp(
  `^(${[
    "(grand |sub[ -]?)?(totals?|jumlah|jml|sum)\\b.*|.* (sub)?total",
    "t o t a l|j u m l a h|tot\\.?|[σ∑]|\\(all\\)|combined|aggregate|rekap(itulasi)?|se-(provinsi|kabupaten|kota|indonesia)\\b.*",
    "all( (age|sexe|gender|region|province|district|area|group|form|type|year|month|age group)s?)?",
    "(semua|seluruh)( .*)?|keseluruhan|overall|gabungan|setahun|tahunan|annual",
    "both( sexes)?|btsx|[lm] ?[+&] ?[pf]|(laki-laki|male) ?(\\+|&|dan|and) ?(perempuan|female)",
    "na[st]ional|nationwide|countrywide|whole country|world|global|dunia",
  ].join("|")})[ :*]*$`,
);

export const isTotalName = (value: Value | undefined): boolean =>
  typeof value === "string" && TOTAL.test(folded(value));
export const isAverageName = (value: Value | undefined): boolean =>
  typeof value === "string" && /^\s*(average|mean|median|rata[- ]?rata|rerata)\b/i.test(value);

/** A, B, …, Z, AA, as a spreadsheet names its columns. */
export const columnLetters = (column: number): string =>
  (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** The first few of a list, for a message. */
export const firstFew = (items: string[], most = 6): string =>
  items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");

/** The numbers of rows, with runs as ranges: 3, 7-9. */
export function rowNumbers(rows: Row[]): string[] {
  const lines = new Set(rows.map(({ line }) => line).sort((a, b) => a - b));
  const ends = [...lines].filter((line) => !lines.has(line + 1));
  const starts = [...lines].filter((line) => !lines.has(line - 1));
  return starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}-${ends[i]}`));
}

/** Columns repeat few values many times, so what is costly is done once for each. */
export function once<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key) as Result;
}
