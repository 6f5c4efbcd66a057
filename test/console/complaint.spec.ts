import { describeWith } from '../support/programs';
import { PASSWORD, servedConsole } from './browser';
import { closeMarch, MARCH } from './customers';

const COMPLAINT = 'RK-FV-DEMO-2026-03-1-1';
const TEXT = 'Nie dzwoniłem 15 marca do Niemiec.';

describeWith('chromium')('the console in Polish, for support', () => {
  const ui = servedConsole(['support'], closeMarch, 'pl');
  const dialog = () => ui.page.getByRole('dialog');

  it('takes a complaint from filing to answer', async () => {
    const { page } = ui;
    await ui.signIn('support', '/complaints');
    await ui.expectText('Nie ma takich reklamacji.');
    await page.keyboard.press('/');
    await page.keyboard.type('2026/03/1');
    await page.getByRole('option', { name: MARCH }).waitFor();
    await page.keyboard.press('Enter');
    await ui.expectText('Naliczono, z VAT 38,31 zł');

    await ui.press('Nowa reklamacja…');
    await dialog().getByLabel('Treść reklamacji').fill(TEXT);
    await dialog().getByLabel('Kwota sporna').fill('10,5');
    await ui.expectText('Kwota sporna, zł 10,50', dialog());
    await ui.expectAccessible();
    await ui.press('Zarejestruj reklamację');
    const acknowledgement = await ui.download(() => ui.follow('Pobierz potwierdzenie'));
    expect(acknowledgement.name).toBe(`${COMPLAINT}.pdf`);

    await ui.press(/Rozmowy zagraniczne/);
    await ui.press('15.03.2026 14:39:32');
    await ui.expectText('= 4,92 zł');
    await ui.press('Unieważnij…');
    await page.getByLabel('Powód').fill('Błąd centrali');
    await ui.press('Unieważnij rekord');
    await ui.expectText('Różnica −6,05 zł');
    await ui.press('Skoryguj…');
    await page.getByLabel('Powód').fill('Reklamacja');
    await ui.press('Wystaw korektę');
    await ui.expectText('Wystawiono korektę FK/DEMO/2026/04/1.');
    await ui.expectAccessible();

    await ui.follow('Reklamacje');
    await ui.expectRows('Reklamacje', [[expect.any(String), 'Zostało 30 dni', MARCH, 'A', TEXT, '10,50']]);
    await ui.press(/^\d\d\.\d\d\.\d{4}$/);
    await ui.press('Odpowiedz…');
    await page.getByLabel('Uzasadnienie').fill('Pozostałe opłaty są zgodne z cennikiem.');
    await page.getByLabel('Imię i nazwisko').fill('Anna Zmyślona');
    await page.getByLabel('Stanowisko').fill('Konsultantka');
    // The correction gave 6.05 of the 10.50 that was claimed.
    await ui.expectText('Rozstrzygnięcie Uznana w części Kwota do zwrotu 6,05 zł', dialog());
    await ui.expectAccessible();
    await ui.press('Zapisz odpowiedź');
    await ui.expectText(`Uznana w części ${MARCH} A ${TEXT} 10,50`);
    const answer = await ui.download(() => ui.follow('Odpowiedź'));
    expect(answer.name).toBe(`${COMPLAINT}-O1.pdf`);
    expect(answer.bytes.toString('latin1', 0, 5)).toBe('%PDF-');
    await ui.expectAccessible();
  });

  it('shows a penalty before the order is placed, and keeps the form through the end of the session', async () => {
    const { page, grosz } = ui;
    const fields = ['account=B', 'plan=diallo/kontakt-30', 'number=601000003', 'term=12', 'discount=365.00'];
    await grosz.run('order', 'activate', 'date=2026-04-01', ...fields);
    await ui.signIn('support', '/accounts/B');
    await ui.press('Nowe zlecenie…');
    await page.getByLabel('Zlecenie', { exact: true }).selectOption('terminate');
    await dialog().getByLabel('Data').fill('2026-04-30');
    await page.getByLabel('Powód').selectOption('subscriber');
    // 335 of the term's 365 days are left.
    await ui.expectText('karą umowną w wysokości 335,00 zł', dialog());
    await ui.expectAccessible();

    await page.context().clearCookies();
    ui.allowRefusal('401 /api/orders');
    await ui.press('Złóż zlecenie');
    await page.getByLabel('Hasło').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await page.getByLabel('Hasło').waitFor({ state: 'detached' });
    expect(await dialog().getByLabel('Data').inputValue()).toBe('2026-04-30');
    await ui.press('Złóż zlecenie');
    await ui.expectText('od 01.04.2026 do 30.04.2026', ui.card('Usługi'));

    await ui.press('English');
    await ui.expectText('2026-04-01 to 2026-04-30', ui.card('Subscriptions'));
  });
});
