import { distinct, groupBy, ownEntry } from '#values/collections';
import type { NumberBlock } from '../number-pattern';
import { type Destination, destinationsOf, isRuleFor, locationsOf, rankOf } from '../rules';
import type { TariffDefinition } from '../schema';
import { error, type TariffFinding } from './finding';
import { ANY_PEER, type Class, peerClassesOf, type Situation, situationsOf } from './situations';
import type { WrittenRule } from './written-rules';

/** One rule's bid for the records that go to one destination from one location. */
interface Claim {
  readonly rule: WrittenRule;
  readonly destination: Destination;
  readonly location: string;
  readonly rank: number;
}

/** The claims that one peer falls under. */
interface Contest {
  readonly peer: string;
  readonly claims: readonly Claim[];
}

/**
 * Finds rules that tie for a record, and rules that win none. It tries one record of every class that the tariff's
 * rules can tell apart, so what it reports is exact, and comes with an example.
 */
export function* checkRanking(tariff: TariffDefinition, written: readonly WrittenRule[]): Generator<TariffFinding> {
  const rules = written.filter(({ overriddenBy }) => overriddenBy === undefined);
  const claims = rules.flatMap(claimsOf);
  const peers = peerClassesOf(tariff);
  const winners = new Set<WrittenRule>();
  const beatenBy = new Map<WrittenRule, WrittenRule>();
  const ties = new Map<string, TariffFinding>();

  for (const situation of situationsOf(tariff)) {
    const fitting = claims.filter(
      ({ rule, location }) => isRuleFor(rule, situation) && situation.location.names.includes(location),
    );
    const contests =
      situation.service === 'data'
        ? contestsByName(fitting, [ANY_PEER])
        : [...contestsByName(fitting, peers), ...contestsByNumber(fitting)];
    for (const contest of contests) {
      for (const eligible of fieldsOf(contest.claims, tariff)) {
        const best = Math.max(...eligible.map(({ rank }) => rank));
        const [winner, ...rivals] = distinct(eligible.filter(({ rank }) => rank === best).map(({ rule }) => rule));
        if (!winner) continue;
        for (const { rule } of eligible) beatenBy.set(rule, winner);
        for (const rule of [winner, ...rivals]) winners.add(rule);
        for (const rival of rivals) {
          const message = `${rival.id} overlaps ${winner.id}: neither is more specific for ${describe(situation, contest)}`;
          if (!ties.has(`${winner.id} ${rival.id}`)) ties.set(`${winner.id} ${rival.id}`, error(rival.path, message));
        }
      }
    }
  }

  yield* ties.values();
  for (const rule of rules.filter((candidate) => !winners.has(candidate))) {
    const stronger = beatenBy.get(rule)?.id;
    const cause = stronger
      ? `more specific rules, such as ${stronger}, take all its records`
      : 'no record is left for it';
    yield error(rule.path, `${rule.id} is unreachable: ${cause}`);
  }
}

function claimsOf(rule: WrittenRule): Claim[] {
  return destinationsOf(rule).flatMap((destination) =>
    locationsOf(rule).map((location) => ({ rule, destination, location, rank: rankOf(rule, destination, location) })),
  );
}

function contestsByName(claims: readonly Claim[], peers: readonly Class[]): Contest[] {
  return peers.map(({ names, example }) => ({
    peer: example,
    claims: claims.filter(({ destination }) => typeof destination === 'string' && names.includes(destination)),
  }));
}

/** A block outranks every name and every shorter block, so only the claims on the very same block compete. */
function contestsByNumber(claims: readonly Claim[]): Contest[] {
  const numbered = claims.flatMap((claim) =>
    typeof claim.destination === 'string' ? [] : { claim, block: claim.destination },
  );
  const isTakenUp = takingUp(numbered.filter(({ claim }) => isUnconditional(claim)).map(({ block }) => block));
  return [...groupBy(numbered, ({ block }) => patternOf(block))]
    .filter(([, group]) => group.some(({ block }) => !isTakenUp(block)))
    .map(([peer, group]) => ({ peer, claims: group.map(({ claim }) => claim) }));
}

function isUnconditional({ rule }: Claim): boolean {
  return rule.network === undefined && rule.addOn === undefined;
}

/** Tells whether longer prefixes among these blocks take every number of a block. */
function takingUp(blocks: readonly NumberBlock[]): (block: NumberBlock) => boolean {
  const patterns = new Set(blocks.map(patternOf));
  const stems = new Set(blocks.flatMap(({ prefix }) => [...prefix].map((_, index) => prefix.slice(0, index))));
  const isTakenUp = ({ prefix, length = 0 }: NumberBlock): boolean =>
    prefix.length < length &&
    stems.has(prefix) &&
    [...'0123456789'].every((digit) => {
      const part = { prefix: prefix + digit, length };
      return patterns.has(patternOf(part)) || patterns.has(patternOf({ prefix: part.prefix })) || isTakenUp(part);
    });
  return isTakenUp;
}

function patternOf({ prefix, length }: NumberBlock): string {
  return length === undefined ? `${prefix}...` : prefix.padEnd(length, 'x');
}

/** The claims that stand, for each network of the peer's and with up to two add-ons on: two are enough for a tie. */
function fieldsOf(claims: readonly Claim[], { items }: TariffDefinition): (readonly Claim[])[] {
  if (claims.every(isUnconditional)) return [claims];
  const networks = distinct(['', ...claims.flatMap(({ rule }) => rule.network ?? [])]);
  const addOns = distinct(['', ...claims.map(({ rule }) => rule.addOn ?? '')]);
  const excludes = (one: string, other: string): boolean => ownEntry(items, one)?.excludes?.includes(other) ?? false;
  const pairs = addOns.flatMap((one, index) =>
    addOns.slice(index).flatMap((other) => (excludes(one, other) && excludes(other, one) ? [] : [[one, other]])),
  );
  return networks.flatMap((network) =>
    pairs.map((on) =>
      claims.filter(({ rule }) => (rule.network?.includes(network) ?? true) && ['', ...on].includes(rule.addOn ?? '')),
    ),
  );
}

function describe({ service, direction, location, plan }: Situation, { peer }: Contest): string {
  const withWhom = service === 'data' ? '' : ` ${direction === 'out' ? 'to' : 'from'} ${peer}`;
  return `${service}${withWhom}, ${location.example}, on ${plan}`;
}
