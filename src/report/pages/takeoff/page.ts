import type { Estimate, TakeoffResult } from "../../../estimate/takeoff.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { figure } from "../../../study/words.js";
import { FIRST_YEAR } from "../../../table/time/dates.js";
import { band, dots, key, line, pairs } from "../../marks.js";
import { type Block, briefTable, type Cell, paragraph, type Report, type Style } from "../../report.js";
import { COLOURS, INK } from "../../style.js";
import { extent } from "../../thin.js";
import { heldFixed } from "../fit/page.js";

const MODEL: Style = { colour: COLOURS[0] };
const DATA: Style = { colour: INK, width: 7 };

export function takeoffReport(scenario: Scenario, result: TakeoffResult): Report {
  const { rate, growth, rows, parameter, timeUnit } = result;
  const varied = Object.keys(rows[0].parameters);
  const cells = ({ value, low, high }: Estimate): Cell[] => (growth ? [value, low, high] : [value]);
  const titles = (name: string): string[] => (growth ? [name, `${name}, 95% from`, `${name}, 95% to`] : [name]);
  const blocks: Block[] = [
    briefTable({
      id: "takeoff",
      title: `R0 and ${parameter} from the growth rate`,
      digits: growth ? 5 : 9,
      columns: [...varied, ...titles("R0"), ...titles(parameter)],
      rows: rows.map(({ parameters, r0, transmission }) => [
        ...Object.values(parameters),
        ...cells(r0),
        ...cells(transmission),
      ]),
    }),
  ];
  if (growth) {
    const { time, data, curve, basis } = growth;
    const [value, low, high] = (["value", "low", "high"] as const).map((part) => curve.map((point) => point[part]));
    const x = {
      label:
        timeUnit === "year" && time[0] >= FIRST_YEAR
          ? "Year"
          : `Time (${timeUnit}s${growth.origin ? ` since ${growth.origin}` : ""})`,
      time: true,
      tight: true,
    };
    const marks = [band(time, low, high, MODEL), line(pairs(time, value), MODEL), dots(pairs(time, data), DATA)];
    const legend = [
      key("Data", DATA, "dot"),
      key("Exponential fit", MODEL),
      key("95% band", { ...MODEL, opacity: 0.18 }, "area"),
    ];
    const y = { label: basis === "incidence" ? "New cases in each period" : "Cumulative cases" };
    blocks.unshift({
      kind: "figure",
      id: "growth",
      title: "Growth of the case series",
      caption: basis === "incidence" ? "Fitted to the new cases of each period." : "Fitted to the running total.",
      legend,
      panels: [{ kind: "plot", x, y, marks }],
    });
  }
  const [least, most] = extent(rows.map(({ r0 }) => r0.value ?? Number.NaN));
  const r0 =
    least > most
      ? "no R0 in this model"
      : least === most
        ? `R0 = ${figure(least)}`
        : `R0 from ${figure(least)} to ${figure(most)}`;
  const origin = growth ? `${growth.basis === "incidence" ? "Incidence" : "The cumulative count"} changes at` : "At";
  const interval = growth ? ` (95% interval ${figure(growth.rate.low)} to ${figure(growth.rate.high)})` : "";
  const method =
    `The growth rate of a small outbreak is the dominant eigenvalue of F - V at the disease-free state. ${parameter} is set so that this equals the observed rate, and R0 follows from the next-generation matrix. ` +
    "By default the rate is fitted to incidence, the new cases of each period. Cumulative counts (--cumulative) rise even when incidence is flat, and so overstate it.";
  return {
    title: `Take-off: ${result.model}`,
    answer: `${origin} a rate of ${figure(rate.value ?? Number.NaN)} per ${timeUnit}${interval}, ${growth ? "which gives" : "the model has"} ${r0}.`,
    warnings: result.warnings,
    sections: [
      { title: "Estimates", blocks },
      {
        title: "Assumptions and method",
        blocks: [...heldFixed(scenario, [parameter, ...varied]), paragraph(method, growth?.basis === "incidence")],
      },
    ],
  };
}
