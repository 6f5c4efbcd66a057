import type { OrderOf } from '#accounts/order-schema';
import type { AccountView } from '#operations/accounts/show-account';
import type { ListedVersion, Offered } from '#operations/tariffs/list-tariffs';
import { formatPhone } from '../format';
import type { Choice } from '../ui/field';
import type { OrderKind } from './order-kinds';

const TERMINATION_REASONS: Readonly<Record<OrderOf<'terminate'>['reason'], string>> = {
  subscriber: 'The subscriber’s notice',
  'port-out': 'The number is ported out',
  breach: 'Breach of contract',
  operator: 'The operator’s decision',
};

interface Context {
  readonly kind: OrderKind;
  readonly view?: AccountView;
  readonly tariffs: readonly ListedVersion[];
  /** The number that has been chosen, if it is not the first. */
  readonly number?: string;
}

/** The values that a field can take, or undefined for one that is typed in. */
export function choicesFor(field: string, { kind, view, tariffs, number }: Context): Choice[] | undefined {
  const subscriptions = view?.subscriptions.toReversed() ?? [];
  const plan = (subscriptions.find((each) => each.number === number) ?? subscriptions[0])?.plan;
  const offers = tariffs.filter(({ id }) => kind === 'activate' || plan?.startsWith(`${id}/`));

  if (field === 'number' && kind !== 'activate')
    return unique(subscriptions.map((each) => [each.number, `${formatPhone(each.number)} (${each.plan})`]));
  if (field === 'plan') return offered(offers.flatMap(({ plans }) => plans));
  if (field === 'item') return offered(offers.flatMap(({ items }) => items));
  if (field === 'reason' && kind === 'terminate') return unique(Object.entries(TERMINATION_REASONS));
  return undefined;
}

/** An order can be dated back, so what any version has offered is there. */
function offered(offers: readonly Offered[]): Choice[] {
  return unique(offers.map(({ id, label }) => [id, `${id}: ${label}`]));
}

function unique(entries: readonly (readonly [value: string, label: string])[]): Choice[] {
  return [...new Map(entries)].map(([value, label]) => ({ value, label }));
}
