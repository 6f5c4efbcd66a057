import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { newDesk } from './desk';

const ADDRESS = { street: 'ul. Próbna 1', postcode: '00-001', city: 'Warszawa' };
const opening = (account: string, name: string) => ({
  type: 'open-account',
  date: '2026-03-01',
  account,
  name,
  ...ADDRESS,
});

describe('before the first close', () => {
  it('names an account in the ageing though it has no document', async () => {
    const desk = newDesk();
    await desk.orders(opening('A', 'Jan Zmyślony'));
    await desk.payments({ date: '2026-03-05', amount: '20.00', account: 'A' });
    expect((await desk.json('report', 'ageing', '--as-of', '2026-03-31')).accounts).toMatchObject([
      { account: 'A', name: 'Jan Zmyślony', balance: '-20.00' },
    ]);
  });

  it("makes a backup's folder, and says so if it cannot", async () => {
    const desk = newDesk();
    await desk.orders(opening('A', 'Jan Zmyślony'));
    await desk.run('backup', 'backups/2026/03.db');
    expect(existsSync(join(desk.folder, 'backups/2026/03.db'))).toBe(true);
    const { stderr } = await desk.attempt('backup', `${desk.put('notes.txt', '')}/03.db`);
    expect(stderr).toContain('Cannot write to the folder');
  });

  it('exports no usage, and still refuses an unknown account', async () => {
    const desk = newDesk();
    await desk.orders(opening('A', 'Jan Zmyślony'));
    expect((await desk.attempt('export', 'usage', '--account', 'A')).status).toBe(0);
    expect((await desk.attempt('export', 'usage', '--account', 'B')).stderr).toContain('There is no account B');
  });
});

it("names the banks' layouts in the help", async () => {
  const { stdout } = await newDesk().attempt('import', 'payments', '--help');
  for (const name of ['pko', 'mbank-list', 'ing-simp2', 'santander-mass']) expect(stdout).toContain(name);
});
