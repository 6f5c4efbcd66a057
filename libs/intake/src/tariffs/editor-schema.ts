import { z } from 'zod';
import { tariffSchema } from '#tariff/schema';

type JsonSchema = z.core.JSONSchema.BaseSchema;

const USE: JsonSchema = { type: 'string', description: "Take this YAML file's content, with the keys here on top" };

/** The JSON Schema that editors complete tariff files from. `npm run tariff-schema` writes it to tariffs/. */
export function editorSchema(): JsonSchema {
  return z.toJSONSchema(tariffSchema, {
    target: 'draft-7',
    io: 'input',
    override: ({ jsonSchema }) => allowUse(jsonSchema),
  });
}

/** The reader fills in `use` before the tariff's own schema sees it, but an editor sees the file as it is. */
function allowUse(schema: JsonSchema): void {
  if (schema.type !== 'object') return;
  schema.properties = { use: USE, ...schema.properties };
  if (schema.propertyNames) schema.propertyNames = { anyOf: [{ const: 'use' }, schema.propertyNames as JsonSchema] };
  if (!schema.required) return;
  Object.assign(schema, { if: { required: ['use'] }, else: { required: schema.required } });
  delete schema.required;
}
