// With B_s = threshold × effect - cost the net benefit of strategy s in a draw,
//   EVPI = mean over draws of max_s B_s - max_s mean B_s,   which is the least mean regret of any strategy.

/** The decision at one threshold. */
export interface Decision {
  /** For each strategy, the share of draws in which it has the highest net benefit; ties share a draw. */
  probabilityBest: number[];
  /** The strategy with the highest expected net benefit, which need not be the likeliest to be best. */
  best: number;
  /** The expected value of perfect information. */
  evpi: number;
}

/** `costs` and `effects` hold one array of draws for each strategy. An uncertain threshold has its own draws. */
export function decide(
  costs: readonly Float64Array[],
  effects: readonly Float64Array[],
  threshold: number | Float64Array,
): Decision {
  const [count, draws] = [costs.length, costs[0].length];
  const [wins, regrets, benefits] = [0, 1, 2].map(() => new Float64Array(count));
  for (let draw = 0; draw < draws; draw++) {
    let highest = -Infinity;
    let winners = 0;
    const worth = typeof threshold === "number" ? threshold : threshold[draw];
    for (let s = 0; s < count; s++) {
      benefits[s] = worth * effects[s][draw] - costs[s][draw];
      if (benefits[s] > highest) winners = 0;
      highest = Math.max(highest, benefits[s]);
      if (benefits[s] === highest) winners++;
    }
    for (let s = 0; s < count; s++) {
      regrets[s] += highest - benefits[s];
      if (benefits[s] === highest) wins[s] += 1 / winners;
    }
  }
  const least = Math.min(...regrets);
  return {
    probabilityBest: Array.from(wins, (won) => won / draws),
    best: regrets.indexOf(least),
    evpi: least / draws,
  };
}
