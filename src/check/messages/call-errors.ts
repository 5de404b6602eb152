import { listed, plural } from '../../base/index.js';
import { builtinsNamed, PUBLIC_BUILTINS } from '../../builtins/index.js';
import type { Problem, Span } from '../../diagnostics/index.js';
import { leftOut, type Name } from '../../syntax/index.js';
import { PREDECLARED_TYPES, signatureText, variablesText } from '../../typed/index.js';
import { type Context, suggest, wantsSuggestions } from '../context.js';
import { hostMembers } from '../declarations/host-functions.js';
import { builtinMembers, implsOf, memberName } from '../expressions/calls.js';
import type { Candidates } from '../expressions/choose.js';
import { fieldIndex } from '../expressions/places.js';
import { type Checked, type Draft, isOpen } from '../inference/draft.js';
import { described, type Shape, shapeName, unwrapped } from '../inference/shapes.js';
import { MOST_LISTED } from '../inference/tiers.js';
import { type FunctionSymbol, headerOf } from '../symbols.js';
import { arrayKindHint, contentHint, operandText } from './hints.js';

type Placed = Problem & { span: Span };

/** What other languages call things. */
const FOREIGN_FUNCTIONS: readonly [names: string, help: string][] = [
  ['println printf puts echo', 'write `print(text)`'],
  ['input readline', 'write `read_line()`'],
  ['length size count strlen', 'write `len(x)`'],
  ['str string String to_string toString tostring', 'put the value in a format string: `f"{x}"`'],
  ['int float parse parseInt parseFloat tonumber', 'convert it: `i32(x)`, `f64(x)`'],
  ['append add', 'for an array, write `push(xs, x)`; for a set, `insert(set, key)`'],
  ['for_each forEach each', 'write `for x in xs { … }`'],
  ['reduce', 'write `xs.fold(start, |total, x| …)`'],
  ['iter into_iter collect', 'leave it out: `map`, `filter` and the like take an array and give one'],
  ['sort_by_key', 'write `xs.sort_by(|x| key)`'],
  ['panic error raise', 'write `throw("why")`'],
  ['Some', 'write `some x`'],
  ['unwrap', 'write `unwrap x`'],
  ['is_some', 'write `x?`'],
];

function foreignHint(name: string): string | undefined {
  return FOREIGN_FUNCTIONS.find(([names]) => names.split(' ').includes(name))?.[1];
}

export function unknownFunction(context: Context, { text, span }: Name): Placed {
  if (text === 'malloc') return { ...leftOut('`malloc` and raw memory', span, 'make an array: `u8[n]()`'), span };
  const problem = { kind: 'unknownFunction', message: `there is no function \`${text}\` here`, span } as const;
  if (builtinsNamed(text).length > 0) return { ...problem, help: `import it: \`import std::${text};\`` };
  if (!wantsSuggestions(context)) return problem;
  const { scope, module, unit, self } = context;
  const variable = scope.findVariable(text);
  const known = [
    ...scope.chain().map((each) => each.functions.keys()),
    unit.hostFunctions.keys(),
    PUBLIC_BUILTINS.map((builtin) => builtin.name),
  ];
  const help =
    (self && implsOf(unit, self).some((table) => table.has(text))
      ? `it is in \`impl\`: write \`self.${text}(…)\` or \`${shapeName(self)}::${text}(…)\``
      : undefined) ??
    (module.types.has(text)
      ? `\`${text}\` is a type; a struct is made like \`${text} { field: value }\``
      : undefined) ??
    (variable && unwrapped(variable.type).kind === 'function'
      ? `it may be \`empty\`: write \`(unwrap ${text})(…)\`, or test it with \`if let\``
      : undefined) ??
    (!variable && scope.chain().some(({ upcoming }) => upcoming.some((each) => each.text === text))
      ? 'a variable is visible from the end of its `let`; a function that calls itself is declared with `def`'
      : undefined) ??
    foreignHint(text) ??
    (PREDECLARED_TYPES.has(text) ? `cast it: \`x as ${text}\`` : undefined) ??
    suggest(context, { text, span }, ...known) ??
    (variable && `\`${text}\` is ${described(variable.type)}, and only a function can be called`);
  return { ...problem, help };
}

export function unknownMethod(
  context: Context,
  type: Shape,
  { text, span }: Name,
  receiver: Draft | undefined,
): Placed {
  if (text === 'malloc') return { ...leftOut('`malloc` and raw memory', span), span };
  const message = `${described(type)} has no ${receiver ? 'method' : 'function'} \`${text}\``;
  if (!wantsSuggestions(context)) return { kind: 'unknownMethod', message, span };
  const impls = implsOf(context.unit, type);
  const hosts = hostMembers(context.unit, type);
  const builtins = builtinMembers(type, receiver !== undefined).map(memberName);
  const isFunction = context.scope.chain().some((scope) => scope.functions.has(text));
  const growable: Shape | undefined = type.kind === 'fixed' ? { kind: 'array', inner: type.inner } : undefined;
  const help =
    (impls.some((table) => table.has(text)) || hosts.get(text)
      ? `it takes no \`self\`: write \`${shapeName(type)}::${text}(…)\``
      : undefined) ??
    (type.kind === 'struct' && fieldIndex(type, text) >= 0
      ? `\`${text}\` is a field: leave out the parentheses`
      : undefined) ??
    ((type.kind === 'map' || type.kind === 'set') && builtinsNamed(text)[0]?.params[0]?.type.kind === 'array'
      ? `that is for arrays: write \`.${type.kind === 'map' ? 'entries' : 'values'}().${text}(…)\``
      : undefined) ??
    (growable && builtinMembers(growable, true).some((builtin) => builtin.name === text)
      ? arrayKindHint(type, growable)
      : undefined) ??
    suggest(context, { text, span }, ...impls.map((table) => table.keys()), hosts.names(), builtins) ??
    (receiver && type.kind !== 'struct' ? (foreignHint(text) ?? contentHint(receiver)) : undefined) ??
    (receiver && isFunction ? `write \`${text}(${operandText(receiver.span)}, …)\`` : undefined) ??
    (receiver && builtinsNamed(text).length > 0 ? `there is \`${signatureText(builtinsNamed(text)[0])}\`` : undefined);
  return { kind: 'unknownMethod', message, span, help };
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
  { tiers, builtins }: Candidates,
  name: Name,
  args: readonly Checked[],
  span: Span,
): Placed {
  if (!wantsSuggestions(context))
    return { kind: 'noOverload', message: `no \`${name.text}\` takes these arguments`, span };
  const declared = tiers.flatMap((tier) => tier.all.slice(0, MOST_LISTED)).slice(0, MOST_LISTED);
  const arities = [...tiers.flatMap((tier) => [...tier.arities]), ...builtins.map(({ params }) => params.length)];
  const first = args[0] as Checked | undefined;
  const implicit = first && isOpen(first) && first.type ? 1 : 0;
  const counts = [...new Set(arities.map((arity) => arity - implicit))].sort((a, b) => a - b);
  const given = args.length - implicit;
  const message = counts.includes(given)
    ? `no \`${name.text}\` takes ${listed(args.map((arg) => (arg.type ? described(arg.type) : isOpen(arg) ? arg.description : '')))}`
    : `\`${name.text}\` takes ${listed([...counts.slice(0, -1).map(String), plural(counts[counts.length - 1], 'argument')], 'or')}, but this call gives ${given}`;
  const builtinLines = builtins.map((builtin) => {
    const meanings = variablesText(builtin);
    return `\`${signatureText(builtin)}\`${meanings.length > 0 ? `, where ${listed(meanings)}` : ''}`;
  });
  const notes = [...declared.map((callee) => `\`${headerOf(callee)}\``), ...builtinLines]
    .slice(0, MOST_LISTED)
    .map((line) => `there is ${line}`);
  const wrapped = args.find((arg) => arg.type?.kind === 'borrow' || arg.type?.kind === 'optional');
  const help =
    (args.some(({ type }) => type?.kind === 'function' && type.result.kind === 'void') && builtins.length > 0
      ? 'this function gives no value; to do something with each element, write `for x in xs { … }`'
      : undefined) ??
    (name.text === 'print' && given > 1 ? 'put the values in one text: `print(f"x is {x}");`' : undefined) ??
    (name.text === 'print' && given === 0 ? 'for a blank line, write `print("");`' : undefined) ??
    (first?.type && builtins.some(({ params, changes }) => changes && params[0].type.kind === 'array')
      ? arrayKindHint(first.type, { kind: 'array', inner: first.type })
      : undefined) ??
    (wrapped?.type && counts.includes(given) ? contentHint({ type: wrapped.type, span: wrapped.span }) : undefined);
  return { kind: 'noOverload', message, span, notes, help };
}
