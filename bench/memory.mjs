// A first month with many accounts: its peak memory, and how its time grows with them.
import { onSite } from './site.mjs';
import { writeMonth } from './workload.mjs';

const RECORDS_EACH = 5;
const TARGET = { accounts: 200_000, megabytes: 512 };

function firstMonth(accounts, ...laterCommands) {
  return onSite((site) => {
    writeMonth(site.folder, accounts, RECORDS_EACH);
    const orders = site.run('import', 'orders', 'orders.jsonl');
    const { imported, closed } = site.bill(['usage.csv'], '2026-03');
    const runs = { 'import orders': orders, 'import usage': imported, 'close --no-pdf': closed };
    for (const command of laterCommands) runs[command] = site.run(...command.split(' '));
    const rows = Object.entries(runs).map(([command, { seconds, cpuSeconds, megabytes }]) => ({
      measure: `${command}: ${accounts} accounts (${cpuSeconds.toFixed(0)} s of CPU)`,
      figure: `${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`,
      ...(accounts <= TARGET.accounts && {
        against: `${TARGET.megabytes} MB`,
        ratio: megabytes / TARGET.megabytes,
        atMost: 1,
      }),
    }));
    rows.push({ measure: '  the store', figure: `${site.megabytesOf('grosz.db').toFixed(0)} MB` });
    return { rows, seconds: orders.seconds + imported.seconds + closed.seconds };
  });
}

/** BENCH_ACCOUNTS sets how many. */
export async function memory({ accounts = Number(process.env.BENCH_ACCOUNTS ?? TARGET.accounts) } = {}) {
  return (await firstMonth(accounts, 'audit', 'report ageing')).rows;
}

export async function million() {
  const fifth = await firstMonth(TARGET.accounts);
  const whole = await firstMonth(5 * TARGET.accounts);
  const growth = {
    measure: 'imports and close, against a fifth of the accounts',
    figure: `${whole.seconds.toFixed(0)} s`,
    against: `${fifth.seconds.toFixed(0)} s`,
    ratio: whole.seconds / fifth.seconds,
    atMost: 5.5,
  };
  return [...fifth.rows, ...whole.rows, growth];
}
