// Bundles the `grosz` command into dist/command. Loading some 900 files one by one took half of a short command's time.
import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { build } from 'rolldown';

const FOLDER = 'dist/command';
/** Those that most commands load. Any other dependency is loaded from where it is installed, when it is needed. */
const BUNDLED = /^(@nestjs\/.+|rxjs|reflect-metadata|commander|zod|decimal\.js|temporal-polyfill|yaml)$/;
/** Nest looks for these, and does without them. */
const ABSENT = ['@nestjs/microservices', '@nestjs/websockets', 'class-transformer', 'class-validator', 'file-type'];
const PACKAGE_ROOT = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const THREAD_FILE = /__filename|require\.resolve\('(\.[^']+)'\)/g;
const GETTER =
  /^Object\.defineProperty\(exports, ["']([\w$]+)["'], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/gm;

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const apart = [...Object.keys(dependencies).filter((name) => !BUNDLED.test(name)), ...ABSENT];

const librariesFromSource = {
  name: 'libraries from source',
  resolveId: {
    filter: { id: /^#[\w-]+\// },
    handler: (id) => resolve(id.replace(/^#([\w-]+)\/(.+)$/, 'libs/$1/src/$2.ts')),
  },
};

const entryNames = new Map();

/** A file that is named for a thread, by `__filename` or `require.resolve('./…')`, stays one that can be loaded alone. */
const entriesForThreads = {
  name: 'entries for threads',
  transform: {
    filter: { id: /\.ts$/ },
    handler(code, file) {
      return code.replace(THREAD_FILE, (_, other) => {
        const id = other ? resolve(dirname(file), `${other}.ts`) : file;
        if (!entryNames.has(id)) {
          const library = /([\w-]+)[\\/]src[\\/](?!.*[\\/]src[\\/])/.exec(id)[1];
          entryNames.set(id, `${library}.${basename(id, '.ts')}.js`);
          this.emitFile({ type: 'chunk', id, fileName: entryNames.get(id), preserveSignature: 'allow-extension' });
        }
        return `require.resolve('./${entryNames.get(id)}')`;
      });
    },
  },
};

const CONSTANT = /^(?:const|(?:async )?function\*?|var(?= \S+ = class)) ([\w$]+)/gm;

/** Chunks export through getters, which cost a close 3%. A constant, a function or a class needs none. */
const plainExports = {
  name: 'plain exports',
  renderChunk(code) {
    const constants = new Set(Array.from(code.matchAll(CONSTANT), ([, name]) => name));
    return code.replace(GETTER, (getter, name, local) =>
      constants.has(local) ? `exports.${name} = ${local};` : getter,
    );
  },
};

const licences = {
  name: 'licences of what is bundled',
  generateBundle() {
    const roots = [...this.getModuleIds()].flatMap((id) => PACKAGE_ROOT.exec(id)?.[0] ?? []);
    const sections = [...new Set(roots)].sort().map((root) => {
      const { name, license } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
      const file = readdirSync(root).find((each) => /^licen[cs]e/i.test(each));
      return `# ${name}\n\n${file ? readFileSync(join(root, file), 'utf8') : license}\n`;
    });
    this.emitFile({ type: 'asset', fileName: 'licenses.md', source: sections.join('\n') });
  },
};

rmSync(FOLDER, { recursive: true, force: true });
await build({
  input: { grosz: 'apps/cli/src/main.ts' },
  platform: 'node',
  tsconfig: 'tsconfig.json',
  external: (id) => apart.some((name) => id === name || id.startsWith(`${name}/`)),
  plugins: [librariesFromSource, entriesForThreads, plainExports, licences],
  output: {
    dir: FOLDER,
    format: 'cjs',
    strict: true,
    // An operation and a job are known to another thread by their names.
    keepNames: true,
    dynamicImportInCjs: false,
    chunkFileNames: '[name].js',
  },
});
chmodSync(`${FOLDER}/grosz.js`, 0o755);
