// Tells whether a new name is being declared. It goes by tokens, as a half-typed declaration does not parse.
import { CLOSERS, lex } from '../lexer/index.js';

/** What a word would be. In a `case`, a pattern that may fail, it could also be a type. A `field` is one in a pattern. */
export type Role = 'use' | 'name' | 'pattern' | 'case' | 'field';

/** A pair of brackets, or of a closure's bars. */
interface Frame {
  readonly closer: string;
  /** The role of a word at its start, and after each comma. */
  readonly first: Role;
  /** For the fields of a pattern, the role of a word after a colon. */
  readonly value?: Role;
  role: Role;
  /** The keyword whose brackets are still to come. */
  head?: string;
}

const STATEMENT_START = /\n(?:pub|def|fn|struct|enum|impl) /g;
const BEFORE_NAME = /^(?:def|fn|struct|enum|type|const|catch|handle|module)$/;
const WITHIN_PATTERN = /^(?:\||::|\.\.=?|-|&)$/;

/** For a word that follows this text. */
export function roleAfter(before: string): Role {
  let from = 0;
  for (const { index } of before.matchAll(STATEMENT_START)) from = index;
  const frames: Frame[] = [frame('', 'use')];
  let [last, endsValue] = ['', false];
  for (const { kind, start, end } of lex(before, from)) {
    if (kind === 'comment') continue;
    const token = kind === 'word' || kind === 'symbol' ? before.slice(start, end) : '0';
    const top = frames[frames.length - 1];
    const opened =
      token in CLOSERS && kind === 'symbol'
        ? opening(top, token, last)
        : token === '<'
          ? angles(top, last, before[start - 1] !== ' ')
          : token === '|' && top.role === 'use' && top.closer !== '|' && !endsValue
            ? frame('|', 'pattern')
            : undefined;
    if (opened) frames.push(opened);
    else if (kind === 'symbol') followSymbol(frames, token);
    else if (last !== '.' && last !== '::') followWord(top, token, last);
    endsValue = kind === 'symbol' ? /^[)\]}?]$/.test(token) : !/^(?:return|some)$/.test(token);
    last = token;
  }
  return last === '::' ? 'use' : frames[frames.length - 1].role;
}

function frame(closer: string, first: Role, head?: string, value?: Role): Frame {
  return { closer, first, value, role: first, head };
}

function opening(outer: Frame, bracket: string, last: string): Frame {
  const { role, head } = outer;
  const closer = CLOSERS[bracket];
  if (role === 'pattern' || role === 'case')
    return bracket === '{' ? frame(closer, 'field', undefined, role) : frame(closer, role);
  const isParameters = bracket === '(' && (head === 'binop' || (role === 'name' && /^(?:def|fn)$/.test(head ?? '')));
  if (outer.first !== 'name' || last === 'fn') outer.role = 'use';
  if (isParameters && last !== 'fn') return frame(closer, 'name');
  if (bracket !== '{') return frame(closer, 'use');
  outer.head = undefined;
  if (head === 'match') return frame(closer, 'case');
  return frame(
    closer,
    role === 'name' && (outer.first === 'name' || head === 'struct' || head === 'enum') ? 'name' : 'use',
  );
}

/** Those of type parameters or of type arguments, if it is no comparison. */
function angles({ role }: Frame, last: string, isTight: boolean): Frame | undefined {
  if (role === 'name' || last === 'impl') return frame('>', 'name');
  return isTight && /^\p{Lu}/u.test(last) ? frame('>', 'use') : undefined;
}

function followSymbol(frames: Frame[], symbol: string): void {
  const top = (): Frame => frames[frames.length - 1];
  const isCloser = /^[)\]}]$/.test(symbol);
  // What was taken for a bar or an angle was none, or is left open.
  while ((isCloser || symbol === ';') && /[|>]/.test(top().closer)) frames.pop();
  if (symbol === top().closer || (symbol === '>>' && top().closer === '>')) {
    frames.pop();
    if (symbol === '>>' && top().closer === '>') frames.pop();
    // An arm that ends in a block needs no comma.
    if (symbol === '}' && top().first === 'case' && top().role === 'use') top().role = 'case';
  } else if (symbol === ',') top().role = top().first;
  else if (symbol === ':') top().role = top().value ?? 'use';
  else if (!WITHIN_PATTERN.test(symbol)) top().role = 'use';
}

function followWord(top: Frame, word: string, last: string): void {
  if (word === 'let') top.role = last === 'if' || last === 'while' ? 'case' : 'pattern';
  else if (word === 'for') top.role = 'pattern';
  else if (/^(?:in|if|else|as)$/.test(word)) top.role = 'use';
  else if (top.role !== 'use') return;
  else if (word === 'match' || word === 'binop') top.head = word;
  else if (BEFORE_NAME.test(word) && top.first !== 'name') [top.role, top.head] = ['name', word];
}
