// A closure in a `let` must have its parameters' types written. The fix takes them from its first call.
import { fix, inserting } from '../../diagnostics/index.js';
import type { Context } from '../context.js';
import type { Checked } from '../inference/draft.js';
import { hasUnknown, inferredName, type InferredType, isInvalid } from '../inference/inferred-types.js';
import type { VariableSymbol } from '../symbols.js';

export function noteCall({ unit }: Context, symbol: VariableSymbol, args: readonly Checked[]): void {
  const untyped = symbol.valueSpan && unit.untypedClosures.get(symbol.valueSpan);
  if (
    !untyped ||
    untyped.parameters.length !== args.length ||
    args.some(({ type }) => !type || isInvalid(type) || hasUnknown(type))
  )
    return;
  unit.untypedClosures.delete(symbol.valueSpan);
  const edits = untyped.parameters.map(({ type, pattern }, index) =>
    type ? [] : inserting(`: ${inferredName(args[index].type as InferredType)}`, 'after', pattern.span),
  );
  const title = `give it the ${args.length > 1 ? 'types' : 'type'} that \`${symbol.name}\` is used with`;
  unit.problems.amend(untyped.problem, fix(title, edits));
}
