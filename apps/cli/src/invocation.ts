import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import type { Command } from 'commander';
import type { Log } from '#event-store/log';
import { kindOf, requireStore } from '#event-store/open-store';
import type { Bus } from '#operations/bus';
import type { Progress } from '#values/progress';
import { clearProgress, present, showProgress } from './output';

export interface GlobalOptions {
  readonly store: string;
  readonly actor?: string;
  readonly json?: boolean;
}

/** What a command has to work with. */
export interface Invocation {
  readonly store: string;
  readonly log: Log;
  readonly actor: string;
  readonly json: boolean;
  readonly execute: Bus['execute'];
  readonly progress: Progress;
  /** Prints the result as JSON if that was asked for, or else as `describe` puts it. */
  readonly present: <Result>(result: Result, describe: (result: Result) => string) => void;
}

/** The commands that may be a store's first, with their subcommands. */
const SET_A_STORE_UP = [
  'import orders',
  'import usage',
  'import payments',
  'import ksef',
  'close',
  'tariff publish',
  'seller set',
  'user add',
  'serve',
  'worker',
  'store grant',
];
/** The commands that, with no store, answer from the shipped tariffs. */
const NEED_NO_STORE = ['quote', 'tariff list'];

/** Opens the store, does the work and closes the store. Load the work's operations first. */
export async function invoke(command: Command, work: (invocation: Invocation) => Promise<void>): Promise<void> {
  const { store, actor, json = false } = command.optsWithGlobals<GlobalOptions>();
  const { Bus } = await import('#operations/bus');
  const log = await logFor(command, store);
  const bus = new Bus(log);
  try {
    await work({
      store,
      log,
      actor: actor || login(),
      json,
      execute: (operation) => bus.execute(operation),
      progress: showProgress,
      present: (result, describe) => present(result, json, describe),
    });
  } finally {
    clearProgress();
    await log.store.close();
  }
}

/** Any other command refuses a store that is not there: an empty one passes for one with nothing owed and nothing wrong. */
async function logFor(command: Command, store: string): Promise<Log> {
  const { logOver, openLog } = await import('#history/open-log');
  const isDryRun = command.opts<{ dryRun?: boolean }>().dryRun === true;
  const needsNoStore = isAmong(NEED_NO_STORE, command) || (isDryRun && isAmong(SET_A_STORE_UP, command));
  if (needsNoStore && kindOf(store) === 'file' && !existsSync(store)) {
    return logOver(new (await import('#event-store/memory-store')).MemoryStore());
  }
  if (!isAmong([...SET_A_STORE_UP, ...NEED_NO_STORE], command)) await requireStore(store);
  return openLog(store);
}

function isAmong(names: readonly string[], command: Command): boolean {
  return command.parent !== null && (names.includes(nameOf(command)) || isAmong(names, command.parent));
}

/** As it is typed after "grosz". */
function nameOf(command: Command): string {
  return command.parent?.parent ? `${nameOf(command.parent)} ${command.name()}` : command.name();
}

function login(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return `uid-${process.getuid?.() ?? 'unknown'}`;
  }
}
