import { existsSync } from 'node:fs';
import { Refusal } from '#values/refusal';
import type { Layout } from './layout';
import { SWITCHES, switchLayout } from './switch-layouts';

/** A switch's layout by name, or a mapping file's by path. Only someone who may read the disk should choose it. */
export async function findLayout(nameOrPath: string): Promise<Layout> {
  const name = SWITCHES.find((known) => known === nameOrPath.toLowerCase());
  if (name) return switchLayout(name);
  if (!existsSync(nameOrPath)) {
    throw new Refusal(`There is no layout "${nameOrPath}". Give ${SWITCHES.join(', ')} or the path of a mapping file.`);
  }
  const { readLayoutFile } = await import('./mapped-layout.js');
  return readLayoutFile(nameOrPath);
}
