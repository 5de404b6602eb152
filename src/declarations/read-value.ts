// Reads the value of a host's constant or default, to a tree of literals. It uses no grammar, as a host that only runs
// bytecode must fill in the defaults that old code does not know of. So it knows only literals and operators. Where there is
// a compiler, that works out all else.
import { grouped, wellFormed } from '../base/index.js';
import { didYouMean, fail, MAX_HOST_VALUE_PARTS, MAX_NESTING, type Span, textOf } from '../diagnostics/index.js';
import { ESCAPE, meaningOf, numberIn } from '../lexer/index.js';
import {
  type ArithmeticOperator,
  Builder,
  CHAR,
  type Default,
  type EnumType,
  F32,
  fold,
  fromDigits,
  type FunctionDef,
  hasValidKeys,
  I32,
  I64,
  innerOf,
  type Integer,
  keyOf,
  limitsOfNumber,
  newTopLevel,
  NO_OPERANDS,
  type Node,
  type NodeOf,
  PREDECLARED_TYPES,
  ROLE_NAMES,
  sameType,
  STRING,
  type StructType,
  tupleOf,
  type Type,
  typeName,
  VOID,
} from '../typed/index.js';
import { folded, OPERATOR_LEVELS } from './fold-numbers.js';
import { SignatureReader } from './read-signature.js';

/** What a value can name. */
export interface ValueNames {
  type(name: string): Type | undefined;
  constant(name: string): Node | undefined;
}

export const NO_NAMES: ValueNames = { type: () => undefined, constant: () => undefined };

/** Throws a `Failure` at the first mistake. */
export function readValue(span: Span, type: Type | undefined, names: ValueNames): Node {
  return new ValueReader(span, names).whole(type);
}

/** A copy of a value that stands somewhere else. No node may stand in two places. */
export function placedAt(span: Span, root: Node, visit?: () => void): Node {
  return fold<Node>(root, (node, operands) => (visit?.(), { ...node, span, operands } as Node));
}

export function setOfKeys(build: Builder, operands: Node[], type: Type): Node {
  const keys: Node = { kind: 'array', type: { kind: 'array', inner: keyOf(type) }, span: build.span, operands };
  return build.builtin(SET_OF_KEYS, [keys], type);
}

/** Its value is read when it is first needed, as it may need the defaults of later fields. */
export function hostDefault(name: string, span: Span, type: Type, read: () => Node): Default {
  let definition: FunctionDef | undefined;
  return {
    span,
    get literal(): Node {
      return read();
    },
    get definition(): FunctionDef {
      if (definition) return definition;
      const parent = newTopLevel([], span, true);
      const body = new Builder(parent, span).block([{ kind: 'return', type: VOID, span, operands: [read()] }]);
      return (definition = {
        name: ROLE_NAMES.thunk + name,
        role: 'thunk',
        parent,
        params: [],
        result: type,
        variables: [],
        body,
      });
    },
  };
}

const MAKES = 'a value here is made of literals, variants, `const`s, and arithmetic on numbers';

class ValueReader {
  private readonly reader: SignatureReader;
  private readonly build: Builder;
  private depth = 0;
  private parts = 0;

  constructor(
    private readonly span: Span,
    private readonly names: ValueNames,
  ) {
    this.reader = new SignatureReader(textOf(span));
    this.build = new Builder(newTopLevel([], span), span);
  }

  whole(type: Type | undefined): Node {
    const { reader } = this;
    const node = this.value(type);
    if (!reader.isDone) reader.refuse('the end of the value');
    if (reader.complaint) this.refuse(reader.complaint, reader.at, MAKES);
    return hasValidKeys(node.type) ? node : this.refuse('a map or a set here has a type that cannot be a key', 0);
  }

  private value(given: Type | undefined): Node {
    const { reader, build } = this;
    const from = reader.at;
    if (++this.depth > MAX_NESTING) this.refuse('this value is nested too deeply', from);
    const wanted = given ?? this.numberAhead();
    const node = this.operation(0, wanted?.kind === 'optional' ? wanted.inner : wanted, wanted);
    this.depth--;
    if (!wanted || sameType(node.type, wanted)) return node;
    if (wanted.kind === 'optional' && sameType(node.type, wanted.inner)) return build.some(node);
    return this.refuse(`expected \`${typeName(wanted)}\`, but found \`${typeName(node.type)}\``, from);
  }

  /** If what comes next is arithmetic, its type: that of a part that has one, and else the usual one for its literals. */
  private numberAhead(): Type | undefined {
    const { tokens, places, at } = this.reader;
    let usual: Type | undefined;
    for (let index = at, depth = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (/^[,;:)\]}]$/.test(token) && depth === 0) break;
      depth += token === '(' ? 1 : token === ')' ? -1 : 0;
      const number = places[index].kind === 'number' ? numberIn(token) : undefined;
      const named = PREDECLARED_TYPES.get(number?.suffix ?? token) ?? this.names.constant(token)?.type;
      if (named?.kind === 'number' && (depth === 0 || !this.hasComma(at))) return named;
      if (number?.decimal) usual = F32;
      else if (number && usual !== F32 && usual !== I64) usual = fromDigits(number.digits, I32) === null ? I64 : I32;
      else if (!number && !/^[-+*/%&|^<>()]$/.test(token)) return undefined;
    }
    return usual;
  }

  /** Whether the brackets that open at a token are those of a tuple. */
  private hasComma(opener: number): boolean {
    const { tokens } = this.reader;
    for (let index = opener + 1, depth = 1; depth > 0 && index < tokens.length; index++) {
      if (tokens[index] === ',') return true;
      depth += tokens[index] === '(' ? 1 : tokens[index] === ')' ? -1 : 0;
    }
    return false;
  }

  /** `optional` is the type that `empty` would have. */
  private operation(level: number, wanted: Type | undefined, optional?: Type): Node {
    if (level === OPERATOR_LEVELS.length) return this.operand(wanted, optional);
    const { reader } = this;
    const from = reader.at;
    let left = this.operation(level + 1, wanted, optional);
    for (let at = reader.at; ; at = reader.at) {
      const operator = OPERATOR_LEVELS[level].find((each) =>
        [...each].every((char, n) => reader.tokens[at + n] === char),
      );
      if (!operator || reader.complaint) return left;
      reader.at += operator.length;
      if (operator === '^' && this.hasBareOr(from)) this.refuse('`^` next to `|` needs parentheses', at);
      left = this.combined(left, operator, this.operation(level + 1, operator.length === 2 ? I32 : left.type), at);
    }
  }

  /** Whether the value that starts at a token has a `|` that is in no brackets. */
  private hasBareOr(from: number): boolean {
    const { tokens } = this.reader;
    for (let index = from, depth = 0; depth >= 0 && index < tokens.length; index++) {
      if (depth === 0 && /^[|,;:]$/.test(tokens[index])) return tokens[index] === '|';
      depth += /^[([{]$/.test(tokens[index]) ? 1 : /^[)\]}]$/.test(tokens[index]) ? -1 : 0;
    }
    return false;
  }

  private combined(left: Node, operator: ArithmeticOperator, right: Node, at: number): Node {
    const { type } = left;
    const [a, b] = [left, right].map((node) => (node as NodeOf<'constant'>).value);
    const isShift = operator.length === 2 && right.type.kind === 'number' && !right.type.float;
    if (type.kind === 'string' && operator === '+' && typeof b === 'string') {
      this.count(b.length >> 6, at);
      return this.build.constant(`${a}${b}`, STRING);
    }
    if (type.kind === 'boolean' && type === right.type && operator === '^') return this.build.boolean(a !== b);
    if (type.kind !== 'number' || (type !== right.type && !isShift))
      this.refuse(`\`${operator}\` does not take \`${typeName(type)}\` and \`${typeName(right.type)}\``, at);
    const value = folded(a as Integer, operator, b as Integer, type);
    return this.build.constant(
      value ?? this.refuse(`\`${a} ${operator} ${b}\` has no \`${type.name}\` value`, at),
      type,
    );
  }

  private operand(wanted: Type | undefined, optional: Type | undefined): Node {
    const { reader, build } = this;
    const { at } = reader;
    this.count(1, at);
    if (reader.accept('-')) {
      const node = this.nested(() => this.operand(wanted, undefined));
      if (node.kind !== 'constant' || node.type.kind !== 'number' || !node.type.signed)
        this.refuse(`\`-\` does not take \`${typeName(node.type)}\``, at);
      return build.constant(node.value === 0 && !node.type.float ? 0 : -(node.value as number), node.type);
    }
    if (reader.accept('!')) {
      const node = this.nested(() => this.operand(wanted, undefined));
      if (node.kind !== 'constant' || node.type.kind !== 'boolean')
        this.refuse(`\`!\` does not take \`${typeName(node.type)}\``, at);
      return build.boolean(node.value === 0);
    }
    if (reader.isA('number')) return this.number(wanted);
    if (/^(?:string|char)$/.test(reader.places[at]?.kind)) return this.text();
    if (reader.accept('true') || reader.accept('false')) return build.boolean(reader.tokens[at] === 'true');
    if (reader.accept('empty'))
      return build.constant(null, optional?.kind === 'optional' ? optional : this.untyped(at));
    if (reader.accept('some')) return build.some(this.nested(() => this.operand(wanted, undefined)));
    if (reader.accept('@')) return build.box(this.nested(() => this.operand(wanted && innerOf(wanted), undefined)));
    if (reader.accept('(')) return this.group(wanted);
    if (reader.accept('[')) return this.array(wanted, at);
    if (reader.accept('{')) return this.table(wanted, at);
    const name = reader.name('a value');
    return reader.complaint ? this.refuse(reader.complaint, reader.at, MAKES) : this.named(name, at);
  }

  private nested(read: () => Node): Node {
    if (++this.depth > MAX_NESTING) this.refuse('this value is nested too deeply', this.reader.at);
    const node = read();
    this.depth--;
    return node;
  }

  private number(wanted: Type | undefined): Node {
    const at = this.reader.at++;
    const token = this.reader.tokens[at];
    const { digits, decimal, suffix } = numberIn(token) ?? this.refuse(`\`${token}\` is not a number`, at);
    const usual = decimal ? F32 : I32;
    const type = suffix ? PREDECLARED_TYPES.get(suffix) : wanted?.kind === 'number' ? wanted : usual;
    if (type?.kind !== 'number') this.refuse(`\`${token}\` is not a number`, at);
    const value = decimal && !type.float ? null : fromDigits(digits, type);
    return this.build.constant(value ?? this.refuse(`\`${type.name}\` cannot hold ${token}`, at), type);
  }

  private text(): Node {
    const { reader } = this;
    const at = reader.at++;
    const { kind, start, end, unclosed } = reader.places[at];
    if (unclosed) this.refuse(`this ${kind} is never closed`, at);
    const text = wellFormed(reader.text.slice(start + 1, end - 1)).replace(
      ESCAPE,
      (escape) => meaningOf(escape) ?? this.refuse(`\`${escape}\` is not an escape`, at),
    );
    if (kind === 'string') return this.build.constant(text, STRING);
    if ([...text].length !== 1) this.refuse('a char literal holds exactly one char', at);
    return this.build.constant(text.codePointAt(0) as number, CHAR);
  }

  private group(wanted: Type | undefined): Node {
    const fields = wanted?.kind === 'tuple' ? wanted.fields : undefined;
    let index = 0;
    const parts = this.reader.list(')', () => this.value(fields ? fields.at(index++)?.type : wanted));
    if (parts.length === 0) this.refuse('expected a value in the parentheses', this.reader.at - 1);
    return parts.length === 1 ? parts[0] : this.build.record(tupleOf<never>(parts.map(({ type }) => type)), parts);
  }

  private array(wanted: Type | undefined, at: number): Node {
    const { reader, span } = this;
    let inner = wanted?.kind === 'array' || wanted?.kind === 'fixed' ? wanted.inner : undefined;
    let isRepeated = false;
    const items = reader.list(']', (): Node[] => {
      const item = this.value(inner);
      inner = item.type;
      if (!reader.accept(';')) return [item];
      isRepeated = reader.isA('number') && reader.tokens[reader.at + 1] === ']';
      const length = (this.value(I32) as NodeOf<'constant'>).value as number;
      this.count(length, at);
      return Array.from({ length }, () => this.copyOf(item, at));
    });
    const operands = items.flat();
    inner ??= this.untyped(at);
    const isFixed = wanted ? wanted.kind === 'fixed' : isRepeated && items.length === 1;
    const type: Type = isFixed ? { kind: 'fixed', inner, length: operands.length } : { kind: 'array', inner };
    return { kind: 'array', type, span, operands };
  }

  private table(wanted: Type | undefined, at: number): Node {
    const { reader, span } = this;
    let type = wanted?.kind === 'map' || wanted?.kind === 'set' ? wanted : undefined;
    const entries = reader.list('}', (): Node[] => {
      const key = this.value(type && keyOf(type));
      const isMap = type ? type.kind === 'map' : reader.tokens[reader.at] === ':';
      if (isMap) reader.expect(':');
      const value = isMap ? this.value(type?.inner) : undefined;
      type ??= value ? { kind: 'map', key: key.type, inner: value.type } : { kind: 'set', inner: key.type };
      return value ? [key, value] : [key];
    });
    if (entries.length === 0) return this.build.default(type ?? this.untyped(at));
    if (type?.kind === 'map') return { kind: 'map', type, span, operands: entries.flat() };
    return setOfKeys(this.build, entries.flat(), type as Type);
  }

  private named(name: string, at: number): Node {
    const { reader, names } = this;
    const isPath = reader.accept('::');
    if (!isPath && reader.tokens[reader.at] !== '{')
      return this.copyOf(names.constant(name) ?? this.refuse(`there is no \`const ${name}\``, at, MAKES), at);
    const type = PREDECLARED_TYPES.get(name) ?? names.type(name) ?? this.refuse(`there is no type \`${name}\``, at);
    if (!isPath && type.kind === 'struct') return this.struct(type, '}');
    const member = isPath ? reader.name('a name') : '';
    if (type.kind === 'enum') return this.variant(type, member);
    const limit = type.kind === 'number' ? limitsOfNumber(type).get(member) : undefined;
    return this.build.constant(limit ?? this.refuse('this is no value', at, MAKES), type);
  }

  private variant(type: EnumType, name: string): Node {
    const all = type.variants.map(({ values }) => values.name);
    const index = all.indexOf(name);
    if (index < 0)
      this.refuse(`\`${type.name}\` has no variant \`${name}\``, this.reader.at - 1, didYouMean(name, all));
    const { form, values } = type.variants[index];
    const operands: [] | [Node] = form === 'plain' ? NO_OPERANDS : [this.struct(values, form === 'named' ? '}' : ')')];
    return { kind: 'variant', type, span: this.span, operands, index };
  }

  private struct(type: StructType, closer: '}' | ')'): Node {
    const { reader } = this;
    const from = reader.at - 1;
    const given = new Map<string, Node>();
    reader.expect(closer === '}' ? '{' : '(');
    reader.list(closer, () => {
      const name = closer === ')' ? String(given.size) : reader.name('a field');
      const field = type.fields.find((each) => each.name === name && !given.has(name));
      if (!field) this.refuse(`\`${type.name}\` takes no such value here`, reader.at - Number(closer === '}'));
      if (closer === '}') reader.expect(':');
      given.set(name, this.value(field.type));
    });
    const valueOf = ({ name, default: declared }: StructType['fields'][0]): Node =>
      given.get(name) ?? this.copyOf(declared?.literal ?? this.refuse(`this lacks \`${name}\``, from), from);
    return this.build.record(type, type.fields.map(valueOf));
  }

  private copyOf(root: Node, at: number): Node {
    return placedAt(this.span, root, () => this.count(1, at));
  }

  private count(parts: number, at: number): void {
    if ((this.parts += parts) > MAX_HOST_VALUE_PARTS)
      this.refuse(`this value has more than ${grouped(MAX_HOST_VALUE_PARTS)} parts`, at, 'give it from a function');
  }

  private untyped(at: number): never {
    this.refuse(
      'nothing here tells the type of this',
      at,
      'write the type after the name, like `const NONE: i32[] = [];`',
    );
  }

  private refuse(message: string, token: number, help?: string): never {
    const { span, reader } = this;
    const { start, end } = reader.places[token] ?? { start: reader.text.length, end: reader.text.length };
    fail({
      kind: 'badDeclaration',
      message,
      span: { ...span, start: span.start + start, end: span.start + end },
      help,
    });
  }
}

/** The built-ins are on a higher floor, so this one is looked up when a script gets its clone of the value. */
const SET_OF_KEYS = {
  name: 'a set',
  params: [],
  result: VOID,
  expand: (build: Builder, keys: Node[], type: Type, call: (...parts: [Builder, string, Node[], Type]) => Node): Node =>
    call(build, 'Set::from', keys, type),
};
