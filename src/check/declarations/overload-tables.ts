// The functions of one name in a block, or in a table that modules share.
import type { Span } from '../../diagnostics/index.js';
import { type Context, mayRedeclare } from '../context.js';
import { isInvalid, serialOf } from '../inference/inferred-types.js';
import { paramsKey } from '../inference/overload-sets.js';
import { candidatesText, type FunctionSymbol, type OverloadTable } from '../symbols.js';
import { giveWayTo } from './redeclaring.js';

export type FunctionTable = Map<string, OverloadTable>;

export function overloadKey(
  symbol: Pick<FunctionSymbol, 'params' | 'typeParameters' | 'self' | 'module'>,
  isScope: boolean,
): string {
  return isScope ? paramsKey(symbol) : `${serialOf(symbol.module)} ${paramsKey(symbol)}`;
}

/** `isScope` tells that the table is one block's. Others are shared by all modules, whose entries do not clash. */
export function addOverload(
  context: Context,
  table: FunctionTable,
  key: string,
  symbol: FunctionSymbol,
  span: Span,
  isScope: boolean,
): void {
  const { journal, budget } = context.unit;
  budget.spend(10 + 4 * symbol.params.length, span);
  const overloads = table.get(key) ?? new Map<string, FunctionSymbol>();
  // One whose parameter has had an error is taken to differ from every other.
  const isValid = symbol.params.every((param) => !isInvalid(param.type));
  const types = isValid ? overloadKey(symbol, isScope) : `?${serialOf(symbol)}`;
  const rival = overloads.get(types);
  if (rival === symbol) return;
  const details = {
    message: `\`${symbol.name}\` is already declared with these parameter types`,
    notes:
      rival && rival.module !== symbol.module
        ? candidatesText(context.module, [rival, symbol]).map((text) => `there is ${text}`)
        : [],
    help: 'overloads differ in the number or the types of their parameters',
  };
  if (rival && !mayRedeclare(context, rival, span, details)) return;
  giveWayTo(context, key, symbol, overloads, isScope);
  journal.set(table, key, overloads);
  journal.set(overloads, types, symbol);
}
