import type { DrawJob, DrawPart, DrawRunner } from "./simulate.js";

/** The draws of a job, by column. */
export class Sample {
  readonly failures: DrawPart["failures"];
  /** The numbers of the draws that did not fail. */
  readonly kept: number[];

  constructor(
    readonly job: DrawJob,
    readonly runner: DrawRunner,
    readonly parts: DrawPart[],
  ) {
    this.failures = parts.flatMap(({ failures }) => failures);
    const failed = new Set(this.failures.map(({ draw }) => draw));
    this.kept = Array.from({ length: job.draws }, (_, draw) => draw).filter((draw) => !failed.has(draw));
  }

  at(draw: number, column: number): number {
    const { partSize } = this.job;
    return this.parts[Math.floor(draw / partSize)].rows[(draw % partSize) * this.runner.columns.width + column];
  }

  column(column: number): Float64Array {
    return new Float64Array(this.kept.length).map((_, i) => this.at(this.kept[i], column));
  }

  /** One place on a strategy's curves, in those of the first good draws that have it. */
  curveColumn(strategy: number, place: number): Float64Array {
    const values: number[] = [];
    for (const { curves } of this.parts)
      for (const byStrategy of curves)
        if (place < byStrategy[strategy].length) values.push(byStrategy[strategy][place]);
    return new Float64Array(values);
  }

  /** A column of the table of draws, as the good draws took it. */
  fromTable(values: number[]): Float64Array {
    return new Float64Array(this.kept.length).map((_, i) => values[this.runner.draws.rowOf(this.kept[i])]);
  }

  /** The first column less the second. */
  difference(first: number, second: number): Float64Array {
    return this.column(first).map((value, i) => value - this.at(this.kept[i], second));
  }
}
