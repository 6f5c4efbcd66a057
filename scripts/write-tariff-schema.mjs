import { writeFileSync } from 'node:fs';
import { editorSchema } from '#intake/tariffs/editor-schema';

writeFileSync(
  new URL('../tariffs/tariff.schema.json', import.meta.url),
  `${JSON.stringify(editorSchema(), null, 2)}\n`,
);
