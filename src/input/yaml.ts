import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type ParsedNode,
  parseDocument,
  type Scalar,
  type YAMLMap,
} from "yaml";
import { InputError, type Location } from "./error.js";
import { LIMITS } from "./limits.js";
import { type Data, isMap as isData, type Locator, type Path, Source } from "./source.js";

const ADVICE: Record<string, string> = {
  TAB_AS_INDENT: "Indent with spaces.",
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put text that contains ": " in quotes.',
  MULTIPLE_DOCS: "Keep one scenario in each file.",
};

/** Parses YAML or JSON into a map, with the place of every entry. */
export function parseSource(text: string, file: string): Source {
  return new Reader(text.replace(/[\u00A0\u202F]/g, " "), file).read();
}

class Reader {
  private readonly lines = new LineCounter();
  private readonly anchors = new Map<string, ParsedNode>();
  private readonly places: Source<null>;
  private aliases = 0;
  private values = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    this.places = new Source(file, null);
  }

  read(): Source {
    this.refuseOversize();
    // Duplicate keys are found below, because the library's own check is quadratic.
    const options = { lineCounter: this.lines, uniqueKeys: false, prettyErrors: false, schema: "core" };
    const document = parseDocument(this.text, options);
    const [error] = document.errors;
    if (error) {
      const cause = error.code === "MULTIPLE_DOCS" ? "it holds several documents" : error.message;
      const line = this.text.split("\n")[this.lines.linePos(error.pos[0]).line - 1] ?? "";
      const [picked] = /(?<!["'][^"',]*)[\p{L}\d_]+\[[^[\]]*\]/u.exec(line.slice(0, 1000)) ?? [];
      const advice = picked
        ? `Inside braces or a list, put quotes around text with square brackets, such as "${picked}".`
        : (ADVICE[error.code] ?? "Check the indentation, brackets and quotes here and on the line above.");
      throw new InputError(`not valid YAML: ${cause}. ${advice}`, this.at(error.pos[0]));
    }
    const data = this.convert(document.contents, []);
    const top = { file: this.file, line: 1 };
    if (data === null) throw new InputError('the file is empty. "tbplan init" writes an example to start from.', top);
    if (!isData(data)) throw new InputError('expected lines of "key: value", such as "model: seidr".', top);
    this.places.mark([], () => top);
    return this.places.holding(data);
  }

  /** Cheap counts that keep hopeless input away from the parser. */
  private refuseOversize(): void {
    const refuse = (what: string): never => {
      throw new InputError(`${what}. Split or simplify the file.`, { file: this.file });
    };
    if (this.text.length > LIMITS.fileBytes) refuse(`larger than the limit of ${LIMITS.fileBytes / 1e6} MB`);
    let depth = 0;
    let entries = 0;
    for (const [mark] of this.text.replace(/#.*/g, "").matchAll(/[[\]{},]|[-:?]\s/g)) {
      if ("[{".includes(mark)) depth++;
      else if ("]}".includes(mark)) depth = Math.max(0, depth - 1);
      if (depth > LIMITS.nesting) refuse(`nested deeper than the limit of ${LIMITS.nesting} levels`);
      if (++entries > LIMITS.values) refuse(`more values than the limit of ${LIMITS.values}`);
    }
  }

  private at(offset: number): Location {
    const { line, col } = this.lines.linePos(offset);
    return { file: this.file, line, column: col };
  }

  private fail(node: ParsedNode, problem: string): never {
    throw new InputError(problem, this.at(node.range[0]));
  }

  private convert(node: ParsedNode | null, path: Path): unknown {
    if (node === null) return null;
    if (path.length > LIMITS.nesting) this.fail(node, `nested deeper than the limit of ${LIMITS.nesting} levels.`);
    if (++this.values > LIMITS.values) this.fail(node, `aliases expand past the limit of ${LIMITS.values} values.`);
    if (isAlias(node)) {
      if (++this.aliases > LIMITS.aliases) this.fail(node, `more than the limit of ${LIMITS.aliases} YAML aliases.`);
      const target = this.anchors.get(node.source);
      if (!target) this.fail(node, `no anchor "&${node.source}" above. Put text that starts with * in quotes.`);
      return this.convert(target, path);
    }
    if (node.anchor) this.anchors.set(node.anchor, node);
    if (isMap(node)) return this.convertMap(node, path);
    if (isSeq(node)) {
      if (node.flow)
        this.rejoin(
          node.items,
          (item) => item,
          (item) => item,
        );
      return node.items.map((item, i) => {
        if (!item.range) this.fail(node, 'put each "key: value" in this list in braces.');
        this.places.mark([...path, i], this.place(item, item));
        return this.convert(item, [...path, i]);
      });
    }
    if (typeof node.value === "number" && !Number.isFinite(node.value)) {
      this.fail(node, `${node.source} is not a finite number.`);
    }
    return node.value;
  }

  /** In braces, YAML ends sum(x, age) at its comma. A piece with an open bracket takes back those that close it. */
  private rejoin<T>(items: T[], headOf: (item: T) => ParsedNode | null, pieceOf: (item: T) => ParsedNode | null): void {
    const isPlain = (node: ParsedNode | null): node is Scalar.Parsed => isScalar(node) && node.type === "PLAIN";
    const depthOf = ({ source }: Scalar.Parsed): number => source.split("(").length - source.split(")").length;
    for (const [i, item] of items.entries()) {
      const head = headOf(item);
      if (!isPlain(head) || typeof head.value !== "string") continue;
      for (
        let last = i + 1, depth = depthOf(head);
        depth > 0 && last < Math.min(items.length, i + LIMITS.nesting);
        last++
      ) {
        const piece = pieceOf(items[last]);
        if (!isPlain(piece)) break;
        depth += depthOf(piece);
        if (depth > 0) continue;
        head.range[1] = piece.range[1];
        head.value = head.source = this.text.slice(head.range[0], head.range[1]).replace(/\s+/g, " ");
        items.splice(i + 1, last - i);
      }
    }
  }

  private convertMap(map: YAMLMap.Parsed, path: Path): Data {
    const entries = new Map<string, unknown>();
    const inherited: [string, unknown][] = [];
    if (map.flow)
      this.rejoin(
        map.items,
        ({ value }) => value,
        ({ key, value }) => (value === null ? key : null),
      );
    for (const { key, value } of map.items) {
      if (!isScalar(key)) this.fail(key ?? map, "a key must be plain text.");
      const name = key.source ?? String(key.value);
      if (value === null) {
        const advice =
          "Inside braces a comma ends a value: quote text with commas, and write 1000.5, not 1,000.5 or 1000,5.";
        this.fail(key, `"${name}" has no value. ${advice}`);
      }
      if (name === "<<") {
        inherited.push(...[this.convert(value, path)].flat().filter(isData).reverse().flatMap(Object.entries));
        continue;
      }
      if (entries.has(name)) this.fail(key, `duplicate key "${name}". Remove or rename one of the two.`);
      this.places.mark([...path, name], this.place(key, value));
      entries.set(name, this.convert(value, [...path, name]));
    }
    return Object.fromEntries([...inherited, ...entries]);
  }

  private place(key: ParsedNode, value: ParsedNode): Locator {
    const place: Locator = (offset) => {
      if (offset === undefined) return this.at(key.range[0]);
      let position = value.range[0];
      if (!isScalar(value) || typeof value.value !== "string") return this.at(position);
      if (value.type?.startsWith("QUOTE")) position++;
      if (value.type?.startsWith("BLOCK")) position = this.text.indexOf("\n", position);
      // Folding changes only white space, so count the other characters.
      let remaining = value.value.slice(0, offset).replace(/\s/g, "").length;
      while (position < value.range[1] && (/\s/.test(this.text[position]) || remaining-- > 0)) position++;
      return this.at(position);
    };
    if (isScalar(value) && typeof value.value === "number" && /\.|^0\d/.test(value.source))
      place.spelling = value.source;
    return place;
  }
}
