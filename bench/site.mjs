// A scratch folder with a store, in which the built `grosz` is run as an operator would run it.
import { spawn, spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const GROSZ = join(import.meta.dirname, '../dist/command/grosz.js');
const PEAK_MEMORY = join(import.meta.dirname, 'peak-memory.cjs');

export class Site {
  folder = mkdtempSync(join(tmpdir(), 'grosz-bench-'));
  store = join(this.folder, 'grosz.db');

  /** One whole process, from its start to its exit. */
  run(...args) {
    const started = performance.now();
    const { status, output } = spawnSync(process.execPath, ['--require', PEAK_MEMORY, GROSZ, ...args], {
      ...this.#options(),
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status !== 0) throw new Error(`grosz ${args.join(' ')} failed:\n${output[1]}${output[2]}`);
    const seconds = (performance.now() - started) / 1000;
    const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3]);
    return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, stdout: output[1] };
  }

  start(...args) {
    return spawn(process.execPath, [GROSZ, ...args], { ...this.#options(), stdio: ['ignore', 'ignore', 'pipe'] });
  }

  /** Imports the files and closes the period without PDFs. Fails unless every record was billed. */
  bill(files, period, ...closeFlags) {
    const imported = this.run('import', 'usage', ...files, '--json');
    const closed = this.run('close', period, '--no-pdf', '--json', ...closeFlags);
    const [summary] = JSON.parse(closed.stdout).periods;
    if (summary.usage.billed !== JSON.parse(imported.stdout).rows) throw new Error(`${period} was not billed whole`);
    const megabytes = Math.max(imported.megabytes, closed.megabytes);
    const cpuSeconds = imported.cpuSeconds + closed.cpuSeconds;
    return {
      seconds: imported.seconds + closed.seconds,
      cpuSeconds,
      megabytes,
      imported,
      closed,
      gross: summary.gross,
    };
  }

  /** Gives a function that puts the store's file back as it is now. */
  snapshot() {
    const copy = `${this.store}.${performance.now()}`;
    copyFileSync(this.store, copy);
    return () => copyFileSync(copy, this.store);
  }

  megabytesOf(file) {
    return statSync(join(this.folder, file)).size / 2 ** 20;
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }

  #options() {
    return { cwd: this.folder, env: { ...process.env, GROSZ_STORE: this.store } };
  }
}

export async function onSite(work) {
  const site = new Site();
  try {
    return await work(site);
  } finally {
    site.remove();
  }
}

export function median(runs) {
  return runs.toSorted((left, right) => left.seconds - right.seconds)[Math.floor(runs.length / 2)];
}

/** Runs each side in turn, so that a busy spell falls on all alike, and gives each side's median run. */
export async function sideBySide(rounds, ...sides) {
  const runs = sides.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, side] of sides.entries()) runs[index].push(await side());
  }
  return runs.map(median);
}
