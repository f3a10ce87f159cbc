import { isSound } from "../../../control/plan.js";
import { UNICODE } from "../../../expression/print.js";
import { groupBy } from "../../../input/group.js";
import { listed, say } from "../../../language/messages.js";
import { settingPath } from "../../../scenario/files/edit.js";
import { labelOf, localised, unitOf } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { controlsOf } from "../../../study/accounts/members.js";
import { capitalised, titleOf, unitsOf, withUnit } from "../../../study/words.js";
import { evenlySpaced, type Profile, type ScanPoint, type ScanResult, settingsAt } from "../../../uncertainty/scan.js";
import { extent } from "../../extent.js";
import { band, dots, line, pairs, scheduleCorners, timeAxis } from "../../marks.js";
import type { Axis, Figure, Mark, Plot, Point } from "../../report.js";
import { COLOURS, colourOf, LIMIT, scenarioStyle } from "../../style.js";

const MAX_PANELS = 12;
/** A curve through more points than these is drawn without their dots. */
const MAX_DOTS = 30;

const figure = (id: string, title: string, caption: string, panels: Plot[]): Figure[] =>
  panels.length > 0 ? [{ kind: "figure", id, title, caption, panels }] : [];

/** The time of decision may itself be what is varied. */
export function meansCaption(points: ScanPoint[]): string {
  const { from, to } = points[0].decided;
  const same = points.every(({ decided }) => decided.from === from && decided.to === to);
  return say("scan.levelsCaption", { same, from, to });
}

function variedAxis(scenario: Scenario, name: string, points: ScanPoint[]): Axis {
  const { system } = scenario;
  const [section, index] = settingPath(scenario, name) ?? [];
  const limit = section === "constraints" ? system.source.data.constraints?.[index as number] : undefined;
  const declared = system.scope.canonical(name);
  const unit = limit?.total === "cost" ? unitsOf(scenario).currency : unitOf(system, declared);
  const [min, max] = extent(points.map(({ values }) => values[name]));
  return { label: withUnit(labelOf(system, declared) ?? capitalised(name), unit), ...(min < max && { min, max }) };
}

/** Results against the first setting, with a curve for each of some values of the second. */
export function curveFigures(scenario: Scenario, { points, parameters: [across, between] }: ScanResult): Figure[] {
  const { system } = scenario;
  const { burden, currency } = unitsOf(scenario);
  const x = variedAxis(scenario, across, points);
  const groups = evenlySpaced([...groupBy(points, ({ values }) => values[between]).values()], COLOURS.length).map(
    (group) => group.toSorted((a, b) => a.values[across] - b.values[across]),
  );
  const unsolved = points.flatMap((point): Point[] => (isSound(point) ? [] : [[point.values[across], 0]]));
  const gaps = unsolved.length > 0 ? [dots(unsolved, { ...LIMIT, width: 10 }, say("scan.noPlan"))] : [];

  const panel = (title: string, label: string, read: (point: ScanPoint) => number | null): Plot => {
    const curves = groups.flatMap((group, i): Mark[] => {
      const style = scenarioStyle(i + 1);
      const name = between && say("scan.setting", { name: between, value: group[0].values[between] });
      // NaN breaks the line where there is no plan.
      const curve = group.map(
        (point): Point => [point.values[across], (isSound(point) ? read(point) : null) ?? Number.NaN],
      );
      const dotted = curve.length <= MAX_DOTS ? curve.filter(([, y]) => Number.isFinite(y)) : [];
      return [line(curve, style, name), dots(dotted, { ...style, width: 6 }, name)];
    });
    return { kind: "plot", title, x, y: { label }, marks: [...curves, ...gaps] };
  };
  const costLabel = withUnit(say("scan.discountedCost"), currency);
  const results = system.burden
    ? [
        panel(say("scan.health"), capitalised(say("scan.averted", { burden })), ({ effect }) => effect),
        panel(say("scan.cost"), costLabel, ({ cost }) => cost),
      ]
    : [panel(say("scan.objective"), say("scan.objective"), ({ objective }) => objective)];
  const levels = controlsOf(system)
    .slice(0, MAX_PANELS)
    .map(({ name, label }) =>
      panel(
        capitalised(localised(system, label)),
        withUnit(say("scan.mean", { name: UNICODE.name(name) }), unitOf(system, name)),
        ({ decided }) => decided.meanLevels[name],
      ),
    );
  const layers = between ? [] : costLayers(scenario, across, groups[0].filter(isSound));
  const spending: Plot[] = layers.length > 0 ? [{ kind: "plot", x, y: { label: costLabel }, marks: layers }] : [];
  const caption = say(system.burden ? "scan.curveCaption" : "scan.lowerIsBetter");
  return [
    ...figure("scan-curve", say("scan.curve", { name: across }), caption, results),
    ...figure("scan-levels", say("scan.levels"), meansCaption(points), levels),
    ...figure("scan-spending", say("scan.spending"), say("scan.spendingCaption"), spending),
  ];
}

function costLayers({ system }: Scenario, across: string, solved: ScanPoint[]): Mark[] {
  const items = solved.length > 1 ? [...system.costs.keys()] : [];
  const xs = solved.map(({ values }) => values[across]);
  const stacked = (count: number): number[] =>
    solved.map(({ costs }) => items.slice(0, count).reduce((total, item) => total + costs[item], 0));
  return items.map((item, i) =>
    band(xs, stacked(i), stacked(i + 1), { colour: colourOf(i), opacity: 1 }, capitalised(localised(system, item))),
  );
}

/** Controls and states over time, with a curve for each of the `profiles`, which are some of all the `points`. */
export function profileFigures(scenario: Scenario, profiles: Profile[], points: number): Figure[] {
  if (profiles.length === 0) return [];
  const { system } = scenario;
  // The horizon may itself be what is varied.
  const [min, max] = extent(profiles.flatMap(({ time }) => extent(time)));
  const x = { ...timeAxis(scenario), min, max };
  const panel = (name: string, title: string, curveOf: (profile: Profile) => Point[]): Plot => ({
    kind: "plot",
    title,
    x,
    y: { label: withUnit(UNICODE.name(name), unitOf(system, name)) },
    marks: profiles.map((profile, i) =>
      line(curveOf(profile), scenarioStyle(i + 1), listed(settingsAt(profile.values))),
    ),
  });
  const controls = controlsOf(system)
    .slice(0, MAX_PANELS)
    .map(({ name, label }, j) =>
      panel(
        name,
        label === name ? titleOf(scenario, name) : capitalised(localised(system, label)),
        ({ controls, time }) => scheduleCorners(controls[j][1], ...extent(time)),
      ),
    );
  const states = profiles[0].states
    .slice(0, MAX_PANELS)
    .map(([name], i) => panel(name, titleOf(scenario, name), ({ time, states }) => pairs(time, states[i][1])));
  const facts = {
    all: profiles.length === points,
    shown: profiles.length,
    points,
    byMember: system.strata.dimensions.length > 0,
  };
  return [
    ...figure("scan-controls", say("scan.controls"), say("scan.controlsCaption", facts), controls),
    ...figure("scan-states", say("scan.states"), say("scan.statesCaption", facts), states),
  ];
}
