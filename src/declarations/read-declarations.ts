// Reads a `host.d.reid` file. It uses no grammar, as a host that only runs bytecode has no parser.
import {
  didYouMean,
  fail,
  Failure,
  MAX_NESTING,
  MAX_TYPE_PARTS,
  SourceText,
  type Span,
  textOf,
} from '../diagnostics/index.js';
import {
  type Default,
  type EnumType,
  extentOf,
  filled,
  hasPart,
  hasValidKeys,
  type Named,
  type Node,
  type Parameter,
  partsOf,
  PREDECLARED_TYPES,
  type Signature,
  type SignatureType,
  type StructType,
  type Type,
  typesText,
  valueDepth,
  type VariantType,
  VOID,
} from '../typed/index.js';
import { type HostConstant, type HostInterface, NO_HOST, type WorkOut } from './host-interface.js';
import { SignatureReader } from './read-signature.js';
import { hostDefault, placedAt, readValue, type ValueNames } from './read-value.js';

export const DECLARATIONS_FILE = 'host.d.reid';

export function isDeclarationsFile(path: string): boolean {
  return path.endsWith('.d.reid');
}

/** Throws a `Failure` at the first mistake. `workOut` is for the values that are more than `readValue` can read. */
export function readDeclarations(source: SourceText, workOut?: WorkOut): HostInterface {
  return new DeclarationReader(source, new Map(), workOut).read();
}

/** A type that is written on its own, as that of a formula's variable is. Throws a `Failure` if it is wrong. */
export function readType(source: SourceText, { types }: HostInterface): Type {
  return new DeclarationReader(source, new Map(types)).loneType();
}

/** A module as it stands among declarations. `undefined` if its braces do not pair, so that its end could not be found. */
export function moduleDeclaration(name: string, { text }: SourceText): string | undefined {
  const declaration = `module ${name} {\n${text}${text.endsWith('\n') ? '' : '\n'}}`;
  const reader = new SignatureReader(declaration);
  return closerOf(reader.tokens, 2) === reader.tokens.length - 1 ? declaration : undefined;
}

function closerOf(tokens: readonly string[], opener: number): number {
  for (let at = opener, depth = 0; at < tokens.length; at++)
    if ((depth += tokens[at] === '{' ? 1 : tokens[at] === '}' ? -1 : 0) === 0) return at;
  return -1;
}

/** A type as it was written, with the tokens that it took. */
interface Written {
  readonly formal: SignatureType;
  readonly from: number;
  readonly to: number;
}

class DeclarationReader {
  private readonly reader: SignatureReader;
  private readonly constants = new Map<string, () => HostConstant>();
  private readonly starts = new Map<string, number>();
  private readonly modules = new Map<string, SourceText>();
  /** Each reads one, once all else has been checked. */
  private readonly defaults: (() => unknown)[] = [];
  private valueDepth = 0;
  private readonly names: ValueNames = {
    type: (name) => this.types.get(name),
    constant: (name) => this.constants.get(name)?.().literal,
  };
  private readonly aliases = new Map<string, Written>();
  private readonly resolving = new Set<string>();
  private readonly functions: Signature[] = [];
  private readonly expects: Signature[] = [];
  /** Work that waits until all names are known, and then until all types are filled in. */
  private readonly fillers: (() => void)[] = [];
  private readonly checks: (() => void)[] = [];
  private readonly depths = new Map<StructType, number>();
  private readonly overloads = new Set<string>();

  constructor(
    private readonly source: SourceText,
    private readonly types = new Map<string, Type>(),
    private readonly workOut?: WorkOut,
  ) {
    this.reader = new SignatureReader(source.text);
  }

  read(): HostInterface {
    const { reader, types, functions, expects, modules } = this;
    while (!reader.isDone) this.declaration();
    if (reader.complaint) this.refuse(reader.complaint, reader.at);
    for (const fill of this.fillers) fill();
    for (const check of this.checks) check();
    const constants = new Map<string, HostConstant>();
    for (const [name, read] of this.constants) {
      try {
        constants.set(name, read());
      } catch (error) {
        if (this.workOut || !(error instanceof Failure)) throw error;
      }
    }
    for (const read of this.defaults) read();
    return { types, functions, expects, constants, modules, lacksConstants: constants.size < this.constants.size };
  }

  loneType(): Type {
    const { reader } = this;
    const written = this.written();
    if (!reader.isDone) reader.refuse('the end of the type');
    if (reader.complaint) this.refuse(reader.complaint, reader.at);
    const type = this.resolved(written);
    for (const check of this.checks) check();
    return type;
  }

  private declaration(): void {
    const { reader } = this;
    if (reader.accept(';')) return;
    if (reader.accept('expect')) return this.function(this.expects, false);
    if (reader.accept('async')) return this.function(this.functions, true);
    if (reader.tokens[reader.at] === 'fn') return this.function(this.functions, false);
    if (reader.acceptBeforeName('module')) return this.module();
    reader.acceptBeforeName('pub');
    if (reader.acceptBeforeName('const')) return this.constant();
    const keyword = ['handle', 'struct', 'enum', 'type'].find((word) => reader.accept(word));
    if (!keyword) return reader.refuse('`handle`, `struct`, `enum`, `type` or `const`');
    const name = this.newName(
      'type',
      (each) => this.types.has(each) || this.aliases.has(each) || PREDECLARED_TYPES.has(each),
    );
    const declaredAt = this.spanOf(reader.at - 1);
    if (keyword === 'type') {
      reader.expect('=');
      const written = this.written();
      this.aliases.set(name, written);
      this.fillers.push(() => this.named(name, written));
    } else if (keyword === 'handle') this.types.set(name, { kind: 'handle', name, declaredAt });
    else {
      reader.expect('{');
      this.types.set(
        name,
        keyword === 'enum'
          ? this.enum(name, declaredAt)
          : this.struct({ kind: 'struct', name, fields: [], isHosts: true, declaredAt }, '}'),
      );
    }
    if (keyword === 'type' || keyword === 'handle') reader.expect(';');
  }

  private module(): void {
    const { reader, source } = this;
    const name = this.newName('module', (each) => this.modules.has(each));
    const opener = reader.at;
    reader.expect('{');
    if (reader.complaint) return;
    const closer = closerOf(reader.tokens, opener);
    if (closer < 0) this.refuse('this `{` is never closed', opener);
    const { end } = reader.places[opener];
    const origin = source.span(end + Number(source.text[end] === '\n'), reader.places[closer].start);
    this.modules.set(name, new SourceText(`${name}.reid`, textOf(origin), origin));
    reader.at = closer + 1;
  }

  private constant(): void {
    const { reader } = this;
    const name = this.newName('constant', (each) => this.constants.has(each));
    const declaredAt = this.spanOf(reader.at - 1);
    const written = reader.accept(':') ? this.written() : undefined;
    reader.expect('=');
    const span = this.placeOf(reader.skipValue());
    reader.expect(';');
    let type: Type | undefined;
    this.fillers.push(() => (type = written && this.resolved(written)));
    const read = this.valueAt(span, () => type, name);
    this.starts.set(name, span.start);
    this.constants.set(name, () => ({ declaredAt, literal: read() }));
  }

  private defaultOf(name: string, written: Parameter['written'], type: Type): Default | undefined {
    if (!written) return undefined;
    const span = this.placeOf(written);
    const read = this.valueAt(span, () => type);
    this.defaults.push(read);
    return hostDefault(name, span, type, read);
  }

  private placeOf({ start, text }: Required<Parameter>['written']): Span {
    return this.source.span(start, start + text.length);
  }

  /** Gives a function that reads the value once. */
  private valueAt(span: Span, type: () => Type | undefined, name?: string): () => Node {
    let outcome: Node | Failure | undefined;
    const read = (): Node | Failure => {
      try {
        if (++this.valueDepth > MAX_NESTING)
          fail({ kind: 'badDeclaration', message: 'this value is made of itself, or of too many others', span });
        return this.valueOf(span, type(), name);
      } catch (error) {
        if (error instanceof Failure) return error;
        throw error;
      } finally {
        this.valueDepth--;
      }
    };
    return () => {
      outcome ??= read();
      if (outcome instanceof Failure) throw outcome;
      return outcome;
    };
  }

  private valueOf(span: Span, type: Type | undefined, own: string | undefined): Node {
    const { workOut, names } = this;
    try {
      return readValue(span, type, { ...names, constant: (name) => (name === own ? undefined : names.constant(name)) });
    } catch (error) {
      if (!workOut || !(error instanceof Failure) || error.problem.message.includes('made of itself')) throw error;
    }
    // Any word may be the name of a constant, also one in a format string.
    const words =
      textOf(span)
        .normalize()
        .match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [];
    const named = words.filter((word) => word !== own && this.constants.has(word));
    const using = (all: readonly string[]): Node => {
      const constants = new Map(all.map((name) => [name, (this.constants.get(name) as () => HostConstant)()]));
      return placedAt(span, workOut({ span, type, host: { ...NO_HOST, types: this.types, constants } }));
    };
    // First as a script would, which sees no later one. So a local may have the name of one that is made of this.
    const earlier = named.filter((name) => (this.starts.get(name) as number) < span.start);
    try {
      return using(earlier);
    } catch (error) {
      if (earlier.length === named.length || !(error instanceof Failure)) throw error;
      return using(named);
    }
  }

  /** Reads fields up to the closer. In parentheses they have no names. */
  private struct(struct: StructType, closer: '}' | ')'): StructType {
    const { reader } = this;
    const names = new Set<string>();
    const from = reader.at - 2;
    reader.list(closer, () => {
      const name = closer === ')' ? String(names.size) : this.newName('field', (each) => names.has(each));
      const declaredAt = this.spanOf(reader.at - 1);
      if (closer === '}') reader.expect(':');
      names.add(name);
      const written = this.written();
      const value = closer === '}' && reader.accept('=') ? reader.skipValue() : undefined;
      this.fillers.push(() => {
        const type = this.resolved(written);
        struct.fields.push({ name, type, declaredAt, default: this.defaultOf(name, value, type) });
      });
    });
    this.checks.push(() => {
      if (valueDepth(struct, this.depths, MAX_NESTING) === Infinity)
        this.refuse(
          `\`${struct.name}\` contains itself, or is nested too deeply`,
          from,
          'hold it in an array or a box',
        );
    });
    return struct;
  }

  private enum(name: string, declaredAt: Span): EnumType {
    const { reader } = this;
    const names = new Set<string>();
    const variants = reader.list('}', (): VariantType => {
      const values: StructType = {
        kind: 'struct',
        name: this.newName('variant', (each) => names.has(each)),
        fields: [],
        declaredAt: this.spanOf(reader.at - 1),
      };
      names.add(values.name);
      const form = reader.accept('(') ? 'positional' : reader.accept('{') ? 'named' : 'plain';
      if (form !== 'plain' && /^[)}]$/.test(reader.tokens[reader.at])) reader.refuse('the values of the variant');
      return { form, values: form === 'plain' ? values : this.struct(values, form === 'named' ? '}' : ')') };
    });
    if (variants.length === 0 && !reader.complaint) this.refuse(`\`${name}\` has no variants`, reader.at - 1);
    return { kind: 'enum', name, variants, isHosts: true, declaredAt };
  }

  private function(list: Signature[], isAsync: boolean): void {
    const { reader } = this;
    reader.expect('fn');
    const from = reader.at;
    const { name, params, result } = reader.signature();
    const to = reader.at;
    reader.expect(';');
    this.fillers.push(() => {
      const typeOf = (formal: SignatureType): Type => this.resolved({ formal, from, to });
      const signature = {
        name,
        params: params.map((param) => {
          const type = typeOf(param.type);
          return { ...param, type, default: this.defaultOf(param.name, param.written, type) };
        }),
        result: typeOf(result),
        isAsync,
        declaredAt: this.spanOf(from),
      };
      const [owner, member] = name.split('::');
      if (list === this.expects && params.some(({ written }) => written))
        this.refuse('the host gives every argument of an expected function, so none has a default', from);
      if (member !== undefined && list === this.expects) this.refuse('an expected function has a plain name', from);
      if (member !== undefined && (!this.types.has(owner) || this.aliases.has(owner)))
        this.refuse(
          `\`${owner}\` is no handle, struct or enum of the host's`,
          from,
          didYouMean(owner, this.types.keys()),
        );
      const overload = typesText({ name, params: signature.params.map(({ type }) => type), result: VOID });
      const key = `${list === this.expects} ${overload}`;
      if (this.overloads.has(key))
        this.refuse(`there are two functions \`${overload}\``, from, 'overloads differ in their parameter types');
      this.overloads.add(key);
      list.push(signature);
    });
  }

  private newName(role: string, isTaken: (name: string) => boolean): string {
    const { reader } = this;
    const name = reader.name(`the name of a ${role}`);

    if (!reader.complaint && isTaken(name)) this.refuse(`there is already a ${role} \`${name}\``, reader.at - 1);
    return name;
  }

  private written(): Written {
    const from = this.reader.at;
    return { formal: this.reader.type(0), from, to: this.reader.at };
  }

  private resolved(written: Written): Type {
    const { formal, from } = written;
    if (hasPart<Named>(formal, ({ kind }) => kind === 'borrow'))
      this.refuse('a borrow cannot cross to the host', from, 'pass the value itself');
    const type = filled(formal, (name) => this.named(name, written));
    // `filled` makes one optional of two, where the grammar's rule is that there are never two.
    const isDoubled = (part: SignatureType): boolean =>
      (part.kind === 'optional' &&
        (part.inner.kind === 'named' ? this.named(part.inner.name, written) : part.inner).kind === 'optional') ||
      partsOf<Named>(part).some(isDoubled);
    if (isDoubled(formal)) this.refuse('an optional cannot hold an optional', from);
    const { size, depth } = extentOf<never>(type);
    if (size > MAX_TYPE_PARTS || depth > MAX_NESTING) this.refuse('this type has too many parts', from);
    this.checks.push(
      () => hasValidKeys(type) || this.refuse('a map or a set here has a type that cannot be a key', from),
    );
    return type;
  }

  private named(name: string, { from, to }: Written): Type {
    const known = this.types.get(name);
    if (known) return known;
    const at = from + Math.max(0, this.reader.tokens.slice(from, to).indexOf(name));
    const alias =
      this.aliases.get(name) ??
      this.refuse(
        `there is no type \`${name}\``,
        at,
        didYouMean(name, [...this.types.keys(), ...this.aliases.keys(), ...PREDECLARED_TYPES.keys()]) ??
          `declare it, like \`handle ${name};\``,
      );
    if (this.resolving.has(name) || this.resolving.size > MAX_NESTING)
      this.refuse(`the type \`${name}\` is defined by itself, or by too many others`, at);
    this.resolving.add(name);
    const type = this.resolved(alias);
    this.resolving.delete(name);
    this.types.set(name, type);
    return type;
  }

  private refuse(message: string, token: number, help?: string): never {
    fail({ kind: 'badDeclaration', message, span: this.spanOf(token), help });
  }

  private spanOf(token: number): Span {
    const { places } = this.reader;
    const end = places.at(-1)?.end ?? 0;
    return this.source.span(places[token]?.start ?? end, places[token]?.end ?? end);
  }
}
