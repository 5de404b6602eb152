// The code editor, as any host could set it up.
import { acceptCompletion, completionStatus } from '@codemirror/autocomplete';
import { syntaxHighlighting } from '@codemirror/language';
import { linter, lintGutter } from '@codemirror/lint';
import { Compartment, EditorState, type Extension, Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';
import { reid } from '../../src/codemirror/index.js';

export class Editor {
  readonly view: EditorView;
  private readonly extensions: Extension;
  private readonly dark = matchMedia('(prefers-color-scheme: dark)');
  private readonly theme = new Compartment();

  constructor(parent: HTMLElement, host: string, onChange: () => void) {
    this.extensions = [
      // The page's own handler runs the script.
      Prec.highest(
        keymap.of([
          { key: 'Mod-Enter', run: () => true },
          { key: 'Ctrl-Enter', run: () => true },
          // With no list open, Tab still leaves the editor, as those with only a keyboard need.
          { key: 'Tab', run: (view) => acceptCompletion(view) || completionStatus(view.state) === 'active' },
        ]),
      ),
      basicSetup,
      linter(null, { delay: 250 }),
      lintGutter(),
      EditorView.lineWrapping,
      reid({ host }),
      syntaxHighlighting(classHighlighter),
      EditorView.contentAttributes.of({ 'aria-label': 'Script' }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
    this.view = new EditorView({ parent });
    this.dark.onchange = ({ matches }) =>
      this.view.dispatch({ effects: this.theme.reconfigure(EditorView.darkTheme.of(matches)) });
  }

  get code(): string {
    return this.view.state.doc.toString();
  }

  /** With a history of its own. */
  open(doc: string): void {
    this.view.setState(
      EditorState.create({
        doc,
        extensions: [this.extensions, this.theme.of(EditorView.darkTheme.of(this.dark.matches))],
      }),
    );
  }

  /** As an edit, which can be undone. */
  replace(insert: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
    this.view.focus();
  }

  /** A column counts chars, as in an error. */
  goTo(line: number, column: number): void {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    const anchor =
      from +
      Array.from(text)
        .slice(0, column - 1)
        .join('').length;
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.view.focus();
  }
}
