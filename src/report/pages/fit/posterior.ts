import { correlationsOf, type Densities, densitiesOf } from "../../../estimate/curves.js";
import type { Posterior } from "../../../estimate/posterior/sample.js";
import { thinned } from "../../../estimate/posterior/summarise.js";
import { UNICODE } from "../../../expression/print.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { figure, percent } from "../../../study/words.js";
import { textAt } from "../../chart/pen.js";
import { svgDocument } from "../../figure.js";
import { band, dots, key, line } from "../../marks.js";
import type { Block, Drawing, Figure, Plot, Point, Style } from "../../report.js";
import { COLOURS, INK } from "../../style.js";
import { shortened, textWidth } from "../../text-size.js";
import { extent } from "../../thin.js";

const POSTERIOR: Style = { colour: COLOURS[0], opacity: 0.55 };
const PRIOR: Style = { colour: INK, dash: "dashed", width: 1.5 };
const MOST = { panels: 24, correlated: 20, pairs: 6 };
/** A weaker correlation than this is not worth a scatter plot. */
const STRONG = 0.5;

export function posteriorBlocks(
  scenario: Scenario,
  parameters: string[],
  posterior: Posterior,
  mixed: boolean,
): Block[] {
  const names = parameters.map((name) => UNICODE.name(name));
  const traces = traceFigure(names, posterior);
  if (!mixed) return [traces];
  const correlations = correlationsOf(posterior);
  return [
    densityFigure(scenario, densitiesOf(scenario, posterior)),
    ...(names.length > 1
      ? [correlationDrawing(names, correlations), ...pairFigure(names, correlations, posterior)]
      : []),
    { kind: "fold", title: "The chains", blocks: [traces] },
  ];
}

function densityFigure({ system }: Scenario, densities: Densities[]): Figure {
  const panels = densities.slice(0, MOST.panels).map(({ name, edges, posterior, prior, narrowing }): Plot => {
    const corners = posterior.flatMap((_, i) => [edges[i], edges[i + 1]]);
    const [min, max] = extent([...edges, ...prior.map(([value]) => value)]);
    const heights = posterior.flatMap((height) => [height, height]);
    return {
      kind: "plot",
      title: `${UNICODE.name(name)}: ${percent(narrowing, 2)} as wide`,
      // The axis ends with the prior's line, which would otherwise seem to be where the prior ends.
      x: { label: system.scope.declarations.get(name)?.label ?? UNICODE.name(name), min, max },
      y: { label: "Density" },
      marks: [
        band(
          corners,
          heights.map(() => 0),
          heights,
          POSTERIOR,
        ),
        line(prior, PRIOR),
      ],
    };
  });
  const more = densities.length > panels.length ? ` These are the first ${panels.length} of ${densities.length}.` : "";
  return {
    kind: "figure",
    id: "prior-and-posterior",
    title: "Prior against posterior",
    caption: `Each title sets the width of the posterior's middle 95% against the prior's. Near 100%, the data have said little and the prior sets the value.${more}`,
    legend: [key("Prior", PRIOR), key("Posterior", POSTERIOR, "area")],
    panels,
  };
}

/** The lower triangle, for the parameters with the strongest correlations. */
function correlationDrawing(names: string[], correlations: number[][]): Drawing {
  const strength = (j: number): number => Math.max(...correlations[j].map((r, k) => (k === j ? 0 : Math.abs(r))));
  const shown = [...names.keys()]
    .sort((a, b) => strength(b) - strength(a))
    .slice(0, MOST.correlated)
    .sort((a, b) => a - b);
  const labels = shown.map((j) => shortened(names[j], 150, 12));
  const longest = Math.max(...labels.map((label) => textWidth(label, 12)));
  const [cell, left] = [38, Math.ceil(longest) + 16];
  const bottom = 6 + (shown.length - 1) * 28;
  const parts = shown.slice(1).flatMap((j, row) => [
    textAt(left - 8, 24 + 28 * row, labels[row + 1], 12, 'text-anchor="end"'),
    ...shown.slice(0, row + 1).map((k, column) => {
      const r = correlations[j][k];
      const [x, y] = [left + cell * column, 6 + 28 * row];
      const fill = `fill="${COLOURS[r > 0 ? 0 : 1]}" opacity="${(0.04 + 0.56 * r * r).toFixed(2)}"`;
      const text = r
        .toFixed(2)
        .replace(/^-0\.00/, "0.00")
        .replace("-", "−");
      return `<rect x="${x}" y="${y}" width="${cell - 1}" height="27" ${fill}/>${textAt(x + cell / 2, y + 18, text, 11, 'font-size="11" text-anchor="middle"')}`;
    }),
  ]);
  const feet = labels.slice(0, -1).map((label, column) => {
    const place = `translate(${left + cell * (column + 0.5) + 4} ${bottom + 10}) rotate(-45)`;
    return `<g transform="${place}">${textAt(0, 0, label, 12, 'text-anchor="end"')}</g>`;
  });
  const size = { width: left + cell * (shown.length - 1) + 12, height: Math.ceil(bottom + 24 + 0.72 * longest) };
  const title = "Correlations in the posterior";
  return {
    kind: "drawing",
    id: "correlations",
    title,
    caption: `Near 1 or −1, the data fix a combination of the two better than either. The table of draws keeps them together.${shown.length < names.length ? ` These are the ${shown.length} most correlated parameters.` : ""}`,
    svg: svgDocument(size, title, `<g font-size="12">${[...parts, ...feet].join("")}</g>`),
  };
}

function pairFigure(names: string[], correlations: number[][], posterior: Posterior): Figure[] {
  const draws = thinned(posterior, 400);
  const panels = correlations
    .flatMap((row, j) => row.slice(0, j).map((r, k) => ({ j, k, r })))
    .filter(({ r }) => Math.abs(r) >= STRONG)
    .sort((a, b) => Math.abs(b.r) - Math.abs(a.r))
    .slice(0, MOST.pairs)
    .map(
      ({ j, k, r }): Plot => ({
        kind: "plot",
        title: `Correlation ${figure(r, 2).replace("-", "−")}`,
        x: { label: names[k], tight: true },
        y: { label: names[j], tight: true },
        marks: [
          dots(
            draws.map((point): Point => [point[k], point[j]]),
            { colour: COLOURS[0], width: 4, opacity: 0.4 },
          ),
        ],
      }),
    );
  const caption = `${draws.length} draws from the posterior.`;
  return panels.length > 0
    ? [{ kind: "figure", id: "pairs", title: "The strongest pairs", caption, legend: [], panels }]
    : [];
}

function traceFigure(names: string[], { chains, marginals, iterations }: Posterior): Figure {
  const styleOf = (c: number): Style => ({ colour: COLOURS[c], width: 1, opacity: 0.8 });
  const stride = Math.ceil(chains[0].length / 150);
  const panels = [...names.keys()]
    .sort((a, b) => marginals[a].ess - marginals[b].ess)
    .slice(0, 3)
    .map(
      (j): Plot => ({
        kind: "plot",
        title: `${names[j]}: R-hat ${marginals[j].rhat.toFixed(3)}`,
        x: { label: "Move", min: 0, max: iterations },
        y: { label: names[j], tight: true },
        marks: chains.map((chain, c) =>
          line(
            chain.flatMap((point, i): Point[] => (i % stride ? [] : [[(i * iterations) / chain.length, point[j]]])),
            styleOf(c),
          ),
        ),
      }),
    );
  return {
    kind: "figure",
    id: "chains",
    title: "The chains of the slowest parameters",
    caption: "Chains that have mixed cover the same ground, again and again.",
    legend: chains.map((_, c) => key(`Chain ${c + 1}`, styleOf(c))),
    panels,
  };
}
