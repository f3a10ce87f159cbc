// The expected value of partial perfect information, by regression (Strong, Oakley and Brennan 2014). With B_s the net
// benefit of strategy s, and g_s(x) an estimate of E[B_s | x], each draw takes the strategy c with the highest g:
//   EVPPI(x) = mean over draws of B_c - max_s mean B_s.
// The paper has g_c in place of B_c. That counts every error of the regression; this counts only those that change the choice.
// What independent inputs explain has a conditional mean of zero, so it is taken out first, to leave less noise.

import { about } from "../../estimate/warn.js";
import type { Message } from "../../language/messages.js";
import { message, quoted } from "../../language/messages.js";
import { conditionalMeans, type Smooth } from "../../statistics/smooth.js";
import { mean } from "../../statistics/summary.js";
import { addScaled } from "../../statistics/vectors.js";
import type { Draws } from "../draws/draws.js";
import type { UncertaintyResult } from "../result.js";
import type { Decision } from "./decision.js";
import { groupsOf, groupTitle, type Input } from "./inputs.js";

/** More strategies than these, from the best down, are all but never chosen. */
const CONTENDERS = 40;
/** More draws than these add time and memory, and little accuracy. */
const DRAWS = { least: 2000, most: 50_000, numbers: 1e7 };

/** A value is called rough if it may be off by this share of the EVPI. */
const ROUGH = 0.15;

/** An EVPI that rests on fewer draws than these may be off by a third or more. */
const FEW_REVERSALS = 20;

type Information = Pick<UncertaintyResult, "evppi" | "evppiByGroup" | "roughEvppi" | "warnings">;

/** The value of knowing each input, and each group. `benefits` has each strategy's draws. */
export function informationOf(
  draws: Draws,
  inputs: Input[],
  benefits: Float64Array[],
  { best, evpi }: Decision,
): Information {
  const estimate = valueOfKnowing(benefits, inputs, draws.joint?.rows ?? 0);
  const rough = new Map<string, number>();
  const worthOf = (name: string, known: Input[]): number => {
    if (known.length === inputs.length) return evpi;
    const { value, margin } = estimate(known);
    if (margin > ROUGH * evpi) rough.set(name, Math.min(1, margin / evpi));
    return Math.min(evpi, value);
  };
  const carried = new Set(draws.columns.flatMap(({ whole, carried }) => (carried ? whole : [])));
  const alone = new Map(
    inputs.filter(({ name }) => !carried.has(name)).map((input) => [input.name, worthOf(input.name, [input])]),
  );
  // Knowing more is never worth less.
  const together = groupsOf(draws, inputs).map(([group, members]) => [
    group,
    Math.max(worthOf(group, members), ...members.map(({ name }) => alone.get(name) ?? 0)),
  ]);
  const reversals = benefits[best].filter((own, i) => benefits.some((other) => other[i] > own)).length;
  const isThin = reversals > 0 && reversals < FEW_REVERSALS;
  const [evppi, evppiByGroup] = [Object.fromEntries(alone), Object.fromEntries(together)];
  return {
    evppi,
    evppiByGroup,
    roughEvppi: isThin ? Object.keys({ ...evppi, ...evppiByGroup }) : [...rough.keys()],
    warnings: isThin
      ? [
          message("evppi.fewReversals", {
            count: reversals,
            enough: roughly((2 * FEW_REVERSALS * draws.count) / reversals),
          }),
        ]
      : roughWarning(draws, rough),
  };
}

const roughly = (count: number): number => Number(count.toPrecision(1));

/** `margins` are shares of the EVPI. */
function roughWarning({ count, joint }: Draws, margins: Map<string, number>): Message[] {
  if (margins.size === 0) return [];
  const worstFirst = [...margins].sort((a, b) => b[1] - a[1]);
  const [[, worst]] = worstFirst;
  const rows = joint?.rows ?? Infinity;
  // The margin shrinks as the root of the sample.
  const enough = roughly(2 * Math.min(count, rows) * (worst / ROUGH) ** 2);
  const sample = rows < count ? message("evppi.rows", { rows, file: joint?.file }) : message("evppi.draws", { count });
  return about(
    "evppi.rough",
    worstFirst.map(([name]) => quoted(groupTitle(name))),
    { sample, share: worst, enough, longerTable: rows < enough },
  );
}

interface Worth {
  value: number;
  /** How far off it may be: two standard errors, or what the terms that were left out would add if that is more. */
  margin: number;
}

/** Prepares the value of knowing any set of inputs. A table has `rows` different draws. */
function valueOfKnowing(benefits: Float64Array[], inputs: Input[], rows: number): (known: Input[]) => Worth {
  const [best, ...rivals] = benefits
    .map((values) => ({ values, mean: mean(values) }))
    .sort((a, b) => b.mean - a.mean)
    .slice(0, CONTENDERS);
  const contenders = rivals.filter(({ values }) => values.some((value, i) => value > best.values[i]));
  if (contenders.length === 0) return () => ({ value: 0, margin: 0 });
  const room = Math.max(DRAWS.least, Math.floor(DRAWS.numbers / (contenders.length * inputs.length)));
  const count = Math.min(best.values.length, DRAWS.most, room);
  const distinct = (known: Input[]): number => (known.every(({ joint }) => joint) ? Math.min(rows, count) : count);
  const fit = (known: Input[], responses: Float64Array[]): Smooth[] =>
    conditionalMeans(
      known.flatMap(({ columns }) => columns().map((column) => column.subarray(0, count))),
      responses,
      distinct(known),
    );
  const leads = contenders.map((contender) => contender.mean - best.mean);

  const unexplained = contenders.map(({ values }) =>
    addScaled(values.slice(0, count), -1, best.values.subarray(0, count)),
  );
  const tabled = inputs.filter(({ joint, follows }) => joint && !follows);
  const independent = [
    ...inputs.filter(({ joint }) => !joint).map((input) => [input]),
    ...(tabled.length > 0 ? [tabled] : []),
  ];
  const effects = independent.map((block) => {
    const fitted = fit(block, unexplained).map((smooth) => smooth.fitted);
    for (const [s, values] of unexplained.entries()) addScaled(values, -1, fitted[s]);
    return { block, fitted };
  });

  return (known) => {
    const related = effects.filter(({ block: [first] }) =>
      known.some((input) => input === first || (input.joint && first.joint)),
    );
    const responses = unexplained.map((values, s) =>
      related.reduce<Float64Array>((sum, { fitted }) => addScaled(sum, 1, fitted[s]), values.slice()),
    );
    const smooths = fit(known, responses);
    const centres = responses.map(mean);
    const [pruned, unpruned] = (["fitted", "unpruned"] as const).map((kind) => {
      let gain = 0;
      let misses = 0;
      for (let i = 0; i < count; i++) {
        const c = choiceIn(i, smooths, kind, leads);
        if (c < 0) continue;
        gain += leads[c] + responses[c][i] - centres[c];
        misses += (responses[c][i] - centres[c] - smooths[c][kind][i]) ** 2;
      }
      return { value: Math.max(0, gain / count), error: Math.sqrt(misses / count / distinct(known)) };
    });
    return { value: pruned.value, margin: Math.max(2 * pruned.error, Math.abs(unpruned.value - pruned.value)) };
  };
}

/** The contender that is expected to gain most over the best strategy in a draw, or -1 if none gains. */
function choiceIn(draw: number, smooths: Smooth[], kind: keyof Smooth, leads: number[]): number {
  let choice = -1;
  for (let s = 0, highest = 0; s < smooths.length; s++) {
    const gain = leads[s] + smooths[s][kind][draw];
    if (gain > highest) choice = s;
    highest = Math.max(highest, gain);
  }
  return choice;
}
