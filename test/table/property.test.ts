// One series is written in a random layout. The reader gives the same numbers back, or refuses; never other numbers.
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/input/error.js";
import { randomStream } from "../../src/statistics/random.js";
import { splitRows } from "../../src/table/io/csv.js";
import { series, workbook } from "./helpers.js";

const RUNS = Number(process.env.TBPLAN_TABLE_RUNS ?? 150);
const XLS_COLUMNS = 256;
const MONTHS = {
  en: "January February March April May June July August September October November December".split(" "),
  id: "Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember".split(" "),
};
const ROMAN = ["I", "II", "III", "IV"];
const two = (n) => String(n).padStart(2, "0");
const iso = (year, month, day = 1) => new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
/** ISO week 1 started on these days; each of these years has 52 weeks. */
const FIRST_MONDAY = { 2021: 4, 2022: 3, 2023: 2, 2024: 1 };

/** For each length of period: its first day, its spellings with the year, and those beside a year. */
const STEPS = {
  year: {
    perYear: 1,
    titles: ["Year", "Tahun"],
    day: (y) => iso(y, 1),
    whole: [(y) => y, (y) => `${y}*`, (y) => `Tahun ${y}`, (y) => `${y}/${two((y + 1) % 100)}`, (y) => `FY${y}`],
  },
  quarter: {
    perYear: 4,
    titles: ["Quarter", "Triwulan"],
    day: (y, n) => iso(y, 3 * n - 2),
    whole: [
      (y, n) => `${y}Q${n}`,
      (y, n) => `TW ${ROMAN[n - 1]} ${y}`,
      (y, n) => `${MONTHS.en[3 * n - 3]} - ${MONTHS.en[3 * n - 1]} ${y}`,
      (y, n) => `${y}.${n}`,
    ],
    part: [(n) => n, (n) => `Q${n}`, (n) => ROMAN[n - 1], (n) => `Triwulan ${ROMAN[n - 1]}`],
  },
  month: {
    perYear: 12,
    titles: ["Month", "Bulan"],
    day: (y, n) => iso(y, n),
    whole: [
      iso,
      (y, n) => `${y}${two(n)}`,
      (y, n) => `${MONTHS.id[n - 1]} ${y}`,
      (y, n) => `${MONTHS.en[n - 1].slice(0, 3)}-${y % 100}`,
      (y, n) => `${y}.${two(n)}`,
      (y, n) => `01/${two(n)}/${y}`,
    ],
    part: [(n) => n, (n) => MONTHS.id[n - 1], (n) => MONTHS.en[n - 1].slice(0, 3), (n) => `m_${two(n)}`],
  },
  week: {
    perYear: 52,
    titles: ["Week", "Minggu"],
    day: (y, n) => iso(y, 1, FIRST_MONDAY[y] + 7 * (n - 1)),
    whole: [(y, n) => `${y}W${n}`, (y, n) => `${y}-W${two(n)}`, (y, n) => `Minggu ${n} ${y}`],
    part: [(n) => n, (n) => `W${n}`],
  },
};

const layouts = fc.record({
  step: fc.constantFrom(...Object.keys(STEPS)),
  years: fc.integer({ min: 2, max: 4 }),
  spelling: fc.nat(59),
  shape: fc.constantFrom("long", "year beside", "times across", "steps across", "years across"),
  indonesian: fc.boolean(),
  places: fc.constantFrom(1, 2, 3, 5),
  total: fc.constantFrom(null, "Total", "Jumlah", "INDONESIA", "Seantero", ""),
  totalFirst: fc.boolean(),
  sexes: fc.constantFrom(null, null, "Jumlah", "L+P", "Semuanya"),
  labelsOnce: fc.boolean(),
  title: fc.boolean(),
  columnNumbers: fc.boolean(),
  margin: fc.boolean(),
  footnote: fc.boolean(),
  choose: fc.boolean(),
  file: fc.constantFrom(",", ";", "\t", "xlsx", "biff8", "ods"),
  grouped: fc.boolean(),
  size: fc.constantFrom(4, 90, 2100, 70_000),
  seed: fc.nat(),
});

function write(layout) {
  const step = STEPS[layout.step];
  const shape = step.part ? layout.shape : layout.shape === "long" ? "long" : "times across";
  const pick = (list) => list[layout.spelling % list.length];
  const years = [2021, 2022, 2023, 2024].slice(0, layout.step === "week" ? 2 : layout.years + Number(!step.part));
  const steps = Array.from({ length: step.perYear }, (_, i) => i + 1);
  const times = years.flatMap((y) => steps.map((n) => ({ y, n })));
  const random = randomStream(layout.seed);
  const draws = Array.from({ length: 5 * times.length }, () => Math.floor(layout.size * random()));
  const count = (place, { y, n }) => layout.size + draws[5 * ((y - 2021) * step.perYear + n - 1) + place];
  const parts = Array.from({ length: layout.places }, (_, i) => i);
  const all = (time) => parts.reduce((sum, place) => sum + count(place, time), 0);
  const members = parts.map((place) => [`Kab ${"ABCDE"[place]}`, (time) => count(place, time)]);
  if (layout.total !== null && layout.places > 1) members[layout.totalFirst ? "unshift" : "push"]([layout.total, all]);

  // Each layout has rows and columns, which together give a time.
  const [YEAR, STEP] = [STEPS.year, step].map(({ titles }) => titles[Number(layout.indonesian)]);
  const wholes = times.map((time) => [[pick(step.whole)(time.y, time.n)], time]);
  const byYear = years.map((y) => [[y], { y }]);
  const byStep = steps.map((n) => [[step.part && pick(step.part)(n)], { n }]);
  const CASES = [[[layout.indonesian ? "Kasus" : "Cases"], {}]];
  const [stub, down, across] = {
    long: [[layout.spelling < 30 ? STEP : "Period"], wholes, CASES],
    "year beside": [
      [YEAR, STEP],
      byYear.flatMap(([y, year]) => byStep.map(([n, part]) => [[...y, ...n], { ...year, ...part }])),
      CASES,
    ],
    "times across": [[], [[[], {}]], wholes],
    "steps across": [[YEAR], byYear, byStep],
    "years across": [[STEP], byStep, byYear],
  }[shape];
  const split = (value) => (layout.sexes ? [Math.floor(0.6 * value), value - Math.floor(0.6 * value), value] : [value]);
  const margin = layout.margin && across.length > 1 && !layout.sexes;
  const left = 1 + stub.length;
  const head = [
    [
      "Kabupaten",
      ...stub,
      ...across.flatMap(([[name]]) => (layout.sexes ? [name, null, null] : [name])),
      ...(margin ? ["Total"] : []),
    ],
  ];
  if (layout.sexes) head.push([...Array(left).fill(null), ...across.flatMap(() => ["L", "P", layout.sexes])]);
  if (layout.columnNumbers) head.push(head[0].map((_, i) => `(${i + 1})`));
  const top = [...(layout.title ? [["Tabel 4. Kasus TB menurut kabupaten"], []] : []), ...head];
  const isText = layout.file.length === 1;
  const number = (value) =>
    isText && layout.grouped ? value.toLocaleString(layout.file === "," ? "en" : "de") : value;
  const once = layout.labelsOnce && down.length > 1 && layout.total !== "";
  const body = members.flatMap(([name, valueAt]) =>
    down.map(([labels, a], i) => {
      const values = across.flatMap(([, b]) => split(valueAt({ ...a, ...b })));
      return [
        once && i > 0 ? null : name,
        ...labels,
        ...[...values, ...(margin ? [values.reduce((x, y) => x + y)] : [])].map(number),
      ];
    }),
  );
  const rows = [...top, ...body, ...(layout.footnote ? [[], ["Sumber: Dinas Kesehatan"]] : [])];

  const range = (r, c, height, width) => ({ s: { r, c }, e: { r: r + height - 1, c: c + width - 1 } });
  const merges = [
    ...(once ? members.map((_, i) => range(top.length + i * down.length, 0, down.length, 1)) : []),
    ...(layout.sexes ? across.map((_, i) => range(top.length - head.length, left + 3 * i, 1, 3)) : []),
  ];
  const text = () =>
    rows
      .map((row) => row.map((cell) => (String(cell).includes(layout.file) ? `"${cell}"` : cell)).join(layout.file))
      .join("\n");
  const truth = layout.choose ? (time) => count(0, time) : all;
  return {
    rows,
    content: isText ? text() : workbook({ rows, merges }, head[0].length > XLS_COLUMNS ? "xlsx" : layout.file),
    query: layout.choose ? { where: { kabupaten: "kab a" } } : {},
    data: Object.fromEntries(times.map((time) => [step.day(time.y, time.n), truth(time)])),
  };
}

test("a series in any layout comes back, or is refused with the option that settles it", () => {
  let refused = 0;
  const holds = (layout) => {
    const { content, query, data, rows } = write(layout);
    try {
      expect(series(content, query).data, rows.slice(0, 6).join("\n")).toEqual(data);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message, rows.slice(0, 6).join("\n")).toMatch(/--(where|value|period|decimal|dates)\b/);
      refused++;
    }
  };
  fc.assert(fc.property(layouts, holds), { seed: 12, numRuns: RUNS });
  expect(refused).toBeLessThan(0.2 * RUNS);
});

test("rows are split as an independent CSV parser splits them", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", "b", " ", ",", ";", '"', "\n"), maxLength: 5 });
  const write = (text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const holds = (rows) => {
    const text = rows.map((cells) => cells.map(write).join()).join("\n");
    const expected = parse(text, { relax_column_count: true }).filter((cells) => cells.join("").trim() !== "");
    expect(splitRows(text, ",").rows.map(({ cells }) => cells)).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 4 }), holds), {
    seed: 4,
    numRuns: 200,
  });
});
