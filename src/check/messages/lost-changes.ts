// The wording for a change that goes to a copy.
import { type Edit, excerpt, fix, type Help, type Problem, type Span, textOf } from '../../diagnostics/index.js';
import { isCollection, type Node } from '../../typed/index.js';
import { inferredName } from '../inference/inferred-types.js';
import type { VariableSymbol } from '../symbols.js';
import { CAPTURED_NAME, IN_THE_ORIGINAL, RESULT_IS_COPY } from './change-errors.js';

export function lostChange(symbol: VariableSymbol, span: Span, edits: Edit[] | undefined): Problem {
  const { name, type, boundBy, alias, valueSpan } = symbol;
  const isResult = !symbol.original && valueSpan !== undefined && textOf(valueSpan).endsWith(')');
  const storeBack = isResult ? `store it back afterwards, as ${RESULT_IS_COPY}` : STORE_IT;
  const holdsCopies = isCollection(type) && !boundBy;
  const intent = boundBy ? `\`mut ${name}\`` : `\`copy(${valueSpan ? excerpt(valueSpan) : '…'})\``;
  const made =
    boundBy === 'parameter'
      ? 'the argument is copied into this'
      : boundBy
        ? 'a pattern binds a copy'
        : 'the copy is made here';
  return {
    kind: 'lostChange',
    warning: true,
    message: holdsCopies
      ? `this changes an element of \`${name}\`, which has copies, and the change goes nowhere`
      : `this changes \`${name}\`, which is a copy, and the change goes nowhere`,
    span,
    related: [{ span: symbol.span, message: holdsCopies ? 'the copies are made here' : made }],
    notes: [`if only the ${holdsCopies ? 'copies are' : 'copy is'} meant to change, write ${intent}`],
    help: holdsCopies ? IN_THE_ORIGINAL : alias?.isCaptured ? CAPTURED_NAME : (lendingHelp(symbol, edits) ?? storeBack),
  };
}

const STORE_IT = 'store it back afterwards, or lend the original, as in `if let some hero = &mut party.first() { … }`';

/** `undefined` where there are no edits, and no one way to write it. */
export function lendingHelp(
  { name, type, boundBy, frozenBy, original, owner }: VariableSymbol,
  edits: Edit[] | undefined,
): Help | undefined {
  const title = (written: string): Help => fix(`to change the original, write ${written}`, edits);
  if (boundBy === 'parameter' && owner.role === 'closure') return IN_THE_ORIGINAL;
  if (boundBy === 'parameter')
    return title(name === 'self' ? '`&mut self`' : `\`${name}: &mut ${inferredName(type)}\`, and pass \`&mut …\``);
  if (!edits) return undefined;
  if (frozenBy === 'loop') return title('`&mut` after `in`');
  if (original?.isByPattern) return title(`\`if let some ${name} = &mut … { … }\``);
  return title(boundBy ? '`&mut` before the value that is matched' : `\`let ${name} = &mut …;\``);
}

/** For a copy that is in no variable. */
export function changedResult({ span, type, kind }: Node): Problem {
  const help = isCollection(type)
    ? IN_THE_ORIGINAL
    : kind === 'host'
      ? 'the host gives a copy: ask it to make the change'
      : kind === 'call'
        ? RESULT_IS_COPY
        : 'change it through `?.`, as in `party.first()?.heal()`, or lend it: `(&mut party.first() ?? return).heal()`';
  const message = `this gives ${isCollection(type) ? 'copies' : 'a copy'}, so the change goes nowhere`;
  return {
    kind: 'lostChange',
    warning: true,
    message,
    span,
    help,
    notes: ['if that is meant, write `copy(…)` round it'],
  };
}
