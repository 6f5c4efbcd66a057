import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { ListedClose } from '#operations/closing/list-closes';
import type { Matter, Topic } from '#operations/oversight/show-attention';
import { sumOf } from '#values/collections';
import { useRead } from '../api/hooks';
import type { Tone } from '../ui/badge';
import { t } from './texts';

export const STEPS = ['import', 'held', 'close', 'send', 'collect'] as const;
type Step = (typeof STEPS)[number];

/** A step whose tone is `good` is ticked off. */
type Standing = readonly [tone: Tone, note: string];

interface StepsProps {
  readonly current: Step;
  readonly close: ListedClose | undefined;
  readonly previous: ListedClose | undefined;
  readonly hasEnded: boolean;
}

export function Steps({ current, ...month }: StepsProps): ReactNode {
  const standings = useStandings(month);
  return (
    <nav aria-label={t('steps')}>
      <ol className="card steps">
        {STEPS.map((step, index) => {
          const [tone, note] = standings[step] ?? ['plain', '…'];
          return (
            <li key={step}>
              <Link to={`?step=${step}`} aria-current={step === current ? 'step' : undefined}>
                <span className={`mark ${tone}`} aria-hidden>
                  {tone === 'good' ? <Check /> : index + 1}
                </span>
                <span>
                  {t(`step-${step}`)}
                  <small>{note}</small>
                </span>
              </Link>
            </li>
          );
        })}
      </ol>
    </nav>
  );
}

function useStandings({ close, previous, hasEnded }: Omit<StepsProps, 'current'>): Record<Step, Standing | undefined> {
  const { matters, unread } = useRead('showAttention', {}).data ?? {};
  const imports = useRead('listImports', { query: { limit: 500 } }, { enabled: !close }).data?.imports;
  const since = imports?.filter(({ recordedAt, withdrawn }) => !withdrawn && recordedAt > (previous?.closedAt ?? ''));
  const waiting = (
    tone: Tone,
    note: 'toLookAt' | 'toSend' | 'stuck',
    ...kinds: Matter['kind'][]
  ): Standing | undefined => {
    const count = sumOf(matters ?? [], (matter) => (kinds.includes(matter.kind) ? matter.count : 0));
    return count > 0 ? [tone, t(note, { count })] : undefined;
  };
  const unknown = (...topics: Topic[]): Standing | undefined =>
    unread?.some(({ topic }) => topics.includes(topic)) ? ['bad', t('unknown')] : undefined;
  const clear: Standing | undefined = matters && ['good', t('nothingWaiting')];
  const clearOnceClosed: Standing | undefined = close ? clear : ['plain', t('afterClose')];
  const closed: Standing = close?.parked.length ? ['bad', t('incomplete')] : ['good', t('closed')];
  return {
    import:
      unknown('imports') ??
      waiting('warning', 'toLookAt', 'unfinished-imports') ??
      (close ? ['good', t('filesIn')] : since && ['plain', t('importsSoFar', { count: since.length })]),
    held: unknown('held') ?? waiting('warning', 'toLookAt', 'held') ?? clear,
    close: close ? closed : ['plain', t(hasEnded ? 'readyToClose' : 'stillRunning')],
    send:
      unknown('sending') ??
      waiting('bad', 'stuck', 'ksef-rejected', 'letters-stuck', 'webhooks-failing') ??
      waiting('warning', 'toSend', 'ksef-waiting', 'letters-waiting') ??
      clearOnceClosed,
    collect:
      unknown('suspense', 'reminders') ??
      waiting('warning', 'toLookAt', 'suspense', 'reminders-due') ??
      clearOnceClosed,
  };
}
