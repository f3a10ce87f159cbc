// The uncertain inputs as reports speak of them: a parameter with all its copies is one.

import { type Changes, copiesFor } from "../../estimate/quantities.js";
import type { Text } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import { INITIAL } from "../../scenario/values.js";
import { mean } from "../../statistics/summary.js";
import { addScaled, standardised } from "../../statistics/vectors.js";
import type { Draws } from "../draws/draws.js";
import type { Sample } from "../draws/sample.js";

export interface Input {
  name: string;
  /** It comes from the table, so it goes together with the others that do. */
  joint: boolean;
  /** It is part of a starting state that the table's parameters led to. */
  follows: boolean;
  /** Its numbers in each good draw. */
  columns(): Float64Array[];
  /** Each strategy's values with this input at its low or high end. */
  at(side: "low" | "high"): Changes[];
}

export const STARTING_STATE = "The starting state";
const WHOLE_TABLE = "All parameters in the table";

/** The groups that a table brings have English names in the JSON, and are worded for a reader. */
export const groupTitle = (name: string): Text =>
  name === STARTING_STATE ? message("evppi.startingState") : name === WHOLE_TABLE ? message("evppi.wholeTable") : name;

const PERCENTILE = { low: 0.025, high: 0.975 };

/** One number for several: the mean of their standard scores. */
export const overall = (columns: ArrayLike<number>[]): Float64Array =>
  columns.length === 1
    ? Float64Array.from(columns[0])
    : columns.reduce<Float64Array>(
        (sum, column) => addScaled(sum, 1 / columns.length, standardised(column)),
        new Float64Array(columns[0].length),
      );

export function inputsOf(sample: Sample): Input[] {
  const { draws } = sample.runner;
  const { parameters, columns } = draws;
  const hasParameters = columns.some(({ name, carried }) => !carried && !name.startsWith(INITIAL));
  const wholes = new Set([...parameters, ...columns].map(({ whole }) => whole));
  return [...wholes].map((name): Input => {
    const drawn = [...parameters.keys()].filter((j) => parameters[j].whole === name);
    const tabled = columns.filter(({ whole }) => whole === name);
    return {
      name,
      joint: tabled.length > 0,
      follows: hasParameters && tabled.some(({ carried }) => carried || name.startsWith(INITIAL)),
      columns: () => [...drawn.map((j) => sample.column(j)), ...tabled.map(({ values }) => sample.fromTable(values))],
      at: (side) =>
        draws.changesAt(
          parameters.map(({ whole }) => (whole === name ? PERCENTILE[side] : undefined)),
          tabled.length > 0 ? tailMeans(draws, overall(tabled.map(({ values }) => values)), side) : draws.middle(),
        ),
    };
  });
}

/** Each column's mean over the 5% of rows in which `key` is lowest or highest. One column moved alone would be no draw at all. */
function tailMeans({ columns }: Draws, key: Float64Array, side: "low" | "high"): number[] {
  const rows = [...key.keys()].sort((a, b) => (side === "low" ? key[a] - key[b] : key[b] - key[a]));
  const tail = rows.slice(0, Math.ceil(0.05 * rows.length));
  return columns.map(({ values }) => mean(tail.map((row) => values[row])));
}

/** The names of the inputs in each group that the scenarios state. One that is not uncertain is refused. */
export function statedGroups({ scenarios, parameters, columns }: Draws): Map<string, string[]> {
  const uncertain = new Set([...parameters, ...columns].map(({ whole }) => whole));
  const groups = scenarios.flatMap(({ system }) =>
    Object.entries(system.source.data.groups ?? {}).map(([group, keys]): [string, string[]] => {
      const path = ["groups", group];
      if (keys.length === 0) throw system.source.error(path, `the group "${group}" is empty. List its parameters.`);
      const names = [keys].flat().map((key) => {
        const [{ whole }] = copiesFor(system, key, path);
        if (key.includes("["))
          throw system.source.error(path, `a group takes a parameter with all its members. Write "${whole}".`);
        if (uncertain.has(whole)) return whole;
        throw system.source.error(
          path,
          `"${key}" is not uncertain. Give it a distribution, or take it out of "${group}".`,
        );
      });
      return [group, names];
    }),
  );
  return new Map(groups);
}

/** The stated groups, and those that a table brings. */
export function groupsOf(draws: Draws, inputs: Input[]): [string, Input[]][] {
  const tabled = inputs.filter(({ joint, follows }) => joint && !follows);
  const groups = new Map([
    [WHOLE_TABLE, tabled.length > 1 ? tabled : []],
    [STARTING_STATE, inputs.filter(({ follows }) => follows)],
    ...[...statedGroups(draws)].map(
      ([group, names]) => [group, inputs.filter(({ name }) => names.includes(name))] as const,
    ),
  ]);
  return [...groups].filter(([, members]) => members.length > 0);
}
