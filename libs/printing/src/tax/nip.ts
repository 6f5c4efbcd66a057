import type { Seller } from '#billing/seller';
import { Refusal } from '#values/refusal';
import { field, type XmlElement } from './xml';

/** A right check digit is not enough for the schemas: the first three digits must be able to name a tax office. */
export function isIssuedNip(nip: string): boolean {
  return /^[1-9](?!00)/.test(nip);
}

export function sellerNip({ id, nip }: Seller): XmlElement {
  if (!isIssuedNip(nip)) throw new Refusal(`The NIP of seller ${id}, ${nip}, is not one that a tax office issues.`);
  return field('NIP', nip);
}
