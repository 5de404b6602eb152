// A file's tokens as the formatter moves them: each with the comments and the line breaks before it.
import { CLOSERS, lex, type TokenKind } from '../lexer/index.js';

export interface Comment {
  readonly text: string;
  /** The line breaks between it and what comes before it. */
  readonly breaks: number;
  /** The white space before it, if it starts its line. */
  readonly margin?: string;
}

/** What a token is there for, where its text does not tell. */
export type Role =
  | 'operator'
  | 'postfix'
  | 'keyword'
  /** The `=` of a statement or the `=>` of an arm, after which a line may break. */
  | 'assignment'
  | 'openBar'
  | 'closeBar'
  /** A dot before which a chain of calls may break. */
  | 'link'
  /** The roles of opening brackets. */
  | 'block'
  | 'functions'
  | 'arms'
  | 'array'
  | 'set';

export interface Atom extends Comment {
  readonly kind: TokenKind | 'end';
  readonly start: number;
  readonly comments: readonly Comment[];
  /** For an opening bracket, the index of its closing one. For others, their own. */
  closer: number;
  role?: Role;
}

const NONE: readonly Comment[] = [];

/** A format string is one atom, and a last one stands for the end. A token that ends at one of `typeEnds` gives up its `=`. */
export function atomsOf(text: string, typeEnds: ReadonlySet<number>): Atom[] {
  const atoms: Atom[] = [];
  const open: Atom[] = [];
  let comments: Comment[] = [];
  let previousEnd = 0;
  const add = (kind: Atom['kind'], start: number, end: number): void => {
    const gap = text.slice(previousEnd, start).split('\n');
    const written = { text: text.slice(start, end), breaks: gap.length - 1 };
    const margin = written.breaks > 0 || previousEnd === 0 ? gap.at(-1) : undefined;
    previousEnd = end;
    if (kind === 'comment') return void comments.push({ ...written, margin });
    const atom = { text: written.text, breaks: written.breaks, kind, start, comments: NONE, closer: atoms.length };
    if (comments.length > 0) [atom.comments, comments] = [comments, []];
    if (kind === 'symbol' && atom.text in CLOSERS) open.push(atom);
    else if (kind === 'symbol' && ')]}'.includes(atom.text)) (open.pop() as Atom).closer = atoms.length;
    atoms.push(atom);
  };
  let [placeholders, formatStart] = [0, 0];
  for (const { kind, start, end } of lex(text)) {
    if (placeholders === 0) formatStart = start;
    if (kind === 'format') placeholders += Number(text[end - 1] === '{') - Number(text[start] !== 'f');
    if (placeholders > 0) continue;
    const isJoined = typeEnds.has(end) && text[end - 1] === '=';
    add(kind, formatStart, isJoined ? end - 1 : end);
    if (isJoined) add(kind, end - 1, end);
  }
  add('end', text.length, text.length);
  return atoms;
}
