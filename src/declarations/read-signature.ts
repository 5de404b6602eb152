// Signatures as text, such as `roll(sides: i32) -> i32`: how built-ins and host functions are declared.
import { grouped } from '../base/index.js';
import { MAX_NESTING, MAX_TOKEN_LENGTH } from '../diagnostics/index.js';
import { lex, numberIn, RESERVED_WORDS, type Token, type TokenKind } from '../lexer/index.js';
import {
  I32,
  type Named,
  type Parameter,
  PREDECLARED_TYPES,
  type Signature,
  type SignatureType,
  tupleOf,
  type Type,
  VOID,
} from '../typed/index.js';

/** The signature that `text` spells, or the reason why it spells none. */
export function parseSignature(text: string, structs: ReadonlyMap<string, Type> = new Map()): Signature | string {
  const reader = new SignatureReader(text, structs);
  const isAsync = reader.acceptBeforeName('async');
  const signature = { ...reader.signature(), ...(isAsync && { isAsync }) };
  if (!reader.isDone) reader.refuse('`->` or the end');
  return reader.complaint ?? signature;
}

export class SignatureReader {
  /** The first thing that was wrong. From then on nothing more is read. */
  complaint: string | undefined;
  /** The token that is read next, or that the complaint is about. */
  at = 0;
  readonly tokens: string[] = [];
  /** The kind and the place of each. */
  readonly places: Token[] = [];

  constructor(
    readonly text: string,
    private readonly structs: ReadonlyMap<string, Type> = new Map(),
  ) {
    for (const token of lex(text)) {
      const { kind, start, end, unclosed } = token;
      const written = text.slice(start, end);
      if (kind === 'comment' && !unclosed) continue;
      // In a type, `>>` is two brackets, and `&&` two borrows.
      const pieces = kind === 'symbol' && written !== '->' && written !== '::' ? written : [written.normalize()];
      for (let index = 0; index < pieces.length; index++) {
        this.tokens.push(pieces[index]);
        this.places.push(pieces.length === 1 ? token : { ...token, start: start + index, end: start + index + 1 });
      }
    }
  }

  get isDone(): boolean {
    return this.complaint !== undefined || this.at >= this.tokens.length;
  }

  signature(): Signature {
    const owner = this.name('a name');
    const member = this.accept('::') ? this.name('a name') : undefined;
    this.expect('(');
    const first = this.at;
    let hasDefaults = false;
    const params = this.list(')', (): Parameter => {
      const isFirst = this.at === first;
      this.acceptBeforeName('mut');
      const param = this.name('a parameter');
      const isReceiver = isFirst && member !== undefined && this.tokens[this.at] !== ':';
      if (isReceiver && param === 'self') return { name: param, type: { kind: 'named', name: owner } };
      this.expect(':', `\`:\` and the type of \`${param}\``);
      const type = this.type(0);
      const written = this.accept('=') ? this.skipValue() : undefined;
      if (hasDefaults && !written) this.complaint ??= `\`${param}\` has no default, but follows a parameter that has`;
      hasDefaults ||= written !== undefined;
      return written ? { name: param, type, written } : { name: param, type };
    });
    return { name: member === undefined ? owner : `${owner}::${member}`, params, result: this.result(0) };
  }

  /** Passes over what stands before the next comma, semicolon or closing bracket. */
  skipValue(): Required<Parameter>['written'] {
    const from = this.at;
    for (let depth = 0; !this.isDone && (depth > 0 || !/^[,;)\]}]$/.test(this.tokens[this.at])); this.at++)
      depth += /^[([{]$/.test(this.tokens[this.at]) ? 1 : /^[)\]}]$/.test(this.tokens[this.at]) ? -1 : 0;
    if (this.at === from) return (this.refuse('a value'), { text: '', start: 0 });
    const { start } = this.places[from];
    return { text: this.text.slice(start, this.places[this.at - 1].end), start };
  }

  /** For a word that is a keyword only there. */
  acceptBeforeName(word: string): boolean {
    return this.places[this.at + 1]?.kind === 'word' && this.accept(word);
  }

  private result(depth: number): SignatureType {
    if (!this.accept('->')) return VOID;
    if (this.tokens[this.at] !== '(' || this.tokens[this.at + 1] !== ')') return this.type(depth);
    this.at += 2;
    return VOID;
  }

  type(depth: number): SignatureType {
    if (this.accept('&'))
      return { kind: 'borrow', mutable: this.accept('mut'), inner: this.atomWithSuffixes(depth + 1) };
    return this.atomWithSuffixes(depth);
  }

  private atomWithSuffixes(depth: number): SignatureType {
    let inner = this.atom(depth);
    while (!this.complaint && (this.tokens[this.at] === '?' || this.tokens[this.at] === '[')) {
      const kind = this.tokens[this.at++] === '?' ? 'optional' : 'array';
      if (++depth > MAX_NESTING) this.complaint = 'a type is nested too deeply';
      else if (kind === 'array') this.expect(']');
      else if (inner.kind === 'optional') this.complaint = 'an optional cannot hold an optional';
      inner = { kind, inner };
    }
    return inner;
  }

  private atom(depth: number): SignatureType {
    if (depth > MAX_NESTING) this.complaint ??= 'a type is nested too deeply';
    if (this.complaint) return VOID;
    const part = (): SignatureType => this.type(depth + 1);
    if (this.accept('@')) return { kind: 'box', inner: this.atom(depth + 1) };
    if (this.accept('[')) return this.bracketed(part());
    if (this.accept('(')) {
      const parts = this.list(')', part);
      if (parts.length === 0) this.complaint ??= 'a tuple has two parts or more';
      return parts.length === 1 ? parts[0] : tupleOf<Named>(parts);
    }
    const name = this.name('a type');
    if (name === 'fn' && this.accept('('))
      return { kind: 'function', params: this.list(')', part), result: this.result(depth + 1) };
    if ((name === 'Map' || name === 'Set') && this.accept('<')) {
      const [key, inner, ...more] = this.list('>', part);
      if (!key || !inner !== (name === 'Set') || more.length > 0) this.complaint ??= 'write `Map<K, V>` or `Set<K>`';
      return name === 'Set' ? { kind: 'set', inner: key } : { kind: 'map', key, inner };
    }
    return PREDECLARED_TYPES.get(name) ?? this.structs.get(name) ?? { kind: 'named', name };
  }

  private bracketed(inner: SignatureType): SignatureType {
    if (!this.accept(';')) return (this.expect(']'), { kind: 'array', inner });
    const number = this.isA('number') ? numberIn(this.tokens[this.at]) : undefined;
    const length = number && !number.decimal ? Number(number.digits) : Infinity;
    if (length <= I32.high) this.at++;
    else this.refuse(`a whole number of at most ${grouped(I32.high)}`);
    this.expect(']');
    return { kind: 'fixed', inner, length };
  }

  /** Items with commas between them, up to and with the closer. */
  list<Item>(closer: string, read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.complaint && !this.accept(closer)) {
      items.push(read());
      if (this.tokens[this.at] !== closer) this.expect(',', `\`,\` or \`${closer}\``);
    }
    return items;
  }

  name(wanted: string): string {
    const isName = this.isA('word') && !RESERVED_WORDS.includes(this.tokens[this.at]);
    return isName ? this.tokens[this.at++] : (this.refuse(wanted) ?? '');
  }

  isA(kind: TokenKind): boolean {
    const token = this.places[this.at];
    return !this.complaint && token?.kind === kind && token.end - token.start <= MAX_TOKEN_LENGTH;
  }

  accept(token: string): boolean {
    return !this.complaint && this.tokens[this.at] === token && ++this.at > 0;
  }

  expect(token: string, wanted = `\`${token}\``): void {
    if (!this.accept(token)) this.refuse(wanted);
  }

  refuse(wanted: string): undefined {
    if (this.places[this.at]?.kind === 'comment') this.complaint ??= 'this comment is never closed';
    this.complaint ??= `expected ${wanted} ${this.at < this.tokens.length ? `at \`${this.tokens[this.at]}\`` : 'at the end'}`;
  }
}
