import { own } from "../../../input/source.js";
import { levelAt } from "../../../scenario/controls/schedule.js";
import type { Scenario } from "../../../scenario/scenario.js";
import type { At } from "../../../scenario/strata.js";
import { ledgerOf } from "../../../study/accounts/ledger.js";
import { familiesOf, isUsers } from "../../../study/accounts/members.js";
import type { Study, StudyPlan } from "../../../study/study.js";
import type { Cell, Table } from "../../report.js";

const table = (id: string, columns: string[], rows: Cell[][]): Table => ({
  kind: "table",
  id,
  title: id,
  columns,
  rows,
});

/** The tables behind a study's charts, in long form, with a column for each stratum and the field names of result.json. */
export function dataTables({ result, scenarios }: Study): Table[] {
  const solved = result.scenarios.map((plan, i) => ({ plan, scenario: scenarios[i] }));
  const strata = [...new Set(scenarios.flatMap(({ system }) => system.strata.dimensions.map(({ name }) => name)))];
  const cells = (at: At): Cell[] => strata.map((stratum) => own(at, stratum) ?? null);
  const schedules = solved.flatMap(({ plan, scenario }) =>
    Object.entries(plan.controls).flatMap(([copy, { interpolation, time, value }]) => {
      const { name, at } = scenario.system.strata.originOf(copy);
      return time.map((when, i) => [plan.name, name, ...cells(at), interpolation, when, value[i]]);
    }),
  );
  const fields = [
    "cost",
    "effect",
    "icer",
    "status",
    "acer",
    "netBenefit",
    "infectionAvertedRatio",
    "efficiencyIndex",
  ] as const;
  return [
    table(
      "comparison",
      ["strategy", ...fields],
      result.comparison.map((row) => [row.name, ...fields.map((field) => row[field])]),
    ),
    table("schedules", ["scenario", "control", ...strata, "interpolation", "time", "value"], schedules),
    ...(strata.length === 0
      ? [trajectories(result.scenarios)]
      : [stratifiedTrajectories(solved, strata), accounts(solved, strata), inputs(scenarios[0], strata)]),
  ];
}

type Solved = { plan: StudyPlan; scenario: Scenario };

function trajectories(plans: StudyPlan[]): Table {
  const [states, controls] = (["states", "controls"] as const).map((part) => [
    ...new Set(plans.flatMap((plan) => Object.keys(plan[part]).filter(isUsers))),
  ]);
  const rows = plans.flatMap((plan) =>
    plan.time.map((time, i): Cell[] => [
      plan.name,
      time,
      ...states.map((name) => own(plan.states, name)?.[i] ?? null),
      ...controls.map((name) => (own(plan.controls, name) ? levelAt(plan.controls[name], time) : null)),
    ]),
  );
  return table("trajectories", ["scenario", "time", ...states, ...controls], rows);
}

/** Far more than are right, and half the size of them all. */
const trimmed = (value: number | null | undefined): Cell => (value ? Number(value.toPrecision(9)) : (value ?? null));

/** A row for each combination of members at each boundary of the periods. */
function stratifiedTrajectories(solved: Solved[], strata: string[]): Table {
  const families = solved.map(({ scenario: { system } }) => familiesOf(system, system.model.states));
  const states = [...new Set(families.flat().map(({ name }) => name))];
  const rows = solved.flatMap(({ plan, scenario }, s) => {
    const ledger = ledgerOf(scenario, plan);
    if ("failure" in ledger) return [];
    const groups = new Map<string, { members: Cell[]; places: number[] }>();
    for (const { name, copies } of families[s]) {
      for (const { index, at } of copies) {
        const members = strata.map((stratum) => own(at, stratum) ?? null);
        const group = groups.get(JSON.stringify(members)) ?? { members, places: states.map(() => -1) };
        group.places[states.indexOf(name)] = index;
        groups.set(JSON.stringify(members), group);
      }
    }
    return [...groups.values()].flatMap(({ members, places }) =>
      ledger.states.map(({ time, values }) => [plan.name, ...members, time, ...places.map((i) => trimmed(values[i]))]),
    );
  });
  return table("trajectories", ["scenario", ...strata, "time", ...states], rows);
}

/** Each member's amounts in each period. A row names a member of one stratum, and is added up over the others. */
function accounts(solved: Solved[], strata: string[]): Table {
  const records = solved.flatMap(({ plan, scenario }) => {
    const ledger = ledgerOf(scenario, plan);
    if ("failure" in ledger) return [];
    const { system } = scenario;
    const controls = familiesOf(system, system.controls).map(({ name }) => name);
    const names = [
      ...controls.map((name) => `${name} level`),
      ...controls.map((name) => `${name} reached`),
      ...[...system.spending.keys()].map((item) => `spent on ${item}`),
      ...system.model.outcomes.keys(),
    ];
    return [{ plan, ledger, names }];
  });
  const amounts = [...new Set(records.flatMap(({ names }) => names))];
  const rows = records.flatMap(({ plan, ledger, names }) => {
    const places = amounts.map((name) => names.indexOf(name));
    return [...ledger.members].flatMap(([stratum, members]) =>
      members.flatMap(({ name, periods }) =>
        periods.map(({ start, end, levels, reached, spending, outcomes }): Cell[] => {
          const values = [...levels, ...reached, ...spending, ...outcomes];
          const member = strata.map((other) => (other === stratum ? name : null));
          return [plan.name, ...member, start, end, ...places.map((place) => trimmed(values[place]))];
        }),
      ),
    );
  });
  return table("members", ["scenario", ...strata, "start", "end", ...amounts], rows);
}

/** The status quo's parameters that differ by member. */
function inputs({ system, values }: Scenario, strata: string[]): Table {
  const rows = system.scope.ofKind("parameter").flatMap(({ name: copy, copyOf }): Cell[][] => {
    const { name, at } = system.strata.originOf(copy);
    return copyOf ? [[name, ...strata.map((stratum) => own(at, stratum) ?? null), values.parameter(copy)]] : [];
  });
  return table("parameters-by-member", ["parameter", ...strata, "value"], rows);
}
