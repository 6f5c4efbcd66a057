import { spawnSync } from 'node:child_process';

/** `describe`, for tests that need a program from outside npm. They are skipped without it, but never in CI. */
export function describeWith(program: string) {
  const missing = spawnSync(program, ['--version']).error !== undefined;
  return missing && !process.env.CI ? describe.skip : describe;
}
