import type { Text } from "../language/messages.js";
import { asFlag, folded, isAverageName, isBlank, isMissing, isWords, type Row, textOf } from "./cells.js";
import type { TableOptions } from "./keys.js";
import type { Header, Wanted } from "./layout/header.js";
import { refuseMixedUnits, scalesAround } from "./numbers/captions.js";
import { numberReader } from "./numbers/reader.js";
import { namesMoney, scaleIn } from "./numbers/scale.js";
import { readTable } from "./read.js";
import { type InputTable, numbersNamed } from "./table.js";
import { leaveOutTotals } from "./totals/totals.js";

/** The headers of a table of strategies, where they are not the usual ones. */
export interface StrategyQuery extends TableOptions {
  strategy?: string;
  cost?: string;
  /** More is better. */
  effect?: string;
  /** In place of `effect`: a column in which less is better, such as deaths. Its negative is the effect. */
  burden?: string;
  /** A column of recoveries, for the infection-averted ratio. */
  recovered?: string;
  /** What the numbers are multiplied by, in place of any scale that the header states. */
  costScale?: number;
  effectScale?: number;
}

/** Those with a leading point are heemod's, whose tables also have the model's own columns. */
const HEADERS = {
  strategy:
    ".strategy_names, strategyname, strategy, strategies, strategi, strategy name, name, scenario, skenario, intervention, intervensi, option, nama",
  cost: ".cost, cost, costs, total cost, total costs, biaya, total biaya, mean cost, discounted cost",
  // Not "DALYs": more of those is worse.
  effect:
    ".effect, effect, effects, effectiveness, eff, efek, efektivitas, qaly, qalys, total qalys, qalys gained, dalys averted, daly averted, " +
    "daly dicegah, cases averted, infections averted, deaths averted, life years, life years gained, benefit",
};
/** The headings of the sections in which TreeAge lists the same strategies again. */
const SECTION =
  /^(category: )?(excluding dominated|all|all referencing common baseline|all by increasing effectiveness)$/i;
const TOTAL = /^\s*(grand |sub ?)?(totals?|jumlah|sum)( (total|keseluruhan))?:?\s*$/i;
const DERIVED = /^(diff(erence)?|incr(ement(al)?)?|selisih|delta|δ|∆|average|mean|rata-rata)[.:]?( \(.*\))?$/;
const MOST_COMPARED = 50;
const PLAIN = { amounts: true, rupiah: false, indonesian: false };

interface Strategy {
  name: string;
  cost: number;
  effect: number;
  recovered?: number;
}

export function readStrategies(
  bytes: Uint8Array,
  file: string,
  query: StrategyQuery,
): { strategies: Strategy[]; notes: Text[]; account: string } {
  const [names, ...amounts] = (["strategy", "cost", "effect"] as const).map((role): Wanted => {
    const stated = role === "effect" ? (query.burden ?? query.effect) : query[role];
    return {
      role,
      names: stated === undefined ? HEADERS[role].split(", ") : [stated],
      option: role,
      kind: role === "strategy" ? "text" : "number",
    };
  });
  // R writes the names of rows under an empty header.
  const unless = ({ titles, next }: Pick<Header, "titles" | "next">): boolean =>
    query.strategy === undefined && titles[0]?.length === 0 && isWords(next?.cells[0]);
  const table = readTable(bytes, file, [{ ...names, unless }, ...amounts], query, asFlag);
  const nameColumn =
    table.find(names.names) ?? (unless({ titles: table.titles, next: table.rows[0] }) ? 0 : table.column(names));
  const columns = amounts.map((wanted) => table.column(wanted));
  refuseMixedUnits(table);
  const caption = captionOf(table, columns, query);
  const readers = [
    numberReader(table, columns[0], { scale: query.costScale, option: "cost-scale", caption }),
    numberReader(table, columns[1], { scale: query.effectScale, option: "effect-scale" }),
  ];
  const recovered =
    query.recovered === undefined ? undefined : numberReader(table, table.column(numbersNamed(query.recovered)));
  warnOfMeaning(table, columns, query);

  const sectioned = [...table.captions, ...table.rows.slice(0, 1).map((row) => table.text(row, nameColumn))].some(
    (text) => SECTION.test(text),
  );
  const seen = new Map<string, Strategy & { line: number }>();
  const [totals, again] = [[], []] as [{ rows: Row[]; column: number }[], Row[]];
  for (const row of table.where()) {
    const name = textOf(row.cells[nameColumn]).replace(/^'(?=[=+\-@])/, "");
    const empty = columns.every((column) => isBlank(row.cells[column]));
    if (empty && (SECTION.test(name) || row.spans?.[nameColumn])) continue;
    const total = row.cells.findIndex(
      (cell, column) => (column === nameColumn || name === "") && TOTAL.test(String(cell)),
    );
    if (total >= 0) {
      totals.push({ rows: [row], column: total });
      continue;
    }
    if (name === "") throw table.error(row, nameColumn, "the strategy has no name. Give it one, or remove the row.");
    const [cost, value] = readers.map((read, i) => {
      const number = read(row);
      if (number !== null) return number;
      const advice =
        isBlank(row.cells[columns[i]]) || !isMissing(row.cells[columns[i]]) ? "Fill it in" : "Write 0 if it is zero";
      throw table.error(
        row,
        columns[i],
        `the value is missing. ${advice}, or leave the row out with --skip ${row.line}.`,
      );
    });
    const effect = query.burden === undefined ? value : 0 - value;
    if (seen.size < MOST_COMPARED && isDerived({ name, cost, effect }, [...seen.values()])) {
      table.leaveOut([row], "table.derived", { name });
      continue;
    }
    const twin = seen.get(name);
    if (!twin) seen.set(name, { name, cost, effect, recovered: recovered?.(row) ?? undefined, line: row.line });
    else if (sectioned && twin.cost === cost && twin.effect === effect) again.push(row);
    else
      throw table.error(
        row,
        nameColumn,
        `"${name}" is also on line ${twin.line}. Give each strategy its own name.${table.blockAdvice}`,
      );
  }
  if (seen.size === 0)
    throw table.error(table.rows[0], nameColumn, "there is no strategy. Give each a row of its own.");
  leaveOutTotals(table, totals);
  table.passOver(again, "strategies that are listed again");
  table.taken.add(
    `${seen.size.toLocaleString("en-US")} ${seen.size === 1 ? "strategy" : "strategies"}, named by ${table.header[nameColumn] ? `"${table.header[nameColumn]}"` : "the first column"}`,
  );
  const strategies = [...seen.values()].map(({ line: _, ...strategy }) => strategy);
  return { strategies, notes: table.notes, account: table.account() };
}

/** A title or footnote that gives the scale of the costs. One that could be about the effects is asked about. */
function captionOf(
  table: InputTable,
  columns: number[],
  { costScale, effectScale }: StrategyQuery,
): string | undefined {
  const captions = scalesAround(table);
  const unscaled = columns.map((column) => scaleIn(table.header[column], PLAIN).factor === 1);
  const isOfCosts = (caption: string): boolean =>
    namesMoney(caption) && !/\b([qd]alys?|effects?|efek)\b/.test(folded(caption).replace(/cost.effect\w*/, ""));
  const doubtful = captions.find((caption) => !isOfCosts(caption));
  if (doubtful && costScale === undefined && effectScale === undefined && unscaled.some(Boolean))
    throw table.error(
      table.head,
      columns[unscaled.indexOf(true)],
      `"${doubtful.slice(0, 80)}" states a scale, which could be that of the costs or of the effects. State them with --cost-scale and --effect-scale.`,
    );
  const ofCosts = unscaled[0] && costScale === undefined ? captions.filter(isOfCosts) : [];
  if (ofCosts.length === 0) return undefined;
  table.taken.add(`the scale of "${ofCosts[0].slice(0, 60)}"`);
  return ofCosts.join(" and ");
}

/** Papers put the difference of two strategies, or the mean of all, in a row under them. The name alone could be a strategy's. */
function isDerived(row: Strategy, above: Strategy[]): boolean {
  const equals = (expected: (key: "cost" | "effect") => number): boolean =>
    (["cost", "effect"] as const).every(
      (key) => Math.abs(Math.abs(row[key]) - Math.abs(expected(key))) <= 0.05 * Math.abs(row[key]),
    );
  if (above.length < 2 || !DERIVED.test(folded(row.name))) return false;
  if (isAverageName(row.name)) return equals((key) => above.reduce((sum, other) => sum + other[key], 0) / above.length);
  return above.slice(0, -1).some((other) => equals((key) => above[above.length - 1][key] - other[key]));
}

function warnOfMeaning(table: InputTable, columns: number[], { burden }: StrategyQuery): void {
  const [cost, effect] = columns.map((column) => table.header[column]);
  if (
    burden === undefined &&
    /\b(dalys?|deaths|cases|infections|kematian|kasus)\b/.test(folded(effect)) &&
    !/avert|avoid|prevent|saved|cegah|cured|detected|found|treated/i.test(effect)
  )
    table.warn("table.moreIsBetter", { effect });
  const step = [cost, effect].find((title) => /\b(incr?|incremental|diff|dcost|deffect)\b/.test(folded(title)));
  if (step) table.warn("table.differences", { title: step });
  if (scaleIn(cost, PLAIN).per !== scaleIn(effect, PLAIN).per) table.warn("table.perPeople", { cost, effect });
}
