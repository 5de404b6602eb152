import type { Node } from 'ohm-js';
import { spanning } from '../diagnostics/index.js';
import type {
  Arm,
  Binding,
  Expression,
  ExpressionOf,
  FieldPattern,
  Path,
  PatternOf,
  PatternSyntax,
  Statement,
  Test,
} from './ast.js';
import { type Action, Reader } from './reader.js';

function bindingOf(read: Reader, node: Node, isShort?: boolean): PatternOf<'binding'> {
  const { name, mutable } = read.build<Binding>(node);
  return { kind: 'binding', span: mutable ? read.span(node) : name.span, name, mutable, isShort };
}

function binding(this: Node, name: Node): PatternSyntax {
  return bindingOf(Reader.of(this), name);
}

export const patternActions: Readonly<Record<string, Action>> = {
  Target_name: binding,
  PatternAtom_binding: binding,
  Pattern(first, bars, rest): PatternSyntax {
    const read = Reader.of(this);
    const head = read.build<PatternSyntax>(first);
    return bars.numChildren === 0
      ? head
      : { kind: 'or', span: read.span(this), parts: [head, ...read.each<PatternSyntax>(rest)] };
  },
  PatternAtom_range(low, operator, high): PatternSyntax {
    const read = Reader.of(this);
    const includesEnd = operator.sourceString === '..=' || high.numChildren === 0;
    return { kind: 'range', span: read.span(this), low: read.build(low), high: read.maybe(high), includesEnd };
  },
  PatternAtom_upTo(_operator, high): PatternSyntax {
    const read = Reader.of(this);
    return { kind: 'range', span: read.span(this), high: read.build(high), includesEnd: true };
  },
  PatternAtom_rest(_dots): PatternSyntax {
    return { kind: 'rest', span: Reader.of(this).span(this) };
  },
  PatternAtom_some(_some, inner): PatternSyntax {
    const read = Reader.of(this);
    return { kind: 'some', span: read.span(this), inner: read.build(inner) };
  },
  PatternAtom_tuple(_open, items, _close): PatternSyntax {
    const read = Reader.of(this);
    const parts = read.build<PatternSyntax[]>(items);
    return parts.length === 1 && parts[0].kind !== 'rest' ? parts[0] : { kind: 'tuple', span: read.span(this), parts };
  },
  PatternAtom_array(open, items, _close): PatternSyntax {
    const read = Reader.of(this);
    return { kind: 'array', span: read.span(this), parts: read.inside(open, 'Patterns', items) };
  },
  PatternAtom_record(path, open, fields, _close): PatternSyntax {
    const read = Reader.of(this);
    return {
      kind: 'record',
      span: read.span(this),
      ...read.build<Path>(path),
      fields: read.inside(open, 'FieldPatterns', fields),
    };
  },
  PatternAtom_path(member, _open, parts, _close): PatternSyntax {
    const read = Reader.of(this);
    return {
      ...read.build<ExpressionOf<'path'>>(member),
      kind: 'variant',
      span: read.span(this),
      parts: read.maybe(parts),
    };
  },
  PatternAtom_literal(literal): PatternSyntax {
    const value = Reader.of(this).build<Expression>(literal);
    return { kind: 'literal', span: value.span, value };
  },
  Signed(minus, digits): Expression {
    const read = Reader.of(this);
    const operand = read.build<Expression>(digits);
    return minus.numChildren > 0
      ? { kind: 'unary', span: spanning(read.span(minus.child(0)), operand.span), operator: '-', operand }
      : operand;
  },
  Member(owner, _colons, name): Expression {
    const read = Reader.of(this);
    return { kind: 'path', span: read.span(this), owner: read.word(owner), name: read.word(name) };
  },
  Path(first, _colons, second): Path {
    const read = Reader.of(this);
    return second.numChildren > 0
      ? { owner: read.word(first), name: read.word(second.child(0)) }
      : { name: read.word(first) };
  },
  FieldPattern_named(name, _colon, pattern): FieldPattern {
    const read = Reader.of(this);
    return { name: read.word(name), pattern: read.build(pattern) };
  },
  FieldPattern_short(name): FieldPattern {
    const pattern = bindingOf(Reader.of(this), name, true);
    return { name: pattern.name, pattern };
  },
  FieldPattern_rest(_dots): FieldPattern {
    return { pattern: { kind: 'rest', span: Reader.of(this).span(this) } };
  },

  Test_let(_let, pattern, _equals, value): Test {
    const read = Reader.of(this);
    return { pattern: read.build(pattern), condition: read.build(value) };
  },
  Test_plain(condition): Test {
    return { condition: Reader.of(this).build(condition) };
  },
  Match(_match, subject, open, arms, _close): Expression {
    const read = Reader.of(this);
    return {
      kind: 'match',
      span: read.span(this),
      subject: read.build(subject),
      arms: read.inside(open, 'Arms', arms),
    };
  },
  Arms(arms): Arm[] {
    return Reader.of(this).each(arms);
  },
  Arm(pattern, _if, guard, _arrow, body): Arm {
    const read = Reader.of(this);
    return { pattern: read.build(pattern), guard: read.maybe(guard), body: read.build(body) };
  },
  ArmBody_simple(simple, _comma): Statement {
    const body = Reader.of(this).build<Statement>(simple);
    return body.kind === 'expression' ? { ...body, terminated: false } : body;
  },
  ArmBody_braced(braced, _comma): Statement {
    const expression = Reader.of(this).build<Expression>(braced);
    return { kind: 'expression', span: expression.span, expression, terminated: false };
  },
};
