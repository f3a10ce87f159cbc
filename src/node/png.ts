import { createRequire } from "node:module";
import { promisify } from "node:util";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { deflate, gzipSync } from "node:zlib";
import { renderAsync } from "@resvg/resvg-js";

const fontFiles = ["400Regular/Arimo_400Regular.ttf", "700Bold/Arimo_700Bold.ttf"].map((file) =>
  createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${file}`),
);

/** 300 dots per inch, across the 180 mm of a journal's page or the 120 mm that a single panel needs. */
const PIXELS_PER_METRE = 11_811;
const METRES = { wide: 0.18, narrow: 0.12 };

/** An SVG with a white ground as a PNG for print. */
export async function pngOf(svg: string): Promise<Uint8Array> {
  freeEarlierPictures();
  const value = Math.round(PIXELS_PER_METRE * METRES[Number(/width="(\d+)"/.exec(svg)?.[1]) > 600 ? "wide" : "narrow"]);
  // The shipped font gives the same picture on every machine; the system's are slow to load, and needed only for other scripts.
  const font = { fontFiles, defaultFontFamily: "Arimo", loadSystemFonts: /[\u0530-\u1dff\u2e80-\uffff]/.test(svg) };
  const { width, height, pixels } = await renderAsync(svg, {
    font,
    fitTo: { mode: "width", value: value + 1 },
    logLevel: "off",
  });

  // resvg's own encoder takes five times as long, on the main thread, and states no resolution.
  // Each row must start with a byte for its filter, none. Dropping a column of the margin makes room without a copy.
  const columns = width - 1;
  const stride = 4 * columns + 1;
  for (let y = 0; y < height; y++) {
    pixels.copyWithin(y * stride + 1, 4 * y * width, 4 * (y * width + columns));
    pixels[y * stride] = 0;
  }
  const rows = pixels.subarray(0, stride * height);
  const [EIGHT_BIT_RGBA, PER_METRE] = [[8, 6, 0, 0, 0], [1]];
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", word(columns), word(height), Buffer.from(EIGHT_BIT_RGBA)),
    chunk("pHYs", word(PIXELS_PER_METRE), word(PIXELS_PER_METRE), Buffer.from(PER_METRE)),
    chunk("IDAT", await promisify(deflate)(rows, { level: 2, chunkSize: 1 << 18 })),
    chunk("IEND"),
  ]);
}

/** Below this many bytes in use, a collection is not worth its 15 ms. */
const ROOMY = 185e6;
let collect: (() => void) | undefined = globalThis.gc;

/** resvg frees a picture only in a full garbage collection, and does not tell the engine how large it is. */
function freeEarlierPictures(): void {
  if (process.memoryUsage.rss() < ROOMY) return;
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("gc") as () => void;
    setFlagsFromString("--no-expose-gc");
  }
  collect();
}

const word = (value: number): Buffer => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);

function chunk(type: string, ...data: Buffer[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...data]);
  // A gzip stream ends with the CRC-32 of its content; zlib.crc32 itself is missing from early Node 20.
  const crc = gzipSync(body, { level: 0 }).subarray(-8, -4).reverse();
  return Buffer.concat([word(body.length - 4), body, crc]);
}
