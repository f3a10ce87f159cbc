import { group } from "d3-array";
import type { Curve } from "../../../estimate/curves.js";
import type { Series } from "../../../estimate/data.js";
import type { FitResult, FittedSeries } from "../../../estimate/result.js";
import { say, sentences } from "../../../language/messages.js";
import { unitOf } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { capitalised, titleOf } from "../../../study/words.js";
import { extent } from "../../extent.js";
import { band, dots, level, line, pairs, timeAxis, upright } from "../../marks.js";
import type { Block, Figure, Mark, Plot, Point, Style } from "../../report.js";
import { COLOURS, GUIDE, INK, MUTED } from "../../style.js";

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
const MOST_MEMBERS = 120;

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

function curveMarks({ time, fitted, band: posterior }: Curve): Mark[] {
  if (!posterior) return [line(pairs(time, fitted), MODEL, say("fitPage.model"))];
  const name = say("fitPage.posteriorBand");
  return [
    band(time, posterior.low, posterior.high, { ...MODEL, opacity: 0.25 }, name),
    line(pairs(time, posterior.mean), MODEL, name),
  ];
}

const dataMark = (points: Point[], test: boolean, width?: number): Mark =>
  dots(
    points,
    { ...(test ? TEST : DATA), ...(width && { width }) },
    say(test ? "fitPage.dataKeptOut" : "fitPage.data"),
  );

/** The places of the series of each entry. */
export const entriesOf = ({ series }: FitScene): number[][] => [
  ...group([...series.keys()], (s) => String(series[s].entry)).values(),
];

export function entryName({ scenario, series }: FitScene, [s]: number[]): string {
  const { name, model } = scenario.system.source.data.fit?.series[series[s].entry] ?? {};
  return String(name ?? model);
}

function seriesPanel({ scenario, series, result, curves }: FitScene, s: number): Plot {
  const { name, time, data, low, high, test } = result.series[s];
  const { over } = series[s];
  const ranges = low && high ? time.map((at, i) => upright(at, low[i], high[i], RANGE, say("fitPage.dataRange"))) : [];
  return {
    kind: "plot",
    title: capitalised(test ? say("fitPage.aTest", { name }) : name),
    x: axisOf(scenario, [...curves.series[s].time, ...time]),
    y: {
      label: over
        ? say("fitPage.totalOver", {
            over,
            unit: say(over === 1 ? "time.unit" : "time.units", { unit: scenario.system.model.timeUnit }),
          })
        : say("fitPage.value"),
      tight: true,
    },
    marks: [...curveMarks(curves.series[s]), ...ranges, dataMark(pairs(time, data), test)],
  };
}

function membersPanel(scene: FitScene, members: number[]): Plot {
  const series = members.map((s) => scene.result.series[s]);
  const points = series.flatMap(({ data, model, band }) => pairs(data, band?.mean ?? model));
  const ends = extent(points.flat());
  const scale = { tight: true, log: ends[0] > 0 && ends[1] > 30 * ends[0] };
  return {
    kind: "plot",
    title: say("fitPage.members", { name: capitalised(entryName(scene, members)), count: members.length }),
    x: { label: say("fitPage.data"), ...scale },
    y: { label: say("fitPage.model"), ...scale },
    marks: [line(pairs(ends, ends), GUIDE, say("fitPage.equality")), dataMark(points, series[0].test, 5)],
  };
}

export function fitFigures(scene: FitScene): Block[] {
  const { scenario, series, result } = scene;
  const entries = entriesOf(scene);
  const fit: Figure = {
    kind: "figure",
    id: "fit",
    title: say("fitPage.modelAgainstData"),
    caption: sentences(
      series.some(({ over }) => over) && say("fitPage.totalsCaption"),
      result.sampling?.mixed && say("fitPage.bandCaption"),
      series.some(({ test }) => test) && say("fitPage.testCaption"),
    ),
    panels: entries.flatMap((members) =>
      members.length > FEW ? membersPanel(scene, members) : members.map((s) => seriesPanel(scene, s)),
    ),
  };
  const byMember = entries
    .filter(({ length }) => length > FEW)
    .flat()
    .filter((s) => series[s].time.length > 1)
    .slice(0, MOST_MEMBERS);
  const options = byMember.map((s) => ({
    name: series[s].name,
    blocks: [
      {
        ...fit,
        id: `fit-${s}`,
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
        y: { label: say("fitPage.residualAxis") },
        marks: [level(0, from - margin, to + margin), dots(points, DATA, say("fitPage.residual"))],
      };
    });
  const caption = say("fitPage.residualsCaption");
  return [
    fit,
    ...(options.length > 0
      ? [{ kind: "chooser", id: "fit-members", label: say("fitPage.oneMember"), options } as const]
      : []),
    ...inputFigure(scene),
    { kind: "figure", id: "residuals", title: say("fitPage.residuals"), caption, panels: residuals },
  ];
}

function inputFigure(scene: FitScene): Figure[] {
  const { scenario, curves } = scene;
  const panels = curves.inputs.map(
    (curve): Plot => ({
      kind: "plot",
      title: titleOf(scenario, curve.name),
      x: axisOf(scenario, curve.time),
      y: { label: capitalised(unitOf(scenario.system, curve.name) ?? say("fitPage.value")) },
      marks: curveMarks(curve),
    }),
  );
  const caption = say("fitPage.inputsCaption");
  return panels.length > 0
    ? [
        {
          kind: "figure",
          id: "fitted-inputs",
          title: say("fitPage.inputs"),
          caption,
          panels,
        },
      ]
    : [];
}
