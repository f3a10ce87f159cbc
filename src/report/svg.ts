// The frame and the text of an SVG file.
import { escapeMarkup } from "./escape.js";
import { richSvg } from "./rich-text.js";
import { FONT, INK } from "./style.js";

export const textAt = (x: number, y: number, text: string, size: number, attributes = ""): string =>
  `<text x="${Number(x.toFixed(1))}" y="${Number(y.toFixed(1))}"${attributes && ` ${attributes}`}>${richSvg(text, size)}</text>`;

export function svgDocument({ width, height }: { width: number; height: number }, title: string, body: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" fill="${INK}">
<title>${escapeMarkup(title)}</title>
<rect width="${width}" height="${height}" fill="#fff"/>
${body}
</svg>
`;
}
