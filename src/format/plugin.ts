// The formatter as a plugin of Prettier's. Its options do not change the style, so it always agrees with `reidfmt`.
import type { builders } from 'prettier/doc';
import { isDeclarationsFile } from '../declarations/index.js';
import { escapeControls, lineEndOf, toDiagnostic } from '../diagnostics/index.js';
import { lex } from '../lexer/index.js';
import { format } from './format.js';
import { verbatim } from './gaps.js';

interface File {
  readonly text: string;
}

export const languages = [
  { name: 'Reid', parsers: ['reid'], extensions: ['.reid'], interpreters: ['reid'], vscodeLanguageIds: ['reid'] },
];

/** Whether the comments that a file starts with have one of these words after an `@`. */
function hasPragma(text: string, words: RegExp): boolean {
  for (const { kind, start, end } of lex(text)) {
    if (kind !== 'comment') break;
    if (words.test(text.slice(start, end))) return true;
  }
  return false;
}

export const parsers = {
  reid: {
    hasPragma: (text: string): boolean => hasPragma(text, /(?<!\w)@(?:format|prettier)\b/),
    hasIgnorePragma: (text: string): boolean => hasPragma(text, /(?<!\w)@no(?:format|prettier)\b/),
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
  reid: {
    print: ({ node }: { node: File }): builders.Doc => verbatim(node.text),
    insertPragma: (text: string): string =>
      text.replace(/^(?:#![^\r\n]*(?:\r\n?|\n))?/, `$&// @format${lineEndOf(text).repeat(2)}`),
  },
};
