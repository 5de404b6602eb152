import { listed, plural } from '../../base/index.js';
import { builtinsNamed, PUBLIC_BUILTINS } from '../../builtins/index.js';
import {
  type Edit,
  type Edits,
  fix,
  type Help,
  inserting,
  type Problem,
  replacing,
  rewriting,
  type Span,
  spanning,
  textOf,
} from '../../diagnostics/index.js';
import { leftOut, type Name } from '../../syntax/index.js';
import {
  BOUNDS,
  boundsText,
  isDeclaredType,
  LETTERS,
  PREDECLARED_TYPES,
  signatureText,
  type TypeParameter,
} from '../../typed/index.js';
import { type Context, suggest, wantsSuggestions } from '../context.js';
import { hostMembers } from '../declarations/host-functions.js';
import { builtinMembers, implsOf, memberName } from '../expressions/calls.js';
import type { Candidates } from '../expressions/choose.js';
import { fieldIndex } from '../expressions/places.js';
import { type Checked, type Draft, isOpen } from '../inference/draft.js';
import { FunctionValue } from '../inference/function-value.js';
import { described, genericOf, inferredName, type InferredType, unwrapped } from '../inference/inferred-types.js';
import { MOST_LISTED } from '../inference/overload-sets.js';
import { candidatesText, type FunctionSymbol } from '../symbols.js';
import { addingBound } from './bounds.js';
import { type CallHabit, callHabit, callHabitHelp, type CallSite, COUNT_HABITS } from './habits.js';
import { arrayKindHint, contentHint, loneElementHint } from './hints.js';
import { operandText, prefixed } from './rewrite.js';
import { decidingUses } from './unknowns.js';

type Placed = Problem & { span: Span };

export function unknownFunction(context: Context, site: CallSite): Placed {
  const { text, span } = site.name;
  if (text === 'malloc') return { ...leftOut('`malloc` and raw memory', span, 'make an array: `u8[n]()`'), span };
  const problem = { kind: 'unknownFunction', message: `there is no function \`${text}\` here`, span } as const;
  if (builtinsNamed(text).length > 0)
    return {
      ...problem,
      help: fix(`import it: \`import std::${text};\``, atStartOfFile(span, `import std::${text};\n`)),
    };
  if (!wantsSuggestions(context)) return problem;
  const { scope, module, unit, self } = context;
  const variable = scope.findVariable(text);
  const habit = callHabit(site);
  const [member] = self ? implsOf(unit, self).flatMap((table) => [...(table.get(text)?.values() ?? [])]) : [];
  const takesSelf = member?.hasReceiver && member.params.length > site.operands.length;
  const owner = member && self && (takesSelf ? 'self.' : `${genericOf(self) ? 'Self' : inferredName(self)}::`);
  const known = [
    ...scope.chain().map((each) => each.functions.keys()),
    unit.hostFunctions.keys(),
    PUBLIC_BUILTINS.map((builtin) => builtin.name),
  ];
  const help =
    (owner && fix(`it is in \`impl\`: write \`${owner}${text}(…)\``, inserting(owner, 'before', span))) ??
    (module.types.has(text)
      ? fix(`\`${text}\` is a type; a struct is made like \`${text} { field: value }\``, asLiteral(context, site))
      : undefined) ??
    (variable && unwrapped(variable.type).kind === 'function'
      ? fix(`it may be \`empty\`: write \`(unwrap ${text})(…)\`, or test it with \`if let\``, prefixed('unwrap ', span))
      : undefined) ??
    (!variable && scope.chain().some(({ upcoming }) => upcoming.some((each) => each.text === text))
      ? 'a variable is visible from the end of its `let`; a function that calls itself is declared with `def`'
      : undefined) ??
    (habit && callHabitHelp(context, habit, site)) ??
    (PREDECLARED_TYPES.has(text) ? `cast it: \`x as ${text}\`` : undefined) ??
    suggest(context, { text, span }, ...known) ??
    (variable && `\`${text}\` is ${described(variable.type)}, and only a function can be called`);
  return { ...problem, help };
}

/** `Point(1, 2)`, with the fields in the order of their declaration. */
function asLiteral({ module }: Context, { name, operands, span }: CallSite): Edits {
  const type = module.types.get(name.text)?.resolve();
  if (type?.kind !== 'struct' || type.fields.length !== operands.length || operands.length > 9) return undefined;
  const fields = type.fields.map((field, index) => `${field.name}: $${index + 1}`);
  return rewriting(
    `${name.text} { ${fields.join(', ')} }`,
    span,
    operands.map((each) => each.span),
  );
}

export function unknownMethod(
  context: Context,
  type: InferredType,
  site: CallSite,
  receiver: Draft | undefined,
): Placed {
  const { text, span } = site.name;
  const habit = receiver && methodHabit(type, site);
  if (text === 'malloc') return { ...leftOut('`malloc` and raw memory', span), span };
  const message = `${described(type)} has no ${receiver ? 'method' : 'function'} \`${text}\``;
  if (!wantsSuggestions(context)) return { kind: 'unknownMethod', message, span };
  const impls = implsOf(context.unit, type);
  const hosts = hostMembers(context.unit, type);
  const builtins = builtinMembers(type, receiver !== undefined).map(memberName);
  const owner = isDeclaredType(type) ? type.name : inferredName(type);
  const isFunction = context.scope.chain().some((scope) => scope.functions.has(text));
  const growable: InferredType | undefined = type.kind === 'fixed' ? { kind: 'array', inner: type.inner } : undefined;
  const isOfSets = builtinsNamed(text).some(({ params }) => params[0]?.type.kind === 'set');
  const help =
    (receiver && isOfSets ? loneElementHint(receiver) : undefined) ??
    (type.kind === 'parameter' ? parameterHint(type, site, receiver !== undefined) : undefined) ??
    (impls.some((table) => table.has(text)) || hosts.get(text)
      ? fix(
          `it takes no \`self\`: write \`${owner}::${text}(…)\``,
          receiver?.symbol && replacing({ ...site.span, end: span.start }, `${owner}::`),
        )
      : undefined) ??
    (type.kind === 'struct' && fieldIndex(type, text) >= 0
      ? fix(`\`${text}\` is a field: leave out the parentheses`, replacing({ ...site.span, start: span.end }, ''))
      : undefined) ??
    ((type.kind === 'map' || type.kind === 'set') && !habit && builtinsNamed(text)[0]?.params[0]?.type.kind === 'array'
      ? fix(
          `that is for arrays: write \`.${type.kind === 'map' ? 'entries' : 'values'}().${text}(…)\``,
          inserting(type.kind === 'map' ? 'entries().' : 'values().', 'before', span),
        )
      : undefined) ??
    (receiver && growable && builtinMembers(growable, true).some((builtin) => builtin.name === text)
      ? arrayKindHint(receiver, growable)
      : undefined) ??
    (habit && callHabitHelp(context, habit, site)) ??
    suggest(context, { text, span }, ...impls.map((table) => table.keys()), hosts.names(), builtins) ??
    (receiver && contentHint(context, receiver)) ??
    (receiver && isFunction
      ? fix(
          `write \`${text}(${operandText(receiver.span)}, …)\``,
          rewriting(
            `${text}(${site.operands
              .slice(0, 9)
              .map((_, index) => `$${index + 1}`)
              .join(', ')})`,
            site.span,
            site.operands.map((each) => each.span),
          ),
        )
      : undefined) ??
    (receiver && builtinsNamed(text).length > 0 ? `there is \`${signatureText(builtinsNamed(text)[0])}\`` : undefined);
  return { kind: 'unknownMethod', message, span, related: decidingUses(context, [type]), help };
}

function parameterHint(type: TypeParameter, site: CallSite, isDotted: boolean): Help | undefined {
  if (isDotted && methodHabit(type, site)) return undefined;
  const first = isDotted
    ? builtinsNamed(site.name.text).find(({ params }) => params[0]?.type === LETTERS.N)
    : undefined;
  return (
    (first && addingBound(type, BOUNDS.Number)) ??
    `a \`${type.name}\` has only what its bounds give it; for more, take a function as a parameter`
  );
}

/** Of a script's own types, only what every value has is likely to be meant. */
export function methodHabit(type: InferredType, site: CallSite): CallHabit | undefined {
  return isDeclaredType(type) && !/^(?:clone|to_?[sS]tring)$/.test(site.name.text) ? undefined : callHabit(site);
}

/** After the `#!` line, if there is one. */
function atStartOfFile(span: Span, text: string): Edit {
  const start = /^#!.*\n/.exec(textOf({ ...span, start: 0, end: 500 }))?.[0].length ?? 0;
  return replacing({ ...span, start, end: start }, text);
}

/** The arguments of `print(a, b)` as one format string, with a space between them as Python has it. */
function asOneText(args: readonly Checked[]): Edit {
  const parts = args
    .map(({ span }) => textOf(span))
    .map((text) => (/^"[^"{}]*"$/.test(text) ? text.slice(1, -1) : `{${text}}`));
  return replacing(spanning(args[0].span, args[args.length - 1].span), `f"${parts.join(' ')}"`);
}

export function notPublic(hidden: FunctionSymbol, span: Span): Placed {
  return {
    kind: 'notPublic',
    message: `\`${hidden.name}\` is not \`pub\`, so only its own file can use it`,
    span,
    related: [{ span: hidden.span, message: 'declared here' }],
    help: `write \`pub ${hidden.keyword} ${memberName(hidden)}\``,
  };
}

export function noOverload(
  context: Context,
  { sets, builtins }: Candidates,
  name: Name,
  args: readonly Checked[],
  span: Span,
): Placed {
  if (!wantsSuggestions(context))
    return { kind: 'noOverload', message: `no \`${name.text}\` takes these arguments`, span };
  const declared = sets.flatMap((set) => set.all.slice(0, MOST_LISTED)).slice(0, MOST_LISTED);
  const arities = [...sets.flatMap((set) => [...set.arities]), ...builtins.map(({ params }) => params.length)];
  const first = args[0] as Checked | undefined;
  const implicit = first && isOpen(first) && first.receiver ? 1 : 0;
  const counts = [...new Set(arities.map((arity) => arity - implicit))].sort((a, b) => a - b);
  const given = args.length - implicit;
  const message = counts.includes(given)
    ? `no \`${name.text}\` takes ${listed(args.map((arg) => (arg.type ? described(arg.type) : isOpen(arg) ? arg.description : '')))}`
    : `\`${name.text}\` takes ${listed([...counts.slice(0, -1).map(String), plural(counts[counts.length - 1], 'argument')], 'or')}, but this call gives ${given}`;
  const builtinLines = builtins.map((builtin) => {
    const meanings = boundsText(builtin);
    return `\`${signatureText(builtin)}\`${meanings.length > 0 ? `, where ${listed(meanings)}` : ''}`;
  });
  const notes = [...candidatesText(context.module, declared), ...builtinLines]
    .slice(0, MOST_LISTED)
    .map((line) => `there is ${line}`);
  const wrapped = args.find((arg) => arg.type?.kind === 'borrow' || arg.type?.kind === 'optional');
  const ordersBy = builtins.length > 0 && args.length === 2 && args[1] instanceof FunctionValue;
  const counted = declared.length === 0 ? COUNT_HABITS.get(`${name.text}/${args.length}`) : undefined;
  const habit = counted?.on?.includes(first?.type?.kind ?? 'void') === false ? undefined : counted;
  const whole = first && first.span.start < span.start ? spanning(first.span, span) : span;
  const help =
    (habit && callHabitHelp(context, habit, { name, operands: args, span: whole })) ??
    (ordersBy && /^(?:sort|sorted|min|max)$/.test(name.text)
      ? fix(`to go by a key or a comparison, write \`${name.text}_by\``, inserting('_by', 'after', name.span))
      : undefined) ??
    args
      .map((arg, index) =>
        builtins.some(({ params }) => params[index]?.type.kind === 'set') ? loneElementHint(arg) : undefined,
      )
      .find(Boolean) ??
    (args.some(({ type }) => type?.kind === 'function' && type.result.kind === 'void') && builtins.length > 0
      ? 'this function gives no value; to do something with each element, write `for_each`'
      : undefined) ??
    (name.text === 'print' && given > 1
      ? fix('put the values in one text: `print(f"x is {x}");`', asOneText(args))
      : undefined) ??
    (name.text === 'print' && given === 0
      ? fix('for a blank line, write `print("");`', inserting('""', 'before', { ...span, start: span.end - 1 }))
      : undefined) ??
    (first?.type && builtins.some(({ params, changes }) => changes && params[0].type.kind === 'array')
      ? arrayKindHint({ ...first, type: first.type }, { kind: 'array', inner: first.type })
      : undefined) ??
    (wrapped?.type && counts.includes(given) ? contentHint(context, { ...wrapped, type: wrapped.type }) : undefined);
  const related = decidingUses(
    context,
    args.flatMap(({ type }) => type ?? []),
  );
  return { kind: 'noOverload', message, span, related, notes, help };
}
