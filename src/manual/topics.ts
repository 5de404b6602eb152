// Finds what the manual says of a topic, a keyword, an operator or an error's code.
import { ERROR_CODES, LANGUAGE } from './generated/pages.js';
import { plainLines } from './plain-text.js';

/** The words and symbols that each section explains, besides its own title. */
const INDEX: Readonly<Record<string, string>> = {
  Programs: '// /* ; comments',
  Types: 'type true false',
  Variables: 'let const = += -= *= /= %= &= |= ^= <<= >>=',
  'Strings and chars': 'strings chars " \'',
  'Format strings': 'f" f"" format',
  Operators: '+ - * / % << >> & | ^ && || ! ++ --',
  'Equality and order': '== != < <= > >=',
  Optionals: 'some empty unwrap ? ?? ?.',
  Casts: 'as',
  Arrays: '[ []',
  'Maps and sets': 'maps sets',
  Control: 'if else while for in loop break continue .. ..= loops',
  Functions: 'def return ->',
  'Functions as values': 'closures',
  Errors: 'try catch',
  Structs: 'struct impl self Self binop . ::',
  Boxes: '@',
  Enums: 'enum',
  Patterns: 'match => _',
  '`fn`': 'mut',
  Borrows: '&mut',
  Modules: 'import pub',
  'Saved variables': 'saved',
};

function sectionsOf(page: string): Map<string, string> {
  const sections = page.split(/^(?=#{2,3} )/m).slice(1);
  return new Map(sections.map((text) => [text.slice(text.indexOf(' ') + 1, text.indexOf('\n')), text]));
}

function nameOf(title: string): string {
  return title.replaceAll('`', '').toLowerCase();
}

export function topics(): string[] {
  return Array.from(sectionsOf(LANGUAGE).keys(), nameOf);
}

export function topicOf(word: string): string[] | undefined {
  for (const [title, text] of sectionsOf(LANGUAGE))
    if (nameOf(title) === word.toLowerCase() || INDEX[title]?.split(' ').includes(word)) return plainLines(text);
  return undefined;
}

/** It takes `E0315`, `e315` or `315`. */
export function explanationOf(written: string): string[] | undefined {
  const digits = /^e?(\d{3,4})$/i.exec(written)?.[1].padStart(4, '0');
  for (const [title, text] of digits ? sectionsOf(ERROR_CODES) : [])
    if (title.startsWith(`E${digits}:`)) return plainLines(text);
  return undefined;
}
