import { Graph, layout } from "@dagrejs/dagre";
import { print, UNICODE } from "../../expression/print.js";
import { simplify } from "../../expression/simplify.js";
import { add, type Expression } from "../../expression/tree.js";
import type { Model } from "../../model/model.js";
import { escapeMarkup } from "../escape.js";
import { svgDocument } from "../figure.js";
import type { Drawing } from "../report.js";
import { COLOURS, INK, MUTED } from "../style.js";
import { shortened, textWidth } from "../text-size.js";

const MAX_FLOWS = 80;
const INFECTION = COLOURS[1];

type Place = { x: number; y: number };

/** Boxes and arrows for a model that is written as flows. */
export function flowDiagram({ flows, states, infected, name }: Model): Drawing[] {
  if (flows.length === 0 || flows.length > MAX_FLOWS) return [];
  const merged = new Map<string, { from: string; to: string; rate: Expression; infection: boolean }>();
  for (const { from, to, written, infection } of flows) {
    const id = `${from} ${to} ${infection}`;
    const earlier = merged.get(id)?.rate;
    merged.set(id, {
      from: from ? `state ${from}` : `into ${to}`,
      to: to ? `state ${to}` : `out of ${from}`,
      infection,
      rate: earlier ? simplify(add(earlier, written)) : written,
    });
  }

  const graph = new Graph({ multigraph: true }).setGraph({
    rankdir: "LR",
    nodesep: 22,
    ranksep: 26,
    edgesep: 14,
    marginx: 12,
    marginy: 12,
  });
  const captions = states.map(({ label }) => shortened(label ?? "", 130, 11));
  for (const [i, state] of states.entries()) {
    graph.setNode(`state ${state.name}`, {
      width: Math.max(44, textWidth(captions[i], 11), textWidth(state.name, 18)) + 16,
      height: 52,
    });
  }
  const arrows = [...merged].map(([id, flow]) => {
    const text = shortened(print(flow.rate, UNICODE), 260, 13);
    for (const end of [flow.from, flow.to]) if (!graph.hasNode(end)) graph.setNode(end, { width: 1, height: 1 });
    const betweenStates = flow.from.startsWith("state") && flow.to.startsWith("state");
    graph.setEdge(
      flow.from,
      flow.to,
      { width: textWidth(text, 13) + 6, height: 18, labelpos: "c", weight: betweenStates ? 3 : 1 },
      id,
    );
    return { ...flow, id, text };
  });
  layout(graph);

  const round = (value: number): string => value.toFixed(1);
  const edges = arrows.map(({ from, to, id, text, infection }) => {
    const { points, x, y, width } = graph.edge(from, to, id) as Place & { points: Place[]; width: number };
    const colour = infection ? INFECTION : MUTED;
    const corner = (point: Place, i: number): string => {
      const next =
        i === points.length - 2
          ? points[i + 1]
          : { x: (point.x + points[i + 1].x) / 2, y: (point.y + points[i + 1].y) / 2 };
      return `Q${round(point.x)} ${round(point.y)} ${round(next.x)} ${round(next.y)}`;
    };
    const path = `M${round(points[0].x)} ${round(points[0].y)}${points
      .slice(1, -1)
      .map((point, i) => corner(point, i + 1))
      .join("")}`;
    return {
      line: `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${infection ? 2 : 1.3}" marker-end="url(#arrow-${Number(infection)})"/>`,
      label: `<rect x="${round(x - width / 2)}" y="${round(y - 9)}" width="${round(width)}" height="18" fill="#fff"/><text x="${round(x)}" y="${round(y + 4)}" font-size="13" text-anchor="middle">${escapeMarkup(text)}</text>`,
    };
  });
  const boxes = states.map((state, i) => {
    const { x, y, width, height } = graph.node(`state ${state.name}`) as Place & { width: number; height: number };
    const fill = infected.includes(state.name) ? "#fbe6d6" : "#e4f0f8";
    return `<g transform="translate(${round(x)} ${round(y)})" text-anchor="middle"><rect x="${round(-width / 2)}" y="${-height / 2}" width="${round(width)}" height="${height}" rx="6" fill="${fill}" stroke="${INK}"/><text y="${captions[i] ? -1 : 6}" font-size="18" font-weight="bold">${escapeMarkup(state.name)}</text><text y="16" font-size="11">${escapeMarkup(captions[i])}</text></g>`;
  });
  const markers = [MUTED, INFECTION].map(
    (colour, i) =>
      `<marker id="arrow-${i}" viewBox="0 0 10 10" refX="10" refY="5" markerUnits="userSpaceOnUse" markerWidth="9" markerHeight="9" orient="auto"><path d="M0 0L10 5L0 10z" fill="${colour}"/></marker>`,
  );
  const { width = 0, height = 0 } = graph.graph();
  const body = [
    `<defs>${markers.join("")}</defs>`,
    ...edges.map(({ line }) => line),
    ...edges.map(({ label }) => label),
    ...boxes,
  ].join("\n");
  const svg = svgDocument({ width: Math.ceil(width), height: Math.ceil(height) }, name, body);
  return [
    {
      kind: "drawing",
      id: "flow-diagram",
      title: "Flow diagram",
      caption: "Orange boxes carry infection, and orange arrows are new infections.",
      svg,
    },
  ];
}
