// What stands between two tokens: a space or a line break, and any comments.
import { builders } from 'prettier/doc';
import type { Atom, Comment } from './atoms.js';

type Doc = builders.Doc;
const { hardline, join, lineSuffix, literalline } = builders;

export type Gap = Pick<Atom, 'comments' | 'breaks'>;

/** Text of which no line is indented or trimmed. */
export function verbatim(text: string): Doc {
  return text.includes('\n') ? join(literalline, text.split('\n')) : text;
}

/** The later lines of a block comment move with its first, unless some stand left of that. Leading stars line up. */
export function printComment({ text, margin }: Comment): Doc {
  const [first, ...rest] = text.split('\n');
  if (rest.length === 0) return text;
  if (rest.every((line) => line.trimStart().startsWith('*')))
    return join(hardline, [first, ...rest.map((line) => ` ${line.trimStart()}`)]);
  if (margin === undefined || !rest.every((line) => line.startsWith(margin) || line.trim() === ''))
    return verbatim(text);
  return join(hardline, [first, ...rest.map((line) => line.slice(margin.length))]);
}

/** Whether what follows is to be left as it is written. */
export function isIgnored({ comments }: Gap): boolean {
  return /^\/[/*]\s*prettier-ignore\s*(?:\*\/)?$/.test(comments.at(-1)?.text ?? '');
}

export function hasBreak({ comments, breaks }: Gap): boolean {
  return breaks > 0 || comments.some((comment) => comment.breaks > 0);
}

/** The gap that is left when the comma in it goes. */
export function acrossComma(comma: Gap, next: Gap): Gap {
  const [first, ...rest] = next.comments;
  if (!first) return { comments: comma.comments, breaks: Math.max(comma.breaks, next.breaks) };
  return {
    comments: [...comma.comments, { ...first, breaks: Math.max(comma.breaks, first.breaks) }, ...rest],
    breaks: next.breaks,
  };
}

/** How many of the first comments are `/* … *\/` on the line of what comes before. */
export function countAttached({ comments }: Gap): number {
  const index = comments.findIndex(({ text, breaks }) => breaks > 0 || !text.startsWith('/*'));
  return index < 0 ? comments.length : index;
}

/** Each on the line of what comes before it, or on its own. */
export function printComments(comments: readonly Comment[], keepsFirstBlank = true): Doc[] {
  return comments.map((comment, index) => {
    const { text, breaks } = comment;
    if (breaks > 0) return [lineBreak(index > 0 || keepsFirstBlank ? breaks : 1), printComment(comment)];
    // A remark at the end of a line does not count toward its length.
    return text.startsWith('/*') ? [' ', printComment(comment)] : lineSuffix([' ', text]);
  });
}

function lineBreak(breaks: number): Doc {
  return breaks > 1 ? [hardline, hardline] : hardline;
}

/** Whether a comment in the gap ends a line. */
export function endsLine({ comments, breaks }: Gap): boolean {
  return comments.length > 0 && (breaks > 0 || comments.some((comment, index) => index > 0 && comment.breaks > 0));
}

/** `separator` gives way to a line break where a comment needs one, and with `keepsBlank`, to a blank line. */
export function printGap(gap: Gap, separator: Doc, keepsBlank = false): Doc {
  const { comments } = gap;
  if (comments.length === 0) return keepsBlank && gap.breaks > 1 ? lineBreak(2) : separator;
  // The comments from here on are on the line of the next token.
  const leading =
    gap.breaks > 0
      ? comments.length
      : Math.max(
          0,
          comments.findLastIndex(({ breaks }) => breaks > 0),
        );
  const { breaks } = comments[leading] ?? gap;
  return [
    printComments(comments.slice(0, leading), keepsBlank),
    leading > 0 || (keepsBlank && breaks > 1)
      ? lineBreak(keepsBlank || comments[leading - 1]?.breaks > 0 ? breaks : 1)
      : separator,
    comments.slice(leading).map((comment) => [printComment(comment), ' ']),
  ];
}
