// The typed AST: what the checker and the loader produce, and what the evaluator and the emitter consume.
// Every name is resolved, every operator has its type, and every wrap and copy is a node.
import type { Span } from '../diagnostics/index.js';
import type { Signature } from './signature.js';
import type { DeclaredType, StructType, Type, TypeParameter } from './types.js';

export interface Variable {
  readonly type: Type;
  readonly owner: FunctionDef;
  /** Its index in the owner's variables. */
  readonly slot: number;
  /** As the script declared it. One that a lowered form made has none, nor has one that is loaded from bytecode. */
  readonly declared?: { readonly name: string; readonly span: Span };
}

/** `own` is one that the script has named, or a top level. A closure is also what wraps a built-in that is used as a value. */
export type Role = 'own' | 'operator' | 'closure' | 'thunk';

/** How the names of the others begin. Messages show them, and bytecode has nothing else to tell a role by. */
export const ROLE_NAMES = { operator: 'operator ', closure: 'a closure', thunk: 'the default ' } as const;

export interface FunctionDef {
  readonly name: string;
  readonly role: Role;
  /** The function whose body declares it. Only a top level has none. */
  readonly parent: FunctionDef | undefined;
  /** Only within the checker, which puts instances in the place of a generic function. */
  readonly typeParameters?: readonly TypeParameter[];
  readonly params: readonly Type[];
  readonly result: Type;
  /** The parameters come first. */
  readonly variables: Variable[];
  /** A block with no value, or for a top level, a block whose value is the program's result. */
  body: Node;
  /** In the REPL: an earlier function whose callers now run this one. */
  readonly replaces?: FunctionDef;
  /** For a top level: its code is the host's, and many scripts use it. Each gets a clone of the parts that it needs. */
  readonly isShared?: boolean;
}

export interface HostFunction {
  readonly name: string;
  readonly params: readonly Type[];
  readonly result: Type;
}

/** What loading and saving need to know of the `saved let`s. */
export interface Saved {
  /** In the order in which they run. The name of a module's has the module's and `::` before it. */
  readonly variables: { readonly name: string; readonly variable: Variable }[];
  /** For the fields in their types whose default is not simply that of the type: a function that makes it. */
  readonly defaults: { readonly owner: StructType; readonly index: number; readonly thunk: FunctionDef }[];
}

export interface TypedProgram {
  /** The top levels of all modules, in the order in which they run. */
  readonly top: FunctionDef;
  /** Each comes after its parent. */
  readonly functions: readonly FunctionDef[];
  /** The functions that a host may call: those at the top level of the main file. */
  readonly exports: readonly FunctionDef[];
  readonly saved?: Saved;
  /** For a formula: the variables that it reads, in the order of their first use. The host sets them before it runs. */
  readonly inputs?: readonly Variable[];
  /** For loaded bytecode: the host functions that it must be linked to. */
  readonly hosts?: readonly HostFunction[];
  /** And the host's types, as they were when it was compiled. */
  readonly hostTypes?: readonly DeclaredType[];
}

export const ARITHMETIC_OPERATORS = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'] as const;
export const COMPARISON_OPERATORS = ['==', '!=', '<', '<=', '>', '>='] as const;
export type ArithmeticOperator = (typeof ARITHMETIC_OPERATORS)[number];
export type ComparisonOperator = (typeof COMPARISON_OPERATORS)[number];

/** A boolean is 0 or 1, a char is its code point, and `empty` is `null`. */
export type Constant = number | bigint | string | null;

/** `operands` holds every child, in the order in which they are evaluated. */
type NodeWith<Kind, Operands extends Node[], Parts = unknown> = Kind extends string
  ? Readonly<{ kind: Kind; type: Type; span: Span; operands: Operands } & Parts>
  : never;

interface Callee {
  callee: FunctionDef;
  /** Present while that is generic. */
  typeArguments?: readonly Type[];
}

export type Node =
  | NodeWith<'constant', [], { value: Constant }>
  /** A number that does not fit its type: an error when it is reached. */
  | NodeWith<'outOfRange', [], { digits: string }>
  | NodeWith<'default' | 'break' | 'continue', []>
  | NodeWith<'variable', [], { variable: Variable }>
  | NodeWith<'field', [struct: Node], { index: number }>
  /** A box is an array of one element, so `element` is also its content, and `array` makes it. */
  | NodeWith<'element' | 'charAt', [sequence: Node, index: Node]>
  | NodeWith<'entry', [map: Node, key: Node]>
  /** Keys and values by turns. */
  | NodeWith<'map', Node[]>
  /** `variant` makes one from the struct of its values, if it has any, and `values` gives that struct back. */
  | NodeWith<'variant', [] | [values: Node], { index: number }>
  | NodeWith<'values', [variant: Node], { index: number }>
  /** From a `&mut` of an enum, a `&mut` of the values of its variant. A change through it gives the place a new variant. */
  | NodeWith<'lendValues', [borrow: Node], { index: number }>
  /** The index of an enum's variant. */
  | NodeWith<'tag', [variant: Node]>
  | NodeWith<'deref' | 'borrow' | 'wrap' | 'isSome' | 'negate' | 'not', [Node]>
  /** One that `isFree` costs no steps, as copy elision would drop it. Bytecode has none of those. */
  | NodeWith<'copy', [Node], { isFree?: boolean }>
  /** One that `isSure` only undoes a `wrap` of the checker's own. */
  | NodeWith<'unwrap', [optional: Node], { isSure?: boolean }>
  /** Like `unwrap`, but a place: what an optional holds. */
  | NodeWith<'content', [optional: Node]>
  /** `cast` gives an optional; `convert` gives the value or fails. */
  | NodeWith<'cast' | 'convert', [Node]>
  | NodeWith<'arithmetic', [Node, Node], { operator: ArithmeticOperator }>
  | NodeWith<'compare', [Node, Node], { operator: ComparisonOperator }>
  | NodeWith<'and' | 'or', [Node, Node]>
  | NodeWith<'concat' | 'array', Node[]>
  | NodeWith<'repeat', [element: Node]>
  | NodeWith<'newArray', [length: Node]>
  /** `order` gives, for each operand, the index of its field. */
  | NodeWith<'struct', Node[], { order: readonly number[] }>
  | NodeWith<'call', Node[], Callee>
  /** A function as a value. Its operands are what it captures, which each call passes after its own arguments. */
  | NodeWith<'closure', Node[], Callee>
  /** The call of a function value, which is the first operand. */
  | NodeWith<'invoke', Node[]>
  | NodeWith<'try', [body: Node, handler: Node]>
  | NodeWith<'builtin', Node[], { signature: Signature }>
  | NodeWith<'host', Node[], { host: HostFunction }>
  | NodeWith<'let', [value: Node], { variable: Variable }>
  | NodeWith<'assign', [place: Node, value: Node]>
  | NodeWith<'update', [place: Node, value: Node], { operator: ArithmeticOperator }>
  | NodeWith<'step', [place: Node], { operator: '+' | '-'; prefix: boolean }>
  /** With a type other than void, its last operand is its value, unless it never gets there.
   * One that `isSpliced` is several statements for one, and the checker puts those in its place. */
  | NodeWith<'block', Node[], { isSpliced?: boolean }>
  /** Conditions and bodies by turns, then perhaps one more body for `else`. */
  | NodeWith<'if', Node[]>
  /** Each pass has its own of the variables in `perPass`, which only a closure can tell. */
  | NodeWith<'loop', [condition: Node, body: Node, step: Node], { perPass?: readonly Variable[] }>
  | NodeWith<'forRange', [from: Node, to: Node, body: Node], { variable: Variable; includesEnd: boolean }>
  | NodeWith<'forEach', [source: Node, body: Node], { variable: Variable; copies: boolean; isFree?: boolean }>
  | NodeWith<'return', [] | [value: Node]>;

/** Leaves share this, as they are most of a tree. Nothing may be added to it. */
export const NO_OPERANDS: [] = [];

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

/** What analyses go by. All but `control` and `jump` evaluate each operand once, in order. */
const GROUPS = {
  control: ['block', 'if', 'try', 'loop', 'forRange', 'forEach', 'and', 'or'],
  jump: ['break', 'continue', 'return'],
  store: ['let', 'assign', 'update', 'step'],
  call: ['call', 'invoke', 'builtin', 'host'],
  place: ['variable', 'field', 'element', 'entry', 'deref', 'content'],
  /** These give a value that is there already. */
  view: ['constant', 'wrap', 'unwrap', 'values'],
  /** What these make holds their operands. */
  holder: ['array', 'repeat', 'struct', 'map', 'variant', 'copy', 'closure', 'borrow', 'lendValues'],
  maker: ['default', 'newArray', 'concat', 'cast', 'convert'],
  operator: ['outOfRange', 'charAt', 'tag', 'isSome', 'negate', 'not', 'arithmetic', 'compare'],
} as const;
type Group = keyof typeof GROUPS;
export type NodeIn<Name extends Group> = NodeOf<(typeof GROUPS)[Name][number]>;

const GROUP_OF = Object.fromEntries(
  Object.entries(GROUPS).flatMap(([group, kinds]) => kinds.map((kind) => [kind, group])),
) as Record<NodeIn<Group>['kind'], Group>;

/** The compiler points here at a kind of node that is in no group. */
export function isIn<Name extends Group>(node: Node, group: Name): node is NodeIn<Name> {
  return GROUP_OF[node.kind] === group;
}

/** For code that is right whatever it leaves out, as an optimisation is. */
export function isOf<Kind extends Node['kind']>(node: Node, ...kinds: Kind[]): node is NodeOf<Kind> {
  return kinds.includes(node.kind as Kind);
}

/** The function that stands for itself and all that replace it. */
export function originalOf(definition: FunctionDef): FunctionDef {
  return definition.replaces ?? definition;
}

export function isSharedCode({ parent, isShared }: FunctionDef): boolean {
  return parent ? isSharedCode(parent) : isShared === true;
}

export function isPlace(node: Node): boolean {
  return isIn(node, 'place');
}

/** Whether the node is within the value of its first operand, and so is copied and replaced with that. */
export function isPart(node: Node): node is NodeOf<'field' | 'element' | 'content'> {
  return (
    node.kind === 'field' ||
    node.kind === 'content' ||
    (node.kind === 'element' && node.operands[0].type.kind === 'fixed')
  );
}

/** What the place is a part of, if anything: a variable, a lent place, or what is in something shared. */
export function rootOfPlace(place: Node): Node {
  let root = place;
  while (isPart(root)) root = root.operands[0];
  return root;
}

/** The place that a node assigns, updates or lends as `&mut`. */
export function changedPlace(node: Node): Node | undefined {
  const isLent = node.kind === 'borrow' && node.type.kind === 'borrow' && node.type.mutable;
  return isLent || node.kind === 'assign' || node.kind === 'update' || node.kind === 'step'
    ? node.operands[0]
    : undefined;
}

/** The variable that a node may give another value, as a whole. */
export function changedVariable(node: Node): Variable | undefined {
  const place = changedPlace(node);
  const whole = place?.kind === 'content' ? place.operands[0] : place;
  return whole?.kind === 'variable' ? whole.variable : undefined;
}

/** The operators whose long chains every stage handles in a loop, down their left operands. */
export function isChainLink(node: Node): node is NodeOf<'arithmetic' | 'and' | 'or'> {
  return node.kind === 'arithmetic' || node.kind === 'and' || node.kind === 'or';
}

/** Whether the operand's value may be that of the node. */
export function givesValue(node: NodeIn<'control'>, index: number): boolean {
  const isLast = index === node.operands.length - 1;
  return (
    node.type.kind !== 'void' && (node.kind === 'if' ? isLast || index % 2 === 1 : node.kind !== 'block' || isLast)
  );
}

/** Whether the operand is a loop's body, to which `break` and `continue` belong. Its condition is outside it. */
export function isLoopBody(node: Node, index: number): boolean {
  return node.kind === 'forRange' ? index === 2 : (node.kind === 'loop' || node.kind === 'forEach') && index === 1;
}

/** How many functions enclose `inner` before `outer` does; -1 if it does not. Every top level counts as the same. */
export function hopsBetween(inner: FunctionDef, outer: FunctionDef): number {
  let hops = 0;
  let current = inner;
  for (; current !== outer && current.parent; current = current.parent) hops++;
  return current === outer || !outer.parent ? hops : -1;
}
