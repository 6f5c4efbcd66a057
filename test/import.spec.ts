import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENTRY, workspace } from './support/workspace';

const USAGE = `Numer;ID;Początek;Usługa;Rozmówca;Sekundy
601234567;u1;02.03.2026 10:15;voice;221234567;95
4,86012E+10;u2;02.03.2026 11:15;voice;+493012345678;60
601234567;=u3;02.03.2026 12:15;voice;221234567;1;5
`;

it('writes rejected rows to a file that can be mended and imported', () => {
  const { attempt, folder, write, json } = workspace();
  const { status, stdout } = attempt('import', 'usage', write('marzec.csv', USAGE), '--json');
  expect(status).toBe(3);
  expect(JSON.parse(stdout)).toMatchObject({
    ...{ accepted: 1, duplicates: 0, rejectsFile: 'marzec.rejected.csv' },
    rejected: [
      { line: 3, id: 'u2', reason: expect.stringContaining('scientific notation') },
      { line: 4, id: '=u3', reason: expect.stringContaining('7 cells for 6 columns') },
    ],
  });

  const rejects = readFileSync(join(folder, 'marzec.rejected.csv'), 'utf8');
  expect(rejects).toContain("\n'=u3,,,");
  expect(
    json('import', 'usage', write('marzec.rejected.csv', rejects.replace('4,86012E+10', '601234567'))),
  ).toMatchObject({
    ...{ accepted: 1, warnings: [], rejectsFile: 'marzec.rejected-2.csv' },
    rejected: [{ id: '=u3', reason: 'number is missing' }],
  });
});

it('checks standard input in a dry run, and writes nothing', () => {
  const { folder, store } = workspace();
  const call = [ENTRY, 'import', 'usage', '-', '--dry-run', '--store', store];
  const { stdout } = spawnSync(process.execPath, call, { cwd: folder, input: USAGE, encoding: 'utf8' });
  expect(stdout).toMatch(/^3 rows read: 1 would be accepted, 0 duplicates, 2 rejected. This was a dry run/);
  expect(existsSync(join(folder, 'stdin.rejected.csv'))).toBe(false);
});

it("imports orders from Polish Excel's CSV as the same orders in JSON Lines", () => {
  const { json, write } = workspace();
  const csv = `\ufeffId;Typ;Data;Konto;Nazwa;Ulica;Kod pocztowy;Miasto;Kwota\r
o1;Open-Account;01.03.2026;A1;Żaneta Próbna;ul. Źródlana 1;90-001;Łódź;\r
o2;payment;02.03.2026;A1;;;;;25,00 zł\r
o3;payment;02.03.2026;B2;;;;;25,00 zł`;
  expect(json('import', 'orders', write('zlecenia.csv', csv))).toMatchObject({
    accepted: 2,
    rejected: [{ line: 4, id: 'o3' }],
  });
  const again = '{"id": "o2", "type": "payment", "date": "2026-03-02", "account": "A1", "amount": 25}';
  expect(json('import', 'orders', write('orders.jsonl', again))).toMatchObject({ accepted: 0, duplicates: 1 });
});

it('refuses a file that is not there, and a rejects file that is its input', () => {
  const { attempt, write } = workspace();
  expect(attempt('import', 'usage', 'luty.csv')).toMatchObject({
    status: 1,
    stderr: 'grosz: luty.csv: there is no such file\n',
  });
  expect(attempt('import', 'usage', write('a.csv', USAGE), '--rejects', './a.csv').status).toBe(2);
});
