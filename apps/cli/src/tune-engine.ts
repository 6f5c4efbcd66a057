import { setFlagsFromString } from 'node:v8';

/** That of Node 20. Other versions name and default these flags differently, and complain of one they don't know. */
const MEASURED_V8 = '11.3.';

const FLAGS = [
  // Without these two, a close spends a third of its time optimising code that runs once an account and never repays it.
  '--interrupt-budget=400000',
  '--max-inlined-bytecode-size-cumulative=300',
  // A batch's records outlive one collection, which V8 takes as a sign that all records will live long.
  '--no-allocation-site-pretenuring',
  // With memory to spare, V8 would let the heap grow to four times what is in use before it collects.
];

/** Suits the engine to runs of seconds. It holds for the threads too, and changes no result. */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith(MEASURED_V8)) setFlagsFromString(FLAGS.join(' '));
}
