import { readFileSync } from "node:fs";
import type { Language } from "../language/language.js";
import { inLanguage } from "../language/language.js";
import { say } from "../language/messages.js";
import { figureSvg, picturesOf } from "../report/chart/picture.js";
import { type Live, page } from "../report/html.js";
import { allBlocks, type Report } from "../report/report.js";
import { packageFile } from "./disk.js";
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
    if ((block.kind !== "figure" && block.kind !== "drawing") || !block.id) continue;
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
  const characters = missing.slice(0, 8).join(" ") + (missing.length > 8 ? " …" : "");
  if (missing.length > 0) warn?.(inLanguage(lang, () => say("page.missingFont", { characters })));
  const [script, style] = ["main.js", "page.css"].map((name) =>
    readFileSync(packageFile("dist", "page", name), "utf8"),
  );
  const html = inLanguage(lang, () => page(report, { script, style, draw: picturesOf }, live));
  return [["report.html", html], ...(await Promise.all(pictures)).flat()];
}
