import { isoTime } from '#values/warsaw-time';

export const DRY_RUN = 'This was a dry run: nothing was stored.';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Warsaw time, to the second. */
export function shownTime(time: string): string {
  return isoTime(Math.floor(Date.parse(time) / 1000))
    .slice(0, 19)
    .replace('T', ' ');
}

const WIDEST_TEXT = 36;

export function clipped(text = ''): string {
  return text.length > WIDEST_TEXT ? `${text.slice(0, WIDEST_TEXT - 1)}…` : text;
}
