import { join } from "node:path";
import { expect } from "vitest";
import { InputError } from "../../src/index.js";
import { worded } from "../../src/language/messages.js";
import { folderWith, load } from "../helpers.js";

/** Loads plan.yaml from a text, a document, or a folder's files. */
export const open = (files, settings = {}) =>
  load(
    join(folderWith(typeof files === "object" && "plan.yaml" in files ? files : { "plan.yaml": files }), "plan.yaml"),
    settings,
  );

const withoutFolder = (text) => text.replaceAll(/\S*tbplan-\w+[/\\]/g, "");

export function refusal(files, settings = {}) {
  try {
    open(files, settings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return withoutFolder(error.message);
  }
  return expect.unreachable("accepted");
}

export const warnings = (files, settings = {}) =>
  open(files, settings).system.source.notes.map(worded).map(withoutFolder);
