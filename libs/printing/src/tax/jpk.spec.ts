import { INVENTED_SELLER } from '#billing/seller';
import { jpkXml } from './jpk';

it.each([
  [{ email: undefined, taxOffice: '1471' }, "seller's email. Add it"],
  [{ email: 'biuro@example.com', taxOffice: undefined }, "seller's taxOffice. Add it"],
  [{ email: undefined, taxOffice: undefined }, "seller's email and taxOffice. Add them"],
])('asks for no more than the seller lacks: %j', (settings, asked) => {
  expect(() => jpkXml({ period: '2026-03', rows: [] }, { ...INVENTED_SELLER, ...settings })).toThrow(asked);
});
