// What other notations have and ours lacks. Each is named, because the nearest valid formula would be another model.
import { FUNCTIONS } from "./tree.js";

export type Hint = [problem: string, advice: string];

const SWITCH =
  "To switch at a time, use a parameter such as { interpolation: step, time: [0, 5], value: [0, 1] }; to switch at a level, a steep curve such as (1 + tanh((I - 100) / 5)) / 2; for a cap, min or max.";
const PERIODIC =
  'For a season write 1 + a * cos(2 * pi * t); for steps in time, a parameter with "interpolation: step", "time" and "value".';

const FUNCTION_HINTS: [names: RegExp, what: string, advice: string][] = [
  [/^(if|ifelse|if_else|iff|iif|if_then_else|where|when|piecewise|switch|cond)$/, "conditions are", SWITCH],
  [/^(heaviside|heav|step|unitstep|indicator|pulse|rect|boxcar)$/, "switches are", SWITCH],
  [/^(sign|sgn|signum)$/, "jumps are", "Write a steep curve such as tanh(x / 0.01), or abs(x)."],
  [/^(floor|ceil|ceiling|round|trunc|int|fix|frac)$/, "rounding is", PERIODIC],
  [/^(mod|rem|fmod|modulo)$/, "remainders are", PERIODIC],
  [
    /^(rand\w*|runif|rnorm|rbinom|rpois|normal|uniform|poisson|binomial|noise)$/,
    "random numbers are",
    'Give a parameter a distribution under "uncertainty".',
  ],
  [
    /^(integral|integrate|integ|cumsum|quad)$/,
    "integrals are",
    "Add a state whose equation is the integrand, or an outcome.",
  ],
  [/^(diff|deriv|derivative)$/, "derivatives are", "Write the right-hand side of that state's equation in its place."],
  [
    /^(interp\w*|approx\w*|lookup|spline)$/,
    "look-ups are",
    'Write a parameter with "time" and "value", or with "file".',
  ],
  [/^(mean|average|avg)$/, "means are", "Divide one sum(…) by another."],
];

const REWRITES = new Map(
  Object.entries({
    ln: '"log", which is the natural logarithm',
    log10: "log(x) / log(10)",
    lg: "log(x) / log(10)",
    log2: "log(x) / log(2)",
    log1p: "log(1 + x)",
    expm1: "exp(x) - 1",
    pow: "a^b",
    power: "a^b",
    sqr: "x^2",
    tan: "sin(x) / cos(x)",
    sinh: "(exp(x) - exp(-x)) / 2",
    cosh: "(exp(x) + exp(-x)) / 2",
    sigmoid: "1 / (1 + exp(-x))",
    logistic: "1 / (1 + exp(-x))",
    expit: "1 / (1 + exp(-x))",
    logit: "log(x / (1 - x))",
    clip: "min(max(x, low), high)",
    clamp: "min(max(x, low), high)",
    pmin: "min(a, b)",
    pmax: "max(a, b)",
    fabs: "abs(x)",
    ...Object.fromEntries(
      ["delay", "delay1", "delayfixed", "lag", "lagged", "lagvalue", "past"].map((name) => [
        name,
        "delay(x, d) for the value of x a time d earlier",
      ]),
    ),
    ...Object.fromEntries(
      ["dirac", "diracdelta", "impulse"].map((name) => [
        name,
        'its times under "campaigns", and multiply by the name of the campaign',
      ]),
    ),
  }),
);

export const delayHint = (text: string): Hint => [
  `"${text}" is not understood`,
  `For the value of x a time d earlier, write delay(x, d), as in delay(I, 0.1). ${SWITCH.replace(/;.*/, ".")}`,
];

function unsupported(name: string): Hint | undefined {
  const [, what, advice] = FUNCTION_HINTS.find(([names]) => names.test(name.toLowerCase())) ?? [];
  return advice ? [`"${name}" cannot be used: ${what} not supported`, advice] : undefined;
}

/** For a name before a round bracket. `inside` has the tokens up to the bracket that closes it. */
export function callHint(name: string, inside: string[]): Hint {
  const lower = name.toLowerCase();
  const call = `${name}(${inside.join(" ").replace(/ ,/g, ",").slice(0, 40)})`;
  const rewrite =
    REWRITES.get(lower) ?? ([...FUNCTIONS, "sum", "mix"].includes(lower) ? `"${lower}", in small letters` : undefined);
  const known = rewrite ? ([`"${name}" is not a function`, `Write ${rewrite}.`] satisfies Hint) : unsupported(name);
  if (known) return known;
  const [first, second] = inside;
  if (first === "t" && inside.length === 1)
    return [`"${call}" is not understood`, `Write "${name}" alone; the time is implied.`];
  if (first === "t" && (second === "-" || second === "+")) return delayHint(call);
  if (inside.length === 1 && /^(\d|t_?[0f]$|T$)/.test(first))
    return [
      `"${call}" is not understood: a value at one time cannot be used in a formula`,
      `For an initial value, use a parameter here and in the state; for a target, a limit with "value" and "at". A product is ${name} * ${first}.`,
    ];
  const functions = `the functions are ${FUNCTIONS.join(", ")}.`;
  if (inside.includes(",") || inside.length === 1)
    return [
      `"${call}" is not understood: names take no arguments`,
      `If ${name} is a function of yours, write its formula under "definitions" and use "${name}" alone.${inside.length === 1 ? ` If it is a factor, write ${name} * ${first}.` : ""} Otherwise, ${functions}`,
    ];
  return [
    `a "*" is missing after "${name}"`,
    `Write ${name} * (…) if it is a product. Names take no arguments; ${functions}`,
  ];
}

/** For a token that cannot follow the one before it. */
export function signHint(before: string | undefined, text: string, after: string): Hint | undefined {
  if (/^[<>=≤≥≠?]$/.test(text) || (text === "!" && after === "=") || text === "&" || (text === "|" && after === "|")) {
    if (text === "=" && after !== "=") return ['unexpected "="', "Write only the right-hand side."];
    return [
      `"${text}" cannot be used: comparisons and conditions are not supported`,
      `${SWITCH} A limit belongs under "constraints".`,
    ];
  }
  if (text === "%") {
    return /^[\p{L}\d(%.]/u.test(after)
      ? ['"%" cannot be used: remainders are not supported', `${PERIODIC} Write 3% as 0.03.`]
      : ['"%" is not understood', "Write a share as a fraction: 0.03 for 3%."];
  }
  if (text === "/" && before === "/") return unsupported("floor");
  if (text === "|") return ['unexpected "|"', "Write abs(x) for an absolute value."];
  if (text === "√") return ['unexpected "√"', "Write sqrt(x)."];
  if (text === "∫") return unsupported("integral");
  if (text === "'" || text === "′")
    return [
      `unexpected "${text}"`,
      "A name cannot have a prime; for a derivative, write the right-hand side of that state's equation.",
    ];
  if (text === "{" && before?.endsWith("_") && after === "t") return delayHint(`${before}{t…}`);
  const word = [before, text].find((token) => /^(if|then|else|and|or|not|mod)$/i.test(token ?? ""));
  if (word)
    return [
      `"${word}" cannot be used: ${/mod/i.test(word) ? "remainders" : "conditions"} are not supported`,
      /mod/i.test(word) ? PERIODIC : SWITCH,
    ];
  if (FUNCTIONS.some((name) => name === before)) return [`"${before}" needs brackets`, `Write ${before}(x).`];
  return undefined;
}

/** For a name that is not declared, where the nearest declared one would mislead. */
export function nameHint(name: string, isState: (name: string) => boolean): string | undefined {
  if (name === "e") return "For e to a power, write exp(x).";
  if (/^(time|year|tahun)$/i.test(name)) return 'The time is "t".';
  if (name === "dt" || (name[0] === "d" && isState(name.slice(1))))
    return "Derivatives cannot be used in a formula: write the right-hand side of that state's equation.";
  if (/^(inf|infinity)$/i.test(name)) return "Leave out a limit that does not apply; a control needs finite bounds.";
  if (FUNCTIONS.some((known) => known === name))
    return `It is a function: write ${name}(x), and ${name}(x)^2 for its square.`;
  const [, state, mark] = /^(.+?)_?(0|init|prev|lag|delayed|tau)$/.exec(name) ?? [];
  if (!state || !isState(state)) return undefined;
  return /0|init/.test(mark)
    ? `For the initial value of ${state}, declare a parameter, and use it here and in the state.`
    : `For an earlier value, write delay(${state}, d).`;
}
