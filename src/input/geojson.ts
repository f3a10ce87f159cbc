// Outlines for choropleths, from GeoJSON (RFC 7946).
import { geoAzimuthalEqualArea, geoCentroid, geoIdentity, geoPath } from "d3-geo";
import simplify from "simplify-js";
import { InputError } from "./error.js";
import { MAP_SIDE, type Region } from "./outline.js";

type Point = [x: number, y: number];

/** Outlines are smoothed until a map has no more points than this, however detailed its file. */
const MAX_POINTS = 12_000;

interface Feature {
  id?: unknown;
  properties?: Record<string, unknown> | null;
  geometry?: Geometry | null;
}

interface Geometry {
  type?: unknown;
  coordinates?: unknown;
  geometries?: unknown;
}

/** A region for each feature of a file, named by the property that matches most members; a matched one takes its member's name. */
export function regionsOf(text: string, file: string, memberOf: (name: string) => string | undefined): Region[] {
  const fail = (problem: string): never => {
    throw new InputError(problem, { file });
  };
  const features = featuresIn(text, fail)
    .map((feature, i) => ({
      names: new Map([["id", feature?.id], ...Object.entries(feature?.properties ?? {})].filter(isName)),
      rings: ringsOf(feature?.geometry, () => fail(`feature ${i + 1} has coordinates that are not pairs of numbers.`)),
    }))
    .filter(({ rings }) => rings.length > 0);
  if (features.length === 0) fail("has no polygons. A map needs a Polygon or MultiPolygon feature for each member.");

  const [best] = [...new Set(features.flatMap(({ names }) => [...names.keys()]))]
    .map((key) => {
      const written = features.map(({ names }) => String(names.get(key) ?? ""));
      const members = written.map((name) => (name ? memberOf(name) : undefined));
      return { written, members, count: new Set(members.filter((member) => member !== undefined)).size };
    })
    .sort((a, b) => b.count - a.count);
  if (!best?.count) {
    const first = [...features[0].names].slice(0, 6).map(([key, name]) => `${key}: ${String(name).slice(0, 40)}`);
    fail(
      `no property of its features names a member (the first has ${first.join(", ") || "none"}). Add one that does.`,
    );
  }
  const outlines = outlinesOf(features.map(({ rings }) => rings));
  return outlines.map((outline, i) => ({ name: best.members[i] ?? best.written[i], outline }));
}

const isName = (entry: unknown[]): entry is [string, string | number] =>
  typeof entry[1] === "string" || typeof entry[1] === "number";

function featuresIn(text: string, fail: (problem: string) => never): (Feature | null)[] {
  let data: { type?: unknown; features?: unknown } | null = null;
  try {
    data = JSON.parse(text);
  } catch {
    fail("is not JSON. A map must be GeoJSON; mapshaper and QGIS convert shapefiles to it.");
  }
  if (data?.type === "Topology") fail("is TopoJSON. Convert it to GeoJSON, with mapshaper for example.");
  if (data?.type === "Feature") return [data as Feature];
  return Array.isArray(data?.features) ? data.features : fail('has no "features". A map must be a FeatureCollection.');
}

function ringsOf(geometry: Geometry | null | undefined, fail: () => never): Point[][] {
  const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : fail());
  const parts = geometry?.type === "GeometryCollection" ? (list(geometry.geometries) as Geometry[]) : [geometry];
  return parts
    .flatMap((part) =>
      part?.type === "Polygon" ? [part.coordinates] : part?.type === "MultiPolygon" ? list(part.coordinates) : [],
    )
    .flatMap(list)
    .map((ring) =>
      list(ring).map((position): Point => {
        const [x, y] = list(position);
        return Number.isFinite(x) && Number.isFinite(y) ? [x as number, y as number] : fail();
      }),
    )
    .filter((ring) => ring.length >= 3);
}

/** Degrees get an equal-area projection about the country's middle. Other coordinates are projected already. */
function projectionOf(coordinates: Point[]): (point: Point) => Point {
  const all = { type: "MultiPoint" as const, coordinates };
  const isDegrees = coordinates.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90);
  const [east, north] = isDegrees ? geoCentroid(all) : [0, 0];
  const projection = isDegrees
    ? geoAzimuthalEqualArea().rotate([-east || 0, -north || 0])
    : geoIdentity().reflectY(true);
  projection.fitSize([MAP_SIDE, MAP_SIDE], all);
  const [[left, top]] = geoPath(projection).bounds(all);
  return (point) => {
    const [x, y] = projection(point) as Point;
    return [Math.round(x - left) || 0, Math.round(y - top) || 0];
  };
}

const simplified = (ring: Point[], tolerance: number): Point[] =>
  simplify(
    ring.map(([x, y]) => ({ x, y })),
    tolerance,
  ).map(({ x, y }) => [x, y]);

function outlinesOf(features: Point[][][]): string[] {
  const project = projectionOf(features.flat(2));
  let shapes = features.map((rings) => rings.map((ring) => ring.map(project)));
  for (let tolerance = 1; tolerance < MAP_SIDE / 50; tolerance *= 1.5) {
    shapes = shapes.map((rings) => {
      const kept = rings.map((ring) => simplified(ring, tolerance)).filter((ring) => ring.length > 3);
      if (kept.length > 0) return kept;
      // A region too small to see stays as a speck, so that it can still be pointed at.
      const [x, y] = rings[0][0];
      return [[0, 1, 2, 3, 0].map((corner): Point => [x + 4 * (corner % 3 ? 1 : 0), y + 4 * (corner >> 1)])];
    });
    if (shapes.flat(2).length <= MAX_POINTS) break;
  }
  return shapes.map((rings) => rings.map((ring) => ring.flat().join(" ")).join(";"));
}
