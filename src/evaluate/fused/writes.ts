// What a whole program writes, by type. It tells which copies nobody could notice, and which borrows need not be made.
import { append, remembered } from '../../base/index.js';
import {
  callersIn,
  changedPlace,
  type FunctionDef,
  hasPart,
  innerOf,
  isCopied,
  isIn,
  type Node,
  partsOf,
  rootOfPlace,
  type Type,
  type TypedProgram,
  type Variable,
  walk,
} from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { type Facts, STOPS } from '../facts.js';

/** A set of the structs that parameters borrow, as bits. Several may share one. */
type Structs = number;
const ALL: Structs = -1;

const BY_PROGRAM = new WeakMap<Facts, Writes>();

export function writesOf({ facts, isOpen, isPausable }: Binder): Writes {
  return remembered(BY_PROGRAM, facts, () => new Writes(facts, isOpen, isPausable));
}

/** Tuples go by their lengths, as equal ones are not one object. */
function keyOf(type: Type): Type | number {
  return type.kind === 'tuple' ? type.fields.length : type;
}

export class Writes {
  private changed: Set<Type | number> | undefined;
  private direct: Set<Variable> | undefined;

  /** With `isOpen` later code may write anything, and with `isPausable` another task may, in the middle of any call. */
  constructor(
    private readonly facts: Facts,
    private readonly isOpen: boolean,
    private readonly isPausable: boolean,
  ) {}

  /** Whether no field of any struct or tuple of this type is ever assigned or lent as `&mut`. */
  isConstant(type: Type): boolean {
    if (!this.changed) {
      const changed = (this.changed = new Set());
      const { top, functions } = this.facts.program;
      for (const { body } of [top, ...functions])
        walk(body, (node) => {
          let place = changedPlace(node);
          if (place?.kind === 'content') [place] = place.operands;
          if (place?.kind === 'field') changed.add(keyOf(place.operands[0].type));
        });
    }
    return !this.isOpen && !this.changed.has(keyOf(type));
  }

  /**
   * Whether it is a parameter that may hold a struct in place of a borrow of it. A borrow follows its place when that is
   * replaced or moved, so the function must never do either to anything that could hold such a struct.
   */
  isDirect(variable: Variable): boolean {
    if (this.isOpen || this.isPausable || variable.type.kind !== 'borrow' || variable.type.inner.kind !== 'struct')
      return false;
    return (this.direct ??= directIn(this.facts)).has(variable);
  }
}

function directIn(facts: Facts): Set<Variable> {
  const { functions } = facts.program;
  const candidates = functions.flatMap(({ body, params, result, variables }) =>
    facts.has(body, STOPS) || hasPart<never>(result, ({ kind }) => kind === 'borrow')
      ? []
      : variables
          .slice(0, params.length)
          .filter(
            ({ type }) =>
              type.kind === 'borrow' && type.inner.kind === 'struct' && !facts.isLentFromVariants(type.inner),
          ),
  );
  const bits = new Map<Type, Structs>();
  for (const { type } of candidates) remembered(bits, innerOf(type), () => 1 << (bits.size % 31));
  const moved = candidates.length > 0 ? movedBy(facts.program, bits) : undefined;
  return new Set(
    candidates.filter(({ type, owner }) => ((bits.get(innerOf(type)) as Structs) & (moved?.get(owner) ?? 0)) === 0),
  );
}

/** The structs that each function, with all that it calls, could replace or move. */
function movedBy({ top, functions }: TypedProgram, bits: ReadonlyMap<Type, Structs>): Map<FunctionDef, Structs> {
  // Each leads to those that get its bits: a type to what holds it and to who replaces it, and a function to its callers.
  const users = new Map<Type | FunctionDef, (Type | FunctionDef)[]>(callersIn(functions, [top, ...functions]));
  const found = new Map<Type | FunctionDef, Structs>(bits);
  const types = new Set<Type>();
  for (const definition of functions)
    walk(definition.body, (node) => {
      const isForeign =
        node.kind === 'builtin' && (node.signature.callsHost || node.operands[0]?.type.kind === 'borrow');
      if (isForeign || node.kind === 'host') found.set(definition, ALL);
      for (const type of replacedBy(node, definition)) {
        types.add(type);
        append(users, type, definition);
      }
    });
  for (const type of types)
    for (const part of placesIn(type)) {
      types.add(part);
      append(users, part, type);
    }
  const changed = [...found.keys()];
  for (let from; (from = changed.pop());)
    for (const user of users.get(from) ?? []) {
      const before = found.get(user) ?? 0;
      found.set(user, before | (found.get(from) as Structs));
      if (found.get(user) !== before) changed.push(user);
    }
  return found as Map<FunctionDef, Structs>;
}

function replacedBy(node: Node, within: FunctionDef): readonly Type[] {
  if (node.kind === 'builtin')
    return node.signature.changes && node.signature.name !== 'push'
      ? node.operands.slice(0, 1).map(({ type }) => type)
      : [];
  if (!isIn(node, 'store') || node.kind === 'let') return [];
  const [place] = node.operands;
  const root = rootOfPlace(place);
  // A call's own variables are newer than what was lent to it.
  return root.kind === 'variable' && root.variable.owner === within ? [] : [place.type];
}

/** The types of the places that a borrow could reach through a value. One into a box keeps to that box. */
function placesIn(type: Type): readonly Type[] {
  if (type.kind === 'enum') return type.variants.map(({ values }) => values);
  if (isCopied(type) && 'fields' in type) return type.fields.map((field) => field.type);
  return type.kind === 'box' || type.kind === 'function' ? [] : partsOf<never>(type);
}
