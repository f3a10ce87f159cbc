import { Graph, layout } from "@dagrejs/dagre";
import { forReading } from "../../../analysis/algebra/names.js";
import { splitIndices } from "../../../expression/latex.js";
import { UNICODE } from "../../../expression/print.js";
import { simplify } from "../../../expression/simplify.js";
import { add, type Expression } from "../../../expression/tree.js";
import { say } from "../../../language/messages.js";
import type { Model } from "../../../model/model.js";
import { localised } from "../../../scenario/localised.js";
import type { System } from "../../../scenario/system.js";
import { escapeMarkup } from "../../escape.js";
import type { Drawing } from "../../report.js";
import { richSvg } from "../../rich-text.js";
import { COLOURS, INK, MUTED } from "../../style.js";
import { svgDocument } from "../../svg.js";
import { shortened, textWidth } from "../../text-size.js";
import { printed } from "../derive/typeset.js";

const MAX_FLOWS = 80;
const BOX_HEIGHT = 52;
/** A birth comes down into its box and a death leaves below it, each with its label at the far end. */
const STUB = 26;
const LABEL_HEIGHT = 18;
const ARROW_COLOURS = [MUTED, COLOURS[1]];

/** `members` are those that it alone enters or leaves, as births enter the youngest. */
type Flow = { from?: string; to?: string; written: Expression; infection: boolean; members: string };
type Place = { x: number; y: number };
type Box = Place & { width: number };

const at = ({ x, y }: Place): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
const rateText = ({ written, members }: Flow): string =>
  shortened(printed(written, UNICODE) + (members && ` (${members})`), 260, 13);

const arrow = (path: string, { infection }: Flow): string =>
  `<path d="${path}" fill="none" stroke="${ARROW_COLOURS[Number(infection)]}" stroke-width="${infection ? 2 : 1.3}" marker-end="url(#arrow-${Number(infection)})"/>`;

function label(place: Place, flow: Flow): string {
  const width = textWidth(rateText(flow), 13) + 4;
  const ground = `<rect x="${(-width / 2).toFixed(1)}" y="-9" width="${width.toFixed(1)}" height="${LABEL_HEIGHT}" fill="#fff"/>`;
  return `<g transform="translate(${at(place)})">${ground}<text y="4" font-size="13" text-anchor="middle">${richSvg(rateText(flow), 13)}</text></g>`;
}

/** One arrow for each pair of states, but for new infections. Moves between the members of one state have none. */
function arrowsOf({ indexed }: Model): Flow[] {
  const merged = new Map<string, Flow>();
  for (const { from, to, written, infection } of indexed.flows) {
    if (from?.state === to?.state) continue;
    const members = [...new Set([from, to].flatMap((end) => Object.values(end?.at ?? {})))].join(", ");
    const id = JSON.stringify([from?.state, to?.state, from && to && [infection, members]]);
    const earlier = merged.get(id);
    merged.set(
      id,
      earlier
        ? {
            ...earlier,
            written: simplify(add(earlier.written, written)),
            members: earlier.members === members ? members : say("diagram.byMember"),
          }
        : { from: from?.state, to: to?.state, written, infection, members },
    );
  }
  return [...merged.values()];
}

/** Boxes and arrows for a model that is written as flows. With strata, a box stands for a state in all its members. */
export function flowDiagram(system: System): Drawing[] {
  const { model } = system;
  const { indexed, name } = model;
  if (indexed.flows.length === 0 || indexed.flows.length > MAX_FLOWS) return [];
  const labels = new Map(model.states.map((state) => [splitIndices(state.name)[0], localised(system, state.label)]));
  const states = indexed.states.map((state) => ({ name: state, label: labels.get(state) }));
  const flows = arrowsOf(model).map((flow) => ({ ...flow, written: forReading(system, flow.written) }));
  const stubsOf = (state: string): Flow[] => flows.filter(({ from, to }) => (from ?? to) === state && !(from && to));
  const links = flows.filter(({ from, to }) => from && to);
  const node = (state?: string): string => `${states.findIndex((each) => each.name === state)}`;

  const graph = new Graph({ multigraph: true }).setGraph({
    rankdir: "LR",
    nodesep: 8,
    ranksep: 56,
    edgesep: 12,
    marginx: 12,
    marginy: 8,
  });
  const captions = states.map((state) => shortened(state.label ?? "", 170, 11));
  for (const [i, state] of states.entries()) {
    const texts = [
      textWidth(captions[i], 11),
      textWidth(state.name, 18),
      ...stubsOf(state.name).map((flow) => textWidth(rateText(flow), 13) - 10),
    ];
    graph.setNode(`${i}`, { width: Math.max(44, ...texts) + 16, height: BOX_HEIGHT + 2 * (STUB + LABEL_HEIGHT) });
  }
  for (const [i, flow] of links.entries()) {
    // Neighbours in the list of states are pulled into one row.
    const weight = Number(node(flow.to)) - Number(node(flow.from)) === 1 ? 8 : 1;
    graph.setEdge(
      node(flow.from),
      node(flow.to),
      { width: textWidth(rateText(flow), 13) + 6, height: LABEL_HEIGHT, labelpos: "c", weight },
      `${i}`,
    );
  }
  layout(graph);

  const placed = [
    ...links.map((flow, i) => graph.edge(node(flow.from), node(flow.to), `${i}`)),
    ...states.map((_, i) => graph.node(`${i}`)),
  ] as Box[];
  const columnAt = (x: number): number =>
    Math.max(0, ...placed.map((box) => (Math.abs(box.x - x) < 1 ? box.width : 0)));
  const routes = links.map((flow, i) => {
    const { points, x, y } = graph.edge(node(flow.from), node(flow.to), `${i}`) as Place & { points: Place[] };
    // An arrow runs level through its whole column of labels, so that it crosses none but its own.
    const forwards = Math.sign(points[points.length - 1].x - points[0].x);
    const bends = points
      .slice(1, -1)
      .flatMap((bend) => [-1, 1].map((side) => ({ ...bend, x: bend.x + (side * forwards * columnAt(bend.x)) / 2 })));
    const sideOf = (box: Box, towards: Place): Place => ({
      x: box.x + (Math.sign(towards.x - box.x) * box.width) / 2,
      y: box.y + Math.max(-20, Math.min(20, (towards.y - box.y) / 5)),
    });
    const [start, end] = [
      sideOf(graph.node(node(flow.from)) as Box, bends[0]),
      sideOf(graph.node(node(flow.to)) as Box, bends[bends.length - 1]),
    ];
    const curves = [...bends, end].map((to, k) => {
      const from = bends[k - 1] ?? start;
      const middle = (from.x + to.x) / 2;
      return `C${at({ x: middle, y: from.y })} ${at({ x: middle, y: to.y })} ${at(to)}`;
    });
    return { line: arrow(`M${at(start)}${curves.join("")}`, flow), text: label({ x, y }, flow) };
  });
  const boxes = states.map((state, i) => {
    const { x, y, width } = graph.node(`${i}`) as Box;
    const stubs = stubsOf(state.name).map((flow) => {
      const top = flow.to ? -BOX_HEIGHT / 2 - STUB : BOX_HEIGHT / 2;
      return (
        arrow(`M0 ${top}v${STUB}`, flow) +
        label({ x: 0, y: (flow.to ? -1 : 1) * (BOX_HEIGHT / 2 + STUB + LABEL_HEIGHT / 2) }, flow)
      );
    });
    const fill = indexed.infected.includes(state.name) ? "#fbe6d6" : "#e4f0f8";
    const box = `<rect x="${(-width / 2).toFixed(1)}" y="${-BOX_HEIGHT / 2}" width="${width.toFixed(1)}" height="${BOX_HEIGHT}" rx="6" fill="${fill}" stroke="${INK}"/>`;
    const texts = `<text y="${captions[i] ? -1 : 6}" font-size="18" font-weight="bold">${richSvg(state.name, 18)}</text><text y="16" font-size="11">${escapeMarkup(captions[i])}</text>`;
    return `<g transform="translate(${at({ x, y })})" text-anchor="middle">${box}${texts}${stubs.join("")}</g>`;
  });
  const markers = ARROW_COLOURS.map(
    (colour, i) =>
      `<marker id="arrow-${i}" viewBox="0 0 10 10" refX="10" refY="5" markerUnits="userSpaceOnUse" markerWidth="9" markerHeight="9" orient="auto"><path d="M0 0L10 5L0 10z" fill="${colour}"/></marker>`,
  );
  const { width = 0, height = 0 } = graph.graph();
  const body = [
    `<defs>${markers.join("")}</defs>`,
    ...routes.map(({ line }) => line),
    ...routes.map(({ text }) => text),
    ...boxes,
  ].join("\n");
  const svg = svgDocument({ width: Math.ceil(width), height: Math.ceil(height) }, localised(system, name), body);
  return [
    {
      kind: "drawing",
      id: "flow-diagram",
      title: say("diagram.title"),
      caption: say("diagram.caption", { strata: model.states.length > states.length }),
      svg,
    },
  ];
}
