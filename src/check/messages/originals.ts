// How to write an expression that gives a copy so that it lends the original. The fixes for lost changes are made of these.
import {
  type Edit,
  type Edits,
  fix,
  type Help,
  inserting,
  replacing,
  type Span,
  textAfter,
  textBefore,
  textOf,
} from '../../diagnostics/index.js';
import type { StatementOf } from '../../syntax/index.js';
import type { Context } from '../context.js';
import { isJustMade } from '../expressions/picks.js';
import { neverGives } from '../inference/coerce.js';
import { type Blocker, type Checked, type Draft, isOpen } from '../inference/draft.js';
import type { VariableSymbol } from '../symbols.js';

export interface Original {
  readonly edits: Edits;
  /** What keeps it from being lent. */
  readonly blocker?: Blocker;
  /** The variable that it is a part of, which may be a copy in its turn. */
  readonly root?: VariableSymbol;
  /** The name that is given it needs no `*`, as a pattern binds that. */
  readonly isByPattern?: boolean;
  /** For `optional ?? jump`, where only a pattern can lend the content: those two. */
  readonly orElse?: { readonly optional: Span; readonly jump: Span };
}

export function originalOfDraft(
  draft: Pick<Draft, 'span' | 'lent' | 'place' | 'pick' | 'original'>,
): Original | undefined {
  const { span, lent, original } = draft;
  const { pick, place } = lent?.target ?? draft;
  const found = pick ?? place;
  if (!found) return original;
  const edits = lent ? replacing(lent.mark, '&mut ') : inserting('&mut ', 'before', span);
  return { edits, blocker: found.blocker, root: found.root };
}

/** A loop over an array that was just made has no original to lend, and says why. */
export function originalOfMade(items: Draft): Original | undefined {
  return isJustMade(items) ? { edits: undefined, blocker: { made: items.span } } : undefined;
}

export function originalForFallback(left: Checked, optional: Draft, right: Checked): Original | undefined {
  const original = isOpen(left) ? undefined : originalOfDraft(left.lent ? left : optional);
  if (!original) return undefined;
  if (neverGives(right))
    return optional.pick ? original : { ...original, orElse: { optional: left.span, jump: right.span } };
  const inserted = optional.pick && insertingInstead(optional, right.span);
  return inserted && { ...original, edits: [original.edits, inserted] };
}

/** `map.get(key) ?? start` as `map.get_or_insert(key, start)`. */
function insertingInstead({ source, span }: Draft, start: Span): Edit[] | undefined {
  const name = source?.type.kind === 'map' ? /^\s*\.\s*get(?=\s*\()/.exec(textAfter(source.span))?.[0] : undefined;
  if (!source || !name || !/^\s*\?\?\s*$/.test(textOf({ ...span, start: span.end, end: start.start })))
    return undefined;
  return [
    inserting('_or_insert', 'after', { ...span, end: source.span.end + name.length }),
    replacing({ ...span, start: span.end - 1, end: start.start }, ', '),
    inserting(')', 'after', start),
  ];
}

export function lentFallbackHelp({ target }: Required<Draft>['lent'], right: Checked): Help {
  const inserted = insertingInstead(target, right.span);
  return inserted
    ? fix('to add the key if it is missing, write `&mut map.get_or_insert(key, start)`', inserted)
    : 'after `&mut pick ??` comes a jump, such as `return`, or another `&mut`';
}

export function originalForLet({ scope }: Context, value: Draft, syntax: StatementOf<'let'>): Original | undefined {
  const original = originalOfDraft(value);
  const { pattern, type, span } = syntax;
  // An optional cannot be lent where a pick gives it, and a wrapped value is no longer in its place.
  if (!original) return undefined;
  if (value.pick || syntax.constant || (type?.kind === 'optional' && value.type.kind !== 'optional'))
    return { edits: undefined };
  if (!original.orElse)
    return { ...original, edits: [original.edits, type ? inserting('&mut ', 'before', type.span) : []] };
  if (pattern.kind !== 'binding' || !scope.last || scope.last.end <= span.end) return undefined;

  const { optional, jump } = original.orElse;
  const margin = /(?:^|\n)([ \t]*)$/.exec(textBefore(span, 200))?.[1];
  const [start, inner] = margin === undefined ? [' ', ' '] : [`\n${margin}`, `\n${margin}  `];
  const end = scope.last.end + (/^[ \t]*\/\/.*/.exec(textAfter(scope.last, 200))?.[0].length ?? 0);
  const edits = [
    replacing({ ...span, end: optional.start }, `if let some ${pattern.name.text} = `),
    original.edits,
    replacing({ ...span, start: optional.end }, ' {'),
    inserting(
      `${end > scope.last.end ? `\n${margin ?? ''}` : start}} else {${inner}${textOf(jump)};${start}}`,
      'after',
      { ...span, end },
    ),
  ];
  return { ...original, edits, isByPattern: true };
}
