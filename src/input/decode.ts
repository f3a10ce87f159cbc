import { InputError } from "./error.js";

/** Text from bytes: UTF-8 or UTF-16 with or without a byte-order mark, else Windows-1252. Lines end in "\n". */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = decode(bytes).replace(/\r\n?/g, "\n");
  if (text.includes("\0")) throw new InputError("this is not a text file. Save it as UTF-8 text.", { file });
  return text.replace(/^\uFEFF+/, "");
}

function decode(bytes: Uint8Array): string {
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
    // Without `stream`, some releases of Node decode this as Latin-1 and lose € and the dashes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}
