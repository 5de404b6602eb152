// `if`, `if let` and `match`.
import { callBuiltin } from '../../builtins/index.js';
import {
  type Expression,
  type ExpressionOf,
  type If,
  type PatternSyntax,
  withoutParentheses,
} from '../../syntax/index.js';
import type { Node, Type } from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import { checkCondition } from '../expressions/expressions.js';
import type { Draft, Open } from '../inference/draft.js';
import { type Case, caseIn } from '../patterns/cases.js';
import { checkAlternatives, checkCoverage } from '../patterns/coverage.js';
import { lowerCase } from '../patterns/lower.js';
import { checkSubject } from '../patterns/subjects.js';
import { branching, checkBlock, checkBlockIn, inNewScope } from './blocks.js';

const MISSING_ELSE = {
  kind: 'missingElse',
  message: 'an `if` that is used as a value needs an `else`',
  help: 'add `else { … }` with the value for when the condition is false',
} as const;

export function checkIf(context: Context, { branches, otherwise, span }: If): Open {
  const tests: (Draft | PatternTest)[] = [];
  const bodies = branches.map(({ condition, pattern, body }) => {
    const test = pattern ? checkPatternTest(context, pattern, condition) : checkCondition(context, condition);
    tests.push(test);
    return checkBlock('inner' in test ? test.inner : afterTest(context, condition), body);
  });
  if (otherwise) bodies.push(checkBlock(context, otherwise));
  const build = (built: Node[], type: Type): Node => {
    const conditions = tests.map((test) => ('inner' in test ? test : test.build()));
    // Backwards, as all that follows a pattern goes inside the block that holds its value.
    let rest = built.slice(tests.length);
    for (let index = tests.length - 1; index >= 0; index--) {
      const condition = conditions[index];
      if ('inner' in condition) rest = [condition.lower(built[index], rest.reverse(), type)];
      else rest.push(built[index], condition);
    }
    return rest.length === 1 ? rest[0] : { kind: 'if', type, span, operands: rest.toReversed() };
  };
  return branching(context, { span, keyword: 'if', bodies, incomplete: otherwise ? undefined : MISSING_ELSE, build });
}

/** Notes an `if o?` or an `if o != empty`, in whose body people expect `o` to be its content. */
function afterTest(context: Context, condition: Expression): Context {
  const test = withoutParentheses(condition);
  const isComparison = test.kind === 'binary' && test.operator.text === '!=' && test.right.kind === 'empty';
  const optional = test.kind === 'isSome' ? test.operand : isComparison ? test.left : undefined;
  const symbol = optional?.kind === 'name' ? context.scope.findVariable(optional.name.text) : undefined;
  return symbol ? { ...context, tested: { symbol, span: condition.span, outer: context.tested } } : context;
}

/** The `let pattern = value` of an `if` or a `while`. */
export interface PatternTest {
  /** Where the names that it binds are visible. */
  readonly inner: Context;
  /** `rest` is what follows the body in an `if` node. */
  lower(body: Node, rest: readonly Node[], type: Type): Node;
}

export function checkPatternTest(context: Context, pattern: PatternSyntax, value: Expression): PatternTest {
  const subject = checkSubject(context, value);
  const only = caseIn(inNewScope(context), subject, pattern);
  const lower = (body: Node, rest: readonly Node[], type: Type): Node => {
    const build = builderAt(context, pattern.span, 6);
    const statements: Node[] = [];
    const { value, lender } = subject.lower(statements, [only]);
    checkAlternatives(context, value().type, only);
    const { test, lets } = lowerCase(context, only, value, statements, lender);
    return build.block(
      [...statements, build.if([test ?? build.boolean(true), build.block([...lets, body], type), ...rest], type)],
      type,
    );
  };
  return { inner: only.inner, lower };
}

export function checkMatch(context: Context, { subject: written, arms, span }: ExpressionOf<'match'>): Open {
  const subject = checkSubject(context, written);
  const keyword = { ...span, end: span.start + 'match'.length };
  const cases: Case[] = [];
  const bodies = arms.map(({ pattern, guard, body }) => {
    const own = caseIn(inNewScope(context), subject, pattern, guard);
    cases.push(own);
    return checkBlockIn(own.inner, { kind: 'block', span: body.span, statements: [body] });
  });
  const build = (built: Node[], type: Type): Node => {
    const statements: Node[] = [];
    const { value, lender } = subject.lower(statements, cases);
    checkCoverage(context, value().type, cases, keyword, arms[arms.length - 1]);
    const build = builderAt(context, keyword, 4 * arms.length);
    const hasGuards = cases.some(({ guard }) => guard);

    const operands: Node[] = [];
    cases.forEach((own, index) => {
      const { test, lets } = lowerCase(context, own, value, statements, lender);
      // With no guard to change anything, what the other arms leave is sure to fit the last.
      const isSure = index === cases.length - 1 && (!test || !hasGuards);
      if (!isSure || (test && own.needsTest)) operands.push(test ?? build.boolean(true));
      operands.push(lets.length > 0 ? build.block([...lets, built[index]], type) : built[index]);
    });
    if (operands.length % 2 === 0) operands.push(build.block([callBuiltin(build, 'match::fail', [])], type));
    return build.block([...statements, operands.length === 1 ? operands[0] : build.if(operands, type)], type);
  };
  return branching(context, { span, keyword: 'match', bodies, build });
}
