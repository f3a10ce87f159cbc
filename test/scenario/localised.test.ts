import { expect, test } from "vitest";
import { inLanguage } from "../../src/language/language.js";
import { labelOf, localised } from "../../src/scenario/localised.js";
import { open } from "./refusal.js";

const SAME_IN_BOTH = ["WHO", "TBVax", "Monash", "USD", "BCG"];

test.each(["seidr", "seirs", "seit", "sitr", "sveir", "tb"])("every text of %s is in Indonesian", (model) => {
  const { system } = open({ model, time: { end: 1 } });
  const texts = [
    system.model.name,
    system.model.citation,
    ...system.scope.levers.keys(),
    ...system.scope.declared().flatMap(({ label, unit, source }) => [label, unit, source]),
  ];
  const english = inLanguage("id", () => texts.filter((text) => text && localised(system, text) === text));
  expect(english.filter((text) => !SAME_IN_BOTH.includes(text))).toEqual([]);
});

test("a user's own labels are left alone, and those made for a programme are translated round its name", () => {
  const { system } = open({
    model: { states: { S: { value: 1, label: "Susceptible" } }, parameters: { r: 0 }, equations: { S: "-r * S" } },
    time: { end: 1 },
    programmes: { jab: { label: "Vaccination", spending: 1, unitCost: 2, eligible: "S", effects: { r: 1 } } },
  });
  const labels = inLanguage("id", () => ["S", "jab", "jab_unitCost"].map((name) => labelOf(system, name)));
  expect(labels).toEqual(["Susceptible", "Vaccination", "Biaya satuan Vaccination"]);
});
