import { Exact } from './money';

/** An exact fraction, for what no decimal can hold: a third of a minute, or a pulse of 0.29 / 1.05 minutes. */
export class Ratio {
  static readonly ZERO = new Ratio(0n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  /** From whole numbers; the denominator is above zero. */
  static of(numerator: number, denominator = 1): Ratio {
    return new Ratio(BigInt(numerator), BigInt(denominator));
  }

  static ofDecimal(text: string): Ratio {
    const [whole = '', fraction = ''] = text.split('.');
    return new Ratio(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
  }

  plus(other: Ratio): Ratio {
    if (this.numerator === 0n) return other;
    if (this.denominator === other.denominator) return new Ratio(this.numerator + other.numerator, this.denominator);
    const numerator = this.numerator * other.denominator + other.numerator * this.denominator;
    return new Ratio(numerator, this.denominator * other.denominator).reduced();
  }

  minus(other: Ratio): Ratio {
    return this.plus(other.times(-1));
  }

  times(factor: number): Ratio {
    return new Ratio(this.numerator * BigInt(factor), this.denominator);
  }

  /** The divisor is above zero. */
  over(divisor: Ratio): Ratio {
    return new Ratio(this.numerator * divisor.denominator, this.denominator * divisor.numerator);
  }

  reduced(): Ratio {
    let divisor = this.denominator;
    let rest = this.numerator < 0n ? -this.numerator : this.numerator;
    while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
    return new Ratio(this.numerator / divisor, this.denominator / divisor);
  }

  get isPositive(): boolean {
    return this.numerator > 0n;
  }

  /** This and the other two roundings are for ratios that are not negative. */
  floor(): number {
    return Number(this.numerator / this.denominator);
  }

  ceil(): number {
    return Number((this.numerator + this.denominator - 1n) / this.denominator);
  }

  roundHalfUp(): number {
    return Number((2n * this.numerator + this.denominator) / (2n * this.denominator));
  }

  /** For people: at least `places` decimal places, and an ellipsis where more than four are cut off. */
  toText(places = 0): string {
    const value = new Exact(String(this.numerator)).dividedBy(String(this.denominator));
    if (value.decimalPlaces() > 4) return `${value.toFixed(4, Exact.ROUND_DOWN)}…`;
    return value.toFixed(Math.max(places, value.decimalPlaces()));
  }
}
