import { effectiveReproduction, r0With } from "../../analysis/reproduction.js";
import { UNICODE } from "../../expression/print.js";
import { InputError } from "../../input/error.js";
import { Memo } from "../../input/memo.js";
import { own } from "../../input/source.js";
import type { Scenario } from "../../scenario/scenario.js";
import { constantSchedule } from "../../scenario/schedule.js";
import { observe, pointsOf } from "../../study/observe.js";
import { capitalised, titleOf, type Units, withUnit } from "../../study/words.js";
import { key, level, line, pairs, scheduleCorners, timeAxis } from "../marks.js";
import type { Axis, Figure, Mark, Plot, Point } from "../report.js";
import { colourOf, GUIDE } from "../style.js";
import { extent } from "../thin.js";
import { type Cast, legendOf, type Member } from "./cast.js";

const MAX_PANELS = { controls: 30, states: 12, outcomes: 6 };
/** The reproduction number is drawn through about this many times. */
const REPRODUCTION_POINTS = 40;

function sharedTime(members: readonly Member[]): Axis {
  const [min, max] = extent(members.flatMap(({ scenario }) => [scenario.start, scenario.end]));
  return { ...timeAxis(members[0].scenario), min, max };
}

/** Each name that some member has, with the first scenario that has it. */
function gather(members: readonly Member[], names: (scenario: Scenario) => Iterable<string>): [string, Scenario][] {
  const found = new Map<string, Scenario>();
  for (const { scenario } of members)
    for (const name of names(scenario)) if (!found.has(name)) found.set(name, scenario);
  return [...found];
}

const unitOf = ({ system }: Scenario, name: string): string | undefined => system.scope.declarations.get(name)?.unit;
const firstOf = (shown: number, all: number, what: string): string =>
  all > shown ? ` The first ${shown} of ${all} ${what} are drawn.` : "";

export function controlsFigure(members: readonly Member[], id: string, title: string, note = ""): Figure[] {
  const controls = gather(members, ({ controls }) => controls.map(({ name }) => name));
  if (controls.length === 0) return [];
  const x = sharedTime(members);
  const panels = controls.slice(0, MAX_PANELS.controls).map(([name, first]): Plot => {
    const stated = members.flatMap(({ scenario }) => scenario.controls.filter((control) => control.name === name));
    const curves = members.flatMap(({ scenario, plan, style }, i) => {
      const known = scenario.system.scope.declarations.get(name)?.kind === "parameter";
      // A scenario that leaves the control alone lies on the status quo's line, which is drawn once.
      const idle =
        known && (i === 0 || scenario.controls.length === 0)
          ? constantSchedule(scenario.start, scenario.values.parameter(name))
          : undefined;
      const schedule = own(plan.controls, name) ?? idle;
      return schedule ? [{ points: scheduleCorners(schedule, scenario.start, scenario.end), style }] : [];
    });
    const [low, high] = extent(curves.flatMap(({ points }) => points.map(([, value]) => value)));
    // A bound that stands for "unlimited" would flatten the profile.
    const bounds = new Set(
      stated
        .flatMap(({ min, max }) => [min, max])
        .filter((bound) => Math.abs(bound) <= 10 * Math.max(-low, high) || (high === low && Number.isFinite(bound))),
    );
    const marks = [
      ...[...bounds].map((bound) => level(bound, x.min ?? 0, x.max ?? 0)),
      ...curves.map(({ points, style }) => line(points, style)),
    ];
    const { label } = stated[0];
    return {
      kind: "plot",
      title: label === name ? titleOf(first, name) : `${capitalised(label)}, ${UNICODE.name(name)}`,
      x,
      y: { label: withUnit("Level", unitOf(first, name)) },
      marks,
    };
  });
  const caption = `The level of each control over time, between its bounds.${note}${firstOf(panels.length, controls.length, "controls")}`;
  return [{ kind: "figure", id, title, caption, panels, legend: [...legendOf(members), key("Bounds", GUIDE)] }];
}

export function trajectoryFigures({ drawn, omission }: Cast): Figure[] {
  if (drawn.length === 0) return [];
  const x = sharedTime(drawn);
  const states = gather(drawn, ({ system }) => system.model.states.map(({ name }) => name));
  const statePanels = states.slice(0, MAX_PANELS.states).map(([name, first]): Plot => {
    const marks = drawn.flatMap(({ plan, style }) =>
      own(plan.states, name) ? line(pairs(plan.time, plan.states[name]), style) : [],
    );
    return { kind: "plot", title: titleOf(first, name), x, y: { label: withUnit(name, unitOf(first, name)) }, marks };
  });
  const rates = drawn.map(({ scenario, plan }) => {
    const { outcomes } = scenario.system.model;
    const curves = observe(scenario, plan, [...outcomes.values()]);
    return new Map([...outcomes.keys()].map((name, i) => [name, curves[i]]));
  });
  const outcomes = gather(drawn, ({ system }) => system.model.outcomes.keys()).filter(([name]) =>
    rates.some((curves) => curves.get(name)?.some(([, rate]) => rate !== 0)),
  );
  const outcomePanels = outcomes.slice(0, MAX_PANELS.outcomes).map(([name, first]): Plot => {
    const marks = drawn.flatMap(({ style }, i) =>
      rates[i].has(name) ? line(rates[i].get(name) as Point[], style) : [],
    );
    const label = `${capitalised(unitOf(first, name) ?? name)} per ${first.system.model.timeUnit}`;
    return {
      kind: "plot",
      title: first.system.scope.declarations.get(name)?.label ?? capitalised(name),
      x,
      y: { label },
      marks,
    };
  });
  const legend = legendOf(drawn);
  const figures: Figure[] = [
    {
      kind: "figure",
      id: "outcomes",
      title: "Outcomes over time",
      caption: `Each plan against the status quo.${omission}`,
      legend,
      panels: outcomePanels,
    },
    {
      kind: "figure",
      id: "trajectories",
      title: "Trajectories",
      caption: `Each state of the model.${firstOf(statePanels.length, states.length, "states")}`,
      legend,
      panels: statePanels,
    },
  ];
  return figures.filter(({ panels }) => panels.length > 0);
}

export function reproductionFigure({ drawn }: Cast): Figure[] {
  const effective: Mark[] = [];
  const basic: Mark[] = [];
  const members = drawn.filter(({ scenario, plan, style }) => {
    const { controls, model } = scenario.system;
    if (model.infected.length === 0) return false;
    try {
      const at = effectiveReproduction(scenario);
      const points = sampled(pointsOf(scenario, plan), model.states.length);
      const known = new Memo<number>(points.length);
      const r0At = (levels: number[]): number =>
        known.get(levels, () =>
          r0With(
            scenario,
            controls.map(({ name }, j) => [name, levels[j]]),
          ),
        );
      const finite = (curve: Point[]): Point[] => curve.filter(([, value]) => Number.isFinite(value));
      effective.push(line(finite(points.map(({ time, point }) => [time, at(time, point)])), style));
      basic.push(line(finite(points.map(({ time, point }) => [time, r0At(point.slice(model.states.length))])), style));
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  });
  if (members.length === 0) return [];
  const x = sharedTime(members);
  const panels = Object.entries({
    "Effective, among those susceptible now": effective,
    "Basic, if these levels were kept": basic,
  })
    .filter(([, marks]) => marks.some((mark) => mark.kind === "line" && mark.points.length > 0))
    .map(
      ([title, marks]): Plot => ({
        kind: "plot",
        title,
        x,
        y: { label: "Reproduction number" },
        marks: [level(1, x.min ?? 0, x.max ?? 0), ...marks],
      }),
    );
  const caption =
    "New cases for each case, under the controls in force at each time. Below 1 an infection does not replace itself.";
  return panels.length > 0
    ? [
        {
          kind: "figure",
          id: "reproduction-number",
          title: "Reproduction number",
          caption,
          panels,
          legend: [...legendOf(members), key("R = 1", GUIDE)],
        },
      ]
    : [];
}

/** Evenly spread points, and both sides of any marked change in a control. */
function sampled<T extends { point: number[] }>(points: T[], firstControl: number): T[] {
  const stride = Math.ceil(points.length / REPRODUCTION_POINTS);
  const changes = (i: number): boolean =>
    i + 1 < points.length &&
    points[i].point.some(
      (value, j) => j >= firstControl && Math.abs(points[i + 1].point[j] - value) > 0.05 * Math.abs(value),
    );
  return points.filter((_, i) => i % stride === 0 || i === points.length - 1 || changes(i) || changes(i - 1));
}

export function costFigure(members: readonly Member[], units: Units): Figure[] {
  const items = [...new Set(members.flatMap(({ plan }) => Object.keys(plan.costs)))];
  if (items.length === 0) return [];
  const series = items.map((item, i) => ({
    colour: colourOf(i),
    values: members.map(({ plan }) => own(plan.costs, item) ?? 0),
  }));
  return [
    {
      kind: "figure",
      id: "cost-by-item",
      title: "Cost by item",
      caption: "Discounted, over the whole horizon. Colours here are cost items.",
      legend: items.map((item, i) => key(capitalised(item), { colour: colourOf(i) }, "area")),
      panels: [
        {
          kind: "bars",
          x: { label: withUnit("Cost", units.currency) },
          categories: members.map(({ label }) => label),
          series,
        },
      ],
    },
  ];
}

export function convergenceFigure({ drawn }: Cast): Figure[] {
  const members = drawn.filter(({ plan }) => plan.evidence);
  const marks = members.map(({ plan, style }): Mark => {
    const points = (plan.evidence?.history.residual ?? []).map(
      (residual, i): Point => [i + 1, Math.min(1e6, Math.max(residual, 1e-12))],
    );
    return { kind: "line", points: points.filter((_, i) => i % Math.ceil(points.length / 400) === 0), style };
  });
  if (marks.length === 0) return [];
  const caption =
    "How far each sweep was from the optimality conditions, as a share of the objective. It rises again where the grid was refined.";
  const panels: Plot[] = [
    { kind: "plot", x: { label: "Sweep" }, y: { label: "Residual (share of the objective)", log: true }, marks },
  ];
  return [{ kind: "figure", id: "convergence", title: "Convergence", caption, legend: legendOf(members), panels }];
}
