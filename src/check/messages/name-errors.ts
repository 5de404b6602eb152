// The errors for a variable or a field that is not there.
import { listed } from '../../base/index.js';
import { builtinsNamed } from '../../builtins/index.js';
import { either, fix, inserting, type Problem, replacing, type Span, textOf } from '../../diagnostics/index.js';
import type { Name } from '../../syntax/index.js';
import { itemOf } from '../../typed/index.js';
import { type Context, suggest, wantsSuggestions } from '../context.js';
import { hostMembers } from '../declarations/host-functions.js';
import { outerType } from '../declarations/type-syntax.js';
import { builtinMembers } from '../expressions/calls.js';
import { variantIndex } from '../expressions/paths.js';
import { fieldIndex } from '../expressions/places.js';
import { templateOf } from '../generics/generic-types.js';
import type { Draft } from '../inference/draft.js';
import { described, type InferredType, type Leaf } from '../inference/inferred-types.js';
import { nameHabitHelp } from './habits.js';
import { contentHint } from './hints.js';
import { operandText } from './rewrite.js';

export function explainUnknown(context: Context, written: Name, assigned: boolean): Omit<Problem, 'kind'> {
  const { text: name, span } = written;
  const message = `there is no variable \`${name}\` here`;
  if (!wantsSuggestions(context)) return { message };
  const { self, scope, module } = context;
  const scopes = scope.chain();
  const later = scopes.map(({ upcoming }) => upcoming.find(({ text }) => text === name)).find((found) => found);
  if (later) {
    return {
      message: `\`${name}\` is used before it is declared`,
      related: [{ span: later.span, message: 'declared here' }],
      help: 'a variable is visible from the end of its `let`: declare it earlier',
    };
  }
  const dot = { ...span, start: span.end, end: span.end + 1 };
  const isType = module.types.has(name) || outerType(context, name) !== undefined;
  const ofEnum = [...module.types.values()].slice(0, MOST_SEARCHED_TYPES).find((symbol) => {
    const type = symbol.resolve();
    return type.kind === 'enum' && variantIndex(type, name) >= 0;
  });
  const declaration = assigned
    ? fix(`to declare it, write \`let ${name} = …;\``, inserting('let ', 'before', span))
    : undefined;
  const near = suggest(context, written, ...scopes.map(({ variables }) => variables.keys()), module.scope.outer.keys());
  const help =
    (self?.kind === 'struct' && fieldIndex(self, name) >= 0
      ? fix(`it is a field: write \`self.${name}\``, inserting('self.', 'before', span))
      : undefined) ??
    (isType && textOf(dot) === '.'
      ? fix(`\`${name}\` is a type, and \`::\` follows a type: \`${name}::…\``, replacing(dot, '::'))
      : undefined) ??
    (ofEnum &&
      fix(
        `a variant is named with its enum: \`${ofEnum.name}::${name}\``,
        inserting(`${ofEnum.name}::`, 'before', span),
      )) ??
    nameHabitHelp(written) ??
    (near && (name.length > 2 || !declaration) ? either(near, declaration) : declaration) ??
    (scopes.some(({ functions }) => functions.has(name))
      ? `\`${name}\` is a function: call it, like \`${name}(…)\``
      : undefined) ??
    (builtinsNamed(name).length > 0
      ? `declare it with \`let\`; the built-in \`${name}\` is a value only where a function is expected`
      : undefined);
  return { message, help };
}

const MOST_SEARCHED_TYPES = 200;

export function isLength(type: InferredType, field: string): boolean {
  return /^(?:len|length|size)$/.test(field) && itemOf<Leaf>(type) !== undefined;
}

export function unknownField(
  context: Context,
  base: Pick<Draft, 'type' | 'span' | 'symbol'>,
  name: Name,
): Problem & { span: Span } {
  const { type } = base;
  const { text, span } = name;

  const fields = 'fields' in type && wantsSuggestions(context) ? type.fields.map((field) => field.name) : [];
  const isMethod =
    context.unit.associated.get(templateOf(type))?.has(text) || hostMembers(context.unit, type).get(text);
  const help =
    (isLength(type, text) ? fix(`write \`${operandText(base.span)}.len()\``, replacing(span, 'len()')) : undefined) ??
    (isMethod || (base.span !== span && builtinMembers(type, true, text).length > 0)
      ? fix(`\`${text}\` is a function: call it, like \`.${text}()\``, inserting('()', 'after', span))
      : undefined) ??
    (type.kind === 'tuple' ? undefined : suggest(context, name, fields)) ??
    (type.kind === 'handle' ? "a handle is the host's, and a script can only call its methods" : undefined) ??
    (type.kind === 'parameter'
      ? `a \`${text}\` of any \`${type.name}\` cannot be had; take a function that gives it as a parameter`
      : undefined) ??
    (type.kind === 'enum' ? 'get at the values of a variant with `match` or `if let`' : undefined) ??
    (type.kind === 'map' && type.key.kind === 'string'
      ? fix(
          `for the entry, write \`${operandText(base.span)}["${text}"]\``,
          replacing({ ...span, start: base.span.end }, `["${text}"]`),
        )
      : undefined) ??
    contentHint(context, base) ??
    (fields.length > 0 && fields.length <= 12
      ? `its fields are ${listed(fields.map((field) => `\`${field}\``))}`
      : undefined);
  return { kind: 'unknownField', message: `${described(type)} has no field \`${text}\``, span, help };
}
