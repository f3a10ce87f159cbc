import { join } from "node:path";
import { Disk } from "../../src/node/disk.js";
import { solveStudy } from "../../src/node/solve-study.js";
import { studyReport } from "../../src/report/pages/run/page.js";
import { headlineRanges } from "../../src/report/pages/run/ranges.js";
import { allBlocks } from "../../src/report/report.js";
import { summary } from "../../src/report/terminal.js";
import { folderWith, load } from "../helpers.js";

/** The report of a study whose scenarios are the YAML files given. */
export async function reportOn(files, options = {}) {
  const folder = folderWith(files);
  const names = Object.keys(files).filter((name) => name.endsWith(".yaml"));
  const study = await solveStudy(
    new Disk(),
    names.map((name) => load(join(folder, name))),
    options,
  );
  const report = studyReport(study, headlineRanges(study));
  const blocks = allBlocks(report);
  const block = (id) => blocks.find((found) => found.id === id);
  /** `row` is a cell of the row, or several. */
  const cell = (id, row, column) => {
    const { columns, rows } = block(id);
    return rows.find((cells) => [row].flat().every((wanted) => cells.includes(wanted)))[columns.indexOf(column)];
  };
  return { study, report, blocks, block, cell, terminal: summary(report).replace(/\s+/g, " ") };
}

/** ∫ exp(-rate t) dt from 0 to `end`. */
export const area = (rate, end = 10) => (1 - Math.exp(-rate * end)) / rate;

/** I' = -(k + u) I over ten years, without discounting: every amount has a closed form. */
export const DECAY = {
  model: {
    states: { I: { value: 1000, unit: "years" } },
    parameters: { k: 0.1, u: 0, price: 5 },
    flows: [
      { from: "I", rate: "k * I" },
      { from: "I", rate: "u * I" },
    ],
    outcomes: { deaths: "k * I" },
  },
  time: { end: 10 },
  economics: { currency: "USD", threshold: 2, burden: "I", costs: { treatment: "price * u * I" } },
};

export const REGIONS = {
  ...DECAY,
  name: "Plan",
  strata: { region: { members: ["North", "South"], map: "map.geojson" }, age: ["young", "old"] },
  parameters: {
    people: { by: "region", value: [500, 1500] },
    u: { by: "region", value: [0, 0] },
  },
  initial: { I: "people" },
  controls: { u: { by: "region", value: [0.3, 0.1] } },
};

const square = (name, x) => ({
  type: "Feature",
  properties: { name },
  geometry: { type: "Polygon", coordinates: [[0, 1, 1, 0, 0].map((dx, i) => [x + dx, [0, 0, 1, 1, 0][i]])] },
});

export const MAP = JSON.stringify({ type: "FeatureCollection", features: [square("NORTH", 0), square("Lake", 1)] });
