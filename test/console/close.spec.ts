import { unzipSync } from 'fflate';
import { describeWith } from '../support/programs';
import { servedConsole } from './browser';
import { MARKUP, ORDERS, USAGE } from './customers';

describeWith('chromium')('the console, for billing operations', () => {
  const ui = servedConsole(['ops']);
  const drop = (kind: string, name: string, text: string) =>
    ui.page.getByLabel(new RegExp(`^${kind}`)).setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

  const step = (name: string) => ui.page.getByRole('navigation', { name: 'steps' }).getByRole('link', { name }).click();

  /** Keeps such requests in the browser until the function that it gives is called. */
  async function hold(address: string) {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    await ui.page.route(address, (route) => released.then(() => route.continue()));
    return release;
  }

  it('takes an empty store to a closed month and its zip', async () => {
    const { page } = ui;
    await ui.signIn('ops', '/month');
    await ui.expectText('There is nothing to bill yet.');
    await ui.expectAccessible();
    await drop('Orders', 'orders.csv', ORDERS);
    await ui.press('Import 4 rows');
    await ui.expectText('4 accepted');
    await ui.expectText('February 2026 Ready to close');

    // The server sees what the command line does meanwhile.
    await ui.grosz.run('close', '2026-02', '--no-pdf');
    await page.goto('/month');
    await drop('Usage', 'march.csv', USAGE);
    await ui.expectText('3 to accept 1 rejected');
    await step('Ready to close');
    await ui.press('Make a dry run');
    await ui.expectText('Gross 60.50 zł');
    await step('Import');
    const finishUpload = await hold('**/api/imports/usage');
    await ui.press('Import 3 rows');
    await step('Ready to close');
    await ui.press('Close the period…');
    await page.getByLabel('I have checked').check();
    await ui.expectText('Waiting for your import to finish.');
    expect(await page.getByRole('button', { name: 'Issue the documents' }).isDisabled()).toBe(true);
    await ui.press('Cancel');
    await step('Import');
    finishUpload();
    await ui.expectText('3 accepted 1 rejected');
    await ui.expectRows('Rejected rows of march.csv', [['5', 'u4', expect.stringContaining('2026-02-30')]]);
    await step('Held records');
    await ui.expectRows('Held records by reason', [[expect.any(String), '1', 'Void all…']]);
    await ui.card('Held records').getByRole('button', { expanded: false }).click();
    await ui.expectText('601 000 009 none 2026-03-21 10:00:00 Call to 221 234 567 60 s u3 march.csv, line 4');

    await step('Ready to close');
    await ui.press('Run again');
    await ui.expectRows('Largest changes', [
      ['A', MARKUP, '30.25', '38.31', '+8.06'],
      ['B', 'Barbara Zmyślona', '30.25', '30.25', '0.00'],
    ]);
    await ui.expectText('Gross 68.56 zł Feb ’26: 60.50 (+8.06)');
    await ui.expectAccessible();
    expect(await ui.grosz.run('export', 'documents', '--period', '2026-03')).toBe('');

    await step('Held records');
    await ui.press('Void all…');
    await ui.expectText('Records 1 Numbers 1 Months March 2026');
    await page.getByLabel('Reason', { exact: true }).fill('Numer testowy');
    await ui.press('Void them');
    await ui.expectText('No record is held.');
    await step('Ready to close');
    await ui.expectText('You have changed the log since this run.');
    expect(await page.getByRole('button', { name: 'Close the period…' }).count()).toBe(0);
    await ui.press('Run again');
    await ui.press('Close the period…');
    await ui.expectText('invented', page.getByRole('dialog'));
    await page.getByLabel('I have checked').check();

    // So small a close would be over before its progress was seen.
    const release = await hold('**/api/jobs/*');
    await ui.expectAccessible();
    await ui.press('Issue the documents');
    await page.getByRole('progressbar', { name: 'Close' }).waitFor();
    release();
    await ui.expectText('Closed by ops');
    await ui.expectRows('Documents by kind', [['Invoice', '2', '55.74', '12.82', '68.56']]);
    await ui.expectText((await ui.grosz.json('audit')).seals.at(-1), ui.card('Seal'));

    await ui.press('Pack the zip');
    const zip = await ui.download(() => ui.follow('grosz-2026-03.zip'));
    expect(Object.keys(unzipSync(zip.bytes)).filter((name) => name.endsWith('.pdf'))).toEqual([
      expect.stringContaining('FV-DEMO-2026-03-1'),
      expect.stringContaining('FV-DEMO-2026-03-2'),
    ]);
    await ui.expectAccessible();
  });

  it('says why a password, a file or an address is wrong, and recovers when the server answers again', async () => {
    const { page } = ui;
    ui.allowRefusal('401 /api/login');
    await page.goto('/');
    await page.getByLabel('Name').fill('ops');
    await page.getByLabel('Password').fill('not the password');
    await ui.press('Sign in');
    await ui.expectText('The name or the password is wrong.', page.getByRole('alert'));
    await ui.expectAccessible();

    ui.allowRefusal('404 /api/accounts/Z');
    await ui.signIn('ops', '/accounts/Z');
    await ui.expectText('There is no account Z.', page.getByRole('alert'));

    ui.allowRefusal('ERR_CONNECTION_REFUSED /api/closes');
    await page.route('**/api/closes', (route) => route.abort('connectionrefused'));
    await ui.follow('Month');
    await ui.expectText('The server did not answer.', page.getByRole('alert'));
    await ui.expectAccessible();
    await page.unrouteAll();
    await ui.press('Try again');

    ui.allowRefusal('422 /api/imports/usage');
    await drop('Usage', 'shopping.csv', 'bread,milk\n1,2\n');
    await ui.expectText('shopping.csv', page.getByRole('alert'));

    await ui.press('Sign out');
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
    expect((await page.request.get('/api/accounts')).status()).toBe(401);
  });
});
