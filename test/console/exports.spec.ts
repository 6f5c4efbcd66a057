it.each([
  ['en', 'Covers all sellers'],
  ['pl', 'Obejmuje wszystkich sprzedawców'],
])('in %s, each export keeps to the chosen seller, or says that it does not', async (language, caveat) => {
  const download = jest.fn();
  jest.resetModules();
  jest.doMock('../../apps/console/src/api/client', () => ({ download }));
  jest.doMock('../../apps/console/src/language/language', () => ({ language, LANGUAGES: ['en', 'pl'] }));
  const { EXPORTS } = await import('../../apps/console/src/finance/exports');
  expect(EXPORTS.length).toBeGreaterThan(0);
  for (const { title, about, formats } of EXPORTS) {
    for (const save of Object.values(formats)) {
      await save({ period: '2026-03', seller: 'north' });
      const [, { query }] = download.mock.lastCall;
      expect([title, query.seller]).toEqual([title, about.includes(caveat) ? undefined : 'north']);
    }
  }
});
