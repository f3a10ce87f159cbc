import { InputError } from "./error.js";

/** How other encodings look as Windows-1252: unassigned bytes, UTF-8 pairs, Japanese kana, or a word with no plain letter. */
const GARBLED = /[\x80-\x9f]|[ÂÃ][¡-¿]|â€|ƒ.ƒ|(?!(.)\1)[¡-\uffff]{4}/;

/** Text from bytes: UTF-8 or UTF-16 with or without a byte-order mark, else Windows-1252. Lines end in "\n". */
export function decodeText(bytes: Uint8Array, file: string): string {
  const unicode = decodeUnicode(bytes);
  // Without `stream`, some releases of Node decode this as Latin-1 and lose € and the dashes.
  const text = (unicode ?? new TextDecoder("windows-1252").decode(bytes, { stream: true })).replace(/\r\n?/g, "\n");
  if (text.includes("\0")) throw new InputError("this is not a text file. Save it as UTF-8 text.", { file });
  const garbled = unicode === undefined && GARBLED.exec(text);
  if (garbled) {
    throw new InputError("the encoding is neither Unicode nor Western European, or is mixed. Save the file as UTF-8.", {
      file,
      line: text.slice(0, garbled.index).split("\n").length,
    });
  }
  return text.replace(/^\uFEFF+/, "");
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
