// Writes test/fixtures/format-N/, a small store that every later version must open, audit and go on billing from.
// Run it with the next N just before a release. A fixture that is there is never written again.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const ROOT = resolve(import.meta.dirname, '..');

const [format] = process.argv.slice(2);
const folder = join(ROOT, `test/fixtures/format-${format}`);
if (!/^\d+$/.test(format ?? '') || existsSync(folder)) {
  console.error('Give the number of a format that has no fixture yet.');
  process.exit(2);
}

const ORDERS = `id,type,date,account,name,street,postcode,city,nip,plan,number,amount
o01,open-account,2026-01-01,A1,Anna Przykładowa,ul. Zmyślona 1,50-101,Wrocław,,,,
o02,open-account,2026-01-01,A2,Bartosz Fikcyjny,ul. Wymyślona 2,59-220,Legnica,,,,
o03,open-account,2026-01-01,A3,Piekarnia Urojona,ul. Baśniowa 3,81-350,Gdynia,3333333333,,,
o04,open-account,2026-01-01,A4,Celina Testowa,ul. Pozorna 4,90-102,Łódź,,,,
o05,open-account,2026-01-01,A5,Edward Domniemany,ul. Umowna 5,31-115,Kraków,,,,
o06,activate,2026-01-01,A1,,,,,,diallo/kontakt-30,601000001,
o07,activate,2026-01-01,A2,,,,,,halo-diallo/starter-9,601000002,
o08,activate,2026-01-01,A3,,,,,,multimedia/analog,587000003,
o09,activate,2026-01-01,A4,,,,,,telego/pirania,690000004,
o10,activate,2026-01-01,A5,,,,,,otvarta/pelna-opcja,692000005,
o11,top-up,2026-01-02,,,,,,,,601000002,100
`;

// A1 uses all its minutes until March, which leaves 600 s for the call in April.
const USAGE = `id,number,start,service,peer,seconds
u1,601000001,2026-01-10 10:00,voice,501000009,3600
u2,601000001,2026-02-10 10:00,voice,501000009,3600
u3,601000001,2026-02-11 10:00,voice,+493090000009,60
u4,601000001,2026-03-10 10:00,voice,501000009,3000
u5,601000001,2026-04-10 10:00,voice,501000009,4300
u6,601000002,2026-02-10 10:00,voice,501000009,120
u7,587000003,2026-02-10 10:00,voice,227000009,300
u8,690000004,2026-02-10 10:00,sms,501000009,
u9,692000005,2026-02-10 10:00,voice,501000009,3300
`;

const WRONG_USAGE = `id,number,start,service,peer,seconds
w1,601000001,2026-03-11 10:00,voice,501000009,600
w2,692000005,2026-03-11 10:00,voice,501000009,600
`;

const PAYMENTS = `id,date,amount,payer,title
p1,2026-02-12,131.07,Anna Przykładowa,FV/DEMO/2026/01/1
p2,2026-03-05,20.00,Ktoś Nieznany,za telefon
`;

const scratch = mkdtempSync(join(tmpdir(), 'grosz-fixture-'));

function grosz(args, input = '') {
  const env = { PATH: process.env.PATH, GROSZ_ACTOR: 'fixture' };
  const entry = join(ROOT, 'dist/command/grosz.js');
  return execFileSync(process.execPath, [entry, ...args], { cwd: scratch, env, input, encoding: 'utf8' });
}

try {
  grosz(['import', 'orders', '-'], ORDERS);
  grosz(['import', 'usage', '-'], USAGE);
  grosz(['close', '2026-01..2026-02']);
  grosz(['import', 'payments', '-'], PAYMENTS);
  grosz(['record', 'void', '601000001', 'u3', '--reason', 'Błąd centrali']);
  grosz(['correct', 'FV/DEMO/2026/02/1', '--reason', 'Reklamacja', '--issue-date', '2026-03-10']);
  grosz(['user', 'add', 'anna', '--role', 'finance'], 'the password of a fixture\n');
  const wrong = JSON.parse(grosz(['import', 'usage', '-', '--json'], WRONG_USAGE));
  grosz(['import', 'withdraw', wrong.id, '--reason', 'Zły plik']);
  grosz(['reissue', 'FV/DEMO/2026/02/2', '--reason', 'Błędny adres', '--issue-date', '2026-03-11']);
  const filed = ['--text', 'Za wysoki rachunek', '--date', '2026-03-12', '--json'];
  const { id } = JSON.parse(grosz(['complaint', 'open', 'FV/DEMO/2026/02/4', ...filed]));
  grosz(['complaint', 'answer', id, '--signatory', 'Olga Urojona', '--post', 'Specjalistka', '--date', '2026-03-16']);
  grosz(['remind', '--as-of', '2026-03-20']);
  const [{ seal }] = JSON.parse(grosz(['close', '2026-03', '--json'])).periods;

  mkdirSync(folder, { recursive: true });
  grosz(['backup', join(folder, 'grosz.db')]);
  writeFileSync(join(folder, 'seal.txt'), `${seal}\n`);
  writeFileSync(join(folder, 'documents.jsonl'), grosz(['export', 'documents']));
  console.log(`Wrote ${folder}, sealed ${seal}.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
