// A report's page: its opening, its sections and its scripts.
import { currentLanguage } from "../language/language.js";
import { say, worded } from "../language/messages.js";
import { blocksHtml, type Draw } from "./blocks.js";
import { HATCH_PATTERNS } from "./chart/series.js";
import { slug, escapeMarkup as text } from "./escape.js";
import type { Report, Section } from "./report.js";
import { richHtml } from "./rich-text.js";

/** What a page needs to be a live planner. */
export interface Live {
  script: string;
  worker: string;
  style: string;
  data: unknown;
}

/** What every page needs: the built script and style of browser/, and its charts as pictures. */
export interface Assets {
  script: string;
  style: string;
  draw: Draw;
}

/** Code that cannot end its own script element. */
const inert = (code: string): string => code.replace(/<(?=\/script|!--)/gi, "\\x3c");

const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data: blob:; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:";

/** One file that needs nothing else, and is allowed to fetch nothing. */
export function page(report: Report, { script, style, draw }: Assets, live?: Live): string {
  const planner = live
    ? `<script type="application/json" id="planner-data">${JSON.stringify(live.data).replaceAll("<", "\\u003c")}</script>
<script type="text/plain" id="planner-worker">${inert(live.worker)}</script>
<script>${inert(live.script)}</script>`
    : "";
  return `<!doctype html>
<html lang="${currentLanguage()}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${text(report.title)}</title>
<style>${style}${live?.style ?? ""}</style>
</head>
<body>
<svg class="patterns" aria-hidden="true">${HATCH_PATTERNS}</svg>
<main>
<header id="answer">${openingHtml(report)}</header>
${contentsHtml(report)}
<div id="findings">${report.sections.map((section) => sectionHtml(section, draw)).join("\n")}</div>
</main>
<script>${inert(script)}</script>
${planner}
</body>
</html>
`;
}

/** More warnings than this would push the charts off the first screen. */
const OPEN_WARNINGS = 2;

export function openingHtml({ title, answer, context, caveat, keyFigures = [], warnings }: Report): string {
  const figures = keyFigures.map(
    ({ value, label, range }) =>
      `<div><dt>${text(label)}</dt><dd>${text(value)}</dd>${range ? `<dd class="range">${text(range)}</dd>` : ""}</div>`,
  );
  const beside = caveat ? `<p class="caveat"><strong>${say("page.caveat")}</strong> ${text(caveat)}</p>` : "";
  const items = warnings.map((warning) => `<li>${text(worded(warning))}</li>`);
  const [first, more] = [items.slice(0, OPEN_WARNINGS), items.slice(OPEN_WARNINGS)];
  const folded = `<details><summary>${say("page.moreWarnings", { count: more.length })}</summary><ul>${more.join("")}</ul></details>`;
  return `<h1>${text(title)}</h1>
<p class="answer">${text(answer)}</p>
${figures.length > 0 ? `<dl class="key-figures">${figures.join("")}</dl>` : ""}${beside}
${items.length > 0 ? `<div class="warnings"><ul>${first.join("")}</ul>${more.length > 0 ? folded : ""}</div>` : ""}
${context ? `<p class="context">${text(context)}</p>` : ""}`;
}

function contentsHtml({ sections, tabs }: Report): string {
  const filled = sections.filter(({ blocks }) => blocks.length > 0);
  const links = filled.map(({ title }) => `<a href="#${idOf(title)}">${richHtml(title)}</a>`);
  const kind = tabs ? " data-tabs" : filled.length < 3 ? " hidden" : "";
  return `<nav id="contents" aria-label="${say("page.contents")}"${kind}>${links.join("")}</nav>`;
}

const idOf = (title: string): string => `section-${slug(title)}`;

/** A section with nothing to say keeps its place, because the live page may come to fill it. */
export const sectionHtml = ({ title, blocks }: Section, draw?: Draw): string =>
  blocks.length > 0
    ? `<section id="${idOf(title)}"><h2>${richHtml(title)}</h2>\n${blocksHtml(blocks, draw)}</section>`
    : "<section hidden></section>";
