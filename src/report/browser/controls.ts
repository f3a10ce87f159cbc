// The small controls of the page, and its downloads.
import { say } from "../../language/messages.js";
import { slug } from "../escape.js";
import { element, save } from "./element.js";

/** Whether a name has every word of a search, in any letter case and with or without accents. */
export function matches(name: string, search: string): boolean {
  const plain = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain(search)
    .split(/\s+/)
    .every((word) => plain(name).includes(word));
}

export const titleIn = (owner: Element): string =>
  owner.querySelector("figcaption strong")?.textContent?.replace(/\.$/, "") ?? "";

const TYPES = { SVG: "image/svg+xml", PNG: "image/png", CSV: "text/csv" };

/** A button that saves a file named after the figure or table that it belongs to. */
export function saveButton(
  owner: HTMLElement,
  format: keyof typeof TYPES,
  content: () => BlobPart | Promise<BlobPart>,
): HTMLElement {
  const title = titleIn(owner);
  const onclick = async (): Promise<void> => {
    save(`${owner.dataset.id ?? (slug(title) || "tbplan")}.${format.toLowerCase()}`, await content(), TYPES[format]);
  };
  return element("button", { type: "button", ariaLabel: say("page.download", { format, title }), onclick }, format);
}

/** About 300 dots per inch across a journal's page. */
const PNG_WIDTH = 2126;

async function pngOf(svg: string): Promise<Blob> {
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = element("canvas", { width: PNG_WIDTH, height: Math.round((PNG_WIDTH * image.height) / image.width) });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob as Blob)));
}

export const pictureButtons = (owner: HTMLElement, svg: () => string): HTMLElement[] => [
  saveButton(owner, "SVG", svg),
  saveButton(owner, "PNG", () => pngOf(svg())),
];

export function addTools(owner: HTMLElement, tools: HTMLElement[]): void {
  owner.querySelector("figcaption")?.prepend(element("span", { className: "tools" }, ...tools));
}
