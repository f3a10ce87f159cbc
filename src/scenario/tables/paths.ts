import { type Data, isMap } from "../../input/source.js";

/** The sections whose entries may be read from a table. */
export const SECTIONS = [["model", "parameters"], ["model", "states"], ["parameters"], ["initial"]];

export const entriesAt = (data: unknown, section: string[]): [string, unknown][] => {
  const found = section.reduce((node, key) => (isMap(node) ? node[key] : undefined), data);
  return Object.entries(isMap(found) ? found : {});
};

/** Makes the paths of a file's tables relative to where it is, before it is merged with others. */
export function resolveTables(data: Data, resolve: (target: string) => string): void {
  const entries = [...SECTIONS, ["states"], ["strata"], ["model", "strata"]].flatMap((section) =>
    entriesAt(data, section).map(([, entry]) => entry),
  );
  const series = isMap(data.fit) && Array.isArray(data.fit.series) ? data.fit.series : [];
  for (const entry of [...entries, ...series].filter(isMap)) {
    for (const key of ["file", "map"]) if (typeof entry[key] === "string") entry[key] = resolve(entry[key]);
  }
}
