// Bills the invented subscribers in examples/ for three months. Every step is safe to repeat, and so is the whole.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { relative, resolve } from 'node:path';

const inProject = (path) => relative('.', resolve(import.meta.dirname, '..', path));
const ENTRY = inProject('dist/command/grosz.js');
const EXAMPLES = inProject('examples');
const STORE = 'demo/grosz.db';
const OUT = 'demo/out';
const MAIL = 'demo/mail';

function grosz(...args) {
  console.log(`\n$ grosz ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, [ENTRY, ...args, '--store', STORE], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

mkdirSync('demo', { recursive: true });
grosz('import', 'orders', `${EXAMPLES}/orders.jsonl`);
grosz('import', 'usage', `${EXAMPLES}/usage.csv`);
grosz('close', '2026-01..2026-02', '--out', OUT);
grosz('import', 'payments', `${EXAMPLES}/payments.csv`);
grosz('import', 'usage', `${EXAMPLES}/late-usage.csv`);
grosz('import', 'orders', `${EXAMPLES}/late-orders.jsonl`);
grosz('close', '2026-03', '--out', OUT);
grosz('send', 'mail', '--period', '2026-03', '--eml', MAIL);
grosz('audit');

// Not `npx grosz`: it builds the project again, and fails once dist/ has been made afresh.
const command = (words) => `  node ${ENTRY} ${words} --store ${STORE}`;

console.log(`
The PDFs are in ${OUT}, and sample messages, which were not sent, in ${MAIL}. To look closer:

${command('explain FV/DEMO/2026/03/1')}
${command('replay FV/DEMO/2026/02/1')}
${command('account show A1')}

April is left for you to close in the console, with ${EXAMPLES}/april-usage.csv.
To open the console, add a user (it asks for a password), start the server, and visit http://127.0.0.1:3000:

${command('user add admin --role admin')}
${command(`serve --out ${OUT}`)}`);
