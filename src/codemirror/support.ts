import { LanguageSupport } from '@codemirror/language';
import { Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { folding, placeholders } from './brackets.js';
import { LOOKS } from './cards.js';
import { completion } from './completion.js';
import { applyFix, errors } from './errors.js';
import { formatReid, IS_FORMULA } from './formatting.js';
import { hover, signatures } from './hints.js';
import { reidLanguage } from './language.js';
import { type ReidOptions, Script } from './script.js';
import { faded } from './unused.js';

export type { ReidOptions } from './script.js';
export { formatReid };

/** On a Mac that chord types `Ï`, and CodeMirror leaves such keys alone. */
function isFormatChord({ key, code, shiftKey, altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return code === 'KeyF' && shiftKey && altKey && !ctrlKey && !metaKey && !/^[a-z]$/i.test(key);
}

/** Highlighting, indentation, folding, errors with their fixes, completion, hover, signatures and formatting. */
export function reid(options: ReidOptions = {}): LanguageSupport {
  const script = new Script(options);
  return new LanguageSupport(reidLanguage, [
    errors(script),
    faded,
    folding,
    placeholders,
    completion(script),
    hover(script),
    signatures(script),
    Prec.high(
      keymap.of([
        { key: 'Shift-Alt-f', run: formatReid },
        { any: (view, event) => isFormatChord(event) && (formatReid(view), true) },
        { key: 'Mod-.', run: (view) => applyFix(script, view) },
      ]),
    ),
    IS_FORMULA.of(options.formula !== undefined),
    LOOKS,
  ]);
}
