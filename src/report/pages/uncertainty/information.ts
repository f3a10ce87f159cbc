import { message, say, worded } from "../../../language/messages.js";
import { INITIAL } from "../../../scenario/values.js";
import { money, withUnit } from "../../../study/words.js";
import { groupTitle, STARTING_STATE } from "../../../uncertainty/results/inputs.js";
import { type Block, type Cell, paragraph } from "../../report.js";
import { COLOURS, GUIDE } from "../../style.js";
import { withEnglishFile } from "../fit/parts.js";
import { inputLabel, type Scene } from "./charts.js";

const MAX_BARS = 15;
/** Less than this share of the value of knowing everything is within the error of the estimate. */
const SLIGHT = 0.01;

const KINDS = [
  { code: "evppiPage.everything", colour: GUIDE.colour },
  { code: "evppiPage.group", colour: COLOURS[1] },
  { code: "evppiPage.parameter", colour: COLOURS[0] },
] as const;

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
  const label = inputLabel(scene, name);
  return label === name ? name : `${name} (${label.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase())})`;
}

/** One sentence, or nothing where the choice is not in doubt. */
export function worthStudying(scene: Scene): string {
  const { evpi, roughEvppi } = scene.result;
  const { singles } = ranked(scene);
  if (!evpi || singles.length === 0) return "";
  if (singles.some(([name]) => roughEvppi.includes(name))) return say("evppiPage.tooFew");
  const [[name, value]] = singles;
  return value < SLIGHT * evpi
    ? say("evppiPage.slight")
    : say("evppiPage.mostWorth", { name: spelt(scene, name), value: money(value, scene.units) });
}

export function informationBlocks(scene: Scene): Block[] {
  const { result, units } = scene;
  const { evpi } = result;
  if (evpi === null || result.strategies.length < 2) return [];
  if (evpi === 0) return [paragraph(say("evppiPage.certain", { name: result.best ?? "" }))];
  const { groups, singles } = ranked(scene);
  const entries = [
    { name: message("evppiPage.evpi"), value: evpi, kind: 0 },
    ...groups.map(([name, value]) => ({ name: groupTitle(name), value, kind: 1 })),
    ...singles.map(([name, value]) => ({ name, value, kind: 2 })),
  ];
  const shown = entries.slice(0, 1 + groups.length + MAX_BARS);
  const kinds = [...new Set(shown.map(({ kind }) => kind))];
  const worth = (): string => withUnit(say("evppiPage.worth"), units.currency);
  return [
    {
      kind: "figure",
      id: "evppi",
      title: say("evppiPage.title"),
      caption: say("evppiPage.caption"),
      panels: [
        {
          kind: "bars",
          x: { label: worth() },
          categories: shown.map(({ name, kind }) => (kind === 2 ? inputLabel(scene, worded(name)) : worded(name))),
          series: kinds.map((kind) => ({
            name: say(KINDS[kind].code),
            colour: KINDS[kind].colour,
            values: shown.map((entry) => (entry.kind === kind ? entry.value : 0)),
          })),
        },
      ],
    },
    {
      kind: "fold",
      title: say("evppiPage.fold"),
      blocks: [
        withEnglishFile(() => ({
          kind: "table",
          id: "evppi-values",
          title: say("evppiPage.table"),
          digits: 3,
          columns: [say("evppiPage.input"), say("evppiPage.kind"), worth(), say("evppiPage.share")],
          rows: entries.map(({ name, value, kind }): Cell[] => [
            worded(name),
            say(KINDS[kind].code),
            value,
            (100 * value) / evpi,
          ]),
          note: say("evppiPage.method"),
        })),
      ],
    },
  ];
}
