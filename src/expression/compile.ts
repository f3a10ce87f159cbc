import { type Expression, inOrder, TIME } from "./tree.js";
import { heap } from "./wasm/heap.js";
import { Program } from "./wasm/program.js";

export const operationCount = (expressions: readonly Expression[]): number =>
  inOrder(expressions).reduce((count, node) => count + Number("args" in node), 0);

/** Writes the value of each expression to `out`. */
export type PointFunction = (
  time: number,
  variables: ArrayLike<number>,
  parameters: Float64Array,
  out: Float64Array,
) => void;

export function compilePoint(
  expressions: readonly Expression[],
  variables: readonly string[],
  parameters: readonly string[],
): PointFunction {
  const program = new Program();
  const count = expressions.length;
  const timeAt = program.allocate(count + 1) + count;
  /** Pairs: the position of a name that is used, and its place in the frame. */
  const reading = (names: readonly string[]): number[] => {
    const reads: number[] = [];
    const places: Expression[] = [];
    program.bind(names, (i) => {
      if (!places[i]) places[i] = program.scalar(program.frame, reads[reads.push(i, program.allocate(1)) - 1], 0);
      return places[i];
    });
    return reads;
  };
  const [fromParameters, fromVariables] = [reading(parameters), reading(variables)];
  program.bind([TIME.name], () => program.scalar(program.frame, timeAt, 0));
  program.assign(expressions.map((expression, i) => [program.scalar(program.frame, i), expression]));
  const { run, frameSize } = program.compile();
  return (time, point, values, out) => {
    const { top } = heap;
    const numbers = heap.reserve(top + frameSize);
    numbers[top + timeAt] = time;
    for (let i = 0; i < fromVariables.length; i += 2) numbers[top + fromVariables[i + 1]] = point[fromVariables[i]];
    for (let i = 0; i < fromParameters.length; i += 2) numbers[top + fromParameters[i + 1]] = values[fromParameters[i]];
    run(8 * top);
    for (let i = 0; i < count; i++) out[i] = numbers[top + i];
  };
}
