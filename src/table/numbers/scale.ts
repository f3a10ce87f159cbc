// The scale that a header, a cell or a display format states, as in "Cost (US$m)" or "Rp 1,5 juta".

const CODES = "usd|idr|eur|gbp|aud|inr|zar|php|myr|thb|vnd|ngn|kes|cad|chf|cny|jpy|brl|pkr|bdt|etb|tzs|ugx";
export const CURRENCY = `(?:us ?\\$|i\\$|rp\\.?|${CODES}|[$€£¥₹])`;
const SIGN = new RegExp(CURRENCY, "i");
const MONEY_WORD = new RegExp(`^(${CODES}|us|rp|rupiah|dollars?|dolar|euros?|pounds?|rupees?|[$€£¥₹])$`);

const WORDS: [RegExp, number][] = [
  [/^(hundreds?|ratus(an)?)$/, 1e2],
  [/^(thousands?|ribu(an)?|rb|thous?|ths|thsn?d|tsd|tausend|milliers?)$/, 1e3],
  [/^(lakhs?|lacs?)$/, 1e5],
  [/^(millions?|juta(an)?|jt|mns?|mln|mio|mills?|mill[oó]n(es)?|millionen|milh(ão|ões|oes))$/, 1e6],
  [/^crores?$/, 1e7],
  [/^(billions?|bns?|bln|bil|bill|milliard(s|en)?|mil[iy]+ar(an|ds?)?|mlr|mld|mrd)$/, 1e9],
  [/^(trillions?|tril[iy]+un(an)?|tn|trn|trill?)$/, 1e12],
];
/** These are scales only beside money: "Cases (M)" are men's. */
const LETTERS = new Map(Object.entries({ k: 1e3, m: 1e6, mm: 1e6, b: 1e9, t: 1e12, cr: 1e7 }));
/** Likewise, and their size must be asked; some are misspelt. */
const UNCLEAR_WORD =
  /^(mil|g|miles|mille|cents|bio|t(eur|usd|chf)|bill[oó]n(es)?|([mb]|tr)il+i?[oa]i?n\w*|th?ou?sa?n\w*)$|[千万萬亿億]/;
/** 10E6 may be 10⁶ or 10⁷, "×106" has lost its raised digit, and "×10⁻³" or "/1000" may say what was done or is to do. */
const UNCLEAR_POWER =
  /\b10e\+?\d|(?:[x×(] ?)10(?:[369]|12)\b(?![.,]\d)|(?:[x×(] ?)10\^?[-−⁻][\d²³⁴-⁹]\W*$|\/ ?1(?:[,. ]?000)+\W*$|\(\W*00\W?s?\)|\([^\d)]{0,4}[2-9]\d{0,2}(?:,000)+s?\)/i;
const letterScale = (word: string): number | undefined => (UNCLEAR_WORD.test(word) ? Number.NaN : LETTERS.get(word));
const wordScale = (word: string): number | undefined => WORDS.find(([pattern]) => pattern.test(word))?.[1];

const GLUED = `${CODES}|rupiah|dollars?|us|rp|rs|[ktu]sh`;
const MONEY_FIRST = new RegExp(`^(${GLUED})(.+)$`);
const MONEY_LAST = new RegExp(`^([^t]|..+?)(${GLUED})$`);

/** "USDmillion" and "kEUR" are two words each. */
function unglued(word: string): string {
  const isScale = (part = ""): boolean => LETTERS.has(part) || wordScale(part) !== undefined;
  const [first, last] = [MONEY_FIRST.exec(word), MONEY_LAST.exec(word)];
  return (isScale(first?.[2]) ? first : isScale(last?.[1]) ? last : undefined)?.slice(1).join(" ") ?? word;
}

/** Lower-case words, numbers and currency signs. "×10⁶", "'000" and "000s" become 1000000 and 1000. */
function tokensOf(text: string): string[] {
  const plain = text
    .replace(/(?<=10)[²³⁴-⁹¹][⁰¹²]?/g, "^$&")
    .normalize("NFKC")
    .replace(/(?<=[a-z]{2})(?=[A-Z])/g, " ")
    // Any currency's capitals may stand before an m, as in "(Rm)".
    .replace(/(?<=[([][A-Z]{1,3})m(?=[)\]])/g, " m")
    .toLowerCase()
    .replace(/\brp\./g, "rp ")
    .replace(/\b(tens of|puluh(an)?) /g, "10 ")
    .replace(/\be\+?(?=0?[369]\b)/g, "1e")
    .replace(/(?<!\d)(?:10 ?(?:\^|\*\*) ?|1e\+?)(\d\d?)/g, (_, power) => String(10 ** power))
    .replace(/(?<=\d)[,.'’ ](?=000(?!\d))/g, "")
    .replace(/(?<![\d.,])(?:000)+(?![\d%])/g, "1$&")
    .replace(/(?<=000)['’]?s\b/g, "")
    .replace(/[a-z]+/g, unglued)
    .replace(/(?<![a-z])([a-z]{1,3})(bn|mn)(?![a-z])/g, "$1 $2");
  return plain.match(/\p{L}+|\d+(?:\.\d+)?|[$€£¥₹×/%)]/gu) ?? [];
}

const isRound = (token: string): boolean => /^10+$/.test(token);
const isUnitToken = (token: string): boolean =>
  MONEY_WORD.test(token) || wordScale(token) !== undefined || /^(10{3,}|in|of|dalam|[x×)])$/.test(token);

/** Whether a text is nothing but a unit, as in a row of units under a header. */
export function isUnit(text: string): boolean {
  const tokens = tokensOf(text);
  return (
    /^[([].*[)\]]$/.test(text) ||
    (tokens.length > 0 &&
      tokens.every(
        (token) =>
          isUnitToken(token) ||
          letterScale(token) !== undefined ||
          /^(%|n|orang|jiwa|kasus|people|persons|number|[qd]alys?|years)$/.test(token),
      ))
  );
}

/** "Cost, USD million" without its unit. */
export function withoutUnit(text: string): string {
  const tokens = tokensOf(text);
  const money = tokens.some((token) => MONEY_WORD.test(token));
  const end = tokens.findLastIndex(
    (token) => !isUnitToken(token) && !(money && (letterScale(token) !== undefined || /^(19|20)\d\d$/.test(token))),
  );
  return end === tokens.length - 1 ? text : tokens.slice(0, end + 1).join(" ");
}

/** The currency that a text names, as its code. */
export const currencyIn = (text: string): string | undefined =>
  SIGN.exec(text)?.[0]
    .toUpperCase()
    .replace(/^(US ?)?\$$/, "USD")
    .replace(/^RP\.?/, "IDR")
    .replace("€", "EUR")
    .replace("£", "GBP");

export const namesMoney = (text: string): boolean =>
  tokensOf(text).some((token) => MONEY_WORD.test(token) || /^(costs?|biaya)$/.test(token));

/** What surrounds a scale. It decides what a single letter means. */
export interface ScaleContext {
  /** A column of costs or effects, in which any such letter is a scale. */
  amounts: boolean;
  rupiah: boolean;
  indonesian: boolean;
}

export interface Scale {
  /** NaN where it must be asked; `doubt` then says why. */
  factor: number;
  doubt?: string;
  /** The number of people that the values are for, as in "per 100,000". That is a unit, and no scale. */
  per?: number;
}

export function scaleIn(text: string, { amounts, rupiah, indonesian }: ScaleContext): Scale {
  const unclear = { factor: Number.NaN, doubt: "looks like a scale, and its size is not clear" };
  if (amounts && UNCLEAR_POWER.test(text)) return unclear;
  const tokens = tokensOf(text);
  const isMoney = (token?: string): boolean => MONEY_WORD.test(token ?? "");
  const factorAt = (i: number): number | undefined => {
    const [before, token, after] = [tokens[i - 1], tokens[i], tokens[i + 1]];
    // "e_inc_100k" and "rate_1000" are rates.
    if (isRound(token)) {
      const stated =
        /^(x|×|in|dalam|per|\/)$/.test(before ?? "") ||
        wordScale(after ?? "") !== undefined ||
        (amounts && LETTERS.has(after));
      return stated || (token.length > 3 && (amounts || isMoney(before) || /[(['’]\s*(1[,. ]?)?000/.test(text)))
        ? Number(token)
        : undefined;
    }
    const letter = amounts || isMoney(before) || isMoney(after) || (token === "k" && /\(k\)/i.test(text));
    return wordScale(token) ?? (letter ? letterScale(token) : undefined);
  };
  // Factors side by side are one, as in "hundreds of thousands".
  const runs: { factor: number; words: string[]; per: boolean; end: number }[] = [];
  for (const [i, token] of tokens.entries()) {
    const factor = factorAt(i);
    if (factor === undefined) continue;
    const run = runs.at(-1);
    if (run && (run.end === i - 1 || (run.end === i - 2 && tokens[i - 1] === "of")))
      Object.assign(run, { factor: run.factor * factor, words: [...run.words, token], end: i });
    else runs.push({ factor, words: [token], per: /^(per|\/)$/.test(tokens[i - 1] ?? ""), end: i });
  }
  const per = runs.find((run) => run.per)?.factor;
  const scales = runs.filter((run) => !run.per);
  if (scales.length === 0) return { factor: 1, per };
  const [{ factor, words }] = scales;
  if (Number.isNaN(factor) || scales.some((other) => other.factor !== factor)) return unclear;
  const inRupiah = rupiah || tokens.some((token) => /^(rp|idr|rupiah)$/.test(token));
  if (!words.includes("m") || !(inRupiah || indonesian)) return { factor, per };
  if (inRupiah && indonesian && !/(?<![a-z])m(?![a-z])/.test(text)) return { factor: 1e3 * factor, per };
  return {
    factor: Number.NaN,
    doubt: 'has the scale "M", which is a million in English and a billion (miliar) in Indonesian',
  };
}

/** What a workbook's format does to a number: "#,##0.0,," shows it in millions, and `0.0 "juta"` adds a word. */
export function displayOf(format: string): { divisor: number; words: string } {
  const [positive] = format.split(";");
  const words = [...positive.matchAll(/"([^"]*)"|\\(.)|\[\$([^-\]]*)/g)]
    .map((found) => found[1] ?? found[2] ?? found[3])
    .join("");
  const commas = /[0#?](,+)(?![0#?,])/.exec(positive.replace(/"[^"]*"|\\.|\[.*?\]/g, " "))?.[1].length ?? 0;
  return { divisor: 1000 ** commas, words };
}
