// Outcomes, states and the reproduction number over time, and the outcomes in total.

import { UNICODE } from "../../../expression/print.js";
import { own } from "../../../input/source.js";
import { say, sentences, worded } from "../../../language/messages.js";
import { localised, unitOf } from "../../../scenario/localised.js";
import { headlineOutcomes } from "../../../study/accounts/brief.js";
import { familiesOf, stateTotals } from "../../../study/accounts/members.js";
import { observe, observeRounds } from "../../../study/observe.js";
import { reproductionCurves } from "../../../study/reproduction-curves.js";
import { capitalised, isHarm, outcomeLabel, titleOf, withUnit } from "../../../study/words.js";
import { curveAt, pointsIn } from "../../chart/view.js";
import { extent } from "../../extent.js";
import { level, line, pairs } from "../../marks.js";
import type { Mark } from "../../report.js";
import {
  type Axis,
  type Block,
  everyColumn,
  type Figure,
  type Plot,
  type Point,
  paragraph,
  type Table,
} from "../../report.js";
import { GUIDE } from "../../style.js";
import { controlPanels, firstOf, namesAmong, sharedTime } from "./plan/controls.js";
import type { ShownPlan, ShownStudy } from "./shown.js";

const MAX_PANELS = { states: 12, outcomes: 6 };

/** A log axis if, for much of the time, a plan's curve would lie flat at the foot of a linear one while the first does not. */
export function axisBeside(label: string, [first, ...others]: Point[][]): Axis {
  const [lowest, top] = extent([first, ...others].flatMap((curve) => curve.map(([, value]) => value)));
  const [start, end] = [first[0][0], first[first.length - 1][0]];
  const times = Array.from({ length: 20 }, (_, i) => start + ((end - start) * (i + 1)) / 20);
  const liesFlat = (curve: Point[]): boolean =>
    times.filter((time) => {
      const value = curveAt(curve, time);
      return value > 0 && value < 0.03 * top && curveAt(first, time) > 5 * value;
    }).length >= 8;
  return lowest > -1e-6 * top && others.some(liesFlat) ? { label, log: true, min: 1e-6 * top } : { label };
}

function panelOf(plans: ShownPlan[], title: string, label: string, curves: (Point[] | undefined)[]): Plot {
  const marks = plans.flatMap(({ style, label }, i) => (curves[i] ? line(curves[i], style, label) : []));
  return { kind: "plot", title, x: sharedTime(plans), y: axisBeside(label, marks.map(pointsIn)), marks };
}

/** A panel for each state, by its name. */
export function statePanels(plans: ShownPlan[]): Map<string, Plot> {
  const totals = plans.map(({ scenario, plan }) => stateTotals(scenario, plan));
  const states = namesAmong(plans, ({ system }) => familiesOf(system, system.model.states).map(({ name }) => name));
  const panels = states.map(([name, first]): [string, Plot] => {
    const curves = plans.map(({ plan }, i) =>
      totals[i].has(name) ? pairs(plan.time, totals[i].get(name) ?? []) : undefined,
    );
    return [
      name,
      panelOf(plans, titleOf(first, name), withUnit(UNICODE.name(name), unitOf(first.system, name)), curves),
    ];
  });
  return new Map(panels);
}

/** By a plan's own array of times, which its copies share: several charts have each plan's outcomes. */
const knownRates = new WeakMap<number[], Map<string, Point[]>>();

function outcomeRates({ scenario, plan }: ShownPlan): Map<string, Point[]> {
  if (!knownRates.has(plan.time)) {
    const { outcomes } = scenario.system.model;
    const curves = observe(scenario, plan, [...outcomes.values()]);
    knownRates.set(plan.time, new Map([...outcomes.keys()].map((name, i) => [name, curves[i]])));
  }
  return knownRates.get(plan.time) as Map<string, Point[]>;
}

/** A panel for each outcome that ever happens, by its name. */
export function outcomePanels(plans: ShownPlan[]): Map<string, Plot> {
  const rates = plans.map(outcomeRates);
  const panels = namesAmong(plans, ({ system }) => system.model.outcomes.keys())
    .filter(([name]) => rates.some((curves) => curves.get(name)?.some(([, rate]) => rate !== 0)))
    .map(([name, first]): [string, Plot] => {
      const { system } = first;
      const amount = capitalised(unitOf(system, name) ?? localised(system, name));
      const label = say("unit.per", { amount, unit: say("time.unit", { unit: system.model.timeUnit }) });
      return [
        name,
        panelOf(
          plans,
          outcomeLabel(first, name),
          label,
          rates.map((curves) => curves.get(name)),
        ),
      ];
    });
  return new Map(panels);
}

/** A panel for each outcome that a campaign's rounds add to. */
function roundPanels(plans: ShownPlan[]): Plot[] {
  return namesAmong(plans, ({ system }) => (system.campaigns.length > 0 ? system.model.outcomes.keys() : [])).flatMap(
    ([name, first]): Plot[] => {
      const marks = plans.flatMap(({ scenario, plan, style, label }): Mark[] => {
        const rate = scenario.system.model.outcomes.get(name);
        const [points = []] = rate ? observeRounds(scenario, plan, [rate]) : [];
        return points.some(([, amount]) => amount !== 0) ? [{ kind: "stems", name: label, style, points }] : [];
      });
      const label = say("controls.eachRound", {
        amount: capitalised(unitOf(first.system, name) ?? localised(first.system, name)),
      });
      return marks.length > 0
        ? [{ kind: "plot", title: outcomeLabel(first, name), x: sharedTime(plans), y: { label }, marks }]
        : [];
    },
  );
}

/** The few trajectories that tell a study's story: its headline outcomes, or else its infected states, or else any. */
export function headlinePanels(plans: ShownPlan[], most: number): Plot[] {
  const scenarios = plans.map(({ scenario }) => scenario);
  const outcomes = outcomePanels(plans);
  const headline = headlineOutcomes(scenarios).flatMap((name) => outcomes.get(name) ?? []);
  if (headline.length > 0) return headline.slice(0, most);
  const states = statePanels(plans);
  const { model, strata } = scenarios[0].system;
  const infected = new Set(model.infected.map((name) => states.get(strata.originOf(name).name)));
  return [...states.values()].filter((panel) => infected.size === 0 || infected.has(panel)).slice(0, most);
}

export function trajectoryFigures({ drawn, omission }: ShownStudy): Figure[] {
  if (drawn.length === 0) return [];
  const strata = drawn[0].scenario.system.strata.dimensions.map(({ name }) => name);
  const figureOf = (id: string, part: "outcomes" | "states", all: Plot[], caption: string): Figure[] => {
    const panels = all.slice(0, MAX_PANELS[part]);
    const title = say(`health.${part}`);
    return panels.length > 0
      ? [{ kind: "figure", id, title, caption: sentences(caption, firstOf(panels.length, all.length)), panels }]
      : [];
  };
  return [
    ...figureOf(
      "outcomes",
      "outcomes",
      [...outcomePanels(drawn).values(), ...roundPanels(drawn)],
      sentences(say("health.outcomesCaption"), omission),
    ),
    ...figureOf(
      "trajectories",
      "states",
      [...statePanels(drawn).values()],
      say("health.statesCaption", { stratified: strata.length > 0, strata }),
    ),
  ];
}

/** One strategy alone, as papers draw each: its controls, and what follows against the status quo. */
export function strategyFigure(statusQuo: ShownPlan, strategy: ShownPlan): Figure {
  const solid = { ...strategy, style: { ...strategy.style, dash: "solid" as const } };
  const panels = [...(controlPanels([solid])[0] ?? []), ...headlinePanels([statusQuo, solid], 2)];
  return {
    kind: "figure",
    id: `strategy-${strategy.id}`,
    title: strategy.label,
    caption: say("health.strategyCaption"),
    panels,
  };
}

export function reproductionFigure({ drawn }: ShownStudy): Block[] {
  const infectious = drawn.filter(({ scenario }) => scenario.system.model.infected.length > 0);
  const found = infectious.map((shown) => ({
    shown,
    ...reproductionCurves(shown.scenario, shown.plan, infectious.length),
  }));
  const known = found.flatMap((curves) => ("reason" in curves ? [] : curves));
  const reasons = new Set(found.flatMap((curves) => ("reason" in curves ? worded(curves.reason) : [])));
  const notes = [...reasons].map((reason) => paragraph(say("health.notDrawn", { some: known.length > 0, reason })));
  if (known.length === 0) return notes;
  const x = sharedTime(known.map(({ shown }) => shown));
  const title = say("health.reproduction");
  const panels = (["effective", "basic"] as const)
    .filter((part) => known.some((curves) => curves[part].length > 0))
    .map(
      (part): Plot => ({
        kind: "plot",
        title: say(`health.${part}`),
        x,
        y: { label: `${title}, ${part === "basic" ? "R0" : "R_t"}` },
        marks: [
          ...known.map(({ shown, [part]: points }) => line(points, shown.style, shown.label)),
          level(1, x.min ?? 0, x.max ?? 0, GUIDE, "R = 1"),
        ],
      }),
    );
  return [
    { kind: "figure", id: "reproduction-number", title, caption: say("health.reproductionCaption"), panels },
    ...notes,
  ];
}

export function outcomeTables({ all }: ShownStudy): Table[] {
  const outcomes = namesAmong(all, ({ system }) => system.model.outcomes.keys()).filter(([name]) =>
    all.some(({ plan }) => own(plan.totals, name)),
  );
  if (outcomes.length === 0) return [];
  const table = (part: "totals" | "averted", plans: ShownPlan[]): Table => {
    const shown = outcomes.filter(([name]) => part === "totals" || isHarm(name));
    return {
      kind: "table",
      id: `outcome-${part}`,
      title: say(`health.${part}`),
      columns: [say("column.scenario"), ...shown.map(([name, first]) => outcomeLabel(first, name))],
      rows: plans.map(({ plan, label }) => [label, ...shown.map(([name]) => own(plan[part], name) ?? null)]),
      inMillions: true,
      note: say("health.totalsNote"),
    };
  };
  const tables = [
    table("totals", all),
    table(
      "averted",
      all.slice(1).filter(({ plan }) => plan.averted),
    ),
  ];
  const [last, ...rest] = tables.filter(({ rows }) => rows.length > 0).reverse();
  return [...rest, { ...last, brief: everyColumn(last.columns).slice(0, 5) }];
}
