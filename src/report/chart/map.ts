import type { Choropleth } from "../report.js";
import { MUTED } from "../style.js";
import { extent } from "../thin.js";
import type { Drawn, Pen, Size } from "./pen.js";
import { tipOf } from "./plot.js";
import { reading } from "./scale.js";
import { KEY_HEIGHT, shadesOf, withoutOutliers } from "./shades.js";

const MARGIN = 8;
const MAX_HEIGHT = 420;

/** An outline may come from a user's file, so only what reads as numbers is drawn. */
const ringsOf = (outline: string): number[][] =>
  outline
    .split(";")
    .map((ring) => ring.trim().split(" ").map(Number))
    .filter((ring) => ring.length % 2 === 0 && ring.every(Number.isFinite));

function fitted({ regions }: Choropleth, width: number): { scale: number; left: number; height: number } {
  const numbers = regions.flatMap(({ outline }) => ringsOf(outline).flat());
  const [right, bottom] = [0, 1].map((axis) => Math.max(1, extent(numbers.filter((_, i) => i % 2 === axis))[1]));
  const scale = Math.min((width - 2 * MARGIN) / right, MAX_HEIGHT / bottom);
  return { scale, left: (width - scale * right) / 2, height: scale * bottom };
}

export const heightOfMap = (map: Choropleth, width: number): number =>
  Math.ceil(fitted(map, width).height + 2 * MARGIN + KEY_HEIGHT);

export function drawMap(map: Choropleth, size: Size, pen: Pen): Drawn {
  const { scale, left } = fitted(map, size.width);
  const values = map.regions.map(({ value }) => value);
  const { shade, key } = shadesOf(map.colour, values, size, pen.print, withoutOutliers(values));
  const shapes = map.regions.map(({ name, outline, value }) => {
    const path = ringsOf(outline).map((ring) =>
      `m${ring.map((at, i) => at - (ring[i - 2] ?? 0)).join(" ")}z`.replace(/^m(\S+ \S+) /, "M$1l"),
    );
    const known = Number.isFinite(value);
    const tip = pen.print ? "" : tipOf([name, known ? `${map.colour.label}: ${reading(value)}` : "No value"]);
    return `<path d="${path.join("").replaceAll(" -", "-")}" fill="${known ? shade(value) : "url(#no-value)"}"${tip}/>`;
  });
  const frame = `transform="translate(${left.toFixed(1)} ${MARGIN}) scale(${scale.toPrecision(4)})"`;
  const border = `stroke="${MUTED}" stroke-width="${(0.4 / scale).toPrecision(2)}" stroke-linejoin="round"`;
  // White would pass for the palest shade.
  const hatching = values.every(Number.isFinite)
    ? ""
    : `<defs><pattern id="no-value" width="3" height="3" patternUnits="userSpaceOnUse" patternTransform="rotate(45) scale(${(1 / scale).toPrecision(3)})"><path d="M0 1.5h3" stroke="${MUTED}"/></pattern></defs>`;
  return { svg: `${hatching}<g class="regions" ${frame} ${border} fill-rule="evenodd">${shapes.join("")}</g>${key}` };
}
