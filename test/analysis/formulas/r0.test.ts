import { expect, test } from "vitest";
import { analyse } from "../../../src/analysis/analyse.js";
import { parse } from "../../../src/expression/parse.js";
import { evaluate, inOrder } from "../../../src/expression/tree.js";
import { randomStream } from "../../../src/statistics/random.js";
import { expectNear, load, scenarioFrom } from "../../helpers.js";

const symbols = (text) => inOrder([parse(text)]).filter(({ op }) => op === "name").length;

/** The same value at parameters far from the present ones, in about as many symbols. */
function expectFormula(found, expected) {
  const random = randomStream(expected);
  for (let trial = 0; trial < 5; trial++) {
    const point = new Map();
    const [value, right] = [found, expected].map((text) =>
      evaluate(parse(text), (name) => point.get(name) ?? point.set(name, 0.05 + 0.9 * random()).get(name)),
    );
    expectNear(value, right, 1e-9);
  }
  expect(symbols(found), found).toBeLessThanOrEqual(1.2 * symbols(expected));
}

// As docs/reference/models.md has them, where the levers that a paper lacks are 0.
test.each(
  Object.entries({
    seidr: "beta*epsilon*(mu*(1-eta)+rho)*lambda / (mu*(mu+rho)*(epsilon+mu+tau)*(alpha+gamma+sigma+mu))",
    sveir: "beta*lambda*(theta+mu-mu*xi)*epsilon / (mu*(theta+mu)*(epsilon+mu)*(alpha+gamma+sigma+mu))",
    seit: "beta_s*c*k / ((mu+d+r_i)*(mu+k+r_e))",
    seirs: "beta*gamma / ((tau+mu)*(gamma+mu))",
    sitr: "beta*b / (mu*(alpha+mu))",
  }),
)("the formula of %s is the published one", (model, published) => {
  const { r0Formula, formulas } = analyse(load(model));
  expectFormula(formulas.reduced?.r0 ?? r0Formula, published);
  expect(symbols(r0Formula)).toBeLessThanOrEqual(symbols(published) + 7);
});

test("the disease-free state, F, V and the elasticities are factored", () => {
  const { diseaseFree, F, V, strains } = analyse(load("seidr")).formulas;
  expectFormula(diseaseFree.S, "lambda*(mu*(1 - eta) + rho)/(mu*(mu + rho))");
  expectFormula(F[0][1], "beta*lambda*(mu*(1 - eta) + rho)/(mu*(mu + rho))");
  expect(V[2]).toEqual(["0", "-sigma", "mu + alpha_D + delta"]);
  expect(strains[0].elasticities.beta).toBe("1");
  expectFormula(strains[0].elasticities.epsilon, "(mu + tau)/(epsilon + mu + tau)");
  expectFormula(
    strains[0].elasticities.mu,
    "mu*(1 - eta)/(mu*(1 - eta) + rho) - 1 - mu/(mu + rho) - mu/(epsilon + mu + tau) - mu/(alpha + gamma + sigma + mu)",
  );
  expectFormula(strains[0].elasticities.eta, "-eta*mu/(mu*(1 - eta) + rho)");
});

const PARAMETERS = { b: 2, c: 1.5, A: 10, B: 30, mu: 0.1, m: 0.7, k: 0.3, g: 0.8, p: 0.2, r: 0.4, K: 50, N0: 100 };
const flowsOf = (text) =>
  text.split(";").map((flow) => {
    const [, from, arrow, to, rate] = /^\s*(\w*) ?([-=])> ?(\w*): (.*)$/.exec(flow);
    return { from: from || undefined, to: to || undefined, rate, infection: arrow === "=" };
  });
const deaths = (...states) => states.map((state) => `${state} ->: mu*${state}`).join(";");

test.each([
  [
    "fast and slow progression with relapse",
    { S: 9, E: 0, I: 1, R: 0 },
    `-> S: A; S => E: (1 - p)*b*S*I; S => I: p*b*S*I; E -> I: k*E; I -> R: g*I; R -> I: r*R; ${deaths(..."SEIR")}`,
    "EIR",
    "b*A*(k + p*mu)*(mu + r)/(mu^2*(k + mu)*(mu + g + r))",
  ],
  [
    "a vector",
    { S: 9, I: 1, M: 9, W: 0 },
    `-> S: A; -> M: B; S => I: b*S*W/(S + I); M => W: c*M*I/(S + I); I -> S: g*I; M ->: m*M; W ->: m*W; ${deaths(..."SI")}`,
    "IW",
    "sqrt(b*c*B*mu/(A*m^2*(g + mu)))",
  ],
  [
    "a vector and direct contact",
    { S: 9, I: 1, M: 9, W: 0 },
    "I -> S: g*I; S => I: (b*W + k*I)*S/(S + I); -> M: m*W; M => W: c*M*I/(M + W); W ->: m*W",
    "IW",
    "(k/g + sqrt((k/g)^2 + 4*b*c/(g*m)))/2",
  ],
  [
    "water that is saturating",
    { S: 9, I: 1, W: 0 },
    `-> S: A; S => I: S*(b*W/(K + W) + c*I); -> W: k*I; W ->: m*W; I ->: g*I; ${deaths(..."SI")}`,
    "IW",
    "A*(c*K*m + b*k)/(mu*K*m*(g + mu))",
  ],
  ["a closed population", { S: "N0 - I", I: 1, R: 0 }, "S => I: b*S*I; I -> R: g*I; R -> S: r*R", "I", "b*N0/g"],
  [
    "logistic births and vaccination",
    { S: 9, V: 0, I: 1 },
    `-> S: r*(S + V)*(1 - (S + V)/K); S -> V: k*S; S => I: b*S*I; I ->: g*I; ${deaths(..."SV")}`,
    "I",
    "b*K*mu*(r - mu)/(r*g*(k + mu))",
  ],
  [
    "survival through a delay, and limited treatment",
    { S: 9, I: 1 },
    `-> S: A; S => I: b*exp(-mu*k)*S*I; I -> S: min(g*I, K); ${deaths(..."SI")}`,
    "I",
    "b*A*exp(-mu*k)/(mu*(g + mu))",
  ],
  [
    "two strains, one of which turns into the other",
    { S: 9, I: 1, J: 0 },
    `-> S: A; S => I: b*S*I; S => J: c*S*J; I -> J: k*I; ${deaths(..."SIJ")}`,
    "IJ",
    "max(b*A/(mu*(mu + k)), c*A/mu^2)",
  ],
])("R0 for %s", (_, states, flows, infected, expected) => {
  const model = { states, parameters: PARAMETERS, flows: flowsOf(flows), infected: [...infected] };
  expectFormula(analyse(scenarioFrom(model)).r0Formula, expected);
});

test("where there is no formula, the number stays", () => {
  const { r0, r0Formula } = analyse(
    scenarioFrom({
      states: { S: 1, I: 0.1 },
      infected: ["I"],
      parameters: { b: 3, g: 1 },
      newInfections: { I: "b*S*I" },
      equations: { S: "exp(-S) - S - b*S*I", I: "b*S*I - g*I" },
    }),
  );
  // S is the omega constant.
  expect([r0, r0Formula]).toEqual([expect.closeTo(3 * 0.5671432904, 8), undefined]);
});
