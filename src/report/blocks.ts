// A report's blocks as HTML. The elements named tb-* come alive in browser/.
import { say } from "../language/messages.js";
import type { Picture } from "./chart/picture.js";
import { Look, legendOf, SWATCH } from "./chart/series.js";
import { columnsOf } from "./chart/size.js";
import { embed } from "./embedded.js";
import { escapeMarkup as text } from "./escape.js";
import type { Block, Cell, Chooser, Drawing, Figure, List, SideBySide, Table } from "./report.js";
import { richHtml } from "./rich-text.js";
import { shownColumns } from "./tables.js";

/** Draws a figure's panels for paper and for a page without scripts. A live page draws them itself, when it is printed. */
export type Draw = (figure: Figure) => Picture[];

export const blocksHtml = (blocks: Block[], draw?: Draw): string =>
  blocks.map((block) => blockHtml(block, draw)).join("\n");

function blockHtml(block: Block, draw?: Draw): string {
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
      return figureHtml(block, draw?.(block));
    case "drawing":
      return drawingHtml(block);
    case "formulas":
      return `<div class="formulas" tabindex="0">${block.lines.map((mathml) => `<div>${mathml}</div>`).join("\n")}</div>`;
    case "fold":
      return `<details${block.open ? " open" : ""}><summary>${text(block.title)}</summary>${blocksHtml(block.blocks, draw)}</details>`;
    case "chooser":
      return chooserHtml(block, draw);
    case "side-by-side":
      return sideBySideHtml(block);
  }
}

const itemHtml = (item: List["items"][number]): string =>
  `<li>${item.lead ? `<strong>${text(item.lead)}</strong> ` : ""}${text(item.text)}</li>`;

const chooserHtml = (chooser: Chooser, draw?: Draw): string =>
  `<tb-chooser>${embed(chooser)}<div class="chosen">${blocksHtml(chooser.options[0].blocks, draw)}</div></tb-chooser>`;

const sideBySideHtml = (pair: SideBySide): string => `<tb-pair>${embed(pair)}<div class="chosen"></div></tb-pair>`;

const idOf = ({ id }: { id: string }): string => (id ? ` data-id="${text(id)}"` : "");

const caption = (title: string, rest: string): string =>
  `<figcaption><span><strong>${title}${/[.?]$/.test(title) ? "" : "."}</strong> ${rest}</span></figcaption>`;

/** A wide drawing scrolls sideways rather than shrink until its text cannot be read. */
function drawingHtml(drawing: Drawing): string {
  const least = Math.round(0.7 * Number(/width="(\d+)"/.exec(drawing.svg)?.[1]));
  const picture = `<div class="drawing" style="--least: ${least}px" tabindex="0" role="img" aria-label="${text(drawing.title)}">${drawing.svg}</div>`;
  return `<tb-drawing${idOf(drawing)}><figure>${caption(richHtml(drawing.title), richHtml(drawing.caption))}${picture}</figure></tb-drawing>`;
}

export const stillHtml = ({ width, height, svg }: Picture): string =>
  `<svg viewBox="0 0 ${width} ${height}">${svg}</svg>`;

function figureHtml(figure: Figure, pictures?: Picture[]): string {
  const panels = figure.panels.map(({ title }, i) => {
    const name = text([figure.title, title].filter(Boolean).join(": "));
    const heading = title ? `<p aria-hidden="true">${richHtml(title)}</p>` : "";
    return `<div role="img" aria-label="${name}">${heading}<div class="panel"></div><div class="still">${pictures ? stillHtml(pictures[i]) : ""}</div></div>`;
  });
  const entries = legendOf(figure);
  const legend = entries.map((entry) => {
    const swatches = [false, true].map(
      (print) =>
        `<svg class="${print ? "still" : "coloured"}" width="${SWATCH.width}" height="${SWATCH.height}" aria-hidden="true">${new Look(entries, print).swatch(entry)}</svg>`,
    );
    return `<button type="button" aria-pressed="true" title="${text(say("chart.legendHint"))}">${swatches.join("")}${richHtml(entry.label)}</button>`;
  });
  const { kind } = figure.panels[figure.panels.length - 1];
  return `<tb-figure${idOf(figure)}>${embed(figure)}<figure>${caption(richHtml(figure.title), richHtml(figure.caption))}
<div class="legend">${legend.join("")}</div><div class="panels columns-${columnsOf(figure)} of-${kind}">${panels.join("\n")}</div></figure></tb-figure>`;
}

const MAX_ROWS = 600;
/** A larger table is only in its file. */
const MAX_EMBEDDED_CELLS = 20_000;

/** On a phone a table scrolls sideways rather than break its text at every word. */
const widthClass = (letters: number): string =>
  letters > 40 ? ' class="long"' : letters > 20 ? ' class="phrase"' : "";

/** Among numbers, a long text may wrap. */
const isPhrase = (cell: Cell): boolean => typeof cell === "string" && cell.length > 12;

function tableHtml(table: Table): string {
  const columns = shownColumns({ ...table, rows: table.rows.slice(0, MAX_ROWS) });
  const align = columns.map(({ numeric, cells }) =>
    numeric ? ' class="number"' : widthClass(Math.max(0, ...cells.map(({ length }) => length))),
  );
  // Most cells hold numbers, so those need no class.
  const cellClass = columns.map(({ numeric }, c) => (numeric ? "" : align[c] || ' class="words"'));
  const rows = columns[0].cells.map((_, r) => {
    const cells = columns.map(({ cells }, c) =>
      c === 0
        ? `<th scope="row"${align[c]}>${text(cells[r])}</th>`
        : `<td${cellClass[c] || (isPhrase(table.rows[r][c]) ? ' class="number"' : "")}>${text(cells[r])}</td>`,
    );
    return `<tr${r === table.highlight ? ' class="best"' : ""}>${cells.join("")}</tr>`;
  });
  const notes = [table.note, table.rows.length > MAX_ROWS && say("page.firstRows", { count: MAX_ROWS })];
  const data = table.data ?? { columns: table.columns, rows: table.rows };
  const numbers = data.rows.length * data.columns.length <= MAX_EMBEDDED_CELLS ? embed(data) : "";
  return `<tb-table${idOf(table)}>${numbers}<figure>${caption(text(table.title), text(notes.filter(Boolean).join(" ")))}
<div class="scroll" tabindex="0" role="group" aria-label="${text(table.title)}"><table>
<thead><tr>${columns.map(({ title }, c) => `<th scope="col"${align[c]}>${text(title)}</th>`).join("")}</tr></thead>
<tbody>${rows.join("\n")}</tbody></table></div></figure></tb-table>`;
}
