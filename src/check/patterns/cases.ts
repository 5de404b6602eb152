// A pattern with the variables that it binds.
import type { Read } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import { bindingsIn, type Expression, type PatternSyntax } from '../../syntax/index.js';
import { type Node, VOID } from '../../typed/index.js';
import { builderAt, type Context, insideFn } from '../context.js';
import { checkCondition } from '../expressions/expressions.js';
import type { Draft } from '../inference/draft.js';
import { type InferredType, isInvalid } from '../inference/inferred-types.js';
import type { Original } from '../messages/originals.js';
import { inNewScope } from '../statements/blocks.js';
import { declareVariable } from '../statements/variables.js';
import type { VariableSymbol } from '../symbols.js';
import { requireTotal } from './coverage.js';
import type { Lender } from './lend.js';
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

export type Role = 'let' | 'for' | 'closure' | 'test';

/** What a pattern is matched against. */
export interface Bindable {
  readonly type: InferredType;
  readonly role: Role;
  /** It is under `&mut`. */
  readonly isLending?: boolean;
  /** The parts of a pattern whose names would then stand for places. */
  lends?(pattern: PatternSyntax): PatternSyntax[];
  readonly original?: Original;
}

export function caseIn(inner: Context, subject: Bindable, syntax: PatternSyntax, guardSyntax?: Expression): Case {
  const { type, role } = subject;
  const { unit } = inner;
  const errors = unit.problems.errorCount;
  const checker = new PatternChecker(inner);
  const pattern = checker.check(syntax, type);
  const isValid = unit.problems.errorCount === errors && !checker.hasGivenUp && !isInvalid(type);
  const lendable = new Set(subject.lends?.(syntax).flatMap((part) => bindingsIn(part).map(({ name }) => name.text)));
  const declareIn = (context: Context): VariableSymbol[] =>
    Array.from(checker.bindings.values(), ({ syntax: { name, mutable, isShort }, type: own }) => {
      const frozenBy = role === 'for' ? 'loop' : insideFn(context) && !mutable ? 'pattern' : undefined;
      const canBeLent = context === inner && lendable.has(name.text) && !(mutable && role === 'test');
      return declareVariable(context, name, own, {
        frozenBy,
        alias: canBeLent && subject.isLending ? {} : undefined,
        original: canBeLent ? subject.original : undefined,
        boundBy: role === 'test' ? role : undefined,
        isMeantCopy: mutable,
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

/** The statements that take a value apart into variables of the current scope, with a pattern that must not fail. */
export function destructure(context: Context, syntax: PatternSyntax, value: Draft, role: Role): Draft {
  const own = caseIn(context, { type: value.type, role }, syntax);
  const { span } = syntax;
  const build = (): Node => {
    const node = value.build();
    const statements: Node[] = [];
    const read =
      node.kind === 'variable' ? (): Node => ({ ...node }) : builderAt(context, span, 4).keep(statements, node);
    return {
      kind: 'block',
      type: VOID,
      span,
      operands: [...statements, ...lowerTotal(context, own, role, read)],
      isSpliced: true,
    };
  };
  return { type: VOID, span, build };
}

/** For a pattern that must not fail. */
export function lowerTotal(context: Context, own: Case, role: Role, value: Read, lender?: Lender): Node[] {
  requireTotal(context, value().type, own, role);
  const statements: Node[] = [];
  const { test, lets } = lowerCase(context, own, value, statements, lender);
  return [...statements, ...(test && own.needsTest ? [test] : []), ...lets];
}
