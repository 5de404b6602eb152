// Signatures as text, such as `roll(sides: i32) -> i32`: how built-ins and host functions are declared.
import { MAX_NESTING } from '../diagnostics/index.js';
import type { Named, SignatureType, Signature } from './signature.js';
import { PREDECLARED_TYPES, tupleOf, type Type, VOID } from './types.js';

// Not `\p{L}`, which would slow every start: the built-ins are read with this.
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|[A-Za-z_\xAA-\uFFFF][\w\xAA-\uFFFF]*(?:::[\w\xAA-\uFFFF]+)?|\d+|->|\S/g;
const NAME = /^[A-Za-z_\xAA-\uFFFF]/;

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
  /** Where each token starts and ends in the text. */
  readonly places: (readonly [number, number])[] = [];

  constructor(
    text: string,
    private readonly structs: ReadonlyMap<string, Type> = new Map(),
  ) {
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (token.length > 1 && token[0] === '/') continue;
      this.tokens.push(token.normalize());
      this.places.push([index, index + token.length]);
    }
  }

  get isDone(): boolean {
    return this.complaint !== undefined || this.at >= this.tokens.length;
  }

  signature(): Signature {
    const name = this.name('a name');
    const [owner, member] = name.split('::');
    this.expect('(');
    const first = this.at;
    const params = this.list(')', (): Signature['params'][number] => {
      const isReceiver = this.at === first && member !== undefined && this.tokens[this.at + 1] !== ':';
      const param = this.name('a parameter');
      if (isReceiver && param === 'self') return { name: param, type: { kind: 'named', name: owner } };
      this.expect(':', `\`:\` and the type of \`${param}\``);
      return { name: param, type: this.type(0) };
    });
    return { name, params, result: this.result(0) };
  }

  /** For a word that is a keyword only there. */
  acceptBeforeName(word: string): boolean {
    return NAME.test(this.tokens[this.at + 1] ?? '') && this.accept(word);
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
    const length = /^\d/.test(this.tokens[this.at] ?? '') ? Number(this.tokens[this.at++]) : this.refuse('a length');
    this.expect(']');
    return { kind: 'fixed', inner, length: length ?? 0 };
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
    return !this.complaint && NAME.test(this.tokens[this.at] ?? '')
      ? this.tokens[this.at++]
      : (this.refuse(wanted) ?? '');
  }

  accept(token: string): boolean {
    return !this.complaint && this.tokens[this.at] === token && ++this.at > 0;
  }

  expect(token: string, wanted = `\`${token}\``): void {
    if (!this.accept(token)) this.refuse(wanted);
  }

  refuse(wanted: string): undefined {
    this.complaint ??= `expected ${wanted} ${this.at < this.tokens.length ? `at \`${this.tokens[this.at]}\`` : 'at the end'}`;
  }
}
