export interface Buyer {
  readonly name: string;
  readonly street: string;
  readonly postcode: string;
  readonly city: string;
  /** Only a business has one. */
  readonly nip?: string;
}
