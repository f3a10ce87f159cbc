/** The widths of Arial's characters from the space to the tilde, in hundredths of the font size. */
const ASCII_WIDTHS = (
  "28 28 36 56 56 89 67 19 33 33 39 58 28 33 28 28 56 56 56 56 56 56 56 56 56 56 28 28 58 58 58 56 " +
  "102 67 67 72 72 67 61 78 72 28 50 67 56 83 72 78 67 78 72 67 61 72 67 94 67 67 61 28 28 28 47 56 " +
  "33 56 56 50 56 56 28 56 56 22 22 50 22 83 56 56 56 56 33 50 28 56 50 72 50 50 50 33 26 33 58"
)
  .split(" ")
  .map(Number);

const otherWidth = (character: string): number => {
  if (character === "\u2060") return 0;
  return character === "…" || character > "\u2e80" ? 100 : /\p{Lu}/u.test(character) ? 72 : 58;
};

/** How wide text is in Arial; beyond ASCII, about how wide. */
export function textWidth(text: string, fontSize: number): number {
  let width = 0;
  for (const character of text) width += ASCII_WIDTHS[character.charCodeAt(0) - 32] ?? otherWidth(character);
  return (width * fontSize) / 100;
}

export function shortened(text: string, width: number, fontSize: number): string {
  if (textWidth(text, fontSize) <= width) return text;
  const kept = [...text].slice(0, Math.ceil(width / fontSize / 0.19));
  while (kept.length > 1 && textWidth(`${kept.join("")}…`, fontSize) > width) kept.pop();
  return `${kept.join("")}…`;
}

/** Breaks text at spaces, but not just before a closing bracket, into at most `most` lines; the last is shortened if need be. */
export function wrapped(text: string, width: number, fontSize: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/ (?![^(]{0,12}\))/)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && (lines.length === most || textWidth(joined, fontSize) <= width))
      lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => shortened(line, width, fontSize));
}
