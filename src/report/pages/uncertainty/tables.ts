import { groups, least } from "d3-array";
import { inLanguage } from "../../../language/language.js";
import { say, worded } from "../../../language/messages.js";
import { figure, spoken } from "../../../language/numbers.js";
import { localised } from "../../../scenario/localised.js";
import { INITIAL } from "../../../scenario/values.js";
import type { Interval } from "../../../statistics/summary.js";
import { intervalOf } from "../../../statistics/summary.js";
import type { Units } from "../../../study/words.js";
import { capitalised, chance, isHarm, outcomeLabel, unitsOf, withUnit } from "../../../study/words.js";
import type { Cell, Table } from "../../report.js";
import type { Scene } from "./charts.js";

/** The powers of ten that have a word. */
const POWERS = [12, 9, 6];

/** 3.7 (2.58 to 5.46) billion */
export function ranged({ mean, low, high }: Interval): string {
  if (low === high) return spoken(mean);
  const power = POWERS.find((each) => Math.max(-low, high) >= 10 ** each) ?? 0;
  const [centre, from, to] = [mean, low, high].map((value) => figure(value / 10 ** power, 3));
  const text = `${centre} (${say("range", { low: from, high: to })})`;
  return power > 0 ? `${text} ${say("unit.scale", { power: String(power) })}` : text;
}

/** A cell that the page puts into words, and the table's file into one number or three. */
type Entry = Cell | Interval | { share: number } | undefined;

/** The columns at `ranges` hold intervals. In the file, each has its mean under its own title, and its ends come last. */
function tableOf(make: () => Omit<Table, "kind" | "rows"> & { rows: Entry[][] }, ranges: number[] = []): Table {
  const isInterval = (entry: Entry): entry is Interval =>
    typeof entry === "object" && entry !== null && "mean" in entry;
  const cell = (entry: Entry = null, range: (interval: Interval) => Cell, share: (value: number) => Cell): Cell =>
    isInterval(entry) ? range(entry) : typeof entry === "object" && entry ? share(entry.share) : entry;
  const [shown, english] = [make(), inLanguage("en", make)];
  return {
    ...shown,
    kind: "table",
    rows: shown.rows.map((row) => row.map((entry) => cell(entry, ranged, chance))),
    data: {
      columns: [
        ...english.columns,
        ...ranges.flatMap((c) => ["from", "to"].map((end) => `${english.columns[c]}, 95% ${end}`)),
      ],
      rows: english.rows.map((row) => [
        ...row.map((entry) => cell(entry, ({ mean }) => mean, Number)),
        ...ranges.map((c) => row[c]).flatMap((entry) => (isInterval(entry) ? [entry.low, entry.high] : [null, null])),
      ]),
    },
  };
}

export function decisionTable({ result, scenarios }: Scene): Table {
  const { strategies, best } = result;
  const priced = strategies[0].cost !== null;
  const titles = ({ currency, burden }: Units): string[] => [
    withUnit(say("drawsPage.cost"), currency),
    capitalised(say("drawsPage.burdenAverted", { burden })),
    withUnit(say("drawsPage.netBenefit"), currency),
    say("drawsPage.chanceBest"),
  ];
  return tableOf(
    () => ({
      id: "strategies",
      title: say("drawsPage.means"),
      columns: [say("drawsPage.strategy"), ...(priced ? titles(unitsOf(scenarios[0])) : [say("drawsPage.objective")])],
      rows: strategies.map(({ name, cost, effect, netBenefit, probabilityBest: share, objective }) =>
        priced ? [name, cost, effect, netBenefit, share === null ? null : { share }] : [name, objective],
      ),
      highlight: strategies.findIndex(({ name }) => name === best),
      brief: priced ? [0, 1, 2, 4] : [0, 1],
    }),
    priced ? [1, 2, 3] : [1],
  );
}

export const limitChancesTable = ({ result, scenarios }: Scene): Table =>
  tableOf(() => ({
    id: "limits",
    title: say("drawsPage.limits"),
    columns: [say("drawsPage.strategy"), say("drawsPage.limit"), say("drawsPage.keptIn")],
    rows: result.strategies.flatMap(({ name, constraints }, s) =>
      groups(constraints, (limit) => scenarios[s].system.strata.originOf(worded(limit.name)).name).map(([, copies]) => {
        const worst = least(copies, ({ probabilityMet }) => probabilityMet) ?? copies[0];
        return [
          name,
          say("drawsPage.leastSure", { name: worst.name, count: copies.length }),
          { share: worst.probabilityMet },
        ];
      }),
    ),
    note: say("drawsPage.limitsNote"),
    brief: [0, 1, 2],
  }));

export const outcomeTable = ({ result: { strategies, r0 }, scenarios }: Scene): Table =>
  tableOf(
    () => ({
      id: "outcomes",
      title: say("drawsPage.outcomes"),
      columns: [say("drawsPage.strategy"), say("drawsPage.outcome"), say("drawsPage.total"), say("drawsPage.averted")],
      rows: [
        ...(r0 ? [[strategies[0].name, "R0", r0, null]] : []),
        ...strategies.flatMap(({ name, outcomes, averted }, s) =>
          Object.keys(outcomes).map((outcome) => [
            name,
            outcomeLabel(scenarios[s], outcome),
            outcomes[outcome],
            s > 0 && isHarm(outcome) ? averted[outcome] : null,
          ]),
        ),
      ],
    }),
    [2, 3],
  );

export const regretTable = ({ result }: Scene): Table =>
  tableOf(
    () => ({
      id: "regret",
      title: say("drawsPage.regretTitle"),
      digits: 9,
      columns: [
        say("drawsPage.strategy"),
        say("drawsPage.regret"),
        say("drawsPage.regretWithinLimits"),
        ...["optimal", "infeasible", "unconverged"].map((status) => capitalised(say("status", { status }))),
      ],
      rows: result.strategies.flatMap(({ name, reoptimised: again }) =>
        again
          ? [[name, again.regret, again.regretWithinLimits, again.optimal, again.infeasible, again.unconverged]]
          : [],
      ),
      note: say("drawsPage.regretNote"),
      brief: [0, 1, 2, 3, 4, 5],
    }),
    [1, 2],
  );

export const failureTable = ({ result: { failed } }: Scene): Table => ({
  kind: "table",
  id: "failures",
  title: say("drawsPage.failures", { count: failed.count }),
  digits: 9,
  columns: [say("drawsPage.draw"), say("drawsPage.cause")],
  rows: failed.examples.map(({ draw, message }) => [draw, worded(message)]),
  note: say("drawsPage.failuresNote"),
});

export function distributionTable({ sample, scenarios }: Scene): Table {
  const { parameters, columns, joint } = sample.runner.draws;
  const drawn = parameters.flatMap(({ name, copies, source = "" }) =>
    [...new Set(copies[0].distributions)].flatMap((found): Cell[][] => {
      if (!found) return [];
      const { distribution, ...numbers } = found;
      const shape = Object.entries(numbers)
        .flatMap(([part, value]) => (value === undefined ? [] : say("drawsPage.part", { part, value })))
        .join("; ");
      const described = say("drawsPage.shape", { shape, first: copies[0].name, count: copies.length });
      return [
        [
          name,
          say("drawsPage.distribution", { kind: distribution.replace("-", "_") }),
          described,
          localised(scenarios[0].system, source),
        ],
      ];
    }),
  );
  const tabled = columns
    .filter(({ name, whole, carried }) => !carried && (name === whole || !name.startsWith(INITIAL)))
    .map(({ name, values }): Cell[] => [
      name,
      say("drawsPage.jointDraws"),
      ranged(intervalOf(values)),
      joint?.file ?? "",
    ]);
  return {
    kind: "table",
    id: "distributions",
    title: say("drawsPage.uncertain"),
    columns: [
      say("fitPage.parameter"),
      say("drawsPage.distributionTitle"),
      say("drawsPage.shapeTitle"),
      say("fitPage.source"),
    ],
    rows: [...drawn, ...tabled],
  };
}
