// Each measure gives rows of the report: what was compared, both sides' figures, their ratio and its target.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { startPostgres, startRedis } from '../test/support/servers.mjs';
import { runOnDuckDb } from './duckdb-baseline.mjs';
import { measurePdfs } from './pdf.mjs';
import { onSite, sideBySide } from './site.mjs';
import { withSqlBaseline } from './sql-baseline.mjs';
import { writeMonth, writeOrders, writeTrunk, writeUsage } from './workload.mjs';

const { addPeriods } = createRequire(import.meta.url)('#values/calendar');

const ACCOUNTS = 5000;
const RECORDS_EACH = 200;
const PERIOD = '2026-03';
const USAGE = ['usage.csv'];
const FIRST_INVOICE = 'FV/DEMO/2026/03/1';

const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ''}`;
export const compared = (measure, ours, theirs, atMost) => ({
  measure,
  figure: shown(ours),
  against: shown(theirs),
  ratio: ours.seconds / theirs.seconds,
  atMost,
});
const alone = (measure, run) => ({ measure, figure: shown(run) });

/** Gives `work` a site with a month's orders imported, and a function that bills its usage from that state. */
export function withMonth(accounts, recordsEach, work) {
  return onSite((site) => {
    writeMonth(site.folder, accounts, recordsEach);
    const orders = site.run('import', 'orders', 'orders.jsonl');
    const reset = site.snapshot();
    const bill = (files = USAGE) => {
      reset();
      return site.bill(files, PERIOD);
    };
    return work({ site, bill, orders });
  });
}

export function month() {
  return withMonth(ACCOUNTS, RECORDS_EACH, async ({ site, bill, orders }) => {
    const [sql, billed, audit] = await withSqlBaseline(site.folder, (script) =>
      sideBySide(5, script, bill, () => site.run('audit')),
    );
    const store = site.megabytesOf('grosz.db');
    const csv = site.megabytesOf('usage.csv');
    const sizes = { figure: `${store.toFixed(1)} MB`, against: `${csv.toFixed(1)} MB`, ratio: store / csv, atMost: 1 };
    return [
      compared('import + close, against SQL', billed, sql, 1),
      alone('  import usage', billed.imported),
      alone('  close --no-pdf', billed.closed),
      alone('import orders', orders),
      compared('audit, against import + close', audit, billed, 1),
      { measure: 'store, against the CSV', ...sizes },
    ];
  });
}

export function duckdb() {
  return withMonth(ACCOUNTS, RECORDS_EACH, async ({ site, bill }) => {
    const [script, billed] = await sideBySide(5, () => runOnDuckDb(site.folder), bill);
    return [
      compared('import + close, against DuckDB', billed, script, 1.25),
      compared('  in processor time', { seconds: billed.cpuSeconds }, { seconds: script.cpuSeconds }),
      alone('  import usage', billed.imported),
      alone('  close --no-pdf', billed.closed),
    ];
  });
}

export function orders() {
  const accounts = 50_000;
  return onSite((site) => {
    writeOrders(site.folder, accounts);
    const run = site.run('import', 'orders', 'orders.jsonl');
    const rate = Math.round((2 * accounts) / run.seconds);
    return [alone('import orders, 50,000 accounts', run), { measure: '  orders a second', figure: String(rate) }];
  });
}

export async function trunk() {
  const billTrunkOf = (numbers) => () =>
    onSite((site) => {
      writeTrunk(site.folder, numbers);
      const imported = site.run('import', 'orders', 'orders.jsonl');
      return { seconds: imported.seconds, closed: site.run('close', PERIOD, '--no-pdf') };
    });
  const [large, small] = await sideBySide(3, billTrunkOf(1000), billTrunkOf(250));
  return [
    compared("a trunk's orders: 1,000 numbers, against 250", large, small, 5),
    compared('  its close', large.closed, small.closed, 5),
  ];
}

export function daily() {
  return withMonth(ACCOUNTS, RECORDS_EACH, async ({ site, bill }) => {
    const files = writeUsage(site.folder, ACCOUNTS, RECORDS_EACH, { daily: true });
    const [many, one] = await sideBySide(3, () => bill(files), bill);
    if (many.gross !== one.gross) throw new Error('the daily files gave another total');
    return [compared('31 daily files, against one', many, one, 2)];
  });
}

export function pdf() {
  return withMonth(ACCOUNTS, RECORDS_EACH, async ({ site, bill }) => {
    bill();
    const documents = site.run('export', 'documents').stdout.trim().split('\n').map(JSON.parse);
    const printed = site.run('close', PERIOD);
    const { plain } = await measurePdfs(documents);
    return [
      compared("a close's PDFs, against plain pdfkit", printed, { seconds: (plain.wallMs * ACCOUNTS) / 1000 }, 0.2),
    ];
  });
}

export function tenfold() {
  return withMonth(ACCOUNTS, RECORDS_EACH, (reference) =>
    withMonth(10 * ACCOUNTS, RECORDS_EACH, (large) =>
      withMonth(4, RECORDS_EACH, async (tiny) => {
        const [one] = await sideBySide(3, reference.bill);
        const ten = large.bill();
        tiny.bill();
        const rows = [compared('ten times the month, against one', ten, one, 11)];
        rows.push(alone('  import orders', large.orders), alone('  audit', large.site.run('audit')));
        for (const args of [`replay ${FIRST_INVOICE}`, `explain ${FIRST_INVOICE}`, 'account show A0']) {
          const sides = [large, tiny].map(
            ({ site }) =>
              () =>
                site.run(...args.split(' ')),
          );
          const name = args.replace(/ \S+$/, '');
          rows.push(compared(`${name} there, against a tiny store`, ...(await sideBySide(7, ...sides)), 1.3));
        }
        return rows;
      }),
    ),
  );
}

export async function heavy() {
  const measure = (records) =>
    withMonth(1, records, ({ site, bill }) => [bill(), site.run('close', PERIOD, '--itemised')]);
  const [billed, printed] = await measure(500_000);
  const [tenth, tenthPrinted] = await measure(50_000);
  return [
    compared('one account: 500,000 records, against 50,000', billed, tenth, 10),
    compared('  its itemised PDF', printed, tenthPrinted, 10),
  ];
}

export function aged() {
  const start = '2024-01';
  return onSite(async (site) => {
    writeOrders(site.folder, ACCOUNTS, `${start}-01`);
    site.run('import', 'orders', 'orders.jsonl');
    const closes = [];
    for (let month = 1; month <= 24; month++) {
      const period = addPeriods(start, month - 1);
      site.run('import', 'usage', ...writeUsage(site.folder, ACCOUNTS, RECORDS_EACH, { period, days: 28 }));
      const close = () => site.run('close', period, '--no-pdf');
      if (month === 2 || month === 24) {
        const reset = site.snapshot();
        closes.unshift(() => {
          reset();
          return close();
        });
      }
      close();
    }
    return [compared('closing month 24, against month 2', ...(await sideBySide(3, ...closes)), 1.2)];
  });
}

export async function postgres() {
  const database = await startPostgres();
  const redis = await startRedis();
  const billOn = (workers) =>
    onSite(async (site) => {
      site.store = await database.newDatabase();
      writeMonth(site.folder, ACCOUNTS, RECORDS_EACH);
      site.run('import', 'orders', 'orders.jsonl');
      const queue = workers === 0 ? [] : ['--queue', redis.address];
      const running = Array.from({ length: workers }, () => site.start('worker', ...queue));
      try {
        // A worker's first words say that it is ready.
        await Promise.all(running.map(({ stderr }) => once(stderr, 'data')));
        return { ...site.bill(USAGE, PERIOD, ...queue), printed: site.run('close', PERIOD, ...queue) };
      } finally {
        await Promise.all(running.map((worker) => worker.kill() && once(worker, 'exit')));
      }
    });
  try {
    const none = await billOn(0);
    const one = await billOn(1);
    const two = await billOn(2);
    if (one.gross !== none.gross || two.gross !== none.gross) throw new Error('the workers gave another total');
    return [
      alone('PostgreSQL: import usage', none.imported),
      ...Object.entries({ 'no queue': none, 'one worker': one, 'two workers': two }).flatMap(([name, run]) => [
        alone(`  close --no-pdf, ${name}`, run.closed),
        alone(`  its PDFs, ${name}`, run.printed),
      ]),
    ];
  } finally {
    await Promise.all([database.stop(), redis.stop()]);
  }
}
