import { max, sum } from "d3-array";
import { errorsOf } from "../../../estimate/fit/errors.js";
import type { FitResult, FittedSeries } from "../../../estimate/result.js";
import { inLanguage } from "../../../language/language.js";
import { say } from "../../../language/messages.js";
import { moment } from "../../../language/numbers.js";
import { type Block, briefTable, type Cell, type Table, withoutEmptyColumns } from "../../report.js";
import { entriesOf, entryName, type FitScene, missesOf } from "./charts.js";
import { withEnglishFile } from "./parts.js";

const MOST_VALUES = 5000;

export const largestMiss = (series: FittedSeries[]): number => max(series.flatMap(missesOf), Math.abs) ?? 0;
export const countOf = (series: FittedSeries[]): number => sum(series, ({ data }) => data.length);
export const withinOf = (series: FittedSeries[]): number => sum(series, ({ within }) => within);

const intervalTitles = (): string[] => [say("fitPage.from"), say("fitPage.to")];

export const estimateTable = ({ parameters, posterior }: FitResult): Table =>
  withEnglishFile(() =>
    briefTable({
      id: "estimates",
      title: say("fitPage.estimates"),
      digits: 5,
      columns: [
        say("fitPage.parameter"),
        say("fitPage.estimate"),
        ...intervalTitles(),
        ...(posterior ? ["R-hat", say("fitPage.ess")] : []),
      ],
      rows: Object.entries(parameters).map(([name, { value, low, high }]): Cell[] => {
        const marginal = posterior?.[name];
        return [
          name,
          value,
          low,
          high,
          ...(marginal ? [Number(marginal.rhat.toFixed(3)), Math.floor(marginal.ess)] : []),
        ];
      }),
    }),
  );

/** A row for each entry of `fit.series`, which starts with its name. */
const rowsOf = (scene: FitScene, cells: (members: FittedSeries[], first: number) => Cell[]): Cell[][] =>
  entriesOf(scene).map((places) => {
    const members = places.map((s) => scene.result.series[s]);
    const name = entryName(scene, places);
    return [members[0].test ? say("fitPage.aTest", { name }) : name, ...cells(members, places[0])];
  });

function noiseOf({ noise, overdispersion, test, low }: FittedSeries): Cell {
  if (test && !low) return null;
  if (overdispersion === undefined) return say("fitPage.noiseKind", { noise });
  return overdispersion > 0 ? say("fitPage.negativeBinomial", { overdispersion }) : "Poisson";
}

export function seriesTable(scene: FitScene): Table {
  const columns = [
    say("fitPage.series"),
    say("fitPage.values"),
    say("fitPage.theirSum"),
    say("fitPage.noise"),
    say("fitPage.withinRange"),
    say("fitPage.source"),
  ];
  return withoutEmptyColumns({
    kind: "table",
    id: "series",
    title: say("fitPage.series"),
    digits: 9,
    columns,
    rows: rowsOf(scene, (members, s) => [
      countOf(members),
      sum(members.flatMap(({ data }) => data)),
      noiseOf(members[0]),
      members[0].low ? withinOf(members) : null,
      scene.series[s].source ?? "",
    ]),
    brief: [...columns.keys()].slice(0, -1),
  });
}

export const errorTable = (scene: FitScene): Table =>
  withEnglishFile(() =>
    briefTable({
      id: "errors",
      title: say("fitPage.errors"),
      digits: 3,
      columns: [say("fitPage.series"), "RMSE", "MAE", "MAPE (%)", "R²", say("fitPage.largestMiss")],
      rows: rowsOf(scene, (members) => {
        const { rmse, mae, mape, r2 } = errorsOf(
          members.flatMap(({ data }) => data),
          members.flatMap(({ model }) => model),
        );
        return [rmse, mae, mape === null ? null : 100 * mape, r2, 100 * largestMiss(members)];
      }),
      note: say("fitPage.errorsNote"),
    }),
  );

export function valueFold({ series }: FitResult): Block {
  const [ranged, banded] = [series.some(({ low }) => low), series.some(({ band }) => band)];
  const rows = series.flatMap(({ name, time, data, low, high, model, band }) =>
    time.map((at, i): Cell[] => [
      name,
      moment(at),
      data[i],
      ...(ranged ? [low?.[i] ?? null, high?.[i] ?? null] : []),
      model[i],
      ...(band ? [band.mean[i], band.low[i], band.high[i]] : []),
    ]),
  );
  const times = series.flatMap(({ time }) => time);
  const columns = (): string[] => [
    say("fitPage.series"),
    say("fitPage.time"),
    say("fitPage.data"),
    ...(ranged ? [say("fitPage.dataFrom"), say("fitPage.dataTo")] : []),
    say("fitPage.model"),
    ...(banded ? [say("fitPage.posteriorMean"), ...intervalTitles()] : []),
  ];
  const table: Table = {
    kind: "table",
    id: "fitted-values",
    title: say("fitPage.dataAndModel"),
    columns: columns(),
    rows: rows.slice(0, MOST_VALUES),
    note: rows.length > MOST_VALUES ? say("page.firstRows", { count: MOST_VALUES }) : undefined,
    data: {
      columns: inLanguage("en", columns),
      rows: rows.map((row, i) => row.with(1, Number(times[i].toPrecision(8)))),
    },
  };
  return { kind: "fold", title: say("fitPage.everyValue"), blocks: [table] };
}
