import { curvesOf } from "../../../estimate/curves.js";
import type { Series } from "../../../estimate/data.js";
import { POOR, typicalMiss } from "../../../estimate/fit/diagnostics.js";
import type { Posterior } from "../../../estimate/posterior/sample.js";
import type { FitResult, FittedSeries } from "../../../estimate/result.js";
import { type Scenario, withValues } from "../../../scenario/scenario.js";
import { counted, figure, percent } from "../../../study/words.js";
import { type Block, briefTable, type Cell, paragraph, type Report, type Table } from "../../report.js";
import { extent } from "../../thin.js";
import { parameterTable } from "../run/assumptions.js";
import { entriesOf, entryName, type FitScene, fitFigures, missesOf } from "./charts.js";
import { posteriorBlocks } from "./posterior.js";

const SEARCH =
  "Weighted least squares within the bounds, by Levenberg-Marquardt from several seeded starting points. A series with ranges takes its errors from them. Any other has its own kind of noise (relative, count or absolute, whichever is likeliest unless stated) and its own spread.";
const PROFILE = "Intervals are 95% profile-likelihood intervals, cut off at the bounds.";
const ASSUMED =
  "They assume that the model is right and that errors are independent, and do not cover the parameters that were held fixed.";

const samplingMethod = ({ chains, iterations, seed }: NonNullable<FitResult["sampling"]>): string =>
  `The posterior is drawn by Hamiltonian Monte Carlo in ${chains} chains of ${figure(iterations, 9)} moves after warm-up, with seed ${seed}. An emulator steers each move, and a run of the model accepts or refuses it. ` +
  "A parameter's prior is its entry under uncertainty, or else flat, within its bounds; unknown spreads are integrated out. The estimate is the posterior's mode or, if that lies in a tail, the draw nearest to the mean. Intervals hold the middle 95%.";

const largestMiss = (series: FittedSeries[]): number => extent(series.flatMap(missesOf).map(Math.abs))[1];
const countOf = (series: FittedSeries[]): number => series.reduce((total, { data }) => total + data.length, 0);
const withinOf = (series: FittedSeries[]): number => series.reduce((total, { within = 0 }) => total + within, 0);

export function fitReport(scenario: Scenario, series: Series[], result: FitResult, posterior?: Posterior): Report {
  const { sampling, parameters } = result;
  const names = Object.keys(parameters);
  const curves = curvesOf(scenario, series, result, sampling?.mixed ? posterior : undefined);
  const scene: FitScene = { scenario, series, result, curves };
  const fitted = withValues(
    scenario,
    names.map((name) => [name, parameters[name].value]),
  );
  const method = `${SEARCH} ${sampling ? samplingMethod(sampling) : PROFILE} ${ASSUMED}`;
  return {
    title: `Fit: ${result.name}`,
    answer: answerOf(scene),
    warnings: result.warnings,
    sections: [
      {
        title: "The fit",
        blocks: [estimateTable(result), ...fitFigures(scene), seriesTable(scene), valueFold(result)],
      },
      ...(posterior && sampling
        ? [{ title: "The posterior", blocks: posteriorBlocks(scenario, names, posterior, sampling.mixed) }]
        : []),
      { title: "Assumptions and method", blocks: [...heldFixed(fitted, names), paragraph(method)] },
    ],
  };
}

function answerOf(scene: FitScene): string {
  const { parameters, series, starts, state, posterior, sampling } = scene.result;
  const used = series.filter(({ test }) => !test);
  const [, typical] = extent(
    used.filter(({ within, data }) => within === undefined || within < data.length / 2).map(typicalMiss),
  );
  const marginals = Object.values(posterior ?? {});
  const tests = entriesOf(scene)
    .filter(([s]) => series[s].test)
    .map((members) => {
      const own = members.map((s) => series[s]);
      const [{ data, model, band, low, high }] = own;
      const opening = `In the test "${entryName(scene, members)}"`;
      if (countOf(own) === 1)
        return `${opening} the model gives ${figure((band?.mean ?? model)[0], 3)} against ${figure(data[0], 3)}${low && high ? ` (${figure(low[0], 3)} to ${figure(high[0], 3)})` : ""}.`;
      return low
        ? `${opening} the model is within ${withinOf(own)} of ${countOf(own)} ranges.`
        : `${opening} the largest miss is ${percent(largestMiss(own), 2)}.`;
    });
  return [
    sampling?.mixed === false
      ? "The chains have not mixed, so there is no posterior to use: what follows is the best fit alone."
      : "",
    typical > POOR ? `The fit is poor: it is off by about ${percent(typical, 2)}.` : "",
    `With ${counted(Object.keys(parameters).length, "parameter")} fitted to ${countOf(used)} values, the largest miss is ${percent(largestMiss(used))}; ${starts.agreeing} of ${starts.tried} starting points reach this fit.`,
    ...tests.slice(0, 3),
    sampling?.mixed
      ? `The chains agree: R-hat is at most ${figure(extent(marginals.map(({ rhat }) => rhat))[1], 4)}, and the effective sample at least ${figure(Math.floor(extent(marginals.map(({ ess }) => ess))[0]), 9)}.`
      : "",
    `fitted.yaml starts from the fitted state at ${state.time}${sampling?.mixed ? `, and points to ${figure(sampling.samples, 9)} draws that each have their own` : ""}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function estimateTable({ parameters, posterior }: FitResult): Table {
  const rows = Object.entries(parameters).map(([name, { value, low, high }]): Cell[] => {
    const marginal = posterior?.[name];
    return [name, value, low, high, ...(marginal ? [Number(marginal.rhat.toFixed(3)), Math.floor(marginal.ess)] : [])];
  });
  const columns = ["Parameter", "Estimate", "95% from", "95% to", ...(posterior ? ["R-hat", "Effective sample"] : [])];
  return briefTable({ id: "estimates", title: "Estimates", digits: 5, columns, rows });
}

function seriesTable(scene: FitScene): Table {
  const { series, result } = scene;
  const ranged = series.some(({ ranges }) => ranges);
  const rows = entriesOf(scene).map((members): Cell[] => {
    const own = members.map((s) => result.series[s]);
    return [
      entryName(scene, members) + (own[0].test ? " (a test)" : ""),
      countOf(own),
      own.flatMap(({ data }) => data).reduce((a, b) => a + b),
      own[0].test && !own[0].low ? null : own[0].noise,
      percent(largestMiss(own), 2),
      ...(ranged ? [own[0].low ? `${withinOf(own)} of ${countOf(own)}` : null] : []),
      series[members[0]].source ?? "",
    ];
  });
  const columns = [
    "Series",
    "Values",
    "Their sum",
    "Noise",
    "Largest miss",
    ...(ranged ? ["Model within range"] : []),
    "Source",
  ];
  return {
    kind: "table",
    id: "series",
    title: "Series",
    digits: 9,
    columns,
    rows,
    brief: [...columns.keys()].slice(0, -1),
  };
}

function valueFold({ series }: FitResult): Block {
  const [ranged, banded] = [series.some(({ low }) => low), series.some(({ band }) => band)];
  const rows = series.flatMap(({ name, time, data, low, high, model, band }) =>
    time.map((at, i): Cell[] => [
      name,
      String(Number(at.toPrecision(8))),
      data[i],
      ...(ranged ? [low?.[i] ?? null, high?.[i] ?? null] : []),
      model[i],
      ...(band ? [band.mean[i], band.low[i], band.high[i]] : []),
    ]),
  );
  const columns = [
    "Series",
    "Time",
    "Data",
    ...(ranged ? ["Data from", "Data to"] : []),
    "Model",
    ...(banded ? ["Posterior mean", "95% from", "95% to"] : []),
  ];
  const table: Table = {
    kind: "table",
    id: "fitted-values",
    title: "Data and model",
    columns,
    rows: rows.slice(0, 5000),
  };
  if (rows.length > table.rows.length)
    table.note = `The first ${table.rows.length} of ${rows.length} values; result.json has them all.`;
  return { kind: "fold", title: "Every value", blocks: [table] };
}

/** The source of a parameter's stated value says nothing of its estimate. */
export function heldFixed(scenario: Scenario, free: string[]): Block[] {
  const table = parameterTable([scenario]);
  const rows = table.rows.filter(([name]) => !free.includes(String(name)));
  return rows.length > 0 ? [{ ...table, title: "Other parameters", rows }] : [];
}
