// Where statements, fields and arms end, and what braces hold, told from tokens that may be wrong.
import { separatorOf } from '../parser.js';
import { firstSeparator, outermostTokens } from '../piece.js';
import type { ListRule } from '../reader.js';
import type { Tokens } from '../tokens.js';

const STATEMENT_KEYWORD = /^(?:let|def|return|while|for|break|continue)$/;
const DECLARATION_KEYWORD = /^(?:fn|pub|struct|enum|impl|import|const|type)$/;
/** Words that go on from what is before them, in Reid or in a language that people come from. */
const CONTINUATION = /^(?:else|as|in|catch|elif|elseif|elsif|except|finally|and|or)$/;
const NEEDS_MORE = /^(?:if|else|while|for|in|let|def|as|some|unwrap|match|mut|pub|fn|and|or|not|new)$/;

/** The end of the item that starts at `from`, or of the one that holds the token `beyond`. */
export function itemEnd(tokens: Tokens, rule: ListRule, from: number, to: number, beyond = from): number {
  const separator = separatorOf(rule);

  for (const opener of outermostTokens(tokens, from, to)) {
    const last = tokens.closers[opener];
    const text = tokens.text(last);
    if (last < beyond) continue;
    if (text === separator) return last + 1;
    if (separator === ';' ? startsStatement(tokens, last + 1) : rule === 'Arms' && endsArm(tokens, opener))
      return last + 1;
  }
  return to;
}

function endsArm(tokens: Tokens, opener: number): boolean {
  const next = tokens.closers[opener] + 1;
  return tokens.text(opener) === '{' && tokens.text(opener - 1) === '=>' && tokens.kinds[next] !== 'symbol';
}

function startsStatement(tokens: Tokens, index: number): boolean {
  const [before, text] = [tokens.text(index - 1), tokens.text(index)];
  const isWord = tokens.kinds[index] === 'word' && !CONTINUATION.test(text);
  if (before === '}' && isWord) return true;
  if (!isWord || !tokens.startsLine(index) || /^(?:if|while|pub|\?\?|\|\|?)$/.test(before)) return false;
  if (STATEMENT_KEYWORD.test(text) || (DECLARATION_KEYWORD.test(text) && tokens.kinds[index + 1] === 'word'))
    return true;
  return tokens.kinds[index - 1] === 'symbol'
    ? /^(?:[)\]]|\+\+|--)$/.test(before)
    : before !== 'return' && !NEEDS_MORE.test(before);
}

/** For each word that braces belong to, the list that they hold. */
const CONTENTS: readonly [words: RegExp, rule: ListRule][] = [
  [/^(?:if|else|elif|elseif|while|for|loop|def|fn|function|try|catch|do|=>|->|\|\|?)$/, 'Statements'],
  [/^match$/, 'Arms'],
  [/^struct$/, 'FieldTypes'],
  [/^enum$/, 'Variants'],
  [/^impl$/, 'Functions'],
  [/^import$/, 'Names'],
];
const LONGEST_HEADER = 400;

/** The list that a pair of braces holds, if what stands before them tells. */
export function contentOf(tokens: Tokens, opener: number): ListRule | undefined {
  if (tokens.text(opener) !== '{' || /^(?:=|=>|\{|in)$/.test(tokens.text(tokens.closers[opener] + 1))) return undefined;
  let [depth, angles] = [0, 0];
  for (let index = opener - 1; index >= Math.max(0, opener - LONGEST_HEADER); index--) {
    const text = tokens.text(index);
    depth += Number(text === ')' || text === ']') - Number(text === '(' || text === '[');
    if (depth === 0) angles = Math.max(0, angles + (/^>+$/.test(text) ? text.length : -Number(text === '<')));
    if (depth < 0 || (depth === 0 && (/^[;{}]$/.test(text) || (text === ',' && angles === 0)))) break;
    if (depth > 0 || (/^(?:=>|\|\|?)$/.test(text) && index < opener - 1)) continue;
    const rule = CONTENTS.find(([words]) => words.test(text))?.[1];
    if (rule) return rule;
  }
  return opener === 0 || /^[;{}]$/.test(tokens.text(opener - 1)) ? ownContent(tokens, opener) : undefined;
}

function ownContent(tokens: Tokens, opener: number): ListRule | undefined {
  return /[:,]/.test(firstSeparator(tokens, opener) ?? '') ? undefined : 'Statements';
}

/** What the grammar must see in emptied braces to take them for what they are. */
export function standInByPlace(tokens: Tokens, opener: number): string | undefined {
  const rule = contentOf(tokens, opener);
  if (rule) return rule === 'Arms' ? '_=>_' : rule === 'Statements' ? ';' : '';
  return tokens.text(opener) === '{' && tokens.kinds[opener - 1] === 'word' ? '_:_' : undefined;
}

/** The outermost braces that hold a token, among those from `from` on. */
export function bracesRound(tokens: Tokens, from: number, at: number): number | undefined {
  for (let index = from; index < at; index++) {
    if (tokens.closers[index] < at) index = tokens.closers[index];
    else if (tokens.text(index) === '{') return index;
  }
  return undefined;
}

/** The bracket that a token stands directly in. Less than `from` if there is none from there on. */
export function bracketRound(tokens: Tokens, at: number, from: number): number {
  let opener = at - 1;
  while (opener >= from && tokens.closers[opener] < at) opener--;
  return opener;
}
