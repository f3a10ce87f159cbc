import { extent } from "d3-array";
import type { Growth } from "../../../estimate/growth.js";
import type { TakeoffEstimate, TakeoffResult } from "../../../estimate/takeoff.js";
import { say } from "../../../language/messages.js";
import { localised } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { withUnit } from "../../../study/words.js";
import type { TimeUnit } from "../../../table/time/clock.js";
import { FIRST_YEAR } from "../../../table/time/dates.js";
import { band, dots, line, pairs } from "../../marks.js";
import { briefTable, type Cell, type Figure, paragraph, type Report, type Style, type Table } from "../../report.js";
import { COLOURS, INK } from "../../style.js";
import { heldFixed, withEnglishFile } from "../fit/parts.js";

const MODEL: Style = { colour: COLOURS[0] };
const DATA: Style = { colour: INK, width: 7 };

export function takeoffReport(scenario: Scenario, result: TakeoffResult): Report {
  const { growth, rows, parameter } = result;
  const figures = growth ? [growthFigure(growth, result.timeUnit)] : [];
  const method = paragraph(say("takeoffPage.method", { parameter }), growth?.basis === "incidence");
  return {
    title: say("takeoffPage.title", { name: localised(scenario.system, result.model) }),
    answer: answerOf(result),
    warnings: result.warnings,
    sections: [
      { title: say("fitPage.estimates"), blocks: [...figures, withEnglishFile(() => estimateTable(result))] },
      {
        title: say("fitPage.method"),
        blocks: [...heldFixed(scenario, [parameter, ...Object.keys(rows[0].parameters)]), method],
      },
    ],
  };
}

function answerOf({ rate, growth, rows, timeUnit }: TakeoffResult): string {
  const [least, most] = extent(rows, ({ r0 }) => r0.value);
  const found = least === undefined ? "none" : least === most ? "one" : "several";
  const r0 = say("takeoffPage.r0", { found, least, most });
  const unit = say("time.unit", { unit: timeUnit });
  return growth
    ? say("takeoffPage.fittedRate", { basis: growth.basis, ...growth.rate, unit, r0 })
    : say("takeoffPage.givenRate", { value: rate.value ?? Number.NaN, unit, r0 });
}

function estimateTable({ growth, rows, parameter }: TakeoffResult): Table {
  const cells = ({ value, low, high }: TakeoffEstimate): Cell[] => (growth ? [value, low, high] : [value]);
  const titles = (name: string): string[] =>
    growth ? [name, `${name}, ${say("fitPage.from")}`, `${name}, ${say("fitPage.to")}`] : [name];
  return briefTable({
    id: "takeoff",
    title: say("takeoffPage.table", { parameter }),
    digits: growth ? 5 : 9,
    columns: [...Object.keys(rows[0].parameters), ...titles("R0"), ...titles(parameter)],
    rows: rows.map(({ parameters, r0, transmission }) => [
      ...Object.values(parameters),
      ...cells(r0),
      ...cells(transmission),
    ]),
  });
}

function growthFigure({ time, data, curve, basis, origin }: Growth, unit: TimeUnit): Figure {
  const [value, low, high] = (["value", "low", "high"] as const).map((part) => curve.map((point) => point[part]));
  const units = say("time.units", { unit });
  const elapsed = withUnit(say("fitPage.time"), origin ? say("takeoffPage.since", { units, origin }) : units);
  const name = say("takeoffPage.curve");
  return {
    kind: "figure",
    id: "growth",
    title: say("takeoffPage.growth"),
    caption: say("takeoffPage.growthCaption", { basis }),
    panels: [
      {
        kind: "plot",
        x: { label: unit === "year" && time[0] >= FIRST_YEAR ? say("time.year") : elapsed, time: true, tight: true },
        y: { label: say("takeoffPage.cases", { basis }) },
        marks: [
          band(time, low, high, MODEL, name),
          line(pairs(time, value), MODEL, name),
          dots(pairs(time, data), DATA, say("fitPage.data")),
        ],
      },
    ],
  };
}
