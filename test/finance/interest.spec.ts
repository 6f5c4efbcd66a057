import { INVENTED_SELLER } from '#billing/seller';
import { toGrosze, toMoney } from '#values/money';
import { finance } from '../support/finance';
import { grosz } from '../support/grosz';

const charging = (enabled: boolean) => ({
  sellers: [{ ...INVENTED_SELLER, interest: { enabled, rates: [{ from: '2026-03-05', percent: '36.5' }] } }],
});

/** One invoice, due on 15 April, of which 100.00 is unpaid. At 36.5% that is 0.10 a day. */
async function inArrears() {
  const app = grosz();
  await app.subscribe('diallo/kontakt-100', '2026-03-01');
  await app.order({ type: 'terminate', date: '2026-03-31', number: '601000001' });
  await app.close('2026-03');
  const [invoice] = await app.documents();
  const pay = (date: string, amount: string) => app.order({ type: 'payment', date, account: 'A', amount });
  await pay('2026-04-10', toMoney(toGrosze(invoice.total) - 10000));
  const later = async () =>
    (await app.documents({ account: 'A' })).slice(1).map(({ kind, total }) => `${kind} ${total}`);
  return { ...app, pay, later };
}

it('is off unless the seller turns it on', async () => {
  const app = await inArrears();
  await app.close('2026-04');
  await app.close('2026-05', charging(false));
  expect(await app.later()).toEqual([]);
});

it('bills each day once, through the day of payment, and none on interest', async () => {
  const app = await inArrears();
  await app.close('2026-04', charging(true));
  await app.close('2026-04..2026-05');
  await app.pay('2026-06-10', '100.00');
  await app.close('2026-06..2026-12');
  expect(await app.later()).toEqual(['debit-note 1.50', 'debit-note 3.10', 'debit-note 1.00']);
  expect(await finance(app.log).balance('revenue:interest')).toBe('-5.60');
  expect(JSON.stringify(await app.explain('NO/DEMO/2026/04/1'))).toContain('100.00 × 36.5% × 15 / 365 = 1.50');
  expect((await app.audit()).findings).toEqual([]);
});

it('corrects the note when an earlier payment comes to light', async () => {
  const app = await inArrears();
  await app.close('2026-04', charging(true));
  await app.pay('2026-04-20', '100.00');
  await app.close('2026-05');
  expect(await app.later()).toEqual(['debit-note 1.50', 'correction -1.00']);
  expect((await app.audit()).findings).toEqual([]);
});

it('lets what was billed stand once it is turned off, though its period is reopened', async () => {
  const app = await inArrears();
  await app.close('2026-04', charging(true));
  await app.usage({ start: '2026-03-10 10:00:00', seconds: 1 });
  await app.close('2026-05', charging(false));
  expect(await app.later()).toEqual(['debit-note 1.50']);
  expect((await app.audit()).findings).toEqual([]);
});
