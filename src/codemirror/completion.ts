import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { withOverloadsJoined, type NameInfo } from '../assist/index.js';
import { prose } from './cards.js';
import { reidLanguage } from './language.js';
import type { Script } from './script.js';

const ICONS: Partial<Record<NameInfo['kind'], string>> = { field: 'property', variant: 'enum', module: 'namespace' };
const WORD = /^[\p{L}\p{M}\p{N}_]*$/u;

export function completion(script: Script): Extension {
  const complete = (context: CompletionContext): CompletionResult | null => {
    const isAsked = context.explicit || context.matchBefore(/[\p{L}\p{M}\p{N}_]|[^.]\.|^\.|::/u);
    const found = isAsked && script.in(context.state).completion(context.pos);
    if (!found) return null;
    const options = withOverloadsJoined(found.names).map(({ name, kind, detail, description }) => ({
      label: name,
      type: ICONS[kind] ?? kind,
      detail:
        kind === 'type' || kind === 'keyword' || kind === 'module'
          ? undefined
          : detail.slice(detail.search(/[({=]|: |$/)),
      info: description ? () => prose(description) : undefined,
      // So that Enter after a whole keyword changes nothing.
      boost: kind === 'keyword' ? 1 : 0,
    }));
    return { from: found.start, options, validFor: WORD };
  };
  return [autocompletion(), reidLanguage.data.of({ autocomplete: complete })];
}
