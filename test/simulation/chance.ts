import { createHash } from 'node:crypto';

/** Random choices that depend on nothing but the seed. */
export class Chance {
  private draws = 0;

  constructor(private readonly seed: number | string) {}

  /** From `least` through `most`. */
  between(least: number, most: number) {
    const digest = createHash('sha256').update(`${this.seed} ${this.draws++}`).digest();
    return least + (digest.readUIntBE(0, 6) % (most - least + 1));
  }

  percent(likelihood: number) {
    return this.between(1, 100) <= likelihood;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, Math.max(items.length - 1, 0))];
  }

  times<Item>(least: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: this.between(least, most) }, make);
  }
}
