import { warmed } from '../base/index.js';
import { type Builtin, builtin } from './builtin.js';

/** The same white space as `trim` removes. */
export function isSpace(code: number): boolean {
  return code < 0x80 ? code === 0x20 || (code >= 0x09 && code <= 0x0d) : String.fromCodePoint(code).trim() === '';
}

function testing(name: string, description: string, holds: (code: number) => boolean): Builtin {
  return builtin(`${name}(c: char) -> boolean`, description, () => (_, code: number) => Number(holds(code)));
}

/** The pattern is made on first use, as those of Unicode's properties would slow every start. */
function having(property: string): (code: number) => boolean {
  const pattern = warmed(() => new RegExp(property, 'u'));
  return (code) => pattern().test(String.fromCodePoint(code));
}

function changing(name: string, change: (text: string) => string): Builtin {
  return builtin(
    `${name}(c: char) -> char`,
    `The char in ${name} case, or itself if that is not one char.`,
    () => (_, code: number) => {
      const [first, second] = change(String.fromCodePoint(code));
      return second === undefined ? first.codePointAt(0) : code;
    },
  );
}

export const CHAR_BUILTINS: readonly Builtin[] = [
  testing('is_digit', 'Whether it is 0 to 9.', (code) => code >= 0x30 && code <= 0x39),
  testing('is_letter', "Whether it is one of Unicode's letters or marks.", having('[\\p{L}\\p{M}]')),
  testing('is_space', 'Whether it is white space.', isSpace),
  testing('is_upper', 'Whether it is in upper case.', having('\\p{Uppercase}')),
  testing('is_lower', 'Whether it is in lower case.', having('\\p{Lowercase}')),
  changing('upper', (text) => text.toUpperCase()),
  changing('lower', (text) => text.toLowerCase()),
];
