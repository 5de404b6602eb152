import type { Node } from 'ohm-js';
import { excerpt, fail, fix, keeping, type Span, spanning, textOf } from '../diagnostics/index.js';
import type {
  Block,
  ClosureParameter,
  Expression,
  ExpressionOf,
  FieldValue,
  If,
  Name,
  NumberLiteral,
  Path,
  Statement,
  Test,
  TypeSyntax,
} from './ast.js';
import { readChar, readFormatText, readNumber, readString } from './literals.js';
import { applyPostfixes, type Postfix } from './postfix.js';
import { groupBinary, groupPrefixes } from './precedence.js';
import { type Action, Reader } from './reader.js';

function chain(this: Node, first: Node, operators: Node, rest: Node): Expression {
  const read = Reader.of(this);
  const head = read.build<Expression>(first);
  if (operators.numChildren === 0) return head;
  return groupBinary(
    head,
    operators.children.map((operator) => read.word(operator)),
    read.each(rest),
  );
}

function operand(this: Node, prefixes: Node, atom: Node, postfixes: Node, _as: Node, casts: Node): Expression {
  const read = Reader.of(this);
  let core = read.build<Expression>(atom);
  if (core.kind === 'struct' && this.ctorName === 'ConditionOperand_full') {
    const help = fix(`write \`(${excerpt(core.span)})\``, keeping('(', core.span, ')'));
    fail({ kind: 'needsParentheses', message: 'a struct literal needs parentheses here', span: core.span, help });
  }
  if (postfixes.numChildren > 0) core = applyPostfixes(core, read.each(postfixes));
  if (prefixes.numChildren + casts.numChildren === 0) return core;
  return groupPrefixes(
    prefixes.children.map((prefix) => read.word(prefix)),
    core,
    read.each<TypeSyntax>(casts),
  );
}

function nameOf(name: Name): Expression {
  return { kind: 'name', span: name.span, name };
}

function shortField(name: Name): FieldValue {
  return { name, value: nameOf(name), isShort: true };
}

/** `..value` in the literal of a struct. */
interface Base {
  readonly base: Expression;
  readonly span: Span;
}

function structOf(span: Span, path: Path, items: readonly (FieldValue | Base)[]): Expression {
  const first = items.find((item) => 'base' in item);
  if (first && first !== items.at(-1))
    fail({
      kind: 'unexpectedToken',
      message: `\`${excerpt(first.span)}\` must come last`,
      span: first.span,
      help: 'it gives the fields that are not written before it',
    });
  return { kind: 'struct', span, ...path, fields: items.filter((item) => 'name' in item), base: first?.base };
}

/** A closure's body, as the block whose value it is. */
function blockOf(body: Statement): Block {
  if (body.kind === 'expression' && body.expression.kind === 'block') return body.expression;
  return {
    kind: 'block',
    span: body.span,
    statements: [body.kind === 'expression' ? { ...body, terminated: false } : body],
  };
}

export const expressionActions: Readonly<Record<string, Action>> = {
  Expression: chain,
  Condition: chain,
  Operand_full: operand,
  ConditionOperand_full: operand,
  lone(word): Expression {
    const read = Reader.of(this);
    return word.ctorName === 'number' ? readNumber(read.span(word)) : nameOf(read.word(word));
  },

  If(_if, condition, body, _else, _elseIf, conditions, bodies, _lastElse, otherwise): If {
    const read = Reader.of(this);
    const branch = (test: Node, block: Node): If['branches'][number] => ({
      ...read.build<Test>(test),
      body: read.build(block),
    });
    const blocks = bodies.children;
    const branches = [
      branch(condition, body),
      ...conditions.children.map((test, index) => branch(test, blocks[index])),
    ];
    return { kind: 'if', span: read.span(this), branches, otherwise: read.maybe<Block>(otherwise) };
  },
  Try(_try, body, _catch, name, handler): Expression {
    const read = Reader.of(this);
    const error = name.numChildren > 0 ? read.word(name.child(0)) : undefined;
    return { kind: 'try', span: read.span(this), body: read.build(body), error, handler: read.build(handler) };
  },
  Atom_typedClosure(bars, result, body): Expression {
    const read = Reader.of(this);
    return {
      kind: 'closure',
      span: read.span(this),
      parameters: read.build(bars),
      result: { type: read.build(result) },
      body: read.build(body),
    };
  },
  Atom_closure(bars, written): Expression {
    const read = Reader.of(this);
    const parameters = read.build<ClosureParameter[]>(bars);
    return { kind: 'closure', span: read.span(this), parameters, body: blockOf(read.build(written)) };
  },
  Bars(_open, parameters, _close): ClosureParameter[] {
    return Reader.of(this).build(parameters);
  },
  ClosureParameter(pattern, _colon, type): ClosureParameter {
    const read = Reader.of(this);
    return { pattern: read.build(pattern), type: read.maybe(type) };
  },
  ShortStruct(path, open, field, _close): Expression {
    const read = Reader.of(this);
    const fields = read.piece.isEmptied(read.firstToken(open))
      ? read.inside<FieldValue>(open, 'FieldValues', field)
      : field.children.map((word) => shortField(read.word(word)));
    return structOf(read.span(this), read.build(path), fields);
  },
  Atom_call(name, _open, args, _close): Expression {
    const read = Reader.of(this);
    return { kind: 'call', span: read.span(this), name: read.word(name), args: read.build(args) };
  },
  Atom_pathCall(owner, _colons, name, _open, args, _close): Expression {
    const read = Reader.of(this);
    return {
      kind: 'pathCall',
      span: read.span(this),
      owner: read.word(owner),
      name: read.word(name),
      args: read.build(args),
    };
  },
  Atom_struct(path, open, fields, _close): Expression {
    const read = Reader.of(this);
    return structOf(read.span(this), read.build(path), read.inside(open, 'FieldValues', fields));
  },
  Atom_name(word): Expression {
    return nameOf(Reader.of(this).word(word));
  },
  Atom_type(word, _open, parts, _close): Expression {
    const read = Reader.of(this);
    const span = read.span(this);
    return { kind: 'type', span, type: { kind: 'generic', span, name: read.word(word), parts: read.build(parts) } };
  },
  Atom_group(_open, inner, _comma, others, _close): Expression {
    const read = Reader.of(this);
    const span = read.span(this);
    const first = read.build<Expression>(inner);
    const rest = read.maybe<Expression[]>(others);
    if (rest?.length === 0)
      fail({
        kind: 'unexpectedToken',
        message: 'a tuple has two parts or more',
        span,
        help: fix('leave out the `,`', keeping('(', first.span, ')', span)),
      });
    return rest ? { kind: 'tuple', span, parts: [first].concat(rest) } : { kind: 'group', span, operand: first };
  },
  Atom_range(_open, from, dots, to, _close): Expression {
    const read = Reader.of(this);
    const includesEnd = dots.sourceString === '..=';
    return { kind: 'numbers', span: read.span(this), from: read.build(from), to: read.build(to), includesEnd };
  },

  Atom_set(open, _first, _comma, items, _close): Expression {
    const read = Reader.of(this);
    return { kind: 'set', span: read.span(this), elements: read.inside(open, 'Expressions', items) };
  },

  Atom_map(open, entries, _close): Expression {
    const read = Reader.of(this);
    return { kind: 'map', span: read.span(this), entries: read.inside(open, 'Entries', entries) };
  },
  Entry(key, _colon, value): ExpressionOf<'map'>['entries'][number] {
    const read = Reader.of(this);
    return { key: read.build(key), value: read.build(value) };
  },
  Format_plain(text): Expression {
    const span = Reader.of(this).span(text);
    return { kind: 'format', span, texts: [readFormatText(span).text], placeholders: [] };
  },
  Format_placeholders(start, first, middles, rest, end): Expression {
    const read = Reader.of(this);
    const stretches = [start, ...middles.children, end].map((text) => readFormatText(read.span(text)));
    const values = [read.build<Expression>(first), ...read.each<Expression>(rest)];
    const placeholders = values.map((value, index) => ({ value, format: stretches[index + 1].format }));
    return { kind: 'format', span: read.span(this), texts: stretches.map(({ text }) => text), placeholders };
  },
  Atom_array(open, items, _semicolon, count, _close): Expression {
    const read = Reader.of(this);
    const span = read.span(this);
    const elements = read.inside<Expression>(open, 'Expressions', items);
    const length = read.maybe<Expression>(count);
    if (!length) return { kind: 'array', span, elements };
    if (elements.length !== 1)
      fail({ kind: 'unexpectedToken', message: '`[value; N]` repeats exactly one value', span });
    return { kind: 'repeat', span, element: elements[0], length };
  },
  Atom_some(_some, _open, inner, _close): Expression {
    const read = Reader.of(this);
    return { kind: 'some', span: read.span(this), operand: read.build(inner) };
  },
  Atom_deref(star, inner): Expression {
    const read = Reader.of(this);
    const lent = read.build<Expression>(inner);
    return { kind: 'deref', span: spanning(read.span(star), lent.span), operand: lent };
  },
  FieldValue_base(_dots, value): Base {
    const read = Reader.of(this);
    return { base: read.build(value), span: read.span(this) };
  },
  FieldValue_named(word, _colon, written): FieldValue {
    const read = Reader.of(this);
    const name = read.word(word);
    const value = read.maybe<Expression>(written);
    return value ? { name, value } : shortField(name);
  },

  Postfix_index(_open, index, _close, call, _endCall): Postfix {
    const read = Reader.of(this);
    return { kind: call.numChildren > 0 ? 'make' : 'index', span: read.span(this), index: read.build(index) };
  },
  Postfix_call(_open, args, _close): Postfix {
    const read = Reader.of(this);
    return { kind: 'call', span: read.span(this), args: read.build(args) };
  },
  Postfix_arrayOf(_open, _close): Postfix {
    return { kind: '[]', span: Reader.of(this).span(this) };
  },
  Postfix_member(_dot, name, _open, args, _close): Postfix {
    const read = Reader.of(this);
    return { kind: 'member', span: read.span(this), name: read.word(name), args: read.maybe(args) };
  },
  // In `t.0.1` the lexer takes `0.1` for one number.
  Postfix_part(_dot, digits): Postfix {
    const span = Reader.of(this).span(digits);
    const names = Array.from(textOf(span).matchAll(/[^.]+/g), ({ 0: text, index }) => ({
      text,
      span: { ...span, start: span.start + index, end: span.start + index + text.length },
    }));
    return { kind: 'parts', span, names };
  },
  Postfix_mark(mark): Postfix {
    return { kind: mark.sourceString as '?' | '++' | '--', span: Reader.of(this).span(this) };
  },

  number(_digits): NumberLiteral {
    return readNumber(Reader.of(this).span(this));
  },
  string(_open, _chars, _close): Expression {
    const span = Reader.of(this).span(this);
    return { kind: 'string', span, value: readString(span) };
  },
  char(_open, _chars, _close): Expression {
    const span = Reader.of(this).span(this);
    return { kind: 'char', span, value: readChar(span) };
  },
  constant(word): Expression {
    const span = Reader.of(this).span(this);
    return word.sourceString === 'empty'
      ? { kind: 'empty', span }
      : { kind: 'boolean', span, value: word.sourceString === 'true' };
  },
};
