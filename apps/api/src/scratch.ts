import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder that only this process's user can read, made on first use. */
export class Scratch {
  private made?: Promise<string>;

  folder(): Promise<string> {
    return (this.made ??= mkdtemp(join(tmpdir(), 'grosz-api-')));
  }

  async remove(): Promise<void> {
    const folder = await this.made?.catch(() => undefined);
    if (folder !== undefined) await rm(folder, { recursive: true, force: true });
  }
}
