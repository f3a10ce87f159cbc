// The few assumptions that move the answer most, in plain sentences.

import { listed, quoted, say, sentences } from "../../../language/messages.js";
import { spoken } from "../../../language/numbers.js";
import { localised } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { capitalised, money, unitsOf, withUnit } from "../../../study/words.js";
import { type Driver, type Drivers, driversOf } from "../../../uncertainty/one-way.js";
import { type Block, heading, paragraph } from "../../report.js";
import { isCompared } from "./overview/brief.js";
import { listedFew, type ShownStudy } from "./shown.js";

const SHOWN = 5;
/** An assumption whose swing is a smaller share of the largest is not worth a sentence. */
const LEAST_SWING = 0.02;

const driversIn = ({ lead, all: [statusQuo], result }: ShownStudy): ReturnType<typeof driversOf> =>
  driversOf([statusQuo, lead], result.threshold);

const moreOrLess = (scenario: Scenario, extra: number): string =>
  say("drivers.extra", { amount: money(Math.abs(extra), unitsOf(scenario)), less: extra < 0 });

const either = (first: string, second: string): string =>
  first === second ? first : say("drivers.either", { first, second });

/** What the plan would do at the two ends of an assumption's range. */
function endsInWords(scenario: Scenario, { value, ends, stated }: Driver, base: Drivers["base"]): string {
  const units = unitsOf(scenario);
  const [low, high] = ends;
  const at = (factor: number): string => (value === undefined ? say("drivers.times", { factor }) : spoken(factor));
  const effect = either(spoken(low.effect), spoken(high.effect));
  const amounts = either(money(Math.abs(low.extra), units), money(Math.abs(high.extra), units));
  const cost =
    low.extra < 0 === high.extra < 0
      ? say("drivers.extra", { amount: amounts, less: low.extra < 0 })
      : either(moreOrLess(scenario, low.extra), moreOrLess(scenario, high.extra));
  const moves = [
    ...(effect === spoken(base.effect) ? [] : [say("drivers.averts", { effect, unit: units.burden })]),
    ...(cost === moreOrLess(scenario, base.extra) ? [] : [say("drivers.costs", { cost })]),
  ];
  const turning = ends.find(({ turns }) => turns);
  return sentences(
    say("drivers.ends", {
      ends: either(at(low.at), at(high.at)),
      stated,
      moves: listed(moves) || say("drivers.little"),
    }),
    turning && say("drivers.turns", { at: at(turning.at), worthwhile: base.worthwhile }),
  );
}

function driverInWords(scenario: Scenario, driver: Driver, base: Drivers["base"]): string {
  const { value, unit, source = "" } = driver;
  const cited = /^(assum\w*\.?)?$/i.test(source) ? "" : localised(scenario.system, source);
  const basis = /^assum/i.test(source) || !cited ? cited : say("drivers.source", { source: cited });
  return sentences(
    value === undefined
      ? say("drivers.varies")
      : say("drivers.taken", { value: withUnit(spoken(value), localised(scenario.system, unit)) }),
    endsInWords(scenario, driver, base),
    basis && capitalised(basis).replace(/\.?$/, "."),
  );
}

export function mainDriver(study: ShownStudy): string | undefined {
  const found = driversIn(study);
  if ("failure" in found || !found.drivers[0]?.swing) return undefined;
  const { scenario } = study.lead;
  const [driver] = found.drivers;
  return say("key.caveat", {
    name: localised(scenario.system, driver.label),
    detail: endsInWords(scenario, driver, found.base),
  });
}

export function driverBlocks(study: ShownStudy): Block[] {
  if (study.lead === study.all[0] || !isCompared(study)) return [];
  const found = driversIn(study);
  if ("failure" in found) return [paragraph(say("drivers.failed", { why: found.failure }), true)];
  const { drivers, base, untried, marked } = found;
  const { scenario, plan } = study.lead;
  const named = (label: string): string => localised(scenario.system, label);
  const top = drivers.filter(({ swing }) => swing > LEAST_SWING * drivers[0].swing).slice(0, SHOWN);
  const rest = untried.length > 0 && say("drivers.untried", { names: listedFew(untried.map(named), 6) });
  if (top.length === 0) return [paragraph(rest || say("drivers.none"))];
  const finding = sentences(
    say("drivers.base", {
      plan: plan.name,
      effect: base.effect,
      unit: unitsOf(scenario).burden,
      cost: moreOrLess(scenario, base.extra),
    }),
    say("drivers.most", {
      count: drivers.length,
      marked,
      names: top.slice(0, 3).map(({ label }) => quoted(named(label))),
    }),
  );
  const items = top.map((driver) => ({
    lead: `${capitalised(named(driver.label))}.`,
    text: driverInWords(scenario, driver, base),
  }));
  return [
    heading(say("drivers.heading")),
    paragraph(finding, marked && drivers.length > 1),
    { kind: "list", items },
    paragraph(sentences(say("drivers.method"), rest)),
  ];
}
