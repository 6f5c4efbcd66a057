import type { StoredEvent } from './event-store';
import { hashOf, NO_HASH, verifyChain } from './hash-chain';

const FIRST = {
  stream: 'a',
  revision: 1,
  type: 'Noted',
  version: 1,
  effectiveAt: '2026-03-01',
  recordedAt: '2026-03-02T10:00:00.000Z',
  actor: 'test',
  data: '{"ż":1}',
};

function chain(): StoredEvent[] {
  let hash = NO_HASH;
  return [1, 2, 3].map((revision) => {
    hash = hashOf(hash, { ...FIRST, revision });
    return { ...FIRST, revision, hash, position: revision };
  });
}

describe('the hash chain', () => {
  it('hashes as every stored log depends on, here worked out with sha256sum', () => {
    expect(hashOf(NO_HASH, FIRST)).toBe('4caafafe85cec7832592a5082cc9cf1f100f9c98114e5171a5cbcf3294455bee');
  });

  it('accepts a whole stream, its end alone, and new positions', () => {
    expect(() => verifyChain(chain(), 1)).not.toThrow();
    expect(() => verifyChain(chain().slice(1))).not.toThrow();
    expect(() =>
      verifyChain(
        chain().map((event) => ({ ...event, position: 10 * event.position })),
        1,
      ),
    ).not.toThrow();
  });

  it.each(['stream', 'type', 'version', 'effectiveAt', 'recordedAt', 'actor', 'data', 'hash'])(
    'notices a changed %s',
    (field) => {
      const events = chain().map((event) => (event.revision === 2 ? { ...event, [field]: 'other' } : event));
      expect(() => verifyChain(events, 1)).toThrow(/^event 2 of stream \w+ does not match its hash$/);
    },
  );

  it('notices an edit whose own hash was made anew, at the next event', () => {
    const edited = { ...FIRST, data: '2' };
    const events = chain().with(0, { ...edited, hash: hashOf(NO_HASH, edited), position: 1 });
    expect(() => verifyChain(events, 1)).toThrow('event 2 of stream a does not match');
  });

  it.each([1, 2])('names event %i when it is missing', (missing) => {
    const events = chain().filter(({ revision }) => revision !== missing);
    expect(() => verifyChain(events, 1)).toThrow(`event ${missing} of stream a is missing`);
  });
});
