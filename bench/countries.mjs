// init, fit and run with no edits, for the 30 countries with the most cases or for those named, and a hindcast of each.
//   node bench/countries.mjs DATA [--hindcast] [KEN IDN ...]      DATA is a folder of the published files
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { mean, sum } from "d3-array";
import Papa from "papaparse";
import { median, printTable, SCRATCH } from "./tools.mjs";

const { values: flags, positionals } = parseArgs({
  options: { hindcast: { type: "boolean" } },
  allowPositionals: true,
});
const [data, ...named] = positionals;
const HOME = join(SCRATCH, flags.hindcast ? "hindcast" : "countries");
const SERIES = { cases: "e_inc_num", "TB deaths": "e_mort_num" };

const estimatesFile = readdirSync(data, { recursive: true }).find(
  (name) => name.endsWith(".csv") && /^.*"e_inc_num"/.test(readFileSync(join(data, name), "utf8").slice(0, 5000)),
);
const estimates = Papa.parse(readFileSync(join(data, estimatesFile), "utf8"), {
  header: true,
  dynamicTyping: true,
  skipEmptyLines: true,
}).data;
const lastYear = Math.max(...estimates.map(({ year }) => year));
const largest = estimates.filter(({ year }) => year === lastYear).sort((a, b) => b.e_inc_num - a.e_inc_num);
const codes = named.length > 0 ? named : largest.slice(0, 30).map(({ iso3 }) => iso3);
const historyOf = (code) => estimates.filter(({ iso3, e_inc_num }) => iso3 === code && e_inc_num !== null);
const isWithin = (value, row, column) => row[`${column}_lo`] <= value && value <= row[`${column}_hi`];

const REPORT_CPU =
  "data:text/javascript,process.on('exit', () => console.error('cpu', process.cpuUsage().user + process.cpuUsage().system))";

/** A command's JSON and its seconds. One that refuses its input throws. */
function tbplan(...args) {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_CPU, "dist/cli.js", ...args, "--json"],
    { encoding: "utf8", maxBuffer: 1e9 },
  );
  if (status > 1)
    throw new Error(
      `${args[0]}: ${stderr
        .replace(/^cpu .*/gm, "")
        .trim()
        .split("\n")
        .at(-1)}`,
    );
  const cpu = Number(/cpu (\d+)\s*$/.exec(stderr)[1]) / 1e6;
  return { result: JSON.parse(stdout), status, cpu, wall: (performance.now() - began) / 1000 };
}

/** A row for each country that can be set up. The others are named with their cause. */
const eachCountry = (row) =>
  codes.flatMap((code) => {
    const folder = join(HOME, code);
    rmSync(folder, { recursive: true, force: true });
    try {
      const found = row(code, folder, join(folder, "calibration"));
      console.error(JSON.stringify(found));
      return [found];
    } catch (error) {
      console.log(`${code}: ${error.message}`);
      return [];
    }
  });

function threeCommands(code, folder, calibration) {
  const steps = [
    tbplan("init", folder, "--country", code, "--data", data),
    tbplan("fit", join(calibration, "calibration.yaml"), "--samples", "200", "--seed", "1", "--out", calibration),
    tbplan("run", folder, "--out", join(folder, "output")),
  ];
  const [init, fit, run] = steps.map(({ result }) => result);
  const history = historyOf(code);
  const within = Object.entries(SERIES).map(([name, column]) => {
    const { time, model } = fit.series.find((series) => series.name === name);
    return history.filter((row) => isWithin(model[time.indexOf(row.year)], row, column)).length;
  });
  return {
    code,
    years: history.length,
    within,
    mixed: steps[1].status === 0,
    optimal: run.scenarios.filter(({ status }) => status === "optimal").length,
    missing: init.warnings.length,
    wall: sum(steps, ({ wall }) => wall),
    cpu: sum(steps, ({ cpu }) => cpu),
  };
}

function plans() {
  const rows = eachCountry(threeCommands);
  printTable(
    "Three commands, with no edits",
    [
      "Country",
      "Cases in range",
      "Deaths in range",
      "Posterior",
      "Optimal plans",
      "Gaps named",
      "Seconds",
      "CPU seconds",
    ],
    rows.map(({ code, years, within, mixed, optimal, missing, wall, cpu }) => [
      code,
      ...within.map((count) => `${count} of ${years}`),
      mixed ? "drawn" : "not mixed",
      optimal,
      missing,
      wall,
      cpu,
    ]),
  );
  const fitted = rows.filter(({ years, within }) => within.every((count) => count >= 0.8 * years));
  const [wall, cpu] = ["wall", "cpu"].map((key) => median(rows.map((row) => row[key])).toFixed(0));
  console.log(
    `\nOf ${codes.length}, ${rows.filter(({ optimal }) => optimal >= 2).length} have two optimal plans or more, and ${fitted.length} are within range in four years of five. The median takes ${wall} s, and ${cpu} s of CPU.`,
  );
}

const HINDCAST = { known: 2014, target: 2019, lineFrom: 2005 };

/** Least squares through the last ten known years. */
function straightLine(history, column) {
  const known = history.filter(({ year }) => year >= HINDCAST.lineFrom && year <= HINDCAST.known);
  const [x, y] = [mean(known, ({ year }) => year), mean(known, (row) => row[column])];
  const slope = sum(known, (row) => (row.year - x) * (row[column] - y)) / sum(known, ({ year }) => (year - x) ** 2);
  return y + slope * (HINDCAST.target - x);
}

/** init uses no report that is later than the estimates, so only those are cut. */
function hindcast() {
  const past = join(HOME, "data");
  mkdirSync(HOME, { recursive: true });
  cpSync(data, past, { recursive: true });
  rmSync(join(past, estimatesFile));
  writeFileSync(join(past, estimatesFile), Papa.unparse(estimates.filter(({ year }) => year <= HINDCAST.known)));
  const rows = eachCountry((code, folder, calibration) => {
    tbplan("init", folder, "--country", code, "--data", past);
    tbplan("fit", join(calibration, "calibration.yaml"), "--starts", "1", "--out", calibration);
    const [from, to] = [HINDCAST.target, HINDCAST.target + 1];
    const constraints = ["cases", "deaths"].map((name) => ({ name: `all ${name}`, total: name, from, to, min: 1 }));
    const ahead = join(calibration, "ahead.yaml");
    writeFileSync(ahead, JSON.stringify({ extends: "fitted.yaml", time: { end: to }, constraints }));
    const reached = tbplan("run", ahead).result.scenarios.at(-1).constraints;
    const history = historyOf(code);
    const truth = history.find(({ year }) => year === HINDCAST.target);
    const guesses = Object.values(SERIES).flatMap((column, i) =>
      [reached[i].reached, straightLine(history, column)].map((value) => ({
        miss: value / truth[column] - 1,
        within: isWithin(value, truth, column),
      })),
    );
    return { code, guesses };
  });
  const percent = (share) => `${Math.round(100 * share)}%`;
  const columns = [0, 1, 2, 3].map((i) => rows.map(({ guesses }) => guesses[i]));
  printTable(
    `Fitted to ${HINDCAST.known}: the miss in ${HINDCAST.target}`,
    ["Country", "Cases, model", "Cases, line", "Deaths, model", "Deaths, line"],
    [
      ...rows.map(({ code, guesses }) => [code, ...guesses.map(({ miss }) => percent(miss))]),
      ["Median size", ...columns.map((column) => percent(median(column.map(({ miss }) => Math.abs(miss)))))],
      ["Median", ...columns.map((column) => percent(median(column.map(({ miss }) => miss))))],
      ["Within WHO's range", ...columns.map((column) => `${sum(column, ({ within }) => within)} of ${rows.length}`)],
    ],
  );
}

if (flags.hindcast) hindcast();
else plans();
