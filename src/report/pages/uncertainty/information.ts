import { INITIAL } from "../../../scenario/values.js";
import { money, percent, withUnit } from "../../../study/words.js";
import { STARTING_STATE } from "../../../uncertainty/inputs.js";
import { key } from "../../marks.js";
import { type Block, type Cell, paragraph } from "../../report.js";
import { COLOURS, GUIDE } from "../../style.js";
import { labelOf, type Scene } from "./charts.js";

const MAX_BARS = 15;
/** Less than this share of the value of knowing everything is within the error of the estimate. */
const SLIGHT = 0.01;

const KINDS = [
  { kind: "Everything", colour: GUIDE.colour },
  { kind: "A group", colour: COLOURS[1] },
  { kind: "One parameter", colour: COLOURS[0] },
];

/** From the most valuable down. A starting state that the fit led to is shown as one group. */
function ranked({ result: { evppi, evppiByGroup } }: Scene): Record<"groups" | "singles", [string, number][]> {
  const sorted = (values: Record<string, number> | null): [string, number][] =>
    Object.entries(values ?? {}).sort((a, b) => b[1] - a[1]);
  const pooled = Object.hasOwn(evppiByGroup ?? {}, STARTING_STATE);
  return {
    groups: sorted(evppiByGroup),
    singles: sorted(evppi).filter(([name]) => !(pooled && name.startsWith(INITIAL))),
  };
}

function spelt(scene: Scene, name: string): string {
  const label = labelOf(scene, name);
  return label === name ? name : `${name} (${label.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase())})`;
}

/** One sentence, with a space in front, or nothing where the choice is not in doubt. */
export function worthStudying(scene: Scene): string {
  const { evpi, roughEvppi } = scene.result;
  const { singles } = ranked(scene);
  if (!evpi || singles.length === 0) return "";
  if (singles.some(([name]) => roughEvppi.includes(name)))
    return " The draws are too few to say which parameter is most worth studying.";
  const [[name, value]] = singles;
  return value < SLIGHT * evpi
    ? " Knowing any one parameter alone would hardly ever change the choice."
    : ` The parameter most worth studying is ${spelt(scene, name)}: knowing it before choosing would be worth ${money(value, scene.units)}.`;
}

export function informationBlocks(scene: Scene): Block[] {
  const { result, units } = scene;
  const { evpi } = result;
  if (evpi === null || result.strategies.length < 2) return [];
  if (evpi === 0)
    return [
      paragraph(`"${result.best}" is best in every draw, so no study of these parameters would change the choice.`),
    ];
  const { groups, singles } = ranked(scene);
  const entries = [
    { name: "Everything (EVPI)", value: evpi, kind: 0 },
    ...groups.map(([name, value]) => ({ name, value, kind: 1 })),
    ...singles.map(([name, value]) => ({ name, value, kind: 2 })),
  ];
  const shown = entries.slice(0, 1 + groups.length + MAX_BARS);
  const kinds = [...new Set(shown.map(({ kind }) => kind))];
  const worth = withUnit("Value of knowing it", units.currency);
  return [
    {
      kind: "figure",
      id: "evppi",
      title: "The value of knowing each input before choosing",
      caption:
        "The expected value of partial perfect information (EVPPI) at the threshold: the most that a study of that input could be worth to this decision. The values do not add up.",
      legend: kinds.map((kind) => key(KINDS[kind].kind, { colour: KINDS[kind].colour }, "area")),
      panels: [
        {
          kind: "bars",
          x: { label: worth },
          categories: shown.map(({ name, kind }) => (kind === 2 ? labelOf(scene, name) : name)),
          series: kinds.map((kind) => ({
            colour: KINDS[kind].colour,
            values: shown.map((entry) => (entry.kind === kind ? entry.value : 0)),
          })),
        },
      ],
    },
    {
      kind: "fold",
      title: "Every value, and the method",
      blocks: [
        {
          kind: "table",
          id: "evppi-values",
          title: "Value of information",
          digits: 3,
          columns: ["Input", "Kind", worth, "Share of EVPI"],
          rows: entries.map(({ name, value, kind }): Cell[] => [
            name,
            KINDS[kind].kind,
            value,
            percent(value / evpi, 2),
          ]),
          note: "Each strategy's net benefit is regressed on the input with splines, and on products of inputs for a group (Strong, Oakley and Brennan 2014). The regression chooses a strategy for each draw, whose own net benefit scores the choice. Values below a hundredth of the EVPI are rough.",
        },
      ],
    },
  ];
}
