import { readFileSync } from 'node:fs';
import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

const BUILT_INS = `Array BigInt Boolean Buffer Error Float64Array Int32Array JSON Map Math Number Object Promise Reflect
  RegExp Set String Symbol Uint8Array Uint32Array WeakMap`.split(/\s+/);

class Sandbox extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    // In jest's sandbox each use of a global calls out of JavaScript, which makes rating several times slower than it
    // is in production. A constant of the same name is found first, and costs nothing.
    runInContext(`const { ${BUILT_INS.join(', ')} } = globalThis;`, this.getVmContext());
  }
}

/** Serves one test file after another, so that `runtime.cjs` can keep the product loaded in it. */
class SharedSandbox extends Sandbox {
  isShared = true;
  #variables = { ...this.global.process.env };
  #exit = this.global.process.exit;

  async teardown() {
    const { process } = this.global;
    this.fakeTimersModern.useRealTimers();
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, this.#variables);
    Object.assign(process, { exit: this.#exit, exitCode: undefined });
    // Jest's listeners for the file that has ended.
    this.global[Symbol.for('EVENT_HANDLERS')] = undefined;
  }
}

const MOCKS_MODULES = /\bjest\s*\.(mock|doMock|setMock|resetModules|isolateModules)/;

let shared;

/** A mock of a module, a count of coverage and a rerun after an edit all need the product loaded anew. */
export default function sandboxFor(config, context) {
  const { collectCoverage, watch, watchAll } = config.globalConfig;
  const mocksModules = MOCKS_MODULES.test(readFileSync(context.testPath, 'utf8'));
  if (mocksModules || collectCoverage || watch || watchAll) return new Sandbox(config, context);
  return (shared ??= new SharedSandbox(config, context));
}
