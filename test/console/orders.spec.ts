import { ORDER_TYPES } from '#accounts/order-schema';
import { describeWith } from '../support/programs';
import { servedConsole } from './browser';

const [LINE, CARD, OTHER_CARD, MOBILE] = ['587000001', '601000001', '601000002', '601000003'];

/** One of every type, on consecutive days, in an order in which each is accepted. */
const ORDERS: [string, Record<string, string>][] = [
  ['change-details', { nip: '3333333333' }],
  ['activate', { plan: 'multimedia/isdn-2bd', number: LINE }],
  ['add-number', { extra: '587000002' }],
  ['remove-number', { extra: '587000002' }],
  ['lend-equipment', { item: 'modem' }],
  ['return-equipment', { item: 'modem' }],
  ['lend-equipment', { item: 'terminal' }],
  ['write-off-equipment', { item: 'terminal' }],
  ['activate', { plan: 'diallo/kontakt-30', number: MOBILE }],
  ['change-plan', { plan: 'diallo/kontakt-55' }],
  ['start-add-on', { item: 'diallo-50' }],
  ['stop-add-on', { item: 'diallo-50' }],
  ['charge', { item: 'sim-replacement' }],
  ['give-consent', { item: 'e-invoice' }],
  ['withdraw-consent', { item: 'e-invoice' }],
  ['grant-discount', { percent: '10' }],
  ['suspend', { days: '30' }],
  ['resume', {}],
  ['credit', { amount: '5.00', number: MOBILE }],
  ['terminate', { reason: 'port-out' }],
  ['activate', { plan: 'halo-diallo/starter-3', number: OTHER_CARD }],
  ['activate', { plan: 'halo-diallo/starter-9', number: CARD }],
  ['top-up', { amount: '50.00' }],
  ['transfer', { number: OTHER_CARD, amount: '2.50', to: CARD }],
  ['sos', { number: OTHER_CARD }],
  ['assign', { number: LINE, to: 'N' }],
  ['opening-balance', { amount: '10.00' }],
  ['payment', { amount: '20.00' }],
  ['refund', { amount: '5.00', reason: 'Nadpłata' }],
  ['payment-reversal', { amount: '20.00' }],
  ['write-off', { amount: '5.00', reason: 'Nieściągalne' }],
];

describeWith('chromium')('the console’s forms', () => {
  const ui = servedConsole(['ops']);

  async function submit(fields: Record<string, string>) {
    for (const [name, value] of Object.entries(fields)) {
      const control = ui.page.locator(`dialog [name=${name}]`);
      const isSelect = await control.evaluate(({ tagName }) => tagName === 'SELECT');
      await (isSelect ? control.selectOption(value) : control.fill(value));
    }
    await ui.press('Place the order');
  }
  async function choose(type: string) {
    await ui.press('New order…');
    await ui.page.getByLabel('Order', { exact: true }).selectOption(type);
  }
  async function expectAccepted() {
    await ui.page.waitForFunction(() => !document.querySelector('dialog') || document.querySelector('[role=alert]'));
    expect(await ui.page.getByRole('alert').allInnerTexts()).toEqual([]);
  }
  async function openAccount(account: string, name: string) {
    await ui.signIn('ops', '/accounts');
    await ui.press('Open an account…');
    await submit({ account, name, date: '2026-03-01', street: 'ul. Zmyślona 1', postcode: '81-350', city: 'Gdynia' });
    await ui.page.getByRole('heading', { name }).waitFor();
  }
  const historyOf = async (account: string) => (await ui.grosz.json('account', 'show', account)).history;

  it('place every type of order, in the user’s name', async () => {
    await ui.grosz.run(
      'order',
      'open-account',
      'account=N',
      'name=Nowy',
      'street=Polna 1',
      'postcode=81-350',
      'city=Gdynia',
      'nip=1111111111',
    );
    await openAccount('A', 'Anna Zmyślona');
    // A form may be asked about before its last field is filled.
    ui.allowRefusal('422 /api/accounts/A/order-cost');
    for (const [index, [type, fields]] of ORDERS.entries()) {
      await choose(type);
      await submit({ date: `2026-03-${String(index + 1).padStart(2, '0')}`, ...fields });
      await expectAccepted();
      if (type === 'activate') await ui.expectText(fields.plan, ui.card('Subscriptions'));
    }
    const { id } = (await historyOf('A')).at(-1).order;
    await choose('revoke');
    await submit({ order: id, reason: 'Pomyłka' });
    await expectAccepted();

    const history = await historyOf('A');
    expect(history).toMatchObject(
      [['open-account', {}] as const, ...ORDERS, ['revoke', { order: id }] as const].map(
        ([type, { days, ...fields }]) => ({
          actor: 'ops',
          order: { type, ...fields, ...(days && { days: Number(days) }) },
        }),
      ),
    );
    expect(new Set(history.map(({ order }) => order.type))).toEqual(new Set(ORDER_TYPES));
  });

  it('keep what was typed when an order is refused, and give the focus back', async () => {
    const { page } = ui;
    await openAccount('B', 'Barbara Zmyślona');
    ui.allowRefusal('422 /api/orders');
    ui.allowRefusal('422 /api/accounts/B/order-cost');
    await choose('activate');
    await submit({ plan: 'diallo/kontakt-30', number: '12' });
    await ui.expectText('number must be a Polish phone number', page.getByRole('alert'));
    expect(await page.getByLabel('Number', { exact: true }).inputValue()).toBe('12');
    await ui.expectAccessible();
    await page.keyboard.press('Escape');
    await ui.expectText('New order…', page.locator(':focus'));
  });

  it('assign an unmatched payment, and dismiss what is nobody’s', async () => {
    const { page, grosz } = ui;
    await openAccount('C', 'Celina Zmyślona');
    const statement =
      'date,amount,payer,title\n2026-03-05,40.00,Celina Zmyślona,telefon\n2026-03-31,1.25,Bank,odsetki\n';
    await grosz.run('import', 'payments', grosz.write('bank.csv', statement));
    await page.goto('/finance/payments');
    await page.getByRole('row', { name: 'telefon' }).getByRole('button', { name: 'Assign…' }).click();
    await page.getByRole('radio', { name: 'Celina' }).check();
    await ui.expectAccessible();
    await ui.press(/^Assign$/);
    await ui.expectRows('Unmatched payments', [
      ['2026-03-31', 'Bank', 'odsetki', expect.any(String), '1.25', expect.any(String)],
    ]);
    await ui.expectAccessible();
    await ui.press('Dismiss…');
    await page.getByLabel('Reason').fill('Bank interest');
    await page.keyboard.press('Enter');
    await ui.expectText('No payment is in suspense.');
    expect((await grosz.json('account', 'show', 'C')).balance.paid).toBe('40.00');
  });
});
