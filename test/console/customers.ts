import type { inProcess } from '../support/in-process';

export const MARKUP = '<img src=x onerror=alert(1)>';
export const MARCH = 'FV/DEMO/2026/03/1';

/** Moved-in contracts on Diallo Kontakt 30: no activation fee, and 24.59 net a month, or 30.25 with VAT. */
export const ORDERS = `id,type,date,account,name,street,postcode,city,plan,number,contractStart
o1,open-account,2026-02-01,A,${MARKUP},ul. Zmyślona 1,00-001,Warszawa,,,
o2,activate,2026-02-01,A,,,,,diallo/kontakt-30,601000001,2025-01-01
o3,open-account,2026-02-01,B,Barbara Zmyślona,ul. Zmyślona 2,00-001,Warszawa,,,
o4,activate,2026-02-01,B,,,,,diallo/kontakt-30,601000002,2025-01-01
`;

/**
 * A call to Germany is 0.82 net for each started 30 s, so u1 is 4.92 and u2 is 1.64. A's March is then
 * 24.59 + 6.56 = 31.15 net, 7.16 VAT and 38.31 gross. Nobody has u3's number, and u4's day does not exist.
 */
export const USAGE = `id,number,start,service,peer,seconds
u1,601000001,2026-03-15 14:39:32,voice,+493090000206,166
u2,601000001,2026-03-20 09:00:00,voice,+493090000206,49
u3,601000009,2026-03-21 10:00:00,voice,221234567,60
u4,601000001,2026-02-30 10:00:00,voice,221234567,60
`;

export async function closeMarch({ run, write }: ReturnType<typeof inProcess>) {
  await run('import', 'orders', write('orders.csv', ORDERS));
  await run('import', 'usage', write('usage.csv', USAGE));
  await run('close', '2026-02..2026-03', '--no-pdf');
}
