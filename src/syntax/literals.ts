import { wellFormed } from '../base/index.js';
import {
  either,
  excerpt,
  fail,
  fix,
  type Help,
  inserting,
  isShort,
  replacing,
  type Span,
  textOf,
} from '../diagnostics/index.js';
import { ESCAPE, meaningOf, numberIn } from '../lexer/index.js';
import type { Name, NumberLiteral } from './ast.js';

const FORMAT_ESCAPE = new RegExp(`${ESCAPE.source}|\\{\\{|\\}\\}?`, 'gu');

export function readNumber(span: Span): NumberLiteral {
  const number = numberIn(textOf(span));
  if (number) return { kind: 'number', span, ...number };
  const help = 'numbers look like `144`, `1_000`, `0x90`, `0o17`, `0b1001`, `5.0` and `2.1e-4`';
  return fail({ kind: 'badNumber', message: `\`${excerpt(span)}\` is not a number`, span, help });
}

/** The text that a string or char literal stands for. */
export function readString(span: Span): string {
  return unescaped({ ...span, start: span.start + 1, end: span.end - 1 }, ESCAPE);
}

function unescaped(span: Span, escapes: RegExp): string {
  return wellFormed(textOf(span)).replace(escapes, (escape, offset: number) => {
    const start = span.start + offset;
    return unescape(escape, { source: span.source, start, end: start + escape.length }, span);
  });
}

/** A stretch of a format string: the format that ends the placeholder before it, if it has one, and its text. */
export function readFormatText(span: Span): { format?: Name; text: string } {
  const written = textOf(span);
  const opening = written[0] === 'f' ? 2 : written.indexOf('}') + 1;
  const text = unescaped({ ...span, start: span.start + opening, end: span.end - 1 }, FORMAT_ESCAPE);
  if (written[0] !== ':') return { text };
  return { text, format: { text: written.slice(1, opening - 1), span: { ...span, end: span.start + opening - 1 } } };
}

export function readChar(span: Span): number {
  const chars = Array.from(readString(span));
  if (chars.length === 1) return chars[0].codePointAt(0) ?? 0;
  const message = `a char literal holds exactly one char, but this has ${chars.length || 'none'}`;
  const quoted = `"${textOf(span)
    .slice(1, -1)
    .replace(/\\.|"/g, (found) => (found === '"' ? '\\"' : found))}"`;
  const help = fix(`for text, use double quotes: \`${isShort(span) ? quoted : '"…"'}\``, replacing(span, quoted));
  return fail({ kind: 'badChar', message, span, help });
}

/** One that is no escape shows that the others in its text are none either, as in a Windows path. */
function doubleBackslashes(literal: Span): Help {
  const lone = [...textOf(literal).matchAll(/\\[^]/g)].filter(([found]) => !'\\"\''.includes(found[1]));
  const edits = lone.map(({ index }) => inserting('\\', 'before', { ...literal, start: literal.start + index }));
  return fix('write `\\\\` for each backslash', edits);
}

/** For the last `}` of Python's `{x:<{width}}`. */
function nestedFormat(brace: Span): { message: string; help: Help } | undefined {
  const before = textOf({ ...brace, start: Math.max(0, brace.start - 200), end: brace.start });
  const [written, value, format, number] = /\{([^{}:]+):([^{}]*)\{([^{}]+)\}$/.exec(before) ?? [];
  if (written === undefined) return undefined;
  const [, fill, side] = /^([^'\\])?([<>])$/u.exec(format) ?? [];
  const padded = `pad_${side === '<' ? 'end' : 'start'}(f"{${value}}", ${number}${fill ? `, '${fill}'` : ''})`;
  const call = format === '.' ? `fixed(${value}, ${number})` : side && padded;
  const edit = call ? replacing({ ...brace, start: brace.start - written.length }, `{${call}}`) : undefined;
  return {
    message: 'the numbers in a format are written out',
    help: fix('for a width in a variable, call `pad_end` or `pad_start`; for the digits, `fixed`', edit),
  };
}

function unescape(escape: string, span: Span, literal: Span): string {
  const letter = escape[1];
  if (escape === '}')
    fail({
      kind: 'badEscape',
      span,
      ...(nestedFormat(span) ?? {
        message: 'this `}` closes no placeholder',
        help: fix('for a brace itself, write `}}`', replacing(span, '}}')),
      }),
    });
  if (escape[0] !== '\\') return letter;
  const meaning = meaningOf(escape);
  if (meaning !== undefined) return meaning;
  if (!'xuU'.includes(letter)) {
    const help = either(
      'write `\\\\` for a backslash; the escapes are \\n \\r \\t \\0 \\\\ \\\' \\" \\xHH \\uHHHH \\UHHHHHHHH \\u{H…}',
      doubleBackslashes(literal),
    );
    fail({ kind: 'badEscape', message: `\`${escape}\` is not an escape`, span, help });
  }
  if (escape.length === 2) {
    const form = { x: '`\\x41`', u: '`\\u16B1` or `\\u{1F3B2}`' }[letter] ?? '`\\U0001F3B2`';
    fail({
      kind: 'badEscape',
      message: `\`${escape}\` lacks its hexadecimal digits`,
      span,
      help: either(`write it like ${form}, or write \`\\\\\` for a backslash`, doubleBackslashes(literal)),
    });
  }

  const help = 'a char is at most 10FFFF and not within D800 to DFFF; write an emoji whole, like `\\u{1F3B2}`';
  return fail({ kind: 'badEscape', message: `\`${excerpt(span)}\` names no Unicode scalar value`, span, help });
}
