import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { correction, invoice, record, statement } from '../../../../test/support/sample-documents';
import { ROOT } from '../../../../test/support/workspace';
import { renderBatch } from './render-worker';

// Threads run the built files, so this takes a process of its own.
const ON_THREADS = `
  const press = require('#printing/pdf/press').openPress(2);
  const jobs = JSON.parse(fs.readFileSync(0, 'utf8'));
  Promise.all(jobs.map((job) => press.render([job]))).then((batches) => {
    for (const [pdf] of batches) console.log(require('node:crypto').createHash('sha256').update(pdf).digest('hex'));
    return press.close();
  });`;

it('gives the same bytes on other threads, in another time zone and locale', () => {
  const jobs = [
    { document: { ...invoice, buyer: { ...invoice.buyer, name: 'Олена Dvořák' } }, extras: {} },
    { document: statement, extras: { records: Array.from({ length: 200 }, (_, index) => record(index)) } },
    { document: correction, extras: {} },
  ];
  const env = { ...process.env, TZ: 'Pacific/Pago_Pago', LC_ALL: 'tr_TR.UTF-8' };
  const hashes = execFileSync(process.execPath, ['-e', ON_THREADS], { cwd: ROOT, env, input: JSON.stringify(jobs) });
  expect(String(hashes).trim().split('\n')).toEqual(
    renderBatch(jobs).map((pdf) => createHash('sha256').update(pdf).digest('hex')),
  );
});
