import { isMap } from "../../input/source.js";
import { modelSchema } from "../../model/schema.js";
import { programmes, programmeTable } from "./programmes.js";
import { scenarioSchema } from "./scenario.js";

/** A file may leave anything to the file that it extends, and remove anything with null. Lists replace, so their items stay whole. */
function loosened(schema: unknown): unknown {
  if (!isMap(schema)) return schema;
  const { required: _, minProperties: __, properties, additionalProperties, type, enum: choices, ...rest } = schema;
  return {
    ...rest,
    type: type && [type, "null"].flat(),
    enum: choices && [choices, null].flat(),
    properties: isMap(properties)
      ? Object.fromEntries(Object.entries(properties).map(([key, value]) => [key, loosened(value)]))
      : undefined,
    additionalProperties: loosened(additionalProperties),
  };
}

const forEditors = (title: string, schema: object): object => ({
  $schema: "http://json-schema.org/draft-07/schema#",
  title,
  ...(loosened(schema) as object),
  type: "object",
});

/** The schemas of single files, which ship for editors to complete and check them. */
export const fileSchemas = {
  model: forEditors("tbplan model", modelSchema),
  scenario: forEditors("tbplan scenario", {
    ...scenarioSchema,
    properties: { ...scenarioSchema.properties, programmes: { ...programmes, properties: programmeTable.properties } },
  }),
};
