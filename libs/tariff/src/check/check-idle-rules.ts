import { groupBy } from '#values/collections';
import { locationsOf } from '../rules';
import type { RateFields } from '../schema';
import { error, type TariffFinding, warning } from './finding';
import type { WrittenRule } from './written-rules';

type Field = keyof RateFields;

/** A kind of rule on which some fields have no effect. */
interface Idleness {
  readonly holds: (rule: WrittenRule) => boolean;
  readonly because: string;
  /** They promise another charge than the one that would be billed. */
  readonly refused?: readonly Field[];
  /** They are only needless. */
  readonly needless?: readonly Field[];
}

const PRICES = ['net', 'gross', 'bands', 'pulse', 'first', 'connection', 'draws'] as const;
const isPriced = ({ free, held }: WrittenRule): boolean => !free && held === undefined;
const isNeverFor = ({ service = [] }: WrittenRule, ...services: string[]): boolean =>
  !service.some((each) => services.includes(each));

const IDLENESSES: readonly Idleness[] = [
  {
    holds: ({ free }) => free === true,
    because: 'is free; give it a price of 0 instead',
    refused: PRICES,
    needless: ['per', 'step'],
  },
  {
    holds: ({ free, surcharge }) => free === true && !surcharge,
    because: 'costs nothing',
    needless: ['paidFrom', 'cap', 'directions'],
  },
  {
    holds: ({ held }) => held !== undefined,
    because: 'holds its records',
    needless: [...PRICES, 'per', 'step', 'directions', 'paidFrom', 'cap', 'surcharge', 'plusHomePrice', 'meter'],
  },
  { holds: (rule) => isNeverFor(rule, 'data'), because: 'is not for data', needless: ['directions'] },
  {
    holds: (rule) => isNeverFor(rule, 'voice', 'video', 'sms', 'mms'),
    because: 'is for data, which has no direction',
    needless: ['direction'],
  },
  { holds: (rule) => isPriced(rule) && rule.pulse !== undefined, because: 'is billed in pulses', needless: ['step'] },
  {
    holds: ({ bands }) => bands?.every(({ net, gross }) => (net ?? gross) !== undefined) ?? false,
    because: 'has a price in each band',
    needless: ['net', 'gross'],
  },
  {
    holds: ({ bands }) => bands?.every(({ per }) => per !== undefined) ?? false,
    because: 'has a "per" in each band',
    needless: ['per', 'step'],
  },
];

/** Fields that would be read and then not used. A table's own field is idle only if it is so for all its rows. */
export function* checkIdleRules(rules: readonly WrittenRule[]): Generator<TariffFinding> {
  const uses = rules.flatMap((rule) =>
    (Object.keys(rule) as Field[])
      .filter((field) => rule[field] !== false)
      .map((field) => ({ rule, field, idleness: idlenessOf(rule, field) })),
  );
  for (const ofOnePlace of groupBy(uses, ({ rule, field }) => rule.pathOf(field).join()).values()) {
    // Whoever writes "free" under a table's "draws" may well expect the allowance to be used up.
    const isShared = ofOnePlace.some(({ idleness }) => !idleness);
    const idle = ofOnePlace.find(
      ({ rule, field, idleness }) => idleness && (!isShared || (field === 'draws' && rule.free)),
    );
    if (!idle?.idleness) continue;
    const { rule, field, idleness } = idle;
    const report = idleness.refused?.includes(field) && !isZero(rule[field]) ? error : warning;
    yield report(rule.pathOf(field), `"${field}" has no effect, because ${rule.id} ${idleness.because}`);
  }
  for (const rule of rules.filter(isPriced)) yield* checkAdditions(rule);
}

function idlenessOf(rule: WrittenRule, field: Field): Idleness | undefined {
  return IDLENESSES.find(
    ({ holds, refused = [], needless = [] }) => (refused.includes(field) || needless.includes(field)) && holds(rule),
  );
}

function isZero(value: unknown): boolean {
  return typeof value === 'string' && Number(value) === 0;
}

function* checkAdditions(rule: WrittenRule): Generator<TariffFinding> {
  const { id, connection, plusHomePrice, pulse, bands = [] } = rule;
  if (connection && !isNeverFor(rule, 'sms', 'mms', 'data'))
    yield error(rule.pathOf('connection'), `only a call has a connection, and ${id} is for more than calls`);
  if (plusHomePrice && locationsOf(rule).some((at) => at === 'home' || at === 'anywhere'))
    yield error(
      rule.pathOf('plusHomePrice'),
      `${id} holds at home, where it would add its own price again; give it "at"`,
    );
  for (const [index, { step }] of bands.entries()) {
    if (step !== undefined && pulse !== undefined)
      yield warning(rule.pathOf('bands', index), `"step" has no effect, because ${id} is billed in pulses`);
  }
}
