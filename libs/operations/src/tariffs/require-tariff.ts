import type { TariffBook } from '#tariff/tariff-book';
import { NotFound } from '#values/refusal';

export function requireTariff(book: TariffBook, tariff: string): void {
  if (!book.has(tariff)) throw new NotFound(`There is no tariff "${tariff}"; choose from ${book.ids.join(', ')}.`);
}
