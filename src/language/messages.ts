// Every sentence that a reader sees is in a catalogue, in ICU MessageFormat, under a code.
import { type Formats, type Formatters, IntlMessageFormat } from "intl-messageformat";
import { en } from "./en/index.js";
import { id } from "./id/index.js";
import { type Language, perLanguage } from "./language.js";
import { figure, moment, percent, spoken } from "./numbers.js";

export type Code = keyof typeof en;

const CATALOGUES: Record<Language, Record<Code, string>> = { en, id };

/**
 * Anything that the user is told, before it is put into a language: a warning, a note or a label. Logic reads its code
 * and facts, never its words. It is plain data, so it can pass between threads.
 */
export interface Message {
  code: Code;
  facts: Facts;
  /** Where in the user's files it applies. */
  place?: Place;
}

export interface Place {
  file: string;
  line?: number;
  column?: number;
}

/** A string is the user's own text, and is left as it is. */
export type Text = string | Message;

/** A list is joined as the language does: "a, b and c". */
export type Facts = Record<string, Text | readonly Text[] | number | boolean | undefined>;

/**
 * The styles of `{amount, number, style}`. A digit after figure, spoken or percent gives the significant figures, as in
 * spoken2. A number without a style keeps nine.
 */
const NUMBER_STYLES: Record<string, (value: number) => string> = {
  figure,
  spoken,
  percent,
  time: moment,
  count: (value) => figure(value, 15),
};
for (const [name, format] of Object.entries({ figure, spoken, percent }))
  for (let digits = 1; digits <= 9; digits++) NUMBER_STYLES[name + digits] = (value) => format(value, digits);

/** The library hands a style's options to `getNumberFormat`, so each style can stand for its own formatter. */
const formats = {
  number: Object.fromEntries(Object.entries(NUMBER_STYLES).map(([name, format]) => [name, { format }])),
};

const formatOf = perLanguage((language) => {
  const rules = new Intl.PluralRules(language);
  const formatters = {
    getNumberFormat: (_: unknown, style?: object) => style ?? { format: NUMBER_STYLES.figure9 },
    getPluralRules: () => rules,
  };
  const options = { formatters: formatters as unknown as Formatters, ignoreTag: true };
  const parsed = new Map<Code, IntlMessageFormat>();
  return (code: Code): IntlMessageFormat => {
    const format =
      parsed.get(code) ??
      new IntlMessageFormat(CATALOGUES[language][code], language, formats as Partial<Formats>, options);
    parsed.set(code, format);
    return format;
  };
});

/** British English has no comma before "and", and Indonesian has one. */
const lists = perLanguage((language) => new Intl.ListFormat(language === "en" ? "en-GB" : language));

export const listed = (items: readonly Text[]): string => lists().format(items.map(worded));

/** A catalogue's entry in the current language. */
export function say(code: Code, facts: Facts = {}): string {
  const values = Object.entries(facts).map(([name, fact]) => {
    if (Array.isArray(fact)) return [name, listed(fact)];
    return [name, typeof fact === "object" ? worded(fact as Message) : typeof fact === "number" ? fact : String(fact)];
  });
  return formatOf()(code).format(Object.fromEntries(values)) as string;
}

export const message = (code: Code, facts: Facts = {}, place?: Place): Message =>
  place ? { code, facts, place } : { code, facts };

export const isMessage = (value: unknown): value is Message =>
  typeof value === "object" && value !== null && "facts" in value && Object.hasOwn(en, (value as Message).code);

export function worded(text: Text): string {
  if (typeof text === "string") return text;
  const { code, facts, place } = text;
  const where = [place?.file, place?.line, place?.column].filter((part) => part !== undefined);
  return (place ? `${where.join(":")}: ` : "") + say(code, facts);
}

/** Each of the texts once. */
export const distinct = <T extends Text>(texts: Iterable<T>): T[] => [
  ...new Map([...texts].map((text) => [JSON.stringify(text), text])).values(),
];

/** The first few of a list, and then how many more there are. */
export const someOf = <T extends Text>(items: readonly T[], most = 4): (T | Message)[] =>
  items.length > most + 1
    ? [...items.slice(0, most), message("list.more", { count: items.length - most })]
    : [...items];

export const quoted = (name: Text): Message => message("quoted", { name });

/** The sentences that apply, as one text. */
export const sentences = (...parts: (string | false | null | undefined)[]): string => parts.filter(Boolean).join(" ");
