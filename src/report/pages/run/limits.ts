import type { ConstraintResult, Plan } from "../../../control/plan.js";
import { own } from "../../../input/source.js";
import type { Constraint } from "../../../scenario/controls/constraint.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { controlsOf, type Family, familiesOf } from "../../../study/accounts/members.js";
import { easingOf, marginalCost, minimises, placesOf } from "../../../study/accounts/prices.js";
import { capitalised, figure, moment, money, someOf, spoken, spread, unitsOf } from "../../../study/words.js";
import { type Block, type Cell, type Table, withoutEmptyColumns } from "../../report.js";
import type { Cast, Member } from "./styled-plans.js";

type Ramp = NonNullable<Plan["ramps"]>[number];

const NOT_BINDING = "It does not bind: a little more room would change nothing.";

function gainInWords(scenario: Scenario, amount: number): string {
  const units = unitsOf(scenario);
  if (minimises(scenario, scenario.system.source.data.economics?.burden))
    return `avert ${spoken(amount)} more ${units.burden}`;
  return minimises(scenario, "cost") ? `save ${money(amount, units)}` : `lower the objective by ${spoken(amount)}`;
}

/** " from 2026 to 2035", or as much of it as differs from the horizon. */
export const windowInWords = ({ start, end }: Scenario, { from, to }: { from: number; to: number }): string =>
  `${from > start ? ` from ${moment(from)}` : ""}${to < end ? ` ${from > start ? "to" : "until"} ${moment(to)}` : ""}`;

/** "2 of 38 (Aceh and Bali)", for the copies that pass a test. */
function whichOf<T>({ copies }: Family<T>, test: (item: T) => boolean): string {
  const names = copies.flatMap(({ item, at }) => (test(item) ? Object.values(at).join(" ") : []));
  return names.length === copies.length
    ? `all ${copies.length}`
    : `${names.length} of ${copies.length} (${someOf(names, 3)})`;
}

function askedInWords(scenario: Scenario, { copies }: Family<ConstraintResult>): string {
  const stated: Constraint = scenario.constraints[copies[0].index];
  const sides = (["min", "max"] as const).flatMap((side) => {
    const limits = copies.flatMap(({ item }) => (item.side === side ? placesOf(item).map(({ limit }) => limit) : []));
    const say = (limit: number): string => (limits.some((other) => other !== limit) ? spoken(limit) : figure(limit, 6));
    return limits.length > 0 ? `${side === "max" ? "at most" : "at least"} ${spread(limits, say)}` : [];
  });
  const nearest = stated.limitsAt && stated.kind === "always" ? " where it is nearest; it varies" : "";
  const when = stated.kind === "value" ? ` at ${moment(stated.marks[0])}` : windowInWords(scenario, stated);
  return `${sides.join(", ")}${nearest}${when}`;
}

/** What a limit's shadow price means, in words. A limit by member is told as one. */
function priceInWords(scenario: Scenario, family: Family<ConstraintResult>): string {
  const { axes, copies } = family;
  const single = axes.length === 0;
  if (copies.some(({ item }) => !item.met))
    return single ? "Not met." : `Not met in ${whichOf(family, ({ met }) => !met)}.`;
  const binding = copies.filter(({ item }) => item.binding);
  if (binding.length === 0) return NOT_BINDING;
  const [{ item: first, index }] = binding;
  const units = unitsOf(scenario);
  const { kind, entry } = scenario.system.constraints[index];
  const stated = scenario.constraints[index];
  const { step, gain } = easingOf(
    binding.flatMap(({ item }) => placesOf(item)),
    single || binding.some(({ item }) => item.limit === 0),
  );
  const isBudget = String(entry[kind]).trim() === "cost" && first.side === "max";
  const where = `${single ? "" : first.periods ? " in each and" : " in each"}${first.periods ? " in every period" : ""}${kind === "value" ? "" : windowInWords(scenario, stated)}`;
  const bothSides = binding.some(({ item }) => item.side !== first.side);
  const verb = bothSides ? "Easing" : first.side === "max" ? "Raising" : "Lowering";
  const change = isBudget
    ? `${step ? money(step, units) : "1%"} more${where}`
    : `${verb} the limit by ${step ? spoken(step) : "1%"}${where}`;
  const cost = single && isBudget && kind === "total" ? marginalCost(scenario, first) : undefined;
  const sentence = `${change} would ${gainInWords(scenario, gain)}${cost ? `, at ${money(cost, units)} each` : ""}.`;
  if (!single) return `Binds in ${whichOf(family, ({ binding }) => binding)}. ${sentence}`;
  if (!first.periods || !stated.limitsAt || !step) return sentence;
  const dearest = first.periods.reduce((most, period) =>
    Math.abs(period.price) > Math.abs(most.price) ? period : most,
  );
  const alone = gainInWords(scenario, step * Math.abs(dearest.price));
  return `${sentence} It is worth most from ${moment(dearest.start)} to ${moment(dearest.end)}: there alone it would ${alone}.`;
}

function limitRows({ scenario, plan }: Member): Cell[][] {
  return familiesOf(scenario.system, plan.constraints).map((family) => {
    const results = family.copies.map(({ item }) => item);
    const single = family.axes.length === 0;
    const optimal = plan.status === "optimal";
    const reached = results.map((result) => result.reached);
    return [
      plan.name,
      single ? family.name : `${family.name}, by ${family.axes.join(" and ")}`,
      askedInWords(scenario, family),
      single ? reached[0] : spread(reached, spoken),
      optimal && single ? results[0].price : null,
      optimal || results.some(({ met }) => !met) ? priceInWords(scenario, family) : "Met.",
    ];
  });
}

function rampRows({ scenario, plan }: Member): Cell[][] {
  const { system } = scenario;
  const each = `a ${system.model.timeUnit}`;
  const labels = new Map(controlsOf(system).map(({ name, label }) => [name, label]));
  return (["rise", "fall"] as const).flatMap((side) => {
    const ramps = (plan.ramps ?? []).flatMap((ramp) => (ramp.side === side ? { ...ramp, name: ramp.control } : []));
    return familiesOf<Ramp & { name: string }>(system, ramps).map((family): Cell[] => {
      const all = family.copies.map(({ item }) => item);
      const binding = all.filter((ramp) => ramp.binding);
      const single = family.axes.length === 0;
      const { step, gain } = easingOf(binding, single || binding.some(({ limit }) => limit === 0));
      const where = single ? "" : `Binds in ${whichOf(family, (ramp) => ramp.binding)}. `;
      const change = `Letting it ${side} ${step ? `by ${spoken(step)} more ${each}` : "1% faster"}`;
      const meaning = binding.length > 0 ? `${where}${change} would ${gainInWords(scenario, gain)}.` : NOT_BINDING;
      const optimal = plan.status === "optimal";
      return [
        plan.name,
        `${side} of ${labels.get(family.name)}`,
        `at most ${spread(
          all.map(({ limit }) => limit),
          spoken,
        )} ${each}`,
        null,
        optimal && single ? all[0].price : null,
        optimal ? meaning : "Met.",
      ];
    });
  });
}

/** With more scale-up limits than this in a study, only those of the leading plan stand in the main table. */
const MAX_RAMPS = 8;

export function limitsTable({ all, lead }: Cast): Block[] {
  const ramps = all.map(rampRows);
  const isShown = (i: number): boolean => ramps.flat().length <= MAX_RAMPS || all[i] === lead;
  const rows = all.flatMap((member, i) => [...limitRows(member), ...(isShown(i) ? ramps[i] : [])]);
  const others = ramps.filter((_, i) => !isShown(i)).flat();
  const columns = ["Scenario", "Limit", "Asked", "Reached", "Shadow price", "Meaning"];
  const note =
    "The shadow price is the change in the objective for one more unit of the limit. It holds for small changes.";
  const title = "Scale-up limits of the other plans";
  const main: Table = { kind: "table", id: "limits", title: "Budgets, capacity and targets", columns, rows, note };
  const folded = withoutEmptyColumns({ ...main, id: "scale-up", title, rows: others });
  return [
    ...(rows.length > 0 ? [{ ...main, brief: [0, 1, 3, 5] }] : []),
    ...(others.length > 0 ? [{ kind: "fold" as const, title, blocks: [folded] }] : []),
  ];
}

/** Each limit in each period and for each member, in long form. */
export function limitDetails({ all }: Cast): Block[] {
  const detailed = all.flatMap(({ scenario, plan }) =>
    familiesOf(scenario.system, plan.constraints)
      .filter(({ axes, copies }) => axes.length > 0 || copies[0].item.periods)
      .map((family) => ({ scenario, plan, family })),
  );
  const strata = [...new Set(detailed.flatMap(({ family }) => family.axes))];
  const rows = detailed.flatMap(({ scenario, plan, family }) =>
    family.copies.flatMap(({ item, index, at }) => {
      const { kind, from, to, marks } = scenario.constraints[index];
      const [start, end] = kind === "value" ? [marks[0], marks[0]] : [from, to];
      return (item.periods ?? [{ ...item, start, end, total: item.reached }]).map((period): Cell[] => [
        plan.name,
        family.name,
        ...strata.map((stratum) => own(at, stratum) ?? null),
        moment(period.start),
        moment(period.end),
        period.limit,
        period.total,
        plan.status === "optimal" ? period.price : null,
      ]);
    }),
  );
  if (rows.length === 0) return [];
  const columns = ["Scenario", "Limit", ...strata.map(capitalised), "From", "To", "Asked", "Reached", "Shadow price"];
  const title = `Limits by ${strata.length > 0 ? "member and " : ""}period`;
  return [{ kind: "fold", title, blocks: [{ kind: "table", id: "limits-in-detail", title, columns, rows }] }];
}

/** The windows and scale-up limits of the controls that have any. */
export function windowsTable({ all }: Cast): Table[] {
  const rows = new Map<string, { cells: Cell[]; plans: string[] }>();
  for (const { scenario, plan } of all) {
    for (const { label, axes, copies } of controlsOf(scenario.system)) {
      const controls = copies.map(({ index }) => scenario.controls[index]);
      const [{ from, to, after, schedule }] = controls;
      const [rise, fall] = (["rise", "fall"] as const).map((side) => {
        const limits = controls.map((control) => control[side]).filter(Number.isFinite);
        return limits.length > 0 ? spread(limits, spoken) : null;
      });
      if (schedule || !(rise || fall || windowInWords(scenario, { from, to }))) continue;
      const cells = [
        capitalised(label) + (axes.length > 0 ? `, by ${axes.join(" and ")}` : ""),
        `${moment(from)} to ${moment(to)}`,
        to === scenario.end ? null : after === "hold" ? "holds its last level" : "returns to the status quo",
        rise,
        fall,
      ];
      if (!rows.get(`${cells}`)?.plans.push(plan.name)) rows.set(`${cells}`, { cells, plans: [plan.name] });
    }
  }
  if (rows.size === 0) return [];
  const each = `a ${all[0].scenario.system.model.timeUnit}`;
  const planned = all.filter(({ plan }) => plan.evidence).length;
  return [
    withoutEmptyColumns({
      kind: "table",
      id: "windows",
      title: "When controls are decided, and how fast they may change",
      columns: ["Control", "Decided", "After that", `Most rise ${each}`, `Most fall ${each}`, "Scenarios"],
      rows: [...rows.values()].map(({ cells, plans }) => [
        ...cells,
        plans.length >= planned ? "All" : someOf(plans, 3),
      ]),
      note: "Before it is decided, a control has its parameter's value.",
      brief: [0, 1, 2, 3, 4, 5],
    }),
  ];
}
