// Why a place cannot be changed.
import {
  type Edits,
  either,
  excerpt,
  fix,
  guessing,
  type Help,
  keeping,
  type Problem,
  replacing,
  type Span,
  textOf,
} from '../../diagnostics/index.js';
import type { Blocker, Draft } from '../inference/draft.js';
import { described, inferredName } from '../inference/inferred-types.js';
import type { VariableSymbol } from '../symbols.js';
import { makingMutable } from './hints.js';
import { textBefore } from './rewrite.js';

export function explainBlocker(blocker: Blocker, target: Draft): Omit<Problem, 'kind'> {
  return 'variable' in blocker
    ? explainFrozen(blocker.variable, target.symbol === blocker.variable)
    : explainShared(blocker.borrow);
}

function explainFrozen(symbol: VariableSymbol, isWhole: boolean): Omit<Problem, 'kind'> {
  const { name, span, frozenBy, typeSpan } = symbol;
  const subject = isWhole ? 'it' : `\`${name}\``;
  if (frozenBy === 'loop')
    return {
      message: `${subject} is a loop variable`,
      related: [{ span, message: 'the loop sets it' }],
      help: loopHint(symbol),
    };
  if (frozenBy === 'caught')
    return { message: `${subject} is a caught error`, help: 'change a copy, in a `let mut` of its own' };
  if (frozenBy === 'const') {
    const keyword = /const\s+$/.exec(textBefore(span))?.[0];
    const edit = (text: string): Edits =>
      keyword === undefined
        ? undefined
        : replacing({ ...span, start: span.start - keyword.length, end: span.start }, text);
    const help = either(
      fix('declare it with `let`', edit('let ')),
      guessing('', [fix('declare it with `let mut`', edit('let mut '))]),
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

function loopHint({ name, walked }: VariableSymbol): Help {
  if (!walked)
    return 'only the elements of an array can be changed through a loop; here, change a copy in a `let` of its own';
  const { span } = walked;
  const place = textOf(span).startsWith('&') ? { ...span, start: span.start + 1 } : span;
  return fix(
    `to change the elements, write \`for ${name} in &mut ${excerpt(place)}\``,
    makingMutable(walked.symbol),
    keeping('&mut ', place, '', span),
  );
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
