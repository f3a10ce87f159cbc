// The partial rank correlation (PRCC) of a result with each uncertain input, given the other inputs.
import { partialRankCorrelation, prccPValue } from "../../statistics/correlation.js";
import type { UncertaintyResult } from "../result.js";
import { type Input, overall } from "./inputs.js";

/** A PRCC needs this many more draws than there are inputs. */
const SPARE_DRAWS = 4;
/** Values that differ by less than this share differ by rounding alone. Curves are kept in single precision. */
const ROUNDING = { results: 1e-9, curves: 1e-5 };

export class Correlations {
  readonly ofResults: UncertaintyResult["prcc"] = [];
  /** The inputs whose ranks follow from the others'. */
  readonly collinear = new Set<string>();
  private readonly columns: Float64Array[];
  private readonly prepared = new Map<number, ReturnType<typeof partialRankCorrelation>>();

  /** The table of joint draws, if any, has `rows` different ones. */
  constructor(
    private readonly inputs: Input[],
    private readonly rows = Infinity,
  ) {
    this.columns = inputs.map(({ columns }) => overall(columns()));
  }

  /** `values` are a result's in each good draw. */
  add(output: string, strategy: string | null, values: Float64Array): void {
    const found = this.of(values, ROUNDING.results);
    const named = this.inputs.flatMap(({ name, joint }, j) => {
      const prcc = found?.[j];
      if (found && prcc === undefined) this.collinear.add(name);
      const distinct = Math.min(values.length, joint ? this.rows : Infinity);
      return prcc === undefined ? [] : [[name, { prcc, p: prccPValue(prcc, distinct, this.inputs.length) }]];
    });
    if (named.length > 0) this.ofResults.push({ output, strategy, parameters: Object.fromEntries(named) });
  }

  /** By input, its PRCC at each time; null where there is none. `byTime` has a state's values in the first good draws. */
  overTime(byTime: Float64Array[]): Record<string, (number | null)[]> {
    const found = byTime.map((values) => this.of(values, ROUNDING.curves));
    const series = this.inputs.map(({ name }, j) => [name, found.map((each) => each?.[j] ?? null)] as const);
    return Object.fromEntries(series.filter(([, values]) => values.some((value) => value !== null)));
  }

  /** Undefined if the draws are too few, or if only rounding moves the values. */
  private of(values: Float64Array, rounding: number): (number | undefined)[] | undefined {
    const { length } = values;
    const moves = values.some((value) => Math.abs(value - values[0]) > rounding * Math.abs(values[0]));
    if (!moves || length < this.inputs.length + SPARE_DRAWS) return undefined;
    const correlate =
      this.prepared.get(length) ?? partialRankCorrelation(this.columns.map((column) => column.subarray(0, length)));
    this.prepared.set(length, correlate);
    return correlate(values);
  }
}
