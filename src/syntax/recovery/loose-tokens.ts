// The tokens of a file with errors: each unclosed text is cut off at its line's end, and stray characters are gone.
import { either, fix, inserting, keeping, type Problem, replacing, textOf } from '../../diagnostics/index.js';
import { CLOSERS, lex, type Token } from '../../lexer/index.js';
import type { Damage, LooseToken } from './damage.js';
import { NO_LABELS } from './habits.js';
import { readStray, strayCharacter } from './stray-characters.js';

const LOOSE_TOKEN_BYTES = 120;
/** What follows a text on its line, and is more likely code than a part of it. */
const CODE_AT_END = /(?:\)[\s)\]}]*)?(?:[;,][\s}]*|\s\{\s*)?(?:\s\/\/.*)?$/;
const LONGEST_CODE_AT_END = 200;

export function looseTokens(damage: Damage): LooseToken[] {
  return new Scanner(damage).scan();
}

class Scanner {
  private readonly tokens: LooseToken[] = [];
  private readonly text: string;
  /** The first token of each format string that is open. */
  private formats: number[] = [];
  private placeholder = 0;
  private followsStray = false;
  private hasOddQuote: boolean | undefined;

  constructor(private readonly damage: Damage) {
    this.text = damage.source.text;
  }

  scan(): LooseToken[] {
    for (let from: number | undefined = 0; from !== undefined;) {
      const start: number = from;
      from = undefined;
      for (const token of lex(this.text, start)) {
        this.damage.budget.spend(1 + ((token.end - token.start) >> 4), this.damage.spanOf(token));
        if ((from = this.take(token)) !== undefined) break;
      }
    }
    return this.tokens;
  }

  /** After a mistake, gives the place to go on from. */
  private take(token: Token): number | undefined {
    const { text, formats } = this;
    const { kind, start, end } = token;
    if (formats.length > 0 && token.unclosed) return this.cutFormat(token);
    if (kind === 'comment') return token.unclosed ? this.swallowRest(token) : undefined;
    if (kind === 'char' && this.isLabel(token)) return this.dropLabel(token);
    if (token.unclosed || this.runsAway(token)) {
      if (formats.length > 0) return this.cutFormat(token);
      return this.cutText(start, kind === 'format' ? start + 1 : start);
    }
    if (formats.length === 0 && this.startsForeignComment(token)) return this.dropComment(token);
    if (kind === 'stray') return this.takeStray(token);
    if (kind === 'format') {
      if (text[start] === 'f') formats.push(this.tokens.length);
      if (text[end - 1] === '{') this.placeholder = end - 1;
      else formats.pop();
    }
    return void this.push(token);
  }

  private push({ kind, start, end }: Token, madeUp?: string, isDoubtful = this.followsStray): void {
    const { text, tokens, damage } = this;
    const last = tokens.at(-1);
    const gap = text.slice(last?.end ?? 0, start);
    const startsLine = !last || gap.includes('\n');
    const margin = startsLine ? /^[ \t]*/.exec(gap.slice(gap.lastIndexOf('\n') + 1))?.[0] : undefined;
    const indent = margin?.replaceAll('\t', '    ').length ?? last?.indent ?? 0;
    damage.budget.hold(LOOSE_TOKEN_BYTES, damage.source.span(start, end));
    const own = madeUp ?? text.slice(start, end);
    tokens.push({ kind, start, end, unclosed: false, madeUp, text: own, indent, startsLine, isDoubtful });
    this.followsStray = false;
  }

  private restOfLine(start: number): string {
    const end = this.text.indexOf('\n', start);
    const line = this.text.slice(start, end < 0 ? undefined : end);
    this.damage.budget.spend(line.length >> 6, this.damage.source.span(start, start));
    return line;
  }

  /** Whether a string of several lines ends at what looks like the opening quote of the next string. */
  private runsAway({ kind, start, end }: Token): boolean {
    const { text } = this;
    if ((kind !== 'string' && kind !== 'format') || !text.slice(start, end).includes('\n')) return false;
    if (text[end - 1] === '"' && /^[^\s;,)\]}+.=!]/.test(text.charAt(end))) return true;
    this.hasOddQuote ??= text.replace(/\\[^]|'"'|[^"\\']+|'/g, '').length % 2 === 1;
    const endsLikeCode = /(?:\)|[;{])\s*(?:\/\/.*)?$/.test(this.restOfLine(start).slice(-LONGEST_CODE_AT_END));
    return (
      /(?:\(|[=+] )"$/.test(text.slice(end - 3, end)) || (endsLikeCode && (this.hasOddQuote || text[end - 1] === '{'))
    );
  }

  /** Ends the text that starts at `start`, and opens at `quote`, on its own line. */
  private cutText(start: number, quote: number, problem?: Problem): number {
    const { source } = this.damage;
    const mark = this.text[quote];
    const line = this.restOfLine(quote + 1);
    const end = quote + 1 + line.length - (CODE_AT_END.exec(line.slice(-LONGEST_CODE_AT_END))?.[0].length ?? 0);
    const span = source.span(start, end);
    this.damage.reportGuess(
      problem ?? {
        kind: 'unclosed',
        message: `this ${mark === '"' ? 'string' : 'char'} is never closed`,
        span: source.span(quote, quote + 1),
        help: fix(`add the \`${mark}\` that ends it`, inserting(mark, 'after', span)),
      },
      span,
    );
    this.push({ kind: 'string', start, end, unclosed: false }, '""', true);
    return end;
  }

  private cutFormat(token: Token): number {
    const { text, placeholder } = this;
    const [{ start }] = this.tokens.splice(this.formats[0]);
    this.formats = [];
    const written = text.slice(token.start, token.end);
    if (token.kind === 'format' && written.includes('}') && written[0] !== 'f') return this.cutText(start, start + 1);
    const { source } = this.damage;
    const span = source.span(placeholder, placeholder + 1);
    const value = /^[\p{L}\p{N}_.]*/u.exec(this.restOfLine(placeholder + 1))?.[0] ?? '';
    const help = either(
      'a placeholder ends with `}` on its own line; for a brace itself, write `{{`',
      value &&
        fix(
          'add the `}` that ends it',
          inserting('}', 'after', source.span(placeholder, placeholder + 1 + value.length)),
        ),
      this.restOfLine(placeholder).includes('}') ? undefined : fix('write `{{`', replacing(span, '{{')),
    );
    return this.cutText(start, start + 1, { kind: 'unclosed', message: 'this `{` is never closed', span, help });
  }

  private swallowRest({ start, end }: Token): undefined {
    const { source, words } = this.damage;
    const help = fix(
      'add the `*/` that ends it',
      inserting(' */', 'after', source.span(start, start + this.restOfLine(start).length)),
    );
    const span = source.span(start, start + 2);
    this.damage.report(
      { kind: 'unclosed', message: 'this comment is never closed', span, help },
      source.span(start, end),
    );
    for (const [word] of this.text.slice(start).matchAll(/[\p{L}\p{N}_]+/gu)) words.add(word);
    // The brackets that are open may well be closed in it.
    const open: string[] = [];
    for (const { kind, text } of this.tokens) {
      if (kind === 'symbol' && text in CLOSERS) open.push(CLOSERS[text]);
      else if (kind === 'symbol' && text === open.at(-1)) open.pop();
    }
    for (const closer of open.reverse()) this.push({ kind: 'symbol', start: end, end, unclosed: false }, closer, true);
    const last = this.tokens.at(-1);
    if (last) last.isDoubtful = true;
  }

  /** Rust's `'outer: loop` and `break 'outer`. */
  private isLabel({ start }: Token): boolean {
    const ahead = this.text.slice(start, start + 80);
    const isAfterJump = /^(?:break|continue)$/.test(this.tokens.at(-1)?.text ?? '');
    return isAfterJump ? /^'\w+(?!['\w])/.test(ahead) : /^'\w+:\s*(?:for|while|loop)\b/.test(ahead);
  }

  private dropLabel({ start }: Token): number {
    const [written] = /^'\w+:?/.exec(this.text.slice(start, start + 80)) as RegExpExecArray;
    const span = this.damage.source.span(start, start + written.length);
    this.damage.report({ kind: 'unexpectedToken', span, ...NO_LABELS });
    return span.end;
  }

  /** `# note` and `-- note`, but not Lua's `#items`, nor `--n;`. */
  private startsForeignComment({ kind, start, end }: Token): boolean {
    const mark = this.text.slice(start, end);
    if ((kind !== 'stray' || mark !== '#') && (kind !== 'symbol' || mark !== '--')) return false;
    const last = this.tokens.at(-1);
    const gap = this.text.slice(last?.end ?? 0, start);
    const isBetweenStatements = !last || gap.includes('\n') || /^[;{}]$/.test(last.text);
    const rest = this.restOfLine(end);
    if (mark === '#') return isBetweenStatements || !/^[\p{L}_("]/u.test(rest);
    if (/^ ?[\p{L}_(*][^\s;]*\s*[;})]/u.test(rest)) return false;
    return isBetweenStatements || (gap !== '' && /^\s+\p{L}/u.test(rest));
  }

  private dropComment(token: Token): number {
    const span = this.damage.spanOf(token);
    const rest = this.restOfLine(token.end);
    const mark = textOf(span);
    const end = mark === '--' && rest.startsWith('[[') ? this.text.indexOf(']]', token.end) : -1;
    const whole = { ...span, end: end < 0 ? token.end + rest.length : end + 2 };
    const help =
      mark === '#' && /^\[.*\]\s*$/.test(rest)
        ? fix('Reid has no attributes, and needs none to compare, copy or show a value', replacing(whole, ''))
        : end < 0
          ? fix('a comment starts with `//`', replacing(span, '//'))
          : fix(
              'a long comment stands between `/*` and `*/`',
              keeping('/*', { ...span, start: token.end + 2, end }, '*/', whole),
            );
    const problem: Problem =
      mark === '#' ? strayCharacter(span) : { kind: 'unexpectedToken', message: '`--` does not start a comment', span };
    this.damage.report({ ...problem, help });
    return whole.end;
  }

  private takeStray(token: Token): number | undefined {
    const { start } = token;
    const { span, kind, meant, problem } = readStray(this.damage.spanOf(token), this.restOfLine(start));
    this.damage.report(problem, span);
    if (meant !== undefined) this.push({ ...token, kind, end: span.end }, meant, kind === 'word');
    else {
      const last = this.tokens.at(-1);
      if (last) last.isDoubtful = true;
      this.followsStray = true;
    }
    return span.end > token.end && this.formats.length === 0 ? span.end : undefined;
  }
}
