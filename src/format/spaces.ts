// Whether a space comes between two tokens on one line.
import { lex, RESERVED_WORDS } from '../lexer/index.js';
import type { Atom } from './atoms.js';

const SPACED = /^(?:[-+*/%&|^]?=|<<=|>>=|=>|->)$/;
const ENDS_VALUE = /^(?:[)\]}?]|\?\?|>>?)$/;

export function hasSpace(atoms: readonly Atom[], index: number): boolean {
  const [before, after] = [atoms[index - 1], atoms[index]];
  return wantsSpace(atoms, index) || wouldJoin(before.text, after.text);
}

function wantsSpace(atoms: readonly Atom[], index: number): boolean {
  const [before, after] = [atoms[index - 1], atoms[index]];
  if (/^[,;:]$/.test(after.text) || before.role === 'openBar') return false;
  if (after.role === 'closeBar' && after.text === '|') return false;
  if (isSpaced(before) || isSpaced(after) || before.role === 'closeBar' || /^[,;:]$/.test(before.text)) return true;
  if (before.text === '..') return after.text === 'if' || after.text === '{';
  if (/^(?:\.|::|\.\.=)$/.test(before.text)) return false;
  if (after.kind !== 'symbol' || after.text === '{') return before.kind !== 'symbol' || endsValue(before);
  if (after.text === '(' && /^(?:some|unwrap)$/.test(before.text)) return isTuple(atoms, index);
  return isKeyword(atoms, index - 1);
}

/** Any bar that is not a closure's is an operator, or parts patterns. */
function isSpaced({ text, role }: Atom): boolean {
  return role === 'operator' || SPACED.test(text) || (text === '|' && role === undefined);
}

export function endsValue({ kind, text, role }: Atom): boolean {
  return kind !== 'symbol' || role === 'postfix' || (role === undefined && ENDS_VALUE.test(text));
}

export function isKeyword(atoms: readonly Atom[], index: number): boolean {
  const { text, role } = atoms[index];
  if (text === 'mut')
    return (
      /^&&?$/.test(atoms[index - 1]?.text) &&
      atoms[index - 1].role !== 'operator' &&
      /^[*[(]$/.test(atoms[index + 1].text)
    );
  return role === 'keyword' || (RESERVED_WORDS.includes(text) && !/^(?:true|false|empty)$/.test(text));
}

function isTuple(atoms: readonly Atom[], opener: number): boolean {
  for (let index = opener + 1; index < atoms[opener].closer; index = atoms[index].closer + 1)
    if (atoms[index].text === ',') return true;
  return false;
}

/** As the two of `- -x` would. */
function wouldJoin(before: string, after: string): boolean {
  if (!/^[-+&|<>?.=\d]/.test(after) || !/^[-+&|<>?.=!*\d]/.test(before)) return false;
  // The grammar takes `>>` for the ends of two types.
  if (before[0] === '>' && after[0] === '>') return false;
  const [first] = lex(before + after);
  return first.end > before.length;
}
