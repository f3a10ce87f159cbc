import type { Curve } from "../../../estimate/curves.js";
import type { Series } from "../../../estimate/data.js";
import type { FitResult, FittedSeries } from "../../../estimate/result.js";
import { groupBy } from "../../../input/group.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { capitalised, figure, titleOf } from "../../../study/words.js";
import { band, dots, key, level, line, pairs, timeAxis, upright } from "../../marks.js";
import type { Block, Figure, LegendEntry, Mark, Plot, Style } from "../../report.js";
import { COLOURS, GUIDE, INK, MUTED } from "../../style.js";
import { extent } from "../../thin.js";

export interface FitScene {
  scenario: Scenario;
  series: Series[];
  result: FitResult;
  curves: { series: Curve[]; inputs: Curve[] };
}

const MODEL: Style = { colour: COLOURS[0] };
const DATA: Style = { colour: INK, width: 6 };
const TEST: Style = { colour: COLOURS[1], width: 7, symbol: "diamond" };
const RANGE: Style = { colour: MUTED, width: 1 };
/** A series with more members than these is drawn as one panel, of the model against the data. */
const FEW = 6;

/** The model's miss at each datum, as a share of the datum or, for a zero, of the largest. */
export function missesOf({ data, model }: FittedSeries): number[] {
  const size = extent(data.map(Math.abs))[1] || 1;
  return data.map((value, i) => (model[i] - value) / (Math.abs(value) || size));
}

/** With a margin, so that the first datum's range does not lie on the axis. */
function axisOf(scenario: Scenario, time: number[]): Plot["x"] {
  const [from, to] = extent(time);
  const margin = 0.04 * (to - from) || 1;
  return { ...timeAxis(scenario), min: from - margin, max: to + margin };
}

const curveMarks = ({ time, fitted, band: posterior }: Curve): Mark[] => [
  ...(posterior ? [band(time, posterior.low, posterior.high, { ...MODEL, opacity: 0.25 })] : []),
  line(pairs(time, posterior?.mean ?? fitted), MODEL),
];

const modelKeys = ({ result }: FitScene): LegendEntry[] =>
  result.sampling?.mixed
    ? [key("Posterior mean", MODEL), key("Its middle 95%", { ...MODEL, opacity: 0.25 }, "area")]
    : [key("Model", MODEL)];

/** The places of the series of each entry. */
export const entriesOf = ({ series }: FitScene): number[][] => [
  ...groupBy([...series.keys()], (s) => String(series[s].entry)).values(),
];

export function entryName({ scenario, series }: FitScene, [s]: number[]): string {
  const { name, model } = scenario.system.source.data.fit?.series[series[s].entry] ?? {};
  return String(name ?? model);
}

function seriesPanel({ scenario, series, result, curves }: FitScene, s: number): Plot {
  const { name, time, data, low, high, test } = result.series[s];
  const { over } = series[s];
  const ranges = low && high ? time.map((at, i) => upright(at, low[i], high[i], RANGE)) : [];
  return {
    kind: "plot",
    title: capitalised(name) + (test ? " (a test)" : ""),
    x: axisOf(scenario, [...curves.series[s].time, ...time]),
    y: {
      label: over ? `Total over ${figure(over)} ${scenario.system.model.timeUnit}${over === 1 ? "" : "s"}` : "Value",
      tight: true,
    },
    marks: [...curveMarks(curves.series[s]), ...ranges, dots(pairs(time, data), test ? TEST : DATA)],
  };
}

function membersPanel(scene: FitScene, members: number[]): Plot {
  const series = members.map((s) => scene.result.series[s]);
  const points = series.flatMap(({ data, model, band }) => pairs(data, band?.mean ?? model));
  const ends = extent(points.flat());
  const scale = { tight: true, log: ends[0] > 0 && ends[1] > 30 * ends[0] };
  return {
    kind: "plot",
    title: `${capitalised(entryName(scene, members))}: ${members.length} members`,
    x: { label: "Data", ...scale },
    y: { label: "Model", ...scale },
    marks: [line(pairs(ends, ends), GUIDE), dots(points, { ...(series[0].test ? TEST : DATA), width: 5 })],
  };
}

export function fitFigures(scene: FitScene): Block[] {
  const { scenario, series, result } = scene;
  const entries = entriesOf(scene);
  const ranged = series.some(({ ranges }) => ranges);
  const dataKeys = [
    key("Data", DATA, "dot"),
    ...(series.some(({ test }) => test) ? [key("Data kept out", TEST, "dot")] : []),
  ];
  const overTime = [...dataKeys, ...(ranged ? [key("The data's 95% range", RANGE)] : []), ...modelKeys(scene)];
  const fit: Figure = {
    kind: "figure",
    id: "fit",
    title: "Model against data",
    caption: [
      series.some(({ over }) => over) ? "A total over a period is drawn at the period's start." : "",
      result.sampling?.mixed
        ? "The band is the doubt about the model's value; data scatter beyond it by their own error."
        : "",
      series.some(({ test }) => test) ? "A test was kept out of the fit." : "",
    ]
      .join(" ")
      .trim(),
    legend: [
      ...(entries.some(({ length }) => length <= FEW) ? overTime : dataKeys),
      ...(entries.some(({ length }) => length > FEW) ? [key("Model equal to data", GUIDE)] : []),
    ],
    panels: entries.flatMap((members) =>
      members.length > FEW ? membersPanel(scene, members) : members.map((s) => seriesPanel(scene, s)),
    ),
  };
  const byMember = entries
    .filter(({ length }) => length > FEW)
    .flat()
    .filter((s) => series[s].time.length > 1)
    .slice(0, 120);
  const options = byMember.map((s) => ({
    name: series[s].name,
    blocks: [
      {
        ...fit,
        id: `fit-${s}`,
        legend: overTime,
        title: capitalised(series[s].name),
        panels: [{ ...seriesPanel(scene, s), title: undefined }],
      },
    ],
  }));
  const residuals = entries
    .filter(([s]) => !series[s].test)
    .map((members): Plot => {
      const points = members.flatMap((s) =>
        pairs(
          series[s].time,
          missesOf(result.series[s]).map((miss) => 100 * miss),
        ),
      );
      const [from, to] = extent(points.map(([time]) => time));
      const margin = Number(from === to);
      return {
        kind: "plot",
        title: capitalised(entryName(scene, members)),
        x: axisOf(scenario, [from, to]),
        y: { label: "Model minus data (% of data)" },
        marks: [level(0, from - margin, to + margin), dots(points, DATA)],
      };
    });
  const caption = "They should scatter about zero without a pattern.";
  return [
    fit,
    ...(options.length > 0
      ? [{ kind: "chooser", id: "fit-members", label: "One member's series", options } as const]
      : []),
    ...inputFigure(scene),
    { kind: "figure", id: "residuals", title: "Residuals", caption, legend: [], panels: residuals },
  ];
}

function inputFigure(scene: FitScene): Figure[] {
  const { scenario, curves } = scene;
  const panels = curves.inputs.map(
    (curve): Plot => ({
      kind: "plot",
      title: titleOf(scenario, curve.name),
      x: axisOf(scenario, curve.time),
      y: { label: capitalised(scenario.system.scope.declarations.get(curve.name)?.unit ?? "Value") },
      marks: curveMarks(curve),
    }),
  );
  const caption = "Their levels or their times are among the fitted parameters.";
  return panels.length > 0
    ? [
        {
          kind: "figure",
          id: "fitted-inputs",
          title: "Inputs that were let vary in time",
          caption,
          legend: modelKeys(scene),
          panels,
        },
      ]
    : [];
}
