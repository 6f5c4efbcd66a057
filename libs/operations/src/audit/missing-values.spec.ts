import { streams } from '#history/streams';
import { grosz, NUMBER } from '../../../../test/support/grosz';
import { AuditStore, AuditStoreHandler } from './audit-store';

const audit = (log) => new AuditStoreHandler(log).execute(new AuditStore({}));

async function withACall() {
  const t = grosz();
  await t.subscribe('diallo/kontakt-30', '2026-03-01');
  await t.usage({ start: '2026-03-31 23:30:00', seconds: 60 });
  return t;
}

it.each(['ids', 'starts', 'peers', 'quantities', 'lines'])('reports a batch that has too few %s', async (column) => {
  const { log, usage } = await withACall();
  await usage({ start: '2026-04-01 00:30:00', seconds: 61 });
  const stream = streams.usage('2026-03', NUMBER);
  const [sound] = await log.read(stream);
  const data = { ...sound.data, ids: 'forged', [column]: [] };
  await log.append({ stream, after: sound, facts: [{ ...sound, data }] }, 'test');
  const { findings } = await audit(log);
  expect(findings.map(({ message }) => message).join()).toContain(`too few ${column}`);
});

it('reports a close that finished and never started', async () => {
  const { log, close } = await withACall();
  await close('2026-03');
  const events = await log.read(streams.closes);
  const finish = events.find(({ type }) => type === 'CloseFinished');
  const data = { ...finish.data, summary: { ...finish.data.summary, period: '2026-04' } };
  await log.append({ stream: streams.closes, after: events.at(-1), facts: [{ ...finish, data }] }, 'test');
  const { findings } = await audit(log);
  expect(findings.map(({ message }) => message)).toContain('cannot be checked: the close of 2026-04 has no start');
});
