// The error for a struct's literal or pattern that leaves fields out, with a fix that adds them all.
import { listed } from '../../base/index.js';
import {
  type Edit,
  fix,
  fixesOf,
  inserting,
  type Problem,
  replacing,
  type Span,
  textBefore,
  textOf,
} from '../../diagnostics/index.js';
import { type Field, isFloat, type StructType, type Type } from '../../typed/index.js';

export interface Braces {
  readonly isPattern: boolean;
  readonly name: Span;
  readonly whole: Span;
  /** The last field that is there. */
  readonly last: Span | undefined;
}

const MOST_ADDED = 100;
/** Of a field's first value, so that types within types cannot make it long. */
const MOST_PARTS = 16;

export function missingFields(struct: StructType, missing: readonly Field[], braces: Braces): Problem {
  const shown = missing.slice(0, missing.length > 8 ? 7 : 8).map((field) => `\`${field.name}\``);
  const message = `this \`${struct.name}\` lacks the field${missing.length > 1 ? 's' : ''} ${listed(missing.length > 8 ? [...shown, 'more'] : shown)}`;
  const text = braces.isPattern
    ? 'add each, or end with `..`'
    : 'a struct literal gives every field that has no default';
  const added = missing
    .slice(0, MOST_ADDED)
    .map((field) => (braces.isPattern ? field.name : fieldText(field, { parts: MOST_PARTS })));
  const fixes = fixesOf(fix(`add the missing field${missing.length > 1 ? 's' : ''}`, adding(added, braces)));
  return { kind: 'missingField', message, span: braces.name, help: { text, fixes } };
}

function adding(fields: readonly string[], { whole, last }: Braces): Edit | undefined {
  if (last) {
    const margin = /\n[ \t]*(?=[^\n{]*$)/.exec(textOf({ ...whole, end: last.start }).slice(-200))?.[0] ?? ' ';
    return inserting(fields.map((field) => `,${margin}${field}`).join(''), 'after', last);
  }
  const closer = { ...whole, start: whole.end - 1 };
  if (textOf(closer) !== '}') return undefined;
  const space = /\s*$/.exec(textBefore(closer, 200))?.[0] ?? '';
  const margin = /\n[ \t]*$/.exec(space)?.[0];
  const text = margin ? `${fields.map((field) => `${margin}  ${field},`).join('')}${margin}` : ` ${fields.join(', ')} `;
  return replacing({ ...whole, start: closer.start - space.length, end: closer.start }, text);
}

/** Where no literal will do, the name alone, which asks for a variable. */
function fieldText({ name, type }: Field, room: { parts: number }): string {
  const value = blankText(type, room);
  return value === undefined ? name : `${name}: ${value}`;
}

function blankText(type: Type, room: { parts: number }): string | undefined {
  if (room.parts-- <= 0) return undefined;
  const around = (before: string, parts: readonly Type[], after: string): string | undefined => {
    const texts = parts.slice(0, MOST_PARTS).map((part) => blankText(part, room));
    return texts.includes(undefined) ? undefined : before + texts.join(', ') + after;
  };
  if (type.kind === 'number') return isFloat(type) ? '0.0' : '0';
  if (type.kind === 'box') return around('@', [type.inner], '');
  if (type.kind === 'fixed') return around('[', [type.inner], `; ${type.length}]`);
  if (type.kind === 'tuple')
    return around(
      '(',
      type.fields.map((field) => field.type),
      ')',
    );
  if (type.kind === 'enum') {
    const plain = type.variants.find(({ form }) => form === 'plain');
    return plain && `${type.name}::${plain.values.name}`;
  }
  if (type.kind !== 'struct') return BLANKS[type.kind];
  const fields = type.fields.slice(0, MOST_PARTS).flatMap((field) => (field.default ? [] : fieldText(field, room)));
  return fields.length > 0 ? `${type.name} { ${fields.join(', ')} }` : `${type.name} {}`;
}

const BLANKS: Partial<Record<Type['kind'], string>> = {
  boolean: 'false',
  string: '""',
  char: "' '",
  optional: 'empty',
  array: '[]',
  map: '{}',
  set: '{}',
};
