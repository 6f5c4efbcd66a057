import { INVENTED_SELLER } from '#billing/seller';
import { sellersFrom } from '#intake/config/sellers-file';
import { tariffSchema } from '#tariff/schema';
import { buildSchemas, strictSchemas } from '../../../../../test/support/api-schemas';
import { SHIPPED } from '../../../../../test/support/grosz';
import { openApiDocument } from './document';

let faultsIn;
beforeAll(() => {
  expect(buildSchemas()).toBe(true);
  faultsIn = strictSchemas(openApiDocument());
});

const fits = (path: string, body: object) =>
  faultsIn(['paths', path, 'post', 'requestBody', 'content', 'application/json', 'schema'], body).length === 0;

const { invented, ...SELLER } = INVENTED_SELLER;

it.each([
  [{}, true],
  [{ paymentDays: undefined }, true],
  [{ supportLimit: '50.00', reminders: { afterDays: 10 }, ksef: { environment: 'test' } }, true],
  [{ nip: undefined }, false],
  [{ invented }, false],
  [{ supportLimit: 'much' }, false],
  [{ ksef: { environment: 'staging' } }, false],
])('agrees with the server on a seller with %j', (change, isValid) => {
  const body = { sellers: [{ ...SELLER, ...change }] };
  expect([fits('/api/sellers', body), sellersFrom.safeParse(body).success]).toEqual([isValid, isValid]);
});

it.each([
  ...SHIPPED.map((tariff) => [tariff.id, tariff, true]),
  ['no plans', { ...SHIPPED[0], plans: undefined }, false],
  ['an unknown basis', { ...SHIPPED[0], basis: 'tare' }, false],
  ['a misspelt key', { ...SHIPPED[0], rate: [] }, false],
])('agrees with the server on a draft tariff: %s', (_, tariff, isValid) => {
  const verdicts = [fits('/api/closes/{period}/what-if', { tariff }), tariffSchema.safeParse(tariff).success];
  expect(verdicts).toEqual([isValid, isValid]);
});
