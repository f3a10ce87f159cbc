import { GREEK_NAMES } from "../input/error.js";

const UPPER = {
  Gamma: "Γ",
  Delta: "Δ",
  Theta: "Θ",
  Lambda: "Λ",
  Xi: "Ξ",
  Pi: "Π",
  Sigma: "Σ",
  Upsilon: "Υ",
  Phi: "Φ",
  Psi: "Ψ",
  Omega: "Ω",
};

/** Each Greek letter that LaTeX has a command for, by the command's name. */
export const GREEK = new Map<string, string>([
  ...GREEK_NAMES.map((name, i): [string, string] => [name, String.fromCharCode(0x3b1 + i)]),
  ...Object.entries(UPPER),
]);
GREEK.delete("omicron");

const COMMANDS = new Map(
  [...GREEK].map(([name, letter]) => [letter, name === "epsilon" ? "\\varepsilon" : `\\${name}`]),
);

const SPECIAL: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "''",
  "–": "--",
  "—": "---",
  "−": "-",
  "×": "\\ensuremath{\\times}",
  "≤": "\\ensuremath{\\le}",
  "≥": "\\ensuremath{\\ge}",
  "∞": "\\ensuremath{\\infty}",
};

/** Text that pdflatex prints as it is. A character that its standard fonts lack appears as its code point. */
export function escapeLatex(text: string): string {
  return text.replace(/[^A-Za-z0-9 .,:;()/+=*'!?@[\]-]/gu, (character) => {
    if ("#$%&_{}".includes(character)) return `\\${character}`;
    if (COMMANDS.has(character)) return `\\ensuremath{${COMMANDS.get(character)}}`;
    if (/\p{Cc}|\s/u.test(character)) return " ";
    if (/[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ‘’“”£€…`]/.test(character)) return character;
    return SPECIAL[character] ?? `(U+${(character.codePointAt(0) as number).toString(16).toUpperCase()})`;
  });
}

/** beta_s has the subscript s, and tau1 has 1. */
export function splitSubscript(name: string): [stem: string, subscript?: string] {
  const match = /^([^_\d]+)(?:_|(?=\d+$))(.+)$/u.exec(name);
  return match ? [match[1], match[2]] : [name];
}

/** A name in mathematics, with Greek letters, a subscript, and longer words upright. */
export function latexName(name: string): string {
  const [stem, subscript] = splitSubscript(name);
  const part = (word: string): string => {
    const letter = COMMANDS.get(GREEK.get(word) ?? word);
    if (letter) return letter;
    return /^([A-Za-z]|\d+)$/.test(word) ? word : `\\textrm{${escapeLatex(word)}}`;
  };
  return subscript ? `${part(stem)}_{${latexName(subscript)}}` : part(name);
}
