// The `<T: Ord, U>` of a declaration.
import { fail, fix, MAX_TYPE_PARAMETERS, replacing, type Span } from '../../diagnostics/index.js';
import type { Name, TypeParameters } from '../../syntax/index.js';
import { type Bound, BOUNDS, PREDECLARED_TYPES, type TypeParameter } from '../../typed/index.js';
import { type Context, report, reportDuplicate, suggest } from '../context.js';
import { BOUND_HABITS } from '../messages/habits.js';

/** Gives the context with them, and them. `beside` are those of the `impl`, whose names they must not take. */
export function declareTypeParameters(
  context: Context,
  syntax: TypeParameters | undefined,
  beside: readonly TypeParameter[] = [],
): [Context, readonly TypeParameter[]] {
  if (!syntax) return [context, []];
  if (syntax.parameters.length > MAX_TYPE_PARAMETERS)
    fail({ kind: 'tooLarge', message: `this has more than ${MAX_TYPE_PARAMETERS} type parameters`, span: syntax.span });
  const own: TypeParameter[] = [];
  for (const { name, bounds } of syntax.parameters) {
    const { text, span } = name;
    const first = [...beside, ...own].find((other) => other.name === text);
    if (first)
      reportDuplicate(context, `there is a type parameter \`${text}\` already`, span, first.declaredAt as Span);
    else if (PREDECLARED_TYPES.has(text) || text === 'Self')
      report(context, {
        kind: 'badType',
        message: `\`${text}\` is a type already, and here stands the new name of a type parameter`,
        span,
        help: 'choose a name such as `T`, or for that one type, leave out the `<…>`',
      });
    const type: TypeParameter = {
      kind: 'parameter',
      name: text,
      bounds: boundsOf(context, name, bounds),
      declaredAt: span,
    };
    context.unit.observer?.name?.(span, { kind: 'outerType', name: text, type });
    own.push(type);
  }
  context.unit.budget.spend(context.typeParameters.length, syntax.span);
  context.unit.needsCloning = true;
  return [{ ...context, typeParameters: [...context.typeParameters, ...own] }, own];
}

function boundsOf(context: Context, parameter: Name, written: readonly Name[]): Bound[] {
  const bounds = new Map<string, Bound>();
  written.forEach((name, index) => {
    const { text, span } = name;
    const isKnown = Object.hasOwn(BOUNDS, text);
    const habit = isKnown ? undefined : BOUND_HABITS.get(text);
    // The rest is checked as it was meant, or with every bound if that cannot be told.
    const meant = isKnown ? [text] : habit ? [habit.reid ?? []].flat() : Object.keys(BOUNDS);
    const isSpare = meant.every((each) => bounds.has(each) || written.some((other) => other.text === each));
    for (const each of meant) bounds.set(each, { ...BOUNDS[each as keyof typeof BOUNDS], span });
    if (isKnown) return;
    context.unit.observer?.unknown?.(text, context, { kind: 'bound' });
    // Fixes for neighbours must not overlap, so only the first takes the `+` after it.
    const whole =
      index === 0 && written.length > 1
        ? { ...span, end: written[1].span.start }
        : { ...span, start: (written[index - 1] ?? parameter).span.end };
    report(context, {
      kind: 'unknownType',
      message: `there is no bound \`${text}\``,
      span,
      notes: habit ? [] : ['the bounds are `Eq`, `Ord`, `Key` and `Number`'],
      help: habit
        ? fix(habit.help, isSpare ? replacing(whole, '') : replacing(span, habit.reid as string))
        : (suggest(context, name, Object.keys(BOUNDS)) ??
          'to do more with the type, take a function as a parameter: `key: fn(T) -> string`'),
    });
  });
  return [...bounds.values()];
}
