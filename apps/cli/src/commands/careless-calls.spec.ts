import { MARCH, ORDERS } from '../../../../test/console/customers';
import { inProcess } from '../../../../test/support/in-process';

let grosz: ReturnType<typeof inProcess>;
beforeAll(async () => {
  grosz = inProcess();
  await grosz.run('import', 'orders', grosz.write('orders.csv', ORDERS));
  await grosz.run('close', '2026-02..2026-03', '--no-pdf');
});

it("refuses a what-if of one account's document for another account", async () => {
  const whatIf = (account) => grosz.attempt('what-if', MARCH, '--account', account, '--plan', 'diallo/kontakt-55');
  expect(await whatIf('A')).toMatchObject({ status: 0 });
  expect(await whatIf('B')).toMatchObject({ status: 2, stdout: '' });
});

it('dismisses a transaction for as long a reason as the console lets one type', async () => {
  await grosz.run('import', 'payments', grosz.write('bank.csv', 'id,date,amount\np1,2026-04-05,0.12'));
  const dismiss = (length) => grosz.attempt('payments', 'dismiss', 'p1', '--reason', 'x'.repeat(length));
  expect([(await dismiss(501)).status, (await dismiss(500)).status]).toEqual([1, 0]);
});

it('says why a dispute report cannot be written', async () => {
  const { status, stderr } = await grosz.attempt('dispute-report', MARCH, '--out', grosz.write('taken', ''));
  expect([status, stderr]).toEqual([1, expect.stringContaining('a file stands where a folder is needed')]);
});
