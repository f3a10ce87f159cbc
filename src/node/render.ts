import type { Language } from "../language/language.js";
import { inLanguage } from "../language/language.js";
import { figureSvg } from "../report/figure.js";
import { type Live, page } from "../report/html.js";
import { allBlocks, type Report } from "../report/report.js";
import type { Content } from "./folder.js";
import { missingCharacters, pngOf } from "./png.js";

/** PNGs are drawn on other threads while the next chart is made; more at once would only take memory. */
const AT_ONCE = 2;

/** A report's page, and each of its pictures as SVG and PNG. */
export async function renderReport(
  report: Report,
  lang: Language,
  live?: Live,
  warn?: (warning: string) => void,
): Promise<[string, Content][]> {
  const svgs: string[] = [];
  const pictures: Promise<[string, Content][]>[] = [];
  for (const block of allBlocks(report)) {
    if (block.kind !== "figure" && block.kind !== "drawing") continue;
    const svg = block.kind === "figure" ? inLanguage(lang, () => figureSvg(block)) : block.svg;
    svgs.push(svg);
    await pictures.at(-AT_ONCE);
    pictures.push(
      pngOf(svg).then((png) => [
        [`${block.id}.svg`, svg],
        [`${block.id}.png`, png],
      ]),
    );
  }
  const missing = missingCharacters(missingCharacters(svgs, false), true);
  if (missing.length > 0) {
    const shown = missing.slice(0, 8).join(" ") + (missing.length > 8 ? " …" : "");
    const advice = "Install one, such as Noto Sans for that script, or use the SVG files.";
    warn?.(`No font on this machine has ${shown}, so the PNG files show boxes there. ${advice}`);
  }
  return [["report.html", inLanguage(lang, () => page(report, live))], ...(await Promise.all(pictures)).flat()];
}
