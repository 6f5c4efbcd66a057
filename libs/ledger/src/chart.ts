/** The ledger account for each role that a posting can have. A seller may rename any of them. */
export const DEFAULT_CHART = {
  bank: 'assets:bank',
  receivable: 'assets:receivable',
  topUps: 'assets:top-ups-sold',
  sos: 'assets:sos-advances',
  suspense: 'liabilities:suspense',
  deferred: 'liabilities:deferred',
  prepaid: 'liabilities:prepaid',
  heldTopUps: 'liabilities:top-ups-held',
  uke: 'liabilities:uke',
  refunds: 'liabilities:refunds',
  transfers: 'liabilities:transfers-in-transit',
  vat: 'liabilities:vat:invoiced',
  prepaidVat: 'liabilities:vat:cards',
  otherBankItems: 'equity:other-bank-items',
  openingBalances: 'equity:opening-balances',
  writeOffs: 'expenses:write-offs',
  subscription: 'revenue:subscription',
  discount: 'revenue:discount',
  fee: 'revenue:fee',
  usage: 'revenue:usage',
  credit: 'revenue:credit',
  penalty: 'revenue:penalty',
  interest: 'revenue:interest',
  forfeiture: 'revenue:forfeiture',
} as const;

export type LedgerRole = keyof typeof DEFAULT_CHART;
export type Chart = Readonly<Record<LedgerRole, string>>;
