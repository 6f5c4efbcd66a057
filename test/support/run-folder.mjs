import { mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MEMORY = '/dev/shm';
const ROOM_BYTES = 2 ** 31;

/** A worker runs much code a few times each, with no core to spare. These save a fifth of its time. */
const WORKER_FLAGS = [
  '--min-semi-space-size=32',
  '--max-semi-space-size=64',
  '--single-threaded-gc',
  '--no-flush-bytecode',
  '--max-inlined-bytecode-size-cumulative=300',
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=400000'] : []),
];

/** Every commit to a store waits for the disk, and no test cuts the power. */
function scratchRoot() {
  if (process.platform !== 'linux' || process.env.TMPDIR) return tmpdir();
  try {
    const { bavail, bsize } = statfsSync(MEMORY);
    return bavail * bsize > ROOM_BYTES ? MEMORY : tmpdir();
  } catch {
    return tmpdir();
  }
}

/** Makes the folder of one run's scratch files, and prepares what its workers and their processes inherit. */
export default function makeRunFolder() {
  const folder = mkdtempSync(join(scratchRoot(), 'grosz-run-'));
  process.env.GROSZ_TEST_RUN = folder;
  process.env.XDG_CACHE_HOME = join(folder, 'cache');
  // From Node 22 on, the processes that tests start then share their compiled code.
  process.env.NODE_COMPILE_CACHE ??= join(folder, 'compiled');
  // Each process would read them as it starts, and no test calls another host.
  delete process.env.NODE_EXTRA_CA_CERTS;
  process.execArgv.push(...WORKER_FLAGS);
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
}
