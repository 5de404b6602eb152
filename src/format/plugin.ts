// The formatter as a plugin of Prettier's. Its options do not change the style, so it always agrees with `reidfmt`.
import type { builders } from 'prettier/doc';
import { escapeControls, toDiagnostic } from '../diagnostics/index.js';
import { isDeclarationsFile } from '../typed/index.js';
import { format } from './format.js';
import { verbatim } from './gaps.js';

interface File {
  readonly text: string;
}

export const languages = [
  { name: 'Reid', parsers: ['reid'], extensions: ['.reid'], interpreters: ['reid'], vscodeLanguageIds: ['reid'] },
];

export const parsers = {
  reid: {
    astFormat: 'reid',
    locStart: (): number => 0,
    locEnd: ({ text }: File): number => text.length,
    parse(source: string, { filepath = '' }: { filepath?: string }): File {
      if (isDeclarationsFile(filepath)) return { text: source };
      const { text, problems } = format(filepath, source);
      if (text !== undefined) return { text };
      // Prettier shows the place of an error that has this form.
      const { message, line = 1, column = 1 } = toDiagnostic(problems[0]);
      throw Object.assign(new SyntaxError(`${escapeControls(message)} (${line}:${column})`), {
        loc: { start: { line, column } },
      });
    },
  },
};

export const printers = {
  reid: { print: ({ node }: { node: File }): builders.Doc => verbatim(node.text) },
};
