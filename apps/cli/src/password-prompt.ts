import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { Refusal } from '#values/refusal';

/** From the terminal, twice and unseen; or else the first line of standard input. Never an argument, which others can see. */
export async function askPassword(): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: unseen, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    if (terminal) process.stderr.write(prompt);
    const line = await lines.next();
    if (terminal) process.stderr.write('\n');
    if (line.done) throw new Refusal('No password was given. Type it at the prompt, or pipe it to standard input.');
    return line.value;
  };
  try {
    const password = await ask('Password: ');
    if (terminal && (await ask('Again: ')) !== password) throw new Refusal('The two passwords differ.');
    return password;
  } finally {
    reader.close();
  }
}
