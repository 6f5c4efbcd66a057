import { setFlagsFromString } from 'node:v8';

/** That of Node 20. Other versions name and default these flags differently, and complain of one they don't know. */
const MEASURED_V8 = '11.3.';

/**
 * V8 is tuned for programs that run for hours. In a close, every thread would spend a third of its time optimising code
 * that runs once an account and never repays it. These leave the optimiser to the code that runs once a record.
 */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith(MEASURED_V8)) return;
  setFlagsFromString('--interrupt-budget=400000 --max-inlined-bytecode-size-cumulative=300');
}
