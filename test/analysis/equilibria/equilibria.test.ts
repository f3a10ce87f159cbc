import { describe, expect, test } from "vitest";
import { analyse } from "../../../src/analysis/analyse.js";
import { withValues } from "../../../src/scenario/scenario.js";
import { randomStream } from "../../../src/statistics/random.js";
import { expectNear, load, scenarioFrom } from "../../helpers.js";

const example = (name, settings) => load(`test/fixtures/analysis/${name}.yaml`, settings);
const endemic = ({ equilibria }, state) => equilibria.slice(1).map((each) => each.state[state]);

describe("branches that do not touch R0 = 1", () => {
  /** For a given I the other states follow, which leaves one equation. Its changes of sign are the equilibria. */
  function scalarRoots({ L, mu, b, b2, b3, f, k, r, a, c, d, g }) {
    const excess = (I) => {
      const [force, treated] = [(b * I) / (1 + c * I), (r * I) / (1 + a * I) + g * I];
      const infected = (force * L) / (force + mu);
      const E = ((1 - f) * infected + (b3 * I * treated) / (mu + b3 * I)) / (k + mu + b2 * I);
      return f * infected + (k + b2 * I) * E - treated - (mu + d) * I;
    };
    const grid = Array.from({ length: 20_000 }, (_, i) => 1e-4 * 1.001 ** i);
    return grid.filter((I) => excess(I) * excess(1.001 * I) < 0);
  }

  test("are followed round their folds, and set the R0 that eliminates", () => {
    const { bifurcation, equilibria, warnings } = analyse(example("detached-branch"));
    const found = equilibria.slice(1).sort((a, b) => a.state.I - b.state.I);
    expect(found.map(({ stable }) => stable)).toEqual([true, false, true]);
    for (const [i, root] of [25.07, 1008, 11_339].entries()) expectNear(found[i].state.I, root, 1e-3);
    expectNear(bifurcation.eliminationR0, 0.10626098, 1e-6);
    expect(warnings.join()).toContain("exist down to R0 = 0.106");
  });

  test("every root of the scalar equation is found, at random parameters", () => {
    const scenario = example("detached-branch");
    const random = randomStream("detached");
    const counts = new Set();
    for (let trial = 0; trial < 12; trial++) {
      const values = scenario.system.scope
        .ofKind("parameter")
        .map(({ name }) => [name, scenario.values.parameter(name) * 3 ** (2 * random() - 1)]);
      const expected = scalarRoots(Object.fromEntries(values));
      const found = endemic(analyse(withValues(scenario, values)), "I").sort((a, b) => a - b);
      expect(found, JSON.stringify(values)).toHaveLength(expected.length);
      for (const [i, root] of expected.entries()) expectNear(found[i], root, 2e-3);
      counts.add(expected.length);
    }
    expect(counts.size).toBeGreaterThan(2);
  });
});

describe("models in shares", () => {
  const sums = ({ equilibria }, states) =>
    equilibria.map(({ state }) => Number(states.reduce((total, name) => total + state[name], 0).toFixed(8)));

  test("have no equilibrium whose shares do not add up to 1", () => {
    expect(sums(analyse(example("shares-ghost-equilibrium")), ["s", "e", "i"])).toEqual([1, 1]);
  });

  // i' = i (β (1 - i) - γ - d - b + d i), so i = 1 - (γ + b)/(β - d), and it is stable even where d i > b.
  const sis = {
    states: { s: 0.9, i: 0.1 },
    infected: ["i"],
    parameters: { b: 0.02, β: 2, γ: 0.3, d: 0.4 },
    equations: { s: "b - b*s - β*s*i + γ*i + d*s*i", i: "β*s*i - (γ + d + b)*i + d*i^2" },
    newInfections: { i: "β*s*i" },
  };

  test("are judged among the shares alone", () => {
    const result = analyse(scenarioFrom(sis));
    expect(endemic(result, "i")).toEqual([expect.closeTo(0.8, 9)]);
    expect(result.equilibria[1].eigenvalues).toEqual([{ real: expect.closeTo(-1.28, 9), imaginary: 0 }]);
  });

  test("also where the recovered are left out, and beside vectors", () => {
    const sir = analyse(scenarioFrom({ ...sis, equations: { ...sis.equations, s: "b - b*s - β*s*i + d*s*i" } }));
    expect(sums(sir, ["s", "i"]).map((total) => total <= 1)).toEqual([true, true]);
    const vectors = analyse(
      scenarioFrom({
        ...sis,
        states: { ...sis.states, m: 1, w: 0 },
        infected: ["i", "w"],
        equations: {
          s: "b - b*s - β*s*w + γ*i + d*s*i",
          i: "β*s*w - (γ + d + b)*i + d*i^2",
          m: "1 - m - β*m*i",
          w: "β*m*i - w",
        },
        newInfections: { i: "β*s*w", w: "β*m*i" },
      }),
    );
    expect(sums(vectors, ["s", "i"])).toEqual([1, 1]);
    expect(vectors.equilibria[1].stable).toBe(true);
  });
});

describe("the bifurcation at R0 = 1", () => {
  test("is forward if the branch folds only later", () => {
    const { kind, a, eliminationR0 } = analyse(example("forward-called-backward")).bifurcation;
    // a = -2 β² S/μ at S = 100 and β = 0.023.
    expect([kind, a]).toEqual(["forward", expect.closeTo((-2 * 0.023 ** 2 * 100) / 0.8, 9)]);
    expectNear(eliminationR0, 0.6376, 1e-3);
  });

  test("turns backward at p = 0.32247, as SymPy has it", () => {
    const [below, above] = [0.3224, 0.3225].map((p) => analyse(example("reinfection", { p })).bifurcation);
    expect([below.kind, below.a < 0, above.kind, above.a > 0]).toEqual(["forward", true, "backward", true]);
  });

  test.each(["seidr", "seirs", "seit", "test/fixtures/analysis/growing.yaml"])(
    "a and b give the slope of the branch of %s",
    (model) => {
      const { a, b, critical, points } = analyse(load(model)).bifurcation;
      const { value, infectious } = points.find((point) => Math.abs(point.r0 - 1) > 1e-5);
      expectNear((value - critical) / infectious, -a / (2 * b), 1e-3);
    },
  );
});

test.each([0.1, 0.01])("the Hopf point is where a₁ a₂ = a₃, also from β = %d", (β) => {
  const { hopf } = analyse(example("hopf", { β })).bifurcation;
  // With S = 0.72/β and g = r S/K: s³ + (1.2 + g) s² + 1.2 g s + 0.36 (r - g).
  const g = (-1.8 + Math.sqrt(1.8 ** 2 + 4 * 1.2 * 0.18)) / 2.4;
  expect(hopf).toEqual([expect.closeTo((0.72 * 0.005) / g, 8)]);
});
