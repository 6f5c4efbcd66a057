import { NUMBER } from '../support/grosz';
import { LINE, subscriber } from '../support/price-list';

export const kontakt = (size = 30, more = {}) => subscriber(`diallo/kontakt-${size}`, more);
export const wspolny = (size = 75, more = {}) =>
  subscriber(`diallo/wspolny-${size}`, { number: LINE, sim: NUMBER, ...more });
