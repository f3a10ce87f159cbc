import { GREEK } from "../expression/latex.js";
import { escapeMarkup, printable } from "./escape.js";

const LOWERED = "₀₁₂₃₄₅₆₇₈₉";
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/** Only a symbol takes a subscript: one letter, or a Greek letter's name. So plan_a stays as it was written. */
const SCRIPTS = new RegExp(
  `(?<![\\p{L}\\d_])(?:(\\p{L}|${[...GREEK.keys()].join("|")})_([\\p{L}\\d]+)|R0)(?![\\p{L}\\d_])|([${LOWERED}]+)|([${RAISED}]+)`,
  "gu",
);

interface Run {
  text: string;
  script?: "sub" | "sup";
}

function runsOf(text: string): Run[] {
  const runs: Run[] = [];
  let done = 0;
  const inPlain = (digits: string, from: string): string => digits.replace(/./g, (c) => "0123456789−"[from.indexOf(c)]);
  for (const { 0: whole, 1: stem = "R", 2: subscript = "0", 3: lowered, 4: raised, index } of text.matchAll(SCRIPTS)) {
    runs.push({ text: text.slice(done, index) + (lowered || raised ? "" : (GREEK.get(stem) ?? stem)) });
    if (raised) runs.push({ text: inPlain(raised, RAISED), script: "sup" });
    else runs.push({ text: lowered ? inPlain(lowered, LOWERED) : subscript, script: "sub" });
    done = index + whole.length;
  }
  return [...runs, { text: text.slice(done) }].filter((run) => run.text);
}

export const powerOfTen = (exponent: number): string =>
  `10${String(exponent).replace(/./g, (digit) => RAISED[digit === "-" ? 10 : Number(digit)])}`;

/** Text for HTML, with R0, α_D and 10⁶ set as a journal sets them. */
export const richHtml = (text: string): string =>
  runsOf(text)
    .map(({ text, script }) => (script ? `<${script}>${escapeMarkup(text)}</${script}>` : escapeMarkup(text)))
    .join("");

/** The same for the inside of an SVG text element. It shifts by dy, because Firefox ignores baseline-shift. */
export function richSvg(text: string, fontSize: number): string {
  let offset = 0;
  const spans = runsOf(text).map(({ text, script }) => {
    const shift = (script ? Math.round(fontSize * (script === "sub" ? 0.25 : -0.4)) : 0) - offset;
    offset += shift;
    const size = script ? ` font-size="${Math.round(0.75 * fontSize)}"` : "";
    return shift ? `<tspan dy="${shift}"${size}>${escapeMarkup(text)}</tspan>` : escapeMarkup(text);
  });
  return spans.join("");
}

/**
 * An unseen word joiner keeps a user's braces from being ECharts' markup. It also goes before a text such as "__proto__",
 * because ECharts keeps the widths of texts in a plain object.
 */
const inert = (text: string): string => (text in Object.prototype ? `\u2060${text}` : text.replaceAll("{", "{\u2060"));

/** The same in ECharts' markup, with the styles "sub" and "sup". */
export const richChartText = (text: string): string =>
  runsOf(printable(text))
    .map(({ text, script }) => (script ? `{${script}|${inert(text)}}` : inert(text)))
    .join("");
