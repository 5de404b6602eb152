// Errors and warnings as one types, with their fixes.
import { type Action, type Diagnostic, linter } from '@codemirror/lint';
import { type Extension, StateEffect, type Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { wordingOf } from '../assist/index.js';
import { CODES, type Fix, type Problem, type Span } from '../diagnostics/index.js';
import type { Script } from './script.js';
import { changesOf } from './text.js';
import { fade } from './unused.js';

/** From the quick check of a long script to the thorough one. */
const THOROUGH_DELAY_MS = 600;

const checkAgain = StateEffect.define();

export function errors(script: Script): Extension {
  const paused = new WeakSet<Text>();
  const check = (view: EditorView): Diagnostic[] => {
    const { doc } = view.state;
    const { problems, unused, isComplete } = script.in(view.state).findings(paused.has(doc));
    fade(view, unused);
    if (!isComplete)
      setTimeout(() => {
        if (view.state.doc !== doc) return;
        paused.add(doc);
        view.dispatch({ effects: checkAgain.of(null) });
      }, THOROUGH_DELAY_MS);
    return problems.map((problem) => toEditorDiagnostic(script, view, problem));
  };
  // All linters of an editor share one `delay`, so that is the host's to set.
  return linter(check, {
    needsRefresh: ({ transactions }) =>
      transactions.some(({ effects }) => effects.some((effect) => effect.is(checkAgain))),
  });
}

function toEditorDiagnostic(script: Script, view: EditorView, problem: Problem & { span: Span }): Diagnostic {
  const { doc } = view.state;
  const { span, kind, warning } = problem;
  let actions: Action[] | undefined;
  return {
    from: span.start,
    to: span.end,
    severity: warning ? 'warning' : 'error',
    source: CODES[kind],
    message: wordingOf(problem),
    // A fix may take a check of the whole file, so that waits until the error is looked at.
    get actions(): Action[] {
      if (view.state.doc !== doc) return actions ?? [];
      const own = (): Fix[] =>
        script
          .in(view.state)
          .fixes(span.start, span.end)
          .find((each) => each.problem.message === problem.message && each.problem.span.start === span.start)?.fixes ??
        [];
      return (actions ??= own().map(({ title }) => ({
        name: title,
        apply: (target, from, to) => applyFix(script, target, { from, to, title }),
      })));
    },
  };
}

/** The best fix at the cursor, or the one that is named. It is worked out again, as the text may have changed. */
export function applyFix(
  script: Script,
  view: EditorView,
  { from, to, title }: { from: number; to: number; title?: string } = view.state.selection.main,
): boolean {
  if (view.state.readOnly) return false;
  const all = script
    .in(view.state)
    .fixes(from, to)
    .flatMap(({ fixes }) => fixes);
  const edits = all.find((each) => title === undefined || each.title === title)?.edits;
  if (edits)
    view.dispatch({
      changes: changesOf(edits),
      userEvent: 'input.fix',
    });
  return edits !== undefined;
}
