// Showing untrusted text on a terminal.
import { cutShort, warmed } from '../base/index.js';

/** Controls, line separators, direction overrides and lone surrogates: all could disturb a terminal. */
const UNSAFE = warmed(() => /[\p{Cc}\p{Cs}\u061C\u200E\u200F\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu);
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\0': '\\0' };

/** Writes each unsafe character as a Reid escape, except those in `keep`. */
export function escapeControls(text: string, keep = ''): string {
  return text.replace(UNSAFE(), (char) =>
    keep.includes(char) ? char : (SHORT_ESCAPES[char] ?? `\\u{${char.charCodeAt(0).toString(16)}}`),
  );
}

/** JSON in which every unsafe character is escaped. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE(), (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Text as a Reid literal, cut short after `limit` UTF-16 units. */
export function quoted(text: string, limit = 60, quote = '"'): string {
  const escaped = cutShort(text, limit).replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
  return quote + escapeControls(escaped) + quote;
}

/** The terminal columns that escaped text takes. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) width += graphemeWidth(segment);
  return width;
}

function graphemeWidth(grapheme: string): number {
  if (/^[\p{Mn}\p{Me}\p{Cf}]+$/u.test(grapheme)) return 0;
  const emoji = /^(?:\p{Emoji_Presentation}|\p{Emoji}\uFE0F)/u;
  const eastAsian =
    /^[\u1100-\u115F\u2E80-\u303E\u3041-\uA4CF\uA960-\uA97F\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6\u{1B000}-\u{1B2FF}\u{20000}-\u{3FFFD}]/u;
  return emoji.test(grapheme) || eastAsian.test(grapheme) ? 2 : 1;
}
