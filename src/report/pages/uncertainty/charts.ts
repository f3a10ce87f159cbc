import { UNICODE } from "../../../expression/print.js";
import type { Scenario } from "../../../scenario/scenario.js";
import type { Interval } from "../../../statistics/summary.js";
import { capitalised, type Units, withUnit } from "../../../study/words.js";
import type { Bands, UncertaintyResult } from "../../../uncertainty/result.js";
import type { Sample } from "../../../uncertainty/sample.js";
import { meanControls } from "../../../uncertainty/simulate-draws.js";
import { band, dots, key, line, pairs, scheduleCorners, timeAxis, upright } from "../../marks.js";
import type { Bars, Figure, Mark, Plot, Point, Style } from "../../report.js";
import { COLOURS, GUIDE, INK, scenarioStyle } from "../../style.js";
import { extent } from "../../thin.js";
import { thresholdLine } from "../run/ranking.js";

/** What the charts of an uncertainty report share. */
export interface Scene {
  result: UncertaintyResult;
  sample: Sample;
  scenarios: Scenario[];
  units: Units;
  /** The strategies that the charts have room for, and the one they are mostly about. */
  drawn: number[];
  lead: number;
}

const CLOUD_POINTS = 2400;
const MAX_BARS = 15;
const [BLUE, ORANGE] = COLOURS;

const styleOf = ({ drawn }: Scene, s: number): Style => scenarioStyle(drawn.indexOf(s));
export const labelOf = ({ scenarios }: Scene, name: string): string =>
  scenarios.map(({ system }) => system.scope.declarations.get(name)?.label).find(Boolean) ?? name;

export function cloudFigure(scene: Scene): Figure[] {
  const { result, sample, units, drawn } = scene;
  const [base, ...columns] = sample.runner.columns.strategies;
  const others = drawn.slice(1);
  if (result.acceptability.length === 0) return [];
  const draws = sample.kept.slice(0, Math.min(600, CLOUD_POINTS / others.length));
  const clouds = others.map((s) =>
    draws.map(
      (draw): Point => [
        sample.at(draw, base.burden) - sample.at(draw, columns[s - 1].burden),
        sample.at(draw, columns[s - 1].cost) - sample.at(draw, base.cost),
      ],
    ),
  );
  const means = drawn.map(
    (s): Point => [
      result.strategies[s].meanEffect ?? 0,
      (result.strategies[s].meanCost ?? 0) - (result.strategies[0].meanCost ?? 0),
    ],
  );
  const guide = thresholdLine(clouds.flat(), result.threshold);
  const marks = [
    ...guide,
    ...others.map((s, i) => dots(clouds[i], { ...styleOf(scene, s), width: 4, opacity: 0.3 })),
    ...drawn.flatMap((s, i) => [
      dots([means[i]], { ...styleOf(scene, s), colour: "#fff", width: 15 }),
      dots([means[i]], styleOf(scene, s)),
    ]),
  ];
  return [
    {
      kind: "figure",
      id: "cost-effectiveness-cloud",
      title: "Cost-effectiveness plane",
      caption: `Small dots are the first ${draws.length} draws, and large ones the means of all. Below the threshold line a strategy beats the status quo.`,
      legend: [
        ...drawn.map((s) => key(result.strategies[s].name, styleOf(scene, s), "dot")),
        ...(guide.length > 0 ? [key("Threshold", GUIDE)] : []),
      ],
      panels: [
        {
          kind: "plot",
          x: { label: `${capitalised(units.burden)} averted` },
          y: { label: withUnit("Cost above the status quo", units.currency) },
          marks,
        },
      ],
    },
  ];
}

export function acceptabilityFigure(scene: Scene): Figure[] {
  const { result, units, drawn } = scene;
  const { acceptability, strategies, threshold } = result;
  if (acceptability.length === 0) return [];
  const thresholds = acceptability.map((each) => each.threshold);
  const x = {
    label: withUnit("Threshold", units.currency && `${units.currency} per ${units.oneBurden}`),
    min: 0,
    max: thresholds.at(-1),
  };
  const frontier: Style = { colour: "#d5dae0", width: 8 };
  const onFrontier = acceptability.map(
    (each): Point => [each.threshold, each.probabilityBest[strategies.findIndex(({ name }) => name === each.best)]],
  );
  const values = acceptability.map(({ evpi }) => evpi);
  const guide = (top: number): Mark[] => (threshold ? [upright(threshold, 0, top)] : []);
  const curves = drawn.map((s) =>
    line(
      pairs(
        thresholds,
        acceptability.map(({ probabilityBest }) => probabilityBest[s]),
      ),
      styleOf(scene, s),
    ),
  );
  return [
    {
      kind: "figure",
      id: "acceptability",
      title: "The decision over thresholds",
      caption:
        "The frontier marks the strategy with the highest expected net benefit. The value of perfect information is the most that further research could be worth.",
      legend: [
        ...drawn.map((s) => key(strategies[s].name, styleOf(scene, s))),
        key("Frontier", frontier),
        ...(threshold ? [key("Threshold", GUIDE)] : []),
      ],
      panels: [
        {
          kind: "plot",
          title: "Acceptability",
          x,
          y: { label: "Probability of being best", min: 0, max: 1 },
          marks: [line(onFrontier, frontier), ...guide(1), ...curves],
        },
        {
          kind: "plot",
          title: "Value of perfect information",
          x,
          y: { label: withUnit("EVPI", units.currency) },
          marks: [...guide(extent(values)[1]), line(pairs(thresholds, values), { colour: INK })],
        },
      ],
    },
  ];
}

function banded({ time }: Bands, intervals: Interval[], style: Style): Mark[] {
  const [mean, low, high] = (["mean", "low", "high"] as const).map((part) =>
    intervals.map((interval) => interval[part]),
  );
  return [band(time, low, high, { colour: style.colour }), line(pairs(time, mean), style)];
}

export function bandFigures(scene: Scene): Figure[] {
  const { result, scenarios, lead, sample } = scene;
  const shown = [...new Set([0, lead])];
  const { name, trajectories, reoptimised } = result.strategies[lead];
  const scenario = scenarios[lead];
  const unit = (of: string): string | undefined => scenario.system.scope.declarations.get(of)?.unit;
  const x = timeAxis(scenario);
  const stratified = scenario.system.strata.dimensions.length > 0;
  const states = Object.keys(trajectories.of).map((state): Plot => {
    const marks = shown.flatMap((s) => {
      const bands = result.strategies[s].trajectories;
      return Object.hasOwn(bands.of, state) ? banded(bands, bands.of[state], styleOf(scene, s)) : [];
    });
    return {
      kind: "plot",
      title: labelOf(scene, state),
      x,
      y: { label: withUnit(UNICODE.name(state), unit(state)) },
      marks,
    };
  });
  const fixed: Style = { colour: INK, dash: "dashed", width: 1.5 };
  const solid = { ...styleOf(scene, lead), dash: undefined };
  const plan = sample.job.plans[lead];
  const heldLine = (control: string): Point[] =>
    Object.hasOwn(plan, control)
      ? scheduleCorners(plan[control], scenario.start, scenario.end)
      : pairs(reoptimised?.controls.time ?? [], meanControls(scenario, plan).get(control) ?? []);
  const controls = Object.entries(reoptimised?.controls.of ?? {}).map(([control, intervals]): Plot => {
    const marks = [...banded(reoptimised?.controls as Bands, intervals, solid), line(heldLine(control), fixed)];
    return {
      kind: "plot",
      title: capitalised(scenario.controls.find((each) => each.name === control)?.label ?? control),
      x,
      y: { label: withUnit(UNICODE.name(control), unit(control)) },
      marks,
    };
  });
  const figures: Figure[] = [
    {
      kind: "figure",
      id: "control-bands",
      title: `Controls optimised again for each draw: ${name}`,
      caption: `Means with 95% bands.${stratified ? " A control by stratum is the mean of its members' levels." : ""}`,
      legend: [key("Optimised for each draw", solid), key("The fixed plan", fixed)],
      panels: controls,
    },
    {
      kind: "figure",
      id: "trajectory-bands",
      title: "Trajectories",
      caption: `Means with 95% bands.${stratified ? " Each state is added up over its strata." : ""}`,
      legend: shown.map((s) => key(result.strategies[s].name, styleOf(scene, s))),
      panels: states,
    },
  ];
  return figures.filter(({ panels }) => panels.length > 0);
}

export function sensitivityFigures(scene: Scene): Figure[] {
  const { result, units, lead } = scene;
  const { tornado, prcc, strategies } = result;
  const figures: Figure[] = [];
  if (tornado) {
    const bars = tornado.bars.filter(({ low, high }) => Number.isFinite(low + high)).slice(0, MAX_BARS);
    const series = [
      { colour: BLUE, values: bars.map(({ low }) => low) },
      { colour: ORANGE, values: bars.map(({ high }) => high) },
    ];
    const x = { label: withUnit("Net benefit", units.currency), tight: true };
    figures.push({
      kind: "figure",
      id: "tornado",
      title: `What moves the net benefit of "${tornado.strategy}"`,
      caption: `One parameter at a time, with the plan held fixed.${scene.sample.job.joint ? " One from the table of draws takes the others along: each is at its mean over the 5% of rows in which that one is lowest, or highest." : ""}`,
      legend: [
        key("At its 2.5th percentile", { colour: BLUE }, "area"),
        key("At its 97.5th percentile", { colour: ORANGE }, "area"),
      ],
      panels: [
        {
          kind: "bars",
          x,
          base: tornado.base,
          unstacked: true,
          categories: bars.map(({ parameter }) => labelOf(scene, parameter)),
          series,
        },
      ],
    });
  }
  const outputs = ["net benefit", "objective", "R0", "cases", "deaths"];
  const rank = (output: string): number => (outputs.includes(output) ? outputs.indexOf(output) : outputs.length);
  const chosen = prcc
    .filter(({ strategy }) => strategy === null || strategy === strategies[lead].name)
    .sort((a, b) => rank(a.output) - rank(b.output));
  const panels = chosen.slice(0, 4).map(({ output, parameters }): Bars => {
    const sorted = Object.entries(parameters)
      .sort((a, b) => Math.abs(b[1].prcc) - Math.abs(a[1].prcc))
      .slice(0, MAX_BARS);
    const series = [true, false].map((clear) => ({
      colour: clear ? BLUE : GUIDE.colour,
      values: sorted.map(([, { prcc, p }]) => (p < 0.05 === clear ? prcc : 0)),
    }));
    return {
      kind: "bars",
      title: capitalised(labelOf(scene, output)),
      x: { label: "PRCC", min: -1, max: 1 },
      categories: sorted.map(([name]) => labelOf(scene, name)),
      series,
    };
  });
  const legend = [key("p < 0.05", { colour: BLUE }, "area"), key("p ≥ 0.05", { colour: GUIDE.colour }, "area")];
  const caption = `How each result under "${strategies[lead].name}" moves with each parameter, given the others.${chosen.slice(0, 4).some(({ output }) => output === "R0") ? " R0 is that of the status quo." : ""}`;
  return panels.length > 0
    ? [...figures, { kind: "figure", id: "prcc", title: "Partial rank correlations", caption, legend, panels }]
    : figures;
}
