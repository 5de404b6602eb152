// Why a place cannot be changed.
import {
  type Edits,
  excerpt,
  fix,
  fixesOf,
  type Help,
  type Problem,
  replacing,
  type Span,
  textBefore,
  textOf,
} from '../../diagnostics/index.js';
import { isCopied } from '../../typed/index.js';
import { isJustMade } from '../expressions/picks.js';
import type { Blocker, Draft } from '../inference/draft.js';
import { described, finalType, inferredName, partsIn } from '../inference/inferred-types.js';
import { PartsDraft } from '../inference/literal.js';
import type { VariableSymbol } from '../symbols.js';
import { makingMutable } from './hints.js';

export const IN_THE_ORIGINAL =
  'change the elements where they are: `&mut party.find(|h| …)` for one, `for h in &mut party { if … { … } }` for several';
export const CAPTURED_NAME =
  'a name that a closure uses is a copy: make the change outside it, and give the closure a variable of its own';

/** For `&mut` before what is no place. A variable would only hide that a change goes to a copy. */
export function lendingAdvice(value: Draft, mutable: boolean): Help {
  const { type, callee, span } = value;
  const holdsCopies = isCopied(finalType(partsIn(type)[0] ?? type));
  if (mutable && holdsCopies && callee?.signature && isJustMade(value)) return IN_THE_ORIGINAL;
  if (mutable && type.kind === 'optional' && /\?\s*\./.test(textOf(span)))
    return 'lend one optional at a time, with `if let some x = &mut …`, or change it through the `?.` itself';
  if (mutable && !callee && !(value instanceof PartsDraft) && textOf(span).includes('??'))
    return 'lend the pick itself: `&mut party.first() ?? return`';
  return `put it in a variable first: \`let value = ${excerpt(span)};\``;
}

/** The edits that let a place be changed. */
export function unblocking(blocker: Blocker | undefined): Edits {
  if (blocker && 'variable' in blocker && blocker.variable.frozenBy === 'const') return undefined;
  return blocker ? fixesOf(explainBlocker(blocker).help)[0]?.edits : [];
}

export function explainBlocker(blocker: Blocker, target?: Draft): Omit<Problem, 'kind'> {
  if ('made' in blocker)
    return {
      message: 'it is in an array that was just made',
      related: [{ span: blocker.made, message: 'this has copies' }],
      help: IN_THE_ORIGINAL,
    };
  return 'variable' in blocker
    ? explainFrozen(blocker.variable, target?.symbol === blocker.variable)
    : explainShared(blocker.borrow);
}

function explainFrozen(symbol: VariableSymbol, isWhole: boolean): Omit<Problem, 'kind'> {
  const { name, span, frozenBy, typeSpan, isInFn } = symbol;
  const subject = isWhole ? 'it' : `\`${name}\``;
  if (frozenBy === 'loop')
    return {
      message: `${subject} is a loop variable`,
      related: [{ span, message: 'the loop sets it' }],
      help: loopHint(symbol),
    };
  if (frozenBy === 'input' || symbol.owner.isShared)
    return { message: `${subject} is the host's`, help: 'change a copy, in a `let` of its own' };
  if (frozenBy === 'caught')
    return { message: `${subject} is a caught error`, help: 'change a copy, in a `let mut` of its own' };
  if (frozenBy === 'const') {
    const keyword = /const\s+$/.exec(textBefore(span))?.[0];
    const written = isInFn ? 'let mut' : 'let';
    const help = fix(
      `declare it with \`${written}\``,
      keyword === undefined || symbol.offeredBy
        ? undefined
        : replacing({ ...span, start: span.start - keyword.length, end: span.start }, `${written} `),
    );
    return { message: `${subject} is a \`const\``, related: [{ span, message: 'declared here' }], help };
  }
  const spelling =
    frozenBy === 'pattern'
      ? `mut ${name}`
      : frozenBy === 'let'
        ? `let mut ${name}`
        : name === 'self'
          ? '&mut self'
          : `mut ${name}: …`;
  return {
    message: `${subject} is not \`mut\``,
    related: [{ span, message: 'add `mut` before this' }],
    help: fix(
      `inside \`fn\`, write \`${spelling}\``,
      name === 'self' && typeSpan ? replacing(typeSpan, spelling) : makingMutable(symbol),
    ),
  };
}

function loopHint({ original }: VariableSymbol): Help {
  if (!original)
    return "only an array's elements and a map's values can be changed through a loop, as in `for (key, value) in &mut map`; here, change a copy in a `let` of its own";
  if (original.blocker && 'made' in original.blocker) return IN_THE_ORIGINAL;
  return fix('to change the originals, write `&mut` after `in`', unblocking(original.blocker), original.edits);
}

function explainShared({ type, symbol }: Draft): Omit<Problem, 'kind'> {
  const spelling = symbol?.name === 'self' ? '&mut self' : inferredName(type).replace('&', '&mut ');
  const borrows = [symbol?.typeSpan, symbol?.valueSpan].filter(
    (span) => span && textOf(span).startsWith('&'),
  ) as Span[];
  return {
    message: `it is reached through a ${described(type)}`,
    related: symbol && [{ span: symbol.span, message: 'this borrow is only for reading' }],
    help: fix(
      `make it \`${spelling}\``,
      borrows.map((span) => replacing({ ...span, end: span.start + 1 }, '&mut ')),
    ),
  };
}

export const RESULT_IS_COPY =
  'a function gives a copy: have it give the index or the key, or keep the value in a box, `@`';
