import { entryOf } from '#values/collections';
import { classifyForeignNumber } from '#values/countries';
import { lineKindOf } from '#values/phone-number';
import type { Rule } from './rule';
import { ANY_DESTINATION, destinationsOf, locationsOf, rankOf } from './rules';
import type { Zones } from './zones';

/** What a rule may ask about a record beyond its own fields. */
export interface Circumstances {
  peerIsFamily(): boolean;
  peerNetwork(): string;
  hasAddOn(item: string): boolean;
}

interface Candidate {
  readonly rule: Rule;
  readonly rank: number;
  readonly length: number | undefined;
}

interface PrefixNode {
  readonly next: Map<number, PrefixNode>;
  readonly candidates: Candidate[];
}

const newNode = (): PrefixNode => ({ next: new Map(), candidates: [] });

/** The rules for one plan, line, service, direction and location, indexed by destination. */
export class RuleTable {
  private readonly prefixes = newNode();
  private readonly named = new Map<string, Candidate[]>();

  /** `locations` are all the names that the subscriber's place goes by. */
  constructor(
    rules: readonly Rule[],
    locations: readonly string[],
    private readonly zones: Zones,
  ) {
    for (const rule of rules) {
      for (const location of locationsOf(rule.definition).filter((name) => locations.includes(name))) {
        for (const destination of destinationsOf(rule.definition)) {
          const rank = rankOf(rule.definition, destination, location);
          if (typeof destination === 'string') {
            entryOf(this.named, destination, () => []).push({ rule, rank, length: undefined });
          } else this.nodeAt(destination.prefix).candidates.push({ rule, rank, length: destination.length });
        }
      }
    }
  }

  find(peer: string, circumstances: Circumstances): Rule | undefined {
    let best = better(undefined, this.named.get(ANY_DESTINATION), peer, circumstances);
    if (peer.includes('@')) return better(best, this.named.get('email'), peer, circumstances)?.rule;

    const line = lineKindOf(peer);
    if (line) {
      best = better(best, this.named.get(line), peer, circumstances);
      const family = this.named.get(line === 'mobile' ? 'family-mobile' : 'family-fixed');
      if (family && circumstances.peerIsFamily()) best = better(best, family, peer, circumstances);
    } else if (peer.startsWith('+')) {
      const { places, kind } = classifyForeignNumber(peer);
      for (const name of ['abroad', `foreign-${kind}`, ...this.zones.of(places, kind)]) {
        best = better(best, this.named.get(name), peer, circumstances);
      }
    }

    let node: PrefixNode | undefined = this.prefixes;
    for (let index = 0; node && index < peer.length; index++) {
      node = node.next.get(peer.charCodeAt(index));
      best = better(best, node?.candidates, peer, circumstances);
    }
    return best?.rule;
  }

  private nodeAt(prefix: string): PrefixNode {
    return [...prefix].reduce((node, character) => entryOf(node.next, character.charCodeAt(0), newNode), this.prefixes);
  }
}

function better(
  best: Candidate | undefined,
  candidates: readonly Candidate[] | undefined,
  peer: string,
  circumstances: Circumstances,
): Candidate | undefined {
  if (!candidates) return best;
  for (const candidate of candidates) {
    if ((best && candidate.rank <= best.rank) || (candidate.length ?? peer.length) !== peer.length) continue;
    const { addOn, network } = candidate.rule.definition;
    if (addOn !== undefined && !circumstances.hasAddOn(addOn)) continue;
    if (network === undefined || network.includes(circumstances.peerNetwork())) best = candidate;
  }
  return best;
}
