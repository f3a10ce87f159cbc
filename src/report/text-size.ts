/** About how wide text is in Arial, erring on the wide side. */
export function textWidth(text: string, fontSize: number): number {
  let width = 0;
  for (const character of text) {
    if (/[ijl.,:;'|!]/.test(character)) width += 0.27;
    else if (/[ftrI()[\] /-]/.test(character)) width += 0.33;
    else if (/[mwMW%@…]/.test(character) || character > "\u2e80") width += 0.95;
    else width += /\p{Lu}/u.test(character) ? 0.72 : 0.57;
  }
  return width * fontSize;
}

export function shortened(text: string, width: number, fontSize: number): string {
  if (textWidth(text, fontSize) <= width) return text;
  const kept = [...text].slice(0, Math.ceil(width / fontSize / 0.27));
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
