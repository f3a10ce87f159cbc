import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { IntlMessageFormat } from "intl-messageformat";
import { expect, test } from "vitest";
import { parseAst } from "vitest/node";
import { en } from "../../src/language/en/index.js";
import { inEnglish } from "../../src/language/english.js";
import { id } from "../../src/language/id/index.js";
import { inLanguage } from "../../src/language/language.js";
import { message, worded } from "../../src/language/messages.js";

/** The facts that an entry names: all of them, or only those outside its selects and plurals. */
function factsOf(text, always = false) {
  const within = (parts) =>
    parts.flatMap(({ type, value, options = {} }) => [
      ...(type !== 0 && value ? [value] : []),
      ...(always ? [] : Object.values(options).flatMap((option) => within(option.value))),
    ]);
  return [...new Set(within(new IntlMessageFormat(text, "en", {}, { ignoreTag: true }).getAst()))].sort();
}

const SOURCES = readdirSync("src", { recursive: true })
  .filter((path) => /(?<!\.d)\.ts$/.test(path) && !/^language.(en|id)\b/.test(path))
  .map((path) => ({ path, text: readFileSync(join("src", path), "utf8") }));

test("each catalogue has every code, and names no fact that the other lacks", () => {
  expect(Object.keys(id).sort()).toEqual(Object.keys(en).sort());
  // Indonesian has no plurals, so it may do without a count.
  const counts = (code) => [...en[code].matchAll(/(\w+), plural/g)].map(([, name]) => name);
  const differing = Object.keys(en).filter((code) => {
    const [english, indonesian] = [en, id].map((catalogue) =>
      factsOf(catalogue[code]).filter((name) => !counts(code).includes(name)),
    );
    return `${english}` !== `${indonesian}`;
  });
  expect(differing).toEqual([]);
});

test("no code is in two areas, where one would replace the other", () => {
  const codes = readdirSync("src/language/en").flatMap(
    (file) => readFileSync(join("src/language/en", file), "utf8").match(/^ {2}"[\w.-]+"(?=:)/gm) ?? [],
  );
  expect(codes.filter((code, i) => codes.indexOf(code) < i)).toEqual([]);
});

test("each call that writes out its code and facts gives all that the entry needs", () => {
  const calls = [];
  const visit = (node, path) => {
    if (node.type === "CallExpression" && ["say", "message"].includes(node.callee.name))
      calls.push({ path, given: node.arguments });
    for (const child of Object.values(node)) if (child && typeof child === "object") visit(child, path);
  };
  for (const { path, text } of SOURCES.filter(({ text }) => /\b(say|message)\(/.test(text)))
    visit(parseAst(transformSync(text, { loader: "ts" }).code), path);
  const lacking = calls.flatMap(({ path, given: [{ value: code }, facts = { properties: [] }] }) => {
    if (!code || !facts.properties?.every(({ key }) => key)) return [];
    const given = facts.properties.map(({ key }) => key.name);
    const needed = [en, id].flatMap((catalogue) => factsOf(catalogue[code], true));
    return needed.filter((name) => !given.includes(name)).map((name) => `${path}: ${code} lacks ${name}`);
  });
  expect(calls.length).toBeGreaterThan(500);
  expect(lacking).toEqual([]);
});

test("every code is used", () => {
  const all = SOURCES.map(({ text }) => text).join("\n");
  // A code may be made of a stem and a choice, and a built-in model's texts are looked up by their English.
  const stems = ["model.", ...[...all.matchAll(/`([\w.]+\.\w*)\$\{/g)].map(([, stem]) => stem)];
  expect(
    Object.keys(en).filter((code) => !all.includes(`"${code}"`) && !stems.some((stem) => code.startsWith(stem))),
  ).toEqual([]);
});

test("numbers and lists follow the language, and JSON stays in English", () => {
  const thresholds = message("study.thresholds", {
    values: [1234.5, 0.25, 2.5e6].map((amount) => message("unit.amount", { amount })),
  });
  expect(worded(thresholds)).toContain("(1,230, 0.25 and 2.5 million)");
  expect(inLanguage("id", () => worded(thresholds)).replace(/\s/g, " ")).toContain("(1.230, 0,25, dan 2,5 juta)");
  expect(inLanguage("id", () => inEnglish({ notes: [thresholds] }))).toEqual({ notes: [worded(thresholds)] });
});
