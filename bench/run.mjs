// `npm run bench` takes every measure; `npm run bench -- month pdf` takes some. docs/performance.md has the method.
import { availableParallelism, cpus, totalmem } from 'node:os';
import { api, restart } from './api.mjs';
import { history } from './history.mjs';
import { aged, daily, duckdb, heavy, month, orders, pdf, postgres, tenfold, trunk } from './measures.mjs';
import { memory, million } from './memory.mjs';
import { pdfSize } from './pdf-size.mjs';
import { posting } from './posting.mjs';
import { sending } from './sending.mjs';
import { matching, payments } from './payments.mjs';
import { whatIf } from './what-if.mjs';
import { withdraw } from './withdraw.mjs';

const MEASURES = {
  month,
  duckdb,
  orders,
  trunk,
  withdraw,
  matching,
  payments,
  daily,
  pdf,
  'pdf-size': pdfSize,
  heavy,
  tenfold,
  memory,
  aged,
  history,
  postgres,
  'what-if': whatIf,
  sending,
  posting,
  api,
  restart,
  million,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
const unknown = names.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown) {
  console.error(`There is no measure "${unknown}". Choose from: ${Object.keys(MEASURES).join(', ')}.`);
  process.exit(2);
}

function line(measure, figure, against = '', ratio = '', target = '') {
  console.log([measure.padEnd(46), figure.padEnd(18), against.padEnd(18), ratio.padStart(6), target].join('  '));
}

const installed = `${(totalmem() / 2 ** 30).toFixed(0)} GB`;
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, ${installed}, Node ${process.versions.node}\n`);
line('Measure', 'Time, peak memory', 'Against', 'Ratio', 'Target');
for (const name of names) {
  for (const { measure, figure, against, ratio, atMost } of await MEASURES[name]()) {
    const target = atMost === undefined ? '' : `at most ${atMost}${ratio > atMost ? ': MISSED' : ''}`;
    line(measure, figure, against, ratio?.toFixed(2), target);
  }
}
