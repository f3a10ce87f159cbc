import { inLanguage } from "../../../language/language.js";
import { worded } from "../../../language/messages.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { INITIAL } from "../../../scenario/values.js";
import type { Sample } from "../../../uncertainty/draws/sample.js";
import type { Cell } from "../../report.js";
import { csvLine } from "../../tables.js";

/** The draws as CSV, a few lines at a time. The first three files have a row for each good draw, as dampack and BCEA take them. */
export function drawFiles(sample: Sample, scenarios: Scenario[]): Record<string, Iterable<string>> {
  const { draws, columns } = sample.runner;
  const [base] = columns.strategies;
  const names = scenarios.map(({ name }) => name);
  function* lines(header: string[], chosen: readonly number[], row: (draw: number) => Cell[]): Generator<string> {
    yield csvLine(header);
    for (let i = 0; i < chosen.length; i += 1000)
      yield chosen
        .slice(i, i + 1000)
        .map((draw) => csvLine(row(draw)))
        .join("");
  }
  const failures = new Map(sample.failures.map(({ draw, message }) => [draw, inLanguage("en", () => worded(message))]));
  // A starting state by stratum may have thousands of columns, and is in the table already.
  const tabled = draws.columns.filter(({ name, whole }) => name === whole || !name.startsWith(INITIAL));
  const values = (draw: number): number[] => [
    ...draws.parameters.map((_, j) => sample.at(draw, j)),
    ...tabled.map((column) => column.values[draws.rowOf(draw)]),
  ];
  const parameterNames = [...draws.parameters, ...tabled].map(({ name }) => name);
  return {
    "draws-cost.csv": lines(names, sample.kept, (draw) => columns.strategies.map(({ cost }) => sample.at(draw, cost))),
    "draws-effect.csv": lines(names, sample.kept, (draw) =>
      columns.strategies.map(({ burden }) => sample.at(draw, base.burden) - sample.at(draw, burden)),
    ),
    "draws-parameters.csv": lines(parameterNames, sample.kept, values),
    "draws.csv": lines(
      ["draw", ...parameterNames, "R0", "failure"],
      Array.from({ length: sample.job.draws }, (_, draw) => draw),
      (draw) => [draw + 1, ...values(draw), sample.at(draw, columns.r0), failures.get(draw) ?? null],
    ),
  };
}
