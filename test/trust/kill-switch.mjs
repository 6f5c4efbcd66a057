// Preloaded into a `grosz` process, it sends that process SIGKILL at an exact point of its work, on any machine.
// KILL_AT="billing- 30" is inside the transaction that inserts the 30th event of such streams; "pdf 5" is halfway
// through writing the 5th PDF.
import fs from 'node:fs';
import { createRequire } from 'node:module';

const [target, count] = process.env.KILL_AT.split(' ');
let left = Number(count);

// The bundled command has its own copy of every library of ours, but requires this same driver.
const require = createRequire(import.meta.url);
const driver = require('@photostructure/sqlite');

class DatabaseSync extends driver.DatabaseSync {
  prepare(...args) {
    const statement = super.prepare(...args);
    const run = statement.run.bind(statement);
    return Object.defineProperty(statement, 'run', {
      value(...values) {
        const result = run(...values);
        if (String(values[0]).startsWith(target) && --left === 0) process.kill(process.pid, 'SIGKILL');
        return result;
      },
    });
  }
}
require.cache[require.resolve('@photostructure/sqlite')].exports = { ...driver, DatabaseSync };

const { writeFileSync } = fs;
fs.writeFileSync = (path, content, ...options) => {
  if (target !== 'pdf' || --left > 0) return writeFileSync(path, content, ...options);
  writeFileSync(path, content.subarray(0, content.length / 2));
  process.kill(process.pid, 'SIGKILL');
};
