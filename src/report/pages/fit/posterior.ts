import { correlationsOf, type Densities, densitiesOf } from "../../../estimate/curves.js";
import type { Posterior } from "../../../estimate/posterior/sample.js";
import { thinned } from "../../../estimate/posterior/summarise.js";
import { UNICODE } from "../../../expression/print.js";
import { say, sentences } from "../../../language/messages.js";
import { figure, fixed } from "../../../language/numbers.js";
import { labelOf } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { extent } from "../../extent.js";
import { band, dots, line } from "../../marks.js";
import type { Block, Figure, Plot, Point, Style } from "../../report.js";
import { COLOURS, INK } from "../../style.js";

const POSTERIOR: Style = { colour: COLOURS[0], opacity: 0.55 };
const PRIOR: Style = { colour: INK, dash: "dashed", width: 1.5 };
const MOST = { panels: 24, correlated: 20, pairs: 6, scattered: 400, traces: 3, tracePoints: 150 };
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
      ? [correlationFigure(names, correlations), ...pairFigure(names, correlations, posterior)]
      : []),
    { kind: "fold", title: say("posteriorPage.chains"), blocks: [traces] },
  ];
}

function densityFigure({ system }: Scenario, densities: Densities[]): Figure {
  const panels = densities.slice(0, MOST.panels).map(({ name, edges, posterior, prior, narrowing }): Plot => {
    const corners = posterior.flatMap((_, i) => [edges[i], edges[i + 1]]);
    const [min, max] = extent([...edges, ...prior.map(([value]) => value)]);
    const heights = posterior.flatMap((height) => [height, height]);
    return {
      kind: "plot",
      title: say("posteriorPage.asWide", { name: UNICODE.name(name), narrowing }),
      // The axis ends with the prior's line, which would otherwise seem to be where the prior ends.
      x: { label: labelOf(system, name) ?? UNICODE.name(name), min, max },
      y: { label: say("posteriorPage.density") },
      marks: [
        band(
          corners,
          heights.map(() => 0),
          heights,
          POSTERIOR,
          say("posteriorPage.posterior"),
        ),
        line(prior, PRIOR, say("posteriorPage.prior")),
      ],
    };
  });
  return {
    kind: "figure",
    id: "prior-and-posterior",
    title: say("posteriorPage.densities"),
    caption: sentences(
      say("posteriorPage.densitiesCaption"),
      densities.length > panels.length && say("posteriorPage.first", { shown: panels.length, count: densities.length }),
    ),
    panels,
  };
}

/** The lower triangle, for the parameters with the strongest correlations. */
function correlationFigure(names: string[], correlations: number[][]): Figure {
  const strength = (j: number): number => Math.max(...correlations[j].map((r, k) => (k === j ? 0 : Math.abs(r))));
  const shown = [...names.keys()]
    .sort((a, b) => strength(b) - strength(a))
    .slice(0, MOST.correlated)
    .sort((a, b) => a - b);
  const [rows, columns] = [shown.slice(1), shown.slice(0, -1)];
  return {
    kind: "figure",
    id: "correlations",
    title: say("posteriorPage.correlations"),
    caption: sentences(
      say("posteriorPage.correlationsCaption"),
      shown.length < names.length && say("posteriorPage.mostCorrelated", { count: shown.length }),
    ),
    panels: [
      {
        kind: "matrix",
        colour: { label: say("posteriorPage.correlation"), min: -1, max: 1 },
        rows: rows.map((j) => names[j]),
        columns: columns.map((k) => names[k]),
        values: rows.map((j) => columns.map((k) => (k < j ? correlations[j][k] : Number.NaN))),
      },
    ],
  };
}

function pairFigure(names: string[], correlations: number[][], posterior: Posterior): Figure[] {
  const draws = thinned(posterior, MOST.scattered);
  const panels = correlations
    .flatMap((row, j) => row.slice(0, j).map((r, k) => ({ j, k, r })))
    .filter(({ r }) => Math.abs(r) >= STRONG)
    .sort((a, b) => Math.abs(b.r) - Math.abs(a.r))
    .slice(0, MOST.pairs)
    .map(
      ({ j, k, r }): Plot => ({
        kind: "plot",
        title: say("posteriorPage.pair", { r: figure(r, 2).replace("-", "−") }),
        x: { label: names[k], tight: true },
        y: { label: names[j], tight: true },
        marks: [
          dots(
            draws.map((point): Point => [point[k], point[j]]),
            { colour: COLOURS[0], width: 4, opacity: 0.4 },
            say("posteriorPage.draws"),
          ),
        ],
      }),
    );
  const caption = say("posteriorPage.pairsCaption", { count: draws.length });
  return panels.length > 0 ? [{ kind: "figure", id: "pairs", title: say("posteriorPage.pairs"), caption, panels }] : [];
}

function traceFigure(names: string[], { chains, marginals, iterations }: Posterior): Figure {
  const styleOf = (c: number): Style => ({ colour: COLOURS[c], width: 1, opacity: 0.8 });
  const stride = Math.ceil(chains[0].length / MOST.tracePoints);
  const panels = [...names.keys()]
    .sort((a, b) => marginals[a].ess - marginals[b].ess)
    .slice(0, MOST.traces)
    .map(
      (j): Plot => ({
        kind: "plot",
        title: `${names[j]}: R-hat ${fixed(marginals[j].rhat, 3)}`,
        x: { label: say("posteriorPage.iteration"), min: 0, max: iterations },
        y: { label: names[j], tight: true },
        marks: chains.map((chain, c) =>
          line(
            chain.flatMap((point, i): Point[] => (i % stride ? [] : [[(i * iterations) / chain.length, point[j]]])),
            styleOf(c),
            say("posteriorPage.chain", { number: c + 1 }),
          ),
        ),
      }),
    );
  return {
    kind: "figure",
    id: "chains",
    title: say("posteriorPage.traces"),
    caption: say("posteriorPage.tracesCaption"),
    panels,
  };
}
