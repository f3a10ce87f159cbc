import { contours } from "d3-contour";
import type { AnalysisResult } from "../../../analysis/analyse.js";
import type { R0Curves } from "../../../analysis/r0-curves.js";
import { Setting } from "../../../analysis/setting.js";
import { UNICODE } from "../../../expression/print.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { figure, titleOf, withUnit } from "../../../study/words.js";
import { dots, key, level, line, pairs } from "../../marks.js";
import type { Figure, Mark, Plot, Point, Style } from "../../report.js";
import { COLOURS, GUIDE, INK } from "../../style.js";
import { extent } from "../../thin.js";

const [BLUE, ORANGE] = COLOURS;
const PRESENT: Style = { colour: INK, symbol: "ring" };
const MAX_BARS = 20;
const MAX_MEMBERS = 50;

/** NaN where it differs between members, since then no one point is the present. */
function presentValue(scenario: Scenario, name: string): number {
  const [first, ...others] = new Setting(scenario).levels(name);
  return others.every((level) => level === first) ? first : Number.NaN;
}

const axisLabel = ({ system }: Scenario, name: string): string =>
  withUnit(UNICODE.name(name), system.scope.declarations.get(name)?.unit);

export function memberFigure({ members = [] }: AnalysisResult): Figure[] {
  const ranked = members.toSorted((a, b) => b.r0 - a.r0).slice(0, MAX_MEMBERS);
  const shown = ranked.length < members.length ? ` The highest ${ranked.length} of ${members.length} are shown.` : "";
  return [
    {
      kind: "figure",
      id: "r0-members",
      title: "R0 by member",
      caption: `These members do not infect each other, so each has its own R0.${shown}`,
      legend: [key("Above 1", { colour: ORANGE }, "area"), key("Below 1", { colour: BLUE }, "area")],
      panels: [
        {
          kind: "bars",
          x: { label: "R0" },
          categories: ranked.map(({ at }) => Object.values(at).join(", ")),
          series: [ORANGE, BLUE].map((colour, side) => ({
            colour,
            values: ranked.map(({ r0 }) => (r0 < 1 === (side === 1) ? r0 : 0)),
          })),
        },
      ],
    },
  ];
}

/** `r0` names the number: R0, or one strain's. */
export function elasticityFigure(
  scenario: Scenario,
  sensitivity: Record<string, number>,
  r0: string,
  index: number,
): Figure[] {
  const ranked = Object.entries(sensitivity)
    .filter(([, value]) => Number.isFinite(value) && value !== 0)
    .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))
    .slice(0, MAX_BARS);
  if (ranked.length === 0) return [];
  const series = [ORANGE, BLUE].map((colour, side) => ({
    colour,
    values: ranked.map(([, value]) => (value < 0 === (side === 1) ? value : 0)),
  }));
  return [
    {
      kind: "figure",
      id: index > 0 ? `elasticity-${index + 1}` : "elasticity",
      title: `Elasticity of ${r0}`,
      caption: `The percentage by which ${r0} changes when a parameter rises by 1%.`,
      legend: [key(`Raises ${r0}`, { colour: ORANGE }, "area"), key(`Lowers ${r0}`, { colour: BLUE }, "area")],
      panels: [
        {
          kind: "bars",
          x: { label: "Elasticity (% per %)" },
          categories: ranked.map(([name]) => titleOf(scenario, name)),
          series,
        },
      ],
    },
  ];
}

export function curveFigure(
  scenario: Scenario,
  { r0, strains, members }: AnalysisResult,
  { curves }: R0Curves,
): Figure[] {
  const panels = curves.map(({ parameter, values, r0: curve }): Plot => {
    const [min, max] = extent(values);
    const present = presentValue(scenario, parameter);
    const points = pairs(values, curve).filter(([, y]) => Number.isFinite(y));
    const [least, most] = extent([r0, ...points.map(([, y]) => y)]);
    // A linear axis would flatten the crossing of R0 = 1.
    const log = least > 0 && most > 30;
    const marks = [
      level(1, min, max),
      line(points, { colour: BLUE }),
      dots(present >= min && present <= max ? [[present, r0]] : [], PRESENT),
    ];
    return {
      kind: "plot",
      title: titleOf(scenario, parameter),
      x: { label: axisLabel(scenario, parameter), min, max },
      y: { label: log ? "R0 (log scale)" : "R0", log },
      marks,
    };
  });
  const legend = [key("R0", { colour: BLUE }), key("Present value", PRESENT, "dot"), key("R0 = 1", GUIDE)];
  return panels.length > 0
    ? [
        {
          kind: "figure",
          id: "r0-curves",
          title: "R0 against one parameter",
          caption: `All others keep their values.${strains.length > 1 || members ? ` At each value, R0 is the highest of any ${members ? "member" : "strain"}.` : ""}`,
          legend,
          panels,
        },
      ]
    : [];
}

/** Below 1 in blues, above it in oranges, and ever darker, so that the order holds in black and white. */
const BANDS: [from: number, colour: string][] = [
  [-Infinity, "#eef6fc"],
  [0.5, "#cbe3f4"],
  [1, "#f9c394"],
  [2, "#ef9a59"],
  [4, "#d46f22"],
  [8, "#9c430a"],
];

export function contourFigure(scenario: Scenario, { contour }: R0Curves): Figure[] {
  if (!contour) return [];
  const { x, y, parameters } = contour;
  // Contours of 1 / R0 are nearly straight in a rate, so they interpolate well.
  const values = contour.r0.flat().map((r0) => -1 / Math.max(r0, 1e-3));
  const along = (axis: number[], at: number): number => {
    const i = Math.min(axis.length - 2, Math.max(0, Math.floor(at - 0.5)));
    return axis[i] + Math.min(1, Math.max(0, at - 0.5 - i)) * (axis[i + 1] - axis[i]);
  };
  const regionAbove = (r0: number): Point[][][] =>
    contours()
      .size([x.length, y.length])
      .contour(values, r0 > 0 ? -1 / r0 : -1e4)
      .coordinates.map((rings) => rings.map((ring) => ring.map(([i, j]): Point => [along(x, i), along(y, j)])));
  const [lowest, highest] = extent(contour.r0.flat());
  const bands = BANDS.map(([from, colour], i) => ({ from, colour, to: BANDS[i + 1]?.[0] ?? Infinity })).filter(
    ({ from, to }) => from < highest && to > lowest,
  );
  const [[left, right], [bottom, top]] = [x, y].map(extent);
  const onEdge = ([a, b]: Point): boolean => a <= left || a >= right || b <= bottom || b >= top;
  const threshold = regionAbove(1)
    .flat()
    .flatMap((ring) =>
      ring
        .slice(1)
        .flatMap((point, i): Mark[] =>
          onEdge(point) && onEdge(ring[i]) ? [] : [line([ring[i], point], { colour: INK })],
        ),
    );
  const [presentX, presentY] = parameters.map((name) => presentValue(scenario, name));
  const marks: Mark[] = [
    // A hole winds the other way, so joining it to its outline leaves it unfilled.
    ...bands.map(
      ({ from, colour }): Mark => ({
        kind: "areas",
        outlines: regionAbove(from).map((rings) => rings.flatMap((ring) => [...ring, rings[0][0]])),
        style: { colour },
      }),
    ),
    ...joined(threshold),
    dots(
      presentX >= left && presentX <= right && presentY >= bottom && presentY <= top ? [[presentX, presentY]] : [],
      PRESENT,
    ),
  ];
  const bandName = ({ from, to }: (typeof bands)[number]): string =>
    from < 0 ? `R0 below ${to}` : to === Infinity ? `R0 above ${from}` : `R0 from ${from} to ${to}`;
  return [
    {
      kind: "figure",
      id: "r0-contour",
      title: "R0 against two parameters",
      caption: `${titleOf(scenario, parameters[0])} across, and ${titleOf(scenario, parameters[1])} up. ${lowest < 1 ? "In the blue region R0 is below 1." : "R0 is nowhere below 1."}`,
      legend: [
        ...bands.map((band) => key(bandName(band), { colour: band.colour }, "area")),
        ...(threshold.length > 0 ? [key("R0 = 1", { colour: INK })] : []),
        key("Present values", PRESENT, "dot"),
      ],
      panels: [
        {
          kind: "plot",
          x: { label: axisLabel(scenario, parameters[0]), min: left, max: right },
          y: { label: axisLabel(scenario, parameters[1]), min: bottom, max: top },
          marks,
        },
      ],
    },
  ];
}

/** Makes one line of each run of segments that touch and look alike. */
function joined(segments: Mark[]): Mark[] {
  const lines: Mark[] = [];
  for (const segment of segments) {
    const last = lines.at(-1);
    if (
      last?.kind === "line" &&
      segment.kind === "line" &&
      `${last.points.at(-1)}` === `${segment.points[0]}` &&
      last.style.dash === segment.style.dash
    )
      last.points.push(segment.points[1]);
    else lines.push(segment);
  }
  return lines;
}

export function bifurcationFigure({ system }: Scenario, { bifurcation, r0, equilibria }: AnalysisResult): Figure[] {
  if (!bifurcation) return [];
  const [stable, unstable]: Style[] = [{ colour: BLUE }, { colour: ORANGE, dash: "dashed" }];
  const points = bifurcation.points.filter((point) => Number.isFinite(point.r0));
  const branch = points.slice(1).map((point, i) =>
    line(
      [points[i], point].map(({ r0, infectious }): Point => [r0, infectious]),
      point.stable ? stable : unstable,
    ),
  );
  const states = bifurcation.infectiousStates;
  const present = equilibria.map(({ state }): Point => [r0, states.reduce((total, name) => total + state[name], 0)]);
  const right = Math.max(r0, extent(points.map((point) => point.r0))[1]);
  const unit = system.scope.declarations.get(states[0])?.unit;
  return [
    {
      kind: "figure",
      id: "bifurcation",
      title: `Bifurcation diagram (${bifurcation.kind})`,
      caption: `The equilibria as ${bifurcation.parameter} varies. R0 = 1 at ${bifurcation.parameter} = ${figure(bifurcation.critical)}.`,
      legend: [key("Stable", stable), key("Unstable", unstable), key("At the present values", PRESENT, "dot")],
      panels: [
        {
          kind: "plot",
          x: { label: "R0" },
          y: { label: withUnit(states.length > 4 ? "Infectious" : `Infectious, ${states.join(" + ")}`, unit) },
          marks: [
            level(0, 0, 1, { ...stable, width: 3 }),
            level(0, 1, right, { ...unstable, width: 3 }),
            ...joined(branch),
            dots(present, PRESENT),
          ],
        },
      ],
    },
  ];
}
