// `a?.b` and `a?.f(…)`.
import { builtinsNamed } from '../../builtins/index.js';
import { excerpt, fix, keeping, type Problem, replacing, type Span, spanning } from '../../diagnostics/index.js';
import type { ExpressionOf, Name } from '../../syntax/index.js';
import { BOOLEAN, type Node, optionalOf, VOID } from '../../typed/index.js';
import { builderAt, type Context, report } from '../context.js';
import { withinLimits } from '../declarations/type-syntax.js';
import { closed, owned } from '../inference/coerce.js';
import { type Access, type Checked, type Draft, invalid, isOpen } from '../inference/draft.js';
import { askForType } from '../inference/from-use.js';
import { described, finalType, isInvalid, isUnknown, type Leaf, settled } from '../inference/inferred-types.js';
import { associatedSets } from './calls.js';
import { checkValue } from './expressions.js';
import { asPlace, lookInside } from './places.js';

/** One `?.` of a chain. It is filled in as the rest of the chain is built, which reads its optional or changes it. */
export interface Guard {
  readonly statements: Node[];
  test?: Node;
}

/** `check` checks the postfixes, or the assignment to them, as if every optional had a value. */
export function checkChain(context: Context, span: Span, check: (inner: Context) => Checked): Checked {
  const guards: Guard[] = [];
  const checked = check({ ...context, guards });
  if (guards.length === 0) return checked;
  const value = isOpen(checked) ? closed(context, checked) : checked;
  if (isInvalid(value.type)) return invalid(span);
  const inferred =
    value.type.kind === 'void' ? VOID : withinLimits(context, optionalOf<Leaf>(settled(value.type)), span);
  const build = (): Node => {
    const build = builderAt(context, span, 8 * guards.length);
    const type = finalType(inferred);
    const hasValue = type.kind !== 'void';
    return guards.reduceRight(
      (rest, { statements, test = build.boolean(true) }) =>
        build.block(
          [...statements, build.if(hasValue ? [test, rest, build.constant(null, type)] : [test, rest], type)],
          type,
        ),
      hasValue ? build.some(owned(value).build()) : build.block([value.build()]),
    );
  };
  return { type: inferred, span, build };
}

/** What the dot of a `?.` looks into. `called` is the name after it, if that is called. */
export function checkGuarded(context: Context, syntax: ExpressionOf<'isSome'>, called?: Name): Draft {
  const { operand, span } = syntax;
  if (called && isMethodOfBoolean(context, called)) {
    const test = checkValue(context, syntax);
    if (!isInvalid(test.type)) report(context, calledOnBoolean(span, called));
    return test;
  }
  const optional = lookInside(checkValue(context, operand));
  const { type, pick, place } = optional;
  if (isUnknown(type)) return askForType(context, type, optional.span, '`?.`');
  if (type.kind !== 'optional') {
    const help = fix('leave out the `?`', replacing({ ...span, start: span.end - 1 }, ''));
    const message = `\`?.\` takes an optional, but this is ${described(type)}`;
    if (!isInvalid(type)) report(context, { kind: 'badOperands', message, span, help });
    return optional;
  }

  const guard: Guard = { statements: [] };
  context.guards?.push(guard);
  const content = (access?: Access): Node => {
    const build = builderAt(context, span, 8);
    if (pick && access) {
      const found = pick.locate(guard.statements, access);
      guard.test = found.isFound();
      return found.place();
    }
    const read = access
      ? build.keepPlace(guard.statements, asPlace(optional, access).build(), access !== 'share')
      : build.keep(guard.statements, optional.build());
    guard.test = build.isSome(read());
    return build.unary(access ? 'content' : 'unwrap', read(), finalType(type.inner));
  };
  const outer = pick ?? place;
  return { type: type.inner, span, place: outer && { ...outer, build: content }, build: () => content() };
}

/** `x?.f()` has always called such an `f` on the boolean `x?`. */
function isMethodOfBoolean(context: Context, name: Name): boolean {
  return (
    builtinsNamed(name.text).some(({ isCast, name }) => isCast || name === 'assert') ||
    associatedSets(context, BOOLEAN, name, true).some(({ all }) => all.length > 0)
  );
}

function calledOnBoolean(test: Span, name: Name): Problem {
  const optional = excerpt({ ...test, end: test.end - 1 });
  return {
    kind: 'notAChain',
    warning: true,
    message: `this calls \`${name.text}\` on the boolean \`${optional}?\`, and not on the content of the optional`,
    span: spanning(test, name.span),
    notes: [`for the content, write \`if let some value = ${optional} { … }\``],
    help: fix(`if that is meant, write \`(${optional}?).${name.text}(…)\``, keeping('(', test, ')')),
  };
}
