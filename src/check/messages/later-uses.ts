// A `let` whose value has no type of its own is an error. Its fix takes the type from the first later use that tells it.
import { type Edits, fix, inserting, type Problem, type Span } from '../../diagnostics/index.js';
import type { Expression } from '../../syntax/index.js';
import type { Context } from '../context.js';
import type { Checked } from '../inference/draft.js';
import { inferredName, type InferredType, isInvalid } from '../inference/inferred-types.js';
import type { VariableSymbol } from '../symbols.js';

export interface Untyped {
  readonly problem: Problem;
  readonly value: Expression;
}

/** What a use tells: the whole type, that of an element or a key, those of an entry, or those of the arguments. */
type Told = 'type' | 'item' | 'entry' | 'arguments';

export function awaitUse({ unit }: Context, symbol: VariableSymbol, value: Expression): void {
  const problem = unit.problems.within(value.span, 'needsType');
  if (problem) unit.untyped.set(symbol, { problem, value });
}

export function noteUse(
  { unit }: Context,
  symbol: VariableSymbol | undefined,
  told: Told,
  given: readonly Pick<Checked, 'type'>[],
): void {
  const untyped = symbol && unit.untyped.get(symbol);
  if (!untyped || given.some(({ type }) => !type || isInvalid(type))) return;
  const names = given.map(({ type }) => inferredName(type as InferredType));
  const edits = annotation(symbol.span, untyped.value, told, names);
  if (!edits) return;
  unit.untyped.delete(symbol);
  const title = `give it the ${names.length > 1 ? 'types' : 'type'} that \`${symbol.name}\` is used with`;
  unit.problems.amend(untyped.problem, fix(title, edits));
}

function annotation(name: Span, value: Expression, told: Told, types: readonly string[]): Edits {
  const [first] = types;
  const typed = (type: string): Edits => inserting(`: ${type}`, 'after', name);
  if (told === 'arguments')
    return value.kind === 'closure' && value.parameters.length === types.length
      ? value.parameters.map(({ type, pattern }, index) =>
          type ? [] : inserting(`: ${types[index]}`, 'after', pattern.span),
        )
      : undefined;
  if (told === 'type') return typed(value.kind === 'empty' && !first.endsWith('?') ? `${first}?` : first);
  if (value.kind === 'array') return typed(`${types.at(-1)}[]`);
  return value.kind === 'empty' ? undefined : typed(told === 'item' ? `Set<${first}>` : `Map<${types.join(', ')}>`);
}
