// A table of joint draws, matched to the parameters of a study.

import { isShare } from "../../analysis/r0/thresholds.js";
import { copiesFor, presentValue, type QuantityCopy } from "../../estimate/quantities.js";
import { namesIn } from "../../expression/tree.js";
import { InputError } from "../../input/error.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type DrawTable, samplesEntry, type WithSamples } from "../../scenario/schema/evidence.js";
import type { System } from "../../scenario/system.js";
import { INITIAL } from "../../scenario/values.js";

export interface JointColumn {
  /** The name of its one number, or of the quantity whose copies it sets alike. */
  name: string;
  whole: string;
  copies: string[];
  values: number[];
  /** It holds the state that the other columns led to, so it is no input of its own. */
  carried: boolean;
}

/** Plain data, for threads. */
export interface Joint {
  file: string;
  rows: number;
  columns: JointColumn[];
}

/** Numbers that are written as text can differ by this much. */
const SAME = 1e-9;
/** A column with this share of negative values is meant to have them. */
const MEANT = 0.05;

/** The one table that the scenarios name, checked cell by cell. By default it is the one in the document. */
export function jointOf(
  scenarios: readonly Scenario[],
  read = (source: WithSamples): DrawTable | undefined => samplesEntry(source)?.table,
): Joint | undefined {
  const [first, ...others] = scenarios.flatMap((scenario) => {
    const { source } = scenario.system;
    const table = read(source);
    if (source.data.samples && !table) throw source.error(["samples"], "the table of draws cannot be read here.");
    return table ? [{ scenario, table }] : [];
  });
  if (!first) return undefined;
  const contentOf = ({ columns }: DrawTable): string => JSON.stringify(columns);
  const other = others.find(({ table }) => table !== first.table && contentOf(table) !== contentOf(first.table));
  if (other) {
    const clash = `"${other.scenario.name}" takes its draws from ${other.table.file}, and "${first.scenario.name}" from ${first.table.file}.`;
    throw other.scenario.system.source.error(
      ["samples"],
      `${clash} Strategies need the same draws: give them one table.`,
    );
  }
  const columns = columnsOf(
    first.table,
    [first, ...others].map(({ scenario }) => scenario),
  );
  for (const { copies } of columns) for (const name of copies) refuseErasing(name, scenarios, first.table.file);
  return { file: first.table.file, rows: first.table.lines.length, columns };
}

function columnsOf({ file, headerLine, lines, columns }: DrawTable, scenarios: Scenario[]): JointColumn[] {
  const { system } = scenarios[0];
  const listed = (keys: string | string[] | undefined, path: string[]): Set<string> =>
    new Set([keys ?? []].flat().flatMap((key) => copiesFor(system, key, path).map(({ name }) => name)));
  const signed = listed(samplesEntry(system.source)?.signed, ["samples", "signed"]);
  const carried = listed(system.source.data.carried, ["carried"]);
  const rates = ratesOf(scenarios[0]);
  const states = new Map(system.model.states.map((state) => [INITIAL + state.name, state]));
  const seen = new Set<string>();
  const found = columns.flatMap(({ title, letters, values }): JointColumn[] => {
    const refuse = (line: number, problem: string): InputError =>
      new InputError(`cell ${letters}${line}${title && ` (${title})`}: ${problem}`, { file, line });
    const matched = matching(spelt(title, system), scenarios);
    if (typeof matched === "string") {
      if (/^(chain|draw|iter(ation)?|sample)$/i.test(title)) return [];
      const example = elementOf(title, system)?.copies[0].name;
      const naming = example
        ? `Name the members in place of their numbers, as in ${example}.`
        : `${matched} A column is named for a parameter, or as initial.X for a state.`;
      throw refuse(headerLine, `${naming} To pass it over, write "samples: { file: …, ignore: [${title}] }".`);
    }
    const { scenario, copies } = matched;
    const [{ name, whole }] = copies;
    if (copies.some((copy) => seen.has(copy.name)))
      throw refuse(headerLine, `"${name}" has a column already. Remove one of the two.`);
    for (const copy of copies) seen.add(copy.name);

    const present = presentValue(scenario, name) ?? 0;
    const state = states.get(name);
    const many = values.filter((value) => value < 0).length >= Math.max(3, MEANT * values.length);
    const mayBeNegative = state
      ? state.negative !== "fails"
      : signed.has(name) || present < 0 || (many && (present === 0 || !rates.has(name)));
    const negative = mayBeNegative ? -1 : values.findIndex((value) => value < 0);
    if (negative >= 0) {
      const cure = state
        ? "Correct it."
        : `Correct it or, if that is meant, write "samples: { file: …, signed: [${whole}] }".`;
      throw refuse(lines[negative], `${values[negative]} is negative${state ? ", for a head count" : ""}. ${cure}`);
    }
    const above = values.findIndex((value) => value > 1);
    if (above >= 0 && !state && present <= 1 && isShare(scenario, name))
      throw refuse(lines[above], `${values[above]} is above 1, for a share. Write 50% as 0.5.`);
    return [
      {
        name: copies.length > 1 ? whole : name,
        whole,
        copies: copies.map((copy) => copy.name),
        values,
        carried: carried.has(name),
      },
    ];
  });
  if (found.length === 0) throw new InputError("no column is named for a parameter.", { file, line: headerLine });
  return found;
}

/** Stan and JAGS number the elements of a vector from 1, as beta.2 or beta[2]. Members that are numbers themselves win. */
function elementOf(title: string, { scope, strata }: System): { copies: QuantityCopy[]; index: number } | undefined {
  const [, stem, numbers] = /^(.+?)[.[](\d+(?:[.,] ?\d+)*)\]?$/.exec(title) ?? [];
  const name = stem && scope.canonical(stem);
  if (scope.declarations.get(name)?.kind !== "parameter" || strata.axesOf(name).length === 0) return undefined;
  const copies = strata.copiesOf(name).map((copy) => ({ ...copy, whole: name }));
  const isNumbered = copies.some(({ at }) => Object.values(at).some((member) => /^\d+$/.test(member)));
  return { copies, index: isNumbered || strata.axesOf(name).length > 1 ? Number.NaN : Number(numbers) - 1 };
}

function spelt(title: string, system: System): string {
  const element = elementOf(title, system);
  return element?.copies[element.index]?.name ?? title;
}

/** The first scenario that knows a column's title, or else why none does. */
function matching(title: string, scenarios: Scenario[]): { scenario: Scenario; copies: QuantityCopy[] } | string {
  let cause: string | undefined;
  for (const scenario of scenarios) {
    try {
      return { scenario, copies: copiesFor(scenario.system, title, ["samples"]) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      cause ??= error.message.slice(error.message.indexOf(": ", error.location?.file.length) + 2);
    }
  }
  return (cause ?? "").replace(/,? in samples\./, ".");
}

/** The names in the equations of states that cannot be negative. */
export const ratesOf = ({ system }: Scenario): Set<string> =>
  namesIn(...system.model.states.flatMap(({ negative, rate }) => (negative === "allowed" ? [] : [rate])));

function refuseErasing(name: string, scenarios: readonly Scenario[], file: string): void {
  const [first, ...others] = scenarios.flatMap((scenario) => {
    const value = presentValue(scenario, name);
    return value === undefined ? [] : [{ scenario, value }];
  });
  const other = others.find(({ value }) => Math.abs(value - first.value) > SAME * Math.abs(value));
  if (!other) return;
  const clash = `"${other.scenario.name}" sets ${name} to ${other.value} and "${first.scenario.name}" to ${first.value}, and the draws in ${file} would erase the difference.`;
  throw other.scenario.system.source.error(
    name.startsWith(INITIAL) ? ["initial"] : ["parameters", name],
    `${clash} Write the change as a control, such as "controls: { ${name}: 1.2 * ${name} }", or remove the column.`,
  );
}
