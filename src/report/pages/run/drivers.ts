import { capitalised, counted, listed, money, someOf, spoken, unitsOf } from "../../../study/words.js";
import { type Driver, driversOf } from "../../../uncertainty/drivers.js";
import { type Block, heading, paragraph } from "../../report.js";
import type { Cast } from "./styled-plans.js";

const SHOWN = 5;

/** The few assumptions that move the answer most, in plain sentences. */
export function driverBlocks({ lead, all: [statusQuo], threshold }: Cast): Block[] {
  if (lead === statusQuo) return [];
  const found = driversOf([statusQuo, lead], threshold);
  if ("failure" in found) return [paragraph(`The assumptions could not be tried: ${found.failure}`, true)];
  const { drivers, base, untried, marked } = found;
  const units = unitsOf(lead.scenario);
  const top = drivers.filter(({ swing }) => swing > 0.02 * drivers[0].swing).slice(0, SHOWN);
  const rest =
    untried.length > 0
      ? ` Not tried, because the model is large or fails with them changed: ${someOf(untried, 6)}.`
      : "";
  if (top.length === 0) {
    const advice =
      'No assumption was tried. Give parameters a range under "uncertainty", or a source that starts with "Assumption", and this page says which of them drive the answer.';
    return [paragraph(rest.trim() || advice)];
  }
  const moreOrLess = (extra: number): string => `${money(Math.abs(extra), units)} ${extra < 0 ? "less" : "more"}`;
  const sentence = ({ value, unit, ends, source, stated }: Driver): string => {
    const [low, high] = ends;
    const say = (factor: number): string => (value === undefined ? `${spoken(factor)} times` : spoken(factor));
    const taken =
      value === undefined
        ? "It differs by member or over time"
        : `Taken as ${spoken(value)}${unit ? ` (${unit})` : ""}`;
    const both = (amount: (end: typeof low) => string): string =>
      amount(low) === amount(high) ? amount(low) : `${amount(low)} or ${amount(high)}`;
    const effect = both(({ effect }) => spoken(effect));
    const cost = both(({ extra }) => moreOrLess(extra)).replace(/ (more|less)( or .* \1)$/, "$2");
    const moves = [
      ...(effect === spoken(base.effect) ? [] : [`avert ${effect} ${units.burden}`]),
      ...(cost === moreOrLess(base.extra) ? [] : [`cost ${cost}`]),
    ];
    const turning = ends.find((end) => end.turns);
    const turn = turning
      ? ` At ${say(turning.at)} it would ${base.worthwhile ? "no longer" : "then"} be worth its cost.`
      : "";
    const range = `At ${say(low.at)} or ${say(high.at)}${stated ? ", the ends of its range," : ""}`;
    const cited = !source || /^assum\w*\.?$/i.test(source) ? "" : /^assum/i.test(source) ? source : `Source: ${source}`;
    const basis = cited && ` ${capitalised(cited).replace(/\.?$/, ".")}`;
    return `${taken}. ${range} the plan would ${listed(moves) || "change little"}.${turn}${basis}`;
  };
  const names = top.slice(0, 3).map(({ label }) => `"${label}"`);
  const among = counted(drivers.length, marked ? "assumed or uncertain value" : "parameter");
  const finding =
    drivers.length > 1 ? `Of ${among}, that depends most on ${listed(names)}.` : `Only ${names[0]} was tried.`;
  const opening = `Against the status quo, "${lead.plan.name}" averts ${spoken(base.effect)} ${units.burden} and costs ${moreOrLess(base.extra)}, both discounted.`;
  const method =
    "Each was changed alone, with the plan held as it is: to the ends of its 95% range, or by a quarter if it has none.";
  return [
    heading("What the answer rests on"),
    paragraph(`${opening} ${finding}`, marked && drivers.length > 1),
    { kind: "list", items: top.map((driver) => ({ lead: `${capitalised(driver.label)}.`, text: sentence(driver) })) },
    paragraph(`${method} "tbplan uncertainty" changes them together.${rest}`),
  ];
}
