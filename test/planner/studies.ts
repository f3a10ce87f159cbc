// Small studies whose optima can be worked out by hand, and a planner without a page.
import { Disk } from "../../src/node/disk.js";
import { Engine, finish } from "../../src/planner/engine.js";
import { downloadOf } from "../../src/planner/files/download.js";
import { keyOf, unvaried } from "../../src/planner/variation.js";
import { standaloneDocument } from "../../src/scenario/files/standalone.js";
import { folderWith } from "../helpers.js";

/** The burden is the need that is not met, so the best plan does all that its limits allow. */
export const PLAN = {
  name: "Plan",
  model: { states: { x: 0 }, parameters: { u: 0.1, need: 10 }, equations: { x: "need - u" } },
  time: { start: 2025, end: 2031 },
  parameters: { budget: { interpolation: "step", time: [2025, 2028], value: [5, 0.5] } },
  controls: { u: { min: 0, max: 2, every: 1, from: 2026, to: 2030, after: "reset", rise: 0.3 } },
  objective: { running: "need - u" },
  constraints: [{ name: "yearly", total: "cost", every: 1, max: "budget" }],
  economics: { burden: "need - u", costs: { effort: "u" } },
};

/** A unit of effort averts 1 in the north and 2 in the south, so the south is served first. */
export const REGIONS = {
  name: "Regions",
  model: { states: { N: "people" }, parameters: { u: 0, v: 0, people: 1, gain: 1 }, equations: { N: 0 } },
  strata: { region: ["north", "south"] },
  parameters: { people: { by: "region", value: [100, 300] }, gain: { by: "region", value: { north: 1, south: 2 } } },
  time: { end: 2 },
  controls: { u: { by: "region", min: 0, max: 1, every: 1 }, v: { by: "region", min: 0, max: 1, every: 1 } },
  objective: { running: "harm" },
  definitions: { harm: "(3 - gain * u - 0.1 * v) * N" },
  constraints: [{ name: "budget", total: "cost", every: 1, max: "0.875 * sum(people)" }],
  economics: { burden: "harm", costs: { effort: "(u + v) * N" } },
};

export const plannerOf = (file) => plannerIn(folderWith({ "plan.yaml": file }));

export function plannerIn(folder, selected = 0, rest = {}) {
  const disk = new Disk();
  const documents = disk.scenarios([folder]).map((scenario) => standaloneDocument(scenario, disk));
  const engine = new Engine({ documents, combinations: false, notes: [], selected, ...rest });
  const variation = unvaried(selected);
  const field = (label) => {
    const { fields, switches } = engine.form(variation.selected);
    return [...switches, ...fields].findLast((field) => field.label === label);
  };
  const change = ({ input }, value) => {
    variation.changes = [...variation.changes.filter((other) => keyOf(other.input) !== keyOf(input)), { input, value }];
  };
  const solve = (thorough = true) => finish(engine.solve(variation, { thorough }));
  return {
    engine,
    variation,
    field,
    solve,
    move: (label, value) => change(field(label), value),
    switchOff: (label) =>
      change(
        engine.form(variation.selected).switches.find((control) => control.label === label),
        null,
      ),
    /** Yearly levels from the time `from`. */
    draw(control, from, levels) {
      const spans = levels.map((level, i) => ({ from: from + i, to: from + i + 1, level }));
      Object.assign(variation, { isDesigning: true, schedules: { [variation.selected]: { [control]: spans } } });
    },
    plans: () => solve().study.result.scenarios,
    download: (what) => downloadOf(engine, variation, what, disk),
  };
}
