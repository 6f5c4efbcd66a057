// Bills the invented subscribers in examples/ for three months. Every step is safe to repeat, and so is the whole.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';

const [STORE, OUT] = ['demo/grosz.db', 'demo/out'];

function grosz(...args) {
  console.log(`\n$ grosz ${args.join(' ')}`);
  const env = { ...process.env, GROSZ_STORE: STORE };
  const { status } = spawnSync(process.execPath, ['dist/apps/cli/src/main.js', ...args], { stdio: 'inherit', env });
  if (status !== 0) process.exit(status ?? 1);
}

mkdirSync('demo', { recursive: true });
grosz('import', 'orders', 'examples/orders.jsonl');
grosz('import', 'usage', 'examples/usage.csv');
grosz('close', '2026-01..2026-02', '--out', OUT);
grosz('import', 'usage', 'examples/late-usage.csv');
grosz('import', 'orders', 'examples/late-orders.jsonl');
grosz('close', '2026-03', '--out', OUT);
grosz('audit');

console.log(`
The PDFs are in ${OUT}. To look closer:

  export GROSZ_STORE=${STORE}
  npx grosz explain FV/DEMO/2026/03/1
  npx grosz replay FV/DEMO/2026/02/1
  npx grosz account show A1

To open the console on this data, choose a password and then visit http://127.0.0.1:8080:

  npx grosz user add admin --role admin --store ${STORE}
  npx grosz serve --port 8080 --store ${STORE}`);
