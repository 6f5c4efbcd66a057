import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describeWith } from './programs';
import { scratchFolder } from './workspace';

const FOLDER = process.env.GROSZ_SCHEMAS;
const SCHEMAS = { fa3: 'FA3.xsd', 'jpk-v7m': 'JPK_V7M3.xsd' };

/** `describe`, for tests that need the Ministry of Finance's schemas, which are not part of this repository. */
export const describeWithSchemas = FOLDER ? describeWith('xmllint') : describe.skip;

/** What xmllint holds against these files. */
export function schemaErrors(schema: keyof typeof SCHEMAS, texts: string[]) {
  if (texts.length === 0) return [];
  const [scratch, home] = [scratchFolder(), resolve(FOLDER!, schema)];
  const files = texts.map((text, index) => {
    writeFileSync(join(scratch, `${index}.xml`), text);
    return join(scratch, `${index}.xml`);
  });
  const { status, stderr } = spawnSync(
    'xmllint',
    ['--nonet', '--noout', '--schema', join(home, SCHEMAS[schema]), ...files],
    {
      encoding: 'utf8',
      env: { ...process.env, XML_CATALOG_FILES: join(home, 'catalog.xml') },
    },
  );
  return status === 0 ? [] : stderr.split('\n').filter((line) => !line.endsWith(' validates'));
}

/** The text of every element with this name. */
export const valuesOf = (xml: string, name: string) =>
  [...xml.matchAll(new RegExp(`<${name}>([^<]*)</${name}>`, 'g'))].map((match) => match[1]!);
