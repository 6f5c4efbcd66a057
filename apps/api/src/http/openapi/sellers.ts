import { sellerSchema } from '#intake/config/sellers-file';
import { jsonSchemaOf, type Schema, type Schemas } from './json-schema';

/** A seller as it is sent. To its reader every value is text, so the types are those of a recorded one. */
export function newSeller({ SellerSetting: recorded }: Schemas): Schema {
  const { properties = {}, required } = jsonSchemaOf(sellerSchema);
  const fields = Object.keys(properties).map((field) => {
    const schema = recorded?.properties?.[field];
    if (!schema) throw new Error(`the build has no schema of a seller's ${field}`);
    return [field, schema] as const;
  });
  return { type: 'object', properties: Object.fromEntries(fields), required, additionalProperties: false };
}
