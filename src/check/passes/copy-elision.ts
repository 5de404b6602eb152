// Copy elision, by type-based alias analysis: a copy goes if nothing writes to its type while both values are alive.
// It relies on every value that leaves a variable being a `copy` to begin with, in lowered forms too.
import { remembered } from '../../base/index.js';
import {
  calleeOf,
  callersIn,
  fold,
  type FunctionDef,
  heldIn,
  isIn,
  isShared,
  type Node,
  type StructType,
  type Type,
  type TypedProgram,
  type Variable,
  walk,
} from '../../typed/index.js';

/** A set of the types that are written in place: a bit for fixed arrays, one for tuples, and the rest shared among structs. */
type Writes = number;

const NOTHING = 0;
const FIXED_ARRAYS = 1;
const TUPLES = 2;
const ANYTHING = -1;

export function elideCopies(program: TypedProgram): void {
  const analysis = new CopyElision(program);
  for (const definition of [program.top, ...program.functions]) analysis.simplify(definition);
}

class CopyElision {
  private readonly bits = new Map<StructType, Writes>();
  private readonly parts = new Map<Type, Writes>();
  private readonly byFunction = new Map<FunctionDef, Writes>();
  /** The variables that share their value with no other place, each with its block. */
  private readonly owning = new Map<Variable, Node>();

  constructor({ top, functions }: TypedProgram) {
    for (const definition of functions) {
      let writes = NOTHING;
      walk(definition.body, (node) => (writes |= this.writtenBy(node)));
      this.byFunction.set(definition, writes);
    }
    const callers = callersIn(functions, [top, ...functions]);
    const changed = [...functions];
    for (let callee; (callee = changed.pop());) {
      for (const caller of callers.get(callee) ?? []) {
        const before = this.byFunction.get(caller) ?? NOTHING;
        this.byFunction.set(caller, before | (this.byFunction.get(callee) ?? NOTHING));
        if (this.byFunction.get(caller) !== before) changed.push(caller);
      }
    }
  }

  simplify(definition: FunctionDef): void {
    const returns: Node[] = [];
    fold<Writes>(definition.body, (node, operands) => {
      const own = this.writtenBy(node);
      // A host may call in after the top level has ended, and change what it left.
      let later = node === definition.body && !definition.parent ? ANYTHING : own;
      for (let index = operands.length - 1; index >= 0; later |= operands[index--]) {
        const operand = (node.operands as Node[])[index];
        if (node.kind === 'builtin' ? !node.signature.changes : node.kind === 'compare' || isIn(node, 'call'))
          this.share(node, index, later);
        else if (operand.kind === 'let') {
          // A block's value could be a borrow of its variable, which would outlive it.
          if (node.type.kind !== 'borrow') this.share(operand, 0, later);
          if (!isShared(operand.operands[0])) this.owning.set(operand.variable, node);
        }
      }
      if (node.kind === 'block' && node.type.kind !== 'void') this.move(node, (block) => block === node);
      if (node.kind === 'forEach' && (this.within(node.variable.type) & operands[1]) === 0)
        Object.assign(node, { copies: false });
      if (node.kind === 'return') returns.push(node);
      return operands.reduce((all, writes) => all | writes, own);
    });
    for (const node of returns) this.move(node, (_, { owner }) => owner === definition);
  }

  /** Drops the copy that is an operand of `user` if none of `writes` could show it. */
  private share(user: Node, index: number, writes: Writes): boolean {
    const operands = user.operands as Node[];
    const operand = operands[index];
    if (operand.kind !== 'copy' || (this.within(operand.type) & writes) !== 0) return false;
    operands[index] = operand.operands[0];
    return true;
  }

  /** A variable gives its value away to the block or the `return` with which it ends. */
  private move(user: Node, endsHere: (block: Node, variable: Variable) => boolean): void {
    const value = user.operands.at(-1);
    if (value?.kind !== 'copy' || value.operands[0].kind !== 'variable') return;
    const { variable } = value.operands[0];
    const block = this.owning.get(variable);
    if (block && endsHere(block, variable)) this.share(user, user.operands.length - 1, NOTHING);
  }

  private writtenBy(node: Node): Writes {
    if (isIn(node, 'store') && node.kind !== 'let') {
      const [written] = node.operands;
      const place = written.kind === 'content' ? written.operands[0] : written;
      if (place.kind === 'field' || place.kind === 'element') return this.bitOf(place.operands[0].type);
      // What is lent may be a field of anything.
      return place.kind === 'deref' ? ANYTHING : NOTHING;
    }
    if (!isIn(node, 'call')) return NOTHING;
    switch (node.kind) {
      case 'call':
      case 'invoke':
        return this.byFunction.get(calleeOf(node) as FunctionDef) ?? NOTHING;
      case 'builtin':
        return node.signature.callsHost || node.operands[0]?.type.kind === 'borrow' ? ANYTHING : NOTHING;
      case 'host':
        return ANYTHING;
    }
  }

  private bitOf(type: Type): Writes {
    if (type.kind !== 'struct') return type.kind === 'fixed' ? FIXED_ARRAYS : type.kind === 'tuple' ? TUPLES : NOTHING;
    if (!this.bits.has(type)) this.bits.set(type, 4 << (this.bits.size % 28));
    return this.bits.get(type) as Writes;
  }

  /** The writes that would change a value of the type. */
  private within(type: Type): Writes {
    return remembered(this.parts, type, () =>
      heldIn(type).reduce((all, part) => all | this.within(part), this.bitOf(type)),
    );
  }
}
