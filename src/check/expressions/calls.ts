// Finds what a call could mean. choose.ts chooses among the candidates.
import { type Builtin, builtinsNamed, ENUM_VALUES, PUBLIC_BUILTINS } from '../../builtins/index.js';
import { isShort, type Span, spanning } from '../../diagnostics/index.js';
import type { Expression, ExpressionOf, Name } from '../../syntax/index.js';
import {
  isPlainEnum,
  LETTERS,
  NUMBER_TYPES,
  parameterFor,
  sameOutside,
  STRING,
  substituted,
} from '../../typed/index.js';
import { type Context, wantsSuggestions, type Workspace } from '../context.js';
import { hostMembers } from '../declarations/host-functions.js';
import { type NamedType, outerType, resolveTypeName } from '../declarations/type-syntax.js';
import { templateOf } from '../generics/generic-types.js';
import { couldMeet } from '../inference/bounds.js';
import { closed, coerce, neverGives, plus, rank } from '../inference/coerce.js';
import { type Checked, constant, type Draft, invalid, isOpen, type Open, refuse } from '../inference/draft.js';
import { askForType } from '../inference/from-use.js';
import {
  genericOf,
  type InferredType,
  INVALID,
  isInvalid,
  isUnknown,
  type Leaf,
  numbersOf,
  RANK,
  resolved,
  settled,
  unwrapped,
} from '../inference/inferred-types.js';
import { OverloadSet } from '../inference/overload-sets.js';
import { unify } from '../inference/unify.js';
import { methodHabit, notPublic, unknownFunction, unknownMethod } from '../messages/call-errors.js';
import { callHabitHelp, type CallSite, MAKER_HABITS } from '../messages/habits.js';
import { noteCall } from '../messages/later-uses.js';
import { observeField } from '../observer.js';
import type { Callable, OverloadTable } from '../symbols.js';
import { lendReceiver } from './borrows.js';
import { checkGuarded } from './chains.js';
import { type Candidates, chooseOrWait, isEmpty, onlyCandidate } from './choose.js';
import { checkExpression } from './expressions.js';
import { callableOf, callValue, holdsFunction } from './invoke.js';
import { findVariant, variantIndex, variantMaker } from './paths.js';
import { checkName, fieldOf, innermostBox, lookInside } from './places.js';

export function functionsNamed(context: Context, name: string): Candidates {
  const { unit, scope, module } = context;
  const host = unit.hostFunctions.get(name);
  return {
    sets: [
      ...scope.chain().flatMap((each) => unit.overloadSets.ofBlock(context, each.functions.get(name))),
      ...(host ? [host] : []),
    ],
    builtins: builtinsNamed(name).filter((builtin) => !builtin.needsImport || module.fromStd.has(name)),
  };
}

/** The tables of the `impl` blocks for a type, or for each type that an undecided number could be. */
export function implsOf(
  { associated }: Pick<Workspace, 'associated'>,
  inferred: InferredType,
): Map<string, OverloadTable>[] {
  const owners =
    numbersOf(inferred) === 0
      ? [templateOf(inferred)]
      : NUMBER_TYPES.filter((type) => numbersOf(type) & numbersOf(inferred));
  return owners.flatMap((owner) => associated.get(owner) ?? []);
}

/** The module's own functions of a name for a type, then those that its imports bring, then the host's. */
export function associatedSets(
  context: Context,
  type: InferredType,
  name: Name,
  needsReceiver: boolean,
): OverloadSet[] {
  const { unit } = context;
  const pairs = implsOf(unit, type).map((table) => unit.overloadSets.ofShared(context, table.get(name.text)));
  const hosts = hostMembers(unit, type).get(name.text);
  const levels = [0, 1].map((level) => pairs.flatMap((pair) => pair[level] ?? []));
  return [...levels, hosts ? [hosts] : []].map((sets) => unit.overloadSets.merged(sets, needsReceiver));
}

/** What `Type::name` can mean. A type that is written with its arguments, by an alias or `Self`, has the say on them. */
export function pathCandidates(context: Context, { type, typeParameters }: NamedType, name: Name): Candidates {
  const sets = associatedSets(context, type, name, false);
  const builtins = builtinMembers(type, false, name.text);
  if (typeParameters || !genericOf(type)) return { sets, builtins };
  const suits = ({ self = INVALID, typeParameters: own = [] }: Callable): boolean =>
    rank(
      context,
      invalid(name.span, type),
      substituted<Leaf>(
        self,
        own,
        own.map(() => INVALID),
      ),
    ) !== undefined;
  return { sets: sets.map(({ all }) => new OverloadSet(all.filter(suits))), builtins, owner: type };
}

/** The built-ins that `value.name(…)`, or else `Type::name(…)`, can call: those of one name, or all. */
export function builtinMembers(type: InferredType, dotted: boolean, name?: string): Builtin[] {
  if (type.kind === 'enum' && !dotted)
    return (name ?? 'values') === 'values' && isPlainEnum(templateOf(type))
      ? [{ ...ENUM_VALUES, name: `${type.name}::values`, params: [], result: { kind: 'array', inner: type } }]
      : [];
  const named = name === undefined ? PUBLIC_BUILTINS : [...builtinsNamed(`String::${name}`), ...builtinsNamed(name)];
  return named.filter((builtin) => {
    const [first] = builtin.params;
    if (builtin.name.startsWith('String::')) return type.kind === 'string' && (!dotted || first?.name === 'self');
    if (!dotted || !first || builtin.needsImport || builtin.name.includes(':')) return false;
    if (first.type.kind === 'parameter') {
      // Nearly any value can be copied or written, so a list of what it has leaves those out.
      if (name === undefined && (first.type === LETTERS.C || first.type === LETTERS.J)) return false;
      return first.type.bounds.every((bound) => couldMeet(type, bound));
    }
    if (isUnknown(type)) return first.type.kind === 'map' || first.type.kind === 'set';
    if (first.type.kind === 'number') return (numbersOf(first.type) & numbersOf(type)) !== 0;
    return sameOutside(parameterFor(builtin, 0, type), type);
  });
}

export function memberName({ name }: { name: string }): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

export function checkCall(context: Context, { name, args, span }: ExpressionOf<'call'>): Checked {
  const checked = checkArguments(context, args, name);
  if (context.module.unknown.has(name.text)) return invalid(span);
  const variable = context.scope.findVariable(name.text);
  const candidates =
    variable && holdsFunction(settled(variable.type))
      ? hiddenByVariable(context, name)
      : functionsNamed(context, name.text);
  if (variable && isInvalid(variable.type)) noteCall(context, variable, checked);
  if (!isEmpty(candidates)) return chooseOrWait(context, candidates, name, checked, span);
  if (variable && isUnknown(resolved(variable.type)))
    return callValue(context, checkName(context, name), name, checked, span);
  if (variable) context.unit.observer?.name?.(name.span, { kind: 'variable', symbol: variable });
  if (variable && isInvalid(variable.type)) return invalid(span);
  context.unit.observer?.unknown?.(name.text, context, { kind: 'value' });
  return refuse(context, unknownFunction(context, { name, operands: checked, span }));
}

/** A variable of a function type hides the functions of its own block, and of those round that. */
function hiddenByVariable(context: Context, name: Name): Candidates {
  const scopes = context.scope.chain();
  const within = scopes.slice(
    0,
    scopes.findIndex(({ variables }) => variables.has(name.text)),
  );
  const sets = within.flatMap(({ functions }) => context.unit.overloadSets.ofBlock(context, functions.get(name.text)));
  return {
    sets: [...sets, new OverloadSet([callableOf(checkName(context, name), name.text) as Callable])],
    builtins: [],
  };
}

export function checkPathCall(context: Context, { owner, name, args, span }: ExpressionOf<'pathCall'>): Checked {
  const checked = checkArguments(context, args, name);
  const whole = `${owner.text}::${name.text}`;
  if (
    /^(?:Map|Set)::from$/.test(whole) &&
    !hasMember(
      context,
      context.module.types.get(owner.text)?.resolve() ?? outerType(context, owner.text) ?? INVALID,
      name.text,
    )
  )
    return chooseOrWait(context, { sets: [], builtins: builtinsNamed(whole) }, { ...name, text: whole }, checked, span);
  const habit =
    context.module.types.has(owner.text) || outerType(context, owner.text) ? undefined : MAKER_HABITS.get(owner.text);
  if (habit && name.text === 'new') {
    const help = callHabitHelp(context, habit, { name, operands: checked, span });
    return refuse(context, {
      kind: 'unknownType',
      message: `there is no \`${owner.text}::new\``,
      span: owner.span,
      help,
    });
  }
  const named = resolveTypeName(context, owner);
  const { type } = named;
  if (type.kind !== 'enum' || (variantIndex(type, name.text) < 0 && hasMember(context, type, name.text)))
    return callMember(context, named, name, undefined, checked, span);
  const index = findVariant(context, type, name, 'positional');
  if (index < 0) return invalid(span, named.typeParameters ? INVALID : type);
  const maker = variantMaker(named, index);
  return chooseOrWait(context, onlyCandidate(maker), { ...name, text: maker.name }, checked, span);
}

/** Whether an `impl` of the type has the name, or it is built in. */
export function hasMember(context: Context, type: InferredType, name: string): boolean {
  return (
    implsOf(context.unit, type).some((table) => table.has(name)) ||
    hostMembers(context.unit, type).get(name) !== undefined ||
    builtinMembers(type, false, name).length > 0
  );
}

export function checkDotCall(context: Context, { receiver, name, args, span }: ExpressionOf<'dotCall'>): Checked {
  const checked =
    receiver.kind === 'isSome' ? checkGuarded(context, receiver, name) : checkArgument(context, receiver, name);
  const value = closed(context, checked, true);
  const checkedArgs = checkArguments(context, args, name);
  const base = lookInside(closed(context, value));
  // In a chain of several lines, the call is where its name is.
  const place = isShort(span) ? span : spanning(name.span, span);
  const called = callMember(
    context,
    { type: resolved(base.type) },
    name,
    base,
    checkedArgs,
    place,
    innermostBox(value),
  );
  return isOpen(called) ? Object.assign(called, { span }) : { ...called, span };
}

export function checkArguments(context: Context, args: readonly Expression[], callee: Name): Checked[] {
  return args.map((arg) => checkArgument(context, arg, callee));
}

function checkArgument(context: Context, arg: Expression, callee: Name): Checked {
  // Braces in the arguments of `replace` are a template of the script's own.
  const checked =
    arg.kind === 'string' && callee.text === 'replace'
      ? constant(arg.value, STRING, arg.span)
      : checkExpression(context, arg);
  return isOpen(checked) || neverGives(checked) ? checked : closed(context, checked);
}

function callMember(
  context: Context,
  named: NamedType,
  name: Name,
  receiver: Draft | undefined,
  args: Checked[],
  span: Span,
  box?: Draft,
): Checked {
  const { type } = named;
  if (isInvalid(type)) return invalid(span);
  if (receiver && isUnknown(type) && !type.unknown.key) return askForType(context, type, receiver.span, 'a method');
  const field = receiver && fieldOf(receiver, name.text, spanning(receiver.span, name.span));
  // A new built-in never takes a name from a script.
  const isTaken = field && holdsFunction(unwrapped(field.type));
  const candidates = receiver
    ? {
        sets: associatedSets(context, type, name, true),
        builtins: isTaken ? [] : builtinMembers(type, true, name.text),
      }
    : pathCandidates(context, named, name);
  if (!isEmpty(candidates))
    return chooseOrWait(
      context,
      candidates,
      name,
      receiver ? [asReceiver(context, receiver, box), ...args] : args,
      span,
    );
  if (field) observeField(context, name, type);
  else context.unit.observer?.unknown?.(name.text, context, { kind: receiver ? 'dotted' : 'associated', owner: type });
  if (field && (holdsFunction(unwrapped(field.type)) || isInvalid(field.type)))
    return callValue(context, field, name, args, span);
  const declared = wantsSuggestions(context)
    ? implsOf(context.unit, type).flatMap((table) => [...(table.get(name.text)?.values() ?? [])])
    : [];
  const hidden = declared.find((each) => !each.isPublic && (each.hasReceiver || !receiver));
  if (hidden) return refuse(context, notPublic(hidden, name.span));
  const operands = [...(receiver ? [receiver] : []), ...args];
  const site = { name, operands, span: receiver ? spanning(receiver.span, span) : span };
  return refuse(context, unknownMethod(context, type, site, receiver), receiver && meantResult(type, site));
}

/** What a method of another language would give, where that is plain, so that the rest of its chain is checked. */
function meantResult(type: InferredType, site: CallSite): InferredType | undefined {
  if (type.kind === 'optional' && /^(?:expect|unwrap_or)$/.test(site.name.text)) return type.inner;
  const { renamed, template } = methodHabit(type, site) ?? {};
  if (template === '$1') return type;
  const result = renamed && builtinMembers(type, true, renamed)[0]?.result;
  return result && (result.kind === 'string' || result.kind === 'boolean') ? result : undefined;
}

/** The value before the dot, which is lent if the function takes a borrow. The box that it is in is the last resort. */
function asReceiver(context: Context, base: Draft, box: Draft | undefined): Open {
  return {
    span: base.span,
    type: base.type,
    symbol: base.symbol,
    receiver: base,
    description: 'the receiver',
    needsType: false,
    rank: (expected) =>
      box && expected.kind === 'box'
        ? plus(rank(context, box, expected), RANK.lastResort)
        : rank(context, base, expected.kind === 'borrow' ? expected.inner : expected),
    to(expected) {
      if (box && expected.kind === 'box') return coerce(context, box, expected);
      if (expected.kind !== 'borrow') return coerce(context, base, expected);
      if (rank(context, base, expected.inner) === undefined) return coerce(context, base, expected.inner);
      unify(context, base.type, expected.inner, base.span);
      return lendReceiver(context, base, expected.mutable);
    },
    close: () => base,
  };
}
