// The wording for a value that is JSON, but does not suit its type.
import { cutShort, listed, plural, warmed } from '../../base/index.js';
import { quoted } from '../../diagnostics/index.js';
import { typeName } from '../../typed/index.js';
import { CLOSE_OBJECT, Flaw, type Scanner } from './scanner.js';
import type { Form, Shape } from './shapes.js';

const LOOKS: Partial<Record<Form, string>> = {
  number: 'a number',
  boolean: '`true` or `false`',
  char: 'a string of one char',
  string: 'a string',
  name: 'the name of a variant',
  tagged: 'an object with a `tag`',
  struct: 'an object',
  map: 'an object',
};
const FOUND: Readonly<Record<string, string>> = {
  '{': 'an object',
  '[': 'an array',
  t: '`true`',
  f: '`false`',
  n: '`null`',
};

const SCALAR = warmed(() => /^(?:"(?:[^"\\]|\\.)*"?|[-+.\deE]*)/);
const SEPARATORS = warmed(() => /[-_ ]/g);

export function wrongKind({ text }: Scanner, at: number, { form, type }: Shape): Flaw {
  return new Flaw(at, () => {
    const looks = LOOKS[form] ?? (type.kind === 'map' ? 'an array of pairs' : 'an array');
    const [written] = SCALAR().exec(text.slice(at, at + 50)) as RegExpExecArray;
    const found = FOUND[text[at]] ?? `the ${text[at] === '"' ? 'string' : 'number'} ${cutShort(written, 40)}`;
    const advice = text[at] === 'n' ? '; only an optional can be that' : '';
    return `expected ${looks}${form === 'string' ? '' : ` for \`${typeName(type)}\``}, but found ${found}${advice}`;
  });
}

export function wrongLength(at: number, { type }: Shape, wanted: number, found: number): Flaw {
  return new Flaw(
    at,
    () => `\`${typeName(type)}\` has ${plural(wanted, 'value')}, but this array has ${found > wanted ? 'more' : found}`,
  );
}

/** `max_health`, `maxHealth` and `MAX-HEALTH` are alike. */
function plainly(name: string): string {
  return name.slice(0, 2000).toLowerCase().replace(SEPARATORS(), '');
}

export function unknownVariant(at: number, { type, names }: Shape, name: string): Flaw {
  return new Flaw(at, () => {
    const sought = plainly(name);
    const alike = names.find((own) => plainly(own) === sought);
    const advice = alike
      ? `; letter case matters, and it has \`${alike}\``
      : names.length > 0 && names.length <= 12
        ? `; it has ${listed(names.map((own) => `\`${own}\``))}`
        : '';
    return `\`${typeName(type)}\` has no variant ${quoted(name, 40)}${advice}`;
  });
}

/** `at` is the start of the object. */
export function missingField(scanner: Scanner, at: number, field: string): Flaw {
  const describe = (): string => {
    const sought = plainly(field);
    scanner.at = at + 1;
    for (let isFirst = true; scanner.hasNext(CLOSE_OBJECT, isFirst); isFirst = false) {
      const key = scanner.key();
      if (plainly(key) === sought)
        return `the field \`${field}\` is missing; there is ${quoted(key, 60)}, but letter case and spelling matter`;
      scanner.skip(false);
    }
    return `the field \`${field}\` is missing`;
  };
  return new Flaw(at, describe, field);
}
