// Seeded planning problems with caps, supplies, tiers, roots and S-shaped returns, as people write them. Each also comes
// in a smooth form with the same optimum, for IPOPT: a corner becomes a further control and two limits, a root a change of variable.

/** Park and Miller's generator. */
function randomOf(seed) {
  let state = 1 + ((seed * 1_000_003) % 2_147_483_646);
  const next = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  next();
  return {
    between: (low, high) => Number((low + next() * (high - low)).toPrecision(3)),
    pick: (items) => items[Math.floor(next() * items.length)],
  };
}

/**
 * A programme `u` that would need `need` in money for each head to reach everyone. Its `coverage` and `cost` are formulas,
 * and `smooth` has what differs for IPOPT, whose further `controls` lie between 0 and 1.
 */
const SHAPES = {
  cap: (u, need) => ({
    max: `3 * ${need} * people`,
    coverage: `min(1, ${u} / (${need} * N))`,
    cost: u,
    smooth: { coverage: `${u}Reach`, further: `${u}Reach`, atMostZero: `${u}Reach - ${u} / (${need} * N)` },
  }),
  tier(u, need, { between }) {
    const [knee, extra] = [between(0.2, 0.6), between(1, 6)];
    const cost = (beyond) => `${need} * N * (${u} + ${extra} * ${beyond})`;
    return {
      max: 1,
      coverage: u,
      cost: cost(`max(0, ${u} - ${knee})`),
      smooth: { cost: cost(`${u}Over`), further: `${u}Over`, atMostZero: `${u} - ${knee} - ${u}Over` },
    };
  },
  change(u, need, { between }) {
    const [present, price] = [between(0.1, 0.4), between(0.3, 0.9)];
    const cost = (apart) => `${need} * N * (${u} + ${price} * ${apart})`;
    return {
      max: 1,
      coverage: u,
      cost: cost(`abs(${u} - ${present})`),
      smooth: {
        cost: cost(`(2 * ${u}Over + ${present} - ${u})`),
        further: `${u}Over`,
        atMostZero: `${u} - ${present} - ${u}Over`,
      },
    };
  },
  root(u, need, { pick }) {
    const [order, closes] = [pick([2, 2, 3]), pick([true, false])];
    const share = `${u} / (${need} * N)`;
    return {
      max: `${need} * people`,
      window: closes && { to: 2029, after: "reset" },
      coverage: order === 2 ? `sqrt(${share})` : `(${share})^(1 / 3)`,
      cost: u,
      smooth: { max: 1, coverage: `${u} * (people / N)^(1 / ${order})`, cost: `${need} * people * ${u}^${order}` },
    };
  },
  sigmoid(u, need, { pick }) {
    const order = pick([2, 3, 4]);
    const rise = `(${u} / (0.5 * ${need} * people))^${order}`;
    return { max: `2 * ${need} * people`, coverage: `${rise} / (1 + ${rise})`, cost: u };
  },
};

/** What is asked, given the money that all programmes would need in a year. */
const QUESTIONS = [
  (need, { between }) => ({
    objective: { running: "deaths", discount: 0.03 },
    constraints: [{ name: "budget", total: "cost", every: 1, max: `${between(0.2, 0.7)} * ${need}` }],
  }),
  (need, { between }) => ({
    objective: { running: "deaths", discount: 0.03 },
    constraints: [{ name: "budget", total: "cost", max: `${between(1, 3.5)} * ${need}` }],
  }),
  (_need, { between }) => ({ objective: { running: `cost + ${between(8e3, 3e4)} * deaths`, discount: 0.03 } }),
  (_need, { between }, total) => ({
    objective: { running: "cost", discount: 0.03 },
    constraints: [{ name: "target", value: total("I"), max: `${between(0.0015, 0.002)} * ${total("people")}` }],
  }),
];

const KINDS = [
  ["cap", "cap"],
  ["tier", "root"],
  ["sigmoid", "cap"],
  ["supply", "tier"],
  ["root", "change", "cap"],
];

/** Problem number `seed`, with a name that says what is in it. */
export function planningProblem(seed) {
  const random = randomOf(seed + 1);
  const { between, pick } = random;
  const kinds = KINDS[seed % KINDS.length];
  const districts = [1, 3, 1, 8, 1, 4][Math.floor(seed / 10) % 6];
  const by = districts > 1 ? { by: "district" } : {};
  const each = (low, high) => {
    const value = Array.from({ length: districts }, () => between(low, high));
    return districts > 1 ? { ...by, value } : value[0];
  };
  // A continuous control under an S-shaped return has no optimum: it would switch ever faster.
  const timing = districts > 1 || kinds.includes("sigmoid") ? { every: 1 } : pick([{ every: 1 }, { every: 0.5 }, {}]);
  const programmes = kinds.map((kind, i) => {
    const [name, need] = [["find", "prevent", "protect"][i], between(1, 3)];
    return { name, need, ...SHAPES[kind === "supply" ? "cap" : kind](name, need, random) };
  });
  const supply = { interpolation: "step", time: [2025, 2027, 2028], value: [0.005, 0.002, between(0.003, 0.004)] };
  const parameters = { people: each(5e4, 9e5), beta: each(6, 12), ...(kinds.includes("supply") && { supply }) };
  const total = (name) => (districts > 1 ? `sum(${name})` : name);
  const need = `${programmes.reduce((total, own) => total + own.need, 0).toFixed(2)} * ${total("people")}`;
  const question = QUESTIONS[seed % QUESTIONS.length](need, random, total);

  const written = (isSmooth) => {
    const forms = programmes.map((own) => ({ ...own, ...(isSmooth && own.smooth) }));
    const [find, prevent, protect = 0] = forms.map(({ coverage }) => coverage);
    const controls = Object.fromEntries(
      forms.map(({ name, max, window }) => [name, { ...by, min: 0, max, ...timing, ...window }]),
    );
    const limits = [];
    for (const { further, atMostZero } of forms.filter((form) => form.further)) {
      controls[further] = { ...by, min: 0, max: 1 };
      limits.push({ ...by, always: atMostZero, max: 0 });
    }
    let treated = `(0.9 + 1.2 * (${find})) * I`;
    if (parameters.supply && isSmooth) {
      controls.served = { ...by, min: 0, max: 1 };
      limits.push({ ...by, always: `served - 100 * ${treated} / people`, max: 0 });
      limits.push({ ...by, always: "served - 100 * supply", max: 0 });
      treated = "served * people / 100";
    } else if (parameters.supply) treated = `min(${treated}, supply * people)`;
    const infection = `beta * (1 - 0.5 * (${protect})) * S * I / N`;
    const cleared = `0.15 * (${prevent}) * L`;
    return {
      model: {
        states: { S: "0.75 * people", L: "0.247 * people", I: "0.003 * people" },
        parameters: { people: 1, beta: 9, ...Object.fromEntries(Object.keys(controls).map((name) => [name, 0])) },
        definitions: { N: "S + L + I" },
        equations: {
          S: `0.02 * N - 0.014 * S - ${infection} + ${treated} + ${cleared}`,
          L: `0.92 * ${infection} - 0.02 * L - ${cleared}`,
          I: `0.08 * ${infection} + 0.006 * L - ${treated} - 0.164 * I`,
        },
        outcomes: { deaths: "0.15 * I" },
      },
      ...(districts > 1 && { strata: { district: Array.from({ length: districts }, (_, i) => `d${i}`) } }),
      parameters,
      time: { start: 2025, end: 2031 },
      controls,
      ...question,
      constraints: [...(question.constraints ?? []), ...limits.map((limit, i) => ({ name: `side${i}`, ...limit }))],
      economics: { burden: "deaths", costs: Object.fromEntries(forms.map(({ name, cost }) => [`${name}ing`, cost])) },
    };
  };
  return {
    name: `${String(seed).padStart(2, "0")}-${kinds.join("-")}-${districts}`,
    scenario: written(false),
    smooth: written(true),
    isConvex: !kinds.includes("sigmoid"),
  };
}
