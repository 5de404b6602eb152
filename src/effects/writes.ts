// What a program writes: anywhere at all, and in each function with all that it calls. Types stand for their values.
import { append, remembered } from '../base/index.js';
import {
  changedPlace,
  changedVariable,
  type FunctionDef,
  heldIn,
  innerOf,
  isCopied,
  isIn,
  isPart,
  type Node,
  partsOf,
  rootOfPlace,
  type StructType,
  type Type,
  type TypedProgram,
  type Variable,
  walk,
} from '../typed/index.js';
import { COARSE, spread, Summaries } from './summaries.js';

/** A set of types, as bits. Several may share one. */
export type Types = number;

export const NOTHING: Types = 0;
export const ANYTHING: Types = -1;
const FIXED_ARRAYS = 1;
const TUPLES = 2;

/** Whether the node runs the host's code, which can call back in, or works on a borrow, which can lead anywhere. */
function mayWriteAnything(node: Node): boolean {
  if (node.kind !== 'builtin') return node.kind === 'host';
  return node.signature.callsHost === true || node.operands[0]?.type.kind === 'borrow';
}

/** What is changed by any code of a program, at any time. */
export class Changes {
  /** The variables that are assigned, or lent for that, as a whole. */
  readonly reassigned = new Set<Variable>();
  /** Those of which some part is changed, or that are lent for that. */
  readonly changedInPlace = new Set<Variable>();
  /** Whether a closure is ever given a borrow, through which another call could reach a function's own variables. */
  lendsToClosures = false;
  private readonly holders = new Set<Type | string>();
  private readonly within = new Map<Type, boolean>();
  private readonly inVariants = new Set<Type | string>();
  private readonly receivers = new Set<Type | string>();

  constructor({ top, functions }: TypedProgram) {
    for (const { body } of [top, ...functions]) walk(body, (node) => this.note(node));
  }

  /** Whether a field or an element of some struct, tuple or fixed array of the type is assigned or lent as `&mut`. */
  isChanged(type: Type): boolean {
    return this.holders.has(keyOf(type));
  }

  /** The same, for the type or for any that it holds in place. */
  isChangedWithin(type: Type): boolean {
    return remembered(
      this.within,
      type,
      () => this.isChanged(type) || heldIn(type).some((part) => this.isChangedWithin(part)),
    );
  }

  /** Whether one could be within the values of a variant that is lent. */
  isLentFromVariants(type: Type): boolean {
    return this.inVariants.has(type.kind === 'struct' ? type : type.kind);
  }

  /** Whether a method is called on a pick of the type. */
  isReceiver(type: Type): boolean {
    return this.receivers.has(keyOf(type));
  }

  private note(node: Node): void {
    if (node.kind === 'lendValues') this.addLent(innerOf(node.type));
    else if (node.kind === 'closure') this.lendsToClosures ||= node.operands.some(({ type }) => type.kind === 'borrow');
    else if (node.kind === 'builtin' && node.signature.lends === 'receiver') {
      const element = innerOf(node.type);
      this.receivers.add(keyOf(element.kind === 'optional' ? element.inner : element));
    }
    const place = changedPlace(node);
    if (!place) return;
    const whole = changedVariable(node);
    if (whole) this.reassigned.add(whole);
    const root = rootOfPlace(place);
    if (root.kind === 'variable' && (isPart(place) || node.kind === 'borrow')) this.changedInPlace.add(root.variable);
    const part = place.kind === 'content' ? place.operands[0] : place;
    if (isPart(part)) this.holders.add(keyOf(part.operands[0].type));
  }

  private addLent(type: Type): void {
    if (type.kind === 'struct' && this.inVariants.has(type)) return;
    this.inVariants.add(type.kind === 'struct' ? type : type.kind);
    for (const part of heldIn(type)) this.addLent(part);
  }
}

/** Tuples and fixed arrays go by their lengths, as equal ones are not one object. */
function keyOf(type: Type): Type | string {
  return type.kind === 'tuple' ? `(${type.fields.length})` : type.kind === 'fixed' ? `[${type.length}]` : type;
}

/** The structs, tuples and fixed arrays that a call itself can change in place. */
export class OwnWrites {
  private readonly bits = new Map<StructType, Types>();
  private readonly parts = new Map<Type, Types>();
  private readonly summaries: Summaries;

  constructor(program: TypedProgram) {
    this.summaries = new Summaries(program, COARSE, (node) => this.own(node));
  }

  /** By the node and all that it calls, whatever its operands do. */
  by(node: Node): Types {
    return this.summaries.by(node);
  }

  private own(node: Node): Types {
    if (!isIn(node, 'store') || node.kind === 'let') return mayWriteAnything(node) ? ANYTHING : NOTHING;
    const [written] = node.operands;
    const place = written.kind === 'content' ? written.operands[0] : written;
    if (place.kind === 'field' || place.kind === 'element') return this.bitOf(place.operands[0].type);
    // What is lent may be a field of anything.
    return place.kind === 'deref' ? ANYTHING : NOTHING;
  }

  /** Whether some of the writes could change a value of the type. */
  reach(writes: Types, type: Type): boolean {
    return (this.within(type) & writes) !== 0;
  }

  private bitOf(type: Type): Types {
    if (type.kind !== 'struct') return type.kind === 'fixed' ? FIXED_ARRAYS : type.kind === 'tuple' ? TUPLES : NOTHING;
    return remembered(this.bits, type, () => 4 << (this.bits.size % 28));
  }

  private within(type: Type): Types {
    return remembered(this.parts, type, () =>
      heldIn(type).reduce((all, part) => all | this.within(part), this.bitOf(type)),
    );
  }
}

/** Tells whether a function, with all that it calls, could replace or move a value of one of some struct types. */
export function movesOf(
  program: TypedProgram,
  structs: readonly Type[],
): (definition: FunctionDef, struct: Type) => boolean {
  const bits = new Map<Type, Types>();
  for (const type of structs) remembered(bits, type, () => 1 << (bits.size % 31));
  // Each type that is replaced gets the bits of the structs that it holds.
  const types = new Set<Type>();
  for (const definition of program.functions)
    walk(definition.body, (node) => replacedBy(node, definition).forEach((type) => types.add(type)));
  const holders = new Map<Type, Type[]>();
  for (const type of types)
    for (const part of placesIn(type)) {
      types.add(part);
      append(holders, part, type);
    }
  const held = new Map(bits);
  spread(held, holders);
  const moves = new Summaries(program, COARSE, (node, within) =>
    mayWriteAnything(node)
      ? ANYTHING
      : replacedBy(node, within).reduce((all, type) => all | (held.get(type) ?? NOTHING), NOTHING),
  );
  return (definition, struct) => (moves.of(definition) & (bits.get(struct) as Types)) !== 0;
}

function replacedBy(node: Node, within: FunctionDef | undefined): readonly Type[] {
  if (node.kind === 'builtin')
    return node.signature.changes && !node.signature.onlyAppends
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
