import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { z } from 'zod';
import { InvalidFile } from './file-problem';
import { readYaml } from './read-yaml';
import { validateYaml } from './validate-yaml';
import { placeOf, plainValueOf } from './yaml-tree';

const folder = mkdtempSync(join(tmpdir(), 'grosz-yaml-'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, content) {
  const file = join(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}
const read = (content) => plainValueOf(readYaml(write('main.yaml', content)));

describe('reading YAML', () => {
  it('keeps numbers, dates and country codes as they were typed', () => {
    expect(read('a: [0.10, 064, 4.10, 1e3, +48, 2026-03-01, 08:00, NO, off]\nb: true\nc: "true"\nd:')).toEqual({
      a: ['0.10', '064', '4.10', '1e3', '+48', '2026-03-01', '08:00', 'NO', 'off'],
      b: true,
      c: 'true',
      d: null,
    });
  });

  const text = 'city: Łódź\r\nlist:\r\n  - ś\r\n';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 LE without a mark', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1250', Buffer.from('city: \xa3\xf3d\x9f\r\nlist:\r\n  - \x9c\r\n', 'latin1')],
    ['no-break spaces', Buffer.from(text.replaceAll(' ', '\u00a0'))],
  ])('reads %s', (_, bytes) => {
    expect(read(bytes)).toEqual({ city: 'Łódź', list: ['ś'] });
  });

  it('takes a used file with its own keys on top, and knows where each value came from', () => {
    const shared = write('common/shared.yaml', '# shared\na: 1\nb: 2\n');
    const main = write('own/main.yaml', 'table:\n  use: ..\\common\\shared.yaml\n  b: 3\n');
    const tree = readYaml(main);
    expect(plainValueOf(tree)).toEqual({ table: { a: '1', b: '3' } });
    expect(placeOf(tree, ['table', 'a'])).toEqual({ file: shared, line: 2 });
    expect(placeOf(tree, ['table', 'b'])).toEqual({ file: main, line: 3 });
  });

  it('puts the entries of a used list in its place', () => {
    write('list.yaml', '- b\n- c\n');
    expect(read('- a\n- use: list.yaml\n- [d]\n')).toEqual(['a', 'b', 'c', ['d']]);
  });

  it('follows aliases', () => {
    expect(read('a: &plans [x, y]\nb: *plans')).toEqual({ a: ['x', 'y'], b: ['x', 'y'] });
  });

  const laughs = [...'bcdefghi'].map((name, index) => `${name}: &${name} [${Array(9).fill(`*${'abcdefgh'[index]}`)}]`);
  it.each([
    ['a tab', 'a:\n\tb: 1', ':2: indent with spaces'],
    ['a repeated key', 'a: 1\nb: 2\na: 3', ':3: "a" is already given on line 1'],
    ['a bare star code', 'a: 1\nto: *70...', ':2: *70... names no anchor; if it is a star code, write it in quotes'],
    ['a missing file', 'a: 1\nb: { use: gone.yaml }', /:2: cannot read .*gone.yaml: there is no such file/],
    ['a file that uses itself', 'a: { use: main.yaml }', 'ends up using itself'],
    ['a used file of another kind', 'use: notes.txt', '"use" must name one .yaml file'],
    ['two documents', 'a: 1\n---\nb: 2', 'must hold one document'],
    ['a binary file', Buffer.from([0x50, 0x4b, 3, 4, 0, 0]), 'is not a text file'],
    ['mixed encodings', Buffer.from('a: \xc5\x82\nb: \xb3', 'latin1'), ':2: this line is not UTF-8'],
    ['a huge file', `a: ${'x'.repeat(1024 * 1024)}`, 'over the limit of 1 MB'],
    ['deep nesting', `${'['.repeat(40)}${']'.repeat(40)}`, 'limit of 32 levels'],
    ['very deep nesting', `${'['.repeat(20_000)}${']'.repeat(20_000)}`, 'limit of 32 levels'],
    ['an alias inside its own anchor', 'a: &a [*a]', 'limit of 32 levels'],
    ['aliases that multiply', `a: &a [x]\n${laughs.join('\n')}`, 'limit of 1000 aliases'],
  ])('refuses %s', (_, content, message) => {
    expect(() => read(content)).toThrow(message);
  });

  it('either reads any text or refuses it with a line', () => {
    const piece = fc.constantFrom(...'a: |- |\n|  |[|]|{|}|,|*a|&a |? |"|\'|#|!x |>|use: |1|\t|---|%|:'.split('|'));
    const readsOrRefuses = fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
      try {
        return read(pieces.join('')) !== undefined;
      } catch (error) {
        return error instanceof InvalidFile && error.problems[0].line >= 1;
      }
    });
    fc.assert(readsOrRefuses, { seed: 5, numRuns: 1000 });
  });
});

describe('validating YAML', () => {
  const service = z.enum(['voice', 'sms']);
  const row = z.strictObject({ gross: z.string(), service: z.union([z.array(service), service]).optional() });
  const schema = z.strictObject({ rows: z.array(row) });

  it.each([
    ['rows:\n  - gross: 1\n    servcie: sms', ':3: unknown key "servcie"; did you mean "service"?'],
    ['rows:\n  - { gross: 1, colour: red }', ':2: unknown key "colour"; the keys here are gross, service'],
    ['rows:\n  - { gross: 0,29 }', ':2: unknown key "29"; write decimals with a point'],
    ['rows:\n  - gross: 1\n  - service: sms', ':3: "gross" is missing'],
    ['rows:\n  - gross:', ':2: "gross" is empty'],
    ['rows: 1', ':1: "rows" must be a list'],
    ['rows:\n  - { gross: 1, service: vioce }', ':2: "service" must be one of voice, sms; did you mean "voice"?'],
    ['rows:\n  - gross: 1\n    service:\n      - sms\n      - fax', ':5: "service" must be one of voice, sms'],
    ['', ':1: the file is empty'],
  ])('names the line and cause in %j', (content, message) => {
    expect(() => validateYaml(readYaml(write('main.yaml', content)), schema)).toThrow(message);
  });
});
