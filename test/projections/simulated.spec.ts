import timers from 'node:timers/promises';
import { allAccounts } from '#history/accounts/order-events';
import { addPeriods, isoDate, periodOf } from '#values/calendar';
import { toGrosze } from '#values/money';
import { Year } from '../simulation/year';
import { expectAnswersOfTheLog, readingsFromScratch } from './from-the-log';

jest.spyOn(timers, 'setTimeout').mockResolvedValue(undefined);

const SEEDS = process.env.GROSZ_SEEDS?.split(',').map(Number) ?? [12];

async function check(year: Year) {
  const { log, show } = year.on();
  const period = periodOf(year.today);
  await expectAnswersOfTheLog(log, [addPeriods(period, -1), period], [isoDate(year.today - 20), '2099-01-01']);
  for (const account of await allAccounts(log)) {
    const { allowances, prepaidBalances, alerts, period: through } = await show(account);
    const balances = prepaidBalances.map((each) => ({ ...each, balance: toGrosze(each.balance) }));
    expect({ allowances, balances, alerts }).toEqual(await readingsFromScratch(log, account, through));
  }
}

it.each(SEEDS)('answers as the whole log does after every race, crash and failover of year %i', async (seed) => {
  const year = new Year(seed);
  const race = year['race'].bind(year);
  year['race'] = (jobs) => race(jobs).then(() => check(year));
  await year.play(() => check(year));
});
