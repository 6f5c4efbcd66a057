import { spawnSync } from 'node:child_process';
import { journalOf } from '#ledger/journal';
import { describeWith } from '../../../test/support/programs';
import { invoice } from '../../../test/support/plain-documents';
import { charted, hledgerJournal } from './journal';

describeWith('hledger')('the hledger journal', () => {
  it("keeps users' text out of its syntax and their accounts apart, in any locale", () => {
    const texts = ['a:b', 'a  b', 'a;b', '(a)', 'Żółć 😀', 'Zolc', 'x\n    assets:bank  5 PLN'];
    const documents = texts.map((text) => {
      const sample = invoice(['1.00', '0.23', '1.23']);
      return { ...sample, account: text, buyer: { ...sample.buyer, name: text } };
    });
    const entries = journalOf({ documents, payments: [], bankItems: [], closedThrough: '2026-03' });
    const input = [...hledgerJournal(entries.map((entry) => charted(entry, { receivable: '201 receivable' })))].join(
      '',
    );
    const args = ['-f', '-', '--strict', 'balance', '^201 receivable:[^:]+$', '--format', '%(total)', '--no-total'];
    const { stdout, stderr } = spawnSync('hledger', args, {
      input,
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C' },
    });
    expect([stderr, stdout]).toEqual(['', '1.23 PLN\n'.repeat(texts.length)]);
  });
});
