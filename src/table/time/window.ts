import { plainNumber, typedPeriod } from "./clock.js";
import { stepOf, type Time } from "./times.js";

/** As years, dates or plain times. */
export interface Window {
  from?: string | number;
  to?: string | number;
}

/** Whether a time starts within the window. "To 2020" means to the end of 2020. */
export function timeWindowOf({ from, to }: Window, fiscal?: number): (time: Time) => boolean {
  const [low, high] = [from, to].map((typed) => ({
    number: plainNumber(typed ?? null),
    period: typedPeriod(typed ?? null, fiscal),
  }));
  return (time) => {
    if (typeof time.moment === "number") {
      const count = time.first === time.end ? time.first : time.moment;
      return !(count < (low.number ?? -Infinity) || count > (high.number ?? Infinity));
    }
    // A week belongs to the year of its Thursday.
    const day = ({ number, period }: typeof low): number =>
      time.first + (period && number !== undefined && stepOf(time) === "week" ? 3 : 0);
    const isDecimal = ({ number }: typeof low): boolean => !Number.isInteger(number ?? 0);
    return (
      (isDecimal(low) || day(low) >= (low.period?.first ?? -Infinity)) &&
      (isDecimal(high) || day(high) < (high.period?.end ?? Infinity))
    );
  };
}
