import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAP_SIDE, regionsOf } from "../../src/input/geojson.js";
import { missingCharacters } from "../../src/node/png.js";
import { renderReport } from "../../src/node/render.js";
import { Pen, symbolAt } from "../../src/report/chart/pen.js";
import { drawPanels, figureSvg } from "../../src/report/figure.js";
import { band, dots, key, line, pairs } from "../../src/report/marks.js";
import { strategyStyles } from "../../src/report/pages/run/ranking.js";
import { richHtml } from "../../src/report/rich-text.js";
import { COLOURS, scenarioStyle } from "../../src/report/style.js";
import { toLatex } from "../../src/report/tables.js";
import { chance } from "../../src/study/words.js";
import { folderWith } from "../helpers.js";

const figureOf = (panel, legend = []) => ({
  kind: "figure",
  id: "f",
  title: "F",
  caption: "",
  legend,
  panels: [panel],
});
const onScreen = (panel, legend = []) => drawPanels(figureOf(panel, legend), new Pen(legend, false))[0];
const plot = (marks, y = {}) => ({ kind: "plot", x: { label: "Year", time: true }, y: { label: "y", ...y }, marks });
const textsOf = (svg) =>
  [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(([, text]) => text.replace(/<[^>]+>/g, "|"));
const BLUE = { colour: COLOURS[0] };

describe("charts", () => {
  test.each([
    ["R0 and α_D", "R<sub>0</sub> and α<sub>D</sub>"],
    ["beta_s, x₁₂", "β<sub>s</sub>, x<sub>12</sub>"],
    ["10⁻⁶ <b>", "10<sup>−6</sup> &#60;b&#62;"],
    ["plan_a __proto__ CAR0 a_b_c", "plan_a __proto__ CAR0 a_b_c"],
  ])("%s is set with its scripts", (text, html) => expect(richHtml(text)).toBe(html));

  test("print has powers of ten where the page has suffixes", () => {
    const panel = plot([line(pairs([0, 1], [0, 11.5e6]), BLUE)], { label: "S (people)" });
    expect(textsOf(onScreen(panel).svg)).toEqual(expect.arrayContaining(["12M", "S (people)"]));
    expect(textsOf(figureSvg(figureOf(panel)))).toEqual(expect.arrayContaining(["12", "S (10|6|| people)|"]));
  });

  test("in black and white, no two lines and no two layers look alike", () => {
    const styles = Array.from({ length: 10 }, (_, i) => scenarioStyle(i));
    const pen = new Pen(
      styles.map((style) => key("", style)),
      true,
    );
    expect(new Set(styles.map((style) => `${style.dash} ${pen.marker(style)}`)).size).toBe(10);
    expect(new Set(styles.map((style) => symbolAt([0, 0], { ...style, colour: "#000" }))).size).toBe(10);
    const layers = COLOURS.map((colour) => key("", { colour }, "area"));
    const hatches = [...new Pen(layers, true).definitions.matchAll(/ d="([^"]+)"/g)].map(([, path]) => path);
    expect(new Set(hatches).size).toBe(COLOURS.length - 1);
  });

  test("the pointer reads a curve's own values, a step after its jump, a layer's thickness and a band's range", () => {
    const times = Array.from({ length: 201 }, (_, i) => i / 20);
    const [decay, steps, layer, range] = COLOURS.map((colour) => ({ colour }));
    const marks = [
      line(
        times.map((t) => [t, 1e6 * Math.exp(-t)]),
        decay,
      ),
      line(pairs([0, 9, 9, 10], [1, 1, 2, 2]), steps),
      band([0, 10], [5, 5], [5, 15], { ...layer, opacity: 1 }),
      band([0, 10], [0, 10], [0, 20], range),
    ];
    const legend = [key("decay", decay), key("steps", steps), key("layer", layer, "area"), key("range", range, "area")];
    const { across, series } = onScreen(plot(marks), legend).readout;
    const at = across.findIndex(([, heading]) => heading === "9");
    expect(series.map(([name, , values]) => `${name} ${values[at]}`)).toEqual([
      "decay 123",
      "steps 2",
      "layer 9",
      "range 9 to 18",
    ]);
  });

  test("bars are as long as their values, whatever they are called", () => {
    const categories = ["__proto__", "constructor", "c"];
    const { svg } = onScreen({
      kind: "bars",
      x: { label: "x" },
      categories,
      series: [{ ...BLUE, values: [8, 2, -4] }],
    });
    const lengths = [...svg.matchAll(/M([\d.]+) [\d.]+H([\d.]+)V[\d.]+H/g)].map(([, from, to]) => to - from);
    for (const [i, share] of [1, 0.25, -0.5].entries()) expect(lengths[i] / lengths[0]).toBeCloseTo(share, 2);
    expect(textsOf(svg)).toEqual(expect.arrayContaining(categories));
  });

  test("a tornado's two ends both start from the base, and neither hides the other", () => {
    const series = [14, 11].map((value, i) => ({ colour: COLOURS[i], values: [value] }));
    const { svg } = onScreen({ kind: "bars", x: { label: "x" }, categories: ["a"], base: 10, unstacked: true, series });
    const [first, second] = [...svg.matchAll(/M([\d.]+) ([\d.]+)H([\d.]+)V([\d.]+)H/g)].map(
      ([, from, top, to, bottom]) => ({ from, top, bottom, length: to - from }),
    );
    expect([second.from, second.top]).toEqual([first.from, first.bottom]);
    expect(second.length / first.length).toBeCloseTo(0.25, 2);
  });

  test("the best of a long frontier is named", () => {
    const rows = Array.from({ length: 40 }, (_, i) => ({ name: `s${i}`, status: "frontier" }));
    const styles = strategyStyles(rows, "s23");
    expect(styles.has("s23")).toBe(true);
    expect(new Set([...styles.values()].map(({ colour }) => colour)).size).toBe(styles.size);
  });

  test("a chance is not rounded to certainty", () => {
    expect([0, 0.0004, 0.903, 0.9996, 1].map(chance)).toEqual(["0%", "under 0.1%", "90.3%", "over 99.9%", "100%"]);
  });

  test("any numbers give marks that lie inside the panel", () => {
    const size = fc.oneof(fc.double({ min: -1e12, max: 1e12, noNaN: true }), fc.constantFrom(0, 1, Number.NaN, 1e-200));
    fc.assert(
      fc.property(fc.array(size, { maxLength: 8 }), fc.boolean(), fc.boolean(), (values, log, tight) => {
        const points = values.map((value, i) => [i, value]);
        const { svg, width, height } = onScreen(plot([line(points, BLUE), dots(points, BLUE)], { log, tight }));
        expect(svg).not.toMatch(/NaN|Infinity|undefined/);
        for (const [, x, y] of svg.matchAll(/cx="(.*?)" cy="(.*?)"/g))
          expect([x >= 0 && x <= width, y >= 0 && y <= height]).toEqual([true, true]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("a character that no font has is named in a warning, and Greek and Turkish are not", async () => {
    expect(missingCharacters(["α ş ± ≥ \u{10FFF0}"], false)).toEqual(["\u{10FFF0}"]);
    const blocks = [figureOf(plot([], { label: "\u{10FFF0}" }))];
    const warnings = [];
    const report = { title: "", answer: "", warnings: [], sections: [{ title: "", blocks }] };
    await renderReport(report, undefined, (warning) => warnings.push(warning));
    expect(warnings).toEqual([expect.stringContaining("No font on this machine has \u{10FFF0}")]);
  });
});

describe("maps", () => {
  const feature = (properties, ring) => ({ properties, geometry: { type: "Polygon", coordinates: [ring] } });
  const square = (x, y) => pairs([x, x + 1, x + 1, x, x], [y, y, y + 1, y + 1, y]);
  const read = (features) =>
    regionsOf(JSON.stringify({ features }), "map.geojson", (name) =>
      ["North", "South"].find((member) => member.toLowerCase() === name.trim().toLowerCase()),
    );

  test("features match by the property that fits best, and north is up", () => {
    const regions = read([
      feature({ zone: "South", name: " NORTH" }, square(0, 0)),
      feature({ zone: "South", name: "south" }, square(0, -1)),
      feature({ name: "Lake" }, square(1, 0)),
    ]);
    expect(regions.map(({ name }) => name)).toEqual(["North", "South", "Lake"]);
    expect(regions[0].outline).toBe("0 1000 1000 1000 1000 0 0 0 0 1000");
  });

  test("a country across the 180th meridian stays in one piece", () => {
    const [, east] = read([feature({ n: "North" }, square(179, -0.5)), feature({ n: "South" }, square(-180, -0.5))]);
    expect(east.outline).toBe("1000 1000 2000 1000 2000 0 1000 0 1000 1000");
  });

  test("a detailed coast becomes small and keeps its area", () => {
    const ring = Array.from({ length: 50_001 }, (_, i) => [Math.cos, Math.sin].map((f) => f((i * Math.PI) / 25_000)));
    const [{ outline }] = read([feature({ n: "North" }, ring)]);
    const at = outline.split(" ").map(Number);
    const area = at.reduce(
      (sum, x, i) => (i % 2 || i < 2 ? sum : sum + (at[i - 2] * at[i + 1] - x * at[i - 1]) / 2),
      0,
    );
    expect(outline.length).toBeLessThan(5000);
    expect(Math.abs(area) / (Math.PI * (MAP_SIDE / 2) ** 2)).toBeCloseTo(1, 2);
  });

  test.each([
    ["shapefile", /is not JSON/],
    ["null", /no "features"/],
    ['{"type":"Topology"}', /TopoJSON/],
    ['{"features":[null,{"geometry":{"type":"Point","coordinates":[1,2]}}]}', /no polygons/],
    [JSON.stringify({ features: [feature({}, [[1, "x"]])] }), /feature 1 has coordinates/],
    [JSON.stringify({ features: [feature({ code: 11 }, square(0, 0))] }), /names a member \(the first has code: 11/],
  ])("%s is refused with its cause", (text, cause) =>
    expect(() => regionsOf(text, "map.geojson", () => undefined)).toThrow(cause),
  );
});

test.skipIf(spawnSync("pdflatex", ["--version"]).error)("a wide, long table stays inside LaTeX's page", () => {
  const columns = ["Strategy", ...Array.from({ length: 9 }, (_, i) => `Cost ${i} (USD/DALY)`), "Status"];
  const rows = Array.from({ length: 70 }, (_, r) => [
    r % 9 ? `Optimal: vaccination + chemoprophylaxis & ${r}` : "W".repeat(60),
    ...columns.slice(2).map((_, c) => -1234567.8 * (r + c)),
    "extendedly dominated",
  ]);
  const table = toLatex({ kind: "table", id: "t", title: "T", columns, rows, digits: 9 });
  const cwd = folderWith({ "t.tex": `\\documentclass{article}\\begin{document}\n${table}\\end{document}\n` });
  expect(spawnSync("pdflatex", ["-interaction=nonstopmode", "t.tex"], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "t.log"), "latin1").match(/Overfull.*|Float too large.*/g)).toBeNull();
  for (const row of [rows[0], rows[69]]) expect(table).toContain(Math.abs(row[9]).toLocaleString("en-US"));
});

describe("many members", () => {
  const names = Array.from({ length: 200 }, (_, i) => `m${i}`);

  test("bars too thin for a label each name the first, and others at even steps", () => {
    const series = [{ ...BLUE, values: names.map((_, i) => i) }];
    const { svg } = onScreen({ kind: "bars", x: { label: "x" }, categories: names, series });
    expect(textsOf(svg).filter((text) => text.startsWith("m"))).toEqual(names.filter((_, i) => i % 4 === 0));
  });

  test("one outlier does not leave a map in one shade, and a region without a value has none", () => {
    const values = [Number.NaN, 1e5, ...names.slice(2).map((_, i) => i)];
    const regions = names.map((name, i) => ({ name, outline: "0 0 9 0 9 9 0 0", value: values[i] }));
    const { svg } = onScreen({ kind: "map", colour: { label: "x", tight: true }, regions });
    const fills = [...svg.matchAll(/fill="([^"]+)" data-tip/g)].map(([, fill]) => fill);
    expect(fills[0]).toBe("url(#no-value)");
    expect(new Set(fills).size).toBeGreaterThan(15);
    expect(textsOf(svg)).toContain("≥ 250");
  });
});
