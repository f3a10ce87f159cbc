import { Memo } from "../../input/memo.js";
import { type IntervalLayout, sourceOf } from "./tangent.js";

export interface StepBackData {
  transitions: Float64Array;
  hessians: Float64Array;
  /** For each interval, the linear term of the model. */
  gradients: Float64Array;
  /** The cost to go from the interval's end, in the carried variables. */
  value: Float64Array;
  valueGradient: Float64Array;
  /** The result, in all the interval's variables: a lower triangle, and a slope. */
  model: Float64Array;
  modelGradient: Float64Array;
  /** Room for carried × width numbers. */
  product: Float64Array;
}

export type StepBack = (data: StepBackData, k: number) => void;

const compiled = new Memo<StepBack>(64);

const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");

/** The model of interval k plus the cost to go from its end, F' V F. Generated, because the sums are too short to loop over. */
export function compileStepBack(layout: IntervalLayout): StepBack {
  const { dynamic, carried, width } = layout;
  const timesColumn = (entry: (b: number) => string): string => lines(dynamic, (b) => `+ f${b} * ${entry(b)}`);
  const carriesLevel = lines(carried - dynamic, (j) => `if (c === ${sourceOf(layout, j)}) level = ${dynamic + j};`);
  const body = `const { transitions, hessians, gradients, value, valueGradient, model, modelGradient, product } = data;
    for (let c = 0; c < ${width}; c++) {
      const variable = ${width} * k + c;
      ${lines(dynamic, (b) => `const f${b} = transitions[${dynamic} * variable + ${b}];`)}
      let level = -1;
      ${carriesLevel}
      modelGradient[c] = gradients[variable] + (level < 0 ? 0 : valueGradient[level]) ${timesColumn((b) => `valueGradient[${b}]`)};
      for (let a = 0, row = 0; a < ${carried}; a++, row += ${carried}) {
        product[${carried} * c + a] = (level < 0 ? 0 : value[row + level]) ${timesColumn((b) => `value[row + ${b}]`)};
      }
      for (let d = 0, row = 0; d <= c; d++, row += ${carried}) {
        const own = hessians[${width} * variable + d] + (level < 0 ? 0 : product[row + level]);
        model[${width} * c + d] = own ${timesColumn((b) => `product[row + ${b}]`)};
      }
    }`;
  return compiled.get(body, () => new Function("data", "k", body) as StepBack);
}
