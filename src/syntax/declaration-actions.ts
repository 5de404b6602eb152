import type { Node } from 'ohm-js';
import { fail, MAX_NESTING, spanning } from '../diagnostics/index.js';
import type {
  Binding,
  FieldType,
  FunctionSyntax,
  Name,
  NumberLiteral,
  Parameter,
  Statement,
  TypeParameters,
  TypeParameterSyntax,
  TypeSyntax,
  VariantSyntax,
} from './ast.js';
import { leftOut } from './left-out.js';
import { applyTypeSuffix } from './postfix.js';
import { type Action, Reader } from './reader.js';
import { nestedTooDeeply } from './tokens.js';

function suffixed(this: Node, atom: Node, suffixes: Node): TypeSyntax {
  const read = Reader.of(this);
  if (suffixes.numChildren > MAX_NESTING) fail(nestedTooDeeply(read.span(this)));
  return suffixes.children.reduce<TypeSyntax>(
    (inner, suffix) =>
      applyTypeSuffix(inner, { kind: suffix.sourceString === '?' ? '?' : '[]', span: read.span(suffix) }),
    atom.ctorName === 'name' ? { kind: 'named', span: read.span(atom), name: read.word(atom) } : read.build(atom),
  );
}

export const declarationActions: Readonly<Record<string, Action>> = {
  Function(pub, keyword, name, typeParameters, _open, parameters, _close, result, body): FunctionSyntax {
    const read = Reader.of(this);
    return {
      kind: 'function',
      span: read.span(this),
      name: read.word(name),
      typeParameters: read.maybe(typeParameters),
      keyword: keyword.sourceString === 'fn' ? 'fn' : 'def',
      isPublic: pub.numChildren > 0,
      parameters: read.build(parameters),
      result: read.maybe(result),
      body: read.build(body),
    };
  },
  TypeParameters(_open, parameters, _close): TypeParameters {
    const read = Reader.of(this);
    return { kind: 'typeParameters', span: read.span(this), parameters: read.build(parameters) };
  },

  TypeParameter(name, _colon, first, _pluses, rest): TypeParameterSyntax {
    const read = Reader.of(this);
    const bounds = first.numChildren === 0 ? [] : [first.child(0), ...rest.child(0).children];
    return { name: read.word(name), bounds: bounds.map((bound) => read.word(bound)) };
  },

  Result_none(_arrow, _open, _close): undefined {},
  Result_type(_arrow, type): TypeSyntax {
    return Reader.of(this).build(type);
  },
  Declaration_enum(_pub, _enum, name, typeParameters, open, variants, _close): Statement {
    const read = Reader.of(this);
    return {
      kind: 'enum',
      span: read.span(this),
      name: read.word(name),
      typeParameters: read.maybe(typeParameters),
      variants: read.inside(open, 'Variants', variants),
    };
  },
  Variant_plain(name): VariantSyntax {
    return { name: Reader.of(this).word(name), form: 'plain', fields: [] };
  },
  Variant_positional(name, _open, types, _close): VariantSyntax {
    const read = Reader.of(this);
    const fields = read
      .build<TypeSyntax[]>(types)
      .map((type, index) => ({ name: { text: String(index), span: type.span }, type }));
    return { name: read.word(name), form: 'positional', fields };
  },
  Variant_named(name, open, fields, _close): VariantSyntax {
    const read = Reader.of(this);
    return { name: read.word(name), form: 'named', fields: read.inside(open, 'FieldTypes', fields) };
  },
  Declaration_const(pub, _const, word, _colon, type, _equals, value, _semicolon): Statement {
    const read = Reader.of(this);
    const name = read.word(word);
    return {
      kind: 'let',
      span: read.span(this),
      pattern: { kind: 'binding', span: name.span, name, mutable: false },
      type: read.maybe(type),
      value: read.build(value),
      constant: { isPublic: pub.numChildren > 0 },
    };
  },
  Functions(functions): FunctionSyntax[] {
    return Reader.of(this).each(functions);
  },
  Parameter_typed(binding, _colon, type, _equals, value): Parameter {
    const read = Reader.of(this);
    return { ...read.build<Binding>(binding), type: read.build(type), isReceiver: false, default: read.maybe(value) };
  },
  Parameter_self(ampersand, mut, self): Parameter {
    const read = Reader.of(this);
    const span = read.span(this);
    const mutable = mut.numChildren > 0;
    const own: TypeSyntax = { kind: 'named', span, name: { text: 'Self', span } };
    return ampersand.numChildren > 0
      ? { name: read.word(self), mutable: false, type: { kind: 'borrow', span, inner: own, mutable }, isReceiver: true }
      : { name: read.word(self), mutable, type: own, isReceiver: true };
  },
  Declaration_struct(_pub, _struct, name, typeParameters, open, fields, _close): Statement {
    const read = Reader.of(this);
    return {
      kind: 'struct',
      span: read.span(this),
      name: read.word(name),
      typeParameters: read.maybe(typeParameters),
      fields: read.inside(open, 'FieldTypes', fields),
    };
  },
  FieldType(name, _colon, type, _equals, value): FieldType {
    const read = Reader.of(this);
    return { name: read.word(name), type: read.build(type), default: read.maybe(value) };
  },
  Declaration_alias(_pub, _type, name, typeParameters, _equals, type, _semicolon): Statement {
    const read = Reader.of(this);
    return {
      kind: 'alias',
      span: read.span(this),
      name: read.word(name),
      typeParameters: read.maybe(typeParameters),
      type: read.build(type),
    };
  },

  Declaration_operator(
    _pub,
    _impl,
    typeParameters,
    _binop,
    _open,
    left,
    _close,
    symbol,
    _reopen,
    right,
    _reclose,
    _arrow,
    result,
    body,
  ): Statement {
    const read = Reader.of(this);
    const span = read.span(this);
    const parameters = [read.build<Parameter>(left), read.build<Parameter>(right)];
    const header = {
      kind: 'function',
      span,
      name: read.word(symbol),
      typeParameters: read.maybe<TypeParameters>(typeParameters),
      keyword: 'fn',
      isPublic: true,
      parameters,
    } as const;
    return { kind: 'operator', span, function: { ...header, result: read.build(result), body: read.build(body) } };
  },
  Declaration_impl(_impl, typeParameters, word, _less, types, greater, open, functions, _close): Statement {
    const read = Reader.of(this);
    const name = read.word(word);
    const parts = read.maybe<TypeSyntax[]>(types);
    return {
      kind: 'impl',
      span: read.span(this),
      typeParameters: read.maybe(typeParameters),
      owner: name,
      type: parts
        ? { kind: 'generic', span: spanning(name.span, read.span(greater.child(0))), name, parts }
        : { kind: 'named', span: name.span, name },
      functions: read.inside(open, 'Functions', functions),
    };
  },
  Declaration_import(_import, module, _colons, names, _semicolon): Statement {
    const read = Reader.of(this);
    return { kind: 'import', span: read.span(this), module: read.word(module), names: read.build(names) };
  },
  Declaration_importAll(_import, module, _colons, _star, _semicolon): Statement {
    const read = Reader.of(this);
    return { kind: 'import', span: read.span(this), module: read.word(module) };
  },
  ImportedNames_several(open, names, _close): Name[] {
    return Reader.of(this).inside(open, 'Names', names);
  },
  ImportedNames_one(name): Name[] {
    return [Reader.of(this).word(name)];
  },
  name(_first, _rest): Name {
    return Reader.of(this).word(this);
  },
  Commas(first, _commas, rest, _trailing): unknown[] {
    const read = Reader.of(this);
    return first.numChildren === 0 ? [] : [read.build(first.child(0))].concat(read.each(rest.child(0)));
  },

  Type_borrow(_ampersand, mut, inner): TypeSyntax {
    const read = Reader.of(this);
    return { kind: 'borrow', span: read.span(this), inner: read.build(inner), mutable: mut.numChildren > 0 };
  },
  Type_pointer(_star, _inner): never {
    fail(leftOut('raw pointers', Reader.of(this).span(this)));
  },
  Type_suffixed: suffixed,
  CastType_named: suffixed,
  TypeAtom_generic(name, _open, parts, _close): TypeSyntax {
    const read = Reader.of(this);
    return { kind: 'generic', span: read.span(this), name: read.word(name), parts: read.build(parts) };
  },
  TypeAtom_tuple(_open, types, _close): TypeSyntax {
    const read = Reader.of(this);
    const parts = read.build<TypeSyntax[]>(types);
    return parts.length === 1 ? parts[0] : { kind: 'tuple', span: read.span(this), parts };
  },
  TypeAtom_function(_fn, _open, params, _close, result): TypeSyntax {
    const read = Reader.of(this);
    return { kind: 'function', span: read.span(this), params: read.build(params), result: read.maybe(result) };
  },
  TypeAtom_box(_at, inner): TypeSyntax {
    const read = Reader.of(this);
    return { kind: 'box', span: read.span(this), inner: read.build(inner) };
  },
  TypeAtom_named(word): TypeSyntax {
    const name = Reader.of(this).word(word);
    return { kind: 'named', span: name.span, name };
  },
  TypeAtom_array(_open, element, _semicolon, count, _close): TypeSyntax {
    const read = Reader.of(this);
    const span = read.span(this);
    const inner = read.build<TypeSyntax>(element);
    const length = read.maybe<NumberLiteral>(count);
    return length ? { kind: 'fixed', span, inner, length } : { kind: 'array', span, inner };
  },
};
