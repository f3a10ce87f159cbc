// What one cell says about a time. Cells of several columns, or of a row and a header, add up to a period.
import { FOOTNOTE_MARK, folded, textOf, type Value } from "../cells.js";
import {
  DAY_MS,
  type DateOrder,
  type Day,
  dayAt,
  daysInMonth,
  daysSince1970,
  firstWeek,
  monthNamed,
  STEPS,
  type Step,
} from "./dates.js";

export interface Parts {
  year?: number;
  /** The year is a fiscal one, named by the calendar year in which it starts or ends. */
  fiscal?: "start" | "end";
  month?: number;
  /** The months of the year before a numbered quarter or half. */
  offset?: number;
  week?: number;
  /** The day on which weeks start, from Sunday, 0. */
  weekday?: number;
  day?: number;
  /** The length, where it is not that of the finest part. */
  months?: number;
  days?: number;
  /** A bare number, which needs a header to say what it counts. */
  number?: number;
  /** It has a footnote's mark; its year has two digits; it has a time of day after noon. */
  marked?: boolean;
  short?: boolean;
  late?: boolean;
}

/** From its first day up to the day after its last, in days since 1970. */
export interface CalendarPeriod {
  start: Day;
  first: number;
  end: number;
}

const STEP_WORDS: Record<Step, RegExp> = {
  day: /^(days?|hari|tanggal|tgl)$/,
  week: /^(w|wk|ew|(epi|iso|year)?weeks?|yearwk|minggu|mg|me|pekan)$/,
  month: /^(m|mo|mon|mth|(year)?months?|bulan|bln)$/,
  quarter: /^(q|qtr|(year)?quarters?|tw|trw|tri[wbm]|tri[wb]ulan|[kq][uw]artal|trimest(er|re))$/,
  half: /^(s|h|sem|smt|semester|half)$/,
  year: /^(y|yr|cy|years?|tahun|thn|th)$/,
};
const stepNamed = (word: string): Step | undefined => STEPS.find((step) => STEP_WORDS[step].test(word));

/** The finest step that a header names. */
export function stepIn(title: string): Step | undefined {
  const words = folded(title).match(/\p{L}{2,}|^[qw]$/gu) ?? [];
  return STEPS.find((step) => words.some((word) => STEP_WORDS[step].test(word)));
}

const NUMERALS = [
  "i first pertama",
  "ii second kedua",
  "iii third ketiga",
  "iv fourth keempat",
  ..."v vi vii viii ix x xi xii".split(" "),
].map((names) => names.split(" "));
const WEEKDAYS = "sun mon tue wed thu fri sat".split(" ");
const WEEKDAY =
  /^((sun|mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?)(day)?|senin|selasa|rabu|kamis|jum'?at|sabtu|minggu(?=,)),? (?!w)/;
const CLOCK =
  /(?<=\d)(?:t|,? )(\d\d?)(?::\d\d(?::\d\d(?:\.\d+)?)?|\.\d\d(?:\.\d\d)?) ?([ap]m)? ?(z|utc|wib|wita?|[-+]\d\d:?\d\d)?$/;
const MARK =
  /(?<=q[1-4])[pre]$|(?<=\d{4})(?: ?[a-z]\)?| \d\)| (?:prov(?:isional)?|prelim(?:inary)?|est(?:imated?)?|sementara)\.?)$| ?[([][^()[\]]*[)\]]$/;
const TO = "\\s*(?:-|/|to|s\\.?d\\.?|s/d|sampai|hingga)\\s*";
const MONTH_RANGE = new RegExp(
  `^(?:(\\d{4}) )?(\\p{L}{3,})\\.?(?: ?(\\d{4}))?${TO}(\\p{L}{3,})\\.?(?:,? ?(\\d{4}|\\d\\d))?$`,
  "u",
);
const LONGEST = 80;

export const isYear = (number: number): boolean => Number.isInteger(number) && number >= 1800 && number <= 2200;
const fullYear = (year: number): number => (year < 100 ? year + (year < 70 ? 2000 : 1900) : year);

/** The `n`th step of a year, or of a month. */
export function nth(step: Step, n: number): Parts | undefined {
  const most = { day: 31, week: 53, month: 12, quarter: 4, half: 2, year: 0 }[step];
  if (!(Number.isInteger(n) && n >= 1 && n <= most)) return undefined;
  return step === "quarter" || step === "half" ? { offset: ((n - 1) * 12) / most, months: 12 / most } : { [step]: n };
}

function dated(year: number, month: number | undefined, day: number): Parts | undefined {
  const date = { year: fullYear(year), month: month ?? 0, day };
  const valid =
    date.year >= 1500 && date.year < 3000 && nth("month", date.month) && day >= 1 && day <= daysInMonth(date);
  return valid ? { ...date, short: year < 100 } : undefined;
}

/** `step` says what a number beside a year counts: 2024-07 is a month, a week, or under `year` the years to 2007. */
export function partsOf(value: Value | undefined, step?: Step, order: DateOrder = "dmy"): Parts | undefined {
  if (value instanceof Date) return { ...dayAt(value.getTime() / DAY_MS), late: value.getUTCHours() >= 12 };
  const written = textOf(value).replace(/^[12]\.\d+e\+?0?3$/i, (year) => String(Number(year)));
  // Most cells are plain numbers, and no year.
  if (written === "" || written.length > LONGEST || /^(\d{3}|\d{7}|\d{1,3}\.\d*[1-9]\d{3,})$/.test(written))
    return undefined;
  const unmarked = written.replace(FOOTNOTE_MARK, "").replace(/^\*+ ?(?=\d{4}$)|(?<=\d{4}) ?[#^‡§]$/, "");
  const plain = withoutGloss(folded(unmarked).replace(/^'/, "").replace(/[–—]/g, "-"));
  // Brackets may hold a part of the time, as in "2023 (Jan-Jun)", or only a remark.
  const whole = /[([].*[)\]]/.test(plain)
    ? plain
        .replace(/[()[\]]/g, " ")
        .replace(/ +/g, " ")
        .trim()
    : plain;
  const [clock, hour, noon] = CLOCK.exec(whole) ?? [];
  const found = read(whole.replace(clock ?? "", "").replace(WEEKDAY, ""), step, order);
  const remark = found ? "" : (MARK.exec(plain)?.[0] ?? "");
  const partial =
    /ytd|to date/.test(remark) ||
    (remark.match(/\p{L}+/gu) ?? []).some(
      (word) => monthNamed(word) || (word.length > 1 && /^(quarter|half)$/.test(stepNamed(word) ?? "")),
    );
  const parts = found ?? (remark && !partial ? read(plain.slice(0, -remark.length), step, order) : undefined);
  if (!parts || (remark && parts.number !== undefined)) return undefined;
  const marked = unmarked !== written || (remark !== "" && !/yr\d{4}/.test(remark));
  return { ...parts, ...(marked && { marked }), ...(clock && { late: Number(hour) >= 12 || noon === "pm" }) };
}

/** "Q1 2021 (Jan-Mar)" says the same twice. */
function withoutGloss(text: string): string {
  const [gloss, inside] = / ?\((\p{L}[^()\d]*)\)/u.exec(text) ?? [];
  if (!gloss) return text;
  const [months, own] = [inside, text.replace(gloss, "")].map((part) => read(part, undefined, "dmy"));
  const agree =
    months && own && months.months === own.months && months.month === (own.month ?? (own.offset ?? Number.NaN) + 1);
  return agree ? text.replace(gloss, "") : text;
}

/** In whichever order of day and month makes a date. */
export const anyPartsOf = (value: Value | undefined, step?: Step): Parts | undefined =>
  partsOf(value, step) ?? (/\d\W\d+\W\d/.test(String(value)) ? partsOf(value, step, "mdy") : undefined);

/** Whether a cell is a time with no header to say so. Single letters, as in h1 and t2, are more often names. */
export function isTime(cell: Value): boolean {
  const parts = anyPartsOf(cell);
  return parts !== undefined && (parts.year !== undefined || !/^([hkst] ?\d+|[ivx]+|\d+)$/.test(folded(cell)));
}

function read(text: string, step: Step | undefined, order: DateOrder): Parts | undefined {
  const range = rangeIn(text, order);
  if (range) return range;
  const [, side, date] = /^(?:week|wk) (of|starting|beginning|commencing|ending) (.+)$/.exec(text) ?? [];
  const edge = date ? single(date, undefined, order) : undefined;
  if (edge?.day) return { ...dayAt(daysSince1970(edge as Day) - (side === "ending" ? 6 : 0)), days: 7 };
  const [years, label, from, to] =
    /(?:^|(?<=\W)(?<!\d[-/.]))(fy|ta|t\.a\.|fiscal year|tahun anggaran)? ?(\d{4}|\d\d)(?: ?[-/] ?(\d{4}|\d\d))?(?![-/.]?\d)/.exec(
      text,
    ) ?? [];
  const next =
    to && (to.length === 4 ? Number(to) - fullYear(Number(from)) : (Number(to) - (Number(from) % 100) + 100) % 100);
  const rest = years ? text.replace(years, " ").trim() : "";
  // 2008-09 alone may be September; the column decides, by `step`.
  const twoYears =
    next &&
    next > 0 &&
    from.length === 4 &&
    (to.length === 4 || (next === 1 && (step === "year" || rest !== "" || !nth(step ?? "month", Number(to)))));
  if ((label || twoYears || (next === 1 && step === "year")) && isYear(fullYear(Number(from)))) {
    const year = fullYear(Number(from));
    if (next && next > 1) return rest === "" ? { year, months: 12 * (next + 1) } : undefined;
    const within = rest === "" ? {} : read(rest.replace(/^\W+/, ""), undefined, order);
    // Indonesia's budget year is the calendar's.
    const fiscal = to ? "start" : label.startsWith("t") ? undefined : "end";
    if (within && within.year === undefined && within.number === undefined) return { ...within, year, fiscal };
  }
  return single(text, step, order);
}

/** Two dates, or two months: "January - March 2023". */
function rangeIn(text: string, order: DateOrder): Parts | undefined {
  const [, lead, first, firstYear, last, lastYear] = MONTH_RANGE.exec(text) ?? [];
  const [month, end] = [first, last].map((name) => monthNamed(name ?? ""));
  if (month && end) {
    const stated = firstYear ?? lead;
    const year = stated ? Number(stated) : lastYear ? fullYear(Number(lastYear)) - Number(end < month) : undefined;
    return {
      ...(year && { year }),
      month,
      months:
        firstYear && lastYear
          ? 12 * (fullYear(Number(lastYear)) - Number(firstYear)) + end - month + 1
          : ((end - month + 12) % 12) + 1,
    };
  }
  const halves = text.match(/\d{4}-\d\d-\d\d/g) ?? text.split(/ (?:-|to|s\.?d\.?|s\/d|sampai) /);
  if (halves.length !== 2) return undefined;
  const [from, to] = halves.map((half) => single(half, undefined, order));
  if (!from?.day || !from.year || !to?.day || !to.year) return undefined;
  const days = daysSince1970(to as Day) - daysSince1970(from as Day) + 1;
  return days > 0 ? { ...from, days } : undefined;
}

function single(text: string, step: Step | undefined, order: DateOrder): Parts | undefined {
  const [, start, long] = /\d ?(sun|mon|tue|wed|thu|fri|sat|(bi)) ?w ?\d/.exec(text) ?? [];
  if (start) {
    const parts = single(text.replace(start, " "), step, order);
    return parts?.week
      ? { ...parts, ...(long ? { week: 2 * parts.week - 1, days: 14 } : { weekday: WEEKDAYS.indexOf(start) }) }
      : undefined;
  }
  // DHIS2 numbers its periods of two months: 202001B.
  const [, ofYear, pair] = /^(\d{4})0([1-6])b$/.exec(text) ?? [];
  if (pair) return { year: Number(ofYear), month: 2 * Number(pair) - 1, months: 2 };
  if (/^-|[^\p{L}\d\s.,/'’:-]/u.test(text)) return undefined;
  const spaced = text
    .replace(/^(\d{4}|\d\d?)[.,]0+$/, "$1")
    .replace(/^(1)[,. ](9\d\d)$|^(2)[,. ](0\d\d)$/, "$1$2$3$4")
    .replace(/^(\d{4})(\d\d)(\d\d)?$/, "$1 $2 $3")
    .replace(/^(\d{4})(\d)$/, step && step !== "day" && step !== "year" ? "$1 $2" : "$&")
    .replace(/^(bulan|bln|month)\W+(?=\p{L}{3})(?![ivx]+\b)/u, "")
    .replace(/^x(?=\d{4})|(?<=\d)(st|nd|rd|th)\b|\b(ke|of|epi)\b/g, " ");
  const tokens = (spaced.match(/\d+|\p{L}+/gu) ?? []).filter((token) => stepNamed(token) !== "year");
  const at = tokens.findIndex((token) => /^\d{4}$/.test(token));
  const year = at < 0 ? undefined : Number(tokens[at]);
  if (year !== undefined && !(year >= 1500 && year < 3000)) return undefined;
  const others = tokens.filter((_, i) => i !== at);
  const numeral = (token: string): number => NUMERALS.findIndex((names) => names.includes(token)) + 1;
  const digits = others.filter((token) => /^\d/.test(token) || numeral(token));
  const words = others.filter((token) => !digits.includes(token));
  const [a, b, c] = digits.map((token) => numeral(token) || Number(token));
  const inYear = (parts?: Parts, stated = year): Parts | undefined =>
    parts && (stated === undefined ? parts : { ...parts, year: fullYear(stated) });
  if (words.length > 1 || digits.some((token) => /\d{3}/.test(token))) return undefined;

  const [month, unit] = [monthNamed(words[0] ?? ""), /^[kt]$/.test(words[0]) ? "quarter" : stepNamed(words[0] ?? "")];
  if (month) {
    if (digits.length === 0) return inYear({ month });
    if (year !== undefined) return digits.length === 1 ? dated(year, month, a) : undefined;
    if (digits.length === 1) return digits[0].length === 2 ? { year: fullYear(a), month, short: true } : undefined;
    return digits.length === 2 ? dated(b, month, a) : undefined;
  }
  if (unit) {
    if (digits.length === 1) return inYear(nth(unit, a));
    if (digits.length !== 2) return undefined;
    if (year === undefined) return digits[1].length === 2 ? inYear(nth(unit, a), b) : inYear(nth(unit, b), a);
    return unit === "week" && nth(unit, a) && /^[1-7]$/.test(digits[1])
      ? dayAt(firstWeek(year) + 7 * a + b - 8)
      : undefined;
  }
  if (words.length > 0) return undefined;
  if (digits.length === 0) return year !== undefined && isYear(year) ? { year } : undefined;
  if (digits.length === 1) {
    const counts = step && step !== "year" && (step !== "day" || year === undefined) ? step : undefined;
    if (numeral(digits[0])) return inYear(nth(counts ?? "quarter", a));
    return year === undefined ? { number: a } : inYear(nth(counts ?? "month", a));
  }
  if (at === 0) return digits.length === 2 ? dated(year as number, a, b) : undefined;
  const last = year ?? (digits[2]?.length === 2 ? c : undefined);
  if (last === undefined || tokens.length !== 3 || at === 1) return undefined;
  return order === "dmy" ? dated(last, b, a) : dated(last, a, b);
}

/** The days that the parts stand for, or nothing if there are none such. A fiscal year starts in the month `fiscal`. */
export function periodOf(parts: Parts & { year: number }, fiscal = 1): CalendarPeriod | undefined {
  const opening = parts.fiscal ? fiscal : 1;
  const year = parts.year - Number(parts.fiscal === "end" && opening > 1);
  const month =
    parts.month === undefined ? opening + (parts.offset ?? 0) : parts.month + (parts.month < opening ? 12 : 0);
  const days = (first: number, length: number): CalendarPeriod => ({
    start: dayAt(first),
    first,
    end: first + (parts.days ?? length),
  });
  if (parts.day !== undefined) {
    const exists = parts.month !== undefined && parts.day <= daysInMonth({ year, month });
    return exists ? days(daysSince1970({ year, month, day: parts.day }), 1) : undefined;
  }
  if (parts.week !== undefined) {
    const first = firstWeek(year, parts.weekday) + 7 * (parts.week - 1);
    return first < firstWeek(year + 1, parts.weekday) ? days(first, 7) : undefined;
  }
  const first = daysSince1970({ year, month, day: 1 });
  return days(first, daysSince1970({ year, month: month + (parts.months ?? (parts.month ? 1 : 12)), day: 1 }) - first);
}
