import type { Static, TSchema } from "@sinclair/typebox";
import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import { suggest } from "./error.js";
import { describePath, isMap, type Path, type Source, setIn } from "./source.js";

const TYPE_WORDS: Record<string, string> = {
  object: "a map of key: value",
  array: "a list",
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
};

const validators = new Map<TSchema, ValidateFunction>();

/** Checks a source against a JSON Schema and explains the first fault. */
export function checkedAgainst<S extends TSchema>(schema: S, source: Source<unknown>): Source<Static<S>> {
  let check = validators.get(schema);
  if (!check) {
    const options = { allErrors: true, verbose: true, ownProperties: true, strict: false, validateSchema: false };
    check = new Ajv({ ...options, meta: false, code: { optimize: false } }).compile(schema);
    validators.set(schema, check);
  }
  if (check(source.data)) return source as Source<Static<S>>;
  const errors = check.errors ?? [];
  const mended = withChoicesInTheirOwnCase(source, errors);
  if (mended) return checkedAgainst(schema, mended);
  // A misspelt key also makes the right one "missing": the misspelling is the cause.
  const error = errors.find(({ keyword }) => keyword === "additionalProperties") ?? errors[0];
  const path = pathTo(error, source.data);
  const unknownKey = error.keyword === "additionalProperties" ? [error.params.additionalProperty] : [];
  if (error.keyword === "required") throw source.missing(path, explain(error, path));
  throw source.error([...path, ...unknownKey], explain(error, path));
}

/** `Year` can only mean `year`. Gives nothing if no fault is of that kind. */
function withChoicesInTheirOwnCase(source: Source<unknown>, errors: ErrorObject[]): Source<unknown> | undefined {
  let { data } = source;
  for (const error of errors) {
    if (error.keyword !== "enum" || typeof error.data !== "string") continue;
    const choice = error.data.toLowerCase();
    if (error.params.allowedValues.includes(choice)) data = setIn(data, pathTo(error, data), choice);
  }
  return data === source.data ? undefined : source.holding(data);
}

function pathTo(error: ErrorObject, root: unknown): Path {
  let node = root;
  return error.instancePath
    .split("/")
    .slice(1)
    .map((escaped) => {
      const key = Array.isArray(node) ? Number(escaped) : escaped.replaceAll("~1", "/").replaceAll("~0", "~");
      node = (node as Record<string | number, unknown>)[key];
      return key;
    });
}

function explain({ keyword, params, parentSchema, data, message }: ErrorObject, path: Path): string {
  const subject = describePath(path) || "the file";
  switch (keyword) {
    case "additionalProperties": {
      const advice = suggest(params.additionalProperty, Object.keys(parentSchema?.properties ?? {}));
      return `unknown key "${params.additionalProperty}" in ${subject}. ${advice}`;
    }
    case "required": {
      const meaning = parentSchema?.properties?.[params.missingProperty]?.description ?? "";
      return `${subject} needs "${params.missingProperty}". ${meaning}`.trim();
    }
    case "enum":
      return `${subject} cannot be ${show(data)}. ${suggest(String(data), params.allowedValues.map(String))}`;
    case "type": {
      const expected = [params.type].flat().map((type: string) => TYPE_WORDS[type]);
      return `${subject} must be ${expected.join(" or ")}, not ${show(data)}. ${parentSchema?.description ?? ""}`.trim();
    }
    case "maxProperties":
    case "maxItems":
      return `${subject} has more entries than the limit of ${params.limit}.`;
    case "maximum":
      return `${subject} is above the limit of ${params.limit}.`;
    case "minItems":
      return `${subject} ${params.limit > 1 ? `needs ${params.limit} entries` : "is empty"}. ${parentSchema?.description ?? ""}`.trim();
    case "minProperties":
    case "minLength":
      return `${subject} is empty. ${parentSchema?.description ?? ""}`.trim();
    default:
      return `${subject} ${message}, not ${show(data)}.`;
  }
}

function show(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  return isMap(value) ? "a map" : JSON.stringify(value).slice(0, 60);
}
