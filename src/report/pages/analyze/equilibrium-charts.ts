import type { AnalysisResult } from "../../../analysis/analyse.js";
import type { DiagramPoint } from "../../../analysis/equilibria/bifurcation.js";
import type { PhasePortrait } from "../../../analysis/equilibria/phase-portrait.js";
import { UNICODE } from "../../../expression/print.js";
import { say } from "../../../language/messages.js";
import { unitOf } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { titleOf, withUnit } from "../../../study/words.js";
import { extent } from "../../extent.js";
import { dots, level, line } from "../../marks.js";
import type { Figure, Mark, Point, Style } from "../../report.js";
import { COLOURS, FAINT, INK } from "../../style.js";
import { PRESENT } from "./charts.js";

const [BLUE, ORANGE] = COLOURS;
const lookOf = (stable: boolean): [Style, string] => [
  stable ? { colour: BLUE } : { colour: ORANGE, dash: "dashed" },
  say("chart.stability", { stable }),
];

/** One line for each stretch of a branch that is all stable or all unstable. */
function branchLines(branch: DiagramPoint[]): Mark[] {
  const points = branch.filter(({ r0 }) => Number.isFinite(r0));
  const starts = [...points.keys()].filter((i) => points[i].stable !== points[i - 1]?.stable);
  return starts.map((start, k) =>
    line(
      points.slice(Math.max(0, start - 1), starts[k + 1]).map(({ r0, infectious }) => [r0, infectious]),
      ...lookOf(points[start].stable),
    ),
  );
}

export function bifurcationFigure({ system }: Scenario, { bifurcation, r0, equilibria }: AnalysisResult): Figure[] {
  if (!bifurcation) return [];
  const { kind, critical, infectiousStates: states, points, otherBranches, hopfPoints } = bifurcation;
  const branches = [points, ...otherBranches];
  const present = equilibria.map(({ state }): Point => [r0, states.reduce((total, name) => total + state[name], 0)]);
  const [, right] = extent([r0, ...branches.flat().map((point) => point.r0)]);
  const free = [true, false].map((stable) => {
    const [style, name] = lookOf(stable);
    return level(0, stable ? 0 : 1, stable ? 1 : right, { ...style, width: 3 }, name);
  });
  const hopf = hopfPoints.map(({ r0, infectious }): Point => [r0, infectious]);
  const label = say("bifurcation.axis", { states: states.length > 4 ? "none" : states.join(" + ") });
  return [
    {
      kind: "figure",
      id: "bifurcation",
      title: say("bifurcation.title", { kind }),
      caption: say("bifurcation.caption", { parameter: UNICODE.name(bifurcation.parameter), critical }),
      panels: [
        {
          kind: "plot",
          x: { label: "R0" },
          y: { label: withUnit(label, unitOf(system, states[0])) },
          marks: [
            ...free,
            ...branches.flatMap(branchLines),
            ...(hopf.length > 0 ? [dots(hopf, { colour: INK, symbol: "diamond" }, say("bifurcation.hopfPoint"))] : []),
            dots(present, PRESENT, say("chart.present")),
          ],
        },
      ],
    },
  ];
}

export function portraitFigure(scenario: Scenario, { equilibria }: AnalysisResult, portrait?: PhasePortrait): Figure[] {
  if (!portrait) return [];
  const { states, paths } = portrait;
  const [own, ...others] = paths;
  const [x, y] = states.map((name) => ({ label: withUnit(titleOf(scenario, name), unitOf(scenario.system, name)) }));
  const rests = [true, false].flatMap((stable) => {
    const points = equilibria.flatMap(({ state, stable: is }): Point[] =>
      is === stable ? [[state[states[0]], state[states[1]]]] : [],
    );
    const style: Style = stable ? { colour: INK, symbol: "circle" } : { colour: ORANGE, symbol: "cross" };
    return points.length > 0 ? dots(points, style, say("portrait.equilibrium", { stable })) : [];
  });
  const marks = [
    ...others.map((path) => line(path, { colour: FAINT, width: 1.2 }, say("portrait.others"))),
    line(own, { colour: BLUE }, say("portrait.own")),
    dots(
      paths.map(([start]) => start),
      PRESENT,
      say("portrait.start"),
    ),
    ...rests,
  ];
  const caption = say("portrait.caption");
  return [
    {
      kind: "figure",
      id: "phase-portrait",
      title: say("portrait.title"),
      caption,
      panels: [{ kind: "plot", x, y, marks }],
    },
  ];
}
