// JSON's syntax, as in RFC 8259. It knows nothing of types.
import { warmed } from '../../base/index.js';
import { MAX_MAP_SIZE, type Span } from '../../diagnostics/index.js';
import type { Budget } from '../budget.js';
import { checkListLength } from '../list.js';
import { SLOT_BYTES } from '../sizes.js';
import { importText, reserveText, Text, detached } from '../text.js';

export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const OPEN_ARRAY = 0x5b;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
export const BYTE_ORDER_MARK = 0xfeff;
const BACKSLASH = 0x5c;
const COLON = 0x3a;
const MINUS = 0x2d;
const ZERO = 0x30;
const END = -1;

/** A loop over chars stops at each multiple of this, to pay for that many. */
const STRETCH = 256;
const STRETCH_STEPS = 8;
/** A shorter array or object is gone over again in about the time that it takes to look it up. */
const SHORTEST_REMEMBERED = 128;
const REMEMBERED_BYTES = 48;

/** What is wrong, and where. Nothing is worked out for a message until one is needed, as a repeated key can excuse it. */
export class Flaw {
  constructor(
    readonly at: number,
    readonly describe: () => string,
    /** The field of the object there that it is about. */
    readonly field?: string,
  ) {}
}

export function startsNumber(code: number): boolean {
  return code === MINUS || (code >= ZERO && code <= ZERO + 9);
}

export class Scanner {
  at: number;
  /** The size of the latest number is `digits` times ten to the power `scale`. Beyond 2⁵³ that is not exact. */
  digits = 0;
  scale = 0;
  /** Of the latest string. */
  private hasEscapes = false;
  private pairs = 0;
  /** Where the long arrays and objects that may be skipped again end, by where they start. */
  private readonly ends = new Map<number, number>();
  /** The starts of those that are being skipped, and room for more. */
  private readonly open: number[] = [];

  constructor(
    readonly text: string,
    readonly budget: Budget,
    readonly span: Span,
  ) {
    this.at = text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0;
  }

  /** Goes on to the next char that is no white space, and gives it. */
  peek(): number {
    const { text } = this;
    for (let { at } = this; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x20 || (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09))
        return ((this.at = at), code);
      this.pass(at);
    }
    this.at = text.length;
    return END;
  }

  pass(at: number): void {
    if (at % STRETCH === 0) this.budget.spend(STRETCH_STEPS, this.span);
  }

  /** Takes the comma before another item, or else the closing bracket. */
  hasNext(closer: number, isFirst: boolean): boolean {
    const code = this.peek();
    if (code === closer) return (this.at++, false);
    if (isFirst) return true;
    if (code !== COMMA) this.refuse(`\`,\` or \`${String.fromCharCode(closer)}\``);
    const comma = this.at++;
    if (this.peek() === closer) throw new Flaw(comma, () => 'JSON allows no trailing comma, after the last item');
    return true;
  }

  /** Takes a key and its colon. */
  key(): string {
    if (this.peek() !== QUOTE) this.refuse('a key in double quotes');
    const start = this.at;
    this.skipString();
    const key = this.contentFrom(start);
    this.colon();
    return key;
  }

  keyText(): Text {
    if (this.peek() !== QUOTE) this.refuse('a key in double quotes');
    const key = this.string();
    this.colon();
    return key;
  }

  /** Takes a key and its colon, if that is written exactly so. */
  acceptKey(written: string): boolean {
    this.peek();
    if (!this.text.startsWith(written, this.at)) return false;
    this.at += written.length;
    this.colon();
    return true;
  }

  private colon(): void {
    if (this.peek() !== COLON) this.refuse('`:`');
    this.at++;
  }

  /** This and the next two start at a char that `peek` has given. */
  string(): Text {
    const { at: start, budget, span } = this;
    this.skipString();
    reserveText(budget, this.at - start - 2, span);
    const content = this.contentFrom(start);
    return this.hasEscapes
      ? importText(budget, content, span)
      : new Text(detached(content), content.length - this.pairs, 0);
  }

  skipString(): void {
    const { text, at: start } = this;
    this.hasEscapes = false;
    this.pairs = 0;
    let at = start + 1;
    for (let code; (code = text.charCodeAt(at)) !== QUOTE; at++) {
      this.pass(at);
      if (code === BACKSLASH) at = this.escapeEnd(at);
      else if (code >= 0xd800 && code <= 0xdbff) this.pairs++;
      else if (!(code >= 0x20)) throw this.strayIn(start, at);
    }
    this.at = at + 1;
  }

  skipNumber(): void {
    const { text, at: start } = this;
    if (text.charCodeAt(start) === MINUS) this.at++;
    const first = this.at;
    let digits = this.addDigits(0);
    if (text.charCodeAt(first) === ZERO && this.at > first + 1)
      throw new Flaw(start, () => 'a number in JSON has no zero before its other digits');
    let scale = 0;
    if (text[this.at] === '.') {
      const fraction = ++this.at;
      digits = this.addDigits(digits);
      scale = fraction - this.at;
    }
    if ((text.charCodeAt(this.at) | 0x20) === 0x65) {
      const sign = text[++this.at];
      if (sign === '+' || sign === '-') this.at++;
      scale += (sign === '-' ? -1 : 1) * this.addDigits(0);
    }
    this.digits = digits;
    this.scale = scale;
  }

  accept(word: 'true' | 'false' | 'null'): boolean {
    return this.text.startsWith(word, this.at) && (this.at += word.length) > 0;
  }

  /** Checks one value. With `mayRepeat` it takes notes, so that skipping what is in it again takes no time. */
  skip(mayRepeat: boolean): void {
    const { open, ends, budget, span, text } = this;
    let depth = 0;
    do {
      budget.spend(1, span);
      const code = this.peek();
      let isFirst = false;
      if (code === QUOTE) this.skipString();
      else if (startsNumber(code)) this.skipNumber();
      else if (code !== OPEN_ARRAY && code !== OPEN_OBJECT) {
        if (!this.accept('true') && !this.accept('false') && !this.accept('null')) this.refuse('a value');
      } else if (ends.size > 0 && ends.has(this.at)) this.at = ends.get(this.at) as number;
      else {
        if (depth === open.length) this.deepen(depth, SLOT_BYTES);
        open[depth++] = this.at++;
        isFirst = true;
      }
      for (; depth > 0; depth--, isFirst = false) {
        const start = open[depth - 1];
        const isObject = text.charCodeAt(start) === OPEN_OBJECT;
        if (this.hasNext(isObject ? CLOSE_OBJECT : CLOSE_ARRAY, isFirst)) {
          if (isObject) this.key();
          break;
        }
        if (!mayRepeat || this.at - start < SHORTEST_REMEMBERED || ends.size >= MAX_MAP_SIZE / 2) continue;
        budget.allocateUnrooted(REMEMBERED_BYTES, span);
        ends.set(start, this.at);
      }
    } while (depth > 0);
  }

  /** Charges for one more level of a stack. */
  deepen(depth: number, bytes: number): void {
    checkListLength(false, depth + 1, this.span);
    this.budget.allocateUnrooted(bytes, this.span);
  }

  finish(): void {
    if (this.peek() !== END) this.refuse('the end of the text');
  }

  private refuse(wanted: string): never {
    const { at } = this;
    throw new Flaw(at, () => {
      const [found] = TOKEN().exec(this.text.slice(at, at + 30)) as RegExpExecArray;
      const advice = HABITS.find(([pattern]) => pattern().test(found))?.[1];
      const shown =
        found === ''
          ? 'the text ends'
          : `found ${INVISIBLE().test(found) ? `U+${(found.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}` : `\`${found}\``}`;
      return `expected ${wanted}, but ${shown}${advice ? `; ${advice}` : ''}`;
    });
  }

  /** For the string that has just been skipped. */
  private contentFrom(start: number): string {
    const { text, at } = this;
    return this.hasEscapes ? (JSON.parse(text.slice(start, at)) as string) : text.slice(start + 1, at - 1);
  }

  private escapeEnd(at: number): number {
    const escape = ESCAPE();
    escape.lastIndex = at;
    const describe = (): string =>
      `JSON has no escape \`${this.text.slice(at, at + 6).match(WRONG_ESCAPE())?.[0]}\`; a backslash is written \`\\\\\``;
    if (!escape.test(this.text)) throw new Flaw(at, describe);
    this.budget.spend(1, this.span);
    this.hasEscapes = true;
    return escape.lastIndex - 1;
  }

  private strayIn(start: number, at: number): Flaw {
    if (at >= this.text.length) return new Flaw(start, () => 'this string is never closed');
    const char = this.text[at];
    const what = '\n\r'.includes(char) ? 'this string is not closed on its line; a line end' : 'a control character';
    return new Flaw(at, () => `${what} in a string is written \`${JSON.stringify(char).slice(1, -1)}\``);
  }

  /** Takes one digit or more, which go after those of `before`. */
  private addDigits(before: number): number {
    const { text, at: start } = this;
    let [at, number] = [start, before];
    for (let digit; (digit = text.charCodeAt(at) - ZERO) >= 0 && digit <= 9; at++) {
      this.pass(at);
      number = number * 10 + digit;
    }
    if (at === start) this.refuse('a digit');
    this.at = at;
    return number;
  }
}

const ESCAPE = warmed(() => /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y);
const WRONG_ESCAPE = warmed(() => /^\\(?:u\w*|.?)/su);
const TOKEN = warmed(() => /^(?:\/[/*]|[\p{L}\p{N}_]+|.|)/su);
const INVISIBLE = warmed(() => /^[\p{C}\p{Z}]/u);

/** What people write that is not JSON. */
const HABITS: readonly (readonly [() => RegExp, string])[] = [
  [warmed(() => /^(?:\/[/*]|#)$/), 'JSON has no comments'],
  [warmed(() => /^['‘’]$/), 'JSON has double quotes, and no single quotes'],
  [warmed(() => /^[“”„]$/), 'JSON has straight double quotes, and no curly ones'],
  [warmed(() => /^(?:NaN|Infinity)$/), 'JSON has only finite numbers'],
  [
    warmed(() => /^(?:true|false|null|none|nil|undefined|empty)$/i),
    'JSON has `true`, `false` and `null`, in lower case',
  ],
];
