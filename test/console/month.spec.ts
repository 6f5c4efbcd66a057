import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mailServer } from '../support/mail-server';
import { describeWith } from '../support/programs';
import { PASSWORD, servedConsole } from './browser';
import { builtServer } from './servers';

/**
 * On Diallo Kontakt 30 a call to Germany is 0.82 net for each started 30 s, so u1 is 4.92. With the fee of 24.59 and the
 * activation of 81.97, March is 111.48 net and 137.12 gross.
 */
const USAGE = `id,number,start,service,peer,seconds
u1,601000001,2026-03-15 14:39:32,voice,+493090000206,166
u2,601000001,2026-02-30 10:00:00,voice,221234567,60
`;

describeWith('chromium')('the console, in Polish, from an empty store', () => {
  let smtp: Awaited<ReturnType<typeof mailServer>>;
  beforeAll(async () => (process.env.GROSZ_SMTP = (smtp = await mailServer()).url));
  afterAll(() => delete process.env.GROSZ_SMTP);
  const ui = servedConsole(['admin'], undefined, 'pl', builtServer);

  const dialog = () => ui.page.getByRole('dialog');
  const step = (name: string) =>
    ui.page.getByRole('navigation', { name: 'Kroki miesiąca' }).getByRole('link', { name }).click();
  async function fill(fields: Record<string, string>) {
    for (const [name, value] of Object.entries(fields)) {
      const field = dialog().locator(`[name="${name}"]`);
      await ((await field.evaluate(({ tagName }) => tagName)) === 'SELECT'
        ? field.selectOption(value)
        : field.fill(value));
    }
  }
  async function order(fields: Record<string, string>, type?: string) {
    if (type) {
      await ui.press('Nowe zlecenie…');
      await ui.page.getByLabel('Zlecenie', { exact: true }).selectOption(type);
    }
    await fill({ date: '2026-03-01', ...fields });
    await dialog()
      .getByRole('button', { name: /^(Złóż zlecenie|Załóż konto)$/ })
      .click();
    await dialog().waitFor({ state: 'detached' });
  }
  async function importUsage(name: string, text: string, confirmation: string) {
    await ui.page.getByLabel(/^Połączenia/).setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
    await ui.expectText('To podgląd: nic jeszcze nie zapisano.');
    await ui.press(confirmation);
  }

  it('sets up a seller and a customer, takes back a wrong file, closes the month and sends the invoice', async () => {
    const { page } = ui;
    await ui.signIn('admin');
    await ui.expectAccessible();
    await ui.follow('Uzupełnij dane sprzedawcy');
    await ui.press('Dodaj sprzedawcę…');
    await fill({
      id: 'KOM',
      name: 'Zmyślona Komórka sp. z o.o.',
      nip: '111-111-11-12',
      street: 'ul. Zmyślona 1',
      postcode: '00-001',
      city: 'Warszawa',
      bankAccount: '30 9990 0003 0000 0000 0000 0001',
      'mail.from': 'faktury@operator.example',
      supportLimit: '150,50',
    });
    ui.allowRefusal('400 /api/sellers');
    await ui.press('Sprawdź');
    await ui.expectText('NIP: ', page.getByRole('alert'));
    await fill({ nip: '111-111-11-11' });
    await ui.press('Sprawdź');
    await ui.expectText('Dane są poprawne.');
    await ui.expectAccessible();
    await ui.press('Zapisz');
    await ui.expectText('Limit obsługi klienta 150,50 zł');

    await ui.follow('Dziś');
    await ui.follow('Dodaj pierwszego klienta i usługę');
    await ui.press('Załóż konto…');
    const buyer = { name: 'Anna Zmyślona', street: 'ul. Próbna 2', postcode: '00-002', city: 'Warszawa' };
    await order({ account: 'A', ...buyer, email: 'anna@abonent.example' });
    ui.allowRefusal('422 /api/accounts/A/order-cost');
    await order({ plan: 'diallo/kontakt-30', number: '601000001' }, 'activate');
    await order({ item: 'e-invoice' }, 'give-consent');

    await ui.follow('Miesiąc');
    await importUsage('zły.csv', USAGE.replace(',166', ',16600'), 'Importuj 1 wiersz');
    const rejects = await ui.download(() => ui.follow('Pobierz 1 odrzucony wiersz'));
    expect(rejects.bytes.toString()).toContain('2026-02-30');
    await ui.press('Wycofaj…');
    await ui.expectText('Pliki zły.csv Wycofane wiersze 1 Konta 1', dialog());
    await dialog().getByLabel('Powód').fill('Plik z testów');
    await ui.expectAccessible();
    await ui.press('Wycofaj import');
    await ui.expectText('Wycofany admin: Plik z testów');
    await importUsage('marzec.csv', USAGE, 'Importuj 1 wiersz');
    await ui.expectText('Zaimportowany');
    await ui.expectAccessible();

    await step('Zamknięcie');
    await ui.press('Zamknij na próbę');
    await ui.press('Zamknij okres…');
    await ui.expectText('Dokumenty 1 Netto 111,48 zł Brutto 137,12 zł', dialog());
    expect(await page.getByRole('button', { name: 'Wystaw dokumenty' }).isDisabled()).toBe(true);
    await page.getByLabel('Potwierdzam sumy').check();
    await ui.expectAccessible();
    await ui.press('Wystaw dokumenty');
    await ui.expectText('przez: admin. Data wystawienia dokumentów: 01.04.2026.');

    await ui.follow('Dziś');
    await ui.follow('1 przesyłka czeka na wysłanie');
    await ui.press('Wyślij przesyłki…');
    await ui.expectText('E-mailem: 1.', dialog());
    await ui.press(/^Wyślij$/);
    await ui.expectText('Czekają na e-mail 0 Czekają na pocztę 0 Wysłane e-mailem 1');
    await ui.expectAccessible();
    expect(smtp.received).toMatchObject([
      {
        recipients: ['anna@abonent.example'],
        subject: expect.stringContaining('FV/KOM/2026/03/1'),
        attachments: [{ contentType: 'application/pdf' }],
      },
    ]);

    await step('Wpłaty i wezwania');
    await ui.press('Wykonaj te kroki…');
    await ui.press(/^Wystaw$/);
    await ui.expectText('Anna Zmyślona Pierwsze wezwanie', ui.card('Wystawione wezwania'));
    await ui.expectAccessible();

    await page.goto('/finance/activity?what=marked');
    await ui.expectRows('Aktywność', [
      [expect.any(String), 'admin', 'Wycofanie importu', '', 'Nr 1', '', 'Plik z testów'],
    ]);
    await ui.expectAccessible();
  });

  it('shows a tariff’s prices, and checks, tries and publishes a draft', async () => {
    const { page } = ui;
    await ui.signIn('admin', '/settings/tariffs');
    await ui.press(/ diallo$/);
    await page.getByLabel('Znajdź cenę').fill('diallo/kontakt-30');
    await ui.expectText('24,59', page.getByRole('table', { name: 'Plany' }));

    const files = readdirSync('tariffs/diallo').map((name) => {
      const text = readFileSync(join('tariffs/diallo', name), 'utf8');
      return {
        name,
        mimeType: 'text/yaml',
        buffer: Buffer.from(name === 'tariff.yaml' ? text.replace('24.59', '34.59') : text),
      };
    });
    await page.getByLabel(/^Pliki cennika/).setInputFiles(files);
    await ui.expectText('Cennik diallo nie ma błędów.');
    await page.getByLabel('Pierwszy dzień').fill('2026-06-01');
    await ui.expectText('Od 01.06.2026. Objęte usługi: 1. Nowy abonament od razu: 1');
    await ui.press('Przelicz');
    await ui.expectText('Różnica +12,30 zł');
    await ui.expectAccessible();
    await ui.press('Opublikuj…');
    await ui.press(/^Opublikuj$/);
    await ui.expectText('diallo 01.06.2026 Obowiązuje');
  });

  it('adds a user and a token, and changes one’s own password without ending the session', async () => {
    const { page } = ui;
    await ui.signIn('admin', '/settings/users');
    await ui.press('Dodaj użytkownika…');
    await fill({ name: 'centrala', role: 'ingest' });
    await ui.press(/^Dodaj$/);
    await ui.press('Wydaj token…');
    await fill({ user: 'centrala' });
    await ui.press(/^Wydaj$/);
    const headers = { Authorization: `Bearer ${await page.locator('.secret').innerText()}` };
    expect(await (await page.request.get('/api/me', { headers })).json()).toEqual({ name: 'centrala', role: 'ingest' });
    await ui.expectAccessible();

    await ui.follow('Twoje hasło');
    await page.getByLabel('Obecne hasło').fill(PASSWORD);
    await page.getByLabel('Nowe hasło', { exact: true }).fill('another password');
    await page.getByLabel('Powtórz nowe hasło').fill('another password');
    await ui.press('Zmień hasło');
    await ui.expectText('Hasło zostało zmienione.');
    await ui.expectAccessible();
    expect((await page.request.get('/api/me')).status()).toBe(200);
  });
});
