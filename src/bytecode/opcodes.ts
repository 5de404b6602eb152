// The one table of opcodes, which the emitter, the loader and the disassembler all read.
import {
  ARITHMETIC_OPERATORS,
  BOOLEAN,
  CHAR,
  COMPARISON_OPERATORS,
  I32,
  innerOf,
  type Node,
  STRING,
  type Type,
  VOID,
} from '../typed/index.js';

/** What follows an opcode in the code. */
export type Immediate =
  | 'type'
  | 'constant'
  | 'digits'
  /** A slot of the running function. */
  | 'slot'
  /** A count of functions outwards, and a slot there. */
  | 'outer'
  | 'field'
  | 'variant'
  | 'count'
  | 'order'
  | 'function'
  | 'import'
  | 'operator';

export interface Opcode {
  readonly code: number;
  readonly name: string;
  readonly kind: Node['kind'];
  readonly immediates: readonly Immediate[];
  /** How many operands come off the stack, unless an immediate tells. */
  readonly pops: number;
  /** The stack before and after, for people. */
  readonly effect: string;
  /** The type of what it leaves, unless an immediate tells. */
  readonly result?: Type | ((operands: readonly Node[]) => Type);
  /** Parts of the node that the opcode itself stands for. */
  readonly implies?: Readonly<Record<string, unknown>>;
  /** Present if further operands follow it, up to an `end`: the marker before each but the first. */
  readonly markers?: (index: number, count: number) => Marker | undefined;
  /** How many such operands it may have, if not exactly one. */
  readonly parts?: readonly [least: number, most: number];
  /** It has an entry in the position table, as it can fail. */
  readonly isPlaced: boolean;
}

export const MARKERS = { end: 0x01, then: 0x02, elif: 0x03, else: 0x04, do: 0x05, next: 0x06 } as const;
export type Marker = keyof typeof MARKERS;

type Details = Partial<Pick<Opcode, 'result' | 'implies' | 'markers' | 'parts'>>;

function safe<Kind extends Node['kind']>(
  code: number,
  name: string,
  kind: Kind,
  immediates: Immediate[],
  pops: number,
  effect: string,
  details?: Details,
): Opcode & { kind: Kind } {
  return { code, name, kind, immediates, pops, effect, ...details, isPlaced: false };
}

const placed: typeof safe = (...parts) => ({ ...safe(...parts), isPlaced: true });

const first = (operands: readonly Node[]): Type => operands[0].type;
const inner = (operands: readonly Node[]): Type => innerOf(operands[0].type);
const unmarked = (): undefined => undefined;
const statement = { result: VOID };
const test = { result: BOOLEAN };

const ARITHMETIC_NAMES = ['add', 'sub', 'mul', 'div', 'rem', 'bit_and', 'bit_or', 'xor', 'shl', 'shr'];
const COMPARISON_NAMES = ['eq', 'ne', 'lt', 'le', 'gt', 'ge'];

export const OPCODES = [
  safe(0x08, 'block', 'block', ['type'], 0, '→ T', { markers: unmarked, parts: [0, Infinity] }),
  safe(0x09, 'if', 'if', ['type'], 0, '→ T', {
    markers: (index, count) => (index % 2 === 1 ? 'then' : index + 1 < count ? 'elif' : 'else'),
    parts: [2, Infinity],
  }),
  placed(0x0a, 'loop', 'loop', [], 0, '→ void', {
    ...statement,
    markers: (index) => (index === 1 ? 'do' : 'next'),
    parts: [3, 3],
  }),
  placed(0x0b, 'for_range', 'forRange', ['slot'], 2, 'I I → void', {
    ...statement,
    markers: unmarked,
    implies: { includesEnd: false },
  }),
  placed(0x0c, 'for_each', 'forEach', ['slot'], 1, 'sequence → void', {
    ...statement,
    markers: unmarked,
    implies: { copies: false },
  }),
  placed(0x0d, 'for_each_copy', 'forEach', ['slot'], 1, 'sequence → void', {
    ...statement,
    markers: unmarked,
    implies: { copies: true },
  }),
  safe(0x0e, 'and', 'and', [], 1, 'boolean → boolean', { ...test, markers: unmarked }),
  safe(0x0f, 'or', 'or', [], 1, 'boolean → boolean', { ...test, markers: unmarked }),
  safe(0x10, 'break', 'break', [], 0, '→ void', statement),
  safe(0x11, 'continue', 'continue', [], 0, '→ void', statement),
  safe(0x12, 'return', 'return', [], 0, '→ void', statement),
  safe(0x13, 'return_value', 'return', [], 1, 'T → void', statement),
  placed(0x14, 'call', 'call', ['function'], 0, 'arguments → result'),
  placed(0x15, 'call_builtin', 'builtin', ['import'], 0, 'arguments → result'),
  placed(0x16, 'call_host', 'host', ['import'], 0, 'arguments → result'),
  placed(0x17, 'for_range_to', 'forRange', ['slot'], 2, 'I I → void', {
    ...statement,
    markers: unmarked,
    implies: { includesEnd: true },
  }),

  placed(0x18, 'closure', 'closure', ['function', 'type', 'count'], 0, 'captures → fn'),
  placed(0x19, 'invoke', 'invoke', ['count'], 0, 'fn arguments → result', {
    result: ([callee]) => (callee?.type.kind === 'function' ? callee.type.result : VOID),
  }),
  placed(0x1a, 'try', 'try', ['type'], 0, '→ T', { markers: () => 'else', parts: [2, 2] }),

  safe(0x20, 'empty', 'constant', ['type'], 0, '→ T?', { implies: { value: null } }),
  safe(0x21, 'const', 'constant', ['type', 'constant'], 0, '→ T'),
  placed(0x22, 'out_of_range', 'outOfRange', ['type', 'digits'], 0, '→ N'),
  placed(0x23, 'default', 'default', ['type'], 0, '→ T'),
  placed(0x24, 'array', 'array', ['type', 'count'], 0, 'elements → array'),
  placed(0x25, 'repeat', 'repeat', ['type'], 1, 'T → [T; N]'),
  placed(0x26, 'new_array', 'newArray', ['type'], 1, 'I → T[]'),
  placed(0x27, 'struct', 'struct', ['type', 'order'], 0, 'fields → struct'),
  placed(0x28, 'copy', 'copy', [], 1, 'T → T', { result: first }),
  placed(0x29, 'map', 'map', ['type', 'count'], 0, 'keys and values → map'),
  safe(0x2a, 'plain_variant', 'variant', ['type', 'variant'], 0, '→ enum'),
  placed(0x2b, 'variant', 'variant', ['type', 'variant'], 1, 'struct → enum'),
  placed(0x2c, 'values', 'values', ['type', 'variant'], 1, 'enum → struct'),
  safe(0x2d, 'tag', 'tag', [], 1, 'enum → i32', { result: I32 }),

  placed(0x2e, 'lend_values', 'lendValues', ['type', 'variant'], 1, '&mut enum → &mut struct'),

  safe(0x30, 'local', 'variable', ['slot'], 0, '→ place'),
  safe(0x31, 'outer', 'variable', ['outer'], 0, '→ place'),
  safe(0x32, 'field', 'field', ['field'], 1, 'struct → place'),
  placed(0x33, 'element', 'element', [], 2, 'array I → place', { result: inner }),
  placed(0x34, 'deref', 'deref', [], 1, '&T → place', { result: inner }),
  placed(0x35, 'borrow', 'borrow', ['type'], 1, 'place → &T'),
  safe(0x36, 'let', 'let', ['slot'], 1, 'T → void', statement),
  safe(0x37, 'assign', 'assign', [], 2, 'place T → void', statement),
  placed(0x38, 'update', 'update', ['operator'], 2, 'place T → void', statement),
  placed(0x39, 'pre_inc', 'step', [], 1, 'place → N', { result: first, implies: { operator: '+', prefix: true } }),
  placed(0x3a, 'pre_dec', 'step', [], 1, 'place → N', { result: first, implies: { operator: '-', prefix: true } }),
  placed(0x3b, 'post_inc', 'step', [], 1, 'place → N', { result: first, implies: { operator: '+', prefix: false } }),
  placed(0x3c, 'post_dec', 'step', [], 1, 'place → N', { result: first, implies: { operator: '-', prefix: false } }),
  placed(0x3d, 'entry', 'entry', [], 2, 'map K → place', { result: inner }),

  ...ARITHMETIC_OPERATORS.map((operator, index) =>
    placed(0x40 + index, ARITHMETIC_NAMES[index], 'arithmetic', ['type'], 2, index < 8 ? 'T T → T' : 'T I → T', {
      implies: { operator },
    }),
  ),
  safe(0x4a, 'neg', 'negate', ['type'], 1, 'N → N'),
  safe(0x4b, 'not', 'not', [], 1, 'boolean → boolean', test),
  ...COMPARISON_OPERATORS.map((operator, index) =>
    placed(0x50 + index, COMPARISON_NAMES[index], 'compare', [], 2, 'T T → boolean', {
      ...test,
      implies: { operator },
    }),
  ),

  safe(0x60, 'some', 'wrap', ['type'], 1, 'T → T?'),
  placed(0x61, 'unwrap', 'unwrap', [], 1, 'T? → T', { result: inner }),
  safe(0x62, 'is_some', 'isSome', [], 1, 'T? → boolean', test),
  placed(0x63, 'cast', 'cast', ['type'], 1, 'primitive → T?'),
  placed(0x64, 'convert', 'convert', ['type'], 1, 'primitive → T'),
  placed(0x65, 'concat', 'concat', ['count'], 0, 'primitives → string', { result: STRING }),
  placed(0x66, 'char_at', 'charAt', [], 2, 'string I → char', { result: CHAR }),
  placed(0x67, 'content', 'content', [], 1, 'T? → place', { result: inner }),
];
