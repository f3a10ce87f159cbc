import { describePath, isMap, type Path, type Source } from "../../input/source.js";
import type { Message } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import type { ScenarioDocument } from "../schema/scenario.js";

/** 750.000 or 12.500: a decimal with three places, or thousands as much of the world writes them. */
const GROUPED = /(?<![\p{L}\d_.])[1-9]\d{0,2}\.\d{3}(?![\d.eE])/gu;

/** Keys whose text is no formula. */
const WORDS = new Set([
  "name",
  "label",
  "unit",
  "source",
  "description",
  "citation",
  "study",
  "question",
  "caveats",
  "file",
  "strata",
  "where",
  "fit",
  "samples",
  "group",
]);

/**
 * Warns of numbers that may have a thousands point. Most numbers of that shape are plain decimals, so it takes a last
 * zero, which a decimal does not need, or a study in rupiah, where nothing costs twelve and a bit.
 */
export function thousandsNotes(source: Source<ScenarioDocument>): Message[] {
  const inRupiah = /\b(rp|idr|rupiah)\b/i.test(String(source.data.economics?.currency));
  const notes: Message[] = [];
  const visit = (node: unknown, path: Path): void => {
    if (Array.isArray(node)) for (const [i, item] of node.entries()) visit(item, [...path, i]);
    else if (isMap(node)) {
      for (const [key, item] of Object.entries(node)) if (!WORDS.has(key) || isName(path)) visit(item, [...path, key]);
    } else {
      const spelling = typeof node === "string" ? node : couldBeGrouped(node) ? source.spelling(path) : undefined;
      const isMoney = inRupiah && path[0] !== "model";
      const found = spelling
        ?.match(GROUPED)
        ?.find((number) => number.endsWith("0") || (isMoney && Number(number) >= 10));
      if (!found || notes.length >= 5) return;
      const plain = found.endsWith("0") ? String(Number(found)) : `${found}0`;
      const facts = {
        typed: found,
        path: describePath(path),
        read: String(Number(found)),
        whole: found.replace(".", ""),
        plain,
      };
      notes.push(message("slip.thousands", facts, source.locate(path)));
    }
  };
  visit(source.data, []);
  return notes;
}

const couldBeGrouped = (node: unknown): boolean =>
  typeof node === "number" && Math.abs(node) >= 1 && Math.abs(node) < 1000;

/** Whether the keys under this path are the user's own names. */
const isName = (path: Path): boolean =>
  ["parameters", "definitions", "states", "initial", "costs"].includes(String(path.at(-1)));
