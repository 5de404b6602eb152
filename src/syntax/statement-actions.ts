import type { Node } from 'ohm-js';
import type {
  Binding,
  Block,
  Expression,
  Jump,
  PatternSyntax,
  Statement,
  StatementOf,
  Test,
  TypeSyntax,
} from './ast.js';
import { type Action, Reader } from './reader.js';
import { checkLetSpacing, checkReturnSpacing } from './spacing.js';

function terminated(this: Node, statement: Node, _semicolon: Node): Statement {
  const read = Reader.of(this);
  return { ...read.build<Statement>(statement), span: read.span(this) };
}

function endlessLoop(this: Node, _loop: Node, body: Node): Statement {
  const read = Reader.of(this);
  return { kind: 'for', span: read.span(this), body: read.build(body) };
}

export const statementActions: Readonly<Record<string, Action>> = {
  Statements(statements): Statement[] {
    return Reader.of(this).each(statements);
  },
  Statement_braced(braced): Statement {
    const expression = Reader.of(this).build<Expression>(braced);
    return { kind: 'expression', span: expression.span, expression, terminated: false };
  },
  Block(open, statements, _close): Block {
    const read = Reader.of(this);
    return { kind: 'block', span: read.span(this), statements: read.inside(open, 'Statements', statements) };
  },
  Statement_quick: terminated,
  Statement_simple: terminated,
  Statement_let: terminated,

  Statement_saved(_saved, statement, _semicolon): Statement {
    const read = Reader.of(this);
    return { ...read.build<StatementOf<'let'>>(statement), span: read.span(this), isSaved: true };
  },
  Statement_jump(jump, _semicolon): Statement {
    const read = Reader.of(this);
    const statement = read.build<Jump>(jump);
    return statement.kind === 'return' ? { ...statement, span: read.span(this) } : statement;
  },
  Statement_while(_while, test, body): Statement {
    const read = Reader.of(this);
    return { kind: 'while', span: read.span(this), ...read.build<Test>(test), body: read.build(body) };
  },
  Statement_loop: endlessLoop,
  Statement_emptyLoop: endlessLoop,
  Statement_for(_for, _open, first, _semicolon, condition, _secondSemicolon, step, _close, body): Statement {
    const read = Reader.of(this);
    return {
      kind: 'for',
      span: read.span(this),
      first: read.maybe(first),
      condition: read.maybe(condition),
      step: read.maybe(step),
      body: read.build(body),
    };
  },
  Statement_forIn(_for, pattern, _in, source, dots, end, body): Statement {
    const read = Reader.of(this);
    const span = read.span(this);
    return {
      kind: 'forIn',
      span,
      pattern: read.build(pattern),
      source: read.build(source),
      end: read.maybe(end),
      includesEnd: dots.numChildren > 0 && dots.child(0).sourceString === '..=',
      body: read.build(body),
    };
  },
  Jump_return(keyword, optionalValue): Jump {
    const read = Reader.of(this);
    const value = read.maybe<Expression>(optionalValue);
    if (value && !read.madeUp(keyword)) checkReturnSpacing(read, read.firstToken(keyword), value);
    return { kind: 'return', span: read.span(this), value };
  },
  Jump_loop(keyword): Jump {
    return { kind: keyword.sourceString === 'break' ? 'break' : 'continue', span: Reader.of(this).span(keyword) };
  },
  Escape(node): Expression {
    const jump = Reader.of(this).build<Jump>(node);
    return { kind: 'jump', span: jump.span, jump };
  },
  Statement_declaration(_start, declaration): Statement {
    return Reader.of(this).build(declaration);
  },
  Statement_value(value): Statement {
    const read = Reader.of(this);

    const expression = read.build<Expression>(value);
    return { kind: 'expression', span: expression.span, expression, terminated: false };
  },
  Statement_blank(_semicolon): Statement {
    return { kind: 'blank', span: Reader.of(this).span(this) };
  },

  Let(_let, pattern, colon, optionalType, equals, optionalValue): Statement {
    const read = Reader.of(this);
    const target = read.build<PatternSyntax>(pattern);
    const type = read.maybe<TypeSyntax>(optionalType);
    const value = read.maybe<Expression>(optionalValue);
    const span = read.span(this);
    const statement = { kind: 'let', span, pattern: target, type, value } as const;
    const [colonAt, equalsAt] = [colon, equals].map((mark) =>
      mark.numChildren > 0 && !read.madeUp(mark.child(0)) ? read.firstToken(mark.child(0)) : undefined,
    );
    checkLetSpacing(read, statement, colonAt, equalsAt);
    return statement;
  },
  Binding_mutable(_mut, name): Binding {
    return { name: Reader.of(this).word(name), mutable: true };
  },
  Binding_plain(name): Binding {
    return { name: Reader.of(this).word(name), mutable: false };
  },
  Simple(left, operator, right): Statement {
    const read = Reader.of(this);
    const span = read.span(this);
    const target = read.build<Expression>(left);
    const value = read.maybe<Expression>(right);
    return value
      ? { kind: 'assign', span, operator: read.word(operator.child(0)), target, value }
      : { kind: 'expression', span, expression: target, terminated: true };
  },
};
