import { normaliseName } from "../../expression/parse.js";
import { InputError, suggest } from "../../input/error.js";
import type { Files } from "../../input/files.js";
import { LIMITS } from "../../input/limits.js";
import { Memo } from "../../input/memo.js";
import { type Data, isMap, own, type Path, Source } from "../../input/source.js";
import { parseSource } from "../../input/yaml.js";
import type { Message } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import { FORMAT_VERSION } from "../../model/schema.js";
import { plainKey } from "../../model/scope/names.js";
import { memberKey } from "../../model/strata/lattice.js";
import { withBackground } from "../controls/background.js";
import { withProgrammeCosts, withProgrammeParameters } from "../programmes/expand.js";
import { entriesAt, resolveTables } from "../tables/paths.js";
import { layOver } from "./layers.js";
import { namesProgrammeTable, programmeTableOf, withoutProgrammeTable } from "./programme-table.js";

/** A file with everything that it extends and its model merged in. */
export interface Assembled {
  source: Source;
  /** The file is a model: `source` is a scenario that does nothing with it. */
  isModel: boolean;
  /** Every file that went in, this one first. */
  files: string[];
}

export function assemble(path: string, files: Files): Assembled {
  const read: string[] = [];
  const recording: Files = {
    ...files,
    read: (file) => {
      read.push(file);
      return files.read(file);
    },
  };
  const layers = readLayers(readFile(path, recording), recording);
  if (layers.some(({ data }) => "states" in data && !("model" in data))) {
    const source = withModel(new Source(path, { time: { end: 1 } }), mergeAll(layers));
    source.data.name = (source.data.model as Data).name;
    return { source, isModel: true, files: read };
  }

  const model = readModel(layers, recording);
  const levers = isMap(model?.data.levers) ? { ...model.data.levers } : {};
  // A table of programmes replaces any earlier one, and lies under the programmes that its own file writes out.
  const tabled = layers.findLast(namesProgrammeTable);
  const table = tabled && programmeTableOf(tabled, files);
  const merged = layers.reduce((earlier, layer, i) => {
    const parts = [...(table && layer === tabled ? [table] : []), withoutProgrammeTable(layer)];
    // A programme's name is its spending, even where the model has a lever of that name.
    for (const { data } of parts)
      for (const name of Object.keys(isMap(data.programmes) ? data.programmes : {}))
        Object.assign(levers, { [name]: name });
    const renamed = parts.map((part) => withParameterNames(part, levers));
    return renamed.reduce(layOver, withBackground(earlier, layers[i - 1], renamed[renamed.length - 1], levers));
  }, new Source(path, {}));
  // A name and a description say what one file is; two scenarios with one name could not be told apart.
  const top = layers[layers.length - 1].data;
  for (const key of ["name", "description", "question", "against"]) if (!(key in top)) delete merged.data[key];
  const noted = withProgrammeCosts(merged.holding(merged.data, [...droppedLimits(layers), ...(table?.notes ?? [])]));
  return { source: model ? withModel(noted, model) : noted, isModel: false, files: read };
}

const mergeAll = (layers: Source[]): Source => layers.reduce(layOver, new Source(layers[0].file, {}));

function withModel(scenario: Source, model: Source): Source {
  const source = scenario.holding({ ...scenario.data, model: model.data });
  source.adopt(model, [], ["model"]);
  return source;
}

/** Every scenario of a study reads the same base and model. */
const parsed = new Memo<Source>(20);

function readFile(path: string, files: Files): Source {
  const text = files.read(path);
  return parsed.get(`${path}\0${text}`, () => {
    const source = withProgrammeParameters(parseSource(text, path));
    keepMembersAsTyped(source);
    resolveTables(source.data, (target) => files.resolve(path, target));
    return source;
  });
}

/** YAML reads the district codes 11.10 and 07 as numbers, and they are names. */
function keepMembersAsTyped(source: Source): void {
  for (const section of [["strata"], ["model", "strata"]]) {
    for (const [name, entry] of entriesAt(source.data, section)) {
      const [members, path] = isMap(entry)
        ? [entry.members, [...section, name, "members"]]
        : [entry, [...section, name]];
      for (const [i, member] of Array.isArray(members) ? members.entries() : []) {
        const typed = source.spelling([...path, i]);
        if (typed && typed !== String(member)) (members as unknown[])[i] = typed;
      }
    }
  }
}

/** The chain of `extends`, from the furthest ancestor to `top`. */
function readLayers(top: Source, files: Files): Source[] {
  const layers = [top];
  for (let [layer] = layers; ; [layer] = layers) {
    const { format, extends: parent, ...rest } = layer.data;
    if (typeof format === "number" && format > FORMAT_VERSION) {
      const problem = `this file is in format ${format}, and this release reads format ${FORMAT_VERSION}. Update tbplan.`;
      throw layer.error(["format"], problem);
    }
    if (parent === undefined || parent === null) return layers;
    if (typeof parent !== "string") throw layer.error(["extends"], '"extends" must be the path of one file.');
    layers[0] = layer.holding({ ...rest, format: format ?? null });
    const next = follow(layer, ["extends"], parent, files);
    const chain = [...layers.map(({ file }) => file).reverse(), next.file];
    if (chain.indexOf(next.file) < layers.length) {
      throw layer.error(["extends"], `a cycle in "extends": ${chain.join(" → ")}. Remove one of these links.`);
    }
    if (layers.unshift(next) > LIMITS.extendsDepth) {
      throw layer.error(["extends"], `"extends" is chained past the limit of ${LIMITS.extendsDepth} files.`);
    }
  }
}

/** Opens the file or built-in model that an entry names; a missing one is reported at the entry. */
function follow(layer: Source, at: Path, target: string, files: Files): Source {
  const builtIn = files.builtInModels();
  const path = builtIn.get(target.toLowerCase()) ?? files.resolve(layer.file, target);
  try {
    return readFile(path, files);
  } catch (error) {
    if (!(error instanceof InputError) || error.location?.line) throw error;
    if (at[0] === "model" && !/[./\\]/.test(target)) {
      throw layer.error(at, `unknown model "${target}". ${suggest(target, builtIn.keys())}`);
    }
    const [isFitted, folder] = /^(?:(.*)[/\\])?fitted\.yaml$/.exec(path) ?? [];
    const advice = isFitted ? ` "tbplan fit" writes it: fit the calibration first, with --out ${folder ?? "."}` : "";
    throw layer.error(at, `cannot read ${error.message}${advice}`);
  }
}

/** A name or path replaces the model so far, and a map merges into it unless it brings its own states. */
function readModel(layers: Source[], files: Files): Source | undefined {
  let model: Source | undefined;
  let inline = false;
  for (const layer of layers) {
    const entry = layer.data.model;
    if (typeof entry === "string") {
      model = mergeAll(readLayers(follow(layer, ["model"], entry, files), files));
      inline = false;
    } else if (isMap(entry)) {
      const written = new Source(layer.file, entry);
      written.adopt(layer, ["model"], []);
      const replaces: boolean = "extends" in entry || (!inline && "states" in entry);
      model = model && !replaces ? layOver(model, written) : mergeAll(readLayers(written, files));
      inline ||= replaces;
    } else if (entry !== undefined) model = undefined;
  }
  return model;
}

/** Gives a lever and its parameter one key, so that files merge whichever of the two they use. */
function withParameterNames(layer: Source, levers: Data): Source {
  const renamed = layer.holding({ ...layer.data });
  for (const section of ["parameters", "initial", "definitions", "controls", "statusQuo", "uncertainty"]) {
    const entries = layer.data[section];
    if (!isMap(entries)) continue;
    const seen = new Map<string, string>();
    const byName = new Map<string, unknown>();
    for (const [key, value] of Object.entries(entries)) {
      const stem = plainKey(key);
      const lever = section === "initial" || section === "definitions" ? undefined : own(levers, stem);
      const spelt = typeof lever === "string" ? lever : stem;
      const name = (/[⁰¹²³⁴-⁹]/.test(spelt) ? spelt : normaliseName(spelt)) + key.slice(stem.length).trim();
      const identity = name.replace(/(?<=\[).*(?=\])/, (members) => members.split(",").map(memberKey).join());
      if (seen.has(identity))
        throw layer.error([section, key], `"${key}" is "${seen.get(identity)}" a second time. Remove one of the two.`);
      seen.set(identity, name);
      byName.set(name, value);
      if (name !== key) renamed.adopt(layer, [section, key], [section, name]);
    }
    renamed.data[section] = Object.fromEntries(byName);
  }
  return renamed;
}

/** Lists replace, so a file that adds a target loses the budget that it inherited. */
function droppedLimits(layers: Source[]): Message[] {
  const lists = layers.map(({ data }) =>
    Array.isArray(data.constraints) ? data.constraints.filter(isMap) : undefined,
  );
  const [stated, inherited] = [lists.at(-1), lists.slice(0, -1).findLast(Boolean)];
  const kindOf = (entry: Data): string | undefined => ["always", "total", "value"].find((kind) => kind in entry);
  if (!stated?.length) return [];
  return (inherited ?? [])
    .filter(
      (entry) => !stated.some((other) => kindOf(other) === kindOf(entry) || (entry.name && other.name === entry.name)),
    )
    .map((entry) =>
      message(
        "slip.droppedLimit",
        { name: String(entry.name ?? kindOf(entry)) },
        { file: layers[layers.length - 1].file },
      ),
    );
}
