import { worded } from "../language/messages.js";
import { Pen } from "./chart/pen.js";
import { slug, escapeMarkup as text } from "./escape.js";
import { columnsFor, drawPanels, SWATCH, swatch } from "./figure.js";
import { PAGE_SCRIPT } from "./page-script.js";
import { PAGE_STYLE } from "./page-style.js";
import type { Block, Chooser, Drawing, Figure, List, Report, Section, Table } from "./report.js";
import { richHtml } from "./rich-text.js";
import { shownColumns } from "./tables.js";

/** What a page needs to be live. */
export interface Live {
  script: string;
  worker: string;
  style: string;
  data: unknown;
}

/** Code that cannot end its own script element. */
const inert = (code: string): string => code.replace(/<(?=\/script|!--)/gi, "\\x3c");

const MAX_ROWS = 300;

/** One file that needs nothing else, and is allowed to fetch nothing. */
export function page(report: Report, live?: Live): string {
  const policy =
    "default-src 'none'; style-src 'unsafe-inline'; img-src data: blob:; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:";
  const scripts = live
    ? `<script type="application/json" id="planner-data">${JSON.stringify(live.data).replaceAll("<", "\\u003c")}</script>
<script type="text/plain" id="planner-worker">${inert(live.worker)}</script>
<script>${inert(live.script)}</script>`
    : "";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>${text(report.title)}</title>
<style>${PAGE_STYLE}${live?.style ?? ""}</style>
</head>
<body>
<main>
<header id="answer">${openingHtml(report)}</header>
${contentsHtml(report.sections)}
<div id="findings">${report.sections.map(sectionHtml).join("\n")}</div>
</main>
<script>${inert(PAGE_SCRIPT)}</script>
${scripts}
</body>
</html>
`;
}

export function openingHtml({ title, answer, context, keyFigures = [], warnings }: Report): string {
  const figures = keyFigures.map(({ value, label }) => `<div><dt>${text(label)}</dt><dd>${text(value)}</dd></div>`);
  return `<h1>${text(title)}</h1>
<p class="answer">${text(answer)}</p>
${figures.length > 0 ? `<dl class="key-figures">${figures.join("")}</dl>` : ""}
${warnings.length > 0 ? `<ul class="warnings">${warnings.map((warning) => `<li>${text(worded(warning))}</li>`).join("")}</ul>` : ""}
${context ? `<p class="context">${text(context)}</p>` : ""}`;
}

function contentsHtml(sections: Section[]): string {
  const links = sections.map(
    ({ title, blocks }) => `<a href="#${idOf(title)}"${blocks.length > 0 ? "" : " hidden"}>${text(title)}</a>`,
  );
  const few = sections.filter(({ blocks }) => blocks.length > 0).length < 3;
  return `<nav id="contents" aria-label="Contents"${few ? " hidden" : ""}>${links.join("")}</nav>`;
}

const idOf = (title: string): string => `section-${slug(title)}`;

/** A section with nothing to say keeps its place, because the live page may come to fill it. */
export const sectionHtml = ({ title, blocks }: Section): string =>
  blocks.length > 0
    ? `<section id="${idOf(title)}"><h2>${richHtml(title)}</h2>\n${blocksHtml(blocks)}</section>`
    : "<section hidden></section>";

const blocksHtml = (blocks: Block[]): string => blocks.map(blockHtml).join("\n");

function blockHtml(block: Block): string {
  switch (block.kind) {
    case "text":
      return `<p>${text(block.text)}</p>`;
    case "heading":
      return `<h3>${text(block.text)}</h3>`;
    case "list":
      return `<ul class="points">${block.items.map(itemHtml).join("")}</ul>`;
    case "code":
      return `<pre tabindex="0">${block.lines.map(text).join("\n")}</pre>`;
    case "table":
      return tableHtml(block);
    case "figure":
      return figureHtml(block);
    case "drawing":
      return drawingHtml(block);
    case "formulas":
      return `<div class="formulas" tabindex="0">${block.lines.map((mathml) => `<div>${mathml}</div>`).join("\n")}</div>`;
    case "fold":
      return `<details${block.open ? " open" : ""}><summary>${text(block.title)}</summary>${blocksHtml(block.blocks)}</details>`;
    case "chooser":
      return chooserHtml(block);
  }
}

const itemHtml = (item: List["items"][number]): string =>
  `<li>${item.lead ? `<strong>${text(item.lead)}</strong> ` : ""}${text(item.text)}</li>`;

/** Options wait in templates, which cost the browser no layout. */
function chooserHtml({ id, label, options }: Chooser): string {
  const contents = options.map(({ blocks }) => blocksHtml(blocks));
  const names = options.map(({ name }) => `<option value="${text(name)}">${text(name)}</option>`);
  return `<div class="chooser"><label for="${id}">${text(label)}</label> <select id="${id}" autocomplete="off">${names.join("")}</select>
<div class="chosen">${contents[0]}</div>${contents.map((content) => `<template>${content}</template>`).join("\n")}</div>`;
}

/** A figure without an id has no file to download. */
const opening = ({ id }: { id: string }): string => (id ? `<figure data-id="${id}">` : "<figure>");

const caption = (block: { title: string; caption: string }): string =>
  `<figcaption><strong>${richHtml(block.title)}.</strong> ${richHtml(block.caption)}</figcaption>`;

/** A wide drawing scrolls sideways rather than shrink until its text cannot be read. */
function drawingHtml(drawing: Drawing): string {
  const least = Math.round(0.7 * Number(/width="(\d+)"/.exec(drawing.svg)?.[1]));
  return `${opening(drawing)}${caption(drawing)}<div class="drawing" style="--least: ${least}px" tabindex="0" role="img" aria-label="${text(drawing.title)}">${drawing.svg}</div></figure>`;
}

function figureHtml(figure: Figure): string {
  const pen = new Pen(figure.legend ?? [], false);
  const panels = drawPanels(figure, pen).map(({ title, svg, readout, width, height }) => {
    const heading = title ? `<p aria-hidden="true">${richHtml(title)}</p>` : "";
    // In single quotes, the many double ones of JSON need no escape.
    const values = readout ? ` data-readout='${text(JSON.stringify(readout)).replaceAll("&#34;", '"')}'` : "";
    return `<div role="img" aria-label="${text([figure.title, title].filter(Boolean).join(": "))}">${heading}<svg viewBox="0 0 ${width} ${height}"${values}>${svg}</svg></div>`;
  });
  const legend = (figure.legend ?? []).map(
    (entry) =>
      `<li><svg width="${SWATCH.width}" height="${SWATCH.height}" aria-hidden="true">${swatch(entry, pen)}</svg>${richHtml(entry.label)}</li>`,
  );
  const [{ kind }] = figure.panels;
  const parts = [
    `<div class="panels columns-${columnsFor(figure)} of-${kind}">${panels.join("\n")}</div>`,
    legend.length > 0 ? `<ul class="legend">${legend.join("")}</ul>` : "",
  ];
  // Bars can be taller than the screen, so their legend comes first.
  return `${opening(figure)}${caption(figure)}\n${(kind === "bars" ? parts.reverse() : parts).join("\n")}</figure>`;
}

/** On a phone a table scrolls sideways rather than break its text at every word. */
const widthClass = (letters: number): string =>
  letters > 40 ? ' class="long"' : letters > 20 ? ' class="phrase"' : "";

function tableHtml(table: Table): string {
  const columns = shownColumns({ ...table, rows: table.rows.slice(0, MAX_ROWS) });
  const align = columns.map(({ numeric, cells }) =>
    numeric ? ' class="number"' : widthClass(Math.max(0, ...cells.map(({ length }) => length))),
  );
  // Most cells hold numbers, so those need no class.
  const cellClass = columns.map(({ numeric }, c) => (numeric ? "" : align[c] || ' class="words"'));
  const rows = columns[0].cells.map((_, r) => {
    const cells = columns.map(({ cells }, c) =>
      c === 0 ? `<th scope="row"${align[c]}>${text(cells[r])}</th>` : `<td${cellClass[c]}>${text(cells[r])}</td>`,
    );
    return `<tr${r === table.highlight ? ' class="best"' : ""}>${cells.join("")}</tr>`;
  });
  const note = [
    table.note ?? "",
    table.rows.length > MAX_ROWS ? `The first ${MAX_ROWS} rows are shown; its CSV file has them all.` : "",
  ]
    .join(" ")
    .trim();
  return `${opening(table)}<figcaption><strong>${text(table.title)}.</strong> ${text(note)}</figcaption>
<div class="scroll" tabindex="0" role="group" aria-label="${text(table.title)}"><table${columns.length > 9 ? ' class="wide"' : ""}>
<thead><tr>${columns.map(({ title }, c) => `<th scope="col"${align[c]}>${text(title)}</th>`).join("")}</tr></thead>
<tbody>${rows.join("\n")}</tbody></table></div></figure>`;
}
