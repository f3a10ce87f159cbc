import { max, min } from "d3-array";
import { curvesOf } from "../../../estimate/curves.js";
import type { Series } from "../../../estimate/data.js";
import { POOR, typicalMiss } from "../../../estimate/fit/diagnostics.js";
import type { Posterior } from "../../../estimate/posterior/sample.js";
import type { FitResult, FittedSeries } from "../../../estimate/result.js";
import { say, sentences } from "../../../language/messages.js";
import { localised } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { withValues } from "../../../scenario/scenario.js";
import type { Report } from "../../report.js";
import { paragraph } from "../../report.js";
import type { FitScene } from "./charts.js";
import { entriesOf, entryName, fitFigures } from "./charts.js";
import { heldFixed } from "./parts.js";
import { posteriorBlocks } from "./posterior.js";
import { countOf, errorTable, estimateTable, largestMiss, seriesTable, valueFold, withinOf } from "./tables.js";

export function fitReport(scenario: Scenario, series: Series[], result: FitResult, posterior?: Posterior): Report {
  const { sampling, parameters } = result;
  const names = Object.keys(parameters);
  const curves = curvesOf(scenario, series, result, sampling?.mixed ? posterior : undefined);
  const scene: FitScene = { scenario, series, result, curves };
  const fitted = withValues(
    scenario,
    names.map((name) => [name, parameters[name].value]),
  );
  const method = sentences(
    say("fitPage.search"),
    sampling ? say("fitPage.sampling", { ...sampling }) : say("fitPage.profile"),
    say("fitPage.assumed"),
    result.r0 && say("fitPage.r0Method", { start: scenario.start }),
  );
  return {
    title: say("fitPage.title", { name: localised(scenario.system, result.name) }),
    answer: answerOf(scene),
    warnings: result.warnings,
    sections: [
      {
        title: say("fitPage.fit"),
        blocks: [estimateTable(result), ...fitFigures(scene), seriesTable(scene), errorTable(scene), valueFold(result)],
      },
      ...(posterior && sampling
        ? [{ title: say("fitPage.posterior"), blocks: posteriorBlocks(scenario, names, posterior, sampling.mixed) }]
        : []),
      { title: say("fitPage.method"), blocks: [...heldFixed(fitted, names), paragraph(method)] },
    ],
  };
}

const MOST_TESTS = 3;

function answerOf(scene: FitScene): string {
  const { parameters, series, starts, state, posterior = {}, sampling, r0 } = scene.result;
  const used = series.filter(({ test }) => !test);
  const missed = used.filter(({ within, data }) => within === undefined || within < data.length / 2);
  const typical = max(missed, typicalMiss) ?? 0;
  const marginals = Object.values(posterior);
  const tests = entriesOf(scene).filter(([s]) => series[s].test);
  // A count of 1 is missed by half or more as a matter of course.
  const hasCounts = used.some(({ overdispersion }) => overdispersion !== undefined);
  const size = { parameters: Object.keys(parameters).length, values: countOf(used), miss: largestMiss(used) };
  return sentences(
    sampling?.mixed === false && say("fitPage.unmixed"),
    typical > POOR && say("fitPage.poor", { miss: typical }),
    say(hasCounts ? "fitPage.summaryOfCounts" : "fitPage.summary", { ...size, ...starts }),
    r0 &&
      say(r0.low === null ? "fitPage.r0" : "fitPage.r0Interval", {
        start: scene.scenario.start,
        value: r0.value,
        low: r0.low ?? undefined,
        high: r0.high ?? undefined,
      }),
    ...tests.slice(0, MOST_TESTS).map((members) =>
      testSentence(
        entryName(scene, members),
        members.map((s) => series[s]),
      ),
    ),
    sampling?.mixed &&
      say("fitPage.mixed", {
        rhat: max(marginals, ({ rhat }) => rhat),
        ess: min(marginals, ({ ess }) => Math.floor(ess)),
      }),
    say("fitPage.restart", { time: state.time, samples: sampling?.mixed ? sampling.samples : 0 }),
  );
}

function testSentence(name: string, members: FittedSeries[]): string {
  const [{ data, model, band, low, high }] = members;
  const count = countOf(members);
  if (count > 1)
    return low
      ? say("fitPage.testWithin", { name, within: withinOf(members), count })
      : say("fitPage.testMiss", { name, miss: largestMiss(members) });
  const facts = { name, model: (band?.mean ?? model)[0], datum: data[0], low: low?.[0], high: high?.[0] };
  return say(low ? "fitPage.testRange" : "fitPage.testValue", facts);
}
