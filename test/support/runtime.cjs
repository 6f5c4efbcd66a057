const { isBuiltin } = require('node:module');
const { dirname, join, resolve, sep } = require('node:path');
const { default: Runtime } = require('jest-runtime');

const TESTS = join(__dirname, '..') + sep;
/** Slow to prepare, and with no hooks. */
const KEPT_HELPERS = [join(__dirname, 'api-schemas')];

/** Outlives every test file, and so do the modules that it has loaded. */
let keeper;

function isLoadedAnew(from, name) {
  if (!name.startsWith('.')) return isBuiltin(name) || name === '@jest/globals';
  const path = resolve(dirname(from), name);
  return path.startsWith(TESTS) && !KEPT_HELPERS.includes(path);
}

/**
 * Jest finds the running test through an AsyncLocalStorage, a new one for each file, which it never switches off. Each
 * slows every promise that the worker makes from then on. Tests that run one after another need only this.
 */
class RunningTest {
  #current;

  getStore() {
    return this.#current;
  }

  async run(context, work) {
    const outer = this.#current;
    this.#current = context;
    try {
      return await work();
    } finally {
      this.#current = outer;
    }
  }
}

/**
 * Loads the product and its packages once a worker. Loading them and warming them up for each file took longer than
 * most files' tests. What is in `test/` is still loaded anew, as it registers hooks with the file that imports it.
 */
module.exports = class extends Runtime {
  #keeper;

  constructor(config, environment, ...rest) {
    super(config, environment, ...rest);
    if (!environment.isShared) return;
    this.#keeper = keeper ??= new Runtime(config, environment, ...rest);
    // One table for both, so that a failure's stack names the lines of the sources.
    this.transformCache.sourceMaps = keeper.getSourceMaps();
  }

  requireModuleOrMock(from, name) {
    return this.#keeper && !isLoadedAnew(from, name)
      ? this.#keeper.requireModuleOrMock(from, name)
      : super.requireModuleOrMock(from, name);
  }

  /** Jest's own list of a file's tests is loaded anew, by its path. The packages that it asks for are kept. */
  requireInternalModule(from, name) {
    if (name === 'node:async_hooks' && from.includes('jest-circus')) return { AsyncLocalStorage: RunningTest };
    return this.#keeper && name && !name.startsWith('.')
      ? this.#keeper.requireInternalModule(from, name)
      : super.requireInternalModule(from, name);
  }
};
