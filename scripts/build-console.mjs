// Builds the web console into dist/console, unless no source has changed. It reads what tsc has built.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDERS = ['apps', 'libs'];
const STAMP = 'dist/console/.sources';

const files = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));
const hash = createHash('sha256');
// package.json pins the version of every package.
for (const file of ['package.json', ...files.sort()]) {
  if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
}
const sources = hash.digest('hex');

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== sources) {
  rmSync(STAMP, { force: true });
  // Under any other value, such as a test run's, React's slow development build would be bundled.
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  await build({ configFile: 'apps/console/vite.config.mjs', configLoader: 'native', logLevel: 'warn' });
  writeFileSync(STAMP, sources);
}
