// Which of a script's overloads a call by the host goes to.
import { append, plural } from '../../base/index.js';
import { hasSignature, type HostInterface } from '../../declarations/index.js';
import { fail, Failure, isStackOverflow } from '../../diagnostics/index.js';
import { Borrow, type Value } from '../../runtime/index.js';
import { F32, type FunctionDef, NUMBER_TYPES, ROLE_NAMES, type Type, typesText } from '../../typed/index.js';
import { hostThrew } from '../errors/error.js';
import type { Boundary } from './boundary.js';
import type { Callee } from './callback.js';
import { describeHostValue, fromHost, WrongValue } from './from-host.js';

/** A function, with its arguments as the script's values. */
export interface Call {
  readonly definition: FunctionDef;
  readonly values: Value[];
}

/** The first that the arguments fit. */
export function chooseOverload(
  boundary: Boundary,
  name: string,
  overloads: readonly Callee[],
  args: readonly unknown[],
): Call {
  const { execution } = boundary;

  let wrong: string | undefined;
  for (const callee of overloads) {
    if (callee.params.length !== args.length) continue;
    const { unrooted } = execution;
    const values = converted(boundary, callee, args);
    execution.unrooted = unrooted;
    if (Array.isArray(values)) return { definition: callee.definition, values };
    const subject = subjectOf(name);
    wrong =
      wrong === undefined
        ? values.wrong.describe(`argument ${values.index + 1} of ${subject}`)
        : `no ${subject} takes these arguments: ${args.map(describeHostValue).join(', ')}`;
  }
  const notes = overloads.map(
    ({ definition, params }) =>
      `the script has \`${typesText({ name: name === ROLE_NAMES.closure ? 'fn' : name, params, result: definition.result })}\``,
  );
  const count = plural(args.length, 'argument');
  return fail({
    kind: 'hostValue',
    message:
      wrong ??
      (name === ROLE_NAMES.closure ? `the closure does not take ${count}` : `no ${subjectOf(name)} takes ${count}`),
    notes,
  });
}

function subjectOf(name: string): string {
  return name === ROLE_NAMES.closure ? 'the closure' : `\`${name}\``;
}

function converted(
  boundary: Boundary,
  { params, captured, definition }: Callee,
  args: readonly unknown[],
): Value[] | { wrong: WrongValue; index: number } {
  const values = new Array<Value>(params.length);
  let index = 0;
  try {
    for (; index < params.length; index++) {
      const type = params[index];
      if (type.kind === 'borrow' && type.mutable) throw new WrongValue('is a `&mut`, and a host has no place to lend');
      const value = fromHost(boundary, args[index], type.kind === 'borrow' ? type.inner : type, definition.body.span);
      values[index] =
        type.kind === 'borrow'
          ? new Borrow(null, [value, null], 0, value, boundary.execution.epoch, type.inner)
          : value;
    }
    return captured.length > 0 ? [...values, ...captured] : values;
  } catch (error) {
    if (error instanceof WrongValue) return { wrong: error, index };
    throw error instanceof Failure || isStackOverflow(error) ? error : hostThrew(`argument ${index + 1}`, error);
  }
}

/** By name, in the order in which they are tried. Of a function that the host expects, only those that it expects. */
export function overloadsByName(exports: readonly FunctionDef[], { expects }: HostInterface): Map<string, Callee[]> {
  const rankOf = ({ params }: FunctionDef): number => params.reduce((sum, type) => sum + preference(type), 0);
  const byName = new Map<string, Callee[]>();
  for (const definition of exports.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const wanted = expects.filter(({ name }) => name === definition.name);
    if (wanted.length === 0 || wanted.some((signature) => hasSignature(definition, signature)))
      append(byName, definition.name, { definition, params: definition.params, captured: [] });
  }
  return byName;
}

/** Lower for the overload that a JavaScript value should go to first: as for a number with no suffix, but `f64` before `f32`. */
function preference(type: Type): number {
  if (type.kind === 'number') return type === F32 ? NUMBER_TYPES.length : NUMBER_TYPES.indexOf(type);
  if ('inner' in type) return preference(type.inner) + (type.kind === 'optional' ? 100 : 0);
  // Any object may do for a handle, so it comes after what asks more.
  return type.kind === 'char' || type.kind === 'handle' ? 1 : 0;
}
