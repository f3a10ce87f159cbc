import { UNICODE } from "../../../expression/print.js";
import { say, sentences } from "../../../language/messages.js";
import { labelOf, localised, unitOf } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import type { Interval } from "../../../statistics/summary.js";
import { capitalised, type Units, withUnit } from "../../../study/words.js";
import type { Sample } from "../../../uncertainty/draws/sample.js";
import { meanControls } from "../../../uncertainty/draws/simulate.js";
import type { Bands, UncertaintyResult } from "../../../uncertainty/result.js";
import { extent } from "../../extent.js";
import { band, dots, line, pairs, scheduleCorners, timeAxis, upright } from "../../marks.js";
import type { Figure, Mark, Plot, Point, Style } from "../../report.js";
import { GUIDE, INK, scenarioStyle } from "../../style.js";
import { thresholdLine } from "../run/money/ranking.js";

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

const CLOUD_POINTS = { each: 600, all: 2400 };

export const strategyName = ({ result }: Scene, s: number): string => result.strategies[s].name;
const styleOf = ({ drawn }: Scene, s: number): Style => scenarioStyle(drawn.indexOf(s));
export const inputLabel = ({ scenarios }: Scene, name: string): string =>
  scenarios.map(({ system }) => labelOf(system, name)).find(Boolean) ?? name;

export function cloudFigure(scene: Scene): Figure[] {
  const { result, sample, units, drawn } = scene;
  const [base, ...columns] = sample.runner.columns.strategies;
  const others = drawn.slice(1);
  if (result.acceptability.length === 0) return [];
  const draws = sample.kept.slice(0, Math.min(CLOUD_POINTS.each, CLOUD_POINTS.all / others.length));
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
    ...guide.map((mark) => ({ ...mark, name: say("drawsPage.threshold") })),
    ...others.map((s, i) => dots(clouds[i], { ...styleOf(scene, s), width: 4, opacity: 0.25 }, strategyName(scene, s))),
    ...drawn.map((s, i) => dots([means[i]], { ...styleOf(scene, s), width: 13 }, strategyName(scene, s))),
  ];
  return [
    {
      kind: "figure",
      id: "cost-effectiveness-cloud",
      title: say("drawsPage.plane"),
      caption: say("drawsPage.planeCaption", { count: draws.length }),
      panels: [
        {
          kind: "plot",
          x: { label: capitalised(say("drawsPage.burdenAverted", { burden: units.burden })) },
          y: { label: withUnit(say("drawsPage.extraCost"), units.currency) },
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
    label: withUnit(
      say("drawsPage.threshold"),
      units.currency && say("unit.per", { amount: units.currency, unit: units.oneBurden }),
    ),
    min: 0,
    max: thresholds.at(-1),
  };
  const frontier: Style = { colour: "#d5dae0", width: 8 };
  const onFrontier = acceptability.map(
    (each): Point => [each.threshold, each.probabilityBest[strategies.findIndex(({ name }) => name === each.best)]],
  );
  const values = acceptability.map(({ evpi }) => evpi);
  const guide = (top: number): Mark[] =>
    threshold ? [upright(threshold, 0, top, GUIDE, say("drawsPage.threshold"))] : [];
  const curves = drawn.map((s) =>
    line(
      pairs(
        thresholds,
        acceptability.map(({ probabilityBest }) => probabilityBest[s]),
      ),
      styleOf(scene, s),
      strategyName(scene, s),
    ),
  );
  return [
    {
      kind: "figure",
      id: "acceptability",
      title: say("drawsPage.overThresholds"),
      caption: say("drawsPage.overThresholdsCaption"),
      panels: [
        {
          kind: "plot",
          title: say("drawsPage.acceptability"),
          x,
          y: { label: say("drawsPage.chanceBest"), min: 0, max: 1 },
          marks: [line(onFrontier, frontier, say("drawsPage.frontier")), ...guide(1), ...curves],
        },
        {
          kind: "plot",
          title: say("drawsPage.evpi"),
          x,
          y: { label: withUnit("EVPI", units.currency) },
          marks: [...guide(extent(values)[1]), line(pairs(thresholds, values), { colour: INK }, "EVPI")],
        },
      ],
    },
  ];
}

function banded({ time }: Bands, intervals: Interval[], style: Style, name: string): Mark[] {
  const [mean, low, high] = (["mean", "low", "high"] as const).map((part) =>
    intervals.map((interval) => interval[part]),
  );
  return [band(time, low, high, { colour: style.colour }, name), line(pairs(time, mean), style, name)];
}

export function bandFigures(scene: Scene): Figure[] {
  const { result, scenarios, lead, sample } = scene;
  const shown = [...new Set([0, lead])];
  const { name, trajectories, reoptimised } = result.strategies[lead];
  const scenario = scenarios[lead];
  const unit = (of: string): string | undefined => unitOf(scenario.system, of);
  const x = timeAxis(scenario);
  const stratified = scenario.system.strata.dimensions.length > 0;
  const states = Object.keys(trajectories.of).map((state): Plot => {
    const marks = shown.flatMap((s) => {
      const bands = result.strategies[s].trajectories;
      return Object.hasOwn(bands.of, state)
        ? banded(bands, bands.of[state], styleOf(scene, s), strategyName(scene, s))
        : [];
    });
    return {
      kind: "plot",
      title: inputLabel(scene, state),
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
    const marks = [
      ...banded(reoptimised?.controls as Bands, intervals, solid, say("drawsPage.reoptimised")),
      line(heldLine(control), fixed, say("drawsPage.fixedPlan")),
    ];
    return {
      kind: "plot",
      title: capitalised(
        localised(scenario.system, scenario.controls.find((each) => each.name === control)?.label) ?? control,
      ),
      x,
      y: { label: withUnit(UNICODE.name(control), unit(control)) },
      marks,
    };
  });
  const figures: Figure[] = [
    {
      kind: "figure",
      id: "control-bands",
      title: say("drawsPage.controlBands", { name }),
      caption: sentences(say("drawsPage.bandsCaption"), stratified && say("drawsPage.meanOfMembers")),
      panels: controls,
    },
    {
      kind: "figure",
      id: "trajectory-bands",
      title: say("drawsPage.trajectories"),
      caption: sentences(say("drawsPage.bandsCaption"), stratified && say("drawsPage.addedUp")),
      panels: states,
    },
  ];
  return figures.filter(({ panels }) => panels.length > 0);
}
