// Numbers and lists as they stand in a sentence.
import { warmed } from './stack.js';
import { isHighSurrogate } from './utf8.js';

const BEFORE_THOUSANDS = warmed(() => /\B(?=(\d{3})+$)/g);

/** Formats a count for a message: `10,000`. */
export function grouped(count: number): string {
  return String(count).replace(BEFORE_THOUSANDS(), ',');
}

export function cutShort(text: string, limit: number): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, isHighSurrogate(text.charCodeAt(limit - 1)) ? limit - 1 : limit)}…`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listed(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function plural(count: number, noun: string, several = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : several}`;
}
