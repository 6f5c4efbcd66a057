import { closest, distance } from 'fastest-levenshtein';

/** `; did you mean "gross"?` if one of the known words is near the typed one, or else nothing. */
export function suggestion(typed: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  const plain = known.map(plainly);
  const nearest = closest(plainly(typed), plain);
  const slips = typed.length <= 3 ? 1 : typed.length <= 9 ? 2 : 3;
  return distance(plainly(typed), nearest) <= slips ? `; did you mean "${known[plain.indexOf(nearest)]}"?` : '';
}

function plainly(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}
