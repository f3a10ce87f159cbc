// What `#sheetjs` means in a browser: the library's reader alone, without its writers and its tables of code pages.
import { read } from "@e965/xlsx";

export const sheetjs = (): unknown => ({ read });
