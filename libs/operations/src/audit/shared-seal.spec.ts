import { createHash, randomUUID } from 'node:crypto';
import { EsdbStore } from '#event-store/esdb/esdb-store';
import { EsdbServer } from '../../../../test/support/esdb-server';
import { grosz } from '../../../../test/support/grosz';

let server: EsdbServer;
let store: EsdbStore;
/** What version 1.0 took for the heads of the other application's streams. */
let others;

beforeEach(async () => {
  server = await new EsdbServer().start();
  store = await EsdbStore.open(server.address);
  others = [];
});
afterEach(async () => {
  await store.close();
  server.stop();
});

function intrude(stream: string, metadata: { hash?: string } = {}) {
  const revision = server.log.lengthOf(stream);
  others.push({ stream, revision: revision + 1, hash: metadata.hash ?? '', position: server.log.end });
  const event = { id: randomUUID(), type: 'Placed', contentType: 'application/json', data: Buffer.from('{}') };
  server.log.append(stream, revision, [{ ...event, metadata: Buffer.from(JSON.stringify(metadata)) }]);
}

/** It listed every stream of the server. */
async function closeAsReleased(period: string) {
  const heads = async (filter) => {
    const { prefix, after = 0, through } = filter;
    const own = await store.heads(filter);
    if (prefix !== '' || through === undefined) return own;
    const grown = [...own, ...others.filter(({ position }) => position > after && position <= through)];
    return [...new Map(grown.map((head) => [head.stream, head])).values()].sort((a, b) =>
      a.stream < b.stream ? -1 : 1,
    );
  };
  return (await grosz(Object.assign(Object.create(store), { heads })).close(period)).seal;
}

it("confirms version 1.0's seals over another application's events, and the later seals that follow from them", async () => {
  const app = grosz(store);
  intrude('cart-1');
  await app.subscribe('diallo/kontakt-30', '2026-03-01');
  server.log.addSystemEvents(450);
  intrude('cart-1');
  intrude('zamówienie-7', { hash: 'etag-7' });
  const seals = [await closeAsReleased('2026-03')];
  intrude('cart-2');
  seals.push(await closeAsReleased('2026-04'));
  intrude('cart-3');
  seals.push((await app.close('2026-05')).seal);
  expect(await app.audit({ seals })).toMatchObject({ findings: [], sealsConfirmed: seals });

  server.log.drop(({ stream }) => stream === 'cart-2');
  expect((await app.audit({ seals })).sealsConfirmed).toEqual([seals[0]]);
});

it("lets no foreign event stand in a seal for one of Grosz's", async () => {
  const app = grosz(store);
  await app.subscribe('diallo/kontakt-30', '2026-03-01');
  intrude('usage-2026-03-609999999', { hash: createHash('sha256').digest('hex') });
  await closeAsReleased('2026-03');
  expect((await app.audit()).findings).toContainEqual(expect.objectContaining({ check: 'seal' }));
});
