// Builds everything into dist/. Steps that do not need each other run side by side.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

async function node(...args) {
  const [status] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
  if (status !== 0) throw new Error(`The build failed in ${args[0]}.`);
}

async function compile() {
  await node(require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.json');
  require('#intake/tariffs/shipped-tariffs').buildShippedTariffs();
  await node('scripts/build-console.mjs');
}

const steps = [compile(), node('scripts/build-answer-schemas.mjs'), node('scripts/build-command.mjs')];
for (const { reason } of await Promise.allSettled(steps)) {
  if (!reason) continue;
  console.error(reason.message);
  process.exitCode = 1;
}
