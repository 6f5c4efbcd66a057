import { Database } from '#event-store/sqlite/database';
import { describeWith } from '../support/programs';
import { servedConsole } from './browser';
import { MARCH, ORDERS, USAGE } from './customers';

const twoYearsEarlier = (text: string) => text.replaceAll('2025-', '2023-').replaceAll('2026-', '2024-');
const pageOf = (number: string) => `/documents/${number.replaceAll('/', '-')}`;
const FROZEN = MARCH.replace('2026', '2024');
const LATER = 'FV/DEMO/2024/04/1';

describeWith('chromium')('the Polish console, over frozen periods and damage', () => {
  const ui = servedConsole(
    ['ops'],
    async ({ run, write, store }) => {
      const may = 'id,number,start,service,peer,seconds\nu5,601000002,2024-05-02 10:00:00,voice,221234567,60';
      await run('import', 'orders', write('orders.csv', twoYearsEarlier(ORDERS)));
      await run('import', 'usage', write('usage.csv', twoYearsEarlier(USAGE)), write('may.csv', may));
      await run('close', '2024-02..2024-04', '--no-pdf');
      await run('retire', 'usage', '--before', '2024-04');
      const database = new Database(store);
      database.exec(`DROP TRIGGER events_are_never_updated;
        UPDATE events SET actor = 'nobody' WHERE type = 'UsageRecorded'`);
      database.close();
    },
    'pl',
  );

  it('says what a damaged event hides, beside the other matters', async () => {
    await ui.signIn('ops');
    await ui.expectText('Nie można policzyć wstrzymanych rekordów Zdarzenie 1');
    await ui.expectText('Można zamknąć maj 2024');
    await ui.expectAccessible();
  });

  it('offers no correction of a frozen document', async () => {
    await ui.signIn('ops', pageOf(FROZEN));
    await ui.expectText('Pozostaje taki, jak go wystawiono');
    expect(await ui.page.getByRole('button', { name: 'Skoryguj…' }).count()).toBe(0);
    await ui.page.goto(pageOf(LATER));
    await ui.page.getByRole('button', { name: 'Skoryguj…' }).waitFor();
  });

  it('names in Polish the fields that do not replay', async () => {
    await ui.page.route('**/replay', async (route) => {
      const replay = await (await route.fetch()).json();
      await route.fulfill({ json: { ...replay, identical: false, differingFields: ['lines', 'dueDate'] } });
    });
    await ui.signIn('ops', pageOf(LATER));
    await ui.expectText('różni się w polach: pozycje, termin płatności.');
  });
});
