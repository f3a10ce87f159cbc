import { createRequire } from "node:module";
import { renderAsync } from "@resvg/resvg-js";
import { figureSvg } from "../report/figure.js";
import { type Live, page } from "../report/html.js";
import { allBlocks, type Report } from "../report/report.js";
import type { Content } from "./folder.js";

const fontFiles = ["400Regular/Arimo_400Regular.ttf", "700Bold/Arimo_700Bold.ttf"].map((file) =>
  createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${file}`),
);

/** 300 dots per inch across the 180 mm of a journal's page, or the 130 mm that a single panel needs. */
const PIXELS = { wide: 2126, narrow: 1536 };

/** A report's page, and each of its pictures as SVG and PNG. */
export async function renderReport(report: Report, live?: Live): Promise<[string, Content][]> {
  const files: [string, Content][] = [];
  // One PNG at a time is drawn on another thread while the next chart is made; more at once would only take memory.
  let drawing: Promise<unknown> | undefined;
  for (const block of allBlocks(report)) {
    if (block.kind !== "figure" && block.kind !== "drawing") continue;
    const svg = block.kind === "figure" ? figureSvg(block) : block.svg;
    await drawing;
    drawing = pngOf(svg).then((png) => files.push([`${block.id}.svg`, svg], [`${block.id}.png`, png]));
  }
  const html = page(report, live);
  await drawing;
  return [["report.html", html], ...files];
}

async function pngOf(svg: string): Promise<Uint8Array> {
  const value = Number(/width="(\d+)"/.exec(svg)?.[1]) > 600 ? PIXELS.wide : PIXELS.narrow;
  // The shipped font gives the same picture on every machine; the system's are slow to load, and needed only for other scripts.
  const font = { fontFiles, defaultFontFamily: "Arimo", loadSystemFonts: /[\u0530-\u1dff\u2e80-\uffff]/.test(svg) };
  return (await renderAsync(svg, { font, fitTo: { mode: "width", value }, logLevel: "off" })).asPng();
}
