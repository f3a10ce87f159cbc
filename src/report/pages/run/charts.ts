import { UNICODE } from "../../../expression/print.js";
import { own } from "../../../input/source.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { boundsOf, controlsOf, levelsOf, stateTotals } from "../../../study/accounts/members.js";
import { observe, valueAt } from "../../../study/observe.js";
import { reproductionCurves } from "../../../study/reproduction-curves.js";
import { capitalised, isSymbol, listed, titleOf, type Units, withUnit } from "../../../study/words.js";
import { key, level, line, pairs, scheduleCorners, timeAxis } from "../../marks.js";
import { type Axis, type Block, type Figure, type Mark, type Plot, type Point, paragraph } from "../../report.js";
import { colourOf, GUIDE } from "../../style.js";
import { extent } from "../../thin.js";
import { type Cast, legendOf, type Member } from "./styled-plans.js";

const MAX_PANELS = { controls: 30, states: 12, outcomes: 6 };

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

export function controlTitle(scenario: Scenario, name: string, label: string): string {
  const symbol = UNICODE.name(name);
  return label === name ? titleOf(scenario, name) : capitalised(label) + (isSymbol(symbol) ? `, ${symbol}` : "");
}

/** A panel for each control: one set for the whole population, or one for each member of `stratum`. */
export function controlPanels(members: readonly Member[], stratum?: string): Plot[][] {
  const familiesIn = new Map(members.map(({ scenario }) => [scenario, controlsOf(scenario.system)]));
  const familyIn = (scenario: Scenario, name: string) => familiesIn.get(scenario)?.find((found) => found.name === name);
  const controls = gather(members, (scenario) => familiesIn.get(scenario)?.map(({ name }) => name) ?? []);
  const x = sharedTime(members);
  const byControl = controls.slice(0, MAX_PANELS.controls).map(([name, first]) => {
    const levels = members.flatMap(({ scenario, plan, style }, i) => {
      const known = scenario.system.scope.declarations.get(name)?.kind === "parameter";
      // A scenario that leaves the control alone lies on the status quo's line, which is drawn once.
      const shown = familyIn(scenario, name) || (known && (i === 0 || scenario.controls.length === 0));
      return shown ? { scenario, style, schedules: levelsOf(scenario, plan, name, stratum) } : [];
    });
    const bounds = members.flatMap(({ scenario }) => {
      const window = scenario.controls[familyIn(scenario, name)?.copies[0].index ?? -1];
      return window ? boundsOf(scenario, name, stratum).map((schedules) => ({ window, schedules })) : [];
    });
    const title = controlTitle(first, name, familyIn(first, name)?.label ?? name);
    return levels[0].schedules.map((_, m): Plot => {
      const curves = levels.map(({ scenario: { start, end }, style, schedules }) => ({
        points: scheduleCorners(schedules[m], start, end),
        style,
      }));
      const [low, high] = extent(curves.flatMap(({ points }) => points.map(([, value]) => value)));
      const guides = bounds
        .map(({ window, schedules }) => scheduleCorners(schedules[m], window.from, window.to))
        // A bound that stands for "unlimited" would flatten the profile.
        .filter(
          (points) =>
            (high === 0 && low === 0) || points.every(([, bound]) => Math.abs(bound) <= 10 * Math.max(-low, high)),
        );
      const marks = [
        ...[...new Map(guides.map((points) => [`${points}`, points])).values()].map((points) => line(points, GUIDE)),
        ...curves.map(({ points, style }) => line(points, style)),
      ];
      return { kind: "plot", title, x, y: { label: withUnit("Level", unitOf(first, name)) }, marks };
    });
  });
  return byControl[0]?.map((_, m) => byControl.map((panels) => panels[m])) ?? [];
}

export function controlsFigure(members: readonly Member[], id: string, title: string, note = ""): Figure[] {
  const [panels] = members.length > 0 ? controlPanels(members) : [];
  if (!panels) return [];
  const families = members.flatMap(({ scenario }) => controlsOf(scenario.system));
  const axes = [...new Set(families.flatMap((family) => family.axes))];
  const mean =
    axes.length > 0 ? ` Levels by ${listed(axes)} are averaged, weighted by the people in each at the start.` : "";
  const count = new Set(families.map(({ name }) => name)).size;
  const caption = `The level of each control over time, between its bounds.${mean}${note}${firstOf(panels.length, count, "controls")}`;
  return [{ kind: "figure", id, title, caption, panels, legend: [...legendOf(members), key("Bounds", GUIDE)] }];
}

/** A log axis if, for much of the time, a plan's curve would lie flat at the foot of a linear one while the first does not. */
export function axisBeside(label: string, [first, ...others]: Point[][]): Axis {
  const [lowest, top] = extent([first, ...others].flatMap((curve) => curve.map(([, value]) => value)));
  const [start, end] = [first[0][0], first[first.length - 1][0]];
  const times = Array.from({ length: 20 }, (_, i) => start + ((end - start) * (i + 1)) / 20);
  const liesFlat = (curve: Point[]): boolean =>
    times.filter((time) => {
      const value = valueAt(curve, time);
      return value > 0 && value < 0.03 * top && valueAt(first, time) > 5 * value;
    }).length >= 8;
  return lowest > -1e-6 * top && others.some(liesFlat)
    ? {
        label: label.replace(/\)$|$/, (bracket) => (bracket ? ", log scale)" : " (log scale)")),
        log: true,
        min: 1e-6 * top,
      }
    : { label };
}

export function trajectoryFigures({ drawn, omission }: Cast): Figure[] {
  if (drawn.length === 0) return [];
  const x = sharedTime(drawn);
  const panel = (title: string, label: string, curveOf: (member: number) => Point[] | undefined): Plot => {
    const curves = drawn.flatMap(({ style }, i) => [curveOf(i)].flatMap((points) => (points ? { points, style } : [])));
    const y = axisBeside(
      label,
      curves.map(({ points }) => points),
    );
    return { kind: "plot", title, x, y, marks: curves.map(({ points, style }) => line(points, style)) };
  };
  const totals = new Map(drawn.map(({ scenario, plan }) => [scenario, stateTotals(scenario, plan)]));
  const states = gather(drawn, (scenario) => totals.get(scenario)?.keys() ?? []);
  const statePanels = states.slice(0, MAX_PANELS.states).map(([name, first]) =>
    panel(titleOf(first, name), withUnit(UNICODE.name(name), unitOf(first, name)), (i) => {
      const values = totals.get(drawn[i].scenario)?.get(name);
      return values && pairs(drawn[i].plan.time, values);
    }),
  );
  const rates = drawn.map(({ scenario, plan }) => {
    const { outcomes } = scenario.system.model;
    const curves = observe(scenario, plan, [...outcomes.values()]);
    return new Map([...outcomes.keys()].map((name, i) => [name, curves[i]]));
  });
  const outcomes = gather(drawn, ({ system }) => system.model.outcomes.keys()).filter(([name]) =>
    rates.some((curves) => curves.get(name)?.some(([, rate]) => rate !== 0)),
  );
  const outcomePanels = outcomes.slice(0, MAX_PANELS.outcomes).map(([name, first]) => {
    const label = `${capitalised(unitOf(first, name) ?? name)} per ${first.system.model.timeUnit}`;
    return panel(first.system.scope.declarations.get(name)?.label ?? capitalised(name), label, (i) =>
      rates[i].get(name),
    );
  });
  const legend = legendOf(drawn);
  const strata = drawn[0].scenario.system.strata.dimensions.map(({ name }) => name);
  const added = strata.length > 0 ? `, added up over ${listed(strata)}` : "";
  const figures: Figure[] = [
    {
      kind: "figure",
      id: "outcomes",
      title: "Outcomes over time",
      caption: `Each plan against the status quo.${omission}${firstOf(outcomePanels.length, outcomes.length, "outcomes")}`,
      legend,
      panels: outcomePanels,
    },
    {
      kind: "figure",
      id: "trajectories",
      title: "Trajectories",
      caption: `Each state of the model${added}.${firstOf(statePanels.length, states.length, "states")}`,
      legend,
      panels: statePanels,
    },
  ];
  return figures.filter(({ panels }) => panels.length > 0);
}

export function reproductionFigure({ drawn }: Cast): Block[] {
  const infectious = drawn.filter(({ scenario }) => scenario.system.model.infected.length > 0);
  const found = infectious.map((member) => ({
    member,
    ...reproductionCurves(member.scenario, member.plan, infectious.length),
  }));
  const shown = found.flatMap((curves) => ("reason" in curves ? [] : curves));
  const reasons = new Set(found.flatMap((curves) => ("reason" in curves ? curves.reason : [])));
  const whose = shown.length > 0 ? " for every scenario" : "";
  const notes = [...reasons].map((reason) => paragraph(`The reproduction number is not drawn${whose}: ${reason}.`));
  if (shown.length === 0) return notes;
  const members = shown.map(({ member }) => member);
  const x = sharedTime(members);
  const titles = { effective: "Effective, among those susceptible now", basic: "Basic, if these levels were kept" };
  const panels = (["effective", "basic"] as const)
    .filter((part) => shown.some((curves) => curves[part].length > 0))
    .map(
      (part): Plot => ({
        kind: "plot",
        title: titles[part],
        x,
        y: { label: `Reproduction number, ${part === "basic" ? "R0" : "R_t"}` },
        marks: [level(1, x.min ?? 0, x.max ?? 0), ...shown.map((curves) => line(curves[part], curves.member.style))],
      }),
    );
  const caption =
    "New cases for each case, under the controls in force at each time. Below 1 an infection does not replace itself.";
  const legend = [...legendOf(members), key("R = 1", GUIDE)];
  return [
    { kind: "figure", id: "reproduction-number", title: "Reproduction number", caption, panels, legend },
    ...notes,
  ];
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
