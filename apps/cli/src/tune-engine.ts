import { setFlagsFromString } from 'node:v8';

/** That of Node 20. Later versions name and default these flags differently. */
const OLDEST_V8 = '11.3.';

const FOR_SHORT_RUNS = [
  // Without these two, a close spends a third of its time optimising code that runs once an account and never repays it.
  '--interrupt-budget=400000',
  '--max-inlined-bytecode-size-cumulative=300',
  // A batch's records outlive one collection, which V8 takes as a sign that all records will live long.
  '--no-allocation-site-pretenuring',
];

/** That of Node 24. V8 complains of a flag that it does not know, so a later one is left alone. */
const NEWEST_V8 = 13;
const LARGE_BYTES = 300 * 2 ** 20;
const LOOK_EVERY_MS = 250;

/** Suits the engine to billing. It holds for the threads too, and changes no result. */
export function tuneEngine(): void {
  const { v8 } = process.versions;
  if (v8.startsWith(OLDEST_V8)) setFlagsFromString(FOR_SHORT_RUNS.join(' '));
  if (Number.parseInt(v8) <= NEWEST_V8) limitHeapGrowth();
}

/** V8 lets the heap grow to four times what is in use. Collecting sooner costs a tenth, so only large runs pay that. */
function limitHeapGrowth(): void {
  setFlagsFromString('--heap-growing-percent=100');
  const watch = setInterval(() => {
    if (process.memoryUsage.rss() < LARGE_BYTES) return;
    setFlagsFromString('--heap-growing-percent=20');
    clearInterval(watch);
  }, LOOK_EVERY_MS).unref();
}
