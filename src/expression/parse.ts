// A parser of our own, because messages need the position of every name and no word may be reserved.
import { LIMITS } from "../input/limits.js";
import { callHint, delayHint, signHint } from "./hints.js";
import {
  apply,
  constant,
  type Expression,
  FUNCTIONS,
  type FunctionName,
  type Indexing,
  type Name,
  negate,
  type Operator,
} from "./tree.js";

export class ExpressionError extends Error {
  constructor(
    readonly problem: string,
    readonly advice: string,
    readonly offset: number,
  ) {
    super(`${problem}. ${advice}`);
  }
}

const NAME = /[\p{L}_][\p{L}\p{M}\d₀-₉_]*/u.source;
const NUMBER = /(?:\d+(?:\.(?![*/^])\d*)?|\.\d+)(?:[eE][-+−]?\d+)?/u.source;
const DATE = /(?:1[5-9]|2[0-2])\d\d-\d\d?-\d\d?(?![\d.eE])/u.source;
const TOKEN = new RegExp(
  `(?!${DATE})(${NUMBER})|(${NAME}|${DATE})|(⁻?[⁰¹²³⁴-⁹]+)|(\\[[^[\\]]*\\])|\\*\\*|\\.[*/^]|\\S`,
  "gu",
);
const WHOLE_NAME = new RegExp(`^${NAME}$`, "u");

/** Signs as they arrive from papers, MATLAB and Python. */
const SPELLINGS = new Map(
  Object.entries({ "-": "− – ‐ ‑", "*": "× · ⋅ ∗ .*", "/": "÷ ∕ ./", "^": "** .^" }).flatMap(([sign, others]) =>
    others.split(" ").map((other) => [other, sign]),
  ),
);

/** One spelling for letters that look alike: µ and μ, ϵ and ε, 𝛽 and β, τ₁ and τ1. */
export const normaliseName = (name: string): string => name.normalize("NFKC");
/** A date such as 2035-01-01 is parsed as a name: what it means depends on the model's clock. */
export const isDate = (name: string): boolean => /^\d{4}-/.test(name);
export const isName = (text: string): boolean => WHOLE_NAME.test(text);

const CALLS = ["delay", "coverage", "reached"];

interface Token {
  kind: "number" | "name" | "sign" | "members" | "end";
  text: string;
  offset: number;
}

function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const [whole, number, name, superscript, members] = match;
    const push = (kind: Token["kind"], text: string): number => tokens.push({ kind, text, offset: match.index });
    if (superscript) push("sign", "^");
    if (number || superscript) push("number", whole.normalize("NFKC").replace("−", "-"));
    else if (name) push("name", normaliseName(name));
    else if (members) push("members", members);
    else push("sign", SPELLINGS.get(whole) ?? whole);
    if (tokens.length > 4 * LIMITS.expressionTerms) {
      throw new ExpressionError(`more terms than the limit of ${LIMITS.expressionTerms}`, "Use definitions.", 0);
    }
  }
  return [...tokens, { kind: "end", text: "", offset: text.length }];
}

export function parse(text: string): Expression {
  return new Parser(tokenise(text), text).whole();
}

class Parser {
  private position = 0;
  private depth = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly text: string,
  ) {}

  whole(): Expression {
    const expression = this.sum();
    if (this.next.kind !== "end") this.unexpected();
    return expression;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private take(...signs: string[]): string | undefined {
    return this.next.kind === "sign" && signs.includes(this.next.text) ? this.tokens[this.position++].text : undefined;
  }

  private chain(signs: string[], operand: () => Expression): Expression {
    let left = operand();
    for (let sign = this.take(...signs); sign; sign = this.take(...signs))
      left = apply(sign as Operator, left, operand());
    return left;
  }

  private sum(): Expression {
    return this.chain(["+", "-"], () => this.chain(["*", "/"], () => this.signed()));
  }

  /** -x^2 is -(x^2), and a^b^c is a^(b^c). */
  private signed(): Expression {
    if (++this.depth > LIMITS.nesting) {
      throw new ExpressionError(`nesting past the limit of ${LIMITS.nesting}`, "Use definitions.", this.next.offset);
    }
    const sign = this.take("-", "+");
    let result = sign ? this.signed() : this.picked();
    if (sign === "-") result = negate(result);
    else if (!sign && this.take("^")) result = apply("^", result, this.signed());
    this.depth--;
    return result;
  }

  private picked(): Expression {
    const first = this.next;
    const inner = this.atom();
    if (this.next.kind !== "members" || first.kind === "number") return inner;
    const members = this.tokens[this.position++].text.slice(1, -1);
    if (/^\s*t\s*[-−]\s*[\d\p{L}]/u.test(members))
      throw new ExpressionError(...delayHint(`${first.text}[${members}]`), first.offset);
    return this.indexed(first, { kind: "pick", inner, members });
  }

  private indexed(first: Token, indexing: Indexing): Name {
    return { ...this.spanning(first), indexing };
  }

  /** A name that is spelt as the text from a token to here. */
  private spanning({ offset }: Token): Name {
    return { op: "name", name: this.text.slice(offset, this.next.offset).trim(), offset };
  }

  private atom(): Expression {
    const token = this.next;
    if (this.take("(")) return this.closed(this.sum(), token);
    if (token.kind !== "number" && token.kind !== "name") this.unexpected();
    this.position++;
    if (token.kind === "number") return constant(Number(token.text));
    const opening = this.next;
    if (![...FUNCTIONS, "sum", "mix", ...CALLS].includes(token.text) || !this.take("(")) {
      return { op: "name", name: token.text, offset: token.offset };
    }
    const args = [this.sum()];
    while (this.take(",")) args.push(this.sum());
    this.closed(args[0], opening);
    if (CALLS.includes(token.text)) return { ...this.spanning(token), call: { name: token.text, args } };
    return token.text === "sum" || token.text === "mix"
      ? this.indexed(token, overStrata(token, args))
      : call(token, args);
  }

  private closed(inner: Expression, opening: Token): Expression {
    if (this.take(")")) return inner;
    if (this.next.kind === "end") throw new ExpressionError('"(" is never closed', 'Add a ")".', opening.offset);
    return this.unexpected();
  }

  /** The tokens between the bracket that comes next and the one that closes it. */
  private bracketed(): string[] {
    const texts = this.tokens.slice(this.position + 1, -1).map(({ text }) => text);
    let depth = 1;
    const end = texts.findIndex((text) => {
      depth += Number(text === "(") - Number(text === ")");
      return depth === 0;
    });
    return end < 0 ? texts : texts.slice(0, end);
  }

  private unexpected(): never {
    const { kind, text, offset } = this.next;
    const before: Token | undefined = this.tokens[this.position - 1];
    const fail = (problem: string, advice: string): never => {
      throw new ExpressionError(problem, advice, offset);
    };
    if (kind === "end") fail("the expression ends too early", "Add a number or a name.");
    if (before?.kind === "number" && (text === "," || kind === "number")) {
      fail("a number with a separator", "Write a decimal point and no thousands separators, as in 1234.5.");
    }
    if (kind === "members")
      fail('unexpected "["', "Square brackets pick members, after a name. Use round brackets to group.");
    if (text === "(" && before?.kind === "name") fail(...callHint(before.text, this.bracketed()));
    const hint = signHint(before?.text, text, this.tokens[this.position + 1].text);
    if (hint) fail(...hint);
    if (before && (kind !== "sign" || text === "(")) {
      fail(`a "*" is missing between "${before.text}" and "${text}"`, "Write every product with *.");
    }
    return fail(`unexpected "${text}"`, "Expressions have numbers, names, + - * / ^ and round brackets.");
  }
}

function overStrata({ text, offset }: Token, [first, ...rest]: Expression[]): Indexing {
  const plain = (node: Expression): string[] => (node.op === "name" && !node.indexing ? [node.name] : []);
  if (text === "sum") {
    const over = rest.flatMap(plain);
    if (over.length === rest.length) return { kind: "sum", inner: first, over };
    throw new ExpressionError(
      "sum takes one formula, then strata",
      "Write sum(x, age) to add x up over ages, and a + b to add two.",
      offset,
    );
  }
  const [matrix] = plain(first);
  if (matrix !== undefined && rest.length === 1) return { kind: "mix", matrix, inner: rest[0] };
  throw new ExpressionError(
    "mix takes a matrix and a formula",
    "Write mix(contacts, I / N). To weigh and add matrices, mix each matrix by itself: mix(home, x) + open * mix(school, x).",
    offset,
  );
}

function call({ text, offset }: Token, args: Expression[]): Expression {
  const name = text as FunctionName;
  if (name === "min" || name === "max") {
    if (args.length < 2) throw new ExpressionError(`${name} has one argument`, `Write ${name}(a, b).`, offset);
    return args.reduce((a, b) => apply(name, a, b));
  }
  if (name === "log" && args.length === 2)
    throw new ExpressionError("log has no base", "Write log(x) / log(base).", offset);
  if (args.length > 1) throw new ExpressionError(`${name} has several arguments`, `Write ${name}(a).`, offset);
  return apply(name, args[0]);
}
