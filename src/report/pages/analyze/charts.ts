import { contours } from "d3-contour";
import type { AnalysisResult } from "../../../analysis/analyse.js";
import { ParameterSetting } from "../../../analysis/dynamics/setting.js";
import type { R0Curves } from "../../../analysis/r0/curves.js";
import { UNICODE } from "../../../expression/print.js";
import { say } from "../../../language/messages.js";
import { unitOf } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { titleOf, withUnit } from "../../../study/words.js";
import { extent } from "../../extent.js";
import { dots, level, line, pairs } from "../../marks.js";
import type { Figure, Mark, Plot, Point, Style } from "../../report.js";
import { COLOURS, GUIDE, INK } from "../../style.js";

const [BLUE, ORANGE] = COLOURS;
export const PRESENT: Style = { colour: INK, symbol: "ring" };
const MAX_BARS = 20;
const MAX_MEMBERS = 50;

/** NaN where it differs between members, since then no one point is the present. */
function presentValue(scenario: Scenario, name: string): number {
  const [first, ...others] = new ParameterSetting(scenario).levels(name);
  return others.every((level) => level === first) ? first : Number.NaN;
}

const axisLabel = ({ system }: Scenario, name: string): string => withUnit(UNICODE.name(name), unitOf(system, name));

export function memberFigure({ members = [] }: AnalysisResult): Figure[] {
  const ranked = members.toSorted((a, b) => b.r0 - a.r0).slice(0, MAX_MEMBERS);
  return [
    {
      kind: "figure",
      id: "r0-members",
      title: say("r0.byMember"),
      caption: say("r0.memberCaption", {
        shown: ranked.length,
        count: members.length,
        all: ranked.length === members.length,
      }),
      panels: [
        {
          kind: "bars",
          x: { label: "R0" },
          categories: ranked.map(({ at }) => Object.values(at).join(", ")),
          series: [ORANGE, BLUE].map((colour, side) => ({
            name: say("chart.side", { above: side === 0 }),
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
    name: say("elasticity.direction", { raises: side === 0, r0 }),
    colour,
    values: ranked.map(([, value]) => (value < 0 === (side === 1) ? value : 0)),
  }));
  return [
    {
      kind: "figure",
      id: index > 0 ? `elasticity-${index + 1}` : "elasticity",
      title: say("elasticity.title", { r0 }),
      caption: say("elasticity.caption", { r0 }),
      panels: [
        {
          kind: "bars",
          x: { label: say("elasticity.axis") },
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
      level(1, min, max, GUIDE, "R0 = 1"),
      line(points, { colour: BLUE }, "R0"),
      dots(present >= min && present <= max ? [[present, r0]] : [], PRESENT, say("chart.present")),
    ];
    return {
      kind: "plot",
      title: titleOf(scenario, parameter),
      x: { label: axisLabel(scenario, parameter), min, max },
      y: { label: "R0", log },
      marks,
    };
  });
  const caption = say("curves.caption", { highest: members ? "member" : strains.length > 1 ? "strain" : "none" });
  return panels.length > 0 ? [{ kind: "figure", id: "r0-curves", title: say("curves.title"), caption, panels }] : [];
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
  // The line R0 = 1 is the outline of a region, less what runs along the edge.
  const threshold = regionAbove(1)
    .flat()
    .flatMap((ring) => {
      const starts = [...ring.keys()].filter((i) => i === 0 || (onEdge(ring[i]) && onEdge(ring[i - 1])));
      return starts.map((start, k) => ring.slice(start, starts[k + 1])).filter(({ length }) => length > 1);
    });
  const [presentX, presentY] = parameters.map((name) => presentValue(scenario, name));
  const marks: Mark[] = [
    // A hole winds the other way, so joining it to its outline leaves it unfilled.
    ...bands.map(
      ({ from, to, colour }): Mark => ({
        kind: "areas",
        name: say("contour.band", { from, to, open: from < 0 ? "below" : to === Infinity ? "above" : "none" }),
        outlines: regionAbove(from).map((rings) => rings.flatMap((ring) => [...ring, rings[0][0]])),
        style: { colour },
      }),
    ),
    ...threshold.map((points) => line(points, { colour: INK }, "R0 = 1")),
    dots(
      presentX >= left && presentX <= right && presentY >= bottom && presentY <= top ? [[presentX, presentY]] : [],
      PRESENT,
      say("chart.present"),
    ),
  ];
  const [across, up] = parameters.map((name) => titleOf(scenario, name));
  return [
    {
      kind: "figure",
      id: "r0-contour",
      title: say("contour.title"),
      caption: say("contour.caption", { across, up, reaches: lowest < 1 }),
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
