const NIP_WEIGHTS = [6, 5, 7, 2, 3, 4, 5, 6, 7];

/** The ten digits of a Polish tax number, if its check digit is right. Spaces, hyphens and "PL" are dropped. */
export function parseNip(text: string): string | undefined {
  const digits = text.replace(/^PL|[\s-]/gi, '');
  if (!/^\d{10}$/.test(digits)) return undefined;
  const sum = NIP_WEIGHTS.reduce((total, weight, index) => total + weight * Number(digits[index]), 0);
  return sum % 11 === Number(digits[9]) ? digits : undefined;
}

/** The 26 digits of a Polish bank account (NRB), if its check digits are right. */
export function parseBankAccount(text: string): string | undefined {
  const digits = text.replace(/^PL|[\s-]/gi, '');
  return /^\d{26}$/.test(digits) && withCheckDigits(digits.slice(2)) === digits ? digits : undefined;
}

/** Puts the IBAN check digits before the 24 digits of a bank and account. */
export function withCheckDigits(account: string): string {
  const POLAND_AS_DIGITS = '2521';
  const check = 98n - (BigInt(`${account}${POLAND_AS_DIGITS}00`) % 97n);
  return `${String(check).padStart(2, '0')}${account}`;
}
