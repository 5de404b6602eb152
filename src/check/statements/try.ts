import { callBuiltin, ERROR } from '../../builtins/index.js';
import type { ExpressionOf } from '../../syntax/index.js';
import type { Node, Type } from '../../typed/index.js';
import { builderAt, type Context, insideFn } from '../context.js';
import type { Open } from '../inference/draft.js';
import { variableOf } from '../symbols.js';
import { branching, checkBlock, inNewScope } from './blocks.js';
import { declareVariable } from './variables.js';

export function checkTry(context: Context, { body, error, handler, span }: ExpressionOf<'try'>): Open {
  const attempt = checkBlock(context, body);
  const inner = inNewScope(context);
  const symbol =
    error &&
    declareVariable(inner, error, ERROR, { frozenBy: insideFn(context) ? 'caught' : undefined, isMeantCopy: true });
  const build = ([tried, handled]: Node[], type: Type): Node => {
    const build = builderAt(context, error?.span ?? span, 4);
    const named = symbol && build.let(variableOf(symbol), callBuiltin(build, 'try::error', [], ERROR));
    return { kind: 'try', type, span, operands: [tried, named ? build.block([named, handled], type) : handled] };
  };
  return branching(context, { span, keyword: 'try', bodies: [attempt, checkBlock(inner, handler)], build });
}
