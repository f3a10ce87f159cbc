import { own } from "../../input/source.js";
import { levelAt } from "../../scenario/schedule.js";
import type { Study } from "../../study/study.js";
import type { Cell, Table } from "../report.js";

/** The tables behind a study's charts, in long form and with the field names of result.json. */
export function dataTables({ result }: Study): Table[] {
  const table = (id: string, columns: string[], rows: Cell[][]): Table => ({
    kind: "table",
    id,
    title: id,
    columns,
    rows,
  });
  const plans = result.scenarios;
  const [states, controls] = (["states", "controls"] as const).map((part) => [
    ...new Set(plans.flatMap((plan) => Object.keys(plan[part]))),
  ]);
  const schedules = plans.flatMap(({ name, controls }) =>
    Object.entries(controls).flatMap(([control, { interpolation, time, value }]) =>
      time.map((at, i) => [name, control, interpolation, at, value[i]]),
    ),
  );
  const trajectories = plans.flatMap((plan) =>
    plan.time.map((time, i): Cell[] => [
      plan.name,
      time,
      ...states.map((name) => own(plan.states, name)?.[i] ?? null),
      ...controls.map((name) => (own(plan.controls, name) ? levelAt(plan.controls[name], time) : null)),
    ]),
  );
  const fields = ["cost", "effect", "icer", "status", "acer", "netBenefit", "infectionAvertedRatio"] as const;
  return [
    table(
      "comparison",
      ["strategy", ...fields],
      result.comparison.map((row) => [row.name, ...fields.map((field) => row[field])]),
    ),
    table("schedules", ["scenario", "control", "interpolation", "time", "value"], schedules),
    table("trajectories", ["scenario", "time", ...states, ...controls], trajectories),
  ];
}
