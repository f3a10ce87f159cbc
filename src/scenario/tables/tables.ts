// Reads the tables that a scenario names into its document, which then needs no other file.

import { decodeText } from "../../input/decode.js";
import { InputError } from "../../input/error.js";
import type { TableFiles } from "../../input/files.js";
import { regionsOf } from "../../input/geojson.js";
import { type Data, isMap, type Path, type Source, withEntry } from "../../input/source.js";
import { checkedAgainst } from "../../input/validate.js";
import { distinct } from "../../language/messages.js";
import { TABLE_KEYS, type ValueEntry } from "../../model/schema.js";
import { isMatrix, plainKey, strataListed } from "../../model/scope/names.js";
import { latticeOf, strataIn } from "../../model/strata/dimensions.js";
import type { Clock } from "../../table/time/clock.js";
import { FIRST_YEAR } from "../../table/time/dates.js";
import { type ScenarioDocument, scenarioSchema } from "../schema/scenario.js";
import type { Opened, Reading } from "./entry.js";
import type { TableStratum } from "./labels.js";
import { matrixIn } from "./matrix.js";
import { membersIn } from "./members.js";
import { entriesAt, SECTIONS } from "./paths.js";
import { withSamples } from "./samples.js";
import { seriesIn } from "./series.js";
import { valuesIn } from "./values.js";

export function withTables(assembled: Source, files: TableFiles): Source<ScenarioDocument> {
  let source = checkedAgainst(scenarioSchema, assembled);
  const notes = new Set(source.notes);
  const contents = new Map<string, Uint8Array>();
  const open = (file: string, path: Path): Opened => {
    try {
      const bytes = contents.get(file) ?? files.bytes(file);
      contents.set(file, bytes);
      return { file, bytes, fail: (problem) => source.error(path, problem) };
    } catch (error) {
      throw error instanceof InputError ? source.error(path, `cannot read ${error.message}`) : error;
    }
  };
  const put = (path: Path, entry: Data, reading?: Pick<Reading<unknown>, "notes" | "account">): void => {
    source = source.holding(withEntry(source.data, path, entry) as ScenarioDocument);
    for (const note of reading?.notes ?? []) notes.add(note);
    if (reading?.account) files.accounts.add(reading.account);
  };

  const columns = new Map<string, Pick<TableStratum, "titles" | "others">>();
  for (const { name, entry, pathOf } of strataIn(source.data)) {
    const { file, column } = entry;
    if (file === undefined) continue;
    if (entry.members)
      throw source.error(pathOf("members"), `the stratum "${name}" has both "members" and "file". Keep one.`);
    const path = pathOf("file").slice(0, -1);
    const reading = membersIn(open(file, pathOf("file")), String(column ?? name), entry);
    columns.set(name, { titles: [name, String(column ?? name)], others: reading.others });
    put(path, { ...withoutTableKeys(entry), members: reading.value }, reading);
  }

  const lattice = latticeOf(source);
  for (const [axis, { entry, pathOf }] of strataIn(source.data).entries()) {
    if (typeof entry.map !== "string") continue;
    const text = decodeText(open(entry.map, pathOf("map")).bytes, entry.map);
    const regions = regionsOf(
      text,
      entry.map,
      (name) => lattice.dimensions[axis].members[lattice.member(axis, name) ?? -1],
    );
    source = source.holding(withEntry(source.data, pathOf("map"), regions) as ScenarioDocument);
  }

  for (const section of SECTIONS) {
    for (const [key, written] of entriesAt(source.data, section)) {
      if (!isMap(written) || written.file === undefined) continue;
      const [entry, path] = [written as ValueEntry, [...section, key]];
      const { file, column, time, value } = entry;
      if (value !== undefined)
        throw source.error(
          [...path, "value"],
          `"${key}" has both "value" and "file". Name the table's column with "column".`,
        );
      if (entry.transpose !== undefined && !isMatrix({ entry }))
        throw source.error(
          [...path, "transpose"],
          `"${key}" is no matrix, so it cannot be transposed. Remove "transpose".`,
        );
      const opened = open(file as string, [...path, "file"]);
      const by = strataListed(entry.by, [...path, "by"], lattice, source).map((axis): TableStratum => {
        const { name, members } = lattice.dimensions[axis];
        return { name, members, titles: [name], placeOf: (text) => lattice.member(axis, text), ...columns.get(name) };
      });
      const title = String(column ?? plainKey(key));
      const isSeries = time !== undefined || entry.interpolation !== undefined;
      const mayBeSeries = section.at(-1) === "parameters" && by.length === 0;
      const reading: Reading<Data> =
        (isMatrix({ entry })
          ? matrixIn(opened, by[0], entry)
          : isSeries
            ? undefined
            : valuesIn(opened, by, title, entry, mayBeSeries)) ??
        seriesIn(opened, by, title, entry, clockOf(source.data));
      put(
        path,
        { source: (file as string).replace(/^.*[/\\]/, ""), ...withoutTableKeys(entry), ...reading.value },
        reading,
      );
    }
  }
  const { robust, samples } = source.data;
  const noted = source.holding(source.data, distinct(notes));
  return robust && samples ? withSamples(noted, files) : noted;
}

const withoutTableKeys = (entry: object): Data =>
  Object.fromEntries(Object.entries(entry).filter(([key]) => ![...TABLE_KEYS, "time"].includes(key)));

/** The horizon only tells plain times from years, so one that is a formula is taken for calendar years. */
function clockOf({ model, time }: ScenarioDocument): Clock {
  const [start, end] = [time.start ?? 0, time.end].map((formula) => Number.parseFloat(String(formula)));
  const first = Number.isNaN(start) ? FIRST_YEAR : start;
  return { unit: model.timeUnit ?? "year", start: first, end: end > first ? end : first + 700 };
}
