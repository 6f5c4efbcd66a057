import { describeWith } from '../support/programs';
import { jsonLines } from '../support/workspace';
import { servedConsole } from './browser';
import { closeMarch, MARCH, MARKUP } from './customers';

describeWith('chromium')('the console, for disputes and finance', () => {
  const ui = servedConsole(['support', 'finance'], closeMarch);

  it('goes from a name to a record’s arithmetic, voids it, corrects the invoice, and passes the audit', async () => {
    const { page } = ui;
    await ui.signIn('support', '/accounts');
    await ui.expectText(`${MARKUP} A 601 000 001`);
    await ui.expectAccessible();
    await page.keyboard.press('/');
    await page.keyboard.type('601000001');
    await page.getByRole('option', { name: MARKUP }).waitFor();
    await page.keyboard.press('Enter');
    await ui.expectText('Due 68.56 zł');
    expect(await page.title()).toBe(`${MARKUP} · Grosz`);
    await ui.expectAccessible();

    await ui.follow('Documents');
    await ui.expectText(`${MARCH} Invoice ${MARKUP} 2026-04-01 2026-04-15 38.31 Overdue`);
    await ui.expectAccessible();
    await ui.follow(MARCH);
    await ui.expectText('Replays exactly');
    const pdf = await page.request.get((await page.locator('iframe').getAttribute('src'))!);
    expect((await pdf.body()).toString('latin1', 0, 5)).toBe('%PDF-');
    await ui.press(/Rozmowy zagraniczne/);
    await ui.expectRows('Records', [
      ['2026-03-15 14:39:32', 'Call to +493090000206', '166 s', '4.92'],
      ['2026-03-20 09:00:00', 'Call to +493090000206', '49 s', '1.64'],
    ]);
    await ui.press('2026-03-15 14:39:32');
    await ui.expectText('section 3.4 of the diallo price list');
    await ui.expectText('180 s at 1.64 per 60 s = 4.92');
    await ui.expectAccessible();

    const previews: string[] = [];
    page.on('request', (request) => request.url().endsWith('/what-if') && previews.push(request.url()));
    await ui.press('Void…');
    await ui.expectRows('Charges that differ', [[expect.any(String), '2026-03', '6.56', '1.64', '−4.92']]);
    await ui.expectAccessible();
    await page.keyboard.type(MARKUP);
    await page.keyboard.press('Enter');
    // 26.23 net is 32.26 gross.
    await ui.expectText('Billed, with VAT 38.31 zł On today’s log 32.26 zł Difference −6.05 zł');
    await ui.expectText(`Since then Record u1 voided: ${MARKUP} (support,`);
    // Asked for again, the preview would be refused: the record is void by now.
    expect(previews).toHaveLength(1);

    await ui.press('Correct…');
    await ui.expectText('Total with VAT −6.05', page.getByRole('dialog'));
    await page.getByLabel('Reason').fill('Reklamacja uznana');
    await ui.press('Issue the correction');
    await ui.expectText('Correction FK/DEMO/2026/04/1 is issued.');
    await ui.press('Dispute report…');
    const report = await ui.download(() => ui.press('Download the report'));
    expect(report.bytes.toString('latin1', 0, 5)).toBe('%PDF-');
    await ui.follow('FK/DEMO/2026/04/1');
    await ui.expectText(`It corrects ${MARCH}: Reklamacja uznana`);
    expect(jsonLines(await ui.grosz.run('export', 'documents', '--period', '2026-04'))).toMatchObject([
      { corrects: MARCH, net: '-4.92', vat: '-1.13', total: '-6.05' },
    ]);

    await ui.follow(MARKUP);
    await ui.expectText('Due 62.51 zł');
    await page.getByRole('listitem').filter({ hasText: MARCH }).getByRole('button').click();
    await ui.expectText('Due 68.56 zł');
    await ui.press('Back to now');
    await ui.expectText('Due 62.51 zł');
    expect(await page.locator('img[src=x]').count()).toBe(0);

    await ui.press('Sign out');
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
    await ui.signIn('finance', '/finance/audit');
    const seal = (await ui.grosz.json('close', '2026-03', '--no-pdf')).periods[0].seal;
    await page.getByLabel('Seals kept elsewhere').fill(seal);
    await ui.press('Run the audit');
    await ui.expectText('The audit of the whole log passed, with no findings.');
    await ui.expectText(`${seal} Confirmed`);
    // February's 60.50 and March's 68.56, less the correction.
    await ui.expectText('Billed, gross 123.01 zł');
    await ui.expectText('Billed 1 Charged to prepaid cards 0 Held 1 Voided 1 Not yet closed 0 Imported 3');
    await ui.expectAccessible();
  });

  it('fails the audit on a seal that the log does not give', async () => {
    await ui.signIn('finance', '/finance/audit');
    const seal = `2026-03-${'0'.repeat(32)}`;
    await ui.page.getByLabel('Seals kept elsewhere').fill(seal);
    await ui.press('Run the audit');
    await ui.expectText('failed, with 1 finding', ui.page.getByRole('alert'));
    await ui.expectText(seal, ui.card('Findings'));
  });

  it('shows finance the books, and nothing that would change them', async () => {
    const { page } = ui;
    await ui.signIn('finance', '/finance');
    await ui.expectText('February 2026 49.18 0.00');
    await page.getByRole('figure', { name: 'Revenue by month' }).locator('.recharts-rectangle').first().waitFor();
    await ui.expectAccessible();

    // February's invoices were due on 15 March, and March's are due on 15 April.
    await ui.follow('Ageing');
    await page.getByLabel('As of').fill('2026-04-10');
    await ui.expectText(`A ${MARKUP} 38.31 30.25 0.00 0.00 0.00 0.00 68.56`);
    await ui.expectAccessible();

    await ui.follow('Exports');
    await ui.press('VAT register: JPK_V7M');
    await ui.expectText('Choose the period', page.getByRole('alert'));
    await page.getByLabel('Period').selectOption('2026-03');
    const { bytes } = await ui.download(() => ui.press('Documents: JSON Lines'));
    expect(jsonLines(bytes.toString()).map(({ total }) => total)).toEqual(['38.31', '30.25']);
    await ui.expectAccessible();

    await page.goto('/documents/FV-DEMO-2026-03-2');
    await page.getByRole('button', { name: 'Dispute report…' }).waitFor();
    expect(await page.getByRole('button', { name: /Correct|Credit/ }).count()).toBe(0);
  });
});
