import { existsSync } from 'node:fs';
import { link, mkdir, mkdtemp, open, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { kindOf } from '#event-store/open-store';
import { SqliteStore } from '#event-store/sqlite/sqlite-store';
import { codeOf } from '#event-store/store-failure';
import { withoutDestroyed } from '#history/retention/destroyed-streams';
import { copyLog } from '#platform/copy-log';
import type { Progress } from '#values/progress';
import { Refusal } from '#values/refusal';
import { Handles } from '../handles';
import { StoreDesk } from './store.module';

export interface Backup {
  readonly file: string;
  readonly events: number;
  readonly bytes: number;
}

/** Copies the log, from any kind of store and while others use it, into a new file that is itself a store. */
export class BackUp extends Command<Backup> {
  constructor(readonly request: { readonly file: string; readonly progress?: Progress }) {
    super();
  }
}

@Handles(BackUp, StoreDesk, 'job')
export class BackUpHandler implements ICommandHandler<BackUp> {
  constructor(private readonly log: Log) {}

  async execute({ request }: BackUp): Promise<Backup> {
    if (kindOf(request.file) !== 'file') throw new Refusal('A backup is a file. To fill a server, use "store copy".');
    const file = resolve(request.file);
    refuseIfTaken(file);
    const workshop = await makeWorkshopIn(dirname(file));
    try {
      const draft = join(workshop, basename(file));
      const events = await this.copyInto(draft, request.progress);
      await publish(draft, file);
      return { file, events, bytes: (await stat(file)).size };
    } finally {
      await rm(workshop, { recursive: true, force: true });
    }
  }

  private async copyInto(file: string, progress?: Progress): Promise<number> {
    const target = SqliteStore.open(file);
    try {
      const { events } = await copyLog(await withoutDestroyed(this.log), target, progress);
      await target.settle();
      return events;
    } finally {
      await target.close();
    }
  }
}

async function makeWorkshopIn(folder: string): Promise<string> {
  try {
    await mkdir(folder, { recursive: true });
    return await mkdtemp(join(folder, '.unfinished-backup-'));
  } catch (error) {
    throw new Refusal(`Cannot write to the folder ${folder} (${codeOf(error)}).`);
  }
}

/** SQLite would replay a journal left by an earlier file of the same name into the new one. */
function refuseIfTaken(file: string): void {
  const taken = [file, `${file}-wal`, `${file}-journal`].find((path) => existsSync(path));
  if (taken) throw new Refusal(`${taken} exists already, and a backup never overwrites. Choose another name.`);
}

/** The file appears whole or not at all. A link, unlike a rename, fails if the name has been taken meanwhile. */
async function publish(draft: string, file: string): Promise<void> {
  await link(draft, file).catch(() => {
    refuseIfTaken(file);
    // Some file systems have no links.
    return rename(draft, file);
  });
  if (process.platform === 'win32') return;
  const folder = await open(dirname(file));
  await folder.sync().finally(() => folder.close());
}
