import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Resvg } from "@resvg/resvg-js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { missingCharacters } from "../../src/node/png.js";
import { renderReport } from "../../src/node/render.js";
import { numbersOf } from "../../src/report/chart/numbers.js";
import { optionOf } from "../../src/report/chart/option.js";
import { figureSvg, picturesOf } from "../../src/report/chart/picture.js";
import { valuesAt } from "../../src/report/chart/plot.js";
import { HATCH_PATTERNS, Look, legendOf, outlineOf } from "../../src/report/chart/series.js";
import { figureInView } from "../../src/report/chart/view.js";
import { band, dots, line, pairs } from "../../src/report/marks.js";
import { strategyStyles } from "../../src/report/pages/run/money/ranking.js";
import { richHtml } from "../../src/report/rich-text.js";
import { differenceOf } from "../../src/report/side-by-side.js";
import { COLOURS, scenarioStyle } from "../../src/report/style.js";
import { shownColumns, toLatex } from "../../src/report/tables.js";
import { chance } from "../../src/study/words.js";
import { folderWith } from "../helpers.js";

const figureOf = (panel) => ({ kind: "figure", id: "f", title: "F", caption: "", panels: [panel] });
const svgOf = (panel) => figureSvg(figureOf(panel));
const plot = (marks, y = {}) => ({ kind: "plot", x: { label: "Year", time: true }, y: { label: "y", ...y }, marks });
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(([, text]) => text);
const BLUE = { colour: COLOURS[0] };
const BOX = /<path d="M([\d.]+) ([\d.]+)l(-?[\d.]+) 0l0 ([\d.]+)/g;

describe("charts", () => {
  test.each([
    ["R0 and α_D", "R<sub>0</sub> and α<sub>D</sub>"],
    ["beta_s, x₁₂", "β<sub>s</sub>, x<sub>12</sub>"],
    ["10⁻⁶ <b>", "10<sup>−6</sup> &#60;b&#62;"],
    ["plan_a __proto__ CAR0 a_b_c", "plan_a __proto__ CAR0 a_b_c"],
  ])("%s is set with its scripts", (text, html) => expect(richHtml(text)).toBe(html));

  test("print has powers of ten where the page has suffixes", () => {
    const panel = plot([line(pairs([0, 1], [0, 11.5e6]), BLUE)], { label: "S (people)" });
    const { yAxis } = optionOf(panel, { width: 400, height: 300 }, new Look([], false));
    expect([yAxis.name, yAxis.axisLabel.formatter(12e6)]).toEqual(["S (people)", "12M"]);
    expect(textsOf(svgOf(panel))).toEqual(expect.arrayContaining(["12", "S (10", "6", " people)"]));
  });

  test("a name that looks like markup, for SVG or for ECharts, stays text", () => {
    const names = ["<b>&", "{sub|x}", 'a class="b" id="zr1"'];
    const svg = svgOf({
      kind: "bars",
      x: { label: "{a}" },
      categories: names,
      series: [{ ...BLUE, values: [1, 2, 3] }],
    });
    expect(textsOf(svg).map((text) => text.replaceAll("\u2060", ""))).toEqual(
      expect.arrayContaining(["&lt;b&gt;&amp;", "{sub|x}", "{a}", "a class=&quot;b&quot; id=&quot;zr1&quot;"]),
    );
    expect(new Resvg(svg).width).toBe(520);
  });

  test("in black and white, no two lines and no two layers look alike", () => {
    const styles = Array.from({ length: 10 }, (_, i) => scenarioStyle(i));
    const look = new Look(legendOf(figureOf(plot(styles.map((style, i) => line([], style, `s${i}`))))), true);
    expect(new Set(styles.map((style) => `${style.dash} ${look.marker(style)}`)).size).toBe(10);
    expect(new Set(styles.map(({ symbol }) => outlineOf(symbol) ?? symbol)).size).toBe(10);
    const layers = COLOURS.map((colour) => band([0, 1], [0, 0], [1, 1], { colour, opacity: 1 }, colour));
    const fills = new Set(picturesOf(figureOf(plot(layers)))[0].svg.match(/url\(#hatch-\w+\)/g));
    const hatches = new Set(HATCH_PATTERNS.match(/ d="[^"]+"/g));
    expect([fills.size, hatches.size]).toEqual([COLOURS.length - 1, COLOURS.length - 1]);
  });

  const times = Array.from({ length: 201 }, (_, i) => i / 20);
  const mixed = plot([
    band([0, 10], [0, 0], [5, 5], { ...BLUE, opacity: 1 }, "floor"),
    band([0, 10], [5, 5], [5, 15], { ...BLUE, opacity: 1 }, "layer"),
    band([0, 10], [0, 10], [0, 20], BLUE, "range"),
    line(pairs([0, 10], [0, 15]), BLUE, "range"),
    line(pairs([0, 9, 9, 10], [1, 1, 2, 2]), BLUE, "steps"),
    line(
      times.map((t) => [t, 1e6 * Math.exp(-t)]),
      BLUE,
    ),
  ]);

  test("a tooltip names each series by its own name, whatever its colour, and reads between points", () => {
    const read = (x) => valuesAt(mixed, x).map(([name, value]) => `${name} ${value}`);
    expect(read(9)).toEqual(["floor 5", "layer 9", "range 13.5 (9 to 18)", "steps 2", "y 123"]);
    expect(read(2.5)).toEqual(["floor 5", "layer 2.5", "range 3.75 (2.5 to 5)", "steps 1", "y 82,100"]);
  });

  test("the saved numbers are those in view: zoomed, and with a stack sunk by its hidden layer", () => {
    const { columns, rows } = numbersOf(figureInView(figureOf(mixed), { hidden: ["floor", "range"], period: [4, 9] }));
    const of = (name) => rows.filter((row) => row[1] === name).map((row) => row.slice(2, 6));
    expect(columns.slice(1, 6)).toEqual(["series", "x", "y", "low", "high"]);
    expect([of("floor"), of("range")]).toEqual([[], []]);
    expect(of("layer")).toEqual([
      [4, null, 0, 4],
      [9, null, 0, 9],
    ]);
    expect(of("steps")).toEqual([
      [4, 1, null, null],
      [9, 1, null, null],
    ]);
  });

  test("the difference of two schedules has the jumps of both", () => {
    const [first, second] = [pairs([0, 2, 2, 4], [1, 1, 3, 3]), pairs([0, 3, 5], [0, 3, 3])];
    expect(differenceOf(first, second)).toEqual(pairs([0, 2, 2, 3, 4], [1, -1, 1, 0, 0]));
  });

  test("bars are as long as their values, whatever they are called", () => {
    const categories = ["__proto__", "constructor", "constructor"];
    const svg = svgOf({ kind: "bars", x: { label: "x" }, categories, series: [{ ...BLUE, values: [8, 2, -4] }] });
    const lengths = [...svg.matchAll(BOX)].map((box) => Number(box[3]));
    for (const [i, share] of [1, 0.25, -0.5].entries()) expect(lengths[i] / lengths[0]).toBeCloseTo(share, 2);
    expect(textsOf(svg.replaceAll("\u2060", ""))).toEqual(expect.arrayContaining(categories));
    expect(Object.keys(Object.prototype)).toEqual([]);
  });

  test("a tornado's two ends both start from the base, and neither hides the other", () => {
    const series = [14, 11].map((value, i) => ({ colour: COLOURS[i], values: [value] }));
    const svg = svgOf({ kind: "bars", x: { label: "x" }, categories: ["a"], base: 10, unstacked: true, series });
    const [first, second] = [...svg.matchAll(BOX)].map((box) => box.slice(1).map(Number));
    expect(second[0]).toBe(first[0]);
    expect(second[1]).toBeCloseTo(first[1] + first[3], 0);
    expect(second[2] / first[2]).toBeCloseTo(0.25, 2);
  });

  test("sums of money in a table share one unit, and an amount a head keeps its own", () => {
    const table = {
      columns: ["A (USD)", "B (USD)", "C (USD)", "D (USD)"],
      rows: [[2.5e9, 4e5, 0, 3.5]],
      inMillions: true,
    };
    expect(shownColumns(table).map(({ title, cells }) => `${title} ${cells}`)).toEqual([
      "A (USD million) 2,500.0",
      "B (USD million) 0.40",
      "C (USD million) 0.00",
      "D (USD) 3.5",
    ]);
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
        const [{ svg, width, height }] = picturesOf(
          figureOf(plot([line(points, BLUE), dots(points, BLUE)], { log, tight })),
        );
        expect(svg).not.toMatch(/NaN|Infinity|undefined/);
        const places = [...svg.matchAll(/matrix\(5.5,0,0,5.5,(.*?),(.*?)\)/g)];
        if (!log) expect(places).toHaveLength(values.filter(Number.isFinite).length);
        for (const [, x, y] of places) expect([x >= 0 && x <= width, y >= 0 && y <= height]).toEqual([true, true]);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  test("a character that no font has is named in a warning, and Greek and Turkish are not", async () => {
    expect(missingCharacters(["α ş ± ≥ \u{10FFF0}"], false)).toEqual(["\u{10FFF0}"]);
    const blocks = [figureOf(plot([], { label: "\u{10FFF0}" }))];
    const warnings = [];
    const report = { title: "", answer: "", warnings: [], sections: [{ title: "", blocks }] };
    await renderReport(report, "en", undefined, (warning) => warnings.push(warning));
    expect(warnings).toEqual([expect.stringContaining("No font on this machine has \u{10FFF0}")]);
  });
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
    const svg = svgOf({ kind: "bars", x: { label: "x" }, categories: names, series });
    expect(textsOf(svg).filter((text) => text.startsWith("m"))).toEqual(names.filter((_, i) => i % 4 === 0));
  });

  const mapOf = (values) => {
    const regions = values.map((value, i) => ({ name: names[i], outline: `${i} 0 ${i + 1} 0 ${i} 9 ${i} 0`, value }));
    const svg = svgOf({ kind: "map", colour: { label: "x", tight: true }, regions });
    return {
      svg,
      fills: [...svg.matchAll(/fill="rgb\(([^"]*)\)"[^>]* stroke="#59636e"/g)].map(([, fill]) =>
        fill.split(",").map(Number),
      ),
    };
  };

  test("one outlier does not leave a map in one shade, and a region without a value has none", () => {
    const { svg, fills } = mapOf([Number.NaN, 1e5, ...names.slice(2).map((_, i) => i)]);
    expect(fills).toHaveLength(names.length - 1);
    expect(new Set(fills.map(String)).size).toBeGreaterThan(15);
    expect(textsOf(svg)).toContain("≥ 197");
  });

  test("a map shows a loss unlike a gain, in colour and without it", () => {
    const { svg, fills } = mapOf([-5, 5, 10]);
    expect(fills.map(([red, , blue]) => red > blue)).toEqual([true, false, false]);
    expect(svg.match(/fill="url\(#\w+-p\d+\)"/g)).toHaveLength(1);
  });
});
