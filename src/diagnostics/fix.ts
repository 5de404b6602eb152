// Changes to a source that mend a problem.
import type { Span } from './source.js';
import { textOf } from './source.js';

/** Puts text in the place of a span, which is empty for an insertion. */
export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  /** In source order, and apart from each other. All are in the problem's own file. */
  readonly edits: readonly Edit[];
}

/** Advice in words, with the fixes that carry it out, best first. */
export type Help = string | { readonly text: string; readonly fixes: readonly Fix[] };

/** Edits, or `undefined` where they cannot be worked out. */
export type Edits = Edit | undefined | readonly Edits[];

/** Advice with its fix, or alone if a part of that is missing. */
export function fix(title: string, ...parts: Edits[]): Help {
  const edits = flatEdits(parts);
  return edits?.length ? { text: title, fixes: [{ title, edits }] } : title;
}

/** In source order, and each once. `undefined` if any is missing. */
export function flatEdits(parts: Edits): Edit[] | undefined {
  const edits = ([parts] as unknown[]).flat(Infinity) as (Edit | undefined)[];
  if (!edits.every((edit) => edit !== undefined)) return undefined;
  return [...new Set(edits)].sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
}

/** The words of the first, and the fixes of all. */
export function either(best: Help, ...others: (Help | undefined)[]): Help {
  return { text: helpText(best), fixes: [best, ...others].flatMap(fixesOf) };
}

export function helpText(help: Help): string {
  return typeof help === 'string' ? help : help.text;
}

export function fixesOf(help: Help | undefined): readonly Fix[] {
  return typeof help === 'object' ? help.fixes : [];
}

export function replacing(span: Span, text: string): Edit {
  return { span, text };
}

export function inserting(text: string, side: 'before' | 'after', span: Span): Edit {
  const at = side === 'before' ? span.start : span.end;
  return { span: { source: span.source, start: at, end: at }, text };
}

/** Rewrites `whole` as `part` with a text on each side. The part stays where it is, however long. */
export function keeping(before: string, part: Span, after: string, whole = part): Edit[] {
  return [replacing({ ...whole, end: part.start }, before), replacing({ ...whole, start: part.end }, after)].filter(
    ({ span, text }) => text !== '' || span.end > span.start,
  );
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const kept = edits.map((edit, index) => text.slice(edits[index - 1]?.span.end ?? 0, edit.span.start) + edit.text);
  return kept.join('') + text.slice(edits.at(-1)?.span.end ?? 0);
}

export function insertedLength({ edits }: Fix): number {
  return edits.reduce((sum, { text }) => sum + text.length + 1, 0);
}

const LONGEST_MOVED = 400;

/** Rewrites `whole` as a template in which `$1` and so on are its parts. Those that keep their order stay where they are. */
export function rewriting(template: string, whole: Span, parts: readonly Span[]): Edit[] | undefined {
  const edits: Edit[] = [];
  let [start, text] = [whole.start, ''];
  const replaceUpTo = (end: number): void => {
    const edit = withoutUnchanged({ span: { ...whole, start, end }, text });
    if (edit.text !== '' || edit.span.end > edit.span.start) edits.push(edit);
  };
  for (const piece of template.split(/(\$\d)/)) {
    const part = /^\$\d$/.test(piece) ? parts[Number(piece[1]) - 1] : undefined;
    if (part && part.start >= start && part.end > part.start) {
      replaceUpTo(part.start);
      [start, text] = [part.end, ''];
    } else text += part ? textOf(part) : piece;
  }
  replaceUpTo(whole.end);
  return edits.length > 0 && edits.every((edit) => edit.text.length <= LONGEST_MOVED) ? edits : undefined;
}

/** The edit without the tokens at its ends that it would leave as they are. */
function withoutUnchanged({ span, text }: Edit): Edit {
  const [old, wanted] = [textOf(span), text].map(
    (each) => each.match(/\s+|\w+|"(?:\\.|[^"\\])*"|[-+*/%=!<>&|.:?]+|[^]/g) ?? [],
  );
  let { start, end } = span;
  while (old.length > 0 && old[0] === wanted[0]) start += (old.shift(), wanted.shift() as string).length;
  while (old.length > 0 && old.at(-1) === wanted.at(-1)) end -= (old.pop(), wanted.pop() as string).length;
  return { span: { ...span, start, end }, text: wanted.join('') };
}
