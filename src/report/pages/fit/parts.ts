// What the pages of fit, takeoff and uncertainty share.
import { inLanguage } from "../../../language/language.js";
import { say } from "../../../language/messages.js";
import type { Scenario } from "../../../scenario/scenario.js";
import type { Block, Table } from "../../report.js";
import { parameterTable } from "../run/assumptions.js";

/** A table whose file programs read, and which is therefore in English whatever the page's language. */
export function withEnglishFile(make: () => Table): Table {
  const { columns, rows, data = { columns, rows } } = inLanguage("en", make);
  return { ...make(), data };
}

/** The source of a parameter's stated value says nothing of its estimate. */
export function heldFixed(scenario: Scenario, free: string[]): Block[] {
  const table = parameterTable([scenario]);
  const rows = table.rows.filter(([name]) => !free.includes(String(name)));
  return rows.length > 0 ? [{ ...table, title: say("fitPage.otherParameters"), rows }] : [];
}
