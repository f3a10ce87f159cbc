// The keys that say how a table is read. Every entry that names a table has them, and they are also flags.
import { type Static, type TObject, type TOptional, type TUnsafe, Type } from "@sinclair/typebox";

type Name = string | number;

const one = (description: string): TOptional<TUnsafe<Name>> =>
  Type.Optional(Type.Unsafe<Name>({ type: ["string", "number"], description }));

const NAMES = { type: ["string", "number", "array"], items: { type: ["string", "number"] } };
const several = (description: string): TOptional<TUnsafe<Name | Name[]>> =>
  Type.Optional(Type.Unsafe<Name | Name[]>({ ...NAMES, description }));

export const tableKeys = {
  sheet: one("The sheet of a workbook."),
  block: one("Which of several tables, one under another: its number or its title."),
  header: one('The rows of the header, such as 3 or 1-4, or "none".'),
  skip: several("Rows to leave out: their numbers, such as 12 or 12-15, or their labels."),
  ignore: several("Columns to leave out; * stands for any text."),
  where: Type.Optional(
    Type.Unsafe<Record<string, Name | Name[]>>({
      type: "object",
      additionalProperties: NAMES,
      description: "Keep the rows that have these values.",
    }),
  ),
  decimal: Type.Optional(
    Type.Unsafe<"." | ",">({ enum: [".", ","], description: "The table's decimal mark, where it is ambiguous." }),
  ),
};

export const matrixKeys = {
  transpose: Type.Optional(
    Type.Boolean({ description: "Whether the table's columns are the rows of the matrix, and its rows the columns." }),
  ),
};

export type TableOptions = Static<TObject<typeof tableKeys>>;

export const TABLE_OPTIONS = Object.keys(tableKeys) as (keyof TableOptions)[];
