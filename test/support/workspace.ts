import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
export const ENTRY = join(ROOT, 'dist/command/grosz.js');

export const jsonLines = (text: string) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

const folders: string[] = [];
afterAll(() => folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder that is removed when the test file ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(process.env.GROSZ_TEST_RUN ?? tmpdir(), 'grosz-test-'));
  folders.push(folder);
  return folder;
}

/** A scratch folder with a new store, and ways to call the built `grosz` in it. */
export function workspace(environment: Record<string, string> = {}) {
  const folder = scratchFolder();
  const env = { ...process.env, GROSZ_STORE: join(folder, 'grosz.db'), ...environment };
  const attempt = (...args: string[]) =>
    spawnSync(process.execPath, [ENTRY, ...args], { cwd: folder, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const run = (...args: string[]) => {
    const { status, stdout, stderr } = attempt(...args);
    if (status !== 0 && status !== 3) throw new Error(`grosz ${args.join(' ')} exited ${status}: ${stderr}`);
    return stdout;
  };
  return {
    folder,
    store: env.GROSZ_STORE,
    attempt,
    run,
    json: (...args: string[]) => JSON.parse(run(...args, '--json')),
    start: (...args: string[]) => spawn(process.execPath, [ENTRY, ...args], { cwd: folder, env }),
    write(name: string, content: string | Buffer) {
      writeFileSync(join(folder, name), content);
      return name;
    },
  };
}
