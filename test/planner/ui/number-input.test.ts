import fc from "fast-check";
import { expect, test } from "vitest";
import { inLanguage } from "../../../src/language/language.js";
import { readNumber, showNumber } from "../../../src/planner/ui/number-input.js";

test.each([
  ["en", { "1,500": 1500, "1.500": 1.5, ".5": 0.5, "7e8": 7e8, " -2 ": -2 }, ["1,5", "0,500", "", "4e", "1e999", "-"]],
  ["id", { "1.500": 1500, "1,500": 1.5, "700.000.000": 7e8, "1,5e-8": 1.5e-8 }, ["1.5", "0.500", "1,000,000"]],
])("in %s a number is read as that language writes it, or refused", (language, numbers, refused) =>
  inLanguage(language, () => {
    expect(Object.keys(numbers).map(readNumber)).toEqual(Object.values(numbers));
    expect(refused.filter((text) => !Number.isNaN(readNumber(text)))).toEqual([]);
    const sixFigures = fc.tuple(fc.integer({ min: -999_999, max: 999_999 }), fc.integer({ min: -20, max: 20 }));
    const readsBack = ([digits, power]) => readNumber(showNumber(+`${digits}e${power}`)) === +`${digits}e${power}`;
    fc.assert(fc.property(sixFigures, readsBack), { seed: 1 });
  }),
);
