import { messageOf } from '#values/refusal';
import { codeOf, StoreFailure } from '../store-failure';

/** By the start of SQLite's result code; the first that fits is taken. */
const EXPLANATIONS: readonly (readonly [code: string, explanation: string])[] = [
  ['SQLITE_FULL', 'cannot be written: the disk is full. Nothing is lost; free some space and run this again.'],
  [
    'SQLITE_IOERR',
    'cannot be read or written: the disk may be full, over quota or failing. Mend that and run this again.',
  ],
  ['SQLITE_READONLY', 'cannot be written: the file or its folder is read-only.'],
  ['SQLITE_CANTOPEN', 'cannot be opened: it must be a file that you may read, in a folder that you may write to.'],
  ['SQLITE_NOTADB', 'is not a Grosz store.'],
  ['SQLITE_CORRUPT', 'is damaged. Restore it from a backup.'],
  ['SQLITE_BUSY', 'is kept locked by another process. Run this again when that has finished.'],
];

/** Puts an error of SQLite's in words that say what to do. Any other error is given back as it is. */
export function explained(path: string, error: unknown): unknown {
  const code = codeOf(error);
  if (!code.startsWith('SQLITE_')) return error;
  const explanation = EXPLANATIONS.find(([start]) => code.startsWith(start))?.[1] ?? `failed: ${messageOf(error)}.`;
  return new StoreFailure(`The store ${path} ${explanation}`, { cause: error });
}
