// Makes typed nodes, for the forms that are lowered to others.
import type { Span } from '../diagnostics/index.js';
import {
  type ArithmeticOperator,
  type ComparisonOperator,
  type Constant,
  type FunctionDef,
  isPart,
  isPlace,
  NO_OPERANDS,
  type Node,
  type Variable,
} from './nodes.js';
import { I32 } from './numbers.js';
import type { Signature } from './signature.js';
import {
  BOOLEAN,
  type EnumType,
  type FunctionType,
  innerOf,
  isCopied,
  itemOf,
  optionalOf,
  type RecordType,
  type Type,
  VOID,
} from './types.js';

export function newVariable(owner: FunctionDef, type: Type, source?: Variable['declared']): Variable {
  const declared = source && { name: source.name, span: source.span };
  const variable = { type, owner, slot: owner.variables.length, declared };
  owner.variables.push(variable);
  return variable;
}

export function newTopLevel(statements: Node[], span: Span, isShared = false): FunctionDef {
  const body: Node = { kind: 'block', type: VOID, span, operands: statements };
  return {
    name: 'the top level',
    role: 'own',
    parent: undefined,
    params: [],
    result: VOID,
    variables: [],
    body,
    isShared,
  };
}

/** Makes some of a function's variables its parameters, which puts them first. */
export function setParameters(definition: FunctionDef, params: readonly Variable[]): void {
  const variables = [...new Set([...params, ...definition.variables])];
  variables.forEach((variable, slot) => Object.assign(variable, { slot }));
  Object.assign(definition, { variables, params: params.map(({ type }) => type) });
}

/** Whether a node's value may also be in some place. */
export function isShared(node: Node): boolean {
  if (node.kind === 'unwrap' || isPart(node)) return isShared(node.operands[0]);
  return isPlace(node) || node.kind === 'values';
}

/** The node's value, apart from any place that it was read from. */
export function ownedNode(node: Node): Node {
  return isCopied(node.type) && isShared(node)
    ? { kind: 'copy', type: node.type, span: node.span, operands: [node] }
    : node;
}

/** A `wrap`, an `unwrap` or a `content`, for when the content has turned out to be an optional, and so the same type. */
export function collapsed(node: Node): Node {
  if (node.kind !== 'wrap' && node.kind !== 'unwrap' && node.kind !== 'content') return node;
  const { type, operands } = node;
  if (type.kind !== 'optional' || operands[0].type.kind !== 'optional') return node;
  if (node.kind !== 'unwrap' || node.isSure) return operands[0];
  // To unwrap `empty` is an error all the same.
  return { kind: 'wrap', type, span: node.span, operands: [{ ...node, type: type.inner }] };
}

/** Nodes for one place in one function. No node may stand in two places, so a value used twice is kept in a variable. */
export class Builder {
  constructor(
    private readonly owner: FunctionDef,
    readonly span: Span,
  ) {}

  constant(value: Constant, type: Type): Node {
    return { kind: 'constant', type, span: this.span, operands: NO_OPERANDS, value };
  }

  int(value: number): Node {
    return this.constant(value, I32);
  }

  boolean(value: boolean): Node {
    return this.constant(Number(value), BOOLEAN);
  }

  default(type: Type): Node {
    return { kind: 'default', type, span: this.span, operands: NO_OPERANDS };
  }

  variable(type: Type): Variable {
    return newVariable(this.owner, type);
  }

  read(variable: Variable): Node {
    return { kind: 'variable', type: variable.type, span: this.span, operands: NO_OPERANDS, variable };
  }

  let(variable: Variable, value: Node): Node {
    return { kind: 'let', type: VOID, span: this.span, operands: [value], variable };
  }

  /** Adds a `let` of the value to `statements`, and gives a way to read it. */
  keep(statements: Node[], value: Node): () => Node {
    const variable = this.variable(value.type);
    statements.push(this.let(variable, value));
    return () => this.read(variable);
  }

  /** Like `keep`, for a function value, and gives a way to call it. One that is written in place is never made a value. */
  keepFunction(statements: Node[], value: Node): (...args: Node[]) => Node {
    const { span } = this;
    const type = (value.type as FunctionType).result;
    if (value.kind === 'closure')
      return (...args) => ({ ...value, kind: 'call', type, span, operands: args.map(ownedNode) });
    const read = this.keep(statements, value);
    return (...args) => ({ kind: 'invoke', type, span, operands: [read(), ...args.map(ownedNode)] });
  }

  assign(place: Node, value: Node): Node {
    return { kind: 'assign', type: VOID, span: this.span, operands: [place, value] };
  }

  increment(place: Node): Node {
    return { kind: 'step', type: place.type, span: this.span, operands: [place], operator: '+', prefix: false };
  }

  block(operands: Node[], type: Type = VOID): Node {
    return { kind: 'block', type, span: this.span, operands };
  }

  add(left: Node, right: Node): Node {
    return this.arithmetic(left, '+', right);
  }

  arithmetic(left: Node, operator: ArithmeticOperator, right: Node): Node {
    return { kind: 'arithmetic', type: left.type, span: this.span, operands: [left, right], operator };
  }

  /** A block whose value is `result`. */
  giving(statements: readonly Node[], result: Node): Node {
    return statements.length === 0 ? result : this.block([...statements, result], result.type);
  }

  /** Tests and bodies by turns, then perhaps one more body. */
  if(operands: Node[], type: Type = VOID): Node {
    return { kind: 'if', type, span: this.span, operands };
  }

  when(test: Node, ...statements: Node[]): Node {
    return this.if([test, this.block(statements)]);
  }

  loop(test: Node, body: Node, step: Node = this.block([])): Node {
    return { kind: 'loop', type: VOID, span: this.span, operands: [test, body, step] };
  }

  /** Runs `body` on each number from 0 up to `count`. */
  times(count: Node, body: (index: () => Node) => Node[]): Node {
    const variable = this.variable(count.type);
    const operands: [Node, Node, Node] = [
      this.constant(0, count.type),
      count,
      this.block(body(() => this.read(variable))),
    ];
    return { kind: 'forRange', type: VOID, span: this.span, operands, variable, includesEnd: false };
  }

  /** Runs `body` on each element of an array, or each pair of a map. Without `isKept`, it may read that only at its start. */
  each(items: Node, body: (item: () => Node) => Node[], isKept = false): Node {
    const variable = this.variable(itemOf(items.type) ?? VOID);
    const operands: [Node, Node] = [items, this.block(body(() => this.read(variable)))];
    return {
      kind: 'forEach',
      type: VOID,
      span: this.span,
      operands,
      variable,
      copies: isKept && isCopied(variable.type),
    };
  }

  break(): Node {
    return { kind: 'break', type: VOID, span: this.span, operands: NO_OPERANDS };
  }

  unary(
    kind: 'wrap' | 'unwrap' | 'isSome' | 'content' | 'not' | 'deref' | 'borrow' | 'tag' | 'convert',
    operand: Node,
    type: Type,
  ): Node {
    return collapsed({ kind, type, span: this.span, operands: [operand] });
  }

  borrow(place: Node, mutable = true): Node {
    return this.unary('borrow', place, { kind: 'borrow', inner: place.type, mutable });
  }

  deref(borrow: Node): Node {
    return this.unary('deref', borrow, innerOf(borrow.type));
  }

  /** Like `keep`, for a place, and gives a way to reach that same place. */
  keepPlace(statements: Node[], place: Node, mutable = true): () => Node {
    if (place.kind === 'variable') return () => ({ ...place });
    const borrow = this.keep(statements, this.borrow(place, mutable));
    return () => this.deref(borrow());
  }

  not(test: Node): Node {
    return this.unary('not', test, BOOLEAN);
  }

  isSome(optional: Node): Node {
    return this.unary('isSome', optional, BOOLEAN);
  }

  /** The value as `optionalOf` its type. */
  some(value: Node): Node {
    return value.type.kind === 'optional' ? value : this.unary('wrap', value, optionalOf(value.type));
  }

  /** Undoes `some` for a value of `type`. */
  unwrapTo(optional: Node, type: Type): Node {
    return collapsed({ kind: 'unwrap', type, span: this.span, operands: [optional], isSure: true });
  }

  compare(left: Node, operator: ComparisonOperator, right: Node): Node {
    return { kind: 'compare', type: BOOLEAN, span: this.span, operands: [left, right], operator };
  }

  /** The tests joined by `and` or by `or`. No tests at all is true. */
  chain(kind: 'and' | 'or', tests: readonly Node[]): Node {
    if (tests.length === 0) return this.boolean(true);
    return tests.reduce((left, right): Node => ({ kind, type: BOOLEAN, span: this.span, operands: [left, right] }));
  }

  field(record: Node, index: number): Node {
    return {
      kind: 'field',
      type: (record.type as RecordType).fields[index].type,
      span: this.span,
      operands: [record],
      index,
    };
  }

  element(items: Node, index: Node): Node {
    return { kind: 'element', type: innerOf(items.type), span: this.span, operands: [items, index] };
  }

  entry(map: Node, key: Node): Node {
    return { kind: 'entry', type: innerOf(map.type), span: this.span, operands: [map, key] };
  }

  box(content: Node): Node {
    return { kind: 'array', type: { kind: 'box', inner: content.type }, span: this.span, operands: [content] };
  }

  values(variant: Node, index: number): Node {
    const type = (variant.type as EnumType).variants[index].values;
    return { kind: 'values', type, span: this.span, operands: [variant], index };
  }

  /** Like `values`, as a place within the place that has the variant. */
  valuesPlace(variant: Node, index: number): Node {
    const type: Type = { kind: 'borrow', inner: (variant.type as EnumType).variants[index].values, mutable: true };
    return this.deref({ kind: 'lendValues', type, span: this.span, operands: [this.borrow(variant)], index });
  }

  /** A struct or a tuple of operands in the order of its fields. */
  record(type: Type, operands: Node[]): Node {
    return { kind: 'struct', type, span: this.span, operands, order: operands.map((_, index) => index) };
  }

  builtin(signature: Signature, operands: Node[], type: Type = VOID): Node {
    return { kind: 'builtin', type, span: this.span, operands, signature };
  }
}
