// What moves the results: the tornado, and partial rank correlations in all and over time.

import { sort, sum } from "d3-array";
import { say, sentences } from "../../../language/messages.js";
import { figure, moment } from "../../../language/numbers.js";
import { capitalised, outcomeLabel, titleOf, withUnit } from "../../../study/words.js";
import type { UncertaintyResult } from "../../../uncertainty/result.js";
import { line, timeAxis } from "../../marks.js";
import type { Bars, Block, Cell, Figure, Plot, Point, Table } from "../../report.js";
import { COLOURS, GUIDE, scenarioStyle } from "../../style.js";
import { withEnglishFile } from "../fit/parts.js";
import { inputLabel, type Scene, strategyName } from "./charts.js";

const MOST = { bars: 15, results: 4, curves: 6 };
const SIGNIFICANT = 0.05;
/** The results whose correlations are drawn first. */
const LEADING = ["net benefit", "objective", "R0", "cases", "deaths"];
const [BLUE, ORANGE] = COLOURS;

export function sensitivityBlocks(scene: Scene): Block[] {
  const figures = [prccFigure(scene), prccOverTimeFigure(scene)].filter(({ panels }) => panels.length > 0);
  const tables = [prccTable, prccOverTimeTable]
    .map((table) => withEnglishFile(() => table(scene.result)))
    .filter(({ rows }) => rows.length > 0);
  const fold: Block[] = tables.length > 0 ? [{ kind: "fold", title: say("prccPage.fold"), blocks: tables }] : [];
  return [...tornadoFigure(scene), ...figures, ...fold];
}

function tornadoFigure(scene: Scene): Figure[] {
  const { tornado } = scene.result;
  if (!tornado) return [];
  const bars = tornado.bars.filter(({ low, high }) => Number.isFinite(low + high)).slice(0, MOST.bars);
  const panel: Bars = {
    kind: "bars",
    x: { label: withUnit(say("drawsPage.netBenefit"), scene.units.currency), tight: true },
    base: tornado.base,
    unstacked: true,
    categories: bars.map(({ parameter }) => inputLabel(scene, parameter)),
    series: [
      { name: say("tornadoPage.low"), colour: BLUE, values: bars.map(({ low }) => low) },
      { name: say("tornadoPage.high"), colour: ORANGE, values: bars.map(({ high }) => high) },
    ],
  };
  const title = say("tornadoPage.title", { name: tornado.strategy });
  const caption = sentences(say("tornadoPage.caption"), scene.sample.job.joint && say("tornadoPage.joint"));
  return [{ kind: "figure", id: "tornado", title, caption, panels: [panel] }];
}

const ownResult = (output: string): string | undefined =>
  output === "net benefit"
    ? say("prccPage.netBenefit")
    : output === "objective"
      ? say("prccPage.objective")
      : undefined;

function prccFigure(scene: Scene): Figure {
  const name = strategyName(scene, scene.lead);
  const chosen = sort(
    scene.result.prcc.filter(({ strategy }) => strategy === null || strategy === name),
    ({ output }) => (LEADING.includes(output) ? LEADING.indexOf(output) : LEADING.length),
  ).slice(0, MOST.results);
  const panels = chosen.map(({ output, parameters }): Bars => {
    const sorted = sort(Object.entries(parameters), ([, { prcc }]) => -Math.abs(prcc)).slice(0, MOST.bars);
    return {
      kind: "bars",
      title: capitalised(ownResult(output) ?? outcomeLabel(scene.scenarios[scene.lead], output)),
      x: { label: "PRCC", min: -1, max: 1 },
      categories: sorted.map(([input]) => inputLabel(scene, input)),
      series: [true, false].map((clear) => ({
        name: `p ${clear ? "<" : "≥"} ${figure(SIGNIFICANT)}`,
        colour: clear ? BLUE : GUIDE.colour,
        values: sorted.map(([, { prcc, p }]) => (p < SIGNIFICANT === clear ? prcc : 0)),
      })),
    };
  });
  const hasR0 = chosen.some(({ output }) => output === "R0");
  const caption = sentences(say("prccPage.caption", { name }), hasR0 && say("prccPage.r0"));
  return { kind: "figure", id: "prcc", title: say("prccPage.title"), caption, panels };
}

function prccOverTimeFigure(scene: Scene): Figure {
  const name = strategyName(scene, scene.lead);
  const states = scene.result.prccOverTime.filter(({ strategy }) => strategy === name);
  const inputs = [...new Set(states.flatMap(({ parameters }) => Object.keys(parameters)))];
  const strength = (input: string): number =>
    sum(states, ({ parameters }) => sum(parameters[input] ?? [], (prcc) => (prcc ?? 0) ** 2));
  const strongest = sort(inputs, (input) => -strength(input)).slice(0, MOST.curves);
  const panels = states.map(
    ({ state, time, parameters }): Plot => ({
      kind: "plot",
      title: titleOf(scene.scenarios[scene.lead], state),
      x: timeAxis(scene.scenarios[scene.lead]),
      y: { label: "PRCC", min: -1, max: 1 },
      marks: strongest.map((input, i) => {
        const points = (parameters[input] ?? []).flatMap((prcc, k): Point[] =>
          prcc === null ? [] : [[time[k], prcc]],
        );
        return line(points, scenarioStyle(i + 1), inputLabel(scene, input));
      }),
    }),
  );
  const caption = sentences(
    say("prccPage.overTimeCaption", { name }),
    inputs.length > strongest.length && say("prccPage.strongest", { shown: strongest.length, count: inputs.length }),
  );
  return { kind: "figure", id: "prcc-over-time", title: say("prccPage.overTime"), caption, panels };
}

const prccTable = ({ prcc }: UncertaintyResult): Table => ({
  kind: "table",
  id: "prcc-values",
  title: say("prccPage.title"),
  digits: 3,
  columns: [say("prccPage.result"), say("drawsPage.strategy"), say("fitPage.parameter"), "PRCC", "p"],
  rows: prcc.flatMap(({ output, strategy, parameters }) =>
    Object.entries(parameters).map(([name, found]): Cell[] => [
      ownResult(output) ?? output,
      strategy,
      name,
      found.prcc,
      found.p,
    ]),
  ),
});

const prccOverTimeTable = ({ prccOverTime }: UncertaintyResult): Table => ({
  kind: "table",
  id: "prcc-over-time-values",
  title: say("prccPage.overTime"),
  digits: 3,
  columns: [
    say("prccPage.state"),
    say("drawsPage.strategy"),
    say("fitPage.parameter"),
    ...(prccOverTime[0]?.time ?? []).map(moment),
  ],
  rows: prccOverTime.flatMap(({ state, strategy, parameters }) =>
    Object.entries(parameters).map(([name, values]): Cell[] => [state, strategy, name, ...values]),
  ),
});
