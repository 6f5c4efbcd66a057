import { once } from 'node:events';
import type { Progress } from '#values/progress';

const CLEAR_LINE = '\r\u001b[K';
let progressIsShown = false;

export const showProgress: Progress = (stage, done, total) => {
  if (!process.stderr.isTTY) return;
  const share = total ? ` of ${total} (${Math.floor((100 * done) / total)}%)` : '';
  process.stderr.write(`${CLEAR_LINE}${printable(stage)}: ${done}${share}`);
  progressIsShown = true;
};

export function clearProgress(): void {
  if (progressIsShown) process.stderr.write(CLEAR_LINE);
  progressIsShown = false;
}

/** A message, on standard error. */
export function say(message: string): void {
  clearProgress();
  process.stderr.write(`${message}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) say(`Warning: ${printable(warning)}`);
}

export function present<Result>(result: Result, json: boolean, describe: (result: Result) => string): void {
  clearProgress();
  process.stdout.write(`${json ? JSON.stringify(result) : describe(result)}\n`);
}

/** Streams a result of any size to standard output. */
export async function printAll(chunks: AsyncIterable<string> | Iterable<string>): Promise<void> {
  clearProgress();
  for await (const chunk of chunks) if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
}

/** Users' text must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\ufffd');
}
