// A pattern with the variables that it binds.
import type { Span } from '../../diagnostics/index.js';
import type { Expression, PatternSyntax } from '../../syntax/index.js';
import { type Node, VOID } from '../../typed/index.js';
import { builderAt, type Context, insideFn } from '../context.js';
import { checkCondition } from '../expressions/expressions.js';
import type { Draft } from '../inference/draft.js';
import { isInvalid, type InferredType } from '../inference/inferred-types.js';
import { inNewScope } from '../statements/blocks.js';
import { declareVariable } from '../statements/variables.js';
import type { VariableSymbol } from '../symbols.js';
import { requireTotal } from './coverage.js';
import { lowerCase } from './lower.js';
import { type CheckedPattern, PatternChecker } from './patterns.js';

export interface Case {
  readonly span: Span;
  readonly pattern: CheckedPattern;
  /** It had no error. */
  readonly isValid: boolean;
  /** Where its variables are visible. */
  readonly inner: Context;
  readonly variables: readonly VariableSymbol[];
  /** A guard has variables of its own, as a `let` lasts only for its block. They pass their values on. */
  readonly guard?: { readonly test: Draft; readonly variables: readonly VariableSymbol[] };
  /** Its test also finds its variables' values, so it must run even if it is sure to pass. */
  readonly needsTest: boolean;
}

export type Role = 'let' | 'for' | 'closure';

function caseIn(inner: Context, type: InferredType, syntax: PatternSyntax, role: Role, guardSyntax?: Expression): Case {
  const { unit } = inner;
  const errors = unit.problems.errorCount;
  const checker = new PatternChecker(inner);
  const pattern = checker.check(syntax, type);
  const isValid = unit.problems.errorCount === errors && !checker.hasGivenUp && !isInvalid(type);
  const declareIn = (context: Context): VariableSymbol[] =>
    Array.from(checker.bindings.values(), ({ syntax: { name, mutable, isShort }, type: own }) => {
      const frozenBy = role === 'for' ? 'loop' : insideFn(context) && !mutable ? 'pattern' : undefined;
      return declareVariable(context, name, own, {
        frozenBy,
        isBound: true,
        isAlsoField: isShort,
        staysOpen: role === 'closure',
      });
    });
  const guarded = guardSyntax && inNewScope(inner);
  const guard = guarded && { variables: declareIn(guarded), test: checkCondition(guarded, guardSyntax) };
  const variables = declareIn(inner);
  for (const { name, isShort: isAlsoField } of checker.repeats) {
    const symbol = inner.scope.findVariable(name.text) as VariableSymbol;
    unit.observer?.name?.(name.span, { kind: 'variable', symbol, isAlsoField });
  }
  return { span: syntax.span, pattern, isValid, inner, variables, guard, needsTest: checker.repeats.length > 0 };
}

export function checkCase(context: Context, type: InferredType, syntax: PatternSyntax, guard?: Expression): Case {
  return caseIn(inNewScope(context), type, syntax, 'let', guard);
}

/** The statements that take a value apart into variables of the current scope, with a pattern that must not fail. */
export function destructure(context: Context, syntax: PatternSyntax, value: Draft, role: Role): Draft {
  const own = caseIn(context, value.type, syntax, role);
  const { span } = syntax;
  const build = (): Node => {
    const node = value.build();
    requireTotal(context, node.type, own, role);
    const build = builderAt(context, span, 4);
    const statements: Node[] = [];
    const read = node.kind === 'variable' ? (): Node => ({ ...node }) : build.keep(statements, node);
    const { test, lets } = lowerCase(context, own, read, statements);
    return {
      kind: 'block',
      type: VOID,
      span,
      operands: [...statements, ...(test && own.needsTest ? [test] : []), ...lets],
      isSpliced: true,
    };
  };
  return { type: VOID, span, build };
}
