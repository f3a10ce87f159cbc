import { describe, expect, test } from "vitest";
import { regionsOf } from "../../src/input/geojson.js";
import { MAP_SIDE } from "../../src/input/outline.js";
import { pairs } from "../../src/report/marks.js";

const expectOutline = ({ outline }, numbers) => expect(outline.split(" ").map(Number)).toEqual(numbers);

describe("maps", () => {
  const feature = (properties, ring) => ({ properties, geometry: { type: "Polygon", coordinates: [ring] } });
  const square = (x, y) => pairs([x, x + 1, x + 1, x, x], [y, y, y + 1, y + 1, y]);
  const read = (features) =>
    regionsOf(JSON.stringify({ features }), "map.geojson", (name) =>
      ["North", "South"].find((member) => member.toLowerCase() === name.trim().toLowerCase()),
    );

  test("features match by the property that fits best, and north is up", () => {
    const regions = read([
      feature({ zone: "South", name: " NORTH" }, square(0, 0)),
      feature({ zone: "South", name: "south" }, square(0, -1)),
      feature({ name: "Lake" }, square(1, 0)),
    ]);
    expect(regions.map(({ name }) => name)).toEqual(["North", "South", "Lake"]);
    expectOutline(regions[0], [0, 1000, 1000, 1000, 1000, 0, 0, 0, 0, 1000]);
  });

  test("a country across the 180th meridian stays in one piece", () => {
    const [, east] = read([feature({ n: "North" }, square(179, -0.5)), feature({ n: "South" }, square(-180, -0.5))]);
    expectOutline(east, [1000, 1000, 2000, 1000, 2000, 0, 1000, 0, 1000, 1000]);
  });

  test("a detailed coast becomes small and keeps its area", () => {
    const ring = Array.from({ length: 50_001 }, (_, i) => [Math.cos, Math.sin].map((f) => f((i * Math.PI) / 25_000)));
    const [{ outline }] = read([feature({ n: "North" }, ring)]);
    const at = outline.split(" ").map(Number);
    const area = at.reduce(
      (sum, x, i) => (i % 2 || i < 2 ? sum : sum + (at[i - 2] * at[i + 1] - x * at[i - 1]) / 2),
      0,
    );
    expect(outline.length).toBeLessThan(5000);
    expect(Math.abs(area) / (Math.PI * (MAP_SIDE / 2) ** 2)).toBeCloseTo(1, 2);
  });

  test.each([
    ["shapefile", /is not JSON/],
    ["null", /no "features"/],
    ['{"type":"Topology"}', /TopoJSON/],
    ['{"features":[null,{"geometry":{"type":"Point","coordinates":[1,2]}}]}', /no polygons/],
    [JSON.stringify({ features: [feature({}, [[1, "x"]])] }), /feature 1 has coordinates/],
    [JSON.stringify({ features: [feature({ code: 11 }, square(0, 0))] }), /names a member \(the first has code: 11/],
  ])("%s is refused with its cause", (text, cause) =>
    expect(() => regionsOf(text, "map.geojson", () => undefined)).toThrow(cause),
  );
});
