import type { Files } from "../../input/files.js";
import { type Data, isMap, Source } from "../../input/source.js";
import { withProgrammeParameters } from "../programmes/expand.js";
import { programmeTable } from "../schema/programmes.js";

export const namesProgrammeTable = ({ data }: Source): boolean =>
  isMap(data.programmes) && typeof data.programmes.file === "string";

const isTableKey = ([key, entry]: [string, unknown]): boolean =>
  Object.hasOwn(programmeTable.properties, key) && (key === "where" || !isMap(entry));

export function programmeTableOf(layer: Source, files: Files): Source {
  const entry = new Source(
    layer.file,
    Object.fromEntries(Object.entries(layer.data.programmes as Data).filter(isTableKey)),
  );
  entry.adopt(layer, ["programmes"], []);
  if (!files.programmes)
    throw entry.error(["file"], "a table cannot be read here. Write the programmes in the scenario.");
  return withProgrammeParameters(files.programmes(entry));
}

export function withoutProgrammeTable(layer: Source): Source {
  if (!namesProgrammeTable(layer)) return layer;
  const written = Object.entries(layer.data.programmes as Data).filter((entry) => !isTableKey(entry));
  return layer.holding({ ...layer.data, programmes: Object.fromEntries(written) });
}
