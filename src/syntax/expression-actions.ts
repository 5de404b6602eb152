import type { Node } from 'ohm-js';
import { excerpt, fail, spanning } from '../diagnostics/index.js';
import type { Block, Expression, FieldValue, If, Name, NumberLiteral, TypeSyntax } from './ast.js';
import { readChar, readNumber, readString } from './literals.js';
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
    const help = `write \`(${excerpt(core.span)})\``;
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
      condition: read.build(test),
      body: read.build(block),
    });
    const blocks = bodies.children;
    const branches = [
      branch(condition, body),
      ...conditions.children.map((test, index) => branch(test, blocks[index])),
    ];
    return { kind: 'if', span: read.span(this), branches, otherwise: read.maybe<Block>(otherwise) };
  },
  EmptyStruct(name, open, _close): Expression {
    const read = Reader.of(this);
    const opener = read.firstToken(open);
    const fields = read.parser.list<FieldValue>('FieldValues', opener + 1, read.piece.tokens.closers[opener]);
    return { kind: 'struct', span: read.span(this), name: read.word(name), fields };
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
  Atom_struct(name, open, _firstName, _colon, fields, _close): Expression {
    const read = Reader.of(this);
    return {
      kind: 'struct',
      span: read.span(this),
      name: read.word(name),
      fields: read.inside(open, 'FieldValues', fields),
    };
  },
  Atom_name(word): Expression {
    return nameOf(Reader.of(this).word(word));
  },
  Atom_group(_open, inner, _close): Expression {
    const read = Reader.of(this);
    return { kind: 'group', span: read.span(this), operand: read.build(inner) };
  },
  Atom_array(open, items, _semicolon, count, _close): Expression {
    const read = Reader.of(this);
    const span = read.span(this);
    const elements = read.inside<Expression>(open, 'Expressions', items);
    const length = read.maybe<NumberLiteral>(count);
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
  FieldValue(name, _colon, value): FieldValue {
    const read = Reader.of(this);
    return { name: read.word(name), value: read.build(value) };
  },

  Postfix_index(_open, index, _close, call, _endCall): Postfix {
    const read = Reader.of(this);
    return { kind: call.numChildren > 0 ? 'make' : 'index', span: read.span(this), index: read.build(index) };
  },
  Postfix_arrayOf(_open, _close): Postfix {
    return { kind: '[]', span: Reader.of(this).span(this) };
  },
  Postfix_member(_dot, name, _open, args, _close): Postfix {
    const read = Reader.of(this);
    return { kind: 'member', span: read.span(this), name: read.word(name), args: read.maybe(args) };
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
