// xlsx and ods files are zip archives. They are measured here first, because a small file can unpack to gigabytes.
import { Unzip, type UnzipFileInfo, UnzipPassThrough, unzipSync } from "fflate";
import { inflate } from "#inflate";
import { InputError } from "../../input/error.js";
import { LIMITS } from "../../input/limits.js";

const MOST_BYTES = 5 * LIMITS.tableBytes;
const MOST_CELLS = 3_000_000;
/** fflate recurses for each part within a piece, so pieces are short. */
const PIECE = 1 << 14;

const tooLarge = (file: string, what: string): InputError =>
  new InputError(`${what}. Keep only the rows that are needed, or save the sheet as CSV.`, { file });

/** What SheetJS does not tell about an ods file, by sheet. */
export interface Unseen {
  hidden: boolean;
  rows: [first: number, count: number][];
  columns: [first: number, count: number][];
  /** Some format in the file displays numbers in thousands or millions. */
  divides?: boolean;
}

const [OPEN, SLASH, COLON, CLOSE, C, W] = [..."</:>cw"].map((character) => character.charCodeAt(0));

/** The rows and cells of an xlsx sheet that hold something; an empty cell closes itself. Decoding would double the time. */
function filledIn(xml: Uint8Array): { rows: number; cells: number } {
  let [rows, cells, counted] = [0, 0, 0];
  for (let at = 3; at < xml.length && rows <= LIMITS.tableRows; at++) {
    if (xml[at] !== SLASH || xml[at - 1] !== OPEN) continue;
    while (at < xml.length && xml[at] !== CLOSE) at++;
    // The end of </c> or </x:c>, and of </row>, the only element there that ends in w.
    if (xml[at - 1] === C && (xml[at - 2] === SLASH || xml[at - 2] === COLON)) cells++;
    else if (xml[at - 1] === W && cells > counted) {
      rows++;
      counted = cells;
    }
  }
  return { rows, cells };
}

/**
 * Refuses an archive past the limits. For an ods file, says what is hidden in each sheet.
 * A sheet's stated dimension is no guide, since it takes in cells that are only formatted.
 */
export function inspect(bytes: Uint8Array, file: string): Unseen[] | undefined {
  let [cells, divides] = [0, false];
  let unseen: Unseen[] | undefined;
  unpack(bytes, file, (name, content) => {
    if (name === "content.xml" || name === "styles.xml") {
      const xml = new TextDecoder().decode(content);
      divides ||= xml.includes('number:display-factor="1000');
      if (name === "content.xml") unseen = inspectOds(xml, file);
    }
    if (!/worksheets\/[^/]*\.xml$/.test(name)) return;
    const filled = filledIn(content);
    cells += filled.cells;
    refuseSize(file, { rows: filled.rows, cells });
  });
  return unseen?.map((sheet) => ({ ...sheet, divides }));
}

/** Visits each part of an archive. The sizes that it declares are checked first, and then the true ones. */
function unpack(bytes: Uint8Array, file: string, visit: (name: string, content: Uint8Array) => void): void {
  const past = (): never => {
    throw tooLarge(file, `unpacks to more than the limit of ${MOST_BYTES / 1e6} MB`);
  };
  const sizes = new Map<string, number>();
  let declared = 0;
  const measure = ({ name, originalSize }: UnzipFileInfo): boolean => {
    sizes.set(name, originalSize);
    declared += originalSize;
    return declared > MOST_BYTES && past();
  };
  unzipSync(bytes, { filter: measure });

  let left = MOST_BYTES;
  const unzip = new Unzip((part) => {
    const pieces: Uint8Array[] = [];
    part.ondata = (error, piece, final) => {
      if (error) throw error;
      if (piece.length > 0) pieces.push(piece);
      if (!final || pieces.length === 0) return;
      const isPacked = part.compression === StillPacked.compression;
      const content = isPacked ? (inflate(joined(pieces), sizes.get(part.name) ?? 0, left) ?? past()) : joined(pieces);
      left -= content.length;
      visit(part.name, content);
    };
    part.start();
  });
  unzip.register(StillPacked);
  for (let at = 0; at < bytes.length; at += PIECE)
    unzip.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
}

function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Hands on a deflated part as it is. */
class StillPacked extends UnzipPassThrough {
  static override compression = 8;
}

export function refuseSize(file: string, { rows, cells }: { rows: number; cells: number }): void {
  if (rows > LIMITS.tableRows) throw tooLarge(file, `more rows than the limit of ${LIMITS.tableRows}`);
  if (cells > MOST_CELLS) throw tooLarge(file, `more cells than the limit of ${MOST_CELLS}`);
}

/** An ods file states a run of equal rows or cells once, with a count. */
function inspectOds(xml: string, file: string): Unseen[] {
  const hiddenStyles = new Set(
    [
      ...xml.matchAll(
        /<style:style [^<>]*style:name="([^"]*)"[^<>]*>\s*<style:table-properties [^<>]*table:display="false"/g,
      ),
    ].map(([, name]) => name),
  );
  const sheets: Unseen[] = [];
  const size = { rows: 0, cells: 0 };
  let [row, column, height, counted] = [0, 0, 1, false];
  for (const [tag, kind] of xml.matchAll(/<table:table(-row|-column|-cell)?(?=[\s>])[^<>]*>/g)) {
    const repeats = tag.includes("-repeated") ? Number(/-repeated="(\d+)"/.exec(tag)?.[1] ?? 1) : 1;
    if (kind === "-cell") {
      if (!tag.includes("value-type")) continue;
      size.cells += repeats * height;
      size.rows += counted ? 0 : height;
      counted = true;
      refuseSize(file, size);
    } else if (kind === undefined) {
      sheets.push({
        hidden: hiddenStyles.has(/table:style-name="([^"]*)"/.exec(tag)?.[1] ?? ""),
        rows: [],
        columns: [],
      });
      [row, column, size.rows] = [0, 0, 0];
    } else {
      const isRow = kind === "-row";
      if (/table:visibility="(collapse|filter)"/.test(tag))
        sheets.at(-1)?.[isRow ? "rows" : "columns"].push([isRow ? row : column, repeats]);
      if (isRow) [row, height, counted] = [row + repeats, repeats, false];
      else column += repeats;
    }
  }
  return sheets;
}
