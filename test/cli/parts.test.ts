import { expect, test, vi } from "vitest";
import { computeShard, withAllParts } from "../../src/node/parts.js";
import { folderWith } from "../helpers.js";

/** The same job as another version of Node would prepare it, with a plan and an input of its own. */
const work = (level, input = 0.3) => ({
  job: {
    kind: "draws",
    documents: [],
    parts: 2,
    input,
    plans: [{ u: { interpolation: "step", time: [0, 1], value: [level, 0] } }],
  },
  runner: { part: (index) => ({ rows: Float64Array.of(index, Number.NaN) }) },
  long: false,
});

test("shards merge if their plans differ by rounding alone, and otherwise the merge names their version of Node", async () => {
  const out = folderWith();
  const version = vi.spyOn(process, "version", "get").mockReturnValue("v99.1.0");
  await computeShard(work(0.5), { index: 1, count: 1 }, { out });
  version.mockRestore();
  const merge = (given) =>
    withAllParts(given, { out, merge: true }, async (parts) => parts.map(({ rows }) => [...rows]));
  expect(await merge(work(0.5 + 1e-9, 0.1 + 0.2))).toEqual([
    [0, Number.NaN],
    [1, Number.NaN],
  ]);
  await expect(merge(work(0.51))).rejects.toThrow(/under Node v99.1.0, where rounding led the solver to other plans/);
  await expect(merge(work(0.5, 0.31))).rejects.toThrow("come from other inputs");
});
