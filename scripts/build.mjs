// Builds everything into dist/, unless it is as these sources left it. Independent steps run side by side.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(import.meta.url);

// package.json pins the version of every package.
const SOURCES = ['apps', 'libs', 'scripts', 'tariffs', 'package.json', 'tsconfig.json'];
const STAMP = join('dist', '.built');

function filesAt(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesAt(join(path, name)));
}

function digestOf(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesAt).sort()) {
    if (file !== STAMP && !file.endsWith('.spec.ts')) hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

async function node(...args) {
  const [status] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
  if (status !== 0) throw new Error(`The build failed in ${args[0]}.`);
}

async function compile() {
  await node(require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.json');
  require('#intake/tariffs/shipped-tariffs').buildShippedTariffs();
  await node('scripts/build-console.mjs');
}

const sources = digestOf(SOURCES);
const stamp = () => `${sources} ${digestOf(['dist'])}`;

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== stamp()) {
  const steps = [compile(), node('scripts/build-answer-schemas.mjs'), node('scripts/build-command.mjs')];
  const failures = (await Promise.allSettled(steps)).filter(({ reason }) => reason);
  for (const { reason } of failures) console.error(reason.message);
  if (failures.length > 0) process.exitCode = 1;
  else writeFileSync(STAMP, stamp());
}
