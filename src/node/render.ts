import { figureSvg } from "../report/figure.js";
import { type Live, page } from "../report/html.js";
import { allBlocks, type Report } from "../report/report.js";
import type { Content } from "./folder.js";
import { pngOf } from "./png.js";

/** PNGs are drawn on other threads while the next chart is made; more at once would only take memory. */
const AT_ONCE = 2;

/** A report's page, and each of its pictures as SVG and PNG. */
export async function renderReport(report: Report, live?: Live): Promise<[string, Content][]> {
  const pictures: Promise<[string, Content][]>[] = [];
  for (const block of allBlocks(report)) {
    if (block.kind !== "figure" && block.kind !== "drawing") continue;
    const svg = block.kind === "figure" ? figureSvg(block) : block.svg;
    await pictures.at(-AT_ONCE);
    pictures.push(
      pngOf(svg).then((png) => [
        [`${block.id}.svg`, svg],
        [`${block.id}.png`, png],
      ]),
    );
  }
  return [["report.html", page(report, live)], ...(await Promise.all(pictures)).flat()];
}
